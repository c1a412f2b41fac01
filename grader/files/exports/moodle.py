"""Moodle's two ways in: the gradebook's CSV import, and an assignment's grading worksheet."""

import html
import re
from pathlib import Path

from grader.files.classes.notes import Notes
from grader.files.classes.people import read_person
from grader.files.classes.responses import Person
from grader.files.errors import FileError
from grader.files.exports.cells import csv_lines, inert, is_formula, mark_text, printable
from grader.files.exports.feedback_text import feedback_lines
from grader.files.exports.gradebook import Filled, like_maximum, match_rows, scale_factor
from grader.files.exports.sheet import Sheet
from grader.marking.decisions import Ledger
from grader.marking.results import StudentResult

IDENTITIES = {"email": "Email address", "sis_id": "ID number", "login": "Username"}


def moodle_import(ledger: Ledger, item: str | None = None) -> Filled:
    students, notes = ledger.students(), Notes()
    keys = {
        heading: [student.identities.get(kind, "") for student in students]
        for kind, heading in IDENTITIES.items()
        if any(kind in student.identities for student in students)
    }
    complete = [heading for heading, values in keys.items() if all(values)]
    if not complete:
        keys["Student"] = [student.id for student in students]
        notes.add('"Student" must be an ID number, username or email. If not, mark with --roster')
    item = inert(item or ledger.record.assignment.title)
    rows = [[*keys, item, f"{item} feedback"]]
    for student, *ids in zip(students, *keys.values(), strict=True):
        if any(map(is_formula, ids)):
            notes.add("Marks that are NOT in the file, as the id looks like a formula", student.id)
        else:
            rows.append([*map(printable, ids), mark_text(student.score), _feedback(student)])
    summary = f'{len(rows) - 1} to import, identifying users by "{[*complete, "Student"][0]}"'
    return Filled("".join(csv_lines(rows)).encode(), summary, notes.messages())


def fill_worksheet(ledger: Ledger, worksheet: Path, scale: bool | None = None) -> Filled:
    sheet = Sheet(worksheet, ("Identifier", "Grade"), "a Moodle grading worksheet in English")
    if sheet.column("Scale") is not None:
        raise FileError(worksheet, "this assignment is graded on a scale, and points are needed")
    grade, comments = sheet.column("Grade") or 0, sheet.column("Feedback comments")
    maximum, changeable = sheet.column("Maximum grade"), sheet.column("Grade can be changed")
    people, notes, edits = _people(sheet), Notes(), {}
    students = match_rows(sheet, people, ledger.students(), notes)
    for number, row in enumerate(sheet.rows):
        if (student := students.get(number)) is None:
            notes.add(
                "In the worksheet but not marked, so left alone", people[number].name or row.text(0)
            )
        elif row.text(changeable).casefold() == "no":
            notes.add("Locked in Moodle, so left alone", student.id)
        else:
            factor = scale_factor(sheet, row.text(maximum), student.out_of, scale)
            edits[number] = {grade: like_maximum(student.score * factor, row.text(maximum))}
            if comments is None:
                notes.add("The worksheet has no column for feedback")
                continue
            edits[number][comments] = _feedback(student)
            if row.text(comments) not in ("", edits[number][comments]):
                notes.add("An earlier comment is replaced", student.id)
    return Filled(sheet.changed(edits).encode(), f"{len(edits)} filled in", notes.messages())


def _people(sheet: Sheet) -> dict[int, Person]:
    rows = sheet.fields(IDENTITIES | {"name": "Full name", "moodle_participant": "Identifier"})
    for fields in rows:
        fields["moodle_participant"] = re.sub(r"\D", "", fields["moodle_participant"])
    return {number: read_person(fields.items()) for number, fields in enumerate(rows)}


def _feedback(student: StudentResult) -> str:
    """Moodle shows feedback as HTML."""
    return "".join(f"<p>{html.escape(printable(line))}</p>" for line in feedback_lines(student))
