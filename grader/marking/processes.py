"""Starts, keeps and ends worker processes.

`multiprocessing` is not used: it runs the caller's main module again under spawn, cannot be
called from inside its own pools, and does not say which item killed a worker.
"""

import atexit
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any

from grader.marking.worker import TICK, serve

_BOOT = (
    "import sys; sys.path[:] = sys.argv[1:]; "
    "from grader.marking.worker import serve_standard_streams as serve; serve()"
)
_Started = tuple[IO[bytes], IO[bytes], IO[bytes], Callable[[], None]]


class WorkerLostError(RuntimeError):
    """The worker died. `begun` counts the items of its batch that it had started on."""

    def __init__(self, begun: int) -> None:
        super().__init__("a worker process stopped before it could do its work")
        self.begun = begun


class Worker:
    def __init__(self) -> None:
        self._requests, self._replies, self._ticks, self._end = _fork() if _may_fork() else _spawn()
        self._closed = False

    def fileno(self) -> int:
        return self._replies.fileno()

    def send(self, function: Callable[[Any], object], items: Sequence[object]) -> None:
        request = pickle.dumps((function, items), pickle.HIGHEST_PROTOCOL)
        with suppress(OSError):  # If it is dead, `receive` finds that out.
            self._requests.write(request)
            self._requests.flush()

    def receive(self) -> list[Any]:
        try:
            results: list[Any] = pickle.load(self._replies)
        except (EOFError, pickle.UnpicklingError):
            begun = self._ticks.read().count(TICK)
            self.close()
            raise WorkerLostError(begun) from None
        unread = len(results)
        while unread and (ticks := self._ticks.read(unread)):
            unread -= ticks.count(TICK)
        return results

    def close(self) -> None:
        if self._closed:
            return
        self._closed = True
        self._end()
        for pipe in (self._requests, self._replies, self._ticks):
            with suppress(OSError):
                pipe.close()


# Workers outlive a call, so that the next finds its libraries loaded and references prepared.
_idle: list[Worker] = []


def take_worker() -> Worker:
    with suppress(IndexError):
        return _idle.pop()
    return Worker()


def keep_worker(worker: Worker) -> None:
    _idle.append(worker)


@atexit.register
def end_idle_workers() -> None:
    while _idle:
        _idle.pop().close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


def _may_fork() -> bool:
    """Forking is quicker, but safe only on Linux, with one thread, if the host has not said no."""
    multiprocessing = sys.modules.get("multiprocessing")
    method = multiprocessing.get_start_method(allow_none=True) if multiprocessing else None
    return (
        sys.platform == "linux"
        and hasattr(os, "fork")
        and threading.active_count() == 1
        and method in (None, "fork")
    )


def _fork() -> _Started:
    requests, replies, ticks = os.pipe(), os.pipe(), os.pipe()
    theirs = (requests[0], replies[1], ticks[1])
    pid = os.fork()
    if pid == 0:
        try:
            _close_all_but(theirs)
            serve(*theirs)
        finally:
            os._exit(1)
    for descriptor in theirs:
        os.close(descriptor)

    def end() -> None:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)

    return open(requests[1], "wb"), open(replies[0], "rb"), open(ticks[0], "rb"), end


def _close_all_but(kept: Sequence[int]) -> None:
    """A worker that held a sibling's pipe open would keep it alive after the parent's death."""
    for name in os.listdir("/proc/self/fd") if os.path.isdir("/proc/self/fd") else range(1024):
        if int(name) > 2 and int(name) not in kept:
            with suppress(OSError):
                os.close(int(name))


def _spawn() -> _Started:
    from subprocess import PIPE, Popen

    command = [sys.executable, "-c", _BOOT, *map(str, sys.path)]
    process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE)
    assert process.stdin and process.stdout and process.stderr

    def end() -> None:
        process.kill()
        process.wait()

    return process.stdin, process.stdout, process.stderr, end
