"""What an author says about a symbol."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    REAL = "real"
    POSITIVE = "positive"
    NEGATIVE = "negative"
    NONNEGATIVE = "nonnegative"
    INTEGER = "integer"
    NATURAL = "natural"
    COMPLEX = "complex"
    CONSTANT = "constant"
    FUNCTION = "function"


@dataclass(frozen=True, slots=True)
class Declaration:
    """One entry of `symbols`, with every field as the author typed it."""

    name: str
    kind: Kind = Kind.REAL
    of: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    unit: str | None = None
    range: tuple[str, str] | None = None
