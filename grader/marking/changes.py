"""Whose marks moved between two markings, and why."""

from dataclasses import dataclass

from grader.marking.decisions import Ledger
from grader.marking.description import part_keys
from grader.marking.problem import Problem
from grader.marking.record import Record
from grader.marking.results import PartResult, StudentResult


@dataclass(frozen=True, slots=True)
class PartChange:
    part: str
    #: None where the part did not exist.
    before: PartResult | None
    after: PartResult | None
    why: str


@dataclass(frozen=True, slots=True)
class Move:
    before: StudentResult
    after: StudentResult
    parts: tuple[PartChange, ...]


@dataclass(frozen=True)
class Changes:
    moves: list[Move]
    added: list[StudentResult]
    removed: list[StudentResult]


def changes_between(old: Ledger, new: Ledger) -> Changes:
    moves, added = [], []
    causes = _Causes(old.record, new.record)
    for after in new.students():
        if after.id not in old.record.by_id:
            added.append(after)
            continue
        before = old.settle(old.record.by_id[after.id])
        parts = tuple(
            PartChange(name, was, now, causes.of(after.id, name))
            for name in {**after.parts, **before.parts}
            if _outcome(was := before.parts.get(name)) != _outcome(now := after.parts.get(name))
        )
        if parts:
            moves.append(Move(before, after, parts))
    removed = [each for each in old.students() if each.id not in new.record.by_id]
    return Changes(moves, added, removed)


def edited_keys(old: Record, new: Record, student: str, part: str) -> list[str]:
    was, now = part_keys(old.part_of(student, part)), part_keys(new.part_of(student, part))
    return [key for key in {**now, **was} if was.get(key) != now.get(key)]


def _outcome(result: PartResult | None) -> tuple[float, float, bool] | None:
    return None if result is None else (result.score, result.out_of, result.provisional)


class _Causes:
    def __init__(self, old: Record, new: Record) -> None:
        self._old, self._new = old, new
        self._edits: dict[tuple[str, str], str] = {}

    def of(self, student: str, part: str) -> str:
        if part not in self._old.parts:
            return "the part is new"
        if part not in self._new.parts:
            return "the part was removed"
        if self._answer_changed(student, part):
            return "the answer changed"
        if edit := self._edit(student, part):
            return edit
        was, now = _problem_with(self._old, part), _problem_with(self._new, part)
        if was.rubric.credit != now.rubric.credit:
            return "the rubric changed"
        if self._new.parts[part].follows:
            others = (each.name for each in now.parts if each.name in self._old.parts)
            if any(self._answer_changed(student, x) or self._edit(student, x) for x in others):
                return "a part that it follows from changed"
        return "the same answer is now judged differently"

    def _answer_changed(self, student: str, part: str) -> bool:
        was, now = self._old.by_id[student], self._new.by_id[student]
        return was.parts[part].answer != now.parts[part].answer

    def _edit(self, student: str, part: str) -> str:
        pair = self._old.fingerprint_of(student, part), self._new.fingerprint_of(student, part)
        if pair not in self._edits:
            keys = edited_keys(self._old, self._new, student, part)
            named = ", ".join(f'"{key}"' for key in keys)
            self._edits[pair] = f"the part's {named} changed" if keys else ""
        return self._edits[pair]


def _problem_with(record: Record, part: str) -> Problem:
    problems = record.assignment.problems
    return next(each for each in problems if any(own.name == part for own in each.parts))
