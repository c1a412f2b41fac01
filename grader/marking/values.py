"""Numbers drawn for each student, and how they are put in place of `{{name}}`."""

import hashlib
import json
import re
import unicodedata
from dataclasses import dataclass, fields, is_dataclass, replace
from decimal import Decimal
from itertools import product
from math import prod
from typing import Any, TypeVar

Filled = TypeVar("Filled")

PLACEHOLDER = re.compile(r"\{\{ *([^\W\d]\w*)(?:\.(\w+))? *\}\}")
_PROSE_FIELDS = frozenset({"prompt", "hint", "feedback", "solution", "name"})
_PLAIN_NUMBER = re.compile(r"[\d.]+(?:[eE][-+]?\d+)?")


@dataclass(frozen=True)
class Steps:
    start: Decimal
    step: Decimal
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> str:
        number = (self.start + index * self.step).normalize()
        return f"{number:f}" if -4 <= number.adjusted() < 7 else f"{number:e}".replace("+", "")


@dataclass(frozen=True)
class Value:
    name: str
    choices: tuple[str, ...] | Steps
    unit: str = ""


#: A number, as text, for each of a problem's values.
Draw = tuple[tuple[Value, str], ...]


def draw_for(problem: str, values: tuple[Value, ...], student: str) -> Draw:
    """Must never change: students keep their numbers across machines and releases."""
    student = unicodedata.normalize("NFC", student.strip())

    def pick(value: Value) -> str:
        digest = hashlib.sha256(json.dumps([problem, value.name, student]).encode()).digest()
        return value.choices[int.from_bytes(digest) % len(value.choices)]

    return tuple((value, pick(value)) for value in values)


def trial_draws(values: tuple[Value, ...], most: int) -> list[Draw]:
    """Every draw if there are few. Otherwise the corners, where formulas break, and a sample."""
    sizes = [len(value.choices) for value in values]
    if prod(sizes) <= most:
        return [_draw_at(values, indices) for indices in product(*map(range, sizes))]
    corners = zip(range(most // 2), product(*((0, size - 1) for size in sizes)), strict=False)
    draws = [_draw_at(values, indices) for _, indices in corners]
    draws += [_draw_at(values, tuple(n % size for size in sizes)) for n in range(most // 2)]
    draws += [draw_for("", values, str(n)) for n in range(most // 2)]
    return list(dict.fromkeys(draws))


def describe(draw: Draw) -> str:
    return ", ".join(f"{value.name} = {number} {value.unit}".strip() for value, number in draw)


def fill(thing: Filled, draw: Draw, *, maths: bool = True) -> Filled:
    """Fills every text in a tree of dataclasses and tuples. What has no placeholder is shared."""
    filled: Any = thing
    if isinstance(thing, str) and "{{" in thing:
        filled = PLACEHOLDER.sub(lambda match: _written(match, draw, maths), thing)
    elif isinstance(thing, tuple):
        filled = tuple(fill(item, draw, maths=maths) for item in thing)
    elif is_dataclass(thing) and not isinstance(thing, type):
        # The options of a choice are matched as text, so brackets would spoil them.
        maths = maths and getattr(getattr(thing, "comparison", thing), "check", "") != "choice"
        changes = {
            each.name: new
            for each in fields(thing)
            if (old := getattr(thing, each.name))
            and (new := fill(old, draw, maths=maths and each.name not in _PROSE_FIELDS)) is not old
        }
        filled = replace(thing, **changes) if changes else thing
    return thing if filled == thing else filled


def _draw_at(values: tuple[Value, ...], indices: tuple[int, ...]) -> Draw:
    return tuple((value, value.choices[n]) for value, n in zip(values, indices, strict=True))


def _written(match: re.Match[str], draw: Draw, maths: bool) -> str:
    found = [(value, number) for value, number in draw if value.name == match[1]]
    if not found:
        return match[0]
    value, number = found[0]
    text = number if match[2] else f"{number} {value.unit}".strip()
    before, after = match.string[: match.start()].strip(), match.string[match.end() :].strip()
    if not maths or not (before or after) or (match[2] and _may_stand_bare(text, before, after)):
        return text
    return f"({text})"


def _may_stand_bare(number: str, before: str, after: str) -> bool:
    """`2 {{n.number}}` must not become 2 300, nor `{{n.number}}^2` become -3^2."""
    if re.search(r"[\w.}]$", before[-1:]) or re.match(r"[\d{]", after):
        return False
    leads = not before and not after.startswith(("^", "**", "²", "³", "!"))
    return bool(_PLAIN_NUMBER.fullmatch(number.removeprefix("-") if leads else number))
