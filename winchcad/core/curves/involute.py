"""The outline of a spur gear, a ring or a coupling socket.

Each is a row of lobes: the teeth of a gear, the spaces of a ring or a socket. One lobe is centred on +x.
Its +y *side* is a chain of curves that runs counter-clockwise from the outer circle to the inner one.
Mirroring that, and joining the sides by arcs, gives the rest.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from winchcad.formulas import internal_mesh as ring
from winchcad.formulas import involute as gear
from winchcad.formulas.tooth_finish import ToothFinish

Array = NDArray[np.float64]
Curve = Callable[[Array], Array]  # n fractions from 0 to 1 → n × 2 points

LEAST_TEETH = 5
# In modules.
LEAST_FEATURE = 0.02  # a narrower tip counts as pointed, a shorter flank as missing
SOCKET_PLAY = 0.02
SOCKET_TIP_CLEARANCE = 0.2
SOCKET_FILLET_CLEARANCE = 0.05


@dataclass(frozen=True)
class Fault:
    """Why teeth cannot be drawn."""

    reason: str
    remedy: str = ""  # what to use instead

    def __str__(self) -> str:
        return f"{self.reason}: use {self.remedy}" if self.remedy else self.reason


@dataclass(frozen=True, kw_only=True)
class Toothing:
    """The teeth of one gear, in mm. `backlash` thins them along the reference circle.

    A positive shift moves the teeth outward, on a ring too. Without a `tip_diameter` the tips are standard,
    and a ring's are shortened as far as its cutter needs.
    """

    module: float
    teeth: int
    shift: float = 0.0
    backlash: float = 0.0
    tip_diameter: float | None = None
    internal: bool = False
    finish: ToothFinish | None = None  # what its rating takes for granted; None if it has none

    @property
    def reference_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def base_diameter(self) -> float:
        return float(gear.base_diameter(self.module, self.teeth))

    @cached_property
    def tip(self) -> float:
        """The tip diameter as drawn."""
        if self.tip_diameter is not None:
            return self.tip_diameter
        standard = ring.tip_diameter if self.internal else gear.tip_diameter
        return float(standard(self.module, self.teeth, self.shift))

    @property
    def root_diameter(self) -> float:
        standard = ring.root_diameter if self.internal else gear.root_diameter
        return float(standard(self.module, self.teeth, self.shift))

    @cached_property
    def form_diameter(self) -> float:
        """Where the involute meets the fillet or the undercut."""
        return 2 * math.hypot(*fillet(self)(np.ones(1))[0])

    @property
    def undercut(self) -> bool:
        return not self.internal and bool(self.shift < gear.least_shift(self.teeth))

    @property
    def tip_thickness(self) -> float:
        thickness = ring.tooth_thickness if self.internal else gear.tooth_thickness
        return float(thickness(self.module, self.teeth, self.shift, self.tip, self.backlash))

    def fault(self) -> Fault | None:
        """None if these teeth can be drawn."""
        if not all(map(math.isfinite, (self.module, self.shift, self.backlash, self.tip_diameter or 0))):
            return Fault("the module, shift, backlash and tip diameter must be finite numbers")
        if self.module <= 0:
            return Fault(f"the module must be positive, not {self.module:g}")
        if self.teeth < LEAST_TEETH:
            return Fault(f"a gear needs at least {LEAST_TEETH} teeth, not {self.teeth}")
        if self.backlash < 0:
            return Fault(f"the backlash must be zero or more, not {self.backlash:g}")
        return _ring_fault(self) if self.internal else _gear_fault(self)


def _gear_fault(toothing: Toothing) -> Fault | None:
    least = LEAST_FEATURE * toothing.module
    undercut = toothing.undercut
    if undercut and (toothing.root_diameter <= 0 or _neck(toothing) < least):
        return Fault("the undercut cuts through the teeth", "more teeth, more shift or less backlash")
    if not toothing.tip > toothing.form_diameter + 2 * least:
        return Fault(
            f"the {'undercut' if undercut else 'fillet'} reaches Ø{toothing.form_diameter:.2f} and leaves no "
            f"flank under the tip at Ø{toothing.tip:.2f}",
            "more teeth, more shift or a larger tip diameter",
        )
    if not toothing.tip_thickness >= least:
        return Fault(
            f"the teeth come to a point below the tip at Ø{toothing.tip:.2f}",
            "more teeth, less shift, less backlash or a smaller tip diameter",
        )
    if _neck(toothing) < least:
        return Fault("the fillets cut through the teeth", "less shift or less backlash")
    return None


def _neck(toothing: Toothing) -> float:
    return 2 * float(fillet(toothing)(np.linspace(0, 1, 65))[:, 1].min())


def _ring_fault(toothing: Toothing) -> Fault | None:
    least = LEAST_FEATURE * toothing.module
    if not math.isfinite(toothing.form_diameter):
        remedy = "less shift" if toothing.shift > -1 else "a shift nearer to zero"
        return Fault("no cutter fits the ring's spaces down to their root", f"more teeth or {remedy}")
    if toothing.tip < toothing.base_diameter:
        return Fault(
            f"the ring's tip at Ø{toothing.tip:.2f} lies inside its base circle of "
            f"Ø{toothing.base_diameter:.2f}, where there is no involute",
            "a larger tip diameter",
        )
    if not toothing.tip < toothing.form_diameter - 2 * least:
        remedy = "more teeth or more shift" if toothing.tip_diameter is None else "a smaller tip diameter"
        return Fault(
            f"the ring's tip at Ø{toothing.tip:.2f} leaves no flank inside the fillet at "
            f"Ø{toothing.form_diameter:.2f}",
            remedy,
        )
    if not toothing.tip_thickness >= least:
        return Fault(
            f"the ring's teeth come to a point before the tip at Ø{toothing.tip:.2f}",
            "less backlash or a larger tip diameter",
        )
    return None


def fillet(toothing: Toothing) -> Curve:
    """What the cutter's rounded corner leaves, from the root circle to the involute."""
    teeth, shift, thinning = toothing.teeth, toothing.shift, toothing.backlash / toothing.module
    tool = ring.cutter(teeth, shift) if toothing.internal else None
    end = math.pi / 2 - tool.working_angle if tool else gear.fillet_end(teeth, shift)

    def points(fractions: Array) -> Array:
        # The cutter travels as tan θ while the normal turns as θ. Half-way between, few poles fit both.
        angles = np.arctan(fractions * np.tan(0.85 * end)) / 0.85
        if tool:
            x, y, _ = ring.fillet_point(teeth, tool, thinning, angles)
        else:
            x, y, _ = gear.rack_fillet_point(teeth, shift, thinning, angles)
        return np.stack([x * toothing.module, y * toothing.module], axis=1)

    return points


