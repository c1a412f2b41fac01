"""A symbolic answer against digests. It is read, and read again, just as the source reads it."""

from collections.abc import Iterator
from dataclasses import replace

from grader.algebra.build import total, written_terms
from grader.algebra.calculus import differentiate, worked_out
from grader.algebra.equality import same_value, space_for
from grader.algebra.families import Kinship
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, all_equal, different
from grader.algebra.point import Point
from grader.algebra.space import Space
from grader.algebra.statements import both_signs
from grader.algebra.structures import kind_of, spelt_out
from grader.checks import wording
from grader.checks.kinds.proportional import with_factors_fixed
from grader.checks.maths import MathsCheck
from grader.checks.sealed.digests import Digests
from grader.checks.sealed.families import Ground, family_of, fills_its_span, match_family
from grader.checks.sealed.figures import sealed_figures
from grader.checks.sealed.implicit import match_curve
from grader.checks.sealed.samples import points_of
from grader.checks.sealed.seal import Sealed
from grader.checks.sealed.shapes import Sampler, match_shape
from grader.checks.sealed.slips import slip_in
from grader.checks.sealed.values import match_value, scaled_to_one
from grader.checks.values import is_value
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.syntax.tree import (
    ZERO,
    Group,
    Integral,
    Node,
    Number,
    Relation,
    contains,
    free_symbols,
    ungrouped,
    walk,
)

_NO_CONSTANT = "The constant of integration is missing."
_TOO_FEW = "It has too few independent constants to be the general solution."
_DECIMALS = "If you rounded a number, give its exact value: a sealed pack knows no other."
_MAY_SOLVE = "This is not the author's solution, but may be another. A sealed pack cannot tell."
_FAILURES = {
    "proportional": "This is not a fixed multiple of the right answer.",
    "antiderivative": "Its derivative is not the function to be integrated.",
    "general-solution": "This is not the right family of functions.",
    "solution": "It does not satisfy the equation and all of its conditions.",
}
_OF_KINSHIP = {
    Kinship.SAME: Outcome(Result.EQUAL),
    Kinship.FEWER: different(_TOO_FEW),
    Kinship.DIFFERENT: different(),
    Kinship.UNDECIDED: UNDECIDED,
}


