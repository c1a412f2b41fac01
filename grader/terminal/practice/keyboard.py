"""Where lines come from: a person at a terminal, or a pipe."""

import sys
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

    def line(self, part: Part, prompt: str, draft: str, earlier: str) -> str:
        data = sys.stdin.buffer.readline() if sys.stdin else b""
        if not data:
            raise Stopped(draft)
        text = decode(data, "stdin").rstrip("\r\n") if data.strip() else ""
        self._console.print(prompt + safe(text), soft_wrap=True)
        return text


def keyboard_for(console: Console) -> Keyboard:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return Pipe(console)
    from grader.terminal.practice.editor import Editor

    return Editor()
