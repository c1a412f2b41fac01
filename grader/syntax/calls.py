"""Builds the node for a function, a derivative, or an operator such as `sum`, once it is read."""

from dataclasses import dataclass
from functools import reduce

from grader.syntax.alphabet import name_parts
from grader.syntax.errors import MAX_DERIVATIVE_ORDER, ReadError, Span, past_limit
from grader.syntax.functions import FUNCTIONS
from grader.syntax.scope import Scope
from grader.syntax.symbols import Kind
from grader.syntax.tokens import Attempt
from grader.syntax.tree import (
    ONE,
    Apply,
    Call,
    Constant,
    Derivative,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Relation,
    Subs,
    Symbol,
    free_symbols,
)

_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_TIME = ("t", "tau")


@dataclass(frozen=True, slots=True)
class Head:
    """A function, a large operator or an evaluation bar, with its scripts but no argument yet."""

    kind: str
    name: str | Symbol
    span: Span
    under: Node | None = None
    over: Node | None = None
    primes: int = 0


def known_call(head: Head, args: tuple[Node, ...], span: Span) -> Node:
    name = _ROOTS.get(str(head.name), str(head.name))
    power = head.over
    if name == "∜":
        name, args = "root", (*args, Number("4"))
    if head.under is not None:
        args = (*args, head.under) if name == "log" else (head.under, *args)
    if name == "log" and len(args) == 1:
        name = "ln"
    if power == Neg(ONE) and FUNCTIONS[name].inverse:
        name, power = FUNCTIONS[name].inverse, None
    fewest, most = FUNCTIONS[name].arity
    if not fewest <= len(args) <= most:
        wanted = {1: "one argument", 2: "two arguments"}.get(most, "two or more arguments")
        raise ReadError(f'"{name}" takes {wanted}.', head.span)
    node: Node = Call(name, args, span=span)
    if head.primes:
        slot = Call(name, (*args[:-1], Symbol(variable := _unused("x", args[:-1]))), span=span)
        node = _at(derivative(slot, variable, head.primes, span), variable, args[-1], span)
    return node if power is None else Pow(node, power, span=span)


def _unused(name: str, nodes: tuple[Node, ...]) -> str:
    used = frozenset().union(*map(free_symbols, nodes))
    return next(option for option in (name, "xi", "zeta", "x_99") if option not in used)


def _at(body: Node, variable: str, value: Node, span: Span) -> Node:
    return body if value == Symbol(variable) else Subs(body, variable, (value,), span=span)


def undefined_call(head: Head, args: tuple[Node, ...], span: Span, attempt: Attempt) -> Node:
    assert isinstance(head.name, Symbol)
    name = head.name.name
    if name not in attempt.scope.declared:
        return _derivative_at(head.name, args, head.over, span, attempt)
    of = attempt.scope.declared[name].of
    if head.over == Neg(ONE):
        raise ReadError(f"Write 1/{name}(...) for a reciprocal. An inverse is not read.", span)
    args = arguments_for(name, of, args, span)
    node: Node = Apply(name, args, span=span)
    if head.primes:
        given = args[0].name if isinstance(args[0], Symbol) else attempt.scope.variable or "x"
        variable = of[0] if of else given
        slot = Apply(name, (Symbol(variable), *args[1:]), span=span)
        node = _at(derivative(slot, variable, head.primes, span), variable, args[0], span)
    return node if head.over is None else Pow(node, head.over, span=span)


def _derivative_at(
    name: Symbol, args: tuple[Node, ...], power: Node | None, span: Span, attempt: Attempt
) -> Node:
    """`T_x(0, t)` or `ẋ(0)`."""
    node, of = bare_name(name, attempt), attempt.scope.declared[function_in(name.name)].of
    for variable, value in zip(of, arguments_for(name.name, of, args, span), strict=True):
        node = _at(node, variable, value, span)
    return node if power is None else Pow(node, power, span=span)


def arguments_for(
    name: str, of: tuple[str, ...], args: tuple[Node, ...], span: Span
) -> tuple[Node, ...]:
    """Takes `T(r=R)` as `T(R)`, and fills in the arguments that `T(0)` leaves out of `T(x, t)`."""
    if not args or (of and len(args) > len(of)):
        raise ReadError(f'"{name}" is a function of {", ".join(of) or "something"}.', span)
    values: dict[str | int, Node] = {variable: Symbol(variable) for variable in of}
    for place, arg in enumerate(args):
        slot: str | int = of[place] if of else place
        if (named := assignment(arg)) and (named[0] in of or not of):
            slot, arg = named[0] if of else place, named[1]
        elif len(args) < len(of) and isinstance(arg, Symbol) and arg.name in of:
            slot = arg.name
        values[slot] = arg
    return tuple(values.values())


