"""Whether an answer would be right if its decimals had not been rounded."""

from collections.abc import Sequence
from fractions import Fraction

from flint import arb

from grader.algebra.balls import Ball, is_nearly_zero, precision
from grader.algebra.decimals import round_to_figures
from grader.algebra.exact import ball, midpoint
from grader.algebra.formula import Formula
from grader.algebra.newton import solve
from grader.algebra.point import Point
from grader.algebra.sampling import edge_points
from grader.algebra.space import Space
from grader.checks.numbers import MIN_ROUNDED_FIGURES, written_decimal
from grader.checks.verdict import Finding, Reason
from grader.syntax.tree import Node, Number, Symbol, rewrite, walk

_MOST_DECIMALS = 6
_POINTS = 24


def rounded(reference: Formula, answer: Node, fit_at: list[Point], space: Space) -> Reason | None:
    """Solves for the numbers that would make it right, and sees that they round to those typed."""
    decimals = list(dict.fromkeys(node for node in walk(answer) if _is_long_decimal(node)))
    if not 0 < len(decimals) <= _MOST_DECIMALS:
        return None
    typed = [decimal for decimal in decimals if isinstance(decimal, Number)]
    names = {decimal: Symbol(f"#{place}") for place, decimal in enumerate(decimals)}
    loose = Formula(rewrite(answer, names.get))

    def errors(shares: Sequence[arb], points: Sequence[Point] = fit_at) -> list[Ball | None]:
        values = {names[d].name: ball(d.value) * s for d, s in zip(typed, shares, strict=True)}
        pairs = [(loose.at(point.moved(values)), reference.at(point)) for point in points]
        return [None if a is None or b is None or b.contains(0) else a / b - 1 for a, b in pairs]

    with precision(384):
        shares = solve(errors, [arb(1)] * len(typed))
        if shares is None:
            return None
        everywhere = [
            *map(space.point, range(_POINTS)),
            *edge_points(space, (reference, Formula(answer))),
        ]
        gaps = [gap for gap in errors(shares, everywhere) if gap is not None and gap.is_finite()]
        if not all(gap.contains(0) for gap in gaps) or not any(
            is_nearly_zero(gap, arb(1), 100) for gap in gaps
        ):
            return None
        moved = {d: s for d, s in zip(typed, shares, strict=True) if not s.contains(1)}
    if not moved or not all(_rounds_to(d, midpoint(share)) for d, share in moved.items()):
        return None
    return rounding_reason(" and ".join(decimal.text for decimal in moved))


def rounding_reason(decimals: str) -> Reason:
    return Reason(
        Finding.ROUNDED, f"{decimals}: rightly rounded, but the exact value is asked for."
    )


def _is_long_decimal(node: Node) -> bool:
    if type(node) is not Number or node.text.isdigit():
        return False
    written = written_decimal(node)
    return bool(written and written.value and written.most >= MIN_ROUNDED_FIGURES)


def _rounds_to(decimal: Number, share: Fraction | None) -> bool:
    written = written_decimal(decimal)
    return bool(
        written and share and round_to_figures(decimal.value * share, written.most) == decimal.value
    )
