"""The answer, explicit or implicit, satisfies the differential equation and every condition."""

from dataclasses import replace

from flint import arb

from grader.algebra.balls import is_nearly_zero
from grader.algebra.boundary import with_solution
from grader.algebra.build import minus
from grader.algebra.calculus import differentiate
from grader.algebra.equality import same_value, space_for
from grader.algebra.evaluate import holds
from grader.algebra.formula import Formula
from grader.algebra.implicit import HEIGHT, Curve, as_curve
from grader.algebra.outcome import UNDECIDED, Outcome, Result, all_equal, different
from grader.algebra.space import MODERATE_POINTS
from grader.algebra.statements import both_signs, plain_statement
from grader.algebra.structures import kind_of
from grader.checks import wording
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.diagnosis.diagnoser import Diagnoser
from grader.checks.maths import MathsCheck
from grader.checks.values import is_value
from grader.checks.verdict import Finding, Reason, Verdict
from grader.syntax.tree import (
    ZERO,
    Add,
    Apply,
    Derivative,
    Group,
    Logic,
    Mul,
    Node,
    Relation,
    Shape,
    contains,
    is_statement,
    ungrouped,
    walk,
)

_FAILS = Reason(Finding.EQUATION_FAILS, "It does not satisfy the differential equation.")


class Solution(MathsCheck):
    needs_reference = False

    def prepare(self) -> None:
        if not isinstance(self.unknown, Apply):
            raise ComparisonError('name the unknown function, as in "unknown: T(r)"', ("unknown",))
        self.function = self.unknown
        self.wants_value = True
        self.tests = {
            path: tree for path, tree in self.given.items() if path[0] in ("equation", "conditions")
        }
        if not self.tests:
            raise ComparisonError("an equation is needed", ("equation",))
        for path, tree in self.tests.items():
            if not is_statement(tree):
                raise ComparisonError('write this as an equation, with "="', path)
            if not any(isinstance(n, Apply) and n.name == self.function.name for n in walk(tree)):
                raise ComparisonError(f"this does not mention {self.function.name}", path)

    def like(self, reference: str) -> Comparison:
        return replace(super().like(reference), check="equivalent", equation=None, conditions=())

    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        options = [option for part in self._alternatives(answer) for option in both_signs(part)]
        for option in options:
            if fault := self._fault_of_kind(option):
                return wording.incorrect(fault)
        outcomes = {}
        for path, test in self.tests.items():
            is_equation = path == ("equation",)
            outcomes[path] = all_equal([self._satisfies(o, test, is_equation) for o in options])
            if outcomes[path].different and (is_equation or not explain):
                break
        failed = [path for path, outcome in outcomes.items() if outcome.different]
        if not failed:
            whole = all_equal(list(outcomes.values()))
            if any(is_value(option) and self.jumps_unasked(option) for option in options):
                return wording.UNDECIDED
            return (
                wording.correct(replace(whole, narrower=False))
                if whole.equal
                else wording.UNDECIDED
            )
        slip = self._slip(options[0]) if explain and len(options) == 1 else None
        return wording.incorrect("", self._failure(failed), *([slip] if slip else []))

    def _alternatives(self, answer: Node) -> list[Node]:
        answer = ungrouped(answer)
        is_set = isinstance(answer, Group) and answer.shape in (Shape.SET, Shape.BARE)
        if (is_set and answer.children) or (isinstance(answer, Logic) and answer.name == "or"):
            return [self._explicit(part) or part for part in answer.children]
        return [answer]

    def _fault_of_kind(self, answer: Node) -> str | None:
        name = self.function.name
        uses = [node for node in walk(answer) if isinstance(node, Apply) and node.name == name]
        if is_value(answer):
            return f"It gives {name} in terms of {name} itself." if uses else None
        is_equation = isinstance(answer, Relation) and answer.operators == ("=",)
        if not is_equation or self.function not in uses or contains(answer, Group):
            return f"This is {kind_of(answer)}, but a formula for {name} is asked for."
        slopes = (node for node in walk(answer) if isinstance(node, Derivative))
        if any(self.function in walk(slope) for slope in slopes):
            return f"It still holds a derivative of {name}."
        assert isinstance(answer, Relation)
        slope = differentiate(as_curve(answer, self.function), HEIGHT.name)
        return (
            f"It does not determine {name}." if same_value(ZERO, slope, self.space).equal else None
        )

    def _satisfies(self, answer: Node, test: Node, is_equation: bool) -> Outcome:
        links = plain_statement(test)
        if isinstance(links, Logic) and links.name == "and":
            return all_equal([self._satisfies(answer, link, is_equation) for link in links.args])
        if isinstance(answer, Relation):
            curve = Curve(as_curve(answer, self.function), self.function, self.space)
            return curve.satisfies(links, self.new_constants(answer), every_branch=is_equation)
        filled = with_solution(links, self.function, answer, self.space)
        if not (isinstance(filled, Relation) and filled.operators == ("=",)):
            return self._holds_everywhere(Formula(filled))
        rest = minus(*filled.operands)
        if not is_equation:
            return same_value(ZERO, rest, self.space)
        # A derivative can have a value where the function has none, as that of ln x has.
        rest = Add((rest, Mul((ZERO, answer))))
        outcome = same_value(ZERO, rest, self.space)
        # (x + C)^2/4 solves y' = sqrt(y) only where x > -C, and is still the textbook's answer.
        has_branch = outcome.different and Formula(links).guards
        return UNDECIDED if has_branch and self._is_zero_somewhere(Formula(rest)) else outcome

    def _is_zero_somewhere(self, rest: Formula) -> bool:
        values = (rest.at(space_for(self.space, rest).point(n)) for n in range(MODERATE_POINTS))
        return any(value is not None and is_nearly_zero(value, arb(1), 80) for value in values)

    def _holds_everywhere(self, statement: Formula) -> Outcome:
        space = space_for(self.space, statement)
        truths = [holds(statement.tree, space.point(index)) for index in range(8)]
        return (
            different()
            if False in truths
            else UNDECIDED
            if None in truths
            else Outcome(Result.EQUAL)
        )

    def _failure(self, failed: list[tuple[str | int, ...]]) -> Reason:
        if failed == [("equation",)]:
            return _FAILS
        texts = [" ".join(self.comparison.conditions[int(path[1])].split()) for path in failed]
        noun = "condition" if len(texts) == 1 else "conditions"
        return Reason(Finding.CONDITION_FAILS, f"It fails the {noun} {' and '.join(texts)}.")

    def _slip(self, answer: Node) -> Reason | None:
        if not (self.references and is_value(reference := self.references[0]) and is_value(answer)):
            return None
        return Diagnoser(reference, Formula(reference), self.space).diagnose(
            answer, Formula(answer)
        )


CHECK = Solution
