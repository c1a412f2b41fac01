"""Each line of a sound derivation gets a slip in turn, which the later lines carry on."""

from functools import cache

import pytest
import sympy

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.checks.verdict import StepMark

r, R, k, q, h, T_inf = sympy.symbols("r R k q h T_inf", positive=True)
C_1, C_2 = sympy.symbols("C_1 C_2")
#: The power of r in the area that heat flows through.
SHAPES = {"wall": 0, "cylinder": 1, "sphere": 2}
SLIPS = {"sign": -1, "factor": 3}
LINES = 8


def derivation(n, write, slip_at=None, wrong_by=1):
    """A body that generates heat, is symmetric about r = 0, and convects at r = R."""

    def off(line):
        return wrong_by if line == slip_at else 1

    source = -q * r**n / k * off(1)
    flow = sympy.integrate(source, r) * off(2) + C_1
    slope = (flow - C_1) / r**n * off(3) + C_1 / r**n
    general = (
        sympy.integrate(slope.subs(C_1, 0), r) * off(4) + C_1 * sympy.integrate(r**-n, r) + C_2
    )
    first = wrong_by * q * R ** (n + 1) / k if slip_at == 5 else sympy.Integer(0)
    at_surface = {r: R, C_1: first}
    conducted = -k * slope.subs(at_surface) * off(6)
    convected = h * (general.subs(at_surface) - T_inf)
    second = sympy.expand((conducted - convected) / h + C_2 - T_inf) * off(7) + T_inf
    result = sympy.expand(general.subs({C_1: first, C_2: second}) - T_inf) * off(8) + T_inf
    weight = write(r**n) + " " if n else ""
    lines = [
        f"d/dr({weight}dT/dr) = {write(source)}",
        f"{weight}dT/dr = {write(flow)}",
        f"T' = {write(slope)}",
        f"T = {write(general)}",
        f"C_1 = {write(first)}",
        f"{write(conducted)} = {write(convected)}",
        f"C_2 = {write(second)}",
        f"T = {write(result)}",
    ]
    return "\n".join(lines), result


@cache
def comparison(n):
    keys = {
        "check": "working",
        "symbols": dict.fromkeys(("r", "R", "k", "q", "h", "T_inf"), "positive"),
        "unknown": "T(r)",
        "equation": f"diff(k r^{n} T', r)/r^{n} + q = 0",
        "conditions": ["T'(0) = 0", "-k T'(R) = h (T(R) - T_inf)"],
        "reference": str(derivation(n, str)[1]),
    }
    return comparison_from(keys)


@pytest.mark.parametrize("write", [str, sympy.latex], ids=["plain", "latex"])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_clean_page_has_no_slip(shape, write):
    verdict = judge(comparison(n := SHAPES[shape]), derivation(n, write)[0])
    assert (verdict.status, verdict.first_slip) == ("correct", None)
    assert [step.mark for step in verdict.steps] == [StepMark.HOLDS] * LINES


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("line", range(1, LINES + 1))
@pytest.mark.parametrize("shape", SHAPES)
def test_the_planted_line_is_the_only_slip(shape, line, slip):
    write = sympy.latex if slip == "sign" else str
    verdict = judge(comparison(n := SHAPES[shape]), derivation(n, write, line, SLIPS[slip])[0])
    assert (verdict.status, verdict.first_slip) == ("incorrect", line)
    assert [step.line for step in verdict.steps if step.mark is StepMark.SLIP] == [line]
    assert verdict.steps[-1].mark is (StepMark.SLIP if line == LINES else StepMark.CARRIED)
