"""What a page of working may offer as its result, the likeliest first.

The guesses can be generous: one that matches only yields the reference, to check the page by.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from grader.algebra.build import substitute
from grader.algebra.statements import both_signs
from grader.algebra.work import Undecidable, allowance
from grader.checks.working.glossary import Glossary
from grader.checks.working.statements import joined
from grader.syntax.functions import FUNCTIONS
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import (
    Derivative,
    Group,
    Integral,
    Logic,
    Node,
    Relation,
    Shape,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    walk,
)

_MOST_ROOTS = 5
_NAME = r"[A-Za-z]\w*"
_RESERVED = frozenset((*FUNCTIONS, "e", "i", "pi"))
_NUMBERED = re.compile(r"_\{?[\d,]+\}?$")


def page_scope(scope: Scope, lines: list[str], variable: str) -> Scope:
    """Knows the names that the page brought in, so that its lines read back as they were read."""
    text = "\n".join(lines)
    functions = re.findall(rf"\b({_NAME})\({re.escape(variable)}\)", text)
    entries = {name: Declaration(name) for name in re.findall(rf"(?m)^({_NAME}) = ", text)}
    entries |= {name: Declaration(name, kind=Kind.FUNCTION, of=(variable,)) for name in functions}
    return scope.extended(
        [entry for name, entry in entries.items() if not (scope.knows(name) or name in _RESERVED)]
    )


def ends_of(tree: Node) -> Node:
    """`y = c`, from the chain `y = a = c`."""
    if isinstance(tree, Relation) and len(tree.operands) > 2 and {*tree.operators} <= {"=", "~"}:
        return Relation((tree.operands[0], tree.operands[-1]), ("=",))
    return tree


def spelt_out(lines: list[Node], glossary: Glossary, definitions: list[Node]) -> list[Node]:
    """With the student's own names, such as `m` for a group of symbols, written out."""
    with suppress(Undecidable), allowance(apart=True):
        for line in definitions:
            if found := glossary.definition(line):
                glossary.define(*found)
        return [glossary.expanded(line) for line in lines]
    return lines


def solutions(spellings: list[list[Node]], unknown: Node) -> Iterator[Node]:
    """The lines that give the unknown function, in each spelling of the page."""
    for lines in reversed(list(zip(*spellings, strict=True))):
        for line in lines:
            sides = line.children if isinstance(line, Relation) else ()
            is_plain = unknown in walk(line) and not contains(line, Derivative, Integral)
            if is_plain and not (len(sides) == 2 and sides[0] == sides[1]):
                yield line
    yield from (lines[-1] for lines in spellings if lines and not is_statement(lines[-1]))


def without_root_numbers(tree: Node, names: frozenset[str]) -> Node:
    """`x` for the `x_1` and `x_2` that name its roots."""
    stems = {name: _NUMBERED.sub("", name) for name in free_symbols(tree) - names}
    return substitute(tree, {n: Symbol(stem) for n, stem in stems.items() if stem in names})


def gathered(lines: list[Node], *, as_values: bool) -> Iterator[Node]:
    """A result that is spread over several lines: some of the roots, or each unknown's value."""
    found = list(dict.fromkeys(pair for line in reversed(lines) for pair in _assignments(line)))
    latest = dict(reversed(found[:_MOST_ROOTS]))
    for size in range(len(latest), 1, -1) if not as_values else ():
        for names in combinations(latest, size):
            yield joined("and", [Relation((name, latest[name]), ("=",)) for name in names])
    for size in range(_MOST_ROOTS, 0, -1):
        for pairs in combinations(found[:_MOST_ROOTS], size):
            values = tuple(value for _, value in pairs)
            if as_values:
                yield Group(Shape.SET, values) if size > 1 else values[0]
            elif len({name for name, _ in pairs}) == 1:
                yield joined("or", [Relation(pair, ("=",)) for pair in pairs])


def _assignments(line: Node) -> Iterator[tuple[Node, Node]]:
    if isinstance(line, Logic | Group):
        yield from (pair for part in line.children for pair in _assignments(part))
    elif isinstance(line := ends_of(line), Relation) and line.operators in (("=",), ("~",)):
        name, value = line.operands
        if isinstance(name, Symbol) and name not in walk(value):
            yield from ((name, option) for option in both_signs(value))
