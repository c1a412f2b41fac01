"""How much precision it takes for every term of a formula to show in its value."""

from collections.abc import Iterable

from grader.algebra.balls import Undefined
from grader.algebra.evaluate import value
from grader.algebra.formula import Formula
from grader.algebra.point import Point
from grader.algebra.work import spend
from grader.syntax.tree import Add, Call, E, Node, Pow, Relation, walk

MOST_BITS = 16_384


def hidden_bits(formulas: Iterable[Formula], point: Point) -> int:
    """About 1,300 for `sin(x + 10^-400)`, which at any usual precision is `sin(x)`."""
    spread = 0.0
    for formula in formulas:
        for node in () if formula.binders else walk(formula.tree):
            if type(node) in (Add, Relation):
                sizes = _log_sizes(node.children, point)
                spread = max(spread, max(sizes, default=0) - min(sizes, default=0))
            elif type(node) is Call or (type(node) is Pow and node.base == E):
                # cos(t) parts from 1 only by t^2.
                spread = max(spread, -2 * min(_log_sizes(node.children, point), default=0))
    return int(min(spread * 1.45, 2 * MOST_BITS))


def _log_sizes(nodes: tuple[Node, ...], point: Point) -> list[float]:
    sizes = []
    for node in nodes:
        spend(2 * sum(1 for _ in walk(node)))
        try:
            size = abs(value(node, point))
        except Undefined:
            continue
        if size.is_finite() and size > 0:
            sizes.append(max(-1e9, min(float(size.log()), 1e9)))
    return sizes
