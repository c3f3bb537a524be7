"""The motor, and the ratios at which it meets the duty."""

import difflib
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog import motors
from winchcad.catalog.motors import Motor
from winchcad.core.check import Check, Criterion
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_line.sizing import suits_tyre
from winchcad.elements.drum.record import Winding
from winchcad.elements.gearbox.request import Window
from winchcad.elements.motor.record import Drive
from winchcad.elements.motor.sizing import open_drives
from winchcad.elements.overload.sizing.peaks import Demand
from winchcad.elements.shafts.joints import key_joint
from winchcad.errors import NoDesignError, SpecError
from winchcad.formulas import drive as formulas
from winchcad.spec import models
from winchcad.spec.reducer import keys_for

SPEED_BAND = (0.95, 1.35)  # the line speeds that pass, over the one that is asked for; generic
_PREFERRED_SPEED = (0.98, 1.12)  # those that are tried first
_SPARE_PULL = 1.1  # the most that is tried first, where the speed is free to follow the ratio; generic
_NEARER_FAST = 1.13  # from this speed on, the check shows the band's upper limit
_SOURCED_MASS = 0.7  # a motor with a maker's data behind it ranks as if it weighed this share; generic
# Current with no load, over the rated one. The makers' series-wound curves start at 15 and 21 %.
_IDLE_CURRENT = {"series_wound": 0.2, "three_phase": 0.4}
_KEY_MARGIN = 0.12  # the share of a motor's shaft that its key leaves free; generic
# Where the user's own motor does not state them; all generic.
_OWN_PEAK, _OWN_IDLE_SPEED = 3, 1.25  # over its rated torque and speed
_OWN_MASS, _OWN_MASS_POWER = 1.8, 0.8  # kg = factor · (rated N·m)^power
_OWN_BODY = 62  # mm of diameter, for each ∛kg
_OWN_SHAFT_LENGTH = 0.44  # steps of 5 mm, for each mm of the shaft's diameter
_OWN_SPIGOT_GAP = 2.5  # the bolt circle less the spigot, in screw diameters


@dataclass(frozen=True, kw_only=True)
class _Efficiencies:
    """Of a hydraulic motor; generic. The first three are mechanical."""

    starting: float
    running: float
    best: float
    volumetric: float


_HYDRAULIC = {
    "orbital": _Efficiencies(starting=0.75, running=0.85, best=0.92, volumetric=0.9),
    "axial_piston": _Efficiencies(starting=0.82, running=0.92, best=0.97, volumetric=0.96),
}
_OWN_HYDRAULIC_START = 0.9  # of its rated torque; generic
_RELIEF_MARGIN = 0.9  # rated pull is reached at this share of the relief valve's setting; generic

PULL = Criterion(
    "Pull at the drive's rating",
    "N",
    "Rated torque through ratio and efficiency",
    "F = T·abs(i)·η/r",
    "Take a stronger motor or a higher ratio, or lower the pull. A planetary may need another stage for it.",
    rates_drive=True,
)
HOISTED = replace(
    PULL,
    title="Load at the drive's rating",
    method="Rated torque through ratio and efficiency, less the rope that hangs, on the worst layer",
    formula="F = T·abs(i)·η/r − F_w",
)
SPEED = Criterion(
    "Line speed",
    "m/min",
    "At the drive's rated speed",
    f"v = 2·π·r·n/abs(i) ≥ {SPEED_BAND[0]}·v_0",
    "Change the ratio or the barrel. If the pull is then short, the drive lacks power for this speed.",
    False,
)
FAST = replace(
    SPEED,
    formula=f"v = 2·π·r·n/abs(i) ≤ {SPEED_BAND[1]}·v_0",
    advice="Take a higher ratio or a smaller barrel, or raise duty.speed.",
)
CURRENT = Criterion(
    "Current at rated pull",
    "A",
    "Linear in torque, from the idle current",
    "I = I_r·(k + (1 − k)·T/T_n)",
    "Lower the speed, or raise the voltage.",
)
PRESSURE = Criterion(
    "Pressure on the motor",
    "MPa",
    "Its continuous rating",
    "Δp",
    "Lower drive.pressure, or take another motor.",
)
MOTOR_SPEED = Criterion("Motor speed", "rpm", "Its continuous rating", "n", "Lower drive.flow or the speed.")
START = Criterion(
    "Torque that starts the load, or pays out against the brake",
    "N·m",
    "With friction at rest, against the least that the drive starts with",
    "T = K_s·T_L/abs(i)",
    "Take a stronger drive, a higher ratio or less brake.torque. A worm starts more easily with more starts.",
)
PAY_OUT = Criterion(
    "Force on the handle that pays out",
    "N",
    "The band at its strongest, with no load to help",
    "F = K_b·T_L/(abs(i)·L) ≤ T/L",
    'Take a longer drive.crank_length or less brake.torque, or brake.type = "load_pressure".',
)
_STRONGER = {
    "hand": "Take a higher reducer.ratio, a lower duty.speed or less pull, or raise drive.handle_force.",
    "shaft": "Raise drive.peak_torque, or take a higher ratio.",
}


