"""The self-tightening band brake. z runs outwards from the face that its plate is bolted to."""

import cmath
import math
from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.check import Checks
from winchcad.core.mass import rod, tube
from winchcad.elements.records import END_FLOAT, Spring

WRAP = math.radians(270)  # of the band round its drum; generic
ANCHOR_ANGLE = math.pi / 2 + (math.tau - WRAP) / 2  # the gap between the band's ends is at the top
STRIP = 0.4  # the steel's share of the band's thickness; generic
ROD_PITCH = 1
# Of the torque that it is set to, as friction and wear vary between two adjustments; generic.
LEAST, MOST = 0.8, 1.25
MOST_HOLD = MOST / LEAST
_WEAR = 1.5  # of the lining, that the free end has room to follow; generic
_LIP = 0.45  # height of the two rims that keep the band on, over its thickness; generic
POST_REACH, _POST_DEPTH = 0.6, 0.4  # of the spring's post to each side, and along its rod, over its width
BOSS = 1.2  # the drum's, over the freewheel's outside diameter; generic


@dataclass(frozen=True, kw_only=True)
class BandBrake:
    """Both ends of the band leave along their tangents: one to a pin, the other through a post to a spring.

    The load pulls it tight. Its drum sits on a freewheel, and so stands still while the winch hauls in.
    Its angles hold for a load that turns it anticlockwise, and are mirrored for the other `sense`.
    """

    torque: float  # the least that it holds
    setting: float
    sense: int
    drum_diameter: float  # of the friction face
    width: float
    band_thickness: float  # with its lining
    wall: float = 0  # of the drum's rim
    freewheel: Bearing
    ring: RetainingRing  # keeps that in the drum
    plate_thickness: float = 0
    stand_off: float  # from the plate to the drum
    pin_diameter: float = 0
    spring: Spring
    force: float = 0  # that the band and the drum's weight put on the shaft
    paying_out_time: float = 0  # seconds until it is hot
    checks: Checks = ()

    @property
    def slack_force(self) -> float:
        """N at the band's free end: the spring's force, as it is drawn."""
        return self.spring.rate * (self.spring.free_length - self.spring.length)

    @property
    def tight_force(self) -> float:
        """N at the anchored end, with the band at its strongest."""
        return 2000 * MOST * self.setting / self.drum_diameter + self.slack_force

    @property
    def lip_radius(self) -> float:
        return self.drum_diameter / 2 + _LIP * self.band_thickness

    @property
    def start(self) -> float:
        return self.plate_thickness + self.stand_off

    @property
    def band_start(self) -> float:
        return self.start + self.band_thickness / 2 + 2 * END_FLOAT

    @property
    def middle(self) -> float:
        return self.band_start + self.width / 2

    @property
    def drum_end(self) -> float:
        return 2 * self.middle - self.start

    @property
    def freewheel_start(self) -> float:
        return self.middle - self.freewheel.width / 2

    @property
    def spline_start(self) -> float:
        """The freewheel's sleeve has a collar behind it."""
        return self.freewheel_start - 3 - END_FLOAT

    @property
    def hub_end(self) -> float:
        return self.middle + self.freewheel.width / 2 + END_FLOAT

    @property
    def boss_diameter(self) -> float:
        """Of the drum's boss around the freewheel."""
        return math.ceil(BOSS * self.freewheel.outer + 2)

    @property
    def line_radius(self) -> float:
        """Of the strip's middle, along which both ends pull."""
        return self.drum_diameter / 2 + (1 - STRIP / 2) * self.band_thickness

    @property
    def eye_diameter(self) -> float:
        return self.pin_diameter + 2 * STRIP * self.band_thickness + 1

    def _clear(self, half: float) -> float:
        """How far along a tangent a square of that half-width stands clear of the drum."""
        return math.sqrt(max((self.lip_radius + 1) ** 2 - (self.line_radius - half) ** 2, 0))

    @property
    def tail_length(self) -> float:
        """From where the band leaves the drum to the pin."""
        return math.sqrt((self.lip_radius + 1 + self.eye_diameter / 2) ** 2 - self.line_radius**2)

    @property
    def rod_diameter(self) -> float:
        """Of the rod that pulls the free end, and guides the spring."""
        return math.floor(self.spring.coil_diameter - self.spring.wire_diameter - 0.5)

    @property
    def rod_start(self) -> float:
        """Where a cross bar joins the rod to the strip. This and the next count along the free tangent."""
        return self._clear(self.rod_diameter / 2 + 1)

    @property
    def post_width(self) -> float:
        """Of the post that the spring stands on, and of the nut."""
        return math.ceil(self.spring.outer_diameter + 4)

    @property
    def post_start(self) -> float:
        return max(self._clear(self.post_width / 2), self.rod_start + self.rod_diameter + 2 + _WEAR * WRAP)

    @property
    def spring_start(self) -> float:
        return self.post_start + math.ceil(_POST_DEPTH * self.post_width)

    @property
    def nut_start(self) -> float:
        return self.spring_start + self.spring.length

    @property
    def rod_end(self) -> float:
        return self.nut_start + self.rod_diameter + 4

    def on_free_end(self, along: float) -> complex:
        return self.mirrored(complex(self.line_radius, along) * cmath.rect(1, ANCHOR_ANGLE + WRAP))

    @property
    def anchor(self) -> complex:
        return self.mirrored(complex(self.line_radius, -self.tail_length) * cmath.rect(1, ANCHOR_ANGLE))

    def mirrored(self, point: complex) -> complex:
        return complex(self.sense * point.real, point.imag)

    @property
    def body_diameter(self) -> float:
        """Over all."""
        return math.ceil(2 * math.hypot(self.line_radius + POST_REACH * self.post_width, self.rod_end))

    @property
    def end(self) -> float:
        ring = self.hub_end + self.ring.groove_width + self.ring.edge + 1
        return max(self.drum_end, self.middle + POST_REACH * self.post_width, ring)

    @property
    def rim_mass(self) -> float:
        bore = self.drum_diameter - 2 * self.wall
        return STEEL_DENSITY * tube(self.drum_diameter, bore, self.drum_end - self.start)

    @property
    def mass(self) -> float:
        """Without its plate."""
        band = tube(self.drum_diameter + self.band_thickness, self.drum_diameter, self.drum_end - self.start)
        web, boss = rod(self.drum_diameter, self.wall), rod(BOSS * self.freewheel.outer, self.freewheel.width)
        return self.rim_mass + STEEL_DENSITY * (band + (web + boss))
