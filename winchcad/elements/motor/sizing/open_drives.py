"""A propeller shaft and a hand on a crank, each as a range of motors that could stand in for it."""

import math
from dataclasses import replace
from functools import partial

from winchcad.catalog.motors import Frame, Motor
from winchcad.spec import models

PEAK_OVER_RATED = 3  # what an engine or a whole body can add; generic
HAND_SPEEDS = (30, 60)  # rpm; generic
EASY_PACE = 40  # rpm; generic
HANDLE_FORCE = 160  # N; generic
SHORTEST_CRANK, LONGEST_CRANK = 120, 400  # generic
_OVERSPEED = 1.5  # the most that a propeller shaft turns at, over its speed under load; generic
_POWER_TAKE_OFF = 540  # rpm, the usual speed
_COMFORT = 7  # mm of crank for each rpm, at which neither the reach nor the pace is awkward; generic
_NO_FRAME = Frame(
    shaft=0, shaft_length=0, body=0, body_length=0, spigot=0, spigot_height=0, bolt_circle=0, bolt=0
)
_stand_in = partial(Motor, mass=1, frame=_NO_FRAME)


def handle_force(drive: models.Drive) -> float:
    return drive.handle_force or HANDLE_FORCE


def strongest_hand(drive: models.Drive) -> float:
    """N. A low handle force is a wish for comfort, and makes nobody weaker."""
    return PEAK_OVER_RATED * max(handle_force(drive), HANDLE_FORCE)


def _cranks(drive: models.Drive) -> list[Motor]:
    """The least powerful first. One whose reach or pace is awkward counts as more powerful than it is."""
    lengths = [drive.crank_length] if drive.crank_length else range(SHORTEST_CRANK, LONGEST_CRANK + 1, 10)
    ways = [(length, speed) for length in lengths for speed in range(HAND_SPEEDS[0], HAND_SPEEDS[1] + 1, 5)]
    ways.sort(key=lambda way: way[0] * way[1] * (1 + 0.5 * abs(math.log(way[0] / (_COMFORT * way[1])))))
    force, most = handle_force(drive) / 1000, strongest_hand(drive) / 1000
    hand = partial(_stand_in, family="hand", idle_speed=2 * HAND_SPEEDS[1], generic=True)
    return [
        hand(
            name=f"hand crank {arm:g} mm",
            torque=force * arm,
            speed=speed,
            peak_torque=most * arm,
            crank_length=arm,
        )
        for arm, speed in ways
    ]


def _shafts(drive: models.Drive) -> list[Motor]:
    """The usual speed first. Its torque is whatever the duty needs, up to a stated peak."""
    steps = sorted(range(-50, 18), key=abs)
    speeds = [drive.speed] if drive.speed else [_POWER_TAKE_OFF * 1.1**step for step in steps]
    peak = drive.peak_torque or math.inf
    shaft = partial(_stand_in, name="propeller shaft", family="shaft", generic=not drive.peak_torque)
    return [
        shaft(torque=peak, speed=speed, peak_torque=peak, idle_speed=_OVERSPEED * speed) for speed in speeds
    ]


def candidates(drive: models.Drive) -> list[Motor]:
    return _cranks(drive) if drive.type == "hand" else _shafts(drive)


def as_used(drive: models.Drive, motor: Motor, torque: float, speed: float) -> Motor:
    """For the torque and the speed that the duty asks of it."""
    if motor.family == "hand":
        return replace(motor, speed=min(max(speed, HAND_SPEEDS[0]), HAND_SPEEDS[1]))
    speed = drive.speed or speed
    return replace(
        motor,
        torque=min(torque, motor.torque),
        speed=speed,
        idle_speed=_OVERSPEED * speed,
        peak_torque=drive.peak_torque or PEAK_OVER_RATED * torque,
    )
