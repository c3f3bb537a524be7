"""The level wind: its geometry against closed forms, its sizing, and faults that its proof must find."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import check, failed, sized
from taken_apart import touching

from winchcad.api import machine_of
from winchcad.catalog.chains import chains
from winchcad.core.machine import shift, still, turn
from winchcad.core.proof.bodies import posed
from winchcad.elements.level_wind import proof as level_wind
from winchcad.elements.level_wind.profile.chain import Loop, Sprocket
from winchcad.elements.level_wind.profile.diamond_screw import Groove, tongue_for
from winchcad.elements.level_wind.shapes import parts as shapes
from winchcad.errors import NoDesignError
from winchcad.machines.winch.assembly.drum_in_frame import supplies
from winchcad.outputs.explosion.machine import exploded
from winchcad.outputs.files.soundness import checked_volume, sound_volume
from winchcad.outputs.proof.examination import Examination

SMALL = {
    "duty": {"service": "recovery", "pull": "6 kN", "speed": "6 m/min", "life": "20 h"},
    "rope": {"length": "6 m", "diameter": 5},
    "drum": {"length": 70},
    "drive": {"voltage": "24 V"},
    "fairlead": {"type": "level_wind"},
}
TRUCK = {
    "duty": {"service": "recovery", "pull": "70 kN", "speed": "8 m/min", "life": "100 h"},
    "rope": {"length": "65 m", "diameter": 17.5},
    "drive": {"type": "hydraulic", "pressure": "17.5 MPa"},
    "fairlead": {"type": "level_wind"},
}
HOIST = {
    "duty": {"service": "lifting", "pull": "10 kN", "speed": "8 m/min"},
    "rope": {"length": "30 m"},
    "drum": {"surface": "grooved"},
    "drive": {"voltage": "400 V"},
    "reducer": {"output": "ring"},
    "fairlead": {"type": "level_wind"},
}
CHAIN_08B = next(chain for chain in chains() if chain.name == "08B")


@cache
def small():
    return sized(SMALL)


@cache
def truck():
    return sized(TRUCK)


@cache
def machine():
    """Without the drive, which takes most of the time to mesh."""
    whole = machine_of(small())
    kept = (each for each in whole.placements if each.path.startswith(("level_wind", "drum_unit", "frame")))
    return replace(whole, placements=tuple(kept))


def wind_of(design):
    return design.record.frame.level_wind


def faults(change):
    """`change` gives each placement's stand-in, or None to leave it out."""
    placements = tuple(filter(None, map(change, machine().placements)))
    changed = replace(machine(), placements=placements)
    return " | ".join(str(each) for each in level_wind.proof(changed, posed(changed, 0)).findings)


def where(name, **changes):
    """Each change is a function of the placement."""
    return lambda each: (
        replace(each, **{key: value(each) for key, value in changes.items()}) if name in each.path else each
    )


def test_a_sprocket_has_the_tabulated_diameter():
    assert 2 * Sprocket(CHAIN_08B, 17).radius == pytest.approx(69.12, abs=0.005)


def test_the_centre_distance_agrees_with_the_usual_formula():
    loop, free = Loop(Sprocket(CHAIN_08B, 20), Sprocket(CHAIN_08B, 45), 100), 100 - (20 + 45) / 2
    usual = 12.7 / 4 * (free + math.sqrt(free**2 - 8 * (25 / math.tau) ** 2))
    assert loop.distance == pytest.approx(usual, rel=5e-4)


def test_rollers_stay_a_pitch_apart_all_round():
    loop = Loop(Sprocket(CHAIN_08B, 17), Sprocket(CHAIN_08B, 60), 80)
    lengths = [abs(loop.roller(at + 1) - loop.roller(at)) for at in np.arange(0, 80, 0.13)]
    assert lengths == pytest.approx([12.7] * len(lengths), abs=0.05)


def test_the_groove_is_smooth_and_spans_its_stroke():
    groove, angles = (
        Groove(diameter=40, root_diameter=30, width=5, lead=24, turns=10, stroke=112),
        np.linspace(0, 20 * math.pi, 4001),
    )
    heights = groove.position(angles)
    slopes = np.diff(heights) / np.diff(angles)
    assert (heights.min(), heights.max()) == pytest.approx((-56, 56))
    assert abs(slopes).max() == pytest.approx(24 / math.tau)
    assert abs(np.diff(slopes)).max() < 0.01 * 24 / math.tau


@pytest.mark.parametrize("turnaround", [1.5, 2.4])
@pytest.mark.parametrize("diameter", [110, 160])
def test_a_large_tongue_keeps_clear_of_both_flanks(diameter, turnaround):
    groove = Groove(
        diameter=diameter,
        root_diameter=diameter - 30,
        width=16.5,
        lead=75,
        turns=12,
        stroke=75 / math.tau * (12 * math.pi - turnaround),
    )
    tongue, (corners, halves) = tongue_for(groove), np.array(tongue_for(groove).plan).T
    grid = np.linspace(-5, 5, 201), np.linspace(-1, 1, 61) * corners[-1], np.linspace(0, diameter / 2, 81)
    angle, along, height, side = np.meshgrid(*grid, (1, -1))
    across, swivel = side * np.interp(abs(along), corners, halves), groove.swivel(angle)
    x, z = along * np.cos(swivel) - across * np.sin(swivel), along * np.sin(swivel) + across * np.cos(swivel)
    blade = (np.hypot(along, height) >= tongue.saddle_radius) & (
        abs(along) <= height * math.tan(tongue.half_angle)
    )
    offset = groove.position(angle) + z - groove.position(angle + np.arctan2(x, height))
    assert 8 < abs(offset[blade & (np.hypot(x, height) < diameter / 2)]).max() < 16.5 / 2 - 0.1
    assert np.hypot(x, height)[blade].min() > groove.root_diameter / 2 + 0.1


