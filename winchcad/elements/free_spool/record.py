"""The free-spool clutch."""

from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.elements.records import Spring

CAP_PITCH = 1.5


@dataclass(frozen=True)
class Clutch:
    """A sprung plunger that locks a ring in the housing's bore. Heights run up from the axis."""

    holes: int
    force: float  # on the pin at peak load
    pin: float
    depth: float  # of the pin in the ring
    guide: float  # length of its bore in the housing
    spring: Spring
    stem: float
    collar: float  # diameter
    collar_thickness: float
    cap: float  # size of its fine thread
    cap_length: float
    dowel: float
    material: Material  # the plunger's
    checks: Checks

    @property
    def lift(self) -> float:
        return self.depth + 0.6

    @property
    def boss(self) -> float:
        return self.cap + max(7, 0.6 * self.pin)
