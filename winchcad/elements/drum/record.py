"""The rope's winding and the drum. z runs from the drum's centre towards the gearbox."""

import math
from dataclasses import dataclass
from functools import cached_property

from winchcad.catalog.bearings import Bearing, Bushing, Seal
from winchcad.catalog.materials import STEEL_DENSITY, Material
from winchcad.catalog.ropes import Rope
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.mass import Lump, around, tube
from winchcad.elements.level_wind.record import Traverse
from winchcad.elements.records import END_FLOAT, Screw, ShaftBearings, SplineJoint
from winchcad.formulas import drum as formulas
from winchcad.formulas import rope_layers
from winchcad.formulas.drive import line_speed
from winchcad.formulas.units import GRAVITY

# Proportions; all generic.
GROOVE_RADIUS, GROOVE_DEPTH, GROOVE_PITCH = 0.53, 0.375, 1.15  # in rope diameters
GROOVE_MARGIN = 1.1  # pitches that a groove leaves free, at both flanges together
SMOOTH_FILL = 0.9  # the share of a smooth barrel's length that the turns of one layer fill
ROOT_FILLET = 0.45  # between barrel and flange, in diameters of the rope, which lies against it
RELIEF, RELIEF_HEIGHT = 0.3, 3.25  # in rope diameters, and in those depths: it ends under the second layer
FOOT_FILLET = 1.9  # mm, the least at the foot of a collar; the rope's clamp stands 2 mm off the collar
FILLET_ROOM = 0.45  # a fillet is drawn over at most this share of each face beside it
TURNING = 1.5  # mm taken off each face of the stock
PILOT_DEPTH = 3  # mm left in front of a support's seal, for the pilot of what bolts on
_RIM, _RIM_OVER_RELIEF = 0.35, 1.2  # a flange's rim over its thickness at the barrel, and over its relief
_LEAST_RIM = 3.5  # mm, unless the whole flange is thinner
_SHOULDER = 0.3  # the share of a ball bearing's side that the drum's collar covers


def turns_per_layer(length: float, rope_diameter: float, *, grooved: bool) -> float:
    """A groove has whole half turns and stops clear of both flanges."""
    if grooved:
        return math.floor(2 * (length / (GROOVE_PITCH * rope_diameter) - GROOVE_MARGIN)) / 2
    return SMOOTH_FILL * length / rope_diameter


def land_diameter(barrel: float, rope_diameter: float, *, grooved: bool) -> float:
    return barrel + (2 * GROOVE_DEPTH * rope_diameter if grooved else 0.0)


@dataclass(frozen=True, kw_only=True)
class Winding:
    rope: Rope
    rope_length: float  # m
    barrel_diameter: float
    length: float
    grooved: bool
    layers: int
    pull: float  # N, rated
    rated_layer: int  # counted from 1
    lifting: bool
    checks: Checks = ()
    tackle_gain: float = 1  # of any snatch blocks, whose falls share the hanging rope as they do the load

    @property
    def turns(self) -> float:
        return turns_per_layer(self.length, self.rope.diameter, grooved=self.grooved)

    @property
    def pitch(self) -> float:
        """The closest that the first layer's turns can lie."""
        return self.rope.diameter * (GROOVE_PITCH if self.grooved else 1)

    @property
    def land_diameter(self) -> float:
        """Diameter over the ridges between the grooves."""
        return land_diameter(self.barrel_diameter, self.rope.diameter, grooved=self.grooved)

    @property
    def depth(self) -> float:
        """The radial depth of all the layers."""
        return self.layers * self.rope.diameter

    def radius(self, layer: int) -> float:
        return formulas.layer_radius(self.barrel_diameter, self.rope.diameter, layer)

    def capacity(self, layers: int) -> float:
        return self.turns * formulas.rope_per_turn(self.barrel_diameter, self.rope.diameter, layers)

    @property
    def top_share(self) -> float:
        """The share of the top layer that the rope fills."""
        below = self.capacity(self.layers - 1)
        return (self.rope_length - below) / (self.capacity(self.layers) - below)

    def hanging(self, layer: int) -> float:
        """N of rope that hang from a hoist as it starts to wind that layer: all that is not yet wound."""
        length = max(self.rope_length - self.capacity(layer - 1), 0)
        return GRAVITY * self.rope.mass * length / self.tackle_gain if self.lifting else 0.0

    def tension(self, layer: int) -> float:
        """The most with which a layer is wound, N: a hoist's load and hanging rope, or else rated torque."""
        if self.lifting:
            return self.pull + self.hanging(layer)
        return self.pull * self.radius(self.rated_layer) / self.radius(layer)

    @cached_property
    def torque(self) -> float:
        """N·m. A hoist must lift its working load on every layer, whichever one it is rated on."""
        return max(self.tension(layer) * self.radius(layer) for layer in range(1, self.layers + 1)) / 1000

    @cached_property
    def _tensions(self) -> tuple[float, ...]:
        return tuple(self.tension(layer) for layer in range(1, self.layers + 1))

    def layer_factor(self, wall: float, elastic_modulus: float) -> float:
        """C: how many times harder the full drum's barrel is squeezed than by the first layer alone."""
        return rope_layers.layer_factor(
            self._tensions,
            rope_layers.FIBRE if self.rope.fibre else rope_layers.WIRE,
            rope_diameter=self.rope.diameter,
            pitch=self.pitch,
            barrel=self.barrel_diameter,
            wall=min(wall, self.barrel_diameter / 2),
            elastic_modulus=elastic_modulus,
        )

    @property
    def greatest_pull(self) -> float:
        return self.tension(1)

    @property
    def rope_mass(self) -> float:
        return self.rope.mass * self.rope_length


