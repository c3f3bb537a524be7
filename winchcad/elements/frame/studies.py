"""The drum's supports and the motor's adapter."""

import math
from dataclasses import replace

from winchcad.core.stress.problem import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    ANY,
    EVERY_WAY,
    Case,
    Hold,
    Load,
    Patch,
    Vector,
)
from winchcad.core.stress.seats import MARGIN, across, seat
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.frame.record import Frame, Support, SupportLoad
from winchcad.elements.records import BoltCircle
from winchcad.machines.winch.assembly.drum_in_frame import far_side
from winchcad.machines.winch.record import Winch

_UP: Vector = (0, 1, 0)
_THREAD = 0.8  # radius round a screw's axis, in its diameters, that its own checks rate


def _screw_holes(bolts: BoltCircle, start: float, end: float) -> Patch:
    origins = tuple((x, y, (start + end) / 2) for x, y in bolts.points)
    return Patch(
        origins, (0, bolts.screw.thread.size / 2 + 0.6), ((start - end) / 2, (end - start) / 2), "bore"
    )


def _bolts(item: Support, front: int) -> tuple[Vector, ...]:
    """Where the rear one and the front one enter the sole."""
    return tuple(
        (way * front * item.foot_spacing / 2, -item.centre_height, item.thickness / 2) for way in (-1, 1)
    )


def _holds(item: Support, front: int, load: SupportLoad, torque: float) -> tuple[Hold, ...]:
    """An end of the foot that lifts hangs on its bolt's thread; one that does not stands on its sole."""
    size, holds = item.foot_bolt.size, list[Hold]()
    couple = load.tipping(item.centre_height, torque) / item.foot_spacing
    ends = ("rear bolt", "heel", couple), ("front bolt", "toe", -couple)
    for bolt, (bolt_name, sole_name, pull) in zip(_bolts(item, front), ends, strict=True):
        sole = Patch((bolt,), (0, item.sole_reach), (-0.01, 0.01), "ends", _UP)
        if pull + load.resultant.imag / 2 > 0:
            thread = Patch((bolt,), (0, size / 2), (0, item.foot_depth), "bore", _UP)
            holds += Hold(bolt_name, thread, (ALONG_Y,)), Hold(sole_name, sole, (ALONG_X, ALONG_Z, ABOUT_X))
        else:
            holds.append(Hold(sole_name, sole, (ALONG_X, ALONG_Y, ALONG_Z, ABOUT_X)))
    return tuple(holds)


def _front(frame: Frame, front: int) -> tuple[Patch, Patch]:
    """The face that the fairlead or the level wind bears on, and its screws' threads."""
    item = frame.support
    if frame.level_wind:
        bracket = frame.level_wind.bracket
        screw, heights, span = bracket.screw, bracket.heights, (bracket.bottom, bracket.top)
    else:
        assert frame.fairlead
        screw, heights, half = frame.fairlead.screw, (frame.fairlead_height,), frame.fairlead.height / 2
        span = frame.fairlead_height - half, frame.fairlead_height + half
    edge, middle, way = front * item.half_width, item.thickness / 2, (-front, 0, 0)
    face = Patch(
        ((edge, sum(span) / 2, middle),),
        (0, math.hypot((span[1] - span[0]) / 2, middle)),
        (-0.01, 0.01),
        "ends",
        way,
    )
    reach = _THREAD * screw.thread.size
    return face, Patch(
        tuple((edge, y, middle) for y in heights), (0, reach), (-1, screw.hole_depth + reach), axis=way
    )


