"""A solution given by an equation, such as `y^2 = x + 1`, against digests of an explicit one."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from flint import arb

from grader.algebra.balls import precision
from grader.algebra.build import negated
from grader.algebra.equality import Spot
from grader.algebra.formula import Formula
from grader.algebra.implicit import HEIGHT, as_curve
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.space import MODERATE_POINTS
from grader.algebra.zeros import Line
from grader.checks.comparison import Comparison
from grader.checks.judge import judge
from grader.checks.sealed.digests import Digests, Writer, cells
from grader.checks.sealed.seal import Unsealable
from grader.checks.sealed.shapes import Sampler
from grader.checks.sealed.values import FINE_BITS, add_value, definite, spot
from grader.checks.verdict import Status
from grader.syntax.plain import to_plain
from grader.syntax.tree import Add, Call, Node, Pow, Relation, rewrite, walk

_BITS = 512
_FEWEST_AGREEING = 3
_MOST_MIRRORED = 10
_MOST_BRANCHES = 3
#: Where the solution has no value, the curve should have none.
_MOST_UNDEFINED = 4


def add_branches(writer: Writer, label: str, value: Node, source: Comparison, at: Sampler) -> None:
    """Other solutions of the equation that a right curve may hold, as `y^2 = x` holds -√x."""
    if not source.equation or definite(value).is_estimated:
        return
    alone = replace(source, reference=None, also=(), conditions=())
    mirrored = islice(_mirrored(value), _MOST_MIRRORED)
    solving = (tree for tree in mirrored if judge(alone, to_plain(tree)).status is Status.CORRECT)
    for place, tree in enumerate(islice(solving, _MOST_BRANCHES)):
        with suppress(Unsealable):
            add_value(
                writer, f"{label} branch {place}", tree, at.points[:MODERATE_POINTS], at.space
            )


def _mirrored(value: Node) -> Iterator[Node]:
    """With the other sign for the whole, a root, one term, or all terms but one."""
    roots = [
        node
        for node in walk(value)
        if (isinstance(node, Call) and node.name == "sqrt")
        or (isinstance(node, Pow) and node.exponent.children)
    ]
    for part in dict.fromkeys([value, *roots]):
        yield rewrite(value, {part: negated(part)}.get)
    for term in value.children if type(value) is Add else ():
        yield (mirrored := rewrite(value, {term: negated(term)}.get))
        yield negated(mirrored)


def match_curve(
    digests: Digests, label: str, equation: Relation, unknown: Node, points: list[Point]
) -> Outcome:
    """One branch of the curve must pass through each sampled point of the solution.

    Every other branch must solve the equation too, which is known only of those that were sealed.
    """
    if equation.operators != ("=",):
        return different("An equation or a formula is asked for.")
    curve = definite(as_curve(equation, unknown))
    seen: Counter[Spot] = Counter()
    has_stray = False
    undefined = (p for p in points[MODERATE_POINTS:] if not digests.has(f"{label} at {p.index}"))
    with precision(_BITS):
        for point in [*points[:MODERATE_POINTS], *islice(undefined, _MOST_UNDEFINED)]:
            name = f"{label} at {point.index}"
            line = Line(HEIGHT.name, point.moved({})).add_all([curve.tree])
            others = (f"{label} branch {n} at {point.index}" for n in range(_MOST_BRANCHES))
            has_stray |= _has_stray(digests, [name, *others], curve, line)
            if digests.has(name):
                found = [cell for at in line.sorted_places() for cell in cells(at, FINE_BITS)]
                is_sure = line.complete or len(found) > 1
                result = spot(digests, name, found)
                seen[result if is_sure or result is Spot.AGREE else Spot.UNKNOWN] += 1
    if seen[Spot.DIFFER] and not seen[Spot.AGREE]:
        return different()
    is_right = seen[Spot.AGREE] >= _FEWEST_AGREEING and not seen[Spot.DIFFER]
    return Outcome(Result.EQUAL) if is_right and not has_stray else UNDECIDED


def _has_stray(digests: Digests, names: list[str], curve: Formula, line: Line) -> bool:
    def is_on_curve(at: arb) -> bool:
        value = curve.at(line.point.moved({HEIGHT.name: at}))
        return value is not None and value.is_finite() and value.contains(0)

    return any(
        not any(digests.has(name, cell) for name in names for cell in cells(at, FINE_BITS))
        for at in filter(is_on_curve, line.sorted_places())
    )
