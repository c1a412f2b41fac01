"""The way in to every check."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from importlib import import_module

from grader.algebra.work import OutOfWork, Undecidable
from grader.checks.base import Check
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.sealed.seal import Sealed
from grader.checks.verdict import Status, Verdict
from grader.checks.wording import TOO_MUCH, UNDECIDED
from grader.syntax.errors import ReadError
from grader.syntax.plain import to_plain

BLANK = Verdict(Status.BLANK, "No answer was given.")
OUR_FAILURE = Verdict(Status.REVIEW, "This answer could not be checked, so a person must mark it.")
_INVISIBLE = " \t\r\n\xa0\u200b\u200c\u200d\u2060\ufeff"
#: Checks that others call on, and that an author cannot name.
_INNER_CHECKS = {"working-result": "working.result"}
#: What a fault in our own arithmetic, or in a library's, can raise.
_FAILURES = (
    ArithmeticError,
    AssertionError,
    AttributeError,
    LookupError,
    MemoryError,
    RuntimeError,
    TypeError,
    ValueError,
)


@lru_cache(maxsize=512)
def prepare(comparison: Comparison) -> Check:
    name = _INNER_CHECKS.get(comparison.check, f"kinds.{comparison.check}")
    name = "sealed.check" if isinstance(comparison, Sealed) else name
    module = import_module("grader.checks." + name.replace("-", "_"))
    check: Check = module.CHECK(comparison)
    return check


def judge(comparison: Comparison, answer: str) -> Verdict:
    """Raises only `ComparisonError`, for the author's faults, and never for the answer's."""
    check = prepare(comparison)
    if not answer.strip().strip(_INVISIBLE):
        return BLANK
    try:
        return check.judge(answer)
    except ReadError as error:
        return Verdict(Status.INVALID, error.message, fault=error.span)
    except OutOfWork:
        return TOO_MUCH
    except Undecidable:
        return UNDECIDED
    except ComparisonError:
        raise
    except _FAILURES:
        return replace(OUR_FAILURE, read_as=_read_as(check, answer))


def _read_as(check: Check, answer: str) -> str | None:
    with suppress(*_FAILURES):
        tree = check.read(answer)
        return None if tree is None else to_plain(tree)
    return None


def equals(comparison: Comparison, target: str, answer: str) -> bool:
    """Whether the answer is the same as `target`, in the sense of this comparison."""
    try:
        return judge(prepare(comparison).like(target), answer).status is Status.CORRECT
    except ComparisonError:
        return False
