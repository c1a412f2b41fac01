"""Files named on the command line, where `-` is stdin or stdout."""

import sys

from grader.files.errors import FileError
from grader.files.text import decode, read_text


def read_input(path: str) -> tuple[str, str]:
    """The text, and what to call it in a message."""
    if path == "-":
        return decode(sys.stdin.buffer.read(), "stdin"), "stdin"
    return read_text(path), path


def write_new(path: str, text: str) -> None:
    """Never writes over a file."""
    if path == "-":
        sys.stdout.write(text)
        return
    try:
        with open(path, "x", encoding="utf-8", errors="replace") as file:
            file.write(text)
    except FileExistsError:
        raise FileError(path, "this file already exists. Give another name") from None
