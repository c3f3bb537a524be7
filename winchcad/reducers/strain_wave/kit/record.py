"""A printed strain-wave gearbox. Two stacks of ball bearings on an arm make its wave."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.figures import Figures
from winchcad.core.units import Units
from winchcad.elements.kit.hardware.record import Hub, KitScrew
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.stack.record import NOTCH_DEPTH, KitGearbox
from winchcad.elements.kit.strength import (
    ALONG_LAYERS,
    LESS,
    REVERSED,
    Stress,
    bearing_check,
    flats_check,
    notch_check,
    twist_check,
)
from winchcad.elements.records import circle_points
from winchcad.elements.shafts.strength import TUBE
from winchcad.formulas import shafts
from winchcad.reducers.strain_wave import KIND
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.figures import wave_figures
from winchcad.reducers.strain_wave.record import Cup, wave_lines, wave_summary

EFFICIENCY = 0.5  # greased plastic teeth that slide; generic
WASHER = 1  # between the arm and a roller
ROLLERS_STEP = "Screw a stack of bearings to each end of the generator's arm, with a washer under it."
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

_TOOTH_BENDING = Stress(
    title="Bending of the four teeth over the rollers", formula="σ = 1.5·6·F·a/(b·t²)", share=ALONG_LAYERS
)
_FLOOR_SHEAR = Stress(
    title="Shear of the flexspline's floor", formula="σ = √3·2·T/(π·d²·t)", share=ALONG_LAYERS
)
_ROLLER_INSERT = Stress(
    title="Pressure of a roller's insert", formula="p = F/(d·l)·(4 + 6·a/l)", share=ALONG_LAYERS
)
_BOSS_INSERTS = Stress(
    title="Pressure of the flexspline's inserts, two bearing", formula="p = 2·T/(D·z·d·l)", share=ALONG_LAYERS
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


@dataclass(frozen=True, kw_only=True)
class Rollers:
    bearing: Bearing
    count: int  # in each stack
    radius: float  # of their axes
    screw: KitScrew
    arm: float  # thickness

    @property
    def width(self) -> float:
        return self.count * self.bearing.width

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        return circle_points(self.radius, 2)


@dataclass(frozen=True, kw_only=True)
class KitWave(KitGearbox):
    kind = KIND

    cup: Cup
    rollers: Rollers
    flexspline_held: bool
    boss_face: float  # z of the flexspline's
    boss_screw: KitScrew  # four of them fix a held flexspline to the cover
    boss_circle: float

    @property
    def ratio(self) -> float:
        return strain_wave.ratio(self.cup.teeth.teeth, flexspline_held=self.flexspline_held)

    @property
    def efficiency(self) -> float:
        return EFFICIENCY

    @property
    def flat_angle(self) -> float:
        """The arm lies along x, and its set screw across it."""
        return math.pi / 2

    @property
    def inward(self) -> int:
        """From the rollers to the arm, which is towards the cup's floor."""
        return 1 if self.flexspline_held else -1

    @property
    def middle(self) -> float:
        """z of the teeth's."""
        return self.boss_face - self.inward * self.cup.middle

    @property
    def arm_faces(self) -> tuple[float, float]:
        """The one towards the rollers, and the other."""
        near = self.middle + self.inward * (self.rollers.width / 2 + WASHER)
        return near, near + self.inward * self.rollers.arm

    def summary(self) -> dict[str, object]:
        figures = wave_summary(self.cup, flexspline_held=self.flexspline_held)
        return {"type": "strain_wave", "ratio": self.ratio, "efficiency": self.efficiency, **figures}

    def describe(self) -> list[str]:
        return wave_lines(self.cup, self.ratio, self.outer)

    def figures(self, units: Units) -> Figures:
        return wave_figures(self.cup.teeth, units)

    def measures(self) -> Iterator[Measure]:
        yield "reducer.module", self.cup.teeth.module, "mm"

    def unloaded_checks(self, plastic: Material, /) -> Checks:
        return (strain_check(self.cup, plastic),)

    def checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        cup, rollers, teeth = self.cup, self.rollers, self.cup.teeth
        force, crest = (
            2000 * torque / (teeth.diameter * _CARRYING),
            strain_wave.crest_force(torque, teeth.diameter),
        )
        root = 2 * float(teeth.flank(2)[0].imag)
        stress = _NOTCH * 6 * force * (teeth.height - teeth.depth / 2) * teeth.module / (cup.width * root**2)
        yield _TOOTH_BENDING.check(
            "flexspline.root",
            stress,
            plastic,
            force=force,
            arm=(teeth.height - teeth.depth / 2) * teeth.module,
            width=cup.width,
            thickness=root,
        ).mended_by(Remedy.LARGER_TEETH)
        turns = self.flexspline_held or self.clutch
        thickness = ((self.shell_bore if turns else self.outer) - teeth.ring_root) / 2 - NOTCH_DEPTH * bool(
            self.clutch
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
        yield _FLOOR_SHEAR.check(
            "flexspline.diaphragm", shear, plastic, torque=torque, diameter=cup.boss, thickness=cup.diaphragm
        )
        yield bearing_check(
            "generator.bearing", "a roller's bearing", crest / rollers.count, rollers.bearing.static
        )
        # A roller's screw is a cantilever, which prises its insert against both ends of the hole.
        insert = rollers.screw.insert
        pressure = (
            crest / (insert.hole * insert.length) * (4 + 6 * (WASHER + rollers.width / 2) / insert.length)
        )
        yield _ROLLER_INSERT.check(
            "generator.inserts",
            pressure,
            plastic,
            force=crest,
            diameter=insert.hole,
            length=insert.length,
            arm=WASHER + rollers.width / 2,
        )
        if self.flexspline_held:
            screw = self.boss_screw
            pressure = 500 * torque / self.boss_circle / (screw.insert.hole * screw.insert.length) * 2
            yield _BOSS_INSERTS.check(
                "flexspline.screws",
                pressure,
                plastic,
                torque=torque,
                circle=self.boss_circle,
                screws=2,
                diameter=screw.insert.hole,
                length=screw.insert.length,
            )
        if self.clutch:
            yield notch_check(self, torque, plastic)
        if isinstance(self.input, Hub):
            yield flats_check("generator.hub", self.driving(torque), self.input.shaft, rollers.arm, plastic)

    def steps(self) -> Iterator[str]:
        on_rod = isinstance(self.input, Hub)
        yield ROLLERS_STEP + " Fix the arm on the rod, flush with its end." * on_rod
        squeeze = "Squeeze the flexspline oval, and slide the rollers in under its teeth"
        if self.flexspline_held:
            yield (
                "Screw the flexspline to the cover. Put the circular spline on the output's spline, "
                "the shell around it, and the spacer on that. Grease the teeth."
            )
            yield (
                f"{squeeze}. Slide both into the circular spline, "
                "so that the teeth engage equally at the two rollers."
            )
        else:
            shell = ", and the shell around that with its boss up" * bool(self.clutch)
            yield (
                "Put the flexspline on the output's spline. Stack the spacer, "
                f"then the circular spline{shell}. Grease the teeth."
            )
            yield f"{squeeze}. The teeth must engage equally at the two rollers."
        yield from self.closing_steps()
