"""How a class did, and how well each part told its students apart."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, islice

from grader.checks.verdict import Finding, Status
from grader.marking.decisions import Ledger
from grader.marking.groups import WRONG, Group, group_answers
from grader.marking.record import Record
from grader.marking.results import StudentResult

MAX_BINS = 10
COMMON_ANSWERS_A_PART = 3
#: A wrong answer casts doubt on the key when at least this many agree on it, and they are
#: this share of those who answered, or half that share and more than those marked correct.
AGREEING_STUDENTS = 3
AGREEING_SHARE = 0.3
#: That nobody is right says little about the key until this many have answered.
ANSWERS_WITHOUT_SUCCESS = 5


@dataclass(frozen=True)
class Bin:
    """Totals from `low` up to but not including `high`; the last bin includes it."""

    low: float
    high: float
    count: int


@dataclass(frozen=True)
class Totals:
    mean: float
    median: float
    deviation: float
    lowest: float
    highest: float
    out_of: float


@dataclass(frozen=True)
class PartStatistics:
    part: str
    out_of: float
    #: The mean share of the marks that was earned: high is easy. None for a void part.
    difficulty: float | None
    #: The correlation with the total of the other parts. None when either does not vary.
    discrimination: float | None
    statuses: Counter[Status]

    @property
    def answered(self) -> int:
        return self.statuses.total() - self.statuses[Status.BLANK]


@dataclass(frozen=True)
class KeyWarning:
    part: PartStatistics
    #: The answer that many agree on. None when the sign is that nobody is right.
    group: Group | None


@dataclass(frozen=True)
class Report:
    students: Sequence[StudentResult]
    histogram: list[Bin]
    parts: list[PartStatistics]
    #: Each part's largest groups of wrong answers that lost marks.
    common: list[Group]
    warnings: list[KeyWarning]


def class_report(ledger: Ledger) -> Report:
    students = ledger.students()
    parts = part_statistics(students)
    wrong = group_answers(ledger.record, WRONG, [each.part for each in parts if each.out_of])
    costly = (group for group in wrong if group.result.score < group.result.out_of)
    common = [
        group
        for _, of_part in groupby(costly, key=lambda group: group.part)
        for group in islice(of_part, COMMON_ANSWERS_A_PART)
    ]
    return Report(
        students, histogram(students), parts, common, key_warnings(ledger.record, parts, wrong)
    )


def totals(students: Sequence[StudentResult]) -> Totals:
    scores = [student.score for student in students] or [0]
    out_of = max((student.out_of for student in students), default=0)
    mean, median = statistics.fmean(scores), statistics.median(scores)
    return Totals(mean, median, statistics.pstdev(scores), min(scores), max(scores), out_of)


def histogram(students: Sequence[StudentResult]) -> list[Bin]:
    out_of = max((student.out_of for student in students), default=0)
    if out_of <= 0:
        return []
    decade = 10.0 ** math.floor(math.log10(out_of / MAX_BINS))
    width = next(decade * n for n in (1, 2, 5, 10) if round(out_of / decade / n, 9) <= MAX_BINS)
    bins = math.ceil(round(out_of / width, 9))
    counts = Counter(min(int(round(each.score / width, 9)), bins - 1) for each in students)
    return [
        Bin(round(n * width, 10), min(round((n + 1) * width, 10), out_of), counts[n])
        for n in range(bins)
    ]


def part_statistics(students: Sequence[StudentResult]) -> list[PartStatistics]:
    scores = [student.score for student in students]
    return [_of_part(name, students, scores) for name in (students[0].parts if students else ())]


def key_warnings(
    record: Record, parts: Sequence[PartStatistics], wrong: Sequence[Group]
) -> list[KeyWarning]:
    warnings = []
    for part in parts:
        if not part.out_of:
            continue
        is_choice = record.parts[part.part].comparison.check == "choice"
        own = (group for group in wrong if group.part == part.part)
        agreed = [group for group in own if _casts_doubt(group, part, is_choice)]
        warnings += [KeyWarning(part, group) for group in agreed]
        nobody_is_right = not part.statuses[Status.CORRECT]
        if not agreed and nobody_is_right and part.answered >= ANSWERS_WITHOUT_SUCCESS:
            warnings.append(KeyWarning(part, None))
    return warnings


def _casts_doubt(group: Group, part: PartStatistics, is_choice: bool) -> bool:
    size = len(group.answers)
    if size < AGREEING_STUDENTS or group.result.score >= group.result.out_of:
        return False
    if {Finding.KNOWN_MISTAKE, Finding.MISSING_UNIT}.intersection(group.result.verdict.findings):
        return False
    outnumbers = size > part.statuses[Status.CORRECT]
    if is_choice and not outnumbers:  # With few options, wrong answers agree by chance.
        return False
    return size / part.answered >= (AGREEING_SHARE / 2 if outnumbers else AGREEING_SHARE)


def _of_part(name: str, students: Sequence[StudentResult], sums: list[float]) -> PartStatistics:
    results = [student.parts[name] for student in students]
    scores = [result.score for result in results]
    rest = [round(total - score, 9) for total, score in zip(sums, scores, strict=True)]
    out_of = results[0].out_of
    varies = len(set(scores)) > 1 and len(set(rest)) > 1
    return PartStatistics(
        part=name,
        out_of=out_of,
        difficulty=statistics.fmean(scores) / out_of if out_of else None,
        discrimination=statistics.correlation(scores, rest) if varies else None,
        statuses=Counter(result.status for result in results),
    )
