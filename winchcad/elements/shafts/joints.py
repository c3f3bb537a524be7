"""Keys and splines."""

import math
from collections.abc import Iterator

from winchcad.catalog.fasteners import Key, Spline, key_for, key_length, splines
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.records import RUN_OUT, KeyJoint, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.notches import teeth_end_check
from winchcad.elements.shafts.strength import shaft_checks, yielding
from winchcad.formulas import joints

_FLANKS = "p = 2·T/(0.75·d_m·z·h·l)"
_SHAFT_BEHIND = 1.3  # a shaft that ends in a spline is about so many times as thick; generic
_SHORTEST_SPLINE = 0.4  # over its major diameter; generic
_ALUMINIUM_SHARE = 0.5  # of the pressure allowed on steel; generic
FLANK = Criterion(
    "Flank pressure at rated load",
    "MPa",
    "Mean pressure, three teeth in four bearing",
    _FLANKS,
    "Lower the load.",
)
KEY = Criterion(
    "Key pressure at rated load",
    "MPa",
    "Mean pressure on the hub's side",
    "p = 2·T/(d·h·l)",
    "Choose a motor with a larger shaft, or a higher ratio.",
)


def flank_checks(
    id: str, load: Load, weaker: Material, rules: Rules, mean: float, count: int, height: float, length: float
) -> Checks:
    """Of a spline, a gear coupling or a ring of lugs: `count` teeth on a `mean` diameter."""
    rated, peak = (
        joints.spline_pressure(torque, mean, count, height, length) for torque in (load.torque, load.peak)
    )
    allowed = rules.spline_pressure * (_ALUMINIUM_SHARE if weaker.light_alloy else 1)
    inputs = {"mean_diameter": mean, "teeth": count, "height": height, "length": length}
    return (
        FLANK.at_most(f"{id}.pressure", rated, allowed, torque=load.torque, **inputs),
        yielding(
            f"{id}.peak_pressure", "Flank pressure", _FLANKS, peak, weaker, rules, torque=load.peak, **inputs
        ),
    )


def spline_checks(
    id: str, spline: Spline, length: float, load: Load, weaker: Material, rules: Rules
) -> Checks:
    mean, height = (spline.minor + spline.major) / 2, joints.spline_height(spline.minor, spline.major)
    return flank_checks(id, load, weaker, rules, mean=mean, count=spline.count, height=height, length=length)


def least_spline_length(spline: Spline, load: Load, weaker: Material, rules: Rules) -> float:
    """Pressure falls as one over the length, so the utilisation of 1 mm is the length needed."""
    return max(check.utilisation for check in spline_checks("", spline, 1, load, weaker, rules))


def hub_checks(id: str, spline: Spline, bore: float, load: Load, steel: Material, rules: Rules) -> Checks:
    """Of the core under a spline that stands out of a flange."""
    notch = fatigue.spline(spline, steel, 2 * spline.minor)
    checks = shaft_checks(f"{id}.hub", spline.minor - 0.1, load, steel, rules, notch, bore=bore)
    return *checks, teeth_end_check(f"{id}.hub.notch", checks[0])


def output_spline(
    id: str, load: Load, bore: float, socket: Material, rules: Rules, steel: Material | None = None
) -> SplineJoint:
    """The splined hub by which a reducer drives, with a bore for a shaft to pass.

    `steel` is that of the part which the hub is cut on. Without it, that is a bar of 42CrMo4.
    """

    def candidates() -> Iterator[SplineJoint]:
        for spline in splines():
            if spline.minor >= bore + 4:
                metal = steel or material("alloy_steel").in_stock(_SHAFT_BEHIND * spline.major)
                weaker = weakest(socket, metal)
                needed = least_spline_length(spline, load, weaker, rules)
                length = next(ladder(min(max(needed, _SHORTEST_SPLINE * spline.major, 10), spline.major), 0))
                hub = hub_checks(id, spline, bore, load, metal, rules)
                flanks = spline_checks(id, spline, length, load, weaker, rules)
                yield SplineJoint(spline, length + RUN_OUT, flanks + hub)

    return first_passing(
        candidates(), "No spline is large enough to let the drive shaft through. Lower the load."
    )


def key_joint(id: str, diameter: float, room: float, load: Load, rules: Rules) -> KeyJoint | None:
    """The longest key that a shaft end has room for. None if no standard key fits it."""
    key, length = key_for(diameter), key_length(room)
    if key is None or length < key.width + 2:
        return None
    depth, straight = key.height - key.shaft_depth, length - key.width
    rated, peak = (
        joints.key_pressure(torque, diameter, depth, straight) for torque in (load.torque, load.peak)
    )
    inputs = {"diameter": diameter, "depth": depth, "length": straight}
    steel = material("carbon_steel").in_stock(key.width, key.height)
    running = KEY.at_most(f"{id}.pressure", rated, rules.key_pressure, torque=load.torque, **inputs)
    static = yielding(
        f"{id}.peak_pressure", "Key pressure", KEY.formula, peak, steel, rules, torque=load.peak, **inputs
    )
    return KeyJoint(key, length, (running, static))


def keyway_reach(bore: float, key: Key | None) -> float:
    """The diameter over a keyway's corners."""
    return 2 * math.hypot(bore / 2 + key.hub_depth, key.width / 2) if key else bore
