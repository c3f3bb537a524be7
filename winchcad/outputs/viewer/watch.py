"""Waiting for a file to be saved."""

import time
from collections.abc import Iterator
from pathlib import Path

_State = tuple[int, int, int] | None


def changes(path: Path, interval: float = 0.1) -> Iterator[None]:
    """Yield after each save, without end. Saves made while the caller is busy count as one.

    Watching starts with this call, so call it before the first drawing and no save is missed. It polls the
    path, which works on any file system, and when an editor saves by renaming a new file over the old.
    """
    return _changes_since(_state(path), path, interval)


def _changes_since(reported: _State, path: Path, interval: float) -> Iterator[None]:
    previous = reported
    while True:
        time.sleep(interval)
        state = _state(path)
        # A file that is missing or still changing is in the middle of a save.
        if state is not None and state == previous and state != reported:
            reported = state
            yield
        previous = state


def _state(path: Path) -> _State:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
