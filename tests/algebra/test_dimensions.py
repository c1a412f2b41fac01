import subprocess
import sys
from fractions import Fraction

import pint
import pytest

from grader.algebra.dimensions import misfit, unit_faults
from grader.algebra.unit_table import METRIC, OTHER, PREFIXES, UNITS
from grader.syntax.parser import parse
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind

_UNITS = {"r": "m", "R": "mm", "t": "s", "T_a": "°C", "k": "W/mK", "h": "W/m2K", "q": "W/m^3"}
SCOPE = Scope(
    [
        *(Declaration(name, unit=unit) for name, unit in _UNITS.items()),
        Declaration("alpha", unit="m^2/s"),
        Declaration("theta", unit="deg"),
        Declaration("Nu", unit="1"),
        Declaration("T", Kind.FUNCTION, of=("r", "t"), unit="K"),
        Declaration("C_1", Kind.CONSTANT),
    ]
)


@pytest.mark.parametrize(
    ("text", "expected", "term"),
    [
        ("T_a + q R/(2h) + q (R^2 - r^2)/(4k)", "T_a", None),
        ("T_a + q R/(2k)", None, "q R/(2k)"),
        ("q R/(2k) + T_a", "T_a", "q R/(2k)"),
        ("q (R - r^2)/(4k)", "T_a", "R"),
        ("q R/k", "q R^2/k", "q R/k"),
        ("T_a (1 - r)", "T_a", "-r"),
        ("T_a - 273.15", "T_a", None),
        ("C_1 ln(r) + C_2 + T_a + z r", "T_a", None),
        ("T_a ln(r + t)", None, "t"),
        ("0", "T_a", None),
        ("T_a + 0", "T_a", None),
        ("exp(-alpha t/R^2) sin(theta)", "Nu", None),
        ("exp(-alpha t/R)", None, "-alpha t/R"),
        ("e^t", None, "t"),
        ("sqrt(alpha t) + (alpha t)^(1/2) + abs(r)", "R", None),
        ("r^n + R", None, None),
        ("diff(T, t) = alpha diff(T, r, 2)", None, None),
        ("diff(T, t) = alpha diff(T, r)", None, "alpha diff(T, r)"),
        ("T(R, 0) = 100", None, None),
        ("T(t, t) = T_a", None, "t"),
        ("int(q r, r, 0, R)/k", "T_a", None),
        ("int(q, r, 0, t)", None, "t"),
        ("sum(T_a exp(-n^2 alpha t/R^2)/n, n, 1, inf)", "T_a", None),
        ("sum(sin(n r), n, 1, inf)", None, "n r"),
        ("piecewise((T_a, r < R), (0, otherwise))", "T_a", None),
        ("piecewise((T_a, r < t), (0, otherwise))", None, "t"),
        ("[R, r]", "[R, t]", "r"),
        ("T_a + r", "T_a - 300 r", None),
        ("r", "z", None),
    ],
)
def test_misfit(text, expected, term):
    found = misfit(parse(text, SCOPE), SCOPE, expected and parse(expected, SCOPE))
    assert (found and found.term) == (term and parse(term, SCOPE))


def test_the_message_gives_the_terms_own_units():
    found = misfit(parse("T_a - q R", SCOPE), SCOPE)
    assert found.message == "q*R has the units W/m^2, which does not fit there."


def test_unit_faults():
    units = {"a": "W/(m K)", "b": "wats", "c": None, "d": "m + s", "f": "-", "g": "psi"}
    faults = unit_faults(Declaration(name, unit=unit) for name, unit in units.items())
    assert [name for name, _ in faults] == ["b", "d"]


def test_everyday_units_need_no_pint():
    script = (
        "import sys; from grader.algebra.dimensions import unit_faults, Declaration as D;"
        "units = ['W/mK', 'kJ/(kg °C)', 'Pa s', 'Nm', 'mol/L', 'm2/s', 'kΩ', 'J/kgK'];"
        "sys.exit(bool(unit_faults(D('a', unit=u) for u in units)) or 'pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    bases = {"m": "[length]", "kg": "[mass]", "s": "[time]", "K": "[temperature]"}
    bases |= {"A": "[current]", "mol": "[substance]", "cd": "[luminosity]"}
    names = {symbol: spellings.split()[0] for symbol, (spellings, _) in (METRIC | OTHER).items()}
    names |= {symbol + "m": name + "meter" for symbol, (name, _) in PREFIXES.items()}
    for symbol, name in names.items():
        unit = UNITS[symbol]
        for number in (0, 1):
            theirs = registry.Quantity(number, name).to_base_units()
            ours = float(number * unit.scale + unit.zero)
            assert theirs.magnitude == pytest.approx(ours, rel=1e-12, abs=0), symbol
        powers = {bases[base]: power for base, power in unit.dimension.physical.powers}
        assert {b: Fraction(p) for b, p in theirs.dimensionality.items()} == powers, symbol
