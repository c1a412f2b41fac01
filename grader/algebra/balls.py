"""Small tools for flint's balls: a midpoint and a radius that surely hold the true value."""

from flint import acb, arb, ctx

Ball = arb | acb
PRECISION = 128
UNKNOWN = arb.nan()


class Undefined(Exception):
    """The tree surely has no value at this point. A value that is merely unknown is a wide ball."""


class precision:
    """Works to this many bits inside a `with` block."""

    __slots__ = ("before", "bits")

    def __init__(self, bits: int) -> None:
        self.bits = bits

    def __enter__(self) -> None:
        self.before = ctx.prec
        ctx.prec = self.bits

    def __exit__(self, *failure: object) -> None:
        ctx.prec = self.before


def half_to(bits: int) -> arb:
    return arb((1, -bits))


def radius(value: Ball) -> arb:
    return value.rad() if isinstance(value, arb) else value.real.rad() + value.imag.rad()


def widened(value: Ball, by: arb) -> Ball:
    error = arb(0, by.abs_upper())
    return value + (error if isinstance(value, arb) else acb(error, error))


def is_infinite(value: Ball) -> bool:
    """True of infinity itself, but not of a ball that has overflowed."""
    return (
        isinstance(value, arb) and not value.is_finite() and value.is_exact() and not value.is_nan()
    )


def is_nearly_zero(value: Ball, scale: arb, bits: int) -> bool:
    """It holds zero, and is narrow beside this scale."""
    return value.is_finite() and value.contains(0) and radius(value) <= scale * half_to(bits)


def as_real(value: Ball) -> arb:
    if isinstance(value, arb):
        return value
    if not value.imag.contains(0):
        raise Undefined
    return value.real


def digits(value: Ball, figures: int = 6) -> str:
    """For people: `12.5`, `1.2e-30`, `3 + 4i`."""
    if isinstance(value, acb):
        if value.imag.contains(0):
            return digits(value.real, figures)
        real = "" if value.real.contains(0) else digits(value.real, figures)
        sign = "-" if value.imag < 0 else "+" if real else ""
        return f"{real} {sign} ".strip() + " " * bool(real) + digits(abs(value.imag), figures) + "i"
    if is_infinite(value):
        return "inf" if value > 0 else "-inf"
    if value.contains(0):
        return "0"
    if not abs(abs(value).log()) < 1e12:
        return "a number too far from 1 to write"
    mantissa, mark, exponent = value.mid().str(figures, radius=False).partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return mantissa + mark + exponent.lstrip("+")
