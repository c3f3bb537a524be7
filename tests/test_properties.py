"""Whatever is asked for ends in a design whose figures agree, or in a sentence that says why not."""

import json
import math

import cadquery as cq
import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st
from manifold3d import CrossSection

import winchcad
from winchcad.api import machine_of
from winchcad.core.curves.involute import Toothing, outline, tooth_side

# Shrinking would size hundreds of winches, for minutes.
SEEDED = settings(
    derandomize=True,
    database=None,
    deadline=None,
    phases=(Phase.explicit, Phase.generate),
    suppress_health_check=list(HealthCheck),
)
DRIVES = [
    {"voltage": "12 V"},
    {"voltage": "24 V"},
    {"voltage": "400 V"},
    {"type": "hydraulic", "pressure": "14 MPa", "family": "orbital"},
    {"type": "hydraulic", "pressure": "30 MPa", "family": "axial_piston"},
    {"type": "hydraulic", "pressure": "16 MPa", "flow": "50 L/min"},
    {"motor": {"torque": "25 N m", "speed": "1450 rpm"}},
]


@pytest.fixture(autouse=True)
def same_draws_on_every_run(monkeypatch):
    """Hypothesis also draws the numbers that it finds in loaded modules, which vary with the tests' order."""
    monkeypatch.setattr("hypothesis.internal.conjecture.providers.is_local_module_file", lambda path: False)


def spread(low, high):
    return st.integers(0, 1000).map(lambda step: round(low * (high / low) ** (step / 1000), 2))


@settings(SEEDED, max_examples=25)
@given(
    pull=spread(1, 200),
    length=spread(5, 150),
    speed=spread(1, 20),
    drive=st.sampled_from(DRIVES),
    service=st.sampled_from(["recovery", "lifting"]),
    rope=st.sampled_from(["steel", "hmpe"]),
    output=st.sampled_from(["carrier", "ring"]),
)
@example(pull=1, length=5, speed=10, drive=DRIVES[0], service="recovery", rope="steel", output="carrier")
@example(pull=1, length=150, speed=10, drive=DRIVES[1], service="lifting", rope="steel", output="ring")
@example(pull=200, length=150, speed=4, drive=DRIVES[2], service="lifting", rope="steel", output="carrier")
@example(pull=200, length=5, speed=4, drive=DRIVES[4], service="recovery", rope="hmpe", output="ring")
@example(pull=40, length=30, speed=5, drive=DRIVES[3], service="recovery", rope="steel", output="carrier")
@example(pull=40, length=30, speed=5, drive=DRIVES[5], service="recovery", rope="steel", output="carrier")
@example(pull=20, length=30, speed=7, drive=DRIVES[6], service="lifting", rope="steel", output="carrier")
def test_any_duty_is_met_or_refused_with_a_reason(pull, length, speed, drive, service, rope, output):
    duty = {"service": service, "pull": f"{pull} kN", "speed": f"{speed} m/min"}
    spec = winchcad.Spec(
        duty=duty, rope={"length": f"{length} m", "material": rope}, drive=drive, reducer={"output": output}
    )
    try:
        design = winchcad.size(spec)
    except winchcad.NoDesignError as refusal:
        assert any(key in str(refusal) for key in ("duty.", "drive.", "drum."))
        return
    record = json.loads(json.dumps(design.to_dict(), allow_nan=False))
    names = [part.name for part in machine_of(design).quantities()]
    assert len(set(names)) == len(names)
    if not design.ok:
        # Only what the user fixed may fail: a rope too short for its drum, their own motor, or their pump.
        causes = {"rope.dead_turns", "drum.fleet_angle"} | (
            {"drive.pull", "drive.speed"} if "motor" in drive else set()
        )
        oversized_pump = "flow" in drive and any("pump gives far more" in note for note in design.notes)
        assert oversized_pump or causes & {check.id for check in design.checks if not check.ok}
        return
    diameter, layers, motor = record["rope"]["diameter_mm"], record["layers"], record["motor"]
    radius = (
        record["drum"]["barrel_diameter_mm"] + (2 * len(layers) - 1 if service == "lifting" else 1) * diameter
    ) / 2000
    ratio = abs(record["reducer"]["ratio"])
    assert motor["torque_nm"] * ratio * record["efficiency"] >= 1000 * pull * radius * (1 - 1e-6)
    assert 0.9499 <= math.tau * radius * motor["speed_rpm"] / ratio / speed <= 1.3501
    assert record["rope"]["breaking_force_n"] >= (4 if service == "lifting" else 2) * 1000 * pull * (1 - 1e-6)
    assert layers[-1]["rope_m"] >= length * (1 - 1e-6)