def layer_table(winding: Winding, drum_speed: float) -> list[dict[str, float | None]]:
    """The `layers` of design.json."""
    torque = winding.pull * winding.radius(winding.rated_layer) / 1000
    return [
        {
            "pull_n": formulas.layer_pull(torque, winding.barrel_diameter, winding.rope.diameter, layer),
            "working_load_n": winding.pull if winding.lifting else None,
            "speed_m_min": line_speed(drum_speed, winding.radius(layer)),
            "rope_m": winding.capacity(layer),
        }
        for layer in range(1, winding.layers + 1)
    ]


@dataclass(frozen=True, kw_only=True)
class Anchor:
    """A clamp on the outside of the motor-side flange, above the axis. The rope comes through the flange,
    passes under one side of the clamp and returns under the other."""

    screw: Screw
    count: int
    rope_diameter: float
    radius: float  # of the row of screws
    pad_thickness: float  # of the flange under it
    checks: Checks = ()

    @property
    def rope_offset(self) -> float:
        return (self.screw.thread.clearance + self.rope_diameter) / 2 + 0.5

    @property
    def width(self) -> float:
        return 2 * self.rope_offset + self.rope_diameter + 2

    @property
    def spacing(self) -> float:
        return math.ceil(self.screw.thread.tool_radius + 0.6 * self.screw.thread.across_flats)

    @property
    def length(self) -> float:
        return self.count * self.spacing

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        middle = (self.count - 1) / 2
        return tuple(((index - middle) * self.spacing, self.radius) for index in range(self.count))

    @property
    def reach(self) -> float:
        """Radius of its outer corners."""
        return math.hypot(self.radius + self.width / 2, self.length / 2)

    @property
    def height(self) -> float:
        """From the flange's inner face to the screws' heads."""
        return self.pad_thickness + self.screw.grip + self.screw.head_height


@dataclass(frozen=True, kw_only=True)
class Spool:
    """Barrel and flanges."""

    barrel_diameter: float
    length: float
    wall: float
    flange_diameter: float
    flange_thickness: float  # at the barrel
    taper_diameter: float  # at which the flange has thinned to its rim's thickness
    rope_diameter: float
    grooved: bool
    material: Material  # of the hubs, each of which is a flange and a journal
    anchor: Anchor
    checks: Checks = ()
    relief_depth: float = 0  # and radius, of each flange's undercut: grooves leave no room for a fillet
    plug_length: float = 0  # how far each hub reaches into the barrel
    foot_fillet: float = FOOT_FILLET  # between a flange and its collar, where that is long enough for it
    tube_material: Material | None = None  # of the barrel between the hubs; none for a drum in one piece
    plate_thickness: float = 0  # of the plate that the hubs are cut from; 0 for round bar

    @property
    def land_diameter(self) -> float:
        """Diameter over the ridges between the grooves."""
        return land_diameter(self.barrel_diameter, self.rope_diameter, grooved=self.grooved)

    @property
    def bore(self) -> float:
        return self.barrel_diameter - 2 * self.wall

    @property
    def fillet(self) -> float:
        """The radius of the corner between barrel and flange."""
        return self.relief_depth if self.grooved else ROOT_FILLET * self.rope_diameter

    @property
    def rim_thickness(self) -> float:
        root = self.flange_thickness
        return max(_RIM * root, min(_LEAST_RIM, root), _RIM_OVER_RELIEF * self.relief_depth)

    @property
    def face(self) -> float:
        """z of a flange's outer face."""
        return self.length / 2 + self.flange_thickness


