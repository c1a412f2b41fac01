"""A tree made ready to be evaluated many times."""

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TypeVar, cast

from flint import ctx

from grader.algebra.balls import Ball, Undefined
from grader.algebra.calculus import worked_out
from grader.algebra.edges import breaks_of, centres_of, guards_of
from grader.algebra.evaluate import value
from grader.algebra.point import Point
from grader.algebra.work import allowance, spend, work_left
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import (
    INFINITY,
    Add,
    Binder,
    Call,
    Constant,
    Derivative,
    Differential,
    Div,
    Integral,
    Limit,
    Mul,
    Neg,
    Node,
    Number,
    Piecewise,
    Product,
    Subs,
    Sum,
    Symbol,
    free_symbols,
    walk,
)

T = TypeVar("T")

_ARITHMETIC = frozenset((Number, Add, Neg, Mul, Div))
_COMPLEX_FUNCTIONS = ("re", "im", "arg")


class Formula:
    """May raise `NotWorkedOut` or `OutOfWork`. With `keep`, it remembers its values."""

    def __init__(self, tree: Node, *, keep: bool = False) -> None:
        self.tree = tree
        self._survey()
        if any(map(_needs_working_out, self.special)):
            self.tree = worked_out(tree)
            self._survey()
        self._kept: dict[Hashable, tuple[object, float]] | None = {} if keep else None

    def _survey(self) -> None:
        names: set[str] = set()
        #: The nodes that are more than arithmetic.
        self.special: list[Node] = []
        self.size = 0
        stack = [self.tree]
        while stack:
            node = stack.pop()
            self.size += 1
            if type(node) is Symbol:
                names.add(node.name)
                continue
            if type(node) not in _ARITHMETIC:
                self.special.append(node)
            stack += node.children
            if not self.size % 1024:
                spend(4096)
        self.binders = [node for node in self.special if isinstance(node, Binder)]
        self.symbols = free_symbols(self.tree) if self.binders else frozenset(names)
        self.is_complex = any(
            node.name == "i" if type(node) is Constant else node.name in _COMPLEX_FUNCTIONS
            for node in self.special
            if type(node) is Constant or type(node) is Call
        )

    @property
    def is_estimated(self) -> bool:
        """Whether its value rests on a numerical integral, series or limit."""
        return any(
            isinstance(node, Integral | Limit) or any(INFINITY in walk(end) for end in node.limits)
            for node in self.binders
        )

    @property
    def counters(self) -> frozenset[str]:
        """The symbols in the limits of a sum, which can only be whole numbers."""
        sums = [node for node in self.binders if isinstance(node, Sum | Product)]
        names = [free_symbols(limit) for node in sums for limit in node.limits]
        return self.symbols & frozenset().union(*names)

    def at(self, point: Point) -> Ball | None:
        """None where it is undefined."""
        if self._kept is None or point.key is None:
            return self._value(point)
        return self.remembered((point.key, ctx.prec), lambda: self._value(point))

    def remembered(self, key: Hashable, work_out: Callable[[], T]) -> T:
        if self._kept is None:
            return work_out()
        if key in self._kept:
            kept, cost = self._kept[key]
            spend(cost)  # As if worked out again, so that the order of answers cannot matter.
            return cast(T, kept)
        with allowance():
            before = work_left()
            result = work_out()
            self._kept[key] = (result, before - work_left())
        return result

    def _value(self, point: Point) -> Ball | None:
        spend(self.size * (1 + ctx.prec // 512))
        try:
            return value(self.tree, point)
        except Undefined:
            return None

    @cached_property
    def guards(self) -> list[Node]:
        """What must not be negative for it to be real."""
        return self._of_own_symbols(guards_of(self.special))

    @cached_property
    def edges(self) -> list[Node]:
        """The formulas at whose zeros it may jump, bend, or cease to be defined."""
        steps = [node for node in self.special if type(node) is Call and node.name == "floor"]
        centres = centres_of(part for step in steps for part in walk(step))
        return self._of_own_symbols([*self.guards, *breaks_of(walk(self.tree)), *centres])

    def _of_own_symbols(self, nodes: list[Node]) -> list[Node]:
        spend(len(nodes) * self.size / 2)
        named = ((node, free_symbols(node)) for node in nodes if INFINITY not in walk(node))
        return list(dict.fromkeys(node for node, names in named if names and names <= self.symbols))


def _needs_working_out(node: Node) -> bool:
    if type(node) is Call:
        return not FUNCTIONS[node.name].ball or len(node.args) > 2
    return type(node) in (Derivative, Differential, Subs, Piecewise)
