"""The order in which a person looks at answers: the doubtful ones, then the wrong ones."""

import math
import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from grader.checks.verdict import Status
from grader.marking.decisions import Ledger
from grader.marking.groups import DOUBTFUL, WRONG, Group, group_answers, group_id
from grader.marking.lookup import NotFoundError
from grader.marking.record import Record

_SCORE = re.compile(r"(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)", re.ASCII)


def open_groups(
    ledger: Ledger, statuses: Collection[Status], parts: Iterable[str] | None = None
) -> list[Group]:
    groups = (undecided(ledger, each) for each in group_answers(ledger.record, statuses, parts))
    return [group for group in groups if group.answers]


def undecided(ledger: Ledger, group: Group) -> Group:
    students = ledger.record.by_id
    answers = {
        student: answer
        for student, answer in group.answers.items()
        if ledger.covering(students[student], group.part) is None
    }
    return replace(group, answers=answers)


def group_by_id(record: Record, wanted: str) -> Group:
    # The id tells of the part, so that only one part need be grouped.
    parts = {
        name
        for student in record.students
        for name, result in student.parts.items()
        if group_id(name, student.id, result.answer) == wanted
    }
    for group in group_answers(record, DOUBTFUL + WRONG, sorted(parts)):
        if group.id == wanted:
            return group
    raise NotFoundError(
        f'There is no group "{wanted}". Groups may change when marks do: see --list.'
    )


def group_by_answer(record: Record, part: str, answer: str) -> Group:
    found = [
        group
        for group in group_answers(record, DOUBTFUL + WRONG, [part])
        if answer.split() in (typed.split() for typed in group.answers.values())
    ]
    if len(found) > 1:
        ids = ", ".join(group.id for group in found)
        raise NotFoundError(f"That answer is in several groups, marked differently: {ids}.")
    if not found:
        raise NotFoundError(f'No wrong or doubtful answer to {part} was typed as "{answer}".')
    return found[0]


def read_score(text: str, out_of: float) -> float:
    """Marks, a percentage, or `full`. Raises ValueError."""
    if text.strip().lower() == "full":
        return out_of
    match = _SCORE.fullmatch(text.strip())
    number = float(match[1].replace(",", ".")) if match else math.inf
    score = round(number * out_of / 100, 10) if match and match[2] else number
    if not score <= out_of:
        raise ValueError(f"Give marks from 0 to {out_of:g}, a percentage such as 50%, or full.")
    return score