def drum_speed(spec: models.Spec, winding: Winding) -> float:
    """rpm that the duty asks for. With no speed stated, a crank at an easy pace and the ratio set it."""
    assert spec.duty
    if spec.duty.speed is None:
        table = spec.reducer
        return open_drives.EASY_PACE / abs(table.ratio or keys_for(table.type).counted_ratio(table))
    return spec.duty.speed / formulas.line_speed(1, winding.radius(winding.rated_layer))


def candidates(spec: models.Spec) -> list[Motor]:
    """Lightest first, each as it runs on this supply."""
    drive = spec.drive
    assert spec.duty
    if drive.type in ("shaft", "hand"):
        return open_drives.candidates(drive)
    if isinstance(drive.motor, models.OwnMotor):
        return [_own(drive.motor, drive.voltage or 0, hydraulic=drive.type == "hydraulic")]
    if drive.type == "hydraulic":
        pool = [
            _in_circuit(motor, drive) for motor in motors.hydraulic() if drive.family in (None, motor.family)
        ]
    else:
        pool = list(_electric(drive.voltage, series=spec.duty.service == "recovery"))
    if drive.motor is not None:
        return [_named(drive.motor, pool)]
    if drive.type == "hydraulic":
        rated = [motor for motor in pool if motor.pressure >= (drive.pressure or 0)]
        if not rated:
            most = max(motor.pressure for motor in pool)
            raise NoDesignError(
                f"No catalogue motor is rated above {most:g} MPa. Lower drive.pressure, or describe "
                "your own motor in [drive.motor]."
            )
        pool = rated
    pool = sorted(
        pool, key=lambda motor: (motor.mass * (1 if motor.generic else _SOURCED_MASS), motor.torque)
    )
    return sorted(pool, key=lambda motor: drive.coupling == "tyre" and not suits_tyre(motor.idle_speed))


def _electric(voltage: float | None, *, series: bool) -> Iterator[Motor]:
    for supply in (24, 12, 400) if voltage is None else (voltage,):
        if supply > 24:
            yield from motors.three_phase(supply)
            continue
        if supply == motors.KY110.voltage:
            yield motors.KY110
        # A series-wound motor runs away under an overhauling load, so it never lifts.
        yield from motors.direct_current(supply, "series_wound") if series else ()
        yield from motors.direct_current(supply, "permanent_magnet")


def _named(name: str, pool: list[Motor]) -> Motor:
    known = {motor.name.casefold(): motor for motor in reversed(pool)}
    if name.strip().casefold() in known:
        return known[name.strip().casefold()]
    nearest = difflib.get_close_matches(name.casefold(), known, n=3, cutoff=0)
    raise SpecError(
        f'drive.motor: found "{name}", expected a catalogue motor for this drive.type, '
        "drive.voltage and service, such as "
        + ", ".join(f'"{known[near].name}"' for near in nearest)
        + ", or a [drive.motor] table"
    )


def _in_circuit(motor: Motor, drive: models.Drive) -> Motor:
    efficiency = _HYDRAULIC[motor.family]
    ideal = formulas.hydraulic_torque(drive.pressure or 0, motor.displacement, 1)
    turn = formulas.hydraulic_flow(motor.displacement, 1, efficiency.volumetric)
    return replace(
        motor,
        torque=_RELIEF_MARGIN * efficiency.running * ideal,
        peak_torque=efficiency.best * ideal,
        least_start=efficiency.starting * ideal,
        speed=drive.flow / turn if drive.flow else motor.speed,
    )


def pressure_for(motor: Motor, torque: float) -> float:
    """MPa at which a catalogue's hydraulic motor runs with that torque; nought for any other."""
    if not motor.displacement:
        return 0
    return torque / formulas.hydraulic_torque(1, motor.displacement, _HYDRAULIC[motor.family].running)


