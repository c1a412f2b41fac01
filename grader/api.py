"""The functions of the public API. Import them from `grader`."""

from collections.abc import Mapping
from typing import Any

from grader.checks.keys import comparison_from
from grader.checks.verdict import Verdict
from grader.marking import run
from grader.marking.problem import Assignment, PartNameError
from grader.marking.results import StudentResult
from grader.marking.single import judge_guarded
from grader.marking.submission import Submission


def compare(reference: str | list[str] | None, answer: str, **keys: Any) -> Verdict:
    """Judges one answer. `keys` are those of a part: `check`, `symbols`, `tolerance` and so on.

    No answer raises or hangs. A fault in the reference or the keys raises ComparisonError.
    """
    return judge_guarded(comparison_from({"reference": reference, **keys}), _text(answer))


def mark(assignment: Assignment, answers: Mapping[str, str], student: str = "") -> StudentResult:
    """Marks typed text given by `problem.part`, or by `part` where that is unique.

    A part left out is blank; a name that fits no part raises PartNameError. `student` is the id
    that draws the numbers, where each student has their own.
    """
    return run.mark_student(assignment, _submission(assignment, student, answers))


def mark_class(
    assignment: Assignment, answers: Mapping[str, Mapping[str, str]], jobs: int | None = None
) -> list[StudentResult]:
    """As `mark`, for answers by student id. `jobs` is the number of worker processes."""
    submissions = [_submission(assignment, student, own) for student, own in answers.items()]
    return run.mark_class(assignment, submissions, jobs)


def _submission(assignment: Assignment, student: str, answers: Mapping[str, str]) -> Submission:
    named = {assignment.part_named(name).name: _text(text) for name, text in answers.items()}
    if len(named) < len(answers):
        raise PartNameError("a part is answered twice, under its short name and its full name")
    return Submission(str(student), named)


def _text(answer: object) -> str:
    return "" if answer is None else str(answer)
