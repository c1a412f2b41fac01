"""Verdicts from outcomes, and the sentences that several checks share."""

from collections.abc import Iterable
from dataclasses import replace

from grader.algebra.outcome import Outcome
from grader.checks.verdict import Evidence, Finding, Reason, Status, Verdict
from grader.syntax.tree import Node
from grader.syntax.unicode import symbol_to_unicode, to_unicode

UNDECIDED = Verdict(Status.REVIEW, "This answer could not be decided, so a person must mark it.")
TOO_MUCH = Verdict(Status.REVIEW, "This answer is too much work to check: a person must mark it.")
NARROWER = Reason(Finding.NARROWER_DOMAIN, "It is undefined for some values that are allowed.")
_LONGEST_QUOTE = 120


def correct(outcome: Outcome) -> Verdict:
    return Verdict(
        Status.CORRECT,
        reasons=(NARROWER,) * outcome.narrower,
        evidence=Evidence.PROVED if outcome.proved else Evidence.NUMERIC,
    )


def incorrect(summary: str = "", *reasons: Reason) -> Verdict:
    return Verdict(Status.INCORRECT, summary, reasons, evidence=Evidence.NUMERIC)


def with_remarks(verdict: Verdict, remarks: Iterable[str]) -> Verdict:
    """Says what stood beside the answer and was not marked."""
    texts = ", ".join(f'"{" ".join(text.split())[:_LONGEST_QUOTE]}"' for text in remarks)
    summary = f"{verdict.summary} Not marked: {texts}.".strip()
    return replace(verdict, summary=summary) if texts else verdict


def quoted(node: Node) -> str:
    text = to_unicode(node)
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1] + "…"


def listed(names: Iterable[str]) -> str:
    """`q, R and h`."""
    *first, last = map(symbol_to_unicode, sorted(names))
    return f"{', '.join(first)} and {last}" if first else last
