"""What filling in a gradebook has in common, whichever system it is for."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.files.classes.notes import Notes
from grader.files.classes.responses import Person
from grader.files.classes.roster import Roster
from grader.files.errors import FileError
from grader.files.exports.cells import mark_text
from grader.files.exports.sheet import Sheet
from grader.marking.results import StudentResult


@dataclass(frozen=True)
class Filled:
    content: bytes
    summary: str
    warnings: list[str]


def match_rows(
    sheet: Sheet, people: Mapping[int, Person], students: Sequence[StudentResult], notes: Notes
) -> dict[int, StudentResult]:
    """Students by row, found as on a roster. A row that two could own is given to neither."""
    roster = Roster(list(people.values()))
    row_of = {id(person): row for row, person in people.items()}
    claims: dict[int | None, list[StudentResult]] = defaultdict(list)
    for student in students:
        found = roster.find(_as_person(student), notes)
        claims[row_of.get(id(found))].append(student)
    matched = {}
    for row, rivals in claims.items():
        ids = (student.id for student in rivals)
        if row is None:
            notes.add(
                "Marks that are NOT in the file, as it has no row that is surely theirs", *ids
            )
        elif len(rivals) > 1:
            notes.add("Marks that are NOT in the file, as they would share a row", *ids)
        else:
            matched[row] = rivals[0]
    if not matched:
        raise FileError(
            sheet.path,
            "none of the marked students has a row in this file. Check that it is this course's, "
            "and that the class file names students by an id, login or email that it has too",
        )
    return matched


def _as_person(student: StudentResult) -> Person:
    is_known = student.id == student.name or student.id in student.identities.values()
    return Person(
        student.name, {**student.identities, **({} if is_known else {"student": student.id})}
    )


def read_mark(text: str) -> float | None:
    """The last point or comma is the decimal one."""
    match = re.fullmatch(r"([0-9.,]*?)(?:[.,]([0-9]*))?", text)
    if not match or not re.search("[0-9]", text):
        return None
    return float(f"0{re.sub('[.,]', '', match[1])}.{match[2] or 0}")


def scale_factor(sheet: Sheet, maximum: str, out_of: float, scale: bool | None) -> float:
    theirs = read_mark(maximum)
    if scale and not (theirs and out_of):
        raise FileError(sheet.path, "there is no maximum mark to scale to")
    if not theirs or not out_of or abs(theirs - out_of) < 0.005 or scale is False:
        return 1
    if scale is None:
        raise FileError(
            sheet.path,
            f"the gradebook is out of {mark_text(theirs)}, and the marks are out of "
            f"{mark_text(out_of)}. Give --scale to scale them, or --no-scale to leave them",
        )
    return theirs / out_of


def like_maximum(mark: float, maximum: str) -> str:
    """With two decimals, and the decimal sign that the file itself uses."""
    text = mark_text(mark, 2, padded=True)
    return text.replace(".", ",") if maximum.rfind(",") > maximum.rfind(".") else text
