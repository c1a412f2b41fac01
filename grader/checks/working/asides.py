"""Steps that are false as they stand, but were never meant as claims about the solution."""

import re

from grader.algebra.balls import half_to
from grader.algebra.build import minus, substitute, written_terms
from grader.algebra.formula import Formula
from grader.algebra.point import Point
from grader.checks.working.claims import DOUBT, HOLDS, REMARK, Claim, Entry, Ruling, Truth, slack_of
from grader.checks.working.course import Course
from grader.checks.working.fitting import Gap
from grader.checks.working.glossary import names_in
from grader.syntax.tree import (
    ONE,
    ZERO,
    Apply,
    Calculus,
    Node,
    Number,
    Relation,
    Symbol,
    contains,
    walk,
)

_SUPPOSES = re.compile(
    r"\b(?:if|when|where|set\w*|suppose|steady|equilibri\w*|peak|max\w*|min\w*|terminal|after|e\.g"
    r"|example|wenn|falls|setze\w*|si|quand|lorsque|cuando|se|quando|если|когда)\b|とき|如果|当"
)
_CONCLUDES = re.compile(
    r"\b(?:so|thus|hence|therefore|final\w*|ans\w*|result\w*|get|gives|also|somit|ergebnis|donc"
    r"|réponse|luego|logo|respu?[eo]sta|quindi|итак|итого|ответ)\b|所以|答"
)
_WRONG_SERIES = Ruling(Truth.FALSE, "A term of the series is wrong.")
_OF_UNITS = re.compile(r"\b(?:units|dimensions|einheiten|unités|unidades)\b.{0,12}$|^units\b")
_MISCOUNTED = Ruling(Truth.FALSE, "Its arithmetic is wrong.")


def is_afterthought(words: str) -> bool:
    """Whether words after the answer make a remark, rather than draw a last conclusion."""
    return bool(words) and not _CONCLUDES.search(words)


class Asides:
    def __init__(self, course: Course) -> None:
        self.course = course
        #: The latest line that gives one of the problem's symbols a value.
        self.data_line: int | None = None

    def ruling(self, claim: Claim, before: Entry | None) -> Ruling | None:
        """For a step that does not hold. None if it must stand or fall as a claim."""
        piece, sides = claim.piece, claim.sides
        if piece.tends or _OF_UNITS.search(piece.words) or self._quotes_a_rule(claim):
            return REMARK
        if not sides:
            return None
        if self.course.strangers(names_in(claim.tree) & {"O"}):
            return _series(self.course.glossary.expanded(minus(*sides)))
        if before and claim.previous and before.ruling is REMARK and _is_number(claim.previous):
            return _arithmetic(claim, claim.previous, Point()) if _is_number(sides[1]) else REMARK
        if claim.previous and _is_number(sides[1]) and self._letters_cancel(claim.previous):
            return _arithmetic(claim, claim.previous, self.course.task.space.point(0))
        if self._is_datum(claim):
            self.data_line = piece.line
            return REMARK
        if self.data_line == piece.line and piece.words:
            return REMARK  # If m = 2 m₀ then ...
        if _is_number(sides[1]) and self._puts_in_data(claim):
            return REMARK
        return REMARK if self._is_supposed(claim) else None

    def _letters_cancel(self, node: Node) -> bool:
        """`(4k/r)(2r/k)` is a number, whatever its letters mean."""
        if not self.course.strangers(names_in(node)) or contains(node, Apply, Calculus):
            return False
        first, second = (Formula(node).at(self.course.task.space.point(n)) for n in (0, 2))
        return first is not None and second is not None and bool(abs(first - second) < 1e-30)

    def _is_datum(self, claim: Claim) -> bool:
        """`R = 0.01`, or `if h = k/R`, where the reference is in terms of that symbol."""
        assert claim.sides
        name, value = claim.sides
        if not isinstance(name, Symbol) or name.name not in self.course.parameters:
            return False
        is_supposed = bool(claim.piece.words) and names_in(value) <= self.course.parameters
        return claim.previous is None and (is_supposed or (_is_number(value) and value != ZERO))

    def _puts_in_data(self, claim: Claim) -> bool:
        """A formula equals a number, for values that the page has not tied to its symbols."""
        assert claim.sides
        names = names_in(self.course.glossary.expanded(claim.sides[0]))
        if self.course.strangers(names):
            return claim.previous is not None or not self.course.task.given
        is_measured = any(type(n) is Number and "." in n.text for n in walk(claim.sides[1]))
        is_example = self.data_line or (is_measured and self.course.is_finished())
        return bool(is_example and self.course.parameters and names)

    def _is_supposed(self, claim: Claim) -> bool:
        """`The peak is where T' = 0`; or, once the answer is in, any such condition among words."""
        assert claim.sides
        words, course = claim.piece.words, self.course
        is_rough = isinstance(claim.tree, Relation) and "~" in claim.tree.operators
        if words and is_rough and course.glossary.variable in names_in(claim.sides[1]):
            return course.is_finished()  # For small t, v ≈ g t.
        if not words or course.restates_answer(claim):
            return False
        is_named = getattr(claim.sides[0], "name", "") in course.glossary.meanings
        if claim.sides[1] == ZERO and (is_named or contains(claim.sides[0], Calculus)):
            return course.is_finished() or bool(_SUPPOSES.search(words))
        return claim.previous is None and course.is_finished() and bool(_SUPPOSES.search(words))

    def _quotes_a_rule(self, claim: Claim) -> bool:
        """`By parts, ∫u dv = uv − ∫v du`: none of its letters is the problem's."""
        names = names_in(claim.tree) - {self.course.glossary.variable}
        is_rule = len(names) > 1 and contains(claim.tree, Calculus) and claim.previous is None
        return is_rule and bool(claim.piece.words) and names == self.course.strangers(names)


def _is_number(node: Node) -> bool:
    return not names_in(node) and not contains(node, Calculus)


def _series(gap: Node) -> Ruling:
    """One that ends in `O(x³)` holds if what is left stays bounded beside x³."""
    cut = next(term for term in written_terms(gap) if "O" in names_in(term))
    size = substitute(cut, {"O": ONE})
    rest, order = Formula(substitute(gap, {"O": ZERO})), Formula(size)
    if len(order.symbols) != 1:
        return DOUBT
    ratios = []
    for bits in (12, 24, -12, -24):
        point = Point().moved({min(order.symbols): half_to(bits)})
        left, small = rest.at(point), order.at(point)
        if left is not None and small is not None and abs(small) < 0.1:
            ratios.append(abs(left / small))
    if len(ratios) != 2 or not all(ratio.is_finite() for ratio in ratios):
        return DOUBT
    return _WRONG_SERIES if ratios[1] > 1 + 30 * ratios[0] else HOLDS


def _arithmetic(claim: Claim, previous: Node, point: Point) -> Ruling:
    assert claim.sides
    gap = Gap(minus(previous, claim.sides[1]), slack_of(claim.tree))
    closed = gap.is_closed(point)
    return HOLDS if closed else REMARK if closed is None else _MISCOUNTED
