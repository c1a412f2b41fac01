"""One comparison, judged in a guarded worker."""

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import judge, prepare
from grader.checks.verdict import Status, Verdict
from grader.marking.guard import guarded_map

#: For an answer that overran or killed its worker.
UNDECIDED = Verdict(
    Status.REVIEW,
    "Checking this answer took too much time or memory, or failed, so a person must mark it.",
)


def judge_guarded(comparison: Comparison, answer: str) -> Verdict:
    [outcome] = guarded_map(_judge, [(comparison, answer)], lambda _: UNDECIDED)
    if isinstance(outcome, ComparisonError):
        raise outcome
    return outcome


def _judge(case: tuple[Comparison, str]) -> Verdict | ComparisonError:
    comparison, answer = case
    try:
        prepare(comparison)
        return judge(comparison, answer)
    except ComparisonError as error:
        return error
