"""A tree made ready to be evaluated many times."""

from collections.abc import Hashable
from functools import cached_property

from flint import ctx

from grader.algebra.balls import Ball, Undefined
from grader.algebra.build import minus
from grader.algebra.calculus import worked_out
from grader.algebra.evaluate import value
from grader.algebra.exact import rational_value
from grader.algebra.point import Point
from grader.algebra.rows import filled
from grader.algebra.work import spend, work_left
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
    Pow,
    Product,
    Relation,
    Subs,
    Sum,
    Symbol,
    free_symbols,
    walk,
)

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
        self._kept: dict[Hashable, tuple[Ball | None, float]] | None = {} if keep else None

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
                spend(1024)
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
        key = (point.key, ctx.prec)
        if kept := self._kept.get(key):
            spend(kept[1])  # As if worked out again, so that the order of answers cannot matter.
            return kept[0]
        before = work_left()
        result = self._value(point)
        self._kept[key] = (result, max(before - work_left(), self.size))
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
        found: list[Node] = []
        for node in self.special:
            if type(node) is Call and FUNCTIONS[node.name].needs:
                found += filled(FUNCTIONS[node.name].needs, node.args)
            elif type(node) is Pow:
                exponent = rational_value(node.exponent)
                if exponent is None or exponent.denominator % 2 == 0:
                    found.append(node.base)
        return self._of_own_symbols(found)

    @cached_property
    def edges(self) -> list[Node]:
        """The formulas at whose zeros it may jump, bend, or cease to be defined."""
        found = list(self.guards)
        for node in walk(self.tree):
            if type(node) is Call:
                found += filled(FUNCTIONS[node.name].breaks, node.args)
            elif type(node) is Div:
                found.append(node.bottom)
            elif type(node) is Pow and not _is_counting_number(node.exponent):
                found.append(node.base)
            elif type(node) is Relation:
                found += map(minus, node.operands, node.operands[1:])
            elif type(node) is Integral:
                found += node.limits
        return self._of_own_symbols(found)

    def _of_own_symbols(self, nodes: list[Node]) -> list[Node]:
        named = ((node, free_symbols(node)) for node in nodes if INFINITY not in walk(node))
        return list(dict.fromkeys(node for node, names in named if names and names <= self.symbols))


def _is_counting_number(node: Node) -> bool:
    return type(node) is Number and node.text.isdigit()


def _needs_working_out(node: Node) -> bool:
    if type(node) is Call:
        return not FUNCTIONS[node.name].ball or len(node.args) > 2
    return type(node) in (Derivative, Differential, Subs, Piecewise)
