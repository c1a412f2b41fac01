"""One answer: what was typed, how it was read, and what was found."""

from rich.console import Console
from rich.text import Text

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.counterexample import sentence
from grader.checks.display import typeset
from grader.checks.verdict import Counterexample, Finding, Status, StepMark, Verdict
from grader.marking.single import UNDECIDED
from grader.syntax.prose import set_prose
from grader.syntax.unicode import symbol_to_unicode
from grader.terminal.console import safe
from grader.terminal.views.lines import LABEL_WIDTH, labelled, pointed_at, room, write

#: Each has a sign and a word, so that colour is never the only clue.
STATUSES = {
    Status.CORRECT: ("✓", "correct", "green"),
    Status.INCORRECT: ("✗", "incorrect", "red"),
    Status.INVALID: ("!", "could not be read", "magenta"),
    Status.REVIEW: ("?", "needs review", "yellow"),
    Status.BLANK: ("·", "blank", "dim"),
}
_STEPS = {
    StepMark.HOLDS: ("✓", "green"),
    StepMark.SLIP: ("✗", "bold red"),
    StepMark.CARRIED: ("↳ carried", "cyan"),
    StepMark.UNCHECKED: ("·", "dim"),
}
_MOST_SHOWN = 2000


def status_look(verdict: Verdict) -> tuple[str, str, str]:
    """The sign, the word and the colour."""
    carried = Finding.FOLLOW_THROUGH in verdict.findings and not verdict.steps
    if carried and verdict.status is Status.INCORRECT:
        return "↳", "follow-through", "cyan"
    return STATUSES[verdict.status]


def show_verdict(console: Console, comparison: Comparison, answer: str, verdict: Verdict) -> None:
    sign, word, style = status_look(verdict)
    details = ", ".join(verdict.findings) or (verdict.evidence or "")
    write(console, Text.assemble((f"{sign} {word}", f"bold {style}"), (f"  {details}", "dim")))
    show_answer(console, comparison, answer, verdict, indent=2, references=True)
    if verdict is not UNDECIDED:  # The reference may be what overran, and here is no guard.
        show_reference(console, comparison, indent=2)


def show_answer(
    console: Console,
    comparison: Comparison,
    answer: str,
    verdict: Verdict,
    *,
    indent: int,
    references: bool,
) -> None:
    if verdict.fault:
        width = room(console, indent + LABEL_WIDTH)
        labelled(console, "Typed", pointed_at(answer, verdict.fault, width), indent)
    if verdict.steps:
        _show_steps(console, comparison, verdict, indent)
    elif answer.strip():
        if not verdict.fault:
            labelled(console, "Typed", _shortened(answer.strip()), indent)
        if verdict.read_as:
            labelled(console, "Read as", set_maths(comparison, verdict.read_as), indent)
    example = verdict.counterexample if references else None
    # The check below says the same, and what the value should be.
    message = verdict.message.replace(sentence(example), "").strip() if example else verdict.message
    if message and verdict.status is not Status.BLANK:
        label = "Note" if verdict.status is Status.CORRECT else "Why"
        labelled(console, label, set_prose(message), indent)
    if example and example.at:
        labelled(console, "Check" if message else "Why", _counterexample(example), indent)


def show_reference(console: Console, comparison: Comparison, indent: int) -> None:
    reference = comparison.reference
    if isinstance(reference, tuple):
        labelled(console, "Reference", "; ".join(map(set_prose, reference)), indent)
    elif reference is not None:
        labelled(console, "Reference", set_with_value(comparison, reference), indent)
    for other in comparison.also:
        labelled(console, "Also right", set_with_value(comparison, other), indent)


def set_maths(comparison: Comparison, text: str) -> str:
    if comparison.check == "choice":
        return set_prose(text)
    try:
        return _shortened(typeset(comparison, text) or text)
    except ComparisonError:  # One student's numbers can spoil a reference.
        return _shortened(text)


def set_with_value(comparison: Comparison, text: str) -> str:
    """An author's text, and what it comes to if it is a calculation."""
    shown = set_maths(comparison, text)
    if comparison.check == "quantity":
        from grader.marking.worked_value import worked_value

        if worked := worked_value(comparison, text):
            return f"{shown} {worked[0]} {set_maths(comparison, worked[1])}"
    return shown


def _show_steps(console: Console, comparison: Comparison, verdict: Verdict, indent: int) -> None:
    width = max(len(_STEPS[step.mark][0]) for step in verdict.steps)
    digits = len(str(verdict.steps[-1].line))
    message = verdict.message
    for step in verdict.steps:
        sign, style = _STEPS[step.mark]
        number = f"{step.line:>{digits}} "
        lead = Text.assemble((number, "dim"), (sign.ljust(width), style), " ")
        text = (
            set_maths(comparison, step.read_as) if step.read_as else _shortened(step.text.strip())
        )
        write(console, Text(safe(text), "" if step.read_as else "dim"), indent, lead=lead)
        if step.note and step.mark is not StepMark.CARRIED and step.note not in message:
            write(console, step.note, indent + lead.cell_len, style.removeprefix("bold "))


def _counterexample(example: Counterexample) -> str:
    point = ", ".join(f"{symbol_to_unicode(name)} = {value}" for name, value in example.at)
    return f"At {point} the answer gives {example.answer}, and should give {example.expected}."


def _shortened(text: str) -> str:
    extra = len(text) - _MOST_SHOWN
    return f"{text[:_MOST_SHOWN]}… ({extra:,} more characters)" if extra > 0 else text
