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
    BEARING_INSERTS,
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
_CARRYING = 4  # teeth: those that the two rollers back; generic
_NOTCH = 1.5  # the teeth stiffen the rim, so it bends more between them; generic
_STRAIN = ALONG_LAYERS * REVERSED  # the share of the filament's strength that the wave may use
_RATCHETING, _BUCKLING = 1.5, 2  # safeties; generic

STRAIN = Criterion(
    "Strain of the flexspline's rim",
    "%",
    f"Bending over a roller, against {_STRAIN:g} of the filament's strength over its modulus",
    f"ε = {_NOTCH}·Δκ·t/2 ≤ {_STRAIN:g}·R_m/E",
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
    f"{TUBE}; τ = T/(2·W) ≤ τ_k/{_BUCKLING}",
    LESS,
)

_TOOTH_BENDING = Stress(
    title="Bending of the four teeth over the rollers",
    formula=f"σ = {_NOTCH}·6·F·a/(b·t²)",
    share=ALONG_LAYERS,
)
_FLOOR_SHEAR = Stress(
    title="Shear of the flexspline's floor", formula=strain_wave.WEB_SHEAR, share=ALONG_LAYERS
)
_ROLLER_INSERT = Stress(
    title="Pressure of a roller's insert", formula="p = F/(d·l)·(4 + 6·a/l)", share=ALONG_LAYERS
)
_BOSS_INSERTS = Stress(
    title="Pressure of the flexspline's inserts, two bearing", formula="p = 2·T/(D·z·d·l)", share=ALONG_LAYERS
)


def strain_check(cup: Cup, plastic: Material) -> Check:
    """The wave alone strains the rim, whatever the load."""
    rim, curvature = cup.teeth.rim_thickness, max(cup.teeth.wave.curvatures)
    allowed = _STRAIN * plastic.tensile_strength / plastic.elastic_modulus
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
    arm_thickness: float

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
    boss_face: float  # z of the face by which the flexspline is held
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
    def teeth_middle(self) -> float:
        """z of the middle of the teeth."""
        return self.boss_face - self.inward * self.cup.teeth_middle

    @property
    def arm_faces(self) -> tuple[float, float]:
        """z of the arm's face towards the rollers, and of its other face."""
        near = self.teeth_middle + self.inward * (self.rollers.width / 2 + WASHER)
        return near, near + self.inward * self.rollers.arm_thickness

    def summary(self) -> dict[str, object]:
        return wave_summary(self.cup, self.ratio, self.efficiency)

    def describe(self) -> list[str]:
        return wave_lines(self.cup, self.ratio, self.outer_diameter)

    def figures(self, units: Units) -> Figures:
        return wave_figures(self.cup.teeth, units)

    def measures(self) -> Iterator[Measure]:
        yield "reducer.module", self.cup.teeth.module, "mm"

    def unloaded_checks(self, plastic: Material, /) -> Checks:
        return (strain_check(self.cup, plastic),)

    def _mesh_checks(self, torque: float, crest: float, plastic: Material) -> Iterator[Check]:
        cup, teeth = self.cup, self.cup.teeth
        force, root = 2000 * torque / (teeth.diameter * _CARRYING), 2 * float(teeth.flank(2)[0].imag)
        arm = teeth.height - teeth.depth / 2  # in modules
        stress = _NOTCH * 6 * force * arm * teeth.module / (cup.face_width * root**2)
        section = {"arm": arm * teeth.module, "width": cup.face_width, "thickness": root}
        yield _TOOTH_BENDING.check("flexspline.root", stress, plastic, force=force, **section)
        outside = self.shell_bore if self.flexspline_held or self.clutch else self.outer_diameter
        thickness = (outside - teeth.ring_root_diameter) / 2 - (NOTCH_DEPTH if self.clutch else 0)
        middle, width = teeth.ring_root_diameter + thickness, cup.face_width + cup.lip_length
        yield SPREAD.at_most(
            "wave.ratcheting",
            strain_wave.ring_spread(crest, middle, thickness, width, plastic.elastic_modulus),
            teeth.depth * teeth.module / 2 / _RATCHETING,
            force=crest,
            thickness=thickness,
            radius=middle / 2,
            width=width,
            elastic_modulus=plastic.elastic_modulus,
            depth=teeth.depth * teeth.module,
        )

    def checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        cup, rollers, teeth = self.cup, self.rollers, self.cup.teeth
        crest = strain_wave.crest_force(torque, teeth.diameter)
        yield from Remedy.LARGER_TEETH.mends(*self._mesh_checks(torque, crest, plastic))
        outside, worst = teeth.bore + 2 * cup.wall, strain_wave.UNEVEN_SHEAR * torque
        yield twist_check("flexspline.wall", "the flexspline", worst, outside, teeth.bore, plastic)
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
        boss, floor = cup.boss_diameter, cup.diaphragm_thickness
        shear = strain_wave.web_stress(torque, boss, floor)
        inputs = {"torque": torque, "diameter": boss, "thickness": floor}
        yield _FLOOR_SHEAR.check("flexspline.diaphragm", shear, plastic, **inputs)
        on_each = crest / rollers.count
        yield bearing_check("generator.bearing", "a roller's bearing", on_each, rollers.bearing.static)
        # A roller's screw is a cantilever, which prises its insert against both ends of the hole.
        insert, arm = rollers.screw.insert, WASHER + rollers.width / 2
        pressure = crest / (insert.hole_diameter * insert.length) * (4 + 6 * arm / insert.length)
        inputs = {"force": crest, **insert.inputs, "arm": arm}
        yield _ROLLER_INSERT.check("generator.inserts", pressure, plastic, **inputs)
        if self.flexspline_held:
            insert, circle = self.boss_screw.insert, self.boss_circle
            pressure = 2000 * torque / circle / BEARING_INSERTS / (insert.hole_diameter * insert.length)
            inputs = {"torque": torque, "circle": circle, "screws": BEARING_INSERTS, **insert.inputs}
            yield _BOSS_INSERTS.check("flexspline.screws", pressure, plastic, **inputs)
        if self.clutch:
            yield notch_check(self, torque, plastic)
        if isinstance(self.input, Hub):
            driving = self.driving(torque)
            yield flats_check("generator.hub", driving, self.input.shaft, rollers.arm_thickness, plastic)

    def steps(self) -> Iterator[str]:
        arm = " Fix the arm on the rod, flush with its end." if isinstance(self.input, Hub) else ""
        yield ROLLERS_STEP + arm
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
            shell = ", and the shell around that with its boss up" if self.clutch else ""
            yield (
                "Put the flexspline on the output's spline. Stack the spacer, "
                f"then the circular spline{shell}. Grease the teeth."
            )
            yield f"{squeeze}. The teeth must engage equally at the two rollers."
        yield from self.closing_steps()
