"""Solves small systems of equations numerically, and finds the rank of small matrices."""

from collections.abc import Callable, Sequence

from flint import arb, arb_mat, ctx

from grader.algebra.balls import Ball, half_to, is_nearly_zero, widened
from grader.algebra.work import spend

#: What is left of each equation at these values; None where one is undefined.
System = Callable[[Sequence[arb]], Sequence[Ball | None]]

_STEPS = 40
_HALVINGS = 12


def solve(system: System, start: Sequence[arb]) -> list[arb] | None:
    """Narrow balls about a solution near the start, by the Gauss-Newton method."""
    place = [value.mid() for value in start]
    errors = _errors(system, place)
    for _ in range(_STEPS):
        if errors is None or (step := _step(system, place, errors)) is None:
            return None
        size = sum(map(abs, place), arb(1))
        if sum(map(abs, step), arb(0)) < size * half_to(ctx.prec * 5 // 8):
            if _norm(errors) > half_to(ctx.prec // 2):
                return None
            return [widened(value, size * half_to(ctx.prec // 2)).real for value in place]
        for halving in range(_HALVINGS):
            moved = [(x - dx * half_to(halving)).mid() for x, dx in zip(place, step, strict=True)]
            after = _errors(system, moved)
            if after is not None and _norm(after) < _norm(errors):
                break
        else:
            return None
        place, errors = moved, after
    return None


def _errors(system: System, place: Sequence[arb]) -> list[arb] | None:
    errors: list[arb] = []
    for value in system(place):
        if value is None or not value.is_finite():
            return None
        errors += (value.real.mid(), value.imag.mid())
    return errors


def _norm(errors: list[arb]) -> arb:
    return sum((error * error for error in errors), arb(0)).sqrt().mid()


def _step(system: System, place: list[arb], errors: list[arb]) -> list[arb] | None:
    spend(20 * len(place) * len(errors))
    columns = []
    for index, value in enumerate(place):
        nudge = ((abs(value) + 1) * half_to(ctx.prec // 3)).mid()
        nudged = _errors(system, [*place[:index], (value + nudge).mid(), *place[index + 1 :]])
        if nudged is None:
            return None
        columns.append([((b - a) / nudge).mid() for a, b in zip(errors, nudged, strict=True)])
    across = arb_mat(columns)
    normal = across * across.transpose()
    # A little damping picks the shortest step where the equations leave a choice.
    damping = normal.trace() * half_to(ctx.prec // 3)
    for index in range(len(place)):
        normal[index, index] += damping
    step = normal.solve(across * arb_mat([[error] for error in errors]), nonstop=True).entries()
    return [entry.mid() for entry in step] if all(entry.is_finite() for entry in step) else None


def rank(rows: Sequence[Sequence[Ball]]) -> int | None:
    """By elimination. None where the balls are too wide to tell."""
    left = [list(row) for row in rows]
    scales = [sum((entry.abs_upper() for entry in row), arb(0)) for row in left]
    found = 0
    while left:
        row, scale = left.pop(0), scales.pop(0)
        spend(3 * len(row) * (1 + len(left)))
        clear = [n for n, entry in enumerate(row) if entry.is_finite() and not entry.contains(0)]
        if not clear:
            if not all(is_nearly_zero(entry, scale + 1, 40) for entry in row):
                return None
            continue
        pivot = max(clear, key=lambda n: float(abs(row[n]).log()))
        found += 1
        left = [
            [b - a * (other[pivot] / row[pivot]) for a, b in zip(row, other, strict=True)]
            for other in left
        ]
    return found
