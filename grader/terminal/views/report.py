"""The class report: totals, parts, common wrong answers, and doubts about the key."""

import shlex
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from grader.checks.verdict import Finding, Status, StepMark
from grader.marking.groups import Group
from grader.marking.statistics import Bin, KeyWarning, PartStatistics, Report
from grader.syntax.prose import set_prose
from grader.terminal.console import counted, format_score, safe
from grader.terminal.views.class_table import plain_table, summary
from grader.terminal.views.groups import brief
from grader.terminal.views.lines import write
from grader.terminal.views.notes import one_line

LONGEST_BAR = 50
STEADY_CLASS = 20


def show_report(console: Console, title: str, report: Report, folder: Path) -> None:
    console.print(Text(one_line(title), "bold"))
    console.print(summary(report.students))
    if not report.students:
        return
    _heading(console, "Totals")
    _show_histogram(console, report.histogram)
    _heading(console, "Parts")
    console.print(_parts_table(report.parts))
    console.print(
        "Difficulty is the mean share of the marks earned: near 1 is easy. Discrimination is the "
        "correlation with the other parts' total: under 0.2 is weak."
        + (
            " In a class this small it is only rough."
            if len(report.students) < STEADY_CLASS
            else ""
        ),
        style="dim",
    )
    if report.common:
        _heading(console, "Commonest wrong answers")
        _show_common(console, report.common)
    for warning in report.warnings:
        console.print()
        _show_warning(console, warning, folder)


def _heading(console: Console, text: str) -> None:
    console.print()
    console.print(text, style="bold")


def _show_histogram(console: Console, bins: Sequence[Bin]) -> None:
    labels = [
        f"{format_score(each.low)} to {'' if each is bins[-1] else '<'}{format_score(each.high)}"
        for each in bins
    ]
    width = max(map(len, labels), default=0)
    tallest = max((each.count for each in bins), default=0)
    longest = max(min(LONGEST_BAR, console.width - width - 12, tallest * 4), 1)
    for label, each in zip(labels, bins, strict=True):
        bar = "█" * max(round(each.count / tallest * longest), 1) + " " if each.count else ""
        console.print(Text.assemble(f"  {label:>{width}} │", (bar, "cyan"), str(each.count or "")))


def _parts_table(parts: Sequence[PartStatistics]) -> Table:
    headings = ("Part", "Of", "Difficulty", "Discrimination", "Right", "Wrong", "Blank")
    table = plain_table(*headings, numbers=range(1, len(headings)))
    for part in parts:
        is_weak = part.discrimination is not None and part.discrimination < 0.2
        table.add_row(
            one_line(part.part),
            format_score(part.out_of) if part.out_of else "void",
            _figure(part.difficulty),
            Text(_figure(part.discrimination), "yellow" if is_weak else ""),
            *(
                str(part.statuses[each])
                for each in (Status.CORRECT, Status.INCORRECT, Status.BLANK)
            ),
        )
    return table


def _figure(value: float | None) -> str:
    return "-" if value is None else f"{value:z.2f}"


def _answer(group: Group) -> str:
    slips = (step for step in group.result.verdict.steps if step.mark is StepMark.SLIP)
    if slip := next(slips, None):
        return brief(f"line {slip.line}: {slip.text}")
    typed, read_as = group.result.answer.strip(), group.result.verdict.read_as
    is_option_letter = len(typed) == 1 and typed.isalpha() and read_as not in (None, typed)
    return brief(f"{typed} ({read_as})" if is_option_letter else typed)


def _show_common(console: Console, groups: Sequence[Group]) -> None:
    for part, of_part in groupby(groups, key=lambda group: group.part):
        console.print(one_line(part))
        for group in of_part:
            verdict = group.result.verdict
            count = f"{len(group.answers):>3} × "
            write(console, _answer(group), 2, "bold", lead=Text(count))
            # The summary of a page of working tells of its slip; any other only says "wrong".
            reasons = "" if verdict.steps else " ".join(each.text for each in verdict.reasons)
            codes = [code for code in verdict.findings if code != Finding.FOLLOW_THROUGH]
            findings = f"{', '.join(codes)}: " if codes else ""
            reasons = reasons or verdict.message
            write(console, Text.assemble((findings, "yellow"), one_line(set_prose(reasons))), 8)


def _show_warning(console: Console, warning: KeyWarning, folder: Path) -> None:
    part, group = warning.part, warning.group
    console.print(f"Check the key of {one_line(part.part)}", style="bold yellow")
    if group is None:
        write(console, f"None of the {part.answered} who answered is marked correct.", 2)
        return
    right = counted(part.statuses[Status.CORRECT], "answer")
    write(
        console,
        f"{len(group.answers)} of the {part.answered} who answered agree on "
        f"{_answer(group)}, against {right} marked correct. "
        "If they are right, correct the reference and mark again; or, to accept both:",
        2,
    )
    accept = f"grader review {shlex.quote(str(folder))} --group {group.id} --also"
    console.print(f"    {safe(accept)}", soft_wrap=True)
