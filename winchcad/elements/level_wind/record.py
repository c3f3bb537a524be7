"""A level wind. z runs from the drum's centre to the gearbox, y is up from its axis, and +x is the front."""

import math
from dataclasses import dataclass
from typing import Any

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks, figure
from winchcad.core.mass import Lump, rod
from winchcad.core.rules import UPRIGHT_SHARE
from winchcad.elements.level_wind.profile.chain import Loop, Sprocket
from winchcad.elements.level_wind.profile.diamond_screw import Groove, Tongue
from winchcad.elements.records import END_FLOAT, BoltCircle, KeyJoint, Screw

CLEARANCE = 2  # between parts that pass each other
HUB_STEP = 1  # by which the hub of the screw's sprocket stands out towards the carriage
_SPINE = 0.8  # the thickness of a carriage's spine over its head's radius; generic
_JUNCTION = 1.5  # a carriage's ruling section over the thicker of spine and shelf; generic
_WHEEL_FILL, _BRACKET_FILL = 0.9, 0.75  # the metal's share of each one's envelope; generic


@dataclass(frozen=True, kw_only=True)
class DrumSprocket:
    """A plate wheel on a spigot round the drum's collar, screwed to a boss on its flange."""

    wheel: Sprocket
    bore: float
    bolts: BoltCircle
    checks: Checks = ()

    @property
    def boss_diameter(self) -> float:
        return self.bolts.diameter + self.bolts.screw.thread.socket_head


@dataclass(frozen=True, kw_only=True)
class Rollers:
    """Two upright rollers, bushed, on axles that pass through the carriage's two shelves."""

    diameter: float
    gap: float
    bushing: Bushing
    ring: RetainingRing
    shelf_thickness: float
    checks: Checks = ()

    @property
    def material(self) -> Material:
        """Of the rollers and their axles."""
        return material("alloy_steel").in_stock(self.diameter)

    @property
    def spacing(self) -> float:
        return self.gap + self.diameter

    @property
    def stub_length(self) -> float:
        """The length of an axle beyond its shelf."""
        return self.ring.groove_width + self.ring.land

    @property
    def retainer_radius(self) -> float:
        """Radius over a retaining ring's lugs."""
        return self.ring.size / 2 + self.ring.lug


@dataclass(frozen=True, kw_only=True)
class Follower:
    """A round shank behind a tongue. It swivels in the carriage, in front of the screw."""

    tongue: Tongue
    shoulder_radius: float  # of the shank's hollow end, which straddles the screw
    shank_diameter: float
    neck: float  # from the screw's axis to the collar that keeps it from sinking into the groove
    end: float
    ring: RetainingRing  # over that collar

    @property
    def material(self) -> Material:
        return material("carburised_steel").in_stock(self.shank_diameter)


@dataclass(frozen=True, kw_only=True)
class Carriage:
    """A sleeve on the screw and an eye on the guide bar, joined by a spine that the rope passes through."""

    half_width: float
    wall: float
    sleeve: Bushing  # one at each end, riding on the screw's lands
    slot_width: float  # in the spine, for the rope
    follower: Follower
    rollers: Rollers
    guide: Bushing
    low: float = 0  # y of the two shelves' faces
    high: float = 0
    drop: float = 0  # from the screw to the guide bar, at least, for that to pass under the chain

    @property
    def material(self) -> Material:
        """It is roughed out before its heat treatment, and is thickest where the spine meets a shelf."""
        junction = _JUNCTION * max(self.spine_thickness, self.rollers.shelf_thickness)
        return material("carbon_steel").in_stock(thickness=junction)

    @property
    def window(self) -> float:
        """The height between the shelves."""
        return self.high - self.low

    @property
    def boss_radius(self) -> float:
        """The radius of the boss round the follower."""
        return self.follower.ring.groove_diameter / 2 + self.wall

    @property
    def head_radius(self) -> float:
        return max(self.sleeve.outer / 2 + self.wall, self.boss_radius + 1)

    @property
    def spine_thickness(self) -> float:
        """Its thickness along the rope."""
        return round(_SPINE * self.head_radius)

    @property
    def eye_radius(self) -> float:
        return max(self.guide.outer / 2 + self.wall, self.spine_thickness / 2 + 1)

    @property
    def ahead(self) -> float:
        """From the screw's axis to the rollers'."""
        beside = max(self.head_radius, self.eye_radius) + self.rollers.retainer_radius
        return math.ceil(max(beside, (self.spine_thickness + self.rollers.diameter) / 2) + 1)

    @property
    def front(self) -> float:
        """From the screw's axis to the shelves' ends."""
        return self.ahead + self.rollers.diameter / 2

    @property
    def screw_height(self) -> float:
        over_axles = self.rollers.shelf_thickness + self.rollers.stub_length + 1 + self.boss_radius
        return math.ceil(self.high + max(self.head_radius + 0.5, over_axles))

    @property
    def guide_height(self) -> float:
        return math.floor(min(self.low - self.eye_radius - 0.5, self.screw_height - self.drop))

    def screw_centre(self, loop: Loop) -> complex:
        """x and y of the screw's axis, where that chain puts it."""
        return complex(math.sqrt(loop.distance**2 - self.screw_height**2), self.screw_height)


