"""The shear pin, and the load limiter: a bought device that holds a motor's torque down."""

import math

from winchcad.catalog.fasteners import RetainingRing, Spline, retaining_ring
from winchcad.catalog.materials import material
from winchcad.core.check import Criterion
from winchcad.core.choose import round_up
from winchcad.elements.drive_end.record import CLIP_DEPTH, ShearPin
from winchcad.elements.overload.record import PIN, Limiter, scatter_of
from winchcad.formulas import joints

STEEL = material("carbon_steel")
_SHEAR_SHARE = 0.65  # the pin's shear strength, over its tensile strength; generic
_SHEAR_STRENGTH = _SHEAR_SHARE * STEEL.tensile_strength
_LEAST_HUB = 1.35  # over the journal inside it; generic
_STEP = 0.01  # mm, to which it is turned

PIN_HOLDS = Criterion(
    "Shear pin's least torque",
    "N·m",
    f"{PIN.least} of its nominal one, against the most that the duty takes",
    f"T = {PIN.least}·{_SHEAR_SHARE}·R_m·π·d²/4·D",
    "Raise drive.shear_torque.",
)
PIN_YIELDS = Criterion(
    "Shear in the pin at rated load",
    "MPa",
    "Against its yield point",
    "τ = 4·T/(π·d²·D) ≤ R_e/√3",
    "Raise drive.shear_torque.",
)
LIMITER_HOLDS = Criterion(
    "Least torque that the limiter lets through",
    "N·m",
    "The low end of its range, against the most that the duty takes",
    "T = k·T_s ≥ T_0",
    "Raise drive.limit_torque.",
)


def size_limiter(torque: float, breakaway: float, *, hydraulic: bool, pressure: float) -> Limiter:
    least = scatter_of("load_limiter", hydraulic=hydraulic).least
    check = LIMITER_HOLDS.at_least(
        "drive.limiter", least * torque, breakaway, share=least, setting=torque, breakaway=breakaway
    )
    return Limiter(torque=torque, hydraulic=hydraulic, pressure=pressure, checks=(check,))


def journal_ring(spline: Spline) -> RetainingRing:
    """The journal is the largest that a brake's hub slides over and a retaining ring fits."""
    rings = (retaining_ring(size, internal=False) for size in range(int(spline.minor), 0, -1))
    return next(ring for ring in rings if ring)


def size_shear_pin(torque: float, spline: Spline, rated: float, breakaway: float) -> ShearPin:
    journal, yields = journal_ring(spline).size, STEEL.yield_strength
    exact = math.sqrt(torque / joints.pin_torque(_SHEAR_STRENGTH, 1, journal))
    diameter = max(round_up(exact, _STEP), _STEP)
    least = PIN.least * joints.pin_torque(_SHEAR_STRENGTH, diameter, journal)
    stress, pin = rated / joints.pin_torque(1, diameter, journal), {"diameter": diameter, "journal": journal}
    check = PIN_HOLDS.at_least(
        "coupling.pin.holds", least, breakaway, **pin, tensile_strength=STEEL.tensile_strength
    )
    running = PIN_YIELDS.at_most(
        "coupling.pin.running", stress, yields / math.sqrt(3), torque=rated, **pin, yield_strength=yields
    )
    # The wall bears on the pin over two of its diameters, so that it shears cleanly.
    hub = round_up(max(journal + 4 * diameter, _LEAST_HUB * journal) + 2 * CLIP_DEPTH)
    return ShearPin(
        torque=torque, diameter=diameter, journal_diameter=journal, hub_diameter=hub, checks=(check, running)
    )
