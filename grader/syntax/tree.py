"""The immutable tree of what was typed. Nothing in it is simplified.

Brackets leave no node: `a + (b + c)` is an `Add` within an `Add`. Spans take no part in equality.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache

from grader.syntax.errors import Span


@dataclass(frozen=True, slots=True)
class Node:
    span: Span = field(default=(0, 0), compare=False, repr=False, kw_only=True)

    @property
    def children(self) -> tuple["Node", ...]:
        return ()


@dataclass(frozen=True, slots=True)
class Number(Node):
    """An unsigned decimal with its figures as typed: `1.50`, `2e-3`."""

    text: str

    @property
    def value(self) -> Fraction:
        return _exact(self.text)


@dataclass(frozen=True, slots=True)
class Symbol(Node):
    name: str


@dataclass(frozen=True, slots=True)
class Constant(Node):
    """`pi`, `e`, `i`, `inf`, or the condition `otherwise`."""

    name: str


@dataclass(frozen=True, slots=True)
class Add(Node):
    """`a - b` is the sum of `a` and `Neg(b)`."""

    terms: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.terms


@dataclass(frozen=True, slots=True)
class Unary(Node):
    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@dataclass(frozen=True, slots=True)
class Neg(Unary):
    pass


@dataclass(frozen=True, slots=True)
class PlusMinus(Unary):
    """`±`, or `∓` when flipped."""

    flipped: bool = False


@dataclass(frozen=True, slots=True)
class Differential(Unary):
    pass


@dataclass(frozen=True, slots=True)
class Mul(Node):
    factors: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.factors


@dataclass(frozen=True, slots=True)
class Div(Node):
    top: Node
    bottom: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.top, self.bottom)


@dataclass(frozen=True, slots=True)
class Pow(Node):
    base: Node
    exponent: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.base, self.exponent)


@dataclass(frozen=True, slots=True)
class Named(Node):
    name: str
    args: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.args


@dataclass(frozen=True, slots=True)
class Call(Named):
    """A function from the table of functions."""


@dataclass(frozen=True, slots=True)
class Apply(Named):
    """An undefined function, `T(r)`. Under a sum over n, `a_n` is the function `a_` of n."""


@dataclass(frozen=True, slots=True)
class Calculus(Node):
    body: Node
    variable: str


@dataclass(frozen=True, slots=True)
class Derivative(Calculus):
    order: int = 1

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.body,)


@dataclass(frozen=True, slots=True)
class Binder(Calculus):
    """Binds its variable in its body. Only an indefinite integral has no limits, and binds none."""

    limits: tuple[Node, ...] = ()

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.body, *self.limits)


@dataclass(frozen=True, slots=True)
class Integral(Binder):
    pass


@dataclass(frozen=True, slots=True)
class Sum(Binder):
    pass


@dataclass(frozen=True, slots=True)
class Product(Binder):
    pass


@dataclass(frozen=True, slots=True)
class Subs(Binder):
    """The body at one value of the variable. `T'(R)` is `Subs(Derivative(T(r), r), r, (R,))`."""


@dataclass(frozen=True, slots=True)
class Limit(Binder):
    pass


@dataclass(frozen=True, slots=True)
class Relation(Node):
    """A chain such as `0 < x <= L`. The operators are `= != < <= > >= ~` and `in`."""

    operands: tuple[Node, ...]
    operators: tuple[str, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands


@dataclass(frozen=True, slots=True)
class Logic(Named):
    """`and`, `or` or `not`."""


class Shape(StrEnum):
    BARE = "a, b"
    SET = "{}"
    #: Also a closed interval, and a matrix when its items are lists.
    LIST = "[]"
    #: Also an open interval.
    TUPLE = "()"
    LEFT_OPEN = "(]"
    RIGHT_OPEN = "[)"
    UNION = "∪"
    INTERSECTION = "∩"
    WITHOUT = "∖"
    #: `{x | x > 1}`: the symbol and its condition.
    WHERE = "{|}"


@dataclass(frozen=True, slots=True)
class Group(Node):
    shape: Shape
    items: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.items


@dataclass(frozen=True, slots=True)
class Piecewise(Node):
    """The first value whose condition holds."""

    values: tuple[Node, ...]
    conditions: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.values + self.conditions


ZERO, ONE, TWO = Number("0"), Number("1"), Number("2")
PI, E, IMAGINARY, INFINITY = Constant("pi"), Constant("e"), Constant("i"), Constant("inf")
OTHERWISE = Constant("otherwise")


@lru_cache(maxsize=4096)
def _exact(text: str) -> Fraction:
    return Fraction(Decimal(text))  # Unlike int, Decimal reads any number of digits.


def walk(node: Node) -> Iterator[Node]:
    """Every node, parents first and left to right."""
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        stack += node.children[::-1]


def with_span(node: Node, span: Span) -> Node:
    return with_children(node, node.children, span) if node.children else replace(node, span=span)


def with_children(node: Node, new: tuple[Node, ...], span: Span | None = None) -> Node:
    span = span or node.span
    match node:
        case Add() | Mul():
            return type(node)(new, span=span)
        case Div() | Pow():
            return type(node)(new[0], new[1], span=span)
        case PlusMinus():
            return PlusMinus(new[0], node.flipped, span=span)
        case Unary():
            return type(node)(new[0], span=span)
        case Named():
            return type(node)(node.name, new, span=span)
        case Derivative():
            return Derivative(new[0], node.variable, node.order, span=span)
        case Binder():
            return type(node)(new[0], node.variable, new[1:], span=span)
        case Relation():
            return Relation(new, node.operators, span=span)
        case Group():
            return Group(node.shape, new, span=span)
        case Piecewise():
            return Piecewise(new[: len(node.values)], new[len(node.values) :], span=span)
    return node


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node, not a copy, when no child changes."""
    old = node.children
    new = tuple([change(child) for child in old])
    for before, after in zip(old, new, strict=True):
        if before is not after:
            return with_children(node, new)
    return node


def rewrite(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """Replaces the outermost nodes for which `change` returns one."""
    return change(node) or map_children(node, lambda child: rewrite(child, change))


def free_symbols(node: Node) -> frozenset[str]:
    names: set[str] = set()
    stack = [node]
    while stack:
        node = stack.pop()
        if type(node) is Symbol:
            names.add(node.name)
        elif not isinstance(node, Calculus):
            stack += node.children
        elif isinstance(node, Binder) and node.limits:
            names |= free_symbols(node.body) - {node.variable}
            stack += node.limits
        else:
            names.add(node.variable)
            stack.append(node.body)
    return frozenset(names)


def contains(node: Node, *kinds: type[Node]) -> bool:
    return any(isinstance(part, kinds) for part in walk(node))


def depth(node: Node) -> int:
    level, count = [node], 0
    while level:
        level = [child for parent in level for child in parent.children]
        count += 1
    return count


def ungrouped(node: Node) -> Node:
    """`[a]` and `{a}` as plain grouping."""
    while type(node) is Group and len(node.items) == 1:
        node = node.items[0]
    return node


def is_statement(node: Node) -> bool:
    return isinstance(node, Relation | Logic)
