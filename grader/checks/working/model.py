"""The true solution of a differential equation, at values chosen once for all pages."""

from collections.abc import Iterator
from itertools import permutations

from grader.algebra.balls import Ball, Undefined
from grader.algebra.build import minus, substitute, times
from grader.algebra.calculus import name_and_orders, worked_out
from grader.algebra.point import Point
from grader.algebra.space import MODERATE_POINTS
from grader.algebra.statements import both_signs
from grader.algebra.work import Undecidable
from grader.checks.working.claims import equation_sides
from grader.checks.working.course import Task
from grader.checks.working.fitting import Draw, Gap, Sample
from grader.checks.working.forms import Described, Form, jet, order_in, with_jets
from grader.checks.working.gaps import gap_of, is_affine, tidied, with_real_logarithms
from grader.checks.working.glossary import renamed_apart
from grader.syntax.tree import (
    INFINITY,
    ZERO,
    Apply,
    Call,
    Derivative,
    Group,
    Limit,
    Node,
    Relation,
    Subs,
    Symbol,
    free_symbols,
    is_statement,
    ungrouped,
    walk,
)

_DRAWS = 3
_PLACES = 7
_OWN = "#true "


class Model:
    """Holds trees and values only, so that no page can leave work behind for another."""

    def __init__(self, task: Task, unknown: Apply) -> None:
        self.task, self.unknown = task, unknown
        self.arguments = sorted(free_symbols(unknown))
        derivatives = (n for n in walk(task.equation or unknown) if isinstance(n, Derivative))
        by = sorted({node.variable for node in derivatives} & {*self.arguments})
        self.variable = by[0] if by else str(getattr(unknown.args[0], "name", ""))
        #: Those that vary. The `p` of a Laplace transform is only a parameter.
        self.variables = by or self.arguments
        sides = task.equation and len(self.variables) == 1 and equation_sides(task.equation)
        self.equation = self.in_jets(self.gap(*sides)) if sides else None
        self.conditions = [gap for tree in task.conditions for gap in self._condition(tree)]
        self.solutions = [
            self.in_jets(self._solution(option))
            for reference in task.references
            for option in _options(reference)
        ]
        self.choices = [
            (place, *choice)
            for place, tree in enumerate(self.solutions)
            for choice in self._choices(tree, _DRAWS if not place else 2)
        ]
        if not self.choices:
            raise Undecidable
        tree = self.solutions[0]
        own = frozenset(_OWN + name for name in task.constants)
        self.freedom = Form(tree, self.variable, own).freedom(self.choices[0][2])

    def gap(self, left: Node, right: Node) -> Node:
        return gap_of(with_real_logarithms(left), with_real_logarithms(right), self.variable)

    def in_jets(self, tree: Node) -> Node:
        return with_jets(tree, self.unknown, self.variable)

    def form(self, tree: Node, constants: frozenset[str] = frozenset()) -> Form:
        return Form(tree, self.variable, constants)

    def true_draws(self) -> list[Draw]:
        forms = [{0: self.form(tree)} for tree in self.solutions]
        return [
            draw.with_function(Described(forms[place], self.unknown, branch))
            for place, branch, draw in self.choices
        ]

    def homogeneous(self) -> Node | None:
        """The equation without its forcing term, if it is linear."""
        if self.equation is None:
            return None
        jets = [jet(order) for order in range(order_in(self.equation) + 1)]
        if not is_affine(self.equation, frozenset(jets)):
            return None
        return minus(self.equation, tidied(substitute(self.equation, dict.fromkeys(jets, ZERO))))

    def places_in(self, tree: Node) -> list[Node]:
        """The values of the variable at which a worked-out tree takes the unknown."""
        along = self.unknown.args.index(Symbol(self.variable))
        uses = (node for node in walk(tree) if isinstance(node, Apply))
        places = (use.args[along] for use in uses if name_and_orders(use)[0] == self.unknown.name)
        return [place for place in dict.fromkeys(places) if place != Symbol(self.variable)]

    def _solution(self, reference: Node) -> Node:
        sides = equation_sides(reference) if is_statement(reference) else (self.unknown, reference)
        if sides is None:
            raise Undecidable
        return renamed_apart(worked_out(minus(*sides)), self.task.constants, _OWN)

    def _condition(self, tree: Node) -> list[Node]:
        if not isinstance(tree, Relation):
            return []
        if set(tree.operators) == {"="}:
            return [self.gap(_at_limit(tree.operands[0]), side) for side in tree.operands[1:]]
        bounded = tree.operands[0]
        if tree.operands[-1] != INFINITY or not (
            isinstance(bounded, Call) and bounded.name == "abs"
        ):
            return []
        # A function that stays finite at a singular point has (x - a) T' → 0 there.
        x, slope = Symbol(self.variable), Derivative(self.unknown, self.variable)
        places = self.places_in(worked_out(_at_limit(bounded.args[0])))
        return [
            worked_out(Subs(slope, x.name, (at,)))
            if at == INFINITY
            else Limit(worked_out(times(minus(x, at), slope)), x.name, (at,))
            for at in places
        ]

    def _choices(self, solution: Node, count: int) -> list[tuple[int, Draw]]:
        """Draws that put the parameters in as many orders as they can: T₀ may be below T∞."""
        names = sorted(self.task.given - {*self.variables, self.unknown.name})
        usable = list(self._usable(solution, names))
        chosen: list[tuple[int, Draw]] = []
        seen: set[tuple[str, str]] = set()
        orders = [
            {(a, b) for a, b in permutations(names, 2) if draw.base[a].real < draw.base[b].real}
            for _, draw in usable
        ]
        while usable and len(chosen) < count:
            best = max(range(len(usable)), key=lambda n: len(orders[n] - seen) * bool(chosen))
            seen |= orders.pop(best)
            chosen.append(usable.pop(best))
        return chosen

    def _usable(self, solution: Node, names: list[str]) -> Iterator[tuple[int, Draw]]:
        form, space = self.form(solution), self.task.space
        for index in range(MODERATE_POINTS):
            base = Sample(Point(space.point(index).draw, index), self.unknown.name, None)
            base.complex = any(term.is_complex for term in form.prolonged(0).terms)
            try:
                base.update({name: base[name] for name in names})
            except Undefined:
                continue
            for name in self.variables:
                base.pop(name, None)
            places = tuple(self._places(form, base))
            if len(places) >= _PLACES:
                draw = Draw(base, places[:_PLACES])
                yield self._branch(form, draw), draw

    def _places(self, form: Form, base: Sample) -> Iterator[dict[str, Ball]]:
        found = 0
        for index in (0, *range(2, MODERATE_POINTS), 1, *range(-1, -7, -1)):
            drawn = Point(base.draw, index)
            drawn.update(base)
            try:
                # Off the round and the shared values, where a wrong formula may agree by chance.
                place = {name: (drawn[name] * 0.9921).mid() for name in self.variables}
            except Undefined:
                continue
            # An integral costs too much to try at every place.
            is_dear = form.is_explicit and form.prolonged(0).is_estimated
            if found < _PLACES and (is_dear or form.tops(base.moved(place))):
                found += 1
                yield place

    def _branch(self, form: Form, draw: Draw) -> int:
        """Which root of an implicit solution meets the conditions."""
        for branch in range(0 if form.is_explicit else 3):
            trial = draw.with_function(Described({0: form}, self.unknown, branch))
            if all(Gap(condition).holds(trial) for condition in self.conditions):
                return branch
        return 0


def _options(reference: Node) -> list[Node]:
    reference = ungrouped(reference)
    return list(reference.items) if isinstance(reference, Group) else both_signs(reference)


def _at_limit(node: Node) -> Node:
    """The unknown takes its limit anyway, wherever it has no value."""
    return Subs(node.body, node.variable, node.limits) if isinstance(node, Limit) else node
