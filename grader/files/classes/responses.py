"""What a file holds, before its rows are joined into students."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Question:
    #: Its header, or its label in a long table.
    label: str
    #: Its wording, as far as the file gives it.
    text: str
    #: Counted from 0, where the question has a column to itself.
    column: int | None = None


@dataclass(frozen=True, slots=True)
class Person:
    name: str
    #: By kind: `student`, `sis_id`, `login`, `email`, `canvas_id`, `moodle_participant`.
    ids: dict[str, str]


@dataclass(slots=True)
class Record:
    """A row, or one student's files. Answers are keyed by full part name."""

    #: For messages: `line 7`, or a file's name.
    place: str
    person: Person
    answers: dict[str, str]
    damaged: dict[str, str] = field(default_factory=dict)
    time: str = ""
    attempt: str = ""
    finished: bool = True


@dataclass(frozen=True, slots=True)
class ColumnMatch:
    column: str
    #: The part's full name.
    part: str
    #: `id`, `prompt`, `order`, `override`, or `label` in a student's own file.
    how: str


@dataclass(frozen=True, slots=True)
class Responses:
    system: str
    records: list[Record]
    mapping: list[ColumnMatch]
    #: Whether a record is one answer rather than one attempt.
    long: bool = False
    #: Those whom the file lists as not having started.
    absent: list[Record] = field(default_factory=list)
