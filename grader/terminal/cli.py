"""The `grader` command: finds the subcommand, and turns every failure into one message."""

import difflib
import importlib
import io
import os
import sys
from typing import Any, NoReturn

import click

from grader import __version__
from grader.checks.comparison import ComparisonError
from grader.files.errors import FileError
from grader.terminal.console import safe

#: The summaries are here so that `--help` imports no command.
COMMANDS = {
    "mark": "Mark a class.",
    "check": "Mark one student's answers.",
    "compare": "Compare an answer with a reference.",
    "validate": "Find faults in problems before students meet them.",
    "list": "List the bundled assignments, problems and rubrics.",
    "show": "Show a problem, with or without its solutions.",
    "new": "Start a problem from a commented example.",
    "review": "Decide the answers that need a person.",
    "report": "Show how a marked class did.",
    "export": "Write marks and feedback for a course system.",
    "practice": "Work through a problem, with feedback on each try.",
    "seal": "Pack an assignment for students, without its answers.",
}
EXAMPLES = """\b
Examples:
  grader compare "(x + 1)^2" "x^2 + 2x + 1"
  grader new cooling.yaml
  grader validate cooling.yaml
  grader check cooling.yaml -a "flux=2.4 kW/m^2"
  grader mark homework.yaml class.csv --out results

Run `grader COMMAND --help` for a command's options.
"""
EXIT_UNUSABLE = 2
EXIT_INTERNAL = 70
EXIT_INTERRUPTED = 130
EXIT_BROKEN_PIPE = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            if ctx.resilient_parsing:
                return None
            near = difflib.get_close_matches(cmd_name, COMMANDS, n=1)
            advice = f' Did you mean "{near[0]}"?' if near else ""
            ctx.fail(f'There is no command "{safe(cmd_name)}".{advice}')
        module = importlib.import_module(f"grader.terminal.commands.{cmd_name}")
        command: click.Command = module.command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except (FileError, ComparisonError) as error:
            _stop(str(error), EXIT_UNUSABLE)
        except BrokenPipeError:
            # Python flushes stdout once more as it exits, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(EXIT_BROKEN_PIPE)
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            _stop(f"{where}{error.strerror or error}", EXIT_UNUSABLE)
        except KeyboardInterrupt:
            _stop("interrupted", EXIT_INTERRUPTED)


@click.group(cls=_Commands, epilog=EXAMPLES)
@click.version_option(__version__, prog_name="grader", message="%(prog)s %(version)s")
@click.help_option("-h", "--help")
def cli() -> None:
    """Marks typed maths as a careful teacher would."""


def main() -> None:
    _speak_utf8()
    try:
        # On Windows click would expand `x*y` against the files in the folder.
        cli.main(_arguments(), prog_name="grader", windows_expand_args=False)
    except Exception as error:
        if os.environ.get("GRADER_DEBUG"):
            raise
        _stop(
            f"internal error ({type(error).__name__}: {error}). The fault is ours: "
            "please report it, with the output of a run with GRADER_DEBUG=1.",
            EXIT_INTERNAL,
        )


def _stop(message: str, status: int) -> NoReturn:
    click.echo(f"grader: {safe(message)}", err=True)
    sys.exit(status)


def _speak_utf8() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _arguments() -> list[str]:
    """In an ASCII locale, Python hands over the bytes of `π` undecoded."""
    return [word if os.path.exists(word) else _decoded(word) for word in sys.argv[1:]]


def _decoded(word: str) -> str:
    try:
        return word.encode("utf-8", "surrogateescape").decode("utf-8")
    except UnicodeError:
        return word
