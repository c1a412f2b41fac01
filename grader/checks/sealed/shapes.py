"""Answers of any shape against digests: values, sets, lists, matrices, intervals and statements."""

from contextlib import suppress
from dataclasses import dataclass

from grader.algebra.build import total
from grader.algebra.equality import Margin
from grader.algebra.outcome import UNDECIDED, Outcome, Result, all_equal, different
from grader.algebra.point import Point
from grader.algebra.space import Space
from grader.algebra.statements import NotAStatement, is_system, membership, plain_statement
from grader.algebra.structures import kind_of
from grader.checks.sealed.digests import MOST_COUNTED, Digests, Writer
from grader.checks.sealed.seal import Unsealable
from grader.checks.sealed.statements import add_statement, match_statement
from grader.checks.sealed.values import add_near_value, add_value, match_near_value, match_value
from grader.checks.values import is_value
from grader.syntax.tree import (
    Group,
    Logic,
    Node,
    Number,
    Pow,
    Relation,
    Shape,
    Symbol,
    free_symbols,
    ungrouped,
)

_SETS = (Shape.SET, Shape.BARE)
_SEQUENCES = (Shape.LIST, Shape.TUPLE, Shape.LEFT_OPEN, Shape.RIGHT_OPEN)
_ELEMENT = Symbol("#element")
_MOST_SUMMED = 4
_ONE_MISSING = "It does not give a value for every unknown."


@dataclass(frozen=True, slots=True)
class Sampler:
    points: list[Point]
    space: Space


def _kind(node: Node) -> str:
    if is_system(node):
        return "statement"
    if not isinstance(node, Group):
        return "value"
    return (
        "set" if node.shape in _SETS else node.shape.name if node.shape in _SEQUENCES else "region"
    )


def _power_sums(node: Group) -> list[Node]:
    """`±|x|` is `±x`, though neither of its values is."""
    items = node.items
    if not (1 < len(items) <= _MOST_SUMMED and all(map(is_value, items))):
        return []
    return [total(Pow(x, Number(str(n + 1))) for x in items) for n in range(len(items))]


def add_shape(writer: Writer, label: str, node: Node, at: Sampler, margin: Margin | None) -> None:
    kind = _kind(node)
    writer.add(label, "kind", kind)
    if kind == "value":
        if margin:
            writer.add(label, "near")
            add_near_value(writer, label, node, at.points, margin)
        else:
            add_value(writer, label, node, at.points, at.space)
    elif kind in ("statement", "region"):
        _add_relation(writer, label, node, at, margin)
    else:
        assert isinstance(node, Group)
        _add_group(writer, label, node, at, margin)


def _add_relation(
    writer: Writer, label: str, node: Node, at: Sampler, margin: Margin | None
) -> None:
    if values := _assigned(node):
        writer.add(label, "assigns", len(values))
        for name, value in values.items():
            add_shape(writer, f"{label}.{name}=", value, at, margin)
        return
    if margin:
        if not (isinstance(node, Relation) and (sides := _solved(node))):
            raise Unsealable("a tolerance on a relation has no digest")
        writer.add(label, "solved")
        writer.add(label, "for", sides[0])
        add_shape(writer, f"{label}=", sides[1], at, margin)
        return
    statement = node if is_system(node) else membership(_ELEMENT, node)
    add_statement(writer, label, statement, at.points, at.space)


def _solved(node: Node) -> tuple[str, Node] | None:
    if isinstance(node, Relation) and node.operators in (("=",), ("~",)):
        for name, other in (node.operands, node.operands[::-1]):
            if isinstance(name, Symbol):
                return name.name, other
    return None


def _assigned(node: Node) -> dict[str, Node]:
    """The value of each unknown in a solved system, such as `x = 1 and y = 2`."""
    try:
        system = plain_statement(node)
    except NotAStatement:
        return {}
    links = system.args if isinstance(system, Logic) and system.name == "and" else ()
    values = dict(filter(None, map(_solved, links)))
    is_open = any(free_symbols(value) & values.keys() for value in values.values())
    return {} if is_open or len(values) < len(links) else values


