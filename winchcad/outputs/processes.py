"""Helper processes for `build`, `stress` and `sweep`. Each works on one job, so a crash is pinned on that.

They are plain subprocesses that run this file, with pickled calls on stdin and pickled answers on stdout.
`multiprocessing` and the pools on top of it would not do: it forbids a daemon, as a Dask worker is, to have
children, and it runs a user's script again in each.
"""

import gc
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from winchcad.errors import SetupError, WinchcadError

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_BETWEEN_LOOKS = 0.2  # seconds, at whether the parent still lives
_TUNING = {
    # Else glibc hands each of NumPy's large temporaries back to the system, which takes a sixth of a sizing.
    "MALLOC_TOP_PAD_": str(2**26),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
}


class DiedError(Exception):
    """A helper ended before it answered. The message says how."""


class HungError(DiedError):
    """A helper was ended because its time was up."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Helper:
    """One process. It answers in the order of asking, and ends with this one."""

    def __init__(self) -> None:
        self.answers = 0
        self._hung = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("WINCHCAD_DEBUG") else subprocess.DEVNULL,
            env={
                **_TUNING,
                **os.environ,
                "OPENBLAS_NUM_THREADS": "1",  # there is a process for every core already
                "PYTHONPATH": os.pathsep.join(map(str, sys.path)),
            },
            start_new_session=True,  # Ctrl+C is for the parent to answer
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def send(self, function: Callable[[Item], object], item: Item) -> None:
        assert self._process.stdin
        request = pickle.dumps((function, item))
        with suppress(OSError, ValueError):  # if it has died, that shows when its answer is read
            self._process.stdin.write(request)
            self._process.stdin.flush()

    def receive(self, _function: Callable[[Item], Answer]) -> Answer:
        """What that function returned. What it raised comes as a `SetupError` or a plain `WinchcadError`."""
        assert self._process.stdout
        try:
            answer: Answer | WinchcadError = pickle.load(self._process.stdout)
        except Exception:  # whatever broke this answer, the next cannot be found
            self.close()
            raise (HungError if self._hung else DiedError)(_cause(self._process.returncode)) from None
        self.answers += 1
        if isinstance(answer, WinchcadError):
            raise answer
        return answer

    def call(self, function: Callable[[Item], Answer], item: Item, seconds: float) -> Answer:
        alarm = threading.Timer(seconds, self._give_up)
        alarm.daemon = True
        alarm.start()
        try:
            self.send(function, item)
            return self.receive(function)
        finally:
            alarm.cancel()

    def _give_up(self) -> None:
        self._hung = True
        self._process.kill()

    def close(self) -> None:
        self._process.kill()
        with suppress(OSError), self._process:  # which closes its pipes and waits for it
            pass


def _cause(status: int) -> str:
    with suppress(ValueError):
        return signal.Signals(-status).name
    return f"exit status {status}"


class Processes:
    """Any number of threads may `call`. Helpers are started as they are needed, and used again."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Helper] = []
        self._busy: set[Helper] = set()
        self._closed = False

    def call(
        self,
        function: Callable[[Item], Answer],
        item: Item,
        seconds: float,
        *,
        fresh: bool = False,
        most_jobs: float = math.inf,
    ) -> Answer:
        """In a helper, which is a new one if `fresh`, and is ended once it has done `most_jobs`."""
        with self._lock:
            if self._closed:
                raise DiedError("the end of the run")
            helper = self._idle.pop() if self._idle and not fresh else Helper()
            self._busy.add(helper)
        try:
            return helper.call(function, item, seconds)
        finally:
            with self._lock:
                self._busy.remove(helper)
                if helper.alive and helper.answers < most_jobs:
                    self._idle.append(helper)
                else:
                    helper.close()

    def release(self) -> None:
        """End the idle ones."""
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def close(self) -> None:
        """End all, and start no more."""
        with self._lock:
            self._closed = True
            for helper in self._busy:
                helper.close()
        self.release()


def _end_with(parent: int) -> None:
    """Watches the process, and not for the end of stdin.

    On Windows a pending read locks that pipe, which SciPy's Fortran runtime inspects as it loads: the import
    would hang.
    """
    try:
        if sys.platform == "win32":
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
        else:
            while os.getppid() == parent:
                time.sleep(_BETWEEN_LOOKS)
    finally:
        os._exit(0)  # the parent is gone, so work in hand is of no use


def _serve(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Windows it reaches every process
    gc.set_threshold(50_000)  # as the command does, and for its reason
    # Whatever the kernel or the mesher prints must not get among the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    while True:
        try:
            function, item = pickle.load(sys.stdin.buffer)
        except EOFError:
            os._exit(0)
        try:
            answer = pickle.dumps(function(item))
        except Exception as error:
            # Only its words: to read a library's own exception, the parent would load that library.
            kind = SetupError if isinstance(error, SetupError) else WinchcadError
            answer = pickle.dumps(kind(str(error) or type(error).__name__))
        answers.write(answer)
        answers.flush()


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
