"""The terms of a formula: as written, and with its brackets multiplied out."""

from collections.abc import Iterator

from grader.algebra.build import negated, written_terms
from grader.syntax.tree import Add, Div, Mul, Neg, Node, Number, Pow

MOST_TERMS = 48


def _opened(node: Node) -> list[Node] | None:
    """The terms that one bracket in it gives when multiplied out; None if it has no bracket."""
    match node:
        case Add(terms):
            return list(terms)
        case Neg(operand):
            return (inner := _opened(operand)) and [negated(term) for term in inner]
        case Div(top, bottom):
            return (inner := _opened(top)) and [_quotient(term, bottom) for term in inner]
        case Pow(Add() as base, Number("2" | "3" as count)):
            return _opened(Mul((base,) * int(count)))
        case Mul(factors):
            for place, factor in enumerate(factors):
                if inner := _opened(factor):
                    return [_product(factors[:place], term, factors[place + 1 :]) for term in inner]
    return None


def _quotient(top: Node, bottom: Node) -> Node:
    return Neg(Div(top.operand, bottom)) if type(top) is Neg else Div(top, bottom)


def _product(before: tuple[Node, ...], term: Node, after: tuple[Node, ...]) -> Node:
    if type(term) is Neg:
        return Neg(_product(before, term.operand, after))
    return Mul((*before, *(term.factors if type(term) is Mul else (term,)), *after))


def opened_terms(node: Node) -> Iterator[tuple[Node, bool]]:
    """Terms at each stage of multiplying out, and whether each is fully multiplied out.

    The last of them may be left off, for a formula that has very many.
    """
    queue = written_terms(node)
    for _ in range(4 * MOST_TERMS):
        if not queue:
            return
        term = queue.pop(0)
        inner = _opened(term)
        yield term, not inner
        queue += inner or ()
