"""A drum's hubs: the stress in their fillets, their stock, and what `stress` rates them against."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import ROOT, check, example

from winchcad import Spec, load, size
from winchcad.api import machine_of
from winchcad.catalog.materials import material
from winchcad.core.solids.outlines import corner_path
from winchcad.core.stress.study import Subject
from winchcad.elements.drum import shapes as drums
from winchcad.elements.drum.section import drum_end
from winchcad.elements.drum.sizing.barrel import hub_stock
from winchcad.elements.drum.sizing.fillets import rate_fillets
from winchcad.elements.drum.sizing.rope_cases import RopeCase
from winchcad.elements.drum.studies import drum_study
from winchcad.formulas.drum_end import DrumEnd, EndLoads, Step, fillet_stresses
from winchcad.formulas.turned_solid import Edges, Section
from winchcad.outputs.stress.analysis import analyse
from winchcad.outputs.stress.geometry import posed
from winchcad.outputs.stress.solver.meshing import Mesher, MeshError

STEEL = material("high_strength_steel")
LARGE_HOIST = {
    "duty": {"service": "lifting", "group": "M2", "pull": "75 kN", "speed": "4 m/min"},
    "rope": {"length": "24 m"},
    "drive": {"voltage": "400 V"},
    "drum": {"barrel_diameter": 520},
    "fairlead": {"type": "none"},
}


@cache
def design_of(name):
    return size(Spec(**LARGE_HOIST)) if name == "large" else example(name)


def test_a_thick_tube_gives_way_as_lame_has_it():
    places = np.linspace(30, 50, 7) + 1j * np.linspace(0, 40, 5)[:, None]
    section = Section(places, np.ones((2, 3), bool))
    outside = Edges(section, np.array([[6, 13, 20], [20, 27, 34]]))
    [moved] = section.displacements(0, outside.on_nodes(-outside.tangents.imag)[None])
    assert moved[2, 0, 0] == pytest.approx(-2 * 30 * 50**2 / (50**2 - 30**2), rel=1e-3)


def shoulder(diameter, beside, fillet):
    """A nearly solid shaft, with its bearing and its socket far from the step."""
    outside = Step(beside / 2, 3 * diameter), Step(diameter / 2, 9 * diameter, fillet)
    return DrumEnd(
        barrel=beside / 2,
        land=beside / 2,
        half_length=diameter,
        pitch=10,
        depth=10,
        fillet=4,
        face=((beside / 2, 0),),
        back=((beside, 20),),
        outside=outside,
        inside=(Step(0.05 * diameter, 9 * diameter),),
        bearing=(7 * diameter, 8 * diameter),
        socket=(8 * diameter, 9 * diameter),
    )


def test_a_shafts_shoulder_has_the_charted_factors():
    """Gere's chart gives 1.29 in torsion for the first, and Roark's table 1.73 in bending for the second."""
    nothing = EndLoads(wound=0, side_pressure=0, pull=0, bearing=0, torque=0)
    twisted = fillet_stresses(shoulder(80, 100, 10), replace(nothing, torque=1000))[-1]
    assert twisted.shear / (16e6 / (math.pi * 80**3)) == pytest.approx(1.29, rel=0.05)
    bent = fillet_stresses(shoulder(20, 30, 2), replace(nothing, bearing=1000))[-1]
    assert abs(bent.bending) / (32_000 * 90 / (math.pi * 20**3)) == pytest.approx(1.73, rel=0.1)


def steps(*sizes):
    return tuple(Step(*each) for each in sizes)


def smooth(barrel, rope, layers, **sizes):
    face = ((barrel, 0),)
    return DrumEnd(
        barrel=barrel, land=barrel, pitch=rope, depth=layers * rope, fillet=0.45 * rope, face=face, **sizes
    )


# Each with its rope's case, its bearing's share, and what a fine mesh of the whole section finds in the
# fillets of its flange, its collar and its journal. None marks one that is too lightly loaded to matter.
FINELY_MESHED = {
    "a thin disc in a large barrel, with a sprocket's boss": (
        smooth(
            358.5,
            22,
            1,
            half_length=252,
            back=((358.5, 22), (391.5, 7.7), (424.5, 7.7)),
            outside=steps((143, 67, 6.5), (129, 107.85), (110, 192, 8.5)),
            inside=steps((319, -48.6), (23.5, 113), (20, 121), (16, 124), (80.5, 192)),
            bearing=(117, 172),
            socket=(126, 192),
        ),
        (234_276, 0, 234_276, 86_565),
        0.78,
        (None, 248, 162),
    ),
    "seven layers on a thick wall": (
        smooth(
            89,
            14,
            7,
            half_length=188.5,
            back=((89, 69.5), (194, 24.3), (215, 24.3)),
            outside=steps((59, 70.85, 0.6), (50, 116, 4)),
            inside=steps((42, -18.8), (16, 41), (13, 49), (8.5, 52), (36.5, 116)),
            bearing=(75, 100),
            socket=(54, 116),
        ),
        (182_663, 48.87, 67_870, 6301),
        0.822,
        (739, None, 164),
    ),
    "a collar wider than the barrel": (
        smooth(
            100,
            14,
            3,
            half_length=241.5,
            back=((122.2, 26.8), (149, 9.4), (174.5, 9.4)),
            outside=steps((110, 65.15, 5.5), (95, 128.3, 1.8)),
            inside=steps((64.8, -14.1), (41.5, 106.7), (18.5, 128.3)),
            bearing=(65.3, 111.3),
        ),
        (136_761, 0, 164_761, 0),
        0.833,
        (295, 99, 214),
    ),
    "a ball bearing beside the flange": (
        smooth(
            52,
            6,
            8,
            half_length=134.5,
            back=((52, 22.5), (103, 7.9), (112, 7.9)),
            outside=steps((43.5, 23.85, 0.6), (37.5, 61, 0.8)),
            inside=steps((29, -9.2), (13, 29), (9.5, 37), (6, 40), (21.5, 61)),
            bearing=(24, 44),
            socket=(42, 61),
        ),
        (30_600, 0, 34_202, 1881),
        0.885,
        (204, None, 371),
    ),
    "twelve layers, by `stress` on the solid": (
        smooth(
            39,
            6,
            12,
            half_length=56,
            back=((39, 42), (114, 14.7), (123, 14.7)),
            outside=steps((33.5, 43.35, 0.6), (27.5, 75, 2.7)),
            inside=steps((17.5, -8.6), (13, 43), (9.5, 51), (6, 54), (21.5, 75)),
            bearing=(46, 63),
            socket=(56, 75),
        ),
        (38_230, 54.46, 12_100, 491),
        0.77,
        (1232, None, None),
    ),
    "a grooved barrel's relief": (
        DrumEnd(
            barrel=73,
            land=75.62,
            half_length=180,
            pitch=8.05,
            depth=21,
            fillet=2.1,
            face=((75.62, 2.1), (80.35, 2.1), (82.45, 0)),
            back=((82.45, 9.6), (97.5, 3.5), (108, 3.5)),
            outside=steps((42, 37.45, 2.1), (35, 68.6, 3.1)),
            inside=steps((56.5, -9.5), (24.5, 68.6)),
            bearing=(40.6, 58.6),
        ),
        (30_764, 17.45, 11_884, 0),
        0.868,
        (209, 177, 55),
    ),
}


@pytest.mark.parametrize("name", FINELY_MESHED)
def test_each_fillets_check_bounds_a_fine_mesh(name):
    end, (tension, side, pull, torque), share, measured = FINELY_MESHED[name]
    case = RopeCase(layer_factor=1, tension=tension, side_pressure=side, pull=pull, torque=torque)
    rated = rate_fillets([(end, share)], (case,), STEEL)
    checks = rated.flange.check, rated.collar.check, rated.journal.check
    for found, stress in zip(checks, measured, strict=True):
        if stress:
            assert 1.04 * stress <= found.value <= 1.4 * stress, found.id


@pytest.mark.parametrize("name", ["hoist-1t", "recovery-2t", "truck-worm-70kn", "large"])
def test_the_fillets_that_are_rated_are_those_of_the_solid(name):
    winch = design_of(name).record
    shape = drums.drum(winch.drum)
    path = corner_path(getattr(shape, "blank", shape).stock[0].corners)
    middles = np.array([middle for _, middle in path if middle])
    for side in (1, -1):
        end = drum_end(winch.drum, winch.winding, side)
        starts = end.back[0][1], *(step.end for step in end.outside)
        corners = [(end.land, end.face[0][1], end.fillet, -1)]
        corners += [
            (step.radius, z, step.fillet, 1)
            for step, z in zip(end.outside, starts, strict=False)
            if step.fillet
        ]
        assert len(corners) == 3
        for radius, z, fillet, way in corners:
            inset = fillet * (1 - math.sqrt(0.5))
            middle = complex(radius + inset, side * (end.half_length + z + way * inset))
            assert fillet > 0.3 and abs(middles - middle).min() < 1e-6


@pytest.mark.parametrize("name", ["hoist-1t", "recovery-2t", "truck-worm-70kn", "large"])
def test_tube_and_hubs_are_rated_and_required_in_their_own_stock(name):
    design = design_of(name)
    drum = design.record.drum
    spool, part = drum.spool, Subject(design, machine_of(design)).parts["drum"]
    assert all(each.ok for each in design.checks if each.id.startswith("drum."))
    hubs, tube = (
        dict(check(design, id).inputs)["yield_strength"] for id in ("drum.flange_root", "drum.bore")
    )
    assert (
        spool.plate_thickness or spool.flange_diameter
    ) <= spool.material.section and spool.plate_thickness in (
        0,
        max(spool.plate_thickness, drum.hub_length),
    )
    assert (spool.land_diameter - spool.bore) / 2 <= spool.tube_material.flat_section
    assert part.material.yield_strength == hubs and f"yield ≥ {hubs:g} MPa; " in part.note
    assert spool.tube_material.name in part.note and f"yield ≥ {tube:g} MPa and" in part.note
    assert dict(check(design, "output_spline.peak_pressure").inputs)["yield_strength"] <= hubs


def test_plate_that_is_not_sold_as_tube_gets_a_tube_that_is():
    spool = example("recovery-2t").record.drum.spool
    assert (spool.material.name, spool.tube_material.name) == (
        "S690QL steel",
        "E730K2 steel tube",
    ) and spool.plate_thickness


@pytest.mark.parametrize(
    ("key", "assumed", "flange", "length", "strength", "plate"),
    [
        ("structural_steel", 250, 208, 90, 275, 0),
        ("structural_steel", 200, 208, 90, 315, 95),
        ("structural_steel", 400, 700, 140, 295, 145),
        ("high_strength_steel", 200, 170, 75, 650, 80),
        ("high_strength_steel", 200, 170, 99, 630, 105),
    ],
)
def test_a_hubs_stock(key, assumed, flange, length, strength, plate):
    """S355 has EN 10025-2's strengths."""
    steel, thickness = hub_stock(material(key).in_section(assumed), flange, length)
    assert (steel.yield_strength, thickness) == (strength, plate)


