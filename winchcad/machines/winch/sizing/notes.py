"""What the user of a winch must know beyond its checks."""

import math
from collections.abc import Iterator

from winchcad.core.check import figure
from winchcad.core.friction import DRY_LINING
from winchcad.core.rules import rules_of
from winchcad.elements.band_brake.record import MOST_HOLD, BandBrake
from winchcad.elements.disc_brake.record import BRAKE_WORN_GAP, DISC_MOST_HOLD, DiscBrake
from winchcad.elements.hoisting import notes as hoisting
from winchcad.elements.hoisting.notes import CONDITION
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.overload.record import PIN, SLIP, scatter_of
from winchcad.machines.winch.record import Winch
from winchcad.spec.models import Spec

_LITTLE_USED, _NOTABLY_FAST = 0.5, 1.15  # of the drive's pull, and of the speed asked for: worth a note


def _drive(spec: Spec, winch: Winch) -> Iterator[str]:
    motor, pull, speed = winch.drive.motor, winch.drive.pull_check, winch.drive.speed_check
    used = pull.utilisation if pull else 1
    if winch.drive.flow and spec.drive.flow and used < _LITTLE_USED:
        yield (
            "The pump gives far more than the duty needs, and the winch is built to bear it. About "
            f"{figure(used * winch.drive.flow)} L/min, or a lower pressure, would make it much lighter."
        )
    pace = speed.value / spec.duty.speed if speed and spec.duty and spec.duty.speed else 1
    if pace > _NOTABLY_FAST:
        yield (
            f"At its rating the drive hauls {100 * (pace - 1):.0f} % faster than was asked, as the table of "
            "layers shows."
        )
    if not motor.bought:
        way = "anticlockwise" if winch.ratio > 0 else "clockwise"
        yield f"It hauls in when the input turns {way}, seen from the drive."
    if motor.family == "series_wound":
        yield "A series-wound motor gives its rating for short pulls only. Let it cool between them."
    if motor.crank_length:
        yield hoisting.effort_note(winch.handle_force, motor)
        side = winch.reducer.side_input
        below = motor.crank_length + 20 - winch.frame.support.centre_height - (side.y if side else 0)
        if below > 0:
            yield f"The handle swings {below:.0f} mm below the feet. Mount the winch at an edge."


def _overload(spec: Spec, winch: Winch) -> Iterator[str]:
    motor, end, limiter = winch.drive.motor, winch.end, winch.drive.limiter
    if limiter:
        name, setting = "load limiter", limiter.torque
        scatter = scatter_of("load_limiter", hydraulic=limiter.hydraulic)
    elif end.pin:
        name, setting, scatter = "shear pin", end.pin.torque, PIN
    else:
        name, setting, scatter = "slip clutch", end.slip_torque, SLIP
    stated = motor.bought or spec.drive.peak_torque
    limits = bool(setting) and not (stated and scatter.most * setting >= motor.peak_torque)
    if setting and not limits:
        yield (
            f"Warning: the {name} must pass {setting:g} N·m to start the load, and the drive's peak is "
            f"{figure(motor.peak_torque)}. It may never act, and the static checks do not count on it."
        )
    if limiter:
        yield (
            f"{CONDITION}fit a {limiter.device}, and set it to {limiter.setting}. It must act between "
            f"{' and '.join(map(figure, limiter.span))} N·m (generic), in both directions."
        )
    elif end.pin:
        yield (
            "Never fit a stronger shear pin. It yields a little at each start under full load, so renew it "
            "often."
        )
    elif setting:
        yield hoisting.slip_clutch_note(setting, counted=limits)
    if setting and isinstance(end.brake, BandBrake) and winch.winding.lifting:
        most = winch.winding.pull * end.brake.torque * abs(winch.ratio) / winch.winding.torque
        yield (
            f"Warning: the {name} lets the drive lift more than the band is sure to hold. A load over "
            f"{figure(most / 1000)} kN may fall when the drive lets go."
        )
    elif setting and isinstance(end.brake, BandBrake):
        yield (
            f"When the {name} gives way, the rope runs back until its pull has fallen to what the band holds."
        )
    elif setting and motor.bought:
        yield f"When the {name} gives way the brake is still off, so stop the motor at once."
    if motor.bought:
        yield f"{CONDITION}{'by itself, ' if setting else ''}the motor {motor.demands}."
    elif motor.crank_length and not limits:
        yield hoisting.strongest_hand_note(motor)
    elif not limits:
        pin = "" if setting else ' An engine can give far more: consider overload = "shear_pin".'
        yield (
            f"{CONDITION}the propeller shaft's torque must stay under {figure(motor.peak_torque)} N·m, even "
            f"at a stall.{pin}"
        )


