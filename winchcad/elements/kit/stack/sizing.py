"""What every printed gearbox has: its output's spline, its screws, and its clutch."""

from dataclasses import replace

from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import ROD, Hub, Nose
from winchcad.elements.kit.hardware.sizing import screw_through, screw_within
from winchcad.elements.kit.stack.record import NOTCH_DEPTH, NOTCH_ENGAGEMENT, KitClutch, Stack

ROD_PASSAGE = ROD.diameter + 1
_LOBES, _LOBE_WIDTH, _LOBE_HEIGHT = 6, 0.27, 0.08  # of a spline, the last two over its diameter; generic
_DIAMETER_OVER_SCREW = 30  # of the stack; generic
_NOSE_COVER = 10  # a lone reducer's least thickness, as it may have to take the inserts of a motor's mount


def spline_between(minor: float, major: float) -> Spline:
    return Spline(count=_LOBES, minor=minor, major=major, width=round(_LOBE_WIDTH * minor, 1))


def spline_height(diameter: float, process: Process) -> float:
    return round(max(process.wall, _LOBE_HEIGHT * diameter), 1)


def shell_wall(process: Process) -> float:
    return 2 * process.wall + 1


def around_turning(outside: float, process: Process, *, notched: bool) -> float:
    """The stack's least diameter around a ring that turns, and has that diameter under any notches."""
    return outside + 2 * ((NOTCH_DEPTH if notched else 0) + process.gap + shell_wall(process))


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
    """`socket` is the output's spline and `driven` the input, each with its z.

    `cover` holds the cover's z and least thickness. `inside` is the widest bore of any slice.
    """
    bore, wall = outer - 2 * shell_wall(process), process.wall
    (spline, spline_end), (member, hub_start), (cover_start, least) = socket, driven, cover
    thickness = max(least, _NOSE_COVER) if isinstance(member, Nose) else least
    screw = screw_within(cover_start + thickness, outer / _DIAMETER_OVER_SCREW, process)
    thumb = screw_through(7, 4, process, "knurled")
    seat = round(bore / 2 - process.gap - NOTCH_ENGAGEMENT + thumb.length, 6)
    circle = round_up(max(outer, inside + 2 * wall + screw.thread.clearance))
    ear = round_up(max(screw.thread.socket_head + 2, screw.hole_diameter + 3 * wall))
    return Stack(
        spline=spline,
        spline_end=spline_end,
        outer_diameter=outer,
        shell_bore=bore,
        screw=screw,
        screw_circle=circle,
        ear_width=ear,
        input=member,
        hub_start=hub_start,
        cover_start=cover_start,
        clutch=KitClutch(replace(thumb, grip=0), seat) if clutch else None,
    )


def output_spline(output: Nose, process: Process) -> Spline:
    """A lone reducer's. It stands on the diameter that the bearings slide over."""
    minor = output.bearing.bore
    return spline_between(minor, minor + 2 * spline_height(minor, process))
