"""`grader mark`: a class file in, marks out."""

import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from grader.files.classes.file_names import TABLES
from grader.files.classes.reader import ClassFile, read_class
from grader.files.errors import FileError
from grader.files.problems import load_assignment
from grader.files.result_json import student_json
from grader.files.saved.folder import MARKS, PREVIOUS_RESULTS, ResultsFolder
from grader.files.saved.review_json import changes_json, flag_json
from grader.marking.changes import Changes, changes_between
from grader.marking.decisions import Ledger
from grader.marking.lookup import NotFoundError, find_student
from grader.marking.problem import Assignment
from grader.marking.regrade import mark_record
from grader.marking.results import StudentResult
from grader.terminal.console import counted, print_json, safe, stdout
from grader.terminal.views.notes import note, one_line, progress_bar, some, warn

EXAMPLES = """\b
Examples:
  grader mark homework.yaml class.csv
  grader mark homework.yaml class.csv --student s07
  grader mark homework.yaml responses.xlsx --column "Response 1=flux" --out results
  grader mark homework.yaml class.csv --out results --dry-run

Marking into the same folder again keeps what was decided in `grader review`, and shows whose
marks moved and why.
"""


def _columns(
    _ctx: click.Context, _param: click.Parameter, given: tuple[str, ...]
) -> dict[str, str]:
    # A header may hold "=", as in "Heat flux at x = 0". A part's name does not.
    pairs = [each.rpartition("=") for each in given]
    if not all(header.strip() for header, _, _ in pairs):
        raise click.BadParameter('write HEADER=PART, as in "Response 1=flux"')
    return {header.strip(): part.strip() for header, _, part in pairs}


