from grader.checks.comparison import Comparison
from grader.checks.verdict import Status, Step, StepMark, Verdict
from grader.terminal.console import stdout
from grader.terminal.views.verdict import show_answer


def test_each_step_has_its_mark_and_the_slip_its_reason(capsys):
    steps = (
        Step(1, "Expand it", StepMark.UNCHECKED),
        Step(2, "x^2", StepMark.HOLDS, "x^2"),
        Step(3, "x^3", StepMark.SLIP, "x^3", "The power has changed."),
        Step(4, "x^3 + 0", StepMark.CARRIED, "x^3 + 0"),
    )
    verdict = Verdict(Status.INCORRECT, first_slip=3, steps=steps)
    show_answer(stdout(), Comparison(reference="x^2"), "page", verdict, indent=0, references=False)
    assert capsys.readouterr().out.splitlines() == [
        "1 ·         Expand it",
        "2 ✓         x²",
        "3 ✗         x³",
        "            The power has changed.",
        "4 ↳ carried x³ + 0",
    ]
