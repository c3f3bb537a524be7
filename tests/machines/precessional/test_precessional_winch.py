"""The rescue winch, its kit, and the load-pressure brake on it and on other hand hoists."""

import math
from dataclasses import replace
from functools import cache

import cadquery as cq
import pytest
from estimating import assert_estimated
from support import check, example, failed, sized, tables
from taken_apart import touching

import winchcad
from winchcad.api import machine_of
from winchcad.core.machine import shift, turn
from winchcad.core.solids.registry import solid
from winchcad.elements.load_brake.record import LINING, PITCH
from winchcad.elements.shafts.strength import LESS_PEAK, STATIC
from winchcad.formulas import brakes
from winchcad.machines.precessional.sizing.search import advised
from winchcad.outputs.explosion.machine import exploded
from winchcad.outputs.files.soundness import total_mass
from winchcad.outputs.proof.examination import Examination

RESCUE = tables("rescue-500kg")
HOIST = {
    "duty": {"service": "lifting", "pull": "3 kN", "speed": "1 m/min"},
    "rope": {"length": "8 m"},
    "drive": {"type": "hand"},
}


@cache
def rescue():
    return machine_of(example("rescue-500kg"))


def altered(name, change):
    placements = tuple(change(each) if each.part.name == name else each for each in rescue().placements)
    return Examination(replace(rescue(), placements=placements))


def test_it_is_no_heavier_and_no_harder_to_turn_than_the_published_one():
    design = example("rescue-500kg")
    record = design.to_dict()
    assert design.ok and total_mass(rescue()) <= 6.8
    assert max(each["handle_n"] for each in record["forces"]) == record["motor"]["handle_force_n"] <= 160
    top = (record["drum"]["barrel_diameter_mm"] + 5 * (2 * len(record["layers"]) - 1)) / 2
    mean = max(each["mean_handle_n"] for each in record["forces"])
    work = mean * record["motor"]["crank_length_mm"] * record["reducer"]["ratio"] * record["efficiency"]
    # The efficiency that is stated is the least of any layer.
    assert 0.98 < work / (record["duty"]["pull_n"] * top) <= 1
    assert {each["layer"] for each in record["forces"]} == {1, 2, 3}


def test_it_passes_every_proof():
    examination = Examination(rescue())
    proofs = {claim: prove() for claim, prove in examination.claims().items()}
    assert {"crowns", "run_off", "drive", "held", "clash"} <= set(proofs)
    assert [str(finding) for proof in proofs.values() for finding in proof.findings] == []
    assert proofs["drive"].figures["ratio"] == pytest.approx(10)
    half = example("rescue-500kg").to_dict()["reducer"]["backlash_mm"] / 2
    assert proofs["crowns"].figures["least_gap"] == pytest.approx(half, abs=0.02)


def test_the_sweeps_estimate_is_near_the_solids():
    assert_estimated(example("rescue-500kg"))


def test_it_comes_apart_and_still_runs():
    apart = exploded(rescue())
    assert touching(apart, 0) + touching(apart, 777) == []


@pytest.mark.long
def test_teeth_that_are_out_of_step_are_found():
    found = (
        altered("drum", lambda each: replace(each, place=each.place @ turn(0.02)))
        .claims()["crowns"]()
        .findings
    )
    assert any("overlap" in finding.fault for finding in found)


def test_a_run_off_screw_that_goes_home_under_load_is_found():
    name = next(each.part.name for each in rescue().placements if "Opens" in str(each.joints))
    found = (
        altered(name, lambda each: replace(each, place=each.place @ shift(z=30)))
        .claims()["run_off"]()
        .findings
    )
    assert "before the brake is open" in str(found)


@pytest.mark.long
def test_its_kit_turns_with_its_clearance():
    design = sized(RESCUE, reducer__teeth=9, print={"scale": 0.8})
    examination = Examination(machine_of(design))
    crowns = examination.claims()["crowns"]()
    assert design.ok and not crowns.findings and crowns.figures["least_gap"] >= 0.2
    assert examination.drive().figures["ratio"] == pytest.approx(9)


