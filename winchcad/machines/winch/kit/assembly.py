"""A printed winch. It is laid out with z along the drum, y up and the cord leaving towards +x."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.forms import Circle, Extruded, rod, splined
from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import TO_WORLD, Machine, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Sort, Supply
from winchcad.core.process import Process
from winchcad.elements.fairlead import shapes as fairleads
from winchcad.elements.frame.shapes import support_plate, tie_points
from winchcad.elements.kit.assembly import DOWN, FLANGES, INSERTS, LOOSE, ROLLERS, plastic
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.drive.record import CrossedGearbox
from winchcad.elements.kit.drum import shapes as drums
from winchcad.elements.kit.drum.assembly import split_drum, wound_cord
from winchcad.elements.kit.frame import shapes as frame
from winchcad.elements.kit.frame.assembly import fairlead, foot_inserts
from winchcad.elements.kit.frame.record import KitRollers
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed
from winchcad.elements.kit.hardware.record import HUB_LENGTH
from winchcad.elements.kit.stack.assembly import GREASE
from winchcad.elements.marks import drum_exit, fairlead_exit, foot_marks
from winchcad.elements.placing import FLIP, at_side, in_lane, put, several
from winchcad.machines.winch.kit.record import KitWinch

_ROD_OPENING = 8  # diameter of the hole for the rod, in the drive's support


def _drum(winch: KitWinch, process: Process) -> Iterator[Placement]:
    item, box, motion = winch.drum, winch.gearbox, spinning(1 / winch.gearbox.ratio)
    winding, half = item.winding, item.winding.length / 2
    journal = process.end_float + winch.bearing.width - 0.4
    start = item.shoulders[1] - half + journal
    end = winch.faces[1] - half + winch.support.plate.thickness + box.spline_end
    # Like a sun, the spline ends in a smooth nose for the next one to rub on.
    lobes = end - 3 * process.end_float
    spline = Extruded(splined(box.spline), start, lobes), rod(box.spline.minor - 0.4, lobes, end)
    flanges = drums.flange(item, 0, journal - process.end_float), drums.flange(item, 1, journal, *spline)
    yield from split_drum(item, flanges, motion)
    cord = put(wound_cord(winding), 0, motion).joined(Fixed("drum"))
    yield cord if winch.fairlead else cord.marked(drum_exit(winding, item.flange_diameter))
    assert isinstance(item.core, Bearing)
    seats = (shift(z=side * half - item.core.width / 2) for side in (-1, 1))
    yield from several(hardware.ball_bearing(item.core), seats)


def _support(winch: KitWinch, *, gear_side: bool) -> Iterator[Placement]:
    """From its inner face outwards. The drive's side is turned end for end, so its front is at −x."""
    plate, box, name = winch.support.plate, winch.gearbox, "gearbox_support" if gear_side else "drive_support"
    front = (winch.fairlead.screw, winch.fairlead_height, 1 if gear_side else -1) if winch.fairlead else None
    holes = () if isinstance(box, CrossedGearbox) else insert_holes(winch.drive)
    if gear_side:
        holes = tuple(Circle(box.screw.hole_diameter, x, y) for x, y in box.points)
    opening = winch.bearing.bore + 2 if gear_side else _ROD_OPENING
    seat = frame.bearing_seat(winch.bearing, plate.thickness, opening)
    cuts = tuple(Extruded(hole, -1, plate.thickness + 1) for hole in holes)
    shape = support_plate(plate, seat, 0, front, cuts)
    support = put(plastic(name, shape, Colour.FRAME, DOWN), name="support").marked(*foot_marks(plate))
    yield support.serving(Role.BASE) if gear_side else support
    yield put(hardware.ball_bearing(winch.bearing))
    yield from foot_inserts(winch.support, name)
    yield from screwed(plate.tie_screw, "tie_bar", "tie_bar", heads_at(tie_points(plate), plate.thickness))


def _through_drum(winch: KitWinch, process: Process) -> Iterator[Placement]:
    """The rod, with the drive on one end and the gearbox on the other."""
    (near, far), plate, box = winch.faces, winch.support.plate, winch.gearbox
    boss, face = -near - plate.thickness - process.end_float, far + plate.thickness
    start, end = boss - winch.drive.shaft_end, face + box.hub_start + HUB_LENGTH
    shaft, place = hardware.steel_rod(end - start), shift(z=start) @ turn(box.flat_angle)
    yield Placement(shaft.name, shaft, place, spinning(1), role=Role.INPUT)
    driver = drive(winch.drive, "drive_support", spinning(-1), math.pi - box.flat_angle, process)
    yield from grouped("drive", driver, shift(z=boss) @ FLIP)
    yield from grouped("gearbox", box.kind.kit_coaxial.gearbox(box, process, ()), shift(z=face))


def _steps(winch: KitWinch) -> Iterator[str]:
    plate = winch.support.plate
    yield INSERTS
    yield f"{FLANGES} A 625 bearing goes into each joint, and centres it."
    yield f"Push a bearing into each support. {LOOSE}"
    yield (
        "Put the drum between the supports, with its spline through the gearbox's, and screw the tie bars in."
    )
    yield from (*winch.gearbox.steps(), *winch.drive.steps())
    if winch.fairlead:
        fixing = "Screw the fairlead to the supports' fronts."
        yield f"{ROLLERS} {fixing}" if isinstance(winch.fairlead, KitRollers) else fixing
    yield (
        "Screw the winch down by its feet, "
        f"which are {sum(winch.faces) + plate.thickness:.1f} mm apart along the drum and "
        f"{plate.foot_spacing:g} across."
    )
    yield "Pass the cord through the flange's hole and knot it. Wind it so that it leaves under the drum."


def machine(name: str, winch: KitWinch, process: Process) -> Machine:
    (near, far), plate, box = winch.faces, winch.support.plate, winch.gearbox
    bar = plastic("tie_bar", frame.tie_bar(plate, near + far), Colour.ALUMINIUM, (0, 1, 0), sort=Sort.ROD)
    placements = [
        *grouped("drum_unit", _drum(winch, process)),
        *at_side("frame/gearbox_side", _support(winch, gear_side=True), shift(z=far)),
        *at_side("frame/drive_side", _support(winch, gear_side=False), shift(z=-near) @ FLIP),
        *grouped("frame", several(bar, heads_at(tie_points(plate), -near))),
    ]
    if isinstance(box, CrossedGearbox):
        driven = box.kind.kit_crossed.crossed_gearbox(box, winch.drive, process)
        placements += grouped("gearbox", driven, shift(z=far + plate.thickness))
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
    feet = Supply(
        name="mounting_screw",
        quantity=4,
        designation=f"Screw M{size:g}",
        mass=STEEL_DENSITY * plate.foot_bolt.stress_area * 6 * size,
        generic=True,
        note=f"long enough to enter the foot by {1.5 * size:g} mm",
    )
    return Machine(
        name=name,
        placements=tuple(grouped("", placements, TO_WORLD)),
        supplies=(GREASE, feet),
        ratio=box.ratio,
        steps=tuple(_steps(winch)),
    )
