"""Which of a student's attempts count."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime
from functools import cached_property

from grader.files.classes.notes import Notes
from grader.files.classes.responses import Record, Responses
from grader.files.classes.times import read_time

ATTEMPTS = ("latest", "first", "best")


class Attempts:
    def __init__(self, responses: Responses, rule: str, notes: Notes) -> None:
        self.responses = responses
        self.rule = rule
        self.notes = notes

    def counted(self, student: str, records: list[Record]) -> list[Record]:
        """One attempt; or all of them, oldest first, when the best is wanted."""
        finished = [record for record in records if record.finished]
        if not finished:
            self.notes.add("Marked, though the attempt was never submitted", student)
        elif len(finished) < len(records):
            self.notes.add("An unfinished attempt was passed over for a finished one", student)
        records = finished or records
        if len(records) == 1:
            return records
        if self.responses.long:
            attempts = self._from_answers(student, records)
        else:
            attempts = self._oldest_first(student, records)
        if len(attempts) > 1:
            self.notes.add(
                f"More than one attempt, of which the {self.rule} counts",
                f"{student} ({', '.join(attempt.place for attempt in attempts[:5])})",
            )
        return {"latest": attempts[-1:], "first": attempts[:1], "best": attempts}[self.rule]

    def _from_answers(self, student: str, records: list[Record]) -> list[Record]:
        """In a long table, an answer stands until the student gives another to the same part."""
        by_part = defaultdict(list)
        for record in records:
            for name in record.answers:
                by_part[name].append(record)
        history = {name: self._oldest_first(student, rows) for name, rows in by_part.items()}
        longest = max(history.values(), key=len, default=records[:1])
        attempts = []
        for turn, latest in enumerate(longest):
            given = {name: rows[min(turn, len(rows) - 1)] for name, rows in history.items()}
            answers = {name: row.answers[name] for name, row in given.items()}
            damaged = {name: row.damaged[name] for name, row in given.items() if row.damaged}
            attempts.append(replace(latest, answers=answers, damaged=damaged))
        return attempts

    def _oldest_first(self, student: str, records: list[Record]) -> list[Record]:
        if len(records) == 1:
            return records
        numbers = [record.attempt.removesuffix(".0") for record in records]
        if len(set(numbers)) == len(records) and all(
            n.isdecimal() and len(n) < 20 for n in numbers
        ):
            return sorted(records, key=lambda record: float(record.attempt))
        orders = [_by_time(records, day_first) for day_first in self._date_styles]
        readable = [order for order in orders if order is not None]
        if readable and all(order == readable[0] for order in readable):
            return readable[0]
        if any(record.time for record in records):
            fault = "could be day or month first" if readable else "cannot be read"
            self.notes.add(f"Attempts taken in the file's order, as their dates {fault}", student)
        return records

    @cached_property
    def _date_styles(self) -> list[bool]:
        """Whether the day comes first: one 25/10 settles it for the whole file."""
        dates = {record.time.partition(" ")[0] for record in self.responses.records}
        faults = {
            day_first: sum(read_time(date, day_first=day_first) is None for date in dates)
            for day_first in (True, False)
        }
        return [style for style, count in faults.items() if count == min(faults.values())]


def _by_time(records: list[Record], day_first: bool) -> list[Record] | None:
    timed: list[tuple[datetime, Record]] = []
    for record in records:
        time = read_time(record.time, day_first=day_first)
        if time is None:
            return None
        timed.append((time, record))
    return [record for _, record in sorted(timed, key=lambda pair: pair[0])]
