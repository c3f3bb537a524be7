"""The flexspline and the circular spline: their proportions, their screws and their checks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.records import BoltCircle, Screw
from winchcad.elements.shafts.strength import LESS_PEAK, TUBE, yielding
from winchcad.formulas import shafts
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.profile.teeth import CONTACT, WaveTeeth, steel_teeth
from winchcad.reducers.strain_wave.record import (
    WIDTH,
    CircularSpline,
    Cup,
    Flexspline,
    WaveGenerator,
    ring_steel,
)

BENDING_LIMIT, SHEAR_LIMIT = 450, 260  # the flexspline steel's, in reversed fatigue
FLANK_PRESSURE = 35  # tempered steel that slides in oil; generic
LENGTH = 0.8  # of the cup, over its bore
_BOSS = 0.75  # at most, over the bore: the diaphragm outside it must flex
_LARGER = "Take a larger module, or leave reducer.module out."

_SHEAR = (("shear", "shear_stress"),)

FATIGUE = Criterion(
    "Flexspline's safety against fatigue",
    "",
    "Bending by wave and load, with torsion, in GOST practice",
    "σ_u = Z·√(0.64·T/d_i³)/k²; σ_w = E·t·m/((d_i + t)/2)²; "
    "σ_a = 0.35·σ_u + 4.93·σ_w; σ_m = 0.35·σ_u + 0.214·σ_w; τ = 0.1·T/(0.6·t·((d_i + 0.6·t)/2)²); "
    "S_σ = σ_D/(k_σ·σ_a/0.82 + 0.2·σ_m); S_τ = τ_D/(τ·(1.55/(0.59·0.82) + 0.1)); "
    "S = S_σ·S_τ/√(S_σ² + S_τ²)",
    "Take a ratio of 70 or more, or a larger module. Under about 55, the wave alone tires the steel.",
    generic=False,
    senses=_SHEAR,
)
FLANK = Criterion(
    "Flank pressure at rated load",
    "MPa",
    "Mean pressure on the teeth in contact",
    "p = 2·K_A·T/(d·k·z·h·b)",
    _LARGER,
    procedure="The share k of teeth in contact is counted along a tooth's path round the wave.",
)
BUCKLING = Criterion(
    "Cup's safety against buckling at peak load",
    "",
    "A thin tube in torsion, after Donnell",
    "τ_k = 0.6·0.747·E·(t/r)^1.25·√(r/l); S = τ_k/τ ≥ 2·S_min",
    LESS_PEAK,
    senses=_SHEAR,
)
RATCHETING = Criterion(
    "Safety against ratcheting at peak load",
    "",
    "Half the teeth's depth, over the give of ring and generator",
    "δ_r = (π/4 − 2/π)·6·F·r³/(E·b·t³); S = (h/2)/(δ_r + δ_b)",
    LESS_PEAK,
)
ROOM = Criterion(
    "Diameter of the flexspline's boss",
    "mm",
    "Leaves a diaphragm that can flex",
    "d_boss ≤ 0.75·d_i",
    _LARGER,
)


def _stresses(teeth: WaveTeeth, torque: float) -> strain_wave.Stresses:
    thinning = teeth.rim / steel_teeth(teeth.generator, 1, teeth.teeth).rim
    return strain_wave.flexspline_stresses(
        torque, teeth.module, teeth.bore, teeth.rim * teeth.module, thinning
    )


def fatigue_check(teeth: WaveTeeth, torque: float, rules: Rules) -> Check:
    stresses = _stresses(teeth, torque)
    bending, torsion, safety = strain_wave.flexspline_safeties(stresses, BENDING_LIMIT, SHEAR_LIMIT)
    usual = steel_teeth(teeth.generator, 1, teeth.teeth).rim
    return replace(FATIGUE, generic=teeth.rim < usual).at_least(
        "flexspline.fatigue",
        safety,
        rules.fatigue_safety,
        torque=torque,
        load_stress=stresses.load,
        amplitude=stresses.amplitude,
        mean=stresses.mean,
        shear=stresses.shear,
        bending_safety=bending,
        torsion_safety=torsion,
        load_constant=strain_wave.LOAD_BENDING,
        bore=teeth.bore,
        rim=teeth.rim * teeth.module,
        thinning=teeth.rim / usual,
        module=teeth.module,
        elastic_modulus=strain_wave.ELASTIC_MODULUS,
        sensitivity=strain_wave.notch_sensitivity(BENDING_LIMIT),
        bending_limit=BENDING_LIMIT,
        shear_limit=SHEAR_LIMIT,
    )


def face_width(teeth: WaveTeeth) -> float:
    return round_up(WIDTH * teeth.bore)


def lip(teeth: WaveTeeth) -> float:
    """Smooth rim on each side of the teeth, which keeps their ends from cracking."""
    return round_up(0.15 * face_width(teeth), 0.5)


def _screws(grip: float, least: float, steel: Material) -> Iterator[Screw]:
    for thread in threads(least):
        own = round_up(max(grip, 0.6 * thread.size), 0.5)
        yield screw_for(thread, own, steel, grade="10.9", under=steel)
        if thread.size >= 8:
            fitted = own + round_up(0.6 * thread.size)
            yield screw_for(thread, own, steel, grade="10.9", under=steel, fitted=fitted)


def _joints(
    id: str,
    inside: float,
    least: float,
    grip: float,
    size: float,
    torque: float,
    steel: Material,
    rules: Rules,
) -> Iterator[BoltCircle]:
    """Their heads keep outside the diameter `inside`, on a circle of `least` or more."""
    for screw in _screws(grip, size, steel):
        circle = round_up(max(least, inside + 2 * screw.thread.tool_radius))
        for count in (8, 12, 16, 24):
            if (
                circle * math.sin(math.pi / count)
                >= screw.thread.tool_radius + 0.6 * screw.thread.across_flats
            ):
                bolts = BoltCircle(screw=screw, diameter=circle, count=count, phase=0)
                yield replace(bolts, checks=circle_checks(id, bolts, torque, 0, steel, rules))


def flexspline_for(
    teeth: WaveTeeth, pilot: float, inner_length: float, peak: float, rules: Rules
) -> Flexspline:
    """`inner_length` is what the generator and its retaining ring need inside the cup, from the teeth's
    middle.
    """
    rim, width = teeth.rim * teeth.module, face_width(teeth)
    joints = _joints(
        "flexspline.screws",
        pilot,
        0.45 * teeth.bore,
        2.5 * rim,
        max(3, 0.02 * teeth.bore),
        peak,
        ring_steel(teeth),
        rules,
    )
    bolts = first_passing(joints, "No screws fit the flexspline's boss.")
    screw = bolts.screw
    least = screw.grip + screw.head_height + 3 + inner_length + width / 2 + lip(teeth)
    length = round_up(max(LENGTH * teeth.bore, least))
    wall = strain_wave.WALL_SHARE * rim
    return Flexspline(
        Cup(
            teeth=teeth,
            width=width,
            lip=lip(teeth),
            length=length,
            wall=wall,
            diaphragm=rim,
            boss=bolts.flange_diameter,
            boss_thickness=screw.grip,
            bore=pilot,
        ),
        bolts,
    )


def flexspline_checks(item: Flexspline, load: Load, rules: Rules) -> Checks:
    cup, teeth = item.cup, item.cup.teeth
    share, height = teeth.share_within(CONTACT), 0.7 * teeth.depth * teeth.module
    pressure = strain_wave.flank_pressure(
        rules.application_factor * load.torque, teeth.diameter, share * teeth.teeth, height, cup.width
    )
    peak, radius = _stresses(teeth, load.peak), (teeth.bore + cup.wall) / 2
    shear = shafts.torsion_stress(load.peak, teeth.bore + 2 * cup.wall, teeth.bore)
    critical = strain_wave.buckling_shear(cup.wall, radius, cup.length, item.material.elastic_modulus)
    # The torque runs unevenly round a bent cup, and at worst twice as high as its mean.
    stress = shafts.von_mises(peak.amplitude + peak.mean, 2 * shear)
    diaphragm = shafts.von_mises(0, 2000 * load.peak / (math.pi * cup.boss**2 * cup.diaphragm))
    return (
        fatigue_check(teeth, load.torque, rules),
        yielding(
            "flexspline.static",
            "Flexspline's bending with torsion",
            f"{TUBE}; τ = T/(2·W); σ = √((σ_a + σ_m)² + 3·(2·τ)²)",
            stress,
            item.material,
            rules,
            torque=load.peak,
            amplitude=peak.amplitude,
            mean=peak.mean,
            diameter=teeth.bore + 2 * cup.wall,
            bore=teeth.bore,
        ),
        FLANK.at_most(
            "flexspline.flank",
            pressure,
            FLANK_PRESSURE,
            torque=load.torque,
            share=share,
            height=height,
            width=cup.width,
            KA=rules.application_factor,
            diameter=teeth.diameter,
            teeth=teeth.teeth,
        ),
        BUCKLING.at_least(
            "flexspline.buckling",
            critical / shear,
            2 * rules.static_safety,
            shear=shear,
            critical=critical,
            elastic_modulus=item.material.elastic_modulus,
            wall=cup.wall,
            radius=radius,
            length=cup.length,
            safety=rules.static_safety,
        ),
        yielding(
            "flexspline.diaphragm",
            "Diaphragm's shear",
            "σ = √3·2·T/(π·d²·t)",
            diaphragm,
            item.material,
            rules,
            torque=load.peak,
            diameter=cup.boss,
            thickness=cup.diaphragm,
        ),
        ROOM.at_most("flexspline.boss", cup.boss, _BOSS * teeth.bore, bore=teeth.bore),
        *item.bolts.checks,
    )


def ratcheting_check(
    teeth: WaveTeeth, thickness: float, generator: WaveGenerator, peak: float, rules: Rules
) -> Check:
    """The ring is taken as free, though the housing or a dish backs it. Three balls carry each crest."""
    force, bearing = strain_wave.crest_force(peak, teeth.diameter), generator.bearing
    spread = strain_wave.ring_spread(
        force, teeth.ring_root + thickness, thickness, face_width(teeth), ring_steel(teeth).elastic_modulus
    )
    squeeze = strain_wave.ball_squeeze(force / 3, 0.3 * (bearing.outer - bearing.bore))
    safety = teeth.depth * teeth.module / 2 / (spread + squeeze)
    return RATCHETING.at_least(
        "wave.ratcheting",
        safety,
        rules.static_safety,
        force=force,
        spread=spread,
        squeeze=squeeze,
        thickness=thickness,
        radius=(teeth.ring_root + thickness) / 2,
        width=face_width(teeth),
        elastic_modulus=ring_steel(teeth).elastic_modulus,
        depth=teeth.depth * teeth.module,
    )


def ring_thickness(teeth: WaveTeeth, generator: WaveGenerator, peak: float, rules: Rules) -> float:
    sizes = list(ladder(0.085 * teeth.diameter, 0.25 * teeth.diameter, 0.5))
    return next(
        (size for size in sizes if ratcheting_check(teeth, size, generator, peak, rules).ok), sizes[-1]
    )


def circular_spline_for(
    teeth: WaveTeeth, thickness: float, dish: float | None, peak: float, rules: Rules
) -> CircularSpline:
    """With a `dish`, it is screwed to one by screws that reach through that length."""
    width, outer = face_width(teeth) + round_up(2 * teeth.module), round_up(teeth.ring_root + 2 * thickness)
    if dish is None:
        return CircularSpline(teeth=teeth, width=width, outer=outer, bolts=None)
    joints = _joints(
        "circular_spline.screws",
        teeth.ring_root - 2,
        teeth.ring_root + thickness,
        dish,
        max(3, 0.02 * teeth.bore),
        peak,
        ring_steel(teeth),
        rules,
    )
    bolts = first_passing(joints, "No screws fit the circular spline.")
    return CircularSpline(
        teeth=teeth,
        width=max(width, round_up(bolts.screw.hole_depth + 2)),
        outer=max(outer, bolts.flange_diameter),
        bolts=bolts,
    )
