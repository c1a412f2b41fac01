"""`grader check`: one student's answers."""

import sys

import click

from grader.files.packs import ADVISORY, is_pack
from grader.files.result_json import student_json
from grader.files.yaml_text import Sheet, blank_sheet, read_sheet
from grader.marking.problem import Assignment, PartNameError
from grader.marking.results import StudentResult
from grader.marking.run import mark_student
from grader.marking.submission import Submission
from grader.terminal.commands.show import note_sample_values
from grader.terminal.console import print_json, safe, stdout
from grader.terminal.sources import open_source, require_owner
from grader.terminal.streams import read_input, write_new

EXAMPLES = """\b
Examples:
  grader check cooling.yaml -a "flux=2.4 kW/m^2"
  grader check homework.yaml --blank answers.yaml
  grader check homework.yaml answers.yaml --student s07
"""


@click.command("check", epilog=EXAMPLES)
@click.argument("source", metavar="PROBLEM")
@click.argument("sheet_path", metavar="[ANSWERS.yaml]", required=False)
@click.option(
    "-a",
    "--answer",
    "typed",
    metavar="PART=TEXT",
    multiple=True,
    help="An answer. May be repeated.",
)
@click.option("--student", metavar="ID", help="Whose numbers to use, where each has their own.")
@click.option("--rubric", metavar="NAME", help="A bundled rubric or a file, for the problem's own.")
@click.option("--solutions", is_flag=True, help="Show the reference beside each wrong answer.")
@click.option("--blank", metavar="FILE", help="Write an answer sheet to fill in; - for stdout.")
@click.option("--exit-status", is_flag=True, help="Exit with 1 unless the marks are full.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.help_option("-h", "--help")
def command(
    source: str,
    sheet_path: str | None,
    typed: tuple[str, ...],
    student: str | None,
    rubric: str | None,
    solutions: bool,
    blank: str | None,
    exit_status: bool,
    as_json: bool,
) -> None:
    """Mark one student's answers.

    PROBLEM is a problem or an assignment: a YAML file, a bundled name or a sealed pack. The answers
    come from an answer sheet (- reads stdin), from -a, or from both.
    """
    if blank is not None and (sheet_path or typed or as_json):
        raise click.UsageError("--blank only writes a sheet. Check the answers in a second call.")
    assignment, owner = open_source(source, student, rubric=rubric, solutions=solutions)
    if blank is not None:
        note_sample_values(assignment, student)
        write_new(blank, blank_sheet(assignment.for_student(student or ""), student or owner))
        return
    submission = _submission(assignment, sheet_path, typed, student)
    require_owner(source, owner, submission.id)
    note_sample_values(assignment, submission.id)
    result = mark_student(assignment, submission)
    _show(assignment, result, solutions, as_json)
    if is_pack(source):
        click.echo(ADVISORY, err=True)
    if not (sheet_path or typed):
        click.echo(
            "No answers were given. Use -a PART=TEXT, or --blank FILE for a sheet.", err=True
        )
    if exit_status and (result.provisional or result.score < result.out_of):
        sys.exit(1)


def _submission(
    assignment: Assignment, sheet_path: str | None, typed: tuple[str, ...], student: str | None
) -> Submission:
    sheet = read_sheet(*read_input(sheet_path), assignment) if sheet_path else Sheet()
    answers: dict[str, str] = {}
    for entry in typed:
        name, equals, text = entry.partition("=")
        try:
            if not equals:
                raise PartNameError(f'write PART=TEXT, as in "{assignment.parts[0].id}={entry}".')
            part = assignment.part_named(name.strip())
            if part.name in answers:
                raise PartNameError(f"{part.name} is answered twice.")
        except PartNameError as error:
            raise click.BadParameter(safe(str(error)), param_hint="-a") from None
        answers[part.name] = text
    return Submission(student or sheet.student, sheet.answers | answers, sheet.name)


def _show(assignment: Assignment, result: StudentResult, solutions: bool, as_json: bool) -> None:
    if not as_json:
        from grader.terminal.views.breakdown import show_breakdown

        show_breakdown(stdout(), assignment, result, references=solutions)
        return
    data = student_json(result)
    for part in assignment.for_student(result.id).parts if solutions else ():
        data["parts"][part.name]["reference"] = part.comparison.reference
    print_json(data)
