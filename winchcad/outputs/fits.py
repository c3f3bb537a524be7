"""The fits and threads of a machine's made parts.

Both are drawn at nominal size, so a seat is wherever a bore and a shaft of two parts coincide. Its class
follows from what the two parts are, by the bearing makers' usual advice; the choice is generic.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from winchcad.catalog.fits import Deviations, deviations
from winchcad.core.finish import (
    FIT_ROUGHNESS,
    GENERAL_ROUGHNESS,
    RACEWAY_HARDNESS,
    RACEWAY_ROUGHNESS,
    SEAL_ROUGHNESS,
    SLIDING_ROUGHNESS,
)
from winchcad.core.forms import Lobed
from winchcad.core.machine import Machine, Placement
from winchcad.core.part import Callout, Part, Sort
from winchcad.core.solids.features import contours
from winchcad.core.solids.surfaces import SAME, Cylinder, cylinders

_LEAST_OVERLAP = 0.2  # mm

# Each purpose's class for the bore and for the shaft. Of two on one cylinder, the earlier holds.
_CLASSES = {
    "as noted": ("H7", "k6"),
    "needle raceway": ("G6", "h5"),
    "bearing seat, outer ring turning": ("M7", "k6"),
    "bearing seat": ("H7", "k6"),
    "press fit": ("H7", "p6"),
    "keyed seat": ("H7", "k6"),
    "running fit": ("H8", "f7"),
    "spline's centring": ("H7", "f7"),
    "centring": ("H7", "h6"),
    "reamed for a pin or a fitted screw": ("H7", "h6"),
    "clearance at a spline's tips": ("H11", "f9"),
    "seal": ("H8", "h11"),
    "spring pin": ("H11", "h11"),
    "ring groove": ("H11", "h11"),
}
_FINISHES = {
    "needle raceway": f"Ra {RACEWAY_ROUGHNESS:g}, {RACEWAY_HARDNESS} HRC or more",
    "running fit": f"Ra {SLIDING_ROUGHNESS:g}",
    **dict.fromkeys(
        ("clearance at a spline's tips", "spring pin", "ring groove"), f"Ra {GENERAL_ROUGHNESS:g}"
    ),
}
_BOUGHT: dict[Sort | None, str] = {
    Sort.NEEDLE_CAGE: "needle raceway",
    Sort.BEARING: "bearing seat",
    Sort.SHAFT_SEAL: "seal",
    Sort.RETAINING_RING: "ring groove",
    **dict.fromkeys((Sort.FITTED_SCREW, Sort.DOWEL), "reamed for a pin or a fitted screw"),
    Sort.SPRING_PIN: "spring pin",
    **dict.fromkeys((Sort.MOTOR, Sort.SHAFT), "centring"),
}


@dataclass(frozen=True)
class Fit:
    part: str
    mate: str  # empty where that is the user's own
    diameter: float
    bore: bool
    grade: str
    purpose: str
    under_lip: bool = False  # a seal runs on it too

    @property
    def deviations(self) -> Deviations | None:
        return deviations(self.diameter, self.grade)

    @property
    def finish(self) -> str:
        """What the ratings of its mate assume."""
        if self.under_lip and self.purpose != "needle raceway":
            return f"Ra {SEAL_ROUGHNESS:g}, plunge-ground under the seal"
        return _FINISHES.get(self.purpose, f"Ra {FIT_ROUGHNESS:g}")


@dataclass(frozen=True)
class Seat:
    """What one of a part's `cylinders` is finished to."""

    fit: Fit | None = None
    thread: str = ""
    mounting: bool = False


Seats = dict[int, Seat]  # by the cylinder's place in `cylinders(part.shape)`


@dataclass(frozen=True)
class _Placed:
    placement: Placement
    index: int
    cylinder: Cylinder  # in the machine

    @property
    def part(self) -> Part:
        return self.placement.part


def _callout(part: Part, index: int) -> Callout | None:
    cylinder = cylinders(part.shape)[index]
    for callout in part.callouts:
        parallel = callout.along is None or abs(cylinder.direction @ callout.along) > 0.999
        if parallel and cylinder.round and abs(callout.diameter - cylinder.diameter) < SAME:
            return callout
    return None


