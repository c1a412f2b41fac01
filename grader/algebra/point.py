"""Values for symbols, and the smooth functions that stand in for undefined ones."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from hashlib import blake2b

from flint import arb

from grader.algebra.balls import Ball, Undefined

_BUMPS = 3


@lru_cache(maxsize=1 << 14)
def chance(seed: str) -> tuple[float, ...]:
    """Eight numbers in (0, 1) that depend on the seed alone, on every machine."""
    digest = blake2b(seed.encode("utf-8", "replace"), digest_size=32).digest()
    words = (int.from_bytes(digest[at : at + 4], "big") for at in range(0, 32, 4))
    return tuple((word | 1) / 2**32 for word in words)


class Point(dict[str, Ball]):
    """A symbol that has no value yet gets one from `draw`."""

    __slots__ = ("complex", "draw", "index", "key", "snap")

    def __init__(
        self,
        draw: Callable[["Point", str], Ball] | None = None,
        index: int = 0,
        *,
        complex: bool = False,
        snap: bool = False,
        key: Hashable = None,
    ) -> None:
        self.draw, self.index = draw, index
        #: Whether values may leave the real line, taking their principal branches.
        self.complex = complex
        #: Whether a narrow ball about zero counts as zero, as it must at a computed root.
        self.snap = snap
        #: Names the point if values at it may be kept.
        self.key = key

    def __missing__(self, name: str) -> Ball:
        if self.draw is None:
            raise Undefined
        value = self[name] = self.draw(self, name)
        return value

    def moved(self, values: Mapping[str, Ball], *, snap: bool | None = None) -> "Point":
        snap = self.snap if snap is None else snap
        point = Point(self.draw, self.index, complex=self.complex, snap=snap)
        point.update(self)
        point.update(values)
        return point

    def undefined_function(self, name: str, orders: Sequence[int], args: Sequence[Ball]) -> Ball:
        """A sum of a few bell curves, different at each point. It and its derivatives die away."""
        result: Ball = arb(0)
        for bump in range(_BUMPS):
            height, sign, *_ = chance(f"{name}|{self.index}|{bump}")
            term: Ball = arb(0.5 + 2 * height) * (-1 if self.index % 3 and sign < 0.5 else 1)
            for place, (order, arg) in enumerate(zip(orders, args, strict=True)):
                centre, width, *_ = chance(f"{name}|{self.index}|{bump}|{place}")
                spread = arb(2 + 2 * width)
                offset = (arg - arb(6 * centre - 3)) / spread
                term *= (-offset * offset).exp() * offset.hermite_h(order) / (-spread) ** order
            result += term
        return result
