"""Single parts, measured on their solids."""

import math
import pickle
import subprocess
import sys

import cadquery as cq
import pytest
from support import example, placed, sized, tables

import winchcad
from winchcad import build_part
from winchcad.core.forms import machined, rod
from winchcad.core.part import Shape
from winchcad.core.solids.features import contours
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.registry import solid
from winchcad.elements.bought import Coiled
from winchcad.elements.records import Spring


def disc(diameter, bore=0):
    return math.pi / 4 * (diameter**2 - bore**2)


@pytest.mark.parametrize("name", ["sun-gear", "ring-gear", "carrier", "drum", "shaft", "support", "fairlead"])
def test_each_example_is_sound_and_keeps_its_volume_through_step(name, tmp_path):
    compound = winchcad.build(example(name)).toCompound()
    assert compound.isValid()
    assert len(compound.Solids()) == (25 if name == "fairlead" else 1)
    cq.exporters.export(compound, str(tmp_path / "part.step"))
    assert cq.importers.importStep(str(tmp_path / "part.step")).val().Volume() == pytest.approx(
        compound.Volume(), rel=1e-4
    )


@pytest.mark.parametrize("teeth", [8, 15, 17, 40, 41, 42, 150])
def test_a_gear_of_any_count_is_one_valid_solid(teeth):
    gear = build_part("spur_gear", module=1, teeth=teeth, face_width=5)
    assert gear.ShapeType() == "Solid" and gear.isValid()
    assert disc(teeth - 2.5) * 5 < gear.Volume() < disc(teeth + 0.3) * 5
    assert gear.BoundingBox().xmax == pytest.approx(teeth / 2 + 1, abs=1e-3)


@pytest.mark.parametrize("teeth", [18, 72])
def test_backlash_thins_the_teeth_by_its_own_length(teeth):
    gear = build_part("spur_gear", module=1, teeth=teeth, face_width=2, backlash=0.2)
    inside = gear.intersect(cq.Edge.makeCircle(teeth / 2, (0, 0, 1)))
    assert sum(edge.Length() for edge in inside.Edges()) / teeth == pytest.approx(
        math.pi / 2 - 0.2, abs=0.003
    )


def test_backlash_takes_metal_from_a_ring():
    tight, loose = (
        build_part("ring_gear", module=2, teeth=50, face_width=10, backlash=play).Volume()
        for play in (0, 0.5)
    )
    assert tight - loose == pytest.approx(50 * 0.5 * 4.5 * 10, rel=0.1)


def test_the_ropes_hole_comes_out_beside_a_collar_that_is_thicker_than_the_barrel():
    design = example("hydraulic-6t")
    item, drum = design.record.drum, cq.Shape.cast(solid(placed(design)["drum_unit/drum"].part.shape))
    spool = item.spool
    assert item.seat.collar_diameter > spool.barrel_diameter + spool.rope_diameter
    rims = (edge for edge in drum.Edges() if edge.geomType() == "CIRCLE")
    mouths = (rim for rim in rims if rim.radius() == pytest.approx((spool.rope_diameter + 1) / 2))
    mouth = max(mouths, key=lambda rim: rim.arcCenter().z)
    x, y, z = mouth.arcCenter().toTuple()
    rope = cq.Solid.makeCylinder(spool.rope_diameter / 2, 300, (x, y, z), (0, 0, -1))
    assert rope.intersect(drum).Volume() == 0


@pytest.mark.parametrize("surface", ["smooth", "grooved"])
def test_a_single_layer_of_rope_clears_the_flanges_fillets(surface):
    design = sized(tables("hoist-1t"), rope__length="10 m", drum={"barrel_diameter": 250, "surface": surface})
    drum, rope = (mesh(placed(design)[f"drum_unit/{name}"].part.shape).manifold for name in ("drum", "rope"))
    overlap = drum ^ rope
    assert design.record.winding.layers == 1 and rope.volume() > 0
    # Facets leave slivers, whose mean depth is under the meshes' tolerance.
    assert 2 * overlap.volume() <= 0.02 * overlap.surface_area()


def test_a_keyway_is_din_6885s():
    plain, keyed = (
        build_part("spur_gear", module=2, teeth=20, face_width=10, bore=20, keyway=way).Volume()
        for way in (False, True)
    )
    segment = 100 * math.asin(0.3) + 3 * math.sqrt(91)
    assert plain - keyed == pytest.approx(10 * (6 * 12.8 - segment), rel=1e-4)


