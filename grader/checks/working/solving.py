"""Follows the steps that solve an equation, a system or an inequality."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby

from grader.algebra.build import substitute
from grader.algebra.space import Space
from grader.algebra.statements import plain_statement
from grader.algebra.work import Undecidable
from grader.checks.working.claims import DOUBT, HOLDS, REMARK, Claim, Ruling, Truth, equation
from grader.checks.working.page import Piece
from grader.checks.working.statements import (
    Solution,
    has_inequality,
    has_solutions,
    implies,
    is_equivalent,
    is_solved,
    joined,
    parts_of,
    solutions_in,
)
from grader.syntax.tree import Logic, Node, Relation, Symbol, free_symbols

_REJECTS = re.compile(
    r"\b(reject|extraneous|spurious|discard|exclu|impossib|invalid|fail|false|no\b|not\b|cannot"
    r"|can't|doesn|isn|ignor|unphysical|entfällt|keine|nicht|rejet|descart|rechaz|не\b|посторон)|舍"
)
_SUPPOSES = re.compile(r"\b(case|if|when|for|suppose|assum\w*|test\w*|fall|cas|caso|si|если)\b")
_DIFFERENT = Ruling(Truth.FALSE, "It does not have the same solutions as the step before.")
_LOSES = Ruling(Truth.FALSE, "It loses a solution.", is_complete=True)
_GAINS = Ruling(Truth.FALSE, "It allows values that are not solutions.")
_MOST_PREMISES = 4


class Solving:
    """`is_equal` compares two values as closely as the present step should be taken."""

    def __init__(
        self,
        truths: list[Node],
        unknowns: frozenset[str],
        space: Space,
        ahead: Callable[[], Iterator[Node]],
    ) -> None:
        self.truths, self.unknowns, self.space, self.ahead = truths, unknowns, space, ahead
        self.solutions = solutions_in(truths[0], unknowns)
        #: The sound statements that keep every solution, and those that take one case each.
        self.whole: list[Node] = []
        self.cases: list[Node] = []
        self.false: list[Node] = []
        #: The values that the page stands by, where there is one unknown, each with its line.
        self.values: list[tuple[Node, int]] = []
        self.solved: list[tuple[Node, int]] = []
        #: Whether words have split an inequality into cases.
        self.is_split = False

    def test(
        self, statement: Node, claim: Claim, is_equal: Callable[[Node, Node], bool], keep: bool
    ) -> Ruling:
        self.is_equal = is_equal
        if self.solutions is None:
            return self._test_region(statement, claim, keep)
        parts = parts_of(plain_statement(statement), "and")
        if 0 < len(equations := [part for part in parts if not has_inequality(part)]) < len(parts):
            is_kept = any(self._kept(joined("and", equations), self.solutions))
            return REMARK if is_kept or self.cases else DOUBT
        if has_inequality(statement):
            if keep and isinstance(statement, Relation) and statement.operators == ("!=",):
                self._reject(statement.operands[1])
            return REMARK
        kept = self._kept(statement, self.solutions)
        if not all(kept):
            for other in self.truths[1:]:
                if (solutions := solutions_in(other, self.unknowns)) and all(
                    self._kept(statement, solutions)
                ):
                    kept = [True]
        ruling = self._test_whole(statement) if all(kept) else self._test_case(statement, kept)
        if keep and ruling is HOLDS:
            (self.whole if all(kept) else self.cases).append(statement)
        return ruling

    def _kept(self, statement: Node, solutions: list[Solution]) -> list[bool]:
        plain = plain_statement(statement)
        return [self._is_true(substitute(plain, solution)) for solution in solutions]

    def _is_true(self, statement: Node) -> bool:
        if isinstance(statement, Logic):
            return (any if statement.name == "or" else all)(map(self._is_true, statement.args))
        return self.is_equal(*statement.children)

    def _strays(self, statement: Node) -> list[Solution]:
        """The values that a solved statement gives and that are no solutions."""
        given = solutions_in(statement, self.unknowns) or []
        return [
            option
            for option in given
            if not any(
                all(
                    name in true and self.is_equal(true[name], value)
                    for name, value in option.items()
                )
                for truth in self.truths
                for true in solutions_in(truth, self.unknowns) or []
            )
        ]

    def _test_whole(self, statement: Node) -> Ruling:
        """A root too many is sound only where an earlier step, such as squaring, let it in."""
        return HOLDS if all(map(self._is_candidate, self._strays(statement))) else _GAINS

    def _is_candidate(self, option: Solution) -> bool:
        earlier = [s for s in self.whole if free_symbols(s) & self.unknowns <= option.keys()]
        earlier = [s for s in earlier if self._strays(s) or not solutions_in(s, self.unknowns)]
        return bool(earlier) and self._kept(earlier[-1], [option])[0]

    def _test_case(self, statement: Node, kept: list[bool]) -> Ruling:
        assert self.solutions
        before = self.whole[-1] if self.whole else self.truths[0]
        if solutions_in(statement, self.unknowns):
            if not all(map(self._is_candidate, self._strays(statement))):
                return _DIFFERENT
        elif not any(kept):
            is_factor = self.whole and has_solutions(statement, self.space)
            if not (is_factor and implies(statement, self.whole[-1], self.space)):
                return _DIFFERENT
        elif len(self.unknowns) == 1 and not implies(statement, before, self.space):
            return _DIFFERENT
        if not any(kept):
            return HOLDS
        is_mended = False
        for other in (*self.cases, *self.whole[-1:], *self.false, *self.ahead()):
            if has_inequality(other) or (
                other in self.whole and not solutions_in(other, self.unknowns)
            ):
                continue
            also = self._kept(other, self.solutions)
            if all(also) and not solutions_in(statement, self.unknowns):
                is_mended = True  # By a later step, which shows no other case.
                continue
            kept = [a or b for a, b in zip(kept, also, strict=True)]
            # The other case may be the one with the slip.
            if all(kept) or (not any(also) and solutions_in(other, self.unknowns)):
                return HOLDS
        return DOUBT if is_mended else _LOSES

    def _test_region(self, statement: Node, claim: Claim, keep: bool) -> Ruling:
        space, truth = self.space, self.truths[0]
        if any(
            is_equivalent(other, statement, space) for other in (*self.truths, *self.whole[-1:])
        ):
            self.whole += [statement] * keep
            return HOLDS
        is_inequality = has_inequality(truth)
        if is_inequality and (not has_inequality(statement) or _is_exclusion(statement)):
            return REMARK  # The critical values.
        is_weaker = implies(truth, statement, space)
        is_narrower = not is_weaker and implies(statement, truth, space)
        if is_weaker and (
            not is_inequality
            or not self.whole
            or self._is_made_good(statement, "and", is_said=bool(claim.piece.words))
        ):
            self.whole += [statement] * keep
            return HOLDS
        if is_narrower and self._is_made_good(statement, "or"):
            self.cases += [statement] * keep
            return HOLDS
        if _SUPPOSES.search(claim.piece.words) and is_inequality:
            self.is_split |= keep
            return REMARK
        if self.is_split and any(self.ahead()):
            return DOUBT
        return _GAINS if is_weaker else _LOSES if is_narrower else _DIFFERENT

    def _is_made_good(self, statement: Node, word: str, *, is_said: bool = False) -> bool:
        """Whether other steps give the other cases, or the other bounds."""
        truth, space = self.truths[0], self.space
        others = [*self.cases, *self.whole, *filter(has_inequality, self.ahead())]
        parts = [
            other
            for other in others
            if (implies(other, truth, space) if word == "or" else implies(truth, other, space))
            and not is_equivalent(other, truth, space)
        ]
        whole = joined(word, [plain_statement(part) for part in (statement, *parts)])
        if is_equivalent(truth, whole, space):
            return True
        is_domain = word == "and" and (is_said or is_solved(statement, self.unknowns))
        return is_domain and any(is_equivalent(truth, later, space) for later in self.ahead())

    def is_carried(self, statement: Node) -> bool:
        space = self.space
        for slip in self.false[::-1][:2]:
            if has_inequality(slip):
                return is_equivalent(slip, statement, space)
            if implies(slip, statement, space) or (
                has_solutions(statement, space) and implies(statement, slip, space)
            ):
                return True
            earlier = [*self.false[::-1][1:], *self.whole[::-1]] * (len(self.unknowns) > 1)
            for other in earlier[:_MOST_PREMISES]:
                both = joined("and", [plain_statement(slip), plain_statement(other)])
                if has_solutions(both, space) and implies(both, statement, space):
                    return True
        return False

    def offer(self, statement: Node, piece: Piece) -> None:
        """Takes a step, true or false, as a part of the page's answer if it is solved."""
        if not is_solved(statement, self.unknowns):
            return
        self.solved.append((statement, piece.line))
        options = solutions_in(statement, self.unknowns) if len(self.unknowns) == 1 else None
        values = [value for option in options or () for value in option.values()]
        listed = [value for value in values if self._is_listed(value)]
        if values and (len(values) > 1 or listed) and self.whole[-1:] == [statement]:
            self.values = []
        self.values = [item for item in self.values if not self._is_among(item[0], values)]
        self.values += [(value, piece.line) for value in values]

    def _is_listed(self, value: Node) -> bool:
        return self._is_among(value, [known for known, _ in self.values])

    def _is_among(self, value: Node, others: list[Node]) -> bool:
        try:
            return any(self.is_equal(other, value) for other in others)
        except Undecidable:
            return False

    def _reject(self, value: Node) -> None:
        self.values = [item for item in self.values if not self._is_among(item[0], [value])]

    def strays_offered(self) -> list[tuple[Node, int]]:
        name = Symbol(min(self.unknowns))
        return [item for item in self.values if self._strays(equation(name, item[0]))]

    def hear(self, piece: Piece, *, is_denial: bool = False) -> None:
        """Words, or a check that fails, may reject the stray roots on their line."""
        if is_denial or _REJECTS.search(piece.words):
            strays = [item for item in self.strays_offered() if item[1] == piece.line]
            self.values = [item for item in self.values if item not in strays]

    def results(self) -> list[Node]:
        if self.values:
            name = Symbol(min(self.unknowns))
            return [joined("or", [equation(name, value) for value, _ in self.values])]
        if not self.solved:
            return (
                [] if is_solved(self.truths[0], self.unknowns) else (self.false or self.whole)[-1:]
            )
        statements = [plain_statement(statement) for statement, _ in self.solved]
        latest = {free_symbols(each) & self.unknowns: each for each in statements}
        lines = [
            joined(
                "and", [part for each, _ in row for part in parts_of(plain_statement(each), "and")]
            )
            for _, row in groupby(self.solved, key=lambda item: item[1])
        ]
        found = [joined("and", list(latest.values()))]
        for count in (2, 3, 4):
            found += [joined("or", lines[-count:]), joined("or", statements[-count:])]
        return list(dict.fromkeys([*found, joined("and", statements[-2:])]))


def _is_exclusion(statement: Node) -> bool:
    return isinstance(statement, Relation) and statement.operators == ("!=",)