def test_a_short_crank_and_a_small_circle_fail_their_checks():
    assert "drive.handle_force" in failed(sized(RESCUE, drive__crank_length=150))
    assert "rollers.peak_hertz" in failed(
        sized(
            RESCUE, reducer__roller_circle=96, drive__overload="friction_clutch", drive__slip_torque="55 N m"
        )
    )
    assert "teeth.backlash" in failed(sized(RESCUE, reducer__backlash=2, reducer__roller_circle=115))


@pytest.mark.long
def test_a_long_crank_gets_a_barrel_with_room_for_its_bearings():
    assert sized(RESCUE, drive__crank_length=450).ok


def test_a_small_brakes_base_stays_clear_of_the_frames_screws():
    winch = sized(RESCUE, duty__pull="150 kg", duty__group="M4", rope__diameter=None).record
    assert winch.end.base.flange_diameter < winch.channel.crowns.circle_diameter


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"duty__speed": "9 m/min"}, "Lower duty.speed"),
        ({"reducer__nutation": 20}, "reducer.nutation"),
        ({"drum__length": 20}, "leave out drum.length"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, reason):
    with pytest.raises(winchcad.NoDesignError, match=reason):
        sized(RESCUE, **changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"drive": {"voltage": "12 V"}},
        {"brake__type": "band"},
        {"reducer__ratio": 10.5},
        {"reducer__teeth": 41},
        {"drive__overload": "shear_pin"},
        {"fairlead__type": "roller"},
    ],
)
def test_what_it_cannot_have_is_refused(changes):
    with pytest.raises(winchcad.SpecError, match=next(iter(changes)).replace("__", ".")):
        sized(RESCUE, **changes)


def test_a_thread_is_an_inclined_plane():
    """Without friction the work of one turn is the force times the lead."""
    assert brakes.thread_arm(30, 18, 0) * math.tau == pytest.approx(18)
    assert brakes.thread_arm(30, 18, 0.1) == pytest.approx(
        15 * math.tan(math.atan(18 / 30 / math.pi) + math.atan(0.1)), rel=0.02
    )


@pytest.mark.parametrize("reducer", ["planetary", "worm"])
def test_every_hand_hoist_holds_by_its_load(reducer):
    design = sized(HOIST, reducer__type=reducer)
    assert design.ok and design.to_dict()["brake"]["type"] == "load_pressure"
    assert check(design, "brake.holding").value >= 1.5
    assert "run_off" not in Examination(machine_of(design)).claims()


@pytest.mark.parametrize("base", [RESCUE, HOIST], ids=["rescue", "hoist"])
def test_nothing_keeps_the_brakes_nut_from_its_discs(base):
    design = example("rescue-500kg") if base is RESCUE else sized(base)
    brake, parts = design.record.end.brake, {part.name: part for part in machine_of(design).quantities()}
    hub, nut = (cq.Shape.cast(solid(parts[name].shape)) for name in ("brake_hub", "brake_nut"))
    # Both discs are worn right through.
    assert hub.intersect(nut.translate((0, 0, 0.01 - 2 * LINING))).Volume() < 1e-3
    # The outer disc is still on its seat with the nut at its stop.
    assert hub.isInside((brake.seat_diameter / 2 - 0.1, 0, brake.nut_start + brake.travel))
    # The solids have only the thread's core.
    tip = brake.hexagon_width / 2 + brake.screw.grip - brake.screw.length
    assert tip >= (brake.ring.size + PITCH) / 2 + 0.5


def test_the_notes_say_which_way_to_crank():
    """The rope leaves under the drum towards +x, and the crank is at −z."""
    assert any("cranking anticlockwise" in note for note in example("rescue-500kg").notes)


def test_a_greater_brake_factor_takes_larger_discs():
    def disc(design):
        return design.record.end.brake.disc_diameter

    assert disc(sized(HOIST, rules__brake_factor=3)) > disc(sized(HOIST))


def test_advice_on_a_peak_load_is_known_by_its_declaration_and_not_its_wording():
    worded_alike = replace(STATIC, advice=str(LESS_PEAK))
    declared, other = advised((STATIC.at_least("a", 1, 2), worded_alike.at_least("b", 1, 2)))
    assert "stouter teeth" in declared.criterion.advice
    assert other.criterion.advice == LESS_PEAK
