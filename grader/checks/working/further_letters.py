"""The letters on a page of algebra that the problem lacks, and that no definition explains."""

from typing import TYPE_CHECKING

from flint import fmpq, fmpq_mat

from grader.algebra.build import minus, negated, over, substitute
from grader.algebra.calculus import differentiate, worked_out
from grader.algebra.exact import number, rational_value
from grader.checks.working.claims import HOLDS, Claim, equation_sides
from grader.checks.working.gaps import is_affine
from grader.checks.working.glossary import names_in
from grader.checks.working.statements import is_equivalent
from grader.syntax.tree import (
    ONE,
    ZERO,
    Apply,
    Derivative,
    Node,
    Number,
    Symbol,
    contains,
    free_symbols,
    rewrite,
)

if TYPE_CHECKING:
    from grader.checks.working.algebraic import Algebraic

_MOST_COEFFICIENTS = 6


class FurtherLetters:
    def __init__(self, course: "Algebraic", trees: list[Node]) -> None:
        self.course, self.glossary = course, course.glossary
        self.gaps = [minus(*sides) for tree in trees if (sides := equation_sides(tree))]

    def of(self, tree: Node) -> frozenset[str]:
        return self.course.strangers(names_in(self.course.spelt(tree)))

    def with_rates_named(self, tree: Node) -> Node:
        """Beside `T = f(x)` at one instant, ∂T/∂t is not zero, but a further letter."""

        def named(node: Node) -> Node | None:
            if type(node) is not Derivative or type(node.body) is not Apply:
                return None
            known = {*free_symbols(node.body), *self.glossary.meanings}
            is_foreign = node.body.name in self.glossary.meanings and node.variable not in known
            return Symbol(f"{node.body.name}_{node.variable * node.order}") if is_foreign else None

        return rewrite(tree, named) if contains(tree, Derivative) else tree

    def is_implied(self, claim: Claim, keep: bool) -> bool:
        """`1/U = 1/h + L/k`, which says nothing of what is sought; or `x = 2 sin θ`."""
        course = self.course
        statement, names = course.spelt(claim.tree), self.of(claim.tree)
        is_change = bool(claim.sides) and statement.children[0] == Symbol(course.variable or "")
        shown = names_in(worked_out(statement)) if len(names) == 1 else frozenset()
        is_apart = is_change or not shown & {*course.unknowns, course.variable}
        if len(names) != 1 or not is_apart or claim.previous or claim.piece.link:
            return False
        meaning = self.glossary.implied(statement, min(names))
        if meaning and keep:
            self.glossary.define(min(names), meaning)
        return meaning is not None

    def can_hold(self, claim: Claim, keep: bool) -> bool:
        """Whether the page shows a meaning for them under which the step holds."""
        names = self.of(claim.tree)
        own = names_in(claim.tree) - self.glossary.taken - self.glossary.meanings.keys()
        if names and self._holds_with(claim, values := self._coefficients(claim, sorted(own))):
            self.glossary.meanings |= values if keep else {}
            return True
        later = self.course.later_definitions(names | frozenset(filter(str.islower, own)))
        return (keep and self._holds_with(claim, dict(later), keep)) or self._is_eliminated(claim)

    def _holds_with(self, claim: Claim, values: dict[str, Node], keep: bool = False) -> bool:
        before = self.glossary.meanings
        self.glossary.meanings = before | values
        try:
            return bool(values) and self.course.test_statement(claim, keep) is HOLDS
        finally:
            self.glossary.meanings = before

    def _coefficients(self, claim: Claim, names: list[str]) -> dict[str, Node]:
        """The numbers that make an identity of it, as in partial fractions."""
        shown = free_symbols(claim.tree) & self.course.parameters
        variable = self.course.variable or (min(shown) if len(shown) == 1 else None)
        size = len(names)
        if not (claim.sides and variable and 0 < size <= _MOST_COEFFICIENTS):
            return {}
        gap = worked_out(self.course.spelt(minus(*claim.sides)))
        if not is_affine(gap, frozenset(names)):
            return {}
        rows = []
        for place in range(size):
            at: dict[str, Node] = {**dict.fromkeys(names, ZERO), variable: Number(f"{place}.137")}
            trials = [at, *(at | {name: ONE} for name in names)]
            values = [rational_value(substitute(gap, trial)) for trial in trials]
            known = [fmpq(v.numerator, v.denominator) for v in values if v is not None]
            if len(known) <= size:
                return {}
            rows.append([value - known[0] for value in known[1:]] + [-known[0]])
        reduced = fmpq_mat(rows).rref()[0]
        found = (reduced[place, size] for place in range(size))
        values_found = [over(number(int(v.p)), number(int(v.q))) for v in found]
        return dict(zip(names, values_found, strict=True)) if reduced[size - 1, size - 1] else {}

    def _is_eliminated(self, claim: Claim) -> bool:
        """For a further unknown, such as a tension, that another of the page's equations fixes."""
        course, names = self.course, self.of(claim.tree)
        if len(names) != 1 or not claim.sides or not course.solving:
            return False
        name = min(names)
        for gap in [worked_out(gap) for gap in self.gaps if name in names_in(gap)][:4]:
            if is_affine(gap, names):
                value = over(negated(substitute(gap, {name: ZERO})), differentiate(gap, name))
                left, right = (substitute(course.spelt(s), {name: value}) for s in claim.sides)
                is_true = course.test_statement(claim.saying(left, right), keep=False) is HOLDS
                if is_true and not course.is_equal(left, right):
                    return True
        return False

    def are_shared(self, claim: Claim) -> bool:
        """An identity in other letters can be false, but a law that relates them may be true."""
        if not claim.sides:
            return False
        first = claim.previous or claim.sides[0]
        before, after = self.of(first), self.of(claim.sides[1])
        if not after < before:
            return after == before
        value = self.course.spelt(first)
        return self.course.is_equal(*_with_two_values(value, before - after))

    def cancel(self, statement: Node, names: frozenset[str]) -> bool:
        """Whether these letters make no difference, as the mass in `m g h = m v²/2`."""
        first, second = _with_two_values(statement, names)
        space = self.course.task.space
        return names <= free_symbols(statement) and is_equivalent(first, second, space)


def _with_two_values(tree: Node, names: frozenset[str]) -> tuple[Node, Node]:
    first, second = (
        substitute(tree, {name: number(start + 2 * n) for n, name in enumerate(sorted(names))})
        for start in (3, 8)
    )
    return first, second
