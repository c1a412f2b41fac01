"""A sealed comparison gives the status that its source gives."""

import random
from fractions import Fraction
from functools import cache

import pytest

from grader.checks.comparison import Comparison
from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.checks.sealed.digests import Digests, Writer
from grader.checks.sealed.making import Sealing
from grader.checks.sealed.ranges import add_range, in_range
from grader.checks.sealed.seal import Seal, Sealed, Unsealable

WALL = {"x": {"range": [0, "L"]}, "L": "positive", "T_a": "positive", "T_b": "positive"}
ROD = {
    "check": "solution",
    "unknown": "T(r)",
    "symbols": {"r": {"range": [0, "R"]}, "R": "positive", "q": "positive", "k": "positive"},
    "equation": "T'' + T'/r + q/k = 0",
    "conditions": ["T'(0) = 0", "T(R) = 0"],
    "reference": "q (R^2 - r^2)/(4k)",
}
CURVE = {
    "check": "solution",
    "unknown": "y(x)",
    "equation": "(y + 1) y' = x",
    "conditions": ["y(0) = 1"],
    "reference": "sqrt(x^2 + 4) - 1",
}
ROOTED = {"a": "positive", "t": "positive"}
FAMILY = {"check": "general-solution", "variable": "x"}
QUANTITY = {"check": "quantity"}

