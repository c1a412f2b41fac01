"""Marks a class into a record, keeping each student's best attempt."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from grader.marking.decisions import Decision, Ledger
from grader.marking.problem import Assignment
from grader.marking.record import Record
from grader.marking.results import StudentResult
from grader.marking.run import mark_class
from grader.marking.submission import Submission


def mark_record(
    assignment: Assignment,
    submissions: Sequence[Submission],
    decisions: Sequence[Decision] = (),
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Record:
    """Of submissions under one id the best counts, decisions included; the later on a tie."""
    handed_in: dict[str, list[Submission]] = defaultdict(list)
    for submission in submissions:
        handed_in[submission.id].append(submission)
    attempts = {
        student: each for student, each in handed_in.items() if len(each) > 1 or each[0].damaged
    }
    record = Record(assignment, (), attempts)
    ledger = Ledger(record, decisions)
    best: dict[str, StudentResult] = {}
    for result in mark_class(assignment, list(submissions), jobs=jobs, progress=progress):
        rival = best.get(result.id)
        if rival is None or ledger.settle(result).score >= ledger.settle(rival).score:
            best[result.id] = result
    return replace(record, students=list(best.values()))
