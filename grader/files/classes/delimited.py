"""CSV and its kin. The csv module reads sound rows; a row with broken quotes is salvaged alone."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from grader.files.classes.headers import person_kind
from grader.files.classes.limits import MAX_CELLS, MAX_LINES, MAX_TITLE_ROWS
from grader.files.classes.table import Row, Table
from grader.files.errors import FileError
from grader.files.text import Decoded

_SEPARATORS = ",\t;|"
_SEP_LINE = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n|\Z)', re.IGNORECASE)
_FENCED = re.compile(r"\s*```\w*(\n.*\n)```\s*", re.DOTALL)
_SAMPLE = 200_000
_UNCLOSED = "A quotation mark in this cell is never closed, so the answer may be cut short."


def read_delimited(decoded: Decoded, file: str) -> Table:
    text = decoded.text
    if text.count("\n") > MAX_LINES:
        raise FileError(file, f"the file has more than the limit of {MAX_LINES:,} lines")
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1]
    candidates = _SEPARATORS
    if declared := _SEP_LINE.match(text):
        candidates, text = declared[1], text[declared.end() :]
    fits = {candidate: _fit(text[:_SAMPLE], candidate) for candidate in candidates}
    separator = max(fits, key=lambda candidate: fits[candidate])
    if text.count(separator) > MAX_CELLS:
        raise FileError(file, f"the file has more than the limit of {MAX_CELLS:,} cells")
    rows = _Splitter(text, separator, width=fits[separator][-1]).rows()
    kept = [row for row in rows if any(map(str.strip, row.cells))]
    return Table(file, kept, separator=separator, guessed_encoding=decoded.guess)


def _fit(sample: str, separator: str) -> tuple[int, int, int]:
    """Most telling first: headers that name people, rows of the usual width, and that width."""
    rows = _Splitter(sample, separator, width=0).rows()
    split = [row.cells for _, row in zip(range(2 * MAX_TITLE_ROWS), rows, strict=False)]
    people = [sum(person_kind(cell) is not None for cell in cells[:50]) for cells in split]
    if any(count and len(cells) > 1 for count, cells in zip(people, split, strict=True)):
        named = max((n, len(cells)) for n, cells in zip(people, split, strict=True) if cells[1:])
        return named[0], sum(len(cells) == named[1] for cells in split), named[1]
    widths = Counter(len(cells) for cells in split if len(cells) > 1).most_common(1)
    return (0, widths[0][1], widths[0][0]) if widths else (0, 0, 1)


class _Splitter:
    def __init__(self, text: str, separator: str, width: int) -> None:
        self.lines = [line + "\n" for line in text.split("\n")]
        self.separator = separator
        self.width = width
        escaped = re.escape(separator)
        self.quoted = re.compile(rf' *"((?:[^"]++|"")*+)" *(?={escaped}|\n|\Z)')
        self.bare = re.compile(rf"[^{escaped}]*")

    def rows(self) -> Iterator[Row]:
        at = 0
        while at < len(self.lines):
            line = self.lines[at]
            if '"' in line:
                row, at = self._quoted_row(at)
            else:
                row, at = Row(at + 1, line[:-1].split(self.separator)), at + 1
            yield row

    def _quoted_row(self, start: int) -> tuple[Row, int]:
        lines = (self.lines[at] for at in range(start, len(self.lines)))
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error:
            return self._salvage(start)
        end = start + reader.line_num
        # Two stray quotes, such as "x and 5", make one valid cell of the rows between them.
        swallowed = any(self._is_sibling(start, at) for at in range(start + 1, end))
        if swallowed and self._is_sibling(start, start):
            return self._salvage(start)
        return Row(start + 1, cells), end

    def _is_sibling(self, start: int, at: int) -> bool:
        """Whether a line, taken alone, is a full row that begins as the row at `start` does."""
        if self.lines[at].count(self.separator) < self.width - 1:
            return False
        cells = self._split(self.lines[at][:-1])[0]
        first = self._split(self.lines[start][:-1])[0][0]
        return len(cells) == self.width > 1 and _shape(cells[0]) == _shape(first)

    def _salvage(self, start: int) -> tuple[Row, int]:
        """Reads up to the next line that looks like a row, keeping stray quotes as text."""
        end = start + 1
        cells, unclosed = self._split(self.lines[start][:-1])
        while unclosed and end < len(self.lines) and not self._starts_row(cells[0], end):
            end += 1
        cells, unclosed = self._split("".join(self.lines[start:end]).rstrip("\n"))
        return Row(start + 1, cells, dict.fromkeys(unclosed, _UNCLOSED) or None), end

    def _starts_row(self, first: str, at: int) -> bool:
        cells = self._split(self.lines[at][:-1])[0]
        if len(cells) > 1 and _shape(cells[0]) == _shape(first):
            return True
        return len(cells) >= self.width and not re.search(r"[=(\\^]", cells[0])

    def _split(self, text: str) -> tuple[list[str], list[int]]:
        """The cells, and the places of those whose opening quote has no partner."""
        cells: list[str] = []
        unclosed = []
        at = 0
        while at <= len(text):
            if match := self.quoted.match(text, at):
                cells.append(match[1].replace('""', '"'))
            else:
                match = self.bare.match(text, at)
                assert match is not None
                if match[0].lstrip().startswith('"'):
                    unclosed.append(len(cells))
                cells.append(match[0])
            at = match.end() + 1
        return cells, unclosed


def _shape(cell: str) -> str:
    """`s01` and `s17` have one shape; `s01` and `T = 3` do not, nor do `1042` and `3`."""
    if cell.isdecimal():
        return "9" * len(cell)
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "a", cell.strip()[:100]))
