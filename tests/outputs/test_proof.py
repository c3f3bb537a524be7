"""The proofs pass a sound machine, and each finds a fault that is planted for it."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from estimating import assert_estimated
from support import example, reducer_of, sized

from winchcad.api import machine_of
from winchcad.core.forms import Circle, Machined, Toothed, machined, rod
from winchcad.core.joints import Joint, Role, Screwed
from winchcad.core.machine import shift, spinning, still, turn
from winchcad.core.proof.bodies import posed
from winchcad.outputs.files.step import assembly_step
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.proof import jobs
from winchcad.outputs.proof.clearances import clashes
from winchcad.outputs.proof.examination import Examination
from winchcad.outputs.proof.read_back import compare, read_step

STAGE = {"sun": 18, "planet": 18, "ring": 54, "planets": 3, "module": 1.25}


@cache
def winch_design():
    """Few teeth and no fairlead, to keep the proofs short."""
    design = sized(
        {
            "duty": {"pull": "2 kN", "speed": "12 m/min"},
            "rope": {"length": "6 m"},
            "drive": {"motor": {"torque": "6 N m", "speed": "1000 rpm"}},
            "reducer": {"stages": [STAGE, STAGE]},
            "fairlead": {"type": "none"},
        }
    )
    assert design.ok
    return design


@cache
def winch():
    return machine_of(winch_design())


@cache
def reducer():
    return machine_of(reducer_of(STAGE))


def altered(machine, path, change):
    """`change` returns the new placement, or None to leave the part out."""
    (target,) = [each for each in machine.placements if each.path.endswith(path)]
    placements = (change(each) if each is target else each for each in machine.placements)
    return replace(machine, placements=tuple(each for each in placements if each))


def reshaped(placement, shape):
    return replace(placement, part=replace(placement.part, shape=shape))


def moved(matrix):
    return lambda placement: replace(placement, place=placement.place @ matrix)


def found(machine, claim):
    return "\n".join(map(str, Examination(machine).claims()[claim]().findings))


def test_a_sound_winch_passes_every_proof():
    proofs = {proof.name: proof for proof in jobs.verify(winch(), Workers())}
    assert {name: proof.findings for name, proof in proofs.items()} == dict.fromkeys(
        ("clash", "screw", "held", "mesh", "drive", "clutch", "step"), ()
    )
    assert proofs["drive"].figures["ratio"] == pytest.approx((1 + 54 / 18) ** 2)
    # Each gear is thinned by 0.04 modules.
    assert list(proofs["mesh"].figures.values()) == [pytest.approx(2 * 0.04 * 1.25, abs=0.02)] * 12


def test_the_sweeps_estimate_is_near_the_solids():
    assert_estimated(winch_design())
    assert_estimated(reducer_of(STAGE))


def test_a_ring_output_passes_and_turns_backwards():
    examination = Examination(
        machine_of(reducer_of({**STAGE, "sun": 17, "planet": 19, "ring": 55}, output="ring"))
    )
    assert [finding for prove in examination.claims().values() for finding in prove().findings] == []
    assert examination.drive().figures["ratio"] == pytest.approx(-55 / 17)


@pytest.mark.parametrize(
    "stages",
    [
        [{"sun": 17, "planet": 20, "ring": 59, "planets": 4, "module": 1}],  # each planet needs its own spin
        [{"sun": 12, "planet": 12, "ring": 36, "module": 1}],
        [{"sun": 18, "planet": 18, "ring": 54, "module": 1, "face_width": width} for width in (6, 20)],
    ],
)
def test_awkward_stages_do_not_overlap(stages):
    machine = machine_of(reducer_of(*stages, torque="1 N m"))
    assert clashes(posed(machine, 0)) == clashes(posed(machine, 777)) == []


def test_two_equal_stages_keep_their_names_in_step():
    machine = machine_of(reducer_of(STAGE, STAGE))
    assert set(read_step(assembly_step(machine))) == {each.path for each in machine.placements}


def test_a_planet_half_a_tooth_out_clashes():
    text = found(altered(reducer(), "planet_2", moved(turn(np.pi / 18))), "clash")
    assert "gearbox/stage_1/planet_2, gearbox/stage_1/ring_gear: overlap" in text


def test_a_clash_that_only_comes_with_the_motion_is_found():
    machine = altered(reducer(), "planet_2", lambda each: replace(each, motion=still))
    assert clashes(posed(machine, 0)) == []
    assert "at --turn" in found(machine, "clash")
    assert "planet_2: is not posed as its joints move it" in found(machine, "drive")


def test_a_part_buried_in_another_clashes():
    machine = altered(reducer(), "thrust_button", moved(shift(z=25)))
    assert "thrust_button, input/input_shaft: overlap" in found(machine, "clash")


def thinned(backlash):
    def change(placement):
        (form,) = placement.part.shape.stock
        return reshaped(
            placement,
            machined(replace(form, outline=Toothed(replace(form.outline.toothing, backlash=backlash)))),
        )

    return change


def test_too_much_backlash_is_measured():
    assert "planet_1, input/input_shaft: have 0.3" in found(
        altered(reducer(), "planet_1", thinned(0.3)), "mesh"
    )


def test_a_ring_with_no_teeth_is_out_of_mesh_and_breaks_the_drive():
    def toothless(placement):
        (form,) = placement.part.shape.stock
        return reshaped(
            placement, machined(replace(form, holes=(Circle(form.holes[0].toothing.root_diameter),)))
        )

    machine = altered(reducer(), "ring_gear", toothless)
    assert "ring_gear: are not in mesh" in found(machine, "mesh")
    assert "input/input_shaft, output/output_shaft: nothing joins them" in found(machine, "drive")


def test_a_round_bore_on_a_spline_breaks_the_drive():
    def bored(placement):
        (form,) = placement.part.shape.stock
        return reshaped(placement, machined(replace(form, holes=(Circle(form.holes[0].reach),))))

    text = found(altered(winch(), "stage_1/sun", bored), "drive")
    assert (
        "stage_1/sun, drive_shaft_unit/drive_shaft: are not form-locked" in text
        and "nothing joins them" in text
    )


def test_a_wrong_stated_ratio_is_found():
    assert "the teeth give a ratio of 4, and the design states 4.1" in found(
        replace(reducer(), ratio=4.1), "drive"
    )


def test_an_output_posed_at_the_wrong_speed_is_found():
    machine = altered(reducer(), "output_shaft", lambda each: replace(each, motion=spinning(0.3)))
    assert "output_shaft: is not posed" in found(machine, "drive")


def test_without_its_retaining_ring_a_shaft_slides_out():
    ring = next(each.path for each in reducer().placements if each.path.startswith("output/shaft_retaining"))
    assert "output/ball_bearing" not in found(reducer(), "held")
    assert "can slide along" in found(
        altered(altered(reducer(), ring, lambda _: None), "output/output_spacer", lambda _: None), "held"
    )


def test_a_plug_that_misses_its_hole_is_loose():
    text = found(altered(reducer(), "drain_plug", moved(shift(z=20))), "held")
    assert (
        "drain_plug, gearbox/gearbox_housing: are to be fixed together" in text
        and "drain_plug: can slide" in text
    )


def first_screw(machine):
    return next(
        each.path for each in machine.placements if any(isinstance(joint, Screwed) for joint in each.joints)
    )


def test_a_screw_backed_out_has_too_little_thread_and_no_seat():
    text = found(altered(reducer(), first_screw(reducer()), moved(shift(z=4))), "screw")
    assert "and needs 1.5" in text and "its head bears on nothing" in text


def test_a_screw_without_a_hole_is_found():
    machine = altered(
        reducer(), "output_flange", lambda each: reshaped(each, Machined(each.part.shape.stock))
    )
    assert found(machine, "screw").count("there is no hole") == 8


def test_a_plunger_that_lifts_too_little_leaves_the_drum_locked():
    machine = altered(winch(), "clutch/plunger", lambda each: replace(each, release=shift(z=1)))
    assert "clutch/plunger" in found(machine, "clutch") and "do not free the drum" in found(machine, "clutch")


def test_a_step_file_with_another_solid_or_a_part_missing_is_found():
    machine = machine_of(example("fairlead"))
    other = altered(machine, "fairlead_frame", lambda each: reshaped(each, machined(rod(20, 0, 30))))
    other = altered(altered(other, "level/axle_1", lambda _: None), "level/axle_2", moved(shift(z=1)))
    text = "\n".join(map(str, compare(machine, read_step(assembly_step(other))).findings))
    assert all(
        words in text
        for words in (
            "fairlead_frame: has",
            "level/axle_1: is missing",
            "level/axle_2: reads back in another place",
        )
    )


def test_a_build_with_a_clash_is_marked_as_failing(tmp_path):
    machine = altered(machine_of(example("fairlead")), "level/roller_1", moved(shift(z=5)))
    record = {"name": "fairlead", "ok": True, "checks": [], "notes": []}
    _, findings = jobs.build(machine, record, tmp_path, jobs.KINDS, 0, "", Workers())
    assert any("level/roller_1" in finding.parts for finding in findings)
    assert '"ok": false' in (tmp_path / "design.json").read_text(encoding="utf-8")
    assert "assembly.clash" in (tmp_path / "bom.csv").read_text(encoding="utf-8")


def test_a_joint_without_a_proof_is_an_error():
    machine = altered(reducer(), "drain_plug", lambda each: each.joined(Joint(Role.INPUT)))
    with pytest.raises(TypeError, match="Joint has no proof"):
        Examination(machine).claims()
