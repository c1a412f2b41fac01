"""Exact fractions of polynomials, whose generators stand for symbols, roots and function values."""

from copy import copy
from fractions import Fraction
from functools import cache
from math import comb
from typing import Self

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from grader.algebra.build import raised, times, total
from grader.algebra.exact import MAX_BITS, number
from grader.algebra.work import spend
from grader.syntax.tree import Node

#: A numerator and a denominator.
Ratio = tuple[fmpq_mpoly, fmpq_mpoly]

_MAX_PRODUCT = 100_000
_MAX_TERMS = 3000
_MAX_DEGREE = 12_000


class TooLarge(Exception):
    """The normal form is past our bounds, so nothing is proved."""


class TooFewGenerators(TooLarge):
    pass


@cache
def _context(size: int) -> tuple[fmpq_mpoly_ctx, tuple[fmpq_mpoly, ...]]:
    context = fmpq_mpoly_ctx.get(("g", size), "lex")
    return context, context.gens()


def fraction_of(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


class Field:
    def __init__(self, size: int) -> None:
        self.context, self.generators = _context(size)
        self.one = self.context.constant(1)
        #: The tree whose value each generator has, by its index.
        self.meanings: dict[int, Node] = {}
        #: Polynomials that are zero, each led by a power of the generator at this index.
        self.relations: list[tuple[int, fmpq_mpoly]] = []
        self._known: dict[object, tuple[tuple[tuple[Ratio, ...], int], ...]] = {}

    def copy(self) -> Self:
        """One that knows the same generators, and can be taught more without changing this one."""
        twin = copy(self)
        for name, held in vars(self).items():
            if type(held) in (dict, list):
                setattr(twin, name, held.copy())
        return twin

    def generator(self, key: object, args: tuple[Ratio, ...], meaning: Node) -> tuple[int, bool]:
        """The index of the generator for this key and equal arguments, and whether it is new."""
        known = self._known.get(key, ())
        for others, index in known:
            if len(others) == len(args) and all(map(self.same, others, args)):
                return index, False
        # Later generators come first in the ordering, so that each leads its own relation.
        index = len(self.generators) - 1 - len(self.meanings)
        if index < 0:
            raise TooFewGenerators
        self.meanings[index] = meaning
        self._known[key] = (*known, (args, index))
        return index, True

    def constant(self, value: Fraction) -> Ratio:
        return self.context.constant(fmpq(value.numerator, value.denominator)), self.one

    def product(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        if left is self.one or right is self.one:
            return right if left is self.one else left
        if (size := len(left) * len(right)) > 100:
            spend(size / 4)
            if size > _MAX_PRODUCT:
                raise TooLarge
        return left * right

    def add(self, left: Ratio, right: Ratio) -> Ratio:
        if left[1] is right[1] or left[1] == right[1]:
            return left[0] + right[0], left[1]
        top = self.product(left[0], right[1]) + self.product(right[0], left[1])
        return top, self.product(left[1], right[1])

    def multiply(self, left: Ratio, right: Ratio) -> Ratio:
        return self.product(left[0], right[0]), self.product(left[1], right[1])

    def invert(self, ratio: Ratio) -> Ratio:
        if ratio[0].is_zero():
            raise TooLarge
        return ratio[1], ratio[0]

    def can_raise(self, ratio: Ratio, exponent: int) -> bool:
        count = abs(exponent)
        for part in ratio:
            if part is self.one:
                continue
            terms = part.coeffs()
            height = max((term.height_bits() for term in terms), default=0) - (len(terms) == 1)
            if height * count > MAX_BITS or count > 10**12:
                return False
            if len(terms) > 1 and (count > 200 or comb(len(terms) + count - 1, count) > _MAX_TERMS):
                return False
        return True

    def power(self, ratio: Ratio, exponent: int) -> Ratio:
        top, bottom = ratio if exponent >= 0 else self.invert(ratio)
        count = abs(exponent)
        return top**count, bottom if bottom is self.one else bottom**count

    def reduced(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        for index, relation in reversed(self.relations):
            degree = polynomial.degrees()[index]
            steps = degree // relation.degrees()[index]
            if steps > 0:
                if degree > _MAX_DEGREE or not self.can_raise((relation, self.one), int(steps)):
                    raise TooLarge
                spend(len(polynomial) * len(relation) * int(steps))
                polynomial %= relation
        return polynomial

    def difference(self, left: Ratio, right: Ratio) -> fmpq_mpoly:
        """Zero only if the two are equal."""
        return self.reduced(self.product(left[0], right[1]) - self.product(right[0], left[1]))

    def same(self, left: Ratio, right: Ratio) -> bool:
        return self.difference(left, right).is_zero()

    def cancelled(self, ratio: Ratio) -> Ratio:
        """In lowest terms if that is cheap, and with a denominator that leads with 1."""
        top, bottom = ratio
        if bottom is self.one:
            return ratio
        is_cheap = all(len(part) < 40 and part.total_degree() < 3000 for part in ratio)
        common = top.gcd(bottom) if is_cheap else top.term_content().gcd(bottom.term_content())
        common *= (bottom / common).leading_coefficient()
        return top / common, bottom / common

    def terms(self, polynomial: fmpq_mpoly) -> list[Node]:
        spend(20 * len(polynomial))
        return [
            times(
                number(fraction_of(coefficient)),
                *(raised(self.meanings[n], number(int(p))) for n, p in enumerate(powers) if p),
            )
            for powers, coefficient in polynomial.terms()
        ]

    def tree(self, polynomial: fmpq_mpoly) -> Node:
        return total(self.terms(polynomial))
