"""The places along one symbol, the others held still, where formulas are zero."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cmp_to_key
from itertools import pairwise

from flint import arb, ctx

from grader.algebra.balls import Ball, Undefined, half_to, widened
from grader.algebra.calculus import NotWorkedOut, differentiate
from grader.algebra.formula import Formula
from grader.algebra.point import Point, chance
from grader.algebra.polynomials import NotPolynomial, coefficients, roots
from grader.algebra.work import spend
from grader.syntax.tree import Call, Div, Mul, Neg, Node, Pow, free_symbols

_MOST_CROSSINGS = 10
_NEAR = [0.37 * step + 0.013 for step in range(1, 36)]
_FAR = [0.1, 0.03, 1e-2, 1e-3, 1e-6, 1e-12, 1e-50, 1e-300, 17, 23, 33, 50, 101, 300, 1e3, 3e3, 1e4]
_SIZES = sorted([*_NEAR, *_FAR, 1e5, 1e6, 1e9, 1e15, 1e50, 1e300])
_GRID = [arb(-size) for size in reversed(_SIZES)] + [arb(size) for size in _SIZES]


@dataclass
class Line:
    """Collects the zeros along one symbol. Zero itself is always among the places."""

    name: str
    point: Point
    complex: bool = False
    #: Whether to look also where a formula only touches zero.
    touching: bool = False
    places: list[Ball] = field(default_factory=lambda: [arb(0)])
    #: False once a formula had to be scanned, which can miss zeros.
    complete: bool = True

    def add(self, node: Node) -> None:
        spend(30)
        if self.name not in free_symbols(node):
            return
        if type(node) in (Mul, Div, Neg) or (type(node) is Call and node.name in ("abs", "sqrt")):
            for child in node.children:
                self.add(child)
        elif type(node) is Pow:
            self.add(node.base)
        else:
            try:
                terms = coefficients(node, self.name, self.point)
                self.places += roots(terms, complex=self.complex)
            except NotPolynomial:
                self.complete = False
                self._scan(node)
            except Undefined:
                return

    def add_all(self, nodes: Iterable[Node]) -> "Line":
        """Inner formulas come later in a walk and should go first: they guide the scans."""
        for node in reversed(list(nodes)):
            self.add(node)
        return self

    def sorted_places(self) -> list[arb]:
        real = [place.real for place in self.places if place.is_finite() and place.imag.contains(0)]
        kept: list[arb] = []
        for place in in_order(real):
            if not kept or not kept[-1].overlaps(place):
                kept.append(place)
            elif place.rad() < kept[-1].rad():
                kept[-1] = place
        return kept

    def _scan(self, node: Node) -> None:
        known = self.sorted_places()
        beside = [place.mid() * (1 + side * half_to(40)) for place in known for side in (1, -1)]
        grid = in_order([place.mid() for place in (*_GRID, *beside, *between(known))])
        self.places += _crossings(_Along(node, self.name, self.point), grid)
        if self.touching:
            try:
                slope = differentiate(node, self.name)
            except NotWorkedOut:
                return
            self.places += _crossings(_Along(slope, self.name, self.point), grid)


def in_order(places: Iterable[arb]) -> list[arb]:
    def order(left: arb, right: arb) -> int:
        return int(left.mid() > right.mid()) - int(left.mid() < right.mid())

    return sorted(places, key=cmp_to_key(order))


def between(places: list[arb], seed: str = "") -> Iterator[arb]:
    """An unremarkable value in each gap between these sorted places, and beyond each end."""
    share = 0.3 + 0.4 * chance(seed)[0]
    if places:
        yield (places[0] - (abs(places[0]) + 2) * share).mid()
        for lower, upper in pairwise(places):
            yield (lower + (upper - lower) * share).mid()
        yield (places[-1] + (abs(places[-1]) + 2) * share).mid()


class _Along:
    def __init__(self, node: Node, name: str, point: Point) -> None:
        self.formula, self.name, self.point = Formula(node), name, point.moved({}, snap=False)

    def __call__(self, place: arb) -> arb | None:
        self.point[self.name] = place
        found = self.formula.at(self.point)
        return found.real if found is not None and found.is_finite() else None


def _crossings(function: _Along, grid: list[arb]) -> list[Ball]:
    heights = [(place, function(place)) for place in grid]
    signed = [(place, h) for place, h in heights if h is None or not h.contains(0)]
    brackets = [
        (left, right, low, high)
        for (left, low), (right, high) in pairwise(signed)
        if low is not None and high is not None and low * high < 0 and left * right > 0
    ]
    brackets.sort(key=lambda bracket: abs(float(bracket[0])))
    found = (_narrowed(function, *bracket) for bracket in brackets[:_MOST_CROSSINGS])
    return [root for root in found if root is not None]


def _narrowed(function: _Along, left: arb, right: arb, low: arb, high: arb) -> Ball | None:
    """The root in this bracket, by halving and then by secants. None for a pole or a jump."""
    goal = half_to(ctx.prec * 3 // 4)
    start = abs(low).max(abs(high))
    last = ((left, low), (right, high))
    for _ in range(120):
        (x0, y0), (x1, y1) = last
        guess = (x1 - y1 * (x1 - x0) / (y1 - y0)).mid()
        is_close = right - left < abs(left) / 64
        if is_close and abs(guess - x1) < abs(x1) * goal:
            return widened(guess, 256 * abs(x1) * goal)
        if not (is_close and left < guess < right):
            is_wide = not 0.25 < right / left < 4
            guess = ((left * right).sqrt() * left.sgn() if is_wide else (left + right) / 2).mid()
        height = function(guess)
        if height is None or (is_close and abs(height) > 4 * start):
            return None
        if height.contains(0):
            return widened(guess, 256 * abs(guess) * goal)
        if height * low > 0:
            left, low = guess, height
        else:
            right = guess
        last = ((x1, y1), (guess, height))
    return None
