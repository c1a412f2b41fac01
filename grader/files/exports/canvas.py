"""Fills one column of a Canvas gradebook export."""

import re
from pathlib import Path

from grader.files.classes.notes import Notes
from grader.files.classes.people import read_person
from grader.files.classes.responses import Person
from grader.files.errors import FileError
from grader.files.exports.gradebook import Filled, like_maximum, match_rows, read_mark, scale_factor
from grader.files.exports.sheet import Row, Sheet
from grader.marking.decisions import Ledger

HEADINGS = {
    "name": "Student",
    "first_name": "FirstName",
    "last_name": "LastName",
    "canvas_id": "ID",
    "sis_id": "SIS User ID",
    "login": "SIS Login ID",
}
LEFT_ALONE = {"EX": "Excused, so left alone", "N/A": "Not assigned this work, so left alone"}
_ASSIGNMENT = re.compile(r"(.*?)\s*\((\d+)\)", re.DOTALL)


def fill_canvas(
    ledger: Ledger, gradebook: Path, column: str | None = None, scale: bool | None = None
) -> Filled:
    sheet, notes = Sheet(gradebook, ("ID", "Section"), "a Canvas gradebook export"), Notes()
    target = _target(sheet, column, ledger.record.assignment.title)
    points = next((row for row in sheet.rows if row.text(0).casefold() == "points possible"), Row())
    people, edits = _people(sheet), {}
    students = match_rows(sheet, people, ledger.students(), notes)
    for number, person in people.items():
        old, student = sheet.rows[number].text(target), students.get(number)
        if student is None:
            notes.add("In the gradebook but not marked, so left alone", f'"{person.name}"')
        elif old.upper() in LEFT_ALONE:
            notes.add(LEFT_ALONE[old.upper()], student.id)
        else:
            factor = scale_factor(sheet, points.text(target), student.out_of, scale)
            new = like_maximum(student.score * factor, points.text(target))
            if old and read_mark(old) != read_mark(new):
                notes.add("An earlier mark is replaced", f"{student.id} ({old} → {new})")
            edits[number] = {target: new}
    summary = f'{len(edits)} filled in under "{sheet.header[target]}"'
    return Filled(sheet.changed(edits).encode(sheet.encoding), summary, notes.messages())


def _people(sheet: Sheet) -> dict[int, Person]:
    """By row. Those above the students, such as "Points Possible", have no ids."""
    people = (read_person(fields.items()) for fields in sheet.fields(HEADINGS))
    return {number: person for number, person in enumerate(people) if person.ids}


def _target(sheet: Sheet, wanted: str | None, title: str) -> int:
    assignments = {
        column: match
        for column, heading in enumerate(sheet.header)
        if (match := _ASSIGNMENT.fullmatch(heading))
    }
    key = (title if wanted is None else wanted).strip().casefold()
    found = [
        column
        for column, match in assignments.items()
        if key in (match[0].casefold(), match[1].casefold(), match[2])
    ]
    if not found and wanted is not None and (named := sheet.column(wanted)) is not None:
        found = [named] if named > (sheet.column("Section") or 0) else []
    if len(found) == 1:
        return found[0]
    if not assignments:
        cause = "there is no assignment's column. Create the assignment in Canvas, and export again"
        raise FileError(sheet.path, cause)
    # Even a lone column is not taken on trust: it may hold last week's marks.
    if wanted is None and len(assignments) == 1 and _is_empty(sheet, *assignments):
        return next(iter(assignments))
    choices = ", ".join(f'"{assignments[column][0]}"' for column in found or assignments)
    fault = "several columns are" if found else "no column is"
    raise FileError(
        sheet.path, f'{fault} called "{wanted or title}". Give --column, one of {choices}'
    )


def _is_empty(sheet: Sheet, column: int) -> bool:
    return not any(sheet.rows[number].text(column) for number in _people(sheet))
