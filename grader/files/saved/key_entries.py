"""Turns a group of answers into an `also` or `mistakes` entry, and marks the class again."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import grader
from grader.checks.comparison import ComparisonError
from grader.checks.verdict import Finding, Status
from grader.files.bundled import is_bundled
from grader.files.errors import FileError
from grader.files.problems import load_assignment
from grader.files.saved.atomic import write_files
from grader.files.saved.verbatim import read_verbatim
from grader.files.saved.yaml_edit import Item, LayoutError, item_text, with_item
from grader.marking.decisions import Ledger
from grader.marking.description import fingerprint
from grader.marking.groups import Group
from grader.marking.problem import Assignment, Problem
from grader.marking.record import Record
from grader.marking.regrade import mark_record

Progress = Callable[[int, int], None] | None


class EntryError(ValueError):
    """The group cannot become an entry, and the author's file is as it was."""


def add_also(ledger: Ledger, group: Group, progress: Progress = None) -> tuple[Path, Record]:
    """Gives the file that was changed, and the class as it is now marked."""
    return _add(ledger, group, "also", _reading(ledger.record, group), progress)


def add_mistake(
    ledger: Ledger, group: Group, score: float, feedback: str, progress: Progress = None
) -> tuple[Path, Record]:
    credit = score / group.result.out_of if group.result.out_of else 0
    answer = _reading(ledger.record, group)
    item: Item = {"answer": answer, "credit": credit, "feedback": feedback}
    return _add(ledger, group, "mistakes", item, progress)


def why_no_entry(record: Record, group: Group) -> str | None:
    verdict, part = group.result.verdict, record.parts[group.part]
    if verdict.read_as is None or verdict.status is Status.INVALID:
        return "This answer could not be read"
    if Finding.AMBIGUOUS in verdict.findings:
        return "This answer can be read in two ways, and an entry would accept the wrong one"
    if part.comparison.check == "working":
        return "A page of working is not one value"
    if any(
        record.part_of(each.id, part.name).comparison != part.comparison for each in record.students
    ):
        return "Each student has their own values in this part"
    return None


def _reading(record: Record, group: Group) -> str:
    if reason := why_no_entry(record, group):
        raise EntryError(f"{reason}, so it cannot become an entry. Give the group a score instead.")
    return group.result.verdict.read_as or ""


def _add(
    ledger: Ledger, group: Group, key: str, item: Item, progress: Progress
) -> tuple[Path, Record]:
    record = ledger.record
    path = Path(_problem_of(record, group.part).source).resolve()
    original = read_verbatim(path)
    line = item_text(item, ascii_only=not original.encoding.startswith("utf"))
    try:
        edited = with_item(original.text, record.parts[group.part].id, key, line, original.newline)
    except LayoutError:
        raise EntryError(
            f"{path} is laid out in a way that cannot be added to safely. "
            f'Add this to "{key}" of {group.part} yourself, and mark again: {line}'
        ) from None
    write_files({path: edited.encode(original.encoding)})
    marked = None
    try:
        marked = _marked_with_entry(ledger, group, key, progress)
    finally:
        if marked is None:
            write_files({path: original.text.encode(original.encoding)})
    return path, marked


def _load(record: Record) -> Assignment:
    return load_assignment(record.source, rubric=record.rubric)


def _problem_of(record: Record, name: str) -> Problem:
    again = 'Run "grader mark" into this folder again first.'
    try:
        problems = _load(record).problems
    except FileError as error:
        raise EntryError(
            f"The assignment no longer loads as it was marked: {error}. {again}"
        ) from None
    saved = fingerprint(record.parts[name])
    for problem in problems:
        if any(part.name == name and fingerprint(part) == saved for part in problem.parts):
            if _is_ours(Path(problem.source), record):
                raise EntryError(
                    f"{problem.id} comes with grader, and an upgrade would undo the change. "
                    f"Copy {problem.source}, and mark with the copy."
                )
            return problem
    raise EntryError(f"{name} has been edited since the class was marked. {again}")


def _is_ours(file: Path, record: Record) -> bool:
    """In a checkout, a bundled problem that was named by its path is the author's to change."""
    is_installed = file.resolve().is_relative_to(Path(grader.__file__).resolve().parent)
    return is_installed or (is_bundled(file) and not Path(record.source).exists())


def _marked_with_entry(ledger: Ledger, group: Group, key: str, progress: Progress) -> Record:
    old = ledger.record
    try:
        new = mark_record(_load(old), old.submissions(), ledger.decisions, progress=progress)
    except (FileError, ComparisonError) as error:
        raise EntryError(f"The entry was not added, as it would be a fault: {error}") from None
    results = (new.by_id[student].parts[group.part] for student in group.answers)
    if not any(
        each.status is Status.CORRECT
        if key == "also"
        else Finding.KNOWN_MISTAKE in each.verdict.findings and each != group.result
        for each in results
    ):
        raise EntryError(
            "The entry was not added, as it would not change how these answers are marked: "
            "another rule of the part decides them. Give the group a score instead."
        )
    return replace(new, absent=old.absent, source=old.source, rubric=old.rubric)