@pytest.mark.parametrize("turns", [5, 6.25, 60])
def test_a_groove_cuts_what_pappus_says(turns):
    rope, pitch = 6, 6.9
    keys = {"length": (turns + 1.12) * pitch, "flange_diameter": 120, "rope_diameter": rope, "bore": 15}
    grooved = build_part("drum", barrel_diameter=50, wall=6, surface="grooved", **keys)
    blank = build_part("drum", barrel_diameter=50 + 0.75 * rope, wall=6 + 0.375 * rope, **keys)
    radius, depth = 0.53 * rope, 0.375 * rope
    half = math.acos(1 - depth / radius)
    area = radius**2 * (half - math.sin(half) * math.cos(half))
    centroid = 25 + radius - 2 * radius**3 * math.sin(half) ** 3 / (3 * area)
    # The hubs reach as far in as the wall is thick, and so further on the blank.
    hubs = 2 * 0.375 * rope * (disc(38) - disc(15) - 5 * 2.5)
    # Only a smooth barrel has fillets at its flanges.
    fillets = 2 * (1 - math.pi / 4) * (0.45 * rope) ** 2 * math.tau * (25 + depth + 0.1 * rope)
    assert grooved.isValid()
    expected = math.floor(2 * turns) / 2 * math.tau * centroid * area
    assert blank.Volume(1e-7) - hubs - fillets - grooved.Volume(1e-7) == pytest.approx(expected, rel=0.01)


def test_the_coarsest_groove_closes():
    keys = {"barrel_diameter": 900, "length": 300, "flange_diameter": 1300, "bore": 150}
    assert build_part("drum", rope_diameter=60, surface="grooved", **keys).isValid()


def test_a_spring_has_the_volume_of_its_wire():
    spring = cq.Solid(
        solid(Coiled(Spring(wire_diameter=2, coil_diameter=10, turns=5, length=20, free_length=30)))
    )
    assert spring.isValid()
    assert spring.Volume(1e-7) == pytest.approx(disc(2) * math.pi * 10 * 6, rel=0.002)


def test_a_shaft_is_its_sections_less_its_keyseat():
    shaft = build_part(
        "shaft",
        sections=[{"diameter": 20, "length": 40, "keyseat": True}, {"diameter": 30, "length": 25}],
        bore=5,
    )
    seat = (30 * 6 + disc(6)) * 3.35
    assert shaft.Volume() == pytest.approx(disc(20, 5) * 40 + disc(30, 5) * 25 - seat, rel=0.004)
    assert shaft.BoundingBox().zlen == pytest.approx(65)


def test_a_support_is_pocketed():
    support = winchcad.build(example("support")).toCompound()
    back = support.faces("<Z").Area()
    assert support.Volume() < 0.8 * back * 24


def test_a_hawse_is_flared_on_both_faces():
    hawse = build_part("fairlead", rope_diameter=10, opening=150)
    assert hawse.isValid()
    assert sum(face.geomType() == "TORUS" for face in hawse.Faces()) == 4


@pytest.mark.parametrize(
    ("kind", "keys", "words"),
    [
        (
            "spur_gear",
            {"module": 1, "teeth": 18, "face_width": 5, "bore": 16},
            r"part.bore = 16: expected at most 15 mm",
        ),
        ("spur_gear", {"module": 1, "teeth": 8, "face_width": 5, "shift": 1.2}, "come to a point"),
        ("ring_gear", {"module": 1, "teeth": 60, "face_width": 5, "outer_diameter": 62}, "at least 63 mm"),
        (
            "drum",
            {"barrel_diameter": 80, "length": 99, "flange_diameter": 90, "rope_diameter": 8},
            "part.flange_diameter",
        ),
        ("fairlead", {"rope_diameter": 8, "opening": 250, "bolt_spacing": 254}, "part.opening"),
        ("support", {"centre_height": 30, "bore": 62, "thickness": 24}, "part.centre_height"),
    ],
)
def test_what_cannot_be_made_is_refused(kind, keys, words):
    with pytest.raises(winchcad.SpecError, match=words):
        build_part(kind, **keys)


def test_a_shape_that_does_not_say_its_forms_is_refused_by_name():
    with pytest.raises(TypeError, match="Shape does not say"):
        contours(Shape())


def test_unpickling_a_shape_is_enough_to_build_it():
    shapes = (
        machined(rod(5, 0, 5)),
        Coiled(Spring(wire_diameter=2, coil_diameter=10, turns=2, length=20, free_length=30)),
    )
    script = (
        "import pickle, sys; from winchcad.core.solids.registry import solid\n"
        "for each in pickle.load(sys.stdin.buffer): solid(each)"
    )
    subprocess.run([sys.executable, "-c", script], input=pickle.dumps(shapes), check=True)
