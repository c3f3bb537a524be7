"""What a hob leaves of a worm wheel, in modules.

In each plane across the wheel's axis a worm is a rack that only translates. The wheel's space is all that
this rack passes over, so its flank, fillet and undercut come from one extreme.
"""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.curves.involute import Array

PRESSURE_ANGLE = math.radians(20)  # in the worm's axial section
CLEARANCE = 0.2  # under each tip
ROUNDING = 0.3  # of the hob's corners: it takes up the clearance and no more

_SLOPE = math.tan(PRESSURE_ANGLE)


@dataclass(frozen=True, kw_only=True)
class Hob:
    """It lies along x at y = `distance`, with a thread centred on the wheel's +y axis."""

    radius: float  # of its reference cylinder
    addendum: float
    rounding: float
    advance: float  # of its thread for each radian; negative for a left hand
    distance: float
    rolling: float  # the wheel's reference radius
    widening: float  # of its thread along the axis

    def root(self, z: Array) -> Array:
        """The wheel's radius at the bottom of its spaces."""
        return self.distance - np.sqrt((self.radius + self.addendum) ** 2 - z**2)

    def flank(self, z: Array, radius: Array, *, rough: bool = False) -> Array:
        """The angle from +y towards +x at which the space ends, at those heights and radii.

        The space's other flank is this one turned half round y. A `rough` angle may be 0.01 modules short.
        """
        z, radius = z[..., None], radius[..., None]
        reach = np.sqrt(np.maximum(radius**2 - self.root(z) ** 2, 0))

        def passed(phases: Array) -> Array:
            # The sine crowds the samples at the hob's corners, where its outline turns quickly.
            x = reach * np.sin(phases)
            y = np.sqrt(radius**2 - x**2)
            return np.asarray(np.arctan2(x, y) + (self._rack(self.distance - y, z) - x) / self.rolling)

        phases, step = np.linspace(-math.pi / 2, math.pi / 2, 25 if rough else 49, retstep=True)
        angles = passed(phases)
        if not rough:
            angles = passed(phases[angles.argmax(axis=-1)][..., None] + np.linspace(-step, step, 13))
        return np.asarray(angles.max(axis=-1))

    def thickness(self, z: Array, radius: Array, *, rough: bool = False) -> Array:
        """Of the wheel's teeth, along the arc."""
        space = self.flank(np.stack([z, -z]), radius, rough=rough).sum(axis=0)
        return np.asarray(radius * (math.pi / self.rolling - space))

    def _rack(self, depth: Array, z: Array) -> Array:
        """The x of the thread's flank, that far from the hob's axis towards the wheel's."""
        height = np.sqrt(depth**2 + z**2) - self.radius
        centre = self.addendum - self.rounding
        straight = np.minimum(height, centre + self.rounding * math.sin(PRESSURE_ANGLE))
        rise = np.maximum(height - centre, self.rounding * math.sin(PRESSURE_ANGLE))
        corner = np.sqrt(np.maximum(self.rounding**2 - rise**2, 0)) - self.rounding * math.cos(PRESSURE_ANGLE)
        half_width = math.pi / 4 + self.widening / 2 - straight * _SLOPE + corner
        return np.asarray(half_width - self.advance * np.arctan2(z, depth))
