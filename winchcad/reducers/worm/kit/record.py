"""A printed worm gearbox: a case and its cover. The worm sits on a steel rod, along x over the wheel."""

import math
from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.core.process import Size
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Hub, KitScrew
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.reducers.worm import formulas as worm
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import hand_of, pair_figures

FRICTION = 0.15  # of greased plastic; generic
PLATE_SCREWS = 14  # from the worm's axis, up and down


@dataclass(frozen=True)
class KitWorm(KitGearbox):
    """`hub_start` counts along the worm, and `screw_circle` is that of its three screws."""

    pair: WormPair
    bearing: Bearing
    floor: float
    middle: float  # z of the wheel's mid-plane
    pocket: float  # half the width of the worm's
    block: float  # and of the case around that
    wall: float
    near: float  # from the mesh to the bearing on the drive's side
    face: float  # to the case's end on that side
    plate: float  # thickness of the one that carries the drive
    plate_screw: KitScrew

    @property
    def hub(self) -> Hub:
        assert isinstance(self.input, Hub)
        return self.input

    @property
    def core(self) -> float:
        """Diameter of the worm beside its thread."""
        return round(self.pair.worm.root - 0.4, 3)

    @property
    def far(self) -> float:
        """To the other bearing."""
        return self.hub_start + HUB_LENGTH + BOSS

    @property
    def back(self) -> float:
        """To the case's other end."""
        return self.far + self.bearing.width + 2 * self.wall

    @property
    def top(self) -> float:
        return self.pair.centre_distance + self.block

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """On the support's ribs, and clear of the worm."""
        radius = self.screw_circle / 2
        return (radius, 0), (-radius, 0), (0, -radius)

    @property
    def spline_length(self) -> float:
        return self.pair.face_width - 1.5

    @property
    def reach(self) -> float:
        """On the diagonals."""
        return 2 * math.sqrt(2) * self.top

    @property
    def sizes(self) -> dict[str, Size]:
        lower = (self.screw_circle + self.ear) / 2
        worm = self.pair.worm.tip, self.pair.worm.tip, self.near + self.far
        return {
            "gearbox": (self.face + max(self.back, lower), lower + self.top, self.cover_start),
            "worm": worm,
        }

    @property
    def ratio(self) -> float:
        return self.pair.ratio

    @property
    def efficiency(self) -> float:
        return worm.efficiency(self.pair.working_lead_angle, FRICTION)

    def summary(self) -> dict[str, object]:
        return {"type": "worm", "ratio": self.ratio, "efficiency": self.efficiency, **pair_figures(self.pair)}

    def describe(self) -> list[str]:
        thread = self.pair.worm
        return [
            f"worm, ratio {self.ratio:.4g}: {thread.starts}/{self.pair.teeth}, {hand_of(thread)}-hand, "
            f"module {thread.module:g}, q {thread.diameter_factor:g}"
        ]
