"""Whether two equations, inequalities or systems have the same solutions.

We look for a point that solves one and not the other: at and between the zeros of their sides,
along each symbol in turn, and at the solutions of each system.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations

from flint import arb

from grader.algebra.absorption import hidden_bits
from grader.algebra.balls import Ball, precision
from grader.algebra.build import minus, substitute
from grader.algebra.calculus import DIFFERENTIAL_PREFIX, name_and_orders, worked_out
from grader.algebra.edges import breaks_of, guards_of
from grader.algebra.equality import same_value, space_for
from grader.algebra.evaluate import holds
from grader.algebra.formula import Formula
from grader.algebra.newton import solve
from grader.algebra.normal_form import NormalForm
from grader.algebra.outcome import PROVED, UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.projection import projected
from grader.algebra.proof import in_normal_form
from grader.algebra.sampling import filled_point, stops
from grader.algebra.space import WHOLE_KINDS, Space
from grader.algebra.statements import plain_statement
from grader.algebra.work import OutOfWork, allowance, spend
from grader.algebra.zeros import Line
from grader.syntax.plain import to_plain
from grader.syntax.symbols import Kind
from grader.syntax.tree import (
    IMAGINARY,
    TWO,
    Add,
    Apply,
    Binder,
    Call,
    Logic,
    Mul,
    Node,
    Relation,
    Symbol,
    free_symbols,
    rewrite,
    walk,
)

EXTRA_SOLUTIONS = "It allows values that are not solutions."
_BITS = 384
_MOST_HIDDEN_BITS = 1000
_NEVER_ZERO = (Kind.POSITIVE, Kind.NATURAL)
#: Points of both signs, and a small and a large one.
_BASES = (0, 1, 16, 3, 18)
_FLIPPED = {">": "<", ">=": "<="}
_NOT_ANALYTIC = ("abs", "re", "im", "arg")


def compare_statements(reference: Node, answer: Node, space: Space) -> Outcome:
    """Raises `NotAStatement` for a relation between things that are not numbers."""
    left, right = (worked_out(plain_statement(side)) for side in (reference, answer))
    if left == right:
        return PROVED
    jets = _Jets(space)
    left, right = jets.replace(left), jets.replace(right)
    space = space.variant(kinds=jets.positive)
    with precision(_BITS):
        search = _Search(left, right, space, frozenset(jets.held))
        if search.is_proved():
            return PROVED
        if differing := _different_values(left, right, search.space):
            return differing
        hidden = hidden_bits(search.formulas, search.space.point(0))
    with precision(_BITS + 2 * min(hidden, _MOST_HIDDEN_BITS)):
        outcome = search.run()
        if outcome.equal and hidden > _MOST_HIDDEN_BITS:
            return UNDECIDED
        if outcome.equal and not search.seen[True] and space.positive & search.names:
            # `a + b = 0` and `a + 2b = 0` have no positive solutions, yet nobody calls them equal.
            relaxed = space.variant(kinds=[(name, Kind.REAL) for name in search.names])
            return outcome if _Search(left, right, relaxed, search.held).run().equal else UNDECIDED
        return outcome


def _different_values(left: Node, right: Node, space: Space) -> Outcome | None:
    """`y = f` and `y = g` differ if f and g do, which values show more sharply than roots."""
    if not (_is_equation(left) and _is_equation(right)):
        return None
    (name, wanted), (other, given) = left.children, right.children
    if name != other or not isinstance(name, Symbol) or name in (*walk(wanted), *walk(given)):
        return None
    if name.name in space.ranges or space.kind(name.name) is not Kind.REAL:
        return None
    return different() if same_value(wanted, given, space).point is not None else None


class _Jets:
    """Treats `T(r)`, `T'(r)` and `T(R)` as separate unknowns, as a differential equation does."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.known: list[tuple[Apply, Symbol]] = []
        #: The independent variables. A differential equation says nothing of single values of them.
        self.held: set[str] = set()
        #: The values of functions whose declared range is positive.
        self.positive: list[tuple[str, Kind]] = []

    def replace(self, statement: Node) -> Node:
        return rewrite(statement, self._symbol)

    def _symbol(self, node: Node) -> Node | None:
        if isinstance(node, Binder):
            return node
        if not isinstance(node, Apply):
            return None
        name, orders = name_and_orders(node)
        if any(orders):
            self.held |= free_symbols(node)
        for other, symbol in self.known:
            pairs = zip(other.args, node.args, strict=False)
            if other.name == node.name and all(self._same(*pair) for pair in pairs):
                return symbol
        marks = "'" * orders[0] if len(orders) == 1 else f"^{orders}" * any(orders)
        self.known.append((node, Symbol(to_plain(Apply(f"{name}{marks}", node.args)))))
        if node.name in self.space.positive:
            self.positive.append((self.known[-1][1].name, Kind.POSITIVE))
        return self.known[-1][1]

    def _same(self, left: Node, right: Node) -> bool:
        return left == right or same_value(left, right, self.space).equal


