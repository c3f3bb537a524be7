"""A design's data sheet as rows of text, for the terminal and the report. `*` marks a generic figure."""

from collections.abc import Iterator

from winchcad.core.check import Check
from winchcad.core.design import Design
from winchcad.core.record import Entries, Row
from winchcad.core.units import Units

DISCLAIMER = "A design calculation, not a certification. Not for lifting people."


def subtitle(design: Design, units: Units = Units.SI) -> str:
    return design.record.headline(design.spec, design.to_dict(), units)


def tightest(design: Design, count: int) -> list[Check]:
    """Every failing check, and the next tightest up to that count. The tightest comes first."""
    ranked = sorted(design.checks, key=lambda check: -check.utilisation)
    return ranked[: max(count, sum(not check.ok for check in ranked))]


def gear_rows(record: Entries, units: Units) -> Iterator[Row]:
    for key, millimetres in record.get("gear", {}).items():
        value, unit = units.convert(millimetres, "mm")
        digits = 3 if units is Units.SI else 4
        yield key.removesuffix("_mm").replace("_", " ").capitalize(), f"{value:.{digits}f} {unit}"


def layer_rows(record: Entries, units: Units) -> Iterator[tuple[str, ...]]:
    """The headings first."""
    hoist = "working_load_n" in record["layers"][0]
    yield "Layer", "Working load" if hoist else "Pull", "Speed", "Rope held"
    for number, layer in enumerate(record["layers"], 1):
        pull = units.force(layer["working_load_n" if hoist else "pull_n"])
        yield str(number), pull, units.show(layer["speed_m_min"], "m/min"), units.show(layer["rope_m"], "m")


def verdict(design: Design, units: Units = Units.SI) -> str:
    failed, count = sum(not check.ok for check in design.checks), len(design.checks)
    if not count:
        return f"{design.name}: {subtitle(design, units)}"
    outcome = f"FAILS {failed} of {count} checks" if failed else f"passes all {count} checks"
    if design.spec.print:
        return f"{design.name} as a print kit: {outcome}{design.record.proviso(design.to_dict(), units)}"
    return f"{design.name}: {outcome}"