def _own(own: models.OwnMotor, voltage: float, *, hydraulic: bool) -> Motor:
    mass = own.mass or _OWN_MASS * own.torque**_OWN_MASS_POWER
    # The usual shaft is for a peak of three times the rated torque.
    torque = max(own.torque, (own.peak_torque or 0) / _OWN_PEAK)
    estimate = motors.estimated_frame(torque, own.body_diameter or round(_OWN_BODY * mass ** (1 / 3)))
    shaft, circle = own.shaft_diameter or estimate.shaft, own.bolt_circle
    # Screws for the body would leave a small circle no room for the spigot.
    bolt = own.bolt_size or (min(estimate.bolt, motors.usual_bolt(circle)) if circle else estimate.bolt)
    room = circle - _OWN_SPIGOT_GAP * bolt if circle else 1e6
    spigot = own.spigot_diameter or min(max(estimate.spigot, 5 * math.ceil(shaft / 2)), math.floor(room))
    frame = motors.Frame(
        shaft=shaft,
        shaft_length=own.shaft_length or max(5 * round(_OWN_SHAFT_LENGTH * shaft), 15),
        body=own.body_diameter or estimate.body,
        body_length=own.body_length or estimate.body_length,
        spigot=spigot,
        spigot_height=3,
        bolt_circle=circle or max(estimate.bolt_circle, math.ceil(spigot + _OWN_SPIGOT_GAP * bolt)),
        bolt=bolt,
        bolts=own.bolts,
    )
    lengths = own.shaft_diameter, own.shaft_length, own.body_diameter, own.body_length, own.spigot_diameter
    generic = not (own.mass and own.peak_torque and all(lengths) and circle and own.bolt_size)
    start = (
        own.starting_torque or (_OWN_HYDRAULIC_START if hydraulic else motors.CAGE_TORQUES[0]) * own.torque
    )
    return Motor(
        name=own.name,
        family="own",
        torque=own.torque,
        speed=own.speed,
        peak_torque=own.peak_torque or _OWN_PEAK * own.torque,
        idle_speed=_OWN_IDLE_SPEED * own.speed,
        mass=mass,
        frame=frame,
        generic=generic,
        voltage=voltage,
        current=own.current or 0,
        least_start=start,
    )


def _free_speed(spec: models.Spec, motor: Motor) -> bool:
    """A hydraulic motor with no flow stated runs as fast as the duty needs."""
    return bool(motor.displacement) and not spec.drive.flow


def key_room(motor: Motor) -> float:
    return motor.frame.shaft_length - max(4, _KEY_MARGIN * motor.frame.shaft_length)


def usable_torque(spec: models.Spec, rules: Rules, motor: Motor, demand: Demand) -> float:
    """The most that it may run with, by its key, its current and what it takes to start."""
    torque = motor.torque
    if motor.bought:
        load = Load(torque=torque, peak=motor.peak_torque, speed=1, hours=1)
        key = key_joint("", motor.frame.shaft, key_room(motor), load, rules)
        if key is None or motor.speed > motor.idle_speed:
            return 0
        running, at_peak = key.checks
        if not at_peak.ok:
            return 0
        torque /= max(running.utilisation, 1)
    if spec.drive.max_current and motor.current:
        idle = _IDLE_CURRENT.get(motor.family, 0)
        torque = min(torque, motor.torque * (spec.drive.max_current / motor.current - idle) / (1 - idle))
    if motor.crank_length and demand.paying_out:
        torque = min(torque, motor.torque / (demand.paying_out * demand.efficiency))
    return min(torque, motor.starting_torque / (demand.breakaway * demand.efficiency))


def windows(
    spec: models.Spec, rules: Rules, motor: Motor, winding: Winding, demand: Demand, reach: Window
) -> list[Window]:
    """The ratios within `reach` at which the motor passes all its checks: the preferred ones, then all."""
    torque = usable_torque(spec, rules, motor, demand)
    if torque <= 0:
        return []
    least = max(winding.torque / (torque * demand.efficiency), reach.low)
    matched = motor.speed / drum_speed(spec, winding)
    if _free_speed(spec, motor):
        bands = [(least, min(_SPARE_PULL * least, matched)), (least, matched / SPEED_BAND[0])]
    else:
        bands = [
            (max(least, matched / fast), matched / slow) for slow, fast in (_PREFERRED_SPEED, SPEED_BAND)
        ]
    return [Window(low, min(high, reach.high)) for low, high in bands if low <= min(high, reach.high)]


