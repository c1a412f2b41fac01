"""Rubric YAML."""

from os import PathLike
from pathlib import Path

from grader.checks.keys import suggestion
from grader.files.bundled import locate
from grader.files.errors import FileError
from grader.files.fields import Faults, Fields, read_share
from grader.files.model import FINDING_NAMES, RUBRIC
from grader.files.yaml_nodes import Node, read_yaml
from grader.marking.problem import Rubric


def load_rubric(name: str | PathLike[str]) -> Rubric:
    faults = Faults()
    rubric = read_rubric(read_yaml(locate(name, "rubrics")), faults)
    if faults:
        raise faults[0]
    return rubric


def rubric_in(fields: Fields) -> Rubric | None:
    """The `rubric` of a problem or an assignment: written in place, a path, or a bundled name."""
    node = fields.get("rubric")
    if node is None:
        return None
    with fields.faults.noting():
        if node.kind == "text":
            node = read_yaml(named_file(node, "rubrics"))
        return read_rubric(node, fields.faults)
    return None


def named_file(node: Node, kind: str) -> Path:
    name = node.text()
    try:
        return locate(name.replace("\\", "/"), kind, Path(node.file).parent)
    except FileError as error:
        raise node.error(f"{name}: {error.cause}") from None


def read_rubric(node: Node, faults: Faults) -> Rubric:
    fields = Fields(node, RUBRIC, "a rubric", faults)
    credit: dict[str, float] = {}
    feedback: dict[str, str] = {}
    for key, value in fields.pairs("credit"):
        with faults.noting():
            credit[_finding(key)] = read_share(value, key.text())
    for key, value in fields.pairs("feedback"):
        with faults.noting():
            if not value.text().strip():
                raise key.error(f"{key.text()}: give the sentence that the student is to read")
            feedback[_finding(key)] = value.text().strip()
    return Rubric(credit, feedback)


def _finding(key: Node) -> str:
    name = key.text()
    if name not in FINDING_NAMES:
        raise key.error(f'unknown finding "{name}". {suggestion(name, FINDING_NAMES)}')
    return name
