"""A derivation: correct when every step holds and it reaches the reference."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from grader.algebra.balls import PRECISION, precision
from grader.algebra.families import Family, Kinship, kinship
from grader.algebra.formula import Formula
from grader.algebra.solution_sets import compare_statements
from grader.algebra.work import Undecidable, allowance
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.checks.maths import MathsCheck
from grader.checks.numbers import read_tolerance
from grader.checks.values import is_value
from grader.checks.verdict import Evidence, Finding, Reason, Status, Step, StepMark, Verdict
from grader.checks.wording import UNDECIDED, incorrect
from grader.checks.working.algebraic import Algebraic
from grader.checks.working.analysis import WORK_FOR_A_PAGE, Analysis, Marked
from grader.checks.working.claims import HOLDS, Truth, equation, equation_sides
from grader.checks.working.course import Ahead, Course, Reach, Task
from grader.checks.working.differential import Differential
from grader.checks.working.fitting import BITS
from grader.checks.working.markup import typed_lines
from grader.checks.working.measured import in_si_units
from grader.checks.working.model import Model
from grader.checks.working.page import Piece, pieces_of
from grader.checks.working.reading import claims_of
from grader.syntax.errors import ReadError
from grader.syntax.parser import parse
from grader.syntax.plain import to_plain
from grader.syntax.tree import Apply, Derivative, Node, Symbol, free_symbols, is_statement, walk

_WORK_FOR_THE_RESULT = 300_000
_MOST_RESULTS = 6
_EACH_HOLDS = "Each step holds, but the result is not the right answer."
_CORRECT = Verdict(Status.CORRECT, evidence=Evidence.NUMERIC)


class Working(MathsCheck):
    references_are_values = False

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(in_si_units(comparison))

    def prepare(self) -> None:
        stated = self.given.get(("equation",))
        self.unknown = self.unknown or _differentiated(stated)
        references = [self._explicit(tree) or tree for tree in self.references]
        conditions = tuple(tree for path, tree in self.given.items() if path[0] == "conditions")
        is_differential = isinstance(self.unknown, Apply)
        self.task = Task(
            self.scope.extended(lists=self.scope.lists and not is_differential),
            self.space,
            self.unknown,
            stated,
            conditions,
            tuple(references),
            read_tolerance(self.comparison)[0] or Fraction(0),
        )
        with precision(BITS):
            self.model = Model(self.task, self.unknown) if isinstance(self.unknown, Apply) else None
        self._part(self._as_values())  # Any fault of the author's shows now, not at some answer.
        self._analysed = lru_cache(maxsize=4)(self._analyse)

    def _begin(self, ahead: Ahead) -> Course:
        return Differential(self.model, ahead) if self.model else Algebraic(self.task, ahead)

    def _analyse(self, page: str) -> Analysis:
        with precision(BITS), allowance(WORK_FOR_A_PAGE, apart=True):
            return Analysis(pieces_of(page, self.task.scope), self.task.scope, self._begin)

    def judge(self, answer: str) -> Verdict:
        analysis = self._analysed(answer)
        steps = tuple(_steps(analysis.marked, typed_lines(answer)))
        with precision(BITS), allowance(_WORK_FOR_THE_RESULT, apart=True):
            verdict = self._verdict(analysis)
        return replace(verdict, steps=steps, read_as=_read_as(steps))

    def _verdict(self, analysis: Analysis) -> Verdict:
        slips, doubts = (
            [marked for marked in analysis.marked if marked.ruling.truth is truth]
            for truth in (Truth.FALSE, Truth.DOUBT)
        )
        if not any(
            m.tree and (not m.piece.is_mention or m.ruling is HOLDS) for m in analysis.marked
        ):
            return _without_maths(analysis.marked)
        try:
            ending = self._ending(analysis.course)
        except Undecidable:
            ending = UNDECIDED
        if slips:
            line = slips[0].piece.line
            # A finding says that the rest is right, which a second slip would belie.
            reasons = (
                ending.reasons if len(slips) == 1 and ending.status is Status.INCORRECT else ()
            )
            summary = f"The first slip is on line {line}. {slips[0].ruling.note}".strip()
            return replace(incorrect(summary, *map(_of_the_result, reasons)), first_slip=line)
        if doubts and ending.summary == _EACH_HOLDS:
            ending = replace(ending, summary="The result is not the right answer.")
        if doubts and (ending.status is not Status.INCORRECT or self._may_hide_result(analysis)):
            return _in_doubt(doubts)
        return ending

    def _may_hide_result(self, analysis: Analysis) -> bool:
        """Whether the answer could be in a step that was not checked."""
        rulings = [marked.ruling.truth for marked in analysis.marked]
        claims = [entry for marked in analysis.marked for entry in marked.entries]
        if claims and claims[-1].claim.previous and claims[-1].ruling.truth is Truth.REMARK:
            return True
        return [truth for truth in rulings if truth is not Truth.REMARK][-1] is Truth.DOUBT or any(
            marked.is_unreadable for marked in analysis.marked
        )

    def _ending(self, course: Course) -> Verdict:
        """The verdict on where the page ends, whatever the way there."""
        is_general = course.is_general_answer()
        if is_general:
            return _CORRECT
        results = course.results()[:_MOST_RESULTS]
        verdicts = []
        for result in results if is_general is None else ():
            verdicts.append(self.decide(result, explain=False))
            if verdicts[-1].status is Status.CORRECT:
                return replace(verdicts[-1], evidence=Evidence.NUMERIC)
        if any(verdict.status is Status.REVIEW for verdict in verdicts):
            return UNDECIDED
        if hesitation := course.hesitation():
            return Verdict(Status.REVIEW, f"{hesitation} A person must mark it.")
        if verdicts and not (self.model and is_statement(self.as_value(results[0]))):
            reasons = self.decide(results[0], explain=True).reasons
            return incorrect(_EACH_HOLDS, *reasons)
        shortfall = course.shortfall()
        return incorrect("", shortfall) if isinstance(shortfall, Reason) else incorrect(shortfall)

    def as_value(self, result: Node) -> Node:
        """The value that an equation gives the unknown, where it gives one."""
        if self.model:
            return self._explicit(result) or result
        sides = equation_sides(result)
        return sides[1] if sides and self.wants_value else result

    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        """The verdict on a page's result alone."""
        value, reference = self.as_value(answer), self.task.references[0]
        with precision(PRECISION):
            if self.model and is_statement(reference) and self.comparison.equation:
                return self._part(self._as_solution()).decide(value, explain=explain)
            if self.model and is_statement(value):
                return self._decide_implicit(value)
            if not is_statement(value) and (sides := equation_sides(reference)):
                value = equation(self.unknown or sides[0], value)
            return self._part(self._as_values()).decide(value, explain=explain)

    def _decide_implicit(self, answer: Node) -> Verdict:
        """`ln(T/T₀) = -kt` leaves the unknown one value, but a quadratic in T does not."""
        assert self.unknown
        wanted = (r if is_statement(r) else equation(self.unknown, r) for r in self.task.references)
        is_same = any(compare_statements(tree, answer, self.space).equal for tree in wanted)
        return _CORRECT if is_same else incorrect()

    def decide_against(self, reference: Node, answer: Node) -> bool:
        constants = [self.new_constants(tree) | self.task.constants for tree in (reference, answer)]
        is_family = bool(constants[0] & free_symbols(reference))
        if not (self.model and is_family and is_value(reference) and is_value(answer)):
            return super().decide_against(reference, answer)
        wanted, given = (
            Family(Formula(tree), sorted(names & free_symbols(tree)))
            for tree, names in zip((reference, answer), constants, strict=True)
        )
        return kinship(wanted, given, frozenset(self.model.variables), self.space) is Kinship.SAME

    def _part(self, comparison: Comparison) -> MathsCheck:
        check = prepare(comparison)
        assert isinstance(check, MathsCheck)
        return check

    def _as_values(self) -> Comparison:
        first, *others = map(to_plain, self.task.references)
        name = "general-solution" if self.model else "antiderivative"
        return replace(
            self.comparison,
            check=name if self.task.constants and self.wants_value else "equivalent",
            reference=first,
            also=tuple(others),
            unknown=to_plain(self.model.unknown) if self.model else None,
            equation=None,
            conditions=(),
        )

    def _as_solution(self) -> Comparison:
        assert self.unknown
        return replace(self.comparison, check="solution", unknown=to_plain(self.unknown))

    def like(self, reference: str) -> Comparison:
        own = (str(self.comparison.reference), *self.comparison.also)
        return replace(self.comparison, check="working-result", reference=reference, also=own)

    def ends_in(self, result: Node, page: str) -> bool:
        value = self.value_of(page, labelled=is_statement(result))
        with precision(PRECISION), allowance(_WORK_FOR_THE_RESULT):
            return value is not None and self.decide_against(result, value)

    def value_of(self, answer: str, *, labelled: bool = False) -> Node | None:
        with precision(BITS), allowance(_WORK_FOR_THE_RESULT, apart=True):
            results = self._analysed(answer).course.results()
            value = self.as_value(results[0]) if results else None
        if value is None or labelled or not is_statement(value):
            return value
        sides = equation_sides(value)
        return sides[1] if sides and isinstance(sides[0], Symbol) else None

    def typeset(self, text: str, latex: bool) -> str | None:
        if text[:2] in ("= ", "~ ") and (rest := super().typeset(text[2:], latex)):
            return ("=" if text[0] == "=" else "\\approx" if latex else "≈") + " " + rest
        return None if "\n" in text else super().typeset(text, latex)

    def read(self, text: str) -> Node:
        return parse(text, self.scope)

    def faults(self) -> list[ComparisonError]:
        if not (self.model and self.comparison.equation):
            return []
        return self._part(self._as_solution()).faults()

    def reached(self, page: str, line: str) -> Reach:
        tree = self.setting.read(line, ("reaches",)).tree
        target = claims_of(tree, Piece(1, line), None)[0][-1]
        with suppress(ReadError, Undecidable):
            course = self._analysed(page).course
            with precision(BITS), allowance(_WORK_FOR_THE_RESULT, apart=True):
                return course.reaches(target)
        return "missed"


