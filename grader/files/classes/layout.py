"""What a course system's file has to say about its own columns."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

from grader.files.classes.headers import header_key, person_kind
from grader.marking.problem import Part


class Header:
    """A row that may be the header. A system takes the columns it knows, and the rest stay free."""

    def __init__(self, cells: list[str], claimed: Collection[int] = ()) -> None:
        self.cells = [cell.strip() for cell in cells]
        self.keys = [header_key(cell) for cell in cells]
        #: Columns named after a part: a part called `time` or `name` is still a part.
        self._claimed = claimed
        self._taken: set[int] = set()

    def has(self, keys: Collection[str]) -> bool:
        return any(self.keys[column] in keys for column in self._open())

    def free(self) -> list[int]:
        return [column for column in range(len(self.cells)) if column not in self._taken]

    def take(self, columns: Iterable[int]) -> list[int]:
        taken = list(columns)
        self._taken.update(taken)
        return taken

    def take_all(self, keys: Collection[str]) -> list[int]:
        return self.take(column for column in self._open() if self.keys[column] in keys)

    def take_one(self, keys: Collection[str]) -> int | None:
        column = next((column for column in self._open() if self.keys[column] in keys), None)
        self.take(() if column is None else (column,))
        return column

    def take_people(self) -> list[tuple[str, int]]:
        people = [(kind, at) for at in self._open() if (kind := person_kind(self.cells[at]))]
        self.take(column for _, column in people)
        return people

    def _open(self) -> list[int]:
        return [column for column in self.free() if column not in self._claimed]


@dataclass(frozen=True, slots=True)
class Slot:
    """A column of answers."""

    column: int
    #: The question's text, where the header holds more than that.
    text: str | None = None
    #: The column in which each row gives the question's text.
    text_column: int | None = None
    #: In a long table, the column in which each row names its question.
    label_column: int | None = None


@dataclass(frozen=True, slots=True)
class Layout:
    #: The columns that name the student, each with its kind. Of one kind, the first filled counts.
    people: list[tuple[str, int]]
    slots: list[Slot]
    time: int | None = None
    attempt: int | None = None
    status: int | None = None
    #: Questions that hold no answer, by their text.
    not_questions: Collection[str] = field(default_factory=tuple)

    @property
    def long(self) -> bool:
        return any(slot.label_column is not None for slot in self.slots)


class NoAnswersError(ValueError):
    """The table is a known report, but not the one that holds answers."""


@dataclass(frozen=True, slots=True)
class System:
    name: str
    #: None when the header is not this system's.
    layout: Callable[[Header], Layout | None]
    #: An answer as typed, from an answer as exported.
    clean: Callable[[str, Part], str] | None = None
    #: Why an exported answer may not be what was typed.
    doubt: Callable[[str, Part], str | None] | None = None
