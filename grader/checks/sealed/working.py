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
from grader.checks.sealed.digests import Digests, Writer
from grader.checks.sealed.maths import SealedMaths
from grader.checks.sealed.seal import Sealed, Unsealable, unsealed
from grader.checks.sealed.stages import RESULT, STAGES, is_solved, stage_of
from grader.checks.verdict import Evidence, Finding, Reason, Status, Step, StepMark, Verdict
from grader.checks.working import statements
from grader.syntax.errors import ReadError
from grader.syntax.plain import to_plain
from grader.syntax.tree import (
    Apply,
    Derivative,
    Group,
    Integral,
    Logic,
    Node,
    Relation,
    Shape,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    walk,
)

RESULT_CHECKS = ("equivalent", "general-solution", "antiderivative")
_MOST_RESULTS = 12
_NO_RESULT = "No line gives the right result."
_UNSURE = "No line could be matched with the result, and a sealed pack cannot check them all."
_STEPS_MISSING = Reason(Finding.STEPS_MISSING, "It is sound, but skips a step that carries marks.")
_NOT_A_SOLUTION = "It does not follow from the differential equation."


def result_comparison(source: Comparison) -> Comparison:
    """What the last line of the working must meet."""
    check = prepare(source)
    assert isinstance(check, Working)
    kind = RESULT_CHECKS[0 if not check.task.constants else 1 if check.model else 2]
    kind = RESULT_CHECKS[0] if any(map(is_statement, check.task.references)) else kind
    texts = [to_plain(tree) for tree in check.task.references]
    return replace(
        source,
        check=kind,
        reference=texts[0],
        also=tuple(texts[1:]),
        unknown=to_plain(check.model.unknown) if check.model else None,
        equation=None,
        conditions=(),
    )


def add_working(writer: Writer, source: Comparison, reaches: tuple[str, ...] | None) -> None:
    """Of a line that a criterion asks for, only its stage is kept. A mistake asks for none."""
    check = prepare(source)
    assert isinstance(check, Working)
    if check.model and any(map(is_statement, check.task.references)):
        raise Unsealable("its result is implicit, and has no one value to digest")
    writer.add("result", result_comparison(source).check)
    writer.add("any working" if reaches is None else "sound working")
    if all(is_statement(tree) and _is_final(tree) for tree in check.task.references):
        writer.add("solved result")
    for line in reaches or ():
        writer.add("needs", stage_of(check.read(line), check))


