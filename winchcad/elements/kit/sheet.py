"""A kit's rows of the data sheet, and its load beside the duty, from its record in design.json."""

from collections.abc import Iterator, Mapping
from typing import Any

from winchcad.core.units import Units


def _load(duty: Mapping[str, Any], units: Units) -> str:
    return units.force(duty["pull_n"]) if "pull_n" in duty else units.show(duty["torque_nm"], "N·m")


def asked_for(record: Mapping[str, Any], units: Units) -> str:
    """To follow a line that states the kit's own load. A part alone has no duty."""
    asked = record["print"].get("asked")
    return f" ({_load(asked, units)} asked for)" if asked else ""


def against_duty(record: Mapping[str, Any], units: Units) -> str:
    """To follow the verdict, which holds at the kit's own load and not at the spec's duty."""
    if not (asked := record["print"].get("asked")):
        return ""
    own, duty = _load(record["duty"], units), _load(asked, units)
    if asked["carried"]:
        return f" at {own}, and carries the {duty} asked for"
    return f" at {own}, {'but' if record['ok'] else 'and'} does NOT carry the {duty} asked for"


def kit_rows(record: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    section = record["print"]
    yield (
        "Print",
        f"{section['material']} at scale {section['scale']:g}, "
        f"nozzle {units.size('mm', section['nozzle_mm'])}, "
        f"clearance {units.size('mm', section['clearance_mm'])}",
    )
    if not (asked := section.get("asked")):
        return
    own, motor, rope = _load(record["duty"], units), record["motor"], record.get("rope")
    speed = units.show(asked["speed_m_min"], "m/min") if rope else f"{asked['input_speed_rpm']:.0f} rpm in"
    yield "Asked for", f"{_load(asked, units)} at {speed}"
    yield ("Pull", f"{own} on the top layer *") if rope else ("Output", f"{own} *")
    yield (
        "Drive",
        f"{motor['name']}, {units.show(motor['torque_nm'], 'N·m')} at {motor['speed_rpm']:.0f} rpm *",
    )
    if rope:
        yield "Cord", f"{rope['name']}, {units.size('m', rope['length_m'])} *"
