"""What a practising student sees. Nothing here tells of a reference until it is asked for."""

from dataclasses import replace

from rich.console import Console
from rich.text import Text

from grader.checks.verdict import Finding, Status, Step, Verdict
from grader.marking.guard import guarded_map
from grader.marking.problem import Part
from grader.marking.results import PartResult
from grader.terminal.console import safe
from grader.terminal.practice.orders import ORDERS
from grader.terminal.practice.work import Progress
from grader.terminal.views.lines import labelled, prose, write
from grader.terminal.views.problem import INDENT
from grader.terminal.views.verdict import set_maths, show_answer, show_reference, status_look


def is_ambiguous(verdict: Verdict) -> bool:
    """Right if read another way, or if a symbol is a slip of the keyboard."""
    doubts = {Finding.AMBIGUOUS, Finding.UNKNOWN_SYMBOL}
    return verdict.status is Status.REVIEW and bool(doubts & {*verdict.findings})


def say(console: Console, text: str, style: str = "dim") -> None:
    write(console, text, INDENT, style)


def show_outcome(console: Console, part: Part, result: PartResult, tries: int) -> None:
    """A wrong answer gets no diagnosis here: that is the first step of help."""
    verdict = result.verdict
    sign, word, style = status_look(verdict)
    if verdict.read_as and not verdict.steps:
        labelled(console, "Read as", set_maths(part.comparison, verdict.read_as), INDENT)
    is_counted = verdict.status in (Status.CORRECT, Status.INCORRECT)
    if is_ambiguous(verdict):
        word = "ambiguous" if Finding.AMBIGUOUS in verdict.findings else "check the spelling"
    elif verdict.status is Status.INCORRECT and result.score >= result.out_of > 0:
        word += ", but earns the marks"
    note = f"try {tries}" if is_counted else "this does not count as a try"
    write(console, Text.assemble((f"{sign} {word}", f"bold {style}"), (f"  {note}", "dim")), INDENT)
    if verdict.status is Status.INCORRECT:
        say(console, "Try again, or type ? to see what is wrong.")
    elif verdict.fault:
        show_answer(
            console, part.comparison, result.answer, verdict, indent=INDENT, references=False
        )
    elif verdict.message:
        say(console, prose(verdict.message), "")
    if Finding.AMBIGUOUS in verdict.findings and part.comparison.check != "quantity":
        say(console, "Add brackets to show what you mean.")


def show_steps(console: Console, part: Part, steps: tuple[Step, ...], verdict: Verdict) -> None:
    """The verdict on the lines just typed."""
    bare = Verdict(verdict.status, steps=steps)
    show_answer(console, part.comparison, "", bare, indent=INDENT, references=False)
    if verdict.status is Status.CORRECT:
        say(console, "This reaches the result. An empty line ends the derivation.")
    elif not steps and verdict.status is not Status.BLANK:
        say(console, prose(verdict.message), "")


def show_diagnosis(console: Console, part: Part, result: PartResult) -> None:
    verdict = result.verdict if result.verdict.steps else replace(result.verdict, read_as=None)
    show_answer(console, part.comparison, "", verdict, indent=INDENT, references=False)
    for index, each in enumerate(result.criteria):
        line = f"{'✓' if each.met else '✗'} {prose(each.name)}"
        labelled(console, "" if index else "Criteria", line, INDENT)


def show_solution(console: Console, part: Part) -> None:
    show_reference(console, part.comparison, INDENT)
    if part.solution:
        labelled(console, "Solution", prose(part.solution), INDENT)


def show_curve(console: Console, part: Part, answer: str, *, reference: bool) -> None:
    if part.comparison.check in ("choice", "quantity", "working"):
        return
    from grader.terminal.practice.curves import picture_of
    from grader.terminal.practice.plot import show_picture

    [picture] = guarded_map(picture_of, [(part, answer, reference)], lambda _: None)
    if picture:
        show_picture(console, picture, INDENT)


def show_orders(console: Console) -> None:
    for word, summary in ORDERS.items():
        write(console, summary, INDENT, lead=Text(f":{word}".ljust(8), "bold"))


def show_standing(
    console: Console, name: str, width: int, verdict: Verdict, progress: Progress
) -> None:
    sign, word, style = status_look(verdict)
    notes = [f"{progress.tries} {'try' if progress.tries == 1 else 'tries'}"] * bool(progress.tries)
    notes += ["solution seen"] * progress.solution_seen
    line = Text.assemble(
        safe(name).ljust(width), (f"  {word:9}", style), (f"  {', '.join(notes)}", "dim")
    )
    write(console, line, 2, lead=Text(f"{sign} ", style))
