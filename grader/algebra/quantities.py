"""What a tree of numbers and units is worth, in SI base units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

from flint import acb, arb

from grader.algebra.evaluate import Point, Undefined, precision, value
from grader.algebra.exact import midpoint, rational_value
from grader.algebra.exact import number as _node
from grader.algebra.unit_table import ANGLE, PI, Dimension
from grader.algebra.units import unit_named
from grader.algebra.work import Undecidable, allowance
from grader.syntax.tree import (
    ONE,
    Add,
    Call,
    Constant,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    contains,
    walk,
)
from grader.syntax.unit_lexer import PART

#: Stands for any size past those that `midpoint` writes out.
VAST = Fraction(2) ** 60_000
MAX_UNIT_POWER = 100
_PRECISIONS = (256, 1024)
_TRUSTED_BITS = 200
#: Small, because each reading of an answer is worked out afresh.
_WORK_FOR_A_VALUE = 30_000
_UNDECIDED = "Its value could not be worked out, so a person must mark it."
ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
#: The functions whose value has the dimension that all their arguments share.
SAME_DIMENSION = ("abs", "max", "min", "re", "im", "conj", "mod")
_NO_DIMENSION = Dimension()
_ARITHMETIC = (Number, Constant, Add, Neg, Mul, Div, Pow, Call)


class NoValue(ValueError):
    """The text is readable but is not one real quantity. The message is for the student."""


class Undecided(NoValue):
    """It may have a value, but we cannot find it."""


class Mismatch(NoValue):
    def __init__(self, term: Node) -> None:
        super().__init__("Its units do not fit together.")
        self.term = term


class Scale(Enum):
    """What a temperature in °C or °F is known to be."""

    #: `80 °C` is a temperature, unless a difference is asked for.
    LONE = 1
    #: `80 °C - 25 °C` is a difference, unless a temperature in °C is asked for.
    GAP = 2
    #: `80 °C - 300 K` has only one value in kelvins.
    SETTLED = 3


@dataclass(frozen=True, slots=True)
class Quantity:
    #: Its number in its own unit.
    number: Fraction
    #: The size of that unit, and where the unit's zero lies, in SI base units.
    unit: Fraction = Fraction(1)
    zero: Fraction = Fraction(0)
    dimension: Dimension = _NO_DIMENSION
    exact: bool = True
    scale: Scale = Scale.LONE
    #: The number and the unit as they were typed, if they were.
    number_node: Node | None = None
    unit_node: Node | None = None

    @property
    def si(self) -> Fraction:
        return self.number * self.unit + self.zero

    def as_difference(self) -> "Quantity":
        number = self.si / self.unit if self.scale is Scale.SETTLED else self.number
        return replace(self, number=number, zero=Fraction(0))

    def in_unit_of(self, other: "Quantity") -> "Quantity":
        """The same number, with the other's unit."""
        return replace(other, number=self.number, exact=self.exact, number_node=self.number_node)


