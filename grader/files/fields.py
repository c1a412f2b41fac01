"""Reads a YAML mapping against its table of keys, noting each fault and going on."""

import difflib
import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from grader.checks.keys import suggestion
from grader.files.errors import FileError
from grader.files.model import FORMAT, Table
from grader.files.yaml_nodes import Node

MAX_MARKS = 1_000_000


class Faults(list[FileError]):
    @contextmanager
    def noting(self) -> Iterator[None]:
        try:
            yield
        except FileError as error:
            self.append(error)


class Fields:
    """A faulty value is noted and read as its default, so that later faults are found too."""

    def __init__(self, node: Node, table: Table, what: str, faults: Faults) -> None:
        self.node = node
        self.faults = faults
        #: Includes the keys whose value is null.
        self.given: dict[str, Node] = {}
        #: The keys that misspelt ones were probably meant to be.
        self.misspelt: set[str] = set()
        if node.kind != "mapping":
            raise node.error(
                f"expected {what} here, with keys such as {', '.join(list(table)[:3])}"
            )
        pairs = node.pairs(faults.append)
        if "format" in table:
            require_format(next((value for key, value in pairs if key.typed == "format"), None))
        for key, value in pairs:
            if key.text() in table:
                self.given[key.text()] = value
            else:
                self._unknown(key, value, table, what)
        for name, entry in table.items():
            if entry.required and self.get(name) is None and name not in self.misspelt:
                faults.append(node.error(f'{what} needs "{name}". {entry.meaning}'))

    def get(self, key: str) -> Node | None:
        node = self.given.get(key)
        return None if node is None or node.is_null else node

    def text(self, key: str) -> str:
        with self.faults.noting():
            return node.text().strip() if (node := self.get(key)) else ""
        return ""

    def items(self, key: str) -> list[Node]:
        return node.items() if (node := self.get(key)) else []

    def pairs(self, key: str) -> list[tuple[Node, Node]]:
        with self.faults.noting():
            return node.pairs(self.faults.append) if (node := self.get(key)) else []
        return []

    def word(self, key: str, words: Collection[str]) -> str | None:
        word = self.text(key)
        if word and word not in words:
            self.fault(key, f'unknown value "{word}". {suggestion(word, words)}')
        return word if word in words else None

    def flag(self, key: str) -> bool:
        word = self.text(key).lower()
        if word not in ("", "true", "yes", "false", "no"):
            self.fault(key, "write true or false")
        return word in ("true", "yes")

    def marks(self, key: str, *, zero: bool = False) -> float:
        if self.get(key) is None:
            return 0.0
        marks = _number(self.text(key))
        if not (0 < marks <= MAX_MARKS or (zero and marks == 0)):
            least = "from 0" if zero else "above 0"
            self.fault(key, f"give a number {least} and up to {MAX_MARKS:,}, such as 2 or 0.5")
            return 0.0
        return marks

    def share(self, key: str) -> float:
        with self.faults.noting():
            return read_share(node, key) if (node := self.get(key)) else 0.0
        return 0.0

    def fault(self, key: str, cause: str) -> None:
        self.faults.append(FileError(self.node.file, f"{key}: {cause}", self.node.line_of((key,))))

    def _unknown(self, key: Node, value: Node, table: Table, what: str) -> None:
        name = key.text()
        if self.node.typed and value.bare == "":
            advice = "Inside { }, a comma ends a value: put the whole value in single quotes."
        else:
            advice = suggestion(name, table)
        self.misspelt.update(difflib.get_close_matches(name.lower(), table, n=1))
        self.faults.append(key.error(f'unknown key "{name}" in {what}. {advice}'))


def read_share(node: Node, key: str) -> float:
    text = node.text().strip()
    share = _number(text[:-1]) / 100 if text.endswith("%") else _number(text)
    if not 0 <= share <= 1:
        raise node.error(f"{key}: give a share of the marks from 0 to 1, such as 0.5 or 50%")
    return share


def require_format(node: Node | None) -> None:
    if node is None or node.text() == str(FORMAT):
        return
    if _number(node.text()) > FORMAT:
        raise node.error(
            f"this file is in format {node.text()}, and this grader reads format {FORMAT}. "
            "Upgrade grader"
        )
    raise node.error(f'format: write "format: {FORMAT}", or leave it out')


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
