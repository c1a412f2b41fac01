"""Decimal magnitudes and rounding, in exact arithmetic."""

from fractions import Fraction
from math import floor, log10

TEN = Fraction(10)


def leading_place(number: Fraction) -> int:
    """The power of ten of a non-zero number's first figure."""
    size = abs(number)
    place = floor(log10(size.numerator) - log10(size.denominator))
    return place + (size >= TEN ** (place + 1)) - (size < TEN**place)


def round_to_figures(number: Fraction, figures: int) -> Fraction:
    """Ties go away from zero."""
    if not number:
        return number
    step = TEN ** (leading_place(number) - figures + 1)
    size = floor(abs(number) / step + Fraction(1, 2)) * step
    return size if number > 0 else -size
