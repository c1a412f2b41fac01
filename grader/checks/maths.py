"""What the checks on symbolic answers share: reading an answer in every way it might be meant."""

import re
from abc import abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from grader.algebra.balls import PRECISION, precision
from grader.algebra.edges import can_jump
from grader.algebra.equality import same_value
from grader.algebra.evaluate import MAX_TERMS, TooManyTerms
from grader.algebra.formula import Formula
from grader.algebra.implicit import HEIGHT, as_curve, solved_if_linear
from grader.algebra.statements import is_system
from grader.algebra.structures import Comparer, spelt_out
from grader.algebra.work import OutOfWork, Undecidable, allowance
from grader.checks.base import Check, Earlier
from grader.checks.chains import is_chain, is_name, judge_chain
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.checks.near_spelling import forgiving
from grader.checks.setting import Path, Setting, author_texts
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.checks.wording import TOO_MUCH, UNDECIDED, listed, quoted, with_remarks
from grader.syntax.errors import ReadError, Span, past_limit
from grader.syntax.framing import Framed, framed
from grader.syntax.labels import without_numbered_labels, words_in
from grader.syntax.parser import Reading, other_readings, read
from grader.syntax.plain import to_plain
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import (
    ZERO,
    Add,
    Apply,
    Group,
    Node,
    Piecewise,
    PlusMinus,
    Relation,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    rewrite,
    ungrouped,
    walk,
)

_WORK_FOR_OTHER_READINGS = 300_000
_WORDS = "These look like words. Give the maths alone."


