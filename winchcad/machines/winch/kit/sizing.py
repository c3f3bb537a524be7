"""A winch as a kit: the metal one's layout at the scale, with room made where needed."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import maker_bearings
from winchcad.core.process import Process
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.kit.drive.record import CrossedGearbox, KitDrive
from winchcad.elements.kit.drive.sizing import crank_for, ratchet_for, stepper_for
from winchcad.elements.kit.drum.sizing import printed_drum
from winchcad.elements.kit.frame.sizing import plate_thickness, printed_fairlead, printed_support
from winchcad.elements.kit.hardware.record import ROD, KitScrew
from winchcad.elements.kit.hardware.sizing import bearing_near, shoulder_for
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import ROD_PASSAGE, spline_between, spline_height
from winchcad.machines.winch.kit.record import KitWinch
from winchcad.machines.winch.record import Winch

_ROD_BOSS = 14  # diameter of the face that a hub on the rod bears on the support with
_LEAST_JOURNAL, _JOURNAL_WALLS = 15, 4.5  # the drum's, in mm and in walls around the rod's passage; generic


def _stand_ins(model: Winch, *, stepper: bool) -> Iterator[str]:
    """What the kit has in place of the metal winch's drive, and what it leaves out."""
    motor = model.drive.motor
    stands_for = "motor" if motor.bought else "steel one" if motor.crank_length and not stepper else "drive"
    if stepper:
        yield f"A stepper motor stands in for the {stands_for} and the brake."
    else:
        yield f"A hand crank stands in for the {stands_for}, and a ratchet for the brake."
    if model.end.pin or (isinstance(model.end, MotorEnd) and not model.end.coupling.plain):
        yield "The kit has no tyre coupling, slip clutch or shear pin."
    if model.frame.level_wind:
        yield "The kit has no level wind: its groove and chain are too fine for plastic."


def printed(model: Winch, process: Process, pins: Pins, *, stepper: bool) -> tuple[KitWinch, list[str]]:
    scale, wall, passage = process.scale, process.wall, ROD_PASSAGE + process.clearance
    least_journal = max(_LEAST_JOURNAL, passage + _JOURNAL_WALLS * wall)
    bearing, winding = bearing_near(scale * model.drum.seat.bearing.bore, least_journal), model.winding
    hub = passage, bearing.bore, shoulder_for(bearing)
    drum, changes = printed_drum(
        model.drum.spool, winding.layers, winding.rope_length, hub, maker_bearings()[0], process, pins
    )
    major = bearing.bore - 0.4
    spline = spline_between(round(major - 2 * spline_height(major, process), 6), major)
    gearbox, gear_changes = model.reducer.kind.kit_sizing.gearbox(
        model.reducer, spline, None, process, bearing.outer + 6 * wall, pins
    )
    changes = gear_changes + changes

    thickness = plate_thickness(model.frame.support, bearing.width + 1 + 2 * wall, process)
    near, far = (shoulder + process.end_float for shoulder in drum.shoulders)
    fairlead, height = None, round(scale * model.frame.fairlead_height)
    if model.frame.fairlead:
        fairlead = printed_fairlead(
            model.frame.fairlead, drum.winding.rope.diameter, round(near + far + thickness, 6), process
        )
        if fairlead is None:
            changes.append("The kit has no fairlead: at this scale its screws leave no room for the opening.")
    front = fairlead.screw if fairlead else None
    assert front is None or isinstance(front, KitScrew)

    # The rope leaves under the drum, so its pull turns the crank clockwise if the two turn alike.
    ratchet = ratchet_for(-1 if gearbox.ratio > 0 else 1, bearing.outer, process)
    # How far the drive reaches from the axis: in every direction, and towards a tie bar.
    drive: KitDrive
    if stepper:
        drive = stepper_for(ROD, _ROD_BOSS, bearing.outer, process.end_float, process)
        mount, corner = (drive.screw_circle + drive.pillar_diameter) / 2, 0.0
    else:
        drive = crank_for(ROD, _ROD_BOSS, 0, ratchet, process)
        mount = max(
            drive.radius + drive.handle_diameter / 2, ratchet.pivot_offset + ratchet.post.collar_diameter / 2
        )
        corner = math.sqrt(2) * ratchet.pivot_offset + ratchet.post.collar_diameter / 2
    ears = gearbox.screw_circle / 2 / math.sqrt(2) + gearbox.screw.hole_diameter / 2
    if isinstance(gearbox, CrossedGearbox):
        # The drive is not on a support, and the tie bars' screws have their heads beside the case.
        ears = (gearbox.screw_circle + gearbox.screw.hole_diameter) / 2
        mount, corner = 0, gearbox.diameter_over_ears / 2 + 3
    support = printed_support(
        model.frame.support,
        bearing.outer,
        thickness,
        process,
        clear=max(drum.flange_diameter / 2 + 2, gearbox.outer_diameter / 2 + 1),
        solid=max(ears, mount),
        ties=max(drum.flange_diameter / 2 + 2, gearbox.diameter_over_ears / 2 + 1, mount + 1, corner),
        # The heads of an upright roller's screws hang under the fairlead.
        depth=fairlead.height / 2 + 4 - height if fairlead else 0,
        front=front,
    )
    if isinstance(gearbox, CrossedGearbox):
        gearbox = gearbox.clearing(max(support.plate.half_width, support.tie_reach))
        drive = gearbox.drive_for(support.plate.centre_height, process, stepper=stepper, ratchet=True)
    elif not stepper:
        drive = crank_for(ROD, _ROD_BOSS, support.plate.centre_height - 3, ratchet, process)
    changes += _stand_ins(model, stepper=stepper)
    if gearbox.clutch:
        changes.append("A thumb screw stands in for the free-spool clutch's lever.")
    return KitWinch(
        drum=drum,
        bearing=bearing,
        gearbox=gearbox,
        drive=drive,
        support=support,
        faces=(near, far),
        fairlead=fairlead,
        fairlead_height=height,
    ), changes
