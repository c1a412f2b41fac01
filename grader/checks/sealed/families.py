"""A family of functions with k constants, as digests of a few of its members.

A member is named by its heights at k places. Any heights would do, so they tell nothing of the
family. Its values at further places are digested.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import copysign

from flint import arb

from grader.algebra.balls import Ball, precision
from grader.algebra.build import substitute, times, total
from grader.algebra.families import Family, Kinship, kinship
from grader.algebra.formula import Formula
from grader.algebra.newton import rank, solve
from grader.algebra.point import Point, chance
from grader.algebra.space import Space
from grader.checks.sealed.digests import Digests, Writer, cells
from grader.checks.sealed.samples import Samples
from grader.checks.sealed.seal import Unsealable
from grader.checks.sealed.values import definite
from grader.syntax.tree import Node, Number, Symbol

_BITS = 512
_CELL_BITS = 80
_MEMBERS = 4
_STARTS = 8
_MOST_PLACES = 28
_HEIGHTS = "#heights "


@dataclass(frozen=True, slots=True)
class Ground:
    """Where members are sampled: the variables move, and the other symbols are held."""

    points: list[Point]
    variables: frozenset[str]

    def places(self, member: int) -> list[Point]:
        base = self.points[(0, 1, 3, 4)[member] % len(self.points)]
        return [
            base.moved({name: point[name] for name in sorted(self.variables)})
            for point in self.points[:_MOST_PLACES]
        ]


def family_of(tree: Node, constants: frozenset[str]) -> Family:
    return Family(definite(tree), sorted(constants))


def freedom(family: Family, places: list[Point]) -> int:
    """How many of its constants are independent."""
    found = 0
    for constants in map(family.drawn, range(1 if family.is_linear else 4)):
        values = family.values(places, constants)
        known = [p for p, v in zip(places, values, strict=True) if v is not None and abs(v) < 1e30]
        found = max(found, rank(family.tangents(known, constants)) or 0)
    return found


def add_family(writer: Writer, label: str, family: Family, ground: Ground) -> Samples:
    """The rows of heights, to be stored beside the sample points."""
    if family.formula.is_complex or family.formula.is_estimated:
        raise Unsealable("a family with complex numbers or integrals in it has no digest")
    rows, blank = [], [0.0] * len(ground.points)
    with precision(_BITS):
        count = freedom(family, ground.places(0))
        for member in range(_MEMBERS):
            places = ground.places(member)
            heights = _heights(family, places, count, writer.locked(f"{member} seed").hex(), member)
            constants = next(_fits(family, places, heights), None) if heights else None
            if constants is None:
                continue
            rows.append((f"{_HEIGHTS}{label} {member}", (*heights, *blank[len(heights) :])))
            for name, found in _facts(family, places, heights, constants):
                if found and len(found) == 1:
                    writer.add(label, member, name)
                    writer.add(label, member, name, found[0], unlocks=True)
    if not rows:
        raise Unsealable("no member of its family could be worked out")
    writer.add(label, "constants", count)
    writer.add(label, "linear", family.is_linear)
    return tuple(rows)


def _heights(family: Family, places: list[Point], count: int, seed: str, turn: int) -> list[float]:
    """Non-zero at the first places where a member has a modest value."""
    drawn = [size * (1 + chance(f"{seed}|{n}")[0] / 4) for n, size in enumerate(family.drawn(turn))]
    heights = [0.0] * len(places)
    modest = [
        (index, float(value.real))
        for index, value in enumerate(family.values(places, drawn))
        if value is not None and 1e-6 < abs(value) < 1e6
    ]
    # Places where every variable is positive suit `ln r` as well as `ln|r|`.
    modest.sort(key=lambda entry: not _is_positive(places[entry[0]], family))
    for index, value in modest[:count]:
        size, sign, *_ = chance(f"{seed}|at {index}")
        heights[index] = copysign(0.5 + size, sign - 0.5) if family.is_linear else _few(value)
    return heights if len(modest) > count + 1 else []


def _is_positive(place: Point, family: Family) -> bool:
    return all(place[name].real > 0 for name in family.formula.symbols - {*family.constants})


def _few(value: float) -> float:
    return float(f"{value:.3g}")


def _fits(family: Family, places: list[Point], heights: Sequence[float]) -> Iterator[list[arb]]:
    pins = [(place, height) for place, height in zip(places, heights, strict=False) if height]

    def errors(constants: Sequence[arb]) -> list[Ball | None]:
        values = family.values([place for place, _ in pins], constants)
        return [None if v is None else v - h for v, (_, h) in zip(values, pins, strict=True)]

    for turn in range(1 if family.is_linear else _STARTS):
        start = [value * (1, 6)[turn // 4] for value in family.drawn(turn)]
        if (found := solve(errors, start) if pins else start) is not None:
            yield found


def _facts(
    family: Family, places: list[Point], heights: Sequence[float], constants: list[arb]
) -> Iterator[tuple[int, list[str] | None]]:
    for index, value in enumerate(family.values(places, constants)):
        if not heights[index]:
            is_modest = value is not None and 1e-30 < abs(value) < 1e30
            found = cells(value, _CELL_BITS) if is_modest else []
            yield index, None if value is None else found


def match_family(
    digests: Digests, label: str, family: Family, ground: Ground, samples: Samples
) -> Kinship:
    """`FEWER` says only that it has too few constants, not that its members are right."""
    if family.formula.is_complex or family.formula.is_estimated:
        return Kinship.UNDECIDED
    stored = dict(samples)
    found: list[bool | None] = []
    with precision(_BITS):
        for member in range(_MEMBERS):
            if (heights := stored.get(f"{_HEIGHTS}{label} {member}")) is None:
                continue
            places = ground.places(member)
            wanted = digests.count(label, "constants") or 0
            if not found and (own := freedom(family, places)) != wanted:
                return Kinship.FEWER if own < wanted else Kinship.DIFFERENT
            found.append(_has_member(digests, (label, member), family, places, heights))
    if True in found and (False in found or (None in found and not family.is_linear)):
        return Kinship.DIFFERENT if family.is_linear else Kinship.UNDECIDED
    if True in found:
        return Kinship.SAME
    return Kinship.DIFFERENT if False in found else Kinship.UNDECIDED


def fills_its_span(family: Family, variables: frozenset[str], space: Space) -> bool:
    """`A sin(x + B)` takes in every sum of its tangents, but `C^2 x` only half of them."""
    start = {name: Number(f"0.{7 + 4 * place}3") for place, name in enumerate(family.constants)}
    tangents = (
        times(Symbol(n), substitute(s.tree, start))
        for n, s in zip(start, family.slopes, strict=True)
    )
    span = total((substitute(family.formula.tree, start), *tangents))
    return (
        kinship(Family(Formula(span), family.constants), family, variables, space) is Kinship.SAME
    )


def _has_member(
    digests: Digests,
    name: tuple[str, int],
    family: Family,
    places: list[Point],
    heights: Sequence[float],
) -> bool | None:
    result = None
    for constants in _fits(family, places, heights):
        checks = [
            any(digests.has(*name, index, cell) for cell in found)
            for index, found in _facts(family, places, heights, constants)
            if found and digests.has(*name, index)
        ]
        if len(checks) > 1 and all(checks):
            return True
        result = result if all(checks) else False
    return result
