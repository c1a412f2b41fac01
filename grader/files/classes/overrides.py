"""The instructor's word on what a column holds: `--column HEADER=PART`."""

from collections.abc import Mapping

from grader.files.classes.notes import listing, quoted
from grader.files.classes.part_names import PartNames, loose
from grader.files.classes.responses import Question
from grader.files.errors import FileError
from grader.marking.problem import Part

_LEAVE_OUT = ("", "-")
_ROLES = ("student", "name", "email", "part", "answer", "attempt", "timestamp")


class Overrides:
    """HEADER is a header, a question's wording, or `#3` for the third column."""

    def __init__(self, columns: Mapping[str, str], names: PartNames, file: str) -> None:
        self._file = file
        self._targets = {
            header: self._target(text.strip(), names) for header, text in columns.items()
        }
        self._used: set[str] = set()

    def _target(self, text: str, names: PartNames) -> Part | str:
        found = names.by_id(text)
        if len(found) == 1:
            return found[0]
        if not found and text in _LEAVE_OUT + _ROLES:
            return text
        known = listing(part.name for part in found or names.parts)
        fault = "more than one part" if found else "no part"
        raise FileError(self._file, f"--column: {quoted(text)} names {fault}; choose from {known}")

    def _find(self, question: Question) -> Part | str | None:
        spellings = [question.label, question.text]
        if question.column is not None:
            spellings.append(f"#{question.column + 1}")
        exact = [header for header in self._targets if header.strip() in spellings]
        found = exact or [h for h in self._targets if loose(h) in map(loose, spellings)]
        self._used.update(found[:1])
        return self._targets[found[0]] if found else None

    def part(self, question: Question) -> Part | None:
        target = self._find(question)
        return target if isinstance(target, Part) else None

    def leaves_out(self, question: Question) -> bool:
        return self._find(question) in _LEAVE_OUT

    def role(self, question: Question) -> str | None:
        """The plain header to read this column as, such as `student`."""
        target = self._find(question)
        return target if isinstance(target, str) and target in _ROLES else None

    def require_all_used(self, labels: list[str]) -> None:
        for header in self._targets:
            if header not in self._used:
                known = f"; there are {listing(map(quoted, labels))}" if labels else ""
                raise FileError(self._file, f"--column: there is no column {quoted(header)}{known}")
