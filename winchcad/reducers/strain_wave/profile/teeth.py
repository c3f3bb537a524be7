"""The teeth of a flexspline and its circular spline: 20° involutes, with two more teeth on the ring.

The ring's profile shift is not taken from a rule. It is the least that clears a flexspline's tooth all along
its path, on the wave of the generator in question.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from winchcad.formulas import involute
from winchcad.reducers.strain_wave.profile.wave import Angles, Generator, Points, Wave

CONTACT = 0.05  # modules: a tooth this near its mate is counted as carrying load
_FILLET = 0.3  # modules from the root to the flank
_PATH = np.linspace(0, math.pi / 2, 361)


@dataclass(frozen=True, kw_only=True)
class WaveTeeth:
    """The module is in mm, and the other fields' lengths are in modules. Properties are in mm."""

    generator: Generator
    module: float
    teeth: int  # the flexspline's
    shift: float
    rim: float  # under the flexspline's teeth
    height: float  # of those teeth
    depth: float  # to which they engage at a crest
    gap: float  # the least between two flanks
    root_gap: float  # over the flexspline's tips at a crest
    deflection: float = 1.0

    @property
    def ring_teeth(self) -> int:
        return self.teeth + 2

    @property
    def diameter(self) -> float:
        return self.module * self.teeth

    @property
    def rim_thickness(self) -> float:
        return self.rim * self.module

    @property
    def root_diameter(self) -> float:
        return self.module * (self.teeth + 2 * self.shift - 2.5)

    @property
    def tip_diameter(self) -> float:
        return self.root_diameter + 2 * self.module * self.height

    @property
    def bore(self) -> float:
        return self.root_diameter - 2 * self.module * self.rim

    @property
    def ring_tip_diameter(self) -> float:
        return self.tip_diameter + 2 * self.module * (self.deflection - self.depth)

    @property
    def ring_root_diameter(self) -> float:
        return self.tip_diameter + 2 * self.module * (self.deflection + self.root_gap)

    @property
    def wave(self) -> Wave:
        return Wave(self.generator, (self.root_diameter + self.bore) / 4, self.module * self.deflection)

    def _flank(self, teeth: int, shift: float, diameters: Angles) -> Points:
        angles = involute.half_tooth_angle(self.module, teeth, shift, diameters)
        return np.asarray(diameters / 2 * np.exp(1j * angles), dtype=np.complex128)

    def flank(self, count: int) -> Points:
        """Of the flexspline's tooth on the real axis, from its fillet to its tip."""
        fillet_end = self.root_diameter + 2 * _FILLET * self.module
        return self._flank(self.teeth, self.shift, np.linspace(fillet_end, self.tip_diameter, count))

    @cached_property
    def _needed_shifts(self) -> Angles:
        """For each place on the wave, the ring's shift that would leave a tooth there just the gap."""
        side, count = self.flank(25), self.ring_teeth
        carried = self.wave.carried(np.r_[side, side.conj()], _PATH)
        # Seen from the space that it enters, which lags it by two teeth in a turn of the wave.
        path = carried * np.exp(-1j * _PATH * self.teeth / count)[:, None]
        diameters, gap = 2 * abs(path), self.gap * self.module
        reached = diameters > self.ring_tip_diameter - 2 * gap
        within_ring = np.where(reached, diameters, self.ring_tip_diameter)
        unshifted = involute.half_tooth_angle(self.module, count, 0, within_ring)
        needed = abs(np.angle(path)) + 2 * gap / (self.module * count * involute.COSINE) - unshifted
        return np.asarray(np.where(reached, needed * count / (2 * involute.TANGENT), -np.inf).max(axis=1))

    @property
    def ring_shift(self) -> float:
        return float(self._needed_shifts.max())

    def share_within(self, distance: float) -> float:
        """Of the flexspline's teeth, those no further than that many modules from a flank of the ring."""
        return float(((self.ring_shift - self._needed_shifts) * involute.SINE + self.gap <= distance).mean())

    @property
    def lands(self) -> tuple[float, float]:
        """The widths of the flexspline's tips and of the ring's, in mm."""
        count, tip = self.ring_teeth, self.ring_tip_diameter
        space = involute.half_tooth_angle(self.module, count, self.ring_shift, tip)
        return 2 * float(self.flank(2)[1].imag), tip * float(math.pi / count - space)

    def flexspline(self, angle: float | None, count: int = 3) -> Points:
        """A row for each tooth, anticlockwise: `count` points of each flank, then the next root's middle.

        `angle` is that of the wave's crest; None leaves the flexspline round.
        """
        wave = self.wave if angle is not None else Wave("cam", self.wave.radius, 0)
        side, crest = self.flank(count), angle or 0
        angles = math.tau * np.arange(self.teeth) / self.teeth - crest
        roots = wave.surface(self.root_diameter / 2, angles + math.pi / self.teeth)
        flanks = wave.carried(np.r_[side.conj(), side[::-1]], angles)
        return np.asarray(np.c_[flanks, roots] * np.exp(1j * crest))

    def circular_spline(self, count: int = 3) -> Points:
        """A row for each space, anticlockwise: `count` points of each flank, then the next tip's middle."""
        teeth, tip = self.ring_teeth, self.ring_tip_diameter
        side = self._flank(teeth, self.ring_shift, np.linspace(tip, self.ring_root_diameter, count))
        space = np.r_[side.conj(), side[::-1], tip / 2 * np.exp(1j * math.pi / teeth)]
        return np.outer(np.exp(1j * math.tau * np.arange(teeth) / teeth), space)


def steel_teeth(generator: Generator, module: float, teeth: int, rim_share: float = 1) -> WaveTeeth:
    """In GOST practice.

    Under 137 teeth, less shift keeps the tips blunt, less depth clears the fillets, and a wider gap
    keeps the share in contact under a quarter.
    """
    shift = min(3 + 0.01 * teeth, 0.032 * teeth)
    return WaveTeeth(
        generator=generator,
        module=module,
        teeth=teeth,
        shift=shift,
        rim=rim_share * (0.01 * teeth + 0.05),
        height=1.75,
        depth=min(1.52 - 0.0006 * teeth, 1.44),
        gap=max(0.01, 0.055 - 0.0004 * teeth),
        root_gap=0.15,
    )
