import pytest

from grader.algebra.work import OutOfWork
from grader.checks.forms import form_fault
from grader.syntax.parser import parse

#: For each form, what is in it and what is not.
FORMS = {
    "factored": (
        """12 | 5x^3 | 3(x - 2) | -2*5*y(y - 4z) | (x - 3)(x - 3) | 9(1 - x/3)^2 | 2(x + 0.25)
        | x^2 + 4 | x^2 - 3 | (x - sqrt(3))(x + sqrt(3)) | (x + 2i)(x - 2i) | (b - x)^5000
        | (tan(x) - 2)(tan(x) + 2) | (x + 1)/(x(x - 4)) | (x - 1)(x + 5) = 0 | x^3 + x + 1
        | (x - 1/a)(x + 2) | e^x (x + 1) | [x(x + 1), 3]""",
        """3x - 6 | x(3x - 6) | xy + y | x^2 - 9 | (x^2 - 6x + 9)(x + 1) | x(x + 1/x) | ix + 3i
        | tan(x)^2 - 4 | (x^2 - 1)/(x + 4) | 1/(2x + 4) | x^2 - 4 = 0 | [x, x^2 + x] | x^4 + 4
        | x(x + 1) + 2(x + 1) | (x^2 - 1)^n | x/4 - x^2 | x^5000 + x""",
    ),
    "expanded": (
        """x^2 + 2x | 4 + 3sqrt(5) | sin(3x) | (x + 3)/2 | 1/(x + 1) | x sqrt(x + 1) | y = x + 1
        | a + (b + c)""",
        """3(x + 1) | (x + 1)^2 | -(x + 1) | a - (b + c) | (x + 2)(x + 3)/2 | y = 2(x + 1)
        | (2 + sqrt(3))(1 + sqrt(2)) | (b - x)^5000 | [[1, x(x + 1)]] | y (x + 1)/2""",
    ),
    "single-fraction": (
        r"""3/x | -(a/b) | (-a)/b | a/(-b) | 5 | x + 1 | 2a/b | (x^(1/2) + 1)/3 | sin(x/2)/x
        | \frac{x+1}{x-1} | y = 1/x | (x^2 - 1)/(x - 1)""",
        r"""1 + 1/x | 3(1/x) | (1/2)/(5/3) | 1/(2 + 1/x) | a/b/c | x^-1 + 1 | (1 + x^-1)/2 | 0.5
        | 2\frac{a}{b} | 1/x - 1/y""",
    ),
    "partial-fractions": (
        """1/x | 2/(x + 1) - 1/(3x - 6) | x^2 + 1 + 4/(x - 1)^3 | (x + 3)/(2(x^2 + 4)) | x + 1
        | 5(1/(x + 1) + 1/(x + 4)) | (1/(x - 1) - 1/(x + 1))/2 | 1/(x^2 + 2x + 1) | (x + 1)^-2
        | 1/((a - b)(x - a)) | x/(x^2 + 1)^2 | 1/(x - sqrt(2)) | 1/(a s) - 1/(a(s + a))""",
        """1/(x(x + 1)) | 1/(x^2 - 4) | x/(x + 1) | x/(x + 1)^2 | x(1/(x + 1) + 1/(x + 4))
        | x^2/(x^2 + 1) | 1/(1 + 1/x) | 1/(s(s + a)) | (1/x)(1/(x + 1)) | (x^2 + 1)/x""",
    ),
    "lowest-terms": (
        """3/4 | -3/4 | 3/-4 | 0.75 | x/2 + 1/3 | sqrt(2)/2 | (x + 1)/(x - 1) | 50% | sin(30°)
        | 2.5*10^-3 | 0.3/x | (x + 2)/2 | 1/(b - x)^5000 | 2x/3 | 2 pi/3""",
        """6/8 | -6/8 | -3/-4 | y + 3/9 | 3x/6 | sin(2/4 x) | x^(3/6) | 4/6 = x | [[1, 3/9]]
        | x^3/x | (x^2 - 4)/(x + 2) | (2x + 4)/6 | 2(3/4) | 1.5/4.5 | (1/2)/(3/2) | 0/7
        | (b - x)^5000/(x - b)^2""",
    ),
    "completed-square": (
        """(x + 3)^2 - 4 | 5 - 2(1 - x)^2 | x^2 + 3 | (3x - 1/2)^2/k | 2((x + a)^2 + b)
        | y = (x - 2)^2 + 1 | (x - 1)^2 + (y + 2)^2 = 9 | (t + 1)^2 | (x/2 + 1)^2""",
        """x^2 + 6x + 5 | (x + 3)(x + 3) | (x + 1)^2 + x | (x^2 + 1)^3 + x | x + 1 | sin(x)^2
        | (1/x + 1)^2 | (x + 1)^3 | 7""",
    ),
}


@pytest.mark.parametrize(
    ("form", "text", "is_in_form"),
    [
        (form, text.strip(), is_in_form)
        for form, pair in FORMS.items()
        for is_in_form, texts in zip((True, False), pair, strict=True)
        for text in texts.split("|")
    ],
)
def test_form(form, text, is_in_form):
    assert (form_fault(form, parse(text), None) is None) is is_in_form


def test_the_variable_decides():
    tree = parse("1/(a(x + 1)(x + 2))")
    assert form_fault("partial-fractions", tree, "a") is None
    assert form_fault("partial-fractions", tree, "x")


def test_the_fault_quotes_the_term():
    assert "3*x - 6" in form_fault("factored", parse("(x + 1)(3x - 6)"), "x")


@pytest.mark.parametrize("text", ["(b - x)^5000 + 1", "x^5000 - 1"])
def test_too_large_to_factor_is_undecided(text):
    with pytest.raises(OutOfWork):
        form_fault("factored", parse(text), "x")
