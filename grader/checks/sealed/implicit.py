"""A solution given by an equation, such as `y^2 = x + 1`, against digests of an explicit one."""

from collections import Counter

from grader.algebra.balls import precision
from grader.algebra.equality import Spot
from grader.algebra.implicit import HEIGHT, as_curve
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.space import MODERATE_POINTS
from grader.algebra.zeros import Line
from grader.checks.sealed.digests import Digests, cells
from grader.checks.sealed.values import FINE_BITS, definite, spot
from grader.syntax.tree import Node, Relation

_BITS = 512
_FEWEST_AGREEING = 3


def match_curve(
    digests: Digests, label: str, equation: Relation, unknown: Node, points: list[Point]
) -> Outcome:
    """One branch of the curve must pass through each sampled point of the solution."""
    if equation.operators != ("=",):
        return different("An equation or a formula is asked for.")
    curve = definite(as_curve(equation, unknown))
    seen: Counter[Spot] = Counter()
    with precision(_BITS):
        for point in points[:MODERATE_POINTS]:
            if digests.has(name := f"{label} at {point.index}"):
                line = Line(HEIGHT.name, point.moved({})).add_all([curve.tree])
                found = [cell for at in line.sorted_places() for cell in cells(at, FINE_BITS)]
                is_sure = line.complete or len(found) > 1
                result = spot(digests, name, found)
                seen[result if is_sure or result is Spot.AGREE else Spot.UNKNOWN] += 1
    if seen[Spot.DIFFER] and not seen[Spot.AGREE]:
        return different()
    is_right = seen[Spot.AGREE] >= _FEWEST_AGREEING and not seen[Spot.DIFFER]
    return Outcome(Result.EQUAL) if is_right else UNDECIDED
