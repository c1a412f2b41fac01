"""Whose a file is, from its name in a bulk download or a plain folder."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import PurePosixPath

from grader.files.classes.part_names import PartNames
from grader.files.classes.people import tidy
from grader.files.classes.responses import Person

PLAIN = "folder"
_MOODLE = re.compile(r"(?:^|/)([^/]*)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"([^_]*)_(?:(?i:late)_)?(\d+)_(?:\d+_.+|text\.html|link\.html)")
_CANVAS_ANONYMOUS = re.compile(r"(?:LATE_)?(anon_[^_]+)_(?:\d+_.+|text\.html|link\.html)")


@dataclass(frozen=True, slots=True)
class Owner:
    system: str
    #: The same for all of one student's files.
    key: str
    person: Person


def owners(paths: list[PurePosixPath], names: PartNames) -> list[Owner | None]:
    """None for a stray file in a bulk download."""
    exported = [_exported(path) for path in paths]
    if sum(owner is not None for owner in exported) * 2 >= len(paths):
        return exported
    by_folder = _folders_are_students(paths, names)
    depth = min(len(path.parts) for path in paths)
    shared = next(
        (n for n in range(depth) if len({path.parts[n] for path in paths}) > 1), depth - 1
    )
    found: list[Owner | None] = []
    for path in paths:
        inside = path.parts[shared:]
        student = tidy(inside[0] if by_folder and len(inside) > 1 else path.stem)
        found.append(Owner(PLAIN, student, Person("", {"student": student})))
    return found


def _exported(path: PurePosixPath) -> Owner | None:
    if match := _MOODLE.search(str(path)):
        return Owner(
            "Moodle assignment", match[2], Person(tidy(match[1]), {"moodle_participant": match[2]})
        )
    if match := _CANVAS_ANONYMOUS.fullmatch(path.name):
        return Owner("Canvas assignment", match[1], Person("", {"student": match[1]}))
    # Canvas writes names in lower case and without digits: hw1_2026_01_s01.txt is not one of its.
    if (match := _CANVAS.fullmatch(path.name)) and not re.search(r"[\dA-Z]", match[1]):
        return Owner("Canvas assignment", match[2], Person(tidy(match[1]), {"canvas_id": match[2]}))
    return None


def _folders_are_students(paths: list[PurePosixPath], names: PartNames) -> bool:
    """`s01/answers.txt` is named by its folder, but `monday/s01.txt` by its file."""
    folders = defaultdict(set)
    for path in paths:
        folders[path.stem.casefold()].add(path.parent)
    if any(len(parents) > 1 or names.by_id(stem) for stem, parents in folders.items()):
        return True
    return len({path.parent for path in paths}) == len(paths)
