"""A meter on the work done for one answer, so that limits do not depend on the clock or the load.

A unit is about a microsecond.
"""

from contextvars import ContextVar

WORK_FOR_AN_ANSWER = 1_200_000


class Undecidable(Exception):
    """We have no way to settle this, so a person must."""


class OutOfWork(Undecidable):
    """The answer needs more work than we allow."""


class allowance:
    """Allows this much work inside a `with` block, out of what is left.

    Work that is kept for later answers is done `apart`: the answer that happens to come first must
    not pay for it.
    """

    __slots__ = ("given", "left", "outer", "token")

    def __init__(self, units: float = WORK_FOR_AN_ANSWER, *, apart: bool = False) -> None:
        self.outer = None if apart else _METER.get()
        self.left: float = units if self.outer is None else min(units, self.outer.left)
        self.given = self.left

    def __enter__(self) -> None:
        self.token = _METER.set(self)

    def __exit__(self, *failure: object) -> None:
        _METER.reset(self.token)
        if self.outer is not None:
            self.outer.left -= self.given - max(self.left, 0)


_METER: ContextVar[allowance | None] = ContextVar("meter", default=None)


def spend(units: float) -> None:
    meter = _METER.get()
    if meter is not None:
        meter.left -= units
        if meter.left < 0:
            raise OutOfWork


def work_left() -> float:
    meter = _METER.get()
    return WORK_FOR_AN_ANSWER if meter is None else meter.left