@pytest.mark.long
@settings(SEEDED, max_examples=20)
@given(
    pull=spread(2, 150),
    speed=spread(3, 15),
    drive=st.sampled_from(DRIVES[:5]),
    service=st.sampled_from(["recovery", "lifting"]),
    output=st.sampled_from(["flexspline", "circular_spline"]),
    generator=st.sampled_from([None, "disc"]),
    overload=st.sampled_from(["none", "friction_clutch"]),
)
def test_any_strain_wave_duty_is_met_or_refused_with_a_reason(
    pull, speed, drive, service, output, generator, overload
):
    spec = winchcad.Spec(
        duty={"service": service, "pull": f"{pull} kN", "speed": f"{speed} m/min"},
        rope={"length": "50 m"},
        drive={**drive, "overload": overload},
        reducer={"type": "strain_wave", "output": output, "generator": generator},
    )
    try:
        design = winchcad.size(spec)
    except winchcad.NoDesignError as refusal:
        assert "duty.speed" in str(refusal)
        return
    record = json.loads(json.dumps(design.to_dict(), allow_nan=False))
    reducer, motor = record["reducer"], record["motor"]
    assert design.ok and 70 <= abs(reducer["ratio"]) <= 320
    assert (
        reducer["ratio"]
        == (-reducer["flexspline_teeth"] if output == "flexspline" else reducer["circular_spline_teeth"]) / 2
    )
    assert motor["torque_nm"] * abs(reducer["ratio"]) * record["efficiency"] >= record["drum"][
        "torque_nm"
    ] * (1 - 1e-6)
    assert reducer["module_mm"] * reducer["flexspline_teeth"] >= 1.66 * (
        1000 * record["drum"]["torque_nm"]
    ) ** (1 / 3)
    names = [part.name for part in machine_of(design).quantities()]
    assert len(set(names)) == len(names)


@pytest.mark.long
@settings(SEEDED, max_examples=20)
@given(
    pull=spread(1, 150),
    speed=spread(0.2, 15),
    drive=st.sampled_from([{"type": "shaft"}, {"type": "hand"}, DRIVES[2], DRIVES[3]]),
    service=st.sampled_from(["recovery", "lifting"]),
    starts=st.sampled_from([None, None, 1, 2, 3, 4, 5, 6]),
    hand=st.sampled_from(["right", "left"]),
    overload=st.sampled_from(["none", "shear_pin"]),
    fairlead=st.sampled_from(["none", "level_wind"]),
)
def test_any_worm_duty_is_met_or_refused_with_a_reason(
    pull, speed, drive, service, starts, hand, overload, fairlead
):
    spec = winchcad.Spec(
        duty={"service": service, "pull": f"{pull} kN", "speed": f"{speed} m/min"},
        rope={"length": "40 m"},
        drive={
            **drive,
            "overload": overload if service == "recovery" or drive == {"type": "shaft"} else "none",
        },
        reducer={"type": "worm", "starts": starts, "hand": hand},
        fairlead={"type": fairlead},
    )
    try:
        design = winchcad.size(spec)
    except winchcad.NoDesignError as refusal:
        assert "duty.speed" in str(refusal)
        return
    record = json.loads(json.dumps(design.to_dict(), allow_nan=False))
    reducer, motor = record["reducer"], record["motor"]
    assert design.ok and reducer["starts"] == (starts or reducer["starts"])
    assert reducer["ratio"] == pytest.approx(
        (1 if hand == "right" else -1) * reducer["teeth"] / reducer["starts"]
    )
    assert reducer["centre_distance_mm"] == pytest.approx(
        reducer["module_mm"] * (reducer["teeth"] + reducer["diameter_factor"] + 2 * reducer["shift"]) / 2
    )
    assert reducer["starting_efficiency"] <= reducer["efficiency"] > record["efficiency"]
    assert motor["torque_nm"] * abs(reducer["ratio"]) * record["efficiency"] >= record["drum"][
        "torque_nm"
    ] * (1 - 1e-6)
    names = [part.name for part in machine_of(design).quantities()]
    assert len(set(names)) == len(names)


