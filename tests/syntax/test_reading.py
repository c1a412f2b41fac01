import pytest

from grader.checks.keys import comparison_from
from grader.syntax.errors import ReadError
from grader.syntax.parser import other_readings, parse, read
from grader.syntax.plain import to_plain
from grader.syntax.scope import DeclarationError, Scope


def scope(lists=True, **symbols):
    return Scope(comparison_from({"symbols": symbols}).symbols, lists=lists)


ROD = scope(
    T={"of": ["r", "t"]},
    f={"of": ["r"]},
    k={"aliases": ["K", "\\kappa"]},
    G={"aliases": ["dP/dz"]},
    **dict.fromkeys(["r", "t", "h", "T_a", "c_p", "Delta_T", "Nu", "q''"], "positive"),
)


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("-x^2", "-x^2"),
        ("a/b c", "(a/b)*c"),
        ("a*-b", "a*(-b)"),
        ("2^3^4", "2^(3^4)"),
        ("x^2_1", "x_1^2"),
        ("Asinh(x)", "asinh(x)"),
        ("Bsinx", "B*sin(x)"),
        ("thetacos(y)", "theta*cos(y)"),
        ("sinf", "sin(f)"),
        ("bη + zη + beta", "b*eta + z*eta + beta"),
        ("\\begin{vmatrix} a & b \\\\ c & f \\end{vmatrix}", "a*f - b*c"),
        ("sin 2x cos x", "sin(2*x)*cos(x)"),
        ("ln r (a + b)", "ln(r)*(a + b)"),
        ("ctg x + arcosh x", "cot(x) + acosh(x)"),
        ("2*PI()*SQRT(x)", "2*pi*sqrt(x)"),
        ("gamma(x) + gamma", "gamma(x) + gamma"),
        ("а + ｂ + 𝑐", "a + b + c"),
        ("|a|b|c|", "abs(a)*b*abs(c)"),
        ("|a + |b||", "abs(a + abs(b))"),
        ("3[x + 1]{y}", "3*(x + 1)*y"),
        ("2½", "2 + 1/2"),
        ("45° + 5%", "45*pi/180 + 5/100"),
        ("6.02x10^23", "6.02*10^23"),
        ("1:2", "1/2"),
        ("$\\boxed{\\dfrac34}$.", "3/4"),
        ("\\sqrt[3]{x}^2", "root(x, 3)^2"),
        ("\\lfloor x \\rfloor", "floor(x)"),
        ("\\int \\frac{dx}{x}", "int(1/x, x)"),
        ("∫ x + 1 dx", "int(x + 1, x)"),
        ("[x^2]_0^1", "subs(x^2, x, 1) - subs(x^2, x, 0)"),
        ("\\sum_{i=1}^n a_i", "sum(a_{i}, i, 1, n)"),
        ("\\lim_{x \\to 0} x", "limit(x, x, 0)"),
        ("dy = 2x dx", "dy = 2*x*dx"),
        ("a x^3 + dx", "a*x^3 + d*x"),
        ("n = 1, 2", "n in {1, 2}"),
        ("x = 1\ny = 2", "x = 1, y = 2"),
        ("[1, 2; 3, 4]", "[[1, 2], [3, 4]]"),
        ("\\{x \\mid x > 0\\}", "{x : x > 0}"),
        ("max(1,2)", "max(1, 2)"),
        ("sqrt(2,25)", "sqrt(2.25)"),
    ],
)
def test_without_declarations(typed, read_as):
    assert to_plain(parse(typed)) == read_as


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("KTa", "k*T_a"),
        ("T_ah", "T_a*h"),
        ("T_avg", "T_avg"),
        ("cpΔT", "c_p*Delta_T"),
        ("\\Delta T", "Delta_T"),
        ("th(r)", "tanh(r)"),
        ("th/k", "t*h/k"),
        ("q''/Nu", "q''/Nu"),
        ("\\left(\\frac{dP}{dz}\\right)^2", "G^2"),
        ("f'(0)", "subs(diff(f(r), r), r, 0)"),
        ("f^{(3)}", "diff(f(r), r, 3)"),
        ("T(r=0)", "T(0, t)"),
        ("T_rr + \\dot T", "diff(T(r, t), r, 2) + diff(T(r, t), t)"),
        ("∂T/∂r(0, t)", "subs(diff(T(r, t), r), r, 0)"),
        ("\\frac{\\partial^2 T}{\\partial r \\partial t}", "diff(diff(T(r, t), r), t)"),
    ],
)
def test_with_declarations(typed, read_as):
    assert to_plain(parse(typed, ROD)) == read_as


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("2,54", "2.54"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1,234,567", "1234567"),
        ("0,125", "0.125"),
        ("[1,2]", "[1, 2]"),
    ],
)
def test_commas_where_no_list_is_expected(typed, read_as):
    assert to_plain(parse(typed, scope(lists=False))) == read_as


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("f(r) = r", "r"),
        ("Nu_x \\sim r", "r"),
        ("heat flux = r", "r"),
        ("Answer: r", "r"),
        ("\\frac{df}{dr} = r", "r"),
        ("k h = r", "k*h = r"),
        ("2h = r", "2*h = r"),
        ("sin r = 1", "sin(r) = 1"),
    ],
)
def test_only_a_name_is_a_label(typed, value):
    assert to_plain(read(typed, ROD, drop_label=True).tree) == value


