"""Goes through a page once, and marks each step."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from grader.algebra.work import OutOfWork, Undecidable, allowance, work_left
from grader.checks.verdict import Step, StepMark
from grader.checks.wording import quoted
from grader.checks.working.asides import Asides
from grader.checks.working.claims import CARRIED, DOUBT, HOLDS, REMARK, Claim, Entry, Ruling, Truth
from grader.checks.working.course import Ahead, Course
from grader.checks.working.glossary import Glossary, names_in
from grader.checks.working.page import Piece, has_relation
from grader.checks.working.reading import (
    Chain,
    Reader,
    claims_of,
    function_defined,
    functions_used,
    name_defined,
)
from grader.checks.working.repair import what_to_check
from grader.checks.working.spellings import as_typed
from grader.syntax.errors import ReadError
from grader.syntax.plain import to_plain
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.tree import Node

WORK_FOR_A_PAGE = 800_000
_WORK_FOR_A_STEP = 250_000
_WORK_FOR_A_GUESS = 60_000
_TOO_MUCH = Ruling(Truth.DOUBT, "This step is too much work to check.")
_AMBIGUOUS = "This can be read in more than one way."
_WORST_FIRST = (Truth.FALSE, Truth.CARRIED, Truth.DOUBT, Truth.HOLDS, Truth.REMARK)
_UNCHECKED = (Truth.REMARK, Truth.DOUBT)
_MARKS = {Truth.HOLDS: StepMark.HOLDS, Truth.FALSE: StepMark.SLIP, Truth.CARRIED: StepMark.CARRIED}


@dataclass(slots=True)
class Marked:
    piece: Piece
    tree: Node | None = None
    entries: list[Entry] = field(default_factory=list)
    #: The ruling on a piece that makes no claim.
    otherwise: Ruling = REMARK
    is_unreadable: bool = False

    @property
    def ruling(self) -> Ruling:
        rulings = [entry.ruling for entry in self.entries] or [self.otherwise]
        return min(rulings, key=lambda ruling: _WORST_FIRST.index(ruling.truth))

    @property
    def step(self) -> Step:
        piece, ruling = self.piece, self.ruling
        text = as_typed(piece.text) if piece.is_maths else piece.text
        lead = {"=": "= ", "~": "~ "}.get(piece.link, "")
        read_as = None if self.tree is None else lead + to_plain(self.tree)
        mark = _MARKS.get(ruling.truth, StepMark.UNCHECKED)
        return Step(piece.line, lead + text, mark, read_as, ruling.note)


class Analysis:
    def __init__(self, pieces: list[Piece], scope: Scope, begin: Callable[[Ahead], Course]) -> None:
        self.pieces, self.reader = pieces, Reader(pieces)
        self.marked: list[Marked] = []
        self._scope: Callable[[], Scope] = lambda: scope
        #: The latest last. None stands for a step that no `= ...` can go on with.
        self._chains: list[Chain | None] = [None]
        self.course = begin(self._ahead)
        self._scope = lambda: self.course.glossary.scope
        self._asides = Asides(self.course)
        self._last_entry: Entry | None = None
        for piece in pieces:
            self._declare_name(piece)
            self._declare(piece, is_early=True)
        for piece in pieces:
            self.marked.append(Marked(piece))
            try:
                with allowance(_WORK_FOR_A_STEP):
                    self._mark(self.marked[-1])
            except Undecidable:
                self.marked[-1].otherwise = _TOO_MUCH
            self.course.has_lost_track |= self.marked[-1].ruling.truth is Truth.DOUBT

    def _ahead(self) -> Iterator[tuple[Piece, Node]]:
        for piece in self.pieces[len(self.marked) :]:
            if piece.is_maths and not piece.is_mention:
                with suppress(ReadError):
                    yield piece, self.reader.trees(piece, self._scope())[0]

    def _mark(self, marked: Marked) -> None:
        piece = marked.piece
        self.course.hear(piece)
        if not piece.is_maths:
            return
        self._declare(piece)
        try:
            self.course.look_ahead(self.reader.trees(piece, self._scope())[0])
            trees = self.reader.trees(piece, self._scope())
        except ReadError as error:
            if not piece.is_mention and (piece.link or has_relation(piece.text) or not piece.words):
                marked.otherwise = Ruling(Truth.DOUBT, f"This cannot be read. {error.message}")
                marked.is_unreadable = True
                self._chains += [] if piece.link else [None]
            return
        marked.tree = trees[0]
        before = self._chain_for(trees[0], piece)
        claims, chain = claims_of(trees[0], piece, before)
        if chain and not piece.is_mention:
            self._chains = [*(c for c in self._chains[-3:] if c and c[0] is not chain[0]), chain]
        elif not piece.is_mention:
            self._chains.append(None)
        for place, claim in enumerate(claims):

            def read_as(tree: Node, place: int = place) -> list[Claim]:
                return claims_of(tree, piece, before)[0][place : place + 1]

            marked.entries.append(entry := Entry(claim, _TOO_MUCH))
            try:
                self._rule(entry, trees[1:], read_as)
                self.course.note(entry)
                if entry.ruling.truth is Truth.HOLDS:
                    self.course.glossary.refine(entry.claim.tree)
            except OutOfWork:
                entry.ruling = _TOO_MUCH if entry.ruling.truth is Truth.HOLDS else entry.ruling
            except Undecidable:
                entry.ruling = DOUBT

    def _chain_for(self, tree: Node, piece: Piece) -> Chain | None:
        """The last one; or the one before a substitution that was noted in its middle."""
        if not piece.link or not self._chains[-1]:
            return self._chains[-1]
        is_own = piece.after_words and not piece.after_arrow and not names_in(tree)
        chains = [chain for chain in self._chains[::-1] if chain]
        if len(chains) == 1 and not is_own:
            return chains[0]
        fitting = (chain for chain in chains if self._holds(claims_of(tree, piece, chain)[0][0]))
        return next(fitting, None if is_own else chains[0])

    def _declare_name(self, piece: Piece) -> None:
        """`Bi` is one name all over a page that defines it."""
        glossary = self.course.glossary
        in_use = glossary.taken | self.reader.letters
        with suppress(DeclarationError):
            if piece.is_maths and (name := name_defined(piece, glossary.scope, in_use)):
                glossary.declare_name(name)
            for name in (
                functions_used(piece, glossary.variable, self.reader.primed) - glossary.taken
            ):
                glossary.declare_function(name)

    def _declare(self, piece: Piece, *, is_early: bool = False) -> None:
        """The `k` of `k(T) = k_0 + λT` must be a function before the line is read."""
        glossary = self.course.glossary
        with suppress(DeclarationError):
            if found := function_defined(piece):
                name = glossary.scope.resolve(found[0])
                if is_early and name.endswith("'"):
                    return  # It may yet turn out to be a derivative.
                if name not in glossary.taken and _may_be_function(name, found[1], glossary):
                    glossary.declare_function(name)

    def _rule(
        self, entry: Entry, spellings: list[Node], read_as: Callable[[Node], list[Claim]]
    ) -> None:
        course, claim = self.course, entry.claim
        others = [other for tree in spellings for other in read_as(tree)]
        others += [
            replace(claim, tree=tree) for tree in course.glossary.at_own_variables(claim.tree)
        ]
        before, self._last_entry = self._last_entry, entry
        if claim.previous and claim.sides and before and before.ruling.truth in _UNCHECKED:
            others.append(claim.saying(claim.previous, claim.sides[1]))
        if others and not self._holds(claim):
            claim = entry.claim = next(filter(self._holds, others), claim)
        aside = self._asides.ruling(claim, before)
        if aside and (aside is HOLDS or not self._holds(claim)):
            entry.ruling = aside
            course.pass_over(claim)
            return
        ruling = course.test(claim, keep=True)
        if ruling.truth is not Truth.FALSE:
            entry.ruling = ruling
            return
        readings = [
            (tree, other)
            for tree in self.reader.other_trees(claim.piece, self._scope())
            for other in read_as(tree)
            if other != claim
        ]
        for tree, other in readings:
            if self._holds(other):
                entry.claim = other
                course.test(other, keep=True)
                course.note(Entry(other, HOLDS))
                note = f"{_AMBIGUOUS} If you mean {quoted(tree)}, write it so."
                entry.ruling = Ruling(Truth.DOUBT, note, ambiguous=True)
                return
        self._blame(entry, ruling, [other for _, other in readings[:1]])

    def _blame(self, entry: Entry, ruling: Ruling, others: list[Claim]) -> None:
        """`others` is the step with its ambiguous places read the other way, if it has any."""
        course, claim = self.course, entry.claim
        earlier = [each.ruling for marked in self.marked for each in marked.entries]
        is_first = not any(each.truth is Truth.FALSE for each in earlier)
        # It is false, whatever else can be found out in the work that is left.
        entry.ruling = ruling if is_first else _TOO_MUCH
        is_habit = any(each.ambiguous for each in earlier)
        for other in others if is_habit or not is_first else ():
            found = course.test(other, keep=True)
            if found.truth is Truth.FALSE and is_habit:
                claim, ruling = other, found
            elif found.truth is Truth.FALSE and course.blame(other, found).truth is Truth.CARRIED:
                entry.claim, entry.ruling = other, CARRIED
                return
            entry.claim = claim
            course.test(claim, keep=True)
        advice = what_to_check(claim, self._holds) if is_first and not ruling.is_complete else ""
        ruling = course.blame(claim, ruling)
        entry.ruling = replace(ruling, note=f"{ruling.note} {advice}".strip())

    def _holds(self, claim: Claim) -> bool:
        try:
            with allowance(_WORK_FOR_A_GUESS):
                return self.course.test(claim, keep=False).truth is Truth.HOLDS
        except Undecidable:
            if work_left() <= 0:
                raise
            return False


def _may_be_function(name: str, argument: str, glossary: Glossary) -> bool:
    scope = glossary.scope
    if name.endswith("'"):
        return not scope.is_function(name.rstrip("'"))  # The q''(L) of a flux.
    return scope.resolve(argument) == glossary.variable or scope.is_function(
        scope.resolve(argument)
    )
