"""Running Open CASCADE's mesher so that it keeps its tolerance without wasting triangles."""

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from winchcad.core.solids.regular_faces import inside, make_grid, make_ladder, make_net
from winchcad.core.solids.topology import compound

TOLERANCE = 0.02  # mm, the most that a mesh strays from the true surface

# The mesher only samples its error, at the middles of sides and triangles, so it is given a margin.
_DEFLECTION, _GRID_ERROR = 0.6, 0.85  # of the tolerance
_ANGLE = 0.5  # radians between neighbouring facets
_EXTRUDED = GeomAbs_SurfaceType.GeomAbs_SurfaceOfExtrusion
_CONE = GeomAbs_SurfaceType.GeomAbs_Cone
_REGULAR = (_EXTRUDED, GeomAbs_SurfaceType.GeomAbs_BSplineSurface, GeomAbs_SurfaceType.GeomAbs_Torus)
_PLAIN_CURVES = (GeomAbs_CurveType.GeomAbs_Line, GeomAbs_CurveType.GeomAbs_Circle)
_TRUSTED = (
    GeomAbs_SurfaceType.GeomAbs_Cylinder,
    _CONE,
    GeomAbs_SurfaceType.GeomAbs_Sphere,
    GeomAbs_SurfaceType.GeomAbs_Torus,
)


def triangulate(shape: TopoDS_Shape, tolerance: float = TOLERANCE) -> list[int]:
    """Leave a triangulation on the shape, and count its triangles on each face.

    The mesher puts nodes inside an extruded face and then needs a thousand triangles to mend the error
    that they cause. A ladder of twenty between its edges is as true, so teeth are meshed that way, and
    fillets, grooves, springs and worm gears as grids.
    """
    faces = [TopoDS.Face(face) for face in inside(shape, TopAbs_FACE)]
    kinds = [(face, BRepAdaptor_Surface(face, False).GetType()) for face in faces]
    if regular := [(face, kind) for face, kind in kinds if kind in _REGULAR and _is_strip(face)]:
        _run_mesher(compound(face for face, _ in regular), tolerance, refine=False)
        error = _GRID_ERROR * tolerance
        for face, kind in regular:
            if make_ladder(face) if kind == _EXTRUDED else make_net(face, error) or make_grid(face, error):
                BRep_Tool.Triangulation_s(face, TopLoc_Location()).Deflection(_DEFLECTION * tolerance)
            else:
                BRepTools.Clean_s(face)
    # Each pass keeps the faces that are done, and joins the others to their edges.
    _run_mesher(shape, tolerance)
    # The mesher never refines analytic faces, though a fillet or a drilled cone can be far too coarse.
    doubtful = [face for face, kind in kinds if kind in _TRUSTED and not (kind == _CONE and _is_plain(face))]
    if coarse := [face for face in doubtful if _error(face) > tolerance]:
        for face in coarse:
            BRepTools.Clean_s(face)
        _run_mesher(shape, tolerance, distrust=True)
    meshes = (BRep_Tool.Triangulation_s(face, TopLoc_Location()) for face in faces)
    return [0 if each is None else each.NbTriangles() for each in meshes]


def _run_mesher(
    shape: TopoDS_Shape, tolerance: float, *, refine: bool = True, distrust: bool = False
) -> None:
    parameters = IMeshTools_Parameters()
    parameters.Deflection = _DEFLECTION * tolerance
    parameters.Relative = False
    parameters.Angle = _ANGLE
    if not refine:  # only the nodes on the edges will be kept
        parameters.DeflectionInterior, parameters.AngleInterior = 100.0, 3.0
    parameters.InParallel = True
    parameters.ControlSurfaceDeflection = refine
    parameters.EnableControlSurfaceDeflectionAllSurfaces = distrust
    BRepMesh_IncrementalMesh(shape, parameters)


def _error(face: TopoDS_Face) -> float:
    """The mesher's own measure of how far its triangles stray."""
    mesh = BRep_Tool.Triangulation_s(face, TopLoc_Location())
    return float("inf") if mesh is None else float(mesh.Deflection())


def _is_strip(face: TopoDS_Face) -> bool:
    return sum(1 for _ in inside(face, TopAbs_EDGE)) == 4


def _is_plain(face: TopoDS_Face) -> bool:
    """Between two circles. Such a cone is true, though the mesher's measure of it is high."""
    curves = (BRepAdaptor_Curve(TopoDS.Edge(edge)).GetType() for edge in inside(face, TopAbs_EDGE))
    return _is_strip(face) and all(curve in _PLAIN_CURVES for curve in curves)