@dataclass(frozen=True, kw_only=True)
class Traverse:
    """A level wind's moving parts. They are chosen with the drum, which carries one sprocket."""

    groove: Groove
    carriage: Carriage
    driver: DrumSprocket
    driven: Sprocket
    plane: float  # z of both sprockets' inner faces
    bearing: Bushing  # of the screw, in each bracket
    key: KeyJoint
    hub_diameter: float  # of the screw's sprocket
    drum_speed: float  # rpm
    checks: Checks = ()

    @property
    def screw_steel(self) -> Material:
        return material("nitrided_steel").in_stock(self.groove.diameter)

    @property
    def ratio(self) -> float:
        """Turns of the drum for each of the screw."""
        return self.driven.teeth / self.driver.wheel.teeth

    @property
    def stand_off(self) -> float:
        """From a bracket's inner face to what bears on its bushing."""
        return self.bearing.flange_thickness + END_FLOAT

    @property
    def shoulder(self) -> float:
        """z at which the screw bears on its sprocket's hub."""
        return self.plane - HUB_STEP

    @property
    def key_middle(self) -> float:
        return self.shoulder + 1 + self.key.length / 2

    @property
    def near(self) -> float:
        """The least distance from the drum's centre to the gear-side support."""
        wheel = self.driven
        chain = wheel.thickness + max(wheel.overhang, self.driver.bolts.screw.head_height) + CLEARANCE
        hub = max(self.key.length + 2 - HUB_STEP, wheel.thickness + HUB_STEP) + self.stand_off
        return self.plane + max(chain, hub)

    @property
    def far(self) -> float:
        """The least distance from the drum's centre to the other support."""
        return self.groove.stroke / 2 + self.carriage.half_width + CLEARANCE + self.stand_off


@dataclass(frozen=True, kw_only=True)
class Bracket:
    """A plate as thick as the support, screwed to its front from inside a window."""

    back: float  # x of the support's front
    bottom: float  # y of its back's two ends
    top: float
    thickness: float
    chord_depth: float  # left above and below the window
    boss_radius: float  # round the screw and round the guide bar
    screw: Screw
    heights: tuple[float, ...]  # of the screws
    checks: Checks = ()

    @property
    def material(self) -> Material:
        return material("aluminium").in_stock(thickness=self.thickness)


@dataclass(frozen=True, kw_only=True)
class GuideBar:
    """Its spigots are held in both brackets, which makes one frame of the three."""

    diameter: float
    spigot_diameter: float
    screw: Screw  # in each end; its grip is the washer and the gap under it
    washer_thickness: float

    @property
    def material(self) -> Material:
        return material("alloy_steel").in_stock(self.diameter)

    @property
    def washer_diameter(self) -> float:
        return self.diameter + 2


