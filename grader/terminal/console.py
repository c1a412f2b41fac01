"""Where output goes, and how users' text is made safe to print."""

import json
import re
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

# Control characters, lone surrogates, and the marks that reorder or break a line.
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]",
)
_CONTROL_PICTURES = 0x2400


def stdout() -> "Console":
    return _console(stderr=False)


def stderr() -> "Console":
    return _console(stderr=True)


def safe(text: str) -> str:
    """Makes each control character but the newline visible, one character for one."""
    return _UNPRINTABLE.sub(_picture, text.replace("\r\n", "\n"))


def print_json(data: object) -> None:
    sys.stdout.write(json.dumps(data) + "\n")


def format_score(score: float) -> str:
    """At most two decimals, and none for a whole number."""
    return f"{score:.2f}".rstrip("0").rstrip(".")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def _console(*, stderr: bool) -> "Console":
    from rich.console import Console

    # Strings are never markup: `[1, 2]` and `:x:` are things that people type.
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def _picture(match: re.Match[str]) -> str:
    code = ord(match[0])
    if match[0] == "\t":
        return " "
    return chr(_CONTROL_PICTURES + code) if code < ord(" ") else "\ufffd"
