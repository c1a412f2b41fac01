"""Puts an explicit solution into a differential equation or a condition."""

from grader.algebra.build import minus, substitute, total
from grader.algebra.calculus import worked_out
from grader.algebra.equality import space_for
from grader.algebra.formula import Formula
from grader.algebra.space import Space
from grader.syntax.tree import (
    INFINITY,
    TWO,
    ZERO,
    Apply,
    Limit,
    Node,
    Pow,
    Subs,
    Symbol,
    free_symbols,
    map_children,
    walk,
)

_STEP = Symbol("#step")


def with_solution(node: Node, unknown: Apply, solution: Node, space: Space) -> Node:
    """Worked out, with a limit wherever the solution has no value at the point itself."""
    variables = [arg.name for arg in unknown.args if isinstance(arg, Symbol)]

    def put(part: Node) -> Node:
        part = map_children(part, put)
        if isinstance(part, Apply) and part.name == unknown.name:
            places = dict(zip(variables, part.args, strict=True))
            return _at_places(worked_out(solution), places, space)
        if isinstance(part, Subs):
            return _at_places(worked_out(part.body), {part.variable: part.limits[0]}, space)
        return part

    return worked_out(put(node))


def _at_places(body: Node, places: dict[str, Node], space: Space) -> Node:
    places = {name: worked_out(at) for name, at in places.items() if at != Symbol(name)}
    if not places:
        return body
    direct = substitute(body, places)
    if not any(INFINITY in walk(at) for at in places.values()) and _has_value(direct, space):
        return direct
    for name, at in places.items():
        if name in free_symbols(body):
            body = _limit(body, name, at, space)
    return body


def _has_value(node: Node, space: Space) -> bool:
    formula = Formula(node)
    values = (formula.at(space_for(space, formula).point(index)) for index in range(4))
    return any(value is not None and value.is_finite() for value in values)


def _limit(body: Node, name: str, at: Node, space: Space) -> Node:
    """From inside the variable's range, where the point is one of its ends."""
    lower, upper = space.ranges.get(name, (ZERO if name in space.positive else None, None))
    if INFINITY in walk(at) or at not in (lower, upper):
        return Limit(body, name, (at,))
    offset = Pow(_STEP, TWO)
    near = total((at, offset)) if at == lower else minus(at, offset)
    return Limit(substitute(body, {name: near}), _STEP.name, (ZERO,))
