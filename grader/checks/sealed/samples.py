"""A pack's own sample points, so that it judges alike however the engine comes to draw its own."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from math import isfinite

from flint import acb, arb

from grader.algebra.balls import Ball, Undefined
from grader.algebra.build import substitute, total
from grader.algebra.calculus import differentiate, name_and_orders
from grader.algebra.equality import POINTS, space_for
from grader.algebra.formula import Formula
from grader.algebra.point import Point, chance
from grader.algebra.sampling import edge_points, filled_point
from grader.algebra.space import MODERATE_POINTS, WHOLE_KINDS, Space
from grader.algebra.work import Undecidable, allowance
from grader.syntax.tree import TWO, Add, Apply, Div, E, Mul, Neg, Node, Pow, Symbol, map_children

Samples = tuple[tuple[str, tuple[float, ...]], ...]

IMAGINARY = "#imaginary "
_MOST_EDGE_POINTS = 64
#: How far a point is moved off the edge that it was found by, as a share of its value.
_BLURS = [0.5 / 4**step for step in range(12) for _ in range(4)]
_FAR = (1.1e12, 1.1e-12)
#: A row that stands for no symbol, so that the points can be counted where there is none.
_COUNTER = "#"


def chosen_samples(space: Space, formulas: Sequence[Formula], secret: str, *, few: bool) -> Samples:
    """Points of every scale, and on each side of the edges. Those with a plain value come first."""
    space = space_for(space, *formulas)
    declared = space.scope.declared
    names = frozenset(n for n in (*declared, *space.scope.seen) if not space.scope.is_function(n))
    count = MODERATE_POINTS if few or not names else POINTS
    points = [p for n in range(count) if (p := filled_point(space, n, names)) is not None]
    with suppress(Undecidable), allowance(apart=True):
        edges = [Formula(edge) for formula in formulas for edge in formula.edges]
        near = islice(edge_points(space, formulas), _MOST_EDGE_POINTS // (1 + 7 * few))
        for number, point in enumerate(near):
            points += islice(_blurred(point, edges, space, f"{secret}|{number}"), 1)
    if points and not few:
        points += _far_points(points[0], sorted(names), space)
    rows = [row for point in points if (row := _row(point, sorted(names)))]
    if formulas and not formulas[0].is_estimated:
        rows.sort(key=lambda row: not _is_plain(formulas[0], _point(row, 0, b"", space.complex)))
    columns = dict.fromkeys(chain.from_iterable(rows))
    return tuple((name, tuple(row.get(name, 0.0) for row in rows)) for name in columns)


def _blurred(point: Point, edges: list[Formula], space: Space, seed: str) -> Iterator[Point]:
    """As it was found, a point would spell out the 300 of `sqrt(x - 300)`."""
    names = sorted({name for edge in edges for name in edge.symbols if name in point})
    moving = [name for name in names if space.kind(name) not in WHOLE_KINDS]
    wanted = sides(edges, point)
    for turn, blur in enumerate(_BLURS):
        shifts = {name: chance(f"{seed}|{turn}|{name}")[0] * 2 - 1 for name in moving}
        moved = point.moved({n: point[n] * (1 + blur * shift) for n, shift in shifts.items()})
        if space.allows(moved, list(point)) and sides(edges, moved) == wanted:
            yield moved


def sides(edges: list[Formula], point: Point) -> set[tuple[int, bool]]:
    values = enumerate(edge.at(point) for edge in edges)
    return {(n, bool(v.real > 0)) for n, v in values if v is not None and not v.real.contains(0)}


def _far_points(start: Point, names: list[str], space: Space) -> Iterator[Point]:
    for name in (name for name in names if space.kind(name) not in WHOLE_KINDS):
        for scale in _FAR:
            if space.allows(point := start.moved({name: start[name] * scale}), names):
                yield point


def _row(point: Point, names: list[str]) -> dict[str, float] | None:
    row = {_COUNTER: 0.0}
    try:
        for name in names:
            row[name] = float(point[name].real)
            if not point[name].imag.is_zero():
                row[IMAGINARY + name] = float(point[name].imag)
    except Undefined:
        return None
    return row if all(map(isfinite, row.values())) else None


def _is_plain(formula: Formula, point: Point) -> bool:
    value = formula.at(point)
    return value is not None and bool(1e-30 < abs(value) < 1e30)


def points_of(samples: Samples, salt: bytes, *, complex: bool) -> list[Point]:
    names = [name for name, _ in samples]
    rows = zip(*(values for _, values in samples), strict=True)
    return [
        _point(dict(zip(names, row, strict=True)), index, salt, complex)
        for index, row in enumerate(rows)
    ]


def _point(row: dict[str, float], index: int, salt: bytes, complex: bool) -> Point:
    def draw(point: Point, name: str) -> Ball:
        size, sign, *_ = chance(f"{salt.hex()}|{name}|{index}")
        return arb(0.25 + 2 * size) * (-1 if index % 4 and sign < 0.5 else 1)

    point = Point(draw, index, complex=complex)
    for name, real in row.items():
        imaginary = row.get(IMAGINARY + name)
        point[name] = acb(real, imaginary) if imaginary else arb(real)
    return point


def made_definite(node: Node) -> Node:
    """Each undefined function becomes a smooth one, whose shape differs from point to point."""
    node = map_children(node, made_definite)
    if not isinstance(node, Apply) or node.name.endswith("_"):
        return node
    name, orders = name_and_orders(node)
    slots = [f"#slot {place}" for place in range(len(orders))]
    body = total(_bell(f"#{name} {bump}", slots) for bump in range(3))
    for slot, order in zip(slots, orders, strict=True):
        for _ in range(order):
            body = differentiate(body, slot)
    return substitute(body, dict(zip(slots, node.args, strict=True)))


def _bell(name: str, slots: list[str]) -> Node:
    offsets = (Div(Add((Symbol(slot), Symbol(name + slot))), TWO) for slot in slots)
    return Mul((Symbol(name), Pow(E, Neg(total(Pow(offset, TWO) for offset in offsets)))))
