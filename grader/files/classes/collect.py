"""From a recognised table to one record a row, with its answers keyed by part."""

import re
from collections import defaultdict
from collections.abc import Iterator

from grader.files.classes.damage import restore, spreadsheet_damage
from grader.files.classes.headers import header_keys
from grader.files.classes.layout import Slot
from grader.files.classes.matching import Matcher
from grader.files.classes.notes import Notes, quoted
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.classes.people import read_person
from grader.files.classes.ragged import squared_rows
from grader.files.classes.recognise import Recognised
from grader.files.classes.responses import Person, Question, Record, Responses
from grader.files.classes.systems import plain
from grader.files.classes.table import Row
from grader.files.errors import FileError
from grader.marking.problem import Part

_SUMMARY = re.compile(
    r"(?:grand |overall |class )?(?:totals?|average|mean|sum)|points possible", re.I
)
_UNFINISHED = header_keys("in progress|overdue|never submitted")
_NOT_STARTED = header_keys("not started|not yet started")


def collect(found: Recognised, names: PartNames, overrides: Overrides, notes: Notes) -> Responses:
    rows = list(_student_rows(found, notes))
    if not rows:
        raise FileError(
            found.table.file, "there are no students under the header", found.header.line
        )
    questions = _Questions(found, rows, notes)
    matcher = Matcher(questions.by_key, names, found.table.file, found.header.line)
    strict = found.system is not plain.SYSTEM
    matches = matcher.match(overrides, notes, ordered=not questions.shuffled, strict=strict)
    parts = {part.name: part for part in names.parts}
    reader = _RowReader(found, questions, {key: parts[m.part] for key, m in matches.items()})
    _note_unused_columns(found, notes)
    records: list[Record] = []
    absent: list[Record] = []
    for row in rows:
        record = reader.record(row)
        if record.person.ids or record.person.name or any(record.answers.values()):
            (records if reader.started(row, record) else absent).append(record)
        else:
            notes.add("Skipped, with neither a student nor an answer", record.place)
    return Responses(found.system.name, records, list(matches.values()), found.layout.long, absent)


def _student_rows(found: Recognised, notes: Notes) -> Iterator[Row]:
    header = [cell.strip() for cell in found.header.cells]
    naming = {0, *(column for _, column in found.layout.people)}
    for row in squared_rows(found, notes):
        first = row.cells[0].strip()
        label = "".join([row.cells[column] for column in naming]).strip(" :")
        if first.lstrip("\ufeff") == header[0] and [c.strip() for c in row.cells[1:]] == header[1:]:
            notes.add("Skipped a repeat of the header", f"line {row.line}")
        elif _SUMMARY.fullmatch(label):
            notes.add("Skipped, as it is no student", f"line {row.line} {quoted(label)}")
        elif first.startswith("# ") and not any(row.cells[1:]):
            notes.add("Skipped a comment", f"line {row.line}")
        else:
            yield row


def _note_unused_columns(found: Recognised, notes: Notes) -> None:
    layout = found.layout
    used = {layout.time, layout.attempt, layout.status, *(column for _, column in layout.people)}
    for slot in layout.slots:
        used |= {slot.column, slot.text_column, slot.label_column}
    for column, cell in enumerate(found.header.cells):
        if column not in used and cell.strip():
            notes.add("Columns that hold no answers, and were not used", quoted(cell))


