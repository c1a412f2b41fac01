"""`marks.csv`: a row a student, a column a part."""

from collections.abc import Iterator

from grader.files.exports.cells import BOM, csv_lines, inert, mark_text
from grader.marking.decisions import Ledger

Row = list[str | float]


def marks_rows(ledger: Ledger) -> Iterator[Row]:
    yield ["student", "name", *ledger.record.parts, "total", "out_of", "provisional"]
    for student in ledger.students():
        scores = [part.score for part in student.parts.values()]
        provisional = "yes" if student.provisional else "no"
        yield [student.id, student.name, *scores, student.score, student.out_of, provisional]


def marks_csv(ledger: Ledger) -> Iterator[str]:
    # Excel garbles UTF-8 without the mark, and a script may trip over it: add it only when needed.
    rows = [
        [inert(cell) if isinstance(cell, str) else mark_text(cell) for cell in row]
        for row in marks_rows(ledger)
    ]
    if not all(cell.isascii() for row in rows for cell in row):
        yield BOM
    yield from csv_lines(rows)
