"""What a page of algebra solves for, which the author need not have said."""

import re
from collections.abc import Sequence
from contextlib import suppress

from grader.algebra.build import substitute
from grader.algebra.statements import NotAStatement, is_system, membership
from grader.algebra.structures import Comparer, spelt_out
from grader.algebra.work import Undecidable
from grader.checks.working.claims import equation
from grader.checks.working.course import Task
from grader.checks.working.statements import is_solved, solutions_in
from grader.syntax.tree import (
    Calculus,
    Derivative,
    Group,
    Integral,
    Logic,
    Node,
    PlusMinus,
    Relation,
    Symbol,
    contains,
    free_symbols,
    ungrouped,
    walk,
)

_NUMBERED = re.compile(r"(.+)_\{?(?:[1-4]|1[,/]?2|3[,/]?4)\}?")


def with_root_names(tree: Node, unknowns: frozenset[str], given: frozenset[str]) -> Node:
    """`x_1` and `x_{1,2}` are values of x."""
    roots: dict[str, Node] = {
        name: Symbol(found[1])
        for name in free_symbols(tree) - given - unknowns
        if (found := _NUMBERED.fullmatch(name)) and found[1] in unknowns
    }
    return substitute(tree, roots) if len(roots) == 1 else tree


def variable_of(task: Task, trees: Sequence[Node]) -> str | None:
    """The one that the page's calculus is done in, if it has any."""
    nodes = (node for tree in trees for node in walk(tree))
    used = [node.variable for node in nodes if isinstance(node, Integral | Derivative)]
    if not used:
        return None
    plain = (free_symbols(tree) for tree in trees if not contains(tree, Calculus))
    known = task.given or frozenset().union(*plain)
    return task.scope.variable or next((name for name in used if name in known), used[0])


def as_statement(reference: Node, unknowns: frozenset[str]) -> Node:
    reference, unknown = ungrouped(reference), Symbol(min(unknowns))
    if is_system(reference):
        return reference
    if isinstance(reference, Group):
        return membership(unknown, reference)
    return equation(unknown, reference)


def unknowns_of(task: Task, trees: Sequence[Node]) -> frozenset[str]:
    reference = ungrouped(task.references[0])
    if isinstance(task.unknown, Symbol):
        return frozenset([task.unknown.name])
    if is_system(reference):
        if solutions := solutions_in(reference):
            return frozenset().union(*solutions)
        names = free_symbols(reference)
        alone = [name for name in sorted(names) if is_solved(reference, frozenset([name]))]
        return frozenset(alone[:1]) or names
    equations = [tree for tree in (task.equation, *trees) if tree and is_system(tree)]
    name = None if variable_of(task, trees) else _sought(task, equations)
    with suppress(NotAStatement):
        if name and as_statement(reference, frozenset([name])):
            return frozenset([name])
    return frozenset()


def _sought(task: Task, equations: list[Node]) -> str | None:
    """The letter whose value is the answer, unless it is only a label: `I = ... = ...`."""
    letters = frozenset().union(*map(free_symbols, equations)) - task.given
    equations = [with_root_names(tree, letters, task.given) for tree in equations]
    letters = frozenset().union(*map(free_symbols, equations)) - task.given
    solved = [pair for tree in equations if (pair := _given_by(tree)) and pair[0] in letters]
    right = [name for name, value in solved[-6:] if _is_reference(task, value)]
    if isinstance(task.references[0], Group) and equations:
        # The S of a closing `S = {1, 2}` is not what the first equation is in.
        right = [name for name, _ in solved if name in free_symbols(equations[0])] or right
    elif not right and any(_is_reference(task, tree.children[-1]) for tree in equations[-2:]):
        return None  # The letters that were solved for are coefficients on the way.
    if not (names := right or [name for name, _ in solved]):
        first = equations[0] if equations else None
        is_plain = isinstance(first, Relation) and not contains(first, Calculus)
        if len(letters) != 1 or not is_plain or not first or len(first.children) > 2:
            return None
        return None if _is_reference(task, first.children[0]) else min(letters)
    first = next(tree for tree in equations if names[-1] in free_symbols(tree))
    is_label = (
        isinstance(first, Relation)
        and first.operators[0] in "=~"
        and not contains(first, PlusMinus)
    )
    is_label = is_label and first.children[0] == Symbol(names[-1])
    is_label = is_label and names[-1] not in free_symbols(first.children[1])
    return None if is_label and not isinstance(task.references[0], Group) else names[-1]


def _given_by(tree: Node) -> tuple[str, Node] | None:
    while isinstance(tree, Logic | Group):
        tree = tree.children[0]
    name, value = tree.children[0], tree.children[-1]
    is_given = isinstance(name, Symbol) and name.name not in free_symbols(value)
    return (name.name, value) if isinstance(name, Symbol) and is_given else None


def _is_reference(task: Task, value: Node) -> bool:
    with suppress(Undecidable):
        return Comparer(task.space).compare(task.references[0], spelt_out(value)).equal
    return False
