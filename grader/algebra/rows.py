"""The formulas in the table of functions, read into trees when first needed."""

from functools import cache

from grader.syntax.parser import parse
from grader.syntax.tree import Node, Symbol, map_children

_ARGUMENTS = {"x": 0, "y": 1, "z": 2}


@cache
def _trees(formulas: str) -> tuple[Node, ...]:
    return tuple(parse(formula) for formula in formulas.split(";") if formula)


def filled(formulas: str, args: tuple[Node, ...]) -> list[Node]:
    """Each formula of a row, with these arguments in place of x, y and z."""

    def fill(node: Node) -> Node:
        return args[_ARGUMENTS[node.name]] if type(node) is Symbol else map_children(node, fill)

    return [fill(tree) for tree in _trees(formulas)]
