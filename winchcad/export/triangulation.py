"""Running Open CASCADE's mesher so that it keeps its tolerance without wasting triangles."""

from collections.abc import Iterator
from itertools import pairwise

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.Poly import Poly_Triangle
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Face, TopoDS_Shape

TOLERANCE = 0.02  # mm, the most that a mesh strays from the true surface

# The mesher only samples its error, at the middles of sides and triangles, so it is given a margin.
_DEFLECTION = 0.6 * TOLERANCE
_ANGLE = 0.5  # radians between neighbouring facets
_EXTRUDED = GeomAbs_SurfaceType.GeomAbs_SurfaceOfExtrusion
_PLAIN_CURVES = (GeomAbs_CurveType.GeomAbs_Line, GeomAbs_CurveType.GeomAbs_Circle)
_TRUSTED = (
    GeomAbs_SurfaceType.GeomAbs_Cylinder,
    GeomAbs_SurfaceType.GeomAbs_Cone,
    GeomAbs_SurfaceType.GeomAbs_Sphere,
    GeomAbs_SurfaceType.GeomAbs_Torus,
)


def triangulate(shape: TopoDS_Shape) -> list[int]:
    """Leave a triangulation on the shape, and count its triangles on each face.

    The mesher puts nodes inside an extruded face and then needs a thousand triangles to mend the error
    that they cause. A ladder of twenty between its edges is as true, so teeth are meshed that way.
    """
    faces = [TopoDS.Face(face) for face in _inside(shape, TopAbs_FACE)]
    kinds = [(face, BRepAdaptor_Surface(face, False).GetType()) for face in faces]
    if strips := [face for face, kind in kinds if kind == _EXTRUDED and _is_strip(face)]:
        _run_mesher(_compound(strips), refine=False)
        for strip in strips:
            if not _make_ladder(strip):
                BRepTools.Clean_s(strip)
    # Each pass keeps the faces that are done, and joins the others to their edges.
    _run_mesher(shape)
    # The mesher does not refine cones, and one with a hole in it can come out several times too coarse.
    doubtful = [face for face, kind in kinds if kind in _TRUSTED and not _is_plainly_turned(face)]
    if coarse := [face for face in doubtful if _error(face) > TOLERANCE]:
        for face in coarse:
            BRepTools.Clean_s(face)
        _run_mesher(shape, distrust=True)
    meshes = (BRep_Tool.Triangulation_s(face, TopLoc_Location()) for face in faces)
    return [0 if each is None else each.NbTriangles() for each in meshes]


def _run_mesher(shape: TopoDS_Shape, *, refine: bool = True, distrust: bool = False) -> None:
    parameters = IMeshTools_Parameters()
    parameters.Deflection = _DEFLECTION
    parameters.Relative = False
    parameters.Angle = _ANGLE
    parameters.InParallel = True
    parameters.ControlSurfaceDeflection = refine
    parameters.EnableControlSurfaceDeflectionAllSurfaces = distrust
    BRepMesh_IncrementalMesh(shape, parameters)


def _error(face: TopoDS_Face) -> float:
    """The mesher's own measure of how far its triangles stray."""
    mesh = BRep_Tool.Triangulation_s(face, TopLoc_Location())
    return float("inf") if mesh is None else float(mesh.Deflection())


def _is_strip(face: TopoDS_Face) -> bool:
    return sum(1 for _ in _inside(face, TopAbs_EDGE)) == 4


def _is_plainly_turned(face: TopoDS_Face) -> bool:
    """Between two circles. Such a face is true, though the mesher's measure of it is high."""
    curves = (BRepAdaptor_Curve(TopoDS.Edge(edge)).GetType() for edge in _inside(face, TopAbs_EDGE))
    return _is_strip(face) and all(curve in _PLAIN_CURVES for curve in curves)


def _make_ladder(strip: TopoDS_Face) -> bool:
    """Join the nodes of the two curved edges. False unless the other two run straight along the extrusion."""
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(strip, location)
    if mesh is None:
        return False
    rails = []
    for edge in _inside(strip, TopAbs_EDGE):
        polygon = BRep_Tool.PolygonOnTriangulation_s(TopoDS.Edge(edge), mesh, location)
        if polygon is None:
            return False
        nodes = [polygon.Node(number) for number in range(1, polygon.NbNodes() + 1)]
        rail = [(mesh.UVNode(node).X(), node) for node in nodes]
        if len(rail) > 2 or abs(rail[0][0] - rail[1][0]) > 1e-7:
            rails.append(rail if rail[0][0] < rail[-1][0] else rail[::-1])
    if len(rails) != 2 or any(rail != sorted(rail) for rail in rails):
        return False
    low, high = sorted(rails, key=lambda rail: mesh.UVNode(rail[0][1]).Y())
    # Walk along both rails at once, always taking the step whose middle comes first.
    steps = sorted(
        (start + end, side, node)
        for side, rail in enumerate((low, high))
        for (start, _), (end, node) in pairwise(rail)
    )
    rung = [low[0][1], high[0][1]]
    mesh.ResizeTriangles(len(steps), False)
    for number, (_, side, node) in enumerate(steps, 1):
        mesh.SetTriangle(number, Poly_Triangle(rung[0], node, rung[1]))
        rung[side] = node
    return True


def _compound(faces: list[TopoDS_Face]) -> TopoDS_Compound:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for face in faces:
        builder.Add(compound, face)
    return compound


def _inside(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()
