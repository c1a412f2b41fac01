"""Compares answers of any shape: values, sets, lists, matrices, intervals and statements."""

from functools import reduce

from grader.algebra.build import total
from grader.algebra.equality import Margin, compare_values
from grader.algebra.exact import rational_value
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, all_equal, different
from grader.algebra.solution_sets import compare_statements
from grader.algebra.space import Space
from grader.algebra.statements import NEVER, NotAStatement, both_signs, is_system, membership
from grader.algebra.work import Undecidable, spend
from grader.syntax.tree import (
    Add,
    Apply,
    Derivative,
    Div,
    Group,
    Mul,
    Neg,
    Node,
    Number,
    PlusMinus,
    Pow,
    Relation,
    Shape,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    map_children,
    ungrouped,
    with_children,
)

_SETS = (Shape.SET, Shape.BARE)
_SEQUENCES = (Shape.LIST, Shape.TUPLE, Shape.LEFT_OPEN, Shape.RIGHT_OPEN)
_COMBINED = (Shape.UNION, Shape.INTERSECTION, Shape.WITHOUT, Shape.WHERE)
_ELEMENT = Symbol("element")


def spelt_out(node: Node) -> Node:
    """With `±` as a set of two, and arithmetic on matrices done entry by entry."""
    if is_system(node) or not contains(node, Group, PlusMinus):
        return node
    if isinstance(node, Group) and node.shape in _SETS:
        items = [item for entry in node.items for item in _options(entry)]
        return Group(node.shape, tuple(items))
    options = _options(node)
    return options[0] if len(options) == 1 else Group(Shape.SET, tuple(options))


def _options(node: Node) -> list[Node]:
    if is_statement(node) or (isinstance(node, Group) and node.shape in _SETS):
        return [spelt_out(node)]
    return [_entrywise(option) for option in both_signs(node)]


def _entrywise(node: Node) -> Node:
    spend(1)
    if is_statement(node):
        return node
    node = map_children(node, _entrywise)
    arrays = [child for child in node.children if isinstance(child, Group)]
    if not arrays or isinstance(node, Group):
        return node
    if isinstance(node, Mul):
        return reduce(_times, node.factors)
    if isinstance(node, Pow) and (count := rational_value(node.exponent)) in range(1, 9):
        return reduce(_times, [node.base] * int(count or 1))
    if isinstance(node, Neg) or (isinstance(node, Div) and node.bottom not in arrays):
        entries = (with_children(node, (item, *node.children[1:])) for item in arrays[0].items)
        return Group(arrays[0].shape, tuple(map(_entrywise, entries)))
    same_size = len({(array.shape, len(array.items)) for array in arrays}) == 1
    if isinstance(node, Add) and len(arrays) == len(node.terms) and same_size:
        columns = zip(*(array.items for array in arrays), strict=True)
        return Group(arrays[0].shape, tuple(_entrywise(Add(column)) for column in columns))
    raise Undecidable


def _times(left: Node, right: Node) -> Node:
    spend(10)
    if not isinstance(left, Group):
        if not isinstance(right, Group):
            return Mul((left, right))
        return Group(right.shape, tuple(_times(left, item) for item in right.items))
    if not isinstance(right, Group):
        return _times(right, left)
    rows, others = ([row.children for row in side.items] for side in (left, right))
    is_matrix = all(isinstance(row, Group) for row in (*left.items, *right.items))
    if not is_matrix or {len(row) for row in rows} != {len(others)} or len({*map(len, others)}) > 1:
        raise Undecidable
    entries = (
        tuple(total(map(_times, row, column)) for column in zip(*others, strict=True))
        for row in rows
    )
    return Group(Shape.LIST, tuple(Group(Shape.LIST, row) for row in entries))


def kind_of(node: Node) -> str:
    """What to call it in a message."""
    if is_system(node):
        is_equation = isinstance(node, Relation) and set(node.operators) == {"="}
        return "an equation" if is_equation else "an equation or inequality"
    if not isinstance(node, Group):
        return "a single value"
    if node.shape in _SETS:
        return "a set of values"
    if (
        node.items
        and all(isinstance(item, Group) for item in node.items)
        and node.shape is Shape.LIST
    ):
        return "a matrix"
    if node.shape in (Shape.LIST, Shape.TUPLE):
        name = "a list in [ ]" if node.shape is Shape.LIST else "a tuple in ( )"
        return name + " or an interval" * (len(node.items) == 2)
    return "an interval or a set"