class SealedWorking(Check):
    def __init__(self, comparison: Sealed) -> None:
        super().__init__(comparison)
        self.public = unsealed(comparison)
        bare = replace(comparison, equation=None, conditions=())
        kinds = (kind for kind in RESULT_CHECKS if Digests(comparison.seal).has("result", kind))
        self.result = SealedMaths(replace(bare, check=next(kinds, RESULT_CHECKS[0])))
        self.digests, self.unknown = self.result.digests, self.result.unknown
        #: Reads lines. Its verdicts mean nothing.
        self.reader = cast(Working, prepare(replace(unsealed(bare), reference="0")))

    def read(self, text: str) -> Node | None:
        return self.reader.read(text)

    def typeset(self, text: str, latex: bool) -> str | None:
        return self.reader.typeset(text, latex)

    def judge(self, answer: str) -> Verdict:
        read = self.reader.judge(answer)
        if read.status is Status.INVALID:
            return read
        trees = [tree for step in read.steps if (tree := self._tree(step))]
        verdicts: list[Verdict] = []
        for tree in islice(self._results(trees), _MOST_RESULTS):
            verdict = self._as_result(tree, explain=not verdicts)
            if self.digests.has("any working"):  # A known mistake is in the last result alone.
                return verdict
            if verdict.status is Status.CORRECT:
                with suppress(ComparisonError):
                    return self._with_stages(judge(self._source_for(tree, trees), answer), trees)
            verdicts.append(verdict)
        steps = self._own_steps(answer, read.steps, trees)
        slip = next((step for step in steps if step.mark is StepMark.SLIP), None)
        verdict = self._unreached(verdicts, read, slip)
        return replace(verdict, steps=steps, read_as=read.read_as)

    def _with_stages(self, verdict: Verdict, trees: list[Node]) -> Verdict:
        shown = {stage_of(tree, self.reader) for tree in trees} | {RESULT}
        is_short = any(self.digests.has("needs", stage) for stage in set(STAGES) - shown)
        if verdict.status is Status.CORRECT and is_short:
            return replace(verdict, status=Status.REVIEW, reasons=(_STEPS_MISSING,))
        return verdict

    def _tree(self, step: Step) -> Node | None:
        with suppress(ReadError):
            return self.read(step.read_as.lstrip("=~ ")) if step.read_as else None
        return None

    def _results(self, trees: list[Node]) -> Iterator[Node]:
        """What the page may offer as its answer, the last first."""
        trees = [self._spelt_out(tree, trees) for tree in trees]
        if self.unknown is not None:
            for tree in reversed(trees):
                if self.unknown in walk(tree) and not contains(tree, Derivative, Integral):
                    yield self._value(tree) or tree
            yield from (tree for tree in trees[-1:] if not is_statement(tree))
            return
        solved = [tree for tree in trees[-2:] if is_solved(tree)]
        for tree in [
            *trees[-1:],
            *[Logic("or", tuple(solved))] * (len(solved) == 2),
            *trees[-2::-1],
        ]:
            options = tree.children if isinstance(tree, Logic | Group) else ()
            if not self.result.wants_value:
                if _is_final(tree) or not self.digests.has("solved result"):
                    yield tree
            elif options and all(map(is_solved, options)):
                yield Group(Shape.SET, tuple(option.children[-1] for option in options))
            else:
                yield tree.children[-1] if isinstance(tree, Relation) else tree

    def _value(self, tree: Node) -> Node | None:
        with suppress(Undecidable, ReadError), precision(PRECISION), allowance(apart=True):
            return self.result.value_of(to_plain(tree))
        return None

    def _spelt_out(self, tree: Node, trees: list[Node]) -> Node:
        """With the student's own names, such as `m` for a group of symbols, written out."""
        for line in reversed(trees if self.unknown is not None else ()):
            name = line.children[0] if is_solved(line) else None
            if isinstance(name, Symbol) and line is not tree and self._is_own_name(name.name):
                tree = substitute(tree, {name.name: line.children[-1]})
        return tree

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
        start = self._start(trees)
        solves = start and self._solves(start, result).status is Status.CORRECT
        return replace(source, equation=start if solves else None, conditions=self._ends(result))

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

    def _start(self, trees: list[Node]) -> str | None:
        """The differential equation: the author's, or else the first on the page."""
        starts = (t for t in trees if isinstance(t, Relation) and contains(t, Derivative))
        own = (to_plain(t) for t in starts if len(t.operands) == 2 and self.unknown in [*walk(t)])
        return self.public.equation or next(own, None)

    def _solves(self, equation: str, value: Node) -> Verdict:
        test = replace(self.public, check="solution", equation=equation, conditions=())
        try:
            return judge(test, to_plain(value))
        except ComparisonError:
            return Verdict(Status.REVIEW)

    def _own_steps(self, page: str, steps: tuple[Step, ...], trees: list[Node]) -> tuple[Step, ...]:
        unchecked = tuple(
            replace(step, mark=StepMark.UNCHECKED, note="" if step.read_as else step.note)
            for step in steps
        )
        if self.unknown is not None:
            start = self._start(trees)
            return tuple(self._against(start, step) for step in unchecked) if start else unchecked
        if not trees:
            return unchecked
        is_chain = isinstance(trees[0], Relation) and self.result.wants_value
        first = trees[0].children[0] if is_chain and len(trees[0].children) > 2 else trees[0]
        with suppress(ComparisonError):
            return judge(replace(self.public, reference=to_plain(first)), page).steps or unchecked
        return unchecked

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


def _is_final(statement: Node) -> bool:
    """`x = 4 or x = -6` and `1 < x` are, but `x + 1 = ±5` is not."""
    with suppress(NotAStatement):
        return statements.is_solved(statement, free_symbols(statement))
    return False
