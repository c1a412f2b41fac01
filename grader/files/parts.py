"""The parts of a problem file."""

from collections.abc import Sequence
from typing import Any

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.keys import comparison_from, suggestion
from grader.files import model
from grader.files.errors import FileError
from grader.files.fields import Faults, Fields
from grader.files.yaml_nodes import Node
from grader.marking.problem import Criterion, Example, Mistake, Part

Keys = dict[str, Any]
_MAPPING_KEYS = ("tolerance",)
_LIST_KEYS = ("also", "conditions", "options")


def read_symbols(fields: Fields) -> Keys:
    """A faulty declaration still declares its name, so that one slip is reported once."""
    symbols: Keys = {}
    for key, value in fields.pairs("symbols"):
        symbols[key.text()] = None
        with fields.faults.noting():
            data = value.data()
            _require_valid({"symbols": {key.text(): data}}, fields.node)
            symbols[key.text()] = data
    return symbols


def read_part(fields: Fields, problem: str, symbols: Keys, earlier: Sequence[str]) -> Part | None:
    """None if it is too faulty for its maths to be worth checking."""
    name, marks = read_id(fields), fields.marks("marks")
    keys = _comparison_keys(fields, {"symbols": symbols})
    faults = fields.faults
    mistakes = [_mistake(each) for each in _entries(fields, "mistakes", model.MISTAKE, "a mistake")]
    criteria = [
        _criterion(each, keys or {})
        for each in _entries(fields, "criteria", model.CRITERION, "a criterion")
    ]
    examples = [
        _example(each, earlier)
        for each in _entries(fields, "examples", model.EXAMPLE, "an example")
    ]
    names = [each.name for each in criteria if each]
    for repeated in sorted({each for each in names if each and names.count(each) > 1}):
        faults.append(fields.given["criteria"].error(f'two criteria are named "{repeated}"'))
    part = Part(
        id=name,
        name=f"{problem}.{name}",
        prompt=fields.text("prompt"),
        marks=marks,
        comparison=comparison_from(keys) if keys else Comparison(),
        follows=fields.text("follows") or None,
        mistakes=tuple(mistakes),
        criteria=tuple(each for each in criteria if each) if all(criteria) else (),
        hint=fields.text("hint") or None,
        examples=tuple(examples),
        solution=fields.text("solution") or None,
        reveal_equation=fields.flag("reveal_equation"),
    )
    return part if keys and name and marks else None


def read_id(fields: Fields) -> str:
    name = fields.text("id")
    if not name.isprintable():
        fields.fault("id", "an id is one line of visible characters")
    return name


def _entries(fields: Fields, key: str, table: model.Table, what: str) -> list[Fields]:
    entries = []
    for node in fields.items(key):
        with fields.faults.noting():
            entries.append(Fields(node, table, what, fields.faults))
    return entries


def _comparison_keys(fields: Fields, inherited: Keys) -> Keys | None:
    keys = inherited | {"symbols": inherited.get("symbols", {}) | read_symbols(fields)}
    if "symbols" in fields.given and fields.given["symbols"].is_null and "name" in fields.given:
        keys["symbols"] = {}
    check = fields.text("check") or inherited.get("check")
    faults = Faults()
    for key, node in fields.given.items():
        if key in model.COMPARISON and key != "symbols":
            with faults.noting():
                keys[key] = _value(key, node, check == "choice")
                _require_valid({key: keys[key]}, fields.node)
    fields.faults += faults
    return None if faults or fields.misspelt & model.COMPARISON.keys() else keys


def _value(key: str, node: Node, is_choice: bool) -> object:
    if node.is_null:
        return None
    if key in _LIST_KEYS or (key == "reference" and is_choice and node.kind == "list"):
        return [item.text().strip() for item in node.items()]
    return node.data() if key in _MAPPING_KEYS else node.text().strip()


def _require_valid(keys: Keys, node: Node) -> None:
    try:
        comparison_from(keys)
    except ComparisonError as error:
        raise FileError(node.file, str(error), node.line_of(error.path)) from None


def _mistake(fields: Fields) -> Mistake:
    return Mistake(fields.text("answer"), fields.share("credit"), fields.text("feedback"))


def _criterion(fields: Fields, inherited: Keys) -> Criterion | None:
    name, marks = fields.text("name"), fields.marks("marks")
    keys = _comparison_keys(fields, inherited)
    if keys is None or not inherited or not marks:
        return None
    return Criterion(name, marks, comparison_from(keys), fields.text("reaches") or None)


def _example(fields: Fields, earlier: Sequence[str]) -> Example:
    given = []
    for key, value in fields.pairs("given"):
        with fields.faults.noting():
            if key.text() not in earlier:
                advice = suggestion(key.text(), earlier) if earlier else "This is the first part."
                raise key.error(f'given: "{key.text()}" is not an earlier part. {advice}')
            given.append((key.text(), value.text()))
    return Example(
        answer=fields.text("answer"),
        score=fields.marks("score", zero=True),
        status=fields.word("status", model.STATUS_NAMES),
        finding=fields.word("finding", model.FINDING_NAMES),
        given=tuple(given),
    )