def support_cases(winch: Winch, *, gear_side: bool) -> tuple[tuple[Case, ...], tuple[Patch, ...]]:
    """And the threads, which are left out."""
    frame, bearing, front = winch.frame, winch.drum.seat.bearing, 1 if gear_side else -1
    item, bolts, torque = frame.support, winch.reducer.mounting.bolts, frame.torque * gear_side
    reach = _THREAD * item.foot_bolt.size
    left_out, fixed = [Patch(_bolts(item, front), (0, reach), (-1, item.foot_depth + reach), axis=_UP)], []
    if gear_side:
        holes = _screw_holes(bolts, item.thickness - bolts.screw.hole_depth, item.thickness)
        fixed.append(Load(holes, moment=(0, 0, 1000 * torque)))
        left_out.append(replace(holes, radii=(0, _THREAD * bolts.screw.thread.size), span=ANY))
    if frame.fairlead or frame.level_wind:
        face, threads = _front(frame, front)
        left_out.append(threads)

    def case(load: SupportLoad, way: int) -> Case:
        push, loads = complex(front * load.drum.real, load.drum.imag), list(fixed)
        if push:
            loads.append(Load(seat(bearing.outer, (0, bearing.width), push, "bore"), across(push)))
        if load.thrust:
            # A flange or a shoulder takes it all round, not on the half that the pull presses on.
            loads.append(Load(seat(bearing.outer, (0, bearing.width), 0, "bore"), (0, 0, way * load.thrust)))
        if load.ahead:
            force = front * load.forward, load.lift, way * load.sideways
            # Only the moment in its plane: both supports together take the others, as forces.
            arm = front * load.ahead - face.centre[0], load.level - face.centre[1]
            loads.append(Load(face, force, (arm[1] * force[2], 0, arm[0] * force[1] - arm[1] * force[0])))
        side = {1: ", pushing it outwards", -1: ", pushing it inwards", 0: ""}[way]
        return Case(f"Peak pull {load.name}{side}", tuple(loads), _holds(item, front, load, torque))

    cases = (
        case(load, way)
        for load in frame.loads
        for way in ((1, -1) if load.thrust or load.sideways else (0,))
        if load.drum or torque
    )
    return tuple(cases), tuple(left_out)


def support(subject: Subject, winch: Winch, *, gear_side: bool) -> Study:
    cases, left_out = support_cases(winch, gear_side=gear_side)
    return subject.study(
        "gearbox_support" if gear_side else f"{far_side(winch)}_support",
        cases,
        MARGIN * winch.frame.support.half_width,
        ("frame.support", "frame.support.notch", "frame.bearing_seat", "frame.bearing_seat.notch"),
        "The rope lies at the nearer flange, and the drum's bearing presses on half of its seat. A fairlead "
        "or a level wind bears on its front; without one the rope goes all round. The gearbox's screws bring "
        "their torque.",
        "An end of the foot that lifts hangs on its bolt, and the other stands on its sole. The sole round "
        "each bolt takes shear and prying.",
        "The screws' threads are left out: their own checks rate them. So is the stiffness of all that is "
        "screwed to it.",
        left_out=left_out,
        cyclic=False,
    )


def adapter(subject: Subject, end: MotorEnd) -> Study:
    mount, bell = end.mount, subject.inputs("motor.bell")
    overhang, base, screws = end.motor.frame.body_length / 2, mount.base, mount.motor_screws
    weight, depth = 1000 * bell["moment"] / (mount.motor_face + overhang), mount.flange_thickness
    holes = _screw_holes(screws, mount.motor_face - depth, mount.motor_face)
    # Two screws cannot hold a moment about the line through both: the flange's face does.
    face = Patch(((0, 0, mount.motor_face),), (0, math.inf), (-0.01, 0.01), "ends")
    loads = (
        Load(holes, (0, -weight, 0), (0, 0, 1000 * bell["torque"])),
        Load(face, moment=(weight * (overhang + depth / 2), 0, 0)),
    )
    thread = base.screw.thread
    heads = Patch(
        tuple((x, y, base.screw.grip) for x, y in base.points),
        (0, thread.across_flats / 2),
        (-0.01, 0.01),
        "ends",
    )
    return subject.study(
        "motor_adapter",
        (
            Case(
                "Peak torque, and the motor's weight under shock", loads, (Hold("screws", heads, EVERY_WAY),)
            ),
        ),
        MARGIN * mount.outer / 2,
        ("motor.bell",),
        "The motor's screws bring its torque and its weight. It hangs on the heads of its own screws alone: "
        "the backing of the plate under its foot is left out, and so is the stress at the heads' seats.",
        left_out=(replace(heads, radii=(0, 0.7 * thread.across_flats), span=(-thread.size / 4, 0.01)),),
    )
