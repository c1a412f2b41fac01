"""Reads the pieces of a page, each in the light of the names brought in before it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from grader.algebra.statements import is_system
from grader.algebra.work import spend
from grader.checks.chains import is_chain
from grader.checks.working.claims import Claim, equation, equation_sides
from grader.checks.working.page import Piece
from grader.checks.working.spellings import lone_letters, spellings
from grader.syntax.alphabet import GREEK
from grader.syntax.errors import ReadError
from grader.syntax.functions import BY_SPELLING
from grader.syntax.parser import Reading, other_readings, read
from grader.syntax.scope import Scope
from grader.syntax.tree import (
    Group,
    Logic,
    Node,
    Relation,
    Shape,
    is_statement,
)

_WORK_FOR_A_CHARACTER = 20
_WORK_FOR_A_SPELLING = 40
_MOST_OTHER_READINGS = 12
_FUNCTION_DEFINED = re.compile(r"\s*([^\s()=+\-*/^]+?)(?:\\left)?\(([^()]+?)(?:\\right)?\)\s*=")
_PRIMED = re.compile(r"(?<![A-Za-z\\])([A-Za-z])['′]+ *(?:=|[a-z(])")
_IS = r"\s*(?:=|:=|≡|\\equiv)"
_NAME_DEFINED = re.compile(rf"\s*([A-Z][A-Za-z]{{1,3}}|[a-ce-z][a-z])(_\w)?{_IS}")
_CHANGE_DEFINED = re.compile(rf"\s*(?:Δ|\\?Delta[ _]?)\s*([A-Za-z]){_IS}")
#: Dimensionless groups and the like, whose letters a problem may well use for other things.
_GROUPS = re.compile("Bi|Br|Ec|Fo|Gr|Gz|NTU|Nu|Pe|Pr|Ra|Re|St|[LR]HS|DT")

#: The first member of the chain so far, and its last.
Chain = tuple[Node, Node]


class Reader:
    def __init__(self, pieces: list[Piece]) -> None:
        self.letters = frozenset().union(*(lone_letters(p.text) for p in pieces if p.is_maths))
        self.primed = frozenset(name for p in pieces for name in _PRIMED.findall(p.text))
        self._read: dict[tuple[str, Scope], Reading | ReadError] = {}

    def reading(self, text: str, scope: Scope) -> Reading:
        if (text, scope) not in self._read:
            spend(_WORK_FOR_A_CHARACTER * len(text))
            try:
                self._read[text, scope] = read(text, scope)
            except ReadError as error:
                self._read[text, scope] = error
        found = self._read[text, scope]
        if isinstance(found, ReadError):
            raise found
        return found

    def trees(self, piece: Piece, scope: Scope) -> list[Node]:
        """One for each spelling that can be read. Raises `ReadError` if none can."""
        trees, texts = [], spellings(piece.text, scope, self.letters)
        spend(_WORK_FOR_A_SPELLING * len(texts))
        for text in texts:
            with suppress(ReadError):
                trees.append(_as_meant(self.reading(text, scope).tree))
        return trees or [self.reading(texts[0], scope).tree]

    def other_trees(self, piece: Piece, scope: Scope) -> Iterator[Node]:
        """What it may have meant, where it is ambiguous."""
        text = spellings(piece.text, scope, self.letters)[0]
        with suppress(ReadError):
            others = other_readings(text, scope, self.reading(text, scope))
            for tree in islice(others, _MOST_OTHER_READINGS):
                spend(_WORK_FOR_A_CHARACTER * len(text))
                yield _as_meant(tree)


def function_defined(piece: Piece) -> tuple[str, str] | None:
    """The `k` and the `T` of `k(T) = ...`, as typed."""
    found = _FUNCTION_DEFINED.match(piece.text)
    is_new = found and found[1].lstrip("\\").lower() not in BY_SPELLING and found[1] not in "√d"
    return (found[1], found[2].strip()) if found and is_new else None


def functions_used(piece: Piece, variable: str | None, primed: frozenset[str]) -> frozenset[str]:
    """The `u` of `y = u(x) eˣ`, on a page that also has `u'`."""
    used = (name for name in primed if piece.is_maths and f"{name}({variable})" in piece.text)
    return frozenset(used)


def name_defined(piece: Piece, scope: Scope, in_use: frozenset[str]) -> str | None:
    """The `Bi` of `Bi = hL/k`, or a `ΔT`, which would otherwise be read as a product."""
    if re.match(rf"\s*i(?:\(t\))?{_IS}", piece.text):
        return None if scope.knows("i") else "i"  # A current.
    if change := _CHANGE_DEFINED.match(piece.text):
        return None if scope.knows("Delta") else f"Delta_{change[1]}"
    found = _NAME_DEFINED.match(piece.text)
    if not found or scope.lookup(found[1]) or found[1].lower() in (*GREEK, *BY_SPELLING):
        return None
    is_new = not all(letter in in_use or scope.lookup(letter) for letter in found[1][1:])
    is_new = is_new or (piece.after_words and scope.is_function(found[1][0]))  # top speed vt = ...
    is_new = is_new and not (found[1][0] in "ABCD" and found[1][0] in in_use)
    return found[1] + (found[2] or "") if is_new or _GROUPS.fullmatch(found[1]) else None


def _as_meant(tree: Node) -> Node:
    """`x = 2, -5` gives two values."""
    if isinstance(tree, Group) and tree.shape is Shape.BARE and not is_system(tree):
        first, *rest = tree.items
        if equation_sides(first) and not any(map(is_statement, rest)):
            return Logic("or", (first, *(equation(first.children[0], item) for item in rest)))
    return tree


def claims_of(tree: Node, piece: Piece, chain: Chain | None) -> tuple[list[Claim], Chain | None]:
    """What the piece asserts, and the chain that a later `= ...` goes on with."""
    if is_system(tree) and not is_chain(tree):
        return [Claim(tree, piece)], None
    members = list(tree.children) if is_chain(tree) else [tree]
    signs = list(tree.operators) if isinstance(tree, Relation) else []
    if piece.link and chain:
        head, previous = chain[0], chain[1] if chain[1] is not chain[0] else None
        signs.insert(0, piece.link)
    elif not is_chain(tree):
        return [Claim(tree, piece)], (tree, tree)
    else:
        head, previous = members.pop(0), None
    claims = []
    for place, member in enumerate(members):
        sign = "~" if "~" in signs[: place + 1] else "="
        claims.append(Claim(Relation((head, member), (sign,)), piece, previous))
        previous = member
    return claims, (head, members[-1])
