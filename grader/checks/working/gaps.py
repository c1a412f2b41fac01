"""The gap between the sides of an equation, freed of differentials and unevaluated integrals."""

from grader.algebra.build import minus, negated, over, substitute, times, total
from grader.algebra.calculus import DIFFERENTIAL_PREFIX, differentiate, worked_out
from grader.algebra.work import Undecidable, spend
from grader.checks.working.glossary import has_open_integral
from grader.syntax.tree import (
    ONE,
    ZERO,
    Add,
    Call,
    Div,
    E,
    Integral,
    Mul,
    Neg,
    Node,
    Pow,
    Subs,
    Symbol,
    free_symbols,
    map_children,
    rewrite,
    walk,
)

_SLOT = Symbol("#integral")
_MOST_INTEGRALS = 5


def gap_of(left: Node, right: Node, variable: str) -> Node:
    """Zero where the equation holds. An open integral is undone by differentiating."""
    left, right = _without_exponential(worked_out(left), worked_out(right))
    gap = tidied(substitute(minus(left, right), {DIFFERENTIAL_PREFIX + variable: ONE}))
    for _ in range(_MOST_INTEGRALS):
        integral = next(filter(_is_open, walk(gap)), None)
        if integral is None:
            return gap
        gap = _without(integral, gap, variable)
    raise Undecidable


def _is_open(node: Node) -> bool:
    node = node.body if type(node) is Subs else node
    return type(node) is Integral and not node.limits


def _without(integral: Node, gap: Node, variable: str) -> Node:
    if type(integral) is Integral and integral.variable != variable:
        raise Undecidable
    slotted = rewrite(gap, lambda node: _SLOT if node == integral else None)
    factor = differentiate(slotted, _SLOT.name)
    if _SLOT.name in free_symbols(factor):
        raise Undecidable
    if variable not in free_symbols(factor):
        return tidied(differentiate(gap, variable))
    rest = over(tidied(substitute(slotted, {_SLOT.name: ZERO})), factor)
    return tidied(differentiate(total((integral, rest)), variable))


def _without_exponential(left: Node, right: Node) -> tuple[Node, Node]:
    """An integrating factor, `exp(∫p dx) = x²`, is checked by its logarithm."""
    if any(has_open_integral(_exponent(side) or ZERO) for side in (left, right)):
        return _exponent(left) or Call("ln", (left,)), _exponent(right) or Call("ln", (right,))
    return left, right


def _exponent(node: Node) -> Node | None:
    if type(node) is Pow and node.base == E:
        return node.exponent
    return node.args[0] if type(node) is Call and node.name == "exp" else None


def tidied(node: Node) -> Node:
    """Without the terms that have a factor of zero, such as `ρc ∂T/∂t` in a steady problem."""
    spend(2)
    node = map_children(node, tidied)
    match node:
        case Add(terms):
            return total(terms)
        case Mul(factors):
            return times(*factors)
        case Div(top, bottom):
            return over(top, bottom)
        case Neg(operand):
            return negated(operand)
    return node


def with_real_logarithms(node: Node) -> Node:
    """In the course of integrating, `ln u` is customary for `ln|u|`."""
    node = map_children(node, with_real_logarithms)
    if type(node) is Call and node.name == "ln":
        return Call("ln", (Call("abs", node.args),))
    return node


def is_affine(node: Node, names: frozenset[str]) -> bool:
    """Whether its shape shows that it is of the first degree in these symbols together."""
    return _degree(node, names) < 2


def _degree(node: Node, names: frozenset[str]) -> int:
    if type(node) is Symbol:
        return int(node.name in names)
    degrees = [_degree(child, names) for child in node.children]
    if type(node) in (Add, Neg):
        return max(degrees)
    if type(node) is Mul:
        return sum(degrees)
    return degrees[0] + 2 * degrees[1] if type(node) is Div else 2 * any(degrees)
