"""What a step asserts, and what is found of it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

from grader.checks.wording import listed
from grader.checks.working.page import Piece
from grader.syntax.tree import Node, Number, Relation, walk

_ROUGHLY = Fraction(1, 50)


@dataclass(frozen=True, slots=True)
class Claim:
    """A statement or a lone formula. In a chain `a = b = c`, the claims are `a = b` and `a = c`."""

    tree: Node
    piece: Piece
    #: The `b` of `a = c`.
    previous: Node | None = None

    @property
    def sides(self) -> tuple[Node, Node] | None:
        return equation_sides(self.tree)

    def saying(self, left: Node, right: Node) -> "Claim":
        operators = self.tree.operators if isinstance(self.tree, Relation) else ("=",)
        return replace(self, tree=Relation((left, right), operators))


class Truth(Enum):
    HOLDS = 1
    FALSE = 2
    #: Nothing that could be checked, or needs to be: `r > 0`, `ln 0 = -∞`.
    REMARK = 3
    #: It might be false, so it stands between the page and its marks.
    DOUBT = 4
    CARRIED = 5


@dataclass(frozen=True, slots=True)
class Ruling:
    truth: Truth
    note: str = ""
    ambiguous: bool = False
    #: Whether the note says all, so that no term need be pointed at.
    is_complete: bool = False


HOLDS, FALSE, CARRIED = Ruling(Truth.HOLDS), Ruling(Truth.FALSE), Ruling(Truth.CARRIED)
REMARK = Ruling(Truth.REMARK)
DOUBT = Ruling(Truth.DOUBT, "This step could not be decided.")


@dataclass(slots=True)
class Entry:
    """A claim and its ruling, which a later step may yet settle."""

    claim: Claim
    ruling: Ruling


def unexplained(names: Collection[str]) -> Ruling:
    verb = "is" if len(names) == 1 else "are"
    return Ruling(Truth.DOUBT, f"The page does not say what {listed(names)} {verb}.")


def equation_sides(tree: Node) -> tuple[Node, Node] | None:
    is_equation = isinstance(tree, Relation) and tree.operators in (("=",), ("~",))
    return (tree.children[0], tree.children[1]) if is_equation else None


def equation(left: Node, right: Node) -> Relation:
    return Relation((left, right), ("=",))


def slack_of(tree: Node) -> Fraction:
    """How far from exact a step may be, for its `≈` or its decimals of three figures or more."""
    slack = Fraction(0)
    for node in walk(tree):
        if isinstance(node, Relation) and "~" in node.operators:
            slack = max(slack, _ROUGHLY)
        elif isinstance(node, Number) and "." in node.text:
            figures = len(node.text.lower().partition("e")[0].replace(".", "").lstrip("0"))
            slack = max(slack, Fraction(6, 10 ** min(figures, 30))) if figures > 2 else slack
    return slack
