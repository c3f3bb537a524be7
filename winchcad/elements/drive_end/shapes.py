"""The input shaft's end, a brake's plate, and the shear pin, flange and crank. z runs outwards."""

import math

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Revolved,
    at_each,
    machined,
    radial,
    rod,
    shaft_spline,
    splined,
    stepped,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.drive_end.record import CLIP_DEPTH, Crank, DriveEnd, OpenEnd, PropellerFlange, ShearPin
from winchcad.elements.drum.record import PILOT_DEPTH
from winchcad.elements.records import END_FLOAT

_RUNNING = 0.05  # between a journal and the hub that must turn on it once the pin has gone
COLLAR = 1
_PILOT = 2.5  # length of the pilot on a brake's plate
_SPIGOT = 3  # depth left for the propeller shaft's own


def plate_section(thickness: float, outer: float, bore: float, opening: float, bell: float = 0) -> Revolved:
    """A brake's plate. Its pilot centres it in the face's bore; a step centres a `bell` of that bore."""
    depth = min(PILOT_DEPTH - 0.5, _PILOT)
    step: tuple[Corner, ...] = (
        (bell / 2, thickness),
        (bell / 2, thickness + 2, -0.3),
        (bell / 2 - 1.2, thickness + 2),
        (bell / 2 - 1.2, thickness),
    )
    return Revolved(
        (
            (bore / 2, 0),
            (opening / 2 - 2.5, 0),
            (opening / 2 - 2.5, -depth),
            (opening / 2, -depth, -0.4),
            (opening / 2, 0),
            (outer / 2, 0),
            (outer / 2, thickness),
            *(step if bell else ()),
            (bore / 2, thickness),
        )
    )


def shaft_end(end: DriveEnd, face: float) -> tuple[tuple[Form, ...], tuple[Form, ...]]:
    """Stock and cuts from the spline's shoulder on, for a shaft that leaves a face at that z towards −z."""
    spline = end.shaft.joint.spline
    stock: list[Form] = [Extruded(shaft_spline(spline), face - end.spline_end, face - end.brake.spline_start)]
    rings = [(end.shaft.ring, end.brake.hub_end)]
    if isinstance(end, OpenEnd):
        rings.append((end.ring, end.shaft_end))
    cuts: list[Form] = [
        tube(spline.major + 2, ring.groove_diameter, face - start - ring.groove_width, face - start)
        for ring, start in rings
    ]
    if pin := end.pin:
        # Just under the spline's core, whose face it would otherwise share.
        stock.append(rod(pin.journal_diameter - _RUNNING, face - end.tip, face - end.spline_end))
        cuts.append(
            radial(rod(pin.diameter, -pin.journal_diameter, pin.journal_diameter), 0, face - end.pin_position)
        )
    return tuple(stock), tuple(cuts)


def hub_cuts(end: DriveEnd, outer: float, length: float) -> tuple[Form, ...]:
    """Of the hub that drives the shaft, from z = 0 where it starts."""
    if not (pin := end.pin):
        return (Extruded(splined(end.shaft.joint.spline), -1, length),)
    z, half = end.pin_position - end.hub_start, pin.clip_width / 2 + END_FLOAT
    return (
        rod(pin.journal_diameter, -1, length),
        tube(outer + 1, outer - 2 * CLIP_DEPTH, z - half, z + half),
        radial(rod(pin.diameter, -outer, outer), 0, z),
    )


def shear_pin(pin: ShearPin, hub: float) -> Shape:
    """About its middle. Its corners stay under the clip."""
    half = math.sqrt((hub / 2 - CLIP_DEPTH) ** 2 - pin.diameter**2 / 4) - 0.05
    return machined(tube(pin.diameter, 0, -half, half, 0.1 * pin.diameter))


def pin_clip(pin: ShearPin, hub: float) -> Shape:
    """An open ring of spring steel, about the pin's plane."""
    half = pin.clip_width / 2
    gap = Placed(rod(0.1 * hub, -half - 1, half + 1), y=hub / 2)
    return machined(tube(hub, hub - 2 * CLIP_DEPTH, -half, half), gap)


def flange_face(end: OpenEnd) -> float:
    """That the propeller shaft is bolted to, from where the hub starts."""
    return end.tip + _SPIGOT - end.hub_start


def propeller_flange(end: OpenEnd, flange: PropellerFlange) -> Shape:
    """From z = 0 where its hub starts. The shaft's end and its ring lie in the recess."""
    length, face = end.shaft_end - end.hub_start, flange_face(end)
    back, screws = length - flange.thickness, flange.screws
    rim = flange.spigot_diameter + 2 * flange.thickness
    # A cup, so that the ring of screws is no thicker than the standard's flange.
    neck = face - flange.thickness
    cupped = rim < screws.diameter - 2 * screws.screw.thread.tool_radius and neck > back
    cup = ((max(rim, end.hub_diameter), neck),) if cupped else ()
    return machined(
        stepped(0, (end.hub_diameter, back), *cup, (flange.outer_diameter, face)),
        *hub_cuts(end, end.hub_diameter, length),
        rod(flange.spigot_diameter, length, face + 1),
        *at_each(rod(screws.screw.thread.clearance, back - 1, face + 1), screws.points),
    )


def handle_axle(item: Crank, face: float) -> Form:
    """It stands on the arm's outer face, with a collar under the handle."""
    ring, groove = item.ring, face + COLLAR + item.handle_length + END_FLOAT
    axle = stepped(
        face - 1,
        (item.axle_diameter + 5, face + COLLAR),
        (item.axle_diameter, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (item.axle_diameter, groove + ring.groove_width + ring.land),
    )
    return Placed(axle, y=item.length)


def crank(end: OpenEnd, item: Crank) -> Shape:
    """From z = 0 where its hub starts. At rest it points up."""
    length = end.shaft_end - end.hub_start
    outline = Hull((Circle(max(end.hub_diameter, item.width) + 2), Circle(item.width, 0, item.length)))
    arm = Extruded(outline, length - item.thickness, length)
    stock = (tube(end.hub_diameter, 0, 0, length - 1, 0.5), arm, handle_axle(item, length))
    return Machined(stock, hub_cuts(end, end.hub_diameter, length + 1))


def handle(item: Crank) -> Shape:
    return machined(tube(item.handle_diameter, item.axle_diameter + 0.3, 0, item.handle_length, 2))
