"""`results.json`: the assignment as it was set, the raw answers, and the marker's verdicts."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from grader.files.saved.document import Entry, heading, open_document, to_json
from grader.files.saved.problem_data import (
    found_location,
    problem_data,
    read_problem,
    stored_location,
)
from grader.files.saved.result_data import read_result, result_data
from grader.marking.description import without_empty
from grader.marking.problem import Assignment
from grader.marking.record import Record
from grader.marking.results import StudentResult
from grader.marking.submission import Submission

VERSION = 1


def results_text(record: Record, folder: Path) -> Iterator[str]:
    """In pieces, so that a class is never held twice; one line an answer, for grep and diff."""
    top = heading("results", VERSION) | {
        "title": record.assignment.title,
        "assignment": stored_location(record.source, folder),
        "rubric": record.rubric and stored_location(record.rubric, folder),
        "problems": [problem_data(problem) for problem in record.assignment.problems],
        "absent": [_person_data(student) for student in record.absent],
    }
    yield to_json(top, indent=2).removesuffix("\n}") + ',\n  "students": ['
    for index, student in enumerate(record.students):
        yield ("," if index else "") + _student_text(record, student)
    yield "\n  ]\n}\n"


def read_results(path: Path) -> Record:
    document = open_document(path, "results", VERSION)
    problems = tuple(map(read_problem, document.entries("problems")))
    assignment = Assignment(document.text("title"), problems)
    names = [part.name for part in assignment.parts]
    students, attempts = [], {}
    for entry in document.entries("students"):
        student = _student(entry, names)
        students.append(student)
        if "attempts" in entry:
            attempts[student.id] = [_submission(entry, each) for each in entry.entries("attempts")]
        entry.data.clear()  # Frees each student's JSON as soon as it has been read.
    rubric = document.optional_text("rubric")
    return Record(
        assignment,
        students,
        attempts,
        absent=[_submission(entry, entry) for entry in document.entries("absent")],
        source=found_location(document.text("assignment"), path.parent),
        rubric=rubric and found_location(rubric, path.parent),
    )


def _person_data(student: StudentResult | Submission) -> dict[str, Any]:
    identities = dict(sorted(student.identities.items()))
    return {"id": student.id} | without_empty({"name": student.name, "identities": identities})


def _student_text(record: Record, student: StudentResult) -> str:
    attempts = [
        {"answers": dict(each.answers)} | without_empty({"damaged": dict(each.damaged)})
        for each in record.attempts.get(student.id, ())
    ]
    person = to_json(_person_data(student)).removesuffix("}")
    parts = ",\n".join(
        f"      {to_json(name)}: {to_json(result_data(result))}"
        for name, result in student.parts.items()
    )
    rest = f',\n      "attempts": {to_json(attempts)}' if attempts else ""
    return f'\n    {person}, "parts": {{\n{parts}}}{rest}}}'


def _student(entry: Entry, names: list[str]) -> StudentResult:
    saved = entry.named_entries("parts")
    if saved.keys() != set(names):
        entry.fail("this student's parts are not those of the assignment")
    parts = {name: read_result(saved[name]) for name in names}
    return StudentResult(entry.text("id"), entry.text("name", ""), parts, entry.texts("identities"))


def _submission(person: Entry, attempt: Entry) -> Submission:
    return Submission(
        person.text("id"),
        attempt.texts("answers"),
        person.text("name", ""),
        person.texts("identities"),
        attempt.texts("damaged"),
    )
