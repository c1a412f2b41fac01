"""Whether two formulas with arbitrary constants describe the same family of functions."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from flint import arb

from grader.algebra.balls import Ball, Undefined, is_nearly_zero, precision
from grader.algebra.calculus import differentiate
from grader.algebra.equality import space_for
from grader.algebra.formula import Formula
from grader.algebra.newton import rank, solve
from grader.algebra.point import Point, chance
from grader.algebra.sampling import filled_point, stops
from grader.algebra.space import Space
from grader.algebra.zeros import Line
from grader.syntax.tree import free_symbols

_BITS = 384
_PLACES = (*range(14), 14, 16, 18, 22, 26, 28, 30, 38)
_STARTS = 8


class Kinship(Enum):
    SAME = 1
    #: Every function of the answer is in the reference, which has more freedom.
    FEWER = 2
    DIFFERENT = 3
    UNDECIDED = 4


@dataclass
class Family:
    formula: Formula
    constants: list[str]

    def __post_init__(self) -> None:
        self.slopes = [Formula(differentiate(self.formula.tree, name)) for name in self.constants]
        self.is_linear = not any(free_symbols(s.tree) & {*self.constants} for s in self.slopes)

    def values(self, points: list[Point], constants: Sequence[Ball]) -> list[Ball | None]:
        return [self.formula.at(point) for point in self.with_constants(points, constants)]

    def with_constants(self, points: list[Point], constants: Sequence[Ball]) -> list[Point]:
        return [point.moved(dict(zip(self.constants, constants, strict=True))) for point in points]

    def tangents(self, points: list[Point], constants: Sequence[Ball]) -> list[list[Ball]]:
        at = self.with_constants(points, constants)
        return [[_known(slope.at(point)) for point in at] for slope in self.slopes]

    def drawn(self, turn: int) -> list[arb]:
        """Constants of every mix of signs, as the turns go by."""
        sizes = [0.3 + 1.5 * chance(f"{name}|{turn}")[0] for name in self.constants]
        return [arb(size) * (-1) ** (turn >> place % 3 & 1) for place, size in enumerate(sizes)]


def _known(value: Ball | None) -> Ball:
    return arb.nan() if value is None else value


def kinship(reference: Family, answer: Family, variables: frozenset[str], space: Space) -> Kinship:
    space = space_for(space, reference.formula, answer.formula)
    names = reference.formula.symbols | answer.formula.symbols
    parameters = names - variables - {*reference.constants, *answer.constants}
    found = []
    with precision(_BITS):
        for index in (0, 1, 3, 4) if parameters else (0,):
            if (base := filled_point(space, index, parameters)) is not None:
                points = _along(base, variables) + _at_edges(
                    base, variables, (reference, answer), space
                )
                is_linear = reference.is_linear and answer.is_linear
                found.append((_of_linear if is_linear else _of_curved)(reference, answer, points))
    for result in (Kinship.DIFFERENT, Kinship.FEWER, Kinship.UNDECIDED, Kinship.SAME):
        if result in found:
            return result
    return Kinship.UNDECIDED if reference.is_linear != answer.is_linear else Kinship.DIFFERENT


def _along(base: Point, variables: frozenset[str]) -> list[Point]:
    """Points that differ only in the variables."""
    points = []
    for index in _PLACES:
        drawn = Point(base.draw, index)
        drawn.update({name: value for name, value in base.items() if name not in variables})
        try:
            points.append(base.moved({name: drawn[name] for name in sorted(variables)}))
        except Undefined:
            continue
    return points


def _at_edges(
    base: Point, variables: frozenset[str], families: Sequence[Family], space: Space
) -> list[Point]:
    """Points on each side of a bend, such as that of `min(x, 1000)`."""
    edges = [edge for family in families for edge in family.formula.edges]
    start = base.moved({name: space.point(0)[name] for name in sorted(variables)})
    lines = (Line(name, start).add_all(edges) for name in sorted(variables))
    return [point for line in lines for point in stops(line, space)[:12]] if edges else []


def _where_known(family: Family, points: list[Point], constants: list[arb]) -> list[Point]:
    values = map(_known, family.values(points, constants))
    return [point for point, value in zip(points, values, strict=True) if abs(value) < 1e30]


def _of_linear(reference: Family, answer: Family, points: list[Point]) -> Kinship | None:
    """None where they have too little domain in common to tell."""
    sides = (reference, answer)
    for side in sides:
        points = _where_known(side, points, side.drawn(0))
    if len(points) < max(len(side.constants) for side in sides) + 2:
        return None
    wanted, given = (side.tangents(points, side.drawn(0)) for side in sides)
    first, second = (map(_known, side.values(points, side.drawn(0))) for side in sides)
    gap = [a - b for a, b in zip(first, second, strict=True)]
    ranks = rank(wanted), rank(given), rank([*wanted, *given, gap])
    if None in ranks:
        return Kinship.UNDECIDED
    if ranks[2] != ranks[0]:
        return Kinship.DIFFERENT
    return Kinship.SAME if ranks[1] == ranks[0] else Kinship.FEWER


def _of_curved(reference: Family, answer: Family, points: list[Point]) -> Kinship | None:
    """Fits each family to several members of the other."""
    inside = _fits(answer, reference, points)
    if not inside:
        return None
    if True not in inside:
        return Kinship.DIFFERENT if False in inside else Kinship.UNDECIDED
    freedoms = _freedom(answer, points), _freedom(reference, points)
    if freedoms[0] != freedoms[1]:
        return Kinship.FEWER if freedoms[0] < freedoms[1] else Kinship.DIFFERENT
    both_ways = inside + _fits(reference, answer, points)
    return Kinship.SAME if all(both_ways) else Kinship.UNDECIDED


def _freedom(family: Family, points: list[Point]) -> int:
    """How many of its constants are independent."""
    draws = map(family.drawn, range(4))
    return max(rank(family.tangents(_where_known(family, points, c), c)) or 0 for c in draws)


def _fits(source: Family, target: Family, points: list[Point]) -> list[bool | None]:
    found = []
    for turn in range(4 if source.constants else 1):
        constants = source.drawn(turn)
        known = _where_known(source, points, constants)
        if len(known) >= len(target.constants) + 2:
            found.append(_fit(target, known, [*map(_known, source.values(known, constants))]))
    return found


def _fit(target: Family, points: list[Point], heights: list[Ball]) -> bool | None:
    """False if constants that fit at the first points fail at others; None if none fit at all."""
    count = max(_freedom(target, points), 1)

    def errors(constants: Sequence[arb], stop: int = count) -> list[Ball | None]:
        values = target.values(points[:stop], constants)
        return [None if v is None else v - h for v, h in zip(values, heights, strict=False)]

    result: bool | None = None
    for turn in range(1 if target.is_linear else _STARTS):
        start = [value * (1, 6)[turn // 4] for value in target.drawn(turn)]
        constants = solve(errors, start) if start else []
        if constants is None:
            continue
        gaps = zip(errors(constants, len(points)), heights, strict=True)
        fitting = [is_nearly_zero(gap, 1 + abs(h), 80) for gap, h in gaps if gap is not None]
        if all(fitting) and len(fitting) > count + 1:
            return True
        result = False
    return result
