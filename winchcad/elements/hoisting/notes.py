"""What the user of any winch must know of its crank, its load brake and its slip clutch."""

from collections.abc import Iterator

from winchcad.catalog.motors import Motor
from winchcad.core.check import figure
from winchcad.core.friction import DRY_LINING
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.elements.hoisting.record import Hoisting
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.overload.record import SLIP
from winchcad.formulas.drive import power

_BRAKE_WARMING = 180  # K that a dry lining bears; generic
_STRONG_HAND = "Nothing stops a strong hand from overloading it."
CONDITION = "Condition of use: "
_STEADY_HAND = 75  # W that a person keeps up for long; generic


def effort_note(force: float, hand: Motor) -> str:
    watts = power(force * hand.crank_length / 1000, hand.speed)
    tiring = f" A person keeps up about {_STEADY_HAND} W (generic), so expect pauses."
    pauses = tiring if watts > _STEADY_HAND else ""
    return f"Rated pull takes {watts:.0f} W at the crank.{pauses} Never lengthen the crank."


def load_brake_notes(brake: LoadBrake, winding: Winding, rules: Rules) -> Iterator[str]:
    way = "clockwise" if brake.sense > 0 else "anticlockwise"
    yield (
        f"Haul in by cranking {way}, seen from the crank: the pawl must click. Letting go then holds, and "
        f"cranking backwards lowers. Keep {rules.dead_turns:g} turns on the drum: a rope that winds on the "
        "other way has no brake."
    )
    metres = _BRAKE_WARMING * brake.heat_capacity / winding.greatest_pull
    yield (
        f"{CONDITION}the friction of the brake's discs must stay within {DRY_LINING} (generic). "
        "Grease or water on them lets the load go. Renew them at half their thickness. "
        f"At rated load, let them cool after each {figure(metres)} m of lowering (generic)."
    )


def strongest_hand_note(hand: Motor) -> str:
    force = 1000 * hand.peak_torque / hand.crank_length
    return f"{CONDITION}never push the handle with more than {force:.0f} N."


def slip_clutch_note(torque: float, *, counted: bool = True) -> str:
    return (
        f"Set the slip clutch to {torque:g} N·m with a torque wrench, and again as it wears. It must slip "
        f"between {figure(SLIP.least * torque)} and {figure(SLIP.most * torque)} N·m"
        f"{': the static checks count on that' if counted else ''}. It bears short slips only."
    )


def working_load_note(winch: Hoisting) -> str:
    if winch.drive.motor.crank_length:
        guard = "Its slip clutch still lets an overload through." if winch.end.slip_torque else _STRONG_HAND
    else:
        guard = "Fit limit switches, and a device that stops it above that load."
    return f"The working load is the same on every layer. {guard}"
