"""A worm reducer on its own feet, fully dimensioned."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.figures import Figures
from winchcad.core.mass import Estimate, Lump, rod
from winchcad.core.record import Entries, Row, efficiency_row, rows_under
from winchcad.core.units import Units
from winchcad.elements.gearbox.alone import ReducerAlone
from winchcad.elements.records import Screw
from winchcad.reducers.worm.alone import KIND
from winchcad.reducers.worm.figures import worm_figures
from winchcad.reducers.worm.record import STAND_OFF, KeyedEnd, WormGearbox
from winchcad.spec.models import Spec

FOOT_ROOT = 0.9  # of the barrel's diameter: the width of the saddle that the feet stand out from; generic
FOOT_EDGE = 1.2  # from a hole in a foot to the foot's edge, in sizes of its bolt; generic


@dataclass(frozen=True, kw_only=True)
class Feet:
    height: float  # of the wheel's axis
    thickness: float
    spacing_along: float  # between the holes, along the worm
    spacing_across: float
    bolt: Screw

    @property
    def length(self) -> float:
        return self.spacing_along + 2 * FOOT_EDGE * self.bolt.thread.size


@dataclass(frozen=True, kw_only=True)
class LoneWormReducer(ReducerAlone):
    kind = KIND

    gearbox: WormGearbox
    feet: Feet
    checks: Checks

    @property
    def beams(self) -> Beams:
        return self.gearbox.beams

    @property
    def ends(self) -> tuple[KeyedEnd, KeyedEnd]:
        """The input's and the output's."""
        into, out = self.gearbox.input.end, self.gearbox.output.end
        assert isinstance(into, KeyedEnd) and isinstance(out, KeyedEnd)
        return into, out

    @property
    def estimate(self) -> Estimate:
        box, feet, case, worm = self.gearbox.lump, self.feet, self.gearbox.case, self.gearbox.input
        (into, out), foot = self.ends, feet.length
        mass = box.mass + ALUMINIUM_DENSITY * 2 * foot * feet.thickness * (case.back + case.face)
        mass += STEEL_DENSITY * (rod(into.diameter, into.length) + rod(out.diameter, out.length))
        x = min(-worm.carrier_end - STAND_OFF - into.length, -foot / 2), max(box.x[1], foot / 2)
        z = box.z[0] - STAND_OFF - out.length, box.z[1]
        return Estimate({"gearbox": Lump(mass, x, (-feet.height, box.y[1]), z)})

    def entries(self, _spec: Spec) -> dict[str, Any]:
        gearbox, feet, (into, out) = self.gearbox, self.feet, self.ends
        return {
            **self.duty_entries(),
            "reducer": gearbox.summary(),
            "shafts": {"input_mm": into.diameter, "output_mm": out.diameter},
            "mounting": {
                "along_worm_mm": feet.spacing_along,
                "across_worm_mm": feet.spacing_across,
                "screws": 4,
                "bolt": f"M{feet.bolt.thread.size:g} 8.8",
                "centre_height_mm": feet.height,
            },
            "efficiency": gearbox.mesh.efficiency,
        }

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        yield from super().rows(entries, units)
        yield from rows_under("Reducer", self.gearbox.describe(), units)
        yield efficiency_row(entries)

    def figures(self, _spec: Spec, units: Units) -> Figures:
        return worm_figures(self.gearbox.mesh.pair, units)
