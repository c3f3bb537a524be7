"""A printed fairlead put together, and the inserts in a support's foot."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.joints import Fixed
from winchcad.core.machine import Placement, shift, turn
from winchcad.core.part import Colour
from winchcad.core.process import Process
from winchcad.elements.fairlead import shapes as fairleads
from winchcad.elements.fairlead.assembly import roller_pairs
from winchcad.elements.frame.record import Hawse
from winchcad.elements.kit.assembly import plastic
from winchcad.elements.kit.frame import shapes as frame
from winchcad.elements.kit.frame.record import KitFairlead, KitRollers, KitSupport
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import screwed
from winchcad.elements.placing import FLIP, put, several


def foot_inserts(support: KitSupport, name: str) -> Iterator[Placement]:
    plate, insert = support.plate, hardware.insert(support.foot_insert)
    seats = (
        shift(side * plate.foot_spacing / 2, -plate.centre_height, plate.thickness / 2)
        @ turn(math.pi / 2, "x")
        for side in (-1, 1)
    )
    return several(insert, seats, name=f"foot_{insert.name}", joints=(Fixed(name),), job="foot")


def _rollers(item: KitRollers, process: Process) -> Iterator[Placement]:
    for name, between, axes in roller_pairs(item):
        roller = plastic(f"{name}_roller", frame.roller(item, between, process), Colour.STEEL)
        yield from (replace(each, idles=True) for each in several(roller, axes))
        heads = [axis @ side @ shift(z=between / 2 + item.wall) for axis in axes for side in (shift(), FLIP)]
        yield from screwed(item.stub, roller.name, "fairlead_frame", heads)


def fairlead(item: KitFairlead, process: Process) -> Iterator[Placement]:
    if isinstance(item, Hawse):
        yield put(plastic("hawse", fairleads.hawse(item), Colour.ALUMINIUM))
    else:
        yield put(plastic("fairlead_frame", fairleads.roller_frame(item), Colour.FRAME))
        yield from _rollers(item, process)
