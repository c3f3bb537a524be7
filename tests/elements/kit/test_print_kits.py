"""Whole kits: their proofs, their files, and what a slicer makes of them."""

import csv
import math
import os
import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold
from support import sized, tables

from winchcad.api import machine_of
from winchcad.core.forms import Circle, Extruded, machined, radial, rod, stepped
from winchcad.core.machine import shift, turn
from winchcad.core.proof.bodies import Overlaps, posed
from winchcad.core.solids.mesh import mesh
from winchcad.elements.kit.coupon import CENTRES, CLEARANCES, PIN, coupon
from winchcad.elements.kit.drive.assembly import PAWL_LIFT
from winchcad.elements.kit.printable import printable
from winchcad.outputs.files.build import write
from winchcad.outputs.kit.chamfer import chamfered
from winchcad.outputs.kit.lying import lying
from winchcad.outputs.proof.examination import Examination

STAGE = {"sun": 18, "planet": 18, "ring": 54, "planets": 3, "module": 1}
KITS = {
    "winch": (tables("recovery-2t"), {"scale": 0.5}),
    "reducer": (tables("planetary-reducer"), {}),
    "stepper": (
        {
            "duty": {"torque": "2 N m", "input_speed": "500 rpm", "life": "10 h"},
            "reducer": {"output": "ring", "stages": [STAGE]},
        },
        {"drive": "nema17", "clearance": 0.25},
    ),
}
NAMED = ("winch", "reducer")
needs_slicer = pytest.mark.skipif(
    not shutil.which("prusa-slicer") and not os.environ.get("WINCHCAD_REQUIRE_SLICER"),
    reason="needs prusa-slicer",
)


@cache
def design(name):
    return sized(KITS[name][0], print=KITS[name][1])


@cache
def machine(name):
    return machine_of(design(name))


