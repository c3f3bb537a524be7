"""Builds, checks and meshes a machine's parts, on as many cores as there are."""

import io
from collections.abc import Callable
from dataclasses import dataclass

import cadquery as cq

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
    solid(shape).exportBin(stream)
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
            solid.keep(shape, cq.Shape.importBin(io.BytesIO(delivery.brep)).Solids()[0])
            sound_volume.keep(shape, delivery.volume)
            if delivery.mesh:
                mesh.keep(shape, delivery.mesh)
