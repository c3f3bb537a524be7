"""Root strength of steel spur gears after ISO 6336-3, method B.

σF = σF0·KA·Kγ·Kv·KFβ·KFα is to stay under the permissible stress over the safety factor. The section
includes the thinning for backlash. Floats or arrays throughout; NaN outside the method's range.
The doctests quote the FZG type C pinion.
"""

from typing import NamedTuple

import numpy as np

from winchcad.formulas import internal_mesh, involute
from winchcad.formulas.arrays import Real, formula
from winchcad.formulas.gear_contact import GearSteel, life_curve
from winchcad.formulas.involute import COSINE, DEDENDUM, ROOT_RADIUS

# Per treatment: the last cycle of static strength, the life factor there, and the knee of the curve.
BENDING_CURVES = {"carburised": (1e3, 2.5, 3e6), "tempered": (1e4, 2.5, 3e6), "nitrided": (1e3, 1.6, 3e6)}
TEST_GEAR_STRESS_FACTOR = 2.0  # YST
REVERSED_BENDING = 0.7  # YM of a planet or an idler


class RootForm(NamedTuple):
    """A tooth's critical section. The lengths are in modules, so the whole record is free of scale."""

    form_factor: Real  # YF
    stress_factor: Real  # YS
    notch: Real  # qs
    chord: Real  # sFn
    arm: Real  # hFe
    fillet_radius: Real  # ρF


def _root_form(chord: Real, arm: Real, fillet_radius: Real, load_angle: Real) -> RootForm:
    """YF = 6·hFe·cos αFen/(sFn²·cos α); YS = (1.2 + 0.13·L)·qs^(1/(1.21 + 2.3/L)).

    L = sFn/hFe and qs = sFn/2ρF. YS holds for 1 ≤ qs < 8: a milder notch counts as 1, a sharper is NaN.
    """
    chord, arm = np.where(chord > 0, chord, np.nan), np.where(arm > 0, arm, np.nan)
    notch, stoutness = np.maximum(chord / (2 * fillet_radius), 1), chord / arm
    stress_factor = (1.2 + 0.13 * stoutness) * notch ** (1 / (1.21 + 2.3 / stoutness))
    form_factor = 6 * arm * np.cos(load_angle) / (chord**2 * COSINE)
    return RootForm(form_factor, np.where(notch < 8, stress_factor, np.nan), notch, chord, arm, fillet_radius)


def _shared_path(contact_ratio: Real) -> Real:
    """From the tip to the outer point of single contact, in modules. No credit for εα above 2."""
    return np.pi * COSINE * (np.clip(contact_ratio, 1, 2) - 1)


def _rack_section(
    teeth: Real, shift: Real, thinning: Real, round_radius: Real, normal: float
) -> tuple[Real, Real, Real]:
    """The point of a rack-cut fillet whose normal makes the angle T = `normal` with the tooth's axis.

    It solves θ = 2G/z·tan θ − H, with H = 2/z·(π/2 − E) − T. For a ring, z and x change sign.
    """
    slope = 2 * (round_radius - DEDENDUM + shift) / teeth
    offset = 2 / teeth * (np.pi / 2 - involute.rack_half_land(thinning, round_radius)) - normal
    angle = -offset
    for _ in range(4):
        tangent = np.tan(angle)
        angle = angle - (angle - slope * tangent + offset) / (1 - slope * (1 + tangent**2))
    return involute.rack_fillet_point(teeth, shift, thinning, angle, round_radius)


@formula
def external_root_form(
    module: Real, teeth: Real, shift: Real, tip: Real, contact_ratio: Real, backlash: Real = 0.0
) -> RootForm:
    """The section at the 30° tangents of a rack-cut gear, loaded at the outer point of single contact.

    A planet has one form for each of its meshes, since the contact ratios differ.

    >>> form = external_root_form(4.5, 16, 0.1817, tip=82.635, contact_ratio=1.4624)
    >>> round(form.form_factor, 2), round(form.stress_factor, 2)
    (1.69, 1.85)
    """
    thinning, base = backlash / module, teeth / 2 * COSINE
    height, half_chord, fillet_radius = _rack_section(teeth, shift, thinning, ROOT_RADIUS, np.pi / 3)
    roll = involute.roll_length(1, teeth, tip / module) - _shared_path(contact_ratio)
    load_angle = roll / base - _base_half_angle(teeth, shift, thinning)
    return _root_form(2 * half_chord, base / np.cos(load_angle) - height, fillet_radius, load_angle)


@formula
def internal_root_form(
    module: Real, teeth: Real, shift: Real, tip: Real, contact_ratio: Real, backlash: Real = 0.0
) -> RootForm:
    """The section at the 60° tangents of a ring, loaded at the outer point of single contact.

    The chord and the arm are those of the standard's substitute rack (2006 edition), rounded like the
    ring's cutter; the drawn tooth is stouter. The radius is the one that the cutter really leaves there.
    """
    thinning, base, half_pitch = backlash / module, teeth / 2 * COSINE, np.pi / teeth
    tool = internal_mesh.cutter(teeth, shift)
    height, half_chord, _ = _rack_section(-teeth, -shift, thinning, tool.round_radius, np.pi / 6)
    angle = np.pi / 6 + half_pitch
    for _ in range(4):
        angle = np.pi / 6 + half_pitch + internal_mesh.cutter_turn(teeth, tool, thinning, angle)[0]
    fillet_radius = internal_mesh.fillet_point(teeth, tool, thinning, angle)[2]
    roll = involute.roll_length(1, teeth, tip / module) + _shared_path(contact_ratio)
    load_angle = roll / base - _base_half_angle(-teeth, -shift, thinning)
    return _root_form(2 * half_chord, -base / np.cos(load_angle) - height, fillet_radius, load_angle)


