"""Runs the LALR table that lark builds from our grammar.

Lark's own loop spends most of its time comparing its token and rule objects, and builds a tree for
each repetition. Over plain strings and one flat stack, the same table runs three times as fast.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark
from lark.grammar import Rule
from lark.lexer import Lexer

from grader.syntax.builder import Builder
from grader.syntax.tokens import Token
from grader.syntax.tree import Node

END = "$END"


class Unexpected(Exception):
    def __init__(self, index: int) -> None:
        self.index = index


class _Reduction(NamedTuple):
    length: int
    origin: str
    #: None for a rule whose parts are left on the stack, for the rule above it.
    build: Callable[[list[Any]], Any] | None
    #: False for a `?rule`, which passes a single part on as it is.
    builds_single: bool


class _Table(NamedTuple):
    #: By state and symbol: the state to shift to, or a reduction.
    actions: dict[int, dict[str, Any]]
    start: int
    end: int


class _NoLexer(Lexer):
    """We make the tokens ourselves, as what a name is depends on the declared symbols."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, lexer_state: Any, parser_state: Any) -> Any:
        return iter(())


def _reduction(rule: Rule) -> _Reduction:
    origin = f"{rule.origin.name}"
    builds_single = bool(rule.alias) or not rule.options.expand1
    passes_on = origin.startswith("_") or (len(rule.expansion) == 1 and not builds_single)
    build = None if passes_on else getattr(Builder(), rule.alias or origin)
    return _Reduction(len(rule.expansion), origin, build, builds_single)


@cache
def _table() -> _Table:
    grammar = (Path(__file__).parent / "grammar.lark").read_text(encoding="utf-8")
    parser = Lark(grammar, parser="lalr", lexer=_NoLexer, maybe_placeholders=False)
    table: Any = parser.parse_interactive().parser_state.parse_conf
    reduction = cache(_reduction)
    actions = {
        state: {
            f"{symbol}": reduction(target) if isinstance(target, Rule) else target
            for symbol, (_, target) in row.items()
        }
        for state, row in table.states.items()
    }
    return _Table(actions, table.start_state, table.end_state)


def run(tokens: list[Token]) -> Node:
    """Raises `Unexpected` at the first token that cannot stand where it does."""
    actions, state, end = _table()
    # Each entry is the state before a symbol, and where that symbol's values start.
    stack: list[tuple[int, int]] = []
    values: list[Any] = []
    for index, token in enumerate([*tokens, tokens[-1].like(END)]):
        kind = token.type
        while type(action := actions[state].get(kind)) is _Reduction:
            length, origin, build, builds_single = action
            if length > 1:
                del stack[1 - length :]
            below, start = stack[-1]
            if build and (builds_single or len(values) - start > 1):
                values[start:] = (build(values[start:]),)
            state = actions[below][origin]
            if kind is END and state == end:
                tree: Node = values[0]
                return tree
        if action is None:
            raise Unexpected(index)
        stack.append((state, len(values)))
        values.append(token)
        state = action
    raise Unexpected(len(tokens))
