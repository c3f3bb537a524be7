"""The rules between keys. They see to it that no key is accepted and then ignored."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel

from winchcad.spec.keys import either
from winchcad.spec.problems import Conflict, Unused, unused
from winchcad.spec.reducer import SPECIAL_KEYS, Reducer, all_keys, keys_for

if TYPE_CHECKING:
    from winchcad.spec.models import Drive, Duty, OwnMotor, Spec

Kind = Literal["winch", "reducer", "part"]

_WINCH_TABLES = ("rope", "drum", "drive", "brake", "fairlead")
_WINCH_DUTY = ("service", "group", "pull", "vehicle_mass", "snatch_blocks", "rated_layer", "speed")
_REDUCER_DUTY = ("torque", "input_speed", "peak_torque", "radial_load")
_VEHICLE_RULES = ("resistance", "margin")
_ROPE_RULES = ("rope_factor", "drum_ratio", "dead_turns", "fleet_angle", "fairlead_angle", "brake_factor")
_BATTERY_VOLTAGES, _LOWEST_MAINS, _HIGHEST_MAINS = (12, 24), 380, 415
_VOLTAGES = '"12 V" or "24 V" (DC), or "380 V" to "415 V" (three-phase)'
_OWN_MOTOR = "your own motor as a [drive.motor] table"
_OPEN_DRIVES = {"shaft": ("speed", "peak_torque"), "hand": ("handle_force", "crank_length")}
_MOTOR_KEYS = ("voltage", "max_current", "pressure", "flow", "family", "motor", "coupling")
_SETTINGS = {"friction_clutch": "slip_torque", "shear_pin": "shear_torque", "load_limiter": "limit_torque"}
_MACHINE_TABLES = ("duty", *_WINCH_TABLES, "reducer", "rules")
_NOT_IN_A_KIT = {"winch": ("torque",), "reducer": ("pull",), "part": ("drive", "pull", "torque")}


def kind_of_duty(written: Collection[str]) -> Kind | None:
    """What a `[duty]` with these keys is for, if they tell."""
    if "pull" in written or "vehicle_mass" in written:
        return "winch"
    return "reducer" if "torque" in written or "input_speed" in written else None


def foreign_keys(kind: Kind) -> Iterator[str]:
    """The tables and dotted keys that no spec of this kind has."""
    yield from (f"print.{name}" for name in _NOT_IN_A_KIT[kind])
    if kind == "part":
        yield from _MACHINE_TABLES
        return
    yield "part"
    yield from (f"duty.{name}" for name in (_REDUCER_DUTY if kind == "winch" else _WINCH_DUTY))
    if kind == "reducer":
        yield from (*_WINCH_TABLES, *(f"rules.{name}" for name in _VEHICLE_RULES + _ROPE_RULES))


def conflicts(spec: Spec) -> Iterator[Conflict]:
    """Every key that is missing, unused or at odds with another."""
    if spec.part is not None:
        yield from _part(spec, spec.part)
    elif spec.duty is None:
        yield "duty", "expected [duty] for a winch or a lone reducer, or [part] for one part"
    else:
        yield from _lone_reducer(spec, spec.duty) if spec.kind == "reducer" else _winch(spec, spec.duty)
        yield from (*_reducer(spec), *_ratio(spec.reducer))
    if spec.print is not None:
        yield from unused(spec.print, "print", _NOT_IN_A_KIT[spec.kind], f"not for a {spec.kind}'s kit")


def _part(spec: Spec, part: BaseModel) -> Iterator[Conflict]:
    yield from unused(spec, "", _MACHINE_TABLES, "a spec with [part] describes that part alone")
    yield from _barrel(part, "part")
    if (
        getattr(part, "type", "") in ("flexspline", "circular_spline", "wave_generator")
        and getattr(part, "teeth", 0) % 2
    ):
        yield "part.teeth", "expected an even number, so that both waves mesh alike"
    if getattr(part, "keyway", False) and not getattr(part, "bore", 0):
        yield "part.bore", "expected a diameter above 0, because keyway = true"


def _lone_reducer(spec: Spec, duty: Duty) -> Iterator[Conflict]:
    if duty.torque is None:
        yield "duty.torque", 'expected a lone reducer\'s output torque, such as "110 N m"'
    if duty.input_speed is None:
        yield "duty.input_speed", 'expected a lone reducer\'s input speed, such as "1500 rpm"'
    why = "only for a winch, and duty.torque or duty.input_speed makes this a lone reducer"
    yield from unused(spec, "", _WINCH_TABLES, why)
    yield from unused(duty, "duty", _WINCH_DUTY, why)
    yield from unused(spec.rules, "rules", _VEHICLE_RULES + _ROPE_RULES, why)
    yield from _peak(duty, "duty")


def _winch(spec: Spec, duty: Duty) -> Iterator[Conflict]:
    if duty.pull is None and duty.vehicle_mass is None:
        yield "duty.pull", 'expected a force such as "20 kN", or duty.vehicle_mass for recovery'
    if duty.pull is not None and duty.vehicle_mass is not None:
        yield "duty.vehicle_mass", "duty.pull is given too: expected only one of them"
    if duty.speed is None and not (spec.drive.type == "hand" and _states_ratio(spec.reducer)):
        yield "duty.speed", 'expected the rope\'s speed, such as "3 m/min"'
    yield from unused(duty, "duty", _REDUCER_DUTY, "only for a lone reducer, which has no pull or rope")
    yield from _service(spec, duty)
    yield from _rope(spec)
    yield from _barrel(spec.drum, "drum")
    yield from (*_drive(spec.drive), *_protection(spec))


def _states_ratio(table: Reducer) -> bool:
    """Teeth that suit another type count too: they are refused for that, and one complaint is enough."""
    return bool(table.ratio) or any(keys.counted_ratio(table) for keys in all_keys().values())


def _service(spec: Spec, duty: Duty) -> Iterator[Conflict]:
    lifting = duty.service == "lifting"
    if lifting and duty.vehicle_mass is not None and duty.pull is None:
        yield "duty.vehicle_mass", "only for recovery: expected the load to lift as duty.pull"
    if lifting and spec.drum.free_spool and not keys_for(spec.reducer.type).own_load_brake:
        yield "drum.free_spool", "a freed drum would drop a lifted load: expected false"
    if not lifting:
        yield from unused(duty, "duty", ["group"], 'only for service = "lifting"')
    if lifting or duty.vehicle_mass is None:
        yield from unused(spec.rules, "rules", _VEHICLE_RULES, "only for recovery with duty.vehicle_mass")
    if spec.fairlead.type == "none" or (lifting and spec.fairlead.type is None):
        yield from unused(spec.rules, "rules", ["fairlead_angle"], "this winch has no fairlead")


def _rope(spec: Spec) -> Iterator[Conflict]:
    if spec.rope is None:
        yield "rope.length", 'expected a [rope] table with a length such as "20 m"'
        return
    if spec.rope.breaking_force is not None and spec.rope.diameter is None:
        yield "rope.diameter", "expected the diameter of the rope that rope.breaking_force is for"
    if spec.rope.material != "steel":
        yield from unused(spec.rope, "rope", ["construction"], 'only for material = "steel"')


def _barrel(drum: BaseModel, heading: str) -> Iterator[Conflict]:
    barrel, flange, wall = (
        getattr(drum, name, None) for name in ("barrel_diameter", "flange_diameter", "wall")
    )
    if barrel and flange and flange <= barrel:
        yield f"{heading}.flange_diameter", f"expected more than the barrel_diameter, {barrel:g} mm"
    # The barrel is smaller than the flanges, so they bound the wall where the barrel is not pinned.
    if wall and (outside := barrel or flange) and wall >= outside / 2:
        member = "barrel" if barrel else "flange"
        yield f"{heading}.wall", f"expected less than the {member}'s radius, {outside / 2:g} mm"


def _drive(drive: Drive) -> Iterator[Conflict]:
    own = None if isinstance(drive.motor, str) else drive.motor
    for kind, names in _OPEN_DRIVES.items():
        if drive.type != kind:
            yield from unused(drive, "drive", names, f'only for type = "{kind}"')
    if drive.type in _OPEN_DRIVES:
        yield from unused(
            drive, "drive", _MOTOR_KEYS, f'only for a motor, and type = "{drive.type}" has none'
        )
        if drive.overload == "friction_clutch" and drive.type == "shaft":
            yield "drive.overload", 'a slip clutch needs a motor or a crank: expected "shear_pin" or "none"'
        if drive.overload == "load_limiter":
            device = "shear_pin" if drive.type == "shaft" else "friction_clutch"
            yield "drive.overload", f'a load limiter stops a motor: expected "{device}" or "none"'
        return
    yield from _electric(drive, own) if drive.type == "electric" else _hydraulic(drive, own)
    if drive.overload == "shear_pin" and drive.coupling == "tyre":
        yield "drive.coupling", 'a shear pin goes through a sleeve: expected "sleeve", or another overload'
    if own:
        yield from _peak(own, "drive.motor")
        if own.starting_torque and own.starting_torque > (own.peak_torque or 3 * own.torque):
            yield (
                "drive.motor.starting_torque",
                "expected no more than peak_torque, which is 3 × rated by default",
            )


def _protection(spec: Spec) -> Iterator[Conflict]:
    for kind, name in _SETTINGS.items():
        if spec.drive.overload != kind:
            yield from unused(spec.drive, "drive", [name], f'only for overload = "{kind}"')
    assert spec.duty
    released = spec.drive.type not in _OPEN_DRIVES and spec.brake.type != "band"
    if spec.duty.service == "lifting" and spec.drive.overload == "shear_pin" and released:
        yield (
            "drive.overload",
            "a pin that shears while the brake is off drops the load: "
            'expected "load_limiter", "friction_clutch" or "none"',
        )
    if spec.brake.type == "disc" and spec.drive.type in _OPEN_DRIVES:
        yield "brake.type", 'a disc brake is released by a coil, with the motor: expected "band"'
    hand = spec.drive.type == "hand"
    if spec.brake.type == "load_pressure" and not hand:
        yield "brake.type", 'a load-pressure brake is opened by a crank: expected "band" or "disc"'
    elif hand and (
        spec.brake.type == "load_pressure"
        or spec.duty.service == "lifting"
        or keys_for(spec.reducer.type).own_load_brake
        or spec.drive.overload == "friction_clutch"
    ):
        if spec.brake.type == "band":
            yield (
                "brake.type",
                "a hand hoist, a precessional winch and a slipping crank hold by the load: "
                'expected "load_pressure"',
            )
        if spec.drive.overload == "shear_pin":
            yield (
                "drive.overload",
                'the crank is screwed on its load-pressure brake: expected "friction_clutch" or "none"',
            )
        yield from unused(spec.brake, "brake", ["torque"], "a load-pressure brake tightens with its load")


def _electric(drive: Drive, own: OwnMotor | None) -> Iterator[Conflict]:
    yield from unused(drive, "drive", ("pressure", "flow", "family"), 'only for type = "hydraulic"')
    voltage = drive.voltage
    if voltage is None and drive.motor is None:
        yield (
            "drive.voltage",
            f'expected {_VOLTAGES}; or a drive.motor; or type = "hydraulic", "shaft" or "hand"',
        )
    if voltage and not (own or voltage in _BATTERY_VOLTAGES or _LOWEST_MAINS <= voltage <= _HIGHEST_MAINS):
        yield "drive.voltage", f"expected {_VOLTAGES}, or {_OWN_MOTOR}"
    if own and drive.max_current is not None and own.current is None:
        yield "drive.motor.current", 'expected a current such as "300 A", to check drive.max_current against'


def _hydraulic(drive: Drive, own: OwnMotor | None) -> Iterator[Conflict]:
    why = 'only for type = "electric"'
    yield from unused(drive, "drive", ("voltage", "max_current"), why)
    if own:
        yield from unused(own, "drive.motor", ["current"], why)
        yield from unused(drive, "drive", ("family", "flow"), "only for a motor from the catalogue")
    elif drive.pressure is None:
        yield "drive.pressure", f'expected a pressure such as "17.5 MPa", or {_OWN_MOTOR}'


def _peak(table: Duty | OwnMotor, heading: str) -> Iterator[Conflict]:
    if table.torque and table.peak_torque and table.peak_torque < table.torque:
        yield f"{heading}.peak_torque", f"expected at least the rated torque, {table.torque:g} N·m"


def _reducer(spec: Spec) -> Iterator[Conflict]:
    table, own = spec.reducer, keys_for(spec.reducer.type)
    yield from own.conflicts(spec)
    for key in SPECIAL_KEYS:
        heading, name = key.split(".")
        if name not in getattr(spec, heading).model_fields_set:
            continue
        if key not in own.takes:
            yield from unused(getattr(spec, heading), heading, [name], own.reasons.get(key) or _only_for(key))
        elif name == "output" and own.outputs and table.output not in own.outputs:
            outputs = either([f'"{output}"' for output in own.outputs])
            yield Unused(key, f'expected {outputs} for type = "{table.type}"')


def _only_for(key: str) -> str:
    """Names the first kind that takes the key."""
    owner = next(name for name, keys in all_keys().items() if key in keys.takes)
    return f'only for {"reducer.type" if key.startswith("duty.") else "type"} = "{owner}"'


def _ratio(table: Reducer) -> Iterator[Conflict]:
    if table.ratio is None:
        return
    if abs(table.ratio) < 1:
        yield "reducer.ratio", "expected the input's turns for one turn of the output, 1 or more"
    elif table.ratio < 0 and table.output == "circular_spline":
        yield (
            "reducer.ratio",
            'a circular spline turns with the input: expected a positive ratio, or output = "flexspline"',
        )
    elif table.ratio < 0 and table.output != "ring" and "ring" in keys_for(table.type).outputs:
        yield "reducer.ratio", 'a carrier turns with the input: expected a positive ratio, or output = "ring"'
