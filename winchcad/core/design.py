"""The result of the sizing, and its form in design.json."""

import math
from dataclasses import dataclass, field
from typing import Any

from winchcad.core.check import Check
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.drive_end.record import MotorEnd, OpenEnd, PropellerFlange
from winchcad.elements.drum.record import layer_table
from winchcad.elements.kit.record import kit_figures
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import Brake
from winchcad.formulas import drum
from winchcad.formulas.drive import line_speed
from winchcad.machines.lone_part.record import LoneGear, LonePart
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.record import PrecessionalWinch, crown_summary
from winchcad.machines.winch.kit.record import Kit
from winchcad.machines.winch.record import Winch
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.record import KeyedEnd, LoneWheel, LoneWorm
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump

FORMAT = 1
_BRAKES = {Brake: "disc", BandBrake: "band", LoadBrake: "load_pressure"}


@dataclass(frozen=True)
class Design:
    """A sized and checked winch, reducer or part. Read its figures from `to_dict()`."""

    spec: Spec
    checks: tuple[Check, ...]
    notes: tuple[str, ...]  # what the user must know beyond the checks
    record: Winch | PrecessionalWinch | LoneReducer | LoneWormReducer | LonePart | Kit = field(repr=False)

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """What design.json holds, but for the mass, which needs the solids."""
        subject: object = self.record
        figures: dict[str, Any] = {}
        if isinstance(subject, Winch):
            figures = _winch(subject, self.spec)
        elif isinstance(subject, PrecessionalWinch):
            figures = _precessional(subject, self.spec)
        elif isinstance(subject, LoneReducer):
            figures = _reducer(subject)
        elif isinstance(subject, LoneWormReducer):
            figures = _worm_reducer(subject)
        elif isinstance(subject, Kit):
            figures, subject = kit_figures(subject), subject.subject
        if diameters := _diameters(subject):
            figures["gear"] = {f"{name}_diameter_mm": float(value) for name, value in diameters.items()}
        if isinstance(subject, LoneWorm):
            figures["gear"]["lead_mm"] = subject.thread.lead
        if isinstance(subject, LoneWheel):
            figures["gear"]["centre_distance_mm"] = subject.pair.centre_distance
        record = {"format": FORMAT, "name": self.name, "ok": self.ok, "kind": self.spec.kind, **figures}
        whole: dict[str, Any] = rounded(
            {**record, "notes": self.notes, "checks": [check_entry(check) for check in self.checks]}
        )
        return {**whole, "spec": dump(self.spec)}


def _diameters(subject: object) -> dict[str, float]:
    match subject:
        case LoneGear(teeth):
            return {
                "reference": teeth.reference_diameter,
                "tip": teeth.tip,
                "root": teeth.root_diameter,
                "base": teeth.base_diameter,
            }
        case LoneWorm(thread):
            return {"reference": thread.diameter, "tip": thread.tip, "root": thread.root}
        case LoneWheel(pair):
            return {
                "reference": pair.diameter,
                "throat": pair.throat,
                "root": pair.root,
                "outside": pair.outside,
            }
        case _:
            return {}


