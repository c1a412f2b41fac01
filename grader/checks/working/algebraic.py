"""Follows a page of algebra: chains of equal expressions, and equations that are solved."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from grader.algebra.build import substitute, total
from grader.algebra.calculus import differentiate, worked_out
from grader.algebra.equality import Margin
from grader.algebra.statements import NotAStatement, is_system, plain_statement
from grader.algebra.structures import Comparer, spelt_out
from grader.algebra.work import Undecidable
from grader.checks.chains import is_chain
from grader.checks.values import is_value
from grader.checks.working.asides import is_afterthought
from grader.checks.working.claims import (
    CARRIED,
    DOUBT,
    HOLDS,
    REMARK,
    Claim,
    Entry,
    Ruling,
    Truth,
    equation,
    equation_sides,
    slack_of,
    unexplained,
)
from grader.checks.working.course import Ahead, Course, Reach, Task
from grader.checks.working.further_letters import FurtherLetters
from grader.checks.working.gaps import gap_of
from grader.checks.working.glossary import Glossary, has_open_integral, introduces, names_in
from grader.checks.working.solving import Solving
from grader.checks.working.statements import has_inequality, is_equivalent, is_solved
from grader.checks.working.unknowns import as_statement, unknowns_of, variable_of, with_root_names
from grader.syntax.tree import (
    ZERO,
    Apply,
    Derivative,
    Differential,
    Group,
    Integral,
    Limit,
    Node,
    Product,
    Shape,
    Subs,
    Sum,
    Symbol,
    contains,
    free_symbols,
    is_statement,
    rewrite,
)

_NOT_EQUAL = Ruling(Truth.FALSE, "It is not equal to what comes before it.")
_UNFINISHED = (Integral, Derivative, Limit, Sum, Product, Subs)


@dataclass(frozen=True, slots=True)
class _Seen:
    entry: Entry
    #: The claim with the student's own names spelt out.
    tree: Node
    is_about_unknowns: bool


class Algebraic(Course):
    def __init__(self, task: Task, ahead: Ahead) -> None:
        super().__init__(task, ahead)
        trees = [tree for _, tree in ahead()]
        self.variable = variable_of(task, trees)
        self.unknowns = unknowns_of(task, trees)
        self.sought = self.unknowns
        taken = task.given | self.unknowns | ({self.variable} if self.variable else set())
        self.glossary = Glossary(task.scope, taken, self.variable)
        self.letters = FurtherLetters(self, trees)
        self.solving = None
        if self.unknowns:
            truths = [as_statement(tree, self.unknowns) for tree in task.references]
            self.solving = Solving(truths, self.unknowns, task.space, self._statements_ahead)
            self.solving.whole += [task.equation] if task.equation else []
        self.has_equations = any(map(is_system, trees))
        #: The letters of a formula that the page opens with, which are the question's own.
        self.opening = frozenset() if not trees or is_system(trees[0]) else names_in(trees[0])
        self.has_answer = False
        self.seen: list[_Seen] = []
        self.slack = task.slack
        #: Each wrong value, with what it was said to equal.
        self.swaps: dict[Node, Node] = {}

    def spelt(self, tree: Node) -> Node:
        return self.glossary.expanded(self.letters.with_rates_named(self._with_root_names(tree)))

    def _with_root_names(self, tree: Node) -> Node:
        """Those of the unknowns, and of a `t = 3^x` that stands in for one."""
        meanings = self.glossary.meanings.items()
        stand_ins = {name for name, meaning in meanings if free_symbols(meaning) & self.unknowns}
        return with_root_names(tree, self.unknowns | stand_ins, self.task.given)

    def _statements_ahead(self) -> Iterator[Node]:
        for _, tree in self.ahead():
            if is_chain(tree):
                tree = equation(tree.children[0], tree.children[-1])
            if is_system(tree) and free_symbols(spelt := self.spelt(tree)) & self.unknowns:
                with suppress(NotAStatement):
                    yield plain_statement(spelt)

    def is_equal(self, left: Node, right: Node) -> bool:
        if self.variable and (has_open_integral(left) or has_open_integral(right)):
            left, right = gap_of(left, right, self.variable), ZERO
        sides = spelt_out(left), spelt_out(right)
        outcome = Comparer(self.task.space).compare(*sides)
        if outcome.different and self.slack:
            outcome = Comparer(self.task.space, Margin(relative=self.slack)).compare(*sides)
        if not outcome.equal and not outcome.different:
            raise Undecidable
        return outcome.equal

    def test(self, claim: Claim, *, keep: bool) -> Ruling:
        self.slack = max(slack_of(claim.tree), self.task.slack)
        if not is_system(claim.tree):
            return self._test_bare(claim)
        found = self.glossary.definition(self._with_root_names(claim.tree))
        is_constant = found and self._is_constant(found[0]) and names_in(found[1])
        if found and not is_constant and not claim.previous:
            if keep:
                self.glossary.define(*found)
            return HOLDS
        if self.letters.is_implied(claim, keep):
            return HOLDS
        ruling = self.test_statement(claim, keep)
        if ruling.truth in (Truth.HOLDS, Truth.REMARK):
            return ruling
        if self._redefines(claim, keep):
            return HOLDS
        if self.letters.can_hold(claim, keep) or self._holds_at_answer(claim):
            return HOLDS
        return self._excused(claim, ruling) if ruling.truth is Truth.FALSE else ruling

    def _holds_at_answer(self, claim: Claim) -> bool:
        """A slope that is set to zero, where the answer is the place at which it is."""
        reference = self.task.references[0]
        if self.solving or not claim.sides or not self.variable or not is_value(reference):
            return False
        sides = [worked_out(self.spelt(side)) for side in claim.sides]
        if self.variable not in free_symbols(total(sides)) - free_symbols(reference):
            return False
        return self.is_equal(*(substitute(side, {self.variable: reference}) for side in sides))

    def strangers(self, names: frozenset[str]) -> frozenset[str]:
        unknown = names - self.glossary.taken - self.glossary.meanings.keys() - self.opening
        return frozenset(name for name in unknown if not self._is_constant(name))

    def is_finished(self) -> bool:
        return self.has_answer

    def restates_answer(self, claim: Claim) -> bool:
        return bool(claim.sides and names_in(claim.sides[0]) & self.unknowns)

    def _is_constant(self, name: str) -> bool:
        return bool(self.variable) and self.task.is_surely_constant(name)

    def _test_bare(self, claim: Claim) -> Ruling:
        if claim.piece.is_mention and not self._is_answer(claim.tree):
            return REMARK
        last = self.seen[-1] if self.seen else None
        follows = claim.piece.after_arrow or not self.has_equations
        if last and follows and not last.is_about_unknowns and not self._is_answer(claim.tree):
            is_chain = last.entry.ruling.truth is Truth.HOLDS
            head = last.tree.children[0] if is_statement(last.tree) else last.tree
            if not is_chain or not self.is_equal(head, self.spelt(claim.tree)):
                return _NOT_EQUAL
        return HOLDS

    def _is_answer(self, tree: Node) -> bool:
        if self.seen and not self.has_equations and not self.is_equal(self.seen[0].tree, tree):
            return False
        with suppress(Undecidable):
            return any(self.is_equal(true, self.spelt(tree)) for true in self.task.references)
        return False

    def test_statement(self, claim: Claim, keep: bool) -> Ruling:
        statement = self.spelt(claim.tree)
        sides = equation_sides(statement)
        if self.solving and free_symbols(statement) & self.unknowns:
            if sides and not contains(statement, Group) and self.is_equal(*sides):
                return HOLDS
            return self.solving.test(statement, claim, self.is_equal, keep)
        if sides and isinstance(sides[0], Differential) and self.letters.of(sides[0]):
            return REMARK  # The `dv = ...` of integrating by parts.
        if not sides:
            if keep and self.solving and has_inequality(statement):
                self.solving.hear(claim.piece, is_denial=True)
            return REMARK
        return HOLDS if self._agree(*sides) else _NOT_EQUAL

    def _agree(self, left: Node, right: Node) -> bool:
        """Equal, or equal but for a constant of integration."""
        if self.is_equal(left, right):
            return True
        constants = filter(self.task.is_surely_constant, free_symbols(total((left, right))))
        if not (self.variable and any(constants)):
            return False
        return self.is_equal(*(differentiate(worked_out(s), self.variable) for s in (left, right)))

    def _redefines(self, claim: Claim, keep: bool) -> bool:
        """A second `u = ...`, for another integral."""
        if not claim.sides or claim.previous or not isinstance(claim.sides[0], Symbol | Apply):
            return False
        name, meaning = claim.sides[0].name, claim.sides[1]
        if name not in self.glossary.meanings or name in names_in(meaning) or claim.piece.link:
            return False
        is_said = introduces(claim.piece.words) and bool(names_in(meaning))
        is_again = is_said or (name in ("u", "v") and self._is_by_parts())
        if is_again and keep:
            self.glossary.define(name, meaning)
        return is_again

    def _is_by_parts(self) -> bool:
        return any(contains(seen.tree, Integral) for seen in self.seen)

    def _excused(self, claim: Claim, ruling: Ruling) -> Ruling:
        """An equation that is false as an identity may be a datum, or a check that fails."""
        statement, strangers = self.spelt(claim.tree), self.letters.of(claim.tree)
        if self.solving and free_symbols(statement) & self.unknowns:
            if not strangers or self.letters.cancel(statement, strangers):
                return ruling
        elif self.solving and not free_symbols(statement) and self._is_checking(claim):
            self.solving.hear(claim.piece, is_denial=True)
            return REMARK
        elif strangers and not self.letters.are_shared(claim):
            return unexplained(strangers)
        elif (
            claim.previous
            or claim.piece.link
            or not free_symbols(statement)
            or (strangers and names_in(claim.tree.children[0]) & self.glossary.meanings.keys())
        ):
            return ruling
        elif (
            claim.sides
            and isinstance(claim.sides[0], Symbol)
            and claim.sides[0].name in self.glossary.taken - free_symbols(statement.children[1])
        ):
            return REMARK  # The x = 1 at which something is evaluated.
        elif (
            not strangers
            or contains(statement, *_UNFINISHED)
            or self._is_answer(statement.children[0])
        ):
            return ruling
        return unexplained(strangers) if strangers else DOUBT

    def _is_checking(self, claim: Claim) -> bool:
        assert self.solving
        lines = [line for _, line in self.solving.strays_offered()]
        return claim.piece.line in lines or (bool(lines) and bool(claim.piece.words))

    def blame(self, claim: Claim, ruling: Ruling) -> Ruling:
        statement = self.spelt(claim.tree)
        is_about_unknowns = self.solving and free_symbols(statement) & self.unknowns
        is_carried = False
        with suppress(Undecidable):
            is_carried = self._is_carried(claim, statement)
        if self.solving and is_about_unknowns and is_system(statement):
            self.solving.false.append(statement)
        elif claim.sides:
            self.swaps[claim.sides[1]] = claim.sides[0]
        return CARRIED if is_carried else ruling

    def _is_carried(self, claim: Claim, statement: Node) -> bool:
        false = [s for s in self.seen if s.entry.ruling.truth in (Truth.FALSE, Truth.CARRIED)]
        if not false:
            return False
        value = statement.children[-1] if claim.sides else statement
        before = self.spelt(claim.previous) if claim.previous else _last_member(false[-1].tree)
        are_values = not is_system(value) and not is_system(before)
        if are_values and (claim.previous or not self.solving) and self._agree(before, value):
            return claim.previous is None or self.seen[-1] is false[-1]
        mended = rewrite(claim.tree, self.swaps.get)
        if mended != claim.tree and self.test(replace(claim, tree=mended), keep=False) is HOLDS:
            return True
        if self.solving and is_system(statement) and free_symbols(statement) & self.unknowns:
            return self.solving.is_carried(statement)
        return False

    def note(self, entry: Entry) -> None:
        claim, solving = entry.claim, self.solving
        if entry.ruling.truth in (Truth.REMARK, Truth.DOUBT):
            return
        tree = self.spelt(claim.tree)
        is_about = bool(solving and is_system(tree) and free_symbols(tree) & self.unknowns)
        is_remark = slack_of(claim.tree) or (is_afterthought(claim.piece.words) and not is_about)
        if self.has_answer and entry.ruling.truth is Truth.HOLDS and is_remark:
            return
        self.seen.append(_Seen(entry, tree, is_about))
        if solving and is_about:
            if entry.ruling.truth is Truth.CARRIED or claim.previous:
                solving.values = [
                    v for v in solving.values if v[1] == claim.piece.line and not claim.previous
                ]
            solving.offer(tree, claim.piece)
            solving.hear(claim.piece)
        if entry.ruling.truth is Truth.HOLDS and not self.has_answer:
            self.has_answer = self._gives_answer(tree)

    def _gives_answer(self, tree: Node) -> bool:
        with suppress(Undecidable):
            if solving := self.solving:
                is_whole = solving.whole[-1:] == [tree] and is_solved(tree, self.unknowns)
                return is_whole and not solving.strays_offered()
            value, reference = _last_member(tree), self.task.references[0]
            is_done = is_value(value) and is_value(reference) and not contains(value, *_UNFINISHED)
            return is_done and self._agree(reference, value)
        return False

    def results(self) -> list[Node]:
        allowed = tuple(k for k in _UNFINISHED if any(contains(r, k) for r in self.task.references))
        banned = tuple(kind for kind in _UNFINISHED if kind not in allowed)
        found = [
            self._as_reference(tree) for tree in (self.solving.results() if self.solving else ())
        ]
        others = [seen for seen in self.seen if not seen.is_about_unknowns]
        if others:
            is_bare = not is_system(others[-1].tree)
            is_latest = not found or (is_bare and others[-1] is self.seen[-1])
            if is_latest and (is_bare or not self.solving):
                found = [_last_member(others[-1].tree), *found]
        return [tree for tree in found if not contains(tree, *banned)]

    def _as_reference(self, statement: Node) -> Node:
        """A statement about the unknown, as a value or a set where the reference is one."""
        if is_system(self.task.references[0]):
            return statement
        if has_inequality(statement):
            return Group(Shape.WHERE, (Symbol(min(self.unknowns)), statement))
        assert self.solving
        values = tuple(value for value, _ in self.solving.values)
        is_set = len(values) != 1 or isinstance(self.task.references[0], Group)
        return Group(Shape.SET, values) if is_set else values[0]

    def hesitation(self) -> str:
        if self.solving and (strays := self.solving.strays_offered()):
            is_rest_right = len(self.solving.values) - len(strays) == len(
                self.solving.solutions or ()
            )
            if is_rest_right and self.last_words_line >= min(line for _, line in strays):
                return "A value that is no solution may have been rejected in words."
        earlier = (_last_member(s.tree) for s in self.seen[:-1] if not s.is_about_unknowns)
        finished = [tree for tree in earlier if not contains(tree, *_UNFINISHED)]
        if self.has_equations and not self.solving and any(map(self._is_answer, finished[-8:])):
            return "The page goes on after the answer, so it is not clear which is meant."
        return ""

    def reaches(self, target: Claim) -> Reach:
        wanted = target.tree
        is_about = bool(is_system(wanted) and free_symbols(wanted) & self.unknowns)
        level = [
            s for s in self.seen if s.is_about_unknowns == is_about and self._is_level(s, wanted)
        ]
        truths = [seen.entry.ruling.truth for seen in level]
        values = self.solving.results()[:1] if self.solving and is_about else []
        if values and {*truths} == {Truth.HOLDS} and is_solved(wanted, self.unknowns):
            with suppress(Undecidable):
                if is_equivalent(wanted, values[0], self.task.space):
                    return "met"  # One root a line.
        for seen in level:
            with suppress(Undecidable):
                if seen.entry.ruling.truth is Truth.HOLDS and self._says(seen, wanted):
                    return "met"
        return "carried" if Truth.CARRIED in truths and Truth.FALSE not in truths else "missed"

    def _is_level(self, seen: _Seen, wanted: Node) -> bool:
        """The lines of such a page are equivalent, but the answer alone must not meet them all."""
        if seen.is_about_unknowns:
            return is_solved(seen.tree, self.unknowns) == is_solved(wanted, self.unknowns)
        value = _last_member(wanted)
        if contains(value, *_UNFINISHED):
            return contains(seen.tree, *_UNFINISHED)
        is_final = value in self.task.references
        return not contains(_last_member(seen.tree), *_UNFINISHED) and (
            is_final or is_system(seen.tree) or len(self.seen) > 1
        )

    def _says(self, seen: _Seen, wanted: Node) -> bool:
        if seen.is_about_unknowns:
            return is_equivalent(wanted, seen.tree, self.task.space)
        return self._agree(_last_member(wanted), _last_member(seen.tree))


def _last_member(tree: Node) -> Node:
    return sides[1] if (sides := equation_sides(tree)) else tree
