"""Builds, checks and meshes a machine's parts, on as many cores as there are."""

import io
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any

from OCP.BinTools import BinTools
from OCP.TopoDS import TopoDS_Shape

from winchcad.core.forms import Worked
from winchcad.core.part import Part, Shape
from winchcad.core.solids.features import contours
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.mesh import Mesh, mesh
from winchcad.core.solids.registry import solid
from winchcad.errors import WinchcadError
from winchcad.outputs.files.soundness import built, checked_volume, sound_volume, volume_if_sound
from winchcad.outputs.files.workers import PartBuilt, Workers

Progress = Callable[[str], None]


def _packed(part: Part) -> bytes:
    stream = io.BytesIO()
    BinTools.Write_s(built(part), stream)
    return stream.getvalue()


def _unpacked(brep: bytes) -> TopoDS_Shape:
    body = TopoDS_Shape()
    BinTools.Read_s(body, io.BytesIO(brep))
    return body


def _effort(shape: Shape) -> int:
    """Teeth and cuts are what take time."""
    outlines = [each.outline for each in contours(shape)] if isinstance(shape, Worked) else []
    # A spur gear takes about as long as the cuts that fill 3000 characters of a record.
    return len(repr(shape)) + 3000 * (shape.effort + sum(each.effort for each in outlines))


def _to_do(wanted: Iterable[Part], done: Memo[Any]) -> list[Part]:
    """The longest first, so that no core is left alone with one at the end."""
    parts = {part.shape: part for part in wanted if part.shape not in done}
    return [parts[shape] for shape in sorted(parts, key=_effort, reverse=True)]


def _finish(part: Part) -> tuple[float, Mesh]:
    return checked_volume(part), mesh(part.shape)


def _deliver(part: Part) -> tuple[float, Mesh, bytes]:
    return *_finish(part), _packed(part)


def prepare_meshes(wanted: Sequence[Part], workers: Workers, progress: Progress) -> None:
    """Afterwards `solid`, `checked_volume` and `mesh` answer at once for every part."""
    parts = _to_do(wanted, mesh)
    for number, (part, delivery) in enumerate(workers.share(_deliver, _finish, parts), 1):
        progress(PartBuilt(f"Building {part.name} ({number} of {len(parts)})"))
        if delivery:
            sound_volume.keep(part.shape, delivery[0])
            mesh.keep(part.shape, delivery[1])
            solid.keep(part.shape, _unpacked(delivery[2]))


def _volumes(breps: list[bytes]) -> dict[int, float]:
    """A faulty solid is left out, so that whoever asks for it next finds its fault and names its part."""
    volumes = {}
    for index, brep in enumerate(breps):
        with suppress(WinchcadError):
            volumes[index] = volume_if_sound(_unpacked(brep))
    return volumes


def prepare_solids(wanted: Sequence[Part], workers: Workers, progress: Progress) -> Callable[[], None]:
    """Their check takes as long as writing their STEP, so it runs meanwhile. The result waits for it."""
    parts = _to_do(wanted, solid)
    for number, (part, brep) in enumerate(workers.share(_packed, built, parts), 1):
        progress(PartBuilt(f"Building {part.name} ({number} of {len(parts)})"))
        if brep:
            solid.keep(part.shape, _unpacked(brep))
    unchecked = _to_do(wanted, sound_volume)
    checking = workers.later(_volumes, [_packed(part) for part in unchecked])

    def wait() -> None:
        for index, volume in checking().items():
            sound_volume.keep(unchecked[index].shape, volume)

    return wait