def _add_group(writer: Writer, label: str, node: Group, at: Sampler, margin: Margin | None) -> None:
    if len(node.items) >= MOST_COUNTED:
        raise Unsealable(f"it has {MOST_COUNTED} entries or more")
    writer.add(label, "size", len(node.items))
    for place, item in enumerate(node.items):
        add_shape(writer, f"{label}.{place}", item, at, margin)
    with suppress(Unsealable, NotAStatement):
        if node.shape in _SETS:
            for place, tree in enumerate(() if margin else _power_sums(node)):
                add_value(writer, f"{label}+{place}", tree, at.points, at.space)
        elif "." not in label and all(map(is_value, node.items)) and not margin:
            add_statement(writer, label, membership(_ELEMENT, node), at.points, at.space)


def match_shape(digests: Digests, label: str, node: Node, at: Sampler) -> Outcome:
    if digests.has(label, "kind", "value") and "." not in label:
        node = ungrouped(node)
    kind = _kind(node)
    if "region" in (kind, "region" * digests.has(label, "kind", "region")):
        return _match_region(digests, label, node, at)
    if not digests.has(label, "kind", kind):
        return different(f"This is {kind_of(node)}, and another kind of answer is asked for.")
    if kind == "statement":
        return _match_relation(digests, label, node, at)
    if not isinstance(node, Group):
        if digests.has(label, "near"):
            return match_near_value(digests, label, node, at.points)
        return match_value(digests, label, node, at.points, at.space)
    names = [f"{label}.{place}" for place in range(digests.count(label, "size") or 0)]
    if kind == "set":
        return _match_set(digests, label, names, node, at)
    if len(names) != len(node.items):
        return different("It has the wrong number of entries.")
    pairs = zip(names, node.items, strict=True)
    return all_equal([match_shape(digests, name, item, at) for name, item in pairs])


def _match_relation(digests: Digests, label: str, node: Node, at: Sampler) -> Outcome:
    if (count := digests.count(label, "assigns")) is not None:
        if not (values := _assigned(node)):
            return different(_ONE_MISSING) if _solved(node) else UNDECIDED
        names = {f"{label}.{name}=": value for name, value in values.items()}
        if not all(digests.has(name, "kind", "value") for name in names):
            return UNDECIDED  # It may be solved for other symbols.
        outcomes = [match_shape(digests, name, value, at) for name, value in names.items()]
        return all_equal(outcomes) if len(values) == count else different(_ONE_MISSING)
    if not digests.has(label, "solved"):
        return match_statement(digests, label, node, at.points, at.space)
    sides = _solved(node)
    if sides and digests.has(label, "for", sides[0]):
        return match_shape(digests, f"{label}=", sides[1], at)
    return UNDECIDED


def _match_region(digests: Digests, label: str, node: Node, at: Sampler) -> Outcome:
    wrong = different("It does not hold the right values. Check its ends and brackets.")
    if digests.has(label, "kind", "statement") or digests.count(label, "lines") is None:
        return UNDECIDED if digests.has(label, "kind", "set") else wrong
    try:
        outcome = match_statement(digests, label, membership(_ELEMENT, node), at.points, at.space)
    except NotAStatement:
        return wrong
    return wrong if outcome.different else outcome


def _match_set(digests: Digests, label: str, names: list[str], node: Group, at: Sampler) -> Outcome:
    table = [[match_shape(digests, name, item, at) for item in node.items] for name in names]
    columns = [[row[place] for row in table] for place in range(len(node.items))]
    extra = [_best(column, "A value does not belong.") for column in columns]
    outcome = all_equal(extra + [_best(row, "A value is missing.") for row in table])
    sums = _power_sums(node) if outcome.different and len(names) == len(node.items) else []
    if sums and all(
        match_value(digests, f"{label}+{place}", tree, at.points, at.space).equal
        for place, tree in enumerate(sums)
    ):
        return Outcome(Result.EQUAL)
    return outcome


def _best(outcomes: list[Outcome], note: str) -> Outcome:
    return min((o for o in outcomes if not o.different), key=_rank, default=different(note))


def _rank(outcome: Outcome) -> int:
    return outcome.result.value
