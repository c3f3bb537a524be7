"""Checks of the peak stress in notches, which must not yield. `winchcad stress` finds the same peaks."""

import math
from functools import cache

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import keyseat_fillet
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.finish import SMALL_FILLET, step_fillet
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.strength import LESS_PEAK, TUBE
from winchcad.formulas import notches, shafts

FITTED = "Factors fitted to finite elements, against yield"
_BESIDE_CORNER = 1.5  # over the nominal stress; finite elements give 1.2 to 1.45
_NEIGHBOURS = 1.15  # what finite elements add to a shoulder's stress, for what lies beside it
_OVAL = 0.8  # a thin tube's stress as it is pressed oval, over p·(R/t)²; fitted to finite elements

SHOULDER = Criterion(
    "Stress in the shoulder's fillet at peak load",
    "MPa",
    "Factors after DIN 743-2, against yield. Finite elements add up to 15 % for what lies beside it",
    f"W = π·d³/32; σ_b = K_b·M/W + (K_b − 1)·p_r; τ = K_τ·T/(2·W); σ = {_NEIGHBOURS}·√(σ_b² + 3·τ²) ≤ R_e",
    LESS_PEAK,
)
THRUST_SHOULDER = Criterion(
    "Stress in the thrust shoulder's fillet at peak load",
    "MPa",
    "A push on the shoulder's face strains its fillet as a pull on the journal would. Factors after "
    "DIN 743-2 with 15 % added, against yield",
    "p_a = 4·F_a/(π·(D² − (d + 2·r)²)); σ_t = 4·F_a/(π·d²); p_r = 4·F/(π·d·b); σ_b = 32·F·a/(π·d³); "
    f"σ = {_NEIGHBOURS}·(K_b·σ_b + max((K_a − 1)·p_a, K_a·σ_t) + (K_a − 1)·p_r) ≤ R_e",
    LESS_PEAK,
)
RACEWAY = Criterion(
    "Stress in the hollow journal at peak load",
    "MPa",
    f"The needles bend the tube's wall, half clamped at the shoulder, and press its open end oval. {FITTED}",
    f"{TUBE}; t = (d − d_i)/2; R = (d − t)/2; p = 4·F/(π·d·b); σ_w = 1.816·p·R/(2·t); "
    f"σ_b = {_NEIGHBOURS}·M/W + σ_w; τ = T/(2·W); σ_o = {_OVAL}·p·(R/t)²; σ = max(√(σ_b² + 3·τ²), σ_o) ≤ R_e",
    LESS_PEAK,
)
KEYSEAT = Criterion(
    "Stress in the keyseat's fillet at peak load",
    "MPa",
    f"The key bends the seat's flank. {FITTED}",
    "t = √(d² − b²)/2 − d/2 + h; p = T/((d/2 − h + t/2)·t·l); σ_b = 2.5·(1 + 0.5·√(t/r))·p; "
    "τ = (1 + 0.21·√(d/r))·16·T/(π·d³); σ = √(σ_b² + 3·τ²) ≤ R_e",
    LESS_PEAK,
)


@cache
def _in_notch(nominal: Criterion, title: str) -> Criterion:
    steps = nominal.formula.partition(" ≤ ")[0]
    result = steps.rpartition(";")[2].partition("=")[0].strip()
    return Criterion(title, "MPa", FITTED, f"{steps}; σ_k = K_t·{result} ≤ R_e", nominal.advice)


def notch_check(id: str, title: str, nominal: Check, factor: float) -> Check:
    """That many times the stress of a check that has a yield strength among its inputs."""
    inputs = {name: value for name, value in nominal.inputs if name != "safety"}
    return _in_notch(nominal.criterion, title).at_most(
        id, factor * nominal.value, inputs["yield_strength"], **inputs, concentration=factor
    )


def corner_check(id: str, place: str, nominal: Check) -> Check:
    """Beside a corner that is drawn sharp. The corner itself may yield."""
    return notch_check(id, f"Stress {place}, at peak load", nominal, _BESIDE_CORNER)


def teeth_end_check(id: str, nominal: Check) -> Check:
    return corner_check(id, "where the spline's teeth end", nominal)


