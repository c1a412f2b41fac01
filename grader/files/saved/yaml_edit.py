"""Adds an item to a part's list in a problem file, by inserting text: comments and layout stay."""

import re
from collections.abc import Mapping
from typing import Any

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode

from grader.files import yaml_nodes
from grader.files.errors import FileError

Item = str | Mapping[str, str | float]
#: The span to replace, and its new text.
_Edit = tuple[int, int, str]
_LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_LINE_END = re.compile(r"[^\r\n]*")
_AFTER: dict[type, str] = {yaml.FlowEntryToken: " ", yaml.FlowSequenceStartToken: ""}
_NULLS = ("", "~", "null", "Null", "NULL")


class LayoutError(ValueError):
    """The file is laid out in a way that cannot be added to with certainty."""


def item_text(item: Item, *, ascii_only: bool = False) -> str:
    if isinstance(item, str):
        return _quoted(item, ascii_only)
    pairs = (
        f"{key}: {_quoted(value, ascii_only) if isinstance(value, str) else f'{value:.15g}'}"
        for key, value in item.items()
    )
    return "{" + ", ".join(pairs) + "}"


def with_item(text: str, part: str, key: str, item: str, newline: str = "\n") -> str:
    """`item` is YAML on one line. The result is read back to prove that nothing else changed."""
    try:
        start, end, new = _Editor(text).adding(part, key, item)
        edited = text[:start] + new.replace("\n", newline) + text[end:]
        expected = _data(text)
        entry = next(each for each in expected["parts"] if each.get("id") == part)
        old = entry.get(key, "")
        items = old if isinstance(old, list) else [] if old in _NULLS else [old]
        entry[key] = [*items, _data(item)]
        if _data(edited) != expected:
            raise LayoutError
    except (yaml.YAMLError, FileError):
        raise LayoutError from None
    return edited


def _data(text: str) -> Any:
    return _plain(yaml_nodes.parse_yaml(text, ""))


def _plain(node: yaml_nodes.Node) -> Any:
    """With merges and aliases written out, since an edit to one place may show in another."""
    if node.kind == "mapping":
        return {key: _plain(value) for key, value in node.entries().items()}
    return [_plain(child) for child in node.children] if node.kind == "list" else node.typed


def _quoted(text: str, ascii_only: bool) -> str:
    if text.isprintable() and (text.isascii() or not ascii_only):
        return "'" + text.replace("'", "''") + "'"
    quoted = yaml.safe_dump(text, default_style='"', allow_unicode=not ascii_only, width=2**30)
    return quoted.strip()


def _value(node: Node | None, key: str) -> Node | None:
    pairs = node.value if isinstance(node, MappingNode) else []
    return next((value for name, value in pairs if name.value == key), None)


class _Editor:
    def __init__(self, text: str) -> None:
        self._text = text
        # The two parsers accept different YAML, so this must be the one that loads problems.
        loader, body = getattr(yaml, "CSafeLoader", yaml.SafeLoader), text.removeprefix("\ufeff")
        breaks = (match.end() for match in _LINE_BREAK.finditer(text))
        self._line_starts = [len(text) - len(body), *breaks, len(text)]
        self._root = yaml.compose(body, loader)
        tokens = yaml.scan(body, loader)
        self._tokens = [each for each in tokens if self._end(each) > self._start(each)]

    def _start(self, thing: Node | yaml.Token) -> int:
        return self._line_starts[thing.start_mark.line] + thing.start_mark.column

    def _end(self, thing: Node | yaml.Token) -> int:
        return self._line_starts[thing.end_mark.line] + thing.end_mark.column

    def adding(self, part: str, key: str, item: str) -> _Edit:
        node = self._part(part)
        value = _value(node, key)
        if isinstance(value, SequenceNode):
            return self._appending(value, item, f"- {item}")
        if isinstance(value, ScalarNode):
            return self._listing(value, item)
        if value is not None:
            raise LayoutError
        indent = " " * node.value[0][0].start_mark.column
        return self._appending(node, f"{key}: [{item}]", f"{key}:\n{indent}  - {item}")

    def _part(self, name: str) -> MappingNode:
        parts = _value(self._root, "parts")
        for node in parts.value if isinstance(parts, SequenceNode) else ():
            found = _value(node, "id")
            if isinstance(node, MappingNode) and found is not None and found.value == name:
                return node
        raise LayoutError

    def _appending(self, node: MappingNode | SequenceNode, in_flow: str, in_block: str) -> _Edit:
        start, end = self._start(node), self._end(node)
        inside = [each for each in self._tokens if start <= self._start(each) < end]
        if node.flow_style:
            last = inside[-2]
            separator = _AFTER.get(type(last), ", ")
            return self._end(last), self._end(last), separator + in_flow
        if isinstance(node, MappingNode):
            column = node.value[0][0].start_mark.column
        else:
            column = next(
                each for each in inside if isinstance(each, yaml.BlockEntryToken)
            ).start_mark.column
        # After the last line that holds anything, and after any comment on it.
        written = len(self._text[: self._end(inside[-1])].rstrip())
        at = written + len(_LINE_END.findall(self._text, written)[0])
        return at, at, "\n" + " " * column + in_block

    def _listing(self, node: ScalarNode, item: str) -> _Edit:
        """`also: x` becomes a list of two."""
        start = self._start(node)
        end = start + len(self._text[start : self._end(node)].rstrip())
        items = [item] if node.value in _NULLS else [item_text(node.value), item]
        return start, end, (" " if start == end else "") + f"[{', '.join(items)}]"
