"""The finite elements against closed forms and published factors, by the path that the parts take."""

import math
from dataclasses import replace

import cadquery
import numpy as np
import pytest

from winchcad.core.curves.involute import Toothing
from winchcad.core.forms import Extruded, machined, radial, rod, slot
from winchcad.core.solids.registry import solid
from winchcad.core.stress.problem import (
    ABOUT_Z,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    ANY,
    EVERY_WAY,
    Bed,
    Case,
    Hold,
    Load,
    Patch,
    Pressure,
    Problem,
)
from winchcad.core.stress.seats import AXIS, seat
from winchcad.elements.gears.shapes import spur_gear
from winchcad.formulas import notches
from winchcad.outputs.stress.geometry import brep, slice_at
from winchcad.outputs.stress.outcome import MOST_IMBALANCE
from winchcad.outputs.stress.output.cutaway import cut_open
from winchcad.outputs.stress.output.surface import surface
from winchcad.outputs.stress.solver.corners import sharp_corners
from winchcad.outputs.stress.solver.elasticity import solve
from winchcad.outputs.stress.solver.meshing import Mesher
from winchcad.outputs.stress.solver.refinement import analyse
from winchcad.outputs.stress.solver.tractions import PatchError
from winchcad.reducers.planetary.studies import contact_zones, tooth_load

STEEL = 210_000
IN_PLANE = ALONG_X, ALONG_Y, ABOUT_Z


def face(z):
    return Patch(((0, 0, z),), ANY, span=(-0.01, 0.01), faces="ends")


def cantilever(shape, length, *, ways=EVERY_WAY, size=6, **load):
    """Held at z = 0, and loaded on its other face."""
    case = Case(name="", loads=(Load(patch=face(length), **load),), holds=(Hold("foot", face(0), ways),))
    return Problem(
        brep=brep(shape), idealisation="solid", elastic_modulus=STEEL, cases=(case,), margin=1, size=size
    )


def turned(*corners):
    return cadquery.Workplane("XZ").polyline(corners).close().revolve(360, (0, 0, 0), (0, 1, 0))


def shouldered(small, large, fillet):
    shaft = turned((0, 0), (large / 2, 0), (large / 2, 30), (small / 2, 30), (small / 2, 60), (0, 60))
    if fillet:
        at_the_foot = [edge for edge in shaft.edges("%CIRCLE").vals() if abs(edge.Center().z - 30) < 1e-6]
        shaft = shaft.newObject([min(at_the_foot, key=lambda edge: edge.radius())]).fillet(fillet)
    return shaft.val().wrapped


BAR = solid(machined(rod(20, 0, 40)))


def test_a_bar_in_torsion():
    found = analyse(cantilever(BAR, 40, size=3, moment=(0, 0, 1e5)))
    assert found.stress == pytest.approx(math.sqrt(3) * 16e5 / (math.pi * 20**3), rel=0.01)
    [field], twist = found.fields, 1e5 * 40 / (STEEL / 2.6 * math.pi * 20**4 / 32)
    assert np.linalg.norm(field.displacement, axis=1).max() == pytest.approx(10 * twist, rel=0.01)
    assert field.reactions[0][1] == pytest.approx((0, 0, 0, 0, 0, -1e5), abs=1)
    assert field.imbalance < 1e-8


def test_a_bar_in_bending():
    found = analyse(cantilever(BAR, 40, size=4, moment=(1e5, 0, 0)))
    assert found.stress == pytest.approx(32e5 / (math.pi * 20**3), rel=0.01)
    # Its section also bends the other way, by Poisson's ratio.
    sag = 1e5 * (40**2 + 0.3 * 10**2) / (2 * STEEL * math.pi * 20**4 / 64)
    assert abs(found.fields[0].displacement[:, 1]).max() == pytest.approx(sag, rel=0.01)


def test_a_bar_that_is_cut_open_shows_its_section():
    problem = cantilever(BAR, 40, moment=(1e5, 0, 0))
    found = analyse(problem)
    whole = replace(surface(problem, found), spot=np.zeros(3))
    opened = cut_open(whole, found.grid, np.array([0.0, 1, 0]), 6)
    section = opened.triangles[opened.faces == opened.faces.max()]
    first, second, third = opened.points[section].transpose(1, 0, 2)
    area = np.linalg.norm(np.cross(second - first, third - first), axis=1).sum() / 2
    assert opened.points[:, 1].max() == pytest.approx(6)
    assert area == pytest.approx(16 * 40, rel=0.03)
    assert opened.values[section, 0].mean() == pytest.approx(0.6 * 32e5 / (math.pi * 20**3), rel=0.01)


