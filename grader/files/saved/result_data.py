"""One answer's result, to and from saved JSON."""

from dataclasses import asdict
from typing import Any

from grader.checks.verdict import (
    Counterexample,
    Evidence,
    Finding,
    Reason,
    Status,
    Step,
    StepMark,
    Verdict,
)
from grader.files.saved.document import Entry
from grader.marking.description import without_empty
from grader.marking.results import CriterionResult, PartResult


def result_data(result: PartResult) -> dict[str, Any]:
    verdict = result.verdict
    point, fault = verdict.counterexample, verdict.fault
    always = {
        "answer": result.answer,
        "status": verdict.status,
        "score": result.score,
        "out_of": result.out_of,
    }
    return always | without_empty(
        {
            "read_as": verdict.read_as,
            "summary": verdict.summary,
            "reasons": [{"finding": each.finding, "text": each.text} for each in verdict.reasons],
            "evidence": verdict.evidence,
            "counterexample": point
            and {"at": dict(point.at), "answer": point.answer, "expected": point.expected},
            "first_slip": verdict.first_slip,
            "steps": [asdict(step) for step in verdict.steps],
            "fault": fault and {"start": fault[0], "end": fault[1]},
            "criteria": [asdict(criterion) for criterion in result.criteria],
        }
    )


def read_result(entry: Entry) -> PartResult:
    criteria = tuple(
        CriterionResult(
            each.text("name"),
            each.number("score"),
            each.number("out_of"),
            each.flag("met"),
            each.text("note", ""),
        )
        for each in entry.entries("criteria")
    )
    return PartResult(
        entry.text("answer"),
        _verdict(entry),
        entry.number("score"),
        entry.number("out_of"),
        criteria,
    )


def _verdict(entry: Entry) -> Verdict:
    point, fault = entry.entry("counterexample"), entry.entry("fault")
    return Verdict(
        status=entry.word("status", Status),
        summary=entry.text("summary", ""),
        reasons=tuple(
            Reason(each.word("finding", Finding), each.text("text"))
            for each in entry.entries("reasons")
        ),
        read_as=entry.optional_text("read_as"),
        evidence=entry.word("evidence", Evidence) if "evidence" in entry else None,
        counterexample=_counterexample(point) if point.data else None,
        first_slip=entry.whole("first_slip") if "first_slip" in entry else None,
        steps=tuple(map(_step, entry.entries("steps"))),
        fault=(fault.whole("start"), fault.whole("end")) if fault.data else None,
    )


def _counterexample(entry: Entry) -> Counterexample:
    at = tuple(entry.texts("at").items())
    return Counterexample(at, entry.text("answer"), entry.text("expected"))


def _step(entry: Entry) -> Step:
    return Step(
        entry.whole("line"),
        entry.text("text"),
        entry.word("mark", StepMark),
        entry.optional_text("read_as"),
        entry.text("note", ""),
    )
