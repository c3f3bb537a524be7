"""All that a winch or a pair of spindles knows of its reducer.

z runs outwards from the face that the reducer is bolted to.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY, Material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.kind import ReducerKind
from winchcad.core.mass import Lump, rod, tube
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle, KeyJoint, ShaftBearings, SplineJoint

_COLLAR = 0.25  # a spindle's collar covers this share of its bearing's side: the inner ring; generic


@dataclass(frozen=True, kw_only=True)
class Mounting:
    bolts: BoltCircle
    spigot_diameter: float  # outside, of the ring that centres the housing
    spigot_bore: float
    spigot_height: float

    def flange_mass(self, housing: float) -> float:
        """Of the flange round a housing of that diameter, with its screws."""
        bolts, screw = self.bolts, self.bolts.screw
        screws = bolts.count * rod(screw.thread.size, screw.length + screw.thread.size)
        return ALUMINIUM_DENSITY * tube(bolts.flange_diameter, housing, screw.grip) + STEEL_DENSITY * screws


@dataclass(frozen=True, kw_only=True)
class SideInput:
    """An input shaft that crosses the axis, and points to −x."""

    shaft: SplinedEnd
    opening: float  # bore of the face around it
    clear: float  # diameter that screws in that face must stay out of
    x: float  # of the face
    y: float
    z: float


@dataclass(frozen=True, kw_only=True)
class Reducer(ABC):
    kind: ClassVar[ReducerKind]

    ratio: float  # signed
    efficiency: float
    mounting: Mounting
    socket: SplineJoint  # what its output member drives
    drive_face: float  # z of that socket's mouth
    input_start: float  # z of the input member's hub, if it is on the axis
    input_end: float
    end: float  # z of the housing's far face
    checks: Checks

    @property
    def side_input(self) -> SideInput | None:
        """None if it is driven along its own axis."""
        return None

    @property
    def starting_efficiency(self) -> float:
        return self.efficiency

    @property
    def depth(self) -> float:
        """How far it reaches under the axis."""
        return self.mounting.bolts.flange_diameter / 2

    @property
    def pinion_root(self) -> float:
        """Root diameter of the teeth on its input shaft, if that has any."""
        return float("inf")

    @property
    def takes_shaft_ring(self) -> bool:
        """Whether a winch's drive shaft passes through the input member, with a retaining ring behind."""
        return True

    def notes(self) -> tuple[str, ...]:
        """What the user must know beyond its checks."""
        return ()

    @property
    @abstractmethod
    def beams(self) -> Beams:
        """Its own shafts as the sizing rated them, from the output to the input."""

    @property
    @abstractmethod
    def lump(self) -> Lump:
        """Its mass and extent, with its oil and any clutch."""

    @abstractmethod
    def summary(self) -> dict[str, object]:
        """Its entry in design.json."""

    @abstractmethod
    def describe(self) -> list[str]:
        """A few lines for the terminal."""


@dataclass(frozen=True, kw_only=True)
class Spindle:
    """A lone reducer's shaft in its nose. z runs outwards from the inner bearing's inner face:
    bearing, spacer, bearing, retaining ring, seal, keyed end."""

    bearings: ShaftBearings
    shaft_ring: RetainingRing
    spacer_length: float
    nose_diameter: float  # outside
    end_diameter: float
    end_length: float
    key: KeyJoint
    material: Material
    checks: Checks
    beams: Beams = ()

    @property
    def collar_diameter(self) -> float:
        bearing = self.bearings.bearing
        abutment = bearing.bore + _COLLAR * (bearing.outer - bearing.bore)
        return min(abutment, bearing.outer - 2 * self.bearings.ring.lug - 1)

    @property
    def collar_length(self) -> float:
        """Under the housing's retaining ring and the land beside it."""
        return self.bearings.ring.groove_width + self.bearings.ring.edge + 1

    @property
    def bearings_end(self) -> float:
        return 2 * self.bearings.bearing.width + self.spacer_length

    @property
    def seal_start(self) -> float:
        return self.bearings_end + self.shaft_ring.groove_width + self.shaft_ring.edge + 1

    @property
    def nose_end(self) -> float:
        return self.seal_start + self.bearings.seal.width

    @property
    def end_start(self) -> float:
        return self.nose_end + 2

    @property
    def length(self) -> float:
        return self.collar_length + self.end_start + self.end_length

    @property
    def mass(self) -> float:
        """With its bearings and its nose."""
        bearing, inside = self.bearings.bearing, self.collar_length + self.end_start
        shaft = STEEL_DENSITY * (rod(bearing.bore, inside) + rod(self.end_diameter, self.end_length))
        return shaft + 2 * bearing.mass + ALUMINIUM_DENSITY * tube(self.nose_diameter, bearing.outer, inside)
