"""A number with a unit, within a tolerance or to some significant figures."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from grader.algebra.quantities import Mismatch, NoValue, Quantity, Scale, Undecided, quantity_of
from grader.algebra.unit_table import UNITS
from grader.algebra.units import VOCABULARY
from grader.checks.base import Check, Earlier, unreadable
from grader.checks.comparison import Comparison, ComparisonError, Tolerance
from grader.checks.evaluations import Evaluation, split_evaluations
from grader.checks.judge import prepare
from grader.checks.measures import Target, conversions
from grader.checks.numbers import tolerance_size
from grader.checks.quantity_readings import Readings, Valued, authored
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.checks.wording import with_remarks
from grader.syntax.errors import ReadError
from grader.syntax.parser import parse
from grader.syntax.plain import to_plain
from grader.syntax.tree import Node, Relation, Symbol, contains, walk
from grader.syntax.unit_lexer import PART
from grader.syntax.unit_parser import QuantityText, UnitReading
from grader.syntax.unit_printer import quantity_to_plain, typeset_quantity

DEFAULT_TOLERANCE = Fraction(1, 100)
_MAX_CARRIED_BITS = 8000
_DIFFERENCE_UNITS = (Symbol("Δ°C"), Symbol("Δ°F"))
_POWER_AND_LEVEL = {UNITS["W"].dimension, UNITS["dBm"].dimension}
_KELVIN = Quantity(Fraction(1), dimension=UNITS["K"].dimension)


class QuantityCheck(Check):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        if not isinstance(comparison.reference, str):
            raise ComparisonError("give a reference, such as 9.8 m/s^2", ("reference",))
        if comparison.form:
            raise ComparisonError('a quantity has no form. Did you mean "figures"?', ("form",))
        first = authored(comparison.reference, ("reference",), _hinted(comparison))
        is_gap = first.scale is Scale.GAP or first.unit_node in _DIFFERENCE_UNITS
        self.difference = comparison.difference or is_gap
        self.reference = first.as_difference() if self.difference else first
        self.relative, self.absolute = self._tolerance()
        others = [
            self._settled(authored(text, ("also", n), self.reference))
            for n, text in enumerate(comparison.also)
        ]
        self.targets = [self._target(each) for each in (self.reference, *others)]

    def judge(self, answer: str) -> Verdict:
        try:
            return self._verdict(answer, self.targets)
        except ReadError:
            if inequality := _inequality(answer):
                message = "One value is expected here, not an inequality."
                return Verdict(Status.INCORRECT, message, read_as=to_plain(inequality))
            raise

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
            unit = self.reference.unit
            if isinstance(found, Quantity) and found.dimension == self.reference.dimension:
                unit = found.unit
            absolute = self.absolute / unit
        sizes = (None if size is None else str(size) for size in (relative, absolute))
        return replace(
            super().like(reference if reading.doubtful else quantity_to_plain(reading.tree)),
            tolerance=Tolerance(*sizes),
            figures=None,
            difference=self.difference,
        )

    def names_in(self, formula: str, part_ids: frozenset[str]) -> frozenset[str]:
        tree, evaluations = _formula(formula, part_ids)
        return (_parts_in(tree) - evaluations.keys()) | {each.part for each in evaluations.values()}

    def follows(self, formula: str, earlier: Mapping[str, Earlier], answer: str) -> bool:
        tree, evaluations = _formula(formula, frozenset(earlier))
        plain = sorted(_parts_in(tree) - evaluations.keys())
        for mend_units in (False, True):
            try:
                parts = {name: _carried(earlier[name], mend_units) for name in plain}
                parts |= {name: each.of(earlier[each.part]) for name, each in evaluations.items()}
                if any(map(_is_too_long, parts.values())):
                    continue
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
        found = self._chosen(answer)[1]
        if isinstance(found, NoValue):
            raise found
        if found.number_node is None:
            raise NoValue("It has no number.")
        factors = conversions(found.dimension, self.reference.dimension)
        is_bare = found.unit_node is None and self.judge(answer).status is not Status.CORRECT
        if is_bare or (mend_unit and not factors):
            return found.in_unit_of(self.reference)
        if not factors:
            return found
        return replace(found, unit=found.unit * factors[0], dimension=self.reference.dimension)

    def _tolerance(self) -> tuple[Fraction | None, Fraction | None]:
        """The absolute one comes in SI base units."""
        given = self.comparison.tolerance
        if given is None:
            return DEFAULT_TOLERANCE, None
        relative = tolerance_size(given.relative, "relative")
        if given.absolute is None:
            return relative, None
        path = ("tolerance", "absolute")
        size = authored(given.absolute.strip().removeprefix("±"), path, self.reference)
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

    def _chosen(self, text: str) -> Valued:
        return Readings(text, self._settled).fitting(self.reference)

    def _verdict(self, answer: str, targets: list[Target]) -> Verdict:
        readings = Readings(answer, self._settled)
        verdict = min((_against(readings, target) for target in targets), key=_rank)
        if verdict.status is Status.CORRECT and not readings.chain_holds(self.reference):
            message = "The last value is right, but not equal to all that stands before it."
            return Verdict(Status.REVIEW, message, read_as=verdict.read_as)
        return with_remarks(verdict, readings.text.remarks)


CHECK = QuantityCheck


def _hinted(comparison: Comparison) -> Quantity | None:
    """What the other keys show an author's `80 C` to be."""
    absolute = comparison.tolerance and comparison.tolerance.absolute
    return _KELVIN if comparison.difference or (absolute or "").endswith(("K", "°C")) else None


