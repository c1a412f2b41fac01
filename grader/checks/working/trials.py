"""The side work of a linear equation: trial solutions, characteristic roots, `y_h` and `y_p`."""

import re
from dataclasses import replace
from math import factorial

from grader.algebra.build import minus, over, substitute, times, total
from grader.algebra.calculus import differentiate, name_and_orders, worked_out
from grader.algebra.exact import number
from grader.algebra.statements import both_signs
from grader.checks.working.claims import HOLDS, Claim, Ruling, Truth
from grader.checks.working.fitting import Draw, Gap, Sample
from grader.checks.working.forms import Form, jet, order_in
from grader.checks.working.gaps import tidied
from grader.checks.working.glossary import names_in
from grader.checks.working.model import Model
from grader.syntax.tree import (
    ZERO,
    Add,
    Apply,
    Call,
    Node,
    Number,
    Pow,
    Symbol,
    free_symbols,
    rewrite,
    walk,
)

_HOMOGENEOUS = re.compile(r"_(?:h|hom\w*|c|cf|oo)", re.IGNORECASE)
_PARTICULAR = re.compile(r"_(?:p|part\w*|pi)", re.IGNORECASE)
_SAYS_HOMOGENEOUS = re.compile("homog|complementa|однород|齐次")
_SAYS_TRIAL = re.compile(r"\b(try|trial|assum|guess|ansatz|suppos|seek|look|form\b|cherch|ищем)")
_NOT_CHARACTERISTIC = Ruling(Truth.FALSE, "It does not give roots of the characteristic equation.")


def says_trial(claim: Claim) -> bool:
    return bool(_SAYS_TRIAL.search(claim.piece.words))


def says_homogeneous(claim: Claim) -> bool:
    return bool(_SAYS_HOMOGENEOUS.search(claim.piece.words))


