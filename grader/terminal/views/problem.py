"""A problem as the student sees it, or with its solutions."""

from rich.console import Console
from rich.text import Text

from grader.checks.comparison import Comparison
from grader.files.yaml_text import option_letter
from grader.marking.problem import Assignment, Part, Problem, Rubric
from grader.syntax.symbols import Declaration
from grader.syntax.unicode import symbol_to_unicode
from grader.terminal.console import counted, format_score, safe
from grader.terminal.views.lines import heading, labelled, prose, write
from grader.terminal.views.verdict import set_maths, set_with_value, show_reference

INDENT = 4


def show_assignment(
    console: Console, assignment: Assignment, *, hints: bool = False, solutions: bool = False
) -> None:
    if several := len(assignment.problems) > 1:
        heading(console, Text(safe(prose(assignment.title)), "bold"), _marks(assignment.out_of))
    for problem in assignment.problems:
        if several:
            console.print()
        show_statement(console, problem)
        for part in problem.parts:
            console.print()
            show_question(console, part, part.name if several else part.id)
            if part.hint and (hints or solutions):
                labelled(console, "Hint", prose(part.hint), INDENT)
            if solutions:
                _show_solution(console, part)


def show_statement(console: Console, problem: Problem) -> None:
    marks = _marks(sum(part.marks for part in problem.parts))
    heading(console, Text(safe(prose(problem.title)), "bold underline"), marks)
    if problem.statement:
        write(console, prose(problem.statement), 2)
    symbols = {each.name: each for part in problem.parts for each in part.comparison.symbols}
    if symbols:
        console.print()
        listed = ", ".join(_symbol(symbol) for symbol in symbols.values())
        write(console, listed, 2, lead=Text("Symbols  ", "dim"))


def show_question(console: Console, part: Part, name: str) -> None:
    heading(console, Text(safe(name), "bold"), _marks(part.marks), 2)
    show_prompt(console, part)
    if demands := _demands(part.comparison):
        write(console, f"({'; '.join(demands)})", INDENT, "dim")


def show_prompt(console: Console, part: Part, style: str = "") -> None:
    if part.prompt:
        write(console, prose(part.prompt), INDENT, style)
    for index, option in enumerate(part.comparison.options):
        write(console, prose(option), INDENT + 2, style, Text(f"{option_letter(index)}) ", style))


def show_rubric(console: Console, title: str, rubric: Rubric) -> None:
    write(console, prose(title), style="bold")
    for finding in dict.fromkeys([*rubric.credit, *rubric.feedback]):
        lead = Text(f"{finding:<18}{rubric.credit.get(finding, 0):>5.0%}  ")
        write(console, prose(rubric.feedback.get(finding, "")), lead=lead)
    write(console, "A finding that is not listed earns nothing.", style="dim")


def _show_solution(console: Console, part: Part) -> None:
    comparison = part.comparison
    show_reference(console, comparison, INDENT)
    if comparison.equation:
        labelled(console, "Equation", set_maths(comparison, comparison.equation), INDENT)
    for condition in comparison.conditions:
        # Typed plainly, T'(0) = 0 is easier to read than when set as a derivative at a point.
        shown = set_maths(comparison, condition) if "\\" in condition else condition
        labelled(console, "Condition", shown, INDENT)
    if part.solution:
        labelled(console, "Solution", prose(part.solution), INDENT)
    if part.follows:
        labelled(console, "Follows", part.follows, INDENT)
    for criterion in part.criteria:
        line = f": {set_maths(comparison, criterion.reaches)}" if criterion.reaches else ""
        text = f"{prose(criterion.name)} ({format_score(criterion.marks)}){line}"
        labelled(console, "Criterion", text, INDENT)
    for mistake in part.mistakes:
        text = f"{set_with_value(comparison, mistake.answer)} earns {mistake.credit:.0%}. "
        labelled(console, "Mistake", text + prose(mistake.feedback), INDENT)


def _demands(comparison: Comparison) -> list[str]:
    """What would cost marks if the prompt forgot to say it."""
    demands = []
    if comparison.check == "working":
        demands.append("one step a line")
    if comparison.figures:
        demands.append(counted(comparison.figures, "significant figure"))
    if comparison.form:
        demands.append(f"form: {comparison.form.replace('-', ' ')}")
    if comparison.constant == "required":
        demands.append("include the constant")
    return demands


def _symbol(symbol: Declaration) -> str:
    """As it is set, and how to type it if that is not plain to see."""
    shown = symbol_to_unicode(symbol.name)
    typed = "" if shown == symbol.name else f" [{symbol.name}]"
    variables = f"({', '.join(map(symbol_to_unicode, symbol.of))})" if symbol.of else ""
    return shown + variables + typed


def _marks(marks: float) -> Text:
    return Text(f"{format_score(marks)} mark{'s' * (marks != 1)}", "dim")
