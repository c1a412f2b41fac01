"""Questions about equations and inequalities that have no derivative of an unknown in them."""

from grader.algebra.solution_sets import compare_statements
from grader.algebra.space import Space
from grader.algebra.statements import NEVER, plain_statement
from grader.algebra.work import Undecidable
from grader.checks.working.claims import equation_sides
from grader.syntax.tree import Logic, Node, Relation, Symbol, free_symbols, walk

Solution = dict[str, Node]


def joined(word: str, parts: list[Node]) -> Node:
    return Logic(word, tuple(parts)) if len(parts) > 1 else parts[0]


def parts_of(statement: Node, word: str) -> tuple[Node, ...]:
    return (
        statement.args if isinstance(statement, Logic) and statement.name == word else (statement,)
    )


def is_equivalent(first: Node, second: Node, space: Space) -> bool:
    outcome = compare_statements(first, second, space)
    if not outcome.equal and not outcome.different:
        raise Undecidable
    return outcome.equal


def implies(premise: Node, conclusion: Node, space: Space) -> bool:
    premise, conclusion = plain_statement(premise), plain_statement(conclusion)
    return is_equivalent(premise, Logic("and", (premise, conclusion)), space)


def has_solutions(statement: Node, space: Space) -> bool:
    return compare_statements(statement, NEVER, space).different


def has_inequality(statement: Node) -> bool:
    relations = (node for node in walk(plain_statement(statement)) if isinstance(node, Relation))
    return any(relation.operators != ("=",) for relation in relations)


def solutions_in(statement: Node, unknowns: frozenset[str] | None = None) -> list[Solution] | None:
    """Those of `x = 1 or x = 2` or of `x = 1 and y = 2`; None unless it is written so."""
    found = []
    for option in parts_of(plain_statement(statement), "or"):
        solution: Solution = {}
        for part in parts_of(option, "and"):
            if (given := _assignment(part, unknowns)) is None:
                return None
            solution[given[0]] = given[1]
        found.append(solution)
    names = frozenset().union(*found) | (unknowns or frozenset())
    is_solved = not any(free_symbols(value) & names for each in found for value in each.values())
    return found if is_solved else None


def _assignment(part: Node, unknowns: frozenset[str] | None) -> tuple[str, Node] | None:
    sides = equation_sides(part)
    for name, value in (sides, sides[::-1]) if sides else ():
        if isinstance(name, Symbol) and (unknowns is None or name.name in unknowns):
            return name.name, value
    return None


def is_solved(statement: Node, unknowns: frozenset[str]) -> bool:
    """Whether an unknown stands alone on one side of each comparison, and not on the other."""
    relations = (node for node in walk(plain_statement(statement)) if isinstance(node, Relation))
    return all(
        any(
            isinstance(side, Symbol) and side.name in unknowns - free_symbols(other)
            for side, other in (relation.operands, relation.operands[::-1])
        )
        for relation in relations
    )
