"""A number with a unit, within a tolerance or to some significant figures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from grader.algebra.quantities import (
    VAST,
    Mismatch,
    NoValue,
    Quantity,
    Scale,
    Undecided,
    quantity_of,
    with_shared_unit,
)
from grader.algebra.unit_table import UNITS
from grader.algebra.units import VOCABULARY
from grader.checks.base import Check, Earlier, unreadable
from grader.checks.comparison import Comparison, ComparisonError, Tolerance
from grader.checks.judge import prepare
from grader.checks.keys import Path
from grader.checks.measures import Target, conversions
from grader.checks.numbers import tolerance_size, written_decimal
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.syntax.errors import ReadError
from grader.syntax.tree import Node, Symbol, contains, walk
from grader.syntax.unit_lexer import PART
from grader.syntax.unit_parser import QuantityText, UnitReading
from grader.syntax.unit_printer import quantity_to_plain, typeset_quantity

DEFAULT_TOLERANCE = Fraction(1, 100)
#: How far the links of a chain may drift by rounding.
_CHAIN_TOLERANCE = Fraction(1, 20)
_SEVERAL_VALUES = re.compile(r"[0-9].*(?:[;<>≤≥\n]|, |\b(?:or|and)\b)", re.DOTALL)
_POWER_AND_LEVEL = {UNITS["W"].dimension, UNITS["dBm"].dimension}

#: A reading, with its value or the reason why it has none.
Valued = tuple[UnitReading, Quantity | NoValue]


class QuantityCheck(Check):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        if not isinstance(comparison.reference, str):
            raise ComparisonError("give a reference, such as 9.8 m/s^2", ("reference",))
        if comparison.form:
            raise ComparisonError('a quantity has no form. Did you mean "figures"?', ("form",))
        first = _authored(comparison.reference, ("reference",))
        is_gap = first.scale is Scale.GAP or (first.unit_node or first) in _DIFFERENCE_UNITS
        self.difference = comparison.difference or is_gap
        self.reference = first.as_difference() if self.difference else first
        self.relative, self.absolute = self._tolerance()
        others = [
            self._settled(_authored(text, ("also", n), self.reference))
            for n, text in enumerate(comparison.also)
        ]
        self.targets = [self._target(each) for each in (self.reference, *others)]

    def judge(self, answer: str) -> Verdict:
        return self._verdict(answer, self.targets)

    def judge_reference(self, reference: str) -> Verdict:
        return self._verdict(reference, [replace(each, figures=None) for each in self.targets])

    def read(self, text: str) -> Node | None:
        return self._chosen(text)[0].tree

    def typeset(self, text: str, latex: bool = False) -> str | None:
        return typeset_quantity(self._chosen(text)[0].tree, latex)

    def like(self, reference: str) -> Comparison:
        try:
            reading, found = self._chosen(reference)
        except ReadError:
            return super().like(reference)
        relative, absolute = self.relative, None
        if figures := self.comparison.figures:
            relative = Fraction(5, 10 ** (figures + 1))
        elif self.absolute is not None:
            # A bare tolerance is in this reference's unit, so it cannot be handed on as typed.
            fits = isinstance(found, Quantity) and conversions(
                found.dimension, self.reference.dimension
            )
            absolute = self.absolute / (found.unit if fits else self.reference.unit)  # type: ignore[union-attr]
        sizes = (None if size is None else str(size) for size in (relative, absolute))
        return replace(
            super().like(reference if reading.doubtful else quantity_to_plain(reading.tree)),
            tolerance=Tolerance(*sizes),
            figures=None,
            difference=self.difference,
        )

    def names_in(self, formula: str, part_ids: frozenset[str]) -> frozenset[str]:
        names = (part.name for part in walk(_formula(formula, part_ids)) if type(part) is Symbol)
        return frozenset(name.removeprefix(PART) for name in names if name.startswith(PART))

    def follows(self, formula: str, earlier: Mapping[str, Earlier], answer: str) -> bool:
        tree = _formula(formula, frozenset(earlier))
        for mend_units in (False, True):
            try:
                parts = {name: _carried(part, mend_units) for name, part in earlier.items()}
                result = self._settled(quantity_of(tree, parts))
            except NoValue:
                continue
            if not all(each.number for each in parts.values()) or not result.si:
                continue
            if conversions(result.dimension, self.reference.dimension):
                # The tolerance is on the scale of this part's reference.
                unit, zero = self.reference.unit, self.reference.zero
                result = replace(result, number=(result.si - zero) / unit, unit=unit, zero=zero)
            if self._verdict(answer, [self._target(result)]).status is Status.CORRECT:
                return True
        return False

    def carried(self, answer: str, mend_unit: bool) -> Quantity:
        """An answer as later parts use it. A missing unit is the reference's."""
        reading, found = self._chosen(answer)
        if isinstance(found, NoValue):
            raise found
        if found.number_node is None:
            raise NoValue("It has no number.")
        fits = conversions(found.dimension, self.reference.dimension)
        is_bare = found.unit_node is None and self.judge(answer).status is not Status.CORRECT
        if is_bare or (mend_unit and not fits):
            return found.in_unit_of(self.reference)
        return (
            replace(found, unit=found.unit * fits[0], dimension=self.reference.dimension)
            if fits
            else found
        )

    def _tolerance(self) -> tuple[Fraction | None, Fraction | None]:
        """The absolute one comes in SI base units."""
        given = self.comparison.tolerance
        if given is None:
            return DEFAULT_TOLERANCE, None
        relative = tolerance_size(given.relative, "relative")
        if given.absolute is None:
            return relative, None
        path = ("tolerance", "absolute")
        size = _authored(given.absolute.strip().removeprefix("±"), path, self.reference)
        if size.number < 0:
            raise ComparisonError("a tolerance cannot be negative", path)
        if size.unit_node is None:
            return relative, size.number * self.reference.unit
        factors = conversions(size.dimension, self.reference.dimension)
        if not factors:
            hint = ". A percentage goes under relative" if "%" in given.absolute else ""
            raise ComparisonError(f"this is not in a unit that fits the reference{hint}", path)
        return relative, size.number * size.unit * factors[0]

    def _target(self, quantity: Quantity) -> Target:
        relative = (self.relative or 0) * abs(quantity.number * quantity.unit)
        return Target(
            quantity, max(relative, self.absolute or Fraction(0)), self.comparison.figures
        )

    def _settled(self, quantity: Quantity) -> Quantity:
        is_gap = quantity.scale is Scale.GAP and not self.reference.zero
        return quantity.as_difference() if self.difference or is_gap else quantity

    def _valued(self, text: QuantityText, link: int = -1) -> Iterator[Valued]:
        for reading, found in _valued(text, link):
            yield reading, self._settled(found) if isinstance(found, Quantity) else found

    def _chosen(self, text: str) -> Valued:
        return _fitting(self._valued(QuantityText(text, VOCABULARY)), self.reference)

    def _verdict(self, answer: str, targets: list[Target]) -> Verdict:
        text = QuantityText(answer, VOCABULARY)
        verdict = min((self._against(text, target) for target in targets), key=_rank)
        if verdict.status is Status.CORRECT and not self._chain_holds(text):
            message = "The last value is right, but not equal to all that stands before it."
            return Verdict(Status.REVIEW, message, read_as=verdict.read_as)
        return verdict

    def _against(self, text: QuantityText, target: Target) -> Verdict:
        """The first reading of the right dimension decides. Another can only earn a review."""
        first: Verdict | None = None
        for reading, found in self._valued(text):
            if isinstance(found, NoValue) or not _has_number(found, target):
                continue
            for factor in conversions(found.dimension, target.quantity.dimension):
                verdict = target.verdict(found, factor)
                read_as = quantity_to_plain(reading.tree)
                if verdict.status is not Status.CORRECT:
                    first = first or replace(verdict, read_as=read_as)
                elif first or reading.doubtful or any(m.guess for _, m in reading.mended):
                    return _ambiguous(reading, first.read_as if first else read_as)
                else:
                    return replace(verdict, summary=_case_note(reading), read_as=read_as)
        if first:
            return first
        reading, found = next(self._valued(text))
        return replace(_misfit(found, target), read_as=quantity_to_plain(reading.tree))

    def _chain_holds(self, text: QuantityText) -> bool:
        """Names and formulas in a chain are passed over, but a second value is not."""
        if len(text.links) == 1:
            return True
        last = _fitting(self._valued(text), self.reference)[1]
        assert isinstance(last, Quantity)
        for link in range(len(text.links) - 1):
            try:
                values = [
                    found for _, found in self._valued(text, link) if isinstance(found, Quantity)
                ]
            except ReadError:
                values = []
            if not values and _SEVERAL_VALUES.search(text.link_text(link)):
                return False
            # `2 h A` is a formula, though its letters are units too.
            stated = [each for each in values if _is_stated(each, last)]
            if stated and not any(_agree(each, last) for each in stated):
                return False
        return True


