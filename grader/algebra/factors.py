"""Typed products taken apart, and their factors as polynomials over the rationals.

Whatever is no polynomial, such as `sin(x)`, `sqrt(2)` or `i`, counts as one more unknown.
"""

from fractions import Fraction
from functools import reduce
from math import gcd, lcm

from flint import fmpq_mpoly

from grader.algebra.exact import rational_value
from grader.algebra.field import Field, Ratio, TooLarge, fraction_of
from grader.algebra.work import spend
from grader.syntax.tree import Add, Div, Mul, Neg, Node, Pow, Symbol, ungrouped, walk

MAX_DEGREE = 120
MAX_TERMS = 400
MAX_HEIGHT_BITS = 2000
_FIELD_SIZES = (8, 32, 128)


def whole_exponent(node: Node) -> int | None:
    """The exponent, if this is a power with an integer for one."""
    exponent = rational_value(node.exponent) if isinstance(node, Pow) else None
    return int(exponent) if exponent is not None and exponent.denominator == 1 else None


def factors_of(node: Node, power: int = 1) -> list[tuple[Node, int]]:
    """Each typed factor with its power, which is negative below the line. Signs are left out."""
    node = ungrouped(node)
    match node:
        case Neg():
            return factors_of(node.operand, power)
        case Mul():
            return [found for factor in node.factors for found in factors_of(factor, power)]
        case Div():
            return factors_of(node.top, power) + factors_of(node.bottom, -power)
        case Pow() if exponent := whole_exponent(node):
            return factors_of(node.base, power * exponent)
    return [(node, power)]


def content(polynomial: fmpq_mpoly) -> Fraction:
    """The largest number that leaves whole coefficients when it is taken out."""
    terms = [fraction_of(term) for term in polynomial.coeffs()]
    return Fraction(gcd(*(t.numerator for t in terms)), lcm(*(t.denominator for t in terms)))


class Polynomials:
    """For the parts of one tree. Raises `TooLarge` rather than do unbounded work."""

    def __init__(self, tree: Node) -> None:
        atoms = {part for part in walk(tree) if _is_atom(part)}
        self.field = Field(next((n for n in _FIELD_SIZES if n > len(atoms)), _FIELD_SIZES[-1]))

    def index(self, atom: Node) -> int:
        return self.field.generator(atom, (), atom)[0]

    def degree(self, polynomial: fmpq_mpoly, variable: str) -> int:
        return max(int(polynomial.degrees()[self.index(Symbol(variable))]), 0)

    def ratio(self, node: Node) -> Ratio:
        """In lowest terms, with numbers kept above the line."""
        return self.field.cancelled(self._ratio(node))

    def _ratio(self, node: Node) -> Ratio:
        field = self.field
        spend(10)
        if (number := rational_value(node)) is not None:
            return field.constant(number)
        match node:
            case Add():
                return reduce(field.add, map(self._ratio, node.terms))
            case Mul():
                return reduce(field.multiply, map(self._ratio, node.factors))
            case Neg():
                top, bottom = self._ratio(node.operand)
                return -top, bottom
            case Div():
                return field.multiply(self._ratio(node.top), field.invert(self._ratio(node.bottom)))
            case Pow() if (exponent := whole_exponent(node)) is not None:
                base = self._ratio(node.base)
                if not field.can_raise(base, exponent):
                    raise TooLarge
                return field.power(base, exponent)
        return field.generators[self.index(node)], field.one

    def irreducible(self, polynomial: fmpq_mpoly) -> list[tuple[fmpq_mpoly, int]]:
        """Its factors, each with its power. Numbers are left out."""
        if polynomial.total_degree() > 1:
            _afford(polynomial)
        return [(factor, int(power)) for factor, power in polynomial.factor()[1]]

    def share_a_factor(self, first: fmpq_mpoly, second: fmpq_mpoly) -> bool:
        if min(len(first), len(second)) > 1 and first != second:
            _afford(first)
            _afford(second)
        return not first.gcd(second).is_constant()


def _is_atom(node: Node) -> bool:
    is_arithmetic = isinstance(node, Add | Mul | Neg | Div) or whole_exponent(node) is not None
    return not is_arithmetic and rational_value(node) is None


def _afford(polynomial: fmpq_mpoly) -> None:
    degree = int(polynomial.total_degree())
    height = max((term.height_bits() for term in polynomial.coeffs()), default=0)
    unknowns = sum(power > 0 for power in polynomial.degrees())
    if degree > MAX_DEGREE or len(polynomial) > MAX_TERMS or height > MAX_HEIGHT_BITS:
        raise TooLarge
    spend(unknowns * (degree**2 + 20 * len(polynomial)))
