"""A printed precessional winch. z runs from the drum's centre, and the drive is at −z."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion, Remedy
from winchcad.core.figures import Figures
from winchcad.core.process import Size
from winchcad.core.units import Units
from winchcad.elements.kit import strength
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.hardware.record import ROD, Hub, KitScrew
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.record import KitMachine
from winchcad.elements.kit.stack.record import Gearing
from winchcad.elements.kit.strength import ALONG_LAYERS, LESS, SLIDING, Stress
from winchcad.elements.shafts.strength import PIN_BENDING
from winchcad.formulas import shafts
from winchcad.machines.precessional import KIND
from winchcad.machines.precessional.figures import crown_figures, crown_lines, crown_summary
from winchcad.machines.precessional.record import Channel, Cheeks
from winchcad.machines.precessional.sizing.drum import POINT_BENDING, POINT_LOAD
from winchcad.machines.precessional.sizing.mesh import roller_forces

EFFICIENCY = 0.6  # generic
INSERT_DEPTH = 10.5  # of the holes for the drive's screws
_ROD_STRESS = 120  # MPa, half the yield of mild steel

_FLANGE_BENDING = Stress(
    title="Bending of a flange under one roller", formula=POINT_BENDING, share=ALONG_LAYERS
)
_ROLLER_PRESSURE = Stress(title="Pressure of a roller on its pin", formula="p = F/(d·l)", share=SLIDING)
_SEAT_PRESSURE = Stress(title="Pressure in a pin's seats", formula="p = F/(2·d·l)", share=ALONG_LAYERS)
_ROD = Criterion("Bending of the steel rod", "MPa", "Against half the yield of mild steel", PIN_BENDING, LESS)
_EYE_PRESSURE = Stress(title="Pressure of the eye's inserts", formula="p = F/(2·d·l)", share=ALONG_LAYERS)


@dataclass(frozen=True, kw_only=True)
class KitCrowns(Gearing):
    """A steel rod runs in two flat-backed side plates. A sleeve on it is the inclined journal."""

    channel: Channel
    cheeks: Cheeks  # its `drive_face` is the back of both
    bearing: Bearing  # the rod's
    knot_radius: float  # that the cord's knot sweeps
    sleeve_half_length: float
    collar: Hub

    @property
    def ratio(self) -> float:
        return self.channel.crowns.ratio

    @property
    def efficiency(self) -> float:
        return EFFICIENCY

    def summary(self) -> dict[str, object]:
        return {**crown_summary(self.channel.crowns), "efficiency": self.efficiency}

    def describe(self) -> list[str]:
        return crown_lines(self.channel.crowns)

    def figures(self, units: Units) -> Figures:
        return crown_figures(self.channel.crowns, units)

    def measures(self) -> Iterator[Measure]:
        crowns = self.channel.crowns
        yield "reducer.teeth", crowns.teeth, ""
        yield "reducer.nutation", math.degrees(crowns.nutation), "°"
        yield "reducer.cone_angle", math.degrees(crowns.cone_angle), "°"
        yield "reducer.roller_circle", crowns.circle_diameter, "mm"


@dataclass(frozen=True, kw_only=True)
class KitHandWinch(KitMachine):
    kind = KIND

    drum: KitDrum = field()  # it has no default
    gearbox: KitCrowns

    @property
    def mounting(self) -> dict[str, object]:
        return {"eye_mm": self.gearbox.cheeks.eye.hole_diameter}

    @property
    def sizes(self) -> dict[str, Size]:
        cheeks, eye = self.gearbox.cheeks, self.gearbox.cheeks.eye
        behind = eye.screw.thread.socket_head - eye.points[1][0]
        ears = (2 * math.hypot(*point) + cheeks.spacer_diameter for point in cheeks.spacer_points)
        across = max(cheeks.rim_diameter, *ears)
        plate = across / 2 + max(behind, across / 2), across, cheeks.rim_thickness
        return {**self.drum.sizes, **self.drive.sizes, "side plate": plate}

    def driven_checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        gear, spool = self.gearbox, self.drum
        yield from spool.checks(torque, 0, plastic)
        channel, cheeks, pull = gear.channel, gear.cheeks, 1000 * torque / spool.winding.radius(1)
        _, force, tilt = roller_forces(channel, torque)
        thickness, length = spool.flange_thickness, channel.roller_ends[1] - channel.roller_ends[0]
        stress = POINT_LOAD * force / thickness**2
        root = _FLANGE_BENDING.check("teeth.root", stress, plastic, force=force, thickness=thickness)
        yield root.mended_by(Remedy.LARGER_TEETH)
        pin = {"force": force, "diameter": channel.pin_diameter}
        pressure = force / (channel.pin_diameter * length)
        yield _ROLLER_PRESSURE.check("rollers.pin", pressure, plastic, **pin, length=length)
        pressure = force / (2 * channel.pin_diameter * channel.wall)
        yield _SEAT_PRESSURE.check("rollers.seat", pressure, plastic, **pin, length=channel.wall)
        assert isinstance(spool.core, Bearing) and isinstance(cheeks.screw, KitScrew)
        load = pull + tilt / spool.winding.length
        yield strength.bearing_check("drum.bearing", "a drum bearing", load, spool.core.static)
        arm = cheeks.web_start + gear.bearing.width / 2 - gear.sleeve_half_length
        core = 2 * ROD.flat_distance
        bending = shafts.bending_stress(load * arm / 1000, core)
        yield _ROD.at_most("crankshaft.rod", bending, _ROD_STRESS, force=load, arm=arm, diameter=core)
        crank_torque, sleeve = torque / gear.ratio / gear.efficiency, 2 * gear.sleeve_half_length
        yield strength.flats_check("crankshaft.sleeve", crank_torque, ROD, sleeve, plastic)
        yield strength.pull_out_check("frame.spacers", "a spacer", force, cheeks.screw.insert, plastic)
        hole, length = cheeks.screw.insert.hole_diameter, cheeks.screw.insert.length
        pressure = pull / (2 * hole * length)
        yield _EYE_PRESSURE.check("eye.screws", pressure, plastic, force=pull, diameter=hole, length=length)
