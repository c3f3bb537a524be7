"""The base of every winch's record: its rope and drive, and their entries and rows."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from winchcad.core.record import Entries, MachineRecord, Row
from winchcad.core.units import Units
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.drive_end.record import DriveEnd, MotorEnd
from winchcad.elements.drum.record import Winding, layer_table
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import Drive
from winchcad.formulas.drive import line_speed
from winchcad.spec.models import Spec

# Each one's name in design.json, and on the data sheet.
_BRAKES = {
    DiscBrake: ("disc", "spring-applied"),
    BandBrake: ("band", "self-tightening band"),
    LoadBrake: ("load_pressure", "load-pressure, with a ratchet"),
}
_SUPPLY = {
    "voltage_v": ("V", ""),
    "current_a": ("A", " at rated pull *"),
    "pressure_mpa": ("MPa", ""),
    "flow_l_min": ("L/min", " *"),
    "handle_force_n": ("N", " on the handle at rated pull *"),
}


@dataclass(frozen=True, kw_only=True)
class Hoisting(MachineRecord):
    winding: Winding
    drive: Drive
    end: DriveEnd
    efficiency: float  # from the motor's shaft to the rope
    peak_pull: float  # N, on the first layer
    dead_length: float  # m
    least_sheave_distance: float  # m

    @property
    @abstractmethod
    def ratio(self) -> float:
        """Signed, from the drive to the drum."""

    @property
    @abstractmethod
    def handle_force(self) -> float:
        """N at rated pull; nought without a crank."""

    def duty_entries(self, spec: Spec) -> dict[str, Any]:
        assert spec.duty
        winding, rope, motor = self.winding, self.winding.rope, self.drive.motor
        drum_speed = motor.speed / abs(self.ratio)
        speed = spec.duty.speed or line_speed(drum_speed, winding.radius(winding.rated_layer))
        return {
            "duty": {
                "service": spec.duty.service,
                "pull_n": winding.pull,
                "speed_m_min": speed,
                "rated_layer": spec.duty.rated_layer or ("top" if winding.lifting else "first"),
                "load_pull_n": winding.pull * winding.tackle_gain,
                "load_speed_m_min": speed / (spec.duty.snatch_blocks + 1),
                "hanging_rope_n": winding.hanging(1) or None,
                "peak_pull_n": self.peak_pull,
            },
            "rope": {
                "name": rope.name,
                "diameter_mm": rope.diameter,
                "length_m": winding.rope_length,
                "usable_length_m": max(winding.rope_length - self.dead_length, 0),
                "breaking_force_n": rope.breaking_force,
                "generic": rope.generic,
            },
            "layers": layer_table(winding, drum_speed),
            "motor": {
                "name": motor.name,
                "family": motor.family,
                "torque_nm": motor.torque,
                "speed_rpm": motor.speed,
                "peak_torque_nm": motor.peak_torque,
                "starting_torque_nm": motor.starting_torque if motor.bought else None,
                "power_w": motor.power,
                "voltage_v": motor.voltage or None,
                "current_a": self.drive.current,
                "pressure_mpa": spec.drive.pressure,
                "flow_l_min": self.drive.flow,
                "crank_length_mm": motor.crank_length or None,
                "handle_force_n": self.handle_force or None,
                "generic": motor.generic,
            },
        }

    def overload_entries(self) -> dict[str, Any]:
        end, limiter = self.end, self.drive.limiter
        if limiter:
            return {"overload": "load_limiter", "limit_torque_nm": limiter.torque}
        if pin := end.pin:
            return {"overload": "shear_pin", "shear_torque_nm": pin.torque, "shear_pin_mm": pin.diameter}
        if not end.slip_torque:
            return {"overload": "none"}
        discs = end.coupling.slip.disc_count if isinstance(end, MotorEnd) and end.coupling.slip else 1
        return {"overload": "friction_clutch", "slip_torque_nm": end.slip_torque, "slip_faces": 2 * discs}

    def brake_entries(self) -> dict[str, Any]:
        brake = self.end.brake
        name, _ = _BRAKES[type(brake)]
        setting = brake.setting if isinstance(brake, BandBrake) else None
        return {"type": name, "torque_nm": brake.torque, "setting_nm": setting}

    def headline(self, _spec: Spec, entries: Entries, units: Units) -> str:
        return winch_headline(entries, units)

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        """From the duty to the brake. A winch goes on with its mounting and its gears."""
        duty, rope, drum, motor = (entries[key] for key in ("duty", "rope", "drum", "motor"))
        rated = _hauling(duty["pull_n"], duty["speed_m_min"], units)
        yield "Duty", f"{duty['service']}, {rated} on the {duty['rated_layer']} layer"
        if duty["load_pull_n"] != duty["pull_n"]:
            hook = _hauling(duty["load_pull_n"], duty["load_speed_m_min"], units)
            yield "", f"through the snatch blocks, the hook has {hook}"
        if "hanging_rope_n" in duty:
            yield "", f"the hanging rope adds up to {units.force(duty['hanging_rope_n'])}"
        length, usable = units.size("m", rope["length_m"]), units.show(rope["usable_length_m"], "m")
        breaking = units.show(rope["breaking_force_n"] / 1000, "kN")
        yield "Rope", f"{rope['name']}, {length} ({usable} usable), breaks at {breaking}{_star(rope)}"
        yield drum_row(drum, units)
        yield "", f"first sheave at least {units.show(drum['least_sheave_distance_m'], 'm')} away"
        label = "Drive" if motor["family"] in ("shaft", "hand") else "Motor"
        torque = units.show(motor["torque_nm"], "N·m")
        yield label, f"{motor['name']}, {torque} at {motor['speed_rpm']:.0f} rpm{_star(motor)}"
        shown = (units.show(motor[key], unit) + tail for key, (unit, tail) in _SUPPLY.items() if key in motor)
        if supply := ", ".join(shown):
            yield "", supply
        line = entries["drive_line"]
        if "tyre_torque_nm" in line:
            yield "Coupling", f"tyre, {units.size('N·m', line['tyre_torque_nm'])} *"
        if "slip_torque_nm" in line:
            setting = units.size("N·m", line["slip_torque_nm"])
            yield "Overload", f"slip clutch, {line['slip_faces']} faces, set to {setting}"
        if "limit_torque_nm" in line:
            yield "Overload", f"load limiter, set to {units.size('N·m', line['limit_torque_nm'])} *"
        if "shear_torque_nm" in line:
            pin = units.size("mm", line["shear_pin_mm"])
            yield "Overload", f"shear pin {pin}, for {units.size('N·m', line['shear_torque_nm'])} *"
        _, kind = _BRAKES[type(self.end.brake)]
        yield "Brake", f"{kind}, {units.show(entries['brake']['torque_nm'], 'N·m')}"


def _star(section: Entries) -> str:
    return " *" if section["generic"] else ""


def _hauling(pull: float, speed: float, units: Units) -> str:
    return f"{units.show(pull / 1000, 'kN')} at {units.show(speed, 'm/min')}"


def winch_headline(entries: Entries, units: Units) -> str:
    duty, rope = entries["duty"], entries["rope"]
    speed = entries["layers"][0 if duty["rated_layer"] == "first" else -1]["speed_m_min"]
    return (
        f"{units.force(duty['pull_n'])} at {units.show(speed, 'm/min')}, "
        f"{units.size('m', rope['length_m'])} of {units.size('mm', rope['diameter_mm'])} rope"
    )


def drum_row(drum: Entries, units: Units) -> Row:
    barrel = units.size("mm", drum["barrel_diameter_mm"], drum["length_mm"])
    flanges = units.size("mm", drum["flange_diameter_mm"])
    return "Drum", f"{drum['surface']}, barrel {barrel}, flanges {flanges}"