def number_of(node: Node) -> tuple[Fraction, bool]:
    """The value of a tree without symbols, and whether that is exact or only very close."""
    if (exact := rational_value(node)) is not None:
        return exact, True
    if not all(isinstance(part, _ARITHMETIC) for part in walk(node)):
        raise NoValue("One number is expected here.")
    for bits in _PRECISIONS:
        with precision(bits):
            ball = _real_ball(node)
            if ball.is_finite() and ball.rel_accuracy_bits() >= _TRUSTED_BITS:
                size = midpoint(ball)
                if size is None:
                    size = (VAST if abs(ball) > 1 else 1 / VAST) * (1 if ball > 0 else -1)
                return size, False
            if bits == _PRECISIONS[-1] and ball.contains(0) and abs(ball) < arb(2) ** -(bits // 2):
                return Fraction(0), False
    raise Undecided(_UNDECIDED)


def _real_ball(node: Node) -> arb:
    try:
        with allowance(_WORK_FOR_A_VALUE, apart=True):
            ball = value(node, Point())
    except Undecidable:
        raise Undecided(_UNDECIDED) from None
    except Undefined:
        raise NoValue("It has no real value.") from None
    if isinstance(ball, acb):
        if not ball.imag.contains(0):
            raise NoValue("It has no real value.")
        return ball.real
    return ball


def quantity_of(tree: Node, parts: Mapping[str, Quantity] | None = None) -> Quantity:
    """`parts` gives the earlier answers that the tree names."""
    worth = _Worth(parts or {})
    whole = worth.term(tree)
    number_node, unit_node = worth.separated(tree)
    size, exact = number_of(whole.size)
    unit = number_of(worth.term(unit_node).size)[0] if unit_node else Fraction(1)
    exact = exact and all(part.exact for part in worth.parts.values())
    if whole.scale is Scale.SETTLED:
        size -= whole.zero
    return Quantity(
        size / unit, unit, whole.zero, whole.dimension, exact, whole.scale, number_node, unit_node
    )


def with_shared_unit(tree: Node) -> Node:
    """`273 + 80 K` as `(273 + 80) K`: a unit at the end of plain arithmetic is the result's."""
    if not isinstance(tree, Add) or any(contains(term, Symbol) for term in tree.terms[:-1]):
        return tree
    worth = _Worth({})
    if any(isinstance(part, Symbol) and part.name[0] in PART + "%" for part in walk(tree)):
        return tree
    number, unit = worth.separated(tree.terms[-1])
    if number is None or unit is None or contains(tree.terms[-1], Add, Call):
        return tree
    total = Add((*tree.terms[:-1], number))
    top, bottom = (unit.top, unit.bottom) if isinstance(unit, Div) else (unit, None)
    factors = () if top == ONE else top.factors if isinstance(top, Mul) else (top,)
    product = Mul((total, *factors)) if factors else total
    return Div(product, bottom) if bottom else product


@dataclass(frozen=True, slots=True)
class _Term:
    #: In SI base units, from its own zero; but from absolute zero once it is settled.
    size: Node
    dimension: Dimension = _NO_DIMENSION
    zero: Fraction = Fraction(0)
    scale: Scale = Scale.LONE

    @property
    def is_point(self) -> bool:
        return bool(self.zero) and self.scale is Scale.LONE


def _product(factors: list[Node]) -> Node | None:
    flat = [part for node in factors for part in (node.factors if type(node) is Mul else (node,))]
    flat = [factor for factor in flat if factor != ONE] or flat[:1]
    return Mul(tuple(flat)) if len(flat) > 1 else next(iter(flat), None)


class _Worth:
    def __init__(self, parts: Mapping[str, Quantity]) -> None:
        self.parts = parts

    def term(self, node: Node) -> _Term:
        match node:
            case Number() | Constant():
                return _Term(node)
            case Symbol(name=name) if name.startswith(PART):
                part = self.parts[name.removeprefix(PART)]
                return _Term(_node(part.si), part.dimension)
            case Symbol(name=name):
                unit = unit_named(name)
                return _Term(_node(unit.scale), unit.dimension, unit.zero)
            case Neg():
                inner = self.term(node.operand)
                return replace(inner, size=Neg(inner.size))
            case Mul() | Div():
                return self.product(node)
            case Pow():
                return self.power(self.term(node.base), node.exponent)
            case Add():
                return self.total(node)
            case Call():
                return self.call(node)
        raise NoValue("One number with its unit is expected here.")

    def product(self, node: Mul | Div) -> _Term:
        terms = [self.term(child) for child in node.children]
        sizes = tuple(term.size for term in terms)
        measured = [term for term in terms if term.dimension]
        if isinstance(node, Div):
            whole = _Term(Div(*sizes), terms[0].dimension / terms[1].dimension)
            return whole if terms[1].dimension else replace(terms[0], size=whole.size)
        if len(measured) == 1:
            return replace(measured[0], size=Mul(sizes))
        dimension = _NO_DIMENSION
        for term in measured:
            dimension *= term.dimension
        return _Term(Mul(sizes), dimension)

    def power(self, base: _Term, exponent: Node) -> _Term:
        size = self.pure(exponent)
        if not base.dimension:
            return _Term(Pow(base.size, size))
        times = rational_value(size)
        if times is None:
            raise Mismatch(exponent)
        dimension = base.dimension**times
        if any(max(abs(p.numerator), p.denominator) > MAX_UNIT_POWER for _, p in dimension.powers):
            raise Mismatch(exponent)
        return base if times == 1 else _Term(Pow(base.size, size), dimension)

    def pure(self, node: Node) -> Node:
        term = self.term(node)
        if term.dimension.physical:
            raise Mismatch(node)
        # A degree is held as a fraction, but cos(90°) must be exactly zero.
        if term.dimension.power_of(ANGLE) == 1 and (size := rational_value(term.size)):
            turns = size / PI
            if max(abs(turns.numerator), turns.denominator) < 10**20:
                return Mul((_node(turns), Constant("pi")))
        return term.size

    def alike(self, nodes: tuple[Node, ...]) -> list[_Term]:
        terms = [self.term(node) for node in nodes]
        for node, term in zip(nodes, terms, strict=True):
            if term.dimension.physical != terms[0].dimension.physical:
                raise Mismatch(node)
        return terms

    def total(self, node: Add) -> _Term:
        terms = self.alike(node.terms)
        sizes, dimension = [term.size for term in terms], terms[0].dimension
        # A leading minus belongs to its number, as in -5 °C.
        taken = [bool(n) and type(part) is Neg for n, part in enumerate(node.terms)]
        plus = [t.zero for t, minus in zip(terms, taken, strict=True) if t.is_point and not minus]
        less = [t.zero for t, minus in zip(terms, taken, strict=True) if t.is_point and minus]
        size = Add(tuple(sizes))
        if len(plus + less) == len(terms) and len(set(plus + less)) == 1:
            scale = Scale.GAP if len(plus) == len(less) else Scale.LONE
            return _Term(size, dimension, plus[0], scale)
        if not any(taken) or not (plus or less):
            return _Term(size, dimension, plus[0] if plus else Fraction(0))
        shift = sum(plus[:1], Fraction(0)) - sum(less[:1], Fraction(0))
        zero = Fraction(0) if less else plus[0]
        return _Term(Add((*sizes, _node(shift))), dimension, zero, Scale.SETTLED)

    def call(self, node: Call) -> _Term:
        if node.name in ROOTS:
            inner = self.term(node.args[0])
            return _Term(Call(node.name, (inner.size,)), inner.dimension ** ROOTS[node.name])
        if node.name in ("pow", "root"):
            exponent = node.args[1] if node.name == "pow" else Div(ONE, node.args[1])
            return self.power(self.term(node.args[0]), exponent)
        if node.name not in SAME_DIMENSION:
            return _Term(Call(node.name, tuple(map(self.pure, node.args))))
        terms = self.alike(node.args)
        if len({term.zero for term in terms}) == 1:
            return replace(terms[0], size=Call(node.name, tuple(term.size for term in terms)))
        sizes = (Add((t.size, _node(t.zero))) if t.is_point else t.size for t in terms)
        return _Term(Call(node.name, tuple(sizes)), terms[0].dimension)

    def separated(self, node: Node) -> tuple[Node | None, Node | None]:
        """The number and the unit. A sum takes the unit of its first term."""
        if not contains(node, Symbol):
            return node, None
        match node:
            case Symbol(name=name):
                return (self.term(node).size, None) if name.startswith(PART) else (None, node)
            case Neg():
                number, unit = self.separated(node.operand)
                return Neg(number or ONE), unit
            case Mul():
                pairs = [self.separated(factor) for factor in node.factors]
                numbers, units = [n for n, _ in pairs if n], [u for _, u in pairs if u]
                return _product(numbers), _product(units)
            case Div():
                (top, over), (bottom, under) = self.separated(node.top), self.separated(node.bottom)
                return Div(top or ONE, bottom) if bottom else top, (
                    Div(over or ONE, under) if under else over
                )
            case Pow() if not contains(node.exponent, Symbol):
                number, unit = self.separated(node.base)
                return number and Pow(number, node.exponent), unit and Pow(unit, node.exponent)
        shares_unit = isinstance(node, Add) or getattr(node, "name", "") in SAME_DIMENSION
        unit = self.separated(node.children[0])[1] if shares_unit else None
        if isinstance(node, Call) and node.name in ROOTS:
            inner = self.separated(node.args[0])[1]
            unit = inner and Pow(inner, _node(ROOTS[node.name]))
        size = self.term(node).size
        return Div(size, self.term(unit).size) if unit else size, unit
