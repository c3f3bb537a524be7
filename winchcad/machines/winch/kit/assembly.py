"""A printed winch. It is laid out with z along the drum, y up and the cord leaving towards +x."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import STEEL_DENSITY, material
from winchcad.core.forms import Circle, Extruded, rod, splined
from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import TO_WORLD, Machine, Motion, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Part, Shape, Sort, Supply
from winchcad.core.process import Process
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.shapes import wound_rope
from winchcad.elements.fairlead import shapes as fairleads
from winchcad.elements.frame.record import Hawse
from winchcad.elements.frame.shapes import support_plate, tie_points
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.drum import shapes as drums
from winchcad.elements.kit.frame import shapes as frame
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed
from winchcad.elements.kit.hardware.record import HUB_LENGTH
from winchcad.elements.kit.printing import DOWN, plastic
from winchcad.elements.kit.stack.assembly import GREASE
from winchcad.elements.kit.stack.gearboxes import gearbox
from winchcad.elements.kit.steps import winch_steps
from winchcad.elements.marks import drum_exit, fairlead_exit, foot_marks
from winchcad.elements.placing import FLIP, at_side, in_lane, put, several
from winchcad.machines.winch.kit.record import KitDrum, KitFairlead, KitRollers, KitSupport, KitWinch
from winchcad.reducers.worm.kit.assembly import worm_gearbox
from winchcad.reducers.worm.kit.record import KitWorm

_ROD_OPENING = 8


def split_drum(item: KitDrum, flanges: tuple[Shape, Shape], motion: Motion) -> Iterator[Placement]:
    """The second flange is the driven one."""
    half, screw = item.winding.length / 2, item.screw
    yield put(plastic("drum", drums.barrel(item), Colour.DRUM), 0, motion)
    for name, shape, side in zip(("anchor_flange", "driven_flange"), flanges, (FLIP, shift()), strict=True):
        face = side @ shift(z=half)
        flange = Placement(name, plastic(name, shape, Colour.DRUM), face, motion)
        yield flange if side is FLIP else flange.serving(Role.OUTPUT)
        heads = [face @ head for head in heads_at(drums.screw_points(item), screw.grip)]
        yield from screwed(screw, name, "drum", heads, motion)


def wound_cord(winding: Winding) -> Part:
    rope = winding.rope
    designation = f"{rope.name}, {winding.rope_length:g} m"
    note = "knot it outside the flange's hole, and wind it to leave under the drum"
    return Part(
        "rope",
        wound_rope(winding),
        material("polyester"),
        Colour.FIBRE_ROPE,
        designation,
        winding.rope_mass,
        True,
        note=note,
        kept_with="drum",
    )


def _drum(winch: KitWinch, process: Process) -> Iterator[Placement]:
    item, box, motion = winch.drum, winch.gearbox, spinning(1 / winch.gearbox.ratio)
    winding, half = item.winding, item.winding.length / 2
    journal = process.end_float + winch.bearing.width - 0.4
    start = item.shoulders[1] - half + journal
    end = winch.faces[1] - half + winch.support.plate.thickness + box.spline_end
    # Like a sun, the spline ends in a smooth nose for the next one to rub on.
    lobes = end - 3 * process.end_float
    spline = Extruded(splined(box.spline), start, lobes), rod(box.spline.minor - 0.4, lobes, end)
    yield from split_drum(
        item,
        (drums.flange(item, 0, journal - process.end_float), drums.flange(item, 1, journal, *spline)),
        motion,
    )
    cord = put(wound_cord(winding), 0, motion).joined(Fixed("drum"))
    yield cord if winch.fairlead else cord.marked(drum_exit(winding, item.flange))
    assert isinstance(item.core, Bearing)
    seats = (shift(z=side * half - item.core.width / 2) for side in (-1, 1))
    yield from several(hardware.ball_bearing(item.core), seats)


def foot_inserts(support: KitSupport, name: str) -> Iterator[Placement]:
    plate, insert = support.plate, hardware.insert(support.foot_insert)
    seats = (
        shift(side * plate.foot_spacing / 2, -plate.centre_height, plate.thickness / 2)
        @ turn(math.pi / 2, "x")
        for side in (-1, 1)
    )
    return several(insert, seats, name=f"foot_{insert.name}", joints=(Fixed(name),))


def _support(winch: KitWinch, *, gear_side: bool) -> Iterator[Placement]:
    """From its inner face outwards. The drive's side is turned end for end, so its front is at −x."""
    plate, box, name = winch.support.plate, winch.gearbox, "gearbox_support" if gear_side else "drive_support"
    front = (winch.fairlead.screw, winch.fairlead_height, 1 if gear_side else -1) if winch.fairlead else None
    holes = (
        tuple(Circle(box.screw.insert.hole, x, y) for x, y in box.points)
        if gear_side
        else insert_holes(winch.drive) * (not isinstance(box, KitWorm))
    )
    seat = frame.bearing_seat(
        winch.bearing, plate.thickness, winch.bearing.bore + 2 if gear_side else _ROD_OPENING
    )
    shape = support_plate(
        plate, seat, 0, front, tuple(Extruded(hole, -1, plate.thickness + 1) for hole in holes)
    )
    support = put(plastic(name, shape, Colour.FRAME, DOWN), name="support").marked(*foot_marks(plate))
    yield support.serving(Role.BASE) if gear_side else support
    yield put(hardware.ball_bearing(winch.bearing))
    yield from foot_inserts(winch.support, name)
    yield from screwed(plate.tie_screw, "tie_bar", "tie_bar", heads_at(tie_points(plate), plate.thickness))


