"""The fits and threads of a machine's made parts.

Both are drawn at nominal size, so a seat is wherever a bore and a shaft of two parts coincide. Its class
follows from what the two parts are, by the bearing makers' usual advice; the choice is generic.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

import numpy as np

from winchcad.catalog.fits import Deviations, deviations, written
from winchcad.core import finish
from winchcad.core.forms import Lobed
from winchcad.core.machine import Machine, Placement
from winchcad.core.part import Callout, Part, Sort
from winchcad.core.solids.features import contours
from winchcad.core.solids.surfaces import SAME, Cylinder, cylinders
from winchcad.core.units import Units

_LEAST_OVERLAP = 0.2  # mm


class Purpose(StrEnum):
    """Each has its words, its classes for the bore and the shaft, and its Ra in µm.

    Of two on one cylinder, the earlier holds.
    """

    NOTED = "as noted", "H7", "k6"
    RACEWAY = "needle raceway", "G6", "h5", finish.RACEWAY_ROUGHNESS
    TURNING_BEARING = "bearing seat, outer ring turning", "M7", "k6"
    BEARING = "bearing seat", "H7", "k6"
    PRESSED = "press fit", "H7", "p6"
    KEYED = "keyed seat", "H7", "k6"
    RUNNING = "running fit", "H8", "f7", finish.SLIDING_ROUGHNESS
    SPLINE_CENTRING = "spline's centring", "H7", "f7"
    CENTRING = "centring", "H7", "h6"
    REAMED = "reamed for a pin or a fitted screw", "H7", "h6"
    SPLINE_TIPS = "clearance at a spline's tips", "H11", "f9", finish.GENERAL_ROUGHNESS
    SEAL = "seal", "H8", "h11"
    SPRING_PIN = "spring pin", "H11", "h11", finish.GENERAL_ROUGHNESS
    RING_GROOVE = "ring groove", "H11", "h11", finish.GENERAL_ROUGHNESS

    bore: str
    shaft: str
    roughness: float

    def __new__(cls, words: str, bore: str, shaft: str, roughness: float = finish.FIT_ROUGHNESS) -> Self:
        member = str.__new__(cls, words)
        member._value_, member.bore, member.shaft, member.roughness = words, bore, shaft, roughness
        return member


_BOUGHT: dict[Sort | None, Purpose] = {
    Sort.NEEDLE_CAGE: Purpose.RACEWAY,
    Sort.BEARING: Purpose.BEARING,
    Sort.SHAFT_SEAL: Purpose.SEAL,
    Sort.RETAINING_RING: Purpose.RING_GROOVE,
    **dict.fromkeys((Sort.FITTED_SCREW, Sort.DOWEL), Purpose.REAMED),
    Sort.SPRING_PIN: Purpose.SPRING_PIN,
    **dict.fromkeys((Sort.MOTOR, Sort.SHAFT), Purpose.CENTRING),
}


@dataclass(frozen=True)
class Fit:
    part: str
    mate: str  # empty where that is the user's own
    diameter: float
    bore: bool
    grade: str
    purpose: Purpose
    under_lip: bool = False  # a seal runs on it too

    @property
    def deviations(self) -> Deviations | None:
        return deviations(self.diameter, self.grade)

    @property
    def tolerance(self) -> str:
        """Its deviations in µm, such as "+25/+3". Empty where the table has none."""
        return written(self.deviations).replace("-", "−") if self.deviations else ""

    def limits(self, units: Units) -> str:
        """Of its size. The classes are metric, so only these change their unit."""
        if not self.deviations:
            return ""
        (least, unit), (most, _) = (
            units.convert(self.diameter + each / 1000, "mm") for each in self.deviations
        )
        digits = 3 if units is Units.SI else 5
        return f"{least:.{digits}f} to {most:.{digits}f} {unit}"

    @property
    def finish(self) -> str:
        """What the ratings of its mate assume."""
        if self.purpose is Purpose.RACEWAY:
            return f"Ra {self.purpose.roughness:g}, {finish.RACEWAY_HARDNESS} HRC or more"
        if self.under_lip:
            return f"Ra {finish.SEAL_ROUGHNESS:g}, plunge-ground under the seal"
        return f"Ra {self.purpose.roughness:g}"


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


def _purpose(bore: _Placed, shaft: _Placed) -> Purpose | None:
    if bought := next((each.part for each in (bore, shaft) if not each.part.made), None):
        # Such a ring would creep round in a loose bore.
        turning = bought.sort is Sort.BEARING and bore.part.sort is Sort.PLANET
        return Purpose.TURNING_BEARING if turning else _BOUGHT.get(bought.sort)
    if bore.part.sort is Sort.BAND:
        return None
    if shaft.part.sort in (Sort.PRESSED, Sort.BUSHING):
        return Purpose.PRESSED
    if not shaft.cylinder.whole:
        lobed = (each.outline for each in contours(shaft.part.shape) if isinstance(each.outline, Lobed))
        tips = any(abs(each.reach - shaft.cylinder.diameter) < SAME for each in lobed)
        return Purpose.SPLINE_TIPS if tips else Purpose.SPLINE_CENTRING
    one, other = bore.placement, shaft.placement
    slides = (one.release is None) != (other.release is None)
    if bore.part.sort is Sort.BUSHING or slides or not np.allclose(one.motion(1), other.motion(1)):
        return Purpose.RUNNING
    return Purpose.CENTRING


def _fit(part: Part, index: int, purpose: Purpose, mate: str = "") -> Fit:
    cylinder, callout = cylinders(part.shape)[index], _callout(part, index)
    usual = purpose.bore if cylinder.bore else purpose.shaft
    grade = callout.grade if callout and callout.grade else usual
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
                wishes.append(_fit(part, index, Purpose.NOTED))
            if cylinder.round and _keyed(part, cylinder):
                wishes.append(_fit(part, index, Purpose.KEYED, wishes[0].mate if wishes else ""))
            thread = threads.get((part.name, index), callout.thread if callout else "")
            fit = min(wishes, key=lambda wish: list(Purpose).index(wish.purpose), default=None)
            if fit and not fit.bore and any(wish.purpose is Purpose.SEAL for wish in wishes):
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
