"""`grader seal`: one file that checks answers, and holds none."""

from pathlib import Path

import click
from rich.console import Console
from rich.text import Text

from grader.files.errors import FileError
from grader.files.packs import Pack, is_pack, write_pack
from grader.files.problems import load_assignment
from grader.marking.sealing import Report, seal_assignment
from grader.terminal.console import counted, safe, stdout
from grader.terminal.views.lines import write

EXAMPLES = """\b
Examples:
  grader seal homework.yaml --out homework.pack
  grader seal homework.yaml --student s07 --out homework-s07.pack
"""
_LIMIT = (
    "Its verdicts are numeric and advisory. It has no solutions, does not recognise a rounded "
    "decimal for an exact number, and names fewer slips. Any offline checker lets a student test "
    "guesses: a short number or a choice can be found by search."
)


@click.command("seal", epilog=EXAMPLES)
@click.argument("source", metavar="ASSIGNMENT")
@click.option("--out", metavar="PACK", required=True, help="The file to write.")
@click.option("--student", metavar="ID", help="Whose numbers to use, where each has their own.")
@click.option("--rubric", metavar="NAME", help="A bundled rubric or a file, for the problem's own.")
@click.help_option("-h", "--help")
def command(source: str, out: str, student: str | None, rubric: str | None) -> None:
    """Pack an assignment for students, without its answers.

    `check`, `show` and `practice` take the pack in place of the assignment.
    """
    path = Path(out)
    if path.exists() and not is_pack(path) and (path.is_dir() or path.stat().st_size):
        raise FileError(path, "this exists, and is not a pack. Give another name")
    assignment = load_assignment(source, rubric=rubric)
    student = (student or "").strip() if assignment.has_values else ""
    sealed, reports = seal_assignment(assignment, student)
    write_pack(path, Pack(sealed, student, is_sample=assignment.has_values and not student))
    console = stdout()
    done = sum(report.unsealed is None for report in reports)
    whose = f" for {student}" if student else ""
    write(
        console, f"Sealed {done} of {counted(len(reports), 'part')}{whose} in {out}.", style="bold"
    )
    for report in reports:
        _show_report(console, report)
    console.print()
    write(console, _LIMIT, style="dim")
    if assignment.has_values and not student:
        click.echo(
            "The pack holds sample numbers. Give --student ID for a student's own.", err=True
        )


def _show_report(console: Console, report: Report) -> None:
    notes = [("Not sealed", report.unsealed, "red")] if report.unsealed else []
    notes += [("Caution", caution, "yellow") for caution in report.cautions]
    if report.withheld:
        notes.append(
            ("Left out", f"{', '.join(report.withheld)}: it gives an answer away", "yellow")
        )
    if report.lost:
        notes.append(("Loses", ", ".join(report.lost), "dim"))
    if notes:
        console.print()
        write(console, Text(safe(report.name), "bold"), 2)
    for label, text, style in notes:
        write(console, text, 4, lead=Text(label.ljust(12), style))
