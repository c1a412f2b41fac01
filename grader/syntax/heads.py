"""Decides which names are applied to the bracket after them, and what a script is attached to."""

from grader.syntax.calls import differentiated_by
from grader.syntax.functions import OPERATORS
from grader.syntax.tokens import (
    Attempt,
    Token,
    after_scripts,
    closer_of,
    outermost,
    type_at,
)
from grader.syntax.tree import PI, Number, Symbol

_USUAL_VARIABLES = ("x", "y", "z", "r", "t", "tau", "p", "s", "T", "theta")
_LARGE = ("int", "sum", "product", "limit")


def settle_operators(tokens: list[Token]) -> None:
    """`int(f, x)` is a call, but `int (x + 1) dx` and `sum_(n=1)^9` are large operators."""
    for index, token in enumerate(tokens):
        if token.type == "FUNCTION" and token.value in OPERATORS and token.value in _LARGE:
            is_call = type_at(tokens, index + 1) == "OPEN" and _holds(
                tokens, index + 1, "SEPARATOR"
            )
            token.type = "FUNCTION" if is_call else "LARGE"


def settle_heads(tokens: list[Token], attempt: Attempt) -> None:
    for index in reversed(range(len(tokens))):
        token = tokens[index]
        if token.type == "ATOM":
            if type_at(tokens, index + 1) in ("OPEN", "POSTFIX", "POWER"):
                _settle_name(tokens, index, attempt)
        elif token.type == "UNDER" and _is_evaluation(tokens, index):
            tokens.insert(index, token.like("EVALUATION", "|"))


def _is_evaluation(tokens: list[Token], index: int) -> bool:
    """The subscript of `[F]_0^1`, but not that of `sum^{9}_{n=1}`."""
    if type_at(tokens, index - 1) != "CLOSE":
        return False
    level = 0
    for place in reversed(range(index)):
        level += (tokens[place].type == "CLOSE") - tokens[place].type.endswith("OPEN")
        if not level:
            return type_at(tokens, place - 1) != "POWER"
    return False


def _holds(tokens: list[Token], opener: int, kind: str) -> bool:
    return any(tokens[i].type == kind for i in outermost(tokens, opener + 1, len(tokens)))


def _is_list(tokens: list[Token], opener: int) -> bool:
    """`(0, t)` and `(x = 0)` can only be arguments."""
    return _holds(tokens, opener, "SEPARATOR") or _holds(tokens, opener, "RELATION")


def _settle_name(tokens: list[Token], index: int, attempt: Attempt) -> None:
    token, scope = tokens[index], attempt.scope
    if token.value == PI and type_at(tokens, index + 2) == "CLOSE":
        if tokens[index + 1].type == "OPEN":
            del tokens[index + 1 : index + 3]  # A spreadsheet's PI().
        return
    if not isinstance(token.value, Symbol) or type_at(tokens, index - 1) == "UNDER":
        return
    name = token.value.name
    if scope.is_function(name):
        _bracketed_order_as_primes(tokens, index + 1)
        if _is_applied(tokens, index, attempt):
            tokens[index] = token.like("FUNCTION", token.value)
    elif differentiated_by(name, scope):
        opener = index + 1
        is_call = tokens[opener].value == "("
        if is_call and (_is_list(tokens, opener) or not _holds(tokens, opener, "SIGN")):
            tokens[index] = token.like("FUNCTION", token.value)
    elif (bracket := tokens[index + 1]).value == "(" and not bracket.spaced:
        is_single = closer_of(tokens, index + 1) == index + 3
        variable = tokens[index + 2].name if is_single and tokens[index + 2].value != PI else None
        if variable and variable != name:
            attempt.applied.add((name, variable))
        is_variable = variable in _USUAL_VARIABLES
        may_be_function = is_variable or name not in scope.declared
        if may_be_function and _is_used_as_function(tokens, index, is_single):
            attempt.infer_function(name, *([variable] if variable and is_variable else []))


def _bracketed_order_as_primes(tokens: list[Token], index: int) -> None:
    """`y^{(4)}` is a fourth derivative."""
    shape = [token.type for token in tokens[index : index + 6]]
    if shape[:1] == ["POWER"] and shape[2:] == ["OPEN", "ATOM", "CLOSE", "CLOSE"]:
        order = tokens[index + 3].value
        if isinstance(order, Number) and order.text in tuple("123456789"):
            tokens[index : index + 6] = [tokens[index].like("POSTFIX", "'")] * int(order.text)


def _is_applied(tokens: list[Token], index: int, attempt: Attempt) -> bool:
    after = index + 1
    while type_at(tokens, after) == "POSTFIX" and tokens[after].value == "'":
        after += 1
    bracket = after_scripts(tokens, after)
    if type_at(tokens, bracket) != "OPEN" or tokens[bracket].value != "(":
        return False
    name = tokens[index].value.name
    if not attempt.scope.declared[name].of:
        return True
    inside = range(bracket, closer_of(tokens, bracket))
    if any(tokens[at].name == name and tokens[at + 1].type != "OPEN" for at in inside):
        return False  # y(1 - y)
    if closer_of(tokens, bracket) == bracket + 2 or not _holds(tokens, bracket, "SIGN"):
        return True
    if _is_list(tokens, bracket):
        return True
    # `k(T - T_0)` could be either. A space before the bracket suggests a product.
    is_product = tokens[bracket].spaced or bracket != after
    return is_product == bool(attempt.pick(tokens[bracket].span[0]))


def _is_used_as_function(tokens: list[Token], index: int, is_single: bool) -> bool:
    """`f(x, y)`, `y'(0)` and the left side of `T(0) = 1` make no sense as products."""
    opener = index + 1
    if _is_list(tokens, opener):
        return True
    if not is_single or tokens[opener + 1].name == tokens[index].name:
        return False
    stands_alone = type_at(tokens, index - 1) in ("", "SEPARATOR", "AND")
    is_left_side = stands_alone and type_at(tokens, opener + 3) == "RELATION"
    return is_left_side or tokens[index].value.name.endswith("'")
