"""Meshes as a 3MF package, in its core format alone.

Trimesh's writer declares namespaces again on each <item>, which the consortium's reader rejects when strict.
"""

import io
import zipfile
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import quoteattr

from winchcad.core.machine import Matrix
from winchcad.core.solids.mesh import Mesh

Body = tuple[str, Mesh, Matrix]  # its name, its surface and its place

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


def _model(bodies: Sequence[Body]) -> Iterator[str]:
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


def three_mf(bodies: Sequence[Body]) -> bytes:
    """It holds no date, so the same bodies give the same bytes."""
    parts = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        _MODEL: "\n".join(_model(bodies)),
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, text in parts.items():
            package.writestr(zipfile.ZipInfo(name), _DECLARATION + text, zipfile.ZIP_DEFLATED, 5)
    return stream.getvalue()
