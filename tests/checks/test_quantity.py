import random

import pytest

from grader.checks.base import Earlier
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.follow import follows_through, gives_reference, named_parts
from grader.checks.judge import equals, judge, prepare
from grader.checks.keys import comparison_from
from grader.checks.kinds.quantity import QuantityCheck
from grader.syntax.errors import ReadError


def quantity(reference: str, **keys: object) -> Comparison:
    return comparison_from({"check": "quantity", "reference": reference, **keys})


def result(comparison: Comparison, answer: str) -> str:
    verdict = judge(comparison, answer)
    return " ".join([verdict.status, *verdict.findings])


SPELLINGS = {
    "7500 W/m^2": r"""7.5 kW/m² | 7 500 W m-2 | 0.75 W/cm2 | 7,5 kWm^-2 | 7.5x10^3 W/m**2
        | 7.5 E3 J/s/m^2 | 7500 J/sm2 | 7.5 кВт/м² | 7.5 KW/m2 | 7500 [W/m^2] | 7500 \frac{W}{m^2}
        | \SI{7.5}{\kilo\watt\per\square\metre} | \boxed{q = 7.5\,\mathrm{kW\,m^{-2}}}
        | $7.5~\text{kW}/\text{m}^2$. | 7.5 kilowatts per square metre | Answer: 7.5 kW/m2
        | q = 25*300 = 7500 W/m^2 | q'' = -k dT/dx = 7.5 kW/m2 | 7500 W/m2 ≈ 7.5 kW/m2
        | 9000 - 1500 W/m^2 | (25 W/(m K)) * (30 K)/(0.1 m) | 2377 Btu/(h ft^2)""",
    "15 W/mK": r"""15 W/m K | 15 W/m·K | 15 W/m-K | 15 W/m.K | 15 W/mk | 15 W/m°C | 15 W/°Cm
        | 15 W/m C
        | 15 Wm^-1K^-1 | 15 W m⁻¹ K⁻¹ | 15 W/(m*degC) | 8.67 Btu/hr-ft-°F | 15 Вт/(м·К)""",
    "25 W/(m^2 K)": r"25 W/m2K | 25 W/m^2K | 25 W/m^2.K | 25 W/m^2-K | 25 W/m²·°C | 25 W/m^{2}K",
    "60 °C": r"""60 C | 60 degC | 60 degrees Celsius | 140 F | 60 ℃ | 60^oC | 60 °С | 333.15 K
        | 60\,{}^\circ\mathrm{C} | 80 °C - 20 K | (100 °C + 20 °C)/2 | 273 + 60 K | 599.67 R""",
    "-40 °C": "-40 °F | 233.15 K | -45 °C + 5 K",
    "80 °C - 25 °C": "55 K | 55 °C | 99 °F | 353.15 K - 25 °C | 176 °F - 25 °C",
    "50 Hz": "50 1/s | 50/s | 50 s-1 | 3000 rpm | 314 rad/s | 50 hz",
    "1200 rpm": "1200 1/min | 125.7 rad/s | 20 Hz | 1200 rev/min | 1200 RPM",
    "30 deg": r"pi/6 | \frac{\pi}{6} rad | 30° | 108000 arcsec | 29°59' | 30^\circ | asin(0.5)",
    "45 %": r"0.45 | 45\% | 45 percent | 9/20",
    "5 um": r"5 \mu m | 5 µm | 5 microns | 50000 Å | 5\,\mu\mathrm{m} | 5 micrometres",
    "4.7 kΩ": r"4.7 k\Omega | 4700 ohms | 4.7 kohm | 4.7\,\mathrm{k}\Omega | 4.7 K Ohm",
    "5 N m": "5 Nm | 5 N-m | 5 J | 5000 Nmm | 5 newton metres | 5 newtonmetre | 3.688 ft-lb",
    "5 m/s": "5 ms^-1 | 10 m / 2 s | 18 km/hr | 11.18 mph | 9.72 Knots | 10/2 m/s",
    "63 in": """5 ft 3 in | 5'3" | 63" | 63 inches | 63 in. | 62½ in""",
    "1 atm": "760 mm Hg | 14.7 psi | 101.3 kpa | 0.1013 Mpa | 1013 hPa | 760 Torr",
    "760 mmHg": "1 atm",
    "2 Mt": "2e9 kg",
    "1 kWh": "3.6 MJ | 1 kW-hr | 1 KWH | 1 kilowatt-hours | 860 kcal",
    "2 kg": "2 Kg | 2 kgs | 2 kilos | 4.41 lbs | 2 k g | 0.002 metric tons",
    "30 dBm": "0 dBW",
    "20 dB": "2 B | 2.3 Np",
    "0 N": "0 kN | 5 N * cos(90°)",
}
RIGHT = [(r, answer.strip()) for r, answers in SPELLINGS.items() for answer in answers.split("|")]


