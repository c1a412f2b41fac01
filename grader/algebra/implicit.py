"""A function that is given by an equation, such as `x^2 + y^2 = C`, in a differential equation."""

from collections import Counter
from collections.abc import Iterator

from grader.algebra.balls import precision
from grader.algebra.build import minus, negated, over, substitute, times, total
from grader.algebra.calculus import differentiate, name_and_orders, worked_out
from grader.algebra.equality import same_value, space_for
from grader.algebra.evaluate import holds
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.sampling import filled_point
from grader.algebra.space import Space
from grader.algebra.work import Undecidable, spend
from grader.algebra.zeros import Line
from grader.syntax.tree import ZERO, Apply, Node, Relation, Symbol, free_symbols, rewrite, walk

HEIGHT = Symbol("#height")
_BITS = 384
_ENOUGH = 12


def as_curve(equation: Relation, unknown: Node) -> Node:
    """The formula that is zero on the curve, with `HEIGHT` for the unknown."""
    sides = minus(*map(worked_out, equation.operands))
    return rewrite(sides, lambda node: HEIGHT if node == unknown else None)


def solved_if_linear(curve: Node, space: Space) -> Node | None:
    """The unknown's value, where the curve is linear in it."""
    slope = differentiate(curve, HEIGHT.name)
    if HEIGHT.name in free_symbols(slope) or same_value(ZERO, slope, space).equal:
        return None
    return over(negated(substitute(curve, {HEIGHT.name: ZERO})), slope)


class Curve:
    def __init__(self, curve: Node, unknown: Apply, space: Space) -> None:
        self.curve, self.unknown, self.space = curve, unknown, space
        self.variables = [arg.name for arg in unknown.args if isinstance(arg, Symbol)]

    def _slope(self, node: Node, name: str) -> Node:
        """The derivative along the curve."""
        rise = over(differentiate(self.curve, name), differentiate(self.curve, HEIGHT.name))
        along = times(differentiate(node, HEIGHT.name), negated(rise))
        return total((differentiate(node, name), along))

    def _on_curve(self, statement: Node) -> tuple[Node, Node]:
        """The statement and the curve, both in terms of `HEIGHT` at the statement's one place."""
        statement = worked_out(statement)
        uses = [
            node
            for node in walk(statement)
            if isinstance(node, Apply) and name_and_orders(node)[0] == self.unknown.name
        ]
        if len({use.args for use in uses}) != 1:
            raise Undecidable
        place = dict(zip(self.variables, uses[0].args, strict=True))

        def value(node: Node) -> Node | None:
            if not isinstance(node, Apply) or node not in uses:
                return None
            result: Node = HEIGHT
            for name, order in zip(self.variables, name_and_orders(node)[1], strict=True):
                for _ in range(order):
                    result = self._slope(result, name)
            return substitute(result, place)

        return rewrite(statement, value), substitute(self.curve, place)

    def satisfies(
        self, statement: Node, constants: frozenset[str], *, every_branch: bool
    ) -> Outcome:
        """A condition picks one branch of the curve, but the equation must hold on all of them."""
        test, curve = (Formula(part) for part in self._on_curve(statement))
        space = space_for(self.space, test, curve)
        names = test.symbols | curve.symbols | {HEIGHT.name}
        movable = [HEIGHT.name, *sorted(constants & curve.symbols)[: int(every_branch)]]
        seen: Counter[bool] = Counter()
        with precision(_BITS):
            for index in range(2 * _ENOUGH):
                if seen.total() >= _ENOUGH:
                    break
                if (base := filled_point(space, index, names)) is None:
                    continue
                points = _points_on(curve, base.moved({}, snap=True), movable)
                truths = [truth for point in points if (truth := _truth(test, point)) is not None]
                seen.update(truths if every_branch or not truths else [any(truths)])
        if seen[False]:
            return different()
        return Outcome(Result.EQUAL) if seen[True] >= 3 else UNDECIDED


def _points_on(curve: Formula, base: Point, movable: list[str]) -> Iterator[Point]:
    for name in movable:
        for place in Line(name, base).add_all([curve.tree, *curve.edges]).sorted_places()[:8]:
            point = base.moved({name: place})
            height = curve.at(point)
            if height is not None and height.is_zero():
                yield point


def _truth(test: Formula, point: Point) -> bool | None:
    """None where the curve is vertical, or the statement is otherwise undefined."""
    spend(2 * test.size)
    if any(Formula(side).at(point) is None for side in test.tree.children):
        return None
    return holds(test.tree, point)