def _brake(spec: Spec, winch: Winch) -> Iterator[str]:
    brake, motor = winch.end.brake, winch.drive.motor
    if motor.displacement or spec.drive.type == "hydraulic":
        coil = "" if isinstance(brake, BandBrake) else ", and switch the brake's coil with the control valve"
        yield f"Fit a counterbalance valve{coil}."
    elif isinstance(brake, LoadBrake):
        yield from hoisting.load_brake_notes(brake, winch.winding, rules_of(spec))
    elif not isinstance(brake, BandBrake):
        yield "Switch the brake's coil with the motor: the brake holds whenever the power is off."
    if isinstance(brake, DiscBrake):
        yield (
            f"{CONDITION}the brake's linings must keep a friction of {DRY_LINING} (generic), so that it "
            f"slips between {figure(brake.torque)} and {figure(DISC_MOST_HOLD * brake.torque)} N·m. Test "
            f"that before use, keep them dry, and renew them at an air gap of {BRAKE_WORN_GAP:g} mm."
        )
    if isinstance(brake, BandBrake):
        most = MOST_HOLD * brake.torque
        yield (
            f"Set the band to slip at {brake.setting:g} N·m with a torque wrench, and again as it wears. "
            f"{CONDITION}it must slip between {figure(brake.torque)} and {figure(most)} N·m. "
            "It holds only a rope that leaves under the drum, and only while it is dry."
        )
        crank = motor.crank_length
        effort = f"{1000 * most / crank:.0f} N on the handle" if crank else f"{figure(most)} N·m"
        warms = math.isfinite(brake.paying_out_time)
        hot = f", and after {figure(brake.paying_out_time)} s the band must cool" if warms else ""
        yield f"Paying out slips the band. With no load that takes up to {effort}{hot} (generic)."


def _rope(spec: Spec, winch: Winch) -> Iterator[str]:
    winding = winch.winding
    if winch.frame.level_wind:
        yield from winch.frame.level_wind.notes()
    if winding.lifting and winding.rope.fibre:
        yield (
            "Fibre rope creeps under a held load and weakens with heat. Ask its maker before you lift with "
            "it."
        )
    if winding.rope.fibre and spec.fairlead.type == "roller":
        yield "Fibre rope can be pinched where the rollers cross. A hawse is the usual guide."
    if not winding.rope.fibre and spec.fairlead.type == "hawse":
        yield "Wire rope wears an aluminium hawse quickly. Rollers are the usual guide."


def winch_notes(spec: Spec, winch: Winch, life: float) -> Iterator[str]:
    winding = winch.winding
    hot = {
        "motor": winch.drive.motor.bought,
        "gearbox": not any(check.criterion.heat_of == "gears" for check in winch.reducer.checks),
        "brake": not isinstance(winch.end.brake, BandBrake | LoadBrake),
    }
    unchecked = ", ".join(name for name, left in hot.items() if left)
    unchecked = " and ".join(unchecked.rsplit(", ", 1))
    heat = f" The heat of the {unchecked} is not checked." if unchecked else ""
    yield f"Rated for {life:g} h of running at rated pull.{heat}"
    yield from winch.reducer.notes()
    on_top = winch.peak_pull * winding.radius(1) / winding.radius(winding.layers)
    if winch.reducer.kind.may_lock and on_top < winding.rope.strongest:
        most = min(on_top, winding.rope.breaking_force)
        yield (
            f"{CONDITION}a worm at rest may hold far more than its brake, until its wheel strips. Never "
            f"pull on the standing winch with more than {figure(most / 1000)} kN, as by towing on its rope."
        )
    if winding.lifting:
        yield hoisting.working_load_note(winch)
    elif winch.peak_pull > winding.rope.breaking_force:
        yield (
            f"The drive, or a pull against the brake, can reach {figure(winch.peak_pull / 1000)} kN, and the "
            f"rope breaks at {figure(winding.rope.breaking_force / 1000)} kN. Stand clear of the rope, or "
            "take a thicker one."
        )
    for subject in (_drive, _overload, _brake, _rope):
        yield from subject(spec, winch)
