"""Whether an answer is written in the form asked for. Judged on the tree as it was typed."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product

from grader.algebra.factors import Polynomials, content, factors_of, whole_exponent
from grader.algebra.field import TooLarge
from grader.algebra.work import OutOfWork
from grader.syntax.plain import to_plain
from grader.syntax.tree import (
    Add,
    Div,
    Group,
    Logic,
    Mul,
    Neg,
    Node,
    Number,
    Piecewise,
    PlusMinus,
    Pow,
    Relation,
    Symbol,
    free_symbols,
    walk,
)

#: Where no variable is given, the first of these that the answer uses is taken.
_USUAL_VARIABLES = "xszntpyur"
_MAX_QUOTED = 60


def form_fault(form: str, tree: Node, variable: str | None) -> str | None:
    """A sentence on what is not yet in the form. Raises `OutOfWork` if that cannot be decided."""
    try:
        return next(_FORMS[form](tree, variable), None)
    except TooLarge:
        raise OutOfWork from None


def _factored(tree: Node, variable: str | None) -> Iterator[str]:
    polynomials = Polynomials(tree)
    for formula in _formulas(tree):
        repeated = [name for name, count in _symbol_counts(formula).items() if count > 1]
        for bracket in _brackets(formula):
            top, bottom = polynomials.ratio(bracket)
            if top.is_constant() and bottom.is_constant():
                continue
            common = content(top)
            if not top.term_content().is_constant() or (common > 1 and common.denominator == 1):
                yield f"A common factor can still be taken out of {_quoted(bracket)}."
            elif sum(power for _, power in polynomials.irreducible(top)) > 1:
                yield f"{_quoted(bracket)} can be factored further."
            elif any(polynomials.degree(bottom, n) for n in ([variable] if variable else repeated)):
                yield f"{_quoted(bracket)} is not a polynomial factor: it holds a fraction."


def _brackets(formula: Node) -> Iterator[Add]:
    for factor, _ in factors_of(formula):
        if isinstance(factor, Add):
            yield factor
        elif isinstance(factor, Pow | PlusMinus):
            yield from _brackets(factor.children[0])


def _expanded(tree: Node, variable: str | None) -> Iterator[str]:
    for node in walk(tree):
        if isinstance(node, Pow):
            is_left = abs(whole_exponent(node) or 0) > 1 and _is_sum(node.base)
        elif isinstance(node, Neg | PlusMinus):
            is_left = isinstance(node.operand, Add)
        else:
            is_left = isinstance(node, Mul) and any(map(_is_sum, node.factors))
        if is_left:
            yield f"{_quoted(node)} is still to be multiplied out."


def _is_sum(node: Node) -> bool:
    return any(isinstance(factor, Add) and power > 0 for factor, power in factors_of(node))


def _single_fraction(tree: Node, variable: str | None) -> Iterator[str]:
    for formula in map(_unsigned, _formulas(tree)):
        if isinstance(formula, Div):
            for inner in (*_fractions(formula.top), *_fractions(formula.bottom)):
                yield f"{_quoted(inner)} is a fraction within the fraction."
        elif isinstance(formula, Number) and formula.value.denominator != 1:
            yield f"Write {formula.text} as a fraction."
        elif next(_fractions(formula), None):
            yield f"Write {_quoted(formula)} as one fraction, over one denominator."


def _fractions(node: Node) -> Iterator[Node]:
    """Those in exponents and in functions' arguments belong to no denominator of ours."""
    if isinstance(node, Div) or ((whole_exponent(node) or 0) < 0 and not _is_power_of_ten(node)):
        yield node
    elif isinstance(node, Add | Mul | Neg | PlusMinus) or whole_exponent(node):
        for child in node.children[: 1 if isinstance(node, Pow) else None]:
            yield from _fractions(child)


def _is_power_of_ten(node: Node) -> bool:
    return isinstance(node, Pow) and node.base == Number("10")


def _partial_fractions(tree: Node, variable: str | None) -> Iterator[str]:
    polynomials = Polynomials(tree)
    if name := variable or _likeliest_variable(tree):
        for formula in _formulas(tree):
            yield from _partial_terms(formula, name, polynomials)


def _partial_terms(node: Node, variable: str, polynomials: Polynomials) -> Iterator[str]:
    factors = [each for each in factors_of(node) if variable in free_symbols(each[0])]
    if len(factors) == 1 and factors[0][1] == 1 and isinstance(factors[0][0], Add):
        for term in factors[0][0].terms:
            yield from _partial_terms(term, variable, polynomials)
        return
    above, below = 0, []
    for factor, power in factors:
        top, bottom = polynomials.ratio(factor)
        if polynomials.degree(bottom, variable):
            yield f"{_quoted(node)} is still to be split into simple fractions."
        elif power > 0:
            above += power * polynomials.degree(top, variable)
        else:
            found = (part for part, _ in polynomials.irreducible(top))
            below += [p for p in found if polynomials.degree(p, variable) and p not in below]
    if len(below) > 1:
        yield f"The denominator of {_quoted(node)} has different factors, so it can be split."
    elif below and above >= polynomials.degree(below[0], variable):
        yield f"The numerator of {_quoted(node)} needs a lower degree than the factor below it."


