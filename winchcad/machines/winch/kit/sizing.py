"""A winch or a lone reducer as a kit: the metal one's layout at the scale, with room made where needed."""

import math
from dataclasses import replace

from winchcad.catalog.bearings import maker_bearings
from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.kit.drive.record import KitDrive, StepperDrive
from winchcad.elements.kit.drive.sizing import crank_for, ratchet_for, stepper_for
from winchcad.elements.kit.drum.sizing import printed_drum
from winchcad.elements.kit.frame.sizing import plate_thickness, printed_fairlead, printed_support
from winchcad.elements.kit.hardware.record import ROD, KitScrew, Nose
from winchcad.elements.kit.hardware.sizing import bearing_near, hub_on, nose_for, shoulder_for
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.stack.sizing import ROD_PASSAGE, spline_between, spline_height
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.winch.kit.record import KitReducer, KitWinch
from winchcad.machines.winch.record import Winch
from winchcad.reducers.planetary.kit.sizing import printed_planetary
from winchcad.reducers.planetary.record import PlanetaryReducer
from winchcad.reducers.strain_wave.kit.sizing import printed_wave
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.kit.sizing import printed_worm, side_drive
from winchcad.reducers.worm.record import WormReducer

_ROD_BOSS = 14  # diameter of the face that a hub on the rod bears on the support with


def printed_gearbox(
    model: Reducer, spline: Spline, nose: Nose | None, process: Process, least_outer: float, pins: Pins
) -> tuple[KitGearbox, list[str]]:
    if isinstance(model, WaveReducer):
        return printed_wave(model, spline, nose, process, least_outer, pins)
    assert isinstance(model, PlanetaryReducer)
    return printed_planetary(model, spline, nose, process, least_outer, pins)


