"""Puts `x = L: T = T_s` and `T = T_s, x = L` into the one form `T = T_s at x = L`."""

from collections.abc import Collection
from itertools import pairwise

from grader.syntax.scope import Scope
from grader.syntax.tokens import Token, outermost

Row = list[Token]


def settle_places(tokens: list[Token], scope: Scope, colons: Collection[int]) -> None:
    """Only where places and statements come in pairs. `colons` are the indices of those tokens."""
    outer = outermost(tokens, 0, len(tokens))
    if any(token.type == "AT" for token in tokens):
        for at in outer:
            tokens[at] = (
                tokens[at].like("SEPARATOR", ",") if tokens[at].type == "AND" else tokens[at]
            )
    cuts = [at for at in outer if at in colons or tokens[at].type in ("SEPARATOR", "IF")]
    rows = [tokens[a + 1 : b] for a, b in pairwise([-1, *cuts, len(tokens)])]
    if len(rows) % 2:
        return
    settled: Row = []
    for pair in range(0, len(rows), 2):
        place, statement = sorted(rows[pair : pair + 2], key=lambda row: not _is_place(row, scope))
        if not _is_place(place, scope) or not _is_about_a_function(statement, scope):
            return
        comma = [tokens[cuts[pair - 1]].like("SEPARATOR", ",")] if pair else []
        settled += [*comma, *statement, place[0].like("AT"), *place[place[0].type == "AT" :]]
    tokens[:] = settled


def _is_place(row: Row, scope: Scope) -> bool:
    """`x = L`, for a variable that some function depends on."""
    row = row[bool(row) and row[0].type == "AT" :]
    is_named = len(row) > 2 and row[0].name in scope.arguments and row[1].value in ("=", "to")
    return is_named and not any(_is_function(token, scope) for token in row)


def _is_about_a_function(row: Row, scope: Scope) -> bool:
    kinds = {token.type for token in row}
    return "RELATION" in kinds and "AT" not in kinds and any(_is_function(t, scope) for t in row)


def _is_function(token: Token, scope: Scope) -> bool:
    return scope.is_function((token.name or "").rstrip("'"))
