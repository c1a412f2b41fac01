"""The inside of a worker process: runs batches of work, each item under a CPU and memory cap.

The parent pickles `(function, items)` to us and gets back one list of results. Before each item
we write a tick to a second pipe, so that if we die the parent can count which item did it.
"""

import faulthandler
import gc
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from enum import Enum
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any, NoReturn

CPU_SECONDS = 2.0
#: Slow imports shorten an item's time, to keep the whole run near this, but not below the floor.
CPU_SECONDS_WITH_IMPORTS = 2.3
CPU_SECONDS_FLOOR = 1.0
#: Where there is no CPU timer. It allows for imports and for a busy machine.
WALL_SECONDS = 10.0
MEMORY_BYTES = 1 << 30
TICK = b"\0"
# Kept alive, since finalising the parent's streams would flush its output a second time.
_inherited: list[object] = []


class Outcome(Enum):
    FAILED = "failed"


class CpuLimit:
    """The kernel ends the process when the timer runs out, so a long C call cannot delay it.

    This is also an import finder, which stops the timer while a library loads.
    """

    def __init__(self) -> None:
        self._running = False
        self._importing_seconds = 0.0
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGPROF])
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)

    def start(self) -> None:
        self._running, self._importing_seconds = True, 0.0
        signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)

    def stop(self) -> float:
        self._running = False
        return signal.setitimer(signal.ITIMER_PROF, 0)[0]

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target) if self._running else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            load = spec.loader.exec_module
            vars(spec.loader)["exec_module"] = lambda module: self._untimed(load, module)
        return spec

    def _untimed(self, load: Callable[[ModuleType], None], module: ModuleType) -> None:
        if not self._running:
            load(module)
            return
        left, began = self.stop(), time.process_time()
        try:
            load(module)
        finally:
            spent = time.process_time() - began
            self._importing_seconds += spent
            excess = self._importing_seconds - (CPU_SECONDS_WITH_IMPORTS - CPU_SECONDS)
            left = max(left - min(max(excess, 0), spent), min(left, CPU_SECONDS_FLOOR), 1e-3)
            self._running = True
            signal.setitimer(signal.ITIMER_PROF, left)


class WallLimit:
    """For Windows. faulthandler's watchdog is a C thread, which needs no interpreter lock."""

    def start(self) -> None:
        faulthandler.dump_traceback_later(WALL_SECONDS, exit=True, file=2)

    def stop(self) -> None:
        faulthandler.cancel_dump_traceback_later()


def serve(requests_fd: int, replies_fd: int, ticks_fd: int) -> NoReturn:
    """Works until the parent goes away. Never returns, since a fork shares the parent's stack."""
    try:
        _isolate()
        limit = CpuLimit() if hasattr(signal, "setitimer") else WallLimit()
        with open(requests_fd, "rb") as requests, open(replies_fd, "wb") as replies:
            while True:
                function, items = pickle.load(requests)
                results = []
                for item in items:
                    os.write(ticks_fd, TICK)
                    limit.start()
                    results.append(_attempt(function, item))
                limit.stop()
                replies.write(pickle.dumps(results, pickle.HIGHEST_PROTOCOL))
                replies.flush()
    finally:
        os._exit(0)


# CPython keeps frames in 16 kB chunks, and maps and unmaps one each time that a recursion crosses
# an edge, which can triple the time. One huge frame gets a chunk with room for all the rest.
serve.__code__ = serve.__code__.replace(co_stacksize=2**15 + 100)


def serve_standard_streams() -> NoReturn:
    serve(os.dup(0), os.dup(1), os.dup(2))


def _attempt(function: Callable[[Any], object], item: object) -> object:
    try:
        return function(item)
    except MemoryError:
        raise  # Caches may be left half built: let a fresh worker take the next item.
    except Exception:  # noqa: BLE001 - whatever one item does, the others must still be done
        if log := os.environ.get("GRADER_DEBUG_LOG"):
            import traceback

            with open(log, "a", encoding="utf-8") as file:
                traceback.print_exc(file=file)
        return Outcome.FAILED


def _isolate() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent hears Ctrl-C, and ends us.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    faulthandler.disable()
    null = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(null, stream)
    gc.freeze()  # What was inherited is not ours to scan, copy or finalise.
    gc.set_threshold(20_000)
    _inherited.extend((sys.stdout, sys.stderr))
    sys.stdout = sys.stderr = os.fdopen(null, "w", encoding="utf-8")
    if sys.platform != "win32":
        _cap_memory()


def _cap_memory() -> None:
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(OSError, ValueError), open("/proc/self/statm", "rb") as sizes:
        cap = int(sizes.read().split()[0]) * resource.getpagesize() + MEMORY_BYTES
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or cap < soft:
            resource.setrlimit(resource.RLIMIT_AS, (cap, hard))
