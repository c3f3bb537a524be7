"""The exact planes, cones and tori of a solid: its shoulders, chamfers and fillets."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Plane, GeomAbs_Torus
from OCP.TopAbs import TopAbs_REVERSED

from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.cylinders import SAME, Vector
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.registry import solid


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
