import mpmath
import pytest
from flint import arb
from hypothesis import assume, given
from hypothesis import strategies as st

from grader.algebra.balls import precision
from grader.algebra.calculus import differentiate, worked_out
from grader.algebra.evaluate import Point, Undefined, value
from grader.algebra.work import OutOfWork, allowance
from grader.syntax import tree as t
from grader.syntax.functions import FUNCTIONS
from grader.syntax.parser import parse
from tests.trees import seeded, smooth

mp = mpmath.mp.clone()
mp.dps = 60

#: Each function of ours that mpmath does not have under the same name.
ORACLES = {
    "log2": lambda x: mp.log(x, 2),
    "pow": mp.power,
    "root": lambda x, n: x ** (1 / n),
    "abs": abs,
    "heaviside": lambda x: (x > 0) * 1,
    "round": mp.nint,
    "mod": mp.fmod,
    "max": max,
    "min": min,
    "factorial2": mp.fac2,
    "nPr": mp.ff,
    "ierfc": lambda x: mp.quad(mp.erfc, [x, x + 4, x + 14]),
    "erfcinv": lambda x: mp.erfinv(1 - x),
    "polygamma": mp.psi,
    "airyaiprime": lambda x: mp.airyai(x, derivative=1),
    "airybiprime": lambda x: mp.airybi(x, derivative=1),
    "coshint": mp.chi,
}
BEYOND_ONE = ("acosh", "acoth", "asec", "acsc")


def oracle(name):
    return ORACLES.get(name) or getattr(mp, name.lower())


def at(**values):
    return Point().moved({name: arb(number) for name, number in values.items()})


def ours(tree, point):
    with precision(256):
        found = value(worked_out(tree), point).real
        return mp.mpf(found.mid().str(60, radius=False)) if found.rad() < 1e-40 else None


def theirs(node, values):
    args = [theirs(child, values) for child in node.children]
    match node:
        case t.Symbol() | t.Number():
            return mp.mpf(values[node.name] if isinstance(node, t.Symbol) else node.text)
        case t.Call():
            return oracle(node.name)(*args)
    operations = {
        t.Add: mp.fsum,
        t.Mul: mp.fprod,
        t.Neg: lambda a: -a[0],
        t.Div: lambda a: a[0] / a[1],
    }
    return operations[type(node)](args)


def row_call(name):
    first = [2] * (FUNCTIONS[name].arity[0] - 1)
    tree = t.Call(name, (*(t.Number("2") for _ in first), t.Symbol("x")))
    return (
        tree,
        lambda x: oracle(name)(*map(mp.mpf, first), x),
        1.75 if name in BEYOND_ONE else 0.625,
    )


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_has_mpmaths_value(name):
    tree, function, x = row_call(name)
    assert mp.almosteq(ours(tree, at(x=x)), function(mp.mpf(x)), 1e-30, 1e-30)


@pytest.mark.parametrize("name", sorted(FUNCTIONS.keys() - {"arg"}))
def test_each_function_has_mpmaths_slope(name):
    tree, function, x = row_call(name)
    step = mp.mpf(10) ** -15
    slope = (function(x + step) - function(x - step)) / (2 * step)
    assert mp.almosteq(ours(differentiate(worked_out(tree), "x"), at(x=x)), slope, 1e-20, 1e-20)


@seeded(200)
@given(smooth, st.tuples(*[st.integers(-400, 400).map(lambda n: n / 64 + 1 / 1024)] * 3))
def test_formulas_have_mpmaths_value(tree, numbers):
    values = dict(zip("xyz", numbers, strict=True))
    try:
        found = ours(tree, at(**values))
    except Undefined:
        found = None
    assume(found is not None)
    assert mp.almosteq(found, theirs(tree, values), 1e-25, 1e-25)


@pytest.mark.parametrize(
    ("estimate", "exact"),
    [
        ("int(1/sqrt(x), x, 0, 1)", "2"),
        ("int(exp(-(x - 100)^2), x, -inf, inf)", "sqrt(pi)"),
        ("int(abs(x - 1/3), x, 1, 0)", "-5/18"),
        ("sum(1/n^4, n, 1, inf)", "pi^4/90"),
        ("sum((-1)^n/n, n, 1, inf)", "-ln(2)"),
        ("sum(sin(n)/n, n, 1, inf)", "(pi - 1)/2"),
        ("limit((1 + 1/n)^n, n, inf)", "e"),
        ("limit(x ln(x), x, 0)", "0"),
    ],
)
def test_an_estimate_holds_the_true_value_narrowly(estimate, exact):
    with precision(128):
        found = value(parse(estimate), Point())
        assert found.overlaps(value(parse(exact), Point()))
        assert found.rad() < 1e-8


@pytest.mark.parametrize(
    "text",
    ["1/0", "ln(0)", "sqrt(-1)", "asin(2)", "gamma(-1)", "sum(2^n, n, 0, inf)", "limit(1/x, x, 0)"],
)
def test_undefined(text):
    with precision(128), pytest.raises(Undefined):
        value(parse(text), Point())


def test_work_is_counted():
    with allowance(1000), pytest.raises(OutOfWork):
        value(parse("sum(n, n, 1, 9000)"), Point())
