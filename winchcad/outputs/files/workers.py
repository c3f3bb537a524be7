"""Helper processes that share the work on solids. They load the CAD kernel while this one is still sizing."""

import importlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Self, TypeVar, cast

Item = TypeVar("Item")
Result = TypeVar("Result")
_MOST_HELPERS = 3  # each holds its own kernel, of about 0.6 GB


@contextmanager
def starting_helpers() -> Iterator[None]:
    """Processes that start within are deaf to Ctrl+C from their first line. This one hears it afterwards."""
    heard: list[int] = []
    with ExitStack() as undo:
        if threading.current_thread() is threading.main_thread():
            before = signal.signal(signal.SIGINT, lambda number, _frame: heard.append(number))
            undo.callback(signal.signal, signal.SIGINT, before)
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # its own start would lift the block
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        yield
    if heard:
        signal.raise_signal(signal.SIGINT)


def follow_parent() -> None:
    """Leave Ctrl+C, which reaches every process, to the parent, and end when it does.

    The watch reads no standard stream: on Windows that would hang the import of SciPy.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _load_kernel() -> None:
    importlib.import_module("winchcad.outputs.files.preparing")


def spare_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores - 1, _MOST_HELPERS)


class Workers:
    """With no helpers, or when one fails or dies, this process does the work itself."""

    def __init__(self, helpers: int = 0) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._helpers = helpers
        if not helpers:
            return
        try:
            with suppress(OSError, NotImplementedError), starting_helpers():
                # A fork would inherit the kernel's thread pools without their threads.
                self._pool = ProcessPoolExecutor(helpers, multiprocessing.get_context("spawn"), follow_parent)
                for _ in range(helpers):
                    self._pool.submit(_load_kernel)
        except KeyboardInterrupt:
            self.__exit__()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        if self._pool:
            processes = list(self._pool._processes.values())
            manager = cast(threading.Thread, self._pool._executor_manager_thread)
            self._pool.shutdown(wait=False, cancel_futures=True)
            for process in processes:
                process.kill()
            # If it is still closing its pipe when Python exits, Python writes to that and prints a traceback.
            manager.join(1)

    def _submit(self, function: Callable[[Item], Result], item: Item) -> "Future[Result] | None":
        with suppress(RuntimeError, OSError):  # a broken pool
            return self._pool.submit(function, item) if self._pool else None
        return None

    def later(self, function: Callable[[Item], Result], item: Item) -> Callable[[], Result]:
        """Start the work elsewhere; the function returned waits for its result."""
        future = self._submit(function, item)
        return lambda: function(item) if future is None or future.exception() else future.result()

    def share(
        self, elsewhere: Callable[[Item], Result], here: Callable[[Item], object], items: Sequence[Item]
    ) -> Iterator[tuple[Item, Result | None]]:
        """Each item once, in order of starting, by whoever is free. Work done `here` yields no result."""
        waiting, lock = list(reversed(items)), threading.RLock()
        handed: list[tuple[Item, Future[Result] | None]] = []

        def hand_out(_done: object = None) -> None:
            with lock:
                if waiting and (future := self._submit(elsewhere, waiting[-1])):
                    handed.append((waiting.pop(), future))
                    future.add_done_callback(hand_out)

        # The kernel holds the interpreter's lock while it works here, so a helper needs work in reserve.
        with lock:
            for _ in range(self._helpers):
                hand_out()
            # The next two stay here, or one helper would get all the longest.
            kept = [waiting.pop() for _ in range(min(2, len(waiting)))]
        for _ in range(2 * self._helpers):
            hand_out()
        for item in kept:
            here(item)
            yield item, None
        while True:
            with lock:
                if not waiting:
                    break
                item = waiting.pop()
            here(item)
            yield item, None
        for item, future in handed:
            if future is None or future.exception():
                here(item)
                yield item, None
            else:
                yield item, future.result()
