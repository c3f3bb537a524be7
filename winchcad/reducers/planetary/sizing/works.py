"""What is known of a stage between its rating and its housing."""

from dataclasses import dataclass, replace
from typing import Literal

from winchcad.core.check import Checks, Remedy
from winchcad.core.loads import Load
from winchcad.elements.free_spool.record import Clutch
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import Carrier, Gears, PlanetBearing
from winchcad.reducers.planetary.sizing.carrier_rating import CarrierDuty
from winchcad.reducers.planetary.sizing.rating import Ratings


@dataclass(frozen=True, kw_only=True)
class Works:
    """A stage before it has a place."""

    id: str
    gears: Gears
    bearing: PlanetBearing
    carrier: Carrier
    carrier_duty: CarrierDuty
    sun_bore: float
    sun_load: Load
    clutch: Clutch | None
    own_checks: Checks  # all but the clutch's and the carrier's
    ratings: Ratings

    @property
    def checks(self) -> Checks:
        clutch, mends = self.clutch.checks if self.clutch else (), Remedy.OTHER_DRIVE.mends
        return *mends(*self.own_checks), *clutch, *mends(*self.carrier.checks)

    @property
    def ring_length(self) -> float:
        """A fixed ring is as long as its teeth are wide, unless a clutch's holes need more."""
        return max(self.gears.face_width, self.clutch.least_ring_length if self.clutch else 0)

    def load_on(self, member: Literal["ring", "carrier"]) -> Load:
        ring, carrier = planetary.member_torques(1, self.gears.sun.teeth, self.gears.ring.teeth)
        gain = ring if member == "ring" else carrier
        return replace(self.sun_load, torque=gain * self.sun_load.torque, peak=gain * self.sun_load.peak)
