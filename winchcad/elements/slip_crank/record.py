"""A crank that slips before the rope is in danger. z runs outwards, as for its load-pressure brake.

A cap on the brake's nut ends in a flange and a stud. On the stud lie a friction disc, the crank's arm, a
second disc, a pressure ring, a disc spring and a nut. The brake is on the load's side, and holds throughout.
"""

from dataclasses import dataclass

from winchcad.catalog.fasteners import DiscSpring
from winchcad.core.check import Checks
from winchcad.elements.load_brake.record import LINING

STUD_PITCH = 1.5
_SEAT = 1.2  # its diameter over its flats; generic
_NUT_HEIGHT = 0.45  # of its thread's size; generic


@dataclass(frozen=True, kw_only=True)
class SlipCrank:
    torque: float  # as it is set
    cap_bore: float  # over the brake's hub and its retaining ring
    flange_start: float
    flange_thickness: float  # of the cap's, and of the pressure ring
    disc_diameter: float
    arm_thickness: float
    spring: DiscSpring
    spring_height: float  # as it is pressed
    checks: Checks = ()

    @property
    def thread_size(self) -> float:
        return round(self.spring.bore - 0.3)

    @property
    def across_flats(self) -> float:
        """Of the seat under the pressure ring, which turns with the cap."""
        return self.thread_size + 1

    @property
    def seat_diameter(self) -> float:
        """Diameter that the discs and the arm turn on."""
        return round(_SEAT * self.across_flats)

    @property
    def arm_start(self) -> float:
        return self.flange_start + self.flange_thickness + LINING

    @property
    def arm_end(self) -> float:
        return self.arm_start + self.arm_thickness

    @property
    def ring_start(self) -> float:
        return self.arm_end + LINING

    @property
    def spring_start(self) -> float:
        return self.ring_start + self.flange_thickness

    @property
    def nut_start(self) -> float:
        return self.spring_start + self.spring_height

    @property
    def nut_end(self) -> float:
        return self.nut_start + round(_NUT_HEIGHT * self.thread_size)
