"""A worm in one piece with its shaft, and the throated wheel that its hob cuts."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from OCP.Geom import (
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Surface,
)
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Shape

from winchcad.core.curves.involute import Array
from winchcad.core.curves.nets import fitting
from winchcad.core.forms import Blanked
from winchcad.core.numerals import number
from winchcad.core.solids.registry import builder, solid
from winchcad.core.solids.skins import Skin, spline_curve, spline_surface, straight
from winchcad.core.tooth_tables import (
    Frame,
    Row,
    ToothTable,
    allowance,
    finish_rows,
    in_degrees,
    millimetres,
    tooth_table,
)
from winchcad.errors import WinchcadError
from winchcad.formulas import gear_measurement as measurement
from winchcad.formulas import tooth_finish
from winchcad.reducers.worm.profile.facets import Facet, facets
from winchcad.reducers.worm.profile.flanks import rim_patches
from winchcad.reducers.worm.profile.pair import RUN_OUT, WormPair, WormThread

# One polynomial of this degree follows half a turn of a helix or spiral within this share of its diameter.
_DEGREE, _SPIRAL_ERROR = 9, 4e-7
_SHARES = np.linspace(0, 1, 33)

Spot = tuple[float, float, float]  # angle, z, radius
Chart = Callable[[float, float], tuple[float, float]]  # from angle and z to a surface's own parameters
_WIRE = 1.7  # a measuring wire's diameter, in modules; generic


def _lengths(*values: float) -> str:
    return ", ".join(map(millimetres, values))


def _thread_rows(thread: WormThread) -> tuple[Row, ...]:
    return (
        ("Form", "ZA: straight in axial section, 20°"),
        ("Axial module m", millimetres(thread.module)),
        ("Starts, hand", f"{thread.starts}, {thread.hand_name}"),
        ("Diameter factor q", millimetres(thread.diameter_factor)),
        ("Lead, lead angle", f"{millimetres(thread.lead)}, {in_degrees(thread.lead_angle)}"),
    )


@dataclass(frozen=True)
class Threaded(Blanked):
    """A shaft whose cylinder of the thread's root diameter, `length` long about z = 0, gets that thread."""

    effort = 3
    own_section = "Section through the worm"

    thread: WormThread
    length: float

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        thread = self.thread
        width, wire = thread.width_at(thread.diameter), round(_WIRE * thread.module, 1)
        size = measurement.over_wires(thread.diameter, math.pi * thread.module - width, thread.lead, wire)
        yield tooth_table(
            "Worm",
            *_thread_rows(thread),
            ("Reference diameter", millimetres(thread.diameter)),
            ("Tip, root diameter", _lengths(thread.tip_diameter, thread.root_diameter)),
            ("Length, run-out at each end", _lengths(self.length, RUN_OUT * thread.module)),
            ("Axial thickness", millimetres(width)),
            (f"Over three wires Ø{number(wire)}", f"{size:.3f} 0/−{number(3 * allowance(thread.module))} *"),
            *finish_rows(tooth_finish.WORM, thread.module),
        )


@dataclass(frozen=True)
class Hobbed(Blanked):
    """A disc whose cylinder of the `seat` diameter, as wide as the face about z = 0, gets the teeth."""

    effort = 3

    pair: WormPair

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        pair = self.pair
        yield tooth_table(
            "Worm wheel",
            ("Teeth z", str(pair.teeth)),
            ("Profile shift x", number(pair.shift, 4)),
            ("Reference diameter", millimetres(pair.diameter)),
            ("Throat, root diameter", _lengths(pair.throat_diameter, pair.root_diameter)),
            ("Outside diameter, face", _lengths(pair.outside_diameter, pair.face_width)),
            ("Centre distance", millimetres(pair.centre_distance)),
            ("Thinned for backlash by", f"{millimetres(pair.backlash)}; check it in mesh with the worm"),
            *finish_rows(tooth_finish.WORM_WHEEL, pair.worm.module),
        )
        yield tooth_table("Its worm and hob", *_thread_rows(pair.worm))


def _spiral(start: Spot, end: Spot) -> Array:
    """The poles of the curve along which angle, z and radius all change evenly."""
    angle, z, radius = (first + (last - first) * _SHARES for first, last in zip(start, end, strict=True))
    points = np.array([radius * np.cos(angle), radius * np.sin(angle), z]).T
    return fitting(len(_SHARES), _DEGREE, _DEGREE + 1)[0] @ points


def _curve(start: Spot, end: Spot) -> tuple[Geom_Curve, float, float]:
    """With its range. The start has the smaller angle."""
    if abs(end[0] - start[0]) < 1e-9:
        first, last = (gp_Pnt(r * math.cos(angle), r * math.sin(angle), z) for angle, z, r in (start, end))
        return Geom_Line(first, gp_Dir(last.XYZ() - first.XYZ())), 0, first.Distance(last)
    if abs(end[1] - start[1]) + abs(end[2] - start[2]) < 1e-9:
        axes = gp_Ax2(gp_Pnt(0, 0, start[1]), gp.DZ_s(), gp_Dir(math.cos(start[0]), math.sin(start[0]), 0))
        return Geom_Circle(axes, start[2]), 0, end[0] - start[0]
    return spline_curve(_spiral(start, end), _DEGREE), 0, 1


