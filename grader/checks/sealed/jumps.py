"""Where a formula jumps. No sample point would tell a step at 2 from one at 1.99."""

from collections.abc import Iterator
from contextlib import suppress

from flint import arb

from grader.algebra.balls import Undefined, half_to, precision
from grader.algebra.edges import can_jump
from grader.algebra.formula import Formula
from grader.algebra.outcome import UNDECIDED, Outcome, different
from grader.algebra.point import Point
from grader.algebra.space import WHOLE_KINDS, Space
from grader.algebra.work import Undecidable, allowance
from grader.algebra.zeros import Line
from grader.checks.sealed.digests import Digests, Writer, cells

_BITS = 512
_CELL_BITS = 100
_STARTS = 2
#: A scan finds only some of the steps of a staircase.
_MOST_SCANNED = 4


def add_jumps(
    writer: Writer, label: str, formula: Formula, points: list[Point], space: Space
) -> None:
    if formula.is_estimated:
        return
    with suppress(Undecidable), precision(_BITS), allowance(apart=True):
        lines = list(_lines(formula, points, space))
        writer.add(label, "jumping lines", len(lines))
        for name, places, _ in lines:
            writer.add(label, "jumps", name, places)
        if not formula.guards and all(complete for _, _, complete in lines):
            writer.add(label, "no other jumps")


def jump_fault(
    digests: Digests, label: str, formula: Formula, points: list[Point], space: Space
) -> Outcome | None:
    """For an answer that agrees at every sample point."""
    count = digests.count(label, "jumping lines") or 0
    if formula.is_estimated or not (count or any(map(can_jump, formula.special))):
        return None
    with precision(_BITS):
        lines = list(_lines(formula, points, space))
    if len(lines) == count and all(digests.has(label, "jumps", *line[:2]) for line in lines):
        return None
    is_sure = bool(lines) and not formula.guards and all(complete for _, _, complete in lines)
    return different() if is_sure and digests.has(label, "no other jumps") else UNDECIDED


def _lines(formula: Formula, points: list[Point], space: Space) -> Iterator[tuple[str, str, bool]]:
    """Each line with a jump on it: its name, the places, and whether none can have been missed."""
    edges = [edge for edge in formula.edges if not space.is_positive(edge)]
    for start in points[:_STARTS] if edges and not points[0].complex else ():
        for name in sorted(n for n in formula.symbols if space.kind(n) not in WHOLE_KINDS):
            line = Line(name, start.moved({})).add_all(edges)
            places = [at for at in line.sorted_places() if _jumps(formula, line, at, space)]
            places.sort(key=lambda at: (float(f"{abs(float(at)):.12g}"), float(at)))
            found = [cell for at in places for cell in cells(at, _CELL_BITS, _BITS // 2)[:1]]
            if found:
                kept = found if line.complete else found[:_MOST_SCANNED]
                yield f"{name} {start.index}", "; ".join(kept), line.complete


def _jumps(formula: Formula, line: Line, at: arb, space: Space) -> bool:
    """Whether the gap across this place stays as it narrows, as that at a corner does not."""
    gaps = []
    for bits in (100, 200):
        step = (abs(at) + 1).mid() * half_to(bits)
        sides = [line.point.moved({line.name: at.mid() + side}) for side in (-step, step)]
        with suppress(Undefined):
            if all(space.allows(side, (line.name,)) for side in sides):
                left, right = map(formula.at, sides)
                gaps += [] if left is None or right is None else [abs(right - left)]
    return len(gaps) == 2 and bool(gaps[0] < 2 * gaps[1] < 4 * gaps[0])
