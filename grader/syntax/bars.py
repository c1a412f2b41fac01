"""Decides what each `|` is: one side of an absolute value, an evaluation bar, or "such that"."""

from grader.syntax.errors import MAX_BRACKETS, ReadError, past_limit
from grader.syntax.tokens import OPENERS, OPERAND_ENDS, OPERAND_STARTS, Token, outermost, type_at

_STARTS = (*OPERAND_STARTS, "BAR", "SIGN")


def settle_bars(tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if token.type == "BAR" and type_at(tokens, index + 1) == "UNDER":
            token.type = "EVALUATION"
    starts = [0] + [index + 1 for index, token in enumerate(tokens) if token.type in OPENERS]
    for start in starts:
        bars = [i for i in outermost(tokens, start, len(tokens)) if tokens[i].type == "BAR"]
        if len(bars) % 2 and start and tokens[start - 1].value == "{" and tokens[start].name:
            tokens[bars.pop(0)].type = "WHERE"
        placed = [bar for bar in bars if _is_at_place(tokens, bar)]
        if placed and (len(bars) % 2 or placed == bars):
            bar = placed[0]
            tokens[bar].type = "EVALUATION"
            opener, closer = tokens[bar].like("HIDDEN_OPEN"), tokens[bar + 3].like("CLOSE")
            tokens[bar + 1 : bar + 4] = [
                opener.like("UNDER"),
                opener,
                *tokens[bar + 1 : bar + 4],
                closer,
            ]
            return settle_bars(tokens)
        if len(bars) > 4 * MAX_BRACKETS:
            raise past_limit("bars", 4 * MAX_BRACKETS, tokens[bars[0]].span)
        if not _pair(tokens, bars, 0, 0, set()):
            message = "These bars do not pair up. Write abs(...) for an absolute value."
            raise ReadError(message, tokens[bars[0]].span)
    return None


def _is_at_place(tokens: list[Token], bar: int) -> bool:
    """The bar of `dT/dx|x=L`."""
    following = [type_at(tokens, bar + step) for step in (1, 2, 3)]
    is_after = type_at(tokens, bar - 1) in OPERAND_ENDS
    return is_after and following == ["ATOM", "RELATION", "ATOM"] and tokens[bar + 2].value == "="


def _pair(tokens: list[Token], bars: list[int], n: int, level: int, dead: set[object]) -> bool:
    """Closes a bar wherever that leaves a way to pair the rest: `a|x+b|y||`."""
    if n == len(bars):
        return level == 0
    index = bars[n]
    after_operand = type_at(tokens, index - 1) in OPERAND_ENDS
    if (n, level, after_operand) in dead or level > len(bars) - n:
        return False
    for kind, possible, change in (
        ("BAR_CLOSE", level and after_operand, -1),
        ("BAR_OPEN", type_at(tokens, index + 1) in _STARTS, 1),
    ):
        if possible:
            tokens[index].type = kind
            if _pair(tokens, bars, n + 1, level + change, dead):
                return True
    tokens[index].type = "BAR"
    dead.add((n, level, after_operand))
    return False
