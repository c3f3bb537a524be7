"""The GLB, read back by trimesh."""

import io
from math import pi

import numpy as np
import pytest
import trimesh
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from toy_machine import DRUM, SUN, lone, record, toy

from winchcad.outputs.files.build import FAILING, write
from winchcad.outputs.files.glb import assembly_glb


def read(content):
    return trimesh.load_scene(io.BytesIO(content), "glb", process=False)


def placed(scene, node):
    place, name = scene.graph[node]
    return scene.geometry[name].copy().apply_transform(place)


def test_it_is_in_metres_with_y_up():
    scene = read(assembly_glb(lone(DRUM)))
    drum = placed(scene, *scene.graph.nodes_geometry)
    assert drum.bounds == pytest.approx(np.array([[-0.035, 0, -0.035], [0.035, 0.04, 0.035]]), abs=2e-5)
    assert drum.volume == pytest.approx(pi / 4 * (0.07**2 - 0.03**2) * 0.04, rel=2e-3)


def test_it_has_the_named_tree_and_each_part_once_in_its_colour():
    scene = read(assembly_glb(toy("Лебёдка")))
    assert set(scene.geometry) == {"sun", "planet", "spacer", "drum", "motor", "motor_shaft"}
    assert len(scene.graph.nodes_geometry) == len(toy().placements)
    parents = scene.graph.transforms.parents
    assert [parents[name] for name in ("planet_2", "stage_1", "gearbox")] == ["stage_1", "gearbox", "Лебёдка"]
    linear = Quantity_Color(*SUN.colour.value, Quantity_TOC_sRGB)
    expected = 255 * np.array([linear.Red(), linear.Green(), linear.Blue(), 1])
    assert scene.geometry["sun"].visual.material.baseColorFactor == pytest.approx(expected, abs=1)


def test_round_faces_are_smooth_and_edges_are_crisp():
    (drum,) = read(assembly_glb(lone(DRUM))).geometry.values()
    on_an_end = np.abs(drum.face_normals[:, 2]) > 0.5
    ends, sides = np.unique(drum.faces[on_an_end]), np.unique(drum.faces[~on_an_end])
    assert np.abs(drum.vertex_normals[ends, 2]) == pytest.approx(1)
    outwards = trimesh.unitize(drum.vertices[sides] * (1, 1, 0))
    assert np.abs((drum.vertex_normals[sides] * outwards).sum(axis=1)) == pytest.approx(1, abs=1e-4)


def test_a_build_poses_it_and_marks_a_failing_design(tmp_path):
    write(toy(), record(ok=False), tmp_path, ["glb"], degrees=360)
    scene = read((tmp_path / "toy.glb").read_bytes())
    assert FAILING in scene.graph.transforms.parents["gearbox"]
    # The planet starts 20 mm below the axis, and a quarter of a turn about X takes it to +Y, which is glTF's
    # −Z.
    assert placed(scene, "planet_1").bounds.mean(axis=0) == pytest.approx((0.05, 0, -0.02), abs=2e-5)