def test_stress_rates_each_place_against_its_own_steel():
    design = example("hoist-1t")
    spool = design.record.drum.spool
    study = drum_study(Subject(design, machine_of(design)), design.record.drum, design.record.winding)
    assert study.at((spool.bore / 2, 0, 0)).strength == spool.tube_material.yield_strength
    assert study.at((spool.land_diameter / 2, 0, spool.length / 2)).strength == spool.material.yield_strength
    assert study.problem.stronger[1] == pytest.approx(
        spool.tube_material.yield_strength / spool.material.yield_strength
    )
    assert spool.tube_material.yield_strength > spool.material.yield_strength


@pytest.mark.long
def test_stress_finds_a_sized_drum_safe_and_not_oversized():
    design = example("hand-worm-8kn")
    [drum] = analyse(Subject(design, machine_of(design)), ["drum"], lambda _: None).parts
    assert 1.05 <= drum.worst.safety <= 1.4


def test_a_fillet_that_a_pinned_wall_cannot_mend_fails():
    duty = {"duty": {"pull": "33 kN", "speed": "3 m/min"}, "rope": {"length": "75 m", "material": "hmpe"}}
    design = size(
        Spec(**duty, drive={"voltage": "24 V"}, drum={"barrel_diameter": 90, "length": 170, "wall": 17})
    )
    assert not check(design, "drum.flange_root").ok


@pytest.mark.long
def test_a_drum_whose_first_mesh_is_pinched_closes_at_the_second():
    """Where its rope's slot meets the flange's fillet, two edges with the same ends become one chord."""
    design = size(load(ROOT / "scripts" / "stress_duties" / "hoist-43kn.toml"))
    study = drum_study(Subject(design, machine_of(design)), design.record.drum, design.record.winding)
    mesher = Mesher(posed(study))
    with suppress(MeshError):
        mesher.mesh([])
    _, grid = mesher.mesh([], 0.85)
    sides = np.sort(grid.skin[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    assert set(np.unique(sides, axis=0, return_counts=True)[1]) == {2}
