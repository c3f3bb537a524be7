"""Builds, checks and meshes a machine's parts, on as many cores as there are."""

import io
from collections.abc import Callable
from dataclasses import dataclass

from OCP.BinTools import BinTools
from OCP.TopoDS import TopoDS_Shape

from winchcad.assemblies.machine import Machine
from winchcad.design.part import Part, Shape
from winchcad.export.mesh import Mesh, mesh
from winchcad.export.soundness import checked_volume, sound_volume
from winchcad.export.workers import Workers
from winchcad.parts.registry import solid


@dataclass(frozen=True)
class _Order:
    part: Part
    meshed: bool


@dataclass(frozen=True)
class _Delivery:
    brep: bytes
    volume: float
    mesh: Mesh | None


def _make(order: _Order) -> None:
    checked_volume(order.part)
    if order.meshed:
        mesh(order.part.shape)


def _deliver(order: _Order) -> _Delivery:
    _make(order)
    shape, stream = order.part.shape, io.BytesIO()
    BinTools.Write_s(solid(shape), stream)
    return _Delivery(stream.getvalue(), sound_volume(shape), mesh(shape) if order.meshed else None)


def _effort(shape: Shape) -> int:
    """Teeth and cuts are what take time."""
    text = repr(shape)
    return len(text) + 3000 * text.count("Toothed") + 9000 * text.count("Grooved")


def prepare(machine: Machine, workers: Workers, progress: Callable[[str], None], *, meshed: bool) -> None:
    """Afterwards `solid`, `checked_volume` and, if asked for, `mesh` answer at once for every part."""
    parts = {
        part.shape: part
        for part in machine.quantities()
        if part.shape not in (mesh if meshed else sound_volume)
    }
    # The longest first, so that no core is left alone with one at the end.
    orders = [_Order(parts[shape], meshed) for shape in sorted(parts, key=_effort, reverse=True)]
    for number, (order, delivery) in enumerate(workers.share(_deliver, _make, orders), 1):
        progress(f"Building {order.part.name} ({number} of {len(orders)})")
        if delivery:
            shape = order.part.shape
            body = TopoDS_Shape()
            BinTools.Read_s(body, io.BytesIO(delivery.brep))
            solid.keep(shape, body)
            sound_volume.keep(shape, delivery.volume)
            if delivery.mesh:
                mesh.keep(shape, delivery.mesh)
