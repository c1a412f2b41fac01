"""Compares one quantity with another, and names the slip when they differ."""

from dataclasses import dataclass, replace
from fractions import Fraction

from grader.algebra.decimals import TEN, leading_place, round_to_figures
from grader.algebra.quantities import VAST, Quantity
from grader.algebra.unit_table import ANGLE, CYCLE, PI, SOLID_ANGLE, TURN, Dimension
from grader.checks.numbers import WRONG_VALUE, figures_verdict
from grader.checks.verdict import Evidence, Finding, Reason, Status, Verdict

#: How far apart two irrational values may come out and still be equal.
_SLACK_FIGURES = 45
#: However wide the tolerance, a slip is named only when it explains the number this well.
_SLIP_TOLERANCE = Fraction(1, 10)
_MAX_POWER_OF_TEN = 40

SIGN = Reason(Finding.SIGN, "The sign is wrong.")
POWER_OF_TEN = Reason(Finding.POWER_OF_TEN, "It is out by a power of ten. Check each conversion.")
MISSING_UNIT = Reason(Finding.MISSING_UNIT, "The number is right, but it needs its unit.")
WRONG_UNIT = Reason(Finding.WRONG_UNIT, "The number is right, but not with this unit.")
NEEDLESS_UNIT = Reason(Finding.WRONG_UNIT, "The number is right, but it has no unit.")
DIMENSION = Reason(Finding.DIMENSION, "This unit measures a different kind of quantity.")


def conversions(given: Dimension, wanted: Dimension) -> tuple[Fraction, ...]:
    """What to multiply by, the likeliest first; nothing if they are different kinds of quantity.

    Only turning needs more than 1: a hertz is 2π rad/s, and `50/s` may count radians or turns.
    """
    if given == wanted:
        return (Fraction(1),)
    angles = [(each.power_of(ANGLE), each.power_of(SOLID_ANGLE)) for each in (given, wanted)]
    if given.physical != wanted.physical or (all(map(any, angles)) and angles[0] != angles[1]):
        return ()
    extra = angles[0][0] - angles[1][0]
    if not extra or extra.denominator != 1:
        return (Fraction(1),)
    counting = (2 * PI) ** -extra.numerator
    if wanted.power_of(CYCLE) - given.power_of(CYCLE) == extra:
        return (counting,)
    if wanted.power_of(TURN):
        return counting, Fraction(1)
    return (Fraction(1), counting) if given.power_of(TURN) else (Fraction(1),)


@dataclass(frozen=True, slots=True)
class Target:
    """A right value, and how near to it an answer must come."""

    quantity: Quantity
    #: In SI base units. Not used where there are `figures`.
    allowance: Fraction
    figures: int | None = None

    def verdict(self, answer: Quantity, factor: Fraction = Fraction(1)) -> Verdict:
        """For an answer of the right dimension."""
        answer = replace(answer, unit=answer.unit * factor)
        exact = answer.exact and self.quantity.exact
        evidence = Evidence.PROVED if exact else Evidence.NUMERIC
        verdict = Verdict(Status.INCORRECT, WRONG_VALUE)
        if self.figures and answer.number_node:
            verdict = figures_verdict(answer.number_node, self._in_unit(answer), self.figures)
        elif self._accepts(answer.number, answer):
            verdict = Verdict(Status.CORRECT)
        if verdict.status is Status.INCORRECT and not verdict.reasons:
            slips = self._slips(answer)
            verdict = Verdict(Status.INCORRECT, reasons=slips) if slips else verdict
        return replace(verdict, evidence=evidence)

    def wrong_kind(self, answer: Quantity) -> Verdict:
        """For an answer of another dimension."""
        is_right = self._has_number(answer) or self._accepts(answer.number, Quantity(Fraction(1)))
        summary, reasons = "", (DIMENSION,)
        if is_right:
            reason = WRONG_UNIT if self.quantity.unit_node else NEEDLESS_UNIT
            reasons = (reason if answer.unit_node else MISSING_UNIT,)
        elif not answer.unit_node:
            return Verdict(Status.INCORRECT, "The number is not right, and it needs a unit.")
        return Verdict(Status.INCORRECT, summary, reasons, evidence=Evidence.PROVED)

    def _in_unit(self, unit: Quantity) -> Fraction:
        number = (self.quantity.si - unit.zero) / unit.unit
        # pi/4 rad is 45 degrees, though neither is held exactly.
        return number if self.quantity.exact else round_to_figures(number, _SLACK_FIGURES)

    def _accepts(self, number: Fraction, unit: Quantity) -> bool:
        wanted = self._in_unit(unit)
        if self.figures:
            return round_to_figures(number, self.figures) == round_to_figures(wanted, self.figures)
        slack = (
            0 if unit.exact and self.quantity.exact else abs(wanted) * TEN ** (2 - _SLACK_FIGURES)
        )
        return abs(number - wanted) <= self.allowance / unit.unit + slack

    def _explains(self, number: Fraction, unit: Quantity) -> bool:
        wanted = self._in_unit(unit)
        bound = abs(wanted) * (1 if self.figures else _SLIP_TOLERANCE)
        return self._accepts(number, unit) and abs(number - wanted) <= bound

    def _has_number(self, answer: Quantity) -> bool:
        return self._explains(answer.number, self.quantity)

    def _slips(self, answer: Quantity) -> tuple[Reason, ...]:
        slips = []
        number, wanted = answer.number, self._in_unit(answer)
        if self._has_number(answer):
            reason = WRONG_UNIT if self.quantity.unit_node else NEEDLESS_UNIT
            slips.append(reason if answer.unit_node else MISSING_UNIT)
        if wanted and 1 / VAST < abs(number) < VAST:
            place = leading_place(number / wanted)
            powers = [n for n in (place, place + 1) if 0 < abs(n) <= _MAX_POWER_OF_TEN]
            if self._explains(-number, answer):
                slips.append(SIGN)
            elif any(self._explains(number / TEN**n, answer) for n in powers):
                slips += [POWER_OF_TEN] if MISSING_UNIT not in slips else []
        return tuple(slips)
