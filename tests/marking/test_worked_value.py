import pytest

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.marking.worked_value import worked_value
from tests.marked_class import marked, run, said


@pytest.mark.parametrize(
    ("reference", "keys", "shown"),
    [
        ("(9 V)/(3.3 kohm)", {}, "≈ 0.0027273 A"),
        ("(3 km)/(2 h)", {}, "= 1.5 km/h"),
        ("(3 m)/(2 cm)", {}, "= 150"),
        ("(2 m)*(3e-9 m)", {}, "= 6*10^-9 m^2"),
        ("1/(4 s)", {}, "= 0.25 /s"),
        ("(2 rad/s)*(3 m)", {}, "= 6 m rad/s"),
        ("20 °C + (30 K)/4", {}, "= 27.5 °C"),
        ("70 °C - 300 K", {}, "= 43.15 K"),
        ("70 °C - 20 °C", {"difference": True}, "= 50 °C"),
        ("(2 m)/3", {"figures": 7}, "≈ 0.6666667 m"),
    ],
)
def test_the_value_shown_is_a_right_answer(reference, keys, shown):
    comparison = comparison_from({"check": "quantity", "reference": reference, **keys})
    sign, value = worked_value(comparison, reference)
    assert f"{sign} {value}" == shown
    assert judge(comparison, value).status == "correct"


@pytest.mark.parametrize(
    ("check", "reference"),
    [
        ("quantity", "-4 kW/m^2"),
        ("quantity", "3*10^8 m/s"),
        ("quantity", "1/0 m"),
        ("equivalent", "1/3"),
    ],
)
def test_nothing_is_added_where_there_is_nothing_to_work_out(check, reference):
    assert (
        worked_value(comparison_from({"check": check, "reference": reference}), reference) is None
    )


def test_each_view_of_a_reference_has_its_value_and_its_solution(tmp_path):
    problem = """\
values: {d: {choose: [12], unit: m}}
parts:
  - {id: speed, check: quantity, reference: '{{d}}/(8 s)', marks: 1, solution: 'Divide {{d}}.'}
  - {id: rate, check: choice, options: [slow, brisk], reference: slow, marks: 1}
"""
    course = marked(tmp_path, problem, [("s01", "7 m/s", "a")])
    for shown in (
        run("show", course.problem, "--solutions"),
        run("report", course.results, "--student", "s01"),
    ):
        assert "= 1.5 m/s Solution Divide 12 m." in said(shown)
    assert "= 1.5 m/s" in said(course.review("--wrong"))
    for flags in ((), ("--references",)):
        course.export("--html", *flags)
        page = (course.exports / "feedback" / "s01.html").read_text("utf-8")
        assert ("<mn>1.5</mn>" in page, "Divide 12 m." in page) == (bool(flags), bool(flags))
        assert "<li>brisk</li>" in page
