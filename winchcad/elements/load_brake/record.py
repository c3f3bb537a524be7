"""The load-pressure brake. z runs outwards from the face that its plate is bolted to.

On a hub lie a flange, a disc, a loose ratchet wheel, a disc, and a nut with the crank on it. The load screws
the nut tight, so that the pawl holds it. Cranking backwards unscrews the nut, until the load follows.
"""

import math
from dataclasses import dataclass

from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.check import Checks
from winchcad.core.mass import rod
from winchcad.elements.records import END_FLOAT, Screw, Spring

PITCH = 3  # of the trapezoidal thread
LINING = 2  # thickness of a disc
RATCHET_TEETH = 18
OPENING = math.radians(35)  # that the nut can turn back before its ring stops it
SPRING_POCKET = 2  # depth of the pawl's and the post's
_SPECIFIC_HEAT = 460  # J/(kg·K), of steel


@dataclass(frozen=True, kw_only=True)
class LoadBrake:
    """Its pawl is drawn for a load that turns it anticlockwise, and is mirrored for the other `sense`."""

    torque: float  # the load's
    sense: int
    ring: RetainingRing  # stops the nut; its size is the thread's core
    starts: int
    disc_diameter: float  # of linings and flanges
    flange_thickness: float
    ratchet_width: float
    tooth_height: float
    neck_length: float  # of the nut, between its flange and its hexagon
    hexagon_width: float  # across its flats
    hexagon_length: float
    screw: Screw  # holds the crank on
    run_off: bool  # without the crank, that screw can hold the nut open
    plate_thickness: float
    stand_off: float
    pin_ring: RetainingRing  # the pawl's; its size is the pin's
    spring: Spring
    checks: Checks = ()

    @property
    def lead(self) -> float:
        return PITCH * self.starts

    @property
    def seat_diameter(self) -> float:
        """Diameter that the discs and the ratchet wheel turn on."""
        return self.ring.size + PITCH + 1

    @property
    def socket_width(self) -> float:
        """Across the outer flats of the crank's socket."""
        return self.hexagon_width + 2 * self.screw.grip

    @property
    def travel(self) -> float:
        return round(self.lead * OPENING / math.tau, 3)

    @property
    def seat_end(self) -> float:
        """The outer disc stays on the seat with the nut at its stop."""
        return self.nut_start + self.travel + 1

    @property
    def counterbore_depth(self) -> float:
        """So deep in the nut that both discs can wear right through, and it still clamps."""
        return self.seat_end - self.nut_start + 2 * LINING

    @property
    def heat_capacity(self) -> float:
        """J/K, of both flanges and the ratchet wheel."""
        ring = math.pi / 4 * (self.disc_diameter**2 - self.seat_diameter**2)
        return _SPECIFIC_HEAT * STEEL_DENSITY * ring * (2 * self.flange_thickness + self.ratchet_width)

    @property
    def start(self) -> float:
        return self.plate_thickness + self.stand_off

    @property
    def spline_start(self) -> float:
        return self.start - END_FLOAT

    @property
    def ratchet_start(self) -> float:
        return self.start + self.flange_thickness + LINING

    @property
    def ratchet_middle(self) -> float:
        return self.ratchet_start + self.ratchet_width / 2

    @property
    def ratchet_end(self) -> float:
        return self.ratchet_start + self.ratchet_width

    @property
    def nut_start(self) -> float:
        return self.ratchet_end + LINING

    @property
    def crank_start(self) -> float:
        return self.nut_start + self.flange_thickness + self.neck_length

    @property
    def nut_end(self) -> float:
        return self.crank_start + self.hexagon_length

    @property
    def hub_end(self) -> float:
        return self.nut_end + self.travel + self.ring.groove_width + math.ceil(self.ring.edge + 1.5)

    @property
    def root_diameter(self) -> float:
        return self.disc_diameter + 2

    @property
    def tip_diameter(self) -> float:
        return self.root_diameter + 2 * self.tooth_height

    @property
    def boss_diameter(self) -> float:
        """Diameter of the pawl round its pin."""
        return self.pin_ring.size + 6

    @property
    def pivot(self) -> tuple[float, float]:
        """The pawl's. It lies outside the tangent at the stopped tooth, so the load draws the pawl in."""
        aside = self.boss_diameter + 2.5 * self.tooth_height
        return -self.sense * aside, (self.tip_diameter + self.boss_diameter) / 2 + 0.3

    @property
    def spring_foot(self) -> tuple[float, float]:
        aside = self.spring.outer_diameter / 2 + 3
        return -self.sense * aside, self.tip_diameter / 2 + self.tooth_height + 5 - SPRING_POCKET

    @property
    def body_diameter(self) -> float:
        """Diameter over all."""
        post = self.spring_foot[1] + self.spring.length + 5
        return math.ceil(2 * max(math.hypot(*self.pivot) + self.boss_diameter / 2 + 2, post + 3))

    @property
    def end(self) -> float:
        """z at which the pawl's pin ends."""
        return self.ratchet_end + END_FLOAT + self.pin_ring.groove_width + self.pin_ring.land

    @property
    def mass(self) -> float:
        """Without its plate."""
        discs = rod(self.disc_diameter, 2 * self.flange_thickness + self.ratchet_width)
        return STEEL_DENSITY * (discs + rod(self.hexagon_width, self.neck_length + self.hexagon_length))
