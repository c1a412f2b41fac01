"""Scores, with their reasons."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.checks.verdict import Status, Verdict


@dataclass(frozen=True, slots=True)
class CriterionResult:
    name: str
    score: float
    out_of: float
    met: bool
    note: str = ""


@dataclass(frozen=True, slots=True)
class PartResult:
    answer: str
    verdict: Verdict
    score: float
    out_of: float
    criteria: tuple[CriterionResult, ...] = ()
    #: The instructor's comment, perhaps empty, once a decision has set the score.
    decision: str | None = None

    @property
    def status(self) -> Status:
        return self.verdict.status

    @property
    def provisional(self) -> bool:
        return self.decision is None and self.status in (Status.REVIEW, Status.INVALID)


@dataclass(frozen=True, slots=True)
class StudentResult:
    id: str
    name: str
    #: By full part name, in the assignment's order.
    parts: Mapping[str, PartResult]
    identities: Mapping[str, str] = field(default_factory=dict)

    @property
    def score(self) -> float:
        return round(sum(part.score for part in self.parts.values()), 10)

    @property
    def out_of(self) -> float:
        return round(sum(part.out_of for part in self.parts.values()), 10)

    @property
    def provisional(self) -> bool:
        return any(part.provisional for part in self.parts.values())
