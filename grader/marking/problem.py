"""Assignments, problems and parts, as marking sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.checks.comparison import Comparison


@dataclass(frozen=True)
class Rubric:
    """The share of a part's marks that each finding earns, and any rewording of its feedback."""

    credit: Mapping[str, float] = field(default_factory=dict)
    feedback: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Mistake:
    answer: str
    credit: float
    feedback: str


@dataclass(frozen=True)
class Criterion:
    name: str
    marks: float
    comparison: Comparison
    reaches: str | None = None


@dataclass(frozen=True)
class Example:
    answer: str
    score: float


@dataclass(frozen=True)
class Part:
    id: str
    #: `problem.part`
    name: str
    prompt: str
    marks: float
    comparison: Comparison
    follows: str | None = None
    mistakes: tuple[Mistake, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    hint: str | None = None
    examples: tuple[Example, ...] = ()


@dataclass(frozen=True)
class Problem:
    id: str
    title: str
    statement: str
    parts: tuple[Part, ...]
    #: The rubric in force: the problem's own, else the assignment's, else the default.
    rubric: Rubric
    #: The file it was read from.
    source: str = ""


@dataclass(frozen=True)
class Assignment:
    title: str
    problems: tuple[Problem, ...]

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(part for problem in self.problems for part in problem.parts)

    @property
    def out_of(self) -> float:
        return sum(part.marks for part in self.parts)