def _against(readings: Readings, target: Target) -> Verdict:
    """The first reading of the right dimension decides. Another can only earn a review."""
    first: Verdict | None = None
    usual: Valued | None = None
    for reading, found in readings.of():
        usual = usual or (reading, found)
        if isinstance(found, NoValue) or not _has_number(found, target):
            continue
        for factor in conversions(found.dimension, target.quantity.dimension):
            verdict = target.verdict(found, factor)
            read_as = quantity_to_plain(reading.tree)
            if verdict.status is not Status.CORRECT:
                first = first or replace(verdict, read_as=read_as)
            elif first or reading.doubtful or reading.guessed:
                return _ambiguous(reading, first.read_as if first else read_as)
            else:
                return replace(verdict, summary=_case_note(reading), read_as=read_as)
    assert usual
    return first or replace(_misfit(usual[1], target), read_as=quantity_to_plain(usual[0].tree))


def _inequality(answer: str) -> Node | None:
    try:
        tree = parse(answer)
    except ReadError:
        return None
    return (
        tree if isinstance(tree, Relation) and not {"=", "~", "in"} & set(tree.operators) else None
    )


def _formula(text: str, part_ids: frozenset[str]) -> tuple[Node, dict[str, Evaluation]]:
    text, evaluations = split_evaluations(text, part_ids)
    try:
        reading = next(QuantityText(text, VOCABULARY, part_ids.union(evaluations)).readings())
    except ReadError as error:
        raise unreadable(error, text, ("follows",)) from None
    return reading.tree, evaluations


def _parts_in(tree: Node) -> frozenset[str]:
    names = (part.name for part in walk(tree) if type(part) is Symbol)
    return frozenset(name.removeprefix(PART) for name in names if name.startswith(PART))


def _carried(part: Earlier, mend_unit: bool) -> Quantity:
    check = prepare(part.comparison)
    if isinstance(check, QuantityCheck):
        return check.carried(part.answer, mend_unit)
    if (tree := check.read(part.answer)) and not contains(tree, Symbol):
        return quantity_of(tree)
    raise NoValue("It is not a number.")


def _is_too_long(found: Quantity) -> bool:
    return max(abs(found.si.numerator), found.si.denominator).bit_length() > _MAX_CARRIED_BITS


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
    elif right.guessed:
        text = f'Capitals and small letters are different units. Check "{right.guessed}".'
    else:
        text = "This can be read in more than one way. Use brackets and full units to show which."
    return Verdict(Status.REVIEW, reasons=(Reason(Finding.AMBIGUOUS, text),), read_as=read_as)


def _case_note(reading: UnitReading) -> str:
    notes = (f'"{word}" is written {" ".join(meaning.names)}.' for word, meaning in reading.mended)
    return " ".join(dict.fromkeys(notes))


def _rank(verdict: Verdict) -> tuple[int, bool]:
    order = (Status.CORRECT, Status.REVIEW, Status.INCORRECT)
    return order.index(verdict.status), verdict.findings in ([], [Finding.DIMENSION])
