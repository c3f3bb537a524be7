"""A printed worm gearbox: a case and its cover. The worm sits on a steel rod, along x over the wheel."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion, Remedy
from winchcad.core.choose import round_up
from winchcad.core.figures import Figures
from winchcad.core.process import Process, Size
from winchcad.core.units import Units
from winchcad.elements.kit.drive.record import CrossedGearbox, KitDrive
from winchcad.elements.kit.drive.sizing import crank_for, ratchet_for, stepper_for
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, ROD, Hub, KitScrew
from winchcad.elements.kit.hardware.sizing import shoulder_for
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.strength import ALONG_LAYERS, LESS, SLIDING, Stress, flats_check, twist_check
from winchcad.reducers.worm import KIND, formulas
from winchcad.reducers.worm.figures import worm_figures
from winchcad.reducers.worm.profile.pair import WormPair

FRICTION = 0.15  # of greased plastic; generic
PLATE_SCREWS = 14  # from the worm's axis, up and down; generic
_ROOT_THICKNESS = 2.2  # of the wheel's teeth before thinning, in modules; roughly

_TOOTH_BENDING = Stress(
    title="Bending of the wheel's teeth", formula="σ = 1.2·T·Y_F/(z·b·m²)", share=ALONG_LAYERS
)
_FLANK_PRESSURE = Stress(title="Pressure on one sliding flank", formula="p = F/(b·h)", share=SLIDING)
_THRUST = Criterion("Thrust on the worm's bearing", "N", "A quarter of its static rating", "F ≤ C_0/4", LESS)


@dataclass(frozen=True, kw_only=True)
class KitWorm(CrossedGearbox):
    """`hub_start` counts along the worm, and `screw_circle` is that of its three screws."""

    kind = KIND

    pair: WormPair
    bearing: Bearing
    floor_thickness: float
    middle: float  # z of the wheel's mid-plane
    pocket_half_width: float  # of the worm's pocket
    block_half_width: float  # and of the case around that
    wall: float
    near_bearing: float  # from the mesh to the bearing on the drive's side
    face: float  # to the case's end on that side
    plate_thickness: float  # of the plate that carries the drive
    plate_screw: KitScrew

    @property
    def hub(self) -> Hub:
        assert isinstance(self.input, Hub)
        return self.input

    @property
    def core_diameter(self) -> float:
        """Of the worm beside its thread."""
        return round(self.pair.worm.root_diameter - 0.4, 3)

    @property
    def far_bearing(self) -> float:
        """From the mesh to the bearing away from the drive."""
        return self.hub_start + HUB_LENGTH + BOSS

    @property
    def back(self) -> float:
        """From the mesh to the case's end away from the drive."""
        return self.far_bearing + self.bearing.width + 2 * self.wall

    @property
    def top(self) -> float:
        return self.pair.centre_distance + self.block_half_width

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """The three screws lie on the support's ribs, and clear of the worm."""
        radius = self.screw_circle / 2
        return (radius, 0), (-radius, 0), (0, -radius)

    @property
    def spline_length(self) -> float:
        return self.pair.face_width - 1.5

    @property
    def diameter_over_ears(self) -> float:
        """Over the case's upper corners, which face the tie bars."""
        return 2 * math.sqrt(2) * self.top

    @property
    def sizes(self) -> dict[str, Size]:
        lower = (self.screw_circle + self.ear_width) / 2
        gearbox = self.face + max(self.back, lower), lower + self.top, self.cover_start
        tip = self.pair.worm.tip_diameter
        return {"gearbox": gearbox, "worm": (tip, tip, self.near_bearing + self.far_bearing)}

    @property
    def ratio(self) -> float:
        return self.pair.ratio

    @property
    def efficiency(self) -> float:
        return formulas.efficiency(self.pair.working_lead_angle, FRICTION)

    def summary(self) -> dict[str, object]:
        return {"type": "worm", "ratio": self.ratio, "efficiency": self.efficiency, **self.pair.summary()}

    def describe(self) -> list[str]:
        thread = self.pair.worm
        return [
            f"worm, ratio {self.ratio:.4g}: {thread.starts}/{self.pair.teeth}, {thread.hand_name}-hand, "
            f"module {thread.module:g}, q {thread.diameter_factor:g}"
        ]

    def figures(self, units: Units) -> Figures:
        return worm_figures(self.pair, units)

    def measures(self) -> Iterator[Measure]:
        yield "reducer.module", self.pair.worm.module, "mm"
        yield "reducer.starts", self.pair.worm.starts, ""
        yield "reducer.teeth", self.pair.teeth, ""
        yield "reducer.diameter_factor", self.pair.worm.diameter_factor, ""
        yield "reducer.shift", self.pair.shift, ""

    def clearing(self, radius: float) -> Self:
        return replace(self, face=max(self.face, round_up(radius + 1)))

    def drive_for(self, height: float, process: Process, *, stepper: bool, ratchet: bool) -> KitDrive:
        boss = shoulder_for(self.bearing)
        if stepper:
            return stepper_for(ROD, boss, 2 * PLATE_SCREWS + 7, process.end_float, process)
        pawl = ratchet_for(-1 if self.ratio > 0 else 1, self.bearing.outer, process) if ratchet else None
        return crank_for(ROD, boss, height + self.pair.centre_distance - 3, pawl, process)

    def checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        pair, thread = self.pair, self.pair.worm
        driving, thrust = self.driving(torque), 2000 * torque / pair.diameter
        # Bending stress goes with the square of the root's thickness.
        left = 1 - pair.backlash / (_ROOT_THICKNESS * thread.module)
        form = formulas.form_factor(pair.teeth, thread.lead_angle) / left**2
        stress = formulas.root_stress(torque, 1, form, pair.teeth, pair.face_width, thread.module)
        yield _TOOTH_BENDING.check(
            "worm.root",
            stress,
            plastic,
            torque=torque,
            form_factor=form,
            teeth=pair.teeth,
            width=pair.face_width,
            module=thread.module,
        ).mended_by(Remedy.LARGER_TEETH)
        width, height = pair.face_width, 2 * thread.module - 2 * thread.tip_relief
        pressure = thrust / (width * height)
        yield _FLANK_PRESSURE.check("worm.flank", pressure, plastic, force=thrust, width=width, height=height)
        yield twist_check("worm.core", "the worm", driving, self.core_diameter, ROD.diameter, plastic)
        yield flats_check("worm.hub", driving, ROD, HUB_LENGTH, plastic)
        rating = self.bearing.static
        yield _THRUST.at_most("worm.bearing", thrust, rating / 4, static_rating=rating)

    def steps(self) -> Iterator[str]:
        yield (
            "Push a 625 bearing into each end of the case from inside, and one into the drive's plate. Screw "
            "that on."
        )
        yield (
            "Set the case over the output's spline. Grease worm and wheel, hold them in mesh, "
            "and lower both in, with the worm's hub away from the drive and the spacer behind it."
        )
        yield (
            "Push the rod through from the drive's side, flush with the far bearing, and fix the worm on its "
            "flat."
        )
        yield "Put the cover on, and tighten the three long screws in turn while you turn the input."
