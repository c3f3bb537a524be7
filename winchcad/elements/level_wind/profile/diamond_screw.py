"""The endless groove of a level wind's screw, and the tongue that fits it all the way round."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

TONGUE_SPAN = 1.2  # of a crossing's length, so that the tongue cannot turn into the other groove there
_FACETS, _SAMPLES = 3, 4  # along each quarter of the tongue's underside, and on each of them


@dataclass(frozen=True, kw_only=True)
class Groove:
    """Square in axial section. It rises right-handed from a turn-around on +x, and comes back left-handed.

    Its angle counts along the groove from that turn-around. It crosses itself at every half turn.
    """

    diameter: float
    root_diameter: float
    width: float  # along the axis
    lead: float
    turns: int  # there and back
    stroke: float  # centred on z = 0

    @property
    def slope(self) -> float:
        """mm for each radian."""
        return self.lead / math.tau

    @property
    def mean_radius(self) -> float:
        return (self.diameter + self.root_diameter) / 4

    @property
    def lead_angle(self) -> float:
        return math.atan(self.slope / self.mean_radius)

    @property
    def turnaround(self) -> float:
        """The angle over which a parabola brings the slope to nought."""
        return math.pi * self.turns - self.stroke / self.slope

    @property
    def gap(self) -> float:
        """The angle over which a crossing interrupts each flank. The crossing is twice as long."""
        return self.width / (2 * self.slope)

    @property
    def land_share(self) -> float:
        """The least share of the screw's outside that the groove leaves."""
        return 1 - 2 * self.width / self.lead

    def position(self, angle: ArrayLike) -> NDArray[np.float64]:
        """z of its middle."""
        half, blend = math.pi * self.turns, self.turnaround
        along = abs((np.asarray(angle, dtype=np.float64) + half) % (2 * half) - half)
        eased = np.maximum(blend - along, 0) ** 2 - np.maximum(blend - half + along, 0) ** 2
        return np.asarray(self.slope * (along - half / 2 + eased / (2 * blend)))

    def rise(self, angle: float) -> float:
        """dz for each radian, on the way out."""
        return self.slope * min(1, angle / self.turnaround, (math.pi * self.turns - angle) / self.turnaround)

    def swivel(self, angle: ArrayLike) -> NDArray[np.float64]:
        """The angle of the tongue, which lies along a chord of the groove."""
        half = 0.85 * TONGUE_SPAN * self.gap
        rise = self.position(np.add(angle, half)) - self.position(np.subtract(angle, half))
        return np.asarray(np.arctan(rise / (2 * self.mean_radius * math.sin(half))))


@dataclass(frozen=True)
class Tongue:
    """A boat-shaped blade, cut to a sector that straddles the screw's core."""

    half_angle: float
    saddle_radius: float  # of its underside
    plan: tuple[tuple[float, float], ...]  # from its middle to one end: distance and half thickness

    @property
    def reach(self) -> float:
        """From the swivel's axis to its corners."""
        return math.hypot(*self.plan[-1])

    @property
    def section_modulus(self) -> float:
        """The section modulus of its root, bent across its thickness."""
        along, half = np.array(self.plan).T
        return float(2 * np.trapezoid((2 * half) ** 3 / 12, along) / half.max())


def flank_clearance(groove: Groove) -> float:
    return 0.06 + 0.005 * groove.width


@lru_cache(maxsize=256)
def tongue_for(groove: Groove) -> Tongue:
    """The thickest that keeps its clearance on both helices and through the turn-arounds."""
    half_angle, outer, room = TONGUE_SPAN * groove.gap, groove.diameter / 2, flank_clearance(groove)
    # From one helix, through a turn-around, to the other.
    angles = np.linspace(-1, 1, 41)[:, None, None] * (groove.turnaround + half_angle)
    swivel = groove.swivel(angles)
    steepest = float(abs(swivel).max())

    def nearest(along: ArrayLike) -> NDArray[np.float64]:
        """How near the swivel can bring a point of the flank to the screw's axis, measured across it."""
        return np.maximum(np.multiply(along, math.cos(steepest)) - groove.width / 2 * math.sin(steepest), 0)

    sine, cosine = math.sin(half_angle), math.cos(half_angle)
    core = groove.root_diameter / 2
    saddle = math.ceil(10 * (2 * core + 2 * room - math.hypot(nearest(core * sine), core * cosine))) / 10
    # One more facet runs from the end of the underside to the tip.
    corners = [*np.linspace(0, saddle * sine, _FACETS + 1), outer * sine]
    shares = np.arange((_FACETS + 1) * _SAMPLES + 1) / _SAMPLES
    along = np.interp(shares, range(_FACETS + 2), corners)[:, None]
    lowest = np.maximum(np.sqrt(np.maximum(saddle**2 - along**2, 0)), along * cosine / sine)
    heights = lowest + np.linspace(0, 1, 3) * (np.sqrt(outer**2 - nearest(along) ** 2) - lowest)
    half = np.full(len(along), np.inf)
    for side in (1, -1):
        across = np.zeros(1)
        for _ in range(4):
            bearing = np.arctan2(along * np.cos(swivel) - across * np.sin(swivel), heights)
            middle = groove.position(angles + bearing) - groove.position(angles)
            across = (middle + side * (groove.width / 2 - room) - along * np.sin(swivel)) / np.cos(swivel)
        half = np.minimum(half, (side * across).min(axis=(0, 2)))
    # Each facet is set back by as much as it would stand proud between its corners.
    ends = half[::_SAMPLES]
    proud = (np.interp(shares, range(_FACETS + 2), ends) - half)[:-1].reshape(-1, _SAMPLES).max(axis=1)
    ends = ends - np.maximum(np.r_[proud, 0], np.r_[0, proud])
    plan = zip(np.round(corners, 3).tolist(), (np.floor(100 * ends) / 100).tolist(), strict=True)
    return Tongue(half_angle, saddle, tuple(plan))
