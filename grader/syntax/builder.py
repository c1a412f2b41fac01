"""Turns each rule of the grammar into a node, as the parser reduces it."""

from contextvars import ContextVar
from typing import Any

from grader.syntax.calls import Head, assignment, bare_name, known_call, primed, undefined_call
from grader.syntax.errors import ReadError, Span
from grader.syntax.functions import OPERATORS
from grader.syntax.operators import evaluated, operator_call, piecewise
from grader.syntax.product import Item, ProductReader, operand, with_sign
from grader.syntax.tokens import Attempt, Token
from grader.syntax.tree import (
    OTHERWISE,
    PI,
    Add,
    Call,
    Div,
    Group,
    Logic,
    Mul,
    Node,
    Number,
    Piecewise,
    Pow,
    Relation,
    Shape,
    Symbol,
    free_symbols,
    is_statement,
    map_children,
    ungrouped,
    with_span,
)

#: The methods below are bound once, when the table is built, so they find the attempt here.
ATTEMPT: ContextVar[Attempt] = ContextVar("attempt")

_SHAPES = {shape.value: shape for shape in Shape}


def _extent(parts: list[Any]) -> Span:
    return (parts[0].span[0], parts[-1].span[1])


def _signed(parts: list[Any]) -> Node:
    node: Node = parts[-1]
    for sign in parts[-2::-1]:
        node = with_sign(sign, node)
    return node


class Builder:
    """A method for each rule. It is called with the rule's tokens and nodes."""

    def leaf(self, parts: list[Token]) -> Node:
        node: Node = parts[0].value
        attempt = ATTEMPT.get()
        return bare_name(node, attempt) if attempt.scope.declared and type(node) is Symbol else node

    def start(self, parts: list[Any]) -> Node:
        return parts[0] if len(parts) == 1 else _listed(Shape.BARE, parts, _extent(parts))

    def otherwise(self, parts: list[Any]) -> Node:
        return OTHERWISE

    def branch(self, parts: list[Any]) -> Node:
        value, condition = operand(parts[0]), parts[2] if len(parts) > 2 else OTHERWISE
        return piecewise((value, condition, *parts[4:]), _extent(parts))

    def located(self, parts: list[Any]) -> Node:
        """`T = T_s at x = L`."""
        statement, _, place = parts
        if isinstance(statement, Relation) and statement.operators == ("to",):
            statement = Relation(statement.operands, ("=",), span=statement.span)
        bar = Head("EVALUATION", "|", place.span, under=place)

        def there(side: Node) -> Node:
            depends = free_symbols(side) & free_symbols(place.children[0])
            return evaluated(bar, side, ATTEMPT.get()) if depends else side

        if not assignment(place):
            raise ReadError("Name the place, as in: at x = 0.", place.span)
        is_idle = not free_symbols(statement) & free_symbols(place.children[0])
        if is_idle and not is_statement(statement) and ATTEMPT.get().pick(place.span[0]):
            return operand(place.children[1])  # In `δ = H at x = ...`, this may be the answer.
        return map_children(statement, there) if is_statement(statement) else there(statement)

    def where(self, parts: list[Any]) -> Node:
        name, condition = parts[0], parts[2]
        if isinstance(name, Relation) and name.operators == ("in",):
            name, condition = name.operands[0], Logic("and", (name, condition))
        if not isinstance(name, Symbol) or not is_statement(condition):
            raise ReadError("Write such a set as {x | x > 1}.", parts[1].span)
        return Group(Shape.WHERE, (name, condition), span=_extent(parts))

    def either(self, parts: list[Any]) -> Node:
        args = parts[::2]
        if not any(map(is_statement, args)):
            return Group(Shape.BARE, tuple(args), span=_extent(parts))
        if parts[1].value == "or" and (alternatives := _one_of(args, _extent(parts))):
            return alternatives
        return Logic(parts[1].value, _statements(args), span=_extent(parts))

    both = either

    def negated(self, parts: list[Any]) -> Node:
        return Logic("not", _statements(parts[1:]), span=_extent(parts))

    def relation(self, parts: list[Any]) -> Node:
        operators = tuple(token.value for token in parts[1::2])
        operands = tuple(
            side if type(side) is Group and not is_statement(ungrouped(side)) else operand(side)
            for side in parts[::2]
        )
        if operators == ("not in",):
            return Logic("not", (Relation(operands, ("in",)),), span=_extent(parts))
        return Relation(operands, operators, span=_extent(parts))

    def sets(self, parts: list[Any]) -> Node:
        node: Node = parts[0]
        for operator, other in zip(parts[1::2], parts[2::2], strict=True):
            node = Group(_SHAPES[operator.value], (node, other), span=_extent(parts))
        return node

    def signed(self, parts: list[Any]) -> Node:
        terms, start = [], 0
        for index, part in enumerate(parts):
            if type(part) is not Token:
                terms.append(operand(_signed(parts[start : index + 1])))
                start = index + 1
        return Add(tuple(terms), span=_extent(parts)) if len(terms) > 1 else terms[0]

    def product(self, items: list[Item]) -> Node:
        if len(items) == 1 and isinstance(items[0], Node):
            return items[0]
        return ProductReader(items, ATTEMPT.get()).rest()

    def raised(self, parts: list[Any]) -> Node:
        attempt = ATTEMPT.get()
        exponent = operand(_signed(parts[2:]))
        if bracket := attempt.bracket(parts[-1]):
            attempt.brackets[id(exponent)] = (bracket, exponent)
        return Pow(operand(parts[0]), exponent, span=_extent(parts))

    def suffixed(self, parts: list[Any]) -> Node:
        node, span = operand(parts[0]), _extent(parts)
        match parts[1].value:
            case "'":
                return primed(node, span, ATTEMPT.get())
            case "%":
                return Div(node, Number("100"), span=span)
            case "°":
                return Div(Mul((node, PI)), Number("180"), span=span)
        return Call("factorial" if parts[1].value == "!" else "factorial2", (node,), span=span)

    def absolute(self, parts: list[Any]) -> Node:
        return Call("abs", (operand(parts[1]),), span=_extent(parts))

    def group(self, parts: list[Any]) -> Node:
        opener, inside, span = parts[0], parts[1:-1], _extent(parts)
        shape = _SHAPES.get(opener.value + parts[-1].value, Shape.BARE)
        if len(inside) != 1:
            if not inside and shape is not Shape.SET and shape is not Shape.LIST:
                raise ReadError("These brackets are empty.", span)
            node = _listed(shape, inside, span)
        elif shape is Shape.LIST or (shape is Shape.SET and not _fills_braces(inside[0])):
            node = Group(shape, (inside[0],), span=span)
        else:
            node = with_span(inside[0], span)
        ATTEMPT.get().brackets[id(node)] = (opener, node)
        return node

    def script(self, parts: list[Any]) -> tuple[str, Node, Span]:
        script = ungrouped(parts[-1])
        return parts[0].type, _signed([*parts[1:-1], script]), _extent(parts)

    def head(self, parts: list[Any]) -> Head:
        token, scripts, primes, end = parts[0], {}, 0, parts[0].span[1]
        for part in parts[1:]:
            if isinstance(part, Token) and part.value == "'":
                primes, end = primes + 1, part.span[1]
            elif isinstance(part, Token) or part[0] in scripts:
                raise ReadError("This function has no argument.", token.span)
            else:
                scripts[part[0]], end = part[1], part[2][1]
        under, over = scripts.get("UNDER"), scripts.get("POWER")
        return Head(token.type, token.value, (token.span[0], end), under, over, primes)

    def bare_call(self, parts: list[Any]) -> Node:
        """The exponent of `e^sin x`."""
        return self.call([parts[0], self.leaf(parts[1:])])

    def call(self, parts: list[Any]) -> Node:
        head, inside = parts
        span, attempt = _extent(parts), ATTEMPT.get()
        opener = attempt.bracket(inside)
        is_list = type(inside) is Group and opener and opener.value == inside.shape.value[0]
        args: tuple[Node, ...] = inside.items if is_list else (inside,)
        if isinstance(head.name, Symbol):
            return undefined_call(head, tuple(map(ungrouped, args)), span, attempt)
        if head.name in OPERATORS:
            if args and head.name not in ("piecewise", "matrix"):
                args = (operand(args[0]), *map(ungrouped, args[1:]))
            return operator_call(head.name, args, span, attempt)
        return known_call(head, tuple(map(operand, args)), span)


