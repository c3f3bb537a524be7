"""A kit's dimensions and rating, which need no solids."""

import json
import math
import re
from dataclasses import replace

import pytest
from support import check, example, failed, sized, tables, varied

import winchcad
from winchcad.elements.kit.sizing import size_kit
from winchcad.errors import SpecError
from winchcad.spec.printing import Print
from winchcad.spec.reader import parse

FINE = {
    "duty": {"torque": "0.2 N m", "input_speed": "500 rpm", "life": "10 h"},
    "reducer": {"stages": [{"sun": 30, "planet": 30, "ring": 90, "planets": 3}]},
}


def kit(name, **keys):
    return size_kit(example(name), Print(**keys))


def stages(design):
    return design.to_dict()["reducer"]["stages"]


def counts(design):
    return [(stage["sun"], stage["planet"], stage["ring"], stage["planets"]) for stage in stages(design)]


def test_teeth_finer_than_the_nozzle_give_a_coarser_reducer_that_says_so():
    metal, design = sized(FINE), sized(FINE, print={"nozzle": 0.4})
    assert stages(metal)[0]["module_mm"] < 0.8 <= stages(design)[0]["module_mm"]
    assert counts(design) == [(30, 30, 90, 3)]
    assert any(f"not {stages(metal)[0]['module_mm']:g}" in note for note in design.notes)


def test_a_kit_keeps_the_teeth_and_scales_the_modules_that_print():
    metal, design = example("recovery-2t"), kit("recovery-2t", scale=0.5)
    assert counts(design) == counts(metal)
    for number, (own, model) in enumerate(zip(stages(design), stages(metal), strict=True), 1):
        module, halved = own["module_mm"], model["module_mm"] / 2
        assert module >= max(halved, 0.8)
        said = f"Stage {number} has module {module:g}, not {halved:.4g}: "
        assert any(note.startswith(said) for note in design.notes) == (module > halved)
    assert design.to_dict()["drum"]["length_mm"] == pytest.approx(metal.to_dict()["drum"]["length_mm"] / 2)


@pytest.mark.parametrize(("nozzle", "clearance"), [(0.15, 0.05), (0.4, 0.2), (0.4, 0.4), (0.8, 0.3)])
def test_every_tip_is_a_line_wide_and_the_flanks_have_the_clearance(nozzle, clearance):
    design = kit("recovery-2t", scale=0.3, nozzle=nozzle, clearance=clearance, bed="400x400x400")
    for stage in design.record.subject.gearbox.stages:
        gears = stage.gears
        for teeth in (gears.sun, gears.planet, gears.ring):
            assert teeth.module >= 2 * nozzle
            assert teeth.tip_thickness >= nozzle - 1e-6
            assert teeth.backlash * math.cos(math.radians(20)) >= clearance
        assert gears.centre_distance - (gears.sun.tip + gears.planet.root_diameter) / 2 >= clearance
        assert (gears.ring.root_diameter - gears.planet.tip) / 2 - gears.centre_distance >= clearance


def test_a_ring_that_outgrows_the_bed_gets_fewer_teeth_and_says_so():
    design = kit("recovery-2t", scale=0.4, nozzle=0.8)
    (sun, _, ring, _), (_, _, metal_ring, _) = counts(design)[0], counts(example("recovery-2t"))[0]
    assert ring < metal_ring and ring / sun > 6
    assert any("would outgrow the bed" in note for note in design.notes)


@pytest.mark.parametrize(
    ("name", "bed"),
    [("recovery-2t", "220x220x250"), ("planetary-reducer", "120x120x120"), ("drum", "180x180x100")],
)
def test_a_refusal_names_the_largest_scale_that_fits(name, bed):
    with pytest.raises(winchcad.NoDesignError, match="does not fit a bed") as refusal:
        kit(name, bed=bed)
    largest = float(re.search(r"largest scale that fits is (.*)\.", str(refusal.value))[1])
    assert kit(name, bed=bed, scale=largest).ok
    with pytest.raises(winchcad.NoDesignError):
        kit(name, bed=bed, scale=largest + 0.01)


def test_a_bed_that_no_scale_fits_is_refused_with_what_to_change():
    with pytest.raises(winchcad.NoDesignError, match="No smaller scale fits either: take a finer nozzle"):
        kit("recovery-2t", scale=0.1, bed="60x60x60")


