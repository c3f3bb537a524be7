"""A kit's entries in design.json: the same keys as a metal machine's, and a `print` section."""

from typing import Any

from winchcad.elements.drum.record import layer_table
from winchcad.elements.kit.drive.record import Crank
from winchcad.formulas.drive import line_speed
from winchcad.machines.winch.kit.record import Kit, KitHandWinch, KitMachine, KitReducer, KitWinch, Rating


def _drive(subject: KitMachine, torque: float) -> dict[str, Any]:
    gearbox, drive = subject.gearbox, subject.drive
    return {
        "motor": {
            "name": "hand crank" if isinstance(drive, Crank) else drive.motor.name,
            "torque_nm": torque / abs(gearbox.ratio) / gearbox.efficiency,
            "speed_rpm": drive.speed,
            "generic": True,
        },
        "reducer": gearbox.summary(),
        "efficiency": gearbox.efficiency,
    }


def _mounting(winch: KitWinch | KitHandWinch) -> dict[str, Any]:
    if isinstance(winch, KitHandWinch):
        return {"eye_mm": winch.gearbox.cheeks.eye.hole}
    plate = winch.support.plate
    return {
        "along_drum_mm": sum(winch.faces) + plate.thickness,
        "across_drum_mm": plate.foot_spacing,
        "bolt": f"M{plate.foot_bolt.size:g}",
        "centre_height_mm": plate.centre_height,
    }


def _winch(winch: KitWinch | KitHandWinch) -> dict[str, Any]:
    winding = winch.drum.winding
    rope, speed = winding.rope, winch.drive.speed / abs(winch.gearbox.ratio)
    return {
        "duty": {
            "pull_n": winding.pull,
            "speed_m_min": line_speed(speed, winding.radius(winding.rated_layer)),
            "rated_layer": "top",
        },
        "rope": {
            "name": rope.name,
            "diameter_mm": rope.diameter,
            "length_m": winding.rope_length,
            "breaking_force_n": rope.breaking_force,
            "generic": rope.generic,
        },
        "drum": {
            "barrel_diameter_mm": winding.barrel,
            "length_mm": winding.length,
            "flange_diameter_mm": winch.drum.flange,
            "surface": "grooved" if winding.grooved else "smooth",
            "torque_nm": winding.torque,
        },
        "layers": layer_table(winding, speed),
        "mounting": _mounting(winch),
    }


def _reducer(lone: KitReducer, rating: Rating) -> dict[str, Any]:
    return {
        "duty": {"torque_nm": rating.torque, "speed_rpm": lone.drive.speed / abs(lone.gearbox.ratio)},
        "mounting": {
            "circle_mm": lone.mounting_circle,
            "screws": 4,
            "bolt": f"M{lone.gearbox.screw.thread.size:g}",
        },
    }


def kit_figures(kit: Kit) -> dict[str, Any]:
    process, subject, rating = kit.process, kit.subject, kit.rating
    section: dict[str, Any] = {
        "scale": process.scale,
        "nozzle_mm": process.nozzle,
        "clearance_mm": process.clearance,
        "bed_mm": process.bed,
        "material": process.material.name,
        "layer_mm": process.layer,
        "least_wall_mm": process.wall,
        "least_module_mm": process.least_module,
        "hole_allowance_mm": process.allowance,
        "chamfer_mm": process.chamfer,
        "end_float_mm": process.end_float,
        "changes": kit.changes,
    }
    if not isinstance(subject, KitMachine):
        return {"print": section}
    assert rating and kit.asked
    keys = ("torque_nm", "input_speed_rpm") if isinstance(subject, KitReducer) else ("pull_n", "speed_m_min")
    section["asked"] = {keys[0]: kit.asked.load, keys[1]: kit.asked.speed, "carried": kit.asked.carried}
    load = {"most_torque_nm": rating.most, "weakest": rating.weakest, "gears_torque_nm": rating.gears}
    own = _reducer(subject, rating) if isinstance(subject, KitReducer) else _winch(subject)
    return {**own, **_drive(subject, rating.torque), "print": {**section, "load": {**load, "generic": True}}}
