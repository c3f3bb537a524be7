"""A ring's rim that nothing backs, against finite elements on slices."""

import pytest
from support import check, sized

from winchcad.outputs.report.working import working
from winchcad.reducers.planetary.formulas.ring_rim import pulsating_stress, section_loads
from winchcad.reducers.planetary.sizing.rims import root_swing

HOIST = {
    "duty": {"service": "lifting", "group": "M6", "pull": "5000 kg", "speed": "12 m/min"},
    "rope": {"length": "30 m"},
    "drive": {"type": "hydraulic", "pressure": "17 MPa"},
}


def test_a_ring_under_many_planets_is_a_tube_under_pressure():
    """Its hoop force is p·r, with p the planets' push spread round it."""
    hoop, moment = section_loads(1000, 400, 50, 45, 0)
    assert hoop == pytest.approx(400 * 1000 * 0.36397 / 6.28319, rel=1e-4)
    assert abs(moment) < 1e-4 * hoop * 50


# For a module, a width and a force of 1: teeth, planets, root radius, rim and ISO 6336's root stress. Then,
# of all the roots between two planets, the most compression and the worst pulsating stress of one place.
@pytest.mark.parametrize(
    ("teeth", "planets", "root", "rim", "stress", "pressed", "pulsating"),
    [
        (84, 5, 43.56, 4, 2.77, 3.77, 3.95),
        (84, 5, 43.56, 8, 2.77, 2.98, 2.60),
        (72, 3, 37.55, 3.5, 2.60, 5.69, 6.28),
        (72, 3, 37.55, 7, 2.60, 3.27, 2.76),
        (72, 3, 37.55, 16, 2.60, 2.79, 2.37),
        (77, 4, 40.14, 5.5, 2.87, 3.56, 3.18),
        (147, 3, 75.36, 5, 2.70, 5.46, 5.96),
        (147, 3, 75.36, 11, 2.70, 3.25, 2.46),
        (50, 4, 26.90, 3.5, 2.82, 4.38, 4.62),
        (50, 4, 26.90, 9, 2.82, 2.90, 2.58),
        (112, 5, 57.86, 5, 2.88, 3.72, 3.47),
        (64, 5, 33.82, 13, 2.77, 2.79, 2.50),
    ],
)
def test_the_swing_in_a_root_bounds_the_finite_elements(
    teeth, planets, root, rim, stress, pressed, pulsating
):
    section = {"planets": planets, "radius": root + rim / 2, "width": 1, "rim": rim}
    tension, compression = root_swing(1, stress, teeth, section)
    assert 1.05 * pressed <= compression <= 1.3 * pressed
    assert 1.05 * pulsating <= max(pulsating_stress(tension, compression), stress) <= 1.3 * pulsating


@pytest.mark.parametrize("output", ["carrier", "ring"])
def test_every_ring_of_a_hoist_lasts_and_none_is_safer_than_its_teeth(output):
    design = sized(HOIST, reducer={"output": output})
    assert design.ok
    stages = design.record.reducer.stages
    for number in range(1, len(stages) + 1):
        rim = check(design, f"stage_{number}.ring.rim.fatigue")
        assert rim.limit == 1.4 <= rim.value <= check(design, f"stage_{number}.ring.root").value * (1 + 1e-9)
        assert working(rim).lines[-1].result.value == pytest.approx(rim.value)


def test_a_longer_life_gets_the_same_gears_a_thicker_rim():
    stage = {"sun": 18, "planet": 27, "ring": 72, "planets": 3, "module": 2, "face_width": 20}
    duty = {"torque": "240 N m", "peak_torque": "250 N m", "input_speed": "500 rpm"}
    short, long = (
        sized({"duty": {**duty, "life": life}, "reducer": {"stages": [stage]}}) for life in ("0.2 h", "300 h")
    )
    rims = [dict(check(each, "stage_1.ring.rim.fatigue").inputs)["rim"] for each in (short, long)]
    assert rims[1] > rims[0] + 1
    assert 1.4 <= check(long, "stage_1.ring.rim.fatigue").value < 1.7