@pytest.mark.parametrize(("reference", "answer"), RIGHT)
def test_spellings_are_right_and_read_back(reference, answer):
    comparison = quantity(reference)
    verdict = judge(comparison, answer)
    assert verdict.status == "correct"
    check = prepare(comparison)
    assert check.read(verdict.read_as) == check.read(answer)
    for latex in (False, True):
        assert result(comparison, check.typeset(answer, latex)) == "correct"


@pytest.mark.parametrize(
    ("reference", "answer", "expected"),
    [
        ("3 kW", "-3000 W", "incorrect sign"),
        ("3 kW", "30 kW", "incorrect power-of-ten"),
        ("3 kW", "3 W", "incorrect wrong-unit power-of-ten"),
        ("3 kW", "3 kJ", "incorrect wrong-unit"),
        ("3 kW", "4 kJ", "incorrect dimension"),
        ("3 kW", "3", "incorrect missing-unit"),
        ("3 kW", "3000", "incorrect missing-unit"),
        ("3 kW", "4", "incorrect"),
        ("3 kW", "-30 kW", "incorrect"),
        ("3 kW", "0 kW", "incorrect"),
        ("1 kW", "kW", "incorrect"),
        ("3 kW", "3 kW + 2 s", "incorrect dimension"),
        ("3 kW", "3 kW, 4 kW", "incorrect"),
        ("3 kW", "P > 3 kW", "incorrect"),
        ("3 kW", "1/0 kW", "incorrect"),
        ("3 kW", "sqrt(-9) kW", "incorrect"),
        ("3 kW", "3 kW = 30 W", "incorrect power-of-ten"),
        ("3 kW", "4 kW = 3 kW", "review"),
        ("3 kW", "P = 4 kW or P = 3 kW", "review"),
        ("3 kW", "3,000 W", "review ambiguous"),
        ("3 kW", "3,000 kW", "review ambiguous"),
        ("3 kW", "4,500 W", "incorrect"),
        ("3 kW", "0.003 mw", "review ambiguous"),
        ("3 kW", "3 kW into the wall", "invalid"),
        ("3 kW", "3 ± 1 kW", "invalid"),
        ("3 kW", "(3 kW", "invalid"),
        ("3 kW", "P =", "invalid"),
        ("3 MW", "3 mW", "incorrect wrong-unit power-of-ten"),
        ("5 m^2", "5 mm", "incorrect wrong-unit"),
        ("0.0254 m^2", "1 min", "incorrect dimension"),
        ("5 nm", "5 Nm", "review ambiguous"),
        ("5 mL", "5 ML", "review ambiguous"),
        ("5 m/s", "5 M/S", "review ambiguous"),
        ("0.159 m", "1/2pi m", "review ambiguous"),
        ("60 °C", "60 K", "incorrect wrong-unit"),
        ("60 °C", "60°", "incorrect wrong-unit"),
        ("60 °C", "333.15", "incorrect missing-unit"),
        ("60 K", "60 °C", "incorrect wrong-unit"),
        ("60 C", "60 °C", "incorrect wrong-unit"),
        ("50 Hz", "50 rad/s", "incorrect wrong-unit"),
        ("50 1/s", "3000 rpm", "review ambiguous"),
        ("2 rad", "2 sr", "incorrect wrong-unit"),
        ("30 deg", "30", "incorrect missing-unit"),
        ("0.7", "0.7 m", "incorrect wrong-unit"),
        ("0 m", "0", "incorrect missing-unit"),
        ("0 m", "1e-30 m", "incorrect"),
        ("20 dB", "100", "incorrect"),
        ("30 dBm", "1 W", "review"),
        ("3e8 m/s", "1 speed_of_light", "invalid"),
        ("3 m", "10^10^10 m", "incorrect"),
        ("3 m", "1e-9999 m", "incorrect"),
        ("3 m", "3 m^1e9999", "incorrect dimension"),
        ("3 Hz", "3 ((rad^99)^99)^99/s", "incorrect dimension"),
        ("3 m", "9^9^9^9 m", "review"),
    ],
)
def test_wrong_answers(reference, answer, expected):
    assert result(quantity(reference), answer) == expected