def _lowest_terms(tree: Node, variable: str | None) -> Iterator[str]:
    polynomials = Polynomials(tree)
    for node in _products(tree):
        factors = factors_of(node)
        tops = [factor for factor, power in factors if power > 0]
        bottoms = [factor for factor, power in factors if power < 0]
        if any(_cancel(top, bottom, polynomials) for top, bottom in product(tops, bottoms)):
            yield f"{_quoted(node)} can still be cancelled."
        elif _has_two_signs(node):
            yield f"The minus signs in {_quoted(node)} cancel."


def _products(node: Node) -> Iterator[Node]:
    """Each whole product or fraction, at any depth."""
    if isinstance(node, Mul | Div | Neg) and not _is_unwritten(node):
        parts = node.children
        is_plain = not any(_is_power_of_ten(part) or _is_unwritten(part) for part in parts)
        if isinstance(node, Neg) and isinstance(node.operand, Mul):
            is_plain = False
        if is_plain:
            yield node
        inner = [factor for factor, _ in factors_of(node)] if is_plain else list(parts)
    else:
        inner = list(node.children)
    for part in inner:
        yield from _products(part)


def _is_unwritten(node: Node) -> bool:
    """The fraction that `50%` or `30°` is read as, whose denominator has no place in the text."""
    return isinstance(node, Div) and node.span != (0, 0) == node.bottom.span


def _cancel(top: Node, bottom: Node, polynomials: Polynomials) -> bool:
    (first, _), (second, _) = polynomials.ratio(top), polynomials.ratio(bottom)
    sizes = content(first), content(second)
    if all(size.denominator == 1 for size in sizes):
        if sizes[1] and (sizes[0] / sizes[1]).denominator != sizes[1]:
            return True
    elif first.is_constant() and second.is_constant() and 1 not in sizes:
        return True  # 1.5/4.5
    return bool(first) and polynomials.share_a_factor(first, second)


def _has_two_signs(node: Node) -> bool:
    fraction = node.operand if isinstance(node, Neg) else node
    if not isinstance(fraction, Div) or not isinstance(fraction.bottom, Neg):
        return False
    return isinstance(node, Neg) or isinstance(fraction.top, Neg)


def _completed_square(tree: Node, variable: str | None) -> Iterator[str]:
    name = variable or _likeliest_variable(tree)
    if name is None or name not in free_symbols(tree):
        yield "There is no squared term here."
        return
    for item in _items(tree):
        count = _symbol_counts(item)[name]
        squares = (
            node.base for node in walk(item) if isinstance(node, Pow) and whole_exponent(node) == 2
        )
        if count > 1:
            yield f"{name} stands more than once in {_quoted(item)}. Gather it into one square."
        elif count and not any(_is_linear(base, name) for base in squares):
            yield f"In {_quoted(item)}, {name} is not in a squared linear term."


def _is_linear(node: Node, variable: str) -> bool:
    """For a node that holds the variable at most once."""
    if isinstance(node, Div):
        return _is_linear(node.top, variable)
    if isinstance(node, Add | Mul | Neg | PlusMinus):
        return any(_is_linear(child, variable) for child in node.children)
    return node == Symbol(variable)


def _items(tree: Node) -> Iterator[Node]:
    """The formulas and relations of a list, a matrix or a system."""
    if isinstance(tree, Group | Logic | Piecewise):
        for item in tree.values if isinstance(tree, Piecewise) else tree.children:
            yield from _items(item)
    else:
        yield tree


def _formulas(tree: Node) -> Iterator[Node]:
    for item in _items(tree):
        if isinstance(item, Relation):
            for side in item.operands:
                yield from _formulas(side)
        else:
            yield item


def _unsigned(node: Node) -> Node:
    while isinstance(node, Neg | PlusMinus):
        node = node.operand
    return node


def _symbol_counts(tree: Node) -> Counter[str]:
    return Counter(node.name for node in walk(tree) if isinstance(node, Symbol))


def _likeliest_variable(tree: Node) -> str | None:
    """In `y = (t - 1)^2`, the variable is on the right."""
    is_definition = isinstance(tree, Relation) and isinstance(tree.operands[0], Symbol)
    counts = _symbol_counts(tree.children[-1] if is_definition else tree)
    usual = (name for name in _USUAL_VARIABLES if name in counts)
    return next(usual, None) or max(counts, key=counts.__getitem__, default=None)


def _quoted(node: Node) -> str:
    text = to_plain(node)
    return text if len(text) <= _MAX_QUOTED else text[: _MAX_QUOTED - 3] + "..."


_FORMS: dict[str, Callable[[Node, str | None], Iterator[str]]] = {
    "factored": _factored,
    "expanded": _expanded,
    "single-fraction": _single_fraction,
    "partial-fractions": _partial_fractions,
    "lowest-terms": _lowest_terms,
    "completed-square": _completed_square,
}
