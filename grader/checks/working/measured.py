"""A reference with a unit, for a page whose numbers are compared in SI units."""

import re
from dataclasses import replace

from grader.checks.comparison import Comparison, Tolerance
from grader.checks.working.markup import UNIT_END, with_units_marked
from grader.checks.working.spellings import lone_letters, spellings
from grader.syntax.scope import Scope

_USUAL_TOLERANCE = Tolerance(relative="0.01")
_RATHER_SYMBOLS = re.compile(r"[\d.]+ *(?:[ghAHV] *)+")


def in_si_units(comparison: Comparison) -> Comparison:
    """`2.5 kW` becomes the number 2500, but `2 g h` stays a formula."""
    text = str(comparison.reference or "")
    marked = with_units_marked(text)
    declared = {*filter(str.isalpha, text)} & {entry.name for entry in comparison.symbols}
    is_quantity = marked.endswith(UNIT_END) and "=" not in text and not lone_letters(marked)
    if not is_quantity or declared or _RATHER_SYMBOLS.fullmatch(text):
        return comparison
    number = spellings(marked, Scope(), frozenset())[0]
    return replace(comparison, reference=number, tolerance=comparison.tolerance or _USUAL_TOLERANCE)
