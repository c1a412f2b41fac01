"""What every kind of working shares: the task, and the shape of what follows a page's course."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice, takewhile
from typing import Literal

from grader.algebra.space import Space
from grader.checks.verdict import Reason
from grader.checks.working.claims import Claim, Entry, Ruling
from grader.checks.working.glossary import Glossary, explains, names_in
from grader.checks.working.page import Piece
from grader.syntax.scope import Scope
from grader.syntax.symbols import Kind
from grader.syntax.tree import Node, Relation, Symbol

Reach = Literal["met", "carried", "missed"]
#: The pieces after the present one, each with its tree.
Ahead = Callable[[], Iterator[tuple[Piece, Node]]]

_SURE_CONSTANT = re.compile(r"[Cc](?:tilde|bar|hat)?(?:_\d+|_const|_star)?'*")
_LIKELY_CONSTANT = re.compile(r"[ABDEFK](?:tilde|bar|hat)?(?:_\d+)?'*|[abk]_\d")


@dataclass(frozen=True)
class Task:
    """What the author has said, read."""

    scope: Scope
    space: Space
    unknown: Node | None
    equation: Node | None
    conditions: tuple[Node, ...]
    references: tuple[Node, ...]
    #: The author's relative tolerance.
    slack: Fraction = Fraction(0)

    def is_surely_constant(self, name: str) -> bool:
        if name in self.scope.declared:
            return self.scope.kind(name) is Kind.CONSTANT
        return bool(_SURE_CONSTANT.fullmatch(name))

    def looks_constant(self, name: str) -> bool:
        is_likely = name not in self.scope.declared and _LIKELY_CONSTANT.fullmatch(name)
        return self.is_surely_constant(name) or bool(is_likely)

    def is_near_miss(self, name: str) -> bool:
        """An r₃ beside the problem's r₁ and r₂ is likelier a slip of the pen than a constant."""
        base, _, number = name.partition("_")
        return number.isdigit() and any(other.startswith(f"{base}_") for other in self.given)

    def may_be_constant(self, name: str) -> bool:
        is_small = name in ("a", "b", "d") and name not in self.scope.declared
        return is_small or self.looks_constant(name)

    @cached_property
    def stated(self) -> frozenset[str]:
        """The names in the equation and the conditions."""
        trees = [*filter(None, (self.unknown, self.equation)), *self.conditions]
        return frozenset().union(*map(names_in, trees))

    @cached_property
    def constants(self) -> frozenset[str]:
        """The arbitrary constants of the references."""
        names = frozenset().union(*map(names_in, self.references)) - self.stated
        is_constant = self.looks_constant if self.equation else self.is_surely_constant
        return frozenset(filter(is_constant, names))

    @cached_property
    def given(self) -> frozenset[str]:
        """The names whose meaning the problem fixes."""
        return self.stated.union(*map(names_in, self.references)) - self.constants


class Course(ABC):
    """Follows one page from its first step to its last."""

    glossary: Glossary
    #: The names of what the page solves for.
    sought: frozenset[str]

    def __init__(self, task: Task, ahead: Ahead) -> None:
        self.task, self.ahead = task, ahead
        #: Whether a step was passed over that later ones may rest on.
        self.has_lost_track = False
        self.last_words_line = 0

    @abstractmethod
    def test(self, claim: Claim, *, keep: bool) -> Ruling:
        """Whether the claim is true. With `keep`, a true one is remembered for later steps."""

    @abstractmethod
    def blame(self, claim: Claim, ruling: Ruling) -> Ruling:
        """Whether a false claim is carried from an earlier slip, or is a slip itself."""

    @abstractmethod
    def note(self, entry: Entry) -> None:
        """Takes the final ruling on a claim."""

    @abstractmethod
    def results(self) -> list[Node]:
        """What the page offers as its answer, the likeliest first, be it right or wrong."""

    @abstractmethod
    def reaches(self, target: Claim) -> Reach: ...

    def hear(self, piece: Piece) -> None:
        """Is told of every piece, words too, before it is tested."""
        if piece.words:
            self.last_words_line = piece.line

    @property
    def parameters(self) -> frozenset[str]:
        """The problem's symbols that have one value, which the page does not solve for."""
        return self.task.given - self.sought - {self.glossary.variable or ""}

    @abstractmethod
    def strangers(self, names: frozenset[str]) -> frozenset[str]:
        """Those to which neither the problem nor the page so far gives a meaning."""

    @abstractmethod
    def is_finished(self) -> bool:
        """Whether a sound step has given the answer."""

    @abstractmethod
    def restates_answer(self, claim: Claim) -> bool: ...

    def pass_over(self, claim: Claim) -> None:
        """Takes an aside. After `R = 1/h = 0.1`, with no word of h, R is that number."""
        name, value = claim.sides or (None, claim.tree)
        if isinstance(name, Symbol) and name.name in self.glossary.meanings and not names_in(value):
            is_unknown = self.strangers(names_in(self.glossary.expanded(name)))
            self.glossary.meanings |= {name.name: value} if is_unknown else {}

    def is_general_answer(self) -> bool | None:
        """Whether a sound step is the family that is asked for; None if none is asked for."""
        return None

    def shortfall(self) -> Reason | str:
        """Why a page with no result stops short."""
        return "The working stops before it reaches the answer."

    def hesitation(self) -> str:
        """Why a person should look at a page whose result is not the reference."""
        return ""

    def look_ahead(self, tree: Node) -> None:
        """Takes in the names that are explained just after their use, by "where θ = T - T∞"."""
        names = names_in(tree) - self.glossary.taken - self.glossary.meanings.keys()
        if not (names := frozenset(n for n in names if not self.task.looks_constant(n))):
            return
        soon = [each for piece, each in islice(self.ahead(), 4) if explains(piece.words)]
        said = frozenset().union(*map(names_in, soon)) & names
        own = self.glossary.definition(_first_link(tree))
        primed = {name.rstrip("'") for name in names if name.endswith("'")}
        for name, meaning in list(self.later_definitions((said | primed) - {own and own[0]})):
            self.glossary.define(name, meaning)

    def definitions_beside(self, piece: Piece) -> Iterator[tuple[str, Node]]:
        """Those later on the same line."""
        for _, tree in takewhile(lambda item: item[0].line == piece.line, self.ahead()):
            if (found := self.glossary.definition(tree)) and self.strangers(frozenset(found[:1])):
                yield found

    def later_definitions(self, names: frozenset[str]) -> Iterator[tuple[str, Node]]:
        """The first meaning that the rest of the page gives to each of these names."""
        wanted = set(names)
        for _, tree in self.ahead() if wanted else ():
            found = self.glossary.definition(_first_link(tree))
            if found and found[0] in wanted:
                wanted.remove(found[0])
                yield found
            if not wanted:
                return


def _first_link(tree: Node) -> Node:
    return Relation(tree.operands[:2], tree.operators[:1]) if isinstance(tree, Relation) else tree
