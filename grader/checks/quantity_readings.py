"""The values that a typed quantity may have, and whether the chain before it bears it out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from grader.algebra.quantities import (
    VAST,
    NoValue,
    Quantity,
    Undecided,
    quantity_of,
    with_shared_unit,
)
from grader.algebra.units import VOCABULARY
from grader.checks.base import unreadable
from grader.checks.comparison import ComparisonError
from grader.checks.keys import Path
from grader.checks.measures import conversions
from grader.checks.numbers import written_decimal
from grader.syntax.errors import ReadError
from grader.syntax.unit_parser import QuantityText, UnitReading

#: How far the links of a chain may drift by rounding.
_CHAIN_TOLERANCE = Fraction(1, 20)
_SEVERAL_VALUES = re.compile(r"[0-9].*(?:[;<>≤≥\n]|, |\b(?:or|and)\b)", re.DOTALL)

#: A reading, with its value or the reason why it has none.
Valued = tuple[UnitReading, Quantity | NoValue]


class Readings:
    """`settle` decides whether a lone °C is a temperature or a difference."""

    def __init__(self, typed: str, settle: Callable[[Quantity], Quantity] | None = None) -> None:
        self.text = QuantityText(typed, VOCABULARY)
        self.settle = settle

    def of(self, link: int = -1) -> Iterator[Valued]:
        """The usual reading first."""
        for typed in self.text.readings(link):
            reading = typed
            try:
                reading = replace(typed, tree=with_shared_unit(typed.tree))
                found = quantity_of(reading.tree)
            except NoValue as fault:
                yield reading, fault
                if isinstance(fault, Undecided):
                    return  # The other readings would be as costly.
            else:
                yield reading, self.settle(found) if self.settle else found

    def fitting(self, wanted: Quantity | None) -> Valued:
        """The first reading with the wanted dimension, or else the usual one."""
        usual = None
        for reading, found in self.of():
            usual = usual or (reading, found)
            if isinstance(found, Quantity) and (wanted is None or _is_like(found, wanted)):
                return reading, found
        assert usual
        return usual

    def chain_holds(self, wanted: Quantity) -> bool:
        """Names and formulas in a chain are passed over, but a second value is not."""
        earlier = range(len(self.text.links) - 1)
        last = self.fitting(wanted)[1] if earlier else None
        return not isinstance(last, Quantity) or all(self._holds(link, last) for link in earlier)

    def _holds(self, link: int, last: Quantity) -> bool:
        try:
            values = [found for _, found in self.of(link) if isinstance(found, Quantity)]
        except ReadError:
            values = []
        if not values:
            return not _SEVERAL_VALUES.search(self.text.link_text(link))
        stated = [each for each in values if _is_stated(each, last)]
        return not stated or any(_agree(each, last) for each in stated)


def authored(text: str, path: Path, like: Quantity | None = None) -> Quantity:
    """A reference or a tolerance, which must leave no doubt."""
    try:
        reading, found = Readings(text).fitting(like)
    except ReadError as error:
        raise unreadable(error, text, path) from None
    if isinstance(found, NoValue):
        raise ComparisonError(f'"{text[:80]}" is not a quantity. {found}', path)
    if reading.doubtful:
        message = "a comma here may mark thousands or decimals. Write 12000 or 12.000, say"
        raise ComparisonError(message, path)
    if reading.guessed:
        raise ComparisonError(f'"{reading.guessed}" could be two units. Mend its case', path)
    if found.number and not 1 / VAST < abs(found.number * found.unit) < VAST:
        raise ComparisonError("this is too large or too small to compare", path)
    return found


def _is_like(first: Quantity, second: Quantity) -> bool:
    return bool(conversions(first.dimension, second.dimension))


def _is_stated(link: Quantity, last: Quantity) -> bool:
    """`2 h A` is a formula, though its letters are units too. `12.5 s` is a value."""
    if link.number_node is None:
        return False
    if not link.unit_node or _is_like(link, last):
        return True
    written = written_decimal(link.number_node)
    return written is not None and written.most > 1


def _agree(link: Quantity, last: Quantity) -> bool:
    """A link with no unit may be in the last one's, or in SI."""
    if link.unit_node:
        factors = conversions(link.dimension, last.dimension)
        numbers = [(link.si * factor - last.zero) / last.unit for factor in factors]
    else:
        numbers = [link.number, (link.number - last.zero) / last.unit]
    written = written_decimal(last.number_node) if last.number_node else None
    return any(
        abs(number - last.number) <= abs(last.number) * _CHAIN_TOLERANCE
        or (written is not None and written.is_rounding_of(number))
        for number in numbers
    )
