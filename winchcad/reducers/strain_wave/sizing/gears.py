"""The flexspline and the circular spline: their proportions, their screws and their checks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import threads
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.strength import LESS_PEAK, TUBE, yielding
from winchcad.formulas import shafts
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.formulas import UNEVEN_SHEAR
from winchcad.reducers.strain_wave.profile.teeth import CONTACT, WaveTeeth, steel_teeth
from winchcad.reducers.strain_wave.record import (
    WIDTH,
    CircularSpline,
    Cup,
    Flexspline,
    WaveGenerator,
    ring_steel,
)

BENDING_LIMIT, SHEAR_LIMIT = 450, 260  # MPa, of the flexspline's steel in reversed fatigue; GOST practice
FLANK_PRESSURE = 35  # MPa, on tempered steel that slides in oil; generic
_BEARING_DEPTH = 0.7  # the share of the engaged depth over which two flanks bear; generic
_BUCKLING_MARGIN = 2  # on top of the static safety; generic
_CREST_BALLS, _BALL = 3, 0.3  # balls under a crest, and their size over a bearing's D − d; generic

# Proportions; generic.
_LENGTH = 0.8  # the cup's least, over its bore
MOST_BOSS = 0.75  # the boss's diameter over the cup's bore: the diaphragm outside it must flex
_BOSS_CIRCLE = 0.45  # the least circle of the boss's screws, over the cup's bore
_BOSS_THICKNESS = 2.5  # the least, over the rim's
_LIP = 0.15  # over the teeth's width
LEAST_RING_RIM, _MOST_RING_RIM = 0.085, 0.25  # the circular spline's rim, over the teeth's diameter
_SCREW_SIZE = 0.02  # the least thread, over the cup's bore
_LEAST_GRIP = 0.6  # what a screw clamps, and what a fitted shank enters the other part by, over its size
_LEAST_FITTED, _SCREW_COUNTS = 8, (8, 12, 16, 24)  # the smallest thread of a fitted screw; screws in a circle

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
    f"τ_k = 0.6·0.747·E·(t/r)^1.25·√(r/l); S = τ_k/τ ≥ {_BUCKLING_MARGIN}·S_min",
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
    f"d_boss ≤ {MOST_BOSS}·d_i",
    _LARGER,
)


def _thinning(teeth: WaveTeeth) -> float:
    """The rim's thickness over the usual one."""
    return teeth.rim / steel_teeth(teeth.generator, 1, teeth.teeth).rim


def _stresses(teeth: WaveTeeth, torque: float, thinning: float) -> strain_wave.Stresses:
    return strain_wave.flexspline_stresses(torque, teeth.module, teeth.bore, teeth.rim_thickness, thinning)


