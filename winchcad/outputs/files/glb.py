"""The assembly as binary glTF, in metres and with Y up, as that format requires.

The file is a JSON document and one block of arrays. It is put together here, from the meshes that the STL
and the picture use too. The kernel's `RWGltf_CafWriter` would need every solid meshed again, and even without
that takes twice as long. Importing trimesh or pygltflib takes longer than writing it.
"""

import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.Quantity import Quantity_Color

from winchcad.core.machine import Machine, turn
from winchcad.core.part import Colour, Part
from winchcad.core.solids.mesh import Mesh, mesh
from winchcad.outputs.picture.normals import corner_normals, dot
from winchcad.outputs.tree import Group, Leaf, nested

_METRES = 1e-3  # in a millimetre
_Y_UP = turn(-np.pi / 2, "x").round()
_COMPONENT_TYPES = {"uint16": 5123, "uint32": 5125, "float32": 5126}
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963
# Mostly not metallic: a metal shows only its surroundings, and is black in a viewer that has none.
_FINISH = {"metallicFactor": 0.2, "roughnessFactor": 0.5}


def assembly_glb(machine: Machine, degrees: float = 0, failure: str = "") -> bytes:
    """The machine's named tree, each part's mesh stored once. `failure` is added to the root's name."""
    document = _Document()
    title = f"{machine.name} ({failure})" if failure else machine.name
    root = document.add_node(title, nested(machine, degrees))
    document.lists["nodes"][root]["matrix"] = _Y_UP.T.ravel().tolist()
    return document.packed(title, root)


class _Document:
    def __init__(self) -> None:
        self.lists: dict[str, list[dict[str, Any]]] = {}
        self._binary = bytearray()
        self._meshes: dict[Part, int] = {}
        self._materials: dict[Colour, int] = {}

    def add_node(self, name: str, node: Group | Leaf) -> int:
        if isinstance(node, Group):
            return self._add(
                "nodes", name=name, children=[self.add_node(*each) for each in node.children.items()]
            )
        place = node.place.copy()
        place[:3, 3] *= _METRES
        return self._add("nodes", name=name, mesh=self._mesh(node.part), matrix=place.T.ravel().tolist())

    def packed(self, title: str, root: int) -> bytes:
        document = {
            "asset": {"version": "2.0", "generator": "winchcad"},
            "scene": 0,
            "scenes": [{"name": title, "nodes": [root]}],
            "buffers": [{"byteLength": len(self._binary)}],
            **self.lists,
        }
        text = json.dumps(document, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks = [struct.pack("<I4s", len(text), b"JSON"), text]
        chunks += [struct.pack("<I4s", len(self._binary), b"BIN"), bytes(self._binary)]
        return b"".join([struct.pack("<4sII", b"glTF", 2, 12 + sum(map(len, chunks))), *chunks])

    def _add(self, kind: str, **entry: Any) -> int:
        self.lists.setdefault(kind, []).append(entry)
        return len(self.lists[kind]) - 1

    def _mesh(self, part: Part) -> int:
        if part not in self._meshes:
            points, normals, indices = _vertices(mesh(part.shape))
            points = points * np.float32(_METRES)
            bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
            primitive = {
                "attributes": {
                    "POSITION": self._accessor(points, **bounds),
                    "NORMAL": self._accessor(normals),
                },
                "indices": self._accessor(indices.astype(np.uint16 if len(points) < 2**16 else np.uint32)),
                "material": self._material(part.colour),
            }
            self._meshes[part] = self._add("meshes", name=part.name, primitives=[primitive])
        return self._meshes[part]

    def _material(self, colour: Colour) -> int:
        if colour not in self._materials:
            linear = map(Quantity_Color.Convert_sRGB_To_LinearRGB_s, colour.value)
            surface = {"baseColorFactor": [*linear, 1.0], **_FINISH}
            self._materials[colour] = self._add(
                "materials", name=colour.name.lower(), pbrMetallicRoughness=surface
            )
        return self._materials[colour]

    def _accessor(self, array: NDArray[Any], **bounds: list[float]) -> int:
        shape, target = ("VEC3", _VERTEX_BUFFER) if array.ndim == 2 else ("SCALAR", _INDEX_BUFFER)
        view = self._add(
            "bufferViews", buffer=0, byteOffset=len(self._binary), byteLength=array.nbytes, target=target
        )
        self._binary += array.tobytes() + bytes(-array.nbytes % 4)
        component = _COMPONENT_TYPES[array.dtype.name]
        return self._add(
            "accessors", bufferView=view, componentType=component, count=len(array), type=shape, **bounds
        )


def _vertices(surface: Mesh) -> tuple[NDArray[np.float32], NDArray[np.float32], NDArray[np.intp]]:
    """Points, normals and the triangles' indices. Triangles share a vertex only if they share its normal."""
    normals = corner_normals(surface).reshape(-1, 3)
    keys = (surface.faces[:, None] * len(surface.points) + surface.triangles).ravel()
    _, chosen, indices = np.unique(keys, return_index=True, return_inverse=True)
    apart = np.flatnonzero(dot(normals, normals[chosen[indices]]) < 0.999)  # as at the tip of a cone
    indices[apart] = len(chosen) + np.arange(len(apart))
    chosen = np.concatenate([chosen, apart])
    normals = normals[chosen]
    normals[dot(normals, normals) < 0.99] = 0, 0, 1  # a triangle without area has none, and glTF demands one
    return surface.points[surface.triangles.ravel()[chosen]], normals, indices
