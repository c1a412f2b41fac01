"""The folder as a whole. Results and decisions are separate files, and any two go together."""

from collections.abc import Callable
from pathlib import Path

from grader.files.errors import FileError
from grader.files.exports.marks_table import marks_csv
from grader.files.saved.atomic import Content, locked, write_files
from grader.files.saved.decisions_file import decisions_text, read_decisions
from grader.files.saved.document import MAX_SAVED_BYTES
from grader.files.saved.results_file import read_results, results_text
from grader.files.text import read_bytes
from grader.marking.decisions import Decision, Ledger
from grader.marking.record import Record

RESULTS = "results.json"
PREVIOUS_RESULTS = "results.previous.json"
DECISIONS = "decisions.json"
MARKS = "marks.csv"


class ResultsFolder:
    def __init__(self, path: Path) -> None:
        if path.name == RESULTS and path.is_file():
            path = path.parent
        if path.exists() and not path.is_dir():
            raise FileError(path, "this is a file, and a folder of results is needed")
        self.path = path
        self._opened: tuple[int, int] | None = None

    @property
    def has_results(self) -> bool:
        return (self.path / RESULTS).exists()

    def holds(self, file: Path) -> bool:
        """Whether saving would write over this file."""
        ours = (self.path / name for name in (RESULTS, PREVIOUS_RESULTS, DECISIONS, MARKS))
        return file.exists() and any(each.exists() and each.samefile(file) for each in ours)

    def decisions(self) -> list[Decision]:
        return read_decisions(self.path / DECISIONS)

    def open(self) -> Ledger:
        if not self.has_results:
            cause = "there are no saved results here" if self.path.exists() else "no such folder"
            raise FileError(self.path, f'{cause}. "grader mark ... --out DIR" saves results')
        self._opened = self._stamp()
        return Ledger(read_results(self.path / RESULTS), self.decisions())

    def save_marking(self, record: Record, keep_previous: bool) -> Ledger:
        with locked(self.path):
            ledger = Ledger(record, self.decisions())
            write_files(self._results(record, keep_previous) | self._marks(ledger))
        return ledger

    def change(self, record: Record, edit: Callable[[Ledger], Ledger]) -> Ledger:
        """Starts from the decisions on the disk, in case someone else has added to them."""
        with locked(self.path):
            if self._opened not in (None, self._stamp()):
                raise FileError(self.path, "the class has been marked again meanwhile. Start again")
            ledger = edit(Ledger(record, self.decisions()))
            files = {} if ledger.record is record else self._results(ledger.record, True)
            if ledger.decisions or (self.path / DECISIONS).exists():
                files[self.path / DECISIONS] = decisions_text(ledger.decisions)
            write_files(files | self._marks(ledger))
            self._opened = self._stamp()
        return ledger

    def _stamp(self) -> tuple[int, int]:
        status = (self.path / RESULTS).stat()
        return status.st_mtime_ns, status.st_size

    def _results(self, record: Record, keep_previous: bool) -> dict[Path, Content]:
        files: dict[Path, Content] = {}
        if keep_previous and self.has_results:
            files[self.path / PREVIOUS_RESULTS] = read_bytes(self.path / RESULTS, MAX_SAVED_BYTES)
        return files | {self.path / RESULTS: results_text(record, self.path)}

    def _marks(self, ledger: Ledger) -> dict[Path, Content]:
        return {self.path / MARKS: marks_csv(ledger)}
