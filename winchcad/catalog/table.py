"""Reads one CSV table. Lines that start with `#` hold its source."""

import csv
from functools import cache
from importlib.resources import files


@cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    text = (files("winchcad.catalog") / "tables" / f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def numbers(row: dict[str, str], *but: str) -> dict[str, float]:
    """All its columns but those named."""
    return {key: float(value) for key, value in row.items() if key not in but}