@pytest.mark.parametrize("idealisation", ["solid", "slice"])
def test_a_thick_tube_has_lames_stress(idealisation):
    tube = turned((10, 0), (20, 0), (20, 8), (10, 8)).val().wrapped
    inside = Pressure(patch=seat(20, (-10, 10), faces="bore", play=0.1), value=100)
    if idealisation == "slice":
        tube, hold = slice_at(tube, 0), Hold("", Patch(AXIS, ANY, faces="interior"), IN_PLANE)
    else:
        hold = Hold("", face(0), EVERY_WAY)
    found = analyse(
        Problem(
            brep=brep(tube),
            idealisation=idealisation,
            elastic_modulus=STEEL,
            cases=(Case(name="", loads=(inside,), holds=(hold,)),),
            margin=1,
            size=2.5,
        )
    )
    hoop = 100 * (20**2 + 10**2) / (20**2 - 10**2)
    assert found.stress == pytest.approx(math.sqrt(hoop**2 + 100 * hoop + 100**2), rel=0.01)


def test_a_long_cup_as_a_fourier_series():
    """The flexspline's way of solving. Its torque twists a thin tube by T/(2·π·R²·t)."""
    section = cadquery.Workplane("XY").center(50, 30).rect(1, 60).extrude(1).faces("<Z").val().wrapped
    mouth, hold = seat(99, (55, 60), faces="bore", play=0.002), Hold("", face(0), EVERY_WAY)
    twist = tuple(Load(patch=Patch(((side * 50, 0, 58),), ANY), force=(0, side * 1e4, 0)) for side in (-1, 1))

    case = Case(name="", loads=twist, holds=(hold,), bed=Bed(mouth, (0,)))
    found = analyse(
        Problem(
            brep=brep(section), idealisation="turned", elastic_modulus=STEEL, cases=(case,), margin=1, size=1
        )
    )
    assert found.fields[0].imbalance < MOST_IMBALANCE
    node = np.linalg.norm(found.grid.points - (50.5, 30, 0), axis=1).argmin()
    assert abs(found.fields[0].stress[node, 1, 2]) == pytest.approx(1e6 * 50.5 / (math.tau * 50**3), rel=0.01)


def test_a_cups_mouth_forced_into_a_wave_bends_like_a_ring():
    """With w·cos 2θ its curvature changes by 3·w/R². A thin diaphragm lets its wall tilt freely."""
    corners = (20, 0), (50.25, 0), (50.25, 100), (49.75, 100), (49.75, 0.3), (20, 0.3)
    section = cadquery.Workplane("XY").polyline(corners).close().extrude(1).faces("<Z").val().wrapped
    boss, mouth = (
        Patch(AXIS, (0, 22), span=(-0.01, 0.01), faces="ends"),
        seat(99.5, (85, 95), faces="bore", play=0.002),
    )
    case = Case(
        name="", loads=(Load(patch=mouth),), holds=(Hold("", boss, EVERY_WAY),), bed=Bed(mouth, (0, 0.5))
    )
    found = analyse(
        Problem(
            brep=brep(section), idealisation="turned", elastic_modulus=STEEL, cases=(case,), margin=1, size=1
        )
    )
    outer, inner = (
        found.fields[0].stress[np.linalg.norm(found.grid.points - (radius, 90, 0), axis=1).argmin(), 2, 2]
        for radius in (50.25, 49.75)
    )
    assert (outer - inner) / 2 == pytest.approx(STEEL / (1 - 0.3**2) * 0.25 * 3 * 0.5 / 50**2, rel=0.03)


@pytest.mark.parametrize("size", [6, 9])  # first meshes on which the fillet reads no more than the shaft
def test_a_shoulder_in_bending_has_roarks_factor(size):
    """Roark's Formulas for Stress and Strain, table 17.1, with h/r = 2.5 and 2·h/D = 1/3."""
    root, ratio, share = math.sqrt(2.5), 2.5, 1 / 3
    terms = (1.225, 0.831, -0.010), (-3.790, 0.958, -0.257), (7.374, -4.834, 0.862), (-3.809, 3.046, -0.595)
    factor = sum((a + b * root + c * ratio) * share**power for power, (a, b, c) in enumerate(terms))
    found = analyse(cantilever(shouldered(20, 30, 2), 60, size=size, moment=(1e5, 0, 0)))
    node = np.linalg.norm(found.grid.points - found.place, axis=1).argmin()
    principal = abs(np.linalg.eigvalsh(found.fields[0].stress[node])).max()
    assert principal / (32e5 / (math.pi * 20**3)) == pytest.approx(factor, rel=0.05)
    assert notches.shoulder_in_bending(20, 30, 2) == pytest.approx(factor, rel=0.05)
    assert math.hypot(*found.place[:2]) == pytest.approx(10.2, abs=0.3)
    assert found.mesh_change < 0.05


