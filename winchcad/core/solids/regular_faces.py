"""Regular triangles for four-sided faces, in place of the many that Open CASCADE's refinement makes.

Each function takes a face that the mesher has been over, and keeps the nodes on its edges so that the
neighbouring faces still join it. It returns False for a face that it does not suit.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.Geom import Geom_BSplineSurface, Geom_Surface
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.Poly import Poly_Triangle, Poly_Triangulation
from OCP.TopAbs import TopAbs_EDGE, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from winchcad.core.solids.spline_grids import Patch, gridded

_LEVEL = 1e-3  # of the face's range: sewing leaves an edge's parameters this far from constant
_SAMPLED = 11  # every so many triangles of a grid are measured


class _Node(NamedTuple):
    u: float
    v: float
    number: int


Row = list[_Node]


def make_ladder(face: TopoDS_Face) -> bool:
    """For an extruded face: rungs between its two curved edges, which make it as true as they are."""
    mesh, edges = _outline(face)
    rails = [edge for edge in edges if len(edge) > 2 or abs(edge[0].u - edge[1].u) > 1e-7]
    if len(edges) != 4 or len(rails) != 2 or any(sorted(rail) not in (rail, rail[::-1]) for rail in rails):
        return False
    low, high = sorted(map(sorted, rails), key=lambda rail: rail[0].v)
    _store(mesh, _between(low, high))
    return True


def make_grid(face: TopoDS_Face, tolerance: float) -> bool:
    """For an untrimmed face, such as a fillet or a turn of a groove: rows as close as its edges' nodes."""
    mesh, edges = _outline(face)
    if len(edges) != 4:
        return False
    spans = np.array([np.ptp(np.array(edge)[:, :2], axis=0) for edge in edges])
    level = spans < _LEVEL * spans.max(axis=0)
    rails = [sorted(edge) for edge, (_, same_v) in zip(edges, level, strict=True) if same_v]
    sides = [
        sorted(edge, key=lambda node: node.v)
        for edge, (same_u, _) in zip(edges, level, strict=True)
        if same_u
    ]
    if len(rails) != 2 or len(sides) != 2 or len(sides[0]) != len(sides[1]):
        return False
    low, high = sorted(rails, key=lambda rail: rail[0].v)
    left, right = sorted(sides, key=lambda side: side[0].u)

    surface = BRep_Tool.Surface_s(face, TopLoc_Location())
    columns, count = max(low, high, key=len)[1:-1], mesh.NbNodes()
    mesh.ResizeNodes(count + len(columns) * (len(left) - 2), True)
    rows = [low]
    for first, last in zip(left[1:-1], right[1:-1], strict=True):
        slope = (last.v - first.v) / (last.u - first.u)
        inner = [
            _Node(column.u, first.v + slope * (column.u - first.u), number)
            for number, column in enumerate(columns, count + 1)
        ]
        for u, v, number in inner:
            mesh.SetNode(number, surface.Value(u, v))
            mesh.SetUVNode(number, gp_Pnt2d(u, v))
        count += len(inner)
        rows.append([first, *inner, last])
    triangles = [triangle for pair in pairwise([*rows, high]) for triangle in _between(*pair)]
    _store(mesh, triangles)
    # The inside of a face may bend or twist more than its edges show.
    return _error(surface, triangles[::_SAMPLED]) <= tolerance


def make_net(face: TopoDS_Face, tolerance: float) -> bool:
    """For a whole B-spline patch, such as a worm wheel's flank, which twists more than its edges show."""
    patch = _patch(BRep_Tool.Surface_s(face, TopLoc_Location()))
    if patch is None:
        return False
    mesh, edges = _outline(face)
    border = [
        sorted((round(node[along], 7), node.number) for node in edge)
        for along in (0, 1)
        for level in (0, 1)
        for edge in edges
        if all(abs(node[1 - along] - level) < 1e-7 for node in edge)
    ]
    if len(edges) != 4 or len(border) != 4:
        return False
    grid = gridded(patch, tuple(tuple(place for place, _ in row) for row in border), tolerance)
    if grid is None:
        return False
    (inner, triangles), count = grid, mesh.NbNodes()
    mesh.ResizeNodes(count + len(inner), True)
    for number, (place, point) in enumerate(
        zip(inner.tolist(), patch.at(inner).tolist(), strict=True), count + 1
    ):
        mesh.SetNode(number, gp_Pnt(*point))
        mesh.SetUVNode(number, gp_Pnt2d(*place))
    numbers = np.r_[[number for row in border for _, number in row], count + 1 + np.arange(len(inner))]
    mesh.ResizeTriangles(len(triangles), False)
    for index, corners in enumerate(numbers[triangles].tolist(), 1):
        mesh.SetTriangle(index, Poly_Triangle(*corners))
    return True


