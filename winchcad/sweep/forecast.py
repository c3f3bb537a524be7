"""Roughly what a sweep will take, from the number of its variants alone."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from winchcad.core.check import figure
from winchcad.outputs.files.staging import nearest_existing

_WORTH_SAYING = 300  # seconds of one core
_ROW_BYTES = 700  # in the journal and in sweep.csv
_TIMES = (("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60), ("seconds", 1))
_SIZES = (("TB", 1e12), ("GB", 1e9), ("MB", 1e6), ("kB", 1e3))


@dataclass(frozen=True, kw_only=True)
class _Cost:
    """Of one variant, measured on the examples."""

    sizing: float  # seconds of one core
    building: float
    files: float  # bytes


_COSTS = {
    "winch": _Cost(sizing=0.5, building=25, files=40e6),
    "reducer": _Cost(sizing=0.2, building=10, files=10e6),
    "part": _Cost(sizing=0.02, building=2, files=2e6),
}


def _rough(amount: float, units: tuple[tuple[str, float], ...]) -> str:
    name, size = next((unit for unit in units if amount >= 2 * unit[1]), units[-1])
    return f"{figure(float(f'{amount / size:.2g}'))} {name}"


def forecast(variants: int, kind: str, folder: Path, *, build: bool, processes: int | None) -> str:
    """Empty for a small sweep. `processes` is None for a cluster, whose size is not known yet."""
    cost = _COSTS[kind]
    seconds = variants * (cost.building if build else cost.sizing)
    if seconds < _WORTH_SAYING:
        return ""
    disk = variants * (_ROW_BYTES + (cost.files if build else 0))
    cores = "1 process" if processes == 1 else f"{processes} processes"
    where = cores if processes else "one core, shared by the workers"
    free = shutil.disk_usage(nearest_existing(folder)).free
    short = f", where only {_rough(free, _SIZES)} are free" if disk > free else ""
    return (
        f"{variants} variants take roughly {_rough(seconds / (processes or 1), _TIMES)} on {where}, "
        f"and {_rough(disk, _SIZES)} of disk{short}. "
        "Ctrl+C stops the sweep, and the same command resumes it."
    )
