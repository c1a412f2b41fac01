import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.syntax.errors import ReadError
from grader.syntax.latex import to_latex
from grader.syntax.parser import parse
from grader.syntax.plain import to_plain
from grader.syntax.unicode import to_unicode
from tests.trees import SCOPE, answers, seeded

PIECES = [*"xyd2 .,;()[]{}|^_+-*/=<'!°√∫∂²₁±", "sin", "\\frac", "\\left", "\\right", "T", " or "]


@pytest.mark.parametrize("printer", [to_plain, to_unicode, to_latex])
@seeded(250)
@given(tree=answers)
def test_printing_then_parsing_gives_the_same_tree(printer, tree):
    assert parse(printer(tree), SCOPE) == tree


@seeded(600)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_is_read_or_refused_with_a_place(text):
    try:
        tree = parse(text, SCOPE)
    except ReadError as error:
        assert 0 <= error.span[0] <= error.span[1] <= len(text)
    else:
        assert to_plain(tree)
