"""What the editor offers while a line is typed."""

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from grader.checks.keys import comparison_from
from grader.terminal.practice.editor import Names
from grader.terminal.practice.orders import order_in
from grader.terminal.practice.reading import reading_of

WALL = comparison_from({"reference": "T_a", "symbols": {"T_a": None, "T_inf": None, "rho": None}})
CHOICE = comparison_from({"check": "choice", "options": ["skip", "steady"], "reference": "steady"})


@pytest.mark.parametrize(
    ("comparison", "typed", "offered"),
    [
        (WALL, "2 T_", ["T_a", "T_inf"]),
        (WALL, "2sq", ["sqrt("]),
        (WALL, ":q", [":quit"]),
        (CHOICE, "ST", ["steady"]),
    ],
)
def test_completion(comparison, typed, offered):
    found = Names(comparison).get_completions(Document(typed), CompleteEvent())
    assert [each.text for each in found] == offered


def test_a_line_is_read_before_it_counts():
    assert reading_of(WALL, "rho^2") == (True, "ρ²")
    assert reading_of(CHOICE, "b") == (True, "steady")
    is_read, fault = reading_of(WALL, "(rho")
    assert not is_read and "bracket" in fault


def test_an_option_is_never_taken_for_a_command():
    assert order_in("skip", WALL) == order_in(":skip", CHOICE) == ("skip", "")
    assert order_in("skip", CHOICE) is None
