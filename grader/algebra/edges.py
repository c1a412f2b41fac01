"""Where a tree may cease to be real, jump or bend."""

from collections.abc import Iterable

from grader.algebra.build import minus
from grader.algebra.exact import rational_value
from grader.algebra.rows import filled
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import Add, Call, Div, Integral, Node, Number, Piecewise, Pow, Relation


def guards_of(nodes: Iterable[Node]) -> list[Node]:
    """What must not be negative for these nodes to be real."""
    found: list[Node] = []
    for node in nodes:
        if type(node) is Call and FUNCTIONS[node.name].needs:
            found += filled(FUNCTIONS[node.name].needs, node.args)
        elif type(node) is Pow and not _is_counting_number(node.exponent):
            exponent = rational_value(node.exponent)
            if exponent is None or exponent.denominator % 2 == 0:
                found.append(node.base)
    return found


def breaks_of(nodes: Iterable[Node]) -> list[Node]:
    """The formulas at whose zeros these nodes jump, bend or have a pole."""
    found: list[Node] = []
    for node in nodes:
        if type(node) is Call:
            found += filled(FUNCTIONS[node.name].breaks, node.args)
        elif type(node) is Div:
            found.append(node.bottom)
        elif type(node) is Pow and not _is_counting_number(node.exponent):
            found.append(node.base)
        elif type(node) is Relation:
            found += map(minus, node.operands, node.operands[1:])
        elif type(node) is Integral:
            found += node.limits
    return found


def centres_of(nodes: Iterable[Node]) -> list[Node]:
    """The `x - 100` of `exp(-(x - 100)^2)`: a narrow peak stands where it is zero."""
    return [node.base for node in nodes if type(node) is Pow and type(node.base) is Add]


def can_jump(node: Node) -> bool:
    """Whether it has a step in it, which no derivative would show."""
    return isinstance(node, Piecewise) or (
        isinstance(node, Call) and FUNCTIONS[node.name].slope == "0"
    )


def _is_counting_number(node: Node) -> bool:
    return type(node) is Number and node.text.isdigit()
