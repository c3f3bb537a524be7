"""The pool of a Dask cluster."""

import logging
import os
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from winchcad.errors import SetupError, SpecError
from winchcad.outputs.processes import Processes
from winchcad.spec.problems import printable, shorten
from winchcad.sweep.pool import Pool, attempt
from winchcad.sweep.task import Result, Row, Status, Task

if TYPE_CHECKING:
    import distributed

_PATIENCE = 10  # seconds for the scheduler to answer
_LOST = "The cluster no longer answers. The finished rows are kept: the same command goes on from there."
_on_this_worker = Processes()


def _attempt(task: Task) -> Result:
    return attempt(_on_this_worker, task)


def _release() -> None:
    _on_this_worker.release()


def _sealed(function: Callable[..., object], *arguments: object) -> bytes:
    """A call that is made when it is unpickled.

    Sent plainly, it would bring down a worker that lacks winchcad, and the sweep would wait without a word.
    So that worker only fails the task, and the scheduler needs no winchcad at all.
    """

    class Call:
        def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
            return function, arguments

    return pickle.dumps(Call())


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    client = _connect(address)

    def submit(task: Task) -> "Future[distributed.Future[Result]]":
        # The callback only signals. A result fetched in a thread of Dask's, as its own executor does it,
        # is waited for without end if the client closes or the scheduler dies meanwhile.
        finished: Future[distributed.Future[Result]] = Future()
        with _needing_the_scheduler():
            remote = client.submit(pickle.loads, _sealed(_attempt, task), pure=False)
            remote.add_done_callback(finished.set_result)
        return finished

    def slots() -> int:
        with _needing_the_scheduler():
            return int(sum(client.nthreads().values()))

    try:
        yield Pool(submit, _result, slots)
    finally:
        with suppress(Exception):  # the cluster may be gone, and the rows are safe
            client.run(pickle.loads, _sealed(_release), on_error="ignore", callback_timeout=_PATIENCE)
        with suppress(Exception):
            client.close()


@contextmanager
def _needing_the_scheduler() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Dask's errors for a closed client have no narrower common base
        raise SetupError(_LOST) from error


def _result(remote: "distributed.Future[Result]") -> Result:
    from distributed import KilledWorker

    try:
        return remote.result()
    except SetupError:
        raise
    except KilledWorker:
        return Result(Row(Status.CRASHED, "Every worker that was given it died."))
    except Exception as error:
        if remote.status != "error":
            raise SetupError(_LOST) from error
        raise SetupError(
            f"The cluster cannot run the sweep: {type(error).__name__}: {' '.join(str(error).split())}\n"
            "Every worker needs the same winchcad[cluster] as this machine."
        ) from error


def _connect(address: str) -> "distributed.Client":
    if not address.strip():
        raise SpecError("--scheduler: expected an address, such as tcp://host:8786")
    try:
        from distributed import Client
    except ImportError:
        raise SetupError(
            '--scheduler needs Dask: pip install "winchcad[cluster]", or ".[cluster]" in a checkout.\n'
            "Without --scheduler, the sweep runs on this machine and needs nothing more."
        ) from None
    if not os.environ.get("WINCHCAD_DEBUG"):
        logging.disable()  # Dask logs tracebacks for the failures that are reported here in words
    shown = printable(shorten(address))
    try:
        return Client(address, timeout=_PATIENCE, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise SpecError(
            f"--scheduler {shown}: {error}: expected an address, such as tcp://host:8786"
        ) from None
    except (OSError, RuntimeError):
        raise SetupError(
            f"No Dask scheduler answers at {shown}. Start `dask scheduler`, or leave --scheduler out."
        ) from None