#: Keys, then the answers that are correct, incorrect and for review.
CASES = [
    (
        {"reference": "T_a + (T_b - T_a) x/L", "symbols": WALL},
        ["T(x) = T_a (1 - x/L) + T_b x/L", "Ta + (Tb - Ta) |x|/L"],
        ["T_a + (T_a - T_b) x/L", "T_a + (T_b - T_a) x/L + 1e-30", "x = 2, L = 3"],
        ["T_a + (T_b - T_a) x/l"],
    ),
    ({"reference": "q/(4k)"}, ["0.25 q/k"], ["q/(2k)"], ["q/4k"]),
    ({"reference": "|x - 300|"}, ["sqrt((x - 300)^2)"], ["300 - x", "x - 300"], []),
    (
        {"reference": "heaviside(t - 2) sin(t)"},
        ["(1 + sign(2t - 4)) sin(t)/2", "(1 + |t - 2|/(t - 2)) sin(t)/2"],
        ["heaviside(t - 1.99) sin(t)", "heaviside(t - 2.0001) sin(t)"],
        [],
    ),
    ({"reference": "|x - 30|"}, ["(x - 30) sign(x - 30)"], ["(x - 30) sign(x - 29.9)"], []),
    ({"reference": "x"}, [], ["x + heaviside(x - 5) heaviside(5.01 - x)"], []),
    ({"reference": "floor(x)"}, ["x - mod(x, 1)"], ["ceil(x)"], []),
    ({"reference": "y = x"}, ["e^y = e^x"], ["y = min(x, 1000)"], []),
    ({"reference": "y = e^(-x)"}, ["x = -ln(y)"], ["x = ln(y)"], []),
    ({"check": "antiderivative", "reference": "x^2"}, [], [], ["x^2 + floor(x) + C"]),
    (
        {"check": "proportional", "reference": "sqrt(a t)", "symbols": ROOTED},
        ["O(sqrt(a t))"],
        ["O(a t)"],
        ["w^2 = a t"],
    ),
    (CURVE, ["y^2 + 2y = x^2 + 3"], ["y^2 + 2y = x^2 + 4"], []),
    ({"reference": "ln(x^2)"}, ["2 ln(x)"], ["ln(x)", "sqrt(-1 - x^2)"], []),
    ({"reference": "ln(x^2)", "domain": "same"}, ["2 ln|x|"], ["2 ln(x)"], []),
    ({"reference": "1/3"}, ["2/6", "sin(pi/6)*2/3"], ["0.333333333333333333"], []),
    ({"reference": "0"}, ["sin(x)^2 + cos(x)^2 - 1"], ["1e-200", "x"], []),
    ({"reference": "e^(i x)"}, ["cos(x) + i sin(x)"], ["cos(x) - i sin(x)"], []),
    ({"reference": "diff(f(x)^2, x)"}, ["2 f(x) f'(x)"], ["2 f(x)"], []),
    ({"reference": "int(e^(-t^2), t, 0, x)"}, ["sqrt(pi) erf(x)/2"], ["erf(x)"], []),
    ({"reference": "x^2 - 1", "form": "factored"}, ["(x-1)(x+1)"], ["x^2 - 1"], []),
    ({"reference": "x", "also": ["-x"]}, ["x", "-x"], ["|x|"], []),
    ({"reference": "pi", "tolerance": {"absolute": 0.01}}, ["3.14"], ["3.13"], []),
    ({"reference": "x/3", "tolerance": {"relative": 0.01}}, ["0.333x"], ["0.3x"], []),
    ({"reference": "1.25", "figures": 2}, ["1.3"], ["1.2", "1.25", "1.30"], []),
    ({"reference": "{1, -2}"}, ["-2, 1"], ["1", "{1, 2}", "{1, -2, 3}"], []),
    ({"reference": "±x"}, ["±|x|"], ["x"], []),
    ({"reference": "[[1, x], [0, 1]]"}, ["[[1, 2x/2], [0, 1]]"], ["[[1, 0], [x, 1]]"], []),
    ({"reference": "(-inf, 1) ∪ [2, 3]"}, ["[2, 3] ∪ (-inf, 1)"], ["(-inf, 1] ∪ [2, 3]"], []),
    ({"reference": "x = 1 and y = 2"}, ["y = 2, x = 1"], ["x = 2, y = 1", "x = 1"], []),
    (
        {"check": "working", "reference": "x = 4 or x = -6"},
        ["(x + 1)^2 = 25\nx + 1 = ±5\nx = 4 or x = -6"],
        ["(x + 1)^2 = 25\nx + 1 = ±5", "(x + 1)^2 = 25\nx + 1 = ±6\nx = 4 or x = -6"],
        [],
    ),
    ({"reference": "x^2 < 4"}, ["-2 < x < 2"], ["x < 2", "x^2 <= 4"], []),
    ({"reference": "g tan(g) = h a"}, ["2h a = 2g tan(g)"], ["tan(g) = h a", "tan(g) = h a/g"], []),
    ({"reference": "y = 2x"}, ["y - 2x = 0"], ["y^2 = 4x^2", "(y - 2x)(z - 1) = 0"], []),
    ({"reference": "k T''(x) + q = 0"}, ["-q = k d2T/dx2"], ["k T'(x) + q = 0"], []),
    ({"check": "proportional", "reference": "x + 1"}, ["-pi (x + 1)"], ["0", "x", "a(x+1)"], []),
    (
        {"check": "antiderivative", "reference": "sin(x)^2", "constant": "required"},
        ["C - cos(2x)/2"],
        ["sin(x)^2", "cos(x)^2 + C"],
        [],
    ),
    (
        FAMILY | {"reference": "C_1 sin(x) + C_2 cos(x) + x"},
        ["x + (A + B) cos(x) - B sin(x)", "A sin(x + B) + x"],
        ["A sin(x) + x", "A sin(x) + B cos(x)", "A sin(x) + B cos(x) + D x"],
        [],
    ),
    (FAMILY | {"reference": "1/(C - x)"}, ["-1/(x + A)"], ["1/(C + x)", "1/(2 - x)"], []),
    (FAMILY | {"reference": "C e^x"}, ["A B e^x"], ["e^x + C"], ["C^2 e^x"]),
    (ROD, ["4k T = q R^2 - q r^2"], ["q (R^2 - r^2)/(2k)", "C - q r^2/(4k)"], []),
    (
        QUANTITY | {"reference": "12 kW/m^2"},
        ["11880 W/m^2", "12.12 kW/m²", "1.2 W/cm^2"],
        ["11879.99 W/m^2", "12.12001 kW/m^2", "12", "12 kW"],
        [],
    ),
    (
        QUANTITY | {"reference": "80 °C", "tolerance": {"absolute": "0.5 K"}},
        ["353.15 K", "176.9 °F", "79.5 C"],
        ["80 K", "176.91 °F"],
        [],
    ),
    (QUANTITY | {"reference": "10 °C", "difference": True}, ["10 K", "18 °F"], ["283.15 K"], []),
    (
        QUANTITY | {"reference": "2.8785 m", "figures": 3},
        ["2.88 m", "288 cm", "113 in"],
        ["2.87 m", "2.879 m", "2.9 m"],
        [],
    ),
    (QUANTITY | {"reference": "50 Hz"}, ["314 rad/s", "3000 rpm"], ["50 rad/s"], []),
    (
        {
            "check": "choice",
            "options": ["steady", "linear", "mixed"],
            "reference": ["steady", "mixed"],
        },
        ["a, c", "Mixed and steady"],
        ["a", "a, b, c"],
        [],
    ),
]


@cache
def sealed(comparison: Comparison, reveal: bool = False) -> Sealed:
    return Sealing(comparison, b"secret", reveal).sealed()


@pytest.mark.parametrize(
    ("keys", "correct", "incorrect", "review"), CASES, ids=[str(c[0]["reference"]) for c in CASES]
)
def test_status_is_that_of_the_source(keys, correct, incorrect, review):
    source = comparison_from(keys)
    expected = {"correct": correct, "incorrect": incorrect, "review": review, "invalid": ["2 +* ("]}
    for status, answers in expected.items():
        for answer in answers:
            found = judge(source, answer).status, judge(sealed(source), answer).status
            assert found == (status, status), answer