@pytest.mark.parametrize(
    ("typed", "other"),
    [
        ("q/4k", "q/(4*k)"),
        ("a/2b + c/3y", "a/(2*b) + c/(3*y)"),
        ("q/4k(a + b)", "(q/(4*k))*(a + b)"),
        ("e^-kt", "e^((-k)*t)"),
        ("sin x/2", "sin(x/2)"),
        ("√2x", "sqrt(2*x)"),
        ("2\\frac12", "2 + 1/2"),
    ],
)
def test_other_readings(typed, other):
    empty = scope()
    assert other in map(to_plain, other_readings(typed, empty, read(typed, empty)))


@pytest.mark.parametrize(
    ("typed", "at", "says"),
    [
        ("3x + sqrt(x - 1", "(", "never closed"),
        ("x + 1)", ")", "never opened"),
        ("\\frac{a}{b} +", "+", "missing after"),
        ("\\frac{a}", "\\frac", "missing a part"),
        ("x² \\foo", "\\foo", "not a command"),
        ("2 3", "2 3", "side by side"),
        ("2 + sin", "sin", "something to act on"),
        ("x # y", "#", "no meaning"),
        ("x\x07", "\x07", "hidden character"),
        ("|x", "|", "do not pair"),
        ("1 + 2 + \\ldots", "\\ldots", "every term"),
        ("sin(x, y)", "sin", "one argument"),
        ("∂x", "∂", "incomplete"),
    ],
)
def test_faults_are_pointed_at(typed, at, says):
    with pytest.raises(ReadError, match=says) as caught:
        parse(typed)
    assert typed[slice(*caught.value.span)] == at


@pytest.mark.parametrize(
    "typed",
    [
        "x+" * 2600 + "x",
        "(" * 51 + "x" + ")" * 51,
        "\\sqrt{" * 60 + "x" + "}" * 60,
        "-" * 200 + "x",
        "x^" * 200 + "x",
        "sin " * 400 + "x",
        "1" * 1001,
        "1e99999",
        "x" * 101,
        "|" * 202,
        "diff(x, x, 13)",
    ],
    ids=lambda typed: typed[:12],
)
def test_limits_are_named(typed):
    with pytest.raises(ReadError, match="past the limit of"):
        parse(typed)


@pytest.mark.parametrize(
    "symbols",
    [{"C1": "real", "C_1": "real"}, {"k": {"aliases": ["h"]}, "h": "real"}, {"a + b": "real"}],
)
def test_clashing_declarations(symbols):
    with pytest.raises(DeclarationError):
        scope(**symbols)
