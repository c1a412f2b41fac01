"""Turns a tree into a fraction of polynomials, using only rules that hold wherever it is defined.

Roots and logarithms are split only over factors that are known to be positive. Such a factor is
a generator to the power `ROOTS`, which makes its common roots whole powers.
"""

from collections.abc import Container
from fractions import Fraction
from functools import reduce

from flint import fmpq_mpoly, fmpz

from grader.algebra.build import over, substitute
from grader.algebra.calculus import worked_out_call
from grader.algebra.exact import number, rational_value
from grader.algebra.field import Field, Ratio, TooLarge, fraction_of
from grader.algebra.work import spend
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import (
    IMAGINARY,
    INFINITY,
    ONE,
    PI,
    Add,
    Apply,
    Binder,
    Call,
    Constant,
    Div,
    E,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
)

ROOTS = 60
_ROOT = number(Fraction(1, ROOTS))


class NormalForm(Field):
    def __init__(self, size: int, positive: Container[str], *, complex: bool) -> None:
        super().__init__(size)
        self.positive_names, self.complex = positive, complex
        #: For each positive generator, the tree of which it is the `ROOTS`th root.
        self.positive: dict[int, Node] = {}
        self._exponents: dict[int, Ratio] = {}
        self._logarithms: dict[int, int] = {}
        self._leaves: dict[str, Ratio] = {}
        self._depth = 0

    def of(self, node: Node) -> Ratio:
        """The tree must be worked out."""
        if type(node) is Symbol:
            return self._leaves.get(node.name) or self._symbol(node)
        if type(node) is Number:
            return self._leaves.get(node.text) or self._number(node)
        if type(node) is Mul:
            return reduce(self.multiply, map(self.of, node.factors))
        if type(node) is Add:
            return reduce(self.add, map(self.of, node.terms))
        if type(node) is Div:
            return self.multiply(self.of(node.top), self.invert(self.of(node.bottom)))
        if type(node) is Neg:
            top, bottom = self.of(node.operand)
            return -top, bottom
        return self._other(node)

    def _number(self, node: Number) -> Ratio:
        ratio = self._leaves[node.text] = self.constant(node.value)
        return ratio

    def _symbol(self, node: Symbol) -> Ratio:
        is_positive = node.name in self.positive_names
        ratio = self._positive(node) if is_positive else self.atom(node.name, (), node)
        self._leaves[node.name] = ratio
        return ratio

    def atom(self, key: object, args: tuple[Ratio, ...], meaning: Node) -> Ratio:
        return self.generators[self.generator(key, args, meaning)[0]], self.one

    def _positive_index(self, node: Node) -> int:
        index, is_new = self.generator(("positive", node), (), Pow(node, _ROOT))
        if is_new:
            self.positive[index] = node
            if type(node) is Number:
                self.relations.append((index, self.generators[index] ** ROOTS - int(node.text)))
        return index

    def _positive(self, node: Node) -> Ratio:
        return self.generators[self._positive_index(node)] ** ROOTS, self.one

    def _other(self, node: Node) -> Ratio:
        spend(20)
        match node:
            case Pow(base, exponent):
                return self._exp(self.of(exponent)) if base == E else self._power(node)
            case Constant():
                return self._constant(node)
            case Call("exp", (argument,)):
                return self._exp(self.of(argument))
            case Call("ln", (argument,)):
                return self._ln(self.of(argument))
            case Call("abs", (argument,)):
                return self._abs(self.of(argument))
            case Call(name, args) if FUNCTIONS[name].means:
                return self.of(worked_out_call(FUNCTIONS[name].means, args))
            case Call(name, args) | Apply(name, args):
                return self.atom((type(node), name), tuple(map(self.of, args)), node)
            case Binder(body, variable, limits):
                self._depth += 1
                body = substitute(body, {variable: Symbol(f"#{self._depth}")}) if limits else body
                finite = [limit for limit in limits if limit not in (INFINITY, Neg(INFINITY))]
                parts = tuple(map(self.of, (body, *finite)))
                self._depth -= 1
                shape = tuple(None if limit in finite else limit for limit in limits)
                return self.atom((type(node), shape or variable), parts, node)
        return self.atom(node, (), node)

    def _constant(self, node: Constant) -> Ratio:
        if node == PI:
            return self._positive(PI)
        if node == E:
            return self._exp((self.one, self.one))
        if node != IMAGINARY:
            raise TooLarge  # Infinity obeys no algebra.
        index, is_new = self.generator(node, (), node)
        if is_new:
            self.relations.append((index, self.generators[index] ** 2 + 1))
        return self.generators[index], self.one

    def _split(self, ratio: Ratio) -> tuple[dict[int, int], Ratio]:
        """The powers of positive generators in it, primes included, and what is left."""
        powers: dict[int, int] = {}
        rest = []
        for sign, part in zip((1, -1), self.cancelled(ratio), strict=True):
            if part.is_zero():
                raise TooLarge
            size = abs(part.leading_coefficient())
            common = self.one * size
            for index, power in enumerate(part.term_content().degrees()):
                if power and index in self.positive:
                    powers[index] = powers.get(index, 0) + sign * int(power)
                    common *= self.generators[index] ** power
            for side, whole in ((sign, size.p), (-sign, size.q)):
                for prime, power in _primes(whole):
                    index = self._positive_index(Number(str(prime)))
                    powers[index] = powers.get(index, 0) + side * ROOTS * power
            rest.append(part / common)
        return powers, (rest[0], rest[1])

    def _monomial(self, powers: dict[int, int], scale: Fraction = Fraction(1)) -> Ratio:
        result = (self.one, self.one)
        for index, power in powers.items():
            factor = (self.generators[index], self.one)
            result = self.multiply(result, self.power(factor, int(power * scale)))
        return result

    def _ratio_tree(self, ratio: Ratio) -> Node:
        return over(self.tree(ratio[0]), self.tree(ratio[1]))

    def _power(self, node: Pow) -> Ratio:
        base = self.of(node.base)
        exponent = rational_value(node.exponent)
        if exponent is None:
            if self.same(self._split(base)[1], (self.one, self.one)):
                return self._exp(self.multiply(self.of(node.exponent), self._ln(base)))
            return self.atom("power", (base, self.of(node.exponent)), node)
        if exponent.denominator == 1:
            return self._whole_power(base, int(exponent), node.base)
        powers, rest = self._split(base)
        if any((power * exponent).denominator != 1 for power in powers.values()):
            powers, rest = {}, base
        root = self._root(rest, exponent.denominator)
        if abs(exponent.numerator) > 1000:
            raise TooLarge
        return self.multiply(self._monomial(powers, exponent), self.power(root, exponent.numerator))

    def _whole_power(self, base: Ratio, exponent: int, meaning: Node) -> Ratio:
        if self.can_raise(base, exponent):
            return self.power(base, exponent)
        # Too large to multiply out, so the base stays whole: (a - x)^6000 is (x - a)^6000.
        flipped = base[0].leading_coefficient() * base[1].leading_coefficient() < 0
        args = ((-base[0], base[1]) if flipped else base,)
        whole = self.atom("whole", args, Neg(meaning) if flipped else meaning)
        if abs(exponent) > 10**12:
            raise TooLarge
        return self.power((-whole[0] if flipped else whole[0], self.one), exponent)

    def _root(self, ratio: Ratio, order: int) -> Ratio:
        top, bottom = ratio
        if top == bottom:
            return self.one, self.one
        if order > ROOTS or not self.can_raise((bottom, self.one), order):
            raise TooLarge
        # The generator is the root times the denominator, so that its relation is a polynomial.
        # sin(x) is held in complex exponentials, but its cube root is still the real one.
        radicand = self._ratio_tree(ratio)
        radicand = radicand if self.complex else Call("re", (radicand,))
        root = Pow(radicand, Div(ONE, Number(str(order))))
        key = ("root", order, str(bottom))
        index, is_new = self.generator(key, (ratio,), Mul((root, self.tree(bottom))))
        if is_new:
            power = self.product(top, bottom ** (order - 1))
            self.relations.append((index, self.generators[index] ** order - power))
        return self.generators[index], bottom

    def _abs(self, ratio: Ratio) -> Ratio:
        powers, (top, bottom) = self._split(ratio)
        top, bottom = (part / part.leading_coefficient() for part in (top, bottom))
        if top == bottom:
            return self._monomial(powers)
        meaning = Call("abs", (self._ratio_tree((top, bottom)),))
        index, is_new = self.generator("abs", ((top, bottom),), meaning)
        if is_new and bottom.is_one() and not self.complex:
            self.relations.append((index, self.generators[index] ** 2 - self.product(top, top)))
        return self.multiply(self._monomial(powers), (self.generators[index], self.one))

    def _ln(self, ratio: Ratio) -> Ratio:
        powers, rest = self._split(ratio)
        result = self.constant(Fraction(0))
        if rest[0] != rest[1]:
            result = self.atom("ln", (rest,), Call("ln", (self._ratio_tree(rest),)))
        for index, power in powers.items():
            if not (logarithm := self._exponents.get(index)):
                found, _ = self.generator(("ln", index), (), Call("ln", (self.positive[index],)))
                self._logarithms[found] = index
                logarithm = (self.generators[found], self.one)
            result = self.add(
                result, self.multiply(self.constant(Fraction(power, ROOTS)), logarithm)
            )
        return result

    def _exp(self, ratio: Ratio) -> Ratio:
        """A product with one factor for each term of the exponent."""
        top, bottom = self.cancelled((self.reduced(ratio[0]), ratio[1]))
        if len(top) > 20:
            raise TooLarge
        result = (self.one, self.one)
        for powers, coefficient in top.terms():
            scale = fraction_of(coefficient)
            if (scale * ROOTS).denominator != 1:
                scale = Fraction(1 if scale > 0 else -1)
            term = self.context.term(coefficient, powers) * self.constant(1 / scale)[0]
            index = self._exp_index(self.cancelled((term, bottom)))
            result = self.multiply(result, self._monomial({index: ROOTS}, scale))
        return result

    def _exp_index(self, exponent: Ratio) -> int:
        for found, index in self._logarithms.items():
            if exponent[0] == self.generators[found] and exponent[1].is_one():
                return index
        tree = Call("exp", (self._ratio_tree(exponent),))
        index, is_new = self.generator("exp", (exponent,), Call("exp", (Mul((_ROOT, *tree.args)),)))
        if is_new and self._is_real(exponent):
            self.positive[index], self._exponents[index] = tree, exponent
        elif is_new and self._is_i_pi(exponent):
            self.relations.append((index, self.generators[index] ** ROOTS + 1))
        return index

    def _used(self, ratio: Ratio) -> list[int]:
        return [n for part in ratio for n, power in enumerate(part.degrees()) if power > 0]

    def _is_real(self, ratio: Ratio) -> bool:
        return not self.complex and all(
            index in self.positive
            or index in self._logarithms
            or type(self.meanings[index]) is Symbol
            for index in self._used(ratio)
        )

    def _is_i_pi(self, ratio: Ratio) -> bool:
        used = [self.meanings[index] for index in self._used(ratio)]
        if len(used) != 2 or IMAGINARY not in used or Pow(PI, _ROOT) not in used:
            return False
        return self.same(ratio, self.of(Mul((IMAGINARY, PI))))

    def is_positive_monomial(self, polynomial: fmpq_mpoly) -> bool:
        used = self._used((polynomial, self.one))
        return len(polynomial) == 1 and all(index in self.positive for index in used)


def _primes(whole: fmpz) -> list[tuple[fmpz, int]]:
    """A number too large to factor quickly stands as its own prime."""
    if whole.bit_length() > 4000:
        raise TooLarge
    return whole.factor() if whole.bit_length() <= 64 else [(whole, 1)]
