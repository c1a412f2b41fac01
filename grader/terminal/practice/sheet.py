"""Changes one entry in the text of an answer sheet. The student's comments and layout stay."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from grader.files.errors import FileError
from grader.files.yaml_text import load_answers

_ENTRY = re.compile(r"(?!---|\.\.\.)[^\s#]")
_MAY_BE_COMMENT = re.compile(r"(?<!\S)#")


def entry_lines(key: str, text: str, *, inline: bool = False) -> list[str]:
    rows = text.split("\n")
    if inline or not all(row.isprintable() for row in rows) or rows[0][:1].isspace():
        return [f"{_quoted(key)}: {_quoted(text)}"]
    return [f"{_quoted(key)}: |", *(f"  {row}" for row in rows)]


def with_entry(
    text: str, is_key: Callable[[str], bool], note: list[str], entry: list[str], *, keep: bool
) -> str:
    """Puts `note` above the entry. With `keep`, an entry that is there stays as it is written."""
    lines = text.removesuffix("\n").split("\n")
    for start, end in _spans(lines):
        old = lines[start:end]
        if len(keys := _read(old) or {}) == 1 and is_key(*keys):
            lines[start:end] = [*note, *old] if keep else [*comments_in(old), *note, *entry]
            break
    else:
        lines += ["", *note, *entry]
    return "\n".join(lines) + "\n"


def comments_in(lines: list[str]) -> Iterator[str]:
    """A `#` may be part of an answer. It starts a comment if cutting there changes nothing."""
    answers = _read(lines)
    for row, line in enumerate(lines):
        for found in _MAY_BE_COMMENT.finditer(line):
            cut = [*lines[:row], line[: found.start()], *lines[row + 1 :]]
            if not found.start() or _read(cut) == answers:
                yield line[found.start() :]
                break


def _spans(lines: list[str]) -> Iterator[tuple[int, int]]:
    """The lines of each entry at the margin, without the comments that lead to the next."""
    starts = [row for row, line in enumerate(lines) if _ENTRY.match(line)]
    for start, end in pairwise([*starts, len(lines)]):
        yield start, 1 + max(row for row in range(start, end) if _is_content(lines[row]))


def _is_content(line: str) -> bool:
    return line[:1].isspace() or bool(_ENTRY.match(line))


def _read(lines: list[str]) -> dict[str, str] | None:
    try:
        return load_answers("\n".join(lines) + "\n", "")
    except FileError:
        return None


def _quoted(text: str) -> str:
    if re.fullmatch(r"[^\W\d][\w.@-]*", text):
        return text
    escaped = (c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text)
    return f'"{"".join(escaped)}"'