@dataclass(frozen=True, kw_only=True)
class LevelWind:
    traverse: Traverse
    loop: Loop
    guide_bar: GuideBar
    bracket: Bracket
    angle: float  # degrees by which the rope may leave to the side
    side_force: float  # N, at rated pull
    lift: float  # N at peak pull, up or down on one bracket
    drag: float  # share of the drum's rated torque, at that angle
    checks: Checks
    beams: Beams = ()

    @property
    def centre(self) -> complex:
        """x and y of the screw's axis."""
        return self.traverse.carriage.screw_centre(self.loop)

    @property
    def depth(self) -> float:
        """How far it reaches below the drum's axis."""
        carriage = self.traverse.carriage
        axles = carriage.low - carriage.rollers.shelf_thickness - carriage.rollers.stub_length
        eye = carriage.guide_height - carriage.eye_radius
        chain = carriage.screw_height - self.loop.large.reach
        return 2 * CLEARANCE - min(axles, eye, chain, self.bracket.bottom)

    def summary(self) -> dict[str, Any]:
        traverse, groove = self.traverse, self.traverse.groove
        return {
            "travel_per_drum_turn_mm": groove.lead / traverse.ratio,
            "stroke_mm": groove.stroke,
            "drum_turns_per_layer": groove.turns * traverse.ratio / 2,
            "screw_diameter_mm": groove.diameter,
            "screw_root_diameter_mm": groove.root_diameter,
            "groove_width_mm": groove.width,
            "lead_mm": groove.lead,
            "lead_angle_deg": math.degrees(groove.lead_angle),
            "chain": f"{self.loop.small.chain.name}-1",
            "chain_links": self.loop.links,
            "drum_sprocket_teeth": self.loop.small.teeth,
            "screw_sprocket_teeth": self.loop.large.teeth,
            "centre_distance_mm": self.loop.distance,
            "roller_diameter_mm": traverse.carriage.rollers.diameter,
            "guide_bar_diameter_mm": self.guide_bar.diameter,
            "side_angle_deg": self.angle,
            "side_force_n": self.side_force,
            "drag_share": self.drag,
        }

    def describe(self) -> str:
        groove, loop = self.traverse.groove, self.loop
        return (
            f"screw Ø{groove.diameter:g} mm with a lead of {figure(groove.lead)} mm, "
            f"chain {loop.small.chain.name}-1 on {loop.small.teeth} and {loop.large.teeth} teeth"
        )

    def notes(self) -> tuple[str, ...]:
        return (
            f"The level wind is rated for a rope that leaves within {self.angle:g}° to either side, and "
            f"has room for {UPRIGHT_SHARE * self.angle:g}° up or down. "
            "Lead a wider pull through a fixed sheave.",
            "Time the level wind before the chain is closed, with its rollers in line with the rope. Grease "
            "its screw and follower, and renew the follower as it wears: wear is not rated.",
            "The level wind's chain, sprockets and carriage are open. Guard them where people can reach.",
        )

    def lump(self, start: float, end: float) -> Lump:
        """Between the supports' outer faces, at those z."""
        groove, carriage, wheel = self.traverse.groove, self.traverse.carriage, self.traverse.driven
        bracket, bar, centre, chain = self.bracket, self.guide_bar, self.centre, self.loop.large.reach
        tall = carriage.screw_height - carriage.guide_height
        steel = (
            rod((groove.diameter + groove.root_diameter) / 2, end - start)
            + rod(bar.diameter, end - start)
            + _WHEEL_FILL * rod(2 * wheel.radius, wheel.thickness)
            + 2 * carriage.half_width * tall * carriage.spine_thickness
            + 2 * rod(carriage.rollers.diameter, carriage.window)
        )
        width = centre.real + bracket.boss_radius - bracket.back
        plate = width * (tall + 2 * bracket.boss_radius) * bracket.thickness
        mass = STEEL_DENSITY * steel + 2 * _BRACKET_FILL * ALUMINIUM_DENSITY * plate
        front, top = centre.real + max(chain, carriage.front), centre.imag + chain
        return Lump(mass, (0, front), (0, top), (start - bar.washer_thickness - bar.screw.head_height, end))