CHECK = QuantityCheck
_DIFFERENCE_UNITS = (Symbol("Δ°C"), Symbol("Δ°F"))


def _valued(text: QuantityText, link: int = -1) -> Iterator[Valued]:
    for typed in text.readings(link):
        reading = replace(typed, tree=with_shared_unit(typed.tree))
        try:
            found: Quantity | NoValue = quantity_of(reading.tree)
        except NoValue as fault:
            found = fault
        yield reading, found


def _fitting(readings: Iterator[Valued], wanted: Quantity | None) -> Valued:
    """The first reading with the wanted dimension, or else the usual one."""
    usual = None
    for reading, found in readings:
        usual = usual or (reading, found)
        if isinstance(found, Quantity) and (
            not wanted or conversions(found.dimension, wanted.dimension)
        ):
            return reading, found
    assert usual
    return usual


def _authored(text: str, path: Path, like: Quantity | None = None) -> Quantity:
    try:
        reading, found = _fitting(_valued(QuantityText(text, VOCABULARY)), like)
    except ReadError as error:
        raise unreadable(error, text, path) from None
    if isinstance(found, NoValue):
        raise ComparisonError(f'"{text[:80]}" is not a quantity. {found}', path)
    if reading.doubtful:
        message = "a comma here may mark thousands or decimals. Write 12000 or 12.000, say"
        raise ComparisonError(message, path)
    if guessed := [word for word, meaning in reading.mended if meaning.guess]:
        raise ComparisonError(f'"{guessed[0]}" could be milli or mega. Mend its case', path)
    if found.number and not 1 / VAST < abs(found.number * found.unit) < VAST:
        raise ComparisonError("this is too large or too small to compare", path)
    return found


