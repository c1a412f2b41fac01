"""What a student's command is given: problems, or a sealed pack in their place."""

from dataclasses import replace
from pathlib import Path

import click

from grader.files.errors import FileError
from grader.files.packs import is_pack, read_pack
from grader.files.problems import load_assignment
from grader.files.rubrics import load_rubric
from grader.marking.problem import Assignment


def open_source(
    source: str, student: str | None, *, rubric: str | None = None, solutions: bool = False
) -> tuple[Assignment, str]:
    """The assignment, and the student whose numbers it was sealed with, if any."""
    if not is_pack(source):
        return load_assignment(source, rubric=rubric), ""
    pack = read_pack(Path(source))
    if solutions:
        raise FileError(source, "a sealed pack holds no solutions")
    require_owner(source, pack.student, student)
    if pack.is_sample:
        click.echo("This pack holds sample numbers, not any one student's.", err=True)
    assignment = pack.assignment
    if rubric is not None:
        problems = (replace(each, rubric=load_rubric(rubric)) for each in assignment.problems)
        assignment = replace(assignment, problems=tuple(problems))
    return assignment, pack.student


def require_owner(source: str, owner: str, student: str | None) -> None:
    if owner and student and student.strip() != owner:
        raise FileError(source, f'this pack holds the numbers of "{owner}", not of "{student}"')
