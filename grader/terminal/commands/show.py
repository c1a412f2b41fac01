"""`grader show`: a problem as the student sees it, or with its solutions."""

import os

import click

from grader.files.bundled import bundled
from grader.files.rubrics import load_rubric
from grader.marking.problem import Assignment
from grader.terminal.console import stdout
from grader.terminal.sources import open_source

EXAMPLES = """\b
Examples:
  grader show cooling.yaml
  grader show homework.yaml --student s07 --solutions
  grader show partial-credit
"""


@click.command("show", epilog=EXAMPLES)
@click.argument("source", metavar="PROBLEM")
@click.option("--student", metavar="ID", help="Whose numbers to use, where each has their own.")
@click.option("--hints", is_flag=True, help="Show the hints.")
@click.option("--solutions", is_flag=True, help="Show the references and how marks are given.")
@click.help_option("-h", "--help")
def command(source: str, student: str | None, hints: bool, solutions: bool) -> None:
    """Show a problem, an assignment or a sealed pack, or else a bundled rubric."""
    from grader.terminal.views.problem import show_assignment, show_rubric

    if source in bundled("rubrics") and not os.path.isfile(source):
        show_rubric(stdout(), load_rubric(source))
        return
    assignment, _ = open_source(source, student, solutions=solutions)
    show_assignment(
        stdout(), assignment.for_student(student or ""), hints=hints, solutions=solutions
    )
    note_sample_values(assignment, student)


def note_sample_values(assignment: Assignment, student: str | None) -> None:
    if assignment.has_values and not student:
        click.echo("These are sample numbers. Give --student ID for a student's own.", err=True)
