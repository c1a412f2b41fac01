"""Builds sums, integrals, limits, substitutions and piecewise functions, however written."""

import re
from dataclasses import replace

from grader.syntax.alphabet import name_parts
from grader.syntax.calls import (
    Head,
    arguments_for,
    assignment,
    default_variable,
    derivative,
    infer_functions,
    variable_name,
)
from grader.syntax.errors import ReadError, Span
from grader.syntax.symbols import Kind
from grader.syntax.tokens import Attempt
from grader.syntax.tree import (
    INFINITY,
    ONE,
    OTHERWISE,
    Add,
    Apply,
    Binder,
    Constant,
    Derivative,
    Differential,
    Div,
    Group,
    Integral,
    Limit,
    Logic,
    Mul,
    Neg,
    Node,
    Number,
    Piecewise,
    Product,
    Relation,
    Shape,
    Subs,
    Sum,
    Symbol,
    free_symbols,
    is_statement,
    rewrite,
    walk,
)

_BINDERS: dict[str, tuple[type[Binder], tuple[int, ...], str]] = {
    "int": (Integral, (0, 2), "int(f, x) or int(f, x, a, b)"),
    "sum": (Sum, (2,), "sum(f, n, 1, inf)"),
    "product": (Product, (2,), "product(f, n, 1, 5)"),
    "subs": (Subs, (1,), "subs(f, x, a)"),
    "limit": (Limit, (1,), "limit(f, x, a)"),
}
_WHICH_VARIABLE = (
    "A subscript after a bracket says where to evaluate it. Name the variable, as in |_{x=0}; "
    "or, for a name, write A_0."
)
_INDEX_TERM = re.compile(r"([+-]?)([0-9]*)([A-Za-z]?)")


def operator_call(name: str, args: tuple[Node, ...], span: Span, attempt: Attempt) -> Node:
    if name == "piecewise":
        return piecewise(args, span)
    if name == "matrix":
        return args[0] if len(args) == 1 else Group(Shape.LIST, args, span=span)
    if name == "diff":
        return _diff(args, span, attempt)
    if len(args) == 2 and isinstance(args[1], Group):
        args = (args[0], *args[1].items)
    if len(args) > 1 and (named := assignment(args[1])):
        args = (args[0], Symbol(named[0]), named[1], *args[2:])
    if name == "int" and len(args) in (2, 4) and isinstance(args[1], Apply):
        return _integral_over_function(args[0], args[1], args[2:], span)
    variable = variable_name(args[1]) if len(args) > 1 else None
    return _bind(name, args[0] if args else ONE, variable, args[2:], span, attempt)


def large_operator(head: Head, body: Node, attempt: Attempt) -> Node:
    span = (head.span[0], body.span[1])
    under, variable = head.under, None
    if named := assignment(under):
        variable, under = named
    elif isinstance(under, Relation) and under.operators == (">=",) and head.over is None:
        variable, under = variable_name(under.operands[0]), under.operands[1]
        head = replace(head, over=INFINITY)
    limits = tuple(limit for limit in (under, head.over) if limit is not None)
    if head.name == "int":
        body, operand = _without_differential(body)
        if isinstance(operand, Apply):
            return _integral_over_function(body, operand, limits, span)
        variable = variable_name(operand) if operand else default_variable(body, attempt)
        if operand and not variable and (variable := default_variable(operand, attempt)):
            slope = derivative(operand, variable, 1, span)  # ∫ d(r T')
            body = slope if body == ONE else Mul((body, slope), span=span)
        if variable is None:
            raise ReadError("End the integral with its variable, as in dx.", head.span)
    return _bind(str(head.name), body, variable, limits, span, attempt)


def dummy_for(function: str) -> str:
    """The variable of an integral with respect to this function."""
    return f"{function}_var" if "_" not in function else "u_var"


def _integral_over_function(
    body: Node, function: Apply, limits: tuple[Node, ...], span: Span
) -> Node:
    """`∫ f(T) dT`, where T is itself a function of r."""
    dummy = Symbol(dummy_for(function.name))
    given, body = body, rewrite(body, lambda node: dummy if node == function else None)
    variable = variable_name(function.args[0])
    if variable in free_symbols(body) and variable and not limits:
        return Integral(Mul((given, Derivative(function, variable))), variable, span=span)
    if limits:
        return Integral(body, dummy.name, limits, span=span)
    return Subs(Integral(body, dummy.name, span=span), dummy.name, (function,), span=span)


def _without_differential(node: Node) -> tuple[Node, Node | None]:
    """The integrand, and what its `d` stands before."""
    match node:
        case Differential(operand):
            return ONE, operand
        case Div(top, bottom):
            top, found = _without_differential(top)
            return Div(top, bottom, span=node.span), found
        case Neg(operand):
            operand, found = _without_differential(operand)
            return Neg(operand, span=node.span), found
        case Mul(factors):
            for place in reversed(range(len(factors))):
                rest, found = _without_differential(factors[place])
                if found:
                    own = [] if isinstance(factors[place], Differential) else [rest]
                    kept = (*factors[:place], *own, *factors[place + 1 :])
                    return Mul(kept, span=node.span) if len(kept) > 1 else kept[0], found
    return node, None


