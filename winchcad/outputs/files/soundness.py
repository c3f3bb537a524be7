"""No part leaves unless it is one valid solid; its volume then gives its mass."""

from collections.abc import Iterator
from contextlib import contextmanager

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLib import BRepLib
from OCP.GeomAbs import GeomAbs_Plane
from OCP.TopoDS import TopoDS_Shape

from winchcad.core.machine import Machine
from winchcad.core.part import Part, Shape
from winchcad.core.solids import topology
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.registry import solid
from winchcad.errors import WinchcadError


@contextmanager
def _naming(part: Part) -> Iterator[None]:
    try:
        yield
    except WinchcadError as fault:
        raise type(fault)(f"The part {part.name} cannot be drawn: {fault}") from fault
    except Exception as fault:  # Open CASCADE's failures have no narrower common base
        reason = f"{type(fault).__name__}: {fault}"
        raise WinchcadError(f"The part {part.name} cannot be drawn: {reason}") from fault


def built(part: Part) -> TopoDS_Shape:
    """The part's solid, not yet checked, or an error that names the part."""
    with _naming(part):
        return solid(part.shape)


def checked_volume(part: Part) -> float:
    """The volume of the part's solid in mm³, or an error that names the part and its fault."""
    with _naming(part):
        return sound_volume(part.shape)


@Memo
def sound_volume(shape: Shape) -> float:
    return volume_if_sound(solid(shape))


def volume_if_sound(body: TopoDS_Shape) -> float:
    # The check, and the mesher after it, would project each edge of a flat face again for every neighbour.
    for face in topology.faces(body):
        if BRepAdaptor_Surface(face, False).GetType() == GeomAbs_Plane:
            for edge in topology.edges(face):
                BRepLib.BuildPCurveForEdgeOnPlane_s(edge, face)
    if not BRepCheck_Analyzer(body, True, False).IsValid():
        raise WinchcadError("its solid is not valid.")
    if not (volume := topology.volume(body)) > 0:
        raise WinchcadError("its solid is empty or inside out.")
    return volume


def part_mass(part: Part) -> float:
    """In kg, as the parts list has it."""
    drawn = checked_volume(part) * part.material.density
    return 0.0 if not part.listed else drawn if part.mass is None else part.mass


def part_masses(machine: Machine) -> dict[Part, float]:
    """Check every part and give the mass of one of each, in kg."""
    masses: dict[Part, float] = {}
    names: set[str] = set()
    for part in machine.quantities():
        if part.name in names:  # one's files would silently replace the other's
            raise WinchcadError(f"Two different parts are named {part.name}.")
        names.add(part.name)
        masses[part] = part_mass(part)
    return masses


def total_mass(machine: Machine) -> float:
    """In kg, supplies included."""
    masses = part_masses(machine)
    parts = sum(masses[part] * count for part, count in machine.quantities().items())
    return parts + sum(supply.mass * supply.quantity for supply in machine.supplies)
