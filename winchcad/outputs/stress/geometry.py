"""A study's geometry, taken from the solid that is exported."""

import io
import math
from dataclasses import replace

from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Transform
from OCP.BRepTools import BRepTools
from OCP.gp import gp, gp_Ax3, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_FormatVersion

from winchcad.core.solids import topology
from winchcad.core.solids.registry import solid
from winchcad.core.stress.problem import Problem
from winchcad.core.stress.study import Study
from winchcad.errors import WinchcadError

_FAR = 1e4


def section(shape: TopoDS_Shape, frame: gp_Ax3, least_x: float) -> TopoDS_Shape:
    """The cut by that frame's xy plane, laid into the true one."""
    plane = BRepBuilderAPI_MakeFace(gp_Pln(frame), least_x, _FAR, -_FAR, _FAR).Face()
    faces = topology.faces(BRepAlgoAPI_Common(topology.copied(shape), plane).Shape())
    if len(faces) != 1:
        raise WinchcadError(f"its section is {len(faces)} faces, not one.")
    move = gp_Trsf()
    move.SetTransformation(frame)
    return BRepBuilderAPI_Transform(faces[0], move, True).Shape()


def slice_at(shape: TopoDS_Shape, z: float) -> TopoDS_Shape:
    """A gear's end face is its section already, and a boolean on its teeth takes seconds."""
    for face in topology.faces(shape):
        if topology.lies_at(face, z, 1e-6):
            return BRepBuilderAPI_Transform(topology.moved(face, z=-z), gp_Trsf(), True).Shape()
    return section(shape, gp_Ax3(gp_Pnt(0, 0, z), gp.DZ_s(), gp.DX_s()), -_FAR)


def brep(shape: TopoDS_Shape) -> bytes:
    stream = io.BytesIO()
    BRepTools.Write_s(shape, stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1)
    return stream.getvalue()


def posed(study: Study) -> Problem:
    shape = solid(study.part.shape)
    if study.problem.idealisation == "slice":
        shape = slice_at(shape, study.cut)
    elif study.problem.idealisation == "turned":
        cosine, sine = math.cos(study.cut), math.sin(study.cut)
        shape = section(shape, gp_Ax3(gp.Origin_s(), gp_Dir(sine, -cosine, 0), gp_Dir(cosine, sine, 0)), 0)
    return replace(study.problem, brep=brep(shape), elastic_modulus=study.part.material.elastic_modulus)
