"""A course system's CSV, in which single cells can be changed and nothing else is."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from grader.files.errors import FileError
from grader.files.exports.cells import BOM
from grader.files.saved.verbatim import read_verbatim

SEPARATORS = ",;\t"
#: The header is looked for this far down, below any title.
HEADER_ROWS = 20


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Row:
    cells: list[Cell] = field(default_factory=list)

    def text(self, column: int | None) -> str:
        has_it = column is not None and column < len(self.cells)
        return self.cells[column or 0].text.strip() if has_it else ""


class Sheet:
    def __init__(self, path: Path, needed: Collection[str], kind: str) -> None:
        self.path = path
        self._file = read_verbatim(path)
        self.encoding = self._file.encoding
        for self.separator in SEPARATORS:
            rows = self._rows()
            for _, row in zip(range(HEADER_ROWS), rows, strict=False):
                self.header = [cell.text.strip() for cell in row.cells]
                if all(self.column(name) is not None for name in needed):
                    self.rows = [each for each in rows if any(c.text.strip() for c in each.cells)]
                    return
        names = " and ".join(f'"{name}"' for name in needed)
        raise FileError(path, f"this is not {kind}: no row has the headings {names}")

    def column(self, *names: str) -> int | None:
        headings = [_plain(each) for each in self.header]
        return next((headings.index(_plain(x)) for x in names if _plain(x) in headings), None)

    def fields(self, headings: Mapping[str, str]) -> list[dict[str, str]]:
        """Each row's cells under the given headings, by our own names for them."""
        columns = {name: self.column(heading) for name, heading in headings.items()}
        return [{name: row.text(at) for name, at in columns.items()} for row in self.rows]

    def _line_of(self, row: Row) -> int:
        return self._file.text.count(self._file.newline, 0, row.cells[0].start) + 1

    def changed(self, edits: Mapping[int, Mapping[int, str]]) -> str:
        """The whole text, given new cells by row and column."""
        text, pieces, done = self._file.text, [], 0
        for number, cells in sorted(edits.items()):
            row = self.rows[number]
            if len(row.cells) <= max(cells) or any(c.text for c in row.cells[len(self.header) :]):
                cause = f"this row has {len(row.cells)} cells, and the header {len(self.header)}"
                raise FileError(self.path, cause, self._line_of(row))
            for column, new in sorted(cells.items()):
                cell = row.cells[column]
                pieces += [
                    text[done : cell.start],
                    self._quoted(new, text.startswith('"', cell.start)),
                ]
                done = cell.end
        return "".join(pieces) + text[done:]

    def _quoted(self, text: str, was_quoted: bool) -> str:
        is_needed = any(sign in text for sign in f'"\r\n{self.separator}')
        return '"' + text.replace('"', '""') + '"' if was_quoted or is_needed else text

    def _rows(self) -> Iterator[Row]:
        # The csv module does not tell where in the text a cell lies.
        other = f"[^{self.separator}\\r\\n]*"
        pattern = re.compile(
            f'(?: *"((?:[^"]++|"")*+)"{other}|({other}))({self.separator}|\\r\\n?|\\n|\\Z)'
        )
        text, row = self._file.text, Row()
        for match in pattern.finditer(text, len(text) - len(text.lstrip(BOM))):
            value = match[2] if match[1] is None else match[1].replace('""', '"')
            row.cells.append(Cell(value, match.start(), match.start(3)))
            if match[3] != self.separator:
                yield row
                row = Row()


def _plain(heading: str) -> str:
    return re.sub(r"[\s_]+", "", heading).casefold()
