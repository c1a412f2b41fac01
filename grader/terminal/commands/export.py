"""`grader export`: marks and feedback, ready to upload or hand back."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.files.errors import FileError
from grader.files.saved.atomic import Content, write_files
from grader.files.saved.folder import ResultsFolder
from grader.marking.decisions import Ledger
from grader.marking.record import Record
from grader.terminal.console import counted, safe
from grader.terminal.views.notes import some, warn, warn_of_flags

if TYPE_CHECKING:
    from grader.files.exports.gradebook import Filled

EXAMPLES = """\b
Examples:
  grader export results
  grader export results --canvas gradebook.csv --column "Homework 1"
  grader export results --moodle
  grader export results --html --references
  grader export homework.yaml --gradescope
"""
VISIBILITIES = ("visible", "after_due_date", "after_published", "hidden")
_FILE = click.Path(path_type=Path)


class _Batch:
    """Nothing is written until every export has been made."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: dict[Path, Content] = {}
        self.lines: list[str] = []
        self.warnings: list[str] = []
        self.stale: list[Path] = []

    def add(self, name: str, content: bytes, summary: str) -> None:
        self.files[self.folder / name] = content
        self.lines.append(f"{self.folder / name}: {summary}")

    def add_filled(self, name: str, filled: "Filled") -> None:
        self.add(name, filled.content, filled.summary)
        self.warnings += [f"{name}: {warning}" for warning in filled.warnings]

    def write(self, templates: list[Path]) -> None:
        for template in templates:
            if any(path.exists() and path.samefile(template) for path in self.files):
                raise FileError(template, "this would be written over. Give --out another folder")
        write_files(self.files)
        for path in self.stale:
            path.unlink()
        for line in self.lines:
            click.echo(safe(f"Wrote {line}."))
        for warning in self.warnings:
            warn(warning)


@click.command("export", epilog=EXAMPLES)
@click.argument("source", metavar="DIR")
@click.option("--canvas", metavar="FILE", type=_FILE, help="Fill in this Canvas gradebook export.")
@click.option("--moodle", is_flag=True, help="Write a file for Moodle's grade import.")
@click.option("--worksheet", metavar="FILE", type=_FILE, help="Fill in this Moodle worksheet.")
@click.option("--xlsx", is_flag=True, help="Write a workbook of marks, answers and statistics.")
@click.option("--html", is_flag=True, help="Write a feedback page for each student.")
@click.option("--gradescope", is_flag=True, help="Write an autograder zip.")
@click.option("--column", metavar="NAME", help="The Canvas assignment, or the Moodle grade item.")
@click.option("--scale/--no-scale", default=None, help="Scale to the gradebook's maximum, or not.")
@click.option("--references", is_flag=True, help="Put the model answers on the feedback pages.")
@click.option(
    "--visibility",
    metavar="WHEN",
    type=click.Choice(VISIBILITIES),
    help=f"When Gradescope shows results: {', '.join(VISIBILITIES)}.",
)
@click.option("--out", metavar="FOLDER", type=_FILE, help="Where to write. Default: DIR/export.")
@click.help_option("-h", "--help")
def command(
    source: str,
    canvas: Path | None,
    moodle: bool,
    worksheet: Path | None,
    xlsx: bool,
    html: bool,
    gradescope: bool,
    column: str | None,
    scale: bool | None,
    references: bool,
    visibility: str | None,
    out: Path | None,
) -> None:
    """Write marks and feedback for a course system.

    DIR is a folder from `grader mark --out`; for --gradescope alone, an assignment will do.
    With no format named, this writes the workbook and the feedback pages.
    """
    if not (canvas or moodle or worksheet or xlsx or html or gradescope):
        xlsx = html = True
    _require(column, "--column", canvas or moodle, "--canvas or --moodle")
    _require(scale is not None, "--scale", canvas or worksheet, "--canvas or --worksheet")
    _require(references, "--references", html, "--html")
    _require(visibility, "--visibility", gradescope, "--gradescope")
    has_marks = bool(canvas or moodle or worksheet or xlsx or html)
    ledger, home = _open(source, has_marks)
    batch = _Batch(out or home)
    _add_gradebooks(batch, ledger, canvas, moodle, worksheet, column, scale)
    if xlsx:
        from grader.files.exports.workbook import workbook

        batch.add("marks.xlsx", workbook(ledger), "marks, answers and statistics")
    if html:
        _add_pages(batch, ledger, references)
    if gradescope:
        _add_autograder(batch, ledger, visibility or VISIBILITIES[0])
    batch.write([each for each in (canvas, worksheet) if each])
    if has_marks:
        _warn_of_provisional(ledger)
        warn_of_flags(ledger)


def _require(given: object, option: str, needed: object, formats: str) -> None:
    if given and not needed:
        raise click.UsageError(f"{option} goes with {formats}.")


def _open(source: str, needs_marks: bool) -> tuple[Ledger, Path]:
    if needs_marks or Path(source).is_dir():
        folder = ResultsFolder(Path(source))
        if needs_marks or folder.has_results:
            return folder.open(), folder.path / "export"
    from grader.files.problems import load_assignment

    return Ledger(Record(load_assignment(source), []), []), Path()


def _add_gradebooks(
    batch: _Batch,
    ledger: Ledger,
    canvas: Path | None,
    moodle: bool,
    worksheet: Path | None,
    column: str | None,
    scale: bool | None,
) -> None:
    from grader.files.exports.canvas import fill_canvas
    from grader.files.exports.moodle import fill_worksheet, moodle_import

    if canvas:
        batch.add_filled("canvas.csv", fill_canvas(ledger, canvas, column, scale))
    if moodle:
        batch.add_filled("moodle.csv", moodle_import(ledger, column))
    if worksheet:
        batch.add_filled("moodle-worksheet.csv", fill_worksheet(ledger, worksheet, scale))


def _add_pages(batch: _Batch, ledger: Ledger, references: bool) -> None:
    from grader.files.exports.pages import is_page, page, page_names

    folder, names = batch.folder / "feedback", page_names(list(ledger.record.by_id))
    for student in ledger.students():
        own = ledger.record.assignment.for_student(student.id)
        batch.files[folder / names[student.id]] = page(own, student, references=references)
    batch.lines.append(f"{folder}: {counted(len(names), 'page')}, one for each student")
    # A page left from an earlier export would be handed out with marks that no longer stand.
    kept = {name.casefold() for name in names.values()}
    others = (path for path in folder.glob("*.html") if path.name.casefold() not in kept)
    batch.stale = [path for path in others if path.is_file() and is_page(path)]
    if batch.stale:
        gone = some(sorted(path.name for path in batch.stale))
        batch.warnings.append(f"removed the pages of students no longer in the class: {gone}")


def _add_autograder(batch: _Batch, ledger: Ledger, visibility: str) -> None:
    from grader.files.exports.gradescope import autograder_zip

    summary = "the autograder. It holds the references, so keep it from students"
    batch.add("gradescope.zip", autograder_zip(ledger, visibility), summary)
    if ledger.record.assignment.has_values:
        batch.warnings.append(
            "values are drawn by student id. A student whose email is not in the saved results "
            "is known by the id that Gradescope gives, or else by the email itself"
        )


def _warn_of_provisional(ledger: Ledger) -> None:
    if ids := [student.id for student in ledger.students() if student.provisional]:
        totals = counted(len(ids), "provisional total")
        warn(f'exported {totals}, which "grader review" would settle: {some(ids)}')
