"""Solves an equation for something that stands in it once, by undoing each operation."""

from grader.algebra.build import minus, negated, over, times, total
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import ONE, TWO, Add, Call, Div, Mul, Neg, Node, Pow, walk

_INVERSES = {"exp": "ln", "ln": "exp"}


def isolated(wanted: Node, side: Node, value: Node) -> Node | None:
    """`wanted`, where `side` equals `value`. A root is the principal one."""
    while side != wanted:
        inner = next(child for child in side.children if wanted in walk(child))
        others = [child for child in side.children if child is not inner]
        match side:
            case Add():
                value = minus(value, total(others))
            case Neg():
                value = negated(value)
            case Mul():
                value = over(value, times(*others))
            case Div(top, bottom):
                value = times(value, bottom) if inner is top else over(top, value)
            case Pow(base, exponent) if inner is base:
                value = Pow(value, Div(ONE, exponent))
            case Call("sqrt"):
                value = Pow(value, TWO)
            case Call(name, (_,)) if inverse := _INVERSES.get(name) or FUNCTIONS[name].inverse:
                value = Call(inverse, (value,))
            case _:
                return None
        side = inner
    return value
