"""Lets a quantity follow from a formula, as in `subs(shape, z = 50 cm, L = 2 m)`."""

import re
from dataclasses import dataclass

from grader.algebra.build import substitute
from grader.algebra.calculus import worked_out
from grader.algebra.exact import number
from grader.algebra.quantities import NoValue, Quantity, number_of, quantity_of
from grader.algebra.work import Undecidable, allowance
from grader.checks.base import Earlier
from grader.checks.comparison import ComparisonError
from grader.checks.judge import prepare
from grader.checks.quantity_readings import authored
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.tree import Node, Symbol, free_symbols
from grader.syntax.unit_lexer import PART

_START = re.compile(r"(?<!\w)subs\(")
_USAGE = "write it as subs(part, L = 2 m, k = 40 W/(m K))"


@dataclass(frozen=True)
class Evaluation:
    part: str
    values: dict[str, Quantity]

    def of(self, earlier: Earlier) -> Quantity:
        """The student's formula in SI units. Its dimension is the reference's, as they intend."""
        check = prepare(earlier.comparison)
        formulas = [check.value_of(str(t)) for t in (earlier.comparison.reference, earlier.answer)]
        values = self._named_in(getattr(check, "scope", Scope()))
        stand_ins: dict[str, Node] = {name: Symbol(PART + name) for name in values}
        numbers = {name: number(value.si) for name, value in values.items()}
        try:
            with allowance(apart=True):
                true, own = (_in_terms_of(formula, values) for formula in formulas)
                dimension = quantity_of(substitute(true, stand_ins), values).dimension
                size, exact = number_of(substitute(own, numbers))
        except Undecidable as error:
            raise NoValue("It cannot be worked out.") from error
        return Quantity(size, dimension=dimension, exact=exact)

    def _named_in(self, scope: Scope) -> dict[str, Quantity]:
        try:
            return {scope.resolve(name): value for name, value in self.values.items()}
        except DeclarationError as error:
            raise ComparisonError(error.message, ("follows",)) from None


def _in_terms_of(formula: Node | None, values: dict[str, Quantity]) -> Node:
    if formula is None or not free_symbols(formula) <= values.keys():
        raise NoValue("It has a symbol with no value.")
    return worked_out(formula)


def split_evaluations(formula: str, part_ids: frozenset[str]) -> tuple[str, dict[str, Evaluation]]:
    """The formula with a name in place of each `subs(..)`, and what each name stands for."""
    found: dict[str, Evaluation] = {}
    while call := _START.search(formula):
        (part, *given), end = _arguments(formula, call.end())
        pairs = [text.partition("=") for text in given]
        if part not in part_ids or not pairs or not all(sign for _, sign, _ in pairs):
            raise ComparisonError(_USAGE, ("follows",))
        values = {name.strip(): authored(text, ("follows",)) for name, _, text in pairs}
        name = f"{part}_evaluated_{len(found)}"
        found[name] = Evaluation(part, values)
        formula = f"{formula[: call.start()]} {name} {formula[end:]}"
    return formula, found


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    arguments, level = [], 0
    for place in range(start, len(text)):
        if not level and text[place] in ",)":
            arguments.append(text[start:place].strip())
            start = place + 1
            if text[place] == ")":
                return arguments, start
        level += (text[place] in "([{") - (text[place] in ")]}")
    raise ComparisonError(_USAGE, ("follows",))
