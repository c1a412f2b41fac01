"""Typed decimals: their significant figures, their rounding, and tolerances without units."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from grader.algebra.decimals import TEN, round_to_figures
from grader.algebra.exact import midpoint
from grader.algebra.quantities import NoValue, number_of
from grader.checks.base import unreadable
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.verdict import Evidence, Finding, Reason, Status, Verdict
from grader.syntax.errors import MAX_EXPONENT_DIGITS, ReadError
from grader.syntax.parser import parse
from grader.syntax.scope import Scope
from grader.syntax.tree import Div, Mul, Neg, Node, Number, Pow, ungrouped

MIN_ROUNDED_FIGURES = 3
WRONG_VALUE = "The value is not right."
_DECIMAL_COMMAS = Scope(lists=False)


@dataclass(frozen=True, slots=True)
class Written:
    """A typed decimal. `1000` has from one to four significant figures, and `1.50` has three."""

    value: Fraction
    least: int
    most: int

    def is_rounding_of(self, number: Fraction) -> bool:
        return round_to_figures(number, self.least) == self.value


def written_decimal(node: Node) -> Written | None:
    """For a signed decimal, perhaps times or over a power of ten."""
    match ungrouped(node):
        case Number() as number:
            return Written(number.value, *_figures_of(number.text))
        case Neg(operand=operand):
            return _scaled(written_decimal(operand), Fraction(-1))
        case Mul(factors=(first, second)) if power := _power_of_ten(second):
            return _scaled(written_decimal(first), power)
        case Div(top=top, bottom=bottom) if power := _power_of_ten(bottom):
            return _scaled(written_decimal(top), 1 / power)
        case other if power := _power_of_ten(other):
            return Written(power, 1, 1)
    return None


def figures_verdict(answer_node: Node, reference: Fraction | arb, figures: int) -> Verdict:
    """Correct for the reference rounded to this many figures, and written with as many."""
    exact = _settled(reference, figures)
    if exact is None:
        return Verdict(Status.REVIEW, "The rounding could not be decided: a person must mark it.")
    evidence = Evidence.PROVED if isinstance(reference, Fraction) else Evidence.NUMERIC
    wanted = round_to_figures(exact, figures)
    written = written_decimal(answer_node)
    if written and written.value == wanted and written.least <= figures <= written.most:
        return Verdict(Status.CORRECT, evidence=evidence)
    ask = f"{figures} significant figure{'s' * (figures != 1)}"
    if written is None:
        text = f"Write the number as a decimal with {ask}."
        is_near = _rounds_to(answer_node, wanted, figures)
    else:
        text = f"Give the number to {ask}."
        is_near = round_to_figures(written.value, figures) == wanted
        is_near = is_near or (written.most < figures and written.is_rounding_of(exact))
    if is_near:
        return Verdict(
            Status.INCORRECT, reasons=(Reason(Finding.FIGURES, text),), evidence=evidence
        )
    return Verdict(Status.INCORRECT, f"The value is not right to {ask}.", evidence=evidence)


def is_rounded(answer_node: Node, reference: Fraction | arb) -> bool:
    """Whether the answer is the reference rightly rounded, to three figures or more."""
    written = written_decimal(answer_node)
    if written is None or written.most < MIN_ROUNDED_FIGURES:
        return False
    # 1230 has three figures for certain. 1000 may have one, so all four must be right.
    figures = written.least if written.least >= MIN_ROUNDED_FIGURES else written.most
    exact = _settled(reference, figures)
    if exact is None or exact == written.value:
        return False
    return round_to_figures(exact, figures) == written.value


def read_tolerance(comparison: Comparison) -> tuple[Fraction | None, Fraction | None]:
    """The relative and the absolute tolerance of a check that knows no units."""
    if comparison.tolerance is None:
        return None, None
    return (
        tolerance_size(comparison.tolerance.relative, "relative"),
        tolerance_size(comparison.tolerance.absolute, "absolute"),
    )


def tolerance_size(text: str | None, key: str) -> Fraction | None:
    if text is None:
        return None
    path = ("tolerance", key)
    try:
        size, _ = number_of(parse(text, _DECIMAL_COMMAS))
    except ReadError as error:
        raise unreadable(error, text, path) from None
    except NoValue:
        hint = ". A unit needs check: quantity" if key == "absolute" else " or 1%"
        raise ComparisonError(f"give a number, such as 0.01{hint}", path) from None
    if size < 0:
        raise ComparisonError("a tolerance cannot be negative", path)
    return size


def _figures_of(text: str) -> tuple[int, int]:
    mantissa = text.partition("e")[0]
    _, point, decimals = mantissa.partition(".")
    digits = mantissa.replace(".", "").lstrip("0")
    if not digits:
        return max(len(decimals), 1), len(decimals) + 1
    return len(digits if point else digits.rstrip("0")), len(digits)


def _scaled(written: Written | None, factor: Fraction) -> Written | None:
    return written and Written(written.value * factor, written.least, written.most)


def _power_of_ten(node: Node) -> Fraction | None:
    if not isinstance(node, Pow) or node.base != Number("10"):
        return None
    sign, size = (-1, node.exponent.operand) if type(node.exponent) is Neg else (1, node.exponent)
    if isinstance(size, Number) and size.text.isdigit() and len(size.text) <= MAX_EXPONENT_DIGITS:
        return TEN ** (sign * int(size.text))
    return None


def _rounds_to(node: Node, wanted: Fraction, figures: int) -> bool:
    try:
        return round_to_figures(number_of(node)[0], figures) == wanted
    except NoValue:
        return False


def _settled(reference: Fraction | arb, figures: int) -> Fraction | None:
    """A fraction that rounds as the reference does; None if its ball is too wide to tell."""
    if isinstance(reference, Fraction):
        return reference
    centre, radius = midpoint(reference), midpoint(reference.rad())
    if centre is None or radius is None:
        return None
    if abs(centre) <= radius:
        return Fraction(0) if radius < TEN**-30 else None
    inner, outer = sorted((centre - radius, centre + radius), key=abs)
    if round_to_figures(inner, figures) == round_to_figures(outer, figures):
        return centre
    # So narrow a ball that still holds a tie is that tie, as for 1.25 sqrt(2)^2.
    return outer if radius < abs(centre) * TEN ** -(figures + 15) else None
