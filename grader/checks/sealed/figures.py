"""Significant figures, judged against a sealed number."""

from collections.abc import Callable
from fractions import Fraction

from grader.algebra.decimals import round_to_figures
from grader.algebra.quantities import NoValue, number_of
from grader.checks.numbers import figures_verdict, written_decimal
from grader.checks.sealed.digests import Digests
from grader.checks.sealed.ranges import holds_number, rounding_ends
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.syntax.tree import Node


def rounds_alike(
    digests: Digests,
    label: str,
    number: Fraction,
    figures: int,
    convert: Callable[[Fraction], Fraction] = Fraction,
    to: int | None = None,
) -> bool:
    """Whether the sealed number rounds as this one does. `convert` takes it to the sealed unit."""
    ends = rounding_ends(round_to_figures(number, to or figures), to or figures)
    return holds_number(digests, label, [convert(end) for end in ends], figures)


def sealed_figures(
    digests: Digests,
    label: str,
    answer: Node,
    figures: int,
    convert: Callable[[Fraction], Fraction] = Fraction,
) -> Verdict:
    ask = f"{figures} significant figure{'s' * (figures != 1)}"
    wrong = Verdict(Status.INCORRECT, f"The value is not right to {ask}.")
    try:
        number = number_of(answer)[0]
    except NoValue:
        return wrong
    if rounds_alike(digests, label, number, figures, convert):
        # It rounds as the reference does, so it can stand in for it.
        return figures_verdict(answer, number, figures)
    written = written_decimal(answer)
    is_short = written and figures - 2 <= written.most < figures
    if (
        written
        and is_short
        and rounds_alike(digests, label, number, figures, convert, written.least)
    ):
        return Verdict(
            Status.INCORRECT, reasons=(Reason(Finding.FIGURES, f"Give the number to {ask}."),)
        )
    return wrong
