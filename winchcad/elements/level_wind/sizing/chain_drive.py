"""The roller chain from the drum to a level wind, and the sprocket on the drum."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from winchcad.catalog.chains import chains
from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.level_wind.profile.chain import Sprocket
from winchcad.elements.level_wind.record import DrumSprocket
from winchcad.elements.records import BoltCircle

LESS_SIDE_FORCE = "Lower rules.fairlead_angle, or the pull."
_LEAST_TEETH, _MOST_TEETH = 17, 36  # fewer run unevenly, and more only add links
# For a slow chain that is oiled by hand; generic.
_RATED_SAFETY, _PEAK_SAFETY, _JOINT_PRESSURE = 7, 3, 30
_SCREW = 0.03  # the sprocket's least screw, over the drum's collar; generic

BREAKING = Criterion(
    "Chain's safety against breaking at rated pull",
    "",
    "ISO 606's least tensile strength over the chain's pull",
    "S = F_B/F",
    LESS_SIDE_FORCE,
)
PEAK_BREAKING = replace(BREAKING, title="Chain's safety against breaking at peak pull")
JOINT = Criterion(
    "Pressure in the chain's joints at rated pull",
    "MPa",
    "Mean pressure of a pin in its bush",
    "p = F/A",
    LESS_SIDE_FORCE,
)


def chain_checks(
    wheel: Sprocket, bolts: BoltCircle, torques: tuple[float, float], steel: Material, rules: Rules
) -> Checks:
    """Under the rated and the peak torque on the drum's sprocket, in N·m."""
    strength, area = wheel.chain.strength, wheel.chain.joint_area
    rated, peak = (1000 * torque / wheel.radius for torque in torques)

    def breaking(criterion: Criterion, id: str, force: float, safety: float) -> Check:
        return criterion.at_least(id, strength / force, safety, force=force, breaking_force=strength)

    return (
        breaking(BREAKING, "level_wind.chain.rated", rated, _RATED_SAFETY),
        breaking(PEAK_BREAKING, "level_wind.chain.peak", peak, _PEAK_SAFETY),
        JOINT.at_most("level_wind.chain.joint", rated / area, _JOINT_PRESSURE, force=rated, area=area),
        *circle_checks("level_wind.sprocket_screws", bolts, torques[1], 0, steel, rules),
    )


def drum_sprocket(collar: float, torques: tuple[float, float], steel: Material, rules: Rules) -> DrumSprocket:
    """The smallest sprocket whose chain clears the heads of its screws."""
    bore = round_up(collar + 2)

    def candidates() -> Iterator[DrumSprocket]:
        for thread in threads(max(4, _SCREW * collar))[:5]:
            circle = round_up(max(bore + thread.clearance + 3, collar + thread.socket_head + 2))
            counts = [each for each in (4, 6, 8, 12) if math.pi * circle / each >= 2 * thread.socket_head]
            over_heads = circle + thread.socket_head + 2
            for chain in chains():
                wheels = (Sprocket(chain, teeth) for teeth in count(_LEAST_TEETH))
                wheel = next(each for each in wheels if 2 * each.clear_radius >= over_heads)
                if wheel.teeth > _MOST_TEETH and chain != chains()[-1]:
                    continue
                screw = screw_for(thread, wheel.thickness, steel, "socket", under=material("carbon_steel"))
                for screws in counts:
                    bolts = BoltCircle(screw=screw, diameter=circle, count=screws, phase=0)
                    checks = chain_checks(wheel, bolts, torques, steel, rules)
                    yield DrumSprocket(wheel=wheel, bore=bore, bolts=bolts, checks=checks)

    return first_passing(candidates(), "")
