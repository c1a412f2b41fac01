"""`grader list`: the bundled assignments, problems and rubrics."""

from typing import Any

import click

from grader.checks.keys import suggestion
from grader.files.catalogue import Catalogue, read_catalogue
from grader.marking.problem import Problem
from grader.terminal.console import format_score, print_json, safe, stdout


@click.command("list")
@click.argument("topic", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.help_option("-h", "--help")
def command(topic: str | None, as_json: bool) -> None:
    """List the bundled assignments, problems and rubrics, or one topic's problems.

    Any command takes these names in place of a file.
    """
    catalogue = read_catalogue()
    if topic is not None:
        if topic not in catalogue.assignments:
            advice = suggestion(topic, catalogue.assignments)
            raise click.UsageError(f'There is no topic "{safe(topic)}". {advice}')
        catalogue = Catalogue({topic: catalogue.assignments[topic]}, {})
    if as_json:
        assignments = [
            {"id": name, "title": each.title, "problems": [_json(p) for p in each.problems]}
            for name, each in catalogue.assignments.items()
        ]
        rubrics = [{"id": name, "title": title} for name, title in catalogue.rubrics.items()]
        print_json({"assignments": assignments, "rubrics": rubrics})
    else:
        _show(catalogue)


def _json(problem: Problem) -> dict[str, Any]:
    parts = [part.id for part in problem.parts]
    return {"id": problem.id, "title": problem.title, "parts": parts, "marks": _marks(problem)}


def _marks(problem: Problem) -> float:
    return sum(part.marks for part in problem.parts)


def _show(catalogue: Catalogue) -> None:
    from rich.text import Text

    from grader.terminal.views.lines import prose, write

    console = stdout()
    ids = [problem.id for each in catalogue.assignments.values() for problem in each.problems]
    width = max(map(len, [*ids, *catalogue.assignments, *catalogue.rubrics])) + 2
    for name, assignment in catalogue.assignments.items():
        size = f"{format_score(assignment.out_of)} marks"
        title = Text.assemble((prose(assignment.title), "bold"), (f" ({size})", "dim"))
        write(console, title, lead=Text(name.ljust(width + 2), "bold cyan"))
        for problem in assignment.problems:
            write(console, prose(problem.title), 2, lead=Text(problem.id.ljust(width), "cyan"))
        console.print()
    if catalogue.rubrics:
        write(console, "Rubrics", style="bold")
        for name, about in catalogue.rubrics.items():
            write(console, about, 2, lead=Text(name.ljust(width), "cyan"))
        console.print()
    write(console, "`grader show NAME` shows any of these.", style="dim")
