"""A tree as a polynomial in one symbol with balls for coefficients, and that polynomial's roots."""

from typing import Any

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq, fmpq_poly

from grader.algebra.balls import Ball, half_to, is_nearly_zero, widened
from grader.algebra.evaluate import SNAP_BITS, value
from grader.algebra.exact import midpoint, rational_value
from grader.algebra.point import Point
from grader.algebra.work import spend
from grader.syntax.tree import Add, Div, Mul, Neg, Node, Pow, Symbol, free_symbols

MAX_DEGREE = 30
#: Coefficients by degree.
Terms = dict[int, Ball]


class NotPolynomial(Exception):
    pass


def coefficients(node: Node, name: str, point: Point) -> list[Ball]:
    """Those of the numerator, lowest first, without any factor that is a power of the symbol."""
    terms = _fraction(node, name, point)[0]
    if not terms:
        return []
    if max(terms) - min(terms) > MAX_DEGREE or not all(c.is_finite() for c in terms.values()):
        raise NotPolynomial
    return [terms.get(degree, arb(0)) for degree in range(min(terms), max(terms) + 1)]


def _fraction(node: Node, name: str, point: Point) -> tuple[Terms, Terms]:
    one: Terms = {0: arb(1)}
    spend(10)
    if name not in free_symbols(node):
        constant = value(node, point)
        return {} if constant.is_zero() else {0: constant}, one
    if type(node) is Symbol:
        return {1: arb(1)}, one
    if type(node) is Pow:
        return _power(node, name, point)
    if type(node) not in (Add, Neg, Mul, Div):
        raise NotPolynomial
    (top, bottom), *rest = (_fraction(child, name, point) for child in node.children)
    for other_top, other_bottom in rest:
        if type(node) is Add:
            top = _sum(_product(top, other_bottom), _product(other_top, bottom))
        elif type(node) is Mul:
            top = _product(top, other_top)
        else:
            top, other_bottom = _product(top, other_bottom), other_top
        bottom = _product(bottom, other_bottom)
    return {degree: -c for degree, c in top.items()} if type(node) is Neg else top, bottom


def _power(node: Pow, name: str, point: Point) -> tuple[Terms, Terms]:
    exponent = rational_value(node.exponent)
    if exponent is None or exponent.denominator != 1:
        raise NotPolynomial
    count, parts = abs(int(exponent)), []
    for terms in _fraction(node.base, name, point):
        if len(terms) == 1 and count < 10**9:
            parts.append({degree * count: c**count for degree, c in terms.items()})
        elif count > MAX_DEGREE:
            raise NotPolynomial
        else:
            parts.append({0: arb(1)})
            for _ in range(count):
                parts[-1] = _product(parts[-1], terms)
    return (parts[0], parts[1]) if exponent > 0 else (parts[1], parts[0])


def _sum(left: Terms, right: Terms) -> Terms:
    result = dict(left)
    for degree, term in right.items():
        other = result.pop(degree, arb(0))
        if not is_nearly_zero(other + term, term.abs_upper(), SNAP_BITS):
            result[degree] = other + term
    return result


def _product(left: Terms, right: Terms) -> Terms:
    if len(left) + len(right) > 2 * MAX_DEGREE:
        raise NotPolynomial
    spend(3 * len(left) * len(right))
    result: Terms = {}
    for degree, term in left.items():
        shifted = {degree + other: term * factor for other, factor in right.items()}
        result = _sum(result, shifted) if result else shifted
    return result


def roots(terms: list[Ball], *, complex: bool = False) -> list[Ball]:
    """Narrow balls about the roots. A multiple root is found as a simple root of a derivative."""
    if len(terms) == 2:
        root = -terms[0] / terms[1]
        return [root] if complex or root.imag.contains(0) else []
    if not complex and not all(term.imag.is_zero() for term in terms):
        real, imaginary = [term.real for term in terms], [term.imag for term in terms]
        return roots(_trimmed(real)) + roots(_trimmed(imaginary))
    chain = [acb_poly(terms) if complex else arb_poly([term.real for term in terms])]
    while chain[-1].degree() > 0:
        chain.append(chain[-1].derivative())
    found: list[Ball] = []
    for order in reversed(range(len(chain) - 1)):
        if len(found) >= len(terms) - 1:
            break
        for guess in _approximate_roots(chain[order], complex):
            step = chain[order](guess).abs_upper() / abs(chain[order + 1](guess))
            root = widened(guess, 4 * step + abs(guess) * half_to(ctx.prec - 8))
            is_sharp = step.is_finite() and step <= abs(guess) * half_to(SNAP_BITS + 20)
            is_root = is_sharp and all(lower(root).contains(0) for lower in chain[:order])
            if is_root and not any((root - other).contains(0) for other in found):
                found.append(root)
    return found


def _trimmed(terms: list[arb]) -> list[Ball]:
    while terms and terms[-1].contains(0):
        terms = terms[:-1]
    return list(terms)


def _approximate_roots(polynomial: arb_poly | acb_poly, complex: bool) -> list[Ball]:
    terms = polynomial.coeffs()
    spend(60 * len(terms) ** 2)
    real, imaginary = (_rational([getattr(c, part) for c in terms]) for part in ("real", "imag"))
    # With its conjugate, a complex polynomial makes a real one that has all its roots.
    exact = real if imaginary.is_zero() else real * real + imaginary * imaginary
    counted: list[Any] = exact.complex_roots()
    found = [root for root, _ in counted]
    if complex:
        return [acb(root.mid()) for root in found]
    return [root.real.mid() for root in found if root.imag.is_zero()]


def _rational(terms: list[arb]) -> fmpq_poly:
    middles = [midpoint(term) for term in terms]
    if any(
        m is None or m.numerator.bit_length() + m.denominator.bit_length() > 3000 for m in middles
    ):
        raise NotPolynomial
    return fmpq_poly([fmpq(m.numerator, m.denominator) for m in middles if m is not None])
