"""A winch, fully dimensioned."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.figures import Choice, Figures
from winchcad.core.mass import Estimate, Lump, rod
from winchcad.core.quantities import quantity
from winchcad.core.record import Entries, Row, efficiency_row, rows_under
from winchcad.core.units import Units
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.drive_end.record import MotorEnd, OpenEnd, PropellerFlange
from winchcad.elements.drum.record import Drum
from winchcad.elements.fairlead.sizing import fairlead_kind
from winchcad.elements.frame.record import Frame
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.hoisting.record import Hoisting
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import DriveShaft
from winchcad.elements.records import BoltCircle
from winchcad.machines.winch import KIND
from winchcad.spec.models import Spec

SHAFT_BEARINGS = 0.99  # efficiency of the input shaft on its own; generic


@dataclass(frozen=True, kw_only=True)
class Winch(Hoisting):
    kind = KIND

    shaft: DriveShaft | None  # through the drum; None if the reducer is driven from the side
    reducer: Reducer
    drum: Drum
    frame: Frame

    @property
    def ratio(self) -> float:
        return self.reducer.ratio

    @property
    def handle_force(self) -> float:
        crank = self.drive.motor.crank_length
        return 1000 * self.winding.torque / (abs(self.ratio) * self.efficiency * crank) if crank else 0

    @property
    def far_bolts(self) -> BoltCircle | None:
        """Tapped in the support that has no gearbox, if the drive is on that one."""
        return self.end.base if self.shaft else None

    @property
    def circles(self) -> tuple[BoltCircle, ...]:
        return self.reducer.mounting.bolts, *filter(None, [self.far_bolts])

    @property
    def checks(self) -> Checks:
        pieces = self.winding, self.drive, self.drum, self.reducer, self.shaft, self.end, self.frame
        return tuple(check for piece in (*pieces, self.frame.fairlead) if piece for check in piece.checks)

    @property
    def beams(self) -> Beams:
        others = (piece.beams for piece in (self.shaft, self.frame.level_wind) if piece)
        return self.drum.beams + self.reducer.beams + sum(others, ())

    @property
    def estimate(self) -> Estimate:
        """z runs from the drum's centre towards the gearbox, and the rope leaves towards +x."""
        drum, frame, end = self.drum, self.frame, self.end.lump
        drive = end.turned_back().moved(drum.motor_face)
        if side := self.reducer.side_input:
            height = side.y + end.y[0], side.y + end.y[1]
            drive = Lump(end.mass, (side.x - end.z[1], side.x), height, end.x).moved(drum.gear_face + side.z)
        # The rope and the drive shaft are given the drum's box.
        units = {
            "drum": drum.lump,
            "rope": replace(drum.lump, mass=self.winding.rope_mass),
            "frame": frame.lump(drum),
            "gearbox": self.reducer.lump.moved(drum.gear_face),
            "drive": drive,
        }
        if shaft := self.shaft:
            length = drum.gear_face - drum.motor_face + self.reducer.input_end + self.end.shaft_end
            mass = STEEL_DENSITY * rod(shaft.body_diameter, length) + 2 * shaft.bearings.bearing.mass
            units["drive_shaft"] = replace(drum.lump, mass=mass)
        if frame.fairlead:
            units["fairlead"] = frame.fairlead.lump(frame.support.half_width, frame.fairlead_height)
        if frame.level_wind:
            units["level_wind"] = frame.level_wind.lump(drum.motor_face, drum.gear_face)
        return Estimate(units)

    def entries(self, spec: Spec) -> dict[str, Any]:
        winding, motor, spool, support = self.winding, self.drive.motor, self.drum.spool, self.frame.support
        end = self.end
        tyre = end.coupling.tyre if isinstance(end, MotorEnd) else None
        flange = end.driver if isinstance(end, OpenEnd) and isinstance(end.driver, PropellerFlange) else None
        return {
            **self.duty_entries(spec),
            "drum": {
                "barrel_diameter_mm": spool.barrel_diameter,
                "length_mm": spool.length,
                "flange_diameter_mm": spool.flange_diameter,
                "wall_mm": spool.wall,
                "surface": spec.drum.surface,
                "material": spool.material.name,
                "torque_nm": winding.torque,
                "least_sheave_distance_m": self.least_sheave_distance,
            },
            "reducer": self.reducer.summary(),
            "drive_line": {
                "coupling": spec.drive.coupling if motor.bought else None,
                "flange_mm": flange.outer_diameter if flange else None,
                "tyre_torque_nm": tyre.torque if tyre else None,
                **self.overload_entries(),
            },
            "brake": self.brake_entries(),
            "level_wind": self.frame.level_wind.summary() if self.frame.level_wind else None,
            "mounting": {
                "along_drum_mm": self.drum.support_spacing,
                "across_drum_mm": support.foot_spacing,
                "bolt": f"M{support.foot_bolt.size:g} 10.9",
                "centre_height_mm": support.centre_height,
                "bolt_tension_n": self.frame.bolt_tension,
                "bolt_shear_n": self.frame.bolt_shear,
            },
            "efficiency": self.efficiency,
        }

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        yield from super().rows(entries, units)
        feet = entries["mounting"]
        spacing = units.size("mm", feet["along_drum_mm"], feet["across_drum_mm"])
        yield "Feet", f"{spacing}, four {feet['bolt']}"
        if self.frame.level_wind:
            yield "Level wind", units.prose(self.frame.level_wind.describe())
        yield from rows_under("Reducer", self.reducer.describe(), units)
        yield efficiency_row(entries)

    def _choices(self, spec: Spec, units: Units) -> Iterator[Choice]:
        motor = self.drive.motor
        if motor.bought:
            yield Choice("drive.motor", motor.name, motor.generic)
        elif not motor.crank_length:
            yield Choice("drive.speed", quantity(motor.speed, "rpm", units))
        yield Choice("fairlead.type", fairlead_kind(spec))
        yield Choice("drum.bearings", "plain" if isinstance(self.drum.seat.bearing, Bushing) else "rolling")

    def figures(self, spec: Spec, units: Units) -> Figures:
        gears, brake = self.reducer.kind.figures.figures(self.reducer, units), self.end.brake
        coil = "The brake's coil as an electrical part, and the controls that switch it."
        return replace(
            gears,
            choices=(*self._choices(spec, units), *gears.choices),
            derived=(*gears.derived, "brake.torque") if isinstance(brake, LoadBrake) else gears.derived,
            rules=gears.rules if fairlead_kind(spec) == "none" else (*gears.rules, "fairlead_angle"),
            input_losses=[("input's bearings", SHAFT_BEARINGS)],
            output_loss="drum and level wind" if self.frame.level_wind else "drum",
            warming=("motor", "gears", "brake") if self.drive.motor.bought else ("gears", "brake"),
            unchecked=(*gears.unchecked, coil) if isinstance(brake, DiscBrake) else gears.unchecked,
        )