class Comparer:
    """Both trees must be spelt out."""

    def __init__(self, space: Space, margin: Margin | None = None) -> None:
        self.space, self.margin = space, margin

    def compare(self, reference: Node, answer: Node) -> Outcome:
        # Brackets around one value only group it, but those of a one-row matrix do not.
        inner = ungrouped(reference), ungrouped(answer)
        return self.parts(*(inner if not any(map(_is_group, inner)) else (reference, answer)))

    def parts(self, reference: Node, answer: Node) -> Outcome:
        spend(20)
        if is_system(reference) or is_system(answer):
            return self.statements(reference, answer)
        if not isinstance(reference, Group) and not isinstance(answer, Group):
            return compare_values(Formula(reference), Formula(answer), self.space, self.margin)
        if not (isinstance(reference, Group) and isinstance(answer, Group)):
            return _wrong_kind(reference, answer)
        if reference.shape in _SETS and answer.shape in _SETS:
            return self.sets(reference.items, answer.items)
        if reference.shape is answer.shape and reference.shape in _SEQUENCES:
            if len(reference.items) != len(answer.items):
                return different("It has the wrong number of entries.")
            return all_equal(list(map(self.parts, reference.items, answer.items)))
        return self.regions(reference, answer)

    def statements(self, reference: Node, answer: Node) -> Outcome:
        reference, answer = _as_system(reference, answer), _as_system(answer, reference)
        if not (is_system(reference) and is_system(answer)):
            return _wrong_kind(reference, answer)
        sides = solved_sides(reference, answer)
        if sides and (self.margin or any(map(_is_group, sides))):
            return self.compare(*map(spelt_out, sides))
        try:
            outcome = compare_statements(reference, answer, self.space)
        except NotAStatement:
            return Outcome(Result.EQUAL, proved=True) if reference == answer else UNDECIDED
        lists = reference.children, answer.children
        if not outcome.equal and self.margin and not isinstance(reference, Relation):
            same_word = getattr(reference, "name", "") == getattr(answer, "name", "")
            if same_word and type(reference) is type(answer) and self.sets(*lists).equal:
                return Outcome(Result.EQUAL)
        return outcome

    def sets(self, reference: tuple[Node, ...], answer: tuple[Node, ...]) -> Outcome:
        table = [[self.parts(wanted, given) for given in answer] for wanted in reference]
        columns = [[row[place] for row in table] for place in range(len(answer))]
        missing = all_equal([_best(row, "A value is missing.") for row in table])
        extra = all_equal([_best(column, "A value does not belong.") for column in columns])
        outcome = all_equal([extra, missing])
        if outcome.different and self.same_at_each_point(reference, answer):
            return Outcome(Result.EQUAL)
        return outcome

    def same_at_each_point(self, reference: tuple[Node, ...], answer: tuple[Node, ...]) -> bool:
        """`±|x|` is `±x`, though neither of its values is: their sums of powers agree."""
        items = (*reference, *answer)
        is_plain = not any(_is_group(item) or is_statement(item) for item in items)
        if self.margin or not is_plain or not 2 <= len(reference) == len(answer) <= 4:
            return False
        return any(map(free_symbols, items)) and all(
            self.parts(
                *(total(Pow(x, Number(str(n))) for x in side) for side in (reference, answer))
            ).equal
            for n in range(1, len(reference) + 1)
        )

    def regions(self, reference: Group, answer: Group) -> Outcome:
        sides = (reference, answer)
        is_region = any(side.shape in _COMBINED for side in sides) or all(
            side.shape in _SEQUENCES and len(side.items) == 2 for side in sides
        )
        if not is_region:
            return _wrong_kind(reference, answer)
        try:
            first, second = (membership(_ELEMENT, side) for side in sides)
            outcome = compare_statements(first, second, self.space)
        except NotAStatement:
            return _wrong_kind(reference, answer)
        if outcome.different:
            return different("It does not hold the right values. Check its ends and brackets.")
        # As intervals (3, 1) and [5, 2] are both empty, but they are surely a tuple and a list.
        is_pair = all(side.shape in _SEQUENCES for side in sides)
        ends = (
            all_equal(list(map(self.parts, reference.items, answer.items))) if is_pair else outcome
        )
        has_points = not is_pair or compare_statements(first, NEVER, self.space).different
        return ends if has_points else _wrong_kind(reference, answer)


def solved_sides(reference: Node, answer: Node) -> tuple[Node, Node] | None:
    """The other sides of two equations that both give the same thing, such as `y`."""
    if not all(
        isinstance(s, Relation) and s.operators in (("=",), ("~",)) for s in (reference, answer)
    ):
        return None
    for name, wanted in (reference.children, reference.children[::-1]):
        for other, given in (answer.children, answer.children[::-1]):
            if name == other and isinstance(name, Symbol | Apply | Derivative):
                return wanted, given
    return None


def _is_group(node: Node) -> bool:
    return isinstance(node, Group)


def _as_system(node: Node, other: Node) -> Node:
    """Beside a system, `{x = 1, y = 2}` is one too."""
    is_braced = isinstance(node, Group) and node.shape is Shape.SET and node.items
    if is_braced and is_system(other) and all(map(is_statement, node.children)):
        return Group(Shape.BARE, node.children)
    return node


def _best(outcomes: list[Outcome], note: str) -> Outcome:
    for result in (Result.EQUAL, Result.UNDECIDED):
        for outcome in outcomes:
            if outcome.result is result:
                return outcome
    return different(note)


def _wrong_kind(reference: Node, answer: Node) -> Outcome:
    wanted, given = kind_of(reference), kind_of(answer)
    return different(f"This is {given}, but {wanted} is asked for." * (wanted != given))