def rounded(value: Any) -> Any:
    """Seven digits. JSON has no infinity, which a bearing with no load to speak of would need."""
    if isinstance(value, dict):
        return {key: rounded(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [rounded(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.7g}") if math.isfinite(value) else math.copysign(1e300, value)
    return value


def check_entry(check: Check) -> dict[str, Any]:
    criterion = check.criterion
    entry = {
        "id": check.id,
        "value": check.value,
        "limit": check.limit,
        "unit": criterion.unit,
        "ok": check.ok,
        "bound": "least" if check.least else "most",
        "utilisation": check.utilisation,
        "title": criterion.title,
        "method": criterion.method,
        "formula": criterion.formula,
        "inputs": {name: float(value) for name, value in check.inputs},
        "generic": criterion.generic,
        "advice": None if check.ok else criterion.advice,
    }
    return dict(rounded(entry))


def _hoisting(winch: Winch | PrecessionalWinch, spec: Spec, ratio: float) -> dict[str, Any]:
    """What every winch has."""
    assert spec.duty
    winding, rope, motor = winch.winding, winch.winding.rope, winch.drive.motor
    reached = line_speed(motor.speed / abs(ratio), winding.radius(winding.rated_layer))
    speed = spec.duty.speed or reached
    return {
        "duty": {
            "service": spec.duty.service,
            "pull_n": winding.pull,
            "speed_m_min": speed,
            "rated_layer": spec.duty.rated_layer or ("top" if winding.lifting else "first"),
            "load_pull_n": winding.pull * drum.tackle_gain(spec.duty.snatch_blocks),
            "load_speed_m_min": speed / (spec.duty.snatch_blocks + 1),
            "hanging_rope_n": winding.hanging(1) or None,
            "peak_pull_n": winch.peak_pull,
        },
        "rope": {
            "name": rope.name,
            "diameter_mm": rope.diameter,
            "length_m": winding.rope_length,
            "usable_length_m": max(winding.rope_length - winch.dead_length, 0),
            "breaking_force_n": rope.breaking_force,
            "generic": rope.generic,
        },
        "layers": layer_table(winding, motor.speed / abs(ratio)),
        "motor": {
            "name": motor.name,
            "family": motor.family,
            "torque_nm": motor.torque,
            "speed_rpm": motor.speed,
            "peak_torque_nm": motor.peak_torque,
            "starting_torque_nm": motor.starting_torque if motor.bought else None,
            "power_w": motor.power,
            "voltage_v": motor.voltage or None,
            "current_a": winch.drive.current,
            "pressure_mpa": spec.drive.pressure,
            "flow_l_min": winch.drive.flow,
            "crank_length_mm": motor.crank or None,
            "handle_force_n": winch.handle_force or None,
            "generic": motor.generic,
        },
    }


def _overload(winch: Winch | PrecessionalWinch) -> dict[str, Any]:
    end, limiter = winch.end, winch.drive.limiter
    if limiter:
        return {"overload": "load_limiter", "limit_torque_nm": limiter.torque}
    if end.pin:
        return {"overload": "shear_pin", "shear_torque_nm": end.pin.torque, "shear_pin_mm": end.pin.diameter}
    if not end.slip_torque:
        return {"overload": "none"}
    discs = end.coupling.slip.discs if isinstance(end, MotorEnd) and end.coupling.slip else 1
    return {"overload": "friction_clutch", "slip_torque_nm": end.slip_torque, "slip_faces": 2 * discs}


def _precessional(winch: PrecessionalWinch, spec: Spec) -> dict[str, Any]:
    drum, crowns = winch.drum, winch.channel.crowns
    return {
        **_hoisting(winch, spec, crowns.ratio),
        "drum": {
            "barrel_diameter_mm": drum.barrel,
            "length_mm": drum.length,
            "flange_diameter_mm": drum.flange,
            "wall_mm": drum.wall,
            "surface": spec.drum.surface,
            "torque_nm": winch.winding.torque,
            "least_sheave_distance_m": winch.least_sheave_distance,
        },
        "reducer": crown_summary(crowns),
        "forces": [
            {
                "layer": each.layer,
                "position_mm": each.position,
                "mesh_n": each.mesh,
                "drum_bearing_n": each.drum_bearing,
                "main_bearing_n": each.main_bearing,
                "handle_n": each.handle,
                "mean_handle_n": each.mean_handle,
            }
            for each in winch.forces
        ],
        "drive_line": _overload(winch),
        "brake": {"type": _BRAKES[LoadBrake], "torque_nm": winch.end.brake.torque},
        "mounting": {"eye_mm": winch.cheeks.eye.hole},
        "efficiency": winch.efficiency,
    }


def _winch(winch: Winch, spec: Spec) -> dict[str, Any]:
    winding, motor, spool, support = winch.winding, winch.drive.motor, winch.drum.spool, winch.frame.support
    end = winch.end
    tyre = end.coupling.tyre if isinstance(end, MotorEnd) else None
    flange = end.driver if isinstance(end, OpenEnd) and isinstance(end.driver, PropellerFlange) else None
    return {
        **_hoisting(winch, spec, winch.reducer.ratio),
        "drum": {
            "barrel_diameter_mm": spool.barrel,
            "length_mm": spool.length,
            "flange_diameter_mm": spool.flange,
            "wall_mm": spool.wall,
            "surface": spec.drum.surface,
            "material": spool.material.name,
            "torque_nm": winding.torque,
            "least_sheave_distance_m": winch.least_sheave_distance,
        },
        "reducer": winch.reducer.summary(),
        "drive_line": {
            "coupling": spec.drive.coupling if motor.bought else None,
            "flange_mm": flange.outer if flange else None,
            "tyre_torque_nm": tyre.torque if tyre else None,
            **_overload(winch),
        },
        "brake": {
            "type": _BRAKES[type(end.brake)],
            "torque_nm": end.brake.torque,
            "setting_nm": end.brake.setting if isinstance(end.brake, BandBrake) else None,
        },
        "level_wind": winch.frame.level_wind.summary() if winch.frame.level_wind else None,
        "mounting": {
            "along_drum_mm": winch.drum.support_spacing,
            "across_drum_mm": support.foot_spacing,
            "bolt": f"M{support.foot_bolt.size:g} 10.9",
            "centre_height_mm": support.centre_height,
            "bolt_tension_n": winch.frame.bolt_tension,
            "bolt_shear_n": winch.frame.bolt_shear,
        },
        "efficiency": winch.efficiency,
    }


def _shaft_loads(lone: LoneReducer | LoneWormReducer) -> dict[str, Any]:
    return {
        "duty": {
            "torque_nm": lone.output.torque,
            "peak_torque_nm": lone.output.peak,
            "speed_rpm": lone.output.speed,
            "radial_load_n": lone.radial_load,
        },
        "motor": {"torque_nm": lone.input.torque, "speed_rpm": lone.input.speed},
    }


def _worm_reducer(lone: LoneWormReducer) -> dict[str, Any]:
    gearbox, feet = lone.gearbox, lone.feet
    into, out = gearbox.input.end, gearbox.output.end
    assert isinstance(into, KeyedEnd) and isinstance(out, KeyedEnd)
    return {
        **_shaft_loads(lone),
        "reducer": gearbox.summary(),
        "shafts": {"input_mm": into.diameter, "output_mm": out.diameter},
        "mounting": {
            "along_worm_mm": feet.along,
            "across_worm_mm": feet.across,
            "screws": 4,
            "bolt": f"M{feet.bolt.thread.size:g} 8.8",
            "centre_height_mm": feet.height,
        },
        "efficiency": gearbox.mesh.efficiency,
    }


def _reducer(lone: LoneReducer) -> dict[str, Any]:
    mounting = lone.mounting
    return {
        **_shaft_loads(lone),
        "reducer": lone.reducer.summary(),
        "shafts": {
            "input_mm": lone.input_spindle.end_diameter,
            "output_mm": lone.output_spindle.end_diameter,
        },
        "mounting": {
            "circle_mm": mounting.diameter,
            "screws": mounting.count,
            "bolt": f"M{mounting.screw.thread.size:g} 8.8",
        },
        "efficiency": lone.reducer.efficiency,
    }
