"""Sample points chosen on purpose: on each side of every edge, and inside narrow domains."""

from collections.abc import Iterator, Sequence

from flint import arb

from grader.algebra.balls import Undefined
from grader.algebra.formula import Formula
from grader.algebra.point import Point, chance
from grader.algebra.space import WHOLE_KINDS, Space
from grader.algebra.work import spend
from grader.algebra.zeros import Line, between
from grader.syntax.symbols import Kind
from grader.syntax.tree import Node, free_symbols

_WALKS = 3
_MOST_EDGES = 24
_MOST_GAPS = 48


def filled_point(space: Space, index: int, names: frozenset[str]) -> Point | None:
    """A point of its own that has a value for each name; None where a range is empty."""
    shared = space.point(index)
    point = Point(shared.draw, index, complex=shared.complex)
    try:
        for name in sorted(names):
            point[name] = point[name]
    except Undefined:
        return None
    return point


def stops(line: Line, space: Space, seed: str = "", *, on_places: bool = False) -> list[Point]:
    """The allowed points in the gaps of a line and, if asked, at its places."""
    name, point = line.name, line.point
    try:
        line.places += [end for end in space.bounds(name, point) if end.is_finite()]
    except Undefined:
        return []
    places = line.sorted_places()
    values = [*between(places, seed), *(places if on_places else _beside(places))]
    if space.kind(name) in WHOLE_KINDS:
        wholes = {round(float(v)) + step for v in places if abs(v) < 1e9 for step in (-1, 0, 1)}
        values = [arb(whole) for whole in sorted(wholes)]
    spend(50 + 20 * len(values))
    # At a whole number, sin(πn) is exactly zero, though its ball is not.
    snap = point.snap or space.kind(name) in WHOLE_KINDS
    points = [point.moved({name: value}, snap=snap) for value in values]
    if line.complex:
        points += [point.moved({name: at}) for at in line.places if not at.imag.contains(0)]
    return [stop for stop in points if space.allows(stop, (name,))]


def _beside(places: list[arb]) -> list[arb]:
    return [(place + 1 / 1021).mid() for place in places if 0 < abs(place) < 1e9]


def edge_points(space: Space, formulas: Sequence[Formula]) -> Iterator[Point]:
    """Walks along one symbol at a time, and goes on from where most of the guards are met."""
    edges = _doubtful(space, [edge for formula in formulas for edge in formula.edges])
    guards = [Formula(node) for node in _doubtful(space, [g for f in formulas for g in f.guards])]
    everything = frozenset().union(*(formula.symbols for formula in formulas))
    names = sorted(everything & frozenset().union(*map(free_symbols, edges)))
    names = [name for name in names if space.kind(name) is not Kind.COMPLEX]
    for walk in range(_WALKS if names else 0):
        point = filled_point(space, walk, everything)
        for step, name in enumerate(names[::-1] if walk % 2 else names):
            if point is None:
                break
            seed = f"{walk}|{step}"
            found = stops(Line(name, point).add_all(edges), space, seed)
            found = sorted(found, key=lambda stop: abs(float(stop[name].real)))[:_MOST_GAPS]
            yield from found
            scores = [
                (_met(guards, stop), chance(f"{seed}|{n}")[0]) for n, stop in enumerate(found)
            ]
            point = found[scores.index(max(scores))] if found else point


def _doubtful(space: Space, nodes: list[Node]) -> list[Node]:
    return [node for node in dict.fromkeys(nodes) if not space.is_positive(node)][:_MOST_EDGES]


def _met(guards: list[Formula], point: Point) -> int:
    values = (guard.at(point) for guard in guards)
    return sum(value is not None and bool(value.real > 0) for value in values)