def _surface(facet: Facet, thread: WormThread) -> tuple[Geom_Surface, Chart]:
    level, per_radian, per_length = facet.radius
    first, last = (extreme(angle for angle, _ in facet.corners) for extreme in (min, max))
    if per_radian:
        low, high = (thread.root_diameter / 2, thread.tip_diameter / 2)[:: 1 if per_length > 0 else -1]
        rails = [
            _spiral(*((angle, (r - level - per_radian * angle) / per_length, r) for angle in (first, last)))
            for r in (low, high)
        ]
        return spline_surface(np.stack(rails, axis=1), (_DEGREE, 1)), lambda angle, z: (
            (angle - first) / (last - first),
            (facet.radius.at(angle, z) - low) / (high - low),
        )
    # The seam lies opposite the face, so that no reader has to split it.
    seam = (first + last) / 2 - math.pi
    towards = gp_Dir(math.cos(seam), math.sin(seam), 0)
    if not per_length:
        cylinder = Geom_CylindricalSurface(gp_Ax3(gp.Origin_s(), gp.DZ_s(), towards), level)
        return cylinder, lambda angle, z: (angle - seam, z)
    # STEP knows only cones that widen along their axis.
    side, foot = math.copysign(1, per_length), (thread.root_diameter / 2 - level) / per_length
    axes = gp_Ax3(gp_Pnt(0, 0, foot), gp_Dir(0, 0, side), towards)
    return Geom_ConicalSurface(axes, math.atan(abs(per_length)), thread.root_diameter / 2), lambda angle, z: (
        side * (angle - seam) % math.tau,
        side * (z - foot) * math.hypot(1, per_length),
    )


def _name(spot: Spot) -> Hashable:
    """The same from every face. The offset keeps round figures away from the rounding's own steps."""
    angle, z, _ = spot
    return tuple(round(1e6 * value + 1 / math.pi) for value in (math.cos(angle), math.sin(angle), z))


@builder
def threaded_solid(worm: Threaded) -> TopoDS_Shape:
    thread = worm.thread
    if fault := thread.fault():
        raise WinchcadError(fault)
    if worm.length < (2 * RUN_OUT + 1) * thread.module:
        raise WinchcadError("its thread is too short for its two run-outs.")
    skin = Skin(_SPIRAL_ERROR * thread.tip_diameter)
    for facet in facets(thread, worm.length):
        surface, chart = _surface(facet, thread)
        spots = [(angle, z, facet.radius.at(angle, z)) for angle, z in facet.corners]
        sides = []
        for ends in pairwise([*spots, spots[0]]):
            # Both of an edge's faces must take it in the same direction.
            start, end = sorted(ends, key=lambda spot: spot[abs(ends[0][0] - ends[1][0]) < 1e-9])
            if not skin.has_edge(_name(start), _name(end)):
                skin.add_edge(_name(start), _name(end), *_curve(start, end))
            path = straight(chart(*start[:2]), chart(*end[:2]), *skin.span(_name(start), _name(end)))
            sides.append((_name(ends[0]), _name(ends[1]), path))
        skin.add_face(surface, sides)
    return skin.on(solid(worm.blank), thread.root_diameter, worm.length)


@builder
def hobbed_solid(wheel: Hobbed) -> TopoDS_Shape:
    pair = wheel.pair
    if fault := pair.fault():
        raise WinchcadError(fault)
    strips = [[spline_surface(patch.poles, patch.degrees) for patch in strip] for strip in rim_patches(pair)]
    around = pair.teeth * len(strips[0])
    bottom, top = (straight((0, v), (1, v)) for v in (0, 1))
    left, right = (straight((u, 0), (u, 1)) for u in (0, 1))
    skin = Skin(1e-7)
    for column in range(around):
        tooth, kind = divmod(column, len(strips[0]))
        for row, strip in enumerate(strips):
            surface = strip[kind].Rotated(gp.OZ_s(), math.tau * tooth / pair.teeth)
            following = (column + 1) % around
            corners = (column, row), (following, row), (following, row + 1), (column, row + 1)
            for start, end, curve, parameter in (
                (0, 1, surface.VIso, 0),
                (1, 2, surface.UIso, 1),
                (3, 2, surface.VIso, 1),
                (0, 3, surface.UIso, 0),
            ):
                if not skin.has_edge(corners[start], corners[end]):
                    skin.add_edge(corners[start], corners[end], curve(parameter))
            paths = bottom, right, top, left
            skin.add_face(surface, list(zip(corners, [*corners[1:], corners[0]], paths, strict=True)))
    return skin.on(solid(wheel.blank), pair.seat_diameter, pair.face_width)
