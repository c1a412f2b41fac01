"""Tokens, and the state of one attempt to read a text."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from grader.syntax.errors import ReadError, Span
from grader.syntax.scope import Scope
from grader.syntax.tree import Constant, Node, Symbol

OPENERS = ("OPEN", "HIDDEN_OPEN")
OPERAND_ENDS = ("ATOM", "CLOSE", "POSTFIX", "BAR_CLOSE")
OPERAND_STARTS = ("ATOM", *OPENERS, "FUNCTION", "LARGE", "DERIVATIVE", "BAR_OPEN", "PARTIAL")


@dataclass(slots=True)
class Token:
    #: A terminal of the grammar, or BAR or PARTIAL, which later passes replace.
    type: str
    #: A node for ATOM, the variables and orders for DERIVATIVE, else the operator or name.
    value: Any
    span: Span
    #: Whether a space comes before it.
    spaced: bool = False

    @property
    def name(self) -> str | None:
        is_name = self.type == "ATOM" and isinstance(self.value, Symbol | Constant)
        return self.value.name if is_name else None

    def like(self, kind: str, value: Any = "") -> "Token":
        return Token(kind, value, self.span, self.spaced)


@dataclass(slots=True)
class Attempt:
    scope: Scope
    #: The reading to take at each ambiguous place, by offset. The usual reading is 0.
    picks: Mapping[int, int] = field(default_factory=dict)
    #: The ambiguous places met, with the number of readings at each.
    places: dict[int, int] = field(default_factory=dict)
    #: Set where not even the usual reading can be trusted, as in `12,000`.
    doubtful: bool = False
    #: Names used as functions without being declared so, with the variables they depend on.
    functions: dict[str, tuple[str, ...]] = field(default_factory=dict)
    #: Each `f(x)` that was read as a product, but that calculus would show to be a function.
    applied: set[tuple[str, str]] = field(default_factory=set)
    #: The opening bracket of each node that stood in brackets, by the node's identity.
    brackets: dict[int, tuple[Token, Node]] = field(default_factory=dict)

    def pick(self, place: int, readings: int = 2) -> int:
        self.places[place] = readings
        return self.picks.get(place, 0) % readings

    def bracket(self, node: object) -> Token | None:
        found = self.brackets.get(id(node))
        return found[0] if found else None

    def infer_function(self, name: str, *variables: str) -> None:
        name = name.rstrip("'")
        self.functions[name] = tuple(dict.fromkeys(self.functions.get(name, ()) + variables))


def type_at(tokens: list[Token], index: int) -> str:
    return tokens[index].type if 0 <= index < len(tokens) else ""


def closer_of(tokens: list[Token], index: int) -> int:
    level = 0
    for place in range(index, len(tokens)):
        kind = tokens[place].type
        level += (kind in OPENERS) - (kind == "CLOSE")
        if not level:
            return place
    raise ReadError("This bracket is never closed.", tokens[index].span)


def after_operand(tokens: list[Token], index: int) -> int:
    """The index after the token, or the whole bracket, that starts here."""
    return (closer_of(tokens, index) if type_at(tokens, index) in OPENERS else index) + 1


def after_scripts(tokens: list[Token], index: int) -> int:
    while type_at(tokens, index) in ("UNDER", "POWER"):
        index += 1
        while type_at(tokens, index) == "SIGN":
            index += 1
        index = after_operand(tokens, index)
    return index


def outermost(tokens: list[Token], start: int, stop: int) -> list[int]:
    """The indices in this range that are inside no bracket opened within it."""
    indices = []
    while start < min(stop, len(tokens)) and tokens[start].type != "CLOSE":
        indices.append(start)
        start = after_operand(tokens, start)
    return indices