@pytest.mark.parametrize(
    ("keys", "answer", "finding"),
    [
        ({"reference": "a x + b x^2"}, "-a x - b x^2", "sign"),
        ({"reference": "a x + b x^2"}, "pi (a x + b x^2)", "factor"),
        ({"reference": "a x + b x^2"}, "a x - b x^2", "term-sign"),
        ({"reference": "a x + b x^2"}, "a x + b x^2/2", "term-factor"),
        ({"reference": "a x + b x^2"}, "a x", "missing-term"),
        ({"reference": "a x + b x^2"}, "a x + b x^2 + a", "extra-term"),
        ({"reference": "a x + b x^2"}, "a x + b x^3", "wrong-power"),
        ({"reference": "a x + b x^2"}, "b x + a x^2", "swapped-symbols"),
        (QUANTITY | {"reference": "12 kW"}, "-12 kW", "sign"),
        (QUANTITY | {"reference": "12 kW"}, "120 W", "power-of-ten"),
        (QUANTITY | {"reference": "12 kW"}, "12", "missing-unit"),
        (QUANTITY | {"reference": "12 kW"}, "12 kJ", "wrong-unit"),
        (QUANTITY | {"reference": "2.8785 m", "figures": 3}, "2.9 m", "figures"),
    ],
)
def test_slips_are_still_named(keys, answer, finding):
    assert finding in judge(sealed(comparison_from(keys)), answer).findings


@pytest.mark.parametrize(
    ("keys", "answer"),
    [
        ({"reference": "x"}, "min(x, 10^20)"),
        ({"reference": "floor(x)"}, "floor(x + 0.0001)"),
        ({"reference": "y = tan(x)"}, "x = atan(y)"),
        (CURVE, "(y^2 + 2y - x^2 - 3)(y - x) = 0"),
        (CURVE, "y^2 = (sqrt(x^2 + 4) - 1)^2"),
    ],
)
def test_an_answer_that_is_wrong_only_off_the_samples_is_not_accepted(keys, answer):
    assert judge(sealed(comparison_from(keys)), answer).status == "review"


@pytest.mark.parametrize("reference", ["|x - 4183|", "sqrt(x - 4183)", "1/(4183 - x)"])
def test_the_sample_points_do_not_spell_out_an_edge(reference):
    source = comparison_from({"reference": reference})
    first, second = (dict(Sealing(source, key).sealed().seal.samples)["x"] for key in (b"a", b"b"))
    assert not any(abs(at - 4183) < 1 for at in first)
    other = comparison_from({"reference": "x"})
    assert {*first} & {*second} <= {*dict(sealed(other).seal.samples)["x"]}


@pytest.mark.parametrize(("symbols", "is_told"), [({}, True), ({"mu": None, "nu": None}, False)])
def test_the_author_is_told_when_a_listed_name_is_the_answer(symbols, is_told):
    sealing = Sealing(comparison_from({"reference": "mu", "symbols": symbols}), b"secret")
    assert ("mu" in sealing.sealed().seal.seen, bool(sealing.cautions)) == (is_told, is_told)


def test_verdicts_are_numeric():
    assert judge(sealed(comparison_from({"reference": "2x"})), "x + x").evidence == "numeric"


def test_the_equation_stays_only_where_it_is_allowed():
    source = comparison_from(ROD)
    hidden, revealed = sealed(source), sealed(source, reveal=True)
    assert (hidden.equation, hidden.conditions, revealed.reference) == (None, (), None)
    assert judge(revealed, "-q r^2/(4k)").findings == ["condition-fails", "missing-term"]


def test_another_solution_of_a_loose_problem_is_not_called_wrong():
    sealing = Sealing(comparison_from(ROD | {"conditions": None}), b"secret")
    assert judge(sealing.sealed(), "-q r^2/(4k)").status == "review"
    assert "several solutions" in sealing.cautions[0]


@pytest.mark.parametrize(
    "keys", [{"reference": "x + y = 1 and x - y = 3"}, ROD | {"reference": None}]
)
def test_what_cannot_be_sealed_is_refused(keys):
    with pytest.raises(Unsealable):
        sealed(comparison_from(keys))


def test_a_range_has_exact_ends():
    chance = random.Random(7)
    for _ in range(30):
        middle = Fraction(chance.randint(-9999, 9999), 7) * Fraction(10) ** chance.randint(-9, 9)
        reach = abs(middle) * Fraction(chance.choice((1, 10, 300)), 100)
        writer = Writer(b"secret")
        add_range(writer, "r", middle, reach)
        digests = Digests(Seal(writer.salt, writer.digests()))
        for share, inside in ((0, True), (1, True), (1 + Fraction(1, 10**12), False), (9, False)):
            assert in_range(digests, "r", middle + share * reach) is inside
            assert in_range(digests, "r", middle - share * reach) is inside
