"""The propeller shaft, the crank, the shear pin and the band brake, with every kind of reducer."""

import math

import numpy as np
import pytest
from support import check, example, failed, placed, sized, tables

import winchcad
from winchcad.api import machine_of

HAND = tables("hand-worm-8kn")
SHAFT = {**HAND, "duty": {"pull": "8 kN", "speed": "3 m/min"}, "drive": {"type": "shaft"}}
REDUCERS = [
    {"type": "worm"},
    {"type": "worm", "hand": "left"},
    {"stages": [{}, {}]},
    {"output": "ring", "stages": [{}, {}]},
    {"type": "strain_wave"},
]


@pytest.mark.parametrize(("reducer", "speed"), [(REDUCERS[0], 0.35), (REDUCERS[2], 0.8), (REDUCERS[4], 0.15)])
def test_a_hand_does_the_ropes_work_within_its_force_and_pace(reducer, speed):
    record = sized(HAND, reducer=reducer, duty__speed=f"{speed} m/min").to_dict()
    hand = record["motor"]
    assert record["ok"] and 30 <= hand["speed_rpm"] <= 60 and hand["handle_force_n"] <= 160
    work = hand["handle_force_n"] * math.tau * hand["crank_length_mm"] / 1000 * hand["speed_rpm"]
    assert work * record["efficiency"] == pytest.approx(8000 * record["layers"][0]["speed_m_min"], rel=1e-4)


def test_the_crank_is_drawn_at_its_length():
    design = sized(HAND, drive__crank_length=333)
    parts = placed(design)
    assert design.ok and parts["drive/handle"].place[2, 3] - parts["drive/crank"].place[
        2, 3
    ] == pytest.approx(333)


def test_a_hand_cannot_give_a_motors_power():
    with pytest.raises(winchcad.NoDesignError, match="handle_force is 160 N"):
        sized(HAND, duty__speed="1.7 m/min", drive__crank_length=250)
    assert failed(sized(HAND, reducer__ratio=8, duty__speed="1.2 m/min", drive__crank_length=200)) >= {
        "drive.pull"
    }


def test_a_propeller_shaft_runs_at_the_speed_that_is_needed_or_stated():
    free, stated = sized(SHAFT).to_dict(), sized(SHAFT, drive__speed="400 rpm").to_dict()
    assert free["layers"][0]["speed_m_min"] == pytest.approx(3)
    assert stated["ok"] and stated["motor"]["speed_rpm"] == 400
    assert "drive.pull" in failed(sized(SHAFT, reducer__ratio=30, drive__peak_torque="10 N m"))


@pytest.mark.parametrize("drive", [{"type": "shaft"}, {"voltage": "400 V"}])
def test_the_pin_shears_above_the_starting_torque_and_bounds_the_peak(drive):
    design = sized(SHAFT, drive={**drive, "overload": "shear_pin"}, duty__speed="8 m/min")
    record, pin = design.to_dict(), design.record.end.pin
    # Two shear planes, each at half the journal's diameter, in steel of 650 MPa.
    assert pin.torque == pytest.approx(
        0.65 * 650 * math.pi * pin.diameter**2 / 4 * pin.journal_diameter / 1000, rel=0.02
    )
    ideal = record["drum"]["torque_nm"] / abs(record["reducer"]["ratio"])
    assert design.ok and 0.85 * pin.torque >= ideal / record["reducer"]["starting_efficiency"]
    assert "coupling.pin.holds" in failed(
        sized(
            SHAFT,
            drive={**drive, "overload": "shear_pin", "shear_torque": f"{ideal:.3g} N m"},
            duty__speed="8 m/min",
        )
    )


def test_a_stronger_pin_or_engine_raises_the_peak():
    peaks = [
        sized(SHAFT, reducer__ratio=30, drive={"type": "shaft", "peak_torque": "400 N m", **keys}).to_dict()[
            "duty"
        ]["peak_pull_n"]
        for keys in ({"overload": "shear_pin"}, {"overload": "shear_pin", "shear_torque": "150 N m"}, {})
    ]
    assert peaks[0] < peaks[1] < peaks[2]


