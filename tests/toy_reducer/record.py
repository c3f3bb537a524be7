"""The friction reducer's dimensions. z runs outwards from the mounting face."""

from dataclasses import dataclass

from toy_reducer import KIND
from winchcad.catalog.fasteners import Spline
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.mass import Lump, around, rod, tube
from winchcad.elements.gearbox.record import Reducer

ROLLERS = 3
STEP = 0.5  # every rolling diameter is a multiple of it
PLAY = 0.5  # at each end of a roller
SPIGOT = 3  # height and thickness of the ring that centres the housing


@dataclass(frozen=True, kw_only=True)
class Rollers:
    sun: float  # diameters
    roller: float
    width: float

    @property
    def circle(self):
        return self.sun + self.roller

    @property
    def track(self):
        return self.sun + 2 * self.roller

    @property
    def ratio(self):
        return 1 + self.track / self.sun


@dataclass(frozen=True, kw_only=True)
class FrictionReducer(Reducer):
    kind = KIND

    rollers: Rollers
    outer: float
    passage: float  # the carrier's bore, for a winch's drive shaft
    input_spline: Spline | None  # None where the sun is turned on the input shaft

    @property
    def inner_end(self):
        return self.input_end + PLAY

    @property
    def beams(self):
        return ()

    @property
    def lump(self):
        rollers, across = self.rollers, around(self.mounting.bolts.flange_diameter)
        volume = (rod(rollers.sun, 1) + ROLLERS * rod(rollers.roller, 1)) * rollers.width
        volume += rod(rollers.track, self.input_start - self.drive_face)
        volume += tube(self.outer, rollers.track, self.inner_end) + rod(self.outer, self.end - self.inner_end)
        mass = STEEL_DENSITY * volume + self.mounting.flange_mass(self.outer)
        return Lump(mass, across, across, (0, self.end))

    def summary(self):
        return {
            "type": "friction",
            "ratio": self.ratio,
            "efficiency": self.efficiency,
            "roller_circle_mm": self.rollers.circle,
        }

    def describe(self):
        return [f"friction, ratio {self.ratio:.2f}, {ROLLERS} rollers of {self.rollers.roller:g} mm"]
