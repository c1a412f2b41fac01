"""Reads typed maths into a tree, and offers its other readings where it is ambiguous."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, islice, product

from grader.syntax.bars import settle_bars
from grader.syntax.builder import ATTEMPT
from grader.syntax.errors import MAX_DEPTH, ReadError, past_limit
from grader.syntax.framing import Framed, with_meanings
from grader.syntax.heads import settle_heads, settle_operators
from grader.syntax.labels import label_end, unboxed
from grader.syntax.leibniz import find_derivatives, find_differentials
from grader.syntax.lexer import scan
from grader.syntax.normalise import Source, normalise
from grader.syntax.product import operand
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.table import Unexpected, run
from grader.syntax.tokens import Attempt, Token
from grader.syntax.tree import Node, Symbol, depth, rewrite

MAX_OTHER_READINGS = 64
NO_SYMBOLS = Scope()


@dataclass(frozen=True, slots=True)
class Reading:
    tree: Node
    #: The scope given, with the functions that the text's own notation implies.
    scope: Scope
    #: The ambiguous places, with the number of readings at each.
    places: Mapping[int, int]
    #: Whether even this, the usual reading, needs a person's eye.
    doubtful: bool = False
    labelled: bool = False
    #: What was read in place of the text, where that has remarks or definitions.
    frame: Framed | None = None


def parse(text: str, scope: Scope = NO_SYMBOLS) -> Node:
    return read(text, scope).tree


def read(
    text: str | Framed,
    scope: Scope,
    *,
    drop_label: bool = False,
    picks: Mapping[int, int] | None = None,
) -> Reading:
    if isinstance(text, str):
        return _read(normalise(text), scope, drop_label, picks)
    wider = scope.extended(Declaration(name) for name in text.definitions)
    main = _read(text.source, wider, drop_label, picks)
    parts = {name: _read(each, wider, False, picks) for name, each in text.definitions.items()}
    tree = with_meanings(main.tree, {name: operand(part.tree) for name, part in parts.items()})
    readings = (main, *parts.values())
    places = {at: count for each in readings for at, count in each.places.items()}
    is_doubtful = text.doubtful or any(each.doubtful for each in readings)
    return Reading(tree, scope if parts else main.scope, places, is_doubtful, main.labelled, text)


def _read(
    source: Source, scope: Scope, drop_label: bool, picks: Mapping[int, int] | None
) -> Reading:
    source = unboxed(source) if drop_label else source
    start = label_end(source.text, scope) if drop_label else 0
    # A function that the text implies changes how the rest of it reads, so read again.
    for rounds_left in (2, 1, 0):
        attempt = Attempt(scope, picks or {})
        try:
            tree = parse_tokens(_tokens(source, attempt, start), attempt)
        except ReadError:
            if not attempt.functions or not rounds_left:
                raise
        if not attempt.functions:
            break
        scope = scope.extended(
            replace(scope.declared.get(name, Declaration(name)), kind=Kind.FUNCTION, of=of)
            for name, of in attempt.functions.items()
        )
    if scope.compound_aliases:
        tree = _with_aliases(tree, scope)
    return Reading(tree, scope, attempt.places, attempt.doubtful, labelled=start > 0)


def other_readings(
    text: str, scope: Scope, usual: Reading, *, drop_label: bool = False
) -> Iterator[Node]:
    """Other trees that the text may mean: first with every place changed, then with fewer."""
    seen = {usual.tree}
    for picks in islice(every_pick(usual.places), MAX_OTHER_READINGS):
        try:
            tree = read(usual.frame or text, scope, drop_label=drop_label, picks=picks).tree
        except ReadError:
            continue
        if tree not in seen:
            seen.add(tree)
            yield tree


def every_pick(places: Mapping[int, int]) -> Iterator[dict[int, int]]:
    if len(places) > 1:
        yield dict.fromkeys(places, 1)
    for count in range(1, len(places) + 1):
        for chosen in combinations(places, count):
            for picks in product(*(range(1, places[place]) for place in chosen)):
                yield dict(zip(chosen, picks, strict=True))


def _tokens(source: Source, attempt: Attempt, start: int) -> list[Token]:
    text, scope = source.text, attempt.scope
    tokens = scan(source, attempt, start)
    if not tokens:
        raise ReadError("There is no maths here.", source.span(max(start - 1, 0), len(text)))
    settle_operators(tokens)
    if "|" in text:
        settle_bars(tokens)
    if "d" in text or "∂" in text:
        find_derivatives(tokens, scope)
        find_differentials(tokens, scope)
    settle_heads(tokens, attempt)
    return tokens


def parse_tokens(tokens: list[Token], attempt: Attempt) -> Node:
    """The tree for at least one token of the grammar."""
    ATTEMPT.set(attempt)
    try:
        tree = run(tokens)
        too_deep = len(tokens) > MAX_DEPTH and depth(tree) > MAX_DEPTH
    except Unexpected as error:
        raise _unexpected(tokens, error.index) from None
    except RecursionError:
        too_deep = True
    if too_deep:
        raise past_limit("levels of nesting", MAX_DEPTH, tokens[0].span)
    return tree


def _unexpected(tokens: list[Token], index: int) -> ReadError:
    before = tokens[index - 1] if index else None
    if before and (index == len(tokens) or tokens[index].type in ("CLOSE", "BAR_CLOSE")):
        return ReadError("Something is missing after this. Finish it, or remove it.", before.span)
    token = tokens[index]
    if token.type == "UNDER":
        return ReadError("A subscript goes straight after a name, as in T_a or T_{in}.", token.span)
    if before and before.type == "POWER":
        return ReadError("Put the exponent in brackets, as in e^(-2x).", token.span)
    return ReadError("Something is missing before this. Add it, or remove this.", token.span)


def _with_aliases(tree: Node, scope: Scope) -> Node:
    aliases = alias_trees(scope)
    return rewrite(
        tree, lambda node: Symbol(aliases[node], span=node.span) if node in aliases else None
    )


def alias_trees(scope: Scope) -> dict[Node, str]:
    """The tree of each compound alias, such as `dP/dz`, with the symbol that it stands for."""
    if scope.alias_trees is None:
        plain = Scope(replace(entry, aliases=()) for entry in scope.declared.values())
        aliases = scope.compound_aliases.items()
        scope.alias_trees = {parse(alias, plain): name for alias, name in aliases}
    return scope.alias_trees