class _Questions:
    """A question is known by its place, unless students met different questions in one place."""

    def __init__(self, found: Recognised, rows: list[Row], notes: Notes) -> None:
        self.header = found.header.cells
        seen: dict[tuple[str, str], Slot] = {}
        for slot in found.layout.slots:
            if slot.text_column is not None or slot.label_column is not None:
                seen.update(dict.fromkeys((self._place(slot, row) for row in rows), slot))
            elif self.header[slot.column].strip() or any(
                r.cells[slot.column].strip() for r in rows
            ):
                seen[self._place(slot, rows[0])] = slot
        for place, text in list(seen):
            if text in found.layout.not_questions:
                notes.add("Skipped, as it is no question", quoted(text))
                del seen[place, text]
        wordings = defaultdict(set)
        for place, text in seen:
            if text not in ("", "-"):
                # Numbers may be drawn for each student.
                wordings[place].add(re.sub(r"-?[\d.,]+", "", text))
        self.shuffled = any(len(texts) > 1 for texts in wordings.values())
        self.by_key: dict[str, Question] = {}
        self._keys = {}
        for (place, text), slot in sorted(seen.items(), key=lambda item: item[0][1] in ("", "-")):
            by_text = self.shuffled and text not in ("", "-")
            self._keys[place, text] = key = text if by_text else place
            question = Question(text, text) if by_text else self._question(slot, place, text)
            if by_text or not (self.shuffled and wordings[place]):
                self.by_key.setdefault(key, question)

    def key(self, slot: Slot, row: Row) -> str | None:
        return self._keys.get(self._place(slot, row))

    def _place(self, slot: Slot, row: Row) -> tuple[str, str]:
        place = str(slot.column) if slot.label_column is None else row.cells[slot.label_column]
        return place.strip(), "" if slot.text_column is None else row.cells[
            slot.text_column
        ].strip()

    def _question(self, slot: Slot, place: str, text: str) -> Question:
        if slot.label_column is not None:
            return Question(place, text or place)
        title = restore(self.header[slot.column])
        return Question(title or f"#{slot.column + 1}", text or slot.text or title, slot.column)


class _RowReader:
    def __init__(self, found: Recognised, questions: _Questions, parts: dict[str, Part]) -> None:
        self.found = found
        self.layout = found.layout
        self.questions = questions
        self.parts = parts
        self.legacy = found.table.guessed_encoding is not None
        self.people: dict[tuple[tuple[str, str], ...], Person] = {}
        slots = self.layout.slots
        self.moving = [s for s in slots if s.text_column is not None or s.label_column is not None]
        self.fixed = [
            (slot.column, parts[str(slot.column)])
            for slot in slots
            if slot not in self.moving and str(slot.column) in parts
        ]

    def record(self, row: Row) -> Record:
        layout, cells = self.layout, row.cells
        fields = tuple([(kind, cells[column]) for kind, column in layout.people])
        if (person := self.people.get(fields)) is None:
            person = self.people[fields] = read_person(fields)
        record = Record(f"line {row.line}", person, {})
        if layout.time is not None:
            record.time = cells[layout.time].strip()
        if layout.attempt is not None:
            record.attempt = cells[layout.attempt].strip()
        if layout.status is not None:
            record.finished = not header_keys(cells[layout.status]) <= _UNFINISHED
        for column, part in self.fixed:
            self._add_answer(record, row, column, part)
        for slot in self.moving:
            if (key := self.questions.key(slot, row)) is not None and key in self.parts:
                self._add_answer(record, row, slot.column, self.parts[key])
        return record

    def started(self, row: Row, record: Record) -> bool:
        if self.layout.status is None or any(record.answers.values()):
            return True
        status = row.cells[self.layout.status].strip()
        return status != "-" and not header_keys(status) <= _NOT_STARTED

    def _add_answer(self, record: Record, row: Row, column: int, part: Part) -> None:
        system = self.found.system
        text = restore(row.cells[column])
        if system.clean and text:
            text = system.clean(text, part).strip()
        if earlier := record.answers.get(part.name):
            if text and text != earlier:
                cause = (
                    f"two columns answer {part.name} differently; "
                    f"leave one out, as with --column '#{column + 1}=-'"
                )
                raise FileError(self.found.table.file, cause, row.line)
            return
        record.answers[part.name] = text
        fault = row.damage.get(column) if row.damage else None
        if text and not fault:
            fault = spreadsheet_damage(
                text, part, numeric=column in row.numeric, legacy=self.legacy
            )
        if text and not fault and system.doubt:
            fault = system.doubt(text, part)
        if fault:
            record.damaged[part.name] = fault
