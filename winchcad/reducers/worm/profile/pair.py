"""A ZA worm and its throated wheel, in the proportions of GOST 19650.

The wheel's axis is z, and z = 0 is its mid-plane. The worm lies along x at y = the centre distance.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from winchcad.core.curves.involute import Array
from winchcad.reducers.worm.profile.hob import CLEARANCE as CLEARANCE
from winchcad.reducers.worm.profile.hob import PRESSURE_ANGLE as PRESSURE_ANGLE
from winchcad.reducers.worm.profile.hob import ROUNDING, Hob

# In modules, all generic.
RUN_OUT = 1  # the length over which a thread falls to its root
_LEAST_THREAD_LAND = 0.1
_LEAST_CORE = 1  # the worm's root diameter
_LEAST_TOOTH_LAND = 0.2
_LEAST_NECK = 0.5
_LEAST_SIDE_HEIGHT = 0.3  # of the wheel's teeth at its sides
_LEAST_WORKING_DEPTH = 0.5
_BEARS = 0.001  # the most that a flank which bears stands off, beyond its backlash


@dataclass(frozen=True, kw_only=True)
class WormThread:
    module: float  # axial
    starts: int
    diameter_factor: float
    hand: int = 1  # −1 for a left-hand thread
    thinning: float = 0  # along the axis
    tip_relief: float = 0  # taken off the tip's radius, for a printer's clearance

    @property
    def starts_in_words(self) -> str:
        return "1 start" if self.starts == 1 else f"{self.starts} starts"

    @property
    def hand_name(self) -> str:
        return "right" if self.hand > 0 else "left"

    @property
    def diameter(self) -> float:
        return self.diameter_factor * self.module

    @property
    def tip_diameter(self) -> float:
        return self.diameter + 2 * (self.module - self.tip_relief)

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * (1 + CLEARANCE) * self.module

    @property
    def lead(self) -> float:
        return math.pi * self.module * self.starts

    @property
    def lead_angle(self) -> float:
        return math.atan(self.starts / self.diameter_factor)

    def width_at(self, diameter: float) -> float:
        """Of one thread, along the axis."""
        taper = (diameter - self.diameter) * math.tan(PRESSURE_ANGLE)
        return math.pi * self.module / 2 - self.thinning - taper

    def fault(self) -> str | None:
        """Why this thread cannot be cut, if it cannot."""
        if self.module <= 0 or self.starts < 1 or self.hand not in (1, -1):
            return "A worm needs a module above zero, at least one start, and a left or a right hand."
        if self.thinning < 0 or self.tip_relief < 0:
            return "The worm's thread cannot be thicker or taller than its hob."
        if self.root_diameter < _LEAST_CORE * self.module:
            return "The worm's root is too thin: it needs a larger diameter factor."
        if 2 * (self.module - self.tip_relief) < _LEAST_WORKING_DEPTH * self.module:
            return "The clearance at the worm's tip leaves too little thread: it needs a larger module."
        if self.width_at(self.tip_diameter) < _LEAST_THREAD_LAND * self.module:
            return "The worm's thread comes to a point: it needs less backlash or a larger module."
        return None


@dataclass(frozen=True, kw_only=True)
class WormPair:
    worm: WormThread
    teeth: int
    shift: float
    face_width: float
    backlash: float  # thinning of the wheel's teeth along its reference circle

    @property
    def ratio(self) -> float:
        """Turns of the worm about +x for each of the wheel about +z."""
        return self.worm.hand * self.teeth / self.worm.starts

    @property
    def centre_distance(self) -> float:
        return self.worm.module * (self.teeth + self.worm.diameter_factor + 2 * self.shift) / 2

    @property
    def working_diameter(self) -> float:
        """The worm's, where it rolls on the wheel's reference circle."""
        return self.worm.diameter + 2 * self.shift * self.worm.module

    @property
    def working_lead_angle(self) -> float:
        return math.atan(self.worm.lead / (math.pi * self.working_diameter))

    @property
    def diameter(self) -> float:
        return self.teeth * self.worm.module

    @property
    def throat_diameter(self) -> float:
        return self.diameter + 2 * (self.worm.module * (1 + self.shift) - self.worm.tip_relief)

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.worm.module * (1 + CLEARANCE - self.shift)

    @property
    def seat_diameter(self) -> float:
        """The diameter of the blank on which the toothed rim is drawn."""
        return self.root_diameter - self.worm.module / 2

    @property
    def outside_diameter(self) -> float:
        return self.throat_diameter + 6 * self.worm.module / (self.worm.starts + 2)

    @property
    def working_length(self) -> float:
        """Of the worm's full thread: the chord that its tip cuts from the wheel, and half a pitch more."""
        inside = self.centre_distance - self.worm.tip_diameter / 2
        return math.sqrt(self.outside_diameter**2 - 4 * inside**2) + math.pi * self.worm.module / 2

    @property
    def worm_length(self) -> float:
        """With a run-out at each end, over which the thread falls to its root."""
        return math.ceil(self.working_length + 2 * RUN_OUT * self.worm.module)

    @property
    def hob(self) -> Hob:
        worm = self.worm
        return Hob(
            radius=worm.diameter_factor / 2,
            addendum=1 + CLEARANCE,
            rounding=ROUNDING,
            advance=worm.hand * worm.starts / 2,
            distance=self.centre_distance / worm.module,
            rolling=self.teeth / 2,
            widening=self.backlash / worm.module,
        )

    def summary(self) -> dict[str, object]:
        return {
            "starts": self.worm.starts,
            "hand": self.worm.hand_name,
            "module_mm": self.worm.module,
            "diameter_factor": self.worm.diameter_factor,
            "lead_angle_deg": math.degrees(self.worm.lead_angle),
            "teeth": self.teeth,
            "shift": self.shift,
            "centre_distance_mm": self.centre_distance,
            "face_width_mm": self.face_width,
            "backlash_mm": self.backlash,
        }

    def turned(self, z: Array) -> Array:
        """The radius of the throated rim before it is hobbed. In modules, as z is."""
        module = self.worm.module
        hollow = (self.centre_distance - self.throat_diameter / 2) / module
        throat = self.centre_distance / module - np.sqrt(np.maximum(hollow**2 - z**2, 0))
        return np.minimum(throat, self.outside_diameter / 2 / module)

    def fault(self) -> str | None:
        """Why this pair cannot be cut, or would not bear across its face."""
        if fault := self.worm.fault():
            return fault
        if self.face_width < self.worm.module:
            return "The wheel's face must be at least one module wide."
        if self.backlash < 0:
            return "The wheel's backlash cannot be negative."
        if self.seat_diameter < 2 * self.worm.module:
            return "The wheel has too few teeth to leave a rim under them."
        if self.outside_diameter / 2 >= self.centre_distance:
            return "The wheel's rim would reach past the worm's axis: it needs a larger diameter factor."
        if self.face_width > (widest := _widest_face(self.worm)):
            return f"The wheel is too wide for its worm, which cuts teeth across {widest:.4g} mm."
        return self._tooth_fault()

    def _tooth_fault(self) -> str | None:
        hob, half = self.hob, self.face_width / 2 / self.worm.module
        z = half * np.array([[0], [1 / 3], [2 / 3], [1]])
        root = hob.root(z)
        radii = root + (self.turned(z) - root) * np.linspace(0.1, 1, 10)
        radii[-1] = root[-1] + _LEAST_SIDE_HEIGHT
        thickness = hob.thickness(z, radii, rough=True)
        if thickness[0, -1] < _LEAST_TOOTH_LAND:
            return "The wheel's teeth come to a point: they need less shift or backlash, or more of them."
        if thickness[0, :5].min() < _LEAST_NECK:
            return "The hob undercuts the wheel's teeth too far: they need more shift or less backlash."
        if thickness[-1, 0] < _LEAST_TOOTH_LAND:
            return "The hob leaves no teeth at the wheel's sides: it needs a narrower face."

        # Undercut grows from the root, so a flank that bears anywhere bears at its tip. A trimmed tip may
        # stand a little lower than where the tooth gets thin.
        sound = np.minimum.accumulate(thickness[:3] >= _LEAST_TOOTH_LAND, axis=1).sum(axis=1)
        trimmed = (sound < radii.shape[1]).any()
        tips = radii[np.arange(3), np.maximum(sound - 1 - trimmed, 0)]
        z, tips = np.r_[z[:3, 0], -z[1:3, 0]], np.r_[tips, tips[1:]]
        worm = replace(hob, addendum=1 - self.worm.tip_relief / self.worm.module, rounding=0)
        if (tips <= worm.root(z)).any() or (
            hob.flank(z, tips) - worm.flank(z, tips)
        ).max() * hob.rolling > _BEARS:
            return (
                "The worm would not bear across the middle of the wheel's face: "
                "it needs fewer starts, a larger diameter factor, less shift or a narrower face."
            )
        return None


def _widest_face(worm: WormThread) -> float:
    """Beyond it the hob has all but left the rim."""
    hob = worm.diameter / 2 + (1 + CLEARANCE) * worm.module
    rim = worm.diameter / 2 - worm.module + worm.tip_relief - 3 * worm.module / (worm.starts + 2)
    return 2 * math.sqrt(hob**2 - (rim + _LEAST_SIDE_HEIGHT * worm.module) ** 2)


def usual_face_width(worm: WormThread) -> float:
    """On a wider face, a steep thread would leave pointed teeth at the sides, and a stout worm none."""
    return min((0.75 if worm.starts <= 3 else 0.67) * worm.tip_diameter, 0.95 * _widest_face(worm))
