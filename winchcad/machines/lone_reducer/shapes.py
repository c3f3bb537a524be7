"""A lone reducer's output end, in its spindle's z: away from the gears."""

from winchcad.core.forms import Corner, Extruded, Revolved, at_each, machined, splined, stepped, steps
from winchcad.core.part import Shape
from winchcad.elements.bought import tapped_hole
from winchcad.elements.shafts.shapes import spindle_bore, spindle_shaft
from winchcad.machines.lone_reducer.record import LoneReducer


def spindle_offset(lone: LoneReducer) -> float:
    """From the reducer's mounting face to the inner bearing."""
    return max(lone.head_length - lone.reducer.drive_face, 0) + lone.output_spindle.collar_length + 1


def output_shaft(lone: LoneReducer) -> Shape:
    socket, mouth = lone.reducer.socket, -spindle_offset(lone) - lone.reducer.drive_face
    head = lone.head_diameter, -lone.output_spindle.collar_length - 1
    body, seat = spindle_shaft(lone.output_spindle, mouth, (head,))
    floor = mouth + socket.length
    # The run-out lets a shaping tool leave the blind spline.
    run_out = stepped(floor, (socket.spline.major + 1, floor + 2))
    return machined(body, seat, Extruded(splined(socket.spline), mouth - 1, floor + 1), run_out)


def output_flange(lone: LoneReducer) -> Shape:
    spindle, mounting, face = lone.output_spindle, lone.reducer.mounting, -spindle_offset(lone)
    rim = max(mounting.bolts.flange_diameter, lone.mounting.flange_diameter) / 2
    back, shoulder = face + lone.flange_thickness, -spindle.collar_length
    bore, pilot = spindle_bore(spindle), lone.pilot_diameter / 2
    screws = min(mounting.bolts.diameter, lone.mounting.diameter) / 2
    dished, floor = screws - 1.3 * lone.mounting.screw.thread.size - 2, face + lone.web_thickness
    # Between the pilot and the ring of screws, the flange is turned down to a web.
    web: tuple[Corner, ...] = ((pilot, back, 0.5),)
    if dished > pilot + 6:
        web = (pilot, floor, 2), (dished, floor, 2), (dished, back)
    step = min(max(shoulder + 5, back + 3), bore[-1][1] - 2)
    section: tuple[Corner, ...] = (
        *steps(face, (lone.cavity_diameter, shoulder), *bore),
        (spindle.nose_diameter / 2, bore[-1][1], -1),
        (spindle.nose_diameter / 2, step),
        (pilot, step),
        *web,
        (rim, back, -0.8),
        (rim, face),
        (mounting.spigot_diameter / 2, face),
        (mounting.spigot_diameter / 2, face - mounting.spigot_height, -0.3),
        (mounting.spigot_bore / 2, face - mounting.spigot_height),
        (mounting.spigot_bore / 2, face),
    )
    return machined(
        Revolved(section),
        *at_each(tapped_hole(mounting.bolts.screw, face, 1), mounting.bolts.points),
        *at_each(tapped_hole(lone.mounting.screw, back, -1), lone.mounting.points),
    )
