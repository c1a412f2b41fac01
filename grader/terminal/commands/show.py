"""`grader show`: a problem as the student sees it, or with its solutions."""

import os
from pathlib import Path

import click

from grader.files.bundled import bundled
from grader.files.drafts import kind_of
from grader.files.packs import is_pack
from grader.files.rubrics import load_rubric
from grader.files.yaml_nodes import read_yaml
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
    """Show a problem, an assignment, a sealed pack or a rubric."""
    from grader.terminal.views.problem import show_assignment, show_rubric

    if title := _rubric_title(source):
        show_rubric(stdout(), title, load_rubric(source))
        return
    assignment, _ = open_source(source, student, solutions=solutions)
    show_assignment(
        stdout(), assignment.for_student(student or ""), hints=hints, solutions=solutions
    )
    note_sample_values(assignment, student)


def _rubric_title(source: str) -> str | None:
    """None unless the source is a rubric."""
    path = Path(source) if os.path.isfile(source) else bundled("rubrics").get(source)
    if path is None or is_pack(path) or kind_of(node := read_yaml(path)) != "rubric":
        return None
    title = node.entries().get("title")
    return (title and title.text().strip()) or path.stem


def note_sample_values(assignment: Assignment, student: str | None) -> None:
    if assignment.has_values and not student:
        click.echo("These are sample numbers. Give --student ID for a student's own.", err=True)
