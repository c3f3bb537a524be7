"""Screws in plastic, and what they hold on shafts."""

from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import Thread
from winchcad.elements.records import Screw

_HEAD_PLAY = 0.6  # of a counterbore over the head in it
HUB_LENGTH = 9  # takes a set screw's insert with plastic on both sides
BOSS = 1.5  # keeps a hub clear of the face that it runs against


@dataclass(frozen=True, kw_only=True)
class Insert:
    """A heat-set brass nut."""

    thread: Thread
    hole_diameter: float
    length: float
    allowance: float  # it fills the hole as that is drawn

    @property
    def inputs(self) -> dict[str, float]:
        """What a check of the plastic around it shows."""
        return {"diameter": self.hole_diameter, "length": self.length}


@dataclass(frozen=True, kw_only=True)
class KitScrew(Screw):
    insert: Insert

    @property
    def hole_diameter(self) -> float:
        return self.insert.hole_diameter

    @property
    def hole_depth(self) -> float:
        """The insert pushes some melt ahead of it."""
        return max(self.engagement, self.insert.length) + 1

    @property
    def counterbore(self) -> float:
        return self.thread.socket_head + _HEAD_PLAY


@dataclass(frozen=True)
class Flats:
    """A shaft's section. The first flat faces +x."""

    diameter: float
    flat_distance: float  # from the axis
    count: int


ROD = Flats(5, 2, 1)  # a stepper motor's shaft is the same


@dataclass(frozen=True, kw_only=True)
class Hub:
    """Driven by a shaft's flats, and kept in place by a set screw on the first of them."""

    shaft: Flats
    diameter: float
    insert: Insert
    insert_end: float  # its outer face's distance from the axis
    screw_length: float


@dataclass(frozen=True, kw_only=True)
class Nose:
    """A printed shaft's two bearings, flush with the ends of their housing."""

    bearing: Bearing
    diameter: float
    length: float
    shoulder_diameter: float  # of what bears on the inner rings
    end: Flats
