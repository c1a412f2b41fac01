"""Finds derivatives and differentials among the tokens: `d²T/dr²`, `d/dr`, the `dx` of `∫`."""

from grader.syntax.errors import ReadError
from grader.syntax.scope import Scope
from grader.syntax.tokens import (
    OPENERS,
    OPERAND_STARTS,
    Token,
    after_operand,
    after_scripts,
    closer_of,
    outermost,
    type_at,
)
from grader.syntax.tree import Number

Orders = tuple[tuple[str, int], ...]
DIFFERENTIAL = "d"


def find_derivatives(tokens: list[Token], scope: Scope) -> None:
    for index in reversed(range(len(tokens))):
        if index < len(tokens) and _is_d(tokens[index]):
            _replace_derivative(tokens, index, scope)
    for token in tokens:
        if token.type == "PARTIAL":
            raise ReadError("This derivative is incomplete. Write it as ∂T/∂x.", token.span)


def _is_d(token: Token) -> bool:
    name = token.name or ""
    return token.type == "PARTIAL" or name == "d" or (name[:2] == "d_" and name[2:].isdigit())


def _order(tokens: list[Token], index: int) -> tuple[int, int]:
    """The power written from here on, 1 if there is none, and the index after it."""
    if type_at(tokens, index) == "POWER":
        stop = after_operand(tokens, index + 1)
        inside = [token for token in tokens[index + 1 : stop] if token.type == "ATOM"]
        if stop - index in (2, 4) and len(inside) == 1 and _is_count(inside[0]):
            return int(inside[0].value.text), stop
    return 1, index


def _is_count(token: Token) -> bool:
    return isinstance(token.value, Number) and token.value.text.isdigit()


def _replace_derivative(tokens: list[Token], start: int, scope: Scope) -> None:
    d = tokens[start]
    if d.type == "PARTIAL" and type_at(tokens, start + 1) == "UNDER":
        _replace_subscripted(tokens, start)
        return
    order, operand = _order(tokens, start + 1)
    if d.name not in (None, "d"):
        order = int(d.value.name[2:])
    elif d.type == "PARTIAL" and operand < len(tokens) and _is_count(tokens[operand]):
        order, operand = int(tokens[operand].value.text), operand + 1
    first, slash = start, _operand_end(tokens, operand)
    body = tokens[operand:slash]
    if type_at(tokens, start - 1) in OPENERS and not _is_slash(tokens, slash):
        first, slash = start - 1, closer_of(tokens, start - 1) + 1
        body = tokens[operand : slash - 1]
        if any(tokens[i].type in ("SIGN", "TIMES") for i in outermost(tokens, operand, slash)):
            return
    is_symbol = d.type != "PARTIAL" and scope.knows("d")
    if is_symbol and body and not scope.is_function(body[0].name or ""):
        return
    if not _is_slash(tokens, slash) or not (found := _denominator(tokens, slash + 1, order)):
        return
    orders, stop = found
    operator = Token("DERIVATIVE", orders, (d.span[0], tokens[stop - 1].span[1]))
    enclosed = type_at(tokens, first - 1) in OPENERS and type_at(tokens, stop) == "CLOSE"
    if enclosed and (not body or tokens[first - 1].type == "HIDDEN_OPEN"):
        first, stop = first - 1, stop + 1
    if not body:
        stop += type_at(tokens, stop) == "TIMES" and tokens[stop].value == "*"
        if type_at(tokens, stop) in (*OPERAND_STARTS, "BAR"):
            tokens[first:stop] = [operator]
        return
    opener, closer = d.like("HIDDEN_OPEN"), tokens[stop - 1].like("CLOSE")
    point = _point(tokens, stop)
    at = [d.like("EVALUATION", "|"), d.like("UNDER"), *point] if point else []
    tokens[first : stop + len(point)] = [opener, operator, opener, *body, closer, *at, closer]


def _replace_subscripted(tokens: list[Token], start: int) -> None:
    """`∂_t`, `∂_{xx}` and `∂_x^2`."""
    stop = after_operand(tokens, start + 2)
    names = [token.name for token in tokens[start + 2 : stop] if token.type == "ATOM"]
    order, stop = _order(tokens, stop)
    if names and order and all(names):
        orders = tuple((name, order) for name in names)
        tokens[start:stop] = [tokens[start].like("DERIVATIVE", orders)]


def _is_slash(tokens: list[Token], index: int) -> bool:
    return type_at(tokens, index) == "TIMES" and tokens[index].value == "/"


