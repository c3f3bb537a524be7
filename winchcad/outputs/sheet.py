"""A design's data sheet as rows of text, for the terminal and the report. `*` marks a generic figure."""

from collections.abc import Iterator, Mapping
from typing import Any

from winchcad.core.check import figure
from winchcad.core.design import Design
from winchcad.core.units import Units
from winchcad.elements.kit.sheet import against_duty, asked_for, kit_rows
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.record import PrecessionalWinch, crown_lines
from winchcad.machines.winch.kit.record import Kit, KitMachine
from winchcad.machines.winch.record import Winch
from winchcad.reducers.worm.alone.record import LoneWormReducer

DISCLAIMER = "A design calculation, not a certification. Not for lifting people."
_BRAKES = {
    "disc": "spring-applied",
    "band": "self-tightening band",
    "load_pressure": "load-pressure, with a ratchet",
}
_SUPPLY = {
    "voltage_v": ("V", ""),
    "current_a": ("A", " at rated pull *"),
    "pressure_mpa": ("MPa", ""),
    "flow_l_min": ("L/min", " *"),
    "handle_force_n": ("N", " on the handle at rated pull *"),
}


def subtitle(design: Design, units: Units = Units.SI) -> str:
    if not (table := design.spec.print):
        return _duty(design, units)
    return f"print kit at scale {table.scale:g}, {_duty(design, units)}{asked_for(design.to_dict(), units)}"


def _duty(design: Design, units: Units) -> str:
    record = design.to_dict()
    if "rope" in record:
        duty, rope = record["duty"], record["rope"]
        speed = record["layers"][0 if duty["rated_layer"] == "first" else -1]["speed_m_min"]
        return (
            f"{units.force(duty['pull_n'])} at {units.show(speed, 'm/min')}, "
            f"{units.size('m', rope['length_m'])} of {units.size('mm', rope['diameter_mm'])} rope"
        )
    if "reducer" in record:
        return f"ratio {record['reducer']['ratio']:.4g}, {units.show(record['duty']['torque_nm'], 'N·m')}"
    return design.spec.part.type.replace("_", " ") if design.spec.part else ""


def _drum_row(drum: Mapping[str, Any], units: Units) -> tuple[str, str]:
    barrel = units.size("mm", drum["barrel_diameter_mm"], drum["length_mm"])
    return (
        "Drum",
        f"{drum['surface']}, barrel {barrel}, flanges {units.size('mm', drum['flange_diameter_mm'])}",
    )


def _winch_rows(record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    duty, rope, drum, motor, mounting = (record[key] for key in ("duty", "rope", "drum", "motor", "mounting"))
    yield (
        "Duty",
        f"{duty['service']}, {units.show(duty['pull_n'] / 1000, 'kN')} at "
        f"{units.show(duty['speed_m_min'], 'm/min')} on the {duty['rated_layer']} layer",
    )
    if duty["load_pull_n"] != duty["pull_n"]:
        yield (
            "",
            f"through the snatch blocks, the hook has {units.show(duty['load_pull_n'] / 1000, 'kN')} at "
            f"{units.show(duty['load_speed_m_min'], 'm/min')}",
        )
    if "hanging_rope_n" in duty:
        yield "", f"the hanging rope adds up to {units.force(duty['hanging_rope_n'])}"
    yield (
        "Rope",
        f"{rope['name']}, {units.size('m', rope['length_m'])} "
        f"({units.show(rope['usable_length_m'], 'm')} usable), "
        f"breaks at {units.show(rope['breaking_force_n'] / 1000, 'kN')}" + " *" * rope["generic"],
    )
    yield _drum_row(drum, units)
    yield "", f"first sheave at least {units.show(drum['least_sheave_distance_m'], 'm')} away"
    yield (
        "Drive" if motor["family"] in ("shaft", "hand") else "Motor",
        f"{motor['name']}, {units.show(motor['torque_nm'], 'N·m')} at {motor['speed_rpm']:.0f} rpm"
        + " *" * motor["generic"],
    )
    shown = (f"{units.show(motor[key], unit)}{tail}" for key, (unit, tail) in _SUPPLY.items() if key in motor)
    if supply := ", ".join(shown):
        yield "", supply
    line = record["drive_line"]
    if "tyre_torque_nm" in line:
        yield "Coupling", f"tyre, {units.size('N·m', line['tyre_torque_nm'])} *"
    if "slip_torque_nm" in line:
        yield (
            "Overload",
            f"slip clutch, {line['slip_faces']} faces, set to {units.size('N·m', line['slip_torque_nm'])}",
        )
    if "limit_torque_nm" in line:
        yield "Overload", f"load limiter, set to {units.size('N·m', line['limit_torque_nm'])} *"
    if "shear_torque_nm" in line:
        yield (
            "Overload",
            f"shear pin {units.size('mm', line['shear_pin_mm'])}, "
            f"for {units.size('N·m', line['shear_torque_nm'])} *",
        )
    kind = _BRAKES[record["brake"]["type"]]
    yield "Brake", f"{kind}, {units.show(record['brake']['torque_nm'], 'N·m')}"
    if "eye_mm" in mounting:
        yield "Eye", f"{units.size('mm', mounting['eye_mm'])}"
        return
    yield (
        "Feet",
        f"{units.size('mm', mounting['along_drum_mm'], mounting['across_drum_mm'])}, four {mounting['bolt']}",
    )


def _reducer_rows(record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    duty, motor, shafts = record["duty"], record["motor"], record["shafts"]
    yield (
        "Output",
        f"{units.show(duty['torque_nm'], 'N·m')} "
        f"(peak {figure(units.convert(duty['peak_torque_nm'], 'N·m')[0])}) at "
        f"{figure(duty['speed_rpm'])} rpm, shaft {units.size('mm', shafts['output_mm'])}",
    )
    yield (
        "Input",
        f"{units.show(motor['torque_nm'], 'N·m')} at {figure(motor['speed_rpm'])} rpm, "
        f"shaft {units.size('mm', shafts['input_mm'])}",
    )


def _under(title: str, lines: list[str], units: Units) -> Iterator[tuple[str, str]]:
    return (("" if index else title, units.prose(line)) for index, line in enumerate(lines))


def machine_rows(design: Design, record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    """A row with no title goes on from the one before. A metal part alone has none."""
    subject = design.record
    if isinstance(subject, Kit):
        yield from kit_rows(record, units)
        if "drum" in record:
            yield _drum_row(record["drum"], units)
        if isinstance(subject.subject, KitMachine):
            yield from _under("Reducer", subject.subject.gearbox.describe(), units)
        return
    if isinstance(subject, PrecessionalWinch):
        yield from _winch_rows(record, units)
        yield from _under("Gear", crown_lines(subject.channel.crowns), units)
    elif isinstance(subject, Winch):
        yield from _winch_rows(record, units)
        if subject.frame.level_wind:
            yield "Level wind", units.prose(subject.frame.level_wind.describe())
        yield from _under("Reducer", subject.reducer.describe(), units)
    elif isinstance(subject, LoneReducer | LoneWormReducer):
        yield from _reducer_rows(record, units)
        reducer = subject.gearbox if isinstance(subject, LoneWormReducer) else subject.reducer
        yield from _under("Reducer", reducer.describe(), units)
    else:
        return
    yield "Efficiency", f"{100 * record['efficiency']:.0f} % *"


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
