"""Strain-wave machines as solids. They have few teeth, to keep the proofs short."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from estimating import assert_estimated
from support import example, sized, tables

import winchcad
from winchcad.api import machine_of
from winchcad.core.machine import turn
from winchcad.core.solids.mesh import mesh
from winchcad.outputs.files.build import write
from winchcad.outputs.files.soundness import checked_volume
from winchcad.outputs.files.step import assembly_step
from winchcad.outputs.proof.examination import Examination
from winchcad.outputs.proof.read_back import compare, read_step
from winchcad.reducers.strain_wave.proof import cycle

REDUCER = {
    "duty": {"torque": "40 N m", "input_speed": "900 rpm", "life": "50 h"},
    "reducer": {"type": "strain_wave", "ratio": 40, "module": 1},
}
SPECS = {
    "reducer": REDUCER,
    "winch": {
        "duty": {"pull": "3 kN", "speed": "6 m/min"},
        "rope": {"length": "6 m"},
        "drive": {
            "motor": {"torque": "5 N m", "speed": "1000 rpm"},
            "coupling": "tyre",
            "overload": "friction_clutch",
        },
        "reducer": {
            "type": "strain_wave",
            "ratio": 36,
            "module": 1.75,
            "generator": "disc",
            "output": "circular_spline",
        },
        "fairlead": {"type": "none"},
    },
    "kit": {
        **REDUCER,
        "reducer": {"type": "strain_wave", "ratio": 34, "module": 0.8},
        "duty": {**REDUCER["duty"], "torque": "2 N m"},
        "print": {},
    },
}


@cache
def design(name):
    return sized(SPECS[name])


@cache
def machine(name):
    return machine_of(design(name))


def flexspline(name):
    return next(each for each in machine(name).placements if each.flexing)


def radii(part, z):
    """Of the bore, at that height."""
    outlines = mesh(part.shape).manifold.slice(z).to_polygons()
    return min((np.hypot(*outline.T) for outline in outlines), key=np.mean)


@pytest.mark.parametrize(
    ("name", "ratio"), [("reducer", -40), pytest.param("winch", 36, marks=pytest.mark.long), ("kit", -34)]
)
def test_a_machine_passes_every_proof(name, ratio):
    examination = Examination(machine(name))
    proofs = {claim: prove() for claim, prove in examination.claims().items()}
    assert [str(finding) for proof in proofs.values() for finding in proof.findings] == []
    assert proofs["drive"].figures["ratio"] == pytest.approx(ratio)
    assert {"wave", "clutch" if name == "winch" else "held", "gaps" if name == "kit" else "held"} <= set(
        proofs
    )


@pytest.mark.parametrize("name", ["reducer", "winch"])
def test_the_sweeps_estimate_is_near_the_solids(name):
    assert_estimated(sized(SPECS[name]))


def test_the_part_is_round_and_the_assembly_shows_it_oval_fading_to_round():
    placement, cup = flexspline("reducer"), design("reducer").record.reducer.flexspline.cup
    bent = placement.shaped(0.7).part
    assert np.ptp(radii(placement.part, cup.teeth_middle)) < 0.03
    # A wave of one module: the bore's radius swings by two, and by one halfway down the wall.
    rim_start = cup.teeth_middle - cup.face_width / 2 - cup.lip_length
    assert [np.ptp(radii(bent, z)) for z in (cup.teeth_middle, rim_start / 2 + 1, 2.5)] == pytest.approx(
        [2, 1, 0], abs=0.08
    )
    assert checked_volume(bent) == pytest.approx(checked_volume(placement.part), rel=0.002)


def test_the_files_hold_the_round_part_and_the_bent_assembly(tmp_path):
    reducer = machine("reducer")
    assert compare(reducer, read_step(assembly_step(reducer))).findings == ()
    write(reducer, design("reducer").to_dict(), tmp_path, ("stl",), degrees=50)
    corners = np.fromfile(
        tmp_path / "stl" / "flexspline.stl",
        np.dtype([("", "<f4", 3), ("at", "<f4", (3, 3)), ("_", "<u2")]),
        offset=84,
    )["at"]
    assert np.hypot(corners[..., 0], corners[..., 1]).max() == pytest.approx(
        design("reducer").record.reducer.flexspline.cup.teeth.tip_diameter / 2, abs=1e-3
    )
    assert winchcad.build(design("reducer"), turn=50).objects["gearbox/flexspline"].obj.isValid()


def altered(change, name):
    reducer = machine("reducer")
    placements = (change(each) if each.part.name == name else each for each in reducer.placements)
    return Examination(replace(reducer, placements=tuple(each for each in placements if each)))


def test_a_ring_out_of_phase_is_found():
    findings = (
        altered(lambda each: replace(each, place=each.place @ turn(0.1 * math.tau / 82)), "circular_spline")
        .claims()["wave"]()
        .findings
    )
    assert findings and "overlap" in str(findings[0])


def test_a_ring_that_the_teeth_hardly_touch_is_found():
    def loosened(each):
        ring = each.part.shape.stock[0]
        hole = replace(ring.hole, teeth=replace(ring.hole.teeth, gap=0.06))
        return replace(
            each, part=replace(each.part, shape=replace(each.part.shape, stock=(replace(ring, hole=hole),)))
        )

    findings = altered(loosened, "circular_spline").claims()["wave"]().findings
    assert findings and "0% of the teeth are in contact" in str(findings[0])


def test_without_its_key_the_generator_drives_nothing():
    assert "nothing joins them" in str(altered(lambda _: None, "generator_key").drive().findings[-1])


def test_printed_teeth_68_in_70_clear_at_every_angle_of_the_wave():
    teeth = design("kit").record.subject.gearbox.cup.teeth
    assert (teeth.teeth, teeth.ring_teeth, teeth.module) == (68, 70, 0.8)
    assert min(teeth.lands) >= 0.4
    # Nothing comes within the clearance, and something within a little more.
    assert all(step.share == 0 for step in cycle(teeth, 0.2, steps=24))
    assert all(step.share > 0 for step in cycle(teeth, 0.24, steps=24))


def test_a_printed_flexsplines_strain_is_checked():
    """Two opposite forces bend a ring by 4.28·w/r² under each, by the tables for curved beams."""
    teeth = design("kit").record.subject.gearbox.cup.teeth
    rim = (teeth.root_diameter - teeth.bore) / 2
    strain = next(check for check in design("kit").checks if check.id == "flexspline.strain")
    assert strain.value == pytest.approx(
        100 * 1.5 * 4.28 * 0.8 / ((teeth.bore + rim) / 2) ** 2 * rim / 2, rel=0.005
    )
    assert strain.ok and strain.limit == pytest.approx(100 * 0.21 * 50 / 3000)


@pytest.mark.parametrize("name", ["flexspline", "circular-spline", "wave-generator"])
@pytest.mark.parametrize("printed", [False, True])
def test_each_part_builds_alone(name, printed, tmp_path):
    few = sized(
        tables(name),
        part__teeth=100 + 2 * (name == "circular-spline"),
        part__module=1.2,
        print={} if printed else None,
    )
    parts = machine_of(few)
    assert Examination(parts).clash().findings == () and example(name).ok
    assert write(parts, few.to_dict(), tmp_path, ("stl",)).mass > 0.01
    assert (tmp_path / "stl" / f"{name.replace('-', '_')}.stl").exists() == (name != "wave-generator")
