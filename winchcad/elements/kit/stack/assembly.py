"""What every printed gearbox has: rings that turn in shells, a cover, and four screws."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.forms import Circle, Outline
from winchcad.core.joints import Locked, Role
from winchcad.core.machine import Motion, Placement, shift
from winchcad.core.part import Colour, Supply
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import DOWN, UP, plastic
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed
from winchcad.elements.kit.hardware.record import Hub
from winchcad.elements.kit.stack import shapes
from winchcad.elements.kit.stack.record import NOTCH_DEPTH, KitGearbox
from winchcad.elements.placing import outwards, put

_Names = tuple[str, str, str]  # a ring's as a part and in the tree, and its shell's

GREASE = Supply(
    name="grease",
    quantity=1,
    designation="Silicone or PTFE grease, 10 g",
    mass=0.01,
    generic=True,
    note="on teeth, pins and thrust faces",
    lubricant=True,
)


def on_screws(gearbox: KitGearbox) -> Locked:
    return Locked(hardware.screw(gearbox.screw).name)


def freed_ring(
    gearbox: KitGearbox, names: _Names, teeth: Outline, faces: tuple[float, float], process: Process
) -> Iterator[Placement]:
    """It stands only while the clutch's screw is in one of its notches."""
    (part_name, tree_name, shell_name), clutch = names, gearbox.clutch
    assert clutch
    shell = plastic(shell_name, shapes.shell(gearbox, *faces, clutch), Colour.HOUSING)
    yield put(shell, name="shell").joined(on_screws(gearbox))
    ring = plastic(part_name, shapes.free_ring(gearbox, teeth, *faces, process), Colour.RING)
    yield replace(put(ring, name=tree_name), idles=True)
    head = outwards(math.pi / 2, sum(faces) / 2, clutch.seat_height)
    insert, thumb = screwed(clutch.screw, "clutch", shell_name, [head])
    yield from (insert, replace(thumb.joined(Locked(ring.name)), release=shift(z=NOTCH_DEPTH)))


def turning_ring(
    gearbox: KitGearbox, names: _Names, teeth: Outline, end: float, motion: Motion, process: Process
) -> Iterator[Placement]:
    """It drives the output, and floats under a face at `end`."""
    part_name, tree_name, shell_name = names
    shell = plastic(shell_name, shapes.shell(gearbox, 0, end, None), Colour.HOUSING)
    yield put(shell, name="shell").joined(on_screws(gearbox))
    shape = shapes.output_ring(gearbox, teeth, end - process.end_float, process)
    cup = plastic(part_name, shape, Colour.RING)
    yield put(cup, 0, motion, tree_name).joined(Locked(Role.OUTPUT))


def closed(gearbox: KitGearbox, holes: tuple[Circle, ...], recess: float) -> Iterator[Placement]:
    up = DOWN if isinstance(gearbox.input, Hub) else UP
    cover = plastic("gearbox_cover", shapes.cover(gearbox, holes, recess), Colour.HOUSING, up)
    yield put(cover).serving(Role.HOUSING)
    yield from screwed(gearbox.screw, "stack", Role.BASE, heads_at(gearbox.points, gearbox.end))