def _operand_end(tokens: list[Token], index: int) -> int:
    if type_at(tokens, index) in ("ATOM", "FUNCTION"):
        index += 1
        while type_at(tokens, index) == "POSTFIX":
            index += 1
    return after_operand(tokens, index) if type_at(tokens, index) in OPENERS else index


def _denominator(tokens: list[Token], index: int, order: int) -> tuple[Orders, int] | None:
    bracketed = type_at(tokens, index) in OPENERS
    index += bracketed
    orders: list[tuple[str, int]] = []
    while order > 0 and index + 1 < len(tokens) and _is_d(tokens[index]):
        name = tokens[index + 1].name
        if name is None:
            return None
        power, index = _order(tokens, index + 2)
        if order > 1 and power == 1 and name.endswith(f"_{order}"):
            name, power = name.rpartition("_")[0], order  # The `r2` of `d2T/dr2`.
        orders.append((name, power))
        order -= power
    if order or not orders or (bracketed and type_at(tokens, index) != "CLOSE"):
        return None
    return tuple(orders), index + bracketed


def _point(tokens: list[Token], index: int) -> list[Token]:
    """The `(0)` of `dT/dx(0)`. A bracket that holds a sum or a product is a factor instead."""
    if type_at(tokens, index) != "OPEN" or tokens[index].value != "(":
        return []
    bracket = tokens[index : closer_of(tokens, index) + 1]
    names_a_point = any(token.type in ("SEPARATOR", "RELATION") for token in bracket)
    return bracket if len(bracket) == 3 or names_a_point else []


def find_differentials(tokens: list[Token], scope: Scope) -> None:
    """Marks each `d` that makes a differential, and brackets a sum between `∫` and its `dx`."""
    pairs = [
        index
        for index, token in enumerate(tokens[:-1])
        if token.name == "d"
        and (tokens[index + 1].name or tokens[index + 1].type == "OPEN")
        and not (scope.knows("d") and tokens[index + 1].spaced)
    ]
    separated = _is_separated(tokens, pairs) and not scope.knows("d")
    waiting = 0
    for index, token in enumerate(tokens):
        waiting += token.type == "LARGE" and token.value == "int"
        if index in pairs:
            name = tokens[index + 1].name
            is_variable = name is None or scope.is_function(name) or name in scope.arguments
            is_variable = is_variable and not _is_coefficient(tokens, index)
            if (waiting and name) or separated or (is_variable and _is_calculus(scope)):
                tokens[index] = token.like("DERIVATIVE", DIFFERENTIAL)
                waiting -= waiting > 0
    for index in reversed(range(len(tokens))):
        if tokens[index].type == "LARGE" and tokens[index].value == "int":
            _bracket_integrand(tokens, after_scripts(tokens, index + 1))


def _is_coefficient(tokens: list[Token], index: int) -> bool:
    """The `d` of `a + b y + c y² + d y³`, or of `c + d x`."""
    is_term = tokens[index + 1].spaced and type_at(tokens, index - 1) == "SIGN" and index > 2
    is_alone = sum(token.name == "d" for token in tokens) == 1
    return is_alone and (is_term or type_at(tokens, index + 2) == "POWER")


def _is_calculus(scope: Scope) -> bool:
    return bool(scope.arguments) and not scope.knows("d")


def _is_separated(tokens: list[Token], pairs: list[int]) -> bool:
    """`dT = f dr`: both sides of an equation have a `d` joined to a name, and no other `d`."""
    equals = next((i for i, token in enumerate(tokens) if token.type == "RELATION"), None)
    joined = [index for index in pairs if not tokens[index + 1].spaced]
    if equals is None or len(joined) != sum(token.name == "d" for token in tokens):
        return False
    names = {tokens[index + 1].name for index in joined}
    return len(names) > 1 and joined[0] < equals < joined[-1]


def _bracket_integrand(tokens: list[Token], start: int) -> None:
    has_sign = False
    for index in outermost(tokens, start, len(tokens)):
        token = tokens[index]
        if token.type in ("RELATION", "SEPARATOR", "LARGE"):
            return
        if token.type == "DERIVATIVE" and token.value == DIFFERENTIAL:
            if has_sign:
                index -= tokens[index - 1].type == "TIMES" and tokens[index - 1].value == "*"
                tokens.insert(index, token.like("CLOSE"))
                tokens.insert(start, tokens[start].like("HIDDEN_OPEN"))
            return
        inside = tokens[index : after_operand(tokens, index)]
        if any(part.type == "DERIVATIVE" and part.value == DIFFERENTIAL for part in inside):
            return
        has_sign = has_sign or token.type == "SIGN"