def test_the_groove_takes_out_its_own_volume():
    screw = next(each.part for each in machine().placements if each.part.name == "diamond_screw")
    groove = screw.shape.groove
    # Unrolled: a band all the way there and back, less a rhombus at each crossing.
    area = (
        groove.width * math.tau * groove.turns - (groove.turns - 1) * math.pi * groove.width**2 / groove.lead
    )
    removed = sound_volume(screw.shape.blank) - checked_volume(screw)
    assert removed == pytest.approx(area * (groove.diameter**2 - groove.root_diameter**2) / 8, rel=2e-3)


@pytest.mark.parametrize("design", [small, truck, lambda: sized(HOIST)])
def test_it_lays_one_pitch_for_each_turn_and_passes_its_checks(design):
    winch = design().record
    summary = winch.frame.level_wind.summary()
    assert all(each.ok for each in winch.checks)
    assert winch.frame.fairlead is None
    assert summary["chain_links"] % 2 == 0
    assert summary["lead_mm"] * summary["drum_sprocket_teeth"] / summary[
        "screw_sprocket_teeth"
    ] == pytest.approx(winch.winding.length / winch.winding.turns)


def test_the_checks_carry_the_side_force():
    design, side = truck(), 70_000 * math.sin(math.radians(6))
    assert wind_of(design).side_force == pytest.approx(side)
    # Friction adds to the follower's share.
    assert side < dict(check(design, "level_wind.follower.flank").inputs)["force"] < 1.3 * side
    peak = dict(check(design, "level_wind.roller").inputs)["force"]
    assert peak == pytest.approx(design.record.peak_pull * math.sin(math.radians(6)))
    # At the least, the work of pushing the rope aside by one pitch in each turn.
    winding = design.record.winding
    assert side * winding.length / winding.turns / (math.tau * 1000 * winding.torque) < wind_of(design).drag


def test_a_wider_angle_takes_a_larger_screw_or_is_refused():
    wider = sized(SMALL, rules__fairlead_angle="9 deg")
    assert not failed(wider)
    assert wind_of(wider).traverse.groove.diameter > wind_of(small()).traverse.groove.diameter
    with pytest.raises(NoDesignError, match=r"rules\.fairlead_angle"):
        sized(SMALL, rules__fairlead_angle="30 deg")


def test_the_chain_is_one_bought_item():
    links = [each for each in machine().placements if each.part.name.endswith("_link")]
    assert not any(each.part.listed for each in links)
    (chain,) = (each for each in supplies(small().record) if each.name == "roller_chain")
    assert f"{len(links)} links" in chain.designation


def test_it_is_proven():
    proof = level_wind.proof(machine(), posed(machine(), 0))
    assert "level_wind" in Examination(machine()).claims()
    assert not proof.findings
    assert proof.figures["travel"] == pytest.approx(5 / 0.9, rel=1e-4)
    assert proof.figures["from_flange"] == pytest.approx(2.5, abs=0.02)
    examination = Examination(machine())
    assert not examination.screw().findings + examination.clash().findings + examination.held().findings


def test_it_comes_apart_and_still_runs():
    apart = exploded(machine())
    assert touching(apart, 0) + touching(apart, 777) == []


def test_other_winches_have_none():
    design = sized(SMALL, fairlead__type="none")
    assert wind_of(design) is None
    joints = [joint for each in machine_of(design).placements for joint in each.joints]
    assert not any(
        isinstance(each, level_wind.Chained | level_wind.Follows | level_wind.Lays) for each in joints
    )


def test_a_missing_link_is_found():
    assert "closed chain" in faults(lambda each: None if each.path.endswith("outer_link_3") else each)


def test_a_sprocket_out_of_step_is_found():
    half = math.pi / wind_of(small()).loop.large.teeth
    assert "cut into the chain" in faults(where("screw_sprocket", place=lambda each: each.place @ turn(half)))


def test_a_screw_out_of_step_is_found():
    assert "overlap, " in faults(where("diamond_screw", place=lambda each: each.place @ turn(0.4)))


def test_a_follower_that_does_not_swivel_is_found():
    carriage = next(each for each in machine().placements if each.part.name == "carriage")
    assert "overlap, " in faults(where("carriage_unit/follower", motion=lambda _: carriage.motion))


def follower_with(length, thickness):
    """Both are shares of the true tongue's."""
    item = wind_of(small()).traverse.carriage.follower
    plan = tuple((along * length, half * thickness) for along, half in item.tongue.plan)
    shape = shapes.follower(replace(item, tongue=replace(item.tongue, plan=plan)))
    return lambda each: (
        replace(each, part=replace(each.part, shape=shape)) if each.part.name == "follower" else each
    )


def test_a_thin_tongue_is_found():
    assert "do not bear" in faults(follower_with(1, 0.6))


def test_a_tongue_too_short_for_the_crossings_is_found():
    assert "other groove" in faults(follower_with(0.5, 1))


def test_rollers_that_miss_the_flanges_are_found():
    assert "from the flanges" in faults(where("unit/roller_", place=lambda each: shift(1) @ each.place))


def test_rollers_that_stand_are_found():
    assert "for each drum turn" in faults(where("unit/roller_", motion=lambda _: still))


def test_a_bar_across_the_rope_is_found():
    wind = wind_of(small())
    rise = -small().record.winding.radius(1) - wind.traverse.carriage.guide_height
    assert "rope's way" in faults(
        where("level_wind/guide_bar", place=lambda each: shift(z=rise) @ each.place)
    )
