"""A printed precessional winch. z runs along the rod, y is up and the cord leaves towards +x."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import material
from winchcad.core.forms import machined, rod
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import TO_WORLD, Machine, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Part, Sort
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import DOWN, INSERTS, LOOSE, plastic
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.drive.shapes import collar
from winchcad.elements.kit.drum import shapes as drums
from winchcad.elements.kit.drum.assembly import wound_cord
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed, set_screw
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH
from winchcad.elements.kit.stack.assembly import GREASE
from winchcad.elements.marks import drum_exit
from winchcad.elements.placing import FLIP, at_side, put, several
from winchcad.machines.precessional.assembly import crown, wobbling
from winchcad.machines.precessional.kit import shapes
from winchcad.machines.precessional.kit.record import KitHandWinch
from winchcad.machines.precessional.proof import Wobbles
from winchcad.machines.precessional.shapes import parts as metal


def _drum(winch: KitHandWinch) -> Iterator[Placement]:
    spool, crowns, half = winch.drum, winch.gearbox.channel.crowns, winch.drum.winding.length / 2
    barrel = plastic("drum", drums.barrel(spool), Colour.DRUM)
    placed = Placement(barrel.name, barrel, turn(shapes.hole_line(crowns)))
    yield placed.serving(Role.OUTPUT).joined(Wobbles(Role.INPUT, crowns.backlash / 2))
    flange = plastic("toothed_flange", shapes.toothed_flange(winch), Colour.DRUM)
    for name, side in (("far_flange", shift()), ("near_flange", turn(crowns.mirror_turn) @ FLIP)):
        yield Placement(name, flange, side)
        heads = [side @ head for head in heads_at(shapes.flange_screws(winch), half + spool.screw.grip)]
        yield from screwed(spool.screw, name, "drum", heads)
    yield put(wound_cord(spool.winding)).joined(Fixed("drum"))
    assert isinstance(spool.core, Bearing)
    seats = (shift(z=way * half - spool.core.width / 2) for way in (1, -1))
    yield from several(hardware.ball_bearing(spool.core), seats)


def _side(winch: KitHandWinch, process: Process, *, drive_side: bool) -> Iterator[Placement]:
    gear, channel, cheeks = winch.gearbox, winch.gearbox.channel, winch.gearbox.cheeks
    name = "drive_side_plate" if drive_side else "far_side_plate"
    shape = shapes.side_plate(gear, insert_holes(winch.drive) if drive_side else (), drive_side=drive_side)
    plate = put(plastic(name, shape, Colour.HOUSING, DOWN, sort=Sort.HOLDER))
    yield plate if drive_side else plate.serving(Role.BASE)
    length = channel.crowns.width + 2 * channel.wall
    # It fills the hole as that is drawn.
    pin = Part(
        "roller_dowel",
        machined(rod(channel.pin_diameter + process.allowance, 0, length)),
        material("carbon_steel"),
        Colour.STEEL,
        f"Steel rod {channel.pin_diameter:g} mm, cut to {length:.1f} mm",
        generic=True,
        note="push it in, with a drop of glue at its outer end",
        sort=Sort.DOWEL,
    )
    roller = plastic("roller", metal.roller(channel, process.clearance), Colour.SUN, DOWN)
    yield from grouped("crown", crown(channel, roller, pin, name))
    yield put(hardware.ball_bearing(gear.bearing), cheeks.web_start)
    tube = plastic("distance_tube", shapes.distance_tube(gear, process.end_float), Colour.ALUMINIUM)
    sign = -1 if drive_side else 1
    yield put(tube, 0, spinning(sign))
    for job, points in (("spacer", cheeks.spacer_points), ("mounting_eye", cheeks.eye.points)):
        heads = heads_at(((sign * x, y) for x, y in points), cheeks.drive_face)
        yield from screwed(cheeks.screw, job, job, heads)


def _rod(winch: KitHandWinch, boss: float) -> Iterator[Placement]:
    gear, fast, start = winch.gearbox, spinning(1), -boss - winch.drive.shaft_end
    steel = hardware.steel_rod(boss + BOSS + HUB_LENGTH - start, flat_all_along=True)
    yield put(steel, start, fast).serving(Role.INPUT)
    sleeve = plastic("crank_sleeve", shapes.sleeve(winch), Colour.CARRIER)
    yield put(sleeve, 0, fast).joined(Locked(Role.INPUT))
    ring = plastic("rod_collar", collar(gear.collar, winch.drive.boss_diameter), Colour.CARRIER, DOWN)
    yield put(ring, boss, fast).joined(Locked(Role.INPUT))
    middle = shift(z=boss + BOSS + HUB_LENGTH / 2)
    yield from set_screw(gear.collar, "collar", ring.name, Role.INPUT, middle, fast)


def _steps(winch: KitHandWinch) -> Iterator[str]:
    yield INSERTS
    yield "Hold each roller in its side plate's groove, large end outwards, and push its pin in from outside."
    yield "Screw both flanges to the barrel, with a bearing in each joint. Their cord holes must line up."
    yield "Pass the cord through a flange's hole and knot it close. Wind it so that it leaves under the drum."
    yield f"Push a bearing into each side plate. {LOOSE} Screw the spacers and the eye to the far one."
    yield (
        "Put a distance tube, the sleeve with the drum, and the other tube on the rod. Grease teeth and "
        "rollers."
    )
    yield (
        "Set that into the far plate, turning the rod until the teeth sit down. Screw the other plate on, "
        "and fix the collar."
    )
    yield from winch.drive.steps()


def machine(name: str, winch: KitHandWinch, process: Process) -> Machine:
    gear, cheeks = winch.gearbox, winch.gearbox.cheeks
    boss = cheeks.drive_face + process.end_float
    eye = plastic("mounting_eye", metal.mounting_eye(cheeks), Colour.ALUMINIUM, (0, 1, 0))
    spacer = plastic("spacer", shapes.spacer(gear), Colour.ALUMINIUM)
    spacers = several(spacer, heads_at(cheeks.spacer_points, 0))
    driving = drive(winch.drive, "drive_side_plate", spinning(-1), math.pi, process)
    marks = metal.eye_mark(cheeks), drum_exit(winch.drum.winding, winch.drum.flange_diameter)
    placements = (
        *grouped("drum_unit", wobbling(gear.channel.crowns, _drum(winch))),
        *grouped("rod_unit", _rod(winch, boss)),
        *at_side("frame/far_side", _side(winch, process, drive_side=False)),
        *at_side("frame/drive_side", _side(winch, process, drive_side=True), FLIP),
        *grouped("frame", (put(eye).marked(*marks), *spacers)),
        *grouped("drive", driving, shift(z=-boss) @ FLIP),
    )
    return Machine(
        name=name,
        placements=tuple(grouped("", placements, TO_WORLD)),
        supplies=(GREASE,),
        ratio=gear.ratio,
        steps=tuple(_steps(winch)),
    )
