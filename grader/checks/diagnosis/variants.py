"""The reference with one slip planted in it, in every way that we know how to name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from grader.algebra.build import negated, raised, total
from grader.algebra.exact import number, rational_value
from grader.checks.verdict import Finding, Reason
from grader.checks.wording import listed
from grader.syntax.tree import (
    Add,
    Apply,
    Call,
    Node,
    Pow,
    Symbol,
    free_symbols,
    rewrite,
    walk,
    with_children,
)

_POWERS = [Fraction(text) for text in ("1", "2", "3", "4", "1/2", "1/3", "2/3", "3/2", "1/4")]
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
_MISSING = Reason(Finding.MISSING_TERM, "One term is missing. The rest is right.")
_INNER_SIGN = Reason(Finding.TERM_SIGN, "One sign inside a bracket is wrong. The rest is right.")


@dataclass(frozen=True, slots=True)
class Variant:
    tree: Node
    reason: Reason


def variants(reference: Node) -> Iterator[Variant]:
    """In the order in which a teacher would think of them."""
    for first, second in combinations(sorted(free_symbols(reference))[:12], 2):
        swap: dict[Node, Node] = {Symbol(first): Symbol(second), Symbol(second): Symbol(first)}
        text = f"{listed((first, second))} have changed places."
        yield Variant(rewrite(reference, swap.get), Reason(Finding.SWAPPED_SYMBOLS, text))
    yield from _planted(reference, is_base=False)


def with_powers_of(answer: Node, reference: Node) -> Iterator[Variant]:
    """With an exponent that only the answer has, such as the 0.3 of `Pr^0.3`, in each place."""
    if unusual := sorted(_exponents(answer) - _exponents(reference) - {*_POWERS}):
        yield from _planted(reference, is_base=False, powers=unusual[:2])


def _exponents(tree: Node) -> set[Fraction]:
    found = (rational_value(node.exponent) for node in walk(tree) if isinstance(node, Pow))
    return {power for power in found if power}


def _planted(node: Node, is_base: bool, powers: Sequence[Fraction] = ()) -> Iterator[Variant]:
    if isinstance(node, Add) and not powers:
        for place, term in enumerate(node.terms):
            before, after = node.terms[:place], node.terms[place + 1 :]
            yield Variant(Add((*before, negated(term), *after)), _INNER_SIGN)
            yield Variant(total((*before, *after)), _MISSING)
    if not is_base:
        yield from _other_powers(node, powers)
    children = node.children
    for place, child in enumerate(() if isinstance(node, Apply) else children):
        for variant in _planted(child, isinstance(node, Pow) and not place, powers):
            changed = (*children[:place], variant.tree, *children[place + 1 :])
            yield Variant(with_children(node, changed), variant.reason)


def _other_powers(node: Node, powers: Sequence[Fraction]) -> Iterator[Variant]:
    base, power = node, Fraction(1) if isinstance(node, Symbol | Add) else None
    if isinstance(node, Pow):
        base, power = node.base, rational_value(node.exponent)
    elif isinstance(node, Call) and node.name in _ROOTS:
        base, power = node.args[0], _ROOTS[node.name]
    if power is None or not (names := free_symbols(base)):
        return
    what = listed(names) if isinstance(base, Symbol) else "a bracket"
    reason = Reason(Finding.WRONG_POWER, f"One power of {what} is wrong. The rest is right.")
    usual = [*_POWERS[:3], Fraction(2, 3)] if power == 1 else _POWERS
    for other in powers or dict.fromkeys([power + 1, power - 1, -power, power / 2, *usual]):
        if other and other != power:
            yield Variant(raised(base, number(other)), reason)