@click.command("mark", epilog=EXAMPLES)
@click.argument("source", metavar="ASSIGNMENT")
@click.argument("class_path", metavar="CLASS", type=click.Path(path_type=Path))
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Save marks.csv and the results here. Without it nothing is written.",
)
@click.option("--dry-run", is_flag=True, help="Show what would change in DIR, and write nothing.")
@click.option("--student", metavar="ID", help="Show this student's marks, with the reasons.")
@click.option("--rubric", metavar="NAME", help="A bundled rubric or a file, for the assignment's.")
@click.option(
    "--attempt",
    type=click.Choice(["latest", "first", "best"]),
    default="latest",
    help="Which of a student's attempts counts. Default: latest.",
)
@click.option(
    "--column",
    "columns",
    metavar="HEADER=PART",
    multiple=True,
    callback=_columns,
    help="Say which part a column answers. May be repeated.",
)
@click.option(
    "--roster",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="A class list or gradebook export, to join ids and see who is missing.",
)
@click.option("--encoding", metavar="NAME", help="The class file's encoding, such as cp1251.")
@click.option("--jobs", metavar="N", type=click.IntRange(min=1), help="Workers. Default: by need.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.help_option("-h", "--help")
def command(
    source: str,
    class_path: Path,
    out: Path | None,
    dry_run: bool,
    student: str | None,
    rubric: str | None,
    jobs: int | None,
    as_json: bool,
    **reading: Any,
) -> None:
    """Mark a class.

    ASSIGNMENT is an assignment or a problem: a YAML file, or a bundled name. CLASS is a table of
    answers, a course system's export, or a folder or zip with a file for each student.
    """
    if Path(source).suffix.lower() in (*TABLES, ".zip"):
        raise FileError(source, "this looks like the class. Give the assignment first")
    assignment = load_assignment(source, rubric=rubric)
    folder = ResultsFolder(out) if out else None
    earlier = _earlier_marking(folder, assignment, [class_path, reading["roster"]])
    class_file = read_class(class_path, assignment, **reading)
    _tell_how_read(class_path, class_file)
    submissions = class_file.submissions
    if student is not None:
        student = _student_id(class_file, student)
        if folder is None:
            submissions = [each for each in submissions if each.id == student]

    decisions = folder.decisions() if folder else []
    with progress_bar("Marking") as progress:
        record = mark_record(assignment, submissions, decisions, jobs, progress)
    record = replace(record, absent=class_file.absent, source=source, rubric=rubric)
    ledger = Ledger(record, decisions)
    changes = changes_between(earlier, ledger) if earlier else None
    if folder and not dry_run:
        ledger = folder.save_marking(record, bool(changes and (changes.moves or changes.removed)))

    shown = ledger.students() if student is None else [ledger.settle(record.by_id[student])]
    if as_json:
        _print_json(ledger, shown, changes)
    else:
        _show(ledger, shown, changes, one_student=student is not None)
    if folder:
        _tell_of_folder(folder, ledger, changes, dry_run)
    elif not as_json and student is None:
        note("Add --student ID for one student's reasons, or --out DIR to save and review.")


def _earlier_marking(
    folder: ResultsFolder | None, assignment: Assignment, inputs: list[Path | None]
) -> Ledger | None:
    if folder is None:
        return None
    for path in inputs:
        if path is not None and folder.holds(path):
            raise FileError(path, "saving would write over this file. Give --out another folder")
    if not folder.has_results:
        return None
    earlier = folder.open()
    title = earlier.record.assignment.title
    shares_a_part = any(part.name in earlier.record.parts for part in assignment.parts)
    if not shares_a_part and title != assignment.title:
        cause = f'holds the results of another assignment, "{title}". Give --out another folder'
        raise FileError(folder.path, cause)
    return earlier


def _student_id(class_file: ClassFile, wanted: str) -> str:
    try:
        found = find_student([*class_file.submissions, *class_file.absent], wanted)
    except NotFoundError as error:
        raise click.BadParameter(safe(str(error)), param_hint="--student") from None
    if found in class_file.absent:
        raise click.BadParameter(f"{safe(found.id)} submitted nothing.", param_hint="--student")
    return found.id


def _tell_how_read(path: Path, class_file: ClassFile) -> None:
    students = counted(len({each.id for each in class_file.submissions}), "student")
    note(f"Read {students} from {path.name} ({class_file.system}).")
    # A column headed by its part's own name leaves nothing to check.
    named = [m for m in class_file.mapping if m.column in (m.part, m.part.partition(".")[2])]
    if named:
        kind = "label" if named[0].how == "label" else "column"
        note(f"  {counted(len(named), kind)} matched by the part's name")
    for match in class_file.mapping:
        if match not in named:
            note(f'  "{one_line(match.column)}" → {match.part} ({match.how})')
    for warning in class_file.warnings:
        warn(warning)
    if class_file.absent:
        names = [f"{each.id} ({each.name})" if each.name else each.id for each in class_file.absent]
        note(f"{counted(len(names), 'student')} submitted nothing: {some(names, len(names))}")


def _print_json(ledger: Ledger, shown: list[StudentResult], changes: Changes | None) -> None:
    data: dict[str, Any] = {"students": [student_json(student) for student in shown]}
    if ledger.record.absent:
        data["absent"] = [{"id": each.id, "name": each.name} for each in ledger.record.absent]
    if changes:
        data["changes"] = changes_json(changes)
    if flags := ledger.flags():
        data["flags"] = [flag_json(flag) for flag in flags]
    print_json(data)


def _show(
    ledger: Ledger, shown: list[StudentResult], changes: Changes | None, one_student: bool
) -> None:
    from grader.terminal.views.class_table import show_class
    from grader.terminal.views.regrading import show_changes, show_flags

    console = stdout()
    if one_student:
        from grader.terminal.views.breakdown import show_breakdown

        show_breakdown(
            console, ledger.record.assignment.for_student(shown[0].id), shown[0], references=True
        )
    else:
        show_class(console, ledger.record.assignment, shown)
    if changes:
        console.print()
        show_changes(console, changes)
    show_flags(console, ledger, ledger.flags())


def _tell_of_folder(
    folder: ResultsFolder, ledger: Ledger, changes: Changes | None, dry_run: bool
) -> None:
    if dry_run:
        note("This was a dry run: nothing was written.")
        return
    kept = f", keeping {counted(len(ledger.decisions), 'decision')}" if ledger.decisions else ""
    note(f"Saved the results and {folder.path / MARKS}{kept}.")
    if changes and changes.removed:
        gone = counted(len(changes.removed), "student")
        warn(f"the class has lost {gone}. Their answers are in {folder.path / PREVIOUS_RESULTS}")
    to_review = ledger.flags() or any(student.provisional for student in ledger.students())
    note(f"Next: grader {'review' if to_review else 'report'} {shlex.quote(str(folder.path))}")
