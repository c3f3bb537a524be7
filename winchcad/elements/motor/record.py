"""The motor, its bell and the shaft through the drum.

On the motor's side z runs outwards, from the outer face of the support.
"""

from dataclasses import dataclass

from winchcad.catalog.fasteners import RetainingRing, Thread
from winchcad.catalog.motors import Motor
from winchcad.core.beam import Beams
from winchcad.core.check import Check, Checks
from winchcad.elements.overload.record import Limiter
from winchcad.elements.records import BoltCircle, ShaftBearings, SplineJoint


@dataclass(frozen=True, kw_only=True)
class Drive:
    motor: Motor  # as it runs here: a hydraulic one has the torque and speed of this circuit
    current: float | None  # A, at rated pull
    flow: float | None  # L/min
    checks: Checks
    limiter: Limiter | None = None
    pull_check: Check | None = None  # these two are among its checks, where it has them
    speed_check: Check | None = None


@dataclass(frozen=True)
class SplinedEnd:
    """Of the shaft that brake and drive sit on."""

    joint: SplineJoint  # the least length that any hub on it has
    ring: RetainingRing


@dataclass(frozen=True, kw_only=True)
class DriveShaft(SplinedEnd):
    """Splined at both ends, with a retaining ring on each spline."""

    bearings: ShaftBearings
    body_diameter: float  # between the bearings
    checks: Checks = ()
    beams: Beams = ()


@dataclass(frozen=True, kw_only=True)
class MotorMount:
    """The bell over the brake, from the brake's plate to the motor's flange."""

    bore: float
    outer_diameter: float
    base: BoltCircle  # through its foot and the brake's plate, into the support
    motor_screws: BoltCircle
    flange_thickness: float  # of the tapped flange
    cable_thread: Thread | None  # of a disc brake's coil
    coupling_start: float
    shaft_end: float
    motor_face: float
    window: tuple[float, float] | None  # z and diameter of the hole to a slip clutch or a shear pin
    hatch: tuple[float, float, float] | None  # angle, z and diameter of the one over a band's nut
    checks: Checks
