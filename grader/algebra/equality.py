"""Whether two formulas have the same value: refute by numbers, then prove by algebra."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from itertools import chain

from flint import arb

from grader.algebra.absorption import MOST_BITS, hidden_bits
from grader.algebra.balls import PRECISION, Ball, is_infinite, is_nearly_zero, precision
from grader.algebra.build import written_terms
from grader.algebra.calculus import differentiate
from grader.algebra.exact import ball
from grader.algebra.formula import Formula
from grader.algebra.outcome import PROVED, UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.proof import residual
from grader.algebra.sampling import edge_points
from grader.algebra.space import FAR_WHOLE_NUMBERS, MODERATE_POINTS, WHOLE_KINDS, Space
from grader.algebra.sympy_proof import proves_equal
from grader.algebra.work import OutOfWork, allowance, work_left
from grader.syntax.symbols import Kind
from grader.syntax.tree import ZERO, Add, Apply, Integral, Node, Piecewise

POINTS = 48
_FEWEST_AGREEING = 3
_HARD_PRECISIONS = (256, 2048)
#: How many bits of agreement we ask of a numerical integral, series or limit.
_ESTIMATE_BITS = 24
_NOWHERE = "It has no real value anywhere that the right answer has one."


@dataclass(frozen=True, slots=True)
class Margin:
    """How far a value may be from the reference. Either bound suffices."""

    relative: Fraction | None = None
    absolute: Fraction | None = None


class Spot(Enum):
    AGREE = 1
    DIFFER = 2
    UNKNOWN = 3
    NO_REFERENCE = 4
    NO_ANSWER = 5


def space_for(space: Space, *formulas: Formula) -> Space:
    """Complex values where `i` or a complex symbol appears, and whole ones in a sum's limits."""
    is_complex = any(
        formula.is_complex or any(space.kind(name) is Kind.COMPLEX for name in formula.symbols)
        for formula in formulas
    )
    counters = [name for formula in formulas if formula.binders for name in formula.counters]
    if not is_complex and not counters:
        return space
    kinds = {name: Kind.NATURAL for name in counters if space.kind(name) not in WHOLE_KINDS}
    return space.variant(complex=is_complex, kinds=kinds.items())


def same_value(reference: Node, answer: Node, space: Space) -> Outcome:
    return compare_values(Formula(reference), Formula(answer), space)


def compare_values(
    reference: Formula,
    answer: Formula,
    space: Space,
    margin: Margin | None = None,
    *,
    use_sympy: bool = False,
) -> Outcome:
    """Equal means: they agree wherever both are defined, and there is such a region."""
    with precision(PRECISION):
        return _Trial(reference, answer, space_for(space, reference, answer), margin).run(use_sympy)


