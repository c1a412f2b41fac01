"""Exact rational numbers, to and from trees and balls."""

from fractions import Fraction
from math import pi, prod

from flint import arb, fmpq

from grader.syntax.tree import PI, Add, Div, Mul, Neg, Node, Number, Pow

MAX_BITS = 40_000
_FLOAT_ERROR = 1e-13


def rational_value(node: Node) -> Fraction | None:
    """None unless the tree is plain arithmetic on numbers, with a result of bounded size."""
    if type(node) is Number:
        return node.value
    if type(node) not in (Add, Neg, Mul, Div, Pow):
        return None
    values = []
    for child in node.children:
        if (value := rational_value(child)) is None:
            return None
        values.append(value)
    if sum(map(_bits, values)) > MAX_BITS:
        return None
    match node:
        case Add():
            return sum(values, Fraction(0))
        case Neg():
            return -values[0]
        case Mul():
            return prod(values, start=Fraction(1))
        case Div():
            return values[0] / values[1] if values[1] else None
    base, exponent = values
    if exponent.denominator != 1 or _bits(base) * abs(exponent) > MAX_BITS:
        return None
    return base ** int(exponent) if base or exponent >= 0 else None


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def number(value: Fraction | int) -> Node:
    top: Node = Number(str(fmpq(abs(value.numerator))))  # flint prints integers of any length.
    if value.denominator != 1:
        top = Div(top, Number(str(fmpq(value.denominator))))
    return Neg(top) if value < 0 else top


def ball(value: Fraction | int) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def midpoint(value: arb) -> Fraction | None:
    """None for a ball that is infinite, or too large or too small to write out."""
    if not value.is_finite():
        return None
    mantissa, exponent = value.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent) if abs(exponent) < MAX_BITS else None


def near_fraction(value: float) -> Fraction | None:
    """The fraction of small terms that this float stands for, if it stands for one."""
    if not 1e-9 < abs(value) < 1e9:
        return None
    if abs(value - round(value)) <= _FLOAT_ERROR * abs(value):
        return Fraction(round(value))
    near = Fraction(value).limit_denominator(10_000)
    return near if abs(value - near) <= _FLOAT_ERROR * abs(value) else None


def recognised(value: float) -> Node | None:
    """A guess at the exact number: a fraction, times a power of π, or a root of one."""
    for order in (1, 2, 3) if 1e-9 < abs(value) < 1e9 else ():
        for power in (0, 1, -1, 2, -2):
            if fraction := near_fraction(abs(value) ** order / pi**power):
                exact = (
                    Mul((number(fraction), Pow(PI, number(power)))) if power else number(fraction)
                )
                exact = Pow(exact, number(Fraction(1, order))) if order > 1 else exact
                return Neg(exact) if value < 0 else exact
    return None
