"""Whether one formula is a fixed number times another."""

from fractions import Fraction
from itertools import chain

from flint import arb

from grader.algebra.balls import Ball, precision
from grader.algebra.build import times, total
from grader.algebra.equality import Margin, compare_values, space_for
from grader.algebra.evaluate import value
from grader.algebra.exact import midpoint, number, recognised
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, different
from grader.algebra.point import Point
from grader.algebra.sampling import edge_points
from grader.algebra.space import MODERATE_POINTS, Space
from grader.syntax.tree import IMAGINARY, Node

_BITS = 320
#: An irrational multiplier is known only to so many figures.
_MARGIN = Margin(relative=Fraction(1, 10**60))


def compare_multiple(reference: Formula, answer: Formula, space: Space) -> Outcome:
    """Equal if the answer is the reference times a number other than zero."""
    space = space_for(space, reference, answer)
    points = chain(
        map(space.point, range(MODERATE_POINTS)), edge_points(space, (reference, answer))
    )
    with precision(_BITS):
        for point in points:
            wanted, given = reference.at(point), answer.at(point)
            if wanted is None or given is None or not (wanted.is_finite() and given.is_finite()):
                continue
            if not wanted.contains(0):
                if given.contains(0):
                    return different()
                return _compare_scaled(reference, answer, given / wanted, space)
    return compare_values(reference, answer, space)


def _compare_scaled(reference: Formula, answer: Formula, ratio: Ball, space: Space) -> Outcome:
    is_sharp = isinstance(ratio, arb) and ratio.rel_accuracy_bits() > _BITS // 2
    if is_sharp and (exact := recognised(float(ratio.real))):
        outcome = compare_values(Formula(times(exact, reference.tree)), answer, space)
        if outcome.equal or abs(value(exact, Point()) / ratio - 1) < 1e-50:
            return outcome
    real, imaginary = midpoint(ratio.real), midpoint(ratio.imag)
    if real is None or imaginary is None:
        return UNDECIDED
    multiplier: Node = total((number(real), times(number(imaginary), IMAGINARY)))
    margin = _MARGIN if ratio.rel_accuracy_bits() > 220 else Margin(relative=Fraction(1, 10**7))
    return compare_values(Formula(times(multiplier, reference.tree)), answer, space, margin)