@pytest.fixture(scope="module", params=NAMED)
def written(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    return folder, write(
        machine(request.param), design(request.param).to_dict(), folder, ("stl", "bom")
    ).record


def slicer(folder, *arguments):
    command = ["prusa-slicer", "--datadir", folder / "settings", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("name", KITS)
def test_a_kit_passes_every_proof_and_has_its_clearance(name):
    examination = Examination(machine(name))
    proofs = {claim: prove() for claim, prove in examination.claims().items()}
    assert [str(finding) for proof in proofs.values() for finding in proof.findings] == []
    clearance = design(name).spec.print.clearance
    assert clearance <= proofs["gaps"].figures["least_gap"] < 1.2 * clearance
    assert ("clutch" in proofs) == (name == "winch")


@pytest.mark.parametrize(
    ("path", "move"), [("planet_1", shift(z=0.3)), ("planet_2", turn(0.008)), ("handle", shift(0.2))]
)
def test_a_part_that_runs_too_close_is_found(path, move):
    kit = machine("reducer")
    placements = (
        replace(each, place=each.place @ move) if each.path.endswith(path) else each
        for each in kit.placements
    )
    findings = Examination(replace(kit, placements=tuple(placements), ratio=None)).gaps().findings
    assert findings and all(any(part.endswith(path) for part in finding.parts) for finding in findings)


def test_the_pawl_stops_the_load_and_lets_the_crank_haul():
    kit = machine("winch")
    names = [each.part.name for each in kit.placements]
    pawl, crank, drum = (kit.placements[names.index(name)] for name in ("pawl", "crank", "drum"))
    ratchet = design("winch").record.subject.drive.ratchet
    bodies = dict(zip(names, posed(kit, 0), strict=True))
    # The cord leaves under the drum towards −Y, so under load the drum's lowest point goes that way.
    loaded = -np.sign((drum.motion(1) @ (0, 0, -1, 1))[1])

    def blocked(angle, lift):
        fallen = replace(bodies["pawl"], place=pawl.place @ turn(ratchet.sense * (lift - PAWL_LIFT)))
        return bool(Overlaps()(fallen, bodies["crank"].moved(crank.motion(angle))))

    assert not blocked(0, 0)
    assert blocked(0.08 * loaded, 0) and blocked(0.08 * loaded, 0.05)
    assert not blocked(-0.08 * loaded, 0.05)


def test_each_stl_is_closed_on_the_bed_and_needs_no_support(written):
    folder, record = written
    parts = record["print"]["parts"]
    assert {path.stem for path in folder.glob("stl/*")} == {part["name"] for part in parts}
    for part in parts:
        body = trimesh.load(folder / "stl" / f"{part['name']}.stl")
        assert body.is_volume and body.body_count == 1
        assert body.bounds[0, 2] == 0 and (body.extents <= (220, 220, 250)).all()
        aloft = body.triangles[:, :, 2].max(axis=1) > 0
        assert body.area_faces[aloft & (body.face_normals[:, 2] < -math.sin(math.radians(50)))].sum() < 0.5
        assert part["overhang_mm2"] == 0
        assert body.volume * 1.24e-3 == pytest.approx(part["filament_g"], abs=0.01)


def test_the_plates_hold_the_parts_list_without_touching(written):
    folder, record = written
    with (folder / "bom.csv").open(encoding="utf-8-sig") as table:
        wanted = {
            row["part"]: int(row["quantity"])
            for row in csv.DictReader(table)
            if row["material_or_designation"] == "PLA"
        }
    found = dict.fromkeys(wanted, 0)
    for number in range(1, record["print"]["plates"] + 1):
        scene, boxes = trimesh.load(folder / "plates" / f"plate_{number}.3mf", process=False), []
        for node in scene.graph.nodes_geometry:
            place, name = scene.graph[node]
            body = scene.geometry[name].copy().apply_transform(place)
            assert body.is_watertight  # without merging, so its vertices are shared
            found[name if name in found else name.rpartition("_")[0]] += 1
            assert (body.bounds[0] >= 0).all() and (body.bounds[1] <= (220, 220, 250)).all()
            assert all(
                (body.bounds[0, :2] > box[1, :2] + 3).any() or (box[0, :2] > body.bounds[1, :2] + 3).any()
                for box in boxes
            )
            boxes.append(body.bounds)
    assert found == wanted


def test_the_sheet_lists_only_what_a_maker_can_buy(written):
    text = (written[0] / "kit.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\bM(\d+)", text)) <= {"3", "4", "5"}
    assert "Heat-set insert M3" in text and "physically printed" in text
    screws = [line.split("|") for line in text.splitlines() if "screw ISO" in line]
    assert screws and all(cells[3].strip() for cells in screws)  # where each goes


@pytest.mark.long
@needs_slicer
def test_the_slicer_takes_every_file_without_repair(written, tmp_path):
    folder, record = written
    meshes, plates = sorted(folder.glob("*/*.stl")), sorted(folder.glob("plates/*.3mf"))
    # Thick layers, a single wall and no infill keep this short. A repair does not depend on them.
    rough = (
        "--nozzle-diameter=2",
        "--layer-height=2",
        "--first-layer-height=1",
        "--perimeters=1",
        "--fill-density=0",
    )
    bare = (
        "--top-solid-layers=0",
        "--bottom-solid-layers=0",
        "--skirts=0",
        "--bed-shape=0x0,220x0,220x220,0x220",
    )
    report = slicer(tmp_path, "--info", *meshes, *plates)
    assert report.count("manifold = yes") == len(meshes) + sum(
        part["quantity"] for part in record["print"]["parts"]
    )
    assert not re.search("manifold = no|open_edges|degenerate|_fixed|_removed|_reversed|backwards", report)
    slicing = ("--export-gcode", "--seam-position=random", *rough, *bare)
    slicer(tmp_path, *slicing, "--center=110,110", "--output", tmp_path, *meshes)
    for plate in plates:
        slicer(tmp_path, *slicing, "--dont-arrange", "--output", tmp_path / f"{plate.stem}.gcode", plate)
    assert all("\nG1 X" in (tmp_path / f"{path.stem}.gcode").read_text() for path in (*meshes, *plates))


@needs_slicer
@pytest.mark.parametrize(
    ("infill", "key", "within"), [("100%", "solid_grams", 0.03), ("20%", "infill_grams", 0.2)]
)
def test_the_filament_agrees_with_the_slicer(tmp_path, infill, key, within):
    kit = sized(tables("sun-gear"), print={"scale": 1})
    gear = machine_of(kit)
    write(gear, kit.to_dict(), tmp_path, ("stl",))
    settings = (
        "--layer-height=0.2",
        "--perimeters=3",
        "--top-solid-layers=4",
        "--bottom-solid-layers=4",
        "--skirts=0",
    )
    filling = (f"--fill-density={infill}", "--fill-pattern=rectilinear", "--filament-density=1.24")
    slicer(
        tmp_path,
        "--export-gcode",
        "--seam-position=random",
        *settings,
        *filling,
        tmp_path / "stl" / "spur_gear.stl",
    )
    grams = float(
        re.search(r"filament used \[g\] = (.*)", (tmp_path / "stl" / "spur_gear.gcode").read_text())[1]
    )
    assert getattr(lying(gear.placements[0].part, gear.process), key) == pytest.approx(grams, rel=within)


@pytest.mark.parametrize("name", NAMED)
def test_the_sizing_knows_the_largest_part_without_drawing_it(name):
    kit = machine(name)
    drawn = max(max(np.ptp(mesh(part.shape).points, axis=0)) for part in kit.quantities() if part.made)
    assert drawn - 0.01 <= max(map(max, design(name).record.subject.sizes.values())) <= drawn + 1


def test_a_hole_gets_its_allowance_and_a_level_one_a_roof():
    block = Extruded(Circle(40), 0, 20, (Circle(10),))
    upright = mesh(printable(machined(block), (0, 0, 1), 0.2)).manifold
    assert upright.volume() == pytest.approx(math.pi / 4 * (40**2 - 10.2**2) * 20, rel=2e-3)
    level = mesh(printable(machined(block, radial(stepped(0, (6, 30)), 1, 10)), (0, 0, -1), 0.2)).manifold
    _, _, low, _, _, high = (
        (upright - level)
        .trim_by_plane((math.cos(1), math.sin(1), 0), 8)
        .trim_by_plane((-math.cos(1), -math.sin(1), 0), -12)
        .bounding_box()
    )
    assert (low, high) == pytest.approx((10 - 3.1 * math.sqrt(2), 13.1), abs=0.02)


def test_the_edges_on_the_bed_are_chamfered():
    tube = Manifold.cylinder(5, 10, 10, 200) - Manifold.cylinder(5, 4, 4, 200)
    body = chamfered(tube, 0.3)
    for z, inset in ((0.001, 0.3), (0.15, 0.15), (0.4, 0)):
        assert body.slice(z).area() == pytest.approx(
            math.pi * ((10 - inset) ** 2 - (4 + inset) ** 2), rel=0.006
        )


def test_an_overhang_is_measured_and_the_part_is_turned_to_avoid_it():
    gear = machine("reducer")
    part = gear.placements[0].part
    mushroom = lying(replace(part, shape=machined(stepped(0, (10, 5), (20, 8))), up=(0, 0, 1)), gear.process)
    assert mushroom.overhang == 0 and np.ptp(mushroom.mesh.points[mushroom.mesh.points[:, 2] == 0, 0]) > 19
    spool = lying(
        replace(part, shape=machined(stepped(0, (20, 3), (10, 8), (20, 11)), rod(4, -1, 12)), up=(0, 0, 1)),
        gear.process,
    )
    assert spool.overhang == pytest.approx(math.pi / 4 * (20**2 - 10**2), rel=0.01)


def test_the_coupon_has_each_clearance_as_a_planet_would():
    disc, pin = (mesh(part.shape).manifold for part in coupon(machine("reducer").process))
    assert pin.slice(6).area() == pytest.approx(math.pi * PIN**2 / 4, rel=0.01)
    for centre, clearance in zip(CENTRES, CLEARANCES, strict=True):
        # Half the allowance is there to be lost in printing.
        assert disc.min_gap(pin.translate((*centre, -4.5)), 1) == pytest.approx(
            clearance + 0.1 + 0.02, abs=0.02
        )


@pytest.mark.parametrize("name", ["carrier", "drum", "fairlead", "ring-gear", "shaft", "support"])
def test_every_single_part_prints(name, tmp_path):
    kit = sized(tables(name), print={"scale": 0.7})
    parts = machine_of(kit)
    examination = Examination(parts)
    assert [str(each) for prove in examination.claims().values() for each in prove().findings] == []
    listed = write(parts, kit.to_dict(), tmp_path, ("stl",)).record["print"]["parts"]
    assert all(trimesh.load(path).is_volume for path in tmp_path.glob("stl/*"))
    # A shaft with a collar, and a groove, overhang whichever way they lie.
    assert {part["name"] for part in listed if part["overhang_mm2"]} == {name} & {"shaft", "drum"}


def test_a_kit_keeps_only_the_notes_that_were_written_for_plastic():
    wheel = tables("worm-wheel")
    assert any(part.note for part in machine_of(sized(wheel)).quantities())
    assert not any(part.note for part in machine_of(sized(wheel, print={})).quantities())
    assert any(part.note for part in machine("reducer").quantities() if part.made)
