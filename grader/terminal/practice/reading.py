"""How a line is being read, before it counts."""

from grader.algebra.work import Undecidable
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.syntax.errors import ReadError
from grader.syntax.prose import set_prose

#: This runs at every key, outside the guarded workers.
_LONGEST = 600


def reading_of(comparison: Comparison, text: str) -> tuple[bool, str]:
    """Whether it can be read; and then how, or else why not."""
    if len(text) > _LONGEST:
        return False, "This is too long to follow as you type. Enter shows how it is read."
    try:
        check = prepare(comparison)
        if comparison.check == "choice":
            return True, set_prose(check.judge(text).read_as or "")
        shown = check.typeset(text, False)
    except (ReadError, ComparisonError) as error:
        return False, error.message
    except (Undecidable, ArithmeticError, LookupError, RuntimeError, ValueError):
        return False, ""  # A failure of ours must not end the session. Enter gives the verdict.
    return (True, shown) if shown else (False, "")
