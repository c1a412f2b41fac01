"""Equations, inequalities and sets, reduced to `and` and `or` over single comparisons."""

from itertools import pairwise

from grader.algebra.build import substitute
from grader.algebra.work import Undecidable, spend
from grader.syntax.tree import (
    ONE,
    ZERO,
    Group,
    Logic,
    Neg,
    Node,
    PlusMinus,
    Relation,
    Shape,
    Symbol,
    contains,
    is_statement,
    map_children,
    ungrouped,
)

NEVER = Relation((ZERO, ONE), ("=",))
_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_ENDS = {
    Shape.LIST: ("<=", "<="),
    Shape.TUPLE: ("<", "<"),
    Shape.LEFT_OPEN: ("<", "<="),
    Shape.RIGHT_OPEN: ("<=", "<"),
}


class NotAStatement(Undecidable):
    pass


def both_signs(node: Node) -> list[Node]:
    """The node with every `±` read as + and then as −; itself alone where it has none."""
    if not contains(node, PlusMinus):
        return [node]

    def signed(part: Node, upper: bool) -> Node:
        if type(part) is PlusMinus:
            inner = signed(part.operand, upper)
            return inner if upper != part.flipped else Neg(inner, span=part.span)
        return map_children(part, lambda child: signed(child, upper))

    return [signed(node, True), signed(node, False)]


def is_system(node: Node) -> bool:
    """A statement, or several with only commas between them."""
    is_bare = isinstance(node, Group) and node.shape is Shape.BARE
    return all(map(is_statement, node.children)) if is_bare else is_statement(node)


def plain_statement(node: Node) -> Node:
    """With no `not`, chain, `in` or `±` left. Raises `NotAStatement` where that cannot be done."""
    if isinstance(node, Group) and is_system(node):
        # `x = 1, x = 2` gives alternatives, but `x = 1, y = 2` is one solution.
        sides = {_isolated(item) for item in node.items}
        node = Logic("or" if len(sides) == 1 and None not in sides else "and", node.items)
    if isinstance(node, Relation) and node.operators == ("!=",):
        return _joined("and", [_plain(option, False) for option in both_signs(node)])
    return _joined("or", [_plain(option, False) for option in both_signs(node)])


def _isolated(node: Node) -> Node | None:
    is_solved = isinstance(node, Relation) and node.operators in (("=",), ("in",))
    return node.children[0] if is_solved and type(node.children[0]) is Symbol else None


def _joined(word: str, parts: list[Node]) -> Node:
    flat: list[Node] = []
    for part in parts:
        flat += part.args if isinstance(part, Logic) and part.name == word else (part,)
    return Logic(word, tuple(flat)) if len(flat) > 1 else flat[0]


def _plain(node: Node, negate: bool) -> Node:
    spend(5)
    if isinstance(node, Logic) and node.name == "not":
        return _plain(node.args[0], not negate)
    if isinstance(node, Logic):
        word = "and" if (node.name == "and") != negate else "or"
        return _joined(word, [_plain(arg, negate) for arg in node.args])
    if not isinstance(node, Relation):
        raise NotAStatement
    if len(node.operators) > 1:
        links = zip(pairwise(node.operands), node.operators, strict=True)
        return _plain(Logic("and", tuple(Relation(pair, (sign,)) for pair, sign in links)), negate)
    return _plain_link(node, negate)


def _plain_link(node: Relation, negate: bool) -> Node:
    sign = node.operators[0].replace("~", "=")
    if sign == "in":
        return _plain(membership(ungrouped(node.operands[0]), node.operands[1]), negate)
    left, right = map(ungrouped, node.operands)
    if isinstance(right, Group) and sign == "=":
        if isinstance(left, Group) and len(left.items) == len(right.items):
            pairs = zip(left.items, right.items, strict=True)
            return _plain(Logic("and", tuple(Relation(pair, ("=",)) for pair in pairs)), negate)
        if right.shape is Shape.SET:
            return _plain(membership(left, right), negate)
    if sign not in _OPPOSITE or contains(left, Group) or contains(right, Group):
        raise NotAStatement
    return Relation((left, right), (_OPPOSITE[sign] if negate else sign,))


def membership(element: Node, collection: Node) -> Node:
    """The statement that the element is in this set or interval."""
    if not isinstance(collection, Group):
        raise NotAStatement
    shape, items = collection.shape, collection.items
    if shape in (Shape.SET, Shape.BARE):
        options = tuple(Relation((element, item), ("=",)) for item in items)
        return Logic("or", options) if options else NEVER
    if shape in _ENDS:
        if len(items) != 2:
            raise NotAStatement
        return Relation((items[0], element, items[1]), _ENDS[shape])
    if shape is Shape.WHERE:
        assert isinstance(items[0], Symbol)
        return substitute(items[1], {items[0].name: element})
    left, right = (membership(element, item) for item in items)
    right = Logic("not", (right,)) if shape is Shape.WITHOUT else right
    return Logic("or" if shape is Shape.UNION else "and", (left, right))
