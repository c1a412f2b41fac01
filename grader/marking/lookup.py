"""Finds the student or the part that someone means."""

import difflib
from collections.abc import Sequence
from typing import TypeVar

from grader.marking.problem import Assignment, PartNameError
from grader.marking.results import StudentResult
from grader.marking.submission import Submission

_Student = TypeVar("_Student", bound=StudentResult | Submission)


class NotFoundError(LookupError):
    """Its text says what is wrong and what to try."""


def find_student(students: Sequence[_Student], wanted: str) -> _Student:
    """By id; failing that, by any other identity or the name, if just one student has it."""
    for student in students:
        if student.id == wanted:
            return student
    key = wanted.strip().casefold()
    found: dict[str, _Student] = {}
    for student in students:
        names = (student.id, student.name, *student.identities.values())
        if key and key in map(str.casefold, names):
            found[student.id] = student
    if len(found) > 1:
        raise NotFoundError(f'"{wanted}" could be any of {", ".join(found)}. Give the id.')
    if not found:
        near = _near(wanted, [student.id for student in students])
        raise NotFoundError(f'there is no student "{wanted}".{near}')
    return next(iter(found.values()))


def find_part(assignment: Assignment, wanted: str) -> str:
    try:
        return assignment.part_named(wanted).name
    except PartNameError as error:
        raise NotFoundError(str(error)) from None


def _near(word: str, words: Sequence[str]) -> str:
    near = difflib.get_close_matches(word, words, n=1)
    return f' Did you mean "{near[0]}"?' if near else ""
