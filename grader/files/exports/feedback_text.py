"""What a student is told of their marks, in plain sentences."""

from grader.files.exports.cells import mark_text
from grader.marking.results import PartResult, StudentResult
from grader.syntax.prose import set_prose

PROVISIONAL = "This mark is provisional until an instructor has looked at the answer."
DECIDED = "An instructor set this mark."


def score_text(result: PartResult | StudentResult) -> str:
    return f"{mark_text(result.score, 2)} of {mark_text(result.out_of, 2)}"


def reason(result: PartResult) -> str:
    """May hold `$..$` maths. Once a person has decided, the marker's words give way to theirs."""
    if result.decision is None:
        return f"{result.verdict.message} {PROVISIONAL * result.provisional}".strip()
    if result.decision or result.score >= result.out_of:
        return result.decision or DECIDED
    return f"{DECIDED} The automatic marker had said: {result.verdict.message}"


def feedback_lines(student: StudentResult) -> list[str]:
    return [
        f"{name}: {score_text(result)}. {set_prose(reason(result))}".strip()
        for name, result in student.parts.items()
    ]
