"""Fairleads. z runs from the mounting face along the rope, x along the drum, and y is up."""

import math
from dataclasses import dataclass

from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.TopoDS import TopoDS_Shape

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import RetainingRing
from winchcad.core.forms import (
    Blanked,
    Circle,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Polygon,
    Revolved,
    at_each,
    machined,
    rectangle,
    rod,
    slot,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.registry import builder, solid
from winchcad.elements.frame.record import Hawse, RollerFrame
from winchcad.elements.records import END_FLOAT


@dataclass(frozen=True, kw_only=True)
class Flared(Blanked):
    """A plate whose slot is rounded on both faces. The blends are plain cylinders and tori."""

    opening: float
    slot_height: float
    thickness: float


@builder
def flared_solid(plate: Flared) -> TopoDS_Shape:
    body = topology.copied(solid(plate.blank))
    fillet = BRepFilletAPI_MakeFillet(body)
    for edge in topology.edges(body):
        curve = BRepAdaptor_Curve(edge)
        middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2)
        if abs(middle.X()) < plate.opening / 2 + 0.01 and abs(middle.Y()) < plate.slot_height / 2 + 0.01:
            for level, share in ((plate.thickness, 0.72), (0, 0.24)):
                if abs(middle.Z() - level) < 1e-6:
                    fillet.Add(share * plate.thickness, edge)
    return fillet.Shape()


def screw_points(spacing: float) -> tuple[tuple[float, float], ...]:
    return (-spacing / 2, 0), (spacing / 2, 0)


def hawse(item: Hawse) -> Shape:
    screw, points = item.screw, screw_points(item.bolt_spacing)
    # Round about the slot's ends, so that the bars keep their depth, and tapering from there to the screws.
    mouths = (Circle(item.height, side * (item.opening - item.slot_height) / 2) for side in (-1, 1))
    outline = Hull((*mouths, *(Circle(2 * screw.thread.socket_head, x) for x, _ in points)))
    hole = stepped(-1, (screw.thread.clearance, screw.grip), (screw.seat_diameter + 1, item.thickness + 1))
    plate = Extruded(outline, 0, item.thickness, (slot(item.opening, item.slot_height),))
    return Flared(
        blank=machined(plate, *at_each(hole, points)),
        opening=item.opening,
        slot_height=item.slot_height,
        thickness=item.thickness,
    )


def roller_offsets(item: RollerFrame) -> tuple[float, float]:
    """y of the upper level roller, and x of the upright one at +x."""
    return (item.slot_height + item.roller_diameter) / 2, (item.opening + item.roller_diameter) / 2


def roller_frame(item: RollerFrame) -> Shape:
    """Top and bottom are cut back between the upright rollers, so that the rope can rise and fall."""
    inner, wall, top = item.inner_width / 2, item.wall, item.height / 2
    level, upright = roller_offsets(item)
    depth, ear = item.upright_depth + item.roller_diameter / 2, item.screw.grip
    reach = item.bolt_spacing / 2 + item.screw.thread.tool_radius
    inside = rectangle(-inner, inner, wall - top, top - wall)
    box = Extruded(rectangle(-inner - wall, inner + wall, -top, top), 0, depth, (inside,))
    ears = []
    for side in (-1, 1):
        root, corner, tip = side * (inner + wall / 2), side * (inner + wall), side * reach
        taper = (corner, -top), (tip, -top / 2, 4), (tip, top / 2, 4), (corner, top)
        ears.append(Extruded(Polygon(((root, -top), *taper, (root, top))), 0, ear))
    back, flank = item.level_depth + 0.2 * item.roller_diameter, item.opening / 2
    # The notch is drawn with its x along −z, which a quarter turn about y and one about z then put right.
    notch = Polygon(
        ((-depth - 1, -flank), (-back, -0.7 * flank, 8), (-back, 0.7 * flank, 8), (-depth - 1, flank))
    )
    lying = rod(item.axle_diameter, -inner - wall - 0.5, inner + wall + 0.5)
    standing = rod(item.axle_diameter, -top - 1, top + 1)
    hole, quarter = item.screw.thread.clearance, math.pi / 2
    cuts: tuple[Form, ...] = (
        Placed(Extruded(notch, -top - 1, top + 1), tilt=quarter, spin=quarter),
        *(Placed(lying, 0, side * level, item.level_depth, quarter) for side in (-1, 1)),
        *(Placed(standing, side * upright, 0, item.upright_depth, quarter, quarter) for side in (-1, 1)),
        *(rod(hole, -1, ear + 1, x) for x, _ in screw_points(item.bolt_spacing)),
    )
    return Machined((box, *ears), cuts)


def roller_half_length(bushing: Bushing, between: float) -> float:
    return between / 2 - bushing.flange_thickness - END_FLOAT


def roller(diameter: float, bushing: Bushing, between: float, chamfer: float) -> Shape:
    """A tube, centred on z = 0, for walls that are `between` apart."""
    half = roller_half_length(bushing, between)
    return machined(tube(diameter, bushing.outer, -half, half, chamfer))


def axle(ring: RetainingRing, grip: float) -> Shape:
    """A roller's axle, centred on z = 0, with a groove for that ring `grip` from its middle at each end."""
    size, groove = ring.size, grip + ring.groove_width
    end = groove + ring.land
    side = steps(
        -end,
        (size, -groove),
        (ring.groove_diameter, -grip),
        (size, grip),
        (ring.groove_diameter, groove),
        (size, end),
    )
    chamfered = (size / 2, -end, -0.5), *side[1:-1], (size / 2, end, -0.5)
    return machined(Revolved(((0, -end), *chamfered, (0, end))))
