"""The spellings of one name: `C1`, `C_1`, `C_{1}` and `C₁` share a key and a plain form."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from grader.syntax.alphabet import ACCENT_NAMES, ACCENTS, GREEK_NAMES
from grader.syntax.normalise import normalise

LETTER = f"[A-Za-z{''.join(GREEK_NAMES)}]"
_ACCENT = f"[{''.join(ACCENT_NAMES)}]"
_BRACED = r"\ ?_\ ?(?:\{(?:[^{}]|\{[^{}]*\})+\}|\([^()]+\))"
#: Letters with their accents, digits, subscripts and primes, and no gap between them.
RUN = rf"{LETTER}(?:{LETTER}|{_ACCENT}|[0-9∞]|{_BRACED}|\ ?_\ ?(?:{LETTER}|[0-9∞*])|'+(?=_))*'*"

_CELL = re.compile(rf"({_BRACED})|(\ ?_\ ?)?(infinity|infty|(?<=_)oo\b|[0-9]+|'+|.)")
_WHOLE = re.compile(RUN)
_INFINITY = re.compile(r"∞|infinity|infty|^oo$")
_SPELT_OUT = str.maketrans(GREEK_NAMES | ACCENT_NAMES | {" ": "", "*": "star"})


class Role(IntEnum):
    LETTER = 0
    DIGITS = 1
    ACCENT = 2
    PRIMES = 3
    #: The character straight after `_`. Those after it may or may not be in the subscript.
    SUBSCRIPT = 4
    BRACED = 5
    INFINITY = 6


class Cell(NamedTuple):
    text: str
    role: Role
    start: int
    end: int


def cells_of(run: str) -> list[Cell]:
    cells = []
    for found in _CELL.finditer(run):
        braced, underscore, single = found.groups()
        typed = braced.lstrip(" _")[1:-1].replace("{", "").replace("}", "") if braced else single
        text = _INFINITY.sub("inf", typed).translate(_SPELT_OUT)
        if braced or underscore:
            role = Role.BRACED if braced else Role.SUBSCRIPT
        elif typed in ACCENT_NAMES:
            role = Role.ACCENT
        elif text == "inf":
            role = Role.INFINITY
        else:
            role = Role.DIGITS if text.isdigit() else Role.PRIMES if "'" in text else Role.LETTER
        cells.append(Cell(text, role, *found.span()))
    return cells


def key_of(cells: list[Cell]) -> str:
    """Primes go last, so that `q''_s` is `q_s''`."""
    text = "".join([cell.text for cell in cells]).replace(",", "").replace("_", "")
    return text.replace("'", "") + "'" * text.count("'")


def plain_name(cells: list[Cell]) -> str:
    """The one way in which we write the name that these cells spell."""
    primes = "".join(cell.text for cell in cells if cell.role is Role.PRIMES)
    head, subscript = "", ""
    for cell in cells:
        if cell.role is Role.PRIMES:
            continue
        if cell.role is Role.ACCENT or (cell.role is Role.LETTER and not subscript):
            head += cell.text
        else:
            subscript += cell.text
    if subscript in ACCENTS:
        head, subscript = head + subscript, ""
    elif not subscript and head.endswith("inf") and head != "inf":
        head, subscript = head[:-3], "inf"
    if subscript and not (subscript.isalpha() or subscript.isdigit()):
        subscript = f"{{{subscript}}}"
    return head + (f"_{subscript}" if subscript else "") + primes


@lru_cache(maxsize=4096)
def whole_name(spelling: str) -> str | None:
    """The text in the common notation, if it is one name and no more."""
    text = re.sub(r"^([Δδ]) ", r"\1", normalise(spelling).text.strip())
    return text if _WHOLE.fullmatch(text) else None
