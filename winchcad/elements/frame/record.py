"""Supports, tie bars and fairleads. y is up from the axis; the rope leaves towards +x."""

import math
from dataclasses import dataclass

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import RetainingRing, Thread
from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.check import Checks
from winchcad.core.choose import round_up
from winchcad.core.mass import Lump, around, rod, tube
from winchcad.elements.drum.record import Drum
from winchcad.elements.level_wind.record import LevelWind
from winchcad.elements.records import Screw

# Proportions; all generic.
EDGE_THREAD = 1.8  # a support's least thickness, over a thread that is tapped in its edge
_SOLE_BOLTS, _SOLE_THICKNESS = 1.5, 0.6  # the reach of a foot bolt's preload, in its sizes or in thicknesses
_HAWSE_BAR, _HAWSE_FLARES = 1.3, 1.6  # a bar's depth, and what both flares add to the opening, in thicknesses
# For the masses; all generic.
_RIM_LENGTH = 3.5  # round a support, in its widths
_TOP_POCKETS = 0.22  # their share of all the pockets' area
_FOOT_BOLT = 4  # its length with its head, and the width of the metal round its hole, in its sizes
_FLARE = 1.5  # the hole in a hawse, over its narrowest opening
_BOX_FILL = 0.9  # of the walls round a fairlead's rollers
_AXLE_ENDS = 8  # mm that the upright rollers' axles add to a fairlead's height


def plate_material(thickness: float) -> Material:
    """The aluminium of a winch's support, which is milled from plate that thick."""
    return material("aluminium").in_wall(thickness)


@dataclass(frozen=True, kw_only=True)
class Support:
    """A plate with a flat foot, straight sides and a round top, pocketed from the drum's side."""

    centre_height: float
    half_width: float
    thickness: float
    hub_diameter: float  # of the solid ring around the bearing
    web_thickness: float  # left behind the pockets
    rim_width: float
    rib_width: float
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
    corner_radius: float = 4  # of the pockets' corners

    @property
    def sole_reach(self) -> float:
        """How far from a foot bolt its preload presses the sole on the base."""
        return max(_SOLE_BOLTS * self.foot_bolt.size, _SOLE_THICKNESS * self.thickness)

    @property
    def tie_point(self) -> complex:
        """x and y of the front tie bar's axis."""
        height = self.tie_radius / math.sqrt(1 + self.tie_lean**2)
        return complex(self.tie_lean * height, height)

    def mass(self, bore: float) -> float:
        top, width = min(self.half_width, self.centre_height), 2 * self.half_width
        face = width * (self.centre_height + top) - (2 - math.pi / 2) * top**2
        outside_hub = face - rod(self.hub_diameter, 1)
        # The rim, eight ribs and the metal round the feet's holes stand between the pockets.
        walls = _RIM_LENGTH * width * self.rim_width + 4 * (width - self.hub_diameter) * self.rib_width
        walls = min(walls + _FOOT_BOLT * self.foot_bolt.size * self.foot_depth, outside_hub)
        web = (1 - _TOP_POCKETS) * self.web_thickness + _TOP_POCKETS * (self.top_web or self.web_thickness)
        hub = tube(self.hub_diameter, bore, self.thickness)
        return ALUMINIUM_DENSITY * (outside_hub * web + walls * (self.thickness - web) + hub)


@dataclass(frozen=True, kw_only=True)
class Hawse:
    """A plate with a flared slot."""

    opening: float
    slot_height: float
    thickness: float
    bolt_spacing: float
    screw: Screw
    checks: Checks = ()

    @property
    def height(self) -> float:
        return self.slot_height + 2 * round_up(_HAWSE_BAR * self.thickness)

    @property
    def reach(self) -> float:
        """From the mounting face to where a side pull bears."""
        return self.thickness / 2

    @property
    def margin(self) -> float:
        """What the flare and the screws' heads take of the bolt spacing."""
        return self.screw.seat_diameter + _HAWSE_FLARES * self.thickness + 4

    def lump(self, x: float, y: float) -> Lump:
        """With the centre of its back at that point."""
        face = (self.bolt_spacing + self.margin / 2) * self.height - _FLARE * self.opening * self.slot_height
        mass = ALUMINIUM_DENSITY * face * self.thickness
        return Lump(mass, (x, x + self.thickness), around(self.height, y), around(self.opening))


@dataclass(frozen=True, kw_only=True)
class RollerFrame:
    """A box with two ears. Two level rollers stand behind two upright ones."""

    opening: float
    slot_height: float
    roller_diameter: float
    axle_diameter: float  # of the holes in the walls
    retainer_diameter: float  # of what holds an axle, outside the wall
    wall: float
    bolt_spacing: float
    screw: Screw  # its grip is the ears' thickness
    checks: Checks = ()

    @property
    def inner_width(self) -> float:
        return self.opening + 2 * self.roller_diameter + 2

    @property
    def inner_height(self) -> float:
        return self.slot_height + 2 * self.roller_diameter + 2

    @property
    def height(self) -> float:
        return self.inner_height + 2 * self.wall

    @property
    def level_depth(self) -> float:
        """From the mounting face to the level rollers' axes. Their retainers clear the ears."""
        return max(self.roller_diameter / 2 + 1, self.screw.grip + self.retainer_diameter / 2 + 1)

    @property
    def upright_depth(self) -> float:
        return self.level_depth + self.roller_diameter + 1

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

    def lump(self, x: float, y: float) -> Lump:
        depth = self.upright_depth + self.roller_diameter / 2
        inside = 2 * (self.inner_width + self.inner_height)
        mass = STEEL_DENSITY * (rod(self.roller_diameter, inside) + _BOX_FILL * inside * self.wall * depth)
        return Lump(mass, (x, x + depth), around(self.height + _AXLE_ENDS, y), around(self.opening))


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


@dataclass(frozen=True, kw_only=True)
class Frame:
    support: Support
    fairlead: Fairlead | None
    fairlead_height: float  # y of its centre
    checks: Checks
    level_wind: LevelWind | None = None  # in place of a fairlead
    loads: tuple[SupportLoad, ...] = ()
    torque: float = 0  # N·m of the reducer's housing on its support, which lifts the front
    bolt_tension: float = 0  # N, the most on any mounting bolt at peak load, without its preload
    bolt_shear: float = 0  # likewise; it may come with another direction of the rope

    @property
    def material(self) -> Material:
        """Of the supports."""
        return plate_material(self.support.thickness)

    def lump(self, drum: Drum) -> Lump:
        """Of both supports with their bearings and bolts, and the tie bars."""
        support, bearing, bolt = self.support, drum.seat.bearing, self.support.foot_bolt.size
        mass = support.mass(bearing.outer) + STEEL_DENSITY * 2 * rod(bolt, _FOOT_BOLT * bolt)
        mass += ALUMINIUM_DENSITY * rod(support.tie_diameter, drum.motor_support + drum.gear_support)
        bushing = STEEL_DENSITY * tube(bearing.outer, bearing.bore, bearing.width)
        mass += bushing if isinstance(bearing, Bushing) else bearing.mass
        boss, tie = support.tie_diameter / 2 + 3, support.tie_point
        across = around(2 * max(support.half_width, tie.real + boss))
        top = max(min(support.half_width, support.centre_height), tie.imag + boss)
        return Lump(2 * mass, across, (-support.centre_height, top), (drum.motor_face, drum.gear_face))
