"""Estimates of integrals, infinite sums and limits.

Unlike the rest of our arithmetic these are not rigorous. Each compares two estimates and widens
its ball far past their difference, or gives an unknown ball where they do not settle.
"""

from collections.abc import Callable
from functools import cache
from itertools import accumulate

from flint import arb, ctx

from grader.algebra.balls import (
    UNKNOWN,
    Ball,
    Undefined,
    half_to,
    is_infinite,
    precision,
    radius,
    widened,
)

Function = Callable[[arb], Ball]

_SAFETY = 1000
_FINEST_LEVEL = 7
_TERMS = 480
_LIMIT_BITS = 2048


def _size(value: Ball) -> arb:
    return value.abs_upper()


def integral(integrand: Function, lower: arb, upper: arb) -> Ball:
    """By the double-exponential rule, which copes with singular and infinite ends."""
    if lower > upper:
        return -integral(integrand, upper, lower)
    if lower < -8 and upper > 0:
        # The nodes crowd at the ends, and most integrands have their bulk near zero.
        return integral(integrand, lower, arb(0)) + integral(integrand, arb(0), upper)
    if is_infinite(lower):
        return integral(lambda x: integrand(-x), -upper, -lower)
    width = upper - lower
    if width.is_zero():
        return width

    if not is_infinite(upper) and width > 1e4 * (1 + abs(lower)):
        # Over so long a stretch, the nodes would miss an integrand that soon dies away.
        whole = integral(integrand, lower, arb.pos_inf())
        if whole.is_finite():
            return whole - integral(integrand, upper, arb.pos_inf())

    def weighted(stretch: arb, weight: arb) -> Ball:
        if is_infinite(upper):
            return integrand(lower + stretch) * (weight * stretch)
        share = stretch / (1 + stretch)
        return integrand(lower + width * share) * (weight * width * share / (1 + stretch))

    with precision(256):
        return _refined(weighted)


def _refined(weighted: Callable[[arb, arb], Ball]) -> Ball:
    whole: Ball = arb(0)
    before: Ball = UNKNOWN
    mass, tail = arb(0), arb(0)
    for level in range(2, _FINEST_LEVEL + 1):
        values = [weighted(stretch, weight) for stretch, weight in _nodes(level)]
        whole += sum(values, arb(0))
        mass += sum(map(_size, values), arb(0))
        if not whole.is_finite():
            return UNKNOWN
        if mass < half_to(200):
            return widened(arb(0), half_to(190))
        tail = _size(values[0]) + _size(values[-1]) if level == 2 else tail
        estimate = whole * half_to(level)
        error = _size(estimate.mid() - before.mid()) + tail
        if error <= mass * half_to(level + 55) or (level == _FINEST_LEVEL and error < mass * 1e-6):
            return widened(estimate, error * _SAFETY)
        before = estimate
    return UNKNOWN


@cache
def _nodes(level: int) -> list[tuple[arb, arb]]:
    """The nodes that this level adds: `exp(π sinh t)` and the derivative of its logarithm."""
    reach = int(3.75 * 2**level)
    steps = [step for step in range(-reach, reach + 1) if level == 2 or step % 2]
    with precision(256):
        places = [arb(step) * half_to(level) for step in steps]
        return [((arb.pi() * t.sinh()).exp(), arb.pi() * t.cosh()) for t in places]


def series(term: Function, first: int) -> Ball:
    terms: list[Ball] = []
    largest, quiet = arb(0), 0
    negligible = half_to(min(ctx.prec, 200))
    for index in range(first, first + _TERMS):
        terms.append(term(arb(index)))
        size = _size(terms[-1])
        if not size.is_finite():
            return UNKNOWN
        largest = largest.max(size)
        quiet = quiet + 1 if size <= largest * negligible else 0
        if quiet >= 12 and (largest > 0 or quiet > 40):
            return widened(sum(terms, arb(0)), largest * negligible * _SAFETY)
    return _slow_series(terms, largest)


def _slow_series(terms: list[Ball], largest: arb) -> Ball:
    sizes = [float(_size(term) / largest) for term in terms]
    if largest < half_to(ctx.prec // 2) and all(term.contains(0) for term in terms):
        return widened(sum(terms, arb(0)), largest * _SAFETY)
    if not max(sizes[-_TERMS // 4 :]) < 0.9 * max(sizes[_TERMS // 4 : _TERMS // 2]):
        # Terms that grow ever more slowly, as 900^n/n! do, may yet die away.
        early, middle, late = (_size(terms[_TERMS * part // 4 - 1]) for part in (2, 3, 4))
        if late * early > middle * middle / 2:
            raise Undefined
        return UNKNOWN
    sums = list(accumulate(terms))
    pairs = (
        (_faded(terms), _faded(terms[: _TERMS * 3 // 4])),
        (_extrapolated(sums, 14), _extrapolated(sums, 12)),
    )
    best, other = min(pairs, key=lambda pair: float(_size(pair[0].mid() - pair[1].mid()) / largest))
    error = _size(best.mid() - other.mid())
    return widened(best, error * _SAFETY + largest * 1e-20) if error < largest * 1e-9 else UNKNOWN


def _faded(terms: list[Ball]) -> Ball:
    """Fading the terms out smoothly sums a series that oscillates, as a Fourier series does."""
    return sum(
        (term * weight for term, weight in zip(terms, _fade(len(terms)), strict=True)), arb(0)
    )


@cache
def _fade(count: int) -> list[arb]:
    with precision(128):
        return [(arb(2 * place - count) * 7 / count).erfc() / 2 for place in range(count)]


def _extrapolated(sums: list[Ball], nodes: int) -> Ball:
    """Richardson's extrapolation in 1/n, for terms that fall as a power of n."""
    counts = [_TERMS - 24 * step for step in range(nodes)]
    result: Ball = arb(0)
    for count in counts:
        weight = arb(1)
        for other in counts:
            weight = weight * count / (count - other) if other != count else weight
        result += sums[count - 1] * weight
    return result


def _is_sharp(value: Ball) -> bool:
    return value.is_finite() and radius(value) < half_to(20) * (1 + abs(value.mid()))


def limit(function: Function, at: Callable[[], arb], side: int) -> Ball:
    """The limit from one side. Raises `Undefined` where the function grows without end."""
    with precision(_LIMIT_BITS):
        target = at()
        if is_infinite(target):
            places = [arb((3 if target > 0 else -3, bits)) for bits in (40, 120, 360)]
        else:
            places = [target + side * half_to(bits) for bits in (40, 120, 360)]
        values = [function(place) for place in places]
        # Exponentials overflow that far out, or cancel, as in cosh x - sinh x.
        for sizes in ((100, 1000, 10_000), (20, 60, 180)) if is_infinite(target) else ():
            if not all(map(_is_sharp, values)):
                values = [function(arb(size if target > 0 else -size)) for size in sizes]
        far, near, nearest = values
        first_step, last_step = _size(near - far), _size(nearest - near)
        if not (first_step.is_finite() and last_step.is_finite()):
            return UNKNOWN
        if (nearest - near).contains(0):
            return widened(nearest, 4 * last_step)
        if last_step <= first_step * half_to(10):
            return widened(nearest, 64 * last_step * last_step / first_step)
        if abs(nearest - near) > 1.5 * first_step:
            raise Undefined
        return UNKNOWN
