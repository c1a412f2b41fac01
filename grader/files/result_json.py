"""Verdicts and scores as the JSON that commands print."""

from typing import Any

from grader.checks.verdict import Counterexample, Verdict
from grader.marking.results import PartResult, StudentResult


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    """For whoever holds the reference: the counterexample tells of it."""
    data = {
        "status": verdict.status.value,
        "findings": verdict.findings,
        "message": verdict.message,
        "read_as": verdict.read_as,
        "evidence": verdict.evidence and verdict.evidence.value,
        "counterexample": verdict.counterexample and _counterexample_json(verdict.counterexample),
        "first_slip": verdict.first_slip,
    }
    return data | _steps_json(verdict)


def student_json(result: StudentResult) -> dict[str, Any]:
    """Fit to give to the student: nothing in it tells of a reference."""
    return {
        "id": result.id,
        "name": result.name,
        "score": result.score,
        "out_of": result.out_of,
        "provisional": result.provisional,
        "parts": {name: part_json(part) for name, part in result.parts.items()},
    }


def part_json(part: PartResult) -> dict[str, Any]:
    data: dict[str, Any] = {
        "status": part.status.value,
        "findings": part.verdict.findings,
        "score": part.score,
        "out_of": part.out_of,
        "answer": part.answer,
        "read_as": part.verdict.read_as,
        "message": part.verdict.message,
        "first_slip": part.verdict.first_slip,
    }
    if part.criteria:
        data["criteria"] = [
            {"name": c.name, "met": c.met, "score": c.score, "out_of": c.out_of, "note": c.note}
            for c in part.criteria
        ]
    if part.decision is not None:
        data["decision"] = part.decision
    return data | _steps_json(part.verdict)


def _counterexample_json(example: Counterexample) -> dict[str, Any]:
    return {"at": dict(example.at), "answer": example.answer, "expected": example.expected}


def _steps_json(verdict: Verdict) -> dict[str, Any]:
    steps = [
        {"line": s.line, "text": s.text, "mark": s.mark.value, "read_as": s.read_as, "note": s.note}
        for s in verdict.steps
    ]
    return {"steps": steps} if steps else {}
