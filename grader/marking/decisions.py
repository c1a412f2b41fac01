"""What an instructor has settled, and how it is laid over the marker's scores."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from grader.marking.record import Record
from grader.marking.results import PartResult, StudentResult
from grader.marking.submission import is_lost

VOID_COMMENT = "This part does not count."


class Scope(StrEnum):
    STUDENT = "student"
    #: Also covers whoever hands in one of the same answers later.
    GROUP = "group"
    VOID = "void"


@dataclass(frozen=True, slots=True)
class Seen:
    """What the instructor had in front of them: the answer, the part, and the marker's score."""

    answer: str
    fingerprint: str
    marked: float


@dataclass(frozen=True)
class Decision:
    number: int
    scope: Scope
    part: str
    score: float = 0
    out_of: float = 0
    comment: str = ""
    students: Mapping[str, Seen] = field(default_factory=dict)


class Doubt(StrEnum):
    ANSWER = "answer-changed"
    PART = "part-changed"
    SCORE = "score-changed"
    PART_GONE = "part-gone"
    STUDENT_GONE = "student-gone"

    @property
    def still_applies(self) -> bool:
        return self in (Doubt.PART, Doubt.SCORE)


@dataclass(frozen=True)
class Flag:
    """A decision that was made on something that has changed since."""

    decision: Decision
    doubt: Doubt
    students: tuple[str, ...]


class Ledger:
    """The decisions on one record. Of those that cover an answer, the latest holds."""

    def __init__(self, record: Record, decisions: Sequence[Decision]) -> None:
        self.record = record
        self.decisions = tuple(decisions)
        self.voids = {each.part: each for each in decisions if each.scope is Scope.VOID}
        self._latest: dict[tuple[str, str], Decision] = {}
        self._named: dict[tuple[str, str, str], Decision] = {}
        self._alike: dict[Hashable, Decision] = {}
        for decision in decisions:
            for student, seen in decision.students.items():
                self._latest[decision.part, student] = decision
                self._named[decision.part, student, seen.answer] = decision
                is_group = decision.scope is Scope.GROUP
                if is_group and (likeness := self._likeness(student, decision.part, seen)):
                    self._alike[likeness] = decision
        self._decided_parts = {decision.part for decision in decisions}

    def students(self) -> list[StudentResult]:
        return [self.settle(student) for student in self.record.students]

    def settle(self, student: StudentResult) -> StudentResult:
        if not self.decisions:
            return student
        parts = {
            name: _settled(result, self.covering(student, name))
            for name, result in student.parts.items()
        }
        return replace(student, parts=parts)

    def covering(self, student: StudentResult, part: str) -> Decision | None:
        if part not in self._decided_parts:
            return None
        return (
            self.voids.get(part)
            or self._named.get((part, student.id, student.parts[part].answer))
            or self._alike.get(self._likeness(student.id, part, self._seen(student, part)))
        )

    def flags(self) -> list[Flag]:
        flags = []
        for decision in self.decisions:
            if decision.part not in self.record.parts:
                flags.append(Flag(decision, Doubt.PART_GONE, tuple(decision.students)))
                continue
            doubts = {student: self._doubt(decision, student) for student in decision.students}
            for doubt in Doubt:
                if students := tuple(each for each in doubts if doubts[each] is doubt):
                    flags.append(Flag(decision, doubt, students))
        return flags

    def decide(
        self, part: str, students: Iterable[str], score: float, comment: str, scope: Scope
    ) -> "Ledger":
        seen = {student: self._seen(self.record.by_id[student], part) for student in students}
        out_of = self.record.parts[part].marks
        return self._with(Decision(self._next_number(), scope, part, score, out_of, comment, seen))

    def void(self, part: str, comment: str) -> "Ledger":
        return self._with(Decision(self._next_number(), Scope.VOID, part, comment=comment))

    def undo(self, number: int) -> "Ledger":
        return Ledger(self.record, [each for each in self.decisions if each.number != number])

    def confirm(self, number: int) -> "Ledger":
        """Accepts a decision for the part as it now is, and lets go of answers that changed."""
        decisions = [
            self._confirmed(each) if each.number == number else each for each in self.decisions
        ]
        left = [each for each in decisions if each.students or each.scope is Scope.VOID]
        return Ledger(self.record, left)

    def carried_to(self, record: Record, part: str) -> "Ledger":
        """For a part that review has just added to: flags only decisions that this bears on."""
        after = Ledger(record, self.decisions)

        def carried(student: str, seen: Seen) -> Seen:
            if student not in record.by_id or student not in self.record.by_id:
                return seen
            was = self._seen(self.record.by_id[student], part)
            now = after._seen(record.by_id[student], part)
            return now if seen == was == replace(now, fingerprint=was.fingerprint) else seen

        decisions = [
            replace(each, students={who: carried(who, seen) for who, seen in each.students.items()})
            if each.part == part
            else each
            for each in self.decisions
        ]
        return Ledger(record, decisions)

    def _confirmed(self, decision: Decision) -> Decision:
        if decision.part not in self.record.parts:
            return decision
        present = (self.record.by_id[who] for who in decision.students if who in self.record.by_id)
        seen = {
            student.id: self._seen(student, decision.part)
            for student in present
            if student.parts[decision.part].answer == decision.students[student.id].answer
        }
        return replace(decision, students=seen)

    def _doubt(self, decision: Decision, who: str) -> Doubt | None:
        if decision.part in self.voids:
            return None
        student = self.record.by_id.get(who)
        is_latest = self._latest[decision.part, who] is decision
        if student is None:
            return Doubt.STUDENT_GONE if is_latest else None
        then, now = decision.students[who], self._seen(student, decision.part)
        if then.answer != now.answer:
            return Doubt.ANSWER if is_latest else None
        if self.covering(student, decision.part) is not decision:
            return None
        if then.fingerprint != now.fingerprint:
            return Doubt.PART
        return Doubt.SCORE if then.marked != now.marked else None

    def _seen(self, student: StudentResult, part: str) -> Seen:
        result = student.parts[part]
        return Seen(result.answer, self.record.fingerprint_of(student.id, part), result.score)

    def _likeness(self, student: str, part: str, seen: Seen) -> Hashable:
        """What another's answer must share to be the same one. None if no other can be."""
        is_damaged = self.record.damage(student, part, seen.answer) is not None
        if not seen.answer.strip() or (is_damaged and is_lost(seen.answer)):
            return None
        return part, seen, is_damaged

    def _next_number(self) -> int:
        return max((decision.number for decision in self.decisions), default=0) + 1

    def _with(self, decision: Decision) -> "Ledger":
        return Ledger(self.record, [*self.decisions, decision])


def _settled(result: PartResult, decision: Decision | None) -> PartResult:
    if decision is None:
        return result
    if decision.scope is Scope.VOID:
        comment = f"{VOID_COMMENT} {decision.comment}".strip()
        return replace(result, score=0, out_of=0, criteria=(), decision=comment)
    # A part that is now worth more or less keeps the share that was given.
    share = decision.score / decision.out_of if decision.out_of else 0
    score = round(share * result.out_of, 10)
    criteria = result.criteria if score == result.score else ()
    return replace(result, score=score, criteria=criteria, decision=decision.comment)
