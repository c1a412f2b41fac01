"""A student's work, kept in an answer sheet that `check` and `mark` accept.

Tries, help taken and half-typed lines go in comments, which those commands pass over.
"""

import json
import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from grader.files.errors import FileError
from grader.files.saved.atomic import write_files
from grader.files.text import read_text
from grader.files.yaml_text import Sheet, blank_sheet, read_sheet
from grader.marking.problem import Assignment
from grader.terminal.practice.sheet import comments_in, entry_lines, with_entry

_PROGRESS = re.compile(r"^# practice: (\{.*\}) *$\n?", re.MULTILINE)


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
        self.parts = self._parts_in(self._text())

    @property
    def answers(self) -> dict[str, str]:
        return {name: each.answer for name, each in self.parts.items() if each.answer}

    def save(self, name: str) -> None:
        """Writes this part. The others stay as the file has them: a second window may be open."""
        text = self._text()
        if text.strip():
            self.parts |= {key: each for key, each in self._parts_in(text).items() if key != name}
        edited = self._edited(text, name) or self._written_afresh(text)
        write_files({self.path.resolve() if self.path.is_symlink() else self.path: [edited]})

    def _text(self) -> str:
        return read_text(self.path) if self.path.exists() else ""

    def _sheet(self, text: str) -> Sheet:
        return read_sheet(text, str(self.path), self._assignment)

    def _parts_in(self, text: str) -> dict[str, Progress]:
        sheet = self._sheet(text)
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

    def _edited(self, text: str, name: str) -> str | None:
        """None if there is no sheet yet, or its layout is one that cannot be edited by lines."""
        if not text.strip():
            return None
        old = self._sheet(text)
        is_same = old.answers.get(name, "") == self.parts[name].answer
        text = self._with_part(text, name, keep=is_same)
        if old.student != self.student:
            text = self._with_heading(text, "student", self.student)
        with suppress(FileError):
            new = self._sheet(text)
            given = {part: answer for part, answer in new.answers.items() if answer}
            wanted = {part: answer.rstrip() for part, answer in self.answers.items()}
            return text if (given, new.name) == (wanted, old.name) else None
        return None

    def _written_afresh(self, old: str) -> str:
        blank = blank_sheet(self._assignment.for_student(self.student), self.student).split("\n")
        comments = [line for line in comments_in(old.split("\n")) if line not in blank]
        ids = [f"{part.id}:" for part in self._assignment.parts]
        text = "\n".join([*comments, *(line for line in blank if line not in ids)])
        text = self._with_heading(text, "name", self._name)
        for name in (name for name, each in self.parts.items() if each != Progress()):
            text = self._with_part(text, name, keep=False)
        return text

    def _with_heading(self, text: str, key: str, value: str) -> str:
        entry = entry_lines(key, value, inline=True)
        return with_entry(text, key.__eq__, [], entry, keep=False) if value else text

    def _with_part(self, text: str, name: str, *, keep: bool) -> str:
        progress, part = self.parts[name], self._assignment.part_named(name)
        facts = {key: value for key, value in asdict(progress).items() if value and key != "answer"}
        note = [f"# practice: {json.dumps({'part': name} | facts)}"] * bool(facts)
        own = json.dumps({"part": name}).removesuffix("}")
        text = _PROGRESS.sub(lambda found: "" if found[1].startswith(own) else found[0], text)
        entry = entry_lines(name, progress.answer)
        return with_entry(text, (name, part.id).__contains__, note, entry, keep=keep)


def _restore(parts: dict[str, Progress], data: dict[str, object]) -> None:
    progress = parts[str(data["part"])]
    progress.tries = int(str(data.get("tries", 0)))
    progress.hint_seen = bool(data.get("hint_seen"))
    progress.solution_seen = bool(data.get("solution_seen"))
    progress.draft = str(data.get("draft", ""))