@dataclass(frozen=True)
class DrumBearing:
    """The same in both supports. From the inner face: bearing, web, seal, room for a pilot."""

    bearing: Bearing | Bushing
    seal: Seal
    support_thickness: float

    @property
    def web_thickness(self) -> float:
        return self.support_thickness - self.bearing.width - self.seal.width - PILOT_DEPTH

    @property
    def collar_diameter(self) -> float:
        """Of the drum's shoulder."""
        if isinstance(self.bearing, Bushing):
            return self.bearing.flange_diameter
        return self.bearing.bore + _SHOULDER * (self.bearing.outer - self.bearing.bore)

    @property
    def fillet(self) -> float:
        """The radius at the journal's foot. A bushing is chamfered for it; a ball bearing has its own."""
        if isinstance(self.bearing, Bushing):
            return math.floor(10 * FILLET_ROOM * (self.collar_diameter - self.bearing.bore) / 2) / 10
        return self.bearing.fillet

    @property
    def stand_off(self) -> float:
        """From the support's inner face to that shoulder."""
        return END_FLOAT + (self.bearing.flange_thickness if isinstance(self.bearing, Bushing) else 0)


@dataclass(frozen=True, kw_only=True)
class Drum:
    spool: Spool
    seat: DrumBearing
    motor_support: float  # distance from the drum's centre to that support's inner face
    gear_support: float
    drive_face: float  # how far the driven journal stands out of its support
    socket: SplineJoint
    shaft_bearings: ShaftBearings | None  # of a drive shaft that runs through it
    checks: Checks = ()
    traverse: Traverse | None = None  # of a level wind, whose sprocket it carries
    beams: Beams = ()

    @property
    def motor_face(self) -> float:
        """z of the motor-side support's outer face."""
        return -self.motor_support - self.seat.support_thickness

    @property
    def gear_face(self) -> float:
        return self.gear_support + self.seat.support_thickness

    @property
    def support_spacing(self) -> float:
        """Between the supports' mid-planes, where their feet are."""
        return self.motor_support + self.gear_support + self.seat.support_thickness

    @property
    def bearing_arms(self) -> tuple[float, float]:
        """From its centre to the middle of the driven bearing, and to the middle of the other."""
        half = self.seat.bearing.width / 2
        return self.gear_support + half, self.motor_support + half

    @property
    def worst_share(self) -> float:
        """The share of the rope's pull on the bearing nearer to the centre, with the rope at its flange."""
        return (max(self.bearing_arms) + self.spool.length / 2) / sum(self.bearing_arms)

    @property
    def start(self) -> float:
        return self.motor_face + PILOT_DEPTH

    @property
    def end(self) -> float:
        return self.gear_face + self.drive_face

    @property
    def hub_length(self) -> float:
        """The length of the longer hub, from its weld to its journal's face."""
        return max(self.end, -self.start) - self.spool.length / 2 + self.spool.plug_length

    @property
    def seal_end(self) -> float:
        """z at which the drive shaft's seal ends, behind the socket, its run-out and a web."""
        return self.end - self.socket.length - 5

    @property
    def shaft_bearing_starts(self) -> tuple[float, float]:
        assert self.shaft_bearings
        bearing, seal, ring = self.shaft_bearings.bearing, self.shaft_bearings.seal, self.shaft_bearings.ring
        return self.start + ring.land + ring.groove_width, self.seal_end - seal.width - 1 - bearing.width

    @property
    def lump(self) -> Lump:
        """Without the rope."""
        spool, seat, anchor, bore = self.spool, self.seat, self.spool.anchor, self.socket.spline.major
        # A flange thins from the barrel to its taper's end.
        taper = min(max(spool.taper_diameter, spool.land_diameter), spool.flange_diameter)
        thick = (spool.land_diameter + taper) / 2
        flange = tube(thick, bore, spool.flange_thickness)
        flange += tube(spool.flange_diameter, thick, spool.rim_thickness)
        steel = (
            tube((spool.barrel_diameter + spool.land_diameter) / 2, spool.bore, spool.length)
            + 2 * (flange + tube(spool.bore, bore, spool.plug_length))
            + tube(seat.collar_diameter, bore, self.motor_support + self.gear_support - 2 * spool.face)
            + tube(seat.bearing.bore, bore, 2 * seat.support_thickness + self.drive_face)
            + anchor.length * anchor.width * (anchor.height - spool.rim_thickness) / 2
        )
        across = around(spool.flange_diameter)
        return Lump(STEEL_DENSITY * steel, across, across, (self.start, self.end))


def tube_wall(barrel: float, land: float, wall: float) -> float:
    """The wall of the tube as it is bought, before it is turned inside and out."""
    return (land - barrel) / 2 + wall + 2 * TURNING
