"""The one data type behind a part, a criterion, a line of cases and the Python API."""

from dataclasses import dataclass

from grader.syntax.symbols import Declaration


class ComparisonError(ValueError):
    """The author's fault. `path` leads to the key at fault, such as ("symbols", "k", "unit")."""

    def __init__(self, message: str, path: tuple[str | int, ...] = ()) -> None:
        super().__init__(message, path)
        self.message = message
        self.path = path

    def __str__(self) -> str:
        where = ".".join(str(key) for key in self.path)
        return f"{where}: {self.message}" if where else self.message


@dataclass(frozen=True, slots=True)
class Tolerance:
    """Maths stays as typed: `0.01`, `1%`, `0.5 K`. With both given, either suffices."""

    relative: str | None = None
    absolute: str | None = None


@dataclass(frozen=True, slots=True)
class Comparison:
    check: str = "equivalent"
    #: A tuple only for a `choice` with several right options.
    reference: str | tuple[str, ...] | None = None
    also: tuple[str, ...] = ()
    symbols: tuple[Declaration, ...] = ()
    tolerance: Tolerance | None = None
    difference: bool = False
    figures: int | None = None
    form: str | None = None
    domain: str | None = None
    variable: str | None = None
    constant: str = "optional"
    unknown: str | None = None
    equation: str | None = None
    conditions: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
