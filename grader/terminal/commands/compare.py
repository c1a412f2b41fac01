"""`grader compare`: one answer against one reference, or a file of such cases."""

import re
import sys
from typing import Any

import click

from grader.checks.comparison import ComparisonError
from grader.checks.keys import CHECK_NAMES, FORM_NAMES, comparison_from
from grader.checks.verdict import Status
from grader.files.cases import judge_cases
from grader.files.result_json import verdict_json
from grader.marking.single import judge_guarded
from grader.terminal.console import print_json, stdout
from grader.terminal.streams import read_input

EXAMPLES = """\b
Examples:
  grader compare "(x + 1)^2" "x^2 + 2x + 1"
  grader compare "sqrt(x^2)" x --symbols "x: positive"
  grader compare "12 kW" "12040 W" --check quantity --tolerance 0.5%
  grader compare --cases cases.jsonl
"""
_NUMBER_AND_UNIT = re.compile(r"\s*[-−]?[\d.]+(?:[eE][-+]?\d+)?\s+(?:°|[^\W\d])")


# Unknown options are let through because `-x^2` is maths; so this command has no short options.
@click.command("compare", epilog=EXAMPLES, context_settings={"ignore_unknown_options": True})
@click.argument("texts", nargs=-1, metavar="REFERENCE ANSWER")
@click.option("--check", metavar="NAME", help=f"One of {', '.join(CHECK_NAMES)}.")
@click.option("--also", multiple=True, help="Another right answer. May be repeated.")
@click.option("--symbols", multiple=True, help='As in a problem: "x: positive, n: integer".')
@click.option("--tolerance", help='"1%", "relative: 0.01" or "absolute: 0.5 K".')
@click.option("--difference", is_flag=True, help="A lone °C or °F is a temperature difference.")
@click.option("--figures", metavar="N", help="The significant figures required.")
@click.option("--form", metavar="NAME", help=f"One of {', '.join(FORM_NAMES)}.")
@click.option("--domain", metavar="same", help="Refuse an answer that is defined on less.")
@click.option("--variable", help="The variable of integration or of a form.")
@click.option("--constant", metavar="required|optional", help="For an antiderivative.")
@click.option("--unknown", help='The function sought, such as "T(r)".')
@click.option("--equation", help="The differential equation of the unknown.")
@click.option("--condition", "conditions", multiple=True, help="A condition. May be repeated.")
@click.option("--option", "options", multiple=True, help="An option of a choice. May be repeated.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as JSON.")
@click.option("--cases", metavar="FILE", help="Judge one JSON case a line; - reads stdin.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Worker processes for --cases.")
def command(
    texts: tuple[str, ...], as_json: bool, cases: str | None, jobs: int | None, **flags: Any
) -> None:
    """Compare an answer with a reference, and say how it was read."""
    keys = {key: value for key, value in flags.items() if value}
    for text in texts:
        if re.fullmatch(r"--[a-z]{3}[a-z-]*(=.*)?", text):
            raise click.NoSuchOption(text)
    if cases is None:
        _compare_one(texts, keys, as_json)
    elif texts or keys:
        raise click.UsageError("With --cases, each line gives its own reference, answer and keys.")
    else:
        text = read_input(cases)[0]
        sys.stdout.writelines(line + "\n" for line in judge_cases(text, jobs))


def _compare_one(texts: tuple[str, ...], keys: dict[str, Any], as_json: bool) -> None:
    if len(texts) == 2:
        keys["reference"] = texts[0]
    elif len(texts) != 1 or keys.get("check") != "solution":
        raise click.UsageError("Give a reference and an answer, each in quotes, or --cases FILE.")
    if "symbols" in keys:
        entries = [_mapping(text, "--symbols") for text in keys["symbols"]]
        keys["symbols"] = {name: value for entry in entries for name, value in entry.items()}
    if "tolerance" in keys:
        size = keys["tolerance"]
        keys["tolerance"] = _mapping(size, "--tolerance") if ":" in size else _bare_tolerance(size)
    comparison = comparison_from(keys)
    verdict = judge_guarded(comparison, texts[-1])
    if as_json:
        print_json(verdict_json(verdict))
    else:
        from grader.terminal.views.verdict import show_verdict

        show_verdict(stdout(), comparison, texts[-1], verdict)
        if verdict.status is Status.INCORRECT and _is_right_as_a_quantity(keys, texts[-1]):
            hint = "Letters were read as symbols. With --check quantity, this is correct."
            click.echo(hint, err=True)


def _is_right_as_a_quantity(keys: dict[str, Any], answer: str) -> bool:
    if keys.keys() & {"check", "symbols"} or not _NUMBER_AND_UNIT.match(keys["reference"]):
        return False
    try:
        verdict = judge_guarded(comparison_from(keys | {"check": "quantity"}), answer)
    except ComparisonError:
        return False
    return verdict.status is Status.CORRECT


def _bare_tolerance(size: str) -> dict[str, str]:
    if not size.rstrip().endswith("%"):
        raise click.UsageError(f'Say which: --tolerance "relative: {size}" or "absolute: {size}".')
    return {"relative": size}


def _mapping(text: str, flag: str) -> Any:
    from grader.files.yaml_nodes import parse_yaml

    return parse_yaml(text if text.lstrip().startswith("{") else f"{{{text}}}", flag).data()