def _fills_braces(node: Node) -> bool:
    return isinstance(node, Piecewise) or (isinstance(node, Group) and node.shape is Shape.WHERE)


def _statements(args: list[Node]) -> tuple[Node, ...]:
    for arg in args:
        if not is_statement(ungrouped(arg)):
            raise ReadError("An equation or inequality is expected here.", arg.span)
    return tuple(map(ungrouped, args))


def _one_of(items: list[Node], span: Span) -> Node | None:
    """`n = 2, 3, 4` and `x = 1 or 2` give the values that one unknown may take."""
    first = items[0]
    if not isinstance(first, Relation) or first.operators != ("=",):
        return None
    if any(map(is_statement, items[1:])):
        return None
    values = Group(Shape.SET, (first.operands[1], *items[1:]), span=span)
    return Relation((first.operands[0], values), ("in",), span=span)


def _listed(shape: Shape, parts: list[Any], span: Span) -> Node:
    items: list[Node] = parts[::2]
    if items and _are_branches(items):
        return piecewise(tuple(items), span)
    if shape is Shape.BARE and (alternatives := _one_of(items, span)):
        return alternatives
    marks = [separator.value for separator in parts[1::2]]
    if shape is Shape.LIST and ";" in marks and "," in marks:
        rows: list[list[Node]] = [[items[0]]]
        for mark, item in zip(marks, items[1:], strict=True):
            rows[-1:] = [rows[-1], [item]] if mark == ";" else [[*rows[-1], item]]
        items = [Group(Shape.LIST, tuple(row), span=span) for row in rows]
    return Group(shape, tuple(items), span=span)


def _are_branches(items: list[Node]) -> bool:
    """`x if x < 1, 2 - x otherwise` is one function, not a list."""
    return all(isinstance(item, Piecewise) and len(item.values) == 1 for item in items)
