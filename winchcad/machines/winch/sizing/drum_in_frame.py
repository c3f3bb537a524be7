"""The part of a winch that is the same whatever drives it: the drum, its supports and the rope's guide."""

import math
from dataclasses import replace
from functools import cache, partial

from winchcad.core.check import Remedy
from winchcad.core.loads import Load
from winchcad.elements.drum.record import Drum
from winchcad.elements.drum.sizing.barrel import hub_material
from winchcad.elements.drum.sizing.journals import Brief, RopeLoads
from winchcad.elements.drum.sizing.search import size_drum
from winchcad.elements.fairlead.sizing import fairlead_kind, size_fairlead
from winchcad.elements.frame.record import EDGE_THREAD, Frame
from winchcad.elements.frame.sizing.supports import PATTERN, FrameBrief, size_frame
from winchcad.elements.level_wind.sizing.loads import Service
from winchcad.elements.level_wind.sizing.mounting import size_level_wind
from winchcad.elements.level_wind.sizing.traverse import size_traverse
from winchcad.elements.records import BoltCircle, ShaftBearings, SplineJoint
from winchcad.machines.winch.record import Winch
from winchcad.machines.winch.sizing.job import Job

_SIDE_PULL = 0.1  # behind a fairlead, the rope slides along the drum beyond this share of its pull; generic
_TRAVERSE_PASSES = 3
_THICKER, _THICKEST = 1.2, 0.6  # a weak support grows by so much, up to this share of its half-width; generic


def drum_for(
    job: Job,
    output: Load,
    socket: SplineJoint,
    drive_face: float,
    shaft: ShaftBearings | None,
    thickness: float,
) -> tuple[Drum, RopeLoads]:
    """`shaft` holds the bearings of one that runs through it. The supports are at least that thick."""
    spec, rules, winding = job.spec, job.rules, job.winding
    side = math.tan(math.radians(rules.fleet_angle)) if fairlead_kind(spec) == "none" else _SIDE_PULL
    rope = RopeLoads(winding.greatest_pull, 1000 * output.peak / winding.radius(1), side)
    brief = Brief(
        table=spec.drum,
        winding=winding,
        rope=rope,
        load=output,
        socket=socket,
        shaft_bearings=shaft,
        plain=job.plain,
        steel=hub_material(spec, winding),
        least_thickness=thickness,
        spacing=PATTERN[0] if job.pattern else 0,
        drive_face=drive_face,
        rules=rules,
    )
    drum = size_drum(brief)
    if fairlead_kind(spec) == "level_wind":
        # The sprocket stands off the flange, and its boss may in turn ask for a thicker one.
        service = Service(winding=winding, peak=rope.peak, drum_speed=output.speed, rules=rules)
        for _ in range(_TRAVERSE_PASSES):
            before = drum
            drum = size_drum(replace(brief, traverse=size_traverse(before, service)), like=before)
            old, new = before.spool, drum.spool
            same_flange = new.face == old.face and new.flange_diameter == old.flange_diameter
            if same_flange and drum.seat == before.seat:
                break
        else:
            drum = size_drum(replace(brief, traverse=size_traverse(drum, service)), like=drum, grows=False)
    return drum, rope


def frame_for(
    job: Job, drum: Drum, rope: RopeLoads, torque: float, circles: tuple[BoltCircle, ...], clear_radius: float
) -> Frame:
    """`circles` are tapped in the supports' outer faces, and what hangs there reaches `clear_radius` down."""
    winding, kind = job.winding, fairlead_kind(job.spec)
    fairlead = None
    if kind not in ("none", "level_wind"):
        span = drum.support_spacing
        fairlead = size_fairlead(kind, winding.rope.diameter, winding.length, span, rope.peak, job.rules)
    level_wind = None
    if drum.traverse:
        service = Service(
            winding=winding, peak=rope.peak, drum_speed=drum.traverse.drum_speed, rules=job.rules
        )
        level_wind = cache(partial(size_level_wind, drum, service))
    brief = FrameBrief(
        drum=drum,
        winding=winding,
        rope=rope,
        torque=torque,
        circles=circles,
        clear_radius=clear_radius,
        fairlead=fairlead,
        level_wind=level_wind,
        rules=job.rules,
    )
    return size_frame(brief, pattern=job.pattern and drum.support_spacing <= PATTERN[0] + 1e-6)


def needed_thickness(winch: Winch) -> float:
    """The supports must hold the threads in their edges and the screws in their faces."""
    frame = winch.frame
    edges = [frame.support.foot_bolt, *([frame.fairlead.screw.thread] if frame.fairlead else [])]
    edges += [frame.level_wind.bracket.screw.thread] if frame.level_wind else []
    depths = (circle.screw.hole_depth + 1 for circle in winch.circles)
    needed = max(EDGE_THREAD * max(edge.size for edge in edges), *depths)
    # Even a plate without pockets may be too weak, and a level wind's brackets are as thick as the supports.
    if Remedy.THICKER_SUPPORTS.is_needed(frame.checks):
        return max(needed, min(_THICKER * frame.support.thickness, _THICKEST * frame.support.half_width))
    return needed
