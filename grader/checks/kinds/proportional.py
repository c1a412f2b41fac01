"""The answer is the reference times a number other than zero."""

from grader.algebra.build import substitute
from grader.algebra.formula import Formula
from grader.algebra.multiples import compare_multiple
from grader.algebra.outcome import Outcome
from grader.checks.values import ValueCheck
from grader.syntax.symbols import Kind
from grader.syntax.tree import Node, Number, free_symbols

#: As in O(√(νt)), where it stands for some factor.
ORDER = "O"


class Proportional(ValueCheck):
    failure = "This is not a fixed multiple of the right answer."

    def compare(self, reference: Node, answer: Node) -> Outcome:
        return compare_multiple(self._formula_of(reference), self._formula_of(answer), self.space)

    def _formula_of(self, tree: Node) -> Formula:
        constants = [name for name in free_symbols(tree) if self.scope.kind(name) is Kind.CONSTANT]
        if not self.scope.knows(ORDER):
            constants.append(ORDER)
        return Formula(substitute(tree, dict.fromkeys(constants, Number("1.37"))))


CHECK = Proportional
