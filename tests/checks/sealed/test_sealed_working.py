"""Synthetic pages of working, judged by a pack."""

from functools import cache

import pytest

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.checks.sealed.making import Sealing
from grader.checks.verdict import StepMark

SIZES = dict.fromkeys(("L", "k", "q", "b", "T_0", "T_s"), "positive")
HEAT = {"unknown": "T(x)", "symbols": SIZES | {"x": {"range": [0, "L"]}}}
PROBLEMS = {
    "slab": HEAT
    | {
        "equation": "k T'' + q = 0",
        "conditions": ["T'(0) = 0", "T(L) = 0"],
        "reference": "q (L^2 - x^2)/(2k)",
    },
    "general": HEAT | {"equation": "k T'' + q = 0", "reference": "C_1 x + C_2 - q x^2/(2k)"},
    "decay": HEAT
    | {
        "equation": "T' = b (T_s - T)",
        "conditions": ["T(0) = T_0"],
        "reference": "T_s + (T_0 - T_s) exp(-b x)",
    },
    "roots": {"reference": "x = 3 or x = -4"},
    "root": {"reference": "x = 3"},
    "pair": {"reference": "x = 4, y = 1"},
}
REACHES = {"general": ("k T'' + q = 0", "T = C_1 x + C_2 - q x^2/(2k)")}
SLAB = "T'' = -q/k; T = -q x^2/(2k) + C_1 x + C_2; "


@cache
def both(problem):
    source = comparison_from({"check": "working", **PROBLEMS[problem]})
    return source, Sealing(source, b"secret", reaches=REACHES.get(problem, ())).sealed()


def judged(problem, page):
    return [judge(each, page.replace("; ", "\n")) for each in both(problem)]


@pytest.mark.parametrize(
    ("problem", "page", "status"),
    [
        ("slab", SLAB + "C_1 = 0; At x = L, C_2 = q L^2/(2k); T = q (L^2 - x^2)/(2k)", "correct"),
        ("slab", SLAB + "where C_1 = 0 and C_2 = q L^2/(2k)", "correct"),
        ("slab", SLAB + "C_1 = 0; C_2 = q L^2/(2k); T = q (L^2 - x^2)/k", "incorrect"),
        ("slab", "T'' = -q/k; Let Gs = q/(2k); T = Gs (L^2 - x^2)", "correct"),
        ("general", "T'' = -q/k; T = -q x^2/(2k) + m x + c", "correct"),
        ("general", "T'' = -q/k; T = -q x^2/2k + C_1 x + C_2", "review"),
        ("decay", "w = T - T_s; w' = -b w; w = (T_0 - T_s) exp(-b x)", "correct"),
        ("decay", "w = T - T_s; w' = -b w; w = (T_0 - T_s) exp(b x)", "incorrect"),
        ("roots", "(x - 3)(x + 4) = 0; x_1 = 3, x_2 = -4", "correct"),
        ("roots", "(x - 3)(x + 4) = 0; x - 3 = 0 => x = 3; x + 4 = 0 => x = -4", "correct"),
        ("roots", "(x - 3)(x + 4) = 0; x_1 = -3, x_2 = 4", "incorrect"),
        ("roots", "(x - 3)(x + 4) = 0; x = 3", "incorrect"),
        ("root", "sqrt(12 - x) = x; 12 - x = x^2; x = 3 or x = -4; Reject x = -4", "correct"),
        ("pair", "x + y = 5; x - y = 3; 2x = 8; x = 4; y = 1", "correct"),
    ],
)
def test_a_page_gets_the_status_of_the_source(problem, page, status):
    assert [verdict.status for verdict in judged(problem, page)] == [status, status]


@pytest.mark.parametrize(
    ("problem", "page"),
    [
        ("slab", "T = -q x^2/(2k) + C_1 x^3 + C_2; C_1 = 0; T = q (L^2 - x^2)/(2k)"),
        ("general", "T = -q x^2/(2k) + C_1 x + C_2; T' = q x/k + C_1"),
        ("general", "T''' = 0; T = -q x^2/(2k) + C_1 x + C_2"),
    ],
)
def test_a_page_that_lacks_the_equation_is_not_vouched_for(problem, page):
    assert judged(problem, page)[1].status == "review"


@pytest.mark.parametrize(
    ("problem", "page"),
    [("roots", "(x - 3)(x + 4) = 0; x - 3 = 0"), ("pair", "x + y = 5; x - y = 3")],
)
def test_a_sound_line_of_an_unfinished_page_is_no_slip(problem, page):
    assert StepMark.SLIP not in [step.mark for step in judged(problem, page)[1].steps]
