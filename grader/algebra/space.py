"""The values that symbols may take, and seeded points among them."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil, floor

from flint import acb, arb

from grader.algebra.balls import PRECISION, Ball, Undefined, as_real, precision
from grader.algebra.calculus import DIFFERENTIAL_PREFIX
from grader.algebra.evaluate import value
from grader.algebra.exact import ball, midpoint
from grader.algebra.point import Point, chance
from grader.algebra.work import allowance
from grader.syntax.parser import parse
from grader.syntax.scope import Scope
from grader.syntax.symbols import Kind
from grader.syntax.tree import (
    INFINITY,
    Add,
    Call,
    Constant,
    Div,
    Mul,
    Node,
    Number,
    Pow,
    Symbol,
    free_symbols,
)

#: Points below this index have values of about 1. Later ones range over many powers of ten.
MODERATE_POINTS = 12
#: From this index on, a whole number may be too large to be the limit of a sum.
FAR_WHOLE_NUMBERS = 42
WHOLE_KINDS = (Kind.INTEGER, Kind.NATURAL)
_FLOORS = {Kind.POSITIVE: 0, Kind.NONNEGATIVE: 0, Kind.NATURAL: 1}
_SCALES = (1, 4, 1 / 8, 16, 1, 1 / 64, 128, 8, 1 / 4096, 2048, 1, 2**20)
_ROUND_NUMBERS = (2, 3, 5, 1, 4, 7, 6, 10, 8, 9)


class Space:
    def __init__(
        self, scope: Scope, *, complex: bool = False, kinds: Iterable[tuple[str, Kind]] = ()
    ) -> None:
        """`kinds` overrides the declarations. May raise `ReadError` for a range."""
        self.scope, self._overrides = scope, tuple(kinds)
        self.kinds = {name: entry.kind for name, entry in scope.declared.items()} | dict(kinds)
        self.complex = complex
        self.ranges = {
            name: (parse(entry.range[0], scope), parse(entry.range[1], scope))
            for name, entry in scope.declared.items()
            if entry.range and name not in dict(self._overrides)
        }
        self.positive = {name for name, kind in self.kinds.items() if kind in _FLOORS}
        for _ in self.ranges:
            self.positive |= {
                name
                for name, (lower, _) in self.ranges.items()
                if isinstance(lower, Number) or self.is_positive(lower)
            }
        self._order = {name: n for n, name in enumerate(sorted({*scope.declared, *scope.seen}))}
        self._points: dict[int, Point] = {}
        self._variants: dict[object, Space] = {}

    def variant(self, *, complex: bool = False, kinds: Iterable[tuple[str, Kind]] = ()) -> "Space":
        key = (complex or self.complex, (*self._overrides, *sorted(kinds)))
        if key == (self.complex, self._overrides):
            return self
        if key not in self._variants:
            if len(self._variants) > 64:
                self._variants.clear()
            self._variants[key] = Space(self.scope, complex=key[0], kinds=key[1])
        return self._variants[key]

    def kind(self, name: str) -> Kind:
        return self.kinds.get(name, Kind.REAL)

    def circular_range(self) -> str | None:
        """A symbol whose range depends, in the end, on itself."""
        for name in self.ranges:
            reached = {name}
            for _ in self.ranges:
                ends = (end for other in reached for end in self.ranges.get(other, ()))
                needed = frozenset().union(*map(free_symbols, ends))
                if name in needed:
                    return name
                reached |= needed
        return None

    def is_positive(self, node: Node) -> bool:
        """Whether its shape alone shows that it is positive, isolated points aside."""
        match node:
            case Symbol(name):
                return name in self.positive
            case Number():
                return node.value > 0
            case Constant(name):
                return name in ("pi", "e")
            case Add() | Mul() | Div():
                return all(map(self.is_positive, node.children))
            case Pow(base):
                return self.is_positive(base) and not self.complex
            case Call("exp" | "cosh"):
                return not self.complex
            case Call("sqrt" | "sinh" | "tanh" | "atan", (argument,)):
                return self.is_positive(argument)
        return False

    def point(self, index: int) -> Point:
        """The same values for an index, whatever is compared. Round ones for a negative index."""
        if index not in self._points or len(self._points[index]) > 1000:
            self._points[index] = Point(self._draw, index, complex=self.complex, key=(self, index))
        return self._points[index]

    def bounds(self, name: str, point: Point) -> tuple[arb, arb]:
        kind = self.kind(name)
        lower = arb(_FLOORS[kind]) if kind in _FLOORS else arb.neg_inf()
        upper = arb(0) if kind is Kind.NEGATIVE else arb.pos_inf()
        if name in self.ranges:
            first, last = self.ranges[name]
            start = as_real(value(first, point))
            end = arb.pos_inf() if last == INFINITY else as_real(value(last, point))
            lower, upper = start if start > lower else lower, end if end < upper else upper
        return lower, upper

    def allows(self, point: Point, names: Iterable[str]) -> bool:
        try:
            return all(self._allows(name, point) for name in {*names, *self.ranges} & point.keys())
        except Undefined:
            return False

    def _allows(self, name: str, point: Point) -> bool:
        kind, given = self.kind(name), point[name]
        if kind is Kind.COMPLEX:
            return True
        given = as_real(given)
        lower, upper = self.bounds(name, point)
        if given < lower or given > upper or (kind in WHOLE_KINDS and not given.contains_integer()):
            return False
        return not (kind in (Kind.POSITIVE, Kind.NEGATIVE) and given.contains(0))

    def _draw(self, point: Point, name: str) -> Ball:
        # Drawn values are kept, so neither the caller's precision nor its meter may show in them.
        with precision(PRECISION), allowance(apart=True):
            lower, upper = self.bounds(name, point)
            if lower > upper:
                raise Undefined
            kind = self.kind(name)
            if kind in WHOLE_KINDS:
                return arb(_whole_number(name, point.index, lower, upper))
            if point.index < 0:
                return self._round(name, -point.index - 1, lower, upper)
            real = _real_number(name, point.index, lower, upper)
            if kind is Kind.COMPLEX and point.index % 4 != 3:
                return acb(real, _real_number(name + "|imaginary", point.index + 1, lower, upper))
            return real

    def _round(self, name: str, turn: int, lower: arb, upper: arb) -> arb:
        place = self._order.get(name, int(10 * chance(name)[0]))
        guess = _ROUND_NUMBERS[(place + 3 * turn) % len(_ROUND_NUMBERS)]
        for option in (-guess, guess) if turn % 3 == 1 else (guess, -guess):
            if lower < option < upper:
                return arb(option)
        start = midpoint(lower if lower.is_finite() else upper - 2 * abs(upper) - 2)
        end = midpoint(upper if upper.is_finite() else lower + 2 * abs(lower) + 2)
        if start is None or end is None:
            raise Undefined
        return ball(roundest(start, end))


def roundest(start: Fraction, end: Fraction) -> Fraction:
    """A number with few figures that lies strictly between these."""
    middle = (start + end) / 2
    step = Fraction(10) ** len(str(ceil(min(max(abs(start), abs(end)), Fraction(10**50)))))
    for _ in range(120):
        near = round(middle / step) * step
        if start < near < end:
            return near
        step /= 10
    return middle


def _real_number(name: str, index: int, lower: arb, upper: arb) -> arb:
    size, sign, scale, *_ = chance(f"{name}|{index}")
    turn = int(scale * len(_SCALES)) if index % 2 else index // 2 % len(_SCALES)
    scale = 1 if index < MODERATE_POINTS else _SCALES[turn]
    if lower.is_finite() and upper.is_finite():
        share = 0.1 + 0.8 * size if index < MODERATE_POINTS else size / max(scale, 1)
        return (lower + (upper - lower) * (share if sign < 0.5 else 1 - share)).mid()
    # Products of floats and powers of two are the same on every machine; exp and pow are not.
    distance = arb((0.25 + 2.25 * size) * scale)
    if lower.is_finite() or upper.is_finite():
        return (lower + distance if lower.is_finite() else upper - distance).mid()
    is_positive = index in (0, 2) or name.startswith(DIFFERENTIAL_PREFIX)
    return distance if is_positive or (index != 1 and index % 8 != 7 and sign < 0.5) else -distance


def _whole_number(name: str, index: int, lower: arb, upper: arb) -> int:
    """Every small value comes up in turn, and now and then a larger one."""
    start, end = midpoint(lower), midpoint(upper)
    first = ceil(start) if start is not None else -6 if end is None else floor(end) - 12
    last = floor(end) if end is not None else first + 12
    if first > last:
        raise Undefined
    offset, stride, far, *_ = chance(name if 0 <= index < 26 else f"{name}|{index}")
    if index >= 26:
        reach = 60 if index < FAR_WHOLE_NUMBERS else 10 ** min(index - FAR_WHOLE_NUMBERS + 3, 9)
        if start is not None and end is not None:
            reach = last - first + 1
        is_down = start is None and (end is not None or offset < 0.4)
        return last - int(far * reach) if is_down else first + int(far * reach)
    if index < 1 and first <= 2 and last >= 5:
        return 2 + int(4 * offset)
    step = 1 + int(12 * stride)
    return first + (int(13 * offset) + abs(index) * step + index // 13) % 13 % (last - first + 1)