class _Search:
    def __init__(self, left: Node, right: Node, space: Space, held: frozenset[str]) -> None:
        self.formulas = [Formula(left), Formula(right)]
        self.space, self.held = space_for(space, *self.formulas), held
        if self.space.complex:
            self._allow_complex_solutions()
        self.names = self.formulas[0].symbols | self.formulas[1].symbols
        self.moving = sorted(
            name for name in self.names - held if not name.startswith(DIFFERENTIAL_PREFIX)
        )
        edges = dict.fromkeys(edge for formula in self.formulas for edge in formula.edges)
        self.edges = [edge for edge in edges if not self.space.is_positive(edge)]
        self.seen: Counter[bool | None] = Counter()
        #: Whether no zero can have been missed on any line, and no piece of a solution set.
        self.lines_complete, self.cells_complete = True, len(self.moving) < 2

    def _allow_complex_solutions(self) -> None:
        """Otherwise `x = i` and `x = 2i` would be equal, as neither has a real solution."""
        special = [node for formula in self.formulas for node in formula.special]
        names = sorted(self.formulas[0].symbols | self.formulas[1].symbols)
        if any(isinstance(node, Call) and node.name in _NOT_ANALYTIC for node in special):
            parts: dict[str, Node] = {
                name: Add((Symbol(f"re({name})"), Mul((IMAGINARY, Symbol(f"im({name})")))))
                for name in names
                if self.space.kind(name) is Kind.COMPLEX
            }
            self.formulas = [Formula(substitute(f.tree, parts)) for f in self.formulas]
        elif all(node.operators[0] in "!=" for node in special if isinstance(node, Relation)):
            real = [name for name in names if self.space.kind(name) is Kind.REAL]
            self.space = self.space.variant(kinds=[(name, Kind.COMPLEX) for name in real])

    def is_proved(self) -> bool:
        """One comparison each, with sides that differ by a factor that is never zero."""
        left, right = (formula.tree for formula in self.formulas)
        if not (isinstance(left, Relation) and isinstance(right, Relation)):
            return False
        (first, sign), (second, other_sign) = _as_less_than(left), _as_less_than(right)

        def differ_by_a_factor(form: NormalForm) -> bool:
            ratio = form.multiply(form.of(first), form.invert(form.of(second)))
            top, bottom = form.cancelled((form.reduced(ratio[0]), form.reduced(ratio[1])))
            is_plain = form.is_positive_monomial(top) and form.is_positive_monomial(bottom)
            return is_plain and (sign in "!=" or top.leading_coefficient() > 0)

        never_zero = {n for n in self.space.positive if self.space.kind(n) in _NEVER_ZERO}
        never_zero |= {name for name in self.names if name.startswith(DIFFERENTIAL_PREFIX)}
        return (
            sign == other_sign
            and self._hazards(first) == self._hazards(second)
            and bool(in_normal_form(differ_by_a_factor, never_zero, complex=self.space.complex))
        )

    def _hazards(self, side: Node) -> set[Node]:
        """What can leave the side undefined. Among complex numbers, a square root cannot."""
        nodes = [
            n for n in walk(side) if not (self.space.complex and getattr(n, "name", "") == "sqrt")
        ]
        edges = [*guards_of(nodes), *breaks_of(nodes)]
        return {edge for edge in edges if free_symbols(edge) and not self.space.is_positive(edge)}

    def run(self) -> Outcome:
        bases = [filled_point(self.space, index, self.names) for index in _BASES]
        starts = [base.moved({}, snap=True) for base in bases if base is not None]
        starts = starts[:1] if len(self.names) < 2 else starts
        # A whole number cannot be moved to meet an equation, so each likely value is a start.
        for name in self.moving if len(self.moving) > 1 and starts else ():
            if self.space.kind(name) in WHOLE_KINDS:
                starts += self.along(name, starts[0], [minus(Symbol(name), TWO)])[:8]
        if found := self.first_difference(self.along_lines(starts)):
            return found
        if len(self.moving) > 1:
            for points in (self.in_cells, self.at_solutions, self.around_corners):
                with suppress(OutOfWork), allowance(200_000):
                    if found := self.first_difference(points(starts)):
                        return found
                if self.cells_complete and self.lines_complete:
                    break
        return Outcome(Result.EQUAL) if self.is_convincing() else UNDECIDED

    def is_convincing(self) -> bool:
        if self.seen[None] > max(self.seen[True], self.seen[False] // 4) or not self.seen.total():
            return False
        if not self.lines_complete and any(self.is_complex(name) for name in self.moving):
            return False
        return bool(self.seen[True]) or (self.lines_complete and self.cells_complete)

    def first_difference(self, points: Iterator[Point]) -> Outcome | None:
        for point in points:
            spend(2 * sum(formula.size for formula in self.formulas))
            expected, given = (holds(formula.tree, point) for formula in self.formulas)
            if expected is None or given is None:
                self.seen[None] += 1
            elif expected == given:
                self.seen[expected] += 1
            else:
                note = EXTRA_SOLUTIONS if given else "It misses solutions."
                return Outcome(Result.DIFFERENT, point=point, note=note)
        return None

    def is_complex(self, name: str) -> bool:
        return self.space.kind(name) is Kind.COMPLEX

    def along(self, name: str, point: Point, edges: list[Node]) -> list[Point]:
        line = Line(name, point, complex=self.is_complex(name), touching=True).add_all(edges)
        self.lines_complete &= line.complete
        return stops(line, self.space, name, on_places=True)

    def along_lines(self, starts: list[Point]) -> Iterator[Point]:
        for start in starts:
            yield start
            for name in self.moving:
                yield from self.along(name, start, self.edges)

    def around_corners(self, starts: list[Point]) -> Iterator[Point]:
        """From each stop on one line, along every other: finds the hole in `y/x = 1`."""
        turns: list[tuple[str, ...]] = list(permutations(self.moving, 2))
        if len(turns) == 2:
            turns = [(*turn, turn[0]) for turn in turns]
        for start in starts[:2]:
            for turn in turns:
                points = [start]
                for name in turn:
                    points = [stop for at in points for stop in self.along(name, at, self.edges)]
                    yield from points

    def in_cells(self, starts: list[Point]) -> Iterator[Point]:
        levels = projected(self.edges, self.moving) if len(self.moving) < 7 else None
        if levels is not None and starts:
            yield from self.lifted(starts[0], levels, 0)
            self.cells_complete = True

    def lifted(self, point: Point, levels: list[list[Node]], level: int) -> Iterator[Point]:
        for stop in self.along(self.moving[level], point, levels[level]):
            yield from self.lifted(stop, levels, level + 1) if level + 1 < len(levels) else (stop,)

    def at_solutions(self, starts: list[Point]) -> Iterator[Point]:
        systems = [
            [Formula(minus(*part.children)) for part in node.args if _is_equation(part)]
            for formula in self.formulas
            for node in walk(formula.tree)
            if isinstance(node, Logic) and node.name == "and"
        ]
        for start in starts:
            for system in systems:
                if len(system) > 1 and (found := self.solution(system, start)):
                    yield found

    def solution(self, system: list[Formula], start: Point) -> Point | None:
        def errors(values: Sequence[arb]) -> list[Ball | None]:
            point = start.moved(dict(zip(self.moving, values, strict=True)), snap=False)
            return [equation.at(point) for equation in system]

        values = solve(errors, [start[name].real for name in self.moving])
        if values is None:
            return None
        snapped = [arb(0) if value.contains(0) else value for value in values]
        point = start.moved(dict(zip(self.moving, snapped, strict=True)))
        return point if self.space.allows(point, self.moving) else None


def _is_equation(node: Node) -> bool:
    return isinstance(node, Relation) and node.operators == ("=",)


def _as_less_than(relation: Relation) -> tuple[Node, str]:
    sign, (left, right) = relation.operators[0], relation.operands
    return (minus(right, left), _FLIPPED[sign]) if sign in _FLIPPED else (minus(left, right), sign)
