"""Rows with more or fewer cells than the header, mostly from a comma that was not quoted."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from grader.files.classes.notes import Notes
from grader.files.classes.recognise import Recognised
from grader.files.classes.table import Row

_SHIFTED = (
    "This row has more cells than the header, probably from a separator in an answer that is not "
    "in quotes, so its answers may be split or in the wrong columns."
)


def squared_rows(found: Recognised, notes: Notes) -> Iterator[Row]:
    """Every row, with as many cells as the header."""
    width = len(found.header.cells)
    named_width = max(at for at, cell in enumerate(found.header.cells) if cell.strip()) + 1
    usual = Counter(len(row.cells) for row in found.rows).most_common(1)
    for row in found.rows:
        if len(row.cells) < width:
            if found.table.separator and len(row.cells) < named_width:
                notes.add("Fewer cells than the header, so the rest are blank", f"line {row.line}")
            row.cells += [""] * (width - len(row.cells))
        elif len(row.cells) > width:
            padded = len(row.cells) == usual[0][0] and usual[0][1] > 1
            row = _shortened(row, found, notes, padded)
        yield row


def _shortened(row: Row, found: Recognised, notes: Notes, padded: bool) -> Row:
    width, separator = len(found.header.cells), found.table.separator
    answers = [slot.column for slot in found.layout.slots]
    cells, place = row.cells, f"line {row.line}"
    spare = any(map(str.strip, cells[width:]))
    if not separator or (padded and not spare):
        if spare:
            notes.add("Not read, as they have no header", f"the last cells of {place}")
        return Row(row.line, cells[:width], row.damage, row.numeric)
    joined = _join_brackets(cells, separator)
    if len(joined) != width and answers == [width - 1] and spare:
        joined = [*cells[: width - 1], separator.join(cells[width - 1 :])]
    if len(joined) == width and not row.damage:
        notes.add(f"Joined an answer that an unquoted {separator!r} had split", place)
        return Row(row.line, joined)
    if not spare and not _looks_split([cells[column] for column in answers]):
        notes.add("Empty cells past the last column", place)
        return Row(row.line, cells[:width], row.damage)
    notes.add("More cells than the header, so the row's answers go to review", place)
    kept = [*cells[: width - 1], separator.join(cells[width - 1 :])]
    return Row(row.line, kept, dict.fromkeys(answers, _SHIFTED))


def _join_brackets(cells: list[str], separator: str) -> list[str]:
    """Puts `f(x` and `y)` together again. Nothing comes back if a bracket stays open."""
    groups: list[list[str]] = []
    depth = 0
    for cell in cells:
        if depth <= 0:
            groups.append([])
            depth = 0
        groups[-1].append(cell)
        depth += sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}"))
    return [separator.join(group) for group in groups] if depth <= 0 else []


def _looks_split(answers: list[str]) -> bool:
    """As `12,5` or `x = 1, x = 2` would be, in a row whose last answer is blank."""
    return any(re.fullmatch(r"\d\d|. ", left[-1:] + right[:1]) for left, right in pairwise(answers))