@pytest.mark.long
def test_a_shoulder_in_torsion_has_geres_factor():
    """Gere, Mechanics of Materials: D/d = 1.25 and r/d = 0.125 give 1.29."""
    found = analyse(cantilever(shouldered(20, 25, 2.49), 60, moment=(0, 0, 1e5)))
    assert found.stress / (math.sqrt(3) * 16e5 / (math.pi * 20**3)) == pytest.approx(1.29, rel=0.05)


def test_a_sharp_corner_is_left_out_and_the_result_says_so():
    found = analyse(replace(cantilever(shouldered(20, 30, 0), 60, moment=(1e5, 0, 0)), margin=2))
    assert (found.corners, found.beside_corner) == (1, True)
    assert math.dist((math.hypot(*found.place[:2]), found.place[2]), (10, 30)) > 1.9
    assert found.stress < 0.9 * found.fields[0].von_mises.max()
    assert found.mesh_change < 0.05


def test_a_fillet_is_no_sharp_corner_however_coarse_its_mesh():
    plate = cadquery.Workplane().rect(400, 400).extrude(20)
    pocket = cadquery.Sketch().polygon([(-120, 0), (120, -25), (120, 25)]).vertices().fillet(2)
    plate = plate.cut(cadquery.Workplane().placeSketch(pocket).extrude(20))
    _, grid = Mesher(cantilever(plate.val().wrapped, 20, size=60)).mesh([])
    assert sharp_corners(grid, 1)[1] == 0
    assert sharp_corners(replace(grid, tangent_faces=frozenset()), 1)[1] > 0


def test_small_holes_stay_open_in_a_coarse_mesh():
    block = cadquery.Workplane().circle(100).extrude(40).faces(">Z").workplane()
    drilled = block.polarArray(80, 0, 360, 6).hole(5, 9).val().wrapped
    _, grid = Mesher(cantilever(drilled, 40, size=45)).mesh([])
    floors = grid.points[grid.skin][np.isclose(grid.points[grid.skin, 2], 31).all(axis=1), :3]
    area = (
        np.linalg.norm(np.cross(floors[:, 1] - floors[:, 0], floors[:, 2] - floors[:, 0]), axis=1).sum() / 2
    )
    assert 0.75 < area / (6 * math.pi * 2.5**2) < 1  # pentagons at least


def test_the_fzg_pinions_root_has_the_stress_of_iso_6336():
    """Type C: z = 16 and 24, m = 4.5, b = 14, at 200 N·m. Method B gives σ_F0 = 275 MPa."""
    teeth = Toothing(module=4.5, teeth=16, shift=0.1817, tip_diameter=82.635)
    load = tooth_load(teeth, 0, 1.4624, 200_000 / 36)
    case = Case(name="", loads=(load,), holds=(Hold("", Patch(AXIS, (0, 15), faces="interior"), IN_PLANE),))
    shape = brep(slice_at(solid(spur_gear(teeth, 14, None)), 0))
    found = analyse(
        Problem(
            brep=shape,
            idealisation="slice",
            elastic_modulus=STEEL,
            cases=(case,),
            margin=2,
            left_out=contact_zones((load,), 4.5),
            thickness=14,
            size=6.75,
        )
    )
    assert found.tension == pytest.approx(275, rel=0.1)
    assert found.fields[0].reactions[0][1][5] == pytest.approx(-200_000, rel=1e-3)


@pytest.mark.long
def test_a_keyways_stress_falls_as_its_fillet_grows():
    factors = []
    for fillet in (0.25, 0.5, 1):
        keyseat = radial(Extruded(slot(16, 6), 6.5, 11, rounding=fillet), math.pi / 2, 20)
        found = analyse(cantilever(solid(machined(rod(20, 0, 40), keyseat)), 40, moment=(0, 0, 1e5)))
        assert found.mesh_change < 0.05
        assert found.corners == 0
        factors.append(found.stress / (math.sqrt(3) * 16e5 / (math.pi * 20**3)))
    # Each step is larger than what the meshes leave open.
    assert factors[0] > 1.05 * factors[1] > 1.05**2 * factors[2] > 1.5


def test_holds_that_cannot_take_the_load_show_as_an_imbalance():
    loose = cantilever(BAR, 40, ways=(ALONG_X, ALONG_Y, ALONG_Z), moment=(0, 0, 1e5))
    [field] = solve(*Mesher(loose).mesh([]), loose)
    assert field.imbalance > 1000 * MOST_IMBALANCE


def test_a_load_where_the_solid_has_no_face_is_refused():
    with pytest.raises(PatchError):
        analyse(cantilever(BAR, 90, moment=(0, 0, 1e5)))
