"""Sorts the answers that lost marks into groups of equivalent ones, to be decided once."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field

from grader.checks.comparison import Comparison
from grader.checks.verdict import Status
from grader.marking.description import digest
from grader.marking.record import Record
from grader.marking.results import PartResult
from grader.marking.run import guarded_map
from grader.marking.submission import is_lost

DOUBTFUL = (Status.REVIEW, Status.INVALID)
WRONG = (Status.INCORRECT,)
#: Each round tries what is left against this many of the largest groups.
LEADERS_A_ROUND = 12
MAX_ROUNDS = 6
#: Keeps the work linear in a large class, where rare answers may then stay in separate groups.
COMPARISONS_A_PART = 3000


@dataclass(frozen=True)
class Group:
    #: Stays the same for as long as the results do, whatever is decided.
    id: str
    part: str
    #: The marker's result for the commonest spelling.
    result: PartResult
    #: Each student's answer as typed. The first is the one in `result`.
    answers: dict[str, str]

    @property
    def spellings(self) -> list[tuple[str, int]]:
        return Counter(self.answers.values()).most_common()


@dataclass(eq=False)
class _Pile:
    comparison: Comparison
    members: list[tuple[str, PartResult]] = field(default_factory=list)

    @property
    def result(self) -> PartResult:
        return self.members[0][1]

    @property
    def reading(self) -> str:
        return self.result.verdict.read_as or ""


#: Piles that may merge: of one part as set, with the same status and score.
_Shelf = list[_Pile]
#: A pile, and the piles that it may join.
_Trial = tuple[_Pile, list[_Pile]]


def group_id(part: str, student: str, answer: str) -> str:
    return digest([part, student, answer], 7)


def group_answers(
    record: Record, statuses: Collection[Status], parts: Iterable[str] | None = None
) -> list[Group]:
    """In the order of the parts, and largest first within each."""
    names = list(record.parts if parts is None else parts)
    shelves = {
        (name, status): _shelves(record, name, status) for name in names for status in statuses
    }
    _merge_equal(list(shelves.values()))
    groups = [
        _group(name, pile)
        for (name, _), of_part in shelves.items()
        for shelf in of_part
        for pile in shelf
        if pile.members
    ]
    order = {name: index for index, name in enumerate(names)}
    return sorted(
        groups, key=lambda each: (order[each.part], -len(each.answers), each.result.answer)
    )


def _group(part: str, pile: _Pile) -> Group:
    counts = Counter(result.answer for _, result in pile.members)
    members = sorted(pile.members, key=lambda each: (-counts[each[1].answer], each[0]))
    student, result = members[0]
    answers = {who: own.answer for who, own in members}
    return Group(group_id(part, student, result.answer), part, result, answers)


def _shelves(record: Record, part: str, status: Status) -> list[_Shelf]:
    shelves: dict[Hashable, dict[Hashable, _Pile]] = defaultdict(dict)
    for student in record.students:
        result = student.parts[part]
        if result.status is status:
            comparison = record.part_of(student.id, part).comparison
            shelf = shelves[record.fingerprint_of(student.id, part), result.score]
            damage = record.damage(student.id, part, result.answer)
            owner = student.id if damage and is_lost(result.answer) else None
            key = _spelling(comparison, result), damage, owner
            pile = shelf.setdefault(key, _Pile(comparison))
            pile.members.append((student.id, result))
    return [list(shelf.values()) for shelf in shelves.values()]


def _spelling(comparison: Comparison, result: PartResult) -> Hashable:
    if _is_comparable(comparison, result):
        return result.verdict.read_as
    return tuple(tuple(line.split()) for line in result.answer.strip().splitlines())


def _is_comparable(comparison: Comparison, result: PartResult) -> bool:
    # Two pages of working that end alike may have earned quite different marks on the way.
    is_read = result.verdict.read_as is not None and result.status is not Status.INVALID
    return is_read and comparison.check != "working"


def _merge_equal(parts: list[list[_Shelf]]) -> None:
    waiting = [[_candidates(shelf) for shelf in shelves] for shelves in parts]
    _run([trial for shelves in waiting for shelf in shelves for trial in _same_failure(shelf)])
    budgets = [COMPARISONS_A_PART] * len(parts)
    for _ in range(MAX_ROUNDS):
        trials: list[_Trial] = []
        for index, shelves in enumerate(waiting):
            for shelf in shelves:
                shelf[:] = _candidates(shelf)
                for place, pile in enumerate(shelf):
                    if place and budgets[index] > 0:
                        trials.append((pile, shelf[: min(place, LEADERS_A_ROUND)]))
                        budgets[index] -= len(trials[-1][1])
                del shelf[:LEADERS_A_ROUND]
        _run(trials)


def _candidates(shelf: _Shelf) -> _Shelf:
    piles = (
        each for each in shelf if each.members and _is_comparable(each.comparison, each.result)
    )
    return sorted(piles, key=lambda pile: (-len(pile.members), pile.result.answer))


def _same_failure(shelf: _Shelf) -> Iterable[_Trial]:
    """Answers that take the same value at the same point are nearly always equal."""
    first: dict[Hashable, _Pile] = {}
    for pile in shelf:
        failure = pile.result.verdict.counterexample
        if failure and (leader := first.setdefault(failure, pile)) is not pile:
            yield pile, [leader]


def _run(trials: list[_Trial]) -> None:
    if not trials:
        return
    items = [
        (pile.comparison, pile.result.answer, tuple(each.reading for each in leaders))
        for pile, leaders in trials
    ]
    for (pile, leaders), match in zip(trials, guarded_map(_first_equal, items, _none), strict=True):
        # Within a tolerance equality is not transitive, so only a pile that still stands is joined.
        if match is not None and leaders[match].members:
            leaders[match].members += pile.members
            pile.members = []


def _first_equal(item: tuple[Comparison, str, tuple[str, ...]]) -> int | None:
    from grader.checks.judge import equals

    comparison, answer, targets = item
    return next((n for n, target in enumerate(targets) if equals(comparison, target, answer)), None)


def _none(_item: object) -> None:
    return None
