from fractions import Fraction

import pytest
from flint import arb

from grader.algebra.evaluate import precision
from grader.checks.comparison import Comparison, ComparisonError, Tolerance
from grader.checks.numbers import figures_verdict, is_rounded, read_tolerance, written_decimal
from grader.syntax.parser import parse


@pytest.mark.parametrize(
    ("text", "value", "least", "most"),
    [
        ("1000", "1000", 1, 4),
        ("1020", "1020", 3, 4),
        ("1.50", "1.5", 3, 3),
        ("-0.0250", "-0.025", 3, 3),
        ("1.20e3", "1200", 3, 3),
        ("-(4.0)*10^-2", "-0.04", 2, 2),
        ("4.5/10^3", "0.0045", 2, 2),
        ("10^3", "1000", 1, 1),
        ("0", "0", 1, 1),
    ],
)
def test_written_decimal(text, value, least, most):
    written = written_decimal(parse(text))
    assert (written.value, written.least, written.most) == (Fraction(value), least, most)


@pytest.mark.parametrize("text", ["1/4", "2*3", "pi", "1 + 2", "2*10^x", "2*10^99999", "x"])
def test_not_a_written_decimal(text):
    assert written_decimal(parse(text)) is None


@pytest.mark.parametrize(
    ("answer", "reference", "figures", "expected"),
    [
        ("0.13", "0.125", 2, "correct"),
        ("-0.13", "-0.125", 2, "correct"),
        ("0.12", "0.125", 2, "incorrect"),
        ("100", "99.7", 2, "correct"),
        ("1e2", "99.7", 2, "incorrect figures"),
        ("0.125", "0.125", 2, "incorrect figures"),
        ("0.1", "0.125", 2, "incorrect figures"),
        ("1/8", "0.125", 3, "incorrect figures"),
        ("0", "0.125", 2, "incorrect"),
        ("x", "0.125", 2, "incorrect"),
        ("[1, 2]", "0.125", 2, "incorrect"),
    ],
)
def test_figures(answer, reference, figures, expected):
    verdict = figures_verdict(parse(answer), Fraction(reference), figures)
    assert " ".join([verdict.status, *verdict.findings]) == expected


def test_figures_of_a_ball():
    with precision(256):
        assert figures_verdict(parse("1.414"), arb(2).sqrt(), 4).status == "correct"
        assert figures_verdict(parse("2.3"), arb(2).sqrt() ** 2 * 9 / 8, 2).status == "correct"
    assert figures_verdict(parse("1.4"), arb(1.4, 0.2), 2).status == "review"


@pytest.mark.parametrize(
    ("answer", "reference", "rounded"),
    [
        ("0.667", "2/3", True),
        ("6.6667e-1", "2/3", True),
        ("667", "2000/3", True),
        ("6.67e3", "20000/3", True),
        ("0.67", "2/3", False),
        ("0.666", "2/3", False),
        ("0.6670", "2/3", False),
        ("-0.667", "2/3", False),
        ("667/1000", "2/3", False),
        ("0.250", "1/4", False),
        ("1000", "1001", False),
        ("1230", "1234", True),
    ],
)
def test_rounded(answer, reference, rounded):
    assert is_rounded(parse(answer), Fraction(reference)) is rounded


def test_tolerance():
    assert read_tolerance(Comparison()) == (None, None)
    given = Comparison(tolerance=Tolerance("2%", "5e-3"))
    assert read_tolerance(given) == (Fraction(1, 50), Fraction(1, 200))


@pytest.mark.parametrize("text", ["-1", "0.5 K", "(", "1/0"])
def test_bad_tolerance(text):
    with pytest.raises(ComparisonError) as raised:
        read_tolerance(Comparison(tolerance=Tolerance(absolute=text)))
    assert raised.value.path == ("tolerance", "absolute")
