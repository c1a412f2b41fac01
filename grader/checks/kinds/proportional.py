"""The answer is the reference times a number other than zero."""

from grader.algebra.build import substitute
from grader.algebra.formula import Formula
from grader.algebra.multiples import compare_multiple
from grader.algebra.outcome import Outcome
from grader.checks.values import ValueCheck
from grader.syntax.scope import Scope
from grader.syntax.symbols import Kind
from grader.syntax.tree import Node, Number, free_symbols

#: As in O(√(νt)), where it stands for some factor.
_ORDER = "O"


class Proportional(ValueCheck):
    failure = "This is not a fixed multiple of the right answer."

    def compare(self, reference: Node, answer: Node) -> Outcome:
        wanted, given = (Formula(with_factors_fixed(t, self.scope)) for t in (reference, answer))
        return compare_multiple(wanted, given, self.space)


def with_factors_fixed(tree: Node, scope: Scope) -> Node:
    """With an unremarkable number for each constant."""
    constants = [name for name in free_symbols(tree) if scope.kind(name) is Kind.CONSTANT]
    if not scope.knows(_ORDER):
        constants.append(_ORDER)
    return substitute(tree, dict.fromkeys(constants, Number("1.37")))


CHECK = Proportional
