"""Salted digests of facts about a reference. One can ask if a fact is there, but not list them.

All of this is part of the pack's format: a change to it needs a new version.
"""

from hashlib import blake2b, shake_256
from itertools import product

from flint import arb

from grader.algebra.balls import Ball, half_to, is_infinite, radius
from grader.checks.sealed.seal import Seal

ENTRY_BYTES = 16
_HALF = ENTRY_BYTES // 2
#: The count of entries would tell of the reference's shape.
_PADDING = 64
MOST_COUNTED = 400
ZERO_CELL = "0"

Fact = tuple[str | int, ...]


def _hashed(salt: bytes, fact: Fact) -> bytes:
    text = "\n".join(map(str, fact)).encode("utf-8", "backslashreplace")
    return blake2b(text, key=salt, digest_size=ENTRY_BYTES).digest()


def _masked(data: bytes, mask: bytes) -> bytes:
    return bytes(a ^ b for a, b in zip(data, mask, strict=True))


def _ciphered(data: bytes, key: bytes) -> bytes:
    return _masked(data, shake_256(key).digest(len(data)))


class Writer:
    """Half of an entry marks its fact. The other half gives the note's key to one who knows it."""

    def __init__(self, secret: bytes) -> None:
        self.salt = _hashed(secret, ("salt",))
        self._key = _hashed(secret, ("key",))[:_HALF]
        self._facts: dict[Fact, bool] = {}

    def add(self, *fact: str | int, unlocks: bool = False) -> None:
        """Only a fact that is hard to guess may unlock the note."""
        self._facts[fact] = unlocks

    def digests(self) -> bytes:
        spare = range(-len(self._facts) % _PADDING)
        facts = self._facts | {(self._key.hex(), n): False for n in spare}
        entries = []
        for fact, unlocks in facts.items():
            found = _hashed(self.salt, fact)
            key = self._key if unlocks else bytes(_HALF)
            entries.append(found[:_HALF] + _masked(key, found[_HALF:]))
        return b"".join(sorted(entries))

    def locked(self, note: str) -> bytes:
        return _ciphered(note.encode("utf-8", "replace"), self._key)


class Digests:
    def __init__(self, seal: Seal) -> None:
        self._seal, data = seal, seal.digests
        starts = range(0, len(data), ENTRY_BYTES)
        self._entries = {data[n : n + _HALF]: data[n + _HALF : n + ENTRY_BYTES] for n in starts}
        self._key = b""

    def has(self, *fact: str | int) -> bool:
        found = _hashed(self._seal.salt, fact)
        masked = self._entries.get(found[:_HALF])
        if masked and any(key := _masked(masked, found[_HALF:])):
            self._key = key
        return masked is not None

    def count(self, *fact: str | int) -> int | None:
        """The whole number that was added after this fact."""
        return next((n for n in range(MOST_COUNTED) if self.has(*fact, n)), None)

    def labels(self) -> list[str]:
        """One for the reference, and one for each of `also`."""
        return [str(n) for n in range(self.count("references") or 0)]

    def note(self) -> str:
        """Empty until an answer has matched."""
        return _ciphered(self._seal.note, self._key).decode("utf-8", "replace") * bool(self._key)


def cells(value: Ball | None, bits: int, zero_bits: int = 700) -> list[str]:
    """The cells of a grid, this many bits fine, that a ball touches; none if it is too wide.

    Two balls about one true value always share a cell.
    """
    if value is None:
        return []
    if is_infinite(value):
        return ["inf" if value.real > 0 else "-inf"]
    if not value.is_finite():
        return []
    if value.contains(0):
        return [ZERO_CELL] if radius(value) < half_to(zero_bits) else []
    size = abs(value)
    parts = (size.log(), value.real / size, value.imag / size)
    return [" ".join(cell) for cell in product(*(_floors(part, bits) for part in parts))]


def joint_cells(values: list[list[str]]) -> list[str]:
    """Several values in one fact, which is far harder to guess than each alone."""
    return [", ".join(cell) for cell in product(*(each[:2] for each in values[:12]))]


def _floors(value: arb, bits: int) -> list[str]:
    # The third keeps the commonest values, 0 and 1, off the lines of the grid.
    scaled = value / half_to(bits) + arb(1) / 3
    if not (abs(value) < 1e30 and scaled.rad() < 0.25):
        return []
    ends = (scaled.lower().floor(), scaled.upper().floor())
    return list(dict.fromkeys(str(end.unique_fmpz()) for end in ends))
