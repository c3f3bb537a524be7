"""Two angular-contact or tapered bearings that stand against each other."""

from dataclasses import replace

from winchcad.catalog.bearings import AngularBearing
from winchcad.core.check import Checks
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.shafts.strength import LIFE, SPEED, static_bearing_check
from winchcad.formulas import bearings

_SPEED_SHARE = 0.8  # of a bearing's top speed, at which it may run in oil; generic
_SPEED_IN_OIL = replace(SPEED, generic=True, method="The usual limit, in oil")


def pair_checks(
    id: str,
    bearing: AngularBearing,
    radial: tuple[float, float],
    thrust: float,
    load: Load,
    rules: Rules,
    *,
    top_speed: float,
    peak: float,
) -> Checks:
    """The thrust is towards the first bearing. `peak` is how many times these loads grow at the most."""
    axial = bearings.opposed_axial_loads(thrust, (bearing.induced * radial[0], bearing.induced * radial[1]))
    loads = list(zip(radial, axial, strict=True))
    force = rules.application_factor * max(
        bearings.combined_load(*each, bearing.e, bearing.x, bearing.y) for each in loads
    )
    # ISO 76's equivalent load.
    static = peak * max(max(across, 0.5 * across + bearing.static_y * along) for across, along in loads)
    life = bearings.rating_life(bearing.dynamic, force, load.speed, rollers=bearing.rollers)
    inputs = {"force": force, "radial": radial[0], "axial": axial[0], "speed": load.speed}
    exponent, fastest = 10 / 3 if bearing.rollers else 3, _SPEED_SHARE * bearing.speed
    return (
        replace(LIFE, generic=not bearing.rollers).at_least(
            f"{id}.life", life, load.hours, rating=bearing.dynamic, **inputs, exponent=exponent
        ),
        static_bearing_check(id, bearing, static, rules),
        _SPEED_IN_OIL.at_most(f"{id}.speed", top_speed, fastest, share=_SPEED_SHARE, top_speed=bearing.speed),
    )
