"""A part as binary STL."""

import numpy as np

from winchcad.core.part import Part
from winchcad.core.solids.mesh import STL_TRIANGLE, Mesh, mesh
from winchcad.errors import WinchcadError


def part_stl(part: Part) -> bytes:
    return stl(part.name, mesh(part.shape))


def stl(name: str, surface: Mesh) -> bytes:
    if not surface.closed:
        raise WinchcadError(f"The mesh of the part {name} does not close, so it has no STL.")
    corners = surface.points[surface.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records = np.zeros(len(corners), STL_TRIANGLE)
    records["corners"] = corners
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    # Readers take a file that starts with "solid" for text, so the part's name cannot come first.
    header = f"winchcad, mm: {name}".encode("ascii", "replace")[:80].ljust(80)
    return header + len(records).to_bytes(4, "little") + records.tobytes()
