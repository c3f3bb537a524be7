"""The exact faces of a solid: its journals, bores and holes, and its shoulders, chamfers and fillets."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_Torus
from OCP.TopAbs import TopAbs_REVERSED

from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.registry import solid

Vector = NDArray[np.float64]
SAME = 1e-3  # mm
OFF_ROUND = 0.00137  # added before rounding, so that no common figure lies where that could go either way
_LOPSIDED = 0.45  # half a circle has 0.64, and three quarters 0.3


@dataclass(frozen=True, eq=False, kw_only=True)
class Cylinder:
    """All the faces that one setting of a tool leaves along one stretch of an axis."""

    foot: Vector  # the axis's nearest point to the origin
    direction: Vector  # its largest component is positive
    diameter: float
    start: float  # from the foot
    end: float
    bore: bool
    angle: float  # that its faces cover together
    facing: Vector  # the sum of their normals over that angle
    faces: tuple[int, ...]  # in the solid's order

    @property
    def round(self) -> bool:
        """It has faces on all sides, and so a diameter. A rounded corner has only a radius."""
        return float(np.linalg.norm(self.facing)) < _LOPSIDED * self.angle

    @property
    def whole(self) -> bool:
        """Unlike a spline's or a gear's, but for a keyway or a slit."""
        return self.angle > 0.7 * math.tau

    def at(self, along: float) -> Vector:
        return self.foot + along * self.direction

    def shares_axis(self, other: "Cylinder") -> bool:
        return bool(
            abs(self.foot - other.foot).max() < SAME and abs(self.direction - other.direction).max() < 1e-5
        )

    def moved(self, matrix: NDArray[np.float64]) -> "Cylinder":
        rotation = matrix[:3, :3]
        foot, direction, offset, sign = _canonical(
            rotation @ self.foot + matrix[:3, 3], rotation @ self.direction
        )
        start, end = sorted((offset + sign * self.start, offset + sign * self.end))
        return replace(
            self, foot=foot, direction=direction, start=start, end=end, facing=rotation @ self.facing
        )


def _canonical(point: Vector, direction: Vector) -> tuple[Vector, Vector, float, float]:
    """The axis's foot and direction, the point's distance along it, and whether it was turned round."""
    sign = math.copysign(1, direction[abs(direction).round(6).argmax()])
    along = float(point @ direction) * sign
    return point - along * sign * direction, sign * direction, along, sign


@Memo
def cylinders(shape: Shape) -> tuple[Cylinder, ...]:
    groups: dict[tuple[float, ...], list[Cylinder]] = {}
    for index, face in enumerate(topology.faces(solid(shape))):
        if BRepAdaptor_Surface(face, False).GetType() != GeomAbs_Cylinder:
            continue
        surface = BRepAdaptor_Surface(face)
        exact = surface.Cylinder()
        frame = exact.Position()
        foot, direction, offset, sign = _canonical(
            np.array(frame.Location().Coord()), np.array(frame.Direction().Coord())
        )
        start, end = sorted(offset + sign * v for v in (surface.FirstVParameter(), surface.LastVParameter()))
        first, last = surface.FirstUParameter(), surface.LastUParameter()
        facing = (math.sin(last) - math.sin(first)) * np.array(frame.XDirection().Coord())
        facing -= (math.cos(last) - math.cos(first)) * np.array(frame.YDirection().Coord())
        bore = (face.Orientation() == TopAbs_REVERSED) == frame.Direct()
        one = Cylinder(
            foot=foot,
            direction=direction,
            diameter=2 * exact.Radius(),
            start=start,
            end=end,
            bore=bore,
            angle=last - first,
            facing=facing,
            faces=(index,),
        )
        key = (*(np.r_[foot, 100 * direction, one.diameter] + OFF_ROUND).round(2).tolist(), bore)
        groups.setdefault(key, []).append(one)
    return tuple(merged for group in groups.values() for merged in _merged(group))


def _merged(group: list[Cylinder]) -> list[Cylinder]:
    found: list[Cylinder] = []
    for each in sorted(group, key=lambda cylinder: cylinder.start):
        if not found or each.start > found[-1].end + SAME:
            found.append(each)
            continue
        last = found[-1]
        found[-1] = replace(
            last,
            end=max(last.end, each.end),
            angle=last.angle + each.angle,
            facing=last.facing + each.facing,
            faces=last.faces + each.faces,
        )
    return found


@dataclass(frozen=True, eq=False)
class Flat:
    face: int  # in the solid's order
    point: Vector
    normal: Vector  # outwards

    def moved(self, matrix: NDArray[np.float64]) -> "Flat":
        rotation = matrix[:3, :3]
        return replace(self, point=rotation @ self.point + matrix[:3, 3], normal=rotation @ self.normal)


@dataclass(frozen=True, eq=False)
class Blend:
    """A cone, or a torus."""

    face: int
    point: Vector  # of its axis
    direction: Vector
    radius: float  # of a torus's section; nought for a cone

    def lies_on_z(self, matrix: NDArray[np.float64]) -> bool:
        point, direction = matrix[:3, :3] @ self.point + matrix[:3, 3], matrix[:3, :3] @ self.direction
        return bool(abs(point[:2]).max() < SAME and abs(direction[2]) > 1 - 1e-9)


@Memo
def flats(shape: Shape) -> tuple[Flat, ...]:
    found = []
    for index, face in enumerate(topology.faces(solid(shape))):
        surface = BRepAdaptor_Surface(face, False)
        if surface.GetType() == GeomAbs_Plane:
            frame = surface.Plane().Position()
            sign = 1 if (face.Orientation() == TopAbs_REVERSED) != frame.Direct() else -1
            found.append(
                Flat(index, np.array(frame.Location().Coord()), sign * np.array(frame.Direction().Coord()))
            )
    return tuple(found)


@Memo
def blends(shape: Shape) -> tuple[Blend, ...]:
    found = []
    for index, face in enumerate(topology.faces(solid(shape))):
        surface = BRepAdaptor_Surface(face, False)
        if surface.GetType() in (GeomAbs_Cone, GeomAbs_Torus):
            cone = surface.GetType() == GeomAbs_Cone
            exact = surface.Cone() if cone else surface.Torus()
            point, direction = np.array(exact.Location().Coord()), np.array(exact.Axis().Direction().Coord())
            found.append(Blend(index, point, direction, 0 if cone else exact.MinorRadius()))
    return tuple(found)
