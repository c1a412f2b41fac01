"""Indented, wrapped lines of users' text."""

import re

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from grader.syntax.prose import set_prose
from grader.terminal.console import safe

LABEL_WIDTH = 11
READING_WIDTH = 100
NARROWEST = 20


def write(
    console: Console, text: str | Text, indent: int = 0, style: str = "", lead: Text | None = None
) -> None:
    """Later lines hang under the first, clear of `lead`."""
    body = Text(safe(text), style) if isinstance(text, str) else text
    lead = lead or Text()
    margin = indent + lead.cell_len
    for number, line in enumerate(body.wrap(console, room(console, margin), overflow="fold")):
        row = Text.assemble(" " * indent, " " * lead.cell_len if number else lead, line)
        row.rstrip()
        console.print(row, soft_wrap=True)


def labelled(console: Console, label: str, text: str | Text, indent: int, style: str = "") -> None:
    write(console, text, indent, style, Text(label.ljust(LABEL_WIDTH), "dim"))


def heading(console: Console, left: Text, right: Text, indent: int = 0) -> None:
    """`right` at the right margin, if there is room."""
    gap = room(console, indent) - left.cell_len - right.cell_len
    write(console, Text.assemble(left, " " * max(gap, 2), right), indent)


def prose(text: str) -> str:
    """An author's paragraphs, with the maths set and the file's own line breaks undone."""
    # A break is kept before an indent, a list item or displayed maths, and after the last.
    joined = re.sub(r"(?<!\n)(?<!\$\$)\n(?![\s*-]|\$\$|\\\[|\(?\w[.)] )", " ", text.strip())
    return set_prose(joined)


def room(console: Console, margin: int) -> int:
    return max(min(console.width, READING_WIDTH) - margin, NARROWEST)


def pointed_at(text: str, span: tuple[int, int], width: int) -> Text:
    """The line that holds `span`, cut to fit around it, above a caret."""
    start = min(span[0], len(text))
    first = text.rfind("\n", 0, start) + 1
    line = safe(text[first:].partition("\n")[0].removesuffix("\r"))
    before, after = line[: start - first], line[start - first :]
    if cell_len(line) >= width:
        before = _cut(before[::-1], width // 2)[::-1]
        after = _cut(after, width - cell_len(before) - 1)
    carets = "^" * max(cell_len(after[: span[1] - start]), 1)
    return Text.assemble(before + after, "\n", " " * cell_len(before), (carets, "bold red"))


def _cut(text: str, width: int) -> str:
    if cell_len(text) <= width:
        return text
    text = text[:width]
    while cell_len(text) >= width:
        text = text[:-1]
    return text + "…"