def _patch(surface: Geom_Surface) -> Patch | None:
    """If it is a polynomial spline in equal spans over 0 to 1."""
    if not isinstance(surface, Geom_BSplineSurface) or surface.IsURational() or surface.IsVRational():
        return None
    counts, degrees = (surface.NbUPoles(), surface.NbVPoles()), (surface.UDegree(), surface.VDegree())
    for count, degree, knots, knot in zip(
        counts, degrees, (surface.NbUKnots(), surface.NbVKnots()), (surface.UKnot, surface.VKnot), strict=True
    ):
        if knots != count - degree + 1 or any(
            abs(knot(index + 1) - index / (knots - 1)) > 1e-9 for index in range(knots)
        ):
            return None
    poles = (surface.Pole(row + 1, column + 1) for row in range(counts[0]) for column in range(counts[1]))
    return Patch(np.array([(pole.X(), pole.Y(), pole.Z()) for pole in poles]).reshape(*counts, 3), degrees)


def inside(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    """Unlike CadQuery's lists, this gives a seam twice, once for each side of its face."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _outline(face: TopoDS_Face) -> tuple[Poly_Triangulation, list[Row]]:
    """The face's mesh and the nodes along each edge; no edges if the mesher failed on it."""
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, location)
    if mesh is None:
        return mesh, []
    edges = []
    for edge in inside(face, TopAbs_EDGE):
        polygon = BRep_Tool.PolygonOnTriangulation_s(TopoDS.Edge(edge), mesh, location)
        if polygon is None:
            return mesh, []
        numbers = [polygon.Node(index) for index in range(1, polygon.NbNodes() + 1)]
        points = [(mesh.UVNode(number), number) for number in numbers]
        edges.append([_Node(point.X(), point.Y(), number) for point, number in points])
    return mesh, edges


def _between(low: Row, high: Row) -> list[tuple[_Node, _Node, _Node]]:
    """Walk along both rows at once, always taking the step whose middle comes first."""
    steps = sorted(
        (start.u + end.u, side, end) for side, row in enumerate((low, high)) for start, end in pairwise(row)
    )
    rung, triangles = [low[0], high[0]], []
    for _, side, node in steps:
        triangles.append((rung[0], node, rung[1]))
        rung[side] = node
    return triangles


def _store(mesh: Poly_Triangulation, triangles: list[tuple[_Node, _Node, _Node]]) -> None:
    mesh.ResizeTriangles(len(triangles), False)
    for index, (first, second, third) in enumerate(triangles, 1):
        mesh.SetTriangle(index, Poly_Triangle(first.number, second.number, third.number))


def _error(surface: Geom_Surface, triangles: list[tuple[_Node, _Node, _Node]]) -> float:
    """How far the surface is from the triangles' planes, at the middles of their sides."""
    corners = np.array([[node[:2] for node in triangle] for triangle in triangles])
    parameters = np.hstack([corners, (corners + np.roll(corners, 1, axis=1)) / 2]).reshape(-1, 2)
    values = (surface.Value(u, v) for u, v in parameters.tolist())
    points = np.array([(point.X(), point.Y(), point.Z()) for point in values]).reshape(-1, 6, 3)
    offsets = points - points[:, :1]
    normals = np.cross(offsets[:, 1], offsets[:, 2])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    return float(np.abs(np.einsum("ijk,ik->ij", offsets[:, 3:], normals)).max())
