"""YAML as a tree of typed text with line numbers.

Nothing is converted to a number, a date or a boolean, and a bracketed value remembers how it was
typed: only the reader of a key knows whether `[1, 2]` is a list or an interval.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from os import PathLike
from typing import Any, Literal

import yaml

from grader.files.errors import FileError
from grader.files.text import decode, read_bytes

MAX_CHARACTERS = 1_000_000
MAX_BYTES = 4 * 1024 * 1024
MAX_DEPTH = 40
#: Counted with every alias written out.
MAX_VALUES = 100_000

_QUOTE_IT = "If this is maths, or text with a colon, put it in single quotes"
_LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
# Text copied from a web page has no-break spaces where YAML needs plain ones.
_PASTED_SPACES = re.compile(r"^[- \xa0]*(?:[\w.]+:[ \xa0]+)?", re.MULTILINE)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
# In double quotes YAML reads "\frac" as a form feed and "rac", and says nothing.
_SWALLOWED_LATEX = re.compile(
    r"\\(?:[abefv][a-z]+|r(?:ho|ight|angle|m)|t(?:au|heta|an|imes|ext|frac|ilde|o\b)"
    r"|n(?:abla|eq|u(?![a-z]| *[=('])))[a-z]*"
)


@dataclass(slots=True)
class Node:
    kind: Literal["text", "list", "mapping"]
    file: str
    line: int
    #: A scalar's value, or the source of a bracketed list or mapping.
    typed: str | None = None
    #: A list's items, or a mapping's keys and values in turn.
    children: list["Node"] = field(default_factory=list)
    #: A scalar with no quotes, as it stands in the file.
    bare: str | None = None
    size: int = 1

    @property
    def is_null(self) -> bool:
        return self.bare in ("", "~", "null", "Null", "NULL")

    def error(self, cause: str) -> FileError:
        return FileError(self.file, cause, self.line)

    def text(self) -> str:
        if self.typed is None:
            raise self.error(f"expected text here, not a {self.kind}. {_QUOTE_IT}")
        return self.typed

    def items(self) -> list["Node"]:
        """A list's items. Anything else is a list of one."""
        if self.kind != "list":
            return [] if self.is_null else [self]
        return self.children if self.typed is None else _rejoined(self.children)

    def pairs(
        self, report: Callable[[FileError], object] | None = None
    ) -> list[tuple["Node", "Node"]]:
        """A mapping's keys and values, with `<<` merged in. A repeat raises, unless reported."""
        if self.kind != "mapping":
            raise self.error('expected keys and values here, as in "key: value"')
        own: dict[str, tuple[Node, Node]] = {}
        merged: dict[str, tuple[Node, Node]] = {}
        for key, value in zip(self.children[::2], self.children[1::2], strict=True):
            name = key.text()
            if key.bare == "<<":
                for base in reversed(value.items()):
                    merged |= {pair[0].text(): pair for pair in base.pairs(report)}
            elif name in own:
                repeat = key.error(f'"{name}" is given twice: here and on line {own[name][0].line}')
                if report is None:
                    raise repeat
                report(repeat)
            else:
                own[name] = (key, value)
        return list((merged | own).values())

    def entries(self) -> dict[str, "Node"]:
        return {key.text(): value for key, value in self.pairs()}

    def data(self) -> Any:
        """Mappings as dicts, lists as lists of text, and the rest as text or None."""
        if self.kind == "mapping":
            return {key: value.data() for key, value in self.entries().items()}
        if self.kind == "list":
            return [item.text() for item in self.items()]
        return None if self.is_null else self.typed

    def line_of(self, path: tuple[str | int, ...]) -> int:
        """The line of the deepest key or item along `path` that is in the file."""
        return [self.line, *self._lines_along(path)][-1]

    def has(self, path: tuple[str | int, ...]) -> bool:
        return len(list(self._lines_along(path))) == len(path)

    def _lines_along(self, path: tuple[str | int, ...]) -> Iterator[int]:
        node = self
        for step in path:
            found = []
            if isinstance(step, int):
                found = [(item, item) for item in node.items()[step : step + 1]]
            elif node.kind == "mapping" and all(k.kind == "text" for k in node.children[::2]):
                found = [pair for pair in node.pairs(lambda _: None) if pair[0].typed == step]
            if not found:
                return
            key, node = found[0]
            yield key.line


def read_yaml(path: str | PathLike[str]) -> Node:
    text = decode(read_bytes(path, MAX_BYTES), path)
    if (lost := text.find("\ufffd")) >= 0:
        cause = "a character here was lost in saving. Type it again, and save the file as UTF-8"
        raise FileError(path, cause, text.count("\n", 0, lost) + 1)
    return parse_yaml(text, str(path))


def parse_yaml(text: str, file: str) -> Node:
    if len(text) > MAX_CHARACTERS:
        raise FileError(file, f"a YAML file may have at most {MAX_CHARACTERS:,} characters")
    text = _PASTED_SPACES.sub(lambda found: found[0].replace("\xa0", " "), text.lstrip("\ufeff"))
    if control := _FORBIDDEN.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise FileError(file, f"YAML cannot hold the character U+{ord(control[0]):04X}", line)
    builder = _Builder(text, file)
    try:
        return builder.document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, builder.lines, file) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise FileError(file, f"this is not valid YAML: {error}") from None