def test_the_root_stress_is_near_the_lewis_formula():
    """Lewis's form factor for 18 teeth is 0.309.

    It has the load at the tip, and in return no notch factor.
    """
    design = kit("planetary-reducer", torque="10 N m")
    force = 2000 * 10 / 5 / 0.85 / (18 * 1.75) / 2.3
    assert check(design, "stage_1.sun.root").value == pytest.approx(force / (19 * 1.75 * 0.309), rel=0.2)
    assert check(design, "stage_1.sun.root").limit == pytest.approx(0.3 * 50)


def test_a_shaft_is_rated_across_its_layers():
    design = kit("planetary-reducer", torque="10 N m")
    across_flats = 2 * design.record.subject.output.end.flat_distance
    shaft = check(design, "output.shaft")
    assert shaft.value == pytest.approx(math.sqrt(3) * 16 * 10_000 / (math.pi * across_flats**3))
    assert shaft.limit == pytest.approx(0.15 * 50)


def test_the_stated_load_is_the_most_that_passes():
    design = kit("recovery-2t", scale=0.5)
    pull, load = design.to_dict()["duty"]["pull_n"], design.to_dict()["print"]["load"]
    assert design.ok and load["most_torque_nm"] <= load["gears_torque_nm"]
    assert load["weakest"] in failed(kit("recovery-2t", scale=0.5, pull=f"{1.11 * pull} N"))
    assert kit("recovery-2t", scale=0.5, material="nylon").to_dict()["duty"]["pull_n"] < pull


def test_the_kit_of_a_failing_machine_is_rated_on_its_own_and_warns():
    design = kit("undersized", scale=0.4)
    assert design.ok and any(note.startswith("Warning: the metal machine") for note in design.notes)


def test_a_kit_opens_again_from_its_design_json(tmp_path):
    design = sized(tables("planetary-reducer"), print={"bed": [250, 210, 220], "clearance": "0.25 mm"})
    (tmp_path / "design.json").write_text(json.dumps(design.to_dict()))
    assert winchcad.size(winchcad.load(tmp_path / "design.json")).to_dict() == design.to_dict()


@pytest.mark.parametrize(
    "bed", ["220x220x250", "220 × 220 × 250 mm", "220X220X250", "220х220х250", [220, 220, 250.0]]
)
def test_a_bed_is_read_as_people_write_it(bed):
    assert Print(bed=bed).bed == "220x220x250"


@pytest.mark.parametrize(
    ("name", "key", "value", "words"),
    [
        ("recovery-2t", "bed", "220x220", "width, depth and height"),
        ("recovery-2t", "bed", "22x22x25", "from 50"),
        ("recovery-2t", "bed", 220, "width, depth and height"),
        ("recovery-2t", "scale", 0, "from 0.05"),
        ("recovery-2t", "material", "abs", "petg"),
        ("recovery-2t", "torque", "1 N m", "not for a winch"),
        ("planetary-reducer", "pull", "1 N", "not for a reducer"),
        ("shaft", "drive", "crank", "not for a part"),
    ],
)
def test_a_bad_print_table_is_refused(name, key, value, words):
    with pytest.raises(winchcad.SpecError, match=f"print.{key}.*{words}"):
        parse(varied(tables(name), {f"print.{key}": value}))


def test_a_stepper_is_limited_by_the_flat_on_its_shaft():
    """The flat of a 5 mm shaft is 3 mm wide. Half of it bears over 16 mm, with 15 MPa at its edge."""
    design = kit("planetary-reducer", drive="nema17")
    assert design.to_dict()["motor"]["torque_nm"] == pytest.approx(15 * 1.5**2 * 16 / 3000, rel=0.02)


def test_a_machine_that_lacks_a_kit_is_refused_by_name(monkeypatch):
    record = example("planetary-reducer").record
    monkeypatch.setattr(type(record), "kind", replace(record.kind, lacks=("kit",)))
    with pytest.raises(SpecError, match="A lone reducer has no print kit"):
        size_kit(example("planetary-reducer"), Print())


def test_a_reducer_that_lacks_a_kit_is_refused_by_name(monkeypatch):
    reducer = example("planetary-reducer").record.reducer
    monkeypatch.setattr(type(reducer), "kind", replace(reducer.kind, lacks=("kit",)))
    with pytest.raises(SpecError, match="A planetary reducer has no print kit"):
        size_kit(example("planetary-reducer"), Print())