def raceway_check(id: str, nominal: Check, force: float, width: float) -> Check:
    """Of a hollow journal that needles press on, over that width and with that peak force."""
    inputs = {name: value for name, value in nominal.inputs if name != "safety"}
    diameter, bore = inputs["diameter"], inputs["bore"]
    pressure = 4 * force / (math.pi * diameter * width)
    wall = notches.tube_foot_stress(pressure, diameter, (diameter - bore) / 2, math.inf) / 2
    stress = shafts.von_mises(
        _NEIGHBOURS * shafts.bending_stress(inputs["moment"], diameter, bore) + wall,
        shafts.torsion_stress(inputs["torque"], diameter, bore),
    )
    oval = _OVAL * pressure * ((diameter + bore) / 2 / (diameter - bore)) ** 2
    return RACEWAY.at_most(
        id, max(stress, oval), inputs["yield_strength"], **inputs, force=force, width=width
    )


def shoulder_check(
    id: str,
    diameter: float,
    shoulder: float,
    fillet: float,
    moment: float,
    torque: float,
    steel: Material,
    pressure: float = 0,
) -> Check:
    """Of a solid shaft, under that peak moment and torque in N·m, and a bearing's `pressure` beside it."""
    bending = notches.shoulder_in_bending(diameter, shoulder, fillet)
    torsion = notches.shoulder_in_torsion(diameter, shoulder, fillet)
    stress = _NEIGHBOURS * shafts.von_mises(
        bending * shafts.bending_stress(moment, diameter) + (bending - 1) * pressure,
        torsion * shafts.torsion_stress(torque, diameter),
    )
    return SHOULDER.at_most(
        id,
        stress,
        steel.yield_strength,
        diameter=diameter,
        fillet=fillet,
        moment=moment,
        torque=torque,
        bending_concentration=bending,
        torsion_concentration=torsion,
        journal_pressure=pressure,
        yield_strength=steel.yield_strength,
    )


def step_checks(
    id: str,
    diameter: float,
    beside: float,
    room: float,
    moment: float,
    torque: float,
    steel: Material,
    pressure: float = 0,
) -> Checks:
    """Of a shaft's step that has `room` for a fillet so large. None for one so low that it is left sharp."""
    if fillet := step_fillet(diameter, beside, room):
        return (shoulder_check(id, diameter, beside, fillet, moment, torque, steel, pressure=pressure),)
    return ()


def thrust_shoulder_check(
    id: str, bearing: Bearing, shoulder: float, thrust: float, radial: float, steel: Material
) -> Check:
    """Of a journal in two such bearings, under their peak forces. The thrust may point either way."""
    diameter, width = bearing.bore, 2 * bearing.width
    fillet = step_fillet(diameter, shoulder, bearing.fillet) or SMALL_FILLET
    bending = notches.shoulder_in_bending(diameter, shoulder, fillet)
    axial = notches.shoulder_in_tension(diameter, shoulder, fillet)
    # A pressure beside the journal is that pressure all round, and as much of a pull on the journal.
    pushed = (axial - 1) * thrust / shafts.area(shoulder, diameter + 2 * fillet)
    stress = bending * shafts.bending_stress(radial * width / 2000, diameter)
    stress += max(pushed, axial * thrust / shafts.area(diameter))
    stress += (axial - 1) * 4 * radial / (math.pi * diameter * width)
    return THRUST_SHOULDER.at_most(
        id,
        _NEIGHBOURS * stress,
        steel.yield_strength,
        diameter=diameter,
        shoulder_diameter=shoulder,
        fillet=fillet,
        width=width,
        arm=width / 2,
        force=radial,
        thrust=thrust,
        bending_concentration=bending,
        axial_concentration=axial,
        yield_strength=steel.yield_strength,
    )


def keyseat_check(id: str, diameter: float, joint: KeyJoint, torque: float, steel: Material) -> Check:
    """Under that peak torque in N·m."""
    width, depth, fillet = joint.key.width, joint.key.shaft_depth, keyseat_fillet(joint.key.width)
    flank, straight = (math.sqrt(diameter**2 - width**2) - diameter) / 2 + depth, joint.length - width
    pressure = 1000 * torque / ((diameter / 2 - depth + flank / 2) * flank * straight)
    stress = shafts.von_mises(
        notches.keyseat_under_pressure(flank, fillet) * pressure,
        notches.keyseat_in_torsion(diameter, fillet) * shafts.torsion_stress(torque, diameter),
    )
    return KEYSEAT.at_most(
        id,
        stress,
        steel.yield_strength,
        diameter=diameter,
        width=width,
        depth=depth,
        length=straight,
        fillet=fillet,
        torque=torque,
        yield_strength=steel.yield_strength,
    )
