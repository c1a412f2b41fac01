"""Derivatives of our trees, and the working out of what the evaluator does not know."""

from functools import cache, reduce

from grader.algebra.build import minus, negated, over, raised, substitute, times, total
from grader.algebra.exact import number, rational_value
from grader.algebra.rows import filled
from grader.algebra.statements import plain_statement
from grader.algebra.work import Undecidable, allowance, spend
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import (
    ONE,
    OTHERWISE,
    TWO,
    ZERO,
    Add,
    Apply,
    Call,
    Derivative,
    Differential,
    Div,
    E,
    Integral,
    Limit,
    Mul,
    Neg,
    Node,
    Piecewise,
    Pow,
    Product,
    Subs,
    Sum,
    Symbol,
    free_symbols,
    map_children,
    walk,
)

#: `dx` is the symbol of this name, which nobody can type.
DIFFERENTIAL_PREFIX = "d "


class NotWorkedOut(Undecidable):
    """The derivative has no formula that we know."""


def derivative_name(name: str, orders: tuple[int, ...]) -> str:
    """An undefined function's derivative is another one, with the orders in its name."""
    return f"{name}@{','.join(map(str, orders))}" if any(orders) else name


def name_and_orders(node: Apply) -> tuple[str, tuple[int, ...]]:
    name, _, orders = node.name.partition("@")
    return name, tuple(map(int, orders.split(","))) if orders else (0,) * len(node.args)


def worked_out(node: Node) -> Node:
    """The same value with no derivative, differential or `subs`, and only computable functions."""
    spend(3)
    node = map_children(node, worked_out)
    if type(node) is Call:
        row = FUNCTIONS[node.name]
        if not row.ball:
            meaning = worked_out_call(row.means, node.args)
            # A definition may use its argument twice, so that nested calls double at each level.
            spend(sum(4 for _ in walk(meaning)))
            return meaning
        if len(node.args) > 2:
            return reduce(lambda left, right: Call(row.name, (left, right)), node.args)
    elif type(node) is Derivative:
        return reduce(differentiate, [node.variable] * node.order, node.body)
    elif type(node) is Subs:
        has_open_integral = any(type(n) is Integral and not n.limits for n in walk(node.body))
        return node if has_open_integral else substitute(node.body, {node.variable: node.limits[0]})
    elif type(node) is Limit and type(node.body) is Apply:
        return substitute(node.body, {node.variable: node.limits[0]})  # It stands for a smooth one.
    elif type(node) is Piecewise:
        tests = (test if test == OTHERWISE else plain_statement(test) for test in node.conditions)
        return Piecewise(node.values, tuple(tests))
    elif type(node) is Differential:
        return _differential(node.operand)
    return node


def worked_out_call(formula: str, args: tuple[Node, ...]) -> Node:
    """A formula of the table, for arguments that are worked out already."""
    values = {f"#{place}": arg for place, arg in enumerate(args)}
    return substitute(_template(formula), values)


@cache
def _template(formula: str) -> Node:
    with allowance(apart=True):
        return worked_out(filled(formula, (Symbol("#0"), Symbol("#1")))[0])


def _differential(node: Node) -> Node:
    arguments = [free_symbols(part) for part in walk(node) if type(part) is Apply]
    variables = frozenset().union(*arguments) or free_symbols(node)
    return total(
        times(differentiate(node, name), Symbol(DIFFERENTIAL_PREFIX + name))
        for name in sorted(variables)
    )


def differentiate(node: Node, variable: str) -> Node:
    """The derivative of a tree that is worked out."""
    return _Differentiator(variable).slope(node)


class _Differentiator:
    def __init__(self, variable: str) -> None:
        self.variable = variable
        self.done: dict[int, tuple[Node, Node]] = {}

    def slope(self, node: Node) -> Node:
        if type(node) is Symbol:
            return ONE if node.name == self.variable else ZERO
        if not node.children:
            return ZERO
        if id(node) not in self.done:
            spend(12 * len(node.children))
            self.done[id(node)] = (node, self.rule(node))
        return self.done[id(node)][1]

    def rule(self, node: Node) -> Node:
        slope = self.slope
        match node:
            case Add(terms):
                return total(map(slope, terms))
            case Neg(operand):
                return negated(slope(operand))
            case Mul(factors):
                slopes = [slope(factor) for factor in factors]
                spend(len(factors) * sum(inner is not ZERO for inner in slopes))
                return total(
                    times(*factors[:place], inner, *factors[place + 1 :])
                    for place, inner in enumerate(slopes)
                    if inner is not ZERO
                )
            case Div(top, bottom):
                return minus(
                    over(slope(top), bottom), over(times(top, slope(bottom)), Pow(bottom, TWO))
                )
            case Pow():
                return self.power(node)
            case Call():
                return self.call(node)
            case Apply():
                return self.undefined(node)
            case Piecewise(values, conditions):
                return Piecewise(tuple(map(slope, values)), conditions)
        return self.bound(node) if self.variable in free_symbols(node) else ZERO

    def power(self, node: Pow) -> Node:
        base, exponent = node.base, node.exponent
        value = rational_value(exponent)
        lower = minus(exponent, ONE) if value is None else number(value - 1)
        log = ONE if base == E else Call("ln", (base,))
        by_base = times(exponent, raised(base, lower), self.slope(base))
        return total((by_base, times(node, log, self.slope(exponent))))

    def call(self, node: Call) -> Node:
        row = FUNCTIONS[node.name]
        slopes = [self.slope(arg) for arg in node.args]
        if all(slope is ZERO for slope in slopes):
            return ZERO
        if row.slope and all(slope is ZERO for slope in slopes[:-1]):
            return times(worked_out_call(row.slope, node.args), slopes[-1])
        if row.means:
            return self.slope(worked_out_call(row.means, node.args))
        if node.name in ("re", "im"):
            return Call(node.name, (slopes[0],))
        raise NotWorkedOut

    def undefined(self, node: Apply) -> Node:
        name, orders = name_and_orders(node)
        terms = []
        for place, arg in enumerate(node.args):
            higher = (*orders[:place], orders[place] + 1, *orders[place + 1 :])
            terms.append(times(Apply(derivative_name(name, higher), node.args), self.slope(arg)))
        return total(terms)

    def bound(self, node: Node) -> Node:
        match node:
            case Integral(body, variable, ()) if variable == self.variable:
                return body
            case Subs(Integral(body, variable, ()), slot, (value,)) if slot == variable:
                if self.variable not in free_symbols(body) - {variable}:
                    return times(substitute(body, {variable: value}), self.slope(value))
            case Integral(body, variable, limits):
                inner = ZERO if variable == self.variable else self.slope(body)
                ends = [times(substitute(body, {variable: at}), self.slope(at)) for at in limits]
                within = ZERO if inner is ZERO else Integral(inner, variable, limits)
                return total((within, minus(ends[1], ends[0]))) if ends else within
            case Sum(body, variable, limits) | Product(body, variable, limits):
                if all(self.slope(limit) is ZERO for limit in limits):
                    if isinstance(node, Sum):
                        return Sum(self.slope(body), variable, limits)
                    return times(node, Sum(over(self.slope(body), body), variable, limits))
        raise NotWorkedOut