@pytest.mark.parametrize(
    ("reference", "keys", "answer", "expected"),
    [
        ("0.3 m", {}, "0.303 m", "correct"),
        ("0.3 m", {}, "0.3030001 m", "incorrect"),
        ("60 °C", {}, "333.75 K", "correct"),
        ("60 °C", {}, "334 K", "incorrect"),
        ("0.3 m", {"tolerance": {"relative": "5%"}}, "28.5 cm", "correct"),
        ("30 cm", {"tolerance": {"absolute": 2}}, "0.32 m", "correct"),
        ("30 cm", {"tolerance": {"absolute": 2}}, "0.33 m", "incorrect"),
        ("60 °C", {"tolerance": {"absolute": "1 °C"}}, "141.8 °F", "correct"),
        ("60 C", {"tolerance": {"absolute": "1 K"}}, "333 K", "correct"),
        ("1 m", {"tolerance": {"absolute": "1 mm", "relative": 0.1}}, "1.1 m", "correct"),
        ("1 m", {"tolerance": {"absolute": "2 m"}}, "-2 m", "incorrect"),
        ("pi/4 rad", {"tolerance": {"relative": 0}}, "45°", "correct"),
        ("20 K", {"difference": True}, "20 °C", "correct"),
        ("20 °C", {"difference": True}, "36 °F", "correct"),
        ("20 °C", {"difference": True}, "293.15 K", "incorrect"),
        ("2 m", {"also": ["-2 m"]}, "-200 cm", "correct"),
        ("2.345 kW", {"figures": 3}, "2350 W", "correct"),
        ("2.345 kW", {"figures": 3}, "2.35×10³ W", "correct"),
        ("2.345 kW", {"figures": 3}, "2.34 kW", "incorrect"),
        ("2.345 kW", {"figures": 3}, "2.345 kW", "incorrect figures"),
        ("2.345 kW", {"figures": 3}, "2.3 kW", "incorrect figures"),
        ("2.345 kW", {"figures": 3}, "-2.35 kW", "incorrect sign"),
        ("2.345 kW", {"figures": 3}, "23.5 kW", "incorrect power-of-ten"),
        ("2.345 kW", {"figures": 3}, "2.35", "incorrect missing-unit"),
        ("2.345 kW", {"figures": 3}, "2 kW + 0.35 kW", "incorrect figures"),
        ("60 °C", {"figures": 3}, "333 K", "correct"),
        ("1 in", {"figures": 2}, "25 mm", "correct"),
    ],
)
def test_keys(reference, keys, answer, expected):
    assert result(quantity(reference, **keys), answer) == expected


@pytest.mark.parametrize("answer", ["-731 kW", "73.1 kW", "731", "731 J", "5 J", "5 kW", "5"])
def test_messages_keep_the_reference_back(answer):
    message = judge(quantity("731 kW"), answer).message
    assert message and "731" not in message and "kW" not in message


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"reference": None}, ("reference",)),
        ({"reference": "3 wats"}, ("reference",)),
        ({"reference": "3,000 W"}, ("reference",)),
        ({"reference": "3 mw"}, ("reference",)),
        ({"reference": "3 m + 1 s"}, ("reference",)),
        ({"reference": "10^10^10 m"}, ("reference",)),
        ({"also": ["3 m", "x"]}, ("also", 1)),
        ({"tolerance": {"absolute": "1 s"}}, ("tolerance", "absolute")),
        ({"tolerance": {"absolute": "-1 m"}}, ("tolerance", "absolute")),
        ({"tolerance": {"relative": "1 m"}}, ("tolerance", "relative")),
        ({"form": "expanded"}, ("form",)),
    ],
)
def test_authors_faults(keys, path):
    with pytest.raises(ComparisonError) as raised:
        prepare(quantity(**{"reference": "3 m", **keys}))
    assert raised.value.path == path


def test_a_reference_need_not_have_its_figures():
    assert prepare(quantity("pi m", figures=3, also=["2.12345 m"])).faults() == []


def test_equals_keeps_the_tolerance_in_the_references_unit():
    comparison = quantity("30 cm", tolerance={"absolute": 2})
    assert equals(comparison, "0.6 m", "62 cm")
    assert not equals(comparison, "0.6 m", "63 cm")
    assert equals(comparison, "30 s", "30 s")
    assert equals(quantity("60 °C"), "70 C", "158 °F")
    assert equals(quantity("1 m", figures=3), "2 m", "200.0 cm")


EARLIER = {
    "flux_1": quantity("5 kW/m^2"),
    "rate": quantity("418 W"),
    "T2": quantity("70 °C"),
    "n": quantity("4"),
}