class _Trial:
    def __init__(
        self, reference: Formula, answer: Formula, space: Space, margin: Margin | None
    ) -> None:
        self.reference, self.answer, self.space, self.margin = reference, answer, space, margin
        self.is_estimated = bool(reference.binders or answer.binders) and (
            reference.is_estimated or answer.is_estimated
        )
        self.is_constant = not (reference.symbols or answer.symbols or self.has_functions())
        self.seen: Counter[Spot] = Counter()
        self.rest: Formula | None = None

    def has_functions(self) -> bool:
        special = self.reference.special + self.answer.special
        return any(type(node) is Apply for node in special)

    def run(self, use_sympy: bool) -> Outcome:
        space = self.space
        first = Spot.UNKNOWN if self.is_estimated else self.spot(space.point(0), (PRECISION,))
        if first is Spot.DIFFER and not self.margin:
            return Outcome(Result.DIFFERENT, point=space.point(0))
        rest = residual(self.reference, self.answer, space)
        if rest is ZERO:
            return self.proved(first)
        if variable := self.open_integral_variable():
            return self.by_derivatives(variable)
        if rest is not None and not self.margin and not self.is_estimated:
            self.rest = Formula(rest)
        outcome = self.sample()
        if outcome.equal and use_sympy and not self.margin and not outcome.narrower:
            return Outcome(Result.EQUAL, proves_equal(self.reference, self.answer, space))
        return outcome

    def proved(self, first: Spot) -> Outcome:
        """They agree wherever both are defined. It remains to see where that is."""
        answer, space = self.answer, self.space
        may_be_narrower = any(type(node) is Piecewise for node in answer.special) or any(
            not space.is_positive(guard) and guard not in self.reference.guards
            for guard in answer.guards
        )
        if not may_be_narrower and (first in (Spot.AGREE, Spot.UNKNOWN) or answer.guards):
            return PROVED
        for point in self.points():
            self.seen[self.spot(point, (PRECISION,))] += 1
        if self.seen[Spot.AGREE] or self.seen[Spot.UNKNOWN]:
            return Outcome(Result.EQUAL, proved=True, narrower=self.seen[Spot.NO_ANSWER] > 0)
        return self.without_common_ground()

    def open_integral_variable(self) -> str | None:
        binders = self.reference.binders + self.answer.binders
        return next((n.variable for n in binders if type(n) is Integral and not n.limits), None)

    def by_derivatives(self, variable: str) -> Outcome:
        """An indefinite integral has a value only up to a constant."""
        sides = (self.reference, self.answer)
        slopes = [Formula(differentiate(side.tree, variable)) for side in sides]
        if any(type(node) is Integral and not node.limits for s in slopes for node in s.binders):
            return UNDECIDED
        outcome = compare_values(slopes[0], slopes[1], self.space, self.margin)
        if outcome.different:
            return different()
        return outcome if all(side.binders for side in sides) else UNDECIDED

    def points(self) -> Iterable[Point]:
        at_edges = edge_points(self.space, (self.reference, self.answer))
        count = FAR_WHOLE_NUMBERS if self.reference.binders or self.answer.binders else POINTS
        if self.is_estimated:
            # Far from the origin, an estimate can miss the bulk of an integrand or a series.
            count = MODERATE_POINTS
            at_edges = (point for point in at_edges if all(abs(x) < 50 for x in point.values()))
        return chain(map(self.space.point, range(1 if self.is_constant else count)), at_edges)

    def sample(self) -> Outcome:
        precisions = (PRECISION,) if self.is_estimated else _HARD_PRECISIONS[self.is_constant :]
        is_doubtful, work_at_start = False, work_left()
        for point in self.points():
            if self.is_estimated and self.has_seen_enough(work_at_start - work_left()):
                break
            spot = self.estimated_spot(point) if self.is_estimated else self.spot(point, precisions)
            if spot is Spot.AGREE and not self.seen[spot]:
                closer = self.look_closer(point)
                is_doubtful |= closer is Spot.UNKNOWN
                spot = Spot.DIFFER if closer is Spot.DIFFER else spot
            if spot is Spot.DIFFER:
                # A rounded coefficient strays out of any tolerance in the end: exp(0.333 x).
                is_far = point.key is not None and point.index >= MODERATE_POINTS
                if not (self.margin and is_far):
                    return Outcome(Result.DIFFERENT, point=point)
                is_doubtful = True
            self.seen[spot] += 1
        agreed, unknown = self.seen[Spot.AGREE], self.seen[Spot.UNKNOWN]
        if not agreed and not unknown and not is_doubtful:
            return self.without_common_ground()
        enough = 1 if self.is_constant or not unknown else _FEWEST_AGREEING
        if is_doubtful or agreed < enough or (unknown > 2 * agreed and not self.is_estimated):
            return UNDECIDED
        return Outcome(Result.EQUAL, narrower=self.seen[Spot.NO_ANSWER] > 0)

    def look_closer(self, point: Point) -> Spot:
        """At a precision where even the smallest term shows."""
        bits = 0 if self.margin else hidden_bits((self.reference, self.answer), point)
        if bits < PRECISION:
            return Spot.AGREE
        return self.spot(point, (bits + 256,)) if bits <= MOST_BITS else Spot.UNKNOWN

    def has_seen_enough(self, work_done: float) -> bool:
        """Estimates are dear, so the dearer they are, the fewer points we take."""
        agreed = self.seen[Spot.AGREE]
        return (agreed >= 6 and work_done > 100_000) or (agreed >= 4 and work_done > 200_000)

    def without_common_ground(self) -> Outcome:
        if self.seen[Spot.NO_ANSWER]:
            return different(_NOWHERE)
        if self.space.complex:
            return PROVED if self.reference.tree == self.answer.tree else UNDECIDED
        # The reference is real nowhere, as (-1)^x is, so principal values are compared.
        return _Trial(
            self.reference, self.answer, self.space.variant(complex=True), self.margin
        ).run(False)

    def estimated_spot(self, point: Point) -> Spot:
        try:
            with allowance(300_000):
                return self.spot(point, (PRECISION,))
        except OutOfWork:
            return Spot.UNKNOWN

    def spot(self, point: Point, precisions: tuple[int, ...]) -> Spot:
        for bits in precisions:
            with precision(bits):
                if (expected := self.reference.at(point)) is None:
                    return Spot.NO_REFERENCE
                if (given := self.answer.at(point)) is None:
                    return Spot.NO_ANSWER
                spot = self.compare(expected, given, point, bits)
                if spot is not Spot.UNKNOWN:
                    return spot
        return Spot.UNKNOWN

    def compare(self, expected: Ball, given: Ball, point: Point, bits: int) -> Spot:
        if not (expected.is_finite() and given.is_finite()):
            sides = (expected, given)
            if not all(side.is_finite() or is_infinite(side) for side in sides):
                return Spot.UNKNOWN
            is_same = all(map(is_infinite, sides)) and expected.real.sgn() == given.real.sgn()
            return Spot.AGREE if is_same else Spot.DIFFER
        gap = given - expected
        if self.margin:
            gap = abs(gap) - self.allowed_gap(expected, point)
            if gap <= 0:
                return Spot.AGREE
        if not gap.contains(0):
            return Spot.DIFFER
        # A term too small to show beside the others still shows once they have cancelled.
        rest = self.rest.at(point) if self.rest else None
        if rest is not None and rest.is_finite() and not rest.contains(0):
            return Spot.DIFFER
        scale = arb(1) if expected.contains(0) else expected.abs_upper()
        needed = _ESTIMATE_BITS if self.is_estimated else min(bits // 2, 256)
        if is_nearly_zero(gap, scale, needed):
            return Spot.AGREE
        # What is left of an equation is small or large only beside the terms that cancelled.
        is_residue = self.reference.tree == ZERO and not self.is_estimated
        is_small = is_residue and is_nearly_zero(gap, _size_of_terms(self.answer, point), needed)
        return Spot.AGREE if is_small else Spot.UNKNOWN

    def allowed_gap(self, expected: Ball, point: Point) -> arb:
        assert self.margin
        scale = abs(expected)
        if type(self.reference.tree) is Add and not self.is_constant:
            # Where its terms cancel, the reference is too small to measure a rounding against.
            scale = _size_of_terms(self.reference, point)
        relative = scale * ball(self.margin.relative or 0)
        return relative.max(ball(self.margin.absolute or 0))


def _size_of_terms(formula: Formula, point: Point) -> arb:
    terms = [Formula(term).at(point) for term in written_terms(formula.tree)]
    return sum((abs(term) for term in terms if term is not None), arb(0))