def _rollers(item: KitRollers, process: Process) -> Iterator[Placement]:
    (level, upright), along = fairleads.roller_offsets(item), turn(math.pi / 2, "y")
    pairs = {
        "level": (item.inner_width, [shift(0, side * level, item.level_depth) @ along for side in (1, -1)]),
        "upright": (
            item.inner_height,
            [shift(side * upright, 0, item.upright_depth) @ turn(math.pi / 2) @ along for side in (1, -1)],
        ),
    }
    for name, (between, axes) in pairs.items():
        roller = plastic(f"{name}_roller", frame.roller(item, between, process), Colour.STEEL)
        yield from (
            Placement(f"{roller.name}_{number}", roller, axis, idles=True)
            for number, axis in enumerate(axes, 1)
        )
        heads = [axis @ side @ shift(z=between / 2 + item.wall) for axis in axes for side in (shift(), FLIP)]
        yield from screwed(item.stub, roller.name, "fairlead_frame", heads)


def fairlead(item: KitFairlead, process: Process) -> Iterator[Placement]:
    if isinstance(item, Hawse):
        yield put(plastic("hawse", fairleads.hawse(item), Colour.ALUMINIUM))
    else:
        yield put(plastic("fairlead_frame", fairleads.roller_frame(item), Colour.FRAME))
        yield from _rollers(item, process)


def _through_drum(winch: KitWinch, process: Process) -> tuple[Placement, ...]:
    """The rod, with the drive on one end and the gearbox on the other."""
    (near, far), plate, box = winch.faces, winch.support.plate, winch.gearbox
    boss, face = -near - plate.thickness - process.end_float, far + plate.thickness
    start, end = boss - winch.drive.shaft_end, face + box.hub_start + HUB_LENGTH
    return (
        Placement(
            "drive_shaft",
            hardware.steel_rod(end - start),
            shift(z=start) @ turn(box.flat_angle),
            spinning(1),
            role=Role.INPUT,
        ),
        *grouped(
            "drive",
            drive(winch.drive, "drive_support", spinning(-1), math.pi - box.flat_angle, process),
            shift(z=boss) @ FLIP,
        ),
        *grouped("gearbox", gearbox(box, process), shift(z=face)),
    )


def winch_machine(name: str, winch: KitWinch, process: Process) -> Machine:
    (near, far), plate, box = winch.faces, winch.support.plate, winch.gearbox
    bar = plastic("tie_bar", frame.tie_bar(plate, near + far), Colour.ALUMINIUM, (0, 1, 0), sort=Sort.ROD)
    placements = [
        *grouped("drum_unit", _drum(winch, process)),
        *at_side("frame/gearbox_side", _support(winch, gear_side=True), shift(z=far)),
        *at_side("frame/drive_side", _support(winch, gear_side=False), shift(z=-near) @ FLIP),
        *grouped("frame", several(bar, heads_at(tie_points(plate), -near))),
    ]
    if isinstance(box, KitWorm):
        placements += grouped(
            "gearbox", worm_gearbox(box, winch.drive, process), shift(z=far + plate.thickness)
        )
    else:
        placements += _through_drum(winch, process)
    if guide := winch.fairlead:
        heads = heads_at(fairleads.screw_points(guide.bolt_spacing), guide.screw.grip)
        body, *rollers = fairlead(guide, process)
        members = [body.marked(fairlead_exit(guide)), *rollers]
        for side, head in zip(("gearbox", "drive"), heads, strict=True):
            members += screwed(guide.screw, f"{side}_side", f"{side}_support", [head])
        front = shift(plate.half_width, winch.fairlead_height, (far - near) / 2) @ turn(math.pi / 2, "y")
        placements += in_lane("fairlead", grouped("fairlead", members, front))
    size = plate.foot_bolt.size
    note = f"long enough to enter the foot by {1.5 * size:g} mm"
    feet = Supply(
        "mounting_screw",
        4,
        f"Screw M{size:g}",
        STEEL_DENSITY * plate.foot_bolt.stress_area * 6 * size,
        True,
        note,
    )
    return Machine(
        name,
        tuple(grouped("", placements, TO_WORLD)),
        (GREASE, feet),
        box.ratio,
        steps=tuple(winch_steps(winch)),
    )