def _involute(toothing: Toothing, inner: float, outer: float, thinning: float) -> Curve:
    """A lobe's flank between two diameters, outward."""
    base = toothing.base_diameter / 2
    start, end = (math.sqrt(max((diameter / 2 / base) ** 2 - 1, 0)) for diameter in (inner, outer))
    origin = gear.half_tooth_angle(toothing.module, toothing.teeth, toothing.shift, 2 * base, thinning)
    # Even steps of roll suit a polynomial best, but stall on the base circle, where a spline would curl.
    pace = max(2 * start / (start + end), 0.1)

    def points(fractions: Array) -> Array:
        roll = np.sqrt(start**2 + (end**2 - start**2) * fractions * (pace + (1 - pace) * fractions))
        return _polar(base * np.hypot(1, roll), origin - roll + np.arctan(roll))

    return points


def _polar(radius: Array | float, angles: Array) -> Array:
    return np.stack([radius * np.cos(angles), radius * np.sin(angles)], axis=1)


def _reversed(curve: Curve) -> Curve:
    return lambda fractions: curve(1 - fractions)


def _require_drawable(toothing: Toothing) -> None:
    if fault := toothing.fault():
        raise ValueError(f"{toothing} cannot be drawn: {fault}")


def tooth_side(toothing: Toothing) -> list[Curve]:
    """Involute then fillet for a gear, fillet then involute for a ring. Raises ValueError on a fault."""
    _require_drawable(toothing)
    if toothing.internal:
        flank = _involute(toothing, toothing.tip, toothing.form_diameter, -toothing.backlash)
        return [fillet(toothing), _reversed(flank)]
    flank = _involute(toothing, toothing.form_diameter, toothing.tip, toothing.backlash)
    return [_reversed(flank), _reversed(fillet(toothing))]


def socket_diameters(toothing: Toothing) -> tuple[float, float]:
    """Inner and outer diameter of the coupling socket into which this external gear slides.

    The socket's teeth end just outside the gear's form circle, and its spaces 0.2·m outside the gear's tips.
    """
    if toothing.internal:
        raise ValueError("a socket is made for an external gear, not for a ring")
    _require_drawable(toothing)
    flank = toothing.tip - toothing.form_diameter
    inner = toothing.form_diameter + min(2 * SOCKET_FILLET_CLEARANCE * toothing.module, flank / 2)
    return inner, toothing.tip + 2 * SOCKET_TIP_CLEARANCE * toothing.module


def socket_side(toothing: Toothing) -> list[Curve]:
    """The side of a socket's space: the gear's flank without its thinning, and with 0.02·m of play."""
    inner, outer = socket_diameters(toothing)
    module, play = toothing.module, SOCKET_PLAY * toothing.module
    if gear.tooth_thickness(module, toothing.teeth, toothing.shift, outer, -play) >= LEAST_FEATURE * module:
        return [_reversed(_involute(toothing, inner, outer, -play))]
    # The involutes would meet short of the outer circle, so the space ends in a radial slot.
    flank = _reversed(_involute(toothing, inner, toothing.tip, -play))
    corner, stretch = flank(np.zeros(1)), outer / toothing.tip - 1
    return [lambda fractions: corner * (1 + stretch * (1 - fractions))[:, None], flank]


def pitch_curves(side: list[Curve], teeth: int, points: int = 24) -> list[Array]:
    """One pitch, counter-clockwise: the −y side, the outer arc, the +y side and the inner arc.

    Each curve is `points` × 2 and ends where the next begins.
    """
    fractions = np.linspace(0, 1, points)
    upper = [curve(fractions) for curve in side]
    lower = [curve[::-1] * (1, -1) for curve in reversed(upper)]
    outer, inner = complex(*upper[0][0]), complex(*upper[-1][-1])
    crest = _polar(abs(outer), np.angle(outer) * (2 * fractions - 1))
    trough = _polar(abs(inner), np.angle(inner) + 2 * (math.pi / teeth - np.angle(inner)) * fractions)
    return [*lower, crest, *upper, trough]


def outline(side: list[Curve], teeth: int, phase: float = 0.0, points: int = 24) -> Array:
    """The whole outline as a counter-clockwise polygon, turned by `phase` radians."""
    pitch = np.concatenate([curve[:-1] for curve in pitch_curves(side, teeth, points)]) @ (1, 1j)
    corners = np.outer(np.exp(1j * (phase + 2 * math.pi * np.arange(teeth) / teeth)), pitch).ravel()
    return np.stack([corners.real, corners.imag], axis=1)
