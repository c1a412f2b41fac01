"""Where lines come from: a person at a terminal, or a pipe."""

import sys
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from typing import Protocol

from rich.console import Console

from grader.files.text import decode
from grader.marking.problem import Part
from grader.terminal.console import safe


class Stopped(Exception):
    """Ctrl-C, Ctrl-D or the end of the input, with whatever had been typed."""

    def __init__(self, typed: str = "") -> None:
        super().__init__(typed)
        self.typed = typed


class Keyboard(Protocol):
    def line(self, part: Part, prompt: str, draft: str, earlier: str) -> str:
        """`draft` is there to be edited, and `earlier` can be recalled. Raises `Stopped`."""


class Pipe:
    """Echoes each line, so that the output reads as a conversation."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._lines = _piped_lines()

    def line(self, part: Part, prompt: str, draft: str, earlier: str) -> str:
        if (text := next(self._lines, None)) is None:
            raise Stopped(draft)
        self._console.print(prompt + safe(text), soft_wrap=True)
        return text


def _piped_lines() -> Iterator[str]:
    """As they come, for a program that waits on each verdict."""
    while sys.stdin and (data := sys.stdin.buffer.readline()):
        if b"\0" in data or data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
            data += sys.stdin.buffer.read()  # UTF-16 cannot be cut at the byte of a line feed.
        yield from decode(data, "stdin").removesuffix("\n").split("\n")


def keyboard_for(console: Console) -> Keyboard:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return Pipe(console)
    from grader.terminal.practice.editor import Editor

    return Editor()