@pytest.mark.parametrize(
    ("reference", "formula", "given", "answer", "follows"),
    [
        ("10 kW", "flux_1 * 2 m^2", "6000 W/m2", "12 kW", True),
        ("10 kW", "flux_1 * 2 m^2", "6", "12 kW", True),
        ("10 kW", "flux_1 * 2 m^2", "6 kW", "1 kW", False),
        ("10 kW", "flux_1 * 2 m^2", "6 W", "12 kW", True),
        ("10 kW", "flux_1 * 2 m^2", "6 kW/m2", "13 kW", False),
        ("10 kW", "flux_1 * 2 m^2", "0 kW/m2", "0 kW", False),
        ("10 kW", "flux_1 * 2 m^2", "6 wats", "12 kW", False),
        ("10 kW", "flux_1 * 2 m^2", "1e9999 W/m2", "12 kW", False),
        ("70 °C", "80 °C - rate/(41.8 W/K)", "836 W", "60 °C", True),
        ("70 °C", "80 °C - rate/(41.8 W/K)", "836 W", "333.15 K", True),
        ("70 °C", "80 °C - rate/(41.8 W/K)", "836 W", "62 °C", False),
        ("100 W", "2 W/K * (T2 - 20 °C)", "75", "110 W", True),
        ("20 W", "2 W/K * (80 °C - T2)", "348.15 K", "10 W", True),
        ("20 W", "2 W/K * (80 °C - T2)", "80 °C", "0 W", False),
        ("786.2 W", "5.67e-8 W/K^4 * T2^4", "100 °C", "1099 W", True),
        ("2 m", "sqrt(n) m", "9", "3 m", True),
    ],
)
def test_follow_through(reference, formula, given, answer, follows):
    comparison = quantity(reference)
    assert gives_reference(comparison, formula, EARLIER)
    earlier = {name: Earlier(part, given, correct=False) for name, part in EARLIER.items()}
    assert follows_through(comparison, formula, earlier, answer) is follows


SURFACE = comparison_from({"reference": "T_inf + q R/(2h)", "symbols": {"h": {"aliases": ["α"]}}})
AT_VALUES = "subs(surface, T_inf = 20 °C, q = 2 MW/m^3, R = 1 cm, h = 500 W/(m^2 K))"


@pytest.mark.parametrize(
    ("given", "answer", "follows"),
    [
        ("T_inf + q R/h", "60 °C", True),
        ("T_s = T∞ + qR/α", "333.15 K", True),
        ("T_inf + q R/h", "70 °C", False),
        ("T_inf + q R^2/h", "20.4 °C", True),
        ("T_inf + q L/h", "60 °C", False),
        ("T_inf + (", "60 °C", False),
        ("0 q", "0 K", False),
        ("(q/R)^(q q)", "60 °C", False),
    ],
)
def test_a_quantity_follows_from_a_formula(given, answer, follows):
    comparison = quantity("40 °C")
    assert gives_reference(comparison, AT_VALUES, {"surface": SURFACE})
    earlier = {"surface": Earlier(SURFACE, given, correct=False)}
    assert follows_through(comparison, AT_VALUES, earlier, answer) is follows


@pytest.mark.parametrize(
    "formula", ["subs(rate)", "subs(rate, 2)", "subs(x, a = 1)", "subs(rate, a="]
)
def test_an_evaluation_that_is_badly_written(formula):
    with pytest.raises(ComparisonError, match="write it as subs"):
        named_parts(quantity("1 W"), formula, EARLIER)


@pytest.mark.parametrize("answer", ["-4.69*10^ K/s", "2 x 10^- m"])
def test_a_lost_exponent_is_unreadable(answer):
    assert judge(quantity("1 K/s"), answer).status == "invalid"


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("The wall is at about 27 °C", "correct"),
        ("Outlet: 27 °C (steady)", "correct"),
        ("300.15 K (27 °C)", "correct"),
        ("280 K (27 °C)", "review"),
        ("It is not about 27 °C", "invalid"),
        ("27 °C (times two)", "invalid"),
        ("1 - 3 m^s", "incorrect"),
        ("dT/dt = 27 K, so it warms", "invalid"),
        pytest.param("1" + " m" * 101, "invalid", id="too many units"),
    ],
)
def test_words_beside_a_value(answer, status):
    assert judge(quantity("27 °C"), answer).status == status


def test_a_formula_names_its_parts():
    comparison = quantity("1 W")
    assert named_parts(comparison, "rate + flux_1*2 m^2", EARLIER) == {"rate", "flux_1"}
    with pytest.raises(ComparisonError, match="neither a unit nor an earlier part"):
        named_parts(comparison, "flux_2 * 2 m^2", EARLIER)


def test_any_text_gets_a_verdict_or_a_reading_error():
    pieces = r"""1 2.5 1,000 10 e pi m K mK °C ° ' C % kW / * ^ - + ( ) { } [ ] = , . ² _ ! x per
        square squared sqrt ln max \frac \mu \SI \text \per rpm dBW q""".split()  # noqa: SIM905
    check, chance = QuantityCheck(quantity("2.5 K", figures=2)), random.Random(1)
    verdicts = 0
    for _ in range(1500):
        text = "".join(chance.choice(pieces) + chance.choice(("", " ")) for _ in range(5))
        try:
            verdicts += bool(check.judge(text).status)
        except ReadError as error:
            assert 0 <= error.span[0] <= error.span[1] <= len(text) + 1
    assert verdicts > 50
