"""A printed worm gearbox with its drive. z runs outwards from the face that it is screwed to."""

import math
from collections.abc import Iterator

from winchcad.core.joints import Locked, Role
from winchcad.core.machine import Placement, aside, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Sort
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import DOWN, plastic
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.drive.record import KitDrive
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed, set_screw
from winchcad.elements.kit.hardware.record import HUB_LENGTH
from winchcad.elements.placing import FLIP, put, several
from winchcad.reducers.worm.kit import shapes
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.proof import Worms


def _on_rod(box: KitWorm, item: KitDrive, process: Process) -> Iterator[Placement]:
    """Along the worm's own z."""
    fast, width, play = spinning(1), box.bearing.width, process.end_float / 2
    boss, end = -box.face - box.plate_thickness - process.end_float, box.hub_start + HUB_LENGTH
    start = boss - item.shaft_end
    yield put(hardware.steel_rod(box.far_bearing + play + width - start), start, fast).serving(Role.INPUT)
    note = "its thread overhangs: print it slowly and well cooled, or with support"
    worm = plastic("worm", shapes.worm(box), Colour.SUN, DOWN, note, sort=Sort.ROD)
    yield put(worm, 0, fast).joined(Locked(Role.INPUT), Worms("worm_wheel", box.pair))
    yield from set_screw(box.hub, "worm", worm.name, Role.INPUT, shift(z=end - HUB_LENGTH / 2), fast)
    yield put(plastic("worm_spacer", shapes.spacer(), Colour.ALUMINIUM), end, fast)
    seats = -box.face - box.plate_thickness, -box.near_bearing - play - width, box.far_bearing + play
    yield from several(hardware.ball_bearing(box.bearing), (shift(z=seat) for seat in seats))
    shape = shapes.drive_plate(box, insert_holes(item), process)
    plate = plastic("drive_plate", shape, Colour.FRAME, sort=Sort.HOLDER)
    heads = heads_at(shapes.PLATE_POINTS, box.plate_screw.grip)
    fixings = screwed(box.plate_screw, "plate", Role.HOUSING, heads)
    yield from grouped("", (put(plate), *fixings), shift(z=-box.face) @ FLIP)
    yield from grouped("drive", drive(item, plate.name, spinning(-1), math.pi, process), shift(z=boss) @ FLIP)


def crossed_gearbox(box: KitWorm, item: KitDrive, process: Process) -> Iterator[Placement]:
    yield put(plastic("worm_case", shapes.case(box, process), Colour.HOUSING)).serving(Role.HOUSING)
    yield put(plastic("cover", shapes.cover(box, process), Colour.HOUSING, DOWN))
    yield from screwed(box.screw, "gearbox", Role.BASE, heads_at(box.points, box.end))
    wheel = plastic("worm_wheel", shapes.wheel(box), Colour.BRONZE)
    yield put(wheel, box.middle, spinning(1 / box.ratio)).joined(Locked(Role.OUTPUT))
    axis = shift(0, box.pair.centre_distance, box.middle) @ turn(math.pi / 2, "y")
    yield from aside("worm_unit", _on_rod(box, item, process), axis)
