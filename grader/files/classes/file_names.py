"""Whose a file is, from its name in a bulk download or a plain folder."""

import posixpath
import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import PurePosixPath

from grader.files.classes.part_names import PartNames, loose
from grader.files.classes.people import tidy
from grader.files.classes.responses import Person

PLAIN = "folder"
YAML = (".yaml", ".yml")
HTML = (".html", ".htm")
TABLES = (".csv", ".tsv", ".xlsx", ".xls")
READABLE = (*YAML, *HTML, ".txt", ".text", ".md", ".markdown", ".tex", "")
_ANY_FILE = re.compile(r"answers?|solutions?|submission|homework", re.IGNORECASE)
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
    root = len(PurePosixPath(posixpath.commonpath([path.parent for path in paths])).parts)
    inside = [PurePosixPath(*path.parts[root:]) for path in paths]
    folders = _students_folders(inside, names)
    ids = [tidy(path.parts[0] if path.parts[0] in folders else path.stem) for path in inside]
    return [Owner(PLAIN, each, Person("", {"student": each})) for each in ids]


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


def _students_folders(paths: list[PurePosixPath], names: PartNames) -> set[str]:
    """`s01/answers.txt` is named by its folder, but `monday/s01.txt` by its file."""
    stems = defaultdict(set)
    for path in paths:
        if len(path.parts) > 1:
            stems[path.parts[0]].update([path.stem] if path.suffix.lower() in READABLE else [])
    counts = Counter(stem for inside in stems.values() for stem in inside)

    def names_nobody(stem: str) -> bool:
        common = counts[stem] > max(1, len(stems) / 2) or _ANY_FILE.fullmatch(stem)
        return bool(common or names.by_id(stem) or loose(stem) in names.problems)

    sure = {folder for folder, inside in stems.items() if inside and all(map(names_nobody, inside))}
    likely = sure | {folder for folder, inside in stems.items() if len(inside) <= 1}
    most = 2 * len(likely) > len({path.parts[0] for path in paths})
    return set(stems) if most else sure
