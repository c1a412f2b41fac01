"""Reads a class: open the file, recognise it, match its questions, then join rows into students."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path, PurePosixPath

from grader.files.classes.archive import Entry, folder_entries, is_zip, zip_entries
from grader.files.classes.attempts import ATTEMPTS, Attempts
from grader.files.classes.collect import collect
from grader.files.classes.file_names import YAML
from grader.files.classes.folder import lone_table, read_folder
from grader.files.classes.notes import Notes
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.classes.recognise import recognise
from grader.files.classes.responses import ColumnMatch, Person, Record, Responses
from grader.files.classes.roster import read_roster, stable_id
from grader.files.classes.students import gather
from grader.files.classes.tables import is_office_document, read_tables
from grader.files.text import MAX_FILE_BYTES, read_bytes
from grader.marking.problem import Assignment
from grader.marking.submission import Submission

__all__ = ["ATTEMPTS", "ClassFile", "ColumnMatch", "read_class"]


@dataclass(frozen=True, slots=True)
class ClassFile:
    #: One for each student; or, when the best attempt is wanted, one for each attempt.
    submissions: list[Submission]
    #: What the file was recognised as, such as `Moodle` or `plain table`.
    system: str
    mapping: list[ColumnMatch]
    warnings: list[str]
    #: Those on the roster, or listed in the export, who handed in nothing.
    absent: list[Submission]


def read_class(
    path: str | PathLike[str],
    assignment: Assignment,
    *,
    attempt: str = "latest",
    columns: Mapping[str, str] | None = None,
    roster: Path | None = None,
    encoding: str | None = None,
) -> ClassFile:
    """Raises FileError for a file that cannot be used. A bad row or answer is only warned of."""
    if attempt not in ATTEMPTS:
        raise ValueError(f"attempt must be one of {', '.join(ATTEMPTS)}")
    notes = Notes()
    responses = _read_responses(Path(path), assignment, columns or {}, encoding, notes)
    listed = read_roster(roster, encoding, notes) if roster else None
    attempts = Attempts(responses, attempt, notes)
    not_started = set(map(id, responses.absent))
    submissions, absent = [], []
    students = gather(responses.records + responses.absent, listed, notes)
    for student in students:
        records = [record for record in student.records if id(record) not in not_started]
        if not records:
            absent.append(_submission(student.id, student.person))
            continue
        for record in attempts.counted(student.id, records):
            submissions.append(_submission(student.id, student.person, record))
            if record.damaged:
                notes.add("Answers that cannot be taken as typed go to review", student.id)
    if (
        assignment.has_values
        and not roster
        and any("student" not in s.person.ids for s in students)
    ):
        notes.add(
            f"Each student's values are drawn from an id such as {students[0].id}; "
            "if they were handed out under other ids, give --roster"
        )
    seen = {student.id for student in students}
    for person in listed.people if listed else ():
        if stable_id(person) not in seen:
            absent.append(_submission(stable_id(person), person))
    return ClassFile(submissions, responses.system, responses.mapping, notes.messages(), absent)


def _read_responses(
    path: Path,
    assignment: Assignment,
    columns: Mapping[str, str],
    encoding: str | None,
    notes: Notes,
) -> Responses:
    file = str(path)
    names = PartNames(assignment)
    overrides = Overrides(columns, names, file)
    data = None if path.is_dir() else read_bytes(path)
    if data is not None and path.suffix.lower() in YAML:
        sheet = Entry(PurePosixPath(path.name), partial(read_bytes, path))
        return read_folder([sheet], file, names, overrides, encoding, notes)
    if data is None or (is_zip(data) and not is_office_document(data, file)):
        entries = folder_entries(path) if data is None else zip_entries(data, file)
        table = lone_table(entries)
        if table is None:
            return read_folder(entries, file, names, overrides, encoding, notes)
        data, file = table.read(MAX_FILE_BYTES), str(path / table.path)
    found = recognise(read_tables(data, file, encoding), names, overrides, notes)
    if guess := found.table.guessed_encoding:
        notes.add(
            f"The file is not plain Unicode, and was read as {guess}; "
            "if names or signs look wrong, give --encoding"
        )
    return collect(found, names, overrides, notes)


def _submission(student: str, person: Person, record: Record | None = None) -> Submission:
    identities = {kind: value for kind, value in person.ids.items() if kind != "student"}
    if record is None:
        return Submission(student, {}, person.name, identities)
    return Submission(student, record.answers, person.name, identities, record.damaged)
