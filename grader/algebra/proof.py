"""Proof that two formulas are equal, bounded by the size of the work and not by the clock."""

from collections.abc import Callable, Container
from typing import TypeVar

from grader.algebra.field import TooFewGenerators, TooLarge
from grader.algebra.formula import Formula
from grader.algebra.normal_form import NormalForm
from grader.algebra.space import Space
from grader.algebra.work import OutOfWork, allowance, spend
from grader.syntax.tree import ZERO, Node

_WORK_FOR_A_PROOF = 150_000
_SIZES = (16, 64)
T = TypeVar("T")


def in_normal_form(
    task: Callable[[NormalForm], T], positive: Container[str], *, complex: bool = False
) -> T | None:
    """The task's result; None if its polynomials grow too large."""
    try:
        with allowance(_WORK_FOR_A_PROOF):
            for size in _SIZES:
                try:
                    return task(NormalForm(size, positive, complex=complex))
                except TooFewGenerators:
                    continue
    except (TooLarge, OutOfWork):
        return None
    return None


def residual(left: Formula, right: Formula, space: Space) -> Node | None:
    """A multiple of their difference with all that cancels taken out: `ZERO` proves them equal."""

    def difference(form: NormalForm) -> Node:
        spend(3 * right.size)
        key = (space, len(form.generators))
        prepared, wanted = left.remembered(key, lambda: (form, form.of(left.tree)))
        form = prepared.copy()
        given = form.of(right.tree)
        rest = form.difference(wanted, given)
        # Cross-multiplied, a disguised 0/0 would equal anything.
        if len(rest) > 200 or form.reduced(given[1]).is_zero():
            raise TooLarge
        return ZERO if rest.is_zero() else form.tree(rest)

    return in_normal_form(difference, space.positive, complex=space.complex)
