"""An answer or a reference, set for people to read."""

from grader.checks.comparison import Comparison
from grader.checks.judge import prepare
from grader.syntax.errors import ReadError
from grader.syntax.latex import to_latex
from grader.syntax.unicode import to_unicode


def typeset(comparison: Comparison, text: str, latex: bool = False) -> str | None:
    """None where the text is not one readable formula."""
    try:
        tree = prepare(comparison).read(text)
    except ReadError:
        return None
    if tree is None:
        return None
    return to_latex(tree) if latex else to_unicode(tree)
