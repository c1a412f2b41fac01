"""Follow-through: a wrong answer that is the right consequence of the student's earlier ones."""

from collections.abc import Iterable, Mapping

from grader.checks.base import Earlier
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.syntax.errors import ReadError

__all__ = ["Earlier", "follows_through", "gives_reference", "named_parts"]


def named_parts(comparison: Comparison, formula: str, part_ids: Iterable[str]) -> frozenset[str]:
    """The earlier parts that the formula uses."""
    ids = frozenset(part_ids)
    named = prepare(comparison).names_in(formula, ids)
    if not named:
        earlier = ", ".join(sorted(ids)) or "none"
        raise ComparisonError(f"this names no earlier part (they are: {earlier})", ("follows",))
    return named


def follows_through(
    comparison: Comparison, formula: str, earlier: Mapping[str, Earlier], answer: str
) -> bool:
    used = {name: earlier[name] for name in sorted(named_parts(comparison, formula, earlier))}
    if all(part.correct for part in used.values()):
        return False
    return _follows(comparison, formula, used, answer)


def gives_reference(
    comparison: Comparison, formula: str, earlier: Mapping[str, Comparison]
) -> bool:
    """Whether the formula, worked out from the earlier references, is this part's reference."""
    used = {
        name: Earlier(earlier[name], str(earlier[name].reference or ""), correct=True)
        for name in sorted(named_parts(comparison, formula, earlier))
    }
    bare = prepare(comparison).like(str(comparison.reference))
    return _follows(bare, formula, used, str(comparison.reference))


def _follows(
    comparison: Comparison, formula: str, used: Mapping[str, Earlier], answer: str
) -> bool:
    if not all(part.answer.strip() for part in used.values()):
        return False
    try:
        return prepare(comparison).follows(formula, used, answer)
    except ReadError:
        return False
