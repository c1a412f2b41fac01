"""Joins records into students, and gives each student one id."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from grader.files.classes.notes import Notes
from grader.files.classes.people import folded, name_key
from grader.files.classes.responses import Person, Record
from grader.files.classes.roster import TRUSTED, Roster, stable_id


@dataclass(slots=True)
class Student:
    id: str
    person: Person
    records: list[Record]


def gather(records: list[Record], roster: Roster | None, notes: Notes) -> list[Student]:
    """In the order in which they first appear."""
    listed: dict[int, Person | None] = {}
    groups: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for record in records:
        person = record.person
        # The rows of a long table share one Person.
        if id(person) not in listed:
            listed[id(person)] = roster.find(person, notes) if roster else None
        entry = listed[id(person)]
        groups[("roster", stable_id(entry)) if entry else _key(record)].append(record)
    _join_partial(groups)
    students = []
    for (kind, key), group in groups.items():
        entry = listed[id(group[0].person)]
        person = _merged(group, entry, notes)
        student = Student(key if entry else stable_id(person), person, group)
        if not student.id:
            student.id = group[0].place.replace(" ", "-")
            notes.add("No student is named, so the row is marked under its number", student.id)
        elif kind == "name" and len({record.place for record in group}) > 1:
            notes.add("Rows with one name and no id were taken for one student", student.id)
        if roster and not entry:
            notes.add("Not on the roster, but marked", student.id)
        students.append(student)
    _separate(students, list(groups), notes)
    return students


def _key(record: Record) -> tuple[str, str]:
    person = record.person
    for kind in TRUSTED:
        if kind in person.ids:
            return kind, person.ids[kind] if kind == "student" else folded(person.ids[kind])
    return ("name", name_key(person.name)) if person.name else ("place", record.place)


def _join_partial(groups: dict[tuple[str, str], list[Record]]) -> None:
    """A row that lacks its email, as Moodle's further tries do, joins the one student it fits."""
    weak = [key for key in groups if key[0] in ("name", "sis_id", "login")]
    if not weak or len({kind for kind, _ in groups}) == 1:
        return
    owners = defaultdict(set)
    for key, group in groups.items():
        for record in group:
            clues = [(kind, folded(value)) for kind, value in record.person.ids.items()]
            for clue in (*clues, ("name", name_key(record.person.name))):
                if clue[0] != key[0]:
                    owners[clue].add(key)
    for key in weak:
        if len(owners[key]) == 1 and (owner := owners[key].pop()) in groups:
            groups[owner] += groups.pop(key)


def _merged(group: list[Record], entry: Person | None, notes: Notes) -> Person:
    people = list({id(record.person): record.person for record in group}.values())
    if len(people) == 1 and entry is None:
        return people[0]
    ids: dict[str, str] = {}
    for person in people if entry is None else (*people, entry):
        ids |= person.ids
    names = [person.name for person in (*people, entry) if person and person.name]
    merged = Person(names[0] if names else "", ids)
    if len({name_key(person.name) for person in people if person.name}) > 1:
        notes.add("Taken for one student, though the rows bear different names", stable_id(merged))
    return merged


def _separate(students: list[Student], keys: list[tuple[str, str]], notes: Notes) -> None:
    """Two people who typed one id must not share a mark: each goes by a surer id instead."""
    counts = Counter(student.id for student in students)
    for student, (kind, key) in zip(students, keys, strict=True):
        if counts[student.id] > 1 and kind != "roster":
            shared, surer = student.id, student.person.ids.get(kind, key)
            student.id = surer if not counts[surer] else f"{shared} ({student.records[0].place})"
            counts[student.id] += 1
            ids = student.person.ids
            student.person = Person(
                student.person.name, {k: v for k, v in ids.items() if v != shared}
            )
            notes.add(f"More than one student gave the id {shared}, so they go by", student.id)
    alike = Counter(student.id.casefold() for student in students)
    for student in students:
        if alike[student.id.casefold()] > 1:
            notes.add("Ids that differ only in case were kept as different students", student.id)
