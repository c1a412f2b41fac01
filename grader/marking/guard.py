"""Shares work among guarded workers, so that no item can stop or affect another."""

import os
import selectors
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from grader.marking.processes import Worker, WorkerLostError, keep_worker, take_worker
from grader.marking.worker import Outcome

Item = TypeVar("Item")
Result = TypeVar("Result")

LARGEST_BATCH = 128
#: A further worker has libraries to load, so it pays only with this much work to take over.
ITEMS_PER_WORKER = 1000
SECONDS_PER_WORKER = 1.5
#: Workers may die idle, but this many in a row that never begin means that none can start.
MAX_FALSE_STARTS = 3


def guarded_map(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    fallback: Callable[[Item], Result],
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Result]:
    """`function` of each item, in order, or `fallback` of one that raises, overruns or crashes.

    The function must be defined at the top level of an importable module.
    """
    listed = list(items)
    results = _Run(function, listed, jobs).finish(progress)
    return [
        fallback(item) if result is Outcome.FAILED else result
        for item, result in zip(listed, results, strict=True)
    ]


class _Run:
    def __init__(self, function: Callable[[Any], object], items: Sequence[Any], jobs: int | None):
        self._function = function
        self._items = items
        self._results: list[Any] = [Outcome.FAILED] * len(items)
        self._left = len(items)
        self._most_jobs = max(jobs or _cores(), 1)
        self._jobs = min(self._most_jobs, jobs or 1 + len(items) // ITEMS_PER_WORKER)
        size = min(LARGEST_BATCH, max(len(items) // (8 * self._most_jobs), 8))
        everything = range(len(items))
        self._waiting = deque(everything[at : at + size] for at in everything[::size])
        self._busy: dict[Worker, tuple[range, float]] = {}
        self._last_pace = 0.0
        self._false_starts = 0

    def finish(self, progress: Callable[[int, int], None] | None) -> list[Any]:
        try:
            while self._waiting or self._busy:
                while self._waiting and len(self._busy) < self._jobs:
                    self._hand_out(self._waiting.popleft())
                self._collect(self._next_to_answer())
                if progress:
                    progress(len(self._items) - self._left, len(self._items))
        finally:
            for worker in self._busy:
                worker.close()
        return self._results

    def _hand_out(self, batch: range) -> None:
        worker = take_worker()
        self._busy[worker] = (batch, time.monotonic())
        worker.send(self._function, self._items[batch.start : batch.stop])

    def _next_to_answer(self) -> Worker:
        oldest = next(iter(self._busy))
        if len(self._busy) == 1 or sys.platform == "win32":  # Windows cannot wait on pipes.
            return oldest
        with selectors.DefaultSelector() as selector:
            for worker in self._busy:
                selector.register(worker, selectors.EVENT_READ, worker)
            ready: Worker = selector.select()[0][0].data
        return ready

    def _collect(self, worker: Worker) -> None:
        batch, sent = self._busy[worker]
        try:
            self._results[batch.start : batch.stop] = worker.receive()
        except WorkerLostError as loss:
            del self._busy[worker]
            self._recover(batch, loss)
            return
        del self._busy[worker]
        keep_worker(worker)
        self._left -= len(batch)
        self._false_starts = 0
        self._grow((time.monotonic() - sent) / len(batch))

    def _recover(self, batch: range, loss: WorkerLostError) -> None:
        """The item in hand keeps its failure; the rest of the batch is done again."""
        if loss.begun == 0:
            self._false_starts += 1
            if self._false_starts >= MAX_FALSE_STARTS + self._most_jobs:
                raise loss
            self._waiting.appendleft(batch)
            return
        self._left -= 1
        self._waiting.extendleft(filter(None, (batch[loss.begun :], batch[: loss.begun - 1])))

    def _grow(self, pace: float) -> None:
        # One slow batch may only have been loading a library.
        seconds_left = min(pace, self._last_pace) * self._left
        self._last_pace = pace
        worthwhile = 1 + int(seconds_left / SECONDS_PER_WORKER)
        self._jobs = max(self._jobs, min(self._most_jobs, worthwhile))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
