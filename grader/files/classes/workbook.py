"""An xlsx workbook as text, with a word on each cell that the spreadsheet has changed."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from grader.files.classes.archive import ZIP_FAULTS, open_zip
from grader.files.classes.damage import AS_DATE, AS_TIME
from grader.files.classes.limits import MAX_CELLS, MAX_WORKBOOK_BYTES
from grader.files.classes.table import Row, Table
from grader.files.errors import FileError

# openpyxl lets out whatever its XML parser or its descriptors raise.
_FAULTS = (*ZIP_FAULTS, LookupError, SyntaxError, TypeError, AttributeError, ArithmeticError)
_CELL_REFERENCE = re.compile(r"(?<![\w.])\$?(?!LOG10\()[A-Z]{1,3}\$?[1-9]\d*(?!\w)|_xl|[@&]")
_AS_FORMULA = "A spreadsheet took this for a formula about other cells, and may have rewritten it"
_DIGITS_LOST = "A spreadsheet stored this as a number, and kept only its first 15 digits."


def read_workbook(data: bytes, file: str) -> list[Table]:
    open_zip(data, file, MAX_WORKBOOK_BYTES)
    try:
        with warnings.catch_warnings():
            # They concern styles and extensions, which are not read.
            warnings.simplefilter("ignore")
            return _Workbook(data, file).tables()
    except FileError:
        raise
    except _FAULTS:
        raise FileError(file, "this is not a readable workbook; save it as .xlsx or CSV") from None


class _Workbook:
    def __init__(self, data: bytes, file: str) -> None:
        self.data = data
        self.file = file
        self.cells_read = 0
        self.results: dict[tuple[str, int, int], Any] | None = None

    def tables(self) -> list[Table]:
        """Hidden sheets come last."""
        sheets = sorted(self._sheets(results=False), key=lambda s: s.sheet_state != "visible")
        return [Table(self.file, list(self._rows(sheet)), sheet=sheet.title) for sheet in sheets]

    def _sheets(self, results: bool) -> list[Any]:
        book = openpyxl.load_workbook(io.BytesIO(self.data), read_only=True, data_only=results)
        sheets: list[Any] = book.worksheets
        for sheet in sheets:
            # Some programs state a sheet's size wrongly, and rows past it would be lost.
            sheet.reset_dimensions()
        return sheets

    def _numbered(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        for line, cells in enumerate(sheet.iter_rows(), 1):
            self.cells_read += len(cells) or 1
            if self.cells_read > MAX_CELLS:
                cause = f"the workbook has more than the limit of {MAX_CELLS:,} cells"
                raise FileError(self.file, cause)
            yield line, cells

    def _rows(self, sheet: Any) -> Iterator[Row]:
        for line, cells in self._numbered(sheet):
            texts, damage, numeric = [], {}, set()
            for column, cell in enumerate(cells):
                if cell.data_type == "f":
                    text, fault = self._formula(cell.value, (sheet.title, line, column))
                else:
                    text, fault = _cell_text(cell)
                    if cell.data_type == "n" and text:
                        numeric.add(column)
                texts.append(text)
                if fault:
                    damage[column] = fault
            if any(map(str.strip, texts)):
                yield Row(line, texts, damage or None, numeric)

    def _formula(self, formula: Any, place: tuple[str, int, int]) -> tuple[str, str | None]:
        """`-k*A` is stored as the formula `=-k*A`, which still says what was typed."""
        source = str(getattr(formula, "text", formula) or "")
        if source.startswith('="'):
            return source, None
        typed = source.removeprefix("=")
        if not _CELL_REFERENCE.search(typed):
            return typed, None
        result = self._result(place)
        shown = typed if result is None or str(result).startswith("#") else str(result)
        return shown, f"{_AS_FORMULA}: {source[:200]}"

    def _result(self, place: tuple[str, int, int]) -> Any:
        if self.results is None:
            self.results = {
                (sheet.title, line, column): cell.value
                for sheet in self._sheets(results=True)
                for line, cells in self._numbered(sheet)
                for column, cell in enumerate(cells)
                if cell.value is not None
            }
        return self.results.get(place)


def _cell_text(cell: Any) -> tuple[str, str | None]:
    value = cell.value
    if value is None:
        return "", None
    if isinstance(value, str):
        return unescape(value).replace("\r\n", "\n").replace("\r", "\n"), None
    if isinstance(value, bool):
        return str(value).upper(), None
    if isinstance(value, datetime.date):
        return str(value).removesuffix(" 00:00:00"), AS_DATE
    if isinstance(value, datetime.time | datetime.timedelta):
        return str(value), AS_TIME
    rounded = abs(value) >= 1e15 and float(f"{value:.12g}") != value
    return _number_text(value, cell.number_format or ""), _DIGITS_LOST if rounded else None


def _number_text(value: float, number_format: str) -> str:
    """The format that a spreadsheet picks for a cell tells how the number was typed."""
    if number_format.endswith("%"):
        return f"{value * 100:.15g}%"
    if "?/" in number_format:
        fraction = Fraction(value).limit_denominator(9999)
        if f"{float(fraction):.14g}" == f"{value:.14g}":
            return str(fraction)
    if re.fullmatch("00+", number_format) and value == int(value):
        return f"{int(value):0{len(number_format)}}"
    return str(value) if isinstance(value, int) else f"{value:.15g}"
