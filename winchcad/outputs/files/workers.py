"""Helper processes that share the work on solids. They load the CAD kernel while this one is still sizing."""

import importlib
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle
from typing import Self

from winchcad.outputs.processes import Answer, Helper, Item, cores

_MOST_HELPERS = 3  # each holds its own kernel, of about 0.6 GB


class PartBuilt(str):
    """A line of progress that comes once for each part. A log has one line for them all."""


def spare_cores() -> int:
    return min(cores() - 1, _MOST_HELPERS)


def _load(module: str) -> None:
    importlib.import_module(module)


class _Worker(Helper):
    """A helper that is sent its next jobs while it works. One thread each way keeps them in order."""

    def __init__(self) -> None:
        super().__init__()
        self._sending, self._receiving = ThreadPoolExecutor(1), ThreadPoolExecutor(1)

    def submit(self, function: Callable[[Item], Answer], item: Item) -> Future[Answer]:
        sent = self._sending.submit(self.send, function, item)

        def answer() -> Answer:
            sent.result()  # what could not be pickled gets no answer
            return self.receive(function)

        return self._receiving.submit(answer)


class Workers:
    """With no helpers, or when one fails or dies, this process does the work itself."""

    def __init__(self, helpers: int = 0) -> None:
        self._workers: list[_Worker] = []
        try:
            with suppress(OSError):
                for _ in range(helpers):
                    self._workers.append(worker := _Worker())
                    worker.submit(_load, "winchcad.outputs.files.preparing")
        except KeyboardInterrupt:
            self.__exit__()
            raise
        self._turns = cycle(self._workers)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        for worker in self._workers:
            worker.close()

    def later(self, function: Callable[[Item], Answer], item: Item) -> Callable[[], Answer]:
        """Start the work elsewhere; the function returned waits for its result."""
        future = next(self._turns).submit(function, item) if self._workers else None
        return lambda: function(item) if future is None or future.exception() else future.result()

    def share(
        self, elsewhere: Callable[[Item], Answer], here: Callable[[Item], object], items: Sequence[Item]
    ) -> Iterator[tuple[Item, Answer | None]]:
        """Each item once, by whoever is free. Work done `here` yields no result."""
        waiting, lock = list(reversed(items)), threading.RLock()
        handed: list[tuple[Item, Future[Answer]]] = []

        def take() -> list[Item]:
            with lock:
                return [waiting.pop()] if waiting else []

        def hand_out(worker: _Worker) -> None:
            with lock, suppress(RuntimeError):  # Python is shutting down
                if waiting and worker.alive:
                    future = worker.submit(elsewhere, waiting[-1])
                    handed.append((waiting.pop(), future))
                    future.add_done_callback(lambda _done: hand_out(worker))

        with lock:
            for worker in self._workers:
                hand_out(worker)
            # The next two stay here, or one helper would get all the longest.
            mine = take() + take()
            # The kernel holds the interpreter's lock while it works here, so a helper needs work in reserve.
            for worker in 2 * self._workers:
                hand_out(worker)
        while mine := mine or take():
            here(item := mine.pop(0))
            yield item, None
        for item, future in reversed(handed):
            # What still lies in reserve may be behind a long job, and is sooner done here.
            if not (future.running() or future.done()) or future.exception():
                here(item)
                yield item, None
            else:
                yield item, future.result()
