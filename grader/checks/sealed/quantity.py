"""A quantity against digests of its dimension and of the range that its tolerance allows."""

from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.algebra.decimals import TEN, round_to_figures
from grader.algebra.quantities import VAST, Quantity
from grader.algebra.unit_table import ANGLE, CYCLE, SOLID_ANGLE, TURN, Dimension
from grader.checks.base import Check
from grader.checks.kinds.quantity import QuantityCheck
from grader.checks.measures import (
    MISSING_UNIT,
    NEEDLESS_UNIT,
    POWER_OF_TEN,
    SIGN,
    WRONG_UNIT,
    Target,
)
from grader.checks.quantity_readings import Readings, Valued
from grader.checks.sealed.digests import Digests, Writer
from grader.checks.sealed.figures import rounds_alike, sealed_figures
from grader.checks.sealed.ranges import add_number, add_range, in_range
from grader.checks.sealed.seal import Sealed
from grader.checks.verdict import Reason, Status, Verdict
from grader.syntax.errors import ReadError
from grader.syntax.tree import ONE

_TURNING = (ANGLE, CYCLE, SOLID_ANGLE, TURN)
_POWERS = [Fraction(n, 2) for n in range(-8, 9) if n]
#: Stands for the reference's dimension, where the answer does not have it.
_UNKNOWN = Dimension((("?", Fraction(1)),))
_SLACK_FIGURES = 43
_SLIP_TOLERANCE = Fraction(1, 10)
_POWERS_OF_TEN = [sign * n for n in range(1, 25) for sign in (1, -1)]


def _spelt(dimension: Dimension) -> str:
    return " ".join(f"{base}^{power}" for base, power in dimension.physical.powers)


def add_quantities(writer: Writer, check: QuantityCheck, *, slips: bool) -> None:
    writer.add("references", len(check.targets))
    writer.add("difference", check.difference)
    for place, target in enumerate(check.targets):
        label, quantity = str(place), target.quantity
        dimension = _spelt(quantity.dimension)
        writer.add(label, "dimension", dimension)
        for base in _TURNING:
            writer.add(label, dimension, base, str(quantity.dimension.power_of(base)))
        for name in ("number_node", "unit_node", "zero"):
            writer.add(label, name, bool(getattr(quantity, name)))
        sizes = {"si": (quantity.si, target.allowance)}
        if slips:
            near = min(target.allowance, abs(quantity.number * quantity.unit) * _SLIP_TOLERANCE)
            sizes |= {"near": (quantity.si, near), "own": (quantity.number, near / quantity.unit)}
        for name, (middle, reach) in sizes.items():
            if target.figures:
                exact = middle if quantity.exact else round_to_figures(middle, _SLACK_FIGURES)
                add_number(writer, f"{label} {name}", exact, target.figures)
            else:
                add_range(
                    writer, f"{label} {name}", middle, reach + abs(middle) / TEN**_SLACK_FIGURES
                )


@dataclass(frozen=True, slots=True)
class _SealedTarget(Target):
    """Its quantity has the dimension and the form of the reference, but not its size."""

    digests: Digests = field(kw_only=True)
    label: str = field(kw_only=True)

    def verdict(self, answer: Quantity, factor: Fraction = Fraction(1)) -> Verdict:
        if not (self.figures and answer.number_node):
            return Target.verdict(self, answer, factor)
        answer = replace(answer, unit=answer.unit * factor)
        assert answer.number_node
        verdict = sealed_figures(
            self.digests,
            f"{self.label} si",
            answer.number_node,
            self.figures,
            lambda number: number * answer.unit + answer.zero,
        )
        slips = self._slips(answer) if verdict.status is Status.INCORRECT else ()
        return verdict if verdict.reasons or not slips else Verdict(verdict.status, reasons=slips)

    def _within(self, name: str, number: Fraction, unit: Quantity) -> bool:
        def convert(size: Fraction) -> Fraction:
            return size * unit.unit + unit.zero

        label = f"{self.label} {name}"
        if self.figures:
            return rounds_alike(self.digests, label, number, self.figures, convert)
        return in_range(self.digests, label, convert(number))

    def _accepts(self, number: Fraction, unit: Quantity) -> bool:
        return self._within("si", number, unit)

    def _has_number(self, answer: Quantity) -> bool:
        return self._within("own", answer.number, Quantity(Fraction(1)))

    def _slips(self, answer: Quantity) -> tuple[Reason, ...]:
        slips = []
        if self._has_number(answer):
            reason = WRONG_UNIT if self.quantity.unit_node else NEEDLESS_UNIT
            slips.append(reason if answer.unit_node else MISSING_UNIT)
        if 1 / VAST < abs(answer.number) < VAST:
            if self._within("near", -answer.number, answer):
                slips.append(SIGN)
            elif MISSING_UNIT not in slips and any(
                self._within("near", answer.number * TEN**n, answer) for n in _POWERS_OF_TEN
            ):
                slips.append(POWER_OF_TEN)
        return tuple(slips)


class SealedQuantity(QuantityCheck):
    def __init__(self, comparison: Sealed) -> None:
        Check.__init__(self, comparison)
        self.digests = Digests(comparison.seal)
        self.difference = self.digests.has("difference", True)
        self.reference = self._outline("0", _UNKNOWN)

    def judge(self, answer: str) -> Verdict:
        return QuantityCheck.judge(self._for_answer(answer), answer)

    def _chosen(self, text: str) -> Valued:
        return Readings(text, self._settled).fitting(self._for_answer(text).reference)

    def _for_answer(self, answer: str) -> "SealedQuantity":
        """Knows the reference's dimension, if some reading of the answer has it."""
        dimensions = _dimensions(answer)
        known = copy(self)
        known.targets = [
            _SealedTarget(
                self._outline(label, self._dimension(label, dimensions)),
                Fraction(0),
                self.comparison.figures,
                digests=self.digests,
                label=label,
            )
            for label in self.digests.labels() or ["0"]
        ]
        known.reference = known.targets[0].quantity
        return known

    def _dimension(self, label: str, guesses: list[Dimension]) -> Dimension:
        for guess in guesses:
            if self.digests.has(label, "dimension", spelt := _spelt(guess)):
                turning = tuple(
                    (base, power)
                    for base in sorted(_TURNING)
                    for power in _POWERS
                    if self.digests.has(label, spelt, base, str(power))
                )
                return guess.physical * Dimension(turning)
        return _UNKNOWN

    def _outline(self, label: str, dimension: Dimension) -> Quantity:
        return Quantity(
            Fraction(1),
            zero=Fraction(self.digests.has(label, "zero", True)),
            dimension=dimension,
            number_node=ONE if self.digests.has(label, "number_node", True) else None,
            unit_node=ONE if self.digests.has(label, "unit_node", True) else None,
        )


def _dimensions(answer: str) -> list[Dimension]:
    try:
        found = [value for _, value in Readings(answer).of()]
    except ReadError:
        return []
    return list(dict.fromkeys(each.dimension for each in found if isinstance(each, Quantity)))
