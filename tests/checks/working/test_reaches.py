"""Criteria that ask for a line, and the limits on a page."""

import pytest

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.checks.working.page import MAX_LINES, MAX_PAGE_LENGTH, MAX_STEPS
from grader.checks.working.reach import reached

FALL = {"unknown": "y(t)", "equation": "y'' = -g", "reference": "C_1 t + C_2 - g t^2/2"}
ROOTS = {"reference": "x = 1 or x = 6"}


@pytest.mark.parametrize(
    ("keys", "line", "page", "outcome"),
    [
        (FALL, "y' = C_1 - g t", "dy/dt + g t = A", "met"),
        (FALL, "y' = C_1 - g t", "y = A t + B - g t^2/2", "missed"),
        (FALL, "y' = C_1 - g t", "y' = A + g t\ny' - g t = A", "missed"),
        (FALL, "y = C_1 t + C_2 - g t^2/2", "y' = A + g t\ny = A t + g t^2/2 + B", "carried"),
        (ROOTS, "x = 1 or x = 6", "x^2 = 7x - 6\nx = 6\nx = 1", "met"),
        (ROOTS, "x^2 - 7x + 6 = 0", "x = 1 or x = 6", "missed"),
    ],
)
def test_reaches(keys, line, page, outcome):
    assert reached(comparison_from({"check": "working", **keys}), page, line) == outcome


@pytest.mark.parametrize(
    ("page", "limit"),
    [
        ("x = 1\n" * (MAX_LINES + 1), "lines"),
        ("x" * (MAX_PAGE_LENGTH + 1), "characters"),
        ("x = 1 => " * (MAX_STEPS + 1), "steps"),
    ],
    ids=["lines", "characters", "steps"],
)
def test_a_page_past_a_limit_names_it(page, limit):
    verdict = judge(comparison_from({"check": "working", **ROOTS}), page)
    assert verdict.status == "invalid"
    assert f"{limit} of working" in verdict.message
