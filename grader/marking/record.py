"""A marked class: all that review, report and export need, with or without the problem files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.marking.description import fingerprint
from grader.marking.problem import Assignment, Part
from grader.marking.results import StudentResult
from grader.marking.submission import Submission


@dataclass(frozen=True)
class Record:
    """Holds the marker's own scores. Decisions are kept apart and laid over them."""

    assignment: Assignment
    students: Sequence[StudentResult]
    #: By student, what was handed in, where the results do not tell it all.
    attempts: Mapping[str, Sequence[Submission]] = field(default_factory=dict)
    absent: Sequence[Submission] = ()
    #: The assignment and rubric to load in order to mark again: paths or bundled names.
    source: str = ""
    rubric: str | None = None

    @cached_property
    def _papers(self) -> dict[str, dict[str, Part]]:
        return {}

    @cached_property
    def _fingerprints(self) -> dict[int, str]:
        return {}

    @cached_property
    def by_id(self) -> dict[str, StudentResult]:
        return {student.id: student for student in self.students}

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.name: part for part in self.assignment.parts}

    def part_of(self, student: str, name: str) -> Part:
        """With this student's own values, if the part has any."""
        if student not in self._papers:
            own = self.assignment.for_student(student)
            is_common = own is self.assignment
            self._papers[student] = self.parts if is_common else {p.name: p for p in own.parts}
        return self._papers[student][name]

    def fingerprint_of(self, student: str, name: str) -> str:
        part = self.part_of(student, name)
        if id(part) not in self._fingerprints:
            self._fingerprints[id(part)] = fingerprint(part)
        return self._fingerprints[id(part)]

    def damage(self, student: str, name: str, answer: str) -> str | None:
        """Why this answer of the student's could not be taken as typed, if it could not."""
        for attempt in self.attempts.get(student, ()):
            if name in attempt.damaged and attempt.answers.get(name, "") == answer:
                return attempt.damaged[name]
        return None

    def submissions(self) -> list[Submission]:
        """What to mark again."""
        return [
            attempt
            for student in self.students
            for attempt in self.attempts.get(student.id) or [_as_handed_in(student)]
        ]


def _as_handed_in(student: StudentResult) -> Submission:
    answers = {name: part.answer for name, part in student.parts.items()}
    return Submission(student.id, answers, student.name, student.identities)
