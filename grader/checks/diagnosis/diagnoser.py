"""Guesses the slip from values at a few points, then verifies the guess as it would a verdict."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import chain, islice

from grader.algebra.balls import PRECISION, Ball, precision
from grader.algebra.build import minus, negated, times, total, written_terms
from grader.algebra.equality import compare_values, space_for
from grader.algebra.exact import near_fraction, rational_value, recognised
from grader.algebra.formula import Formula
from grader.algebra.multiples import compare_multiple
from grader.algebra.point import Point
from grader.algebra.sampling import edge_points
from grader.algebra.space import Space
from grader.algebra.work import Undecidable, allowance
from grader.checks.diagnosis.rounding import rounded, rounding_reason
from grader.checks.diagnosis.terms import MOST_TERMS, opened_terms
from grader.checks.diagnosis.variants import Variant, variants, with_powers_of
from grader.checks.numbers import is_rounded, written_decimal
from grader.checks.verdict import Finding, Reason
from grader.checks.wording import listed, quoted
from grader.syntax.tree import ONE, ZERO, Add, Apply, Neg, Node, contains, free_symbols

_WORK = 300_000
_MOST_VARIANTS = 600
_POINTS = 7
#: Floats are enough to guess with.
Values = tuple[complex, ...]


@dataclass(frozen=True, slots=True)
class Term:
    tree: Node
    values: Values


def _close(left: complex, right: complex) -> bool:
    return abs(left - right) <= 1e-8 * abs(right)


def _ratio(top: Values, bottom: Values) -> float | None:
    """The one real number that takes `bottom` to `top`, if there is one."""
    if not all(bottom):
        return None
    ratio = top[0] / bottom[0]
    is_fixed = all(_close(a / b, ratio) for a, b in zip(top[1:], bottom[1:], strict=False))
    return ratio.real if is_fixed and ratio and _close(ratio.real, ratio) else None


def _float(value: Ball | None) -> complex:
    """Zero stands for any value that is of no use for a guess."""
    if value is None or value.contains(0) or not 1e-150 < abs(value) < 1e150:
        return 0j
    return complex(float(value.real), float(value.imag))


class Diagnoser:
    """Made once for a reference, as typed. What it works out is kept for every answer."""

    def __init__(self, tree: Node, reference: Formula, space: Space) -> None:
        self.tree, self.reference, self.space = tree, reference, space_for(space, reference)
        self.is_number = not reference.symbols and not any(
            type(n) is Apply for n in reference.special
        )

    @cached_property
    def points(self) -> list[Point]:
        found: list[Point] = []
        with suppress(Undecidable), allowance(_WORK, apart=True):
            plain = map(self.space.point, range(12))
            candidates = chain(plain, edge_points(self.space, [self.reference]))
            count = 2 if self.reference.is_estimated else _POINTS
            found += islice((p for p in candidates if _float(self.reference.at(p))), count)
        return found

    @staticmethod
    @lru_cache(maxsize=1024)
    def candidate(tree: Node) -> Formula:
        """A class makes the same few slips many times over."""
        with allowance(apart=True):
            return Formula(tree, keep=True)

    def values(self, tree: Node, points: list[Point]) -> Values:
        formula = Formula(tree)
        return tuple([_float(formula.at(point)) for point in points])

    @cached_property
    def terms(self) -> list[Term]:
        """Those written, those met in multiplying out, and the like terms at the end collected."""
        written: list[Term] = []
        staged: list[Term] = []
        collected: list[Term] = []
        with suppress(Undecidable), allowance(_WORK, apart=True):
            points = self.points[:3]
            written = [
                Term(t, self.values(t, points)) for t in written_terms(self.tree)[:MOST_TERMS]
            ]
            for tree, is_final in opened_terms(self.tree):
                term = Term(tree, self.values(tree, points))
                if is_final:
                    collected = _with_term(collected, term)
                else:
                    staged.append(term)
        return [term for term in (*written, *staged, *collected) if all(term.values)]

    @cached_property
    def variants(self) -> list[tuple[complex, Variant]]:
        found: list[tuple[complex, Variant]] = []
        with suppress(Undecidable), allowance(_WORK, apart=True):
            for variant in islice(variants(self.tree), _MOST_VARIANTS):
                found.append((self.values(variant.tree, self.points[:1])[0], variant))
        return found

    def diagnose(self, typed: Node, answer: Formula) -> Reason | None:
        """The one slip that accounts for the answer; None rather than a guess."""
        with precision(PRECISION), suppress(Undecidable), allowance(_WORK, apart=True):
            if len(self.points) > 1:
                return next(_Case(self, typed, answer).reasons(), None)
        return None


def _with_term(collected: list[Term], term: Term) -> list[Term]:
    for place, other in enumerate(collected):
        if _ratio(term.values, other.values):
            sums = tuple(a + b for a, b in zip(other.values, term.values, strict=True))
            like = Term(total((other.tree, term.tree)), sums)
            cancels = _close(-term.values[0], other.values[0])
            return [*collected[:place], *([] if cancels else [like]), *collected[place + 1 :]]
    return [*collected, term]


class _Case:
    def __init__(self, diagnoser: Diagnoser, typed: Node, answer: Formula) -> None:
        self.diagnoser, self.typed, self.answer = diagnoser, typed, answer
        self.reference, self.space = diagnoser.reference, diagnoser.space
        self.points = diagnoser.points[:2]
        pairs = [(self.reference.at(point), answer.at(point)) for point in self.points]
        self.wanted = tuple([_float(wanted) for wanted, _ in pairs])
        self.given = tuple([_float(given) for _, given in pairs])
        self.gap = tuple([_float(None if a is None or b is None else b - a) for a, b in pairs])

    def equals(self, tree: Node) -> bool:
        return compare_values(self.diagnoser.candidate(tree), self.answer, self.space).equal

    def reasons(self) -> Iterator[Reason]:
        if not self.given[0]:
            return  # Nothing in it is right.
        yield from self.rounding()
        yield from self.whole()
        if not self.diagnoser.is_number:
            yield from self.one_term(exact_only=True)
            yield from self.planted(Finding.SWAPPED_SYMBOLS)
            yield from self.one_term(exact_only=False)
            yield from self.extra_term()
            yield from self.planted(None)
            yield from self.unusual_power()

    def rounding(self) -> Iterator[Reason]:
        if self.diagnoser.is_number and written_decimal(self.typed):
            value = rational_value(self.reference.tree) or self.reference.at(self.points[0])
            is_real = isinstance(value, Fraction) or (value is not None and value.imag.is_zero())
            if value is not None and is_real and is_rounded(self.typed, value.real):
                yield rounding_reason(quoted(self.typed))
        elif reason := rounded(self.reference, self.typed, self.diagnoser.points, self.space):
            yield reason

    def whole(self) -> Iterator[Reason]:
        if not (ratio := _ratio(self.given, self.wanted)):
            return
        fraction, exact = near_fraction(ratio), recognised(ratio)
        if self.diagnoser.is_number and fraction != -1:
            # Any number is a multiple of any other. Only 2π for π keeps something that is right.
            is_simple = fraction and abs(fraction.numerator * fraction.denominator) <= 24
            if not is_simple or near_fraction(self.wanted[0].real):
                return
        if exact and self.equals(times(exact, self.reference.tree)):
            if fraction == -1:
                yield Reason(Finding.SIGN, "The whole answer has the wrong sign.")
        elif not compare_multiple(self.reference, self.answer, self.space).equal:
            return
        yield Reason(Finding.FACTOR, "The whole answer is off by a numerical factor.")

    def one_term(self, *, exact_only: bool) -> Iterator[Reason]:
        """The gap is a multiple of one term: −1 if it is missing, and −2 if its sign is wrong."""
        for term in self.diagnoser.terms:
            ratio = _ratio(self.gap, term.values)
            if not ratio or _ratio(term.values, self.wanted):
                continue
            fraction = near_fraction(ratio)
            if (fraction in (-1, -2)) != exact_only or not self.differs_by(term.tree, ratio):
                continue
            if fraction == -1:
                yield Reason(Finding.MISSING_TERM, "One term is missing. The rest is right.")
            own = self.own_term(term, (1 + ratio) * term.values[0])
            if fraction == -2:
                yield Reason(Finding.TERM_SIGN, f"Check the sign of {own}. The rest is right.")
            yield Reason(Finding.TERM_FACTOR, f"Check the factor in {own}. The rest is right.")

    def differs_by(self, term: Node, multiple: float) -> bool:
        factor = ZERO if _close(multiple, -1) else recognised(multiple + 1)
        if factor and self.equals(total((self.reference.tree, times(minus(factor, ONE), term)))):
            return True
        gap = Formula(minus(self.answer.tree, self.reference.tree))
        return compare_multiple(Formula(term), gap, self.space).equal

    def own_terms(self) -> Iterator[tuple[Node, complex]]:
        for tree, _ in islice(opened_terms(self.typed), MOST_TERMS):
            yield tree, self.diagnoser.values(tree, self.points[:1])[0]

    def own_term(self, term: Term, value: complex) -> str:
        """The student's term that has this value; failing that, the symbols in it."""
        for tree, own in self.own_terms():
            if _close(own, value):
                return quoted(negated(tree) if isinstance(tree, Neg) else tree)
        if contains(term.tree, Apply):
            return "one term"
        names = free_symbols(term.tree) & self.answer.symbols
        return f"the term in {listed(names)}" if names else "the constant term"

    def extra_term(self) -> Iterator[Reason]:
        for tree, value in self.own_terms():
            if value and _close(value, self.gap[0]) and self.differs_by(tree, 1):
                own = quoted(negated(tree) if isinstance(tree, Neg) else tree)
                yield Reason(
                    Finding.EXTRA_TERM, f"The term {own} does not belong. The rest is right."
                )

    def planted(self, only: Finding | None) -> Iterator[Reason]:
        for value, variant in self.diagnoser.variants:
            finding = variant.reason.finding
            if not _close(value, self.given[0]) or only not in (None, finding):
                continue
            # asinh(x) has no sign to point at, though it is acosh(x) with one changed.
            is_shown = finding is not Finding.TERM_SIGN or contains(self.typed, Add)
            if is_shown and self.equals(variant.tree):
                yield variant.reason

    def unusual_power(self) -> Iterator[Reason]:
        planted = with_powers_of(self.typed, self.diagnoser.tree)
        for variant in islice(planted, MOST_TERMS):
            value = self.diagnoser.values(variant.tree, self.points[:1])[0]
            if _close(value, self.given[0]) and self.equals(variant.tree):
                yield variant.reason
