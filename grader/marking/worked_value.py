"""What a quantity that an author gave as a calculation comes to."""

import re
from decimal import Decimal

from grader.algebra.decimals import round_to_figures
from grader.algebra.quantities import Quantity, Scale
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.checks.kinds.quantity import QuantityCheck
from grader.checks.numbers import written_decimal
from grader.checks.quantity_readings import authored
from grader.syntax.tree import Div, Symbol, walk
from grader.syntax.unit_printer import quantity_to_plain

FIGURES = 5


def worked_value(comparison: Comparison, text: str) -> tuple[str, str] | None:
    """`=` or `≈`, and the value in plain text. None unless the text leaves arithmetic to do."""
    try:
        check = prepare(comparison)
        if not isinstance(check, QuantityCheck):
            return None
        found = authored(text, (), check.reference)
    except ComparisonError:  # One student's numbers can spoil a reference.
        return None
    if found.number_node is None or written_decimal(found.number_node):
        return None
    found = found.as_difference() if check.difference else found
    number, unit = found.si, str(found.dimension) if found.dimension else ""
    if found.unit_node and _is_tidy(found, unit):
        number, unit = found.number, quantity_to_plain(found.unit_node)
    rounded = round_to_figures(number, max(FIGURES, comparison.figures or 0))
    decimal = (Decimal(rounded.numerator) / rounded.denominator).normalize()
    digits, _, power = f"{decimal:{'f' if -4 <= decimal.adjusted() < 7 else 'e'}}".partition("e")
    written = f"{digits}*10^{int(power)}" if power else digits
    unit = unit.removeprefix("1")
    return "=" if found.exact and rounded == number else "≈", f"{written} {unit}".strip()


def _is_tidy(found: Quantity, si_unit: str) -> bool:
    """The author's units are kept unless they cancel or combine, as in V/kΩ."""
    assert found.unit_node
    nodes = list(walk(found.unit_node))
    has_inner_fraction = any(type(each) is Div and each is not found.unit_node for each in nodes)
    if has_inner_fraction or found.scale is Scale.SETTLED:
        return False
    return sum(type(each) is Symbol for each in nodes) <= len(re.findall(r"[^\W\d]+", si_unit))
