"""One self-contained feedback page a student. A page is made from that student's result alone."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.display import typeset
from grader.checks.verdict import Status, Step, StepMark
from grader.files.exports.cells import mark_text
from grader.files.exports.feedback_text import reason, score_text
from grader.files.exports.mathml import escaped, mathml, prose_html
from grader.marking.description import digest
from grader.marking.problem import Assignment, Part
from grader.marking.results import CriterionResult, PartResult, StudentResult
from grader.marking.worked_value import worked_value

GENERATOR = '<meta name="generator" content="grader-feedback 1">'
_HEAD = f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
{GENERATOR}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
"""
_STEPS = {
    StepMark.HOLDS: ("full", "✓ holds"),
    StepMark.SLIP: ("none", "✗ slip"),
    StepMark.CARRIED: ("some", "→ carried"),
    StepMark.UNCHECKED: ("void", "? not checked"),
}
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
MAX_STEM_BYTES = 100


def page_names(ids: Sequence[str]) -> dict[str, str]:
    """An id that is not already a file name of its own on every system gains a short digest."""
    stems = {each: _stem(each) for each in ids}
    uses = Counter(stem.casefold() for stem in stems.values())
    return {
        each: f"{stem}.html"
        if stem == each and uses[stem.casefold()] == 1
        else f"{stem}~{digest(each, 8)}.html"
        for each, stem in stems.items()
    }


def is_page(path: Path) -> bool:
    with open(path, "rb") as stream:
        return GENERATOR.encode() in stream.read(len(_HEAD))


def page(assignment: Assignment, student: StudentResult, *, references: bool) -> Iterator[str]:
    title = escaped(assignment.title)
    who = f"<bdi>{escaped(student.name)}</bdi> · " if student.name else ""
    yield f"{_HEAD}<title>{title}: {escaped(student.id)}</title>\n"
    yield f"<style>\n{_style()}</style>\n</head>\n"
    yield f"<body>\n<header>\n<h1>{prose_html(assignment.title)}</h1>\n"
    yield f'<p class="who">{who}<bdi>{escaped(student.id)}</bdi></p>\n'
    yield f'<p class="total">{score_text(student)}</p>\n'
    if student.provisional:
        yield '<p class="waiting">Provisional: an instructor has yet to look at part of this.</p>\n'
    yield "</header>\n<main>\n"
    for problem in assignment.problems:
        if problem.title != assignment.title:
            yield f"<h2>{prose_html(problem.title)}</h2>\n"
        for paragraph in filter(None, re.split(r"\n\s*\n", problem.statement.strip())):
            yield f"<p>{prose_html(paragraph)}</p>\n"
        for part in problem.parts:
            yield from _part(part, student.parts[part.name], references)
    yield "</main>\n</body>\n</html>\n"


def _stem(student: str) -> str:
    stem = re.sub(r"[^\w@.+-]|^[.-]|\.$", "_", student)
    stem = stem.encode()[:MAX_STEM_BYTES].decode(errors="ignore")
    return f"_{stem}" if _DEVICE.match(stem) or not stem else stem


@cache
def _style() -> str:
    return Path(__file__).with_name("page.css").read_text(encoding="utf-8")


def _part(part: Part, result: PartResult, references: bool) -> Iterator[str]:
    tone = _tone(result)
    score = "void" if tone == "void" else score_text(result) + " so far" * result.provisional
    yield f'<section class="part {tone}">\n'
    yield f'<h3><span>{escaped(part.id)}</span><span class="score">{score}</span></h3>\n'
    verdict, comparison = result.verdict, part.comparison
    if part.prompt:
        yield f"<p>{prose_html(part.prompt)}</p>\n"
    if options := "".join(f"<li>{prose_html(each)}</li>" for each in comparison.options):
        yield f'<ol type="a">{options}</ol>\n'
    yield "<dl>\n"
    rows = {
        "You typed": _typed(result),
        "Read as": "" if verdict.steps else _maths(comparison, verdict.read_as),
        "Steps": _table([_step(comparison, step) for step in verdict.steps]),
        "Criteria": _table([_criterion(each) for each in result.criteria]),
        "Feedback": prose_html(reason(result)),
        "Model answer": _reference(comparison) if references else "",
        "Solution": prose_html(part.solution or "") if references else "",
    }
    yield from (f"<dt>{name}</dt><dd>{cell}</dd>\n" for name, cell in rows.items() if cell)
    yield "</dl>\n</section>\n"


def _tone(result: PartResult) -> str:
    if result.provisional:
        return "waiting"
    if not result.out_of:
        return "void"
    return "full" if result.score >= result.out_of else "some" if result.score else "none"


def _typed(result: PartResult) -> str:
    text = result.answer
    if result.status is Status.BLANK and not text.strip():
        return ""
    if result.verdict.fault is None:
        return f"<pre>\n{escaped(text)}</pre>"
    start, end = result.verdict.fault
    end = max(end, start + 1)
    fault = escaped(text[start:end].strip() and text[start:end]) or "␣"
    return f"<pre>\n{escaped(text[:start])}<mark>{fault}</mark>{escaped(text[end:])}</pre>"


@lru_cache(maxsize=8192)
def _maths(comparison: Comparison, text: str | None, *, with_value: bool = False) -> str:
    if not text:
        return ""
    if comparison.check == "choice":
        return prose_html(text)
    shown = _set(comparison, text)
    if with_value and (worked := worked_value(comparison, text)):
        shown += f" {worked[0]} {_set(comparison, worked[1])}"
    return f'<div class="maths">{shown}</div>'


def _set(comparison: Comparison, text: str) -> str:
    try:
        latex = typeset(comparison, text, latex=True)
    except ComparisonError:  # One student's numbers can spoil a reference.
        latex = None
    return (latex and mathml(latex, large=True)) or escaped(text)


def _reference(comparison: Comparison) -> str:
    reference = comparison.reference
    texts = reference if isinstance(reference, tuple) else (reference,)
    return ", ".join(_maths(comparison, text, with_value=True) for text in texts)


def _table(rows: list[str]) -> str:
    return "<table>\n" + "\n".join(rows) + "\n</table>" if rows else ""


def _step(comparison: Comparison, step: Step) -> str:
    tone, word = _STEPS[step.mark]
    shown = _maths(comparison, step.read_as) or escaped(step.text)
    return (
        f'<tr class="{tone}"><td class="note">{step.line}</td><td class="sign">{word}</td>'
        f"<td>{shown}{_note(step.note)}</td></tr>"
    )


def _criterion(criterion: CriterionResult) -> str:
    tone = "full" if criterion.score >= criterion.out_of else "some" if criterion.score else "none"
    score = f"{mark_text(criterion.score, 2)} of {mark_text(criterion.out_of, 2)}"
    return (
        f'<tr class="{tone}"><td class="sign">{score}</td>'
        f"<td>{prose_html(criterion.name)}{_note(criterion.note)}</td></tr>"
    )


def _note(text: str) -> str:
    return f'<div class="note">{prose_html(text)}</div>' if text else ""
