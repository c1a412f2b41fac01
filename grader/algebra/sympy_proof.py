"""Proof by sympy, for the small identities that our own normal form cannot see.

It only ever raises the evidence for a correct answer from numeric to proved. Sympy's objects are
built from our tree, so that no typed text reaches its parser.
"""

from typing import Any

from grader.algebra.balls import Undefined
from grader.algebra.evaluate import value
from grader.algebra.exact import rational_value
from grader.algebra.formula import Formula
from grader.algebra.point import Point
from grader.algebra.rows import filled
from grader.algebra.space import WHOLE_KINDS, Space
from grader.syntax.functions import FUNCTIONS
from grader.syntax.symbols import Kind
from grader.syntax.tree import (
    Add,
    Call,
    Constant,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    free_symbols,
    walk,
)

_MAX_SIZE = 48
_MAX_SPECIAL = 6
_MAX_NUMBER = 1000
_MAX_POWERS = 16


def proves_equal(left: Formula, right: Formula, space: Space) -> bool:
    if not _is_small(left, right):
        return False
    import sympy

    difference = _to_sympy(left.tree, space, sympy) - _to_sympy(right.tree, space, sympy)
    for method in (sympy.expand_func, sympy.sqrtdenest, sympy.together, sympy.expand):
        if difference == 0:
            break
        difference = method(difference)
    return bool(difference == 0)


def _is_small(left: Formula, right: Formula) -> bool:
    special = left.special + right.special
    if left.size + right.size > _MAX_SIZE or len(special) > _MAX_SPECIAL:
        return False
    growth = 1.0
    for node in special:
        if isinstance(node, Pow):
            exponent = rational_value(node.exponent)
            # Sympy takes the principal odd root of a negative number, where we take the real one.
            if exponent and (exponent.denominator > 2 or abs(exponent) > _MAX_POWERS):
                return False
            growth *= max(abs(float(exponent or 1)), 1)
        elif not isinstance(node, Call | Constant) or node == Constant("inf"):
            return False
    nodes = [*walk(left.tree), *walk(right.tree)]
    return growth <= _MAX_POWERS and all(free_symbols(n) or _is_moderate(n, nodes) for n in nodes)


def _is_moderate(constant: Node, nodes: list[Node]) -> bool:
    """Sympy would multiply out gamma(x + 900), or raise 2 to any power in full."""
    has_gamma = any(isinstance(node, Call) and "gamma" in node.name for node in nodes)
    try:
        size = abs(value(constant, Point(complex=True)))
    except Undefined:
        return False
    return bool(size.is_zero() or 1 / _MAX_NUMBER < size < (12 if has_gamma else _MAX_NUMBER))


def _to_sympy(node: Node, space: Space, sympy: Any) -> Any:
    args = [_to_sympy(child, space, sympy) for child in node.children]
    match node:
        case Number():
            return sympy.Rational(node.value.numerator, node.value.denominator)
        case Symbol(name):
            facts = {"positive": name in space.positive, "integer": space.kind(name) in WHOLE_KINDS}
            facts["real"] = space.kind(name) is not Kind.COMPLEX
            return sympy.Symbol(name, **{fact: True for fact, holds in facts.items() if holds})
        case Constant(name):
            return {"pi": sympy.pi, "e": sympy.E, "i": sympy.I}[name]
        case Add():
            return sympy.Add(*args)
        case Mul():
            return sympy.Mul(*args)
        case Neg():
            return -args[0]
        case Div():
            return args[0] / args[1]
        case Pow():
            return args[0] ** args[1]
    assert isinstance(node, Call)
    row = FUNCTIONS[node.name]
    if row.sympy:
        return getattr(sympy, row.sympy)(*args)
    return _to_sympy(filled(row.means, node.args)[0], space, sympy)
