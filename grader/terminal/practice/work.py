"""A student's work, kept in an answer sheet that `check` and `mark` accept.

Tries, help taken and half-typed lines go in comments, which those commands pass over.
"""

import json
import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from grader.files.errors import FileError
from grader.files.model import FORMAT
from grader.files.saved.atomic import write_files
from grader.files.text import read_text
from grader.files.yaml_text import read_sheet
from grader.marking.problem import Assignment

_HEADING = "# Saved by grader practice. grader check and grader mark accept this file."
_PROGRESS = re.compile(r"^# practice: (\{.*\})\s*$", re.MULTILINE)


@dataclass
class Progress:
    answer: str = ""
    tries: int = 0
    hint_seen: bool = False
    solution_seen: bool = False
    #: Typed, but not yet judged.
    draft: str = ""


class Work:
    def __init__(self, path: Path, assignment: Assignment, student: str) -> None:
        """Raises `FileError`, and so never writes over a file that is not this student's sheet."""
        self.path, self._assignment = path, assignment
        self.student, self._name = student, ""
        self.parts = self._read()

    @property
    def answers(self) -> dict[str, str]:
        return {name: each.answer for name, each in self.parts.items() if each.answer}

    def save(self, name: str) -> None:
        """Writes this part. The others stay as the file has them: a second window may be open."""
        self.parts |= {other: each for other, each in self._read().items() if other != name}
        lines = [_HEADING, f"format: {FORMAT}"]
        headings = {"student": self.student, "name": self._name}
        lines += [f"{key}: {_quoted(text)}" for key, text in headings.items() if text]
        for part, progress in self.parts.items():
            if progress != Progress():
                lines += ["", *_entry(part, progress)]
        write_files({self.path: ["\n".join(lines), "\n"]})

    def _read(self) -> dict[str, Progress]:
        if not self.path.exists():
            known = getattr(self, "parts", {})
            return {part.name: known.get(part.name, Progress()) for part in self._assignment.parts}
        text = read_text(self.path)
        sheet = read_sheet(text, str(self.path), self._assignment)
        if self.student and sheet.student not in ("", self.student):
            cause = f'this is the work of "{sheet.student}", not "{self.student}"'
            raise FileError(self.path, f"{cause}. Give --save another file")
        self.student, self._name = self.student or sheet.student, sheet.name
        parts = {p.name: Progress(sheet.answers.get(p.name, "")) for p in self._assignment.parts}
        for found in _PROGRESS.finditer(text):
            # A spoilt comment costs only a count of tries.
            with suppress(ValueError, KeyError, TypeError, OverflowError, RecursionError):
                _restore(parts, json.loads(found[1]))
        return parts


def _restore(parts: dict[str, Progress], data: dict[str, object]) -> None:
    progress = parts[str(data["part"])]
    progress.tries = int(str(data.get("tries", 0)))
    progress.hint_seen = bool(data.get("hint_seen"))
    progress.solution_seen = bool(data.get("solution_seen"))
    progress.draft = str(data.get("draft", ""))


def _entry(part: str, progress: Progress) -> list[str]:
    facts = {key: value for key, value in asdict(progress).items() if value and key != "answer"}
    lines = [f"# practice: {json.dumps({'part': part} | facts)}"] * bool(facts)
    rows = progress.answer.split("\n")
    if not all(row.isprintable() for row in rows) or rows[0][:1].isspace():
        return [*lines, f"{_quoted(part)}: {_quoted(progress.answer)}"]
    return [*lines, f"{_quoted(part)}: |", *(f"  {row}" for row in rows)]


def _quoted(text: str) -> str:
    if re.fullmatch(r"[^\W\d][\w.@-]*", text):
        return text
    escaped = (c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text)
    return f'"{"".join(escaped)}"'
