"""Load factors of steel spur gears after ISO 6336-1, and the tolerances of ISO 1328-1:2013 behind them.

Deviations are in µm and stiffnesses in N/(mm·µm). `line_load` is KA·Kγ·Ft/b in N/mm: the force on one
mesh, with the application and load-sharing factors already in it. Floats or arrays throughout, except
the accuracy class `quality`. `load_factors` puts the rest together in the standard's order.
"""

from typing import NamedTuple

import numpy as np

from winchcad.formulas.arrays import Real, formula
from winchcad.formulas.gear_contact import GearSteel

QUALITY = 7
DYNAMIC_CONSTANTS = {3: 2.1, 4: 3.9, 5: 7.5, 6: 14.9, 7: 26.8, 8: 39.1, 9: 52.8, 10: 76.6, 11: 102.6}


class LoadFactors(NamedTuple):
    dynamic: Real  # Kv
    contact_face: Real  # KHβ
    root_face: Real  # KFβ
    contact_transverse: Real  # KHα
    root_transverse: Real  # KFα

    @property
    def contact(self) -> Real:
        """Kv·KHβ·KHα. The contact stress grows with its square root."""
        return self.dynamic * self.contact_face * self.contact_transverse

    @property
    def root(self) -> Real:
        """Kv·KFβ·KFα."""
        return self.dynamic * self.root_face * self.root_transverse


@formula
def pitch_tolerance(module: Real, diameter: Real, quality: int = QUALITY) -> Real:
    """Single pitch tolerance, unrounded: fpT = (0.001·d + 0.4·m + 5)·√2^(A − 5)."""
    return (0.001 * diameter + 0.4 * module + 5) * 2 ** ((quality - 5) / 2)


@formula
def profile_form_tolerance(module: Real, quality: int = QUALITY) -> Real:
    """Profile form tolerance, unrounded: ffαT = (0.55·m + 5)·√2^(A − 5)."""
    return (0.55 * module + 5) * 2 ** ((quality - 5) / 2)


@formula
def helix_slope_tolerance(diameter: Real, width: Real, quality: int = QUALITY) -> Real:
    """Helix slope tolerance, unrounded: fHβT = (0.05·√d + 0.35·√b + 4)·√2^(A − 5)."""
    return (0.05 * np.sqrt(diameter) + 0.35 * np.sqrt(width) + 4) * 2 ** ((quality - 5) / 2)


@formula
def initial_misalignment(deflection: Real, slope: Real, mate_slope: Real) -> Real:
    """Fβx = 1.33·fsh + √(fHβ₁² + fHβ₂²) for flanks without crowning; fsh is the elastic `deflection`."""
    return 1.33 * deflection + np.hypot(slope, mate_slope)


@formula
def dynamic_factor(
    line_load: Real, speed: Real, teeth: Real, mate_teeth: Real, quality: int = QUALITY
) -> Real:
    """Kv by method C: 1 + (K₁/w + 0.0193)·s·K₃, with s = v·z₁/100·√(u²/(1 + u²)) and v in m/s.

    The line load w counts as at least 100 N/mm. K₃ = 2.071 − 0.357·s, held between 1 and 2. The method is
    for running below resonance: NaN from s = 10 on.
    """
    pace = speed / 100 * teeth * mate_teeth / np.hypot(teeth, mate_teeth)
    slope = DYNAMIC_CONSTANTS[quality] / np.maximum(line_load, 100) + 0.0193
    return np.where(pace < 10, 1 + slope * pace * np.clip(2.071 - 0.357 * pace, 1, 2), np.nan)


@formula
def single_stiffness(
    teeth: Real, shift: Real, mate_teeth: Real, mate_shift: Real, internal: bool = False
) -> Real:
    """Stiffness c′ = CM·CB/q′ of one pair of teeth on solid steel blanks, by method B.

    q′ is the standard's series in the counts and shifts, a ring counting as a rack; CM = 0.8 and
    CB = 0.975. Thin rims and loads under 100 N/mm soften the mesh, which would lower the load factors:
    no credit is taken. Either external gear may be first.
    """
    if internal:
        mate_teeth, mate_shift = np.inf, -mate_shift
    first = teeth <= mate_teeth
    pinion: Real = np.where(first, shift, mate_shift)
    wheel = shift + mate_shift - pinion
    flexibility = (
        0.04723
        + (0.15551 - 0.11654 * pinion) / np.minimum(teeth, mate_teeth)
        + (0.25791 - 0.24188 * wheel) / np.maximum(teeth, mate_teeth)
        + pinion * (0.00529 * pinion - 0.00635)
        + wheel * (0.00182 * wheel - 0.00193)
    )
    return 0.8 * 0.975 / flexibility