class SealedMaths(MathsCheck):
    needs_reference = False

    def __init__(self, comparison: Sealed) -> None:
        self.seal, self.digests = comparison.seal, Digests(comparison.seal)
        super().__init__(comparison)

    def prepare(self) -> None:
        self.scope = self.scope.extended(seen=self.seal.seen, lists=self.seal.lists)
        self.space = Space(self.scope)
        self.wants_value = self.seal.wants_value
        self.labels = self.digests.labels()

    def sampler(self, tree: Node) -> Sampler:
        is_complex = self.digests.has("complex") or space_for(self.space, Formula(tree)).complex
        return Sampler(points_of(self.seal.samples, self.seal.salt, complex=is_complex), self.space)

    def measured(self, value: Node, start: Point) -> Node:
        """The formula that every right answer shares."""
        if self.comparison.check == "antiderivative":
            return differentiate(worked_out(value), self.scope.variable or "x")
        if self.comparison.check == "proportional":
            return scaled_to_one(with_factors_fixed(value, self.scope), start)
        return value

    def variables(self) -> frozenset[str]:
        if self.unknown is not None and self.unknown.children:
            return free_symbols(self.unknown)
        return frozenset([self.scope.variable or "x"])

    def constants(self, tree: Node) -> frozenset[str]:
        assumed = {name for name in free_symbols(tree) if self.digests.has("constant", name)}
        return (self.new_constants(tree) | assumed) - self.variables()

    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        if self.comparison.figures:
            return self._to_figures(ungrouped(answer))
        spelt = spelt_out(answer)
        at = self.sampler(spelt)
        outcomes = []
        for label in self.labels:
            outcomes.append(outcome := self._match(label, spelt, at))
            if outcome.equal:
                return self._accepted(outcome, answer)
        if not outcomes or not all(outcome.different for outcome in outcomes):
            return wording.UNDECIDED
        if self.digests.has("others may solve") and outcomes[0].note in ("", _TOO_FEW):
            is_general = self.digests.has("0", "family") and not outcomes[0].note
            if not is_general:
                return Verdict(Status.REVIEW, _MAY_SOLVE)
        return (
            self._explained(outcomes[0], ungrouped(spelt), at) if explain else wording.incorrect()
        )

    def _to_figures(self, answer: Node) -> Verdict:
        figures = self.comparison.figures or 1
        verdicts = [sealed_figures(self.digests, label, answer, figures) for label in self.labels]
        right = (verdict for verdict in verdicts if verdict.status is Status.CORRECT)
        return next(right, verdicts[0] if verdicts else wording.UNDECIDED)

    def _match(self, label: str, answer: Node, at: Sampler) -> Outcome:
        if self.comparison.check == "equivalent":
            return match_shape(self.digests, label, answer, at)
        value = ungrouped(answer)
        if is_value(value):
            return self._match_value(label, value, at)
        if self.comparison.check == "solution" and isinstance(value, Group) and value.items:
            options = [o for item in value.items for o in both_signs(self._explicit(item) or item)]
            return all_equal([self._match(label, option, at) for option in options])
        if self.unknown is None or self.unknown not in walk(value):
            return different(f"This is {kind_of(value)}, but a single value is asked for.")
        is_curve = self.comparison.check == "solution" and isinstance(value, Relation)
        if isinstance(value, Relation) and is_curve and not self.digests.has(label, "family"):
            return match_curve(self.digests, label, value, self.unknown, at.points)
        return UNDECIDED

    def _match_value(self, label: str, value: Node, at: Sampler) -> Outcome:
        if self.digests.has(label, "family"):
            family = family_of(value, self.constants(value))
            ground = Ground(at.points, self.variables())
            found = match_family(self.digests, label, family, ground, self.seal.samples)
            is_bent = self.digests.has(label, "linear", True) and not family.is_linear
            if found is Kinship.SAME and is_bent:
                is_whole = fills_its_span(family, ground.variables, self.space)
                found = found if is_whole else Kinship.UNDECIDED
            return _OF_KINSHIP[found]
        is_integral = self.comparison.check == "antiderivative"
        if is_integral and contains(value, Integral) and not self.digests.has(label, "integral"):
            return different("The integral is still to be worked out.")
        measured = self.measured(value, at.points[0])
        outcome = match_value(self.digests, label, measured, at.points, self.space)
        is_stepped = is_integral and not self.digests.has("may jump") and self.jumps_unasked(value)
        if outcome.equal and is_stepped:
            return UNDECIDED  # A step does not show in the derivative.
        if outcome.equal and self.comparison.constant == "required" and is_integral:
            return outcome if self._has_constant(value) else different(_NO_CONSTANT)
        return outcome

    def _has_constant(self, value: Node) -> bool:
        slopes = (differentiate(worked_out(value), name) for name in sorted(self.constants(value)))
        return any(same_value(ZERO, slope, self.space).different for slope in slopes)

    def _accepted(self, outcome: Outcome, answer: Node) -> Verdict:
        if self.comparison.check in ("solution", "antiderivative"):
            outcome = replace(outcome, narrower=False)
        if outcome.narrower and self.comparison.domain == "same":
            return wording.incorrect("", wording.NARROWER)
        if self.comparison.form and self.comparison.check == "equivalent":
            from grader.checks.forms import form_fault

            if fault := form_fault(self.comparison.form, ungrouped(answer), self.scope.variable):
                return wording.incorrect("", Reason(Finding.WRONG_FORM, fault))
        return wording.correct(outcome)

    def _explained(self, outcome: Outcome, answer: Node, at: Sampler) -> Verdict:
        if outcome.note == _NO_CONSTANT:
            return wording.incorrect("", Reason(Finding.MISSING_CONSTANT, _NO_CONSTANT))
        reasons = [reason for reason in self._reasons(answer, at) if reason]
        failure = _FAILURES.get(self.comparison.check, "This is not equal to the right answer.")
        summary = "" if reasons else outcome.note or failure
        decimals = (node.text.partition(".")[2] for node in walk(answer) if type(node) is Number)
        if any(len(each) > 1 for each in decimals) and not self.digests.has("0", "near"):
            summary = f"{summary} {_DECIMALS}".strip()
        return wording.incorrect(summary, *reasons)

    def _reasons(self, answer: Node, at: Sampler) -> Iterator[Reason | None]:
        check = self.comparison.check
        if is_value(answer) and not self.digests.has("0", "family") and check != "proportional":
            yield slip_in(
                self.digests,
                self.varying(answer),
                at.points,
                lambda tree: self._match("0", tree, at).equal or self._lacks_constant(tree, at),
            )
        if check in ("equivalent", "proportional"):
            yield self.unknown_symbols(answer)
        if check == "equivalent" and any(entry.unit for entry in self.comparison.symbols):
            from grader.checks.diagnosis.units import dimension_reason

            yield dimension_reason(answer, self.scope, None)

    def _lacks_constant(self, tree: Node, at: Sampler) -> bool:
        is_needed = self.comparison.constant == "required"
        return is_needed and self._match("0", tree, at).note == _NO_CONSTANT

    def varying(self, value: Node) -> Node:
        """Without the terms that an antiderivative may add at will."""
        if self.comparison.check != "antiderivative":
            return value
        return total(term for term in written_terms(value) if self.variables() & free_symbols(term))