def _mates(machine: Machine) -> Iterator[tuple[_Placed, _Placed]]:
    """Each bore with the shaft in it."""
    sizes: dict[float, list[_Placed]] = {}
    for placement in machine.placements:
        pose = placement.pose(0)
        for index, cylinder in enumerate(cylinders(placement.part.shape)):
            if cylinder.round:
                placed = _Placed(placement, index, cylinder.moved(pose))
                sizes.setdefault(round(cylinder.diameter, 3), []).append(placed)
    for equals in sizes.values():
        shafts = [each for each in equals if not each.cylinder.bore]
        for bore in (each for each in equals if each.cylinder.bore):
            for shaft in shafts:
                outer, inner = bore.cylinder, shaft.cylinder
                overlap = min(outer.end, inner.end) - max(outer.start, inner.start)
                if overlap > _LEAST_OVERLAP and outer.shares_axis(inner):
                    yield bore, shaft


def _keyed(part: Part, cylinder: Cylinder) -> bool:
    """Whether that cylinder of the part's own has a keyway or a keyseat in it."""
    for contour in contours(part.shape) if cylinder.whole and cylinder.direction[2] > 0.999 else ():
        if cylinder.bore and contour.keyway and isinstance(contour.outline, Lobed):
            if abs(contour.outline.diameter - cylinder.diameter) < SAME:
                return True
        elif not cylinder.bore and contour.keyseat and cylinder.start < contour.frame[2, 3] < cylinder.end:
            return True
    return False


def _purpose(bore: _Placed, shaft: _Placed) -> str | None:
    if bought := next((each.part for each in (bore, shaft) if not each.part.made), None):
        # Such a ring would creep round in a loose bore.
        turning = bought.sort is Sort.BEARING and bore.part.sort is Sort.PLANET
        return "bearing seat, outer ring turning" if turning else _BOUGHT.get(bought.sort)
    if bore.part.sort is Sort.BAND:
        return None
    if shaft.part.sort in (Sort.PRESSED, Sort.BUSHING):
        return "press fit"
    if not shaft.cylinder.whole:
        lobed = (each.outline for each in contours(shaft.part.shape) if isinstance(each.outline, Lobed))
        tips = any(abs(each.reach - shaft.cylinder.diameter) < SAME for each in lobed)
        return "clearance at a spline's tips" if tips else "spline's centring"
    one, other = bore.placement, shaft.placement
    slides = (one.release is None) != (other.release is None)
    if bore.part.sort is Sort.BUSHING or slides or not np.allclose(one.motion(1), other.motion(1)):
        return "running fit"
    return "centring"


def _fit(part: Part, index: int, purpose: str, mate: str = "") -> Fit:
    cylinder, callout = cylinders(part.shape)[index], _callout(part, index)
    grade = callout.grade if callout and callout.grade else _CLASSES[purpose][not cylinder.bore]
    return Fit(part.name, mate, round(cylinder.diameter, 4), cylinder.bore, grade, purpose)


def seats(machine: Machine) -> dict[str, Seats]:
    """By the name of each made part. A printed kit has clearances instead."""
    parts = [part for part in machine.quantities() if part.made and not machine.process]
    found: dict[tuple[str, int], list[Fit]] = {}
    threads: dict[tuple[str, int], str] = {}
    for bore, shaft in _mates(machine) if parts else ():
        callouts = (_callout(each.part, each.index) for each in (bore, shaft))
        thread = next((callout.thread for callout in callouts if callout and callout.thread), "")
        purpose = _purpose(bore, shaft)
        for own, mate in ((bore, shaft), (shaft, bore)):
            key = own.part.name, own.index
            if thread:
                threads[key] = thread
            elif purpose:
                found.setdefault(key, []).append(_fit(own.part, own.index, purpose, mate.part.name))
    result: dict[str, Seats] = {part.name: {} for part in parts}
    for part in parts:
        for index, cylinder in enumerate(cylinders(part.shape)):
            callout, wishes = _callout(part, index), found.get((part.name, index), [])
            if callout and callout.grade and not wishes:
                wishes.append(_fit(part, index, "as noted"))
            if cylinder.round and _keyed(part, cylinder):
                wishes.append(_fit(part, index, "keyed seat", wishes[0].mate if wishes else ""))
            thread = threads.get((part.name, index), callout.thread if callout else "")
            fit = min(wishes, key=lambda wish: list(_CLASSES).index(wish.purpose), default=None)
            if fit and not fit.bore and any(wish.purpose == "seal" for wish in wishes):
                fit = replace(fit, under_lip=True)
            # A hole that one of the machine's own screws fills is not the user's.
            mounting = bool(callout and callout.mounting) and (part.name, index) not in threads
            if fit or thread or mounting:
                result[part.name][index] = Seat(None if thread else fit, thread, mounting)
    return result


def fits(machine: Machine) -> tuple[Fit, ...]:
    """Each once, in the order of the parts list."""
    every = (seat.fit for part in seats(machine).values() for seat in part.values())
    return tuple(dict.fromkeys(fit for fit in every if fit))
