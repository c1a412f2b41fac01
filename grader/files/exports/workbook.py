"""An xlsx workbook: the marks, every answer with its reason, and the parts' statistics."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from grader.files.exports.archive import EPOCH, zipped
from grader.files.exports.cells import is_formula, printable
from grader.files.exports.feedback_text import reason
from grader.files.exports.marks_table import marks_rows
from grader.marking.decisions import Ledger
from grader.marking.statistics import part_statistics
from grader.syntax.prose import set_prose

Row = Sequence[str | float | None]
MAX_CELL_CHARACTERS = 32767


def workbook(ledger: Ledger) -> bytes:
    book = Workbook(write_only=True)
    _add_sheet(book, "Marks", marks_rows(ledger), {"name": 24})
    widths = {"part": 26, "answer": 40, "read_as": 40, "findings": 18, "feedback": 90}
    _add_sheet(book, "Answers", _answer_rows(ledger), widths)
    _add_sheet(book, "Parts", _part_rows(ledger), {"part": 26})
    # With no clock time in it, the same results give the same bytes.
    book.properties.created = book.properties.modified = datetime(*EPOCH)
    book.properties.creator = "grader"
    buffer = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as written:
        return zipped({name: written.read(name) for name in written.namelist()})


def _answer_rows(ledger: Ledger) -> Iterator[Row]:
    yield "student part answer read_as status findings score out_of decided feedback".split()  # noqa: SIM905
    for student in ledger.students():
        for name, part in student.parts.items():
            verdict = part.verdict
            yield (
                *(student.id, name, part.answer, verdict.read_as),
                *(verdict.status.value, ", ".join(verdict.findings), part.score, part.out_of),
                *("no" if part.decision is None else "yes", set_prose(reason(part))),
            )


def _part_rows(ledger: Ledger) -> Iterator[Row]:
    yield "part", "out_of", "difficulty", "discrimination"
    for each in part_statistics(ledger.students()):
        figures = (each.difficulty, each.discrimination)
        yield each.part, each.out_of, *(x and round(x, 3) for x in figures)


def _add_sheet(book: Workbook, title: str, rows: Iterable[Row], widths: dict[str, int]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for number, row in enumerate(rows):
        cells = [_text_cell(sheet, value) if isinstance(value, str) else value for value in row]
        if number == 0:
            for column, cell in enumerate(cells, 1):
                _style_heading(sheet, cell, column, widths)
        sheet.append(cells)


def _style_heading(sheet: Any, cell: Any, column: int, widths: dict[str, int]) -> None:
    cell.font = Font(bold=True)
    width = widths.get(cell.value, max(len(cell.value) + 3, 11))
    sheet.column_dimensions[get_column_letter(column)].width = width


def _text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, printable(text)[:MAX_CELL_CHARACTERS])
    # Left alone, openpyxl takes "=1+1" for a formula and "#NAME?" for an error.
    cell.data_type = "s"
    if is_formula(text):
        cell.quotePrefix = True  # It stays text even when someone edits the cell.
    return cell
