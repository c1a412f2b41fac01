"""The answer has the same value, or the same solutions, as the reference."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from flint import arb

from grader.algebra.balls import digits, precision
from grader.algebra.build import minus, negated
from grader.algebra.equality import Margin, compare_values
from grader.algebra.exact import rational_value
from grader.algebra.formula import Formula
from grader.algebra.outcome import PROVED, Outcome
from grader.algebra.solution_sets import EXTRA_SOLUTIONS
from grader.algebra.statements import is_system
from grader.algebra.structures import Comparer, solved_sides, spelt_out
from grader.algebra.work import Undecidable
from grader.checks.comparison import Comparison, ComparisonError, Tolerance
from grader.checks.counterexample import counterexample, sentence
from grader.checks.diagnosis.diagnoser import Diagnoser
from grader.checks.forms import form_fault
from grader.checks.maths import MathsCheck
from grader.checks.numbers import figures_verdict, read_tolerance
from grader.checks.values import is_value
from grader.checks.verdict import Counterexample, Finding, Reason, Status, Verdict
from grader.checks.wording import NARROWER, UNDECIDED, correct, incorrect
from grader.syntax.tree import (
    Group,
    Node,
    PlusMinus,
    Relation,
    Shape,
    Symbol,
    contains,
    free_symbols,
    rewrite,
    ungrouped,
)

_NOT_RIGHT = "This is not equal to the right answer."
_OF_ONE_TERM = (Finding.TERM_SIGN, Finding.TERM_FACTOR, Finding.MISSING_TERM, Finding.EXTRA_TERM)


class Equivalent(MathsCheck):
    references_are_values = False

    def prepare(self) -> None:
        relative, absolute = read_tolerance(self.comparison)
        self.margin = Margin(relative, absolute) if relative or absolute else None
        self.comparer = Comparer(self.space, self.margin)
        values = [ungrouped(tree) for tree in self.references]
        self.formulas = [Formula(tree, keep=True) if is_value(tree) else None for tree in values]
        first = self.formulas[0]
        self.diagnoser = first and Diagnoser(values[0], first, self.space)
        self.has_units = any(declaration.unit for declaration in self.comparison.symbols)
        if self.comparison.figures and any(
            formula and formula.symbols for formula in self.formulas
        ):
            raise ComparisonError(
                "significant figures need a reference that is a number", ("figures",)
            )

    def like(self, reference: str) -> Comparison:
        return replace(super().like(reference), figures=None, tolerance=self._for_figures())

    def _for_figures(self) -> Tolerance | None:
        figures = self.comparison.figures
        return Tolerance(relative=f"5e-{figures}") if figures else self.comparison.tolerance

    def judge_reference(self, reference: str) -> Verdict:
        return correct(PROVED) if self.comparison.figures else self.judge(reference)

    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        if self.comparison.figures:
            verdicts = [self._to_figures(tree, answer) for tree in self.references]
            return next((v for v in verdicts if v.status is Status.CORRECT), verdicts[0])
        spelt = spelt_out(self._without_numbering(answer))
        value = ungrouped(spelt)
        formula = Formula(value) if is_value(value) else None
        outcomes = []
        for tree, wanted in zip(self.references, self.formulas, strict=True):
            if wanted and formula:
                outcome = compare_values(
                    wanted, formula, self.space, self.margin, use_sympy=explain
                )
            else:
                outcome = self.comparer.compare(tree, spelt)
            if outcome.equal:
                return self._with_form(outcome, answer)
            outcomes.append(outcome)
        if not all(outcome.different for outcome in outcomes):
            return UNDECIDED
        return self._explained(outcomes[0], value, formula) if explain else incorrect()

    def _without_numbering(self, answer: Node) -> Node:
        """`x_1 = 2, x_2 = 3` lists the solutions of an equation in x."""
        if self.wants_value or not is_system(answer) or isinstance(answer, Relation):
            return answer
        known = free_symbols(self.references[0])
        roots = [item.children[0] for item in answer.children if isinstance(item, Relation)]
        numbered = [Symbol(f"{name}_{n + 1}") for name in known for n in range(len(roots))]
        if len(known) != 1 or roots != numbered or len(roots) != len(answer.children):
            return answer
        unknown = dict.fromkeys(roots, Symbol(min(known)))
        return Group(Shape.BARE, tuple(rewrite(item, unknown.get) for item in answer.children))

    def decide_against(self, reference: Node, answer: Node) -> bool:
        if self.comparison.figures:
            return self._to_figures(reference, answer).status is Status.CORRECT
        outcome = self.comparer.compare(spelt_out(reference), spelt_out(answer))
        return outcome.equal and self._with_form(outcome, answer).status is Status.CORRECT

    def _with_form(self, outcome: Outcome, answer: Node) -> Verdict:
        verdict = correct(outcome)
        if outcome.narrower and self.comparison.domain == "same":
            return incorrect("", NARROWER)
        if fault := self._form_fault(answer):
            reasons = (Reason(Finding.WRONG_FORM, fault), *verdict.reasons)
            return replace(verdict, status=Status.INCORRECT, reasons=reasons)
        return verdict

    def _form_fault(self, answer: Node) -> str | None:
        form = self.comparison.form
        return form and form_fault(form, ungrouped(answer), self.scope.variable)

    def _to_figures(self, reference: Node, answer: Node) -> Verdict:
        reference, answer = ungrouped(reference), ungrouped(answer)
        if sides := solved_sides(reference, answer):
            return self._to_figures(*sides)
        if isinstance(reference, Group) and isinstance(answer, Group):
            return self._entries_to_figures(reference, answer)
        if not (is_value(reference) and is_value(answer)):
            return incorrect(self.comparer.compare(reference, spelt_out(answer)).note or _NOT_RIGHT)
        with precision(512):
            value = rational_value(reference)
            exact = Formula(reference).at(self.space.point(0)) if value is None else value
            if not isinstance(exact, Fraction | arb):
                raise Undecidable
            return figures_verdict(answer, exact, self.comparison.figures or 1)

    def _entries_to_figures(self, reference: Group, answer: Group) -> Verdict:
        is_set = all(side.shape in (Shape.SET, Shape.BARE) for side in (reference, answer))
        if len(reference.items) != len(answer.items) or not (
            is_set or reference.shape is answer.shape
        ):
            return incorrect(_NOT_RIGHT)
        entries = [
            sorted(side.items, key=self._size) if is_set else side.items
            for side in (reference, answer)
        ]
        verdicts = list(map(self._to_figures, *entries))
        return next((v for v in verdicts if v.status is not Status.CORRECT), correct(PROVED))

    def _size(self, node: Node) -> float:
        value = Formula(node).at(self.space.point(0))
        return 0 if value is None else float(value.real)

    def _explained(self, outcome: Outcome, answer: Node, formula: Formula | None) -> Verdict:
        reference, example = self.formulas[0], None
        reasons = [self.unknown_symbols(answer)]
        if reference and formula and self.diagnoser:
            # A slip in the wrong form must not earn more than no slip in the wrong form.
            with suppress(Undecidable):
                if not self._form_fault(answer):
                    reasons.insert(0, self.diagnoser.diagnose(answer, formula))
            if outcome.point is not None and not (self.margin and self.margin.absolute):
                gap = (self.margin and self.margin.relative) or Fraction(0)
                example = counterexample(reference, formula, outcome.point, self.space, gap)
        elif is_system(answer) and is_system(self.references[0]):
            reasons.insert(0, self._slip_in_equation(answer))
        if self.has_units:
            from grader.checks.diagnosis.units import dimension_reason

            reasons.append(dimension_reason(answer, self.scope, self.references[0]))
        found = tuple(reason for reason in reasons if reason)
        summary = "" if found else outcome.note or (sentence(example) if example else _NOT_RIGHT)
        if is_system(answer) and outcome.point is not None and outcome.note:
            example = _as_counterexample(outcome)
        return replace(incorrect(summary, *found), counterexample=example)

    def _slip_in_equation(self, answer: Node) -> Reason | None:
        reference = self.references[0]
        for side in (reference, answer):
            if not isinstance(side, Relation) or side.operators != ("=",):
                return None
            if contains(side, Group, PlusMinus):
                return None
        if sides := solved_sides(reference, answer):
            return Diagnoser(sides[0], Formula(sides[0]), self.space).diagnose(
                sides[1], Formula(sides[1])
            )
        wanted, given = minus(*reference.children), minus(*answer.children)
        diagnoser = Diagnoser(wanted, Formula(wanted), self.space)
        found = [diagnoser.diagnose(tree, Formula(tree)) for tree in (given, negated(given))]
        return next(
            (r for r in found if r and r.finding in (*_OF_ONE_TERM, Finding.WRONG_POWER)), None
        )


def _as_counterexample(outcome: Outcome) -> Counterexample:
    at = tuple((name, digits(value)) for name, value in sorted((outcome.point or {}).items()))
    is_extra = outcome.note == EXTRA_SOLUTIONS
    return Counterexample(at, str(is_extra).lower(), str(not is_extra).lower())


CHECK = Equivalent
