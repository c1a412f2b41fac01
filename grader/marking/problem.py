"""Assignments, problems and parts, as marking sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from grader.checks.comparison import Comparison
from grader.checks.keys import suggestion
from grader.marking.values import Draw, Value, draw_for, fill


class PartNameError(ValueError):
    """A name that fits no part of the assignment, or several."""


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
    status: str | None = None
    finding: str | None = None
    #: Answers to earlier parts, as (part id, answer).
    given: tuple[tuple[str, str], ...] = ()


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
    #: Prose shown with the solutions.
    solution: str | None = None
    #: A sealed pack may keep this part's equation and conditions.
    reveal_equation: bool = False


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
    #: The numbers drawn for each student. The fields above then hold one sample draw.
    values: tuple[Value, ...] = ()
    #: This problem with `{{name}}` still in place, when it has values.
    template: "Problem | None" = field(default=None, compare=False, repr=False)
    _drawn: "dict[Draw, Problem]" = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    def for_student(self, student: str) -> "Problem":
        return self.with_draw(draw_for(self.id, self.values, student)) if self.values else self

    def with_draw(self, draw: Draw) -> "Problem":
        template = self.template or self
        if draw not in template._drawn:
            template._drawn[draw] = replace(
                template,
                title=fill(template.title, draw, maths=False),
                statement=fill(template.statement, draw, maths=False),
                parts=fill(template.parts, draw),
                template=template,
            )
        return template._drawn[draw]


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

    @property
    def has_values(self) -> bool:
        return any(problem.values for problem in self.problems)

    def for_student(self, student: str) -> "Assignment":
        """With this student's numbers in place; itself when nothing is drawn per student."""
        if not self.has_values:
            return self
        return replace(self, problems=tuple(each.for_student(student) for each in self.problems))

    def part_named(self, name: str) -> Part:
        """By `problem.part`, or by the part's id where that is unique."""
        parts = self.parts
        found = [part for part in parts if part.name == name]
        found = found or [part for part in parts if part.id == name]
        if len(found) > 1:
            names = " or ".join(part.name for part in found)
            raise PartNameError(f'several problems have a part "{name}". Write {names}.')
        if not found:
            short = len(self.problems) == 1 and "." not in name
            names_known = [part.id if short else part.name for part in parts]
            raise PartNameError(f'there is no part "{name}". {suggestion(name, names_known)}')
        return found[0]
