"""Versioned JSON, read so that a fault in it is named rather than tripped over."""

import json
import math
from enum import StrEnum
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from grader import __version__
from grader.files.errors import FileError
from grader.files.text import MEGABYTE, decode, read_bytes

MAX_SAVED_BYTES = 1000 * MEGABYTE
_Word = TypeVar("_Word", bound=StrEnum)
_Value = TypeVar("_Value")


def to_json(data: object, indent: int | None = None) -> str:
    return json.dumps(data, ensure_ascii=False, indent=indent)


def heading(kind: str, version: int) -> dict[str, Any]:
    return {"format": f"grader-{kind}", "version": version, "written_by": __version__}


def open_document(path: Path, kind: str, version: int) -> "Entry":
    text = decode(read_bytes(path, MAX_SAVED_BYTES), path)
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise FileError(path, f"the file is damaged: {error.msg}", error.lineno) from None
    except (RecursionError, ValueError):
        data = None
    if not isinstance(data, dict) or data.get("format") != f"grader-{kind}":
        raise FileError(path, f"this is not a grader {kind} file")
    document = Entry(data, path, "")
    if (found := document.whole("version")) > version:
        cause = f"this is version {found} of the format, and this grader reads up to {version}"
        raise FileError(path, f"{cause}. Upgrade grader to open it")
    return document


class Entry:
    """One JSON object. A key is required unless a default is given or it holds a collection."""

    __slots__ = ("_file", "_where", "data")

    def __init__(self, data: Any, file: Path, where: str) -> None:
        self._file, self._where = file, where
        if not isinstance(data, dict):
            self.fail("expected keys and values")
        self.data: dict[str, Any] = data

    def __contains__(self, key: str) -> bool:
        return self.data.get(key) is not None

    def fail(self, cause: str) -> NoReturn:
        where = f" at {self._where.lstrip('/')}" if self._where else ""
        raise FileError(self._file, f"the file is damaged{where}: {cause}")

    def text(self, key: str, default: str | None = None) -> str:
        return self._typed(key, str, "text", default)

    def optional_text(self, key: str) -> str | None:
        return self.text(key) if key in self else None

    def whole(self, key: str) -> int:
        return self._typed(key, int, "a whole number")

    def flag(self, key: str) -> bool:
        return self._typed(key, bool, "true or false")

    def number(self, key: str) -> float:
        value = self.data.get(key)
        if not isinstance(value, int | float) or not 0 <= value < math.inf or value > 1e15:
            self.fail(f'"{key}" must be a number, 0 or more')
        return value

    def word(self, key: str, words: type[_Word]) -> _Word:
        try:
            return words(self.text(key))
        except ValueError:
            self.fail(f'"{key}" must be one of {", ".join(words)}')

    def entry(self, key: str) -> "Entry":
        return Entry(self.data.get(key, {}), self._file, f"{self._where}/{key}")

    def entries(self, key: str) -> list["Entry"]:
        items: list[Any] = self._typed(key, list, "a list", [])
        where = f"{self._where}/{key}"
        return [Entry(item, self._file, f"{where}/{n}") for n, item in enumerate(items, 1)]

    def named_entries(self, key: str) -> dict[str, "Entry"]:
        inner = self.entry(key)
        return {name: inner.entry(name) for name in inner.data}

    def texts(self, key: str) -> dict[str, str]:
        inner = self.entry(key)
        return {name: inner.text(name) for name in inner.data}

    def _typed(
        self, key: str, kind: type[_Value], what: str, default: _Value | None = None
    ) -> _Value:
        value = self.data.get(key, default)
        if not isinstance(value, kind):
            self.fail(f'"{key}" must be {what}')
        return value
