"""Supports, tie bars and fairleads. y is up from the axis; the rope leaves towards +x."""

import math
from dataclasses import dataclass

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import RetainingRing, Thread
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Checks
from winchcad.elements.level_wind.record import LevelWind
from winchcad.elements.records import Screw


def plate_material(thickness: float) -> Material:
    """Of a winch's support, which is milled from plate that thick."""
    return material("aluminium").in_wall(thickness)


@dataclass(frozen=True)
class Support:
    """A plate with a flat foot, straight sides and a round top, pocketed from the drum's side."""

    centre_height: float
    half_width: float
    thickness: float
    hub: float  # diameter of the solid ring around the bearing
    web: float  # left behind the pockets
    rim: float
    rib: float
    foot_bolt: Thread
    foot_spacing: float
    foot_depth: float  # of its two tapped holes
    tie_radius: float  # of the two tie bars' axes, one to each side of the top
    tie_diameter: float
    tie_screw: Screw
    foot_hole: float = 0  # where the holes take inserts, and are not tapped
    tie_lean: float = 1  # a tie bar's x over its y
    top_web: float = 0  # where the pockets above the bearing, which carry little, are deeper than the rest
    top_rim: float = 0  # and where the rim beside them is narrower
    corner: float = 4  # radius of the pockets' corners

    @property
    def sole_reach(self) -> float:
        """How far from a foot bolt its preload presses the sole on the base; generic."""
        return max(1.5 * self.foot_bolt.size, 0.6 * self.thickness)

    @property
    def tie_point(self) -> complex:
        """Of the front tie bar."""
        height = self.tie_radius / math.sqrt(1 + self.tie_lean**2)
        return complex(self.tie_lean * height, height)


@dataclass(frozen=True)
class Hawse:
    """A plate with a flared slot."""

    opening: float
    slot: float  # height of the opening
    height: float
    thickness: float
    bolt_spacing: float
    screw: Screw
    checks: Checks = ()

    @property
    def reach(self) -> float:
        """From the mounting face to where a side pull bears."""
        return self.thickness / 2

    @property
    def margin(self) -> float:
        """What the flare and the screws' heads take of the bolt spacing."""
        return self.screw.seat_diameter + 1.6 * self.thickness + 4


@dataclass(frozen=True)
class RollerFrame:
    """A box with two ears. Two level rollers stand behind two upright ones."""

    opening: float
    slot: float
    roller: float
    axle: float  # diameter of the holes in the walls
    retainer: float  # diameter of what holds an axle, outside the wall
    wall: float
    bolt_spacing: float
    screw: Screw  # its grip is the ears' thickness
    checks: Checks = ()

    @property
    def inner_width(self) -> float:
        return self.opening + 2 * self.roller + 2

    @property
    def inner_height(self) -> float:
        return self.slot + 2 * self.roller + 2

    @property
    def height(self) -> float:
        return self.inner_height + 2 * self.wall

    @property
    def level_depth(self) -> float:
        """Of the level rollers' axes, from the mounting face. Their retainers clear the ears."""
        return max(self.roller / 2 + 1, self.screw.grip + self.retainer / 2 + 1)

    @property
    def upright_depth(self) -> float:
        return self.level_depth + self.roller + 1

    @property
    def reach(self) -> float:
        """From the mounting face to where a side pull bears."""
        return self.upright_depth


@dataclass(frozen=True, kw_only=True)
class RollerFairlead(RollerFrame):
    """Welded, with bushed rollers on axles."""

    bushing: Bushing
    ring: RetainingRing

    @property
    def material(self) -> Material:
        """Of its frame's plates."""
        return material("high_strength_steel").in_stock(thickness=max(self.wall, self.screw.grip))


Fairlead = Hawse | RollerFairlead


@dataclass(frozen=True, kw_only=True)
class SupportLoad:
    """What the rope does to a support at peak pull, in one direction. N."""

    name: str
    drum: complex  # on the bearing: forwards, and upwards
    thrust: float = 0  # along the drum, at the axis; it may act either way
    forward: float = 0  # this and the next two come from the fairlead or the level wind
    lift: float = 0
    sideways: float = 0  # either way
    ahead: float = 0  # x and y of where they act
    level: float = 0

    @property
    def resultant(self) -> complex:
        """In the support's plane."""
        return self.drum + complex(self.forward, self.lift)

    def tipping(self, height: float, torque: float) -> float:
        """N·mm forwards, about the middle of a foot that far under the axis. `torque` is the housing's."""
        guide = self.forward * (height + self.level) - self.lift * self.ahead
        return self.drum.real * height + guide - 1000 * torque


@dataclass(frozen=True)
class Frame:
    support: Support
    fairlead: Fairlead | None
    fairlead_height: float  # y of its centre
    checks: Checks
    level_wind: LevelWind | None = None  # in place of a fairlead
    loads: tuple[SupportLoad, ...] = ()
    torque: float = (
        0  # N·m of the reducer's housing on its support; it lifts the front, as the rope turns the drum
    )
    bolt_tension: float = 0  # N, the most on any mounting bolt at peak load, without its preload
    bolt_shear: float = 0  # likewise; it may come with another direction of the rope

    @property
    def material(self) -> Material:
        """Of the supports."""
        return plate_material(self.support.thickness)
