"""Groups of answers, as review and report show them."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console
from rich.text import Text

from grader.marking.groups import Group
from grader.marking.problem import Part
from grader.marking.record import Record
from grader.terminal.console import counted, format_score
from grader.terminal.views.lines import labelled, prose, write
from grader.terminal.views.notes import one_line, some
from grader.terminal.views.verdict import show_answer, show_reference, status_look

INDENT = 4
SPELLINGS_SHOWN = 4
STUDENTS_SHOWN = 8
BRIEF_CHARACTERS = 140


def show_groups(console: Console, record: Record, groups: Sequence[Group]) -> None:
    for part, of_part in groupby(groups, key=lambda group: part_as_set(record, group)):
        console.print()
        show_question(console, part)
        show_reference(console, part.comparison, INDENT)
        for group in of_part:
            console.print()
            show_group(console, record, group, reference=False)


def part_as_set(record: Record, group: Group) -> Part:
    """With the group's own values, which all its students share."""
    return record.part_of(next(iter(group.answers)), group.part)


def show_question(console: Console, part: Part) -> None:
    write(console, Text.assemble((one_line(part.name), "bold"), "  ", one_line(prose(part.prompt))))


def show_group(console: Console, record: Record, group: Group, *, reference: bool) -> None:
    result = group.result
    sign, word, style = status_look(result.verdict)
    heading = Text.assemble(
        (group.id, "cyan"),
        f"  {counted(len(group.answers), 'student')}  ",
        (f"{sign} {word}", style),
        f"  {format_score(result.score)} of {format_score(result.out_of)}",
    )
    write(console, heading, 2)
    comparison = part_as_set(record, group).comparison
    show_answer(console, comparison, result.answer, result.verdict, indent=INDENT, references=False)
    if reference:
        show_reference(console, comparison, INDENT)
    others = [brief(answer) for answer, _ in group.spellings if answer != result.answer]
    if len(others) > SPELLINGS_SHOWN:
        others[SPELLINGS_SHOWN:] = [f"and {len(others) - SPELLINGS_SHOWN} more"]
    if others:
        labelled(console, "Also typed", "\n".join(others), INDENT)
    labelled(console, "From", some(list(group.answers), STUDENTS_SHOWN), INDENT)


def brief(answer: str) -> str:
    text = one_line(answer)
    return text if len(text) <= BRIEF_CHARACTERS else text[: BRIEF_CHARACTERS - 1] + "…"
