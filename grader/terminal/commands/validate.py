"""`grader validate`: every fault in problems, before students meet them."""

import json
import sys

import click

from grader.files.model import json_schema
from grader.files.validation import Validation, validate
from grader.terminal.console import counted, print_json, safe

EXAMPLES = """\b
Examples:
  grader validate cooling.yaml
  grader validate problems/ --json
  grader validate --schema > problem.schema.json
"""


@click.command("validate", epilog=EXAMPLES)
@click.argument("paths", metavar="PATH...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--schema", is_flag=True, help="Print the JSON Schema of the files, for an editor.")
@click.help_option("-h", "--help")
def command(paths: tuple[str, ...], as_json: bool, schema: bool) -> None:
    """Find faults in problems, assignments and rubrics, or folders of them. Exit 1 if any."""
    if schema == bool(paths):
        raise click.UsageError("Give files or folders to check, or else --schema.")
    if schema:
        click.echo(json.dumps(json_schema(), indent=2))
        return
    outcome = validate(paths)
    if as_json:
        _print_json(outcome)
    else:
        _show(outcome)
    if outcome.faults:
        sys.exit(1)


def _print_json(outcome: Validation) -> None:
    faults = [{"file": f.file, "line": f.line, "message": f.cause} for f in outcome.faults]
    counts = {"problems": outcome.problems, "examples": outcome.examples}
    print_json({"ok": not faults, "files": outcome.files, **counts, "faults": faults})


def _show(outcome: Validation) -> None:
    # One unwrapped `file:line: cause` each, which editors and CI can jump to.
    for fault in outcome.faults:
        click.echo(safe(str(fault).replace("\n", " ")))
    checked = f"{counted(outcome.problems, 'problem')}, {counted(outcome.examples, 'example')}"
    found = f"✗ {counted(len(outcome.faults), 'fault')}" if outcome.faults else "✓ No faults"
    click.echo(f"{found} in {counted(outcome.files, 'file')} ({checked}).")