class Trials:
    def __init__(self, model: Model, draws: list[Draw]) -> None:
        self.model, self.draws = model, draws
        tree = model.homogeneous()
        self.homogeneous = None if tree is None else model.form(tree)
        #: The right side of `y = exp(m x)`, and its `m`.
        self.guess: Node | None = None
        self.root: str | None = None
        #: The homogeneous equation as a false characteristic equation has it.
        self.mistaken: Form | None = None

    def role_of(self, name: str) -> str | None:
        suffix = name.removeprefix(self.model.unknown.name)
        if suffix == name or not self.homogeneous or name in self.model.task.given:
            return None
        return (
            "h"
            if _HOMOGENEOUS.fullmatch(suffix)
            else "p"
            if _PARTICULAR.fullmatch(suffix)
            else None
        )

    def form_of(self, value: Node) -> Form:
        tree = minus(Symbol(jet(0)), self.model.gap(value, ZERO))
        return self.model.form(tree, free_symbols(value) - self.model.task.given)

    def solves_homogeneous(self, form: Form) -> bool:
        return bool(self.homogeneous and form.implies(self.homogeneous, self.draws))

    def left_over(self, value: Node) -> Node:
        """What the equation leaves when this is put in for the unknown."""
        assert self.model.equation
        slopes = [worked_out(value)]
        for _ in range(order_in(self.model.equation)):
            slopes.append(differentiate(slopes[-1], self.model.variable))
        return substitute(self.model.equation, {jet(n): tree for n, tree in enumerate(slopes)})

    def exponent_in(self, sides: tuple[Node, Node], bound: frozenset[str]) -> str | None:
        """The `m` of a trial solution `y = A exp(m x)` or `y = x^m`."""
        value = sides[1]
        if not self.homogeneous or self.homogeneous.order < 2 or type(value) is Add:
            return None
        if sides[0] != self.model.unknown and self.role_of(getattr(sides[0], "name", "")) != "h":
            return None
        raised = [n.exponent for n in walk(value) if type(n) is Pow]
        raised += [n.args[0] for n in walk(value) if type(n) is Call and n.name == "exp"]
        letters = frozenset().union(*map(free_symbols, raised)) - self.model.task.given - bound
        return min(letters) if len(letters) == 1 else None

    def test(self, sides: tuple[Node, Node], bound: frozenset[str]) -> tuple[Ruling, str] | None:
        """For a step about the characteristic roots: its ruling, and the letter for a root."""
        model, letters = self.model, free_symbols(minus(*sides)) - self.model.task.given
        roots = {name for name in letters if name.partition("_")[0] == self.root}
        if not self.homogeneous or self.homogeneous.order < 2:
            return None
        if not (roots or (len(letters) == 1 and not letters & bound)):
            return None
        if len(roots) > 1 or (not roots and model.task.looks_constant(min(letters))):
            return None
        name = min(roots or letters)
        gaps = [self._with_guess(worked_out(gap)) for gap in both_signs(minus(*sides))]
        if roots and self.guess and Gap(gaps[0]).holds(self.draws[0]):
            return HOLDS, name
        if any(model.unknown.name in names_in(gap) for gap in gaps):
            return None
        if not roots and model.variable in free_symbols(gaps[0]):
            return None
        forms = [self._as_equation(gap, name, letters) for gap in gaps]
        is_characteristic = roots or all(f and f.order == self.homogeneous.order for f in forms)
        if not is_characteristic or not all(forms):
            return None
        if all(form and form.implies(self.homogeneous, self._complex_draws()) for form in forms):
            return HOLDS, name
        is_definition = any(type(side) is Pow and side.base == Symbol(name) for side in sides)
        if not roots and (is_definition or not self._has_constant_coefficients()):
            return None
        return _NOT_CHARACTERISTIC, name

    def is_carried(self, sides: tuple[Node, Node], name: str) -> bool:
        """For a false step about the roots. If it is a slip, later steps follow from it."""
        letters = free_symbols(minus(*sides)) - self.model.task.given
        gaps = [self._with_guess(worked_out(gap)) for gap in both_signs(minus(*sides))]
        forms = [form for gap in gaps if (form := self._as_equation(gap, name, letters))]
        mistaken, draws = self.mistaken, self._complex_draws()
        if mistaken and all(form.implies(mistaken, draws) for form in forms):
            return True
        if self.homogeneous and forms and forms[0].order == self.homogeneous.order:
            self.mistaken = forms[0]
        return False

    def mistaken_equation(self) -> Form | None:
        """The whole equation, as the false characteristic equation has it."""
        model, mistaken = self.model, self.mistaken
        if not (mistaken and self.homogeneous and model.equation):
            return None
        true, top = self.homogeneous.tree, jet(mistaken.order)
        scale = over(differentiate(true, top), differentiate(mistaken.tree, top))
        return model.form(total((times(scale, mistaken.tree), minus(model.equation, true))))

    def _with_guess(self, tree: Node) -> Node:
        def guessed(node: Node) -> Node | None:
            if not (self.guess and type(node) is Apply and node.args == self.model.unknown.args):
                return None
            result = worked_out(self.guess)
            for _ in range(sum(name_and_orders(node)[1])):
                result = differentiate(result, self.model.variable)
            return result

        return rewrite(tree, guessed)

    def _as_equation(self, gap: Node, name: str, letters: frozenset[str]) -> Form | None:
        """The differential equation whose characteristic polynomial this is."""
        assert self.homogeneous
        euler = not self._has_constant_coefficients()
        x = Symbol(self.model.variable)
        ones: dict[str, Node] = dict.fromkeys(letters - {name}, Number("1"))
        gap = substitute(gap, ones | {x.name: Number("1") if euler else ZERO})
        terms: list[Node] = []
        for order in range(self.homogeneous.order + 2):
            size = self._coefficient(gap, name, order, euler)
            if Gap(size).holds(self._complex_draws()[0]) is False:
                power = Pow(x, number(order)) if euler else Number("1")
                terms.append(times(size, power, Symbol(jet(order))))
        tree = total(terms)
        is_usable = 0 < order_in(tree) <= self.homogeneous.order
        return self.model.form(tree) if is_usable else None

    def _coefficient(self, gap: Node, name: str, order: int, euler: bool) -> Node:
        """That of mⁿ; or, as xⁿ y⁽ⁿ⁾ gives m(m - 1)..., that of the falling power."""
        for _ in range(order):
            later = substitute(gap, {name: Add((Symbol(name), Number("1")))})
            gap = minus(later, gap) if euler else differentiate(gap, name)
        return over(tidied(substitute(gap, {name: ZERO})), number(factorial(order)))

    def _has_constant_coefficients(self) -> bool:
        assert self.homogeneous
        tree = self.homogeneous.tree
        slopes = (differentiate(tree, jet(n)) for n in range(self.homogeneous.order + 1))
        return not any(self.model.variable in free_symbols(slope) for slope in slopes)

    def _complex_draws(self) -> list[Draw]:
        draws = []
        for draw in self.draws:
            base = Sample(draw.base, draw.base.unknown, draw.base.function)
            base.complex = True
            draws.append(replace(draw, base=base))
        return draws