def _formula(text: str, part_ids: frozenset[str]) -> Node:
    try:
        return next(QuantityText(text, VOCABULARY, part_ids).readings()).tree
    except ReadError as error:
        if "not a known unit" in error.message:
            known = ", ".join(sorted(part_ids)) or "none"
            error = ReadError(f"It is neither a unit nor an earlier part ({known}).", error.span)
        raise unreadable(error, text, ("follows",)) from None


def _carried(part: Earlier, mend_unit: bool) -> Quantity:
    check = prepare(part.comparison)
    if isinstance(check, QuantityCheck):
        return check.carried(part.answer, mend_unit)
    tree = check.read(part.answer)
    if tree is None or contains(tree, Symbol):
        raise NoValue("It is not a number.")
    return quantity_of(tree)


def _has_number(answer: Quantity, target: Target) -> bool:
    return answer.number_node is not None or target.quantity.number_node is None


def _misfit(found: Quantity | NoValue, target: Target) -> Verdict:
    if isinstance(found, Mismatch):
        text = f"The units of {quantity_to_plain(found.term)} do not fit where it stands."
        return Verdict(Status.INCORRECT, reasons=(Reason(Finding.DIMENSION, text),))
    if isinstance(found, NoValue):
        return Verdict(
            Status.REVIEW if isinstance(found, Undecided) else Status.INCORRECT, str(found)
        )
    if not _has_number(found, target):
        return Verdict(Status.INCORRECT, "This is a unit alone. Give the number too.")
    if {found.dimension, target.quantity.dimension} == _POWER_AND_LEVEL:
        return Verdict(Status.REVIEW, "A person must compare a level in decibels with a power.")
    return target.wrong_kind(found)


def _ambiguous(right: UnitReading, read_as: str | None) -> Verdict:
    if right.doubtful:
        text = "A comma here may mark thousands or decimals. Write no comma, or a decimal point."
    elif right.mended:
        text = f'Case matters in "{right.mended[0][0]}": m is milli, and M is mega.'
    else:
        text = "This can be read in more than one way. Use brackets and full units to show which."
    return Verdict(Status.REVIEW, reasons=(Reason(Finding.AMBIGUOUS, text),), read_as=read_as)


def _case_note(reading: UnitReading) -> str:
    notes = (f'"{word}" is written {" ".join(meaning.names)}.' for word, meaning in reading.mended)
    return " ".join(dict.fromkeys(notes))


def _rank(verdict: Verdict) -> tuple[int, bool]:
    order = (Status.CORRECT, Status.REVIEW, Status.INCORRECT)
    return order.index(verdict.status), verdict.findings in ([], [Finding.DIMENSION])


def _is_stated(link: Quantity, last: Quantity) -> bool:
    is_value = not link.unit_node or bool(conversions(link.dimension, last.dimension))
    return link.number_node is not None and is_value


def _agree(link: Quantity, last: Quantity) -> bool:
    """A link with no unit may be in the last one's, or in SI."""
    if link.unit_node:
        factor = conversions(link.dimension, last.dimension)[0]
        numbers = [(link.si * factor - last.zero) / last.unit]
    else:
        numbers = [link.number, (link.number - last.zero) / last.unit]
    written = written_decimal(last.number_node) if last.number_node else None
    return any(
        abs(number - last.number) <= abs(last.number) * _CHAIN_TOLERANCE
        or (written is not None and written.is_rounding_of(number))
        for number in numbers
    )
