"""The band brake's parts, each in the brake's own frame: z runs outwards from the face under its plate."""

import cmath
import math

from winchcad.core.forms import (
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
    rod,
    splined,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.band_brake.record import ANCHOR_ANGLE, ROD_PITCH, STRIP, WRAP, BandBrake
from winchcad.elements.bought import hexagon
from winchcad.elements.drive_end.record import DriveEnd, MotorEnd
from winchcad.elements.drive_end.shapes import plate_section
from winchcad.elements.records import END_FLOAT


def _beside(brake: BandBrake, angle: float, half: float, along: tuple[float, float]) -> Polygon:
    """A rectangle on the tangent at that angle."""
    offsets = (-half, along[0]), (half, along[0]), (half, along[1]), (-half, along[1])
    corners = (brake.mirrored(complex(brake.line_radius + x, y) * cmath.rect(1, angle)) for x, y in offsets)
    return Polygon(tuple((corner.real, corner.imag) for corner in corners))


def rod_direction(brake: BandBrake) -> float:
    return cmath.phase(brake.on_free_end(1) - brake.on_free_end(0))


def _along_rod(brake: BandBrake, form: Form) -> Form:
    start = brake.on_free_end(0)
    return Placed(form, start.real, start.imag, brake.middle, math.pi / 2, rod_direction(brake))


def plate(end: DriveEnd, brake: BandBrake) -> Shape:
    """With the anchor pin and the spring's post welded on."""
    bell, anchor = end.mount.bore if isinstance(end, MotorEnd) else 0, brake.anchor
    outline = _beside(
        brake, ANCHOR_ANGLE + WRAP, brake.post_width / 2, (brake.post_start, brake.spring_start)
    )
    root = brake.plate_thickness - 1  # pin and post reach into the plate
    stock: list[Form] = [
        plate_section(brake.plate_thickness, end.base.flange_diameter, end.opening - 6, end.opening, bell),
        Extruded(outline, root, brake.middle + brake.post_width / 2),
        rod(brake.pin_diameter, root, brake.band_start + brake.width + 1, anchor.real, anchor.imag),
    ]
    if end.base.flange_diameter < brake.body_diameter:
        # Without a bell to carry, it reaches only as far as the pin and the post.
        foot = brake.on_free_end((brake.post_start + brake.spring_start) / 2)
        feet = (
            Circle(brake.pin_diameter + 10, anchor.real, anchor.imag),
            Circle(1.3 * brake.post_width, foot.real, foot.imag),
        )
        hull = Hull((Circle(end.base.flange_diameter + 2), *feet))
        stock.append(Extruded(hull, 0, brake.plate_thickness, (Circle(end.opening - 6),)))
    holes = at_each(rod(end.base.screw.through_diameter, -1, brake.plate_thickness + 1), end.base.points)
    passage = _along_rod(brake, rod(brake.rod_diameter + 1, brake.post_start - 1, brake.spring_start + 1))
    return Machined(tuple(stock), (passage, *holes))


def sleeve(end: DriveEnd, brake: BandBrake) -> Shape:
    wheel, start, finish = brake.freewheel, brake.spline_start + END_FLOAT, brake.hub_end - END_FLOAT
    body = stepped(
        start, (wheel.bore + 0.25 * (wheel.outer - wheel.bore), brake.freewheel_start), (wheel.bore, finish)
    )
    return machined(body, Extruded(splined(end.shaft.joint.spline), start - 1, finish + 1))


def drum(brake: BandBrake) -> Shape:
    """A rim, a web and a boss, in which the freewheel lies between a shoulder and a ring."""
    wheel, ring, groove = brake.freewheel, brake.ring, brake.hub_end - END_FLOAT
    face, lip, inside = brake.drum_diameter / 2, brake.lip_radius, brake.drum_diameter / 2 - brake.wall
    low, high = brake.band_start - END_FLOAT, brake.band_start + brake.width + END_FLOAT
    web = max(2, 0.015 * brake.drum_diameter)
    first, last = brake.freewheel_start - 2, groove + ring.groove_width + ring.edge + 1
    bore = steps(
        first,
        (wheel.outer - 0.25 * (wheel.outer - wheel.bore), brake.freewheel_start),
        (wheel.outer, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (wheel.outer, last),
    )
    section = (
        *bore,
        (brake.boss_diameter / 2, last),
        (brake.boss_diameter / 2, brake.middle + web),
        (inside, brake.middle + web),
        (inside, brake.drum_end),
        (lip, brake.drum_end),
        (lip, high),
        (face, high),
        (face, low),
        (lip, low),
        (lip, brake.start),
        (inside, brake.start),
        (inside, brake.middle - web),
        (brake.boss_diameter / 2, brake.middle - web),
        (brake.boss_diameter / 2, first),
    )
    return machined(Revolved(section))


def band(brake: BandBrake) -> Shape:
    """Drawn with its lining, as it lies on the drum."""
    z = brake.band_start, brake.band_start + brake.width
    outer, anchor = brake.drum_diameter / 2 + brake.band_thickness, brake.anchor
    angles = ANCHOR_ANGLE, math.pi / 2, ANCHOR_ANGLE + WRAP
    corners = 0, *(cmath.rect(3 * outer, angle) for angle in angles)
    gap = Extruded(Polygon(tuple((corner.real, corner.imag) for corner in corners)), z[0] - 1, z[1] + 1)
    # A hair thinner than the strip, whose outside they would otherwise only touch.
    half = STRIP * brake.band_thickness / 2 - 0.05
    bar = brake.rod_start, brake.rod_start + brake.rod_diameter + 2
    outlines = (
        _beside(brake, ANCHOR_ANGLE, half, (-brake.tail_length, 0.5)),
        _beside(brake, ANCHOR_ANGLE + WRAP, half, (-0.5, bar[0] + 1)),
        _beside(brake, ANCHOR_ANGLE + WRAP, brake.rod_diameter / 2 + 1, bar),
        Circle(brake.eye_diameter, anchor.real, anchor.imag),
    )
    pull = stepped(
        bar[1] - 1, (brake.rod_diameter, brake.nut_start - 2), (brake.rod_diameter - ROD_PITCH, brake.rod_end)
    )
    return Machined(
        (
            machined(tube(2 * outer, brake.drum_diameter, *z), gap),
            *(Extruded(outline, *z) for outline in outlines),
            _along_rod(brake, pull),
        ),
        (rod(brake.pin_diameter + 0.2, z[0] - 1, z[1] + 1, anchor.real, anchor.imag),),
    )


def adjusting_nut(brake: BandBrake) -> Shape:
    thread = Circle(brake.rod_diameter - ROD_PITCH)
    return machined(Extruded(hexagon(brake.post_width - 3), 0, brake.rod_diameter + 1, (thread,)))
