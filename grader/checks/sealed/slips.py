"""Names a slip without the reference: mostly by mending the answer until it matches."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from grader.algebra.build import minus, negated, times, total, written_terms
from grader.algebra.exact import number
from grader.algebra.point import Point
from grader.algebra.work import Undecidable, allowance
from grader.checks.diagnosis.terms import MOST_TERMS, opened_terms
from grader.checks.diagnosis.variants import Variant, variants
from grader.checks.sealed.digests import ZERO_CELL, Digests, Writer, joint_cells
from grader.checks.sealed.values import definite, fine_cells, scaled_to_one
from grader.checks.verdict import Finding, Reason
from grader.checks.wording import quoted
from grader.syntax.tree import Neg, Node, free_symbols

_WORK = 300_000
_MOST_MENDS = 400
_POINTS = 4
_FACTORS = [Fraction(text) for text in ("2", "4", "3", "3/2", "6", "8", "10")]
_SIGN = Reason(Finding.SIGN, "The whole answer has the wrong sign.")
_FACTOR = Reason(Finding.FACTOR, "The whole answer is off by a numerical factor.")
_MISSING = Reason(Finding.MISSING_TERM, "One term is missing. The rest is right.")


def _print(tree: Node, points: list[Point]) -> list[str]:
    formula = definite(tree)
    if formula.is_estimated:
        return []
    found = [fine_cells(formula, point) or [] for point in points[:_POINTS]]
    return [] if all(each == [ZERO_CELL] for each in found) else joint_cells(found)


def add_slips(writer: Writer, reference: Node, points: list[Point]) -> None:
    """What cannot be found from the answer's side: any factor, and a term that is not there."""
    if not free_symbols(reference):
        return
    terms = [term for term, _ in islice(opened_terms(reference), MOST_TERMS)]
    lacking = [minus(reference, term) for term in terms]
    lacking += [v.tree for v in islice(variants(reference), _MOST_MENDS) if v.reason == _MISSING]
    with suppress(Undecidable), allowance(apart=True):
        for cell in _print(scaled_to_one(reference, points[0]), points[1:]):
            writer.add("multiple", cell)
        for tree in lacking:
            for cell in _print(tree, points):
                writer.add("lacks a term", cell)


def slip_in(
    digests: Digests, answer: Node, points: list[Point], is_right: Callable[[Node], bool]
) -> Reason | None:
    with suppress(Undecidable), allowance(_WORK, apart=True):
        if is_right(negated(answer)):
            return _SIGN
        if not free_symbols(answer) or definite(answer).is_estimated:
            return None
        multiple = _print(scaled_to_one(answer, points[0]), points[1:])
        if any(digests.has("multiple", cell) for cell in multiple):
            return _FACTOR
        if any(digests.has("lacks a term", cell) for cell in _print(answer, points)):
            return _MISSING
        mends = islice(_mends(answer), _MOST_MENDS)
        return next((mend.reason for mend in mends if is_right(mend.tree)), None)
    return None


def _mends(answer: Node) -> Iterator[Variant]:
    opened = [term for term, _ in islice(opened_terms(answer), MOST_TERMS // 2)]
    terms = opened if len(opened) > 1 or len(written_terms(answer)) > 1 else []

    def changed(term: Node, factor: Fraction, finding: Finding, text: str) -> Variant:
        own = quoted(negated(term) if isinstance(term, Neg) else term)
        tree = total((answer, times(number(factor - 1), term)))
        return Variant(tree, Reason(finding, f"{text.format(own)} The rest is right."))

    for term in terms:
        yield changed(term, Fraction(-1), Finding.TERM_SIGN, "Check the sign of {}.")
        yield changed(term, Fraction(0), Finding.EXTRA_TERM, "The term {} does not belong.")
    # A term dropped from the answer was one too many, which the lines above have tried.
    yield from (variant for variant in variants(answer) if variant.reason != _MISSING)
    for factor in (each for size in _FACTORS for each in (size, 1 / size)):
        for term in terms:
            yield changed(term, factor, Finding.TERM_FACTOR, "Check the factor in {}.")