class MathsCheck(Check):
    #: Whether a reference such as `y = 2x` stands for its value rather than for an equation.
    references_are_values = True
    needs_reference = True

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        if self.needs_reference and not str(comparison.reference or "").strip():
            raise ComparisonError("a reference is needed", ("reference",))
        setting = self.setting = Setting(comparison)
        texts = author_texts(comparison)
        setting.learn({path: text for path, text in texts.items() if not self._is_labelled(path)})
        #: The author's texts as trees, by the path to each.
        self.given = {
            path: setting.read(text, path, drop_label=self._is_labelled(path)).tree
            for path, text in texts.items()
        }
        trees = [tree for path, tree in self.given.items() if path[0] in ("reference", "also")]
        lists = any(contains(tree, Group, PlusMinus) or is_system(tree) for tree in trees)
        self.space = setting.close(list(self.given.values()), lists=lists)
        self.scope, self.unknown = setting.scope, setting.unknown
        try:
            with precision(PRECISION), allowance(apart=True):
                self.references = [spelt_out(self._explicit(tree) or tree) for tree in trees]
                self.wants_value = not trees or not is_system(ungrouped(self.references[0]))
                self.prepare()
        except Undecidable as error:
            raise ComparisonError("this cannot be worked out", ("reference",)) from error

    def _is_labelled(self, path: Path) -> bool:
        is_reference = path[0] in ("reference", "also")
        return is_reference and self.references_are_values and self.setting.unknown is None

    def prepare(self) -> None:
        """Does what can be done once for all answers."""

    @abstractmethod
    def decide(self, answer: Node, *, explain: bool) -> Verdict:
        """The verdict on one reading. Without `explain`, only its status matters."""

    def decide_against(self, reference: Node, answer: Node) -> bool:
        """Whether the answer would be right if this were the reference."""
        return Comparer(self.space).compare(spelt_out(reference), spelt_out(answer)).equal

    def read(self, text: str) -> Node:
        return self._reading(text, self.scope).tree

    def _drops_label(self, text: str | Framed, scope: Scope) -> bool:
        if self.unknown is None or not self.wants_value:
            return self.wants_value
        try:
            tree = read(text, scope).tree
        except ReadError:
            return True
        return not (isinstance(tree, Relation) and self.unknown in walk(tree))

    def _reading(self, text: str, scope: Scope) -> Reading:
        """Words and definitions are looked for only where the text is not all the problem's."""
        try:
            reading = self._whole_reading(text, scope)
        except ReadError:
            if found := self._framed_reading(text, scope, ranges=True):
                return found
            raise
        # Where one formula is wanted, an inequality after it can only say where it holds.
        has_range = self.wants_value and not scope.lists and isinstance(reading.tree, Group)
        has_range |= self.unknown is not None and contains(reading.tree, Piecewise)
        if not has_range and all(map(scope.knows, free_symbols(reading.tree))):
            return reading
        ranges = has_range and self.comparison.domain != "same"
        return self._framed_reading(text, scope, ranges=ranges) or reading

    def _framed_reading(self, text: str, scope: Scope, *, ranges: bool = False) -> Reading | None:
        with suppress(ReadError, DeclarationError):
            if frame := framed(text, scope, ranges=ranges):
                return self._whole_reading(frame, scope)
        return None

    def _whole_reading(self, text: str | Framed, scope: Scope) -> Reading:
        try:
            reading = read(text, scope, drop_label=self._drops_label(text, scope))
        except ReadError as error:
            try:
                return read(text, scope)  # The `x =` of `x = 1 or x = 2` is no label.
            except ReadError:
                raise error from None
        is_list = isinstance(reading.tree, Group) and any(map(is_statement, reading.tree.items))
        if not (reading.labelled and is_list):
            return reading
        whole = read(text, scope)
        return replace(whole, tree=without_numbered_labels(whole.tree))

    def _explicit(self, tree: Node) -> Node | None:
        """The unknown's value, from an equation that is linear in it."""
        if self.unknown is None or not is_chain(tree) or len(tree.children) != 2:
            return None
        assert isinstance(tree, Relation)
        for side, other in (tree.operands, tree.operands[::-1]):
            if side == self.unknown and side not in walk(other):
                return other
        if contains(tree, PlusMinus, Group) or self.unknown not in walk(tree):
            return None
        curve = as_curve(tree, self.unknown)
        name = getattr(self.unknown, "name", "")
        if any(isinstance(n, Apply) and n.name.partition("@")[0] == name for n in walk(curve)):
            return None
        return solved_if_linear(curve, self.space) if HEIGHT in walk(curve) else None

    def judge(self, answer: str) -> Verdict:
        reading = self._reading(answer, self.scope)
        if reading.scope is not self.scope and (wider := self._knowing_functions(reading.scope)):
            return wider.judge(answer)
        with precision(PRECISION), allowance():
            verdict = self._judge_reading(reading.tree, reading.labelled, explain=True)
            if reading.doubtful and verdict.status is Status.CORRECT:
                verdict = _ambiguous(reading.tree)
            elif verdict.status is not Status.CORRECT:
                verdict = self._reconsidered(answer, reading) or verdict
        if verdict.status is Status.INCORRECT and (span := self._words(answer, reading)):
            verdict = Verdict(Status.INVALID, _WORDS, fault=span)
        elif reading.frame:
            verdict = with_remarks(verdict, reading.frame.remarks)
        return replace(verdict, read_as=to_plain(reading.tree))

    def _words(self, answer: str, reading: Reading) -> Span | None:
        frame = reading.frame
        return frame.words(self.scope) if frame else words_in(answer, self.scope)

    def _knowing_functions(self, scope: Scope) -> Check | None:
        """Where the answer has `dy/dx`, the `y` and `y'` of the reference are that function too."""
        used = {name.rstrip("'") for tree in self.given.values() for name in free_symbols(tree)}
        new = [
            entry
            for entry in scope.declared.values()
            if entry != self.scope.declared.get(entry.name)
        ]
        if not any(entry.name in used and entry.of for entry in new):
            return None
        try:
            return prepare(replace(self.comparison, symbols=tuple(scope.declared.values())))
        except ComparisonError:
            return None  # The answer's use of the name makes no sense of the author's.

    def _judge_reading(self, tree: Node, labelled: bool, *, explain: bool) -> Verdict:
        try:
            if not (self.wants_value and is_chain(tree)):
                return self.decide(tree, explain=explain)
            if value := self._explicit(tree):
                return self.decide(value, explain=explain)
            assert isinstance(tree, Relation)
            if self.unknown is not None and self.unknown in walk(tree):
                if tree.operands[0] != self.unknown or len(tree.operands) == 2:
                    return self.decide(tree, explain=explain)
                tree, labelled = Relation(tree.operands[1:], tree.operators[1:]), True
            return judge_chain(self, tree, labelled, explain)
        except TooManyTerms as error:
            message = past_limit("terms in a sum or product", MAX_TERMS, error.span).message
            return Verdict(Status.INVALID, message, fault=error.span)
        except OutOfWork:
            return TOO_MUCH
        except Undecidable:
            return UNDECIDED

    def is_definition(self, side: Node, labelled: bool) -> bool:
        """The `hD/k` of `Nu = hD/k = 8`, in a problem that has no D."""
        names = free_symbols(side) | {node.name for node in walk(side) if type(node) is Apply}
        return labelled and not contains(side, Add) and not all(map(self.scope.knows, names))

    def _reconsidered(self, answer: str, usual: Reading) -> Verdict | None:
        """Review, if the answer is right when it is read in another likely way."""
        if not usual.places and not self.strangers(usual.tree):
            return None
        with allowance(_WORK_FOR_OTHER_READINGS, apart=True):
            for tree in other_readings(answer, self.scope, usual, drop_label=usual.labelled):
                if (
                    verdict := self._judge_reading(tree, usual.labelled, explain=False)
                ) is TOO_MUCH:
                    break
                if verdict.status is Status.CORRECT:
                    return _ambiguous(tree)
            meant = self.respelt(answer, usual.tree)
            if (
                meant
                and self._judge_reading(meant, usual.labelled, explain=False).status
                is Status.CORRECT
            ):
                reason = self.unknown_symbols(usual.tree, meant)
                return Verdict(Status.REVIEW, reasons=(reason,) if reason else ())
        return None

    def strangers(self, tree: Node) -> frozenset[str]:
        """The answer's symbols that the problem lacks, where the problem declares its symbols."""
        if not self.comparison.symbols:
            return frozenset()
        return free_symbols(tree) - {*self.scope.declared, *self.scope.seen, *self.scope.arguments}

    @cached_property
    def _forgiving_scope(self) -> Scope:
        return forgiving(self.scope)

    def respelt(self, answer: str, usual: Node) -> Node | None:
        """The answer with near spellings taken as the declared symbols, if it has any."""
        if not self.strangers(usual):
            return None
        try:
            tree = self._reading(answer, self._forgiving_scope).tree
        except ReadError:
            return None
        return None if tree == usual else tree

    def unknown_symbols(self, tree: Node, meant: Node | None = None) -> Reason | None:
        if not (strangers := self.strangers(tree)):
            return None
        meant = meant or self.respelt(to_plain(tree), tree)
        verb = "is not a symbol" if len(strangers) == 1 else "are not symbols"
        near = free_symbols(meant) - free_symbols(tree) if meant else frozenset()
        guess = f" Did you mean {listed(near)}?" if near else ""
        return Reason(Finding.UNKNOWN_SYMBOL, f"{listed(strangers)} {verb} of this problem.{guess}")

    def new_constants(self, tree: Node) -> frozenset[str]:
        """Declared constants, and letters that the author has not used."""
        return frozenset(
            name
            for name in free_symbols(tree)
            if self.scope.kind(name) is Kind.CONSTANT
            or not (
                self.scope.knows(name)
                or name in self.scope.arguments
                or name == self.scope.variable
            )
        )

    def jumps_unasked(self, answer: Node) -> bool:
        """Whether the answer may have a step where nothing of the author's bends or steps."""
        given = (node for tree in self.given.values() for node in walk(tree))
        if any(
            can_jump(node) or getattr(node, "name", "") in ("abs", "max", "min") for node in given
        ):
            return False
        return any(map(can_jump, Formula(answer).special))

    def value_of(self, answer: str) -> Node | None:
        tree = self.read(answer)
        if self.wants_value and is_chain(tree):
            last = None if self.unknown in [*walk(tree.children[-1])] else tree.children[-1]
            value = self._explicit(tree) or (
                last if is_name(tree.children[0]) or self.unknown is None else None
            )
            return value and ungrouped(value)
        return ungrouped(tree) if not contains(ungrouped(tree), Group) else tree

    def _formula(self, formula: str, part_ids: frozenset[str]) -> tuple[Node, dict[Node, str]]:
        """A `follows` formula, and the symbol that stands in it for each part that it names."""
        stand_ins: dict[Node, str] = {}
        for number, part in enumerate(sorted(part_ids, key=lambda name: (-len(name), name))):
            name = f"Z_{9000 + number}"
            formula, uses = re.subn(rf"(?<![^\W\d]){re.escape(part)}(?!\w)", f" {name} ", formula)
            stand_ins |= {Symbol(name): part} if uses else {}
        extra = tuple(Declaration(to_plain(symbol)) for symbol in stand_ins)
        setting = Setting(replace(self.comparison, symbols=(*self.comparison.symbols, *extra)))
        return setting.read(formula, ("follows",)).tree, stand_ins

    def names_in(self, formula: str, part_ids: frozenset[str]) -> frozenset[str]:
        return frozenset(self._formula(formula, part_ids)[1].values())

    def follows(self, formula: str, earlier: Mapping[str, Earlier], answer: str) -> bool:
        tree, stand_ins = self._formula(formula, frozenset(earlier))
        try:
            with precision(PRECISION), allowance():
                values = {
                    symbol: prepare(earlier[part].comparison).value_of(earlier[part].answer)
                    for symbol, part in stand_ins.items()
                }
                if any(value is None or self._is_nothing(value) for value in values.values()):
                    return False
                carried = rewrite(tree, values.get)
                given = self.value_of(answer)
                return not self._is_nothing(carried) and bool(
                    given and self.decide_against(carried, given)
                )
        except Undecidable:
            return False

    def _is_nothing(self, value: Node) -> bool:
        return same_value(ZERO, ungrouped(value), self.space).equal


def _ambiguous(right_reading: Node) -> Verdict:
    text = (
        f"This can be read in more than one way. If you mean {quoted(right_reading)}, write it so."
    )
    return Verdict(Status.REVIEW, reasons=(Reason(Finding.AMBIGUOUS, text),))
