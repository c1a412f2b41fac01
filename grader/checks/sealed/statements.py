"""Equations and inequalities, as digests of where they hold along each symbol in turn."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from flint import arb

from grader.algebra.balls import Undefined, precision
from grader.algebra.calculus import DIFFERENTIAL_PREFIX, name_and_orders, worked_out
from grader.algebra.evaluate import holds
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, Result, different
from grader.algebra.point import Point
from grader.algebra.space import WHOLE_KINDS, Space
from grader.algebra.statements import NotAStatement, plain_statement
from grader.algebra.work import Undecidable, allowance
from grader.algebra.zeros import Line, between
from grader.checks.sealed.digests import Digests, Writer, cells
from grader.checks.sealed.seal import Unsealable
from grader.checks.sealed.values import definite, fine_cells
from grader.syntax.tree import Apply, Binder, Logic, Node, Symbol, free_symbols, rewrite, walk

_BITS = 384
_CELL_BITS = 100
_STARTS = 12
#: More changes than this along a scanned line suggest a periodic equation, which has no last one.
_MOST_SCANNED = 6
_WITHIN_A_SCAN = "modest"
_OTHER_SOLUTIONS = "It does not have the same solutions as the right answer."


@dataclass(frozen=True, slots=True)
class _Course:
    """Where a statement holds along one line."""

    text: str
    changes: tuple[arb, ...]
    #: Whether no change can have been missed.
    complete: bool


class _Statement:
    """`T(r)`, `T'(r)` and `T(R)` are separate unknowns, as in a differential equation."""

    def __init__(self, tree: Node, points: list[Point], space: Space) -> None:
        self.space, self.first = space, points[0]
        self.held: set[str] = set()
        self.formula = Formula(rewrite(worked_out(plain_statement(tree)), self._unknown))
        names = self.formula.symbols - self.held
        self.names = sorted(name for name in names if not name.startswith(DIFFERENTIAL_PREFIX))
        self.starts = points[:_STARTS]
        #: Points of every scale, and beside the reference's corners.
        self.outlying = points[_STARTS:] if len(self.formula.symbols) > 1 else []

    def _unknown(self, node: Node) -> Node | None:
        if not isinstance(node, Apply):
            return node if isinstance(node, Binder) else None
        name, orders = name_and_orders(node)
        self.held |= free_symbols(node) if any(orders) else set()
        places = [(fine_cells(definite(arg), self.first, 60) or ["?"])[0] for arg in node.args]
        return Symbol(f"#{name} {orders} {' '.join(places)}")

    def course(self, name: str, start: Point, bounded: bool) -> _Course | None:
        point = start.moved({}, snap=True)
        line = Line(name, point).add_all(self.formula.edges)
        try:
            ends = self.space.bounds(name, point) if bounded else (arb.neg_inf(), arb.pos_inf())
        except Undefined:
            return None
        line.places += [end for end in ends if end.is_finite()]
        places = [at for at in line.sorted_places() if not (at < ends[0] or at > ends[1])]

        def truth(at: arb) -> bool | None:
            moved = point.moved({name: at})
            is_allowed = not bounded or self.space.allows(moved, (name,))
            return holds(self.formula.tree, moved) if is_allowed else None

        gaps = [truth(at) for at in between(places)]
        words, changes = [str(next((gap for gap in gaps if gap is not None), None))], []
        for before, at, after in zip(gaps, places, gaps[1:], strict=False):
            around = (before, truth(at), after)
            if len({each for each in around if each is not None}) > 1:
                if not (found := cells(at, _CELL_BITS, _BITS // 2)):
                    return None
                words.append(f"{found[0]} {around}")
                changes.append(at)
        return _Course("; ".join(words), tuple(changes), line.complete)

    def courses(self, name: str, bounded: bool) -> Iterator[tuple[str, _Course]]:
        for start in self.starts[: _STARTS if len(self.formula.symbols) > 1 else 1]:
            if course := self.course(name, start, bounded):
                yield str(start.index), course
        # To divide by a symbol loses the solutions where it is zero.
        for other in (other for other in self.names if other != name and other[0] != "#"):
            start = self.first.moved({other: arb(0)})
            course = (
                self.course(name, start, bounded) if self.space.allows(start, (other,)) else None
            )
            if course and course.complete:
                yield f"{other} = 0", course


def add_statement(
    writer: Writer, label: str, tree: Node, points: list[Point], space: Space
) -> None:
    with precision(_BITS):
        try:
            statement = _Statement(tree, points, space)
        except NotAStatement:
            raise Unsealable("its reference relates things that are not numbers") from None
        formula = statement.formula
        is_whole = any(space.kind(name) in WHOLE_KINDS for name in statement.names)
        if formula.is_complex or formula.is_estimated or points[0].complex:
            raise Unsealable("a relation with complex numbers or integrals has no digest")
        is_joint = any(isinstance(node, Logic) for node in walk(formula.tree))
        if is_joint and len(statement.names) > 1:
            raise Unsealable(
                "an unsolved system in several unknowns has no one set of values to digest"
            )
        bounded, lines = _telling_lines(statement, is_whole)
        with suppress(Undecidable), allowance(apart=True):
            for name, start in _outlying_lines(statement, sorted(lines)):
                if (course := statement.course(name, start, bounded)) and course.complete:
                    lines[name].append((str(start.index), course))
                    sizes = (*course.changes, *(start[each] for each in lines))
                    if all(1e-3 < abs(size) < 1e3 for size in sizes):
                        writer.add(label, name, start.index, _WITHIN_A_SCAN)
    writer.add(label, "bounded", bounded)
    for name in statement.held.union(statement.names):
        writer.add(label, "along" if name in lines else "not along", name)
    writer.add(label, "lines", len(lines))
    for name, courses in lines.items():
        for index, course in courses:
            writer.add(label, name, index)
            writer.add(label, name, index, course.text, unlocks=bool(course.changes))


def _outlying_lines(statement: _Statement, names: list[str]) -> Iterator[tuple[str, Point]]:
    """Where there are many symbols, they take turns."""
    for start in statement.outlying:
        for turn in range(2 if len(names) == 2 else 1):
            yield names[(start.index + turn) % len(names)], start


def _telling_lines(
    statement: _Statement, is_whole: bool
) -> tuple[bool, dict[str, list[tuple[str, _Course]]]]:
    """Lines on which it changes, by the surest means that finds any."""
    for bounded, scanned in ((True, False), (True, True), (False, False)):
        lines = {
            name: courses
            for name in statement.names
            if statement.space.kind(name) not in WHOLE_KINDS
            and (courses := list(statement.courses(name, bounded)))
            and all(
                course.complete or (scanned and len(course.changes) <= _MOST_SCANNED)
                for _, course in courses
            )
        }
        lines = {name: own for name, own in lines.items() if any(c.changes for _, c in own)}
        if lines:
            return bounded, lines
    kind = "whole-number solutions" if is_whole else "solutions"
    raise Unsealable(f"its {kind} cannot be listed along any one symbol")


def match_statement(
    digests: Digests, label: str, tree: Node, points: list[Point], space: Space
) -> Outcome:
    with precision(_BITS):
        statement = _Statement(tree, points, space)
        bounded = digests.has(label, "bounded", True)
        along = [
            name for name in sorted(statement.formula.symbols) if digests.has(label, "along", name)
        ]
        if len(along) != digests.count(label, "lines"):
            return different(_OTHER_SOLUTIONS)
        agreed = doubted = 0
        for name in along:
            for index, course in statement.courses(name, bounded):
                if digests.has(label, name, index):
                    if digests.has(label, name, index, course.text):
                        agreed += bool(course.changes)
                    elif course.complete or course.changes:
                        return different(_OTHER_SOLUTIONS)
                    else:
                        doubted += 1  # A scan can miss a root.
        for name, start in _outlying_lines(statement, along):
            fact = (label, name, start.index)
            far = statement.course(name, start, bounded) if digests.has(*fact) else None
            if far and not digests.has(*fact, far.text):
                if far.complete:
                    return different(_OTHER_SOLUTIONS)
                doubted += digests.has(*fact, _WITHIN_A_SCAN)
        outcome = Outcome(Result.EQUAL) if agreed and not doubted else UNDECIDED
        for name in sorted({*statement.names} - {*along}):
            if _adds_solutions(statement, name, along[0], digests.has(label, "not along", name)):
                return different(_OTHER_SOLUTIONS)
        return outcome


def _adds_solutions(statement: _Statement, name: str, along: str, is_used: bool) -> bool:
    """A factor such as `(n - 1)` makes an equation hold at n = 1, whatever the other symbols."""
    if statement.space.kind(name) in WHOLE_KINDS:
        return False
    start = statement.starts[0]
    course = statement.course(name, start, bounded=True)
    moves = [{name: at, along: start[along] * 1.0625} for at in course.changes] if course else []
    truths = (holds(statement.formula.tree, start.moved(move, snap=True)) for move in moves)
    is_equation = all(getattr(n, "operators", ("=",)) == ("=",) for n in statement.formula.special)
    return any(truths) if is_equation else bool(moves) and not is_used
