"""The frame of a check that compares one formula with another in a sense of its own."""

from abc import abstractmethod

from grader.algebra.outcome import Outcome
from grader.algebra.structures import kind_of, spelt_out
from grader.checks.comparison import ComparisonError
from grader.checks.maths import MathsCheck
from grader.checks.verdict import Reason, Verdict
from grader.checks.wording import NARROWER, UNDECIDED, correct, incorrect
from grader.syntax.calls import likely_variable
from grader.syntax.tree import Group, Node, free_symbols, is_statement, ungrouped, walk


def is_value(node: Node) -> bool:
    return not (is_statement(node) or isinstance(node, Group))


class ValueCheck(MathsCheck):
    #: What to tell a student when there is nothing more exact to say.
    failure: str

    def prepare(self) -> None:
        self.references = [ungrouped(tree) for tree in self.references]
        if not all(map(is_value, self.references)):
            message = f'the check "{self.comparison.check}" needs one formula as its reference'
            raise ComparisonError(message, ("reference",))

    @abstractmethod
    def compare(self, reference: Node, answer: Node) -> Outcome: ...

    def reasons(self, answer: Node, outcome: Outcome) -> list[Reason | None]:
        """Why an answer is not equal to the first reference."""
        return [self.unknown_symbols(answer)]

    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        value = ungrouped(spelt_out(answer))
        if not is_value(value):
            if self.unknown is not None and self.unknown in walk(value):
                return UNDECIDED  # An implicit form may well be right.
            return incorrect(f"This is {kind_of(value)}, but a single value is asked for.")
        outcomes = []
        for reference in self.references:
            outcomes.append(outcome := self.compare(reference, value))
            if outcome.equal:
                is_too_narrow = outcome.narrower and self.comparison.domain == "same"
                return incorrect("", NARROWER) if is_too_narrow else correct(outcome)
        if not all(outcome.different for outcome in outcomes):
            return UNDECIDED
        reasons = [
            reason for reason in (self.reasons(value, outcomes[0]) if explain else ()) if reason
        ]
        return incorrect("" if reasons else outcomes[0].note or self.failure, *reasons)

    def decide_against(self, reference: Node, answer: Node) -> bool:
        return is_value(answer) and self.compare(reference, answer).equal

    def variable(self, others: frozenset[str] = frozenset()) -> str:
        """The one given; else the reference's only symbol, these others aside; else its x or r."""
        names = free_symbols(self.references[0]) - others
        found = self.scope.variable or ("x" if "x" in names else likely_variable(names))
        if not found:
            raise ComparisonError('say which is the variable, as in "variable: x"', ("variable",))
        return found