def _base_half_angle(teeth: Real, shift: Real, thinning: Real) -> Real:
    return involute.half_tooth_angle(1, teeth, shift, teeth * COSINE, thinning)


@formula
def external_rim_factor(rim: Real, tooth_height: Real) -> Real:
    """YB = 1.6·ln(2.242·h/sR) for a rim under the root of 0.5 to 1.2 tooth heights; 1 above, NaN below.

    >>> round(external_rim_factor(4.5, tooth_height=4.5), 2)
    1.29
    """
    ratio = rim / tooth_height
    return np.where(ratio >= 1.2, 1.0, np.where(ratio > 0.5, 1.6 * np.log(2.242 / ratio), np.nan))


@formula
def internal_rim_factor(rim: Real, module: Real) -> Real:
    """YB = 1.15·ln(8.324·m/sR) for a rim over the root of 1.75 to 3.5 modules; 1 above, NaN below.

    >>> round(internal_rim_factor(5, module=2), 2)
    1.38
    """
    ratio = rim / module
    return np.where(ratio > 1.75, np.maximum(1.15 * np.log(8.324 / ratio), 1), np.nan)


@formula
def nominal_root_stress(
    force: Real, module: Real, width: Real, form: RootForm, rim_factor: Real = 1.0
) -> Real:
    """σF0 = Ft/(b·m)·YF·YS·YB, MPa.

    >>> round(nominal_root_stress(5555.6, 4.5, 14, external_root_form(4.5, 16, 0.1817, 82.635, 1.4624)))
    275
    """
    return force / (width * module) * form.form_factor * form.stress_factor * rim_factor


@formula
def life_factor(cycles: Real, treatment: str) -> Real:
    """YNT.

    >>> life_factor(1000, "carburised"), round(life_factor(3e6, "carburised"), 3)
    (2.5, 1.0)
    """
    static_cycles, static, knee_cycles = BENDING_CURVES[treatment]
    return life_curve(cycles, static_cycles, knee_cycles, static, 1)


@formula
def notch_factor(steel: GearSteel, notch: Real) -> Real:
    """YδrelT at the endurance limit: (1 + √(ρ′·(1 + 2qs)/5))/(1 + √(1.2·ρ′)), ρ′ the slip layer in mm."""
    tempered = np.interp(steel.yield_strength, (500, 600, 800, 1000), (0.0281, 0.0194, 0.0064, 0.0014))
    layer = {"carburised": 0.003, "nitrided": 0.1005, "tempered": tempered}[steel.treatment]
    return (1 + np.sqrt(layer * (1 + 2 * notch) / 5)) / (1 + np.sqrt(1.2 * layer))


@formula
def static_notch_factor(steel: GearSteel, stress_factor: Real) -> Real:
    """YδrelT under a peak load, from YS. It is 1 for the test gear's YS = 2.

    Carburised 0.44·YS + 0.12; nitrided 0.2·YS + 0.6; tempered (1 + k·(YS − 1))/(1 + k) with
    k = 0.82·(300/σ0.2)^¼.
    """
    support = 0.82 * (300 / steel.yield_strength) ** 0.25
    slope = {"carburised": 0.44, "nitrided": 0.2, "tempered": support / (1 + support)}[steel.treatment]
    return 1 + slope * (stress_factor - TEST_GEAR_STRESS_FACTOR)


@formula
def surface_factor(roughness: Real, treatment: str) -> Real:
    """YRrelT for the fillet's Rz in µm, up to 40.

    1.674 − 0.529·(Rz + 1)^0.1, or 4.299 − 3.259·(Rz + 1)^0.0058 if nitrided.

    >>> round(surface_factor(20, "carburised"), 3)
    0.957
    """
    base = np.where(roughness > 40, np.nan, np.maximum(roughness, 1) + 1)
    return 4.299 - 3.259 * base**0.0058 if treatment == "nitrided" else 1.674 - 0.529 * base**0.1


@formula
def size_factor(module: Real, treatment: str) -> Real:
    """YX: 1 up to module 5, then 1.05 − 0.01·m down to 0.8, or 1.03 − 0.006·m down to 0.85 if tempered."""
    if treatment == "tempered":
        return np.clip(1.03 - 0.006 * module, 0.85, 1)
    return np.clip(1.05 - 0.01 * module, 0.8, 1)


@formula
def static_root_stress(steel: GearSteel, form: RootForm) -> Real:
    """Permissible root stress under a peak load, MPa, at a safety factor of 1: σFlim·YST·YNT·YδrelT."""
    strength = steel.root_limit * TEST_GEAR_STRESS_FACTOR * BENDING_CURVES[steel.treatment][1]
    return strength * static_notch_factor(steel, form.stress_factor)


@formula
def permissible_root_stress(
    steel: GearSteel,
    cycles: Real,
    module: Real,
    form: RootForm,
    roughness: Real = 20.0,
    both_ways: bool = False,
) -> Real:
    """Permissible root stress for a life, MPa, at a safety factor of 1.

    It runs from the static value to σFlim·YST·YδrelT·YRrelT·YX at the knee, and falls with YNT beyond.
    `roughness` is the fillet's Rz in µm. Teeth bent `both_ways`, as a planet's are, get 0.7 of the whole
    curve; one turn against the carrier is then one cycle.
    """
    static_cycles, _, knee_cycles = BENDING_CURVES[steel.treatment]
    reference = steel.root_limit * TEST_GEAR_STRESS_FACTOR * notch_factor(steel, form.notch)
    reference = reference * surface_factor(roughness, steel.treatment) * size_factor(module, steel.treatment)
    strength = life_curve(cycles, static_cycles, knee_cycles, static_root_stress(steel, form), reference)
    return strength * (REVERSED_BENDING if both_ways else 1)