@pytest.mark.long
@settings(SEEDED, max_examples=8)
@given(
    pull=spread(0.5, 12),
    speed=spread(0.7, 4),
    length=spread(6, 20),
    service=st.sampled_from(["recovery", "lifting"]),
)
def test_any_precessional_duty_is_met_or_refused_with_a_reason(pull, speed, length, service):
    spec = winchcad.Spec(
        duty={"service": service, "pull": f"{pull} kN", "speed": f"{speed} m/min", "life": "50 h"},
        rope={"length": f"{length} m"},
        drive={"type": "hand"},
        reducer={"type": "precessional"},
    )
    try:
        design = winchcad.size(spec)
    except winchcad.NoDesignError as refusal:
        assert "duty.speed" in str(refusal)
        return
    record = json.loads(json.dumps(design.to_dict(), allow_nan=False))
    reducer, motor = record["reducer"], record["motor"]
    # Only the hand may be too weak for it.
    assert all(check.ok or check.id.startswith("drive.") for check in design.checks)
    assert reducer["ratio"] == reducer["teeth"] == reducer["rollers"] + 1
    assert (
        motor["handle_force_n"] * motor["crank_length_mm"] * reducer["ratio"]
        > 1000 * record["drum"]["torque_nm"]
    )
    names = [part.name for part in machine_of(design).quantities()]
    assert len(set(names)) == len(names)


@settings(SEEDED, max_examples=300)
@given(
    internal=st.booleans(), teeth=st.integers(8, 400), shift=st.floats(-1, 1.5), thinning=st.floats(0, 0.2)
)
def test_any_tooth_profile_is_one_simple_outline_or_has_a_fault(internal, teeth, shift, thinning):
    toothing = Toothing(module=1, teeth=teeth, shift=shift, backlash=thinning, internal=internal)
    if toothing.fault():
        assert teeth < 60 or thinning > 0.1
        return
    points = outline(tooth_side(toothing), teeth, points=6)
    radii, (x, y) = np.hypot(*points.T), points.T
    assert sorted((radii.min(), radii.max())) == pytest.approx(
        sorted((toothing.tip / 2, teeth / 2 + shift + (1.25 if internal else -1.25)))
    )
    # Where an outline crosses itself, its signed area is not the area that it covers.
    covered = CrossSection([points])
    assert covered.num_contour() == 1
    assert covered.area() == pytest.approx((x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2, rel=1e-7)


@settings(SEEDED, max_examples=12)
@given(
    kind=st.sampled_from(["spur_gear", "ring_gear"]),
    teeth=spread(8, 120).map(round),
    shift=st.integers(-10, 15).map(lambda tenths: tenths / 10),
    module=st.sampled_from([0.5, 1, 2.5, 8]),
    thinning=st.sampled_from([0, 0.05, 0.2]),
)
@example(kind="spur_gear", teeth=8, shift=0, module=1, thinning=0)
@example(kind="ring_gear", teeth=400, shift=1, module=1, thinning=0.05)
def test_any_gear_is_a_sound_solid_or_refused_with_a_reason(kind, teeth, shift, module, thinning):
    part = {
        "type": kind,
        "teeth": teeth,
        "shift": shift,
        "module": module,
        "face_width": 2,
        "backlash": thinning * module,
    }
    try:
        design = winchcad.size(winchcad.Spec(part=part))
    except winchcad.SpecError as refusal:
        assert "use " in str(refusal) and (teeth < 60 or thinning > 0.1)
        return
    (gear,) = winchcad.build(design).toCompound().Solids()
    face = gear.faces("<Z")
    outline = face.outerWire() if kind == "spur_gear" else face.innerWires()[0]
    radii = [math.hypot(vertex.X, vertex.Y) for vertex in outline.Vertices()]
    root = module * (teeth / 2 + shift + (1.25 if kind == "ring_gear" else -1.25))
    assert math.isclose(max(radii) if kind == "ring_gear" else min(radii), root, abs_tol=1e-4)
    assert math.pi * min(radii) ** 2 < cq.Face.makeFromWires(outline).Area() < math.pi * max(radii) ** 2
    assert sum(math.isclose(radius, root, abs_tol=1e-5) for radius in radii) == 2 * teeth
    # The kernel's check takes time with the square of the teeth.
    assert teeth > 80 or gear.isValid()
