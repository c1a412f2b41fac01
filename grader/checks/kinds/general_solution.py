"""The answer is the same family of functions as the reference, whatever its constants."""

import re
from dataclasses import replace

from grader.algebra.families import Family, Kinship, kinship
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.checks.comparison import Comparison
from grader.checks.values import ValueCheck
from grader.checks.verdict import Finding, Reason
from grader.syntax.tree import Apply, Node, free_symbols

_USUAL_CONSTANT = re.compile(r"[Cc]_[0-9]+|[ABC]")
_TOO_FEW = "It has too few independent constants to be the general solution."
_OUTCOMES = {
    Kinship.SAME: Outcome(Result.EQUAL),
    Kinship.FEWER: different(_TOO_FEW),
    Kinship.DIFFERENT: different(),
    Kinship.UNDECIDED: UNDECIDED,
}


class GeneralSolution(ValueCheck):
    failure = "This is not the right family of functions."

    def prepare(self) -> None:
        super().prepare()
        undeclared = self.scope.seen - {self.scope.variable}
        self.assumed = frozenset(filter(_USUAL_CONSTANT.fullmatch, undeclared))
        if isinstance(self.unknown, Apply):
            self.variables = free_symbols(self.unknown)
        else:
            self.variables = frozenset([self.variable(self._constants(self.references[0]))])

    def _constants(self, tree: Node) -> frozenset[str]:
        return self.new_constants(tree) | (self.assumed & free_symbols(tree))

    def _family(self, tree: Node) -> Family:
        return Family(Formula(tree), sorted(self._constants(tree) - self.variables))

    def like(self, reference: str) -> Comparison:
        return replace(super().like(reference), variable=min(self.variables))

    def compare(self, reference: Node, answer: Node) -> Outcome:
        families = self._family(reference), self._family(answer)
        if reference == answer:
            return Outcome(Result.EQUAL, proved=True)
        return _OUTCOMES[kinship(*families, self.variables, self.space)]

    def reasons(self, answer: Node, outcome: Outcome) -> list[Reason | None]:
        # A particular solution of zero has nothing right in it.
        is_something = outcome.note == _TOO_FEW and free_symbols(answer)
        return [Reason(Finding.MISSING_CONSTANT, _TOO_FEW)] if is_something else []


CHECK = GeneralSolution
