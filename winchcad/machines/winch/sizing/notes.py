"""What the user of a winch must know beyond its checks."""

import math
from collections.abc import Iterator

from winchcad.catalog.motors import Motor
from winchcad.core.check import figure
from winchcad.core.friction import DRY_LINING
from winchcad.core.rules import Rules, rules_of
from winchcad.elements.band_brake.record import MOST_HOLD, BandBrake
from winchcad.elements.drum.record import Winding
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import BRAKE_WORN_GAP, DISC_MOST_HOLD, Brake
from winchcad.elements.overload.record import PIN, SLIP, scatter_of
from winchcad.formulas.drive import power
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch
from winchcad.spec.models import Spec

_BRAKE_WARMING = 180  # K that a dry lining bears; generic
_STRONG_HAND = "Nothing stops a strong hand from overloading it."
_CONDITION = "Condition of use: "
_FREE_ROPE = 2  # m, whose stretch takes up the stroke of a wobble; generic
_STEADY_HAND = 75  # W that a person keeps up for long; generic


def _effort(force: float, hand: Motor) -> str:
    watts = power(force * hand.crank / 1000, hand.speed)
    pauses = f" A person keeps up about {_STEADY_HAND} W (generic), so expect pauses." * (
        watts > _STEADY_HAND
    )
    return f"Rated pull takes {watts:.0f} W at the crank.{pauses} Never lengthen the crank."


def _load_brake(brake: LoadBrake, winding: Winding, rules: Rules) -> Iterator[str]:
    way = "clockwise" if brake.sense > 0 else "anticlockwise"
    yield (
        f"Haul in by cranking {way}, seen from the crank: the pawl must click. Letting go then holds, and "
        "cranking "
        f"backwards lowers. Keep {rules.dead_turns:g} turns on the drum: a rope that winds on the other way "
        "has no brake."
    )
    metres = _BRAKE_WARMING * brake.heat_capacity / winding.greatest_pull
    yield (
        f"{_CONDITION}the friction of the brake's discs must stay within {DRY_LINING} (generic). "
        "Grease or water on them lets the load go. Renew them at half their thickness. "
        f"At rated load, let them cool after each {figure(metres)} m of lowering (generic)."
    )


def _drive(spec: Spec, winch: Winch) -> Iterator[str]:
    motor, pull, speed = winch.drive.motor, winch.drive.pull_check, winch.drive.speed_check
    used = pull.utilisation if pull else 1
    if winch.drive.flow and spec.drive.flow and used < 0.5:
        yield (
            "The pump gives far more than the duty needs, and the winch is built to bear it. About "
            f"{figure(used * winch.drive.flow)} L/min, or a lower pressure, would make it much lighter."
        )
    pace = speed.value / spec.duty.speed if speed and spec.duty and spec.duty.speed else 1
    if pace > 1.15:
        yield (
            f"At its rating the drive hauls {100 * (pace - 1):.0f} % faster than was asked, as the table of "
            "layers shows."
        )
    if not motor.bought:
        yield (
            "It hauls in when the input turns "
            f"{'anticlockwise' if winch.reducer.ratio > 0 else 'clockwise'}, seen from the drive."
        )
    if motor.family == "series_wound":
        yield "A series-wound motor gives its rating for short pulls only. Let it cool between them."
    if motor.crank:
        yield _effort(winch.handle_force, motor)
        side = winch.reducer.side_input
        below = motor.crank + 20 - winch.frame.support.centre_height - (side.y if side else 0)
        if below > 0:
            yield f"The handle swings {below:.0f} mm below the feet. Mount the winch at an edge."


def _strongest(hand: Motor) -> str:
    return f"{_CONDITION}never push the handle with more than {1000 * hand.peak_torque / hand.crank:.0f} N."


def _slip_clutch(torque: float, *, counted: bool = True) -> str:
    return (
        f"Set the slip clutch to {torque:g} N·m with a torque wrench, and again as it wears. It must slip "
        f"between {figure(SLIP.least * torque)} and {figure(SLIP.most * torque)} N·m"
        f"{': the static checks count on that' * counted}. It bears short slips only."
    )


def _overload(spec: Spec, winch: Winch) -> Iterator[str]:
    motor, end, limiter = winch.drive.motor, winch.end, winch.drive.limiter
    if limiter:
        name, setting, scatter = (
            "load limiter",
            limiter.torque,
            scatter_of("load_limiter", hydraulic=limiter.hydraulic),
        )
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
            f"{_CONDITION}fit a {limiter.device}, and set it to {limiter.setting}. It must act between "
            f"{' and '.join(map(figure, limiter.span))} N·m (generic), in both directions."
        )
    elif end.pin:
        yield (
            "Never fit a stronger shear pin. It yields a little at each start under full load, so renew it "
            "often."
        )
    elif setting:
        yield _slip_clutch(setting, counted=limits)
    if setting and isinstance(end.brake, BandBrake) and winch.winding.lifting:
        most = winch.winding.pull * end.brake.torque * abs(winch.reducer.ratio) / winch.winding.torque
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
        yield f"{_CONDITION}{'by itself, ' * bool(setting)}the motor {motor.demands}."
    elif motor.crank and not limits:
        yield _strongest(motor)
    elif not limits:
        pin = ' An engine can give far more: consider overload = "shear_pin".' * (not setting)
        yield (
            f"{_CONDITION}the propeller shaft's torque must stay under {figure(motor.peak_torque)} N·m, even "
            f"at a stall.{pin}"
        )