def _bind(
    name: str,
    body: Node,
    variable: str | None,
    limits: tuple[Node, ...],
    span: Span,
    attempt: Attempt,
) -> Node:
    kind, counts, example = _BINDERS[name]
    if variable is None or len(limits) not in counts:
        raise ReadError(f"The variable or a limit is missing here. Write it as {example}.", span)
    if variable in ("i", "e"):
        body = rewrite(body, lambda node: Symbol(variable) if node == Constant(variable) else None)
    if kind in (Sum, Product):
        body = rewrite(body, lambda node: _indexed(node, variable, attempt))
    else:
        infer_functions(body, variable, attempt, alone=False)
    return kind(body, variable, limits, span=span)


def _indexed(node: Node, index: str, attempt: Attempt) -> Node | None:
    """Under a sum over n, `a_n` and `a_{n-1}` change with n."""
    if not isinstance(node, Symbol):
        return None
    base, accent, subscript, _ = name_parts(node.name)
    terms = [term for term in _INDEX_TERM.findall(subscript) if any(term)]
    is_formula = all(sign for sign, _, _ in terms[1:]) and "".join(map("".join, terms)) == subscript
    if not is_formula or index not in [letter for _, _, letter in terms]:
        return None
    if not all(digits or letter for _, digits, letter in terms):
        return None
    if attempt.scope.kind(node.name) is Kind.FUNCTION:
        return None
    parts: list[Node] = []
    for sign, digits, letter in terms:
        factors = (Number(digits),) * bool(digits) + (Symbol(letter),) * bool(letter)
        term = Mul(factors) if len(factors) > 1 else factors[0]
        parts.append(Neg(term) if sign == "-" else term)
    position = Add(tuple(parts)) if len(parts) > 1 else parts[0]
    return Apply(f"{base}{accent}_", (position,), span=node.span)


def evaluated(bar: Head, body: Node, attempt: Attempt) -> Node:
    """`f|_{x=a}`, `f|_a^b` and `∂T/∂x(0, t)`."""
    span = (body.span[0], bar.span[1])
    if bar.under is None:
        raise ReadError("Say where to evaluate this, as in |_{x=0}.", bar.span)
    if bar.over is not None:
        lower = _substituted(body, bar.under, None, span, attempt)
        variable = lower.variable if isinstance(lower, Subs) else None
        return Add((_substituted(body, bar.over, variable, span, attempt), Neg(lower)), span=span)
    return _substituted(body, bar.under, None, span, attempt)


def _substituted(body: Node, at: Node, variable: str | None, span: Span, attempt: Attempt) -> Node:
    points = at.children if isinstance(at, Group | Logic) else (at,)
    values = [named for point in points if (named := assignment(point))]
    function = next((node for node in walk(body) if isinstance(node, Apply)), None)
    if len(values) < len(points) and function and len(function.args) > 1 and len(points) > 1:
        of = tuple(str(variable_name(arg)) for arg in function.args)
        values = list(zip(of, arguments_for(function.name, of, points, span), strict=True))
    elif len(values) < len(points):
        variable = variable or default_variable(body, attempt)
        if variable is None or len(points) > 1:
            raise ReadError(_WHICH_VARIABLE, at.span)
        values = [(variable, at)]
    for name, value in values:
        infer_functions(body, name, attempt, alone=isinstance(body, Symbol))
        body = body if value == Symbol(name) else Subs(body, name, (value,), span=span)
    return body


def _diff(args: tuple[Node, ...], span: Span, attempt: Attempt) -> Node:
    orders: list[tuple[str, int]] = []
    for arg in (item for by in args[1:] for item in (by.items if type(by) is Group else (by,))):
        if name := variable_name(arg):
            orders.append((name, 1))
        elif orders and isinstance(arg, Number) and arg.text.isdigit() and int(arg.text):
            orders[-1] = (orders[-1][0], int(arg.text))
        else:
            raise ReadError("Write a derivative as diff(f, x) or diff(f, x, 2).", arg.span)
    if not orders:
        raise ReadError("Write a derivative as diff(f, x) or diff(f, x, 2).", span)
    body = args[0]
    inner = body.body if isinstance(body, Derivative) else body
    is_parameter = isinstance(inner, Symbol) and inner.name in attempt.scope.declared
    is_parameter = is_parameter and not attempt.scope.is_function(str(variable_name(inner)))
    for variable, order in orders:
        infer_functions(body, variable, attempt, alone=not is_parameter)
        body = derivative(body, variable, order, span)
    return body


def piecewise(rows: tuple[Node, ...], span: Span) -> Node:
    """From `(value, condition)` pairs, `value if condition` rows, or the two in turn."""
    if rows and all(map(is_statement, rows)):
        return Logic("and", rows, span=span)  # A system of equations in \begin{cases}.
    items: list[Node] = []
    for row in rows:
        if isinstance(row, Piecewise):
            items += [
                part for pair in zip(row.values, row.conditions, strict=True) for part in pair
            ]
        else:
            items += row.items if isinstance(row, Group) else (row,)
    if len(items) % 2:
        items.append(OTHERWISE)
    values, conditions = tuple(items[::2]), tuple(items[1::2])
    tests = (is_statement(condition) or condition == OTHERWISE for condition in conditions)
    if not values or any(map(is_statement, values)) or not all(tests):
        raise ReadError("Write it as piecewise((x, x < 1), (2 - x, otherwise)).", span)
    return Piecewise(values, conditions, span=span)