def test_the_band_holds_by_eulers_law_and_does_not_drag():
    design = sized(SHAFT, reducer__ratio=30)
    record, brake = design.to_dict(), design.record.end.brake
    spring = brake.spring
    force = (
        80_000
        * spring.wire_diameter**4
        / (8 * spring.coil_diameter**3 * spring.turns)
        * (spring.free_length - spring.length)
    )
    slips = force * brake.drum_diameter / 2000 * (math.exp(0.35 * math.radians(270)) - 1)
    assert slips == pytest.approx(record["brake"]["setting_nm"], rel=0.005)
    assert 0.8 * slips * 30 >= 1.25 * record["drum"]["torque_nm"]
    assert record["efficiency"] == pytest.approx(record["reducer"]["efficiency"] * 0.94 * 0.99, rel=1e-5)


def test_both_ends_of_the_band_pull_along_its_tangents():
    design = sized(SHAFT, reducer__ratio=30)
    brake, parts = design.record.end.brake, placed(design)
    spring = np.linalg.inv(parts["drive/brake/brake_plate"].place) @ parts["drive/brake/brake_spring"].place
    arm = np.linalg.norm(np.cross(spring[:3, 3], spring[:3, 2])[2])
    assert (
        brake.drum_diameter / 2 + brake.band_thickness / 2
        < arm
        < brake.drum_diameter / 2 + brake.band_thickness
    )
    assert abs(brake.anchor) ** 2 == pytest.approx(arm**2 + brake.tail_length**2)


def test_a_hoists_band_takes_the_heat_of_lowering_all_its_rope():
    design = sized(SHAFT, duty__service="lifting", duty__speed="20 m/min")
    heat = check(design, "brake.heat")
    # It is at least the load's own work, and little is lost to the air in so short a time.
    assert design.ok and 470 * dict(heat.inputs)["mass"] * 180 >= 8000 * 12


def test_a_limiter_that_cannot_act_is_called_so():
    design = sized(
        SHAFT,
        reducer__ratio=30,
        drive={"type": "shaft", "peak_torque": "60 N m", "overload": "shear_pin", "shear_torque": "70 N m"},
    )
    assert any("may never act" in note for note in design.notes)


def test_a_hoist_whose_brake_is_released_gets_no_shear_pin():
    with pytest.raises(winchcad.SpecError, match="drops the load"):
        sized(SHAFT, duty__service="lifting", drive={"voltage": "400 V", "overload": "shear_pin"})


@pytest.mark.parametrize("reducer", REDUCERS)
def test_a_rope_that_runs_out_pulls_the_band_tight(reducer):
    """So it drags the band the way that the spring pulls its free end."""
    design = sized(SHAFT, reducer=reducer)
    parts = {each.part.name: each for each in machine_of(design).placements}

    def velocity(name, point):
        return (parts[name].motion(1e-4) @ point - point)[:3]

    # The rope leaves towards −Y from under the drum.
    out = np.sign(-velocity("drum", np.array([0, 0, -50, 1]))[1])
    spring = parts["brake_spring"].place
    clockwise = (
        out
        * (parts["freewheel_sleeve"].motion(1e-4) @ parts["brake_plate"].place)[:3, 0]
        @ parts["brake_plate"].place[:3, 1]
        < 0
    )
    assert ("turns clockwise" in parts["freewheel_bearing"].part.note) == clockwise
    assert any(f"turns {'anticlockwise' if clockwise else 'clockwise'}," in note for note in design.notes)
    dragged = out * velocity("freewheel_sleeve", spring[:, 3])
    assert dragged @ spring[:3, 2] > 0.5 * np.linalg.norm(dragged)


def test_each_winch_gets_the_brake_that_suits_it():
    def brake(base, **changes):
        return sized(base, **changes).to_dict()["brake"]["type"]

    motor = {**SHAFT, "duty": {"pull": "5 kN", "speed": "12 m/min"}, "drive": {"voltage": "400 V"}}
    assert example("hand-worm-8kn").to_dict()["brake"]["type"] == brake(motor) == "band"
    assert brake(motor, duty__service="lifting") == brake(motor, brake__type="disc") == "disc"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"drive__voltage": "12 V"}, "drive.voltage"),
        ({"drive__coupling": "tyre"}, "drive.coupling"),
        ({"drive__overload": "friction_clutch"}, "drive.overload"),
        ({"drive__handle_force": "100 N"}, "drive.handle_force"),
        ({"drive__shear_torque": "10 N m"}, "drive.shear_torque"),
        ({"brake__type": "disc"}, "brake.type"),
    ],
)
def test_a_key_that_does_not_suit_a_shaft_is_refused(changes, key):
    with pytest.raises(winchcad.SpecError, match=key):
        sized(SHAFT, **changes)
