"""Answer sheets: one student's typed answers, in YAML."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.files.errors import FileError
from grader.files.fields import require_format
from grader.files.model import FORMAT
from grader.files.yaml_nodes import Node, is_balanced, parse_yaml
from grader.marking.problem import Assignment, PartNameError
from grader.syntax.prose import set_prose

_HEADINGS = ("student", "name", "format")
_UNQUOTED_MATHS = re.compile(r"( *[\w.-]+:[ \xa0]+)([\[\]{|>*-].*?)(?: +#.*)?\s*")
_MOST_REPAIRS = 30
_LONGEST_REPAIR = 500
_INSTRUCTIONS = """\
# Type each answer on the indented line below its "|", in plain text, LaTeX or
# Unicode. Working takes one step a line, each indented alike."""


@dataclass
class Sheet:
    student: str = ""
    name: str = ""
    answers: dict[str, str] = field(default_factory=dict)


def load_answers(text: str, file: str) -> dict[str, str]:
    """Typed text by `part` or `problem.part`, with `student` and `name` if the sheet has them."""
    return {name: _typed(value) for name, _, value in _entries(text, file) if name != "format"}


def read_sheet(text: str, file: str, assignment: Assignment) -> Sheet:
    """With every answer under its part's full name."""
    sheet = Sheet()
    entries = list(_entries(text, file))
    in_full = {name for name, _, _ in entries}
    # A part may be called `name`. The heading is meant if that part is given by its full name.
    ids = {part.id for part in assignment.parts if part.name not in in_full}
    for name, key, value in entries:
        if name in _HEADINGS and name not in ids:
            if name != "format":
                setattr(sheet, name, _typed(value))
            continue
        try:
            part = assignment.part_named(name)
        except PartNameError as error:
            raise key.error(str(error)) from None
        if part.name in sheet.answers:
            raise key.error(f"{part.name} is answered twice")
        sheet.answers[part.name] = _typed(value)
    return sheet


def blank_sheet(assignment: Assignment, student: str = "") -> str:
    lines = [_comment(assignment.title), _INSTRUCTIONS, f"format: {FORMAT}"]
    lines += [f"student: {_quoted(student)}".rstrip(), "name:"]
    for part in assignment.parts:
        lines += ["", *([_comment(set_prose(part.prompt))] if part.prompt else [])]
        options = enumerate(part.comparison.options)
        lines += [_comment(f"  {option_letter(n)}) {set_prose(text)}") for n, text in options]
        lines += [f"{_quoted(part.name)}: |", "  "]
    return "\n".join(lines) + "\n"


def option_letter(index: int) -> str:
    return chr(ord("a") + index) if index < 26 else "-"


def _entries(text: str, file: str) -> Iterator[tuple[str, Node, Node]]:
    root = _parse_forgivingly(text, file)
    if root.is_null:
        return
    if root.kind != "mapping":
        raise root.error('an answer sheet has one "part: answer" to a line')
    seen = set()
    for outer, value in root.pairs():
        if outer.text() == "format":
            require_format(value)
        for name, key, answer in _flattened(outer, value):
            if name in seen:
                raise key.error(f"{name} is answered twice")
            seen.add(name)
            yield name, key, answer


def _parse_forgivingly(text: str, file: str) -> Node:
    """A student need not know that `[0, 1)` and `|x|` are not YAML: such a line is quoted."""
    lines = text.split("\n")
    for _ in range(_MOST_REPAIRS):
        try:
            return parse_yaml("\n".join(lines), file)
        except FileError as error:
            at = min(error.line or 1, len(lines)) - 1
            found = _UNQUOTED_MATHS.fullmatch(lines[at][:_LONGEST_REPAIR])
            if not (found and error.line and found[0] == lines[at] and is_balanced(found[2])):
                raise
            lines[at] = found[1] + "'" + found[2].replace("'", "''") + "'"
    return parse_yaml("\n".join(lines), file)


def _flattened(outer: Node, value: Node) -> list[tuple[str, Node, Node]]:
    # `{1, 2}` is a set; `{profile: x}` is a problem's answers.
    if value.kind == "mapping" and (value.typed is None or _is_keyed(value)):
        prefix = "" if outer.text() == "answers" else f"{outer.text()}."
        return [
            entry
            for key, inner in value.pairs()
            for entry in ([(prefix + key.text(), key, inner)] if prefix else _flattened(key, inner))
        ]
    return [(outer.text(), outer, value)]


def _is_keyed(mapping: Node) -> bool:
    """`{x: x > 0}` is a set too: its one key is a letter that its value uses."""
    keys, values = mapping.children[::2], mapping.children[1::2]
    if len(keys) == 1 and len(keys[0].typed or "") == 1:
        return (keys[0].typed or "") not in (values[0].typed or "")
    return any(value.bare != "" for value in values)


def _typed(value: Node) -> str:
    # YAML would fold unquoted lines into one, and so run steps of working together.
    return (value.text() if value.bare is None else value.bare).rstrip()


def _comment(text: str) -> str:
    visible = ("".join(filter(str.isprintable, line)) for line in text.splitlines())
    return "\n".join(f"# {line}".rstrip() for line in visible)


def _quoted(text: str) -> str:
    return text if re.fullmatch(r"(\w[\w.@-]*)?", text) else json.dumps(text, ensure_ascii=False)
