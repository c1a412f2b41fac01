"""An answer or a reference, set for people to read."""

from grader.checks.comparison import Comparison
from grader.checks.judge import prepare
from grader.syntax.errors import ReadError


def typeset(comparison: Comparison, text: str, latex: bool = False) -> str | None:
    """None where the text is not one readable formula."""
    try:
        return prepare(comparison).typeset(text, latex)
    except ReadError:
        return None
