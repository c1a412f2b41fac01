from decimal import Decimal

import pytest

from grader.marking.values import Steps, Value, draw_for, fill, trial_draws

LENGTH = Value("L", Steps(Decimal("0.1"), Decimal("0.05"), 9), "m")
CONDUCTIVITY = Value("k", ("15", "40", "200"), "W/(m K)")
COUNT = Value("n", ("-3",))
DRAW = ((LENGTH, "0.25"), (COUNT, "-3"))


@pytest.mark.parametrize(
    "student, numbers",
    [("s01", ["0.3", "200"]), ("s02", ["0.4", "15"]), ("20260417", ["0.45", "40"])],
)
def test_draws_never_change(student, numbers):
    assert [number for _, number in draw_for("wall", (LENGTH, CONDUCTIVITY), student)] == numbers


def test_a_new_value_leaves_the_others_alone():
    assert draw_for("wall", (COUNT, LENGTH), "s01")[1] == draw_for("wall", (LENGTH,), "s01")[0]


@pytest.mark.parametrize(
    "start, step, numbers",
    [
        ("0.1", "0.1", ["0.1", "0.2", "0.3"]),
        ("100", "50", ["100", "150", "200"]),
        ("-0.5", "0.5", ["-0.5", "0", "0.5"]),
        ("1e-6", "5e-7", ["1e-6", "1.5e-6", "2e-6"]),
    ],
)
def test_steps_are_exact_decimals(start, step, numbers):
    steps = Steps(Decimal(start), Decimal(step), 3)
    assert [steps[index] for index in range(3)] == numbers


@pytest.mark.parametrize(
    "template, maths, filled",
    [
        ("It is {{L}} thick.", False, "It is 0.25 m thick."),
        (r"$\frac{{{L.number}}}{2}$", False, r"$\frac{0.25}{2}$"),
        ("1/{{L}}", True, "1/(0.25 m)"),
        ("{{ L }}", True, "0.25 m"),
        ("{{L.number}} cm", True, "0.25 cm"),
        ("{{n.number}} °C", True, "-3 °C"),
        ("{{n.number}}^2", True, "(-3)^2"),
        ("x - {{n.number}}", True, "x - (-3)"),
        ("2 {{L.number}}", True, "2 (0.25)"),
        ("x^{{2}}", True, "x^{{2}}"),
    ],
)
def test_filling(template, maths, filled):
    assert fill(template, DRAW, maths=maths) == filled


def test_trials_cover_everything_or_else_every_corner():
    assert len(trial_draws((LENGTH, CONDUCTIVITY), 40)) == 27
    few = {tuple(number for _, number in draw) for draw in trial_draws((LENGTH, CONDUCTIVITY), 10)}
    assert few >= {("0.1", "15"), ("0.1", "200"), ("0.5", "15"), ("0.5", "200")}
