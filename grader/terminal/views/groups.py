"""Groups of answers, as review and report show them."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console
from rich.text import Text

from grader.checks.display import typeset
from grader.checks.verdict import Status
from grader.marking.groups import Group
from grader.marking.problem import Part
from grader.marking.record import Record
from grader.syntax.prose import set_prose
from grader.terminal.console import counted, format_score, safe
from grader.terminal.views.notes import one_line, some
from grader.terminal.views.regrading import indented

SPELLINGS_SHOWN = 5
LINES_SHOWN = 40
BRIEF_CHARACTERS = 140
STATUS_STYLES = {Status.REVIEW: "magenta", Status.INVALID: "magenta", Status.INCORRECT: "red"}


def show_groups(console: Console, record: Record, groups: Sequence[Group]) -> None:
    has_values = record.assignment.has_values
    for name, of_part in groupby(groups, key=lambda group: group.part):
        console.print()
        show_part(console, record.parts[name], reference=not has_values)
        for group in of_part:
            console.print()
            show_group(console, record, group, reference=has_values)


def show_part(console: Console, part: Part, *, reference: bool) -> None:
    console.print(
        Text.assemble((one_line(part.name), "bold"), "  ", one_line(set_prose(part.prompt)))
    )
    if reference:
        _show_reference(console, part, 2)


def show_group(console: Console, record: Record, group: Group, *, reference: bool) -> None:
    result = group.result
    heading = Text.assemble(
        (group.id, "cyan"),
        f"  {counted(len(group.answers), 'student')}  ",
        (result.status.value, STATUS_STYLES[result.status]),
        f"  {format_score(result.score)} of {format_score(result.out_of)}",
    )
    indented(console, heading)
    spellings = group.spellings
    for answer, count in spellings[:SPELLINGS_SHOWN]:
        _field(
            console,
            "Typed",
            _typed(answer) + (f"  (×{count})" if len(spellings) > 1 else ""),
            "bold",
        )
    if len(spellings) > SPELLINGS_SHOWN:
        _field(console, "", f"and {counted(len(spellings) - SPELLINGS_SHOWN, 'more spelling')}")
    part = record.part_of(next(iter(group.answers)), group.part)
    if result.verdict.read_as and part.comparison.check != "working":
        _field(console, "Read as", _set(part, result.verdict.read_as))
    if reference:
        _show_reference(console, part, 4)
    if result.verdict.message:
        _field(console, "Why", set_prose(result.verdict.message))
    _field(console, "From", some(list(group.answers), 8))


def brief_answer(group: Group) -> str:
    text = one_line(group.result.answer)
    return text if len(text) <= BRIEF_CHARACTERS else text[: BRIEF_CHARACTERS - 1] + "…"


def _typed(answer: str) -> str:
    lines = answer.strip("\r\n").split("\n")
    if len(lines) == 1:
        return lines[0]
    numbered = [f"{number:>2}  {line}" for number, line in enumerate(answer.split("\n"), 1)]
    rest = [f"and {len(numbered) - LINES_SHOWN} more lines"] if len(numbered) > LINES_SHOWN else []
    return "\n".join(numbered[:LINES_SHOWN] + rest)


def _set(part: Part, text: str) -> str:
    return typeset(part.comparison, text) or text


def _show_reference(console: Console, part: Part, depth: int) -> None:
    if reference := part.comparison.reference:
        text = _set(part, reference) if isinstance(reference, str) else ", ".join(reference)
        _field(console, "Key", text, "green", depth)


def _field(console: Console, label: str, text: str, style: str = "", depth: int = 4) -> None:
    margin = depth + len("Read as  ")
    lines = Text(safe(text), style).wrap(console, max(console.width - margin, 10), overflow="fold")
    for index, line in enumerate(lines):
        line.rstrip()
        front = (" " * depth + (label if index == 0 else "")).ljust(margin)
        console.print(Text.assemble((front, "dim"), line), soft_wrap=True)
