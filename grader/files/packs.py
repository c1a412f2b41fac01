"""Sealed packs: one JSON file that `check`, `show` and `practice` take in place of the problems."""

import base64
import math
import os
import re
import struct
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.keys import comparison_from
from grader.checks.sealed.seal import MISTAKE, Seal, Sealed, sealed_as, unsealed
from grader.files.errors import FileError
from grader.files.saved.atomic import write_files
from grader.files.saved.document import Entry, heading, open_document, to_json
from grader.files.text import MEGABYTE
from grader.marking.description import comparison_keys, digest, without_empty
from grader.marking.problem import Assignment, Criterion, Mistake, Part, Problem, Rubric

KIND = "pack"
VERSION = 1
ADVISORY = "Verdicts from a sealed pack are numeric and advisory. Your instructor's mark counts."
_PEEK, _LARGEST = 400, 50 * MEGABYTE
_MARK = re.compile(rb'"format"\s*:\s*"grader-pack"')


@dataclass(frozen=True)
class Pack:
    assignment: Assignment
    #: Whose numbers it holds, where each student has their own.
    student: str = ""
    #: Each student has their own numbers, and these are nobody's.
    is_sample: bool = False


def is_pack(path: str | PathLike[str]) -> bool:
    if not os.path.isfile(path):  # To peek into a pipe would use it up.
        return False
    try:
        with open(path, "rb") as file:
            start = file.read(_PEEK).replace(b"\0", b"")
            # A program that sorts the keys of JSON may have moved the mark to any place.
            rest = file.read(_LARGEST) if b"{" in start[:8] else b""
            return bool(_MARK.search(start + rest.replace(b"\0", b"")))
    except OSError:
        return False


def refuse_pack(path: str | PathLike[str]) -> None:
    if is_pack(path):
        raise FileError(path, "this is a sealed pack. Give the assignment that it was made from")


def write_pack(path: Path, pack: Pack) -> None:
    body = {
        "title": pack.assignment.title,
        "student": pack.student,
        "sample": pack.is_sample,
        "problems": [_problem_data(problem) for problem in pack.assignment.problems],
    }
    data = heading(KIND, VERSION) | {"checksum": _checksum(body)} | body
    write_files({path: [to_json(data, indent=1), "\n"]})


def read_pack(path: Path) -> Pack:
    document = open_document(path, KIND, VERSION)
    body = {key: document.data.get(key) for key in ("title", "student", "sample", "problems")}
    if document.text("checksum") != _checksum(body):
        # A spoilt digest would call a right answer wrong, and nothing else would show it.
        raise FileError(path, "this pack has been changed or damaged. Ask for a new copy")
    problems = tuple(map(_problem, document.entries("problems")))
    assignment = Assignment(document.text("title"), problems)
    return Pack(assignment, document.text("student"), document.flag("sample"))


def _checksum(body: dict[str, Any]) -> str:
    return _text(bytes.fromhex(digest(body, 24)))


def _text(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")


def _problem_data(problem: Problem) -> dict[str, Any]:
    rubric = {"credit": dict(problem.rubric.credit), "feedback": dict(problem.rubric.feedback)}
    return {
        "id": problem.id,
        "title": problem.title,
        "statement": problem.statement,
        "rubric": rubric,
        "parts": [_part_data(part) for part in problem.parts],
    }


def _part_data(part: Part) -> dict[str, Any]:
    assert isinstance(part.comparison, Sealed)
    known = [
        {"credit": mistake.credit} | _sealed_data(sealed, part.comparison)
        for mistake, sealed in zip(part.mistakes, part.comparison.mistakes, strict=True)
    ]
    shares = [
        {"name": each.name, "marks": each.marks} | _sealed_data(each.comparison, part.comparison)
        for each in part.criteria
    ]
    return (
        {"id": part.id, "prompt": part.prompt, "marks": part.marks}
        | _sealed_data(part.comparison, None)
        | without_empty({"hint": part.hint, "known": known, "shares": shares})
    )


def _sealed_data(sealed: Comparison, owner: Comparison | None) -> dict[str, Any]:
    """A mistake or a criterion leaves out the symbols, where they are its part's."""
    assert isinstance(sealed, Sealed)
    keys = comparison_keys(unsealed(sealed))
    if owner is not None:
        keys["symbols"] = None if owner.symbols == sealed.symbols else keys.get("symbols", {})
    seal = sealed.seal
    points = {name: _text(struct.pack(f"<{len(row)}d", *row)) for name, row in seal.samples}
    return {"keys": keys, "lists": seal.lists, "value": seal.wants_value} | without_empty(
        {
            "names": " ".join(seal.seen),
            "salt": _text(seal.salt),
            "points": points,
            "digests": _text(seal.digests),
            "note": _text(seal.note),
        }
    )


def _problem(entry: Entry) -> Problem:
    name, rubric = entry.text("id"), entry.entry("rubric")
    credit = rubric.entry("credit")
    return Problem(
        id=name,
        title=entry.text("title"),
        statement=entry.text("statement"),
        parts=tuple(_part(name, part) for part in entry.entries("parts")),
        rubric=Rubric({key: credit.number(key) for key in credit.data}, rubric.texts("feedback")),
    )


def _part(problem: str, entry: Entry) -> Part:
    own, known = _sealed(entry, None), entry.entries("known")
    return Part(
        id=entry.text("id"),
        name=f"{problem}.{entry.text('id')}",
        prompt=entry.text("prompt"),
        marks=entry.number("marks"),
        comparison=replace(own, mistakes=tuple(_sealed(each, own) for each in known)),
        mistakes=tuple(
            Mistake(f"{MISTAKE}{place}", each.number("credit"), "")
            for place, each in enumerate(known)
        ),
        criteria=tuple(
            Criterion(each.text("name"), each.number("marks"), _sealed(each, own))
            for each in entry.entries("shares")
        ),
        hint=entry.optional_text("hint"),
    )


def _sealed(entry: Entry, owner: Sealed | None) -> Sealed:
    keys = entry.entry("keys")
    try:
        public = comparison_from(keys.data)
        seal = Seal(
            salt=base64.b64decode(entry.text("salt", "")),
            digests=base64.b64decode(entry.text("digests", "")),
            samples=tuple((name, _row(text)) for name, text in entry.texts("points").items()),
            seen=tuple(entry.text("names", "").split()),
            lists=entry.flag("lists"),
            wants_value=entry.flag("value"),
            note=base64.b64decode(entry.text("note", "")),
        )
    except (ComparisonError, ValueError, struct.error) as error:
        entry.fail(getattr(error, "cause", str(error)))
    if owner is not None and "symbols" not in keys:
        public = replace(public, symbols=owner.symbols)
    return sealed_as(public, seal)


def _row(text: str) -> tuple[float, ...]:
    row = tuple(value for (value,) in struct.iter_unpack("<d", base64.b64decode(text)))
    if not all(map(math.isfinite, row)):
        raise ValueError("a sample point is not a number")
    return row