def fatigue_check(teeth: WaveTeeth, torque: float, rules: Rules) -> Check:
    thinning = _thinning(teeth)
    stresses = _stresses(teeth, torque, thinning)
    bending, torsion, safety = strain_wave.flexspline_safeties(stresses, BENDING_LIMIT, SHEAR_LIMIT)
    return replace(FATIGUE, generic=thinning < 1).at_least(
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
        rim=teeth.rim_thickness,
        thinning=thinning,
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
    return round_up(_LIP * face_width(teeth), 0.5)


def least_screw(teeth: WaveTeeth) -> float:
    return max(3, _SCREW_SIZE * teeth.bore)


def _joints(
    id: str, teeth: WaveTeeth, peak: float, rules: Rules, *, inside: float, least: float, grip: float
) -> Iterator[BoltCircle]:
    """Their heads keep outside the diameter `inside`, on a circle of `least` or more."""
    steel = ring_steel(teeth)
    for thread in threads(least_screw(teeth)):
        own_grip = round_up(max(grip, _LEAST_GRIP * thread.size), 0.5)
        circle = round_up(max(least, inside + 2 * thread.tool_radius))
        pitch = thread.tool_radius + 0.6 * thread.across_flats  # a tool on one head clears the next one
        shank = own_grip + round_up(_LEAST_GRIP * thread.size)
        for fitted in (0, shank) if thread.size >= _LEAST_FITTED else (0,):
            screw = screw_for(thread, own_grip, steel, grade="10.9", under=steel, fitted=fitted)
            for count in _SCREW_COUNTS:
                if circle * math.sin(math.pi / count) >= pitch:
                    bolts = BoltCircle(screw=screw, diameter=circle, count=count, phase=0)
                    yield replace(bolts, checks=circle_checks(id, bolts, peak, 0, steel, rules))


def flexspline_for(teeth: WaveTeeth, pilot: float, inside: float, peak: float, rules: Rules) -> Flexspline:
    """The generator and its retaining ring reach `inside` into the cup, from the middle of the teeth."""
    rim, width = teeth.rim_thickness, face_width(teeth)
    circle, grip = _BOSS_CIRCLE * teeth.bore, _BOSS_THICKNESS * rim
    joints = _joints("flexspline.screws", teeth, peak, rules, inside=pilot, least=circle, grip=grip)
    bolts = first_passing(joints, "No screws fit the flexspline's boss.")
    least = bolts.screw.grip + bolts.screw.head_height + 3 + inside + width / 2 + lip(teeth)
    cup = Cup(
        teeth=teeth,
        face_width=width,
        lip_length=lip(teeth),
        length=round_up(max(_LENGTH * teeth.bore, least)),
        wall=strain_wave.WALL_SHARE * rim,
        diaphragm_thickness=rim,
        boss_diameter=bolts.flange_diameter,
        boss_thickness=bolts.screw.grip,
        bore=pilot,
    )
    return Flexspline(cup, bolts)


def flexspline_checks(item: Flexspline, load: Load, rules: Rules) -> Checks:
    cup, teeth = item.cup, item.cup.teeth
    share, height = teeth.share_within(CONTACT), _BEARING_DEPTH * teeth.depth * teeth.module
    pressure = strain_wave.flank_pressure(
        rules.application_factor * load.torque, teeth.diameter, share * teeth.teeth, height, cup.face_width
    )
    peak, radius = _stresses(teeth, load.peak, _thinning(teeth)), (teeth.bore + cup.wall) / 2
    shear = shafts.torsion_stress(load.peak, teeth.bore + 2 * cup.wall, teeth.bore)
    critical = strain_wave.buckling_shear(cup.wall, radius, cup.length, item.material.elastic_modulus)
    return (
        fatigue_check(teeth, load.torque, rules),
        yielding(
            "flexspline.static",
            "Flexspline's bending with torsion",
            f"{TUBE}; τ = T/(2·W); σ = √((σ_a + σ_m)² + 3·({UNEVEN_SHEAR}·τ)²)",
            shafts.von_mises(peak.amplitude + peak.mean, UNEVEN_SHEAR * shear),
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
            width=cup.face_width,
            KA=rules.application_factor,
            diameter=teeth.diameter,
            teeth=teeth.teeth,
        ),
        BUCKLING.at_least(
            "flexspline.buckling",
            critical / shear,
            _BUCKLING_MARGIN * rules.static_safety,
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
            strain_wave.WEB_SHEAR,
            strain_wave.web_stress(load.peak, cup.boss_diameter, cup.diaphragm_thickness),
            item.material,
            rules,
            torque=load.peak,
            diameter=cup.boss_diameter,
            thickness=cup.diaphragm_thickness,
        ),
        ROOM.at_most("flexspline.boss", cup.boss_diameter, MOST_BOSS * teeth.bore, bore=teeth.bore),
        *item.bolts.checks,
    )


def ratcheting_check(
    teeth: WaveTeeth, thickness: float, generator: WaveGenerator, peak: float, rules: Rules
) -> Check:
    """The ring is taken as free, though the housing or a dish backs it."""
    force, bearing = strain_wave.crest_force(peak, teeth.diameter), generator.bearing
    middle, width = teeth.ring_root_diameter + thickness, face_width(teeth)
    modulus = ring_steel(teeth).elastic_modulus
    spread = strain_wave.ring_spread(force, middle, thickness, width, modulus)
    squeeze = strain_wave.ball_squeeze(force / _CREST_BALLS, _BALL * (bearing.outer - bearing.bore))
    safety = teeth.depth * teeth.module / 2 / (spread + squeeze)
    return RATCHETING.at_least(
        "wave.ratcheting",
        safety,
        rules.static_safety,
        force=force,
        spread=spread,
        squeeze=squeeze,
        thickness=thickness,
        radius=middle / 2,
        width=width,
        elastic_modulus=modulus,
        depth=teeth.depth * teeth.module,
    )


def ring_thickness(teeth: WaveTeeth, generator: WaveGenerator, peak: float, rules: Rules) -> float:
    for size in ladder(LEAST_RING_RIM * teeth.diameter, _MOST_RING_RIM * teeth.diameter, 0.5):
        if ratcheting_check(teeth, size, generator, peak, rules).ok:
            break
    return size


def circular_spline_for(
    teeth: WaveTeeth, thickness: float, dish: float | None, peak: float, rules: Rules
) -> CircularSpline:
    """With a `dish`, it is screwed to one by screws that reach through that length."""
    width = face_width(teeth) + round_up(2 * teeth.module)
    outer = round_up(teeth.ring_root_diameter + 2 * thickness)
    if dish is None:
        return CircularSpline(teeth=teeth, width=width, outer_diameter=outer, bolts=None)
    inside, circle = teeth.ring_root_diameter - 2, teeth.ring_root_diameter + thickness
    joints = _joints("circular_spline.screws", teeth, peak, rules, inside=inside, least=circle, grip=dish)
    bolts = first_passing(joints, "No screws fit the circular spline.")
    return CircularSpline(
        teeth=teeth,
        width=max(width, round_up(bolts.screw.hole_depth + 2)),
        outer_diameter=max(outer, bolts.flange_diameter),
        bolts=bolts,
    )
