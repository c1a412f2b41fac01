"""Which of a part's criteria an answer meets."""

from dataclasses import dataclass, field

from grader.checks.judge import judge
from grader.checks.verdict import Finding, Status
from grader.marking.problem import Criterion, Part, Rubric
from grader.marking.results import CriterionResult

_NEEDS_EQUATION = "A condition earns marks only in an answer that also solves the equation."
_UNDECIDED = "A criterion could not be decided, so a person must look at this answer."


@dataclass
class Assessment:
    results: tuple[CriterionResult, ...] = ()
    #: Some criterion is met only by a step carried from a slip.
    carried: bool = False
    undecided: bool = False
    #: Sentences for the part's message, each once.
    remarks: dict[str, None] = field(default_factory=dict)


def assess_criteria(part: Part, rubric: Rubric, answer: str) -> Assessment:
    assessment = Assessment()
    for criterion in part.criteria:
        if criterion.reaches is None:
            share, note = _compared(criterion, answer, assessment)
        else:
            share, note = _reached(criterion, criterion.reaches, answer, rubric, assessment)
        score = round(criterion.marks * (share or 0.0), 10)
        result = CriterionResult(criterion.name, score, criterion.marks, share is not None, note)
        assessment.results += (result,)
    return assessment


def _compared(criterion: Criterion, answer: str, found: Assessment) -> tuple[float | None, str]:
    verdict = judge(criterion.comparison, answer)
    if verdict.status is Status.CORRECT:
        return 1.0, ""
    if verdict.status is Status.REVIEW:
        found.undecided = True
        found.remarks[verdict.message if verdict.reasons else _UNDECIDED] = None
        return None, "could not be decided"
    if criterion.comparison.conditions and Finding.EQUATION_FAILS in verdict.findings:
        found.remarks[_NEEDS_EQUATION] = None
        return None, "needs the equation solved"
    return None, ""


def _reached(
    criterion: Criterion, line: str, page: str, rubric: Rubric, found: Assessment
) -> tuple[float | None, str]:
    from grader.checks.working.reach import reached

    outcome = reached(criterion.comparison, page, line)
    if outcome == "met":
        return 1.0, ""
    if outcome == "carried":
        found.carried = True
        return rubric.credit.get(Finding.FOLLOW_THROUGH, 0.0), "follow-through from the slip"
    return None, "no sound step shows this"
