"""A part's checks, its sheet and its solid must agree on its ruling section."""

import re
from dataclasses import replace
from functools import cache

import cadquery as cq
import pytest
from support import ROOT, example, sized
from thickness import thickest

from winchcad.api import machine_of
from winchcad.catalog.materials import material
from winchcad.core.forms import machined, rod, tube
from winchcad.core.solids.blanks import in_stock
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.registry import solid

_HYDRAULIC = {"type": "hydraulic", "pressure": "21 MPa"}
LARGE = {
    "large-planetary": {"duty": {"pull": "145 kN", "speed": "5 m/min"}, "reducer": {"type": "planetary"}},
    "large-wave": {"duty": {"pull": "125 kN", "speed": "4 m/min"}, "reducer": {"type": "strain_wave"}},
    "large-worm": {"duty": {"pull": "100 kN", "speed": "5 m/min"}, "reducer": {"type": "worm"}},
}
LARGE_REDUCER = {"duty": {"torque": "8000 N m", "input_speed": "950 rpm"}, "reducer": {"ratio": 25}}
MACHINES = [*sorted(path.stem for path in (ROOT / "assemblies").glob("*.toml")), *LARGE, "large-reducer"]
QUICK = "rescue-500kg", "worm-reducer"

# The parts that a check rates, by its id. The first match holds. A check of a joint takes the weaker side.
RATED = {
    r".*(bushing|\.sleeve\.peak_pressure|thrust|level_wind\.bearing).*": None,  # bronze
    r".*\.stress": None,  # a screw's own
    r".*\.key\..*": None,  # bought
    r"wheel\.rim": None,  # bronze
    r"drive_shaft\..*": "drive_shaft",
    r"input_shaft\.nose": "gearbox_cover|gearbox_housing",
    r"output_shaft\.nose": "output_flange",
    r"(input_shaft|worm)\.(end|step|keyseat|journal|shaft|neck|spline|fixed).*": "input_shaft|worm",
    r"output_shaft\..*": "output_shaft",
    r"worm\.cap\.flange": "bearing_cap",
    r"worm\.sleeve": "bearing_sleeve",
    r"worm\.nut": "worm_lock_nut",
    r"worm\.cap\.thread|case\..*|mounting\.foot": "worm_housing|housing_cover",
    r"wheel\.(hub|web|spline|screws).*": "wheel_hub",
    r"wheel\.(shaft|journal|step).*": "wheel_shaft|output_shaft",
    r"output_spline\.hub\..*": "wheel_shaft|dog_hub|output_hub|ring_hub",
    r"output_spline\.peak_pressure": "drum|wheel_shaft|dog_hub|output_hub|ring_hub|output_shaft",
    r"clutch\.(dogs|spline|collar).*": "dog_hub|dog_collar",
    r"clutch\.pin": "clutch_plunger",
    r"clutch\.ring": "circular_spline|flexspline_dish",
    r"clutch\.(housing|wall)|gearbox\..*|wave\.lugs.*": "gearbox_housing",
    r"flexspline\.screws.*|wave\.dish": "output_hub|flexspline_dish",
    r"flexspline\..*": "flexspline",
    r"circular_spline\..*": "circular_spline",
    r"generator\..*": "generator_shaft|input_shaft",
    r"crankshaft\..*": "crankshaft",
    r"level_wind\.(screw|journal)\..*|level_wind\.follower\.peak_flank": "diamond_screw",
    r"level_wind\.follower\.tongue": "follower",
    r"level_wind\.(shelf|carriage|follower\.shank)": "carriage",
    r"level_wind\.roller": "carriage_roller",
    r"level_wind\.axle": "roller_axle",
    r"level_wind\.guide_(bar|screws.*)": "guide_bar",
    r"level_wind\.(guide_seat|bracket)": "level_wind_bracket",
    r"mounting\.web": "output_flange",
    r"(stage_\d)\.sun\..*": r"\1_sun",
    r"(stage_\d)\.carrier.*": r"\1_carrier",
    r"(stage_\d)\.pin.*": r"\1_planet_pin",
    r"drum\.(barrel.*|bore|buckling|combined|.*hoop)": "drum_tube",
    r"drum\..*": "drum",
    r"frame\.(bearing_seat|ear|racking|ring|support|web).*": ".*_(support|side_plate)",
    r"level_wind\.bracket_screws.*": ".*_support",
    r"frame\.tie_screws.*": "tie_bar",
    r"eye\.(bending|pressure|tearing|screws).*": "mounting_eye",
    r"rollers\.seat": ".*_side_plate",
    r"motor\.(bell|screws).*": "motor_adapter",
    r"level_wind\.sprocket_screws.*": "drum",
    r"(stage_\d)\.ring\.rim": r"\1_ring_gear",
    r"ring_hub\..*": "ring_hub",
    r"brake\.band": "brake_band",
    r"brake\.(pin|post)": "brake_plate",
    r"brake\.(ratchet|tooth)": "ratchet_wheel",
    r"brake\.(flange|thread)": "brake_hub",
    r"fairlead\.(bar|ear|wall)": "fairlead_frame|hawse",
    r"crank\..*": "crank",
    r"brake\.hub\..*": "brake_hub",
    r"brake\.(sleeve|spline).*": "freewheel_sleeve",
    r"coupling\.(static|fatigue)": "coupling|drive_flange|slip_clutch_hub",
    r"coupling\.slip\..*": "slip_clutch_basket|friction_disc|clutch_plate",
    r"fairlead\.roller": "level_roller|upright_roller",
    r"fairlead\.axle": "level_axle|upright_axle",
}


