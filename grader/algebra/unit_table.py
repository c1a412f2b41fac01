"""The everyday units, so that they cost no pint registry. A test holds each row to pint's value."""

from dataclasses import dataclass
from fractions import Fraction

#: Bases that a bare number may stand in for. Hertz counts cycles, and rpm turns.
ANGLE, CYCLE, TURN, SOLID_ANGLE = "rad", "cycle", "turn", "sr"
_SOFT = (ANGLE, CYCLE, TURN, SOLID_ANGLE)
#: As pint has it.
PI = Fraction("3.1415926535897932384626433832795028841971693993751")


@dataclass(frozen=True, slots=True)
class Dimension:
    """The power of each base, named by its SI unit."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    def __mul__(self, other: "Dimension") -> "Dimension":
        if not (self.powers and other.powers):
            return self if self.powers else other
        total = dict(self.powers)
        for base, power in other.powers:
            total[base] = total.get(base, 0) + power
        return Dimension(tuple(sorted(entry for entry in total.items() if entry[1])))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(tuple((base, power * exponent) for base, power in self.powers if exponent))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        """In familiar units where that is shorter: `W/m^2` rather than `kg/s^3`."""
        choices = [self.powers] + [
            ((symbol, Fraction(power)), *(self / UNITS[symbol].dimension ** power).powers)
            for symbol in ("W", "J", "N", "Pa", "V")
            for power in (1, -1)
        ]
        best = min(choices, key=lambda powers: sum(2 + abs(power) for _, power in powers))
        above = " ".join(_raised(base, power) for base, power in best if power > 0) or "1"
        below = [_raised(base, -power) for base, power in best if power < 0]
        if len(below) > 1:
            return f"{above}/({' '.join(below)})"
        return "/".join([above, *below])

    def power_of(self, base: str) -> Fraction:
        return dict(self.powers).get(base, Fraction(0))

    @property
    def physical(self) -> "Dimension":
        """Without angles and counts."""
        return Dimension(tuple(entry for entry in self.powers if entry[0] not in _SOFT))


def _raised(base: str, power: Fraction) -> str:
    return (
        base if power == 1 else f"{base}^{power}" if power.denominator == 1 else f"{base}^({power})"
    )


def dimension(**powers: int) -> Dimension:
    return Dimension(tuple(sorted((base, Fraction(power)) for base, power in powers.items())))


@dataclass(frozen=True, slots=True)
class Unit:
    #: Its size in SI base units.
    scale: Fraction
    dimension: Dimension
    #: Where its zero lies, in SI base units, on a scale such as Celsius.
    zero: Fraction = Fraction(0)


def _unit(scale: str | Fraction = "1", zero: str = "0", **powers: int) -> Unit:
    return Unit(Fraction(scale), dimension(**powers), Fraction(zero))


PREFIXES = {
    symbol: (name, Fraction(10) ** power)
    for symbol, name, power in zip(
        "k m c M μ n G d p h T f P da a E z Z y Y".split(),  # noqa: SIM905
        "kilo milli centi mega micro nano giga deci pico hecto tera femto peta deca atto exa "  # noqa: SIM905
        "zepto zetta yocto yotta".split(),
        (3, -3, -2, 6, -6, -9, 9, -1, -12, 2, 12, -15, 15, 1, -18, 18, -21, 21, -24, 24),
        strict=True,
    )
}

_ENERGY = {"kg": 1, "m": 2, "s": -2}
_POWER = {"kg": 1, "m": 2, "s": -3}
_PRESSURE = {"kg": 1, "m": -1, "s": -2}

#: Each symbol, with its names (pint's first) and its unit. These take prefixes.
METRIC = {
    "m": ("meter metre", _unit(m=1)),
    "g": ("gram gramme", _unit("0.001", kg=1)),
    "s": ("second sec", _unit(s=1)),
    "K": ("kelvin", _unit(K=1)),
    "A": ("ampere amp", _unit(A=1)),
    "mol": ("mole", _unit(mol=1)),
    "cd": ("candela", _unit(cd=1)),
    "N": ("newton", _unit(kg=1, m=1, s=-2)),
    "J": ("joule", _unit("1", "0", **_ENERGY)),
    "W": ("watt", _unit("1", "0", **_POWER)),
    "Pa": ("pascal", _unit("1", "0", **_PRESSURE)),
    "Hz": ("hertz", _unit(s=-1, cycle=1)),
    "C": ("coulomb", _unit(A=1, s=1)),
    "V": ("volt", _unit(kg=1, m=2, s=-3, A=-1)),
    "Ω": ("ohm", _unit(kg=1, m=2, s=-3, A=-2)),
    "S": ("siemens", _unit(kg=-1, m=-2, s=3, A=2)),
    "F": ("farad", _unit(kg=-1, m=-2, s=4, A=2)),
    "H": ("henry henries", _unit(kg=1, m=2, s=-2, A=-2)),
    "T": ("tesla", _unit(kg=1, s=-2, A=-1)),
    "Wb": ("weber", _unit(kg=1, m=2, s=-2, A=-1)),
    "L": ("liter litre", _unit("0.001", m=3)),
    "l": ("liter", _unit("0.001", m=3)),
    "M": ("molar", _unit("1000", mol=1, m=-3)),
    "bar": ("bar", _unit("100000", "0", **_PRESSURE)),
    "Wh": ("watthour", _unit("3600", "0", **_ENERGY)),
    "Ah": ("ampere_hour", _unit("3600", A=1, s=1)),
    "VA": ("volt_ampere", _unit("1", "0", **_POWER)),
    "eV": ("electronvolt", _unit("1.602176634e-19", "0", **_ENERGY)),
    "cal": ("calorie", _unit("4.184", "0", **_ENERGY)),
    "rad": ("radian", _unit(rad=1)),
}
#: These take no prefix as a symbol.
OTHER = {
    "min": ("minute", _unit("60", s=1)),
    "h": ("hour hr", _unit("3600", s=1)),
    "d": ("day", _unit("86400", s=1)),
    "t": ("tonne", _unit("1000", kg=1)),
    "in": ("inch inches", _unit("0.0254", m=1)),
    "ft": ("foot feet", _unit("0.3048", m=1)),
    "mi": ("mile", _unit("1609.344", m=1)),
    "lb": ("pound", _unit("0.45359237", kg=1)),
    "lbf": ("force_pound", _unit("4.4482216152605", kg=1, m=1, s=-2)),
    "Btu": ("Btu", _unit("1055.056", "0", **_ENERGY)),
    "atm": ("atmosphere", _unit("101325", "0", **_PRESSURE)),
    "°C": ("celsius centigrade degC degreeCelsius", _unit("1", "273.15", K=1)),
    "°F": ("fahrenheit degF", _unit("5/9", "45967/180", K=1)),
    "°R": ("rankine degR", _unit("5/9", K=1)),
    "Δ°C": ("delta_degC", _unit(K=1)),
    "Δ°F": ("delta_degF", _unit("5/9", K=1)),
    "%": ("percent", _unit("0.01")),
    "deg": ("degree", _unit(PI / 180, rad=1)),
    "arcmin": ("arcminute", _unit(PI / 10800, rad=1)),
    "arcsec": ("arcsecond", _unit(PI / 648000, rad=1)),
    "rev": ("revolution turn", _unit(2 * PI, rad=1, turn=1)),
    "rpm": ("rpm", _unit(PI / 30, rad=1, turn=1, s=-1)),
    "rps": ("rps", _unit(2 * PI, rad=1, turn=1, s=-1)),
    "sr": ("steradian", _unit(sr=1)),
}
#: Levels are logarithms, so each is a kind of its own, which no factor turns into watts.
LEVELS = {
    "dB": ("decibel", _unit(dB=1)),
    "bel": ("bel", _unit("10", dB=1)),
    "Np": ("neper", _unit("8.6858896380650365530225783783321016458879", dB=1)),
    "dBm": ("decibelmilliwatt", _unit(dBm=1)),
    "dBW": ("decibelwatt", _unit("1", "30", dBm=1)),
}

UNITS = {
    prefix + symbol: Unit(unit.scale * size, unit.dimension)
    for prefix, (_, size) in PREFIXES.items()
    for symbol, (_, unit) in METRIC.items()
} | {symbol: unit for symbol, (_, unit) in (METRIC | OTHER | LEVELS).items()}