def printed_winch(model: Winch, process: Process, pins: Pins, *, stepper: bool) -> tuple[KitWinch, list[str]]:
    scale, wall, passage = process.scale, process.wall, ROD_PASSAGE + process.clearance
    bearing = bearing_near(scale * model.drum.seat.bearing.bore, max(15, passage + 4.5 * wall))
    hub = passage, bearing.bore, shoulder_for(bearing)
    winding = model.winding
    drum, changes = printed_drum(
        model.drum.spool, winding.layers, winding.rope_length, hub, maker_bearings()[0], process, pins
    )
    major = bearing.bore - 0.4
    spline = spline_between(round(major - 2 * spline_height(major, process), 6), major)
    gearbox: KitGearbox
    if isinstance(model.reducer, WormReducer):
        gearbox, gear_changes = printed_worm(model.reducer.gearbox.mesh.pair, spline, process, pins)
        gear_changes += ["The kit has no dog clutch."] * bool(model.reducer.clutch)
    else:
        gearbox, gear_changes = printed_gearbox(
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
    drive: KitDrive = (
        stepper_for(ROD, _ROD_BOSS, bearing.outer, process.end_float, process)
        if stepper
        else crank_for(ROD, _ROD_BOSS, 0, ratchet, process)
    )
    ears = gearbox.screw_circle / 2 / math.sqrt(2) + gearbox.screw.insert.hole / 2
    mount = (
        (drive.screw_circle + drive.pillar) / 2
        if isinstance(drive, StepperDrive)
        else max(drive.radius + drive.handle / 2, ratchet.offset + ratchet.post.collar / 2)
    )
    corner = 0 if stepper else math.sqrt(2) * ratchet.offset + ratchet.post.collar / 2
    if isinstance(gearbox, KitWorm):
        # The drive is not on a support, and the tie bars' screws have their heads beside the case.
        ears, mount, corner = (gearbox.screw_circle + gearbox.screw.insert.hole) / 2, 0, gearbox.reach / 2 + 3
    support = printed_support(
        model.frame.support,
        bearing.outer,
        thickness,
        process,
        clear=max(drum.flange / 2 + 2, gearbox.outer / 2 + 1),
        solid=max(ears, mount),
        ties=max(
            drum.flange / 2 + 2,
            gearbox.reach / 2 + 1,
            mount + 1,
            corner,
        ),
        # The heads of an upright roller's screws hang under the fairlead.
        depth=fairlead.height / 2 + 4 - height if fairlead else 0,
        front=front,
    )
    if isinstance(gearbox, KitWorm):
        plate = support.plate
        widest = max(plate.half_width, plate.tie_radius / math.sqrt(2) + plate.tie_diameter / 2 + 3)
        gearbox = replace(gearbox, face=max(gearbox.face, round_up(widest + 1)))
        drive = side_drive(gearbox, plate.centre_height, process, stepper=stepper, ratchet=True)
    elif not stepper:
        drive = crank_for(ROD, _ROD_BOSS, support.plate.centre_height - 3, ratchet, process)
    motor = model.drive.motor
    stands_for = "motor" if motor.bought else "steel one" if motor.crank and not stepper else "drive"
    changes.append(
        f"A stepper motor stands in for the {stands_for} and the brake."
        if stepper
        else f"A hand crank stands in for the {stands_for}, and a ratchet for the brake."
    )
    if model.end.pin or (isinstance(model.end, MotorEnd) and not model.end.coupling.plain):
        changes.append("The kit has no tyre coupling, slip clutch or shear pin.")
    if model.frame.level_wind:
        changes.append("The kit has no level wind: its groove and chain are too fine for plastic.")
    if gearbox.clutch:
        changes.append("A thumb screw stands in for the free-spool clutch's lever.")
    return KitWinch(drum, bearing, gearbox, drive, support, (near, far), fairlead, height), changes


def _on_flange(
    gearbox: KitGearbox, drive: KitDrive, output: Nose, end_length: float, process: Process
) -> KitReducer:
    screw = gearbox.screw
    circle = round_up(gearbox.outer + screw.thread.socket_head + 2)
    return KitReducer(
        gearbox,
        drive,
        output,
        hub_on(output.end, process, output.shoulder + 2),
        round_up(max(process.scale * end_length / 2, 12)),
        round_up(
            max(
                circle + screw.thread.socket_head + 2,
                *(2 * math.hypot(*point) + gearbox.ear for point in gearbox.points),
            )
        ),
        round_up(screw.insert.length + 0.5),
        circle,
    )


def _output_spline(output: Nose, process: Process) -> Spline:
    minor = output.bearing.bore
    return spline_between(minor, minor + 2 * spline_height(minor, process))


def printed_worm_reducer(
    model: LoneWormReducer, process: Process, pins: Pins, *, stepper: bool
) -> tuple[KitReducer, list[str]]:
    shaft, scale = model.gearbox.output, process.scale
    output = nose_for(bearing_near(scale * shaft.bearing.bore, 10), scale * 2 * shaft.outside, process)
    box, changes = printed_worm(model.gearbox.mesh.pair, _output_spline(output, process), process, pins)
    drive = side_drive(box, 0, process, stepper=stepper, ratchet=False)
    reducer = _on_flange(box, drive, output, shaft.end.length, process)
    # The drive passes beside the flange.
    box = replace(box, face=max(box.face, round_up(reducer.flange / 2 + 1)))
    return replace(reducer, gearbox=box), [
        *changes,
        "It has a flange in place of feet, which holds both bearings of the output shaft. That ends in a "
        "hexagon. "
        f"The input has {'a stepper motor' if stepper else 'a crank, and no brake'}.",
    ]


def printed_reducer(
    model: LoneReducer, process: Process, pins: Pins, *, stepper: bool
) -> tuple[KitReducer, list[str]]:
    scale = process.scale
    out, into = model.output_spindle, model.input_spindle
    output = nose_for(bearing_near(scale * out.bearings.bearing.bore, 10), scale * out.bearings_end, process)
    bore = scale * into.bearings.bearing.bore
    if isinstance(model.reducer, PlanetaryReducer):
        # The shaft prints standing on its sun.
        bore = min(bore, scale * model.reducer.stages[0].gears.sun.root_diameter - 2.5)
    nose = nose_for(bearing_near(bore, 10), scale * into.bearings_end, process)
    spline = _output_spline(output, process)
    least = max(nose.diameter, output.diameter) + 4
    gearbox, changes = printed_gearbox(model.reducer, spline, nose, process, least, pins)
    drive: KitDrive
    if stepper:
        drive = stepper_for(nose.end, nose.shoulder, nose.diameter, 0, process)
        gearbox, changes = printed_gearbox(
            model.reducer, spline, nose, process, max(least, drive.screw_circle + drive.pillar), pins
        )
        stand_off = gearbox.cover_start + gearbox.nose_length - gearbox.end
        drive = stepper_for(nose.end, nose.shoulder, nose.diameter, stand_off, process)
    else:
        drive = crank_for(nose.end, nose.shoulder, gearbox.outer / 2, None, process)
    reducer = _on_flange(gearbox, drive, output, out.end_length, process)
    return reducer, [
        *changes,
        "The shafts end in hexagons, in place of keys. "
        f"The input has {'a stepper motor' if stepper else 'a crank, and no brake'}.",
    ]
