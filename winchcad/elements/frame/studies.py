"""The drum's supports and the motor's adapter."""

import math
from dataclasses import replace
from functools import partial

from winchcad.catalog.bearings import Bearing, Bushing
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
    Problem,
    Vector,
)
from winchcad.core.stress.seats import FLATNESS, MARGIN, across, flat, seat
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.frame.record import Frame, Support, SupportLoad
from winchcad.elements.records import BoltCircle

_UP: Vector = (0, 1, 0)
_THREAD = 0.8  # radius round a screw's axis, in its diameters, that its own checks rate
_SUPPORT_NOTES = (
    "The rope lies at the nearer flange, and the drum's bearing presses on half of its seat. A fairlead "
    "or a level wind bears on its front; without one the rope goes all round. The gearbox's screws bring "
    "their torque.",
    "An end of the foot that lifts hangs on its bolt, and the other stands on its sole. The sole round "
    "each bolt takes shear and prying.",
    "The screws' threads are left out: their own checks rate them. So is the stiffness of all that is "
    "screwed to it.",
)
_ADAPTER_NOTES = (
    "The motor's screws bring its torque and its weight. It hangs on the heads of its own screws alone: "
    "the backing of the plate under its foot is left out, and so is the stress at the heads' seats.",
)


def _screw_holes(bolts: BoltCircle, start: float, end: float) -> Patch:
    origins, half = tuple((x, y, (start + end) / 2) for x, y in bolts.points), (end - start) / 2
    return Patch(origins, (0, bolts.screw.thread.size / 2 + 0.6), span=(-half, half), faces="bore")


def _threads(mouths: tuple[Vector, ...], size: float, depth: float, axis: Vector) -> Patch:
    """What is left out round tapped holes."""
    reach = _THREAD * size
    return Patch(mouths, (0, reach), span=(-1, depth + reach), axis=axis)


def _bolts(item: Support, front: int) -> tuple[Vector, ...]:
    """Where the foot's rear bolt and its front bolt enter the sole. `front` is the sign of x there."""
    ahead = front * item.foot_spacing / 2
    return tuple((x, -item.centre_height, item.thickness / 2) for x in (-ahead, ahead))


def _holds(item: Support, front: int, load: SupportLoad, torque: float) -> tuple[Hold, ...]:
    """An end of the foot that lifts hangs on its bolt's thread; one that does not stands on its sole."""
    size, holds = item.foot_bolt.size, list[Hold]()
    couple = load.tipping(item.centre_height, torque) / item.foot_spacing
    ends = ("rear bolt", "heel", couple), ("front bolt", "toe", -couple)
    for bolt, (bolt_name, sole_name, pull) in zip(_bolts(item, front), ends, strict=True):
        sole = flat((bolt,), (0, item.sole_reach), _UP)
        if pull + load.resultant.imag / 2 > 0:
            thread = Patch((bolt,), (0, size / 2), span=(0, item.foot_depth), faces="bore", axis=_UP)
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
    face = flat(((edge, sum(span) / 2, middle),), (0, math.hypot((span[1] - span[0]) / 2, middle)), way)
    return face, _threads(tuple((edge, y, middle) for y in heights), screw.thread.size, screw.hole_depth, way)


def support_problem(frame: Frame, bearing: Bearing | Bushing, gearbox: BoltCircle | None) -> Problem:
    """`gearbox` is the reducer's screws, on the support that has them. The other support is turned round."""
    item = frame.support
    front, torque = (1, frame.torque) if gearbox else (-1, 0)
    left_out, fixed = [_threads(_bolts(item, front), item.foot_bolt.size, item.foot_depth, _UP)], []
    if gearbox:
        holes = _screw_holes(gearbox, item.thickness - gearbox.screw.hole_depth, item.thickness)
        fixed.append(Load(patch=holes, moment=(0, 0, 1000 * torque)))
        left_out.append(replace(holes, radii=(0, _THREAD * gearbox.screw.thread.size), span=ANY))
    if frame.fairlead or frame.level_wind:
        face, threads = _front(frame, front)
        left_out.append(threads)

    bore = partial(seat, bearing.outer, (0, bearing.width))

    def case(load: SupportLoad, way: int) -> Case:
        push, loads = complex(front * load.drum.real, load.drum.imag), list(fixed)
        if push:
            loads.append(Load(patch=bore(push, "bore"), force=across(push)))
        if load.thrust:
            # A flange or a shoulder takes it all round, not on the half that the pull presses on.
            loads.append(Load(patch=bore(0, "bore"), force=(0, 0, way * load.thrust)))
        if load.ahead:
            force = front * load.forward, load.lift, way * load.sideways
            # Only the moment in its plane: both supports together take the others, as forces.
            arm = front * load.ahead - face.centre[0], load.level - face.centre[1]
            moment = arm[1] * force[2], 0, arm[0] * force[1] - arm[1] * force[0]
            loads.append(Load(patch=face, force=force, moment=moment))
        side = {1: ", pushing it outwards", -1: ", pushing it inwards", 0: ""}[way]
        holds = _holds(item, front, load, torque)
        return Case(name=f"Peak pull {load.name}{side}", loads=tuple(loads), holds=holds)

    cases = (
        case(load, way)
        for load in frame.loads
        for way in ((1, -1) if load.thrust or load.sideways else (0,))
        if load.drum or torque
    )
    margin = MARGIN * item.half_width
    return Problem(cases=tuple(cases), margin=margin, left_out=tuple(left_out), cyclic=False)


def support(
    subject: Subject, name: str, frame: Frame, bearing: Bearing | Bushing, gearbox: BoltCircle | None
) -> Study:
    places = "support", "support.notch", "bearing_seat", "bearing_seat.notch"
    return Study(
        part=subject.parts[name],
        problem=support_problem(frame, bearing, gearbox),
        hand=subject.hand(*(f"frame.{place}" for place in places)),
        notes=_SUPPORT_NOTES,
    )


def adapter(subject: Subject, end: MotorEnd) -> Study:
    mount, bell = end.mount, subject.inputs("motor.bell")
    overhang, base, screws = end.motor.frame.body_length / 2, mount.base, mount.motor_screws
    weight, depth = 1000 * bell["moment"] / (mount.motor_face + overhang), mount.flange_thickness
    holes = _screw_holes(screws, mount.motor_face - depth, mount.motor_face)
    # Two screws cannot hold a moment about the line through both: the flange's face does.
    face = flat(((0, 0, mount.motor_face),), (0, math.inf))
    loads = (
        Load(patch=holes, force=(0, -weight, 0), moment=(0, 0, 1000 * bell["torque"])),
        Load(patch=face, moment=(weight * (overhang + depth / 2), 0, 0)),
    )
    thread = base.screw.thread
    heads = flat(tuple((x, y, base.screw.grip) for x, y in base.points), (0, thread.across_flats / 2))
    seats = replace(heads, radii=(0, 0.7 * thread.across_flats), span=(-thread.size / 4, FLATNESS))
    holds = (Hold("screws", heads, EVERY_WAY),)
    case = Case(name="Peak torque, and the motor's weight under shock", loads=loads, holds=holds)
    return Study(
        part=subject.parts["motor_adapter"],
        problem=Problem(cases=(case,), margin=MARGIN * mount.outer_diameter / 2, left_out=(seats,)),
        hand=subject.hand("motor.bell"),
        notes=_ADAPTER_NOTES,
    )
