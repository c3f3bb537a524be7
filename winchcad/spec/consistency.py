"""The rules between keys. They see to it that no key is accepted and then ignored."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple

from pydantic import BaseModel

if TYPE_CHECKING:
    from winchcad.spec.models import Drive, Duty, OwnMotor, Reducer, Spec

Kind = Literal["winch", "reducer", "part"]
Conflict = tuple[str, str]
"""A dotted key, and what is expected of it."""


class Unused(NamedTuple):
    """A conflict that ends when the key is left out."""

    key: str
    reason: str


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
_LEAST_WHEEL = 20
LEAST_TEETH, MOST_TEETH = 6, 40  # of a precessional drum
_WORM_KEYS = ("starts", "teeth", "hand", "diameter_factor", "shift", "backlash", "bronze")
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
        yield from (*_reducer(spec), *_ratio(spec))
    if spec.print is not None:
        yield from _unused(spec.print, "print", _NOT_IN_A_KIT[spec.kind], f"not for a {spec.kind}'s kit")


def _unused(table: BaseModel, heading: str, names: Iterable[str], why: str) -> Iterator[Conflict]:
    for name in names:
        if name in table.model_fields_set:
            yield Unused(f"{heading}.{name}".removeprefix("."), f"{why}: expected it to be left out")


def _part(spec: Spec, part: BaseModel) -> Iterator[Conflict]:
    yield from _unused(spec, "", _MACHINE_TABLES, "a spec with [part] describes that part alone")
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
    yield from _unused(spec, "", _WINCH_TABLES, why)
    yield from _unused(duty, "duty", _WINCH_DUTY, why)
    yield from _unused(spec.rules, "rules", _VEHICLE_RULES + _ROPE_RULES, why)
    yield from _peak(duty, "duty")


def _winch(spec: Spec, duty: Duty) -> Iterator[Conflict]:
    if duty.pull is None and duty.vehicle_mass is None:
        yield "duty.pull", 'expected a force such as "20 kN", or duty.vehicle_mass for recovery'
    if duty.pull is not None and duty.vehicle_mass is not None:
        yield "duty.vehicle_mass", "duty.pull is given too: expected only one of them"
    if duty.speed is None and not (spec.drive.type == "hand" and states_ratio(spec.reducer)):
        yield "duty.speed", 'expected the rope\'s speed, such as "3 m/min"'
    yield from _unused(duty, "duty", _REDUCER_DUTY, "only for a lone reducer, which has no pull or rope")
    yield from _service(spec, duty)
    yield from _rope(spec)
    yield from _barrel(spec.drum, "drum")
    yield from (*_drive(spec.drive), *_protection(spec))


def states_ratio(table: Reducer) -> bool:
    """Whether the ratio is written, or follows from the teeth that are."""
    counted = table.teeth and (table.starts or table.type == "precessional")
    staged = table.stages and all(stage.sun and stage.ring for stage in table.stages)
    return bool(table.ratio or counted or staged)


def _service(spec: Spec, duty: Duty) -> Iterator[Conflict]:
    lifting = duty.service == "lifting"
    if lifting and duty.vehicle_mass is not None and duty.pull is None:
        yield "duty.vehicle_mass", "only for recovery: expected the load to lift as duty.pull"
    if lifting and spec.drum.free_spool and spec.reducer.type != "precessional":
        yield "drum.free_spool", "a freed drum would drop a lifted load: expected false"
    if not lifting:
        yield from _unused(duty, "duty", ["group"], 'only for service = "lifting"')
    if lifting or duty.vehicle_mass is None:
        yield from _unused(spec.rules, "rules", _VEHICLE_RULES, "only for recovery with duty.vehicle_mass")
    if spec.fairlead.type == "none" or (lifting and spec.fairlead.type is None):
        yield from _unused(spec.rules, "rules", ["fairlead_angle"], "this winch has no fairlead")


def _rope(spec: Spec) -> Iterator[Conflict]:
    if spec.rope is None:
        yield "rope.length", 'expected a [rope] table with a length such as "20 m"'
        return
    if spec.rope.breaking_force is not None and spec.rope.diameter is None:
        yield "rope.diameter", "expected the diameter of the rope that rope.breaking_force is for"
    if spec.rope.material != "steel":
        yield from _unused(spec.rope, "rope", ["construction"], 'only for material = "steel"')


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
            yield from _unused(drive, "drive", names, f'only for type = "{kind}"')
    if drive.type in _OPEN_DRIVES:
        yield from _unused(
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
            yield from _unused(spec.drive, "drive", [name], f'only for overload = "{kind}"')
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
    assert spec.duty
    if spec.brake.type == "load_pressure" and not hand:
        yield "brake.type", 'a load-pressure brake is opened by a crank: expected "band" or "disc"'
    elif hand and (
        spec.brake.type == "load_pressure"
        or spec.duty.service == "lifting"
        or spec.reducer.type == "precessional"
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
        yield from _unused(spec.brake, "brake", ["torque"], "a load-pressure brake tightens with its load")


def _electric(drive: Drive, own: OwnMotor | None) -> Iterator[Conflict]:
    yield from _unused(drive, "drive", ("pressure", "flow", "family"), 'only for type = "hydraulic"')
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
    yield from _unused(drive, "drive", ("voltage", "max_current"), why)
    if own:
        yield from _unused(own, "drive.motor", ["current"], why)
        yield from _unused(drive, "drive", ("family", "flow"), "only for a motor from the catalogue")
    elif drive.pressure is None:
        yield "drive.pressure", f'expected a pressure such as "17.5 MPa", or {_OWN_MOTOR}'


def _peak(table: Duty | OwnMotor, heading: str) -> Iterator[Conflict]:
    if table.torque and table.peak_torque and table.peak_torque < table.torque:
        yield f"{heading}.peak_torque", f"expected at least the rated torque, {table.torque:g} N·m"


def _reducer(spec: Spec) -> Iterator[Conflict]:
    table, planetary = spec.reducer, 'only for type = "planetary"'
    outputs = ("carrier", "ring") if table.type == "planetary" else ("flexspline", "circular_spline")
    if table.type == "worm":
        yield from _unused(table, "reducer", ["output"], "a worm's output is its wheel")
        yield from _worm_ratio(table)
        if table.teeth and table.teeth < _LEAST_WHEEL:
            yield "reducer.teeth", f"expected at least {_LEAST_WHEEL} on a worm's wheel"
    elif table.type == "precessional":
        yield from _precessional(spec)
    else:
        assert spec.duty
        yield from _unused(table, "reducer", _WORM_KEYS, 'only for type = "worm"')
        yield from _unused(spec.duty, "duty", ["running_time"], 'only for reducer.type = "worm"')
        if "output" in table.model_fields_set and table.output not in outputs:
            yield Unused(
                "reducer.output", f'expected "{outputs[0]}" or "{outputs[1]}" for type = "{table.type}"'
            )
    if table.type != "precessional":
        yield from _unused(
            table, "reducer", ("nutation", "cone_angle", "roller_circle"), 'only for type = "precessional"'
        )
    if table.type != "strain_wave":
        yield from _unused(table, "reducer", ["generator"], 'only for type = "strain_wave"')
    if table.type == "planetary":
        yield from _unused(table, "reducer", ["module"], "a planetary reducer has one for each of its stages")
    else:
        yield from _unused(table, "reducer", ["stages"], planetary)
        factors = ["root_safety", "stage_efficiency", *["pitting_safety"] * (table.type != "precessional")]
        yield from _unused(spec.rules, "rules", factors, planetary)


def _precessional(spec: Spec) -> Iterator[Conflict]:
    table, why = spec.reducer, "not for a precessional winch, whose drum is its gear"
    assert spec.duty
    if spec.kind == "reducer":
        yield (
            "reducer.type",
            "a precessional gear is a winch's own drum: expected a pull and a rope, or another type",
        )
        return
    if spec.drive.type != "hand":
        yield "drive.type", 'a precessional winch has a crank: expected "hand"'
    if spec.fairlead.type not in (None, "none"):
        yield "fairlead.type", 'it hangs by its eye, and lines itself up with the rope: expected "none"'
    if spec.drum.surface != "smooth":
        yield "drum.surface", f'{why}: expected "smooth"'
    if table.ratio and table.ratio < 0:
        yield "reducer.ratio", "the drum turns with the crank: expected a positive ratio"
    elif table.ratio and table.teeth and abs(table.teeth / table.ratio - 1) > 0.02:
        yield "reducer.ratio", f"it equals the teeth: expected {table.teeth}, or it left out"
    elif table.ratio and not any(
        abs(teeth / table.ratio - 1) <= 0.02 for teeth in range(LEAST_TEETH, MOST_TEETH + 1)
    ):
        yield (
            "reducer.ratio",
            f"it equals the teeth: expected a whole number from {LEAST_TEETH} to {MOST_TEETH}",
        )
    if table.teeth and table.teeth > MOST_TEETH:
        yield "reducer.teeth", f"expected at most {MOST_TEETH} on a precessional drum"
    yield from _unused(
        table,
        "reducer",
        ["output", "module", *(key for key in _WORM_KEYS if key not in ("teeth", "backlash"))],
        why,
    )
    yield from _unused(spec.drum, "drum", ("flange_diameter", "material", "bearings"), why)
    yield from _unused(spec.duty, "duty", ["running_time"], why)
    yield from _unused(
        spec.rules,
        "rules",
        ["fairlead_angle"] * (spec.duty.service == "recovery" and not spec.fairlead.type),
        why,
    )


def _worm_ratio(table: Reducer) -> Iterator[Conflict]:
    if table.ratio and table.ratio < 0 and table.hand == "right":
        yield "reducer.ratio", 'a right-hand worm has a positive ratio: expected no sign, or hand = "left"'
    if table.ratio and table.starts and table.teeth:
        ratio = table.teeth / table.starts
        if abs(ratio / abs(table.ratio) - 1) > 0.02:
            yield "reducer.ratio", f"teeth and starts give {ratio:.4g}: expected that, or it left out"


def _ratio(spec: Spec) -> Iterator[Conflict]:
    ratio = spec.reducer.ratio
    if ratio is not None and abs(ratio) < 1:
        yield "reducer.ratio", "expected the input's turns for one turn of the output, 1 or more"
    elif ratio is not None and ratio < 0 and spec.reducer.output == "circular_spline":
        yield (
            "reducer.ratio",
            'a circular spline turns with the input: expected a positive ratio, or output = "flexspline"',
        )
    elif (
        ratio is not None and ratio < 0 and spec.reducer.type == "planetary" and spec.reducer.output != "ring"
    ):
        yield "reducer.ratio", 'a carrier turns with the input: expected a positive ratio, or output = "ring"'
