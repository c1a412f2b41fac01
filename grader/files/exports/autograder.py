"""What runs inside Gradescope: marks one submission and writes `results.json`."""

import json
import sys
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

from grader.files.classes.archive import folder_entries
from grader.files.classes.folder import read_folder
from grader.files.classes.notes import Notes
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.errors import FileError
from grader.files.exports.cells import printable
from grader.files.exports.feedback_text import reason
from grader.files.saved.atomic import write_files
from grader.files.saved.document import Entry, open_document
from grader.files.saved.problem_data import read_problem
from grader.files.text import read_text
from grader.marking.decisions import Ledger
from grader.marking.problem import Assignment
from grader.marking.regrade import mark_record
from grader.marking.results import PartResult
from grader.marking.submission import Submission
from grader.syntax.prose import set_prose

SETTINGS = "assignment.json"
VERSION = 1
#: Gradescope's default for the top-level output renders HTML.
_AS_TEXT = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}


def run(root: Path) -> None:
    settings = open_document(root / "source" / SETTINGS, "autograder", VERSION)
    problems = tuple(map(read_problem, settings.entries("problems")))
    assignment = Assignment(settings.text("title"), problems)
    notes = Notes()
    try:
        student = _student(root, settings, notes) if assignment.has_values else "student"
        submission = _submission(root / "submission", assignment, student, notes)
    except FileError as error:
        results = {"score": 0, "output": printable(f"Nothing was marked: {error.cause}.")}
    else:
        results = _marked(assignment, submission, settings, notes)
    write_files({root / "results" / "results.json": [json.dumps(_AS_TEXT | results, indent=2)]})


def _student(root: Path, settings: Entry, notes: Notes) -> str:
    """Whoever is logged in: an id typed in the answers could be anyone's."""
    user = json.loads(read_text(root / "submission_metadata.json"))["users"][0]
    email = user["email"]
    student = settings.texts("ids").get(email.casefold()) or str(user.get("sid") or email)
    notes.add(f"Marked with the values of student {student}")
    return student


def _submission(folder: Path, assignment: Assignment, student: str, notes: Notes) -> Submission:
    entries = [
        replace(entry, path=PurePosixPath("submission", entry.path.name))
        for entry in folder_entries(folder)
    ]
    names = PartNames(assignment)
    responses = read_folder(entries, str(folder), names, Overrides({}, names, ""), None, notes)
    answers = {name: text for each in responses.records for name, text in each.answers.items()}
    damaged = {name: text for each in responses.records for name, text in each.damaged.items()}
    return Submission(student, answers, damaged=damaged)


def _marked(
    assignment: Assignment, submission: Submission, settings: Entry, notes: Notes
) -> dict[str, Any]:
    ledger = Ledger(mark_record(assignment, [submission], jobs=1), [])
    for part, comment in settings.texts("void").items():
        ledger = ledger.void(part, comment)
    (student,) = ledger.students()
    if student.provisional:
        notes.add("The total is provisional: some answers could not be read or decided")
    visibility = settings.text("visibility")
    return {
        "score": student.score,
        "output": printable("\n".join(notes.messages())),
        "visibility": visibility,
        "tests": [
            {"name": name, "number": str(number), "visibility": visibility} | _test(result)
            for number, (name, result) in enumerate(student.parts.items(), 1)
        ],
    }


def _test(result: PartResult) -> dict[str, Any]:
    verdict = result.verdict
    lines = [f"You typed: {result.answer}"] if result.answer.strip() else []
    if verdict.read_as and not verdict.steps:
        lines.append(f"Read as: {verdict.read_as}")
    lines += [f"Line {step.line}: {step.mark}. {step.note}".strip() for step in verdict.steps]
    return {
        "score": result.score,
        "max_score": result.out_of,
        "status": "passed" if result.score >= result.out_of else "failed",
        "output": printable("\n".join([*lines, set_prose(reason(result))]).strip()),
        "tags": [verdict.status.value, *verdict.findings],
    }


if __name__ == "__main__":
    run(Path(sys.argv[1]))
