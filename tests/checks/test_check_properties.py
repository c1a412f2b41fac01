import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from grader.algebra.formula import Formula
from grader.algebra.space import Space
from grader.checks.comparison import Comparison
from grader.checks.judge import judge
from grader.syntax.plain import to_plain
from grader.syntax.scope import Scope
from tests.trees import seeded, smooth

#: F is the reference, and G any other formula.
REWRITES = [
    "(F + G) - G",
    "F (2 + G^2)/(G^2 + 2)",
    "F (sin(G)^2 + cos(G)^2)",
    "((F + 1)^2 - (F - 1)^2)/4",
    "ln(exp(atan(F))) - atan(F) + F",
    "max(F, G) + min(F, G) - G",
    "cbrt(F^3)",
]
MUTATIONS = [
    "F + 1",
    "F + 10^-80",
    "F + exp(-400 - G^2)",
    "F + abs(x + 5000) - (x + 5000)",
    "F + max(0, y - 10^7)",
    "F + piecewise((1, 3.1 < z < 3.1001), (0, otherwise))",
]


def verdict(template, reference, other):
    assume(
        all(Formula(tree).at(Space(Scope()).point(0)) is not None for tree in (reference, other))
    )
    answer = template.replace("F", f"({to_plain(reference)})").replace("G", f"({to_plain(other)})")
    return judge(Comparison(reference=to_plain(reference)), answer)


@seeded(120)
@given(st.sampled_from(REWRITES), smooth, smooth)
def test_a_rewrite_that_keeps_the_value_is_never_incorrect(template, reference, other):
    assert verdict(template, reference, other).status in ("correct", "review")


@seeded(120)
@given(st.sampled_from(MUTATIONS), smooth, smooth)
def test_a_mutation_that_changes_the_value_is_never_correct(template, reference, other):
    assert verdict(template, reference, other).status in ("incorrect", "review")


@pytest.mark.parametrize("template", REWRITES)
def test_an_ordinary_rewrite_is_decided(template):
    answer = template.replace("F", "(x/y + 2)").replace("G", "(x z)")
    assert judge(Comparison(reference="x/y + 2"), answer).status == "correct"
