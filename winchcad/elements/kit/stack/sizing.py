"""What every printed gearbox has: its output's spline, its screws, and its clutch."""

from dataclasses import replace

from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import ROD, Hub, Nose
from winchcad.elements.kit.hardware.sizing import screw_through, screw_within
from winchcad.elements.kit.stack.record import NOTCH_DEPTH, KitClutch, Stack

ROD_PASSAGE = ROD.diameter + 1


def spline_between(minor: float, major: float) -> Spline:
    return Spline(count=6, minor=minor, major=major, width=round(0.27 * minor, 1))


def spline_height(diameter: float, process: Process) -> float:
    return round(max(process.wall, 0.08 * diameter), 1)


def shell_wall(process: Process) -> float:
    return 2 * process.wall + 1


def around_turning(outside: float, process: Process, *, notched: bool) -> float:
    """The stack's least diameter around a ring that turns, and has that diameter under any notches."""
    return outside + 2 * (NOTCH_DEPTH * notched + process.gap + shell_wall(process))


def stack_for(
    socket: tuple[Spline, float],
    driven: tuple[Hub | Nose, float],
    outer: float,
    inside: float,
    cover: tuple[float, float],
    process: Process,
    *,
    clutch: bool,
) -> Stack:
    """`socket` and `driven` each have their z.

    `cover` is its z and least thickness; `inside` is the widest bore.
    """
    bore, wall = outer - 2 * shell_wall(process), process.wall
    # A lone reducer's cover may have to take the inserts of a motor's mount.
    screw = screw_within(cover[0] + max(cover[1], 10 * isinstance(driven[0], Nose)), outer / 30, process)
    thumb = screw_through(7, 4, process, "knurled")
    seat = round(bore / 2 - process.gap - (NOTCH_DEPTH - 0.5) + thumb.length, 6)
    circle = round_up(max(outer, inside + 2 * wall + screw.thread.clearance))
    ear = round_up(max(screw.thread.socket_head + 2, screw.insert.hole + 3 * wall))
    return Stack(
        spline=socket[0],
        spline_end=socket[1],
        outer=outer,
        shell_bore=bore,
        screw=screw,
        screw_circle=circle,
        ear=ear,
        input=driven[0],
        hub_start=driven[1],
        cover_start=cover[0],
        clutch=KitClutch(replace(thumb, grip=0), seat) if clutch else None,
    )


def output_spline(output: Nose, process: Process) -> Spline:
    """A lone reducer's. It stands on the diameter that the bearings slide over."""
    minor = output.bearing.bore
    return spline_between(minor, minor + 2 * spline_height(minor, process))