def assignment(node: Node | None) -> tuple[str, Node] | None:
    """The two sides of `n = 1` or `x -> 0`."""
    if isinstance(node, Relation) and node.operators in (("=",), ("to",)):
        name = variable_name(node.operands[0])
        return (name, node.operands[1]) if name else None
    return None


def variable_name(node: Node) -> str | None:
    """As a variable, `i` and `e` are letters like any other."""
    if isinstance(node, Constant):
        return node.name if node.name in ("i", "e") else None
    return node.name if isinstance(node, Symbol) else None


def bare_name(symbol: Symbol, attempt: Attempt) -> Node:
    """`T` is `T(r)` where it is a function of r; `T_rr` and `Ṫ` are then derivatives."""
    declared = attempt.scope.declared
    if entry := declared.get(symbol.name):
        arguments = tuple(Symbol(variable, span=symbol.span) for variable in entry.of)
        return Apply(symbol.name, arguments, span=symbol.span) if arguments else symbol
    base, accent = function_in(symbol.name), name_parts(symbol.name)[1]
    if base not in declared or symbol.name in attempt.scope.seen:
        return symbol
    if accent == "bar" and declared[base].kind is Kind.COMPLEX:
        return Call("conj", (Symbol(base),), span=symbol.span)
    if not (variables := differentiated_by(symbol.name, attempt.scope)):
        return symbol
    function = bare_name(Symbol(base, span=symbol.span), attempt)
    return reduce(lambda body, name: derivative(body, name, 1, symbol.span), variables, function)


def function_in(name: str) -> str:
    """The `T` of `T_rr`, and the `x_p` of `ẍ_p`."""
    base, accent, subscript, _ = name_parts(name)
    return f"{base}_{subscript}" if accent and subscript else base


def differentiated_by(name: str, scope: Scope) -> list[str]:
    """The variables in a name that spells a derivative of a function, such as `T_rr` or `Ṫ`."""
    base, (_, accent, subscript, _) = function_in(name), name_parts(name)
    if base not in scope.declared or scope.knows(name):
        return []
    of = scope.declared[base].of
    variables = [variable for variable in of if variable in _TIME] * accent.count("d")
    if not accent:
        variables = [subscript] if subscript in of else list(subscript)
    return variables if set(variables) <= set(of) else []


def derivative(body: Node, variable: str, order: int, span: Span) -> Derivative:
    if isinstance(body, Derivative) and body.variable == variable:
        order += body.order
        body = body.body
    if order + _order_within(body) > MAX_DERIVATIVE_ORDER:
        raise past_limit("for the order of a derivative", MAX_DERIVATIVE_ORDER, span)
    return Derivative(body, variable, order, span=span)


def _order_within(node: Node) -> int:
    own = node.order if isinstance(node, Derivative) else 0
    return own + max(map(_order_within, node.children), default=0)


def infer_functions(body: Node, variable: str, attempt: Attempt, *, alone: bool) -> None:
    """The y of `dy/dx` and the f of `∫ f(x) dx` are functions, though nobody declared them."""
    scope = attempt.scope
    while isinstance(body, Derivative):
        body = body.body
    name = variable_name(body)
    if alone and name and name != variable and scope.kind(name) is not Kind.CONSTANT:
        attempt.infer_function(name, variable)
    for name in sorted(free_symbols(body)):
        is_whole = alone and body == Mul((Symbol(name), Symbol(variable)))
        if (name, variable) in attempt.applied and (is_whole or name not in scope.declared):
            attempt.infer_function(name, variable)


def primed(node: Node, span: Span, attempt: Attempt) -> Node:
    """A prime after a bracket, or after a function with no arguments written."""
    inner = node.body if isinstance(node, Derivative) else node
    scope, names = attempt.scope, free_symbols(node)
    if isinstance(inner, Symbol) and scope.is_function(inner.name):
        attempt.infer_function(inner.name, scope.variable or "x")
    if isinstance(inner, Apply) and isinstance(inner.args[0], Symbol):
        return derivative(node, inner.args[0].name, 1, span)
    variable = scope.variable or likely_variable(names)
    if variable is None:
        message = "It is not clear what this prime differentiates by. Write diff(..., x)."
        raise ReadError(message, span)
    return derivative(node, variable, 1, span)


def default_variable(body: Node, attempt: Attempt) -> str | None:
    """The variable meant by `[F]_0^1`, or by an integral with no `dx`."""
    names = free_symbols(body)
    if isinstance(body, Derivative):
        return body.variable
    if attempt.scope.variable in names:
        return attempt.scope.variable
    return likely_variable(names)


def likely_variable(names: frozenset[str]) -> str | None:
    """The only name, or the only usual one."""
    usual = names if len(names) == 1 else names & {"x", "y", "z", "r", "t"}
    return min(usual) if len(usual) == 1 else None
