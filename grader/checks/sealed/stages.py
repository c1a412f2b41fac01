"""The stage of a line of working: all that a pack keeps of a line that a criterion asks for."""

from contextlib import suppress

from grader.algebra.calculus import name_and_orders, worked_out
from grader.algebra.work import Undecidable, allowance
from grader.checks.kinds.working import Working
from grader.syntax.tree import Apply, Logic, Node, Relation, Symbol, free_symbols, walk

RESULT, _GENERAL, _ON_THE_WAY = "result", "general solution", "on the way"
STAGES = (RESULT, _GENERAL, _ON_THE_WAY, *(f"order {order}" for order in range(1, 9)))


def is_solved(tree: Node) -> bool:
    is_equation = isinstance(tree, Relation) and set(tree.operators) <= {"=", "~"}
    return is_equation and isinstance(tree.children[0], Symbol | Apply)


def stage_of(line: Node, check: Working) -> str:
    unknown = check.unknown
    if not isinstance(unknown, Apply):
        options = line.args if isinstance(line, Logic) else (line,)
        is_last = all(is_solved(each) and len(each.children) == 2 for each in options)
        return RESULT if is_last else _ON_THE_WAY
    with suppress(Undecidable), allowance(apart=True):
        line = worked_out(line)
    uses = (node for node in walk(line) if isinstance(node, Apply) and node.args == unknown.args)
    orders = [sum(found[1]) for use in uses if (found := name_and_orders(use))[0] == unknown.name]
    if not orders:
        return _ON_THE_WAY
    if max(orders):
        return f"order {max(orders)}"
    names = free_symbols(line)
    is_general = any(check.task.looks_constant(n) or not check.scope.knows(n) for n in names)
    return _GENERAL if is_general else RESULT
