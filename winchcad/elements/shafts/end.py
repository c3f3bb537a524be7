"""The splined or keyed end of a shaft, under what hangs on it."""

from winchcad.catalog.fasteners import Spline
from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.core.finish import step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.overload.sizing.devices import size_shear_pin
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.notches import keyseat_check, notch_check, step_checks, teeth_end_check
from winchcad.elements.shafts.strength import shaft_checks

_HOLE = 2.5  # over the nominal stress in what the hole leaves; from finite elements
_HOLE_LOSS = 0.9  # a hole d across a shaft D takes this times d/D of its section modulus; generic


def keyed_end_checks(
    id: str,
    diameter: float,
    beside: float,
    key: KeyJoint,
    load: Load,
    steel: Material,
    rules: Rules,
    moments: tuple[float, float],
) -> Checks:
    """Its hub abuts the step up to `beside`. The nominal stresses are those of the core under the keyseat."""
    core = diameter - key.key.shaft_depth
    step = fatigue.shoulder(diameter, beside, step_fillet(diameter, beside), steel)
    notch = fatigue.worst(fatigue.keyseat(steel), step.seen_from(core, diameter))
    return (
        *key.checks,
        *shaft_checks(f"{id}.end", core, load, steel, rules, notch, moments=moments),
        keyseat_check(f"{id}.keyseat", diameter, key, load.peak, steel),
        *step_checks(f"{id}.step.notch", diameter, beside, 0, moments[1], load.peak, steel),
    )


def end_checks(
    id: str, spline: Spline, load: Load, overhang: Overhang, steel: Material, rules: Rules
) -> Checks:
    """Of a splined end, with any shear pin's hole. It is taken to bear all the moment at the face."""
    moments, teeth = (overhang.moment, overhang.peak_moment), fatigue.spline(spline, steel)
    if not overhang.shear_torque:
        checks = shaft_checks(f"{id}.end", spline.minor, load, steel, rules, teeth, moments=moments)
        # In torsion alone the teeth stiffen their core by as much as their corners cost it.
        return (*checks, teeth_end_check(f"{id}.end.notch", checks[0])) if overhang.moment else checks
    pin = size_shear_pin(overhang.shear_torque, spline, load.torque, load.torque)
    left = max(1 - _HOLE_LOSS * pin.diameter / pin.journal_diameter, 0.1)
    diameter = pin.journal_diameter * left ** (1 / 3)
    notch = fatigue.worst(fatigue.cross_hole(pin.diameter, steel), teeth.seen_from(diameter, spline.minor))
    checks = shaft_checks(f"{id}.end", diameter, load, steel, rules, notch, moments=moments)
    hole = notch_check(f"{id}.end.notch", "Stress at the shear pin's hole, at peak load", checks[0], _HOLE)
    return *checks, hole
