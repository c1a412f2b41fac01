"""A criterion's `reaches`: a line that the student must have written."""

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.checks.kinds.working import Working
from grader.checks.working.course import Reach


def reached(comparison: Comparison, page: str, line: str) -> Reach:
    """`met` by a step that holds and says the same, or `carried` by one at the same stage."""
    check = prepare(comparison)
    if not isinstance(check, Working):
        raise ComparisonError('this goes only with "check: working"', ("reaches",))
    return check.reached(page, line)
