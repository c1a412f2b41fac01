"""The class list, which joins the ids, logins and emails by which systems name one student."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from grader.files.classes.layout import Header
from grader.files.classes.limits import MAX_TITLE_ROWS
from grader.files.classes.notes import Notes, quoted
from grader.files.classes.people import folded, name_key, read_person
from grader.files.classes.responses import Person
from grader.files.classes.systems.canvas import is_gradebook
from grader.files.classes.table import Row
from grader.files.classes.tables import read_tables
from grader.files.errors import FileError
from grader.files.text import read_bytes

#: The kinds of id, in the order in which one is chosen to stand for a student.
_STABLE = ("student", "sis_id", "login", "email", "canvas_id", "moodle_participant")
#: In the order of trust: a system vouches for an email, but a student may have typed the id.
TRUSTED = ("student", "canvas_id", "moodle_participant", "email", "login", "sis_id")
#: Numbers that mean nothing outside their own system.
_INTERNAL = ("canvas_id", "moodle_participant")
_POINTS = "Points Possible"
_NOT_STUDENTS = {name_key(name) for name in (_POINTS, "Test Student")}


def stable_id(person: Person) -> str:
    return next((person.ids[kind] for kind in _STABLE if kind in person.ids), person.name)


class Roster:
    def __init__(self, people: list[Person]) -> None:
        self.people = people
        self._index: dict[tuple[str, str], set[int]] = defaultdict(set)
        for at, person in enumerate(people):
            self._index["name", name_key(person.name)].add(at)
            for kind, value in person.ids.items():
                space, key = _space(kind), folded(value)
                self._index[space, key].add(at)
                self._index[f"short {space}", _short(key)].add(at)

    def find(self, person: Person, notes: Notes) -> Person | None:
        """The one student whom these ids name; a weaker clue counts only if it is unique."""
        ids = [(kind, folded(person.ids[kind])) for kind in TRUSTED if kind in person.ids]
        exact = [at for kind, key in ids if (at := self._only(_space(kind), key)) is not None]
        if len(set(exact)) > 1:
            first, other = (stable_id(self.people[at]) for at in list(dict.fromkeys(exact))[:2])
            notes.add("Ids that name two students on the roster", f"taken as {first}, not {other}")
        if exact:
            return self.people[exact[0]]
        for how, space, key in self._weaker_clues(person, ids):
            at = self._only(space, key)
            if at is not None and not (space == "name" and _differ(person, self.people[at])):
                case = f"{stable_id(person)} as {stable_id(self.people[at])}"
                notes.add(f"Found on the roster {how}", case)
                return self.people[at]
        return None

    def _weaker_clues(
        self, person: Person, ids: list[tuple[str, str]]
    ) -> Iterator[tuple[str, str, str]]:
        for kind, key in ids:
            # Two whole addresses that differ are two people.
            whole = "@" in key and all(
                any("@" in value for value in self.people[at].ids.values())
                for at in self._index.get(("short any", _short(key)), ())
            )
            if not whole:
                yield "without leading zeros or a mail domain", f"short {_space(kind)}", _short(key)
        if "student" in person.ids:
            yield "by Canvas id", "canvas_id", person.ids["student"]
        if name := person.name or person.ids.get("student"):
            yield "by name alone", "name", name_key(name)

    def _only(self, space: str, key: str) -> int | None:
        found = self._index.get((space, key), ())
        return next(iter(found)) if len(found) == 1 else None


def _space(kind: str) -> str:
    return kind if kind in _INTERNAL else "any"


def _short(key: str) -> str:
    return key.partition("@")[0].lstrip("0")


def _differ(one: Person, other: Person) -> bool:
    """Namesakes have different ids of a kind that a system vouches for."""
    kinds = one.ids.keys() & other.ids.keys() & {"email", "login", *_INTERNAL}
    return any(folded(one.ids[kind]) != folded(other.ids[kind]) for kind in kinds)


def read_roster(path: Path, encoding: str | None, notes: Notes) -> Roster:
    tables = read_tables(read_bytes(path), str(path), encoding)
    candidates = [
        (table, at, _columns(Header(row.cells)))
        for table in tables
        for at, row in enumerate(table.rows[: MAX_TITLE_ROWS + 1])
    ]
    best = max(candidates, key=lambda candidate: len(candidate[2]), default=None)
    if best is None or not best[2]:
        cause = 'a roster needs a header such as "student", "ID number", "Username" or "Email"'
        raise FileError(path, cause, 1)
    table, at, columns = best
    if table.guessed_encoding:
        notes.add(f"The roster is not Unicode, and was read as {table.guessed_encoding}")
    people = _people(_below_header(table.rows[at + 1 :]), columns, path, notes)
    if not people:
        raise FileError(path, "there are no students under the header", table.rows[at].line)
    return Roster(people)


def _below_header(rows: list[Row]) -> list[Row]:
    """A Canvas gradebook's header goes on for a row or two, down to "Points Possible"."""
    firsts = [row.cells[0].strip() for row in rows[:2]]
    if firsts == ["", _POINTS]:
        return rows[2:]
    return rows[1:] if firsts[:1] == [_POINTS] else rows


def _columns(header: Header) -> list[tuple[str, int]]:
    own = {"identifier": "moodle_participant"}
    if is_gradebook(header):
        own |= {"student": "name", "id": "canvas_id"}
    columns = [(kind, at) for key, kind in own.items() for at in header.take_all({key})]
    return columns + header.take_people()


def _people(
    rows: list[Row], columns: list[tuple[str, int]], path: Path, notes: Notes
) -> list[Person]:
    people: dict[str, Person] = {}
    for row in rows:
        person = read_person((kind, row.cells[at]) for kind, at in columns if at < len(row.cells))
        if number := re.search(r"\d+$", person.ids.get("moodle_participant", "")):
            person.ids["moodle_participant"] = number[0]
        if "@" in person.ids.get("login", ""):
            person.ids.setdefault("email", person.ids["login"])
        student = stable_id(person)
        if not student or name_key(person.name) in _NOT_STUDENTS:
            notes.add("Rows of the roster that name no student", f"line {row.line}")
        elif people.setdefault(student, person) != person:
            raise FileError(path, f"two different students have the id {quoted(student)}", row.line)
    return list(people.values())
