"""Chooses a kit's screws, inserts and bearings."""

import math
from dataclasses import replace
from typing import Literal

from winchcad.catalog.bearings import Bearing, maker_bearings
from winchcad.catalog.fasteners import Thread, threads
from winchcad.catalog.maker import INSERTS, SCREW_LENGTHS, SET_SCREW_LENGTHS
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import Flats, Hub, Insert, KitScrew, Nose
from winchcad.errors import NoDesignError

_ENGAGEMENT = 1.2  # diameters, in brass; generic
_INNER_RING = 0.3  # the share of a bearing's D − d that its inner ring takes; generic


def thread_near(size: float) -> Thread:
    return threads(min(INSERTS, key=lambda stocked: abs(stocked - size)))[0]


def insert_for(thread: Thread, process: Process) -> Insert:
    hole, length = INSERTS[int(thread.size)]
    return Insert(thread=thread, hole_diameter=hole, length=length, allowance=process.allowance)


def screw_through(
    grip: float, size: float, process: Process, head: Literal["socket", "knurled"] = "socket"
) -> KitScrew:
    """The shortest stock screw of about that size, or of a larger one where it is not sold so long."""
    for stocked, lengths in SCREW_LENGTHS.items():
        length = next((length for length in lengths if length >= grip + _ENGAGEMENT * stocked - 1e-9), None)
        if length and stocked >= thread_near(size).size:
            thread = thread_near(stocked)
            return KitScrew(
                thread=thread, length=length, grip=grip, head=head, insert=insert_for(thread, process)
            )
    raise NoDesignError(f"No stock screw up to M5 reaches through {grip:.0f} mm.")


def screw_within(grip: float, size: float, process: Process) -> KitScrew:
    """Its grip is raised as far as keeps its tip inside the insert."""
    screw = screw_through(grip, size, process)
    return replace(screw, grip=round(max(grip, screw.length - screw.insert.length), 6))


def hub_on(shaft: Flats, process: Process, least: float = 0) -> Hub:
    insert = insert_for(thread_near(3), process)
    diameter = max(least, round_up(shaft.diameter + 2 * (insert.length + 1) + process.allowance))
    # The insert's rim stays under the hub's round face.
    end = math.sqrt(diameter**2 - (insert.hole_diameter + insert.allowance) ** 2) / 2 - 0.05
    length = max(length for length in SET_SCREW_LENGTHS if shaft.flat_distance + length <= end)
    # The screw must not stand out of the hub, so the insert is sunk as far as the screw needs.
    end = min(end, shaft.flat_distance + length + insert.length - _ENGAGEMENT * insert.thread.size)
    return Hub(shaft=shaft, diameter=diameter, insert=insert, insert_end=round(end, 3), screw_length=length)


def bearing_near(bore: float, least: float) -> Bearing:
    """The largest with no more than that bore, and no less than `least`."""
    stocked = [bearing for bearing in maker_bearings() if bearing.bore >= least]
    return [stocked[0], *(bearing for bearing in stocked if bearing.bore <= bore)][-1]


def shoulder_for(bearing: Bearing) -> float:
    """A diameter that bears on the inner ring alone."""
    return round(bearing.bore + _INNER_RING * (bearing.outer - bearing.bore), 6)


def nose_for(bearing: Bearing, length: float, process: Process) -> Nose:
    """Its shaft ends in a hexagon, which takes a spanner and lets the bearings slide over it."""
    return Nose(
        bearing=bearing,
        diameter=round_up(bearing.outer + 4 * process.wall),
        length=round_up(max(length, 2 * bearing.width + 6)),
        shoulder_diameter=shoulder_for(bearing),
        end=Flats(bearing.bore - 0.2, round_up(0.87 * (bearing.bore - 0.2), 0.5) / 2, 6),
    )


def least_pin(process: Process, size: float = 3) -> float:
    return round_up(size + 0.5 + process.allowance + 2 * process.wall, 0.5)
