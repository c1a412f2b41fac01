"""A meter on the work done for one answer, so that limits do not depend on the clock or the load.

A unit is about a microsecond.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

WORK_FOR_AN_ANSWER = 1_200_000


class Undecidable(Exception):
    """We have no way to settle this, so a person must."""


class OutOfWork(Undecidable):
    """The answer needs more work than we allow."""


class Meter:
    __slots__ = ("left",)

    def __init__(self, left: float) -> None:
        self.left = left


_METER: ContextVar[Meter | None] = ContextVar("meter", default=None)


def spend(units: float) -> None:
    meter = _METER.get()
    if meter is not None:
        meter.left -= units
        if meter.left < 0:
            raise OutOfWork


def work_left() -> float:
    meter = _METER.get()
    return WORK_FOR_AN_ANSWER if meter is None else meter.left


@contextmanager
def allowance(units: float = WORK_FOR_AN_ANSWER, *, apart: bool = False) -> Iterator[None]:
    """Allows this much work, out of what is left.

    Work that is kept for later answers is done `apart`: the answer that happens to come first must
    not pay for it.
    """
    outer = None if apart else _METER.get()
    start = units if outer is None else min(units, outer.left)
    meter = Meter(start)
    token = _METER.set(meter)
    try:
        yield
    finally:
        _METER.reset(token)
        if outer is not None:
            outer.left -= start - max(meter.left, 0)
