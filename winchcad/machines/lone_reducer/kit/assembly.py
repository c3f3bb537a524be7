"""From a kit's dimensions to its machine."""

import math
from collections.abc import Iterator

from winchcad.core.forms import Circle, Extruded, keyed, rod
from winchcad.core.joints import Locked, Role
from winchcad.core.machine import TO_WORLD, Machine, Placement, grouped, shift, spinning, still, turn
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Colour, Sort
from winchcad.core.process import Process
from winchcad.elements.frame.shapes import support_plate
from winchcad.elements.kit import steps
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.drive.shapes import collar
from winchcad.elements.kit.drum import shapes as drum
from winchcad.elements.kit.frame import shapes as frame
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import set_screw
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Nose
from winchcad.elements.kit.printing import DOWN, plastic
from winchcad.elements.kit.stack.assembly import GREASE
from winchcad.elements.kit.stack.gearboxes import gearbox, input_shaft
from winchcad.elements.marks import flange_marks
from winchcad.elements.placing import FLIP, put, several
from winchcad.machines.precessional.kit.assembly import hand_winch_machine
from winchcad.machines.winch.kit.assembly import fairlead, foot_inserts, split_drum, winch_machine
from winchcad.machines.winch.kit.record import (
    KitHandWinch,
    KitLoneCarrier,
    KitLoneDrum,
    KitMachine,
    KitReducer,
    KitRollers,
    KitSupport,
    KitWinch,
)
from winchcad.reducers.planetary.kit.assembly import carrier
from winchcad.reducers.planetary.kit.shapes import cheek
from winchcad.reducers.strain_wave.kit.assembly import wave_part
from winchcad.reducers.strain_wave.kit.record import KitWavePart
from winchcad.reducers.worm.kit.assembly import worm_gearbox
from winchcad.reducers.worm.kit.record import KitWorm


def _bearings(nose: Nose, start: float, length: float) -> list[Placement]:
    seats = shift(z=start), shift(z=start + length - nose.bearing.width)
    return list(several(hardware.ball_bearing(nose.bearing), seats))


def _driven(lone: KitReducer, process: Process) -> Iterator[Placement]:
    """The gearbox, its input and the drive."""
    box, nose, fast = lone.gearbox, lone.gearbox.input, spinning(1)
    if isinstance(box, KitWorm):
        yield from grouped("gearbox", worm_gearbox(box, lone.drive, process))
        return
    assert isinstance(nose, Nose)
    shaft = plastic(
        "input_shaft", input_shaft(box, nose, lone.drive.shaft_end, process), Colour.SUN, sort=Sort.SHAFT
    )
    yield from grouped("gearbox", gearbox(box, process, insert_holes(lone.drive)))
    yield from grouped(
        "input", (put(shaft, 0, fast).serving(Role.INPUT), *_bearings(nose, box.cover_start, box.nose_length))
    )
    yield from grouped(
        "drive", drive(lone.drive, Role.HOUSING, fast, 0, process), shift(z=box.cover_start + box.nose_length)
    )


def _reducer_machine(name: str, lone: KitReducer, process: Process) -> Machine:
    box, length = lone.gearbox, lone.output.length
    slow = spinning(-1 / box.ratio)
    note = f"4 holes for M{box.screw.thread.size:g} on a {lone.mounting_circle:g} mm circle"
    ring = plastic("output_collar", collar(lone.collar, lone.output.shoulder), Colour.CARRIER, DOWN)
    shaft = plastic("output_shaft", frame.output_shaft(lone), Colour.STEEL, sort=Sort.SHAFT)
    flange = plastic("output_flange", frame.output_flange(lone), Colour.FRAME, note=note)
    tip = Mark(feature=Feature.OUTPUT_SHAFT_END, z=length + BOSS + HUB_LENGTH + lone.end_length)
    out = (
        put(flange).serving(Role.BASE).marked(*flange_marks(lone.mounting_points, lone.flange_thickness)),
        put(shaft, 0, slow).serving(Role.OUTPUT).marked(tip),
        *_bearings(lone.output, 0, length),
        put(ring, length, slow).joined(Locked(Role.OUTPUT)),
        *set_screw(
            lone.collar, "collar", ring.name, Role.OUTPUT, shift(z=length + BOSS + HUB_LENGTH / 2), slow
        ),
    )
    placements = (*_driven(lone, process), *grouped("output", out, FLIP))
    return Machine(
        name,
        tuple(grouped("", placements, TO_WORLD)),
        (GREASE,),
        box.ratio,
        steps=tuple(steps.reducer_steps(lone)),
    )


def kit_machine(
    name: str,
    subject: KitMachine | KitLoneCarrier | KitLoneDrum | KitSupport | KitRollers | KitWavePart,
    process: Process,
) -> Machine:
    joining: tuple[str, ...] = ()
    match subject:
        case KitWinch():
            return winch_machine(name, subject, process)
        case KitHandWinch():
            return hand_winch_machine(name, subject, process)
        case KitReducer():
            return _reducer_machine(name, subject, process)
        case KitLoneCarrier(item, bore, key):
            joining = (steps.CARRIER.replace("a planet", "one of your planets"),)
            members = carrier(
                item, "", cheek(item, Extruded(Circle(item.diameter), 0, 1), keyed(bore, key)), still
            )
        case KitLoneDrum(spool, length):
            joining = (steps.FLANGES,)
            members = split_drum(spool, (drum.flange(spool, 0, length), drum.flange(spool, 1, length)), still)
        case KitSupport(plate, _, bore):
            support = plastic(
                "support", support_plate(plate, rod(bore, -1, plate.thickness + 1)), Colour.FRAME, DOWN
            )
            pockets_up = shift(z=plate.thickness) @ turn(math.pi, "y")
            members = grouped("", (put(support), *foot_inserts(subject, support.name)), pockets_up)
        case KitWavePart():
            return wave_part(name, subject)
        case KitRollers():
            joining = (steps.ROLLERS,)
            members = fairlead(subject, process)
    return Machine(name, tuple(members), steps=(steps.INSERTS, *joining))
