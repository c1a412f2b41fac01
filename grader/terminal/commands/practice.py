"""`grader practice`: a student works through an assignment, with feedback on each try."""

import re
from pathlib import Path

import click

from grader.files.classes.file_names import YAML
from grader.files.errors import FileError
from grader.files.packs import ADVISORY, is_pack
from grader.marking.problem import PartNameError
from grader.terminal.commands.show import note_sample_values
from grader.terminal.console import safe, stdout
from grader.terminal.practice.keyboard import keyboard_for
from grader.terminal.practice.session import Session
from grader.terminal.practice.work import Work
from grader.terminal.sources import open_source
from grader.terminal.views.lines import write

EXAMPLES = """\b
Examples:
  grader practice first-homework
  grader practice homework.pack
  grader practice homework.yaml --student s07 --save s07.yaml
"""


@click.command("practice", epilog=EXAMPLES)
@click.argument("source", metavar="ASSIGNMENT")
@click.option(
    "--student", metavar="ID", help="Your id: it names your work, and picks your numbers."
)
@click.option("--save", metavar="FILE", help="Where your work is kept. Default: NAME-answers.yaml.")
@click.option("--part", "start", metavar="PART", help="The part to begin with.")
@click.help_option("-h", "--help")
def command(source: str, student: str | None, save: str | None, start: str | None) -> None:
    """Work through a problem, with feedback on each try.

    ASSIGNMENT is a sealed pack, a YAML file or a bundled name. Your work is saved as you go, and
    the same command takes it up again. Lines may also be piped in.
    """
    student = (student or "").strip()
    assignment, owner = open_source(source, student)
    path = Path(save or _sheet_name(source, student))
    if path.exists() and Path(source).exists() and path.samefile(source):
        raise FileError(path, "this is the assignment itself. Give --save another file")
    if path.suffix.lower() not in YAML:
        cause = "end the name with .yaml: that is how `grader mark` knows an answer sheet."
        raise click.BadParameter(cause, param_hint="--save")
    work = Work(path, assignment, owner or student)
    try:
        first = assignment.for_student(work.student).part_named(start) if start else None
    except PartNameError as error:
        raise click.BadParameter(safe(str(error)), param_hint="--part") from None
    console = stdout()
    note_sample_values(assignment, work.student)
    write(
        console, "Type an answer and press Enter. ? gives help, :help lists commands.", style="dim"
    )
    if is_pack(source):
        write(console, ADVISORY, style="dim")
    Session(assignment, work, console, keyboard_for(console)).run(first)


def _sheet_name(source: str, student: str) -> str:
    words = (Path(source).stem or Path(source).resolve().name, student, "answers")
    return "-".join(re.sub(r"[^\w-]", "_", word)[:80] for word in words if word) + ".yaml"
