"""A kit's supports and fairlead. Their screws go into inserts."""

import math
from dataclasses import replace

from winchcad.catalog.maker import INSERTS
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.fairlead.sizing import SLOT_HEIGHT
from winchcad.elements.frame.record import Fairlead, Hawse, Support
from winchcad.elements.kit.frame.record import KitFairlead, KitRollers, KitSupport
from winchcad.elements.kit.hardware.record import KitScrew
from winchcad.elements.kit.hardware.sizing import insert_for, screw_through, thread_near

_STUB = 16  # length of the screws that a roller turns on
_RIB = 2.5  # walls in a support's rim, in a rib beside its insert, and under a screw's head; generic
_FLATS = 0.866  # a hexagon's size across its flats, over that across its corners
_LARGEST_HOLE = max(hole for hole, _ in INSERTS.values())  # that any insert takes


def printed_fairlead(
    model: Fairlead, cord: float, spacing: float, process: Process, *, exact: bool = False
) -> KitFairlead | None:
    """None if its screws leave no room for an opening. An `exact` opening is not rounded."""
    scale, wall = process.scale, process.wall
    size = thread_near(scale * model.screw.thread.size).size
    slot = round_up(max(scale * model.slot_height, SLOT_HEIGHT * cord))
    fairlead: KitFairlead
    if isinstance(model, Hawse):
        thickness = round_up(max(scale * model.thickness, size + 2 * wall))
        screw = screw_through(thickness - size, size, process)
        fairlead = Hawse(opening=0, slot_height=slot, thickness=thickness, bolt_spacing=spacing, screw=screw)
        room = spacing - fairlead.margin
    else:
        stub = screw_through(_STUB - 4, 3, process)
        thickness = round_up(stub.insert.length)
        roller = round_up(max(scale * model.roller_diameter, 6 + 4 * wall))
        screw = screw_through(round_up(max(scale * model.screw.grip, _RIB * wall)), size, process)
        fairlead = KitRollers(
            opening=0,
            slot_height=slot,
            roller_diameter=roller,
            axle_diameter=stub.hole_diameter,
            retainer_diameter=stub.thread.socket_head,
            wall=thickness,
            bolt_spacing=spacing,
            screw=screw,
            stub=replace(stub, grip=0),
        )
        room = spacing - 2 * (screw.thread.tool_radius + thickness + roller + 1)
    opening = min(room, max(scale * model.opening, slot + 2))
    opening = round(opening, 6) if exact else math.floor(opening)
    return replace(fairlead, opening=opening) if opening >= slot + 2 else None


def plate_thickness(model: Support, least: float, process: Process, *, exact: bool = False) -> float:
    """A level hole's pointed roof must stay inside it. An `exact` thickness is not rounded."""
    roofed = math.sqrt(2) * _LARGEST_HOLE + 1.5 * process.wall
    thickness = max(process.scale * model.thickness, least, roofed)
    return round(thickness, 6) if exact else round_up(thickness)


def printed_support(
    model: Support,
    bore: float,
    thickness: float,
    process: Process,
    *,
    clear: float = 0,
    solid: float = 0,
    ties: float = 0,
    depth: float = 0,
    front: KitScrew | None = None,
    exact: bool = False,
) -> KitSupport:
    """The edges keep `clear` of the axis, and the holes in them keep outside a square of half-side `solid`.

    The tie bars stay outside a radius of `ties`, and the foot at least `depth` under the axis. If it is
    `exact`, the height of the axis and the foot's spacing are at the scale wherever there is room.
    """
    scale, wall = process.scale, process.wall
    foot = insert_for(thread_near(scale * model.foot_bolt.size), process)
    tie = screw_through(thickness, scale * model.tie_screw.thread.size, process)
    hub, solid = round_up(bore + 4 * wall), max(solid, bore / 2) + wall
    foot_depth, front_depth = foot.length + 3, front.hole_depth if front else 0
    # A hexagon that lies on a flat, with the roof of its insert's hole inside it.
    least_flats = math.sqrt(2) * (tie.hole_diameter + process.allowance) + 2 * wall
    bar = round_up(max(scale * model.tie_diameter, least_flats / _FLATS))
    tie_radius = round_up(max(scale * model.tie_radius, ties + bar / 2, hub / 2 + bar))
    # A fairlead needs a flat front, up to the tie bar's boss.
    flat = tie_radius / math.sqrt(2) + bar / 2 + 3.1 if front else 0
    half_width = round_up(max(scale * model.half_width, clear, solid + front_depth, hub / 2 + 4, flat))
    inset = front_depth + foot.hole_diameter / 2 + 2 * wall
    height = max(scale * model.centre_height, clear, solid + foot_depth, depth)
    spacing: float = min(round(scale * model.foot_spacing), math.floor(2 * (half_width - inset)))
    if exact:
        spacing = process.scaled(model.foot_spacing)
        half_width = max(half_width, round_up(spacing / 2 + inset))
    plate = Support(
        centre_height=round(height, 6) if exact else round_up(height),
        half_width=half_width,
        thickness=thickness,
        hub_diameter=hub,
        web_thickness=round_up(max(scale * model.web_thickness, 2 * wall), process.layer),
        rim_width=round_up(max(scale * model.rim_width, _RIB * wall)),
        rib_width=round_up(max(scale * model.rib_width, _LARGEST_HOLE + _RIB * wall)),
        foot_bolt=foot.thread,
        foot_spacing=max(spacing, 2 * foot.hole_diameter),
        foot_depth=foot_depth,
        tie_radius=tie_radius,
        tie_diameter=bar,
        tie_screw=tie,
        foot_hole=foot.hole_diameter,
    )
    return KitSupport(plate, foot, bore)
