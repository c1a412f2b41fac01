"""Builds trees for our own use, leaving out the zeros and ones that calculus strews about."""

from collections.abc import Iterable, Mapping

from grader.algebra.work import spend
from grader.syntax.tree import (
    ONE,
    ZERO,
    Add,
    Binder,
    Derivative,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Subs,
    Symbol,
    free_symbols,
    map_children,
    walk,
)


def _is(node: Node, text: str) -> bool:
    return type(node) is Number and node.text == text


def total(terms: Iterable[Node]) -> Node:
    kept = tuple([term for term in terms if not _is(term, "0")])
    return Add(kept) if len(kept) > 1 else kept[0] if kept else ZERO


def times(*factors: Node) -> Node:
    if any(_is(factor, "0") for factor in factors):
        return ZERO
    kept = tuple([factor for factor in factors if not _is(factor, "1")])
    return Mul(kept) if len(kept) > 1 else kept[0] if kept else ONE


def negated(node: Node) -> Node:
    return node.operand if type(node) is Neg else ZERO if _is(node, "0") else Neg(node)


def minus(left: Node, right: Node) -> Node:
    return total((left, negated(right)))


def over(top: Node, bottom: Node) -> Node:
    return ZERO if _is(top, "0") else top if _is(bottom, "1") else Div(top, bottom)


def raised(base: Node, exponent: Node) -> Node:
    return base if _is(exponent, "1") else ONE if _is(exponent, "0") else Pow(base, exponent)


def written_terms(node: Node) -> list[Node]:
    if type(node) is Add:
        return [part for term in node.terms for part in written_terms(term)]
    if type(node) is Neg and type(node.operand) is Add:
        return [negated(term) for term in written_terms(node.operand)]
    return [node]


def substitute(node: Node, values: Mapping[str, Node]) -> Node:
    """Puts trees in place of free symbols, all at once."""
    spend(3)
    if type(node) is Symbol:
        return values.get(node.name, node)
    if isinstance(node, Binder) and node.limits:
        return _substitute_under(node, values)
    if isinstance(node, Derivative | Binder) and node.variable in values:
        # The variable of a derivative takes its value only once the derivative is taken.
        slot = _unused_name(node.variable, node, values)
        others = {name: value for name, value in values.items() if name != node.variable}
        body = substitute(node.body, others | {node.variable: Symbol(slot)})
        inner = (
            Derivative(body, slot, node.order)
            if isinstance(node, Derivative)
            else type(node)(body, slot)
        )
        return Subs(inner, slot, (values[node.variable],))
    return map_children(node, lambda child: substitute(child, values))


def _substitute_under(node: Binder, values: Mapping[str, Node]) -> Node:
    spend(3 * len(values))
    inner = {name: value for name, value in values.items() if name != node.variable}
    variable, body = node.variable, node.body
    if any(variable in free_symbols(value) for value in inner.values()):
        variable = _unused_name(variable, node, inner)
        inner[node.variable] = Symbol(variable)
    limits = tuple(substitute(limit, values) for limit in node.limits)
    return type(node)(substitute(body, inner), variable, limits, span=node.span)


def _unused_name(name: str, node: Node, values: Mapping[str, Node]) -> str:
    spend(2 * len(values) + sum(1 for _ in walk(node)))
    used = free_symbols(node).union(*map(free_symbols, values.values()), {name})
    while name in used:
        name += "#"
    return name
