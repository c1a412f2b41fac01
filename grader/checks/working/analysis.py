"""Goes through a page once, and marks each step."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from grader.algebra.work import OutOfWork, Undecidable, allowance, work_left
from grader.checks.verdict import Step, StepMark
from grader.checks.wording import quoted
from grader.checks.working.claims import DOUBT, HOLDS, REMARK, Claim, Entry, Ruling, Truth
from grader.checks.working.course import Ahead, Course
from grader.checks.working.glossary import names_in
from grader.checks.working.page import Piece, has_relation
from grader.checks.working.reading import Chain, Reader, claims_of, function_defined, name_defined
from grader.checks.working.repair import what_to_check
from grader.syntax.errors import ReadError
from grader.syntax.plain import to_plain
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.tree import Node

WORK_FOR_A_PAGE = 800_000
_WORK_FOR_A_STEP = 250_000
_TOO_MUCH = Ruling(Truth.DOUBT, "This step is too much work to check.")
_AMBIGUOUS = "This can be read in more than one way."
_WORST_FIRST = (Truth.FALSE, Truth.CARRIED, Truth.DOUBT, Truth.HOLDS, Truth.REMARK)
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
        text = piece.spellings[0] if piece.is_maths else piece.text
        lead = {"=": "= ", "~": "~ "}.get(piece.link, "")
        read_as = None if self.tree is None else lead + to_plain(self.tree)
        mark = _MARKS.get(ruling.truth, StepMark.UNCHECKED)
        return Step(piece.line, lead + text, mark, read_as, ruling.note)


class Analysis:
    def __init__(self, pieces: list[Piece], scope: Scope, begin: Callable[[Ahead], Course]) -> None:
        self.pieces, self.reader = pieces, Reader()
        self.marked: list[Marked] = []
        self._scope: Callable[[], Scope] = lambda: scope
        self._names_used: frozenset[str] = frozenset()
        self._chain: Chain | None = None
        self.course = begin(self._ahead)
        self._scope = lambda: self.course.glossary.scope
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
                marked.is_unreadable, self._chain = True, self._chain if piece.link else None
            return
        marked.tree = trees[0]
        self._names_used |= names_in(trees[0])
        before = self._chain
        claims, chain = claims_of(trees[0], piece, before)
        self._chain = before if piece.is_mention else chain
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

    def _declare(self, piece: Piece) -> None:
        """The `k` of `k(T) = k_0 + λT` must be a function, and `Bi` a name, before it is read."""
        glossary = self.course.glossary
        with suppress(DeclarationError):
            if new := name_defined(piece, glossary.scope, glossary.taken | self._names_used):
                glossary.declare_name(new)
            if found := function_defined(piece):
                name, argument = map(glossary.scope.resolve, found)
                is_variable = argument == glossary.variable or glossary.scope.is_function(argument)
                if name not in glossary.taken and is_variable:
                    glossary.declare_function(name)

    def _rule(
        self, entry: Entry, spellings: list[Node], read_as: Callable[[Node], list[Claim]]
    ) -> None:
        course, claim = self.course, entry.claim
        for other in (claim for tree in spellings for claim in read_as(tree)):
            if not self._holds(claim) and self._holds(other):
                claim = entry.claim = other
        ruling = course.test(claim, keep=True)
        if ruling.truth is not Truth.FALSE:
            entry.ruling = ruling
            return
        for tree in self.reader.other_trees(claim.piece, self._scope()):
            for other in read_as(tree):
                if other != claim and self._holds(other):
                    entry.claim = other
                    course.test(other, keep=True)
                    course.note(Entry(other, HOLDS))
                    note = f"{_AMBIGUOUS} If you mean {quoted(tree)}, write it so."
                    entry.ruling = Ruling(Truth.DOUBT, note, ambiguous=True)
                    return
        is_first = not any(e.ruling.truth is Truth.FALSE for m in self.marked for e in m.entries)
        # It is false, whatever else can be found out in the work that is left.
        entry.ruling = ruling if is_first else _TOO_MUCH
        advice = what_to_check(claim, self._holds) if is_first and not ruling.is_complete else ""
        ruling = course.blame(claim, ruling)
        entry.ruling = replace(ruling, note=f"{ruling.note} {advice}".strip())

    def _holds(self, claim: Claim) -> bool:
        try:
            return self.course.test(claim, keep=False).truth is Truth.HOLDS
        except Undecidable:
            if work_left() < 0:
                raise
            return False
