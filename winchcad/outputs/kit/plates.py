"""Lays a kit's parts out on as few beds as it can, and writes each as 3MF, in its core format alone.

Trimesh's writer declares namespaces again on each <item>, which the consortium's reader rejects when strict.
"""

import io
import math
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from xml.sax.saxutils import quoteattr

from winchcad.core.machine import Matrix, shift, turn
from winchcad.core.process import BED_MARGIN, Process
from winchcad.outputs.kit.lying import Lying

SPACING = 4  # mm between parts; generic

_MODEL = "3D/3dmodel.model"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>"
)
_RELATIONSHIPS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    f'<Relationship Id="rel0" Target="/{_MODEL}" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>'
    "</Relationships>"
)


@dataclass(frozen=True)
class Space:
    left: float
    front: float
    width: float
    depth: float


@dataclass
class Plate:
    spaces: list[Space]
    items: list[tuple[Lying, Matrix]] = field(default_factory=list)

    def holds(self, item: Lying) -> bool:
        return any(each is item for each, _ in self.items)

    def take(self, item: Lying) -> bool:
        """Into the smallest free rectangle that holds it, which is then cut in two."""
        sides = item.size[0] + SPACING, item.size[1] + SPACING
        fits = [
            (space, quarters, width, depth)
            for space in self.spaces
            for quarters, (width, depth) in enumerate((sides, sides[::-1]))
            if width <= space.width + 1e-6 and depth <= space.depth + 1e-6
        ]
        if not fits:
            return False
        space, quarters, width, depth = min(fits, key=lambda fit: fit[0].width * fit[0].depth)
        centre = shift(space.left + (width - SPACING) / 2, space.front + (depth - SPACING) / 2)
        self.items.append((item, centre @ turn(quarters * math.pi / 2).round()))
        beside, behind = space.width - width, space.depth - depth
        self.spaces.remove(space)
        self.spaces += [
            Space(space.left + width, space.front, beside, space.depth if beside > behind else depth),
            Space(space.left, space.front + depth, width if beside > behind else space.width, behind),
        ]
        return True


def laid_out(items: Iterable[Lying], process: Process) -> list[Plate]:
    """`items` hold each part as often as it is needed."""
    plates: list[Plate] = []
    width, depth = (side - 2 * BED_MARGIN + SPACING for side in process.bed[:2])
    for item in sorted(items, key=lambda item: -item.size[0] * item.size[1]):
        if not any(plate.take(item) for plate in plates):
            plates.append(Plate([Space(BED_MARGIN, BED_MARGIN, width, depth)]))
            taken = plates[-1].take(item)
            assert taken
    return plates


def _model(plate: Plate) -> Iterator[str]:
    """Each copy is an object of its own, which every slicer reads alike."""
    bodies, counts = [], dict[str, int]()
    for item, place in plate.items:
        counts[item.part.name] = number = counts.get(item.part.name, 0) + 1
        bodies.append((f"{item.part.name}_{number}" if number > 1 else item.part.name, item.mesh, place))
    yield '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
    yield "<resources>"
    for number, (name, mesh, _) in enumerate(bodies, 1):
        yield f'<object id="{number}" name={quoteattr(name)} type="model"><mesh><vertices>'
        yield from (f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in mesh.points.tolist())
        yield "</vertices><triangles>"
        yield from (f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
        yield "</triangles></mesh></object>"
    yield "</resources><build>"
    for number, (name, _, place) in enumerate(bodies, 1):
        transform = " ".join(map(str, place[:3].T.ravel().tolist()))
        yield f'<item objectid="{number}" transform="{transform}" partnumber={quoteattr(name)}/>'
    yield "</build></model>"


def plate_3mf(plate: Plate) -> bytes:
    """It holds no date, so the same plate gives the same bytes."""
    parts = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        _MODEL: "\n".join(_model(plate)),
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, text in parts.items():
            package.writestr(zipfile.ZipInfo(name), _DECLARATION + text, zipfile.ZIP_DEFLATED, 5)
    return stream.getvalue()
