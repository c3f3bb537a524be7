"""The checks of a printed strain-wave gearbox."""

import math
from collections.abc import Iterator

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion, Remedy
from winchcad.elements.kit.hardware.record import Hub
from winchcad.elements.kit.stack.record import NOTCH_DEPTH
from winchcad.elements.kit.strength import (
    ALONG_LAYERS,
    LESS,
    REVERSED,
    bearing_check,
    flats_check,
    notch_check,
    stress_check,
    twist_check,
)
from winchcad.elements.shafts.strength import TUBE
from winchcad.formulas import shafts
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.kit.record import WASHER, KitWave
from winchcad.reducers.strain_wave.record import Cup

_CARRYING = 4  # teeth: those that the two rollers back
_NOTCH = 1.5  # the teeth stiffen the rim, so it bends more between them; generic
_RATCHETING, _BUCKLING = 1.5, 2

STRAIN = Criterion(
    "Strain of the flexspline's rim",
    "%",
    "Bending over a roller, against 0.21 of the filament's strength over its modulus",
    "ε = 1.5·Δκ·t/2 ≤ 0.21·R_m/E",
    "Take a higher ratio, or print in PETG or nylon.",
)
SPREAD = Criterion(
    "Spread of the circular spline",
    "mm",
    "A free ring, against a third of the teeth's depth",
    "δ = (π/4 − 2/π)·6·F·r³/(E·b·t³) ≤ h/3",
    LESS,
)
BUCKLING = Criterion(
    "Shear in the flexspline's wall",
    "MPa",
    "Half of what buckles a thin tube, after Donnell",
    f"{TUBE}; τ = T/(2·W) ≤ τ_k/2",
    LESS,
)


def strain_check(cup: Cup, plastic: Material) -> Check:
    """It does not depend on the load."""
    teeth = cup.teeth
    rim, curvature = teeth.rim * teeth.module, max(teeth.wave.curvatures)
    allowed = ALONG_LAYERS * REVERSED * plastic.tensile_strength / plastic.elastic_modulus
    return STRAIN.at_most(
        "flexspline.strain",
        100 * _NOTCH * curvature * rim / 2,
        100 * allowed,
        rim=rim,
        curvature=curvature,
        tensile_strength=plastic.tensile_strength,
        elastic_modulus=plastic.elastic_modulus,
    )


def wave_checks(gearbox: KitWave, torque: float, plastic: Material) -> Iterator[Check]:
    cup, rollers, teeth = gearbox.cup, gearbox.rollers, gearbox.cup.teeth
    force, crest = (
        2000 * torque / (teeth.diameter * _CARRYING),
        strain_wave.crest_force(torque, teeth.diameter),
    )
    root = 2 * float(teeth.flank(2)[0].imag)
    stress = _NOTCH * 6 * force * (teeth.height - teeth.depth / 2) * teeth.module / (cup.width * root**2)
    yield stress_check(
        "flexspline.root",
        "Bending of the four teeth over the rollers",
        "σ = 1.5·6·F·a/(b·t²)",
        stress,
        ALONG_LAYERS,
        plastic,
        force=force,
        arm=(teeth.height - teeth.depth / 2) * teeth.module,
        width=cup.width,
        thickness=root,
    ).mended_by(Remedy.LARGER_TEETH)
    turns = gearbox.flexspline_held or gearbox.clutch
    thickness = ((gearbox.shell_bore if turns else gearbox.outer) - teeth.ring_root) / 2 - NOTCH_DEPTH * bool(
        gearbox.clutch
    )
    spread = strain_wave.ring_spread(
        crest, teeth.ring_root + thickness, thickness, cup.width + cup.lip, plastic.elastic_modulus
    )
    yield SPREAD.at_most(
        "wave.ratcheting",
        spread,
        teeth.depth * teeth.module / 2 / _RATCHETING,
        force=crest,
        thickness=thickness,
        radius=(teeth.ring_root + thickness) / 2,
        width=cup.width + cup.lip,
        elastic_modulus=plastic.elastic_modulus,
        depth=teeth.depth * teeth.module,
    ).mended_by(Remedy.LARGER_TEETH)
    outside = teeth.bore + 2 * cup.wall
    yield twist_check("flexspline.wall", "the flexspline", 2 * torque, outside, teeth.bore, plastic)
    critical = strain_wave.buckling_shear(cup.wall, teeth.bore / 2, cup.length, plastic.elastic_modulus)
    yield BUCKLING.at_most(
        "flexspline.buckling",
        shafts.torsion_stress(torque, outside, teeth.bore),
        critical / _BUCKLING,
        torque=torque,
        diameter=outside,
        bore=teeth.bore,
        critical=critical,
    )
    shear = shafts.von_mises(0, 2000 * torque / (math.pi * cup.boss**2 * cup.diaphragm))
    yield stress_check(
        "flexspline.diaphragm",
        "Shear of the flexspline's floor",
        "σ = √3·2·T/(π·d²·t)",
        shear,
        ALONG_LAYERS,
        plastic,
        torque=torque,
        diameter=cup.boss,
        thickness=cup.diaphragm,
    )
    yield bearing_check(
        "generator.bearing", "a roller's bearing", crest / rollers.count, rollers.bearing.static
    )
    # A roller's screw is a cantilever, which prises its insert against both ends of the hole.
    insert = rollers.screw.insert
    pressure = crest / (insert.hole * insert.length) * (4 + 6 * (WASHER + rollers.width / 2) / insert.length)
    yield stress_check(
        "generator.inserts",
        "Pressure of a roller's insert",
        "p = F/(d·l)·(4 + 6·a/l)",
        pressure,
        ALONG_LAYERS,
        plastic,
        force=crest,
        diameter=insert.hole,
        length=insert.length,
        arm=WASHER + rollers.width / 2,
    )
    if gearbox.flexspline_held:
        screw = gearbox.boss_screw
        pressure = 500 * torque / gearbox.boss_circle / (screw.insert.hole * screw.insert.length) * 2
        yield stress_check(
            "flexspline.screws",
            "Pressure of the flexspline's inserts, two bearing",
            "p = 2·T/(D·z·d·l)",
            pressure,
            ALONG_LAYERS,
            plastic,
            torque=torque,
            circle=gearbox.boss_circle,
            screws=2,
            diameter=screw.insert.hole,
            length=screw.insert.length,
        )
    if gearbox.clutch:
        yield notch_check(gearbox, torque, plastic)
    if isinstance(gearbox.input, Hub):
        yield flats_check(
            "generator.hub",
            torque / abs(gearbox.ratio) / gearbox.efficiency,
            gearbox.input.shaft,
            rollers.arm,
            plastic,
        )
