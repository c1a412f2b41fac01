"""Ranges of numbers as digests, with exact ends that are not stored.

Numbers are ranked, and a range of ranks is cut into aligned blocks, one digest each. A number is in
the range when one of the blocks around it is there.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import floor

from grader.algebra.decimals import TEN, leading_place
from grader.algebra.work import Undecidable
from grader.checks.sealed.digests import Digests, Writer

_BITS = 56
_EXPONENTS = 1 << 17
_LEVELS = 20
_MOST_BLOCKS = 20_000


def _rank(number: Fraction, bits: int) -> int:
    if not (size := abs(number)):
        return 0
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    exponent -= size < Fraction(2) ** exponent
    rank = ((exponent + _EXPONENTS) << bits) + floor(size * Fraction(2) ** (bits - exponent))
    return max(rank, 1) if number > 0 else -max(rank, 1)


def _blocks(first: int, last: int, top_level: int) -> Iterator[tuple[int, int]]:
    while first <= last:
        level = min((last - first + 1).bit_length() - 1, top_level)
        level = min(level, (first & -first).bit_length() - 1) if first else level
        yield level, first >> level
        first += 1 << level


def add_range(writer: Writer, label: str, middle: Fraction, reach: Fraction) -> None:
    ends = _rank(middle - reach, _BITS), _rank(middle + reach, _BITS)
    for block in _blocks(*ends, _BITS + _LEVELS):
        writer.add(label, *block, unlocks=True)


def in_range(digests: Digests, label: str, number: Fraction) -> bool:
    rank = _rank(number, _BITS)
    return any(digests.has(label, level, rank >> level) for level in range(_BITS + _LEVELS + 1))


def _fineness(figures: int) -> tuple[int, int]:
    """The bits of a rank, and the largest block: none is wider than the last figure."""
    bits = 40 + 4 * figures
    return bits, bits - (10**figures).bit_length()


def add_number(writer: Writer, label: str, number: Fraction, figures: int) -> None:
    """For a number that will be rounded to some figures, in a unit that is not yet known."""
    bits, top_level = _fineness(figures)
    rank = _rank(number, bits)
    for level in range(top_level + 1):
        writer.add(label, level, rank >> level, unlocks=True)


def rounding_ends(rounded: Fraction, figures: int) -> tuple[Fraction, Fraction]:
    """Of the numbers that round to this one: the nearest to zero, and the first past them."""
    if not rounded:
        return rounded, rounded
    size, place = abs(rounded), leading_place(rounded)
    half = TEN ** (place - figures + 1) / 2
    inner, outer = size - (half / 10 if size == TEN**place else half), size + half
    return (inner, outer) if rounded > 0 else (-inner, -outer)


def holds_number(digests: Digests, label: str, ends: list[Fraction], figures: int) -> bool:
    """Whether the added number lies from the first end up to, but not at, the second."""
    bits, top_level = _fineness(figures)
    start, stop = (_rank(end, bits) for end in ends)
    stop -= (stop > start) - (stop < start)
    blocks = list(islice(_blocks(min(start, stop), max(start, stop), top_level), _MOST_BLOCKS))
    if any(digests.has(label, *block) for block in blocks):
        return True
    if len(blocks) == _MOST_BLOCKS:
        raise Undecidable
    return False
