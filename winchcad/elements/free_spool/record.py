"""The free-spool clutch."""

from dataclasses import dataclass

from winchcad.catalog.materials import STEEL_DENSITY, Material
from winchcad.core.check import Checks
from winchcad.core.mass import Lump, rod
from winchcad.elements.records import Spring

CAP_PITCH = 1.5
_LEVER_HEIGHT = 6  # over the cap's head, beside its dowel and its lift; generic


@dataclass(frozen=True, kw_only=True)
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

    @property
    def cap_head(self) -> float:
        return 0.15 * self.cap + 1

    def added_to(self, gearbox: Lump, bore: float) -> Lump:
        """The gearbox with this clutch standing on its housing's bore."""
        plunger = self.guide + self.collar_thickness + self.spring.length + self.cap_length
        top = bore / 2 + plunger + self.cap_head + self.dowel + self.lift + _LEVER_HEIGHT
        mass = gearbox.mass + STEEL_DENSITY * rod(self.cap, plunger)
        return Lump(mass, gearbox.x, (gearbox.y[0], max(gearbox.y[1], top)), gearbox.z)