@cache
def design_of(name):
    if name in LARGE:
        return sized({**LARGE[name], "rope": {"length": "45 m"}, "drive": _HYDRAULIC})
    return sized(LARGE_REDUCER) if name == "large-reducer" else example(name)


def graded_parts(name):
    return [part for part in machine_of(design_of(name)).quantities() if part.made and part.material.by_size]


@pytest.mark.parametrize(
    ("key", "size", "strengths"),
    [
        ("structural_steel", 208, (275, 450)),  # EN 10025-2
        ("alloy_steel", 100, (650, 900)),  # EN 10083-3
        ("alloy_steel", 101, (550, 800)),
        ("carbon_steel", 120, (275, 560)),  # EN 10083-2, normalised
    ],
)
def test_a_strength_is_that_of_its_section(key, size, strengths):
    steel = material(key).in_section(size)
    assert (steel.yield_strength, steel.tensile_strength, steel.generic) == (*strengths, False)


def test_a_quenched_plate_is_weaker_than_a_bar_as_thick():
    steel = material("alloy_steel")
    assert (steel.in_section(80).yield_strength, steel.in_wall(80).yield_strength) == (650, 550)


def test_beyond_its_table_a_strength_falls_on_and_is_generic():
    last, beyond, far = (material("alloy_steel").in_section(size) for size in (250, 251, 600))
    assert last.yield_strength > beyond.yield_strength > far.yield_strength
    assert (last.generic, beyond.generic) == (False, True)
    assert beyond.section >= 251 and far.section >= 600


@pytest.mark.parametrize(
    ("form", "round_", "flat", "strength"),
    [
        (rod(120, 0, 400), 120, None, 550),
        (rod(400, 0, 70), None, 70, 550),
        (tube(400, 340, 0, 300), None, 30, 650),
    ],
)
def test_a_bar_a_plate_and_a_tube_are_told_apart(form, round_, flat, strength):
    found = thickest(mesh(machined(form)))
    assert found[0 if round_ else 1] == pytest.approx(round_ or flat, rel=0.03)
    assert found[1] == 0 if round_ else found[0] <= 1.03 * flat
    assert in_stock(material("alloy_steel"), machined(form)).yield_strength == strength


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=() if name in QUICK else pytest.mark.long) for name in MACHINES]
)
def test_no_solid_is_thicker_than_the_section_that_its_strength_holds_for(name):
    thicker = {}
    for part in graded_parts(name):
        steel, box = part.material, cq.Shape.cast(solid(part.shape)).BoundingBox()
        assert steel.section, part.name
        least, middle, _ = sorted((box.xlen, box.ylen, box.zlen))
        if least > steel.flat_section and middle > steel.section:
            round_, flat = thickest(mesh(part.shape))
            # A collar or a junction of walls may stand out by a tenth.
            if round_ > 1.1 * steel.section or flat > 1.1 * steel.flat_section:
                thicker[part.name] = round(round_), round(flat), steel.section, steel.flat_section
    assert not thicker


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.long if name in LARGE else ()) for name in MACHINES]
)
def test_no_check_takes_more_strength_than_its_part_is_asked_for(name):
    parts, linked, stronger = graded_parts(name), 0, set()
    if drum := next((part for part in parts if part.name == "drum"), None):
        # A welded drum's barrel is of other stock than its hubs.
        spool = getattr(design_of(name).record.drum, "spool", None)
        parts.append(
            replace(drum, name="drum_tube", material=spool.tube_material if spool else drum.material)
        )
    assert all(part.material.section for part in parts)
    for check in design_of(name).checks:
        match = next(filter(None, (re.fullmatch(pattern, check.id) for pattern in RATED)), None)
        names = match and RATED[match.re.pattern]
        for part in (part for part in parts if names and re.fullmatch(match.expand(names), part.name)):
            for strength, taken in check.inputs:
                if strength in ("yield_strength", "tensile_strength"):
                    linked += 1
                    if taken > getattr(part.material, strength):
                        stronger.add((check.id, taken, part.name, getattr(part.material, strength)))
    assert linked >= 10
    assert not stronger
