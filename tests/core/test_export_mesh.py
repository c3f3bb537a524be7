"""Meshes and STL files against the true surfaces."""

from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopLoc import TopLoc_Location
from toy_machine import DRUM, Tube

from winchcad.core.part import Shape
from winchcad.core.solids.mesh import STL_HEADER_SIZE, STL_TRIANGLE, Mesh, mesh
from winchcad.core.solids.registry import builder, solid
from winchcad.outputs.files.stl import part_stl


def wavy():
    curve = [(12, 2), (10.5, 5), (12, 8), (9, 12)]
    outline = cq.Workplane().lineTo(10, 0).spline(curve, includeCurrent=True).lineTo(0, 12).close()
    return outline.extrude(40).val()


SAMPLES = {
    "extruded": wavy,
    "extruded and cut aslant": lambda: wavy().cut(cq.Solid.makeCylinder(40, 99, (-30, 0, 55), (1, 0.2, 0.3))),
    "extruded and drilled": lambda: wavy().cut(cq.Solid.makeCylinder(2, 30, (-5, 5, 20), (1, 0, 0))),
    "drilled cone": lambda: cq.Solid.makeCone(60, 30, 60).cut(
        cq.Solid.makeCylinder(6, 99, (0, 0, 20), (0, 1, 0))
    ),
    "pointed cone": lambda: cq.Solid.makeCone(5, 0, 4),
    "ball": lambda: cq.Solid.makeSphere(6, angleDegrees1=-90),
    "fillet": lambda: cq.Workplane().circle(90).extrude(9).faces(">Z").edges().fillet(1.5).val(),
    "twisted": lambda: cq.Workplane().rect(12, 4).twistExtrude(15, 70).val(),
    "coil": lambda: (
        cq.Workplane("XZ")
        .center(6, 0)
        .rect(2, 1)
        .sweep(cq.Workplane(obj=cq.Wire.makeHelix(4, 4, 6)), isFrenet=True)
        .val()
    ),
    "ring": lambda: cq.Solid.makeTorus(15, 3),
}


@dataclass(frozen=True)
class Sample(Shape):
    name: str


@builder
def sample(shape: Sample):
    return SAMPLES[shape.name]().Solids()[0].wrapped


def test_the_stl_of_a_200_mm_disc_is_binary_and_within_tolerance():
    disc = replace(DRUM, name="solid_disc", shape=Tube(200, 0, 10))
    content = part_stl(disc)
    triangles = np.frombuffer(content, STL_TRIANGLE, offset=STL_HEADER_SIZE)
    assert not content.startswith(b"solid")
    assert int.from_bytes(content[80:84], "little") == len(triangles)
    rim = triangles["corners"][np.abs(triangles["normal"][:, 2]) < 0.5]
    middles = (rim + np.roll(rim, 1, axis=1)) / 2
    assert np.abs(np.hypot(middles[..., 0], middles[..., 1]) - 100).max() < 0.02


@pytest.mark.parametrize("name", SAMPLES)
def test_a_mesh_is_closed_and_within_tolerance(name):
    surface, body = mesh(Sample(name)), cq.Solid(solid(Sample(name)))
    assert surface.closed
    assert surface.manifold.volume() == pytest.approx(body.Volume(1e-6), rel=0.01)
    true = [ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped)) for face in body.Faces()]
    for index in np.random.default_rng(0).permutation(len(surface.triangles))[:600]:
        corners, face = surface.points[surface.triangles[index]].astype(float), true[surface.faces[index]]
        for point in (corners.mean(axis=0), *(corners + np.roll(corners, 1, axis=0)) / 2):
            face.ValueOfUV(gp_Pnt(*point), 1e-6)
            assert face.Gap() < 0.02


def test_an_extruded_face_has_no_nodes_inside():
    assert set(mesh(Sample("extruded")).points[:, 2]) == {0, 40}


def test_a_shape_is_meshed_once_and_its_cached_solid_stays_clean():
    shape = Tube(33, 11, 5)
    assert mesh(shape) is mesh(shape)
    for face in cq.Solid(solid(shape)).Faces():
        assert BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) is None


def test_a_mesh_with_a_hole_is_not_closed():
    whole = mesh(DRUM.shape)
    assert not Mesh(whole.points, whole.triangles[1:], whole.faces[1:]).closed
