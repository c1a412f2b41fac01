"""`grader new`: a commented problem to start from."""

import os
import shlex
from importlib.resources import files

import click

from grader.files.errors import FileError
from grader.terminal.console import safe
from grader.terminal.streams import write_new


@click.command("new")
@click.argument("path", metavar="[FILE]", default="-")
@click.help_option("-h", "--help")
def command(path: str) -> None:
    """Write a commented problem to FILE, to edit into your own. Without FILE, print it."""
    if os.path.basename(path) in ("", ".", ".."):
        raise FileError(path, "this is a folder. Give the name of the file to write")
    if path != "-" and not path.lower().endswith((".yaml", ".yml")):
        path += ".yaml"
    write_new(path, (files("grader.files") / "new_problem.yaml").read_text(encoding="utf-8"))
    if path != "-":
        click.echo(safe(f"Wrote {path}. Edit it, then run: grader validate {shlex.quote(path)}"))
