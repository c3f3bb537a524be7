"""The free-spool clutch."""

from dataclasses import dataclass

from winchcad.catalog.materials import STEEL_DENSITY, Material
from winchcad.core.check import Checks
from winchcad.core.mass import Lump, rod
from winchcad.elements.records import Spring

HOLES = 6  # round the ring, so that it turns no more than a sixth before the pin drops in
CAP_PITCH = 1.5
OVERTRAVEL = 0.6  # mm by which the lifted pin clears the ring; generic
_BOSS_SHARE, _LEAST_BOSS = 0.6, 7  # what its diameter has over the cap's, of the pin and in mm; generic
_LEVER_HEIGHT = 6  # over the cap's head, beside its dowel and its lift; generic


@dataclass(frozen=True, kw_only=True)
class Clutch:
    """A sprung plunger that locks a ring in the housing's bore. Heights run up from the axis."""

    force: float  # on the pin at peak load
    pin_diameter: float
    depth: float  # of the pin in the ring
    guide_length: float  # of its bore in the housing
    spring: Spring
    stem_diameter: float
    collar_diameter: float
    collar_thickness: float
    cap_diameter: float  # size of its fine thread
    cap_length: float
    dowel_diameter: float
    material: Material  # the plunger's
    checks: Checks

    @property
    def lift(self) -> float:
        return self.depth + OVERTRAVEL

    @property
    def boss_diameter(self) -> float:
        return self.cap_diameter + max(_LEAST_BOSS, _BOSS_SHARE * self.pin_diameter)

    @property
    def least_ring_length(self) -> float:
        """It leaves 2.5 mm of metal each side of a hole."""
        return self.pin_diameter + 5

    @property
    def cap_head_height(self) -> float:
        return 0.15 * self.cap_diameter + 1

    def added_to(self, gearbox: Lump, bore: float) -> Lump:
        """The gearbox with this clutch standing on its housing's bore."""
        plunger = self.guide_length + self.collar_thickness + self.spring.length + self.cap_length
        top = bore / 2 + plunger + self.cap_head_height + self.dowel_diameter + self.lift + _LEVER_HEIGHT
        mass = gearbox.mass + STEEL_DENSITY * rod(self.cap_diameter, plunger)
        return Lump(mass, gearbox.x, (gearbox.y[0], max(gearbox.y[1], top)), gearbox.z)
