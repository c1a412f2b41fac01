"""What goes to stderr beside a command's output. Rich is imported only to draw a bar."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

import click

from grader.marking.decisions import Ledger
from grader.terminal.console import safe, stderr

if TYPE_CHECKING:
    from rich.progress import Progress

QUIET_SECONDS = 0.7
REDRAW_SECONDS = 0.1
NAMES_SHOWN = 12


def note(text: str) -> None:
    click.echo(safe(text), err=True)


def warn(text: str) -> None:
    note(f"warning: {text}")


def warn_of_flags(ledger: Ledger) -> None:
    if numbers := list(dict.fromkeys(str(flag.decision.number) for flag in ledger.flags())):
        which = f"decision{'s' * (len(numbers) > 1)} {some(numbers)}"
        warn(f'an answer or a part has changed since {which}. See "grader review".')


def one_line(text: str) -> str:
    return safe(" ⏎ ".join(line.strip() for line in text.strip().splitlines()))


def some(names: Sequence[str], shown: int = NAMES_SHOWN) -> str:
    listed = ", ".join(one_line(name) for name in names[:shown])
    return f"{listed} and {len(names) - shown} more" if len(names) > shown else listed


@contextlib.contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """Shows only on a terminal, and only once the run has proved long."""
    if not sys.stderr.isatty():
        yield None
        return
    bar: Progress | None = None
    due = time.monotonic() + QUIET_SECONDS

    def advance(done: int, total: int) -> None:
        nonlocal bar, due
        if time.monotonic() < due or (bar is None and done == total):
            return
        bar = bar or _started_bar(label)
        bar.update(bar.task_ids[0], completed=done, total=total, refresh=True)
        due = time.monotonic() + REDRAW_SECONDS

    try:
        yield advance
    finally:
        if bar is not None:
            bar.stop()


def _started_bar(label: str) -> "Progress":
    from rich.progress import Progress

    # No refreshing thread: workers may be forked while the bar is up.
    bar = Progress(console=stderr(), transient=True, auto_refresh=False, redirect_stdout=False)
    bar.add_task(label, total=None)
    bar.start()
    return bar
