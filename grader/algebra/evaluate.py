"""The value of a tree at a point, in ball arithmetic."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import acb, arb, ctx

from grader.algebra import infinite
from grader.algebra.balls import (
    UNKNOWN,
    Ball,
    Undefined,
    as_real,
    half_to,
    is_infinite,
    is_nearly_zero,
    precision,
)
from grader.algebra.calculus import name_and_orders, worked_out
from grader.algebra.edges import breaks_of, centres_of
from grader.algebra.exact import ball, rational_value
from grader.algebra.point import Point
from grader.algebra.rows import filled
from grader.algebra.work import OutOfWork, spend
from grader.syntax.errors import Span
from grader.syntax.functions import FUNCTIONS
from grader.syntax.tree import (
    INFINITY,
    OTHERWISE,
    Add,
    Apply,
    Binder,
    Call,
    Constant,
    Derivative,
    Differential,
    Div,
    E,
    Integral,
    Limit,
    Logic,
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

__all__ = ["Point", "Undefined", "holds", "precision", "value"]

MAX_TERMS = 10_000
#: How narrow a ball about zero must be, in bits, to count as zero at a point that snaps.
SNAP_BITS = 60
_CHEAP = frozenset(
    "exp log sqrt sin cos tan sinc asin acos atan sinh cosh tanh asinh acosh atanh "  # noqa: SIM905
    "__abs__ sgn floor max min real imag arg".split()
)
_FINE_WHEN_HUGE = ("gamma", "rgamma", "erf", "erfc", "lambertw")


class TooManyTerms(OutOfWork):
    def __init__(self, span: Span) -> None:
        self.span = span


def value(node: Node, point: Point) -> Ball:
    """Raises `Undefined` where there is surely none. A ball that is not finite means "unknown"."""
    return _RULES[type(node)](node, point)


@lru_cache(maxsize=4096)
def _number_at(text: str, bits: int) -> arb:
    return ball(Number(text).value)


def _number(node: Number, point: Point) -> Ball:
    return _number_at(node.text, ctx.prec)


def _symbol(node: Symbol, point: Point) -> Ball:
    return point[node.name]


def _constant(node: Constant, point: Point) -> Ball:
    if node.name == "i":
        return acb(0, 1)
    if node.name == "otherwise":
        raise Undefined
    return {"pi": arb.pi, "e": arb.const_e, "inf": arb.pos_inf}[node.name]()


def _add(node: Add, point: Point) -> Ball:
    terms = [_RULES[type(term)](term, point) for term in node.terms]
    result: Ball = sum(terms[1:], terms[0])
    if point.snap and result.contains(0):
        return _snapped(result, sum((term.abs_upper() for term in terms), arb(0)))
    return result


def _snapped(result: Ball, scale: arb) -> Ball:
    return arb(0) if is_nearly_zero(result, scale, SNAP_BITS) else result


def _neg(node: Neg, point: Point) -> Ball:
    return -value(node.operand, point)


def _mul(node: Mul, point: Point) -> Ball:
    result: Ball | None = None
    for factor in node.factors:
        this = _RULES[type(factor)](factor, point)
        result = this if result is None else result * this
    assert result is not None
    return result


def _div(node: Div, point: Point) -> Ball:
    top, bottom = value(node.top, point), value(node.bottom, point)
    if bottom.is_zero():
        raise Undefined
    return top / bottom


def _pow(node: Pow, point: Point) -> Ball:
    exponent = value(node.exponent, point)
    if type(node.base) is Constant and node.base == E:
        return exponent.exp()
    base = value(node.base, point)
    if base.is_zero():
        if exponent.real < 0:
            raise Undefined
        return arb(1) if exponent.is_zero() else arb(0) if exponent.real > 0 else UNKNOWN
    if not abs(exponent) < 1e18:
        spend(200)
        if not (abs(exponent) < 1e300 and abs(abs(base).log()) < 1e300):
            return UNKNOWN
    if isinstance(base, acb) or isinstance(exponent, acb):
        return acb(base) ** exponent
    if base > 0:
        return base**exponent
    return _power_of_non_positive(base, exponent, node, point)


def _power_of_non_positive(base: arb, exponent: arb, node: Pow, point: Point) -> Ball:
    if not exponent.is_finite() or not abs(exponent) < 1e300:
        return UNKNOWN
    if exponent.contains_integer():
        whole = exponent.unique_fmpz() if exponent.rad() < half_to(SNAP_BITS) else None
        if whole is not None and base.contains(0) and whole > 0:
            return arb(0, (base.abs_upper() ** whole).abs_upper())
        return UNKNOWN if whole is None else base**whole
    if base.contains(0):
        return arb(0, (base.abs_upper() ** exponent).abs_upper()) if exponent > 0 else UNKNOWN
    if point.complex:
        return acb(base) ** exponent
    # An odd root of a negative number is real: (-8)^(1/3) is -2.
    fraction = rational_value(node.exponent)
    if fraction is None or fraction.denominator % 2 == 0:
        raise Undefined
    return (-base) ** exponent * (-1 if fraction.numerator % 2 else 1)


def _call(node: Call, point: Point) -> Ball:
    row = FUNCTIONS[node.name]
    if not row.ball or len(node.args) > 2:
        return value(worked_out(node), point)
    args = [value(arg, point) for arg in node.args]
    if row.ball not in _CHEAP and not _is_affordable(row.ball, args):
        return UNKNOWN
    if point.snap and row.ball == "floor" and isinstance(args[0], arb):
        return (
            (args[0] + half_to(SNAP_BITS)).floor()
            if args[0].contains_integer()
            else args[0].floor()
        )
    result = _apply(row.ball, args)
    if not result.is_finite():
        result = _outside_domain(node, args, point)
    return _snapped(result, arb(1)) if point.snap else result


def _is_affordable(method: str, args: list[Ball]) -> bool:
    spend(ctx.prec * (1 + ctx.prec // 512) / (2 if len(args) > 1 else 10))
    if not all(arg.is_finite() or is_infinite(arg) for arg in args) or ctx.prec > 2048:
        return False
    *orders, last = args
    is_real = isinstance(last, arb)
    largest = 1e300 if method in _FINE_WHEN_HUGE and is_real else 1e12 if is_real else 1e4
    return all(abs(order) < 500 for order in orders) and (abs(last) < largest or is_infinite(last))


def _apply(method: str, args: list[Ball]) -> Ball:
    name, _, index = method.partition("[")
    *others, last = args
    is_real = isinstance(last, arb) and all(isinstance(other, arb) for other in others)
    if name == "max" or name == "min" or not hasattr(acb, name):
        last, others = as_real(last), list(map(as_real, others))
    elif not is_real or not hasattr(arb, name):
        last = acb(last)
    found: Any = getattr(last, name)
    found = found(*others) if callable(found) else found
    result: Ball = found[int(index[0])] if index else found
    if name == "polygamma" and is_real:
        return result.real
    return result


def _outside_domain(node: Call, args: list[Ball], point: Point) -> Ball:
    row = FUNCTIONS[node.name]
    if not all(arg.is_finite() for arg in args):
        return UNKNOWN
    if isinstance(args[-1], arb):
        if row.ball == "sqrt" and args[0].contains(0):
            return args[-1].nonnegative_part().upper().sqrt().union(arb(0))
        if point.complex and (result := _apply(row.ball, [*args[:-1], acb(args[-1])])).is_finite():
            return result
        slots = tuple(Symbol(str(place)) for place in range(len(args)))
        at = Point(snap=point.snap).moved({str(place): arg for place, arg in enumerate(args)})
        margins = [as_real(value(need, at)) for need in filled(row.needs, slots)]
        if any(margin < 0 for margin in margins):
            raise Undefined
        if any(margin.contains(0) for margin in margins) and not args[-1].is_exact():
            edge = args[-1].unique_fmpz() if args[-1].rad() < half_to(SNAP_BITS) else None
            # asin(sin(pi/2)): the ball about 1 pokes out of the domain.
            return UNKNOWN if not edge else _apply(row.ball, [*args[:-1], arb(edge)])
    if all(arg.is_exact() and abs(arg) < 1e6 for arg in args):
        raise Undefined  # A pole.
    return UNKNOWN


def _undefined_function(node: Apply, point: Point) -> Ball:
    args = [value(arg, point) for arg in node.args]
    if node.name.endswith("_") and (index := as_real(args[0]).unique_fmpz()) is not None:
        return point[f"{node.name}{index}"]
    spend(30 * len(args))
    return point.undefined_function(*name_and_orders(node), args)


def _piecewise(node: Piecewise, point: Point) -> Ball:
    for branch, condition in zip(node.values, node.conditions, strict=True):
        truth = True if condition == OTHERWISE else holds(condition, point)
        if truth is not False:
            return value(branch, point) if truth else UNKNOWN
    raise Undefined


def holds(statement: Node, point: Point) -> bool | None:
    """None where the balls are too wide to tell. Nothing holds where it is undefined."""
    if isinstance(statement, Logic):
        truths = [holds(arg, point) for arg in statement.args]
        if statement.name == "not":
            return None if truths[0] is None else not truths[0]
        decisive = statement.name == "or"
        return decisive if decisive in truths else None if None in truths else not decisive
    assert isinstance(statement, Relation)
    try:
        sides = [value(side, point) for side in statement.operands]
        truths = list(map(_compares, sides, statement.operators, sides[1:], [point] * len(sides)))
    except Undefined:
        return False
    return False if False in truths else None if None in truths else True


def _compares(left: Ball, operator: str, right: Ball, point: Point) -> bool | None:
    if is_infinite(left) or is_infinite(right):
        gap: Ball = arb(int(as_real(left) > as_real(right)) - int(as_real(left) < as_real(right)))
    else:
        gap = left - right
        gap = _snapped(gap, left.abs_upper() + right.abs_upper()) if point.snap else gap
    if gap.is_zero():
        return operator in ("=", "~", "<=", ">=")
    if not gap.is_finite() or gap.contains(0):
        return None
    if operator in ("=", "~", "!="):
        return operator == "!="
    return (as_real(gap) > 0) == (operator[0] == ">")


def _body(node: Binder, point: Point) -> infinite.Function:
    inner, cost = point.moved({}), 8 + sum(1 for _ in walk(node.body))

    def at(place: arb) -> Ball:
        spend(cost * (1 + ctx.prec / 512))
        inner[node.variable] = place
        return value(node.body, inner)

    return at


def _sum_or_product(node: Sum | Product, point: Point) -> Ball:
    lower, upper = (as_real(value(limit, point)) for limit in node.limits)
    term = _body(node, point)
    if is_infinite(lower) and lower < 0 and isinstance(node, Sum):
        below = infinite.series(lambda n: term(-n), 1 if is_infinite(upper) else -_whole(upper))
        return below + infinite.series(term, 0) if is_infinite(upper) else below
    first = _whole(lower)
    if is_infinite(upper):
        if isinstance(node, Sum):
            return infinite.series(term, first)
        return infinite.series(lambda n: term(n).log(), first).exp()
    last = _whole(upper)
    if last - first >= MAX_TERMS:
        raise OutOfWork if any(map(free_symbols, node.limits)) else TooManyTerms(node.span)
    result: Ball = arb(0 if isinstance(node, Sum) else 1)
    for index in range(first, last + 1):
        result = result + term(arb(index)) if isinstance(node, Sum) else result * term(arb(index))
    return result


def _whole(limit: arb) -> int:
    if not abs(limit) < 1e300:
        raise OutOfWork
    if (whole := limit.unique_fmpz()) is None:
        raise Undefined
    return int(whole)


def _integral(node: Integral, point: Point) -> Ball:
    if not node.limits:
        return UNKNOWN
    with precision(256):
        lower, upper = (as_real(value(limit, point)) for limit in node.limits)
        kinks = [at for at in _kinks(node, point) if lower < at < upper or upper < at < lower]
        stops = [lower, *sorted(kinks, key=float, reverse=bool(lower > upper)), upper]
        pieces = (infinite.integral(_body(node, point), *ends) for ends in pairwise(stops))
        return sum(pieces, arb(0))


def _kinks(node: Integral, point: Point) -> Iterator[arb]:
    """Where the integrand bends, jumps or peaks, as far as that is a matter of straight lines."""
    bending = [part for part in walk(node.body) if isinstance(part, Call | Relation)]
    for edge in list(dict.fromkeys([*breaks_of(bending), *centres_of(walk(node.body))]))[:8]:
        with suppress(Undefined):
            at = [value(edge, point.moved({node.variable: arb(x)})).real for x in (0, 1, 3)]
            if (at[2] - 3 * at[1] + 2 * at[0]).contains(0) and not (at[0] - at[1]).contains(0):
                yield at[0] / (at[0] - at[1])


def _limit(node: Limit, point: Point) -> Ball:
    body, found = _body(node, point), []
    for side in (1,) if INFINITY in walk(node.limits[0]) else (1, -1):
        try:
            found.append(infinite.limit(body, lambda: as_real(value(node.limits[0], point)), side))
        except Undefined:
            continue
    if not found or ((found[0] - found[-1]).is_finite() and not (found[0] - found[-1]).contains(0)):
        raise Undefined
    return found[0]


def _not_worked_out(node: Node, point: Point) -> Ball:
    done = worked_out(node)
    return UNKNOWN if type(done) is type(node) else value(done, point)


class _Rules(dict[type[Node], Callable[[Any, Point], Ball]]):
    def __missing__(self, kind: type[Node]) -> Callable[[Any, Point], Ball]:
        raise Undefined  # A list or an equation has no one value.


_RULES = _Rules(
    {
        Number: _number,
        Symbol: _symbol,
        Constant: _constant,
        Add: _add,
        Neg: _neg,
        Mul: _mul,
        Div: _div,
        Pow: _pow,
        Call: _call,
        Apply: _undefined_function,
        Piecewise: _piecewise,
        Sum: _sum_or_product,
        Product: _sum_or_product,
        Integral: _integral,
        Limit: _limit,
        Derivative: _not_worked_out,
        Differential: _not_worked_out,
        Subs: _not_worked_out,
    }
)