def _differentiated(stated: Node | None) -> Node | None:
    """The unknown of a differential equation, where the author has not named it."""
    bodies = (node.body for node in walk(stated) if isinstance(node, Derivative)) if stated else ()
    return next((body for body in bodies if isinstance(body, Apply)), None)


def _steps(marked: list[Marked], typed: list[str]) -> Iterator[Step]:
    """A sentence that only mentions a formula, as "divide by 2r" does, is shown whole."""
    for line, group in groupby(marked, key=lambda each: each.piece.line):
        row = list(group)
        if all(each.piece.is_mention and each.ruling.truth is Truth.REMARK for each in row):
            yield Step(line, typed[line - 1].strip(), StepMark.UNCHECKED)
        else:
            yield from (each.step for each in row)


def _of_the_result(reason: Reason) -> Reason:
    return replace(reason, text=f"In the result: {reason.text[0].lower()}{reason.text[1:]}")


def _without_maths(marked: list[Marked]) -> Verdict:
    if unread := next((each for each in marked if each.is_unreadable), None):
        return Verdict(Status.INVALID, f"Line {unread.piece.line}: {unread.ruling.note}")
    return Verdict(Status.INVALID, "There is no maths here. Write the working, a step a line.")


def _in_doubt(doubts: list[Marked]) -> Verdict:
    first = doubts[0]
    if ambiguous := next((each for each in doubts if each.ruling.ambiguous), None):
        text = f"Line {ambiguous.piece.line}: {ambiguous.ruling.note}"
        return Verdict(Status.REVIEW, reasons=(Reason(Finding.AMBIGUOUS, text),))
    summary = f"Line {first.piece.line}: {first.ruling.note} A person must mark this page."
    return Verdict(Status.REVIEW, summary)


def _read_as(steps: tuple[Step, ...]) -> str | None:
    lines = groupby((step for step in steps if step.read_as), key=lambda step: step.line)
    return "\n".join("; ".join(str(step.read_as) for step in row) for _, row in lines) or None


CHECK = Working
