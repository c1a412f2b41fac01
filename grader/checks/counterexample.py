"""A point in round numbers at which a wrong answer can be seen to fail."""

from collections.abc import Iterator
from fractions import Fraction

from flint import arb

from grader.algebra.balls import Undefined, digits
from grader.algebra.decimals import round_to_figures
from grader.algebra.equality import space_for
from grader.algebra.exact import ball, midpoint
from grader.algebra.formula import Formula
from grader.algebra.point import Point
from grader.algebra.space import Space
from grader.checks.verdict import Counterexample
from grader.syntax.tree import Apply
from grader.syntax.unicode import symbol_to_unicode

_ROUND_POINTS = 6


def counterexample(
    reference: Formula, answer: Formula, found: Point, space: Space, gap: Fraction = Fraction(0)
) -> Counterexample | None:
    """`found` is a point where they differ. They must differ by this share at the one we give."""
    names = sorted(reference.symbols | answer.symbols)
    if not names or any(type(node) is Apply for node in reference.special + answer.special):
        return None
    space = space_for(space, reference, answer)
    rounds = [space.point(-1 - turn) for turn in range(_ROUND_POINTS)]
    for points in (rounds, _rounded(found, names, space)):
        for point in points:
            wanted, given = reference.at(point), answer.at(point)
            if wanted is None or given is None or not abs(given - wanted) > abs(wanted) * ball(gap):
                continue
            for figures in (6, 15, 30):
                if (shown := digits(given, figures)) != (expected := digits(wanted, figures)):
                    return Counterexample(_values(point, names), shown, expected)
    return None


def _values(point: Point, names: list[str]) -> tuple[tuple[str, str], ...]:
    return tuple((name, digits(point[name], 12)) for name in names)


def _rounded(found: Point, names: list[str], space: Space) -> Iterator[Point]:
    for figures in (1, 2, 3, 5, 8):
        try:
            values = {name: found[name] for name in names}
        except Undefined:
            return
        real = {name: midpoint(value) for name, value in values.items() if isinstance(value, arb)}
        rounded = {name: round_to_figures(x, figures) for name, x in real.items() if x}
        point = found.moved({name: ball(value) for name, value in rounded.items()})
        if space.allows(point, names):
            yield point


def sentence(example: Counterexample) -> str:
    at = ", ".join(f"{symbol_to_unicode(name)} = {value}" for name, value in example.at)
    return f"At {at} it gives {example.answer}, which is not the right value."
