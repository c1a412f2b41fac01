"""A formula as digests of its values at the sample points."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from flint import arb

from grader.algebra.balls import PRECISION, Ball, is_infinite, precision
from grader.algebra.build import over, substitute, times, total
from grader.algebra.edges import breaks_of
from grader.algebra.equality import Margin, Spot, space_for
from grader.algebra.exact import midpoint, number
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.sampling import edge_points
from grader.algebra.space import Space
from grader.algebra.work import OutOfWork, allowance
from grader.checks.sealed.digests import ZERO_CELL, Digests, Writer, cells, joint_cells
from grader.checks.sealed.jumps import add_jumps, jump_fault
from grader.checks.sealed.ranges import add_range, in_range
from grader.checks.sealed.samples import made_definite, sides
from grader.checks.sealed.seal import Unsealable
from grader.syntax.tree import IMAGINARY, Add, Call, Node, Relation, free_symbols

FINE_BITS = 160
_PRECISIONS = (320, 2048)
#: A numerical integral or series is good to few figures, so its values go three to a digest.
_ROUGH_BITS = 20
_ROUGH_GROUPS = ((0, 1, 2), (3, 4, 5), (6, 7, 8), (9, 10, 11))
_RANGED_POINTS = 12
_FEWEST_AGREEING = 3
_JUMPING = ("abs", "sign", "floor", "ceil", "min", "max", "mod", "heaviside")
_NOWHERE = "It has no real value anywhere that the right answer has one."


def definite(tree: Node) -> Formula:
    return Formula(made_definite(tree))


def fine_cells(formula: Formula, point: Point, bits: int = FINE_BITS) -> list[str] | None:
    """None where it is undefined."""
    for working_bits in _PRECISIONS:
        with precision(working_bits):
            if (value := formula.at(point)) is None:
                return None
            if found := cells(value, bits):
                return found
    return []


def _rough_cells(formula: Formula, points: list[Point]) -> list[str] | None:
    try:
        with precision(PRECISION), allowance(300_000 * len(points)):
            values = [formula.at(point) for point in points]
            if any(value is None for value in values):
                return None
            return joint_cells([cells(value, _ROUGH_BITS, 30) for value in values])
    except OutOfWork:
        return []


def _groups(points: list[Point]) -> Iterator[tuple[int, list[Point]]]:
    for place, group in enumerate(_ROUGH_GROUPS):
        if group[-1] < len(points):
            yield place, [points[index] for index in group]


def add_value(writer: Writer, label: str, tree: Node, points: list[Point], space: Space) -> None:
    formula = definite(tree)
    add_jumps(writer, label, formula, points, space)
    kept = 0
    if formula.is_estimated:
        writer.add(label, "rough only")
    # A lone number to a few figures could be found by search.
    for place, group in _groups(points) if formula.symbols or formula.is_estimated else ():
        found = _rough_cells(formula, group) or []
        kept += _add_cells(writer, f"{label} rough {place}", found, formula) * formula.is_estimated
    for point in () if formula.is_estimated else points:
        found = fine_cells(formula, point) or []
        if formula.symbols and found != [ZERO_CELL] and _is_tiny(formula, point):
            found = []
        kept += _add_cells(writer, f"{label} at {point.index}", found, formula)
    if not kept:
        raise Unsealable("its reference has no value that can be worked out closely enough")


def _is_tiny(formula: Formula, point: Point) -> bool:
    """An equal formula may lose such a value to cancellation, and come out as zero."""
    with precision(_PRECISIONS[-1]):
        value = formula.at(point)
    return value is not None and bool(abs(value) < 1e-150)


def _add_cells(writer: Writer, label: str, found: list[str], formula: Formula) -> bool:
    """A value on a line of the grid is left out, unless it is the only value there is."""
    if not found or (len(found) > 1 and formula.symbols):
        return False
    writer.add(label)
    for cell in found:
        writer.add(label, cell, unlocks=True)
    return True


def spot(digests: Digests, label: str, found: list[str] | None) -> Spot:
    if not found:
        return Spot.NO_ANSWER if found is None else Spot.UNKNOWN
    return Spot.AGREE if any(digests.has(label, cell) for cell in found) else Spot.DIFFER


def match_value(
    digests: Digests, label: str, tree: Node, points: list[Point], space: Space
) -> Outcome:
    formula = definite(tree)
    if formula.is_estimated or digests.has(label, "rough only"):
        groups = ((f"{label} rough {place}", group) for place, group in _groups(points))
        spots = (spot(digests, n, _rough_cells(formula, g)) for n, g in groups if digests.has(n))
        return _outcome(spots, 1)
    named = ((f"{label} at {point.index}", point) for point in points)
    outcome = _outcome(
        (spot(digests, name, fine_cells(formula, p)) for name, p in named if digests.has(name)),
        _FEWEST_AGREEING,
    )
    if not outcome.equal:
        return outcome
    if fault := jump_fault(digests, label, formula, points, space):
        return fault
    return UNDECIDED if _has_unseen_side(Formula(tree), points, space) else outcome


def _outcome(spots: Iterator[Spot], fewest: int) -> Outcome:
    seen: Counter[Spot] = Counter()
    for each in spots:
        if each is Spot.DIFFER:
            return different()
        seen[each] += 1
    agreed, unknown = seen[Spot.AGREE], seen[Spot.UNKNOWN]
    if not agreed and not unknown and seen[Spot.NO_ANSWER]:
        return different(_NOWHERE)
    if agreed < max(min(fewest, seen.total()), 1) or (unknown > 2 * agreed and fewest > 1):
        return UNDECIDED
    return Outcome(Result.EQUAL, narrower=seen[Spot.NO_ANSWER] > 0)


def _has_unseen_side(answer: Formula, points: list[Point], space: Space) -> bool:
    """Whether the answer changes its rule where no sample lies, as `min(x, 10^20)` does."""
    jumping = [
        node
        for node in answer.special
        if type(node) is Relation or (type(node) is Call and node.name in _JUMPING)
    ]
    own = dict.fromkeys([*answer.guards, *breaks_of(jumping)])
    edges = [Formula(edge) for edge in own if edge in answer.edges and not space.is_positive(edge)]
    if not edges:
        return False
    seen = {side for point in points for side in sides(edges, point)}
    return any(
        not sides(edges, point) <= seen and answer.at(point) is not None
        for point in edge_points(space_for(space, answer), [answer])
    )


def add_near_value(
    writer: Writer, label: str, tree: Node, points: list[Point], margin: Margin
) -> None:
    formula = definite(tree)
    terms = formula.tree.children if type(formula.tree) is Add and formula.symbols else ()
    defined = ((p, value) for p in points if (value := _exact(formula.at(p))) is not None)
    kept = list(islice(defined, _RANGED_POINTS if formula.symbols else 1))
    if not kept or formula.is_complex:
        raise Unsealable("a tolerance can be sealed only about a real, finite value")
    for point, value in kept:
        # As the source does, it measures against the terms where they cancel.
        sizes = (abs(_exact(Formula(term).at(point)) or Fraction(0)) for term in terms)
        scale = sum(sizes, Fraction(0)) or abs(value)
        reach = max((margin.relative or 0) * scale, margin.absolute or 0, abs(value) / 10**30)
        name = f"{label} near {point.index if formula.symbols else 'all'}"
        writer.add(name)
        add_range(writer, name, value, Fraction(reach) * (1 + Fraction(1, 10**30)))


def match_near_value(digests: Digests, label: str, tree: Node, points: list[Point]) -> Outcome:
    formula = definite(tree)

    def spots() -> Iterator[Spot]:
        for point in points:
            names = (f"{label} near {which}" for which in ("all", point.index))
            if name := next(filter(digests.has, names), None):
                value = formula.at(point)
                if value is None:
                    yield Spot.NO_ANSWER
                elif (exact := _exact(value)) is None:
                    is_real = value.imag.contains(0) and not is_infinite(value)
                    yield Spot.UNKNOWN if is_real else Spot.DIFFER
                else:
                    yield Spot.AGREE if in_range(digests, name, exact) else Spot.DIFFER

    return _outcome(spots(), 1)


def _exact(value: Ball | None) -> Fraction | None:
    return midpoint(value.real) if value is not None and value.imag.contains(0) else None


def scaled_to_one(tree: Node, point: Point) -> Node:
    """Over its own value at this point, which makes all its multiples the same formula."""
    tree = made_definite(tree)
    values = {name: _number_for(point[name]) for name in free_symbols(tree)}
    return over(tree, substitute(tree, values))


def _number_for(value: Ball) -> Node:
    real, imaginary = (number(midpoint(arb(part)) or 0) for part in (value.real, value.imag))
    return total((real, times(imaginary, IMAGINARY)))
