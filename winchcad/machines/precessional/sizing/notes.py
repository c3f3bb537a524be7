"""What the user of a precessional winch must know beyond its checks."""

from collections.abc import Iterator

from winchcad.core.rules import Rules
from winchcad.elements.hoisting.notes import (
    CONDITION,
    effort_note,
    load_brake_notes,
    slip_clutch_note,
    strongest_hand_note,
    working_load_note,
)
from winchcad.machines.precessional.record import PrecessionalWinch

_FREE_ROPE = 2  # m, whose stretch takes up the stroke of a wobble; generic


def precessional_notes(winch: PrecessionalWinch, rules: Rules) -> Iterator[str]:
    mean = max(each.mean_handle for each in winch.forces)
    yield f"Rated for {rules.life:g} h of running at rated pull. Wear is not checked."
    yield (
        "The wobble pumps the rope, most of all at a flange: the handle takes up to "
        f"{winch.handle_force:.0f} N in each turn, and {mean:.0f} N on average."
    )
    yield effort_note(mean, winch.drive.motor)
    yield from load_brake_notes(winch.end.brake, winch.winding, rules)
    if winch.end.brake.run_off:
        yield (
            "To run the rope off, take the load and the crank off, turn the brake's nut back to its stop, "
            "and screw the crank's screw home. Under load the nut cannot get there. "
            "While that screw is home nothing holds the rope: hang no load on it until the crank is back on."
        )
    if winch.end.slip_torque:
        yield slip_clutch_note(winch.end.slip_torque)
    else:
        yield strongest_hand_note(winch.drive.motor)
    if winch.winding.lifting:
        yield working_load_note(winch)
        yield (
            f"{CONDITION}keep {_FREE_ROPE:g} m of rope free, and never crank the hook against the winch. On "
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
