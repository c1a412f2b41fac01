"""The answer has the same derivative as the reference."""

from dataclasses import replace

from grader.algebra.build import substitute, total, written_terms
from grader.algebra.calculus import differentiate, worked_out
from grader.algebra.equality import same_value
from grader.algebra.formula import Formula
from grader.algebra.outcome import PROVED, UNDECIDED, Outcome, different
from grader.checks.comparison import Comparison
from grader.checks.diagnosis.diagnoser import Diagnoser
from grader.checks.values import ValueCheck
from grader.checks.verdict import Finding, Reason, Verdict
from grader.checks.wording import correct
from grader.syntax.symbols import Kind
from grader.syntax.tree import ONE, ZERO, Integral, Mul, Node, contains, free_symbols

_NO_CONSTANT = "The constant of integration is missing."


class Antiderivative(ValueCheck):
    failure = "Its derivative is not the function to be integrated."

    def prepare(self) -> None:
        super().prepare()
        self.by = self.variable(self.new_constants(self.references[0]))

    def _slope(self, tree: Node, name: str) -> Node:
        return differentiate(worked_out(tree), name)

    def compare(self, reference: Node, answer: Node) -> Outcome:
        if contains(answer, Integral) and not contains(reference, Integral):
            return different("The integral is still to be worked out.")
        wanted = self._slope(reference, self.by)
        outcome = same_value(wanted, self._slope(answer, self.by), self.space)
        if not outcome.equal:
            return outcome
        if answer != reference and self.jumps_unasked(answer):
            return UNDECIDED
        constants = sorted(
            name
            for name in free_symbols(answer) - {self.by}
            if self.scope.kind(name) is Kind.CONSTANT
            or name not in {*self.scope.declared, *free_symbols(wanted)}
        )
        slopes = (self._slope(answer, name) for name in constants)
        is_general = any(same_value(ZERO, slope, self.space).different for slope in slopes)
        if self.comparison.constant == "required" and not is_general:
            return different(_NO_CONSTANT)
        return replace(outcome, narrower=self._is_narrower(reference, answer, constants))

    def _is_narrower(self, reference: Node, answer: Node, constants: list[str]) -> bool:
        """`ln x` for `ln|x|`: the derivatives do not show it."""
        ones = dict.fromkeys([*constants, *self.new_constants(reference)], ONE)
        first, second = (Mul((ZERO, substitute(tree, ones))) for tree in (reference, answer))
        return same_value(first, second, self.space).narrower

    def is_definition(self, side: Node, labelled: bool) -> bool:
        """The question itself, in `∫ f dx = F + C`."""
        if type(side) is Integral and not side.limits and side.variable == self.by:
            return same_value(self._slope(self.references[0], self.by), side.body, self.space).equal
        return super().is_definition(side, labelled)

    def judge_reference(self, reference: str) -> Verdict:
        return correct(PROVED)

    def like(self, reference: str) -> Comparison:
        return replace(super().like(reference), constant="optional", variable=self.by)

    def reasons(self, answer: Node, outcome: Outcome) -> list[Reason | None]:
        if outcome.note == _NO_CONSTANT:
            return [Reason(Finding.MISSING_CONSTANT, _NO_CONSTANT)]
        if outcome.note:
            return []
        wanted, given = (self._varying_part(tree) for tree in (self.references[0], answer))
        return [Diagnoser(wanted, Formula(wanted), self.space).diagnose(given, Formula(given))]

    def _varying_part(self, tree: Node) -> Node:
        return total(term for term in written_terms(tree) if self.by in free_symbols(term))


CHECK = Antiderivative
