"""Says what is wrong with a step, by finding a small change to it that makes it hold."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from grader.algebra.build import negated, times
from grader.algebra.exact import number
from grader.algebra.work import Undecidable, allowance
from grader.checks.wording import quoted
from grader.checks.working.claims import Claim
from grader.syntax.tree import ZERO, Add, Div, Mul, Neg, Node, Relation, rewrite

_WORK = 120_000
_MOST_TERMS = 12
_FACTORS = [Fraction(text) for text in "1/2 2 1/3 3 1/4 4 2/3 3/2 1/6 6".split()]  # noqa: SIM905
_FLIPPED = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}


def what_to_check(claim: Claim, holds: Callable[[Claim], bool]) -> str:
    """A sentence about the student's own term; nothing, rather than a guess."""
    with suppress(Undecidable), allowance(_WORK):
        for tree, advice in _changes(claim):
            if holds(replace(claim, tree=tree)):
                return advice
    return ""


def _changes(claim: Claim) -> Iterator[tuple[Node, str]]:
    tree = claim.tree
    if isinstance(tree, Relation) and set(tree.operators) <= _FLIPPED.keys():
        flipped = tuple(_FLIPPED[sign] for sign in tree.operators)
        yield Relation(tree.operands, flipped), "Check the direction of the inequality."
    sides = _sides(claim)
    terms = [term for side in sides for term in _terms(side) if term != ZERO][:_MOST_TERMS]

    def changed(term: Node, new: Node) -> Node:
        return rewrite(tree, lambda node: new if node is term else None)

    for term in terms:
        yield changed(term, negated(term)), f"Check the sign of {_named(term)}."
    for factor in _FACTORS:
        for term in terms:
            yield changed(term, times(number(factor), term)), f"Check the factor in {_named(term)}."
        if factor == 2:
            for term in terms:
                if term not in sides:
                    yield changed(term, ZERO), f"Check the term {_named(term)}."


def _sides(claim: Claim) -> list[Node]:
    """The right side first, where the new work is. The head of a chain is not in question."""
    tree = claim.tree
    if not isinstance(tree, Relation):
        return [side for part in tree.children for side in part.children[1:]] or [tree]
    return [tree.operands[-1]] if claim.previous or claim.piece.link else list(tree.operands[::-1])


def _terms(side: Node) -> list[Node]:
    """Those of the side, then those inside its brackets."""
    found = list(side.terms) if type(side) is Add else [side]
    stack = list(found)
    while stack and len(found) < _MOST_TERMS:
        node = stack.pop(0)
        if type(node) is Add:
            found += node.terms
        if type(node) in (Add, Neg, Mul, Div):
            stack += node.children
    return found


def _named(term: Node) -> str:
    return quoted(term.operand if isinstance(term, Neg) else term)
