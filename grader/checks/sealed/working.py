"""A derivation against the digests of its result.

A line that matches them is as good as the reference, so with it the page is checked as the source
checks it. Until there is one, lines can be checked only against the page's own start.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import cast

from grader.algebra.balls import PRECISION, precision
from grader.algebra.build import substitute
from grader.algebra.statements import NotAStatement
from grader.algebra.work import Undecidable, allowance
from grader.checks.base import Check
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import judge, prepare
from grader.checks.kinds.working import Working
from grader.checks.sealed import offers
from grader.checks.sealed.digests import Digests
from grader.checks.sealed.maths import SealedMaths
from grader.checks.sealed.seal import Sealed, unsealed
from grader.checks.sealed.stages import RESULT, STAGES, is_solved, stage_of
from grader.checks.sealed.statements import match_statement
from grader.checks.sealed.working_facts import EQUATION, RESULT_CHECKS, is_final
from grader.checks.verdict import Evidence, Finding, Reason, Status, Step, StepMark, Verdict
from grader.checks.working import statements
from grader.checks.working.glossary import Glossary
from grader.syntax.errors import ReadError
from grader.syntax.parser import parse
from grader.syntax.plain import to_plain
from grader.syntax.scope import Scope
from grader.syntax.symbols import Kind
from grader.syntax.tree import (
    ZERO,
    Apply,
    Derivative,
    Group,
    Logic,
    Mul,
    Node,
    Relation,
    Shape,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    walk,
)

_MOST_RESULTS = 16
_MOST_REREAD = 3
_NO_EQUATION = (
    "It reaches the right result, but no line is the problem's differential equation, and a "
    "sealed pack cannot check the steps without it."
)
_NO_RESULT = "No line gives the right result."
_UNSURE = "No line could be matched with the result, and a sealed pack cannot check them all."
_STEPS_MISSING = Reason(Finding.STEPS_MISSING, "It is sound, but skips a step that carries marks.")
_NOT_A_SOLUTION = "It does not follow from the differential equation."


class SealedWorking(Check):
    def __init__(self, comparison: Sealed) -> None:
        super().__init__(comparison)
        self.public = unsealed(comparison)
        bare = replace(comparison, equation=None, conditions=())
        kinds = (kind for kind in RESULT_CHECKS if Digests(comparison.seal).has("result", kind))
        self.result = SealedMaths(replace(bare, check=next(kinds, RESULT_CHECKS[0])))
        self.digests, self.unknown = self.result.digests, self.result.unknown
        scope = self.result.scope
        #: The names that a page cannot give a meaning of its own.
        self.taken = frozenset(
            name
            for name in (*scope.declared, *scope.seen)
            if scope.kind(name) not in (Kind.CONSTANT, Kind.FUNCTION)
        )
        given = sorted(self.taken - {getattr(self.unknown, "name", "")}) if self.unknown else []
        nothing = to_plain(Mul((ZERO, *map(Symbol, given)))) if given else "0"
        #: Reads lines. Its verdicts mean nothing.
        self.reader = cast(Working, prepare(replace(unsealed(bare), reference=nothing)))

    def read(self, text: str) -> Node | None:
        return self.reader.read(text)

    def typeset(self, text: str, latex: bool) -> str | None:
        return self.reader.typeset(text, latex)

    def judge(self, answer: str) -> Verdict:
        read = self.reader.judge(answer)
        if read.status is Status.INVALID:
            return read
        lines = [step.read_as.lstrip("=~ ") for step in read.steps if step.read_as]
        scope = offers.page_scope(self.reader.scope, lines, min(self.result.variables()))
        trees = [tree for line in lines if (tree := _parsed(line, scope))]
        verdicts: list[Verdict] = []
        for tree in self._results(trees):
            verdict = self._as_result(tree, explain=not verdicts)
            if self.digests.has("any working"):  # A known mistake is in the last result alone.
                return verdict
            if verdict.status is Status.CORRECT:
                with suppress(ComparisonError):
                    return self._reached(tree, answer, trees)
            verdicts.append(verdict)
        for tree in self._gathered(trees):
            if self._as_result(tree, explain=False).status is Status.CORRECT:
                with suppress(ComparisonError):
                    return self._reached(tree, answer, trees)
        steps = self._own_steps(answer, read.steps, trees)
        slip = next((step for step in steps if step.mark is StepMark.SLIP), None)
        verdict = self._ambiguous(steps) or self._unreached(verdicts, read, slip)
        return replace(verdict, steps=verdict.steps or steps, read_as=read.read_as)

    def _reached(self, result: Node, page: str, trees: list[Node]) -> Verdict:
        source = self._source_for(result, trees)
        verdict = judge(source, page)
        if self.unknown is not None and not source.equation:
            verdict = self._without_equation(verdict, result, trees)
        shown = {stage_of(tree, self.reader) for tree in trees} | {RESULT}
        shown |= {EQUATION} if source.equation else set()
        is_short = any(self.digests.has("needs", each) for each in {*STAGES, EQUATION} - shown)
        if verdict.status is Status.CORRECT and is_short:
            return replace(verdict, status=Status.REVIEW, reasons=(_STEPS_MISSING,))
        return verdict

    def _without_equation(self, verdict: Verdict, result: Node, trees: list[Node]) -> Verdict:
        """The result alone cannot vouch for a more general line, nor refute a trial one."""
        slips = (self._tree(step) for step in verdict.steps if step.mark is StepMark.SLIP)
        if slip := next(slips, None):
            is_sure = is_solved(slip) and free_symbols(slip) <= self.taken
        else:
            names = frozenset().union(*map(free_symbols, trees)) - free_symbols(result)
            is_particular = self.result.comparison.check == "equivalent"
            is_sure = not (is_particular and any(map(self.reader.task.looks_constant, names)))
            is_sure = is_sure and all(
                self._solves(line, result).status is not Status.INCORRECT
                for line in self._starts(trees, any_will_do=True)
            )
        if is_sure:
            return verdict
        steps = tuple(map(_unchecked, verdict.steps))
        return Verdict(Status.REVIEW, _NO_EQUATION, read_as=verdict.read_as, steps=steps)

    def _ambiguous(self, steps: tuple[Step, ...]) -> Verdict | None:
        """For a result that is right if `q/4k` means `q/(4k)`."""
        for step in [step for step in steps if step.read_as and "/" in step.text][-_MOST_REREAD:]:
            with suppress(ReadError, Undecidable):
                verdict = self.result.judge(step.text)
                if Finding.AMBIGUOUS in verdict.findings:
                    reason = Reason(Finding.AMBIGUOUS, f"Line {step.line}: {verdict.message}")
                    noted = replace(_unchecked(step), note=verdict.message)
                    steps = tuple(noted if each is step else each for each in steps)
                    return Verdict(Status.REVIEW, reasons=(reason,), steps=steps)
        return None

    def _tree(self, step: Step) -> Node | None:
        return _parsed((step.read_as or "").lstrip("=~ "), self.reader.scope)

    def _results(self, trees: list[Node]) -> Iterator[Node]:
        """What one line of the page may offer as its answer, the last first."""
        if self.unknown is not None:
            lines = dict.fromkeys(offers.solutions(self._spellings(trees), self.unknown))
            yield from (self._value(line) or line for line in islice(lines, _MOST_RESULTS))
            return
        for tree in trees[::-1][:_MOST_RESULTS]:
            options = tree.children if isinstance(tree, Logic | Group) else ()
            if not self.result.wants_value:
                if is_final(tree) or not self.digests.has("solved result"):
                    yield tree
            elif options and all(map(is_solved, options)):
                yield Group(Shape.SET, tuple(option.children[-1] for option in options))
            else:
                yield tree.children[-1] if isinstance(tree, Relation) else tree

    def _gathered(self, trees: list[Node]) -> Iterator[Node]:
        lines = [offers.without_root_numbers(tree, self.taken) for tree in trees]
        if self.unknown is None:
            yield from offers.gathered(lines, as_values=self.result.wants_value)

    def _spellings(self, trees: list[Node]) -> list[list[Node]]:
        """The page as written; with its names spelt out; and with its constants' values too."""
        lines, task = list(map(offers.ends_of, trees)), self.reader.task
        taken = self.taken | {getattr(self.unknown, "name", "")}
        constants = {n for tree in trees for n in free_symbols(tree) if task.looks_constant(n)}
        variable = min(self.result.variables())
        ways = ((taken | constants, lines), (taken, lines[::-1]), (taken, lines))
        named, *valued = (
            offers.spelt_out(lines, Glossary(task.scope, names, variable), definitions)
            for names, definitions in ways
        )
        return [named, lines, *valued]

    def _value(self, tree: Node) -> Node | None:
        with suppress(Undecidable, ReadError), precision(PRECISION), allowance(apart=True):
            return self.result.value_of(to_plain(tree))
        return None

    def _is_own_name(self, name: str) -> bool:
        return not (self.result.scope.knows(name) or self.reader.task.looks_constant(name))

    def _as_result(self, tree: Node, *, explain: bool) -> Verdict:
        with suppress(Undecidable), precision(PRECISION), allowance(300_000, apart=True):
            return self.result.decide(tree, explain=explain)
        return Verdict(Status.REVIEW)

    def _source_for(self, result: Node, trees: list[Node]) -> Comparison:
        """The comparison that the author must have written, as far as the page shows it."""
        if self.result.comparison.check != "equivalent":
            constants = enumerate(sorted(self.result.constants(result)), 91)
            result = substitute(result, {name: Symbol(f"C_{n}") for n, name in constants})
        source = replace(self.public, reference=to_plain(result))
        if self.unknown is None or source.equation:
            return source
        starts = self._starts(trees)
        if not self.digests.has(EQUATION):
            starts = (s for s in starts if self._solves(s, result).status is Status.CORRECT)
        return replace(source, equation=next(starts, None), conditions=self._ends(result))

    def _ends(self, result: Node) -> tuple[str, ...]:
        """Stand-ins for the conditions, which tell where a step such as `-k T' = h T` applies."""
        unknown = self.unknown
        is_particular = self.result.comparison.check == "equivalent"
        if not (is_particular and isinstance(unknown, Apply) and len(unknown.args) == 1):
            return ()
        name = to_plain(unknown.args[0])
        return tuple(
            f"{to_plain(Apply(unknown.name, (end,)))} = {to_plain(substitute(result, {name: end}))}"
            for end in self.result.space.ranges.get(name, ())
        )

    def _starts(self, trees: list[Node], *, any_will_do: bool = False) -> Iterator[str]:
        """The page's differential equations: only the author's, where the pack can tell."""
        for line in self._spellings(trees)[0]:
            is_equation = isinstance(line, Relation) and line.operators == ("=",)
            is_start = is_equation and contains(line, Derivative) and self.unknown in [*walk(line)]
            if is_start and (any_will_do or self._may_be_equation(line)):
                yield to_plain(line)

    def _may_be_equation(self, line: Node) -> bool:
        if not self.digests.has(EQUATION):
            return True
        with suppress(Undecidable, NotAStatement), allowance(apart=True):
            at = self.result.sampler(ZERO)
            return match_statement(self.digests, EQUATION, line, at.points, at.space).equal
        return False

    def _solves(self, equation: str, value: Node) -> Verdict:
        test = replace(self.public, check="solution", equation=equation, conditions=())
        try:
            return judge(test, to_plain(value))
        except ComparisonError:
            return Verdict(Status.REVIEW)

    def _own_steps(self, page: str, steps: tuple[Step, ...], trees: list[Node]) -> tuple[Step, ...]:
        unchecked = tuple(map(_unchecked, steps))
        if self.unknown is not None:
            start = self.public.equation or next(self._starts(trees, any_will_do=True), None)
            return tuple(self._against(start, step) for step in unchecked) if start else unchecked
        if not trees or (len(self.result.scope.seen) > 1 and not self.result.wants_value):
            return unchecked  # One line is not the whole of a system.
        is_chain = isinstance(trees[0], Relation) and self.result.wants_value
        first = trees[0].children[0] if is_chain and len(trees[0].children) > 2 else trees[0]
        with suppress(ComparisonError):
            own = judge(replace(self.public, reference=to_plain(first)), page).steps
            for place, step in enumerate(own):
                if step.mark is StepMark.SLIP and self._is_case_of(first, step):
                    return (*own[:place], *map(_unchecked, own[place:]))
            return own or unchecked
        return unchecked

    def _is_case_of(self, first: Node, step: Step) -> bool:
        """Whether the step gives some of the solutions, and so may leave the rest to later ones."""
        if not ((tree := self._tree(step)) and is_statement(tree) and is_statement(first)):
            return False
        line = offers.without_root_numbers(offers.ends_of(tree), free_symbols(first))
        with suppress(Undecidable, NotAStatement), precision(PRECISION), allowance(apart=True):
            return statements.implies(line, first, self.result.space)
        return False

    def _against(self, equation: str, step: Step) -> Step:
        """Only a formula for the unknown can be tried. It may be a trial, so it is only noted."""
        tree = self._tree(step)
        if not (tree and is_solved(tree) and tree.children[0] == self.unknown):
            return step
        value = tree.children[-1]
        names = free_symbols(value)
        if any(map(self._is_own_name, names)) or not names & self.result.variables():
            return step
        if Finding.EQUATION_FAILS in self._solves(equation, value).findings:
            return replace(step, note=_NOT_A_SOLUTION)
        return step

    def _unreached(self, verdicts: list[Verdict], read: Verdict, slip: Step | None) -> Verdict:
        is_unread = any(step.note and not step.read_as for step in read.steps)
        is_ambiguous = Finding.AMBIGUOUS in read.findings
        is_open = (
            is_unread or is_ambiguous or any(v.status is not Status.INCORRECT for v in verdicts)
        )
        if not slip and (is_open or not self.digests.labels()):
            return Verdict(Status.REVIEW, _UNSURE)
        summary = f"The first slip is on line {slip.line}. {slip.note}" if slip else _NO_RESULT
        reasons = verdicts[0].reasons if verdicts else ()
        return Verdict(
            Status.INCORRECT,
            summary.strip(),
            tuple(reason for reason in reasons if reason.finding is not Finding.UNKNOWN_SYMBOL),
            evidence=Evidence.NUMERIC,
            first_slip=slip.line if slip else None,
        )


def _parsed(line: str, scope: Scope) -> Node | None:
    try:
        return parse(line, scope)
    except ReadError:
        return None


def _unchecked(step: Step) -> Step:
    return replace(step, mark=StepMark.UNCHECKED, note="" if step.read_as else step.note)