class _Builder:
    """Builds from parser events, so that the limits apply before any work is done."""

    def __init__(self, text: str, file: str) -> None:
        self.lines = _LINE_BREAK.split(text)
        self._file = file
        self._events: Iterator[Any] = yaml.parse(
            text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        )
        self._anchors: dict[str, Node] = {}
        self._values = 0

    def document(self) -> Node:
        starts = (event for event in self._events if isinstance(event, yaml.DocumentStartEvent))
        documents = [self._node(next(self._events), 0) for _ in starts]
        filled = [document for document in documents if not document.is_null]
        if len(filled) > 1:
            raise filled[1].error('a second document starts here. Remove the "---" above it')
        return filled[0] if filled else Node("text", self._file, 1, "", bare="")

    def _node(self, event: Any, depth: int) -> Node:
        node = Node("text", self._file, event.start_mark.line + 1)
        before = self._values
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise node.error(f'"*{event.anchor}" names no earlier anchor. {_QUOTE_IT}')
            self._count(self._anchors[event.anchor].size, node)
            return self._anchors[event.anchor]
        if event.tag and not event.tag.endswith(("2002:str", "2002:seq", "2002:map")):
            raise node.error(f'YAML takes "{event.tag}" for a tag. {_QUOTE_IT}')
        if isinstance(event, yaml.ScalarEvent):
            self._count(1 + len(event.value) // 100, node)
            self._fill_scalar(node, event)
        else:
            self._count(1, node)
            self._fill_collection(node, event, depth)
        node.size = self._values - before
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _count(self, values: int, node: Node) -> None:
        self._values += values
        if self._values > MAX_VALUES:
            raise node.error(
                f"a YAML file may have at most {MAX_VALUES:,} values, aliases included"
            )

    def _fill_scalar(self, node: Node, event: Any) -> None:
        node.typed = event.value
        if not event.style:
            several_lines = event.start_mark.line != event.end_mark.line and not event.anchor
            node.bare = self._source(event, event) if several_lines else event.value
        elif event.style == '"':
            source = self._source(event, event).replace("\\\\", "")
            if latex := _SWALLOWED_LATEX.search(source):
                raise node.error(
                    f"in double quotes, YAML would swallow the backslash of {latex[0]}. "
                    "Use single quotes"
                )

    def _fill_collection(self, node: Node, start: Any, depth: int) -> None:
        if depth >= MAX_DEPTH:
            raise node.error(f"YAML may be nested at most {MAX_DEPTH} deep")
        node.kind = "list" if isinstance(start, yaml.SequenceStartEvent) else "mapping"
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            node.children.append(self._node(event, depth + 1))
        if start.flow_style:
            node.typed = re.sub(r"^&\S+\s+", "", self._source(start, event))
            first_line, more, _ = node.typed.partition("\n")
            # YAML would read on from `[0, 1)` to the next `]`, taking in the keys between.
            if more and is_balanced(first_line) and not re.search("['\"#]", first_line):
                raise node.error(f"to YAML, this bracket does not close on its line. {_QUOTE_IT}")

    def _source(self, first: Any, last: Any) -> str:
        start, end = first.start_mark, last.end_mark
        lines = self.lines[start.line : end.line + 1]
        if len(lines) <= 1:
            return "".join(lines)[start.column : end.column]
        inner = [lines[0][start.column :], *lines[1:-1], lines[-1][: end.column]]
        return "\n".join(line.strip() for line in inner)


def is_balanced(text: str) -> bool:
    """By count alone, so that the interval `[0, 1)` is."""
    return sum(map(text.count, "([{")) == sum(map(text.count, ")]}"))


def _rejoined(items: list[Node]) -> list[Node]:
    """YAML cuts `[T(x, 0) = 0]` at the comma. An open bracket shows that it is one item."""
    joined: list[Node] = []
    for item in items:
        last = joined[-1].bare if joined else None
        if last and item.bare and last.count("(") > last.count(")"):
            whole = f"{last}, {item.bare}"
            joined[-1] = replace(joined[-1], typed=whole, bare=whole)
        else:
            joined.append(item)
    return joined


def _syntax_error(error: yaml.MarkedYAMLError, lines: list[str], file: str) -> FileError:
    context, problem = error.context or "", error.problem or ""
    # An unclosed bracket or quote is noticed far from where it opens.
    opened = any(word in context for word in ("flow", "quoted", "simple key"))
    mark = (error.context_mark if opened else None) or error.problem_mark
    number = min(mark.line + 1, len(lines)) if mark else 1
    line = lines[number - 1]
    if "\t" in line[: len(line) - len(line.lstrip())]:
        advice = "Indent with spaces, not tabs"
    elif line.startswith("```"):
        advice = "Remove the lines of ```, which belong to Markdown"
    elif "escape" in problem or "hexdecimal" in problem:
        advice = "Put LaTeX in single quotes, not double"
    else:
        advice = f"Check the indentation. {_QUOTE_IT}"
    return FileError(file, f"this is not valid YAML ({problem}). {advice}", number)
