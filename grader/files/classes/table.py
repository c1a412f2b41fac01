"""Rows of text, before anything is known of what they mean."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass


@dataclass(slots=True)
class Row:
    #: The line of the file on which the row starts, or its number in a workbook.
    line: int
    cells: list[str]
    #: By column, why a cell is not what was typed.
    damage: Mapping[int, str] | None = None
    #: The columns that a workbook stores as numbers, which keep no trailing zeros.
    numeric: Collection[int] = ()


@dataclass(frozen=True, slots=True)
class Table:
    file: str
    #: Empty rows are left out.
    rows: list[Row]
    #: The name of a workbook's sheet.
    sheet: str = ""
    #: Empty for a workbook.
    separator: str = ""
    #: The code page, if it had to be guessed.
    guessed_encoding: str | None = None
