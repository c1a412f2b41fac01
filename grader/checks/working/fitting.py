"""Tests equations on a known function, and finds the constants that make them true."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from flint import arb

from grader.algebra.balls import UNKNOWN, Ball, half_to, precision
from grader.algebra.build import written_terms
from grader.algebra.exact import ball
from grader.algebra.formula import Formula
from grader.algebra.newton import solve
from grader.algebra.point import Point, chance
from grader.checks.working.gaps import is_affine
from grader.syntax.tree import (
    Apply,
    Binder,
    Integral,
    Node,
    Symbol,
    contains,
    rewrite,
)

BITS = 384
_ROUGH_BITS = 112
#: A gap counts as none below this share of the terms, or below this size.
_RELATIVE_BITS, _ABSOLUTE_BITS = 50, 70
_STARTS = 6

#: The value of the unknown function or of a derivative, from the orders and the arguments.
Function = Callable[["Sample", Sequence[int], Sequence[Ball]], Ball]


class Sample(Point):
    """A point at which the unknown is a given function."""

    __slots__ = ("function", "unknown")

    def __init__(self, point: Point, unknown: str, function: Function | None) -> None:
        super().__init__(point.draw, point.index, complex=point.complex)
        self.update(point)
        self.unknown, self.function = unknown, function

    def moved(self, values: Mapping[str, Ball], *, snap: bool | None = None) -> "Sample":
        sample = Sample(self, self.unknown, self.function)
        sample.update(values)
        return sample

    def undefined_function(self, name: str, orders: Sequence[int], args: Sequence[Ball]) -> Ball:
        if name == self.unknown and self.function:
            return self.function(self, orders, args)
        return super().undefined_function(name, orders, args)


@dataclass(frozen=True, slots=True)
class Draw:
    """Values for the parameters and constants, and several for the variables."""

    base: Sample
    places: tuple[Mapping[str, Ball], ...]

    def with_values(self, values: Mapping[str, Ball]) -> "Draw":
        return replace(self, base=self.base.moved(values))

    def with_function(self, function: Function) -> "Draw":
        return replace(self, base=Sample(self.base, self.base.unknown, function))


class Gap:
    """A formula that should be zero."""

    def __init__(self, tree: Node, slack: Fraction = Fraction(0)) -> None:
        self.tree, self.slack = tree, slack
        self.terms = [Formula(term) for term in written_terms(tree)]
        self.symbols = frozenset().union(*(term.symbols for term in self.terms))
        self.is_estimated = any(term.is_estimated for term in self.terms)
        # A fit moves the constants many times, and the integrals seldom depend on them.
        slots = _slots_for_integrals(tree) if self.is_estimated else {}
        self._integrals = {slot.name: Formula(node) for node, slot in slots.items()}
        self._terms = self.terms
        if slots:
            self._terms = [Formula(rewrite(term.tree, slots.get)) for term in self.terms]
        self._known: dict[tuple[str, ...], Ball | None] = {}

    def _integral(self, slot: str, point: Point) -> Ball:
        formula = self._integrals[slot]
        key = (slot, *(point[name].mid().str(40) for name in sorted(formula.symbols)))
        if key not in self._known:
            self._known[key] = formula.at(point)
        return UNKNOWN if (value := self._known[key]) is None else value

    def _values(self, point: Point) -> list[Ball] | None:
        values = []
        if self._integrals:
            point = point.moved({slot: self._integral(slot, point) for slot in self._integrals})
        for term in self._terms:
            if (value := term.at(point)) is None or not value.is_finite():
                return None
            values.append(value)
        return values

    def at(self, point: Point) -> Ball | None:
        values = self._values(point)
        return None if values is None else sum(values, arb(0))

    def is_closed(self, point: Point) -> bool | None:
        """None where it has no value, or too vague a one."""
        if (values := self._values(point)) is None:
            return None
        gap, scale = abs(sum(values, arb(0))), sum(map(abs, values), arb(0)).mid()
        allowed = scale * (half_to(_RELATIVE_BITS) + ball(self.slack)) + half_to(_ABSOLUTE_BITS)
        if gap > allowed:
            return False
        return True if gap.rad() < (scale + 1) * half_to(20) else None

    def points(self, draw: Draw, most: int) -> list[Sample]:
        if not self.symbols & draw.places[0].keys():
            return [draw.base]
        return [draw.base.moved(place) for place in draw.places[:most]]

    def holds(self, draw: Draw, fitted: int = 0) -> bool | None:
        """With more points than the constants that were fitted to them."""
        seen = 0
        points = self.points(draw, len(draw.places))
        for point in points:
            if (closed := self.is_closed(point)) is False:
                return False
            seen += bool(closed)
            if seen >= min(fitted + 2 - self.is_estimated, len(points)):
                return True
        return True if seen > fitted else None


def _slots_for_integrals(tree: Node) -> dict[Node, Symbol]:
    """For the definite ones that are inside no other operator, and free of the unknown."""
    slots: dict[Node, Symbol] = {}

    def note(node: Node) -> Node | None:
        if type(node) is Integral and node.limits and not contains(node, Apply):
            slots.setdefault(node, Symbol(f"#integral {len(slots)}"))
        return node if isinstance(node, Binder) else None

    rewrite(tree, note)
    return slots


def arbitrary(names: Sequence[str], turn: int) -> dict[str, Ball]:
    """Unremarkable values: all positive at first, then of mixed signs, then larger."""
    values: dict[str, Ball] = {}
    for name in names:
        size, sign, *_ = chance(f"{name}|fit|{turn}")
        is_negative = turn % 3 == 1 or (turn % 3 == 2 and sign < 0.5)
        values[name] = arb((0.3 + 1.5 * size) * (-1 if is_negative else 1) * (1, 8)[turn // 3 % 2])
    return values


def fitted(gaps: Sequence[Gap], names: Sequence[str], draw: Draw) -> Draw | None:
    """The draw with values for these names that close every gap."""
    is_linear = all(is_affine(gap.tree, frozenset(names)) for gap in gaps)
    for turn in range((1 if is_linear else _STARTS) if names else 0):
        start = draw.with_values(arbitrary(names, turn))
        rows = [
            (gap, point)
            for gap in gaps
            for point in _where_defined(gap, start, len(names))[: len(names)]
        ]
        if rows and (values := solved(rows, names)) is not None:
            found = draw.with_values(values)
            if all(gap.holds(found, len(names)) for gap in gaps):
                return found
    return None


def _where_defined(gap: Gap, draw: Draw, count: int) -> list[Sample]:
    return [point for point in gap.points(draw, count + 2) if gap.at(point) is not None]


def solved(rows: Sequence[tuple[Gap, Sample]], names: Sequence[str]) -> dict[str, Ball] | None:
    """Values near those that the points have, which close each gap at its point."""
    # A condition at a singular point, C/r² as r → 0, would otherwise drown the rest.
    scales = [1 + abs(gap.at(point) or arb(0)).mid() for gap, point in rows]

    def errors(values: Sequence[arb]) -> list[Ball | None]:
        given = dict(zip(names, values, strict=True))
        found = (gap.at(point.moved(given)) for gap, point in rows)
        return [None if v is None else v / scale for v, scale in zip(found, scales, strict=True)]

    # An integral is only estimated, so no more can be asked of the fit.
    with precision(_ROUGH_BITS if any(gap.is_estimated for gap, _ in rows) else BITS):
        values = solve(errors, [rows[0][1][name].real for name in names])
    if values is None:
        return None
    tidy = (arb(0) if abs(value) < half_to(_ABSOLUTE_BITS) else value.mid() for value in values)
    return dict(zip(names, tidy, strict=True))
