"""A comparison whose references have been replaced by digests."""

from dataclasses import dataclass, field, fields
from typing import Any

from grader.checks.comparison import Comparison

MISTAKE = "#mistake "


class Unsealable(Exception):
    """The message tells the author why a pack cannot check this."""


@dataclass(frozen=True, slots=True)
class Seal:
    salt: bytes = b""
    #: Empty for a part that could not be sealed.
    digests: bytes = b""
    #: Each symbol's value at every sample point.
    samples: tuple[tuple[str, tuple[float, ...]], ...] = ()
    #: What the reader needs: names that the author used but did not declare, whether a comma
    #: may separate entries, and whether a leading `y =` is only a label.
    seen: tuple[str, ...] = ()
    lists: bool = False
    wants_value: bool = True
    #: Text that only an answer which matches the digests can decipher.
    note: bytes = b""


@dataclass(frozen=True, slots=True)
class Sealed(Comparison):
    seal: Seal = field(default=Seal(), repr=False)
    #: The part's known mistakes. The answer `#mistake 0` stands for the first.
    mistakes: tuple["Sealed", ...] = field(default=(), repr=False)

    def mistake(self, name: str) -> "Sealed":
        return self.mistakes[int(name.removeprefix(MISTAKE))]


def unsealed(comparison: Comparison) -> Comparison:
    """Its public keys alone."""
    return Comparison(**_keys(comparison))


def sealed_as(public: Comparison, seal: Seal) -> Sealed:
    return Sealed(**_keys(public), seal=seal)


def _keys(comparison: Comparison) -> dict[str, Any]:
    return {key.name: getattr(comparison, key.name) for key in fields(Comparison)}
