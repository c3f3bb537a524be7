"""A reducer alone, fully dimensioned."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.figures import Figures
from winchcad.core.mass import Estimate, Lump, around, tube
from winchcad.core.record import Entries, Row, efficiency_row, rows_under
from winchcad.core.units import Units
from winchcad.elements.gearbox.alone import ReducerAlone
from winchcad.elements.gearbox.record import Reducer, Spindle
from winchcad.elements.records import BoltCircle
from winchcad.machines.lone_reducer import KIND
from winchcad.spec.models import Spec

_INPUT_INSET = 8  # by which the input's spindle starts inside the housing's end wall; generic


@dataclass(frozen=True, kw_only=True)
class LoneReducer(ReducerAlone):
    """The reducer bolts to a flange that carries the output shaft; its own housing carries the input's."""

    kind = KIND

    reducer: Reducer
    output_spindle: Spindle
    input_spindle: Spindle
    head_diameter: float  # over the output shaft's socket
    head_length: float
    cavity_diameter: float  # the flange's bore around that socket
    pilot_diameter: float  # of the boss that its web starts from
    flange_thickness: float
    web_thickness: float  # between the nose and the ring of screws
    mounting: BoltCircle  # tapped, for the user's own screws
    own_checks: Checks

    @property
    def checks(self) -> Checks:
        return self.reducer.checks + self.output_spindle.checks + self.input_spindle.checks + self.own_checks

    @property
    def beams(self) -> Beams:
        return self.output_spindle.beams + self.reducer.beams + self.input_spindle.beams

    @property
    def estimate(self) -> Estimate:
        reducer, box, into, out = self.reducer, self.reducer.lump, self.input_spindle, self.output_spindle
        rim = max(reducer.mounting.bolts.flange_diameter, self.mounting.flange_diameter)
        mean_thickness = (self.flange_thickness + self.web_thickness) / 2
        flange = ALUMINIUM_DENSITY * tube(rim, self.cavity_diameter, mean_thickness)
        head = STEEL_DENSITY * tube(self.head_diameter, reducer.socket.spline.minor, self.head_length)
        reach = out.length + max(self.head_length - reducer.drive_face, 0) + 1
        fast = Lump(into.mass, box.x, box.y, (0, reducer.end - _INPUT_INSET + into.length))
        slow = Lump(out.mass + flange + head, around(rim), around(rim), (-reach, 0))
        return Estimate({"gearbox": box, "input": fast, "output": slow})

    def entries(self, _spec: Spec) -> dict[str, Any]:
        mounting, bolt = self.mounting, f"M{self.mounting.screw.thread.size:g} 8.8"
        shafts = {"input_mm": self.input_spindle.end_diameter, "output_mm": self.output_spindle.end_diameter}
        return {
            **self.duty_entries(),
            "reducer": self.reducer.summary(),
            "shafts": shafts,
            "mounting": {"circle_mm": mounting.diameter, "screws": mounting.count, "bolt": bolt},
            "efficiency": self.reducer.efficiency,
        }

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        yield from super().rows(entries, units)
        yield from rows_under("Reducer", self.reducer.describe(), units)
        yield efficiency_row(entries)

    def figures(self, _spec: Spec, units: Units) -> Figures:
        return self.reducer.kind.figures.figures(self.reducer, units)
