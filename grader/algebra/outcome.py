"""What a comparison of two trees comes to."""

from dataclasses import dataclass
from enum import Enum

from grader.algebra.point import Point


class Result(Enum):
    EQUAL = 1
    DIFFERENT = 2
    UNDECIDED = 3


@dataclass(frozen=True, slots=True)
class Outcome:
    result: Result
    proved: bool = False
    #: A point at which they differ.
    point: Point | None = None
    #: Equal, but the answer is undefined on part of the reference's domain.
    narrower: bool = False
    #: A sentence for the student, where there is more to say than "not equal".
    note: str = ""

    @property
    def equal(self) -> bool:
        return self.result is Result.EQUAL

    @property
    def different(self) -> bool:
        return self.result is Result.DIFFERENT


PROVED = Outcome(Result.EQUAL, proved=True)
UNDECIDED = Outcome(Result.UNDECIDED)


def different(note: str = "") -> Outcome:
    return Outcome(Result.DIFFERENT, note=note)


def all_equal(outcomes: list[Outcome]) -> Outcome:
    """The outcome for a whole whose parts came out so."""
    for result in (Result.DIFFERENT, Result.UNDECIDED):
        for outcome in outcomes:
            if outcome.result is result:
                return outcome
    proved = all(outcome.proved for outcome in outcomes)
    return Outcome(Result.EQUAL, proved, narrower=any(outcome.narrower for outcome in outcomes))
