"""One student's marks, part by part, with the reason for each that was lost."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from grader.checks.verdict import Status
from grader.marking.problem import Assignment, Part, Problem
from grader.marking.results import CriterionResult, PartResult, StudentResult
from grader.terminal.console import format_score, safe
from grader.terminal.views.lines import heading, labelled, prose, write
from grader.terminal.views.problem import INDENT, show_prompt
from grader.terminal.views.verdict import show_answer, show_reference, status_look


def show_breakdown(
    console: Console, assignment: Assignment, result: StudentResult, *, references: bool
) -> None:
    """Without `references`, nothing shown tells of a right answer."""
    assignment = assignment.for_student(result.id)
    who = " ".join(filter(None, (result.id, result.name)))
    title = prose(assignment.title) if len(assignment.problems) > 1 else ""
    if who or title:
        write(console, ": ".join(filter(None, (who, title))), style="bold")
        console.print()
    for problem in assignment.problems:
        _show_problem(console, problem, result, references)
        console.print()
    parts = list(result.parts.values())
    heading(console, Text("Total", "bold"), _total(parts))
    if waiting := [name for name, part in result.parts.items() if part.provisional]:
        write(console, f"A person has yet to decide {', '.join(waiting)}.", style="yellow")


def show_part(console: Console, part: Part, result: PartResult, *, references: bool) -> None:
    sign, word, style = _look(result)
    left = Text.assemble((f"{sign} ", style), (safe(part.id), "bold"), (f"  {word}", style))
    heading(console, left, Text(_fraction(result.score, result.out_of)), 2)
    if result.status is not Status.BLANK or references:
        show_prompt(console, part, "dim")
    verdict = result.verdict
    show_answer(
        console, part.comparison, result.answer, verdict, indent=INDENT, references=references
    )
    if result.score < result.out_of or result.status is not Status.CORRECT:
        for index, criterion in enumerate(result.criteria):
            labelled(console, "" if index else "Criteria", _criterion(criterion), INDENT)
    if result.decision is not None:
        gave = f"The instructor gave {_fraction(result.score, result.out_of)}. "
        labelled(console, "Decision", gave * bool(result.out_of) + prose(result.decision), INDENT)
    if references and result.status is not Status.CORRECT:
        show_reference(console, part.comparison, INDENT)
        if part.solution:
            labelled(console, "Solution", prose(part.solution), INDENT)


def _look(result: PartResult) -> tuple[str, str, str]:
    """The sign, the word and the colour. A person's decision replaces the marker's."""
    if result.decision is not None:
        if not result.out_of:
            return "-", "void", "dim"
        if result.score >= result.out_of:
            return "✓", "decided", "green"
        return ("◐", "decided", "yellow") if result.score else ("✗", "decided", "red")
    sign, word, style = status_look(result.verdict)
    if word == "incorrect" and result.score:
        return "◐", "partly right" if result.score < result.out_of else "accepted", "yellow"
    return sign, word, style


def _show_problem(
    console: Console, problem: Problem, result: StudentResult, references: bool
) -> None:
    results = [result.parts[part.name] for part in problem.parts]
    heading(console, Text(safe(prose(problem.title)), "bold underline"), _total(results))
    attempted = references or any(each.status is not Status.BLANK for each in results)
    if problem.statement and attempted:
        write(console, prose(problem.statement), 2)
    was_short = not attempted
    for part, own in zip(problem.parts, results, strict=True):
        is_short = own.status is Status.BLANK and not references
        if not (is_short and was_short):
            console.print()
        show_part(console, part, own, references=references)
        was_short = is_short


def _criterion(criterion: CriterionResult) -> Text:
    sign, style = ("✓", "green") if criterion.met else ("✗", "red")
    if criterion.met and criterion.note:
        sign, style = "↳", "cyan"
    note = f" ({criterion.note})" if criterion.note else ""
    name = safe(f" {prose(criterion.name)}  {_fraction(criterion.score, criterion.out_of)}")
    return Text.assemble((sign, style), name, (safe(note), "dim"))


def _total(parts: Sequence[PartResult]) -> Text:
    total = _fraction(sum(part.score for part in parts), sum(part.out_of for part in parts))
    provisional = "provisional  " if any(part.provisional for part in parts) else ""
    return Text.assemble((provisional, "yellow"), (total, "bold"))


def _fraction(score: float, out_of: float) -> str:
    return f"{format_score(score)} / {format_score(out_of)}"
