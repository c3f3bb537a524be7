"""A design's data sheet as rows of text, for the terminal and the report. `*` marks a generic figure."""

from collections.abc import Iterator, Mapping
from typing import Any

from winchcad.core.design import Design
from winchcad.core.record import Entries, MachineRecord, Row, rows_under
from winchcad.core.units import Units
from winchcad.elements.gearbox.alone import reducer_headline
from winchcad.elements.hoisting.record import drum_row, winch_headline
from winchcad.elements.kit.sheet import against_duty, asked_for, kit_rows
from winchcad.machines.winch.kit.record import Kit, KitMachine

DISCLAIMER = "A design calculation, not a certification. Not for lifting people."


def subtitle(design: Design, units: Units = Units.SI) -> str:
    record = design.to_dict()
    if isinstance(design.record, MachineRecord):
        return design.record.headline(design.spec, record, units)
    if design.spec.part:
        duty = design.spec.part.type.replace("_", " ")
    else:
        duty = (winch_headline if "rope" in record else reducer_headline)(record, units)
    if not (table := design.spec.print):
        return duty
    return f"print kit at scale {table.scale:g}, {duty}{asked_for(record, units)}"


def machine_rows(design: Design, record: Entries, units: Units) -> Iterator[Row]:
    subject = design.record
    if isinstance(subject, MachineRecord):
        yield from subject.rows(record, units)
    elif isinstance(subject, Kit):
        yield from kit_rows(record, units)
        if "drum" in record:
            yield drum_row(record["drum"], units)
        if isinstance(subject.subject, KitMachine):
            yield from rows_under("Reducer", subject.subject.gearbox.describe(), units)


def gear_rows(record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    for key, millimetres in record.get("gear", {}).items():
        value, unit = units.convert(millimetres, "mm")
        digits = 3 if units is Units.SI else 4
        yield key.removesuffix("_mm").replace("_", " ").capitalize(), f"{value:.{digits}f} {unit}"


def layer_rows(record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, ...]]:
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
        return f"{design.name} as a print kit: {outcome}{against_duty(design.to_dict(), units)}"
    return f"{design.name}: {outcome}"
