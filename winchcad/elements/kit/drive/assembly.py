"""A kit's crank or stepper motor. z runs outwards from the hub's boss."""

import math
from collections.abc import Iterator

from winchcad.catalog.fasteners import threads
from winchcad.core.forms import Circle
from winchcad.core.joints import Locked, Role
from winchcad.core.machine import Matrix, Motion, Placement, grouped, shift, still, turn
from winchcad.core.part import Colour, Part
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import DOWN, plastic
from winchcad.elements.kit.drive import shapes
from winchcad.elements.kit.drive.record import Crank, KitDrive, Post, StepperDrive
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed, set_screw
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH
from winchcad.elements.placing import FLIP, put
from winchcad.elements.records import Screw

PAWL_LIFT = math.radians(25)


def _on_post(
    post: Post, part: Part, into: str | Role, foot: Matrix, motion: Motion, swing: float = 0
) -> Iterator[Placement]:
    yield Placement(part.name, part, foot @ turn(swing), motion, idles=True)
    sleeve = plastic(f"{part.name}_post", shapes.post(post), Colour.ALUMINIUM, DOWN)
    yield Placement(sleeve.name, sleeve, foot, motion)
    yield from screwed(post.screw, part.name, into, [foot @ shift(z=post.screw.grip)], motion)


def _crank(item: Crank, motion: Motion, process: Process) -> Iterator[Placement]:
    yield put(plastic("crank", shapes.crank(item), Colour.DRUM, DOWN), 0, motion).joined(Locked(Role.INPUT))
    middle = shift(z=item.shaft_end - HUB_LENGTH / 2)
    yield from set_screw(item.hub, "crank", "crank", Role.INPUT, middle, motion)
    handle = plastic("handle", shapes.handle(item, process), Colour.MOTOR)
    yield from _on_post(item.post, handle, "crank", shift(-item.radius, 0, item.shaft_end), motion)


def _coupling(item: StepperDrive, motion: Motion) -> Iterator[Placement]:
    shaft = hardware.stepper_shaft(item.motor)
    yield put(shaft, item.face, motion)
    part = plastic("coupling", shapes.coupling(item), Colour.SUN, DOWN)
    yield put(part, 0, motion).joined(Locked(Role.INPUT), Locked(shaft.name))
    yield from set_screw(item.hub, "shaft", part.name, Role.INPUT, shift(z=BOSS + HUB_LENGTH / 2), motion)
    middle = shift(z=shapes.motor_hub_start(item) + HUB_LENGTH / 2)
    yield from set_screw(item.motor_hub, "motor", part.name, shaft.name, middle, motion)


def _motor(item: StepperDrive, base: str | Role) -> Iterator[Placement]:
    thread = threads(3)[0]
    yield put(plastic("motor_mount", shapes.motor_mount(item, thread.clearance), Colour.HOUSING, DOWN))
    yield from screwed(item.screw, "mount", base, heads_at(shapes.pillar_points(item), item.face))
    yield put(hardware.stepper(item.motor, thread.tap_drill), item.face)
    back = item.face - item.plate_thickness
    heads = [head @ FLIP for head in heads_at(hardware.stepper_holes(item.motor), back)]
    screw = Screw(thread=thread, length=item.plate_thickness + 4, grip=item.plate_thickness, head="socket")
    yield from screwed(screw, "motor", "motor", heads)


def insert_holes(item: KitDrive) -> tuple[Circle, ...]:
    """What the drive needs in the part that it stands on."""
    if isinstance(item, StepperDrive):
        return tuple(Circle(item.screw.hole_diameter, x, y) for x, y in shapes.pillar_points(item))
    return (Circle(item.ratchet.post.screw.hole_diameter, *item.ratchet.pivot),) if item.ratchet else ()


def drive(
    item: KitDrive, base: str | Role, motion: Motion, flat: float, process: Process
) -> Iterator[Placement]:
    """`flat` is the angle at which the shaft's first flat faces."""
    if isinstance(item, StepperDrive):
        yield from grouped("", _coupling(item, motion), turn(flat))
        yield from _motor(item, base)
        return
    yield from grouped("", _crank(item, motion, process), turn(flat))
    if ratchet := item.ratchet:
        note = "drawn lifted; it falls in by its own weight"
        pawl = plastic("pawl", shapes.pawl(ratchet, process), Colour.SUN, note=note)
        foot = shift(*ratchet.pivot, -process.end_float)
        yield from _on_post(ratchet.post, pawl, base, foot, still, ratchet.sense * PAWL_LIFT)