def _pull_check(motor: Motor, torque: float, winding: Winding, ratio: float, efficiency: float) -> Check:
    layers = range(1, winding.layers + 1) if winding.lifting else (winding.rated_layer,)
    layer = max(layers, key=lambda each: winding.tension(each) * winding.radius(each))
    radius, hanging = winding.radius(layer), winding.hanging(layer)
    criterion = replace(
        HOISTED if winding.lifting else PULL,
        generic=motor.generic,
        advice=_STRONGER.get(motor.family, PULL.advice),
    )
    inputs = {"torque": torque, "ratio": ratio, "efficiency": efficiency, "radius": radius}
    if winding.lifting:
        inputs["hanging_rope"] = hanging
    pull = 1000 * torque * abs(ratio) * efficiency / radius - hanging
    return criterion.at_least("drive.pull", pull, winding.pull, **inputs)


def _speed_check(motor: Motor, winding: Winding, ratio: float, asked: float) -> Check:
    radius = winding.radius(winding.rated_layer)
    speed = formulas.line_speed(motor.speed / abs(ratio), radius)
    inputs = {"radius": radius, "speed": motor.speed, "ratio": ratio, "asked_speed": asked}
    if speed < _NEARER_FAST * asked:
        return SPEED.at_least("drive.speed", speed, SPEED_BAND[0] * asked, **inputs)
    return FAST.at_most("drive.speed", speed, SPEED_BAND[1] * asked, **inputs)


def _breakaway_checks(motor: Motor, winding: Winding, ratio: float, demand: Demand) -> Iterator[Check]:
    load, inputs = winding.torque / abs(ratio), {"load_torque": winding.torque, "ratio": ratio}
    # Where starting is no harder than running, the check of the pull covers it.
    if demand.breakaway * demand.efficiency > (1 + 1e-9) * min(motor.starting_torque / motor.torque, 1):
        factor, most = demand.breakaway, motor.starting_torque
        yield START.at_most("drive.start", factor * load, most, starting_factor=factor, **inputs)
    if motor.crank_length and demand.paying_out:
        yield PAY_OUT.at_most(
            "drive.pay_out",
            1000 * demand.paying_out * load / motor.crank_length,
            1000 * motor.torque / motor.crank_length,
            band_factor=demand.paying_out,
            crank=motor.crank_length,
            torque=motor.torque,
            **inputs,
        )


def slowest(spec: models.Spec, motor: Motor) -> float:
    """The drive's lowest rpm. Above that it turns as fast as the duty needs, if it can."""
    if motor.crank_length:
        return open_drives.HAND_SPEEDS[0]
    follows = _free_speed(spec, motor) or not (motor.bought or spec.drive.speed)
    return 0 if follows else motor.speed


def drive_with(spec: models.Spec, motor: Motor, winding: Winding, ratio: float, demand: Demand) -> Drive:
    """The motor at the ratio that was found, with its checks."""
    needed, efficiency = abs(ratio) * drum_speed(spec, winding), demand.efficiency
    most = motor.torque
    if not motor.bought:
        motor = open_drives.as_used(spec.drive, motor, winding.torque / abs(ratio) / efficiency, needed)
    if _free_speed(spec, motor):
        motor = replace(motor, speed=min(needed, motor.speed))
    share = winding.torque / (most * abs(ratio) * efficiency)
    assert spec.duty
    # A propeller shaft gives what is asked of it, unless the spec says otherwise.
    pull = _pull_check(motor, most, winding, ratio, efficiency) if math.isfinite(most) else None
    speed = None
    if spec.duty.speed and (motor.family != "shaft" or spec.drive.speed):
        speed = _speed_check(motor, winding, ratio, spec.duty.speed)
    checks = [check for check in (pull, speed) if check]
    if math.isfinite(most):
        checks += _breakaway_checks(motor, winding, ratio, demand)
    current = flow = None
    if motor.current:
        idle = _IDLE_CURRENT.get(motor.family, 0)
        current = motor.current * (idle + (1 - idle) * share)
        if limit := spec.drive.max_current:
            inputs = {"idle_share": idle, "torque": share * most, "nominal_torque": most}
            checks.append(
                CURRENT.at_most("drive.current", current, limit, rated_current=motor.current, **inputs)
            )
    if motor.displacement:
        flow = formulas.hydraulic_flow(motor.displacement, motor.speed, _HYDRAULIC[motor.family].volumetric)
        checks.append(PRESSURE.at_most("drive.pressure", spec.drive.pressure or 0, motor.pressure))
        checks.append(MOTOR_SPEED.at_most("drive.motor_speed", motor.speed, motor.idle_speed))
    # Beyond its rating the motor stalls or burns, and a current would mislead.
    current = current if share <= 1 + 1e-9 else None
    return Drive(
        motor=motor, current=current, flow=flow, checks=tuple(checks), pull_check=pull, speed_check=speed
    )