def _brake(spec: Spec, winch: Winch) -> Iterator[str]:
    brake, motor = winch.end.brake, winch.drive.motor
    if motor.displacement or spec.drive.type == "hydraulic":
        coil = (
            "." if isinstance(brake, BandBrake) else ", and switch the brake's coil with the control valve."
        )
        yield f"Fit a counterbalance valve{coil}"
    elif isinstance(brake, LoadBrake):
        yield from _load_brake(brake, winch.winding, rules_of(spec))
    elif not isinstance(brake, BandBrake):
        yield "Switch the brake's coil with the motor: the brake holds whenever the power is off."
    if isinstance(brake, Brake):
        yield (
            f"{_CONDITION}the brake's linings must keep a friction of {DRY_LINING} (generic), so that it "
            f"slips between {figure(brake.torque)} and {figure(DISC_MOST_HOLD * brake.torque)} N·m. Test "
            f"that before use, keep them dry, and renew them at an air gap of {BRAKE_WORN_GAP:g} mm."
        )
    if isinstance(brake, BandBrake):
        most = MOST_HOLD * brake.torque
        yield (
            f"Set the band to slip at {brake.setting:g} N·m with a torque wrench, and again as it wears. "
            f"{_CONDITION}it must slip between {figure(brake.torque)} and {figure(most)} N·m. "
            "It holds only a rope that leaves under the drum, and only while it is dry."
        )
        effort = f"{1000 * most / motor.crank:.0f} N on the handle" if motor.crank else f"{figure(most)} N·m"
        hot = f", and after {figure(brake.paying_out)} s the band must cool" * math.isfinite(brake.paying_out)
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


def _working_load(winch: Winch | PrecessionalWinch) -> str:
    if winch.drive.motor.crank:
        guard = "Its slip clutch still lets an overload through." if winch.end.slip_torque else _STRONG_HAND
    else:
        guard = "Fit limit switches, and a device that stops it above that load."
    return f"The working load is the same on every layer. {guard}"


def winch_notes(spec: Spec, winch: Winch, life: float) -> Iterator[str]:
    winding = winch.winding
    hot = {
        "motor": winch.drive.motor.bought,
        "gearbox": not any(check.criterion.heat_of == "gears" for check in winch.reducer.checks),
        "brake": not isinstance(winch.end.brake, BandBrake | LoadBrake),
    }
    unchecked = ", ".join(name for name, left in hot.items() if left)
    unchecked = " and ".join(unchecked.rsplit(", ", 1))
    yield (
        f"Rated for {life:g} h of running at rated pull."
        + f" The heat of the {unchecked} is not checked." * bool(unchecked)
    )
    yield from winch.reducer.notes()
    on_top = winch.peak_pull * winding.radius(1) / winding.radius(winding.layers)
    if winch.reducer.kind.may_lock and on_top < winding.rope.strongest:
        most = min(on_top, winding.rope.breaking_force)
        yield (
            f"{_CONDITION}a worm at rest may hold far more than its brake, until its wheel strips. Never "
            f"pull on the standing winch with more than {figure(most / 1000)} kN, as by towing on its rope."
        )
    if winding.lifting:
        yield _working_load(winch)
    elif winch.peak_pull > winding.rope.breaking_force:
        yield (
            f"The drive, or a pull against the brake, can reach {figure(winch.peak_pull / 1000)} kN, and the "
            f"rope breaks at {figure(winding.rope.breaking_force / 1000)} kN. Stand clear of the rope, or "
            "take a thicker one."
        )
    for subject in (_drive, _overload, _brake, _rope):
        yield from subject(spec, winch)


def precessional_notes(winch: PrecessionalWinch, rules: Rules) -> Iterator[str]:
    mean = max(each.mean_handle for each in winch.forces)
    yield f"Rated for {rules.life:g} h of running at rated pull. Wear is not checked."
    yield (
        "The wobble pumps the rope, most of all at a flange: the handle takes up to "
        f"{winch.handle_force:.0f} N "
        f"in each turn, and {mean:.0f} N on average."
    )
    yield _effort(mean, winch.drive.motor)
    yield from _load_brake(winch.end.brake, winch.winding, rules)
    if winch.end.brake.run_off:
        yield (
            "To run the rope off, take the load and the crank off, turn the brake's nut back to its stop, "
            "and screw "
            "the crank's screw home. Under load the nut cannot get there. "
            "While that screw is home nothing holds the rope: hang no load on it until the crank is back on."
        )
    if winch.end.slip_torque:
        yield _slip_clutch(winch.end.slip_torque)
    else:
        yield _strongest(winch.drive.motor)
    if winch.winding.lifting:
        yield _working_load(winch)
        yield (
            f"{_CONDITION}keep {_FREE_ROPE:g} m of rope free, and never crank the hook against the winch. On "
            "a short rope that cannot give, the wobble pulls harder than the peak that is checked (generic)."
        )
    elif winch.peak_pull > (breaking := winch.winding.rope.breaking_force):
        first = max(each.mean_handle for each in winch.forces if each.layer == 1)
        yield (
            f"On the first layer, about {first * breaking / winch.winding.greatest_pull:.0f} N on the "
            "handle can break the rope. Raise rules.rope_factor for more."
        )
    yield (
        "Hang it by its eye, free to line up with the rope. Its teeth are open: grease them, and keep "
        "fingers out."
    )
