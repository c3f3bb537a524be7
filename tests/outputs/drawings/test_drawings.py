"""The sheets as a CAD system reads them, against the solids as CadQuery measures them."""

import csv
import io
import itertools
import math
import re

import cadquery as cq
import ezdxf
import numpy as np
import pytest
from support import example, sized, tables

import winchcad
from winchcad.api import machine_of
from winchcad.catalog.fits import deviations
from winchcad.core.machine import shift, turn
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.registry import solid
from winchcad.outputs.drawings.folder import draw
from winchcad.outputs.drawings.paper import Text, extreme_points, flattened
from winchcad.outputs.drawings.tables import tooth_tables
from winchcad.outputs.files import build as files
from winchcad.outputs.files.bom import bom_csv
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.fits import fits


def drawn(design, folder):
    machine = machine_of(design)
    sheets, _ = draw(machine, design.to_dict(), folder, Workers(), lambda step: None)
    return machine, {sheet.name: sheet for sheet in sheets}


@pytest.fixture(scope="module")
def reducer(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawings")
    return *drawn(example("worm-reducer"), folder), folder


def words(sheet):
    return " ".join(mark.words for mark in flattened(sheet.marks) if isinstance(mark, Text))


def dimensions(path):
    """Each one's words, and the distance between the points that it is tied to."""
    for entity in ezdxf.readfile(path).modelspace().query("DIMENSION"):
        (text,) = entity.get_geometry_block().query("TEXT")
        if entity.dimtype == 6:
            across = bool(entity.dxf.dimtype & 64)
            yield text.dxf.text, abs((entity.dxf.defpoint2 - entity.dxf.defpoint)[0 if across else 1])
        else:
            yield text.dxf.text, entity.get_measurement()


def shape_of(machine, name):
    return next(part for part in machine.quantities() if part.name == name).shape


def body_of(machine, name):
    return cq.Shape.cast(solid(shape_of(machine, name)))


def test_each_made_part_has_a_sheet_named_like_its_step_and_all_are_in_the_pdf(reducer, tmp_path):
    machine, sheets, folder = reducer
    files.write(machine, example("worm-reducer").to_dict(), tmp_path, ("parts",))
    steps = {path.stem for path in (tmp_path / "step").iterdir()}
    assert {path.stem for path in folder.glob("*.dxf")} == {*steps, "general_arrangement"} == set(sheets)
    assert len(re.findall(rb"/Type /Page\b", (folder / "worm-reducer.pdf").read_bytes())) == len(sheets)
    assert not ezdxf.readfile(folder / "worm.dxf").audit().has_errors


def test_every_figure_is_what_its_dimension_measures_and_what_the_solid_has(reducer):
    machine, sheets, folder = reducer
    for name, sheet in sheets.items():
        found = list(dimensions(folder / f"{name}.dxf"))
        assert len(found) >= 3, name
        for text, measured in found:
            figure = re.search(r"Ø([\d.]+)", text) or re.fullmatch(r"([\d.]+)", text)
            assert float(figure[1]) == pytest.approx(measured, abs=0.0051), (name, text)
        if name == "general_arrangement":
            continue
        body = body_of(machine, name)
        circles = [edge for edge in body.Edges() if edge.geomType() == "CIRCLE"]
        sizes = [2 * edge.radius() for edge in circles]
        pitch_circles = [2 * math.hypot(*edge.arcCenter().toTuple()[:2]) for edge in circles]
        for text, measured in found:
            if "Ø" in text:
                assert min(abs(size - measured) for size in sizes + pitch_circles) < 1e-3, (name, text)
        length = np.ptp(mesh(shape_of(machine, name)).points[:, 2])
        assert min(abs(length - measured) for _, measured in found) < 0.02, name
        # The other way round: nothing that is turned or drilled is left without its size.
        for face in (face for face in body.Faces() if face.geomType() == "CYLINDER"):
            for edge in (edge for edge in face.Edges() if edge.geomType() == "CIRCLE" and edge.IsClosed()):
                assert f"Ø{round(2 * edge.radius(), 2):g}" in words(sheet), name


def test_a_shaft_has_a_figure_at_every_shoulder(reducer):
    machine, _, folder = reducer
    body = body_of(machine, "worm")
    ends, figures = body.BoundingBox(), [measured for _, measured in dimensions(folder / "worm.dxf")]
    flat = (face for face in body.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.9999)
    levels = np.array([face.Center().z for face in flat])
    assert len(levels) > 8
    assert any(
        all(min(abs(abs(level - end) - figure) for figure in figures) < 0.01 for level in levels)
        for end in (ends.zmin, ends.zmax)
    )


def test_the_arrangement_has_the_overall_sizes_and_a_balloon_for_each_part_of_the_list(reducer):
    machine, sheets, folder = reducer
    box = winchcad.build(example("worm-reducer")).toCompound().BoundingBox()
    figures = [measured for _, measured in dimensions(folder / "general_arrangement.dxf")]
    for size in (box.xlen, box.ylen, box.zlen):
        assert min(abs(size - figure) for figure in figures) < 0.05
    feet = example("worm-reducer").record.feet
    assert f"4× Ø{feet.bolt.thread.clearance:g}" in words(sheets["general_arrangement"])
    space = ezdxf.readfile(folder / "general_arrangement.dxf").modelspace()
    scale = sheets["general_arrangement"].scale
    centres = [each.dxf.center for each in space.query("CIRCLE") if abs(each.dxf.radius * scale - 3.8) < 1e-6]
    texts = [each for each in space.query("TEXT") if each.dxf.text.isdigit()]
    numbers = [
        int(each.dxf.text)
        for each in texts
        if any(each.dxf.insert.distance(at) * scale < 3.8 for at in centres)
    ]
    rows = list(csv.reader(io.StringIO(bom_csv(machine).decode("utf-8-sig"))))[1:]
    solids = {part.name for part in machine.quantities()}
    assert sorted(numbers) == [number for number, row in enumerate(rows, 1) if row[0] in solids]
    for number, row in enumerate(rows, 1):
        assert f" {number} {row[1]} {row[0]} " in words(sheets["general_arrangement"])


def test_no_words_overlap_or_leave_the_sheet(reducer):
    for sheet in reducer[1].values():
        boxes = [(mark.words, mark.box) for mark in flattened(sheet.marks) if isinstance(mark, Text)]
        for (one, first), (other, second) in itertools.combinations(boxes, 2):
            gaps = first.low - second.high, second.low - first.high
            assert max(max(gap.real, gap.imag) for gap in gaps) >= 0, (sheet.name, one, other)
        points = np.array(list(extreme_points(mark for mark in sheet.marks if not hasattr(mark, "radius"))))
        assert points.real.min() >= 20 and points.real.max() <= sheet.size.real - 10 + 1e-6, sheet.name
        assert points.imag.min() >= 10 and points.imag.max() <= sheet.size.imag - 10 + 1e-6, sheet.name


def test_seats_threads_and_treatment_are_called_out(reducer):
    worm, housing = (words(reducer[1][name]) for name in ("worm", "worm_housing"))
    assert re.search(r"Ø\d+ k6", worm) and "bearing seat" in worm and "N9 wide" in worm
    assert "Carburise" in worm and "Over three wires" in worm
    assert re.search(r"Ø\d+ H7", housing) and re.search(r"M\d+ \(drill Ø", housing)
    assert "Generic" in housing


@pytest.mark.parametrize(
    ("size", "grade", "limits"),
    [(25, "k6", (2, 15)), (50, "H7", (0, 25)), (62, "H7", (0, 30)), (40, "f7", (-50, -25)),
     (80, "M7", (-30, 0)), (20, "p6", (22, 35)), (30, "G6", (7, 20)), (100, "h11", (-220, 0))],
)  # fmt: skip
def test_limits_are_those_of_the_iso_286_tables(size, grade, limits):
    assert deviations(size, grade) == limits


def test_a_figure_in_a_dxf_masks_the_lines_under_it(reducer):
    space = ezdxf.readfile(reducer[2] / "worm.dxf").modelspace()
    kinds = [entity.dxftype() for entity in space]
    assert not {"LINE", "HATCH"} & set(kinds[kinds.index("DIMENSION") :])
    for entity in space.query("DIMENSION"):
        (mask,) = entity.get_geometry_block().query("WIPEOUT")
        assert ezdxf.math.BoundingBox2d(mask.boundary_path_wcs()).inside(entity.dxf.text_midpoint)


@pytest.mark.parametrize(("name", "part"), [("drum", "drum"), ("truck-worm-70kn", "diamond_screw")])
def test_a_groove_starts_and_ends_where_its_table_says(name, part):
    shape = shape_of(machine_of(example(name)), part)
    rows = dict(next(tooth_tables(shape, shift(z=300) @ turn(math.pi, "y"))).rows)
    figures = re.findall(r"-?[\d.]+", rows["Middle of its bottom runs"].replace("−", "-"))
    pitch = float(rows.get("Pitch") or rows["Lead, right- and left-hand"])
    skin = cq.Shape.cast(solid(shape)).Shells()[0]
    for (x, y, z), outwards in zip(np.array(figures, dtype=float).reshape(2, 3), (1, -1), strict=True):
        on, beyond = (cq.Vertex.makeVertex(-x, y, 300 - z + step) for step in (0, outwards * pitch))
        assert skin.distance(on) < 0.01 and skin.distance(beyond) > 0.1


def test_a_failing_design_is_marked_and_a_redraw_leaves_a_builds_files_alone(tmp_path):
    design = example("shaft")
    files.write(machine_of(design), design.to_dict(), tmp_path, ("step",))
    _, sheets = drawn(design, tmp_path)
    assert len(sheets) == 1 and "FAILING" not in words(*sheets.values())
    other = sized(tables("sun-gear"), name="%%u ^ зуб")
    record = {**other.to_dict(), "ok": False, "checks": [{"id": "gear.root", "ok": False}]}
    (sheet,), _ = draw(machine_of(other), record, tmp_path, Workers(), lambda step: None)
    assert "DO NOT MAKE: gear.root" in words(sheet) and "^ зуб" in words(sheet)
    assert [path.stem for path in tmp_path.glob("*.dxf")] == [sheet.name]
    assert (tmp_path / "shaft.step").exists() and (tmp_path / "design.json").exists()


def test_a_sheet_and_the_parts_list_require_the_strength_that_the_checks_took(reducer):
    machine, sheets, _ = reducer
    checks = {check.id: dict(check.inputs) for check in example("worm-reducer").checks}
    notes = {row[0]: row[-1] for row in csv.reader(io.StringIO(bom_csv(machine).decode("utf-8-sig")))}
    for name, id in (("worm", "worm.shaft"), ("output_shaft", "wheel.shaft"), ("wheel_hub", "wheel.hub")):
        least = checks[f"{id}.static"]["yield_strength"], checks[f"{id}.fatigue"]["tensile_strength"]
        demand = "yield ≥ {:g} MPa and tensile ≥ {:g} MPa".format(*least)
        for text in (words(sheets[name]), notes[name]):
            assert demand in text and "ruling section up to" in text
    assert "58–62 HRC" in notes["worm"] and "265 HB" in words(sheets["output_shaft"])
    assert "run out with R0.8" in words(sheets["output_shaft"])
    assert "Ra 0.4" in words(sheets["output_shaft"])  # its seal runs on a bearing's seat
    assert "friction of 0.15" in words(sheets["wheel_hub"])
    assert all("friction of 0.15" in note for note in notes.values() if note.startswith("tighten"))
    assert "(generic)" in notes["worm_housing"] and "(generic)" not in notes["output_shaft"]


def test_a_seat_has_the_finish_that_its_mate_is_rated_for():
    finishes = {(fit.part, fit.purpose): fit.finish for fit in fits(machine_of(example("planetary-reducer")))}
    for part in ("stage_1_planet", "stage_1_planet_pin"):
        assert finishes[part, "needle raceway"] == "Ra 0.2, 58 HRC or more"
    assert finishes["output_flange", "seal"] == "Ra 0.8"
