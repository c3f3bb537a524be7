"""A kit's hand crank with its ratchet, or its stepper motor's mount."""

import math
from dataclasses import replace

from winchcad.catalog.maker import NEMA_17
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.drive.record import Crank, Post, Ratchet, StepperDrive
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, ROD, Flats
from winchcad.elements.kit.hardware.sizing import hub_on, least_pin, screw_through, screw_within

HANDLE_LENGTH, RATCHET_WIDTH = 24, 6  # generic
_RATCHET_TIP, _RATCHET_ROOT = 30, 0.8  # its diameter, and the root's share of that; generic
_LONGEST_CRANK = 80  # generic
_MOTOR_PLATE = 4  # leaves the usual M3×8 screws a thread of 4 mm


def _post(length: float, process: Process) -> Post:
    """For something that long to turn on."""
    diameter, free = least_pin(process), round(length + 2 * process.end_float, 6)
    screw = screw_within(free + process.wall, 3, process)
    collar = round_up(diameter + 2 * (process.gap + process.wall) + process.allowance)
    return Post(screw=screw, diameter=diameter, collar_diameter=collar, length=free)


def ratchet_for(sense: int, seat: float, process: Process) -> Ratchet:
    """The pawl's insert lies outside a bearing's `seat` of that diameter."""
    post, tip = _post(RATCHET_WIDTH, process), _RATCHET_TIP
    beside_wheel = tip + post.collar_diameter
    outside_seat = (seat + post.screw.hole_diameter + 3 * process.wall) / math.sqrt(2)
    root, offset = _RATCHET_ROOT * tip, round_up(max(beside_wheel, outside_seat) / 2, 0.5)
    return Ratchet(
        tip_diameter=tip, root_diameter=root, width=RATCHET_WIDTH, sense=sense, post=post, pivot_offset=offset
    )


def crank_for(shaft: Flats, boss: float, reach: float, ratchet: Ratchet | None, process: Process) -> Crank:
    """`reach` is how far from the axis its handle may come."""
    post = _post(HANDLE_LENGTH, process)
    handle = post.collar_diameter + 2
    hub = hub_on(shaft, process, ratchet.tip_diameter + 1 if ratchet else boss + 2)
    radius = round(max(min(reach - handle / 2, _LONGEST_CRANK), hub.diameter / 2 + handle))
    return Crank(
        hub=hub, boss_diameter=boss, radius=radius, handle_diameter=handle, post=post, ratchet=ratchet
    )


def stepper_for(shaft: Flats, boss: float, nose: float, stand_off: float, process: Process) -> StepperDrive:
    """The pillars stand `stand_off` behind the boss, outside a `nose` of that diameter."""
    hub = hub_on(shaft, process, boss + 2)
    # The two shafts' ends are 1 mm apart.
    face = BOSS + HUB_LENGTH + 1 + NEMA_17.shaft_length
    screw = screw_through(stand_off + face, 4, process)
    pillar = round_up(screw.thread.socket_head + 2 * process.wall)
    circle = round_up(max(NEMA_17.side + screw.thread.socket_head + 2, max(nose, hub.diameter) + pillar + 2))
    # The pillars grow to suit a stock screw, and the motor's shaft stays in its half of the coupling.
    spare = max(screw.engagement - screw.insert.length - 1, 0)
    return StepperDrive(
        motor=NEMA_17,
        hub=hub,
        motor_hub=hub_on(ROD, process, hub.diameter),
        boss_diameter=boss,
        base=-stand_off,
        plate_thickness=_MOTOR_PLATE,
        face=face + spare,
        pillar_diameter=pillar,
        screw=replace(screw, grip=screw.grip + spare),
        screw_circle=circle,
    )