@formula
def mesh_stiffness(single: Real, contact_ratio: Real) -> Real:
    """Mean mesh stiffness cγα = c′·(0.75·εα + 0.25)."""
    return single * (0.75 * contact_ratio + 0.25)


@formula
def helix_running_in(misalignment: Real, steel: GearSteel) -> Real:
    """yβ: 0.15·Fβx up to 6 µm on a hardened flank; 320·Fβx/σHlim on a tempered one, Fβx up to 40 µm.

    The last limit is the standard's for more than 10 m/s, kept at every speed.
    """
    share = min(320 / steel.contact_limit, 1) if steel.treatment == "tempered" else 0.15
    return share * np.minimum(misalignment, 40)


@formula
def pitch_running_in(deviation: Real, steel: GearSteel) -> Real:
    """yα: 0.075·fpb up to 3 µm on a hardened flank; 160·fpb/σHlim on a tempered one. That is half of yβ."""
    return helix_running_in(deviation, steel) / 2


@formula
def contact_face_factor(line_load: Real, misalignment: Real, stiffness: Real) -> Real:
    """KHβ by method C, from Fβy after running-in, the mesh stiffness cγα, and the line load w times Kv.

    With t = Fβy·0.85·cγα/2w it is 1 + t while the whole width carries (t < 1), and 2·√t once it does not.
    """
    tilt = misalignment * 0.85 * stiffness / (2 * line_load)
    return np.where(tilt < 1, 1 + tilt, 2 * np.sqrt(tilt))


@formula
def root_face_factor(contact_face: Real, width: Real, tooth_height: Real) -> Real:
    """KFβ = KHβ^N with N = 1/(1 + h/b + (h/b)²), h/b at most ⅓."""
    ratio = np.minimum(tooth_height / width, 1 / 3)
    return contact_face ** (1 / (1 + ratio + ratio**2))


@formula
def transverse_factors(
    line_load: Real, deviation: Real, stiffness: Real, contact_ratio: Real
) -> tuple[Real, Real]:
    """KHα and KFα by method B, from fpb − yα, cγα, and the line load w times Kv·KHβ.

    Both are εα/2·(0.9 + 0.4·cγα·(fpb − yα)/w), and at least 1. When one pair of teeth carries everything
    they stop at 1/Zε² and at εα/(0.25·εα + 0.75). A contact ratio above 2 counts as 2.
    """
    ratio = np.minimum(contact_ratio, 2)
    factor = ratio / 2 * (0.9 + 0.4 * stiffness * deviation / line_load)
    contact, root = np.minimum(factor, 3 / (4 - ratio)), np.minimum(factor, ratio / (0.25 * ratio + 0.75))
    return np.maximum(contact, 1), np.maximum(root, 1)


@formula
def load_factors(
    *,
    line_load: Real,
    speed: Real,
    module: Real,
    width: Real,
    teeth: tuple[Real, Real],
    shifts: tuple[Real, Real],
    steels: tuple[GearSteel, GearSteel],
    contact_ratio: Real,
    misalignment: Real,
    internal: bool = False,
    quality: int = QUALITY,
) -> LoadFactors:
    """All five factors of one mesh. `speed` is in m/s, `misalignment` is Fβx; a ring comes second.

    Fβx counts as at least 0.005 µm for each N/mm and half the helix slope tolerance. The factors fall as
    the load rises, so a peak load needs its own call.
    """
    dynamic = dynamic_factor(line_load, speed, *teeth, quality)
    load, diameter = line_load * dynamic, module * np.maximum(*teeth)
    single = single_stiffness(teeth[0], shifts[0], teeth[1], shifts[1], internal)
    stiffness = mesh_stiffness(single, contact_ratio)

    least = np.maximum(0.005 * load, helix_slope_tolerance(diameter, width, quality) / 2)
    misalignment = np.maximum(misalignment, least)
    misalignment = misalignment - sum(helix_running_in(misalignment, steel) for steel in steels) / 2
    face = contact_face_factor(load, misalignment, stiffness)

    pitch = np.maximum(pitch_tolerance(module, diameter, quality), profile_form_tolerance(module, quality))
    pitch = pitch - sum(pitch_running_in(pitch, steel) for steel in steels) / 2
    transverse = transverse_factors(load * face, pitch, stiffness, contact_ratio)
    return LoadFactors(dynamic, face, root_face_factor(face, width, 2.25 * module), *transverse)
