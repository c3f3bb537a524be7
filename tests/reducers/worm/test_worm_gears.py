"""Worms and hobbed wheels, measured on their solids against closed forms and published cases."""

import math
from dataclasses import replace

import numpy as np
import pytest

from winchcad.catalog.materials import material
from winchcad.core.forms import Circle, Extruded, Revolved, machined, rod, stepped, tube
from winchcad.core.machine import Machine, Placement, shift, turn
from winchcad.core.part import Colour, Part
from winchcad.core.proof.bodies import Body
from winchcad.core.solids import topology
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.registry import solid
from winchcad.elements.kit.printable import printable
from winchcad.errors import WinchcadError
from winchcad.outputs.files.soundness import sound_volume
from winchcad.outputs.files.step import assembly_step
from winchcad.outputs.proof.read_back import compare, read_step
from winchcad.reducers.worm import proof as worms
from winchcad.reducers.worm.profile.pair import WormPair, WormThread, usual_face_width
from winchcad.reducers.worm.shapes.gears import Hobbed, Threaded

CASE_D = WormPair(
    worm=WormThread(module=3.5, starts=5, diameter_factor=9), teeth=33, shift=1, face_width=25.8, backlash=0.1
)
SMALL = WormPair(
    worm=WormThread(module=1, starts=2, diameter_factor=10), teeth=24, shift=0, face_width=8, backlash=0.1
)
TAN_20 = 0.36397


def worm_of(thread, length):
    return Threaded(machined(rod(thread.root_diameter, -length / 2, length / 2)), thread, length)


def wheel_of(pair):
    return Hobbed(
        machined(tube(pair.seat_diameter, pair.seat_diameter / 2, -pair.face_width / 2, pair.face_width / 2)),
        pair,
    )


def shapes_of(pair):
    return worm_of(pair.worm, pair.worm_length), wheel_of(pair)


def beside(pair):
    return shift(y=pair.centre_distance) @ turn(math.pi / 2, "y")


def bodies(shapes, worm_place, wheel_place):
    places = worm_place, wheel_place
    return [
        Body(name, mesh(each), place, False) for name, each, place in zip("ab", shapes, places, strict=True)
    ]


def proved(pair, shapes=None, *, error=None):
    """Somewhere askew in the world, with the worm out of its place by `error`."""
    world = shift(5, -7, 11) @ turn(0.4, "x") @ turn(1.1)
    shapes, place = shapes or shapes_of(pair), world @ (shift() if error is None else error) @ beside(pair)
    return worms.proof(
        pair,
        *bodies(shapes, place, world),
        lambda angle: place @ turn(angle) @ np.linalg.inv(place),
        lambda angle: world @ turn(angle / pair.ratio) @ np.linalg.inv(world),
        shapes,
    )


def radii(shape, z):
    outlines = [abs(each @ (1, 1j)) for each in mesh(shape).manifold.slice(z).to_polygons()]
    return max(outlines, key=max)


def tooth_thickness(pair):
    """Along the reference circle in the mid-plane."""
    outline = max((each @ (1, 1j) for each in mesh(wheel_of(pair)).manifold.slice(0).to_polygons()), key=len)
    start, end, radius = outline, np.roll(outline, -1), pair.diameter / 2
    crossing = (abs(start) > radius) != (abs(end) > radius)
    start, end = start[crossing], end[crossing]
    angles = np.angle(start + (end - start) * (radius - abs(start)) / (abs(end) - abs(start)))
    return radius * (np.where(abs(start) > radius, angles, -angles).sum() % math.tau) / pair.teeth


def test_case_d_has_its_published_dimensions():
    worm = CASE_D.worm
    assert (worm.diameter, worm.tip_diameter, worm.root_diameter) == pytest.approx((31.5, 38.5, 23.1))
    assert (CASE_D.diameter, CASE_D.throat_diameter, CASE_D.root_diameter) == pytest.approx(
        (115.5, 129.5, 114.1)
    )
    assert (CASE_D.outside_diameter, CASE_D.centre_distance) == pytest.approx((132.5, 77))
    assert np.degrees([worm.lead_angle, CASE_D.working_lead_angle]) == pytest.approx((29.05, 24.44), abs=0.01)
    assert usual_face_width(worm) == pytest.approx(25.8, abs=0.01)


def test_a_second_published_pair():
    pair = WormPair(
        worm=WormThread(module=3, starts=2, diameter_factor=44 / 3),
        teeth=30,
        shift=0,
        face_width=30,
        backlash=0,
    )
    assert (pair.centre_distance, pair.throat_diameter) == pytest.approx((67, 96))
    assert math.degrees(pair.worm.lead_angle) == pytest.approx(7.765, abs=0.001)


def test_case_d_is_drawn_to_those_dimensions():
    worm, wheel = shapes_of(CASE_D)
    for shape, extremes in ((worm, (23.1, 38.5)), (wheel, (114.1, 129.5))):
        assert 2 * np.quantile(radii(shape, 0), (0, 1)) == pytest.approx(extremes, abs=0.04)
    assert 2 * np.hypot(*mesh(wheel).points[:, :2].T).max() == pytest.approx(132.5, abs=0.01)
    for side in (1, -1):
        assert 2 * radii(worm, side * CASE_D.working_length / 2).max() == pytest.approx(38.5, abs=0.01)


def test_tips_that_would_come_to_a_point_are_trimmed():
    solid_wheel = mesh(wheel_of(CASE_D)).manifold
    for z in (4, 6, 8, 10):
        outline = max((each @ (1, 1j) for each in solid_wheel.slice(z).to_polygons()), key=len)
        tips = (abs(outline) > abs(outline).max() - 0.03) & (
            abs(np.roll(outline, 1)) > abs(outline).max() - 0.03
        )
        assert abs(outline - np.roll(outline, 1))[tips].sum() / 33 > 0.1 * 3.5


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize("starts", [1, 2, 4])
def test_a_many_start_worm_fits_its_wheel(starts, hand):
    pair = WormPair(
        worm=WormThread(module=1.5, starts=starts, diameter_factor=10, hand=hand),
        teeth=60,
        shift=0,
        face_width=10,
        backlash=0.15,
    )
    shapes = shapes_of(pair)
    assert worms.measured_ratio(*bodies(shapes, beside(pair), shift()), pair) == hand * 60 / starts
    worm, wheel = (mesh(shape).manifold for shape in shapes)
    wheel = wheel.trim_by_plane((0, 1, 0), 40)
    for angle in (0, 2.8 / starts):
        for slide, touches in ((0.045, False), (-0.045, False), (0.105, True), (-0.105, True)):
            place = turn(-hand * angle * starts / 60) @ shift(x=slide) @ beside(pair) @ turn(angle)
            assert ((wheel ^ worm.transform(place[:3])).volume() > 0) == touches


@pytest.mark.parametrize("hand", [1, -1])
def test_a_right_hand_thread_rises_anticlockwise(hand):
    points = mesh(worm_of(WormThread(module=1, starts=1, diameter_factor=12, hand=hand), 20)).points
    x, y, z = points[(np.hypot(*points[:, :2].T) > 6.99) & (abs(points[:, 2]) < 8)].T
    off_crest = (z - hand * (np.arctan2(y, x) + math.pi / 2) / 2 + math.pi / 2) % math.pi - math.pi / 2
    assert abs(off_crest).max() == pytest.approx(math.pi / 4 - TAN_20, abs=0.005)


@pytest.mark.parametrize(
    ("length", "starts", "thinning"), [(20, 1, 0), (100, 1, 0), (600, 1, 0), (20, 6, 0.3)]
)
def test_a_worm_has_the_volume_of_the_closed_form(length, starts, thinning):
    # At each radius the thread fills its share of the pitch, over the length that the run-outs leave.
    radius = np.linspace(4.8, 7, 2001)
    share = (math.pi / 2 - thinning - 2 * (radius - 6) * TAN_20) / math.pi
    thread = np.trapezoid(math.tau * radius * share * (length - 2 * (radius - 4.8) / 2.2), radius)
    worm = worm_of(WormThread(module=1, starts=starts, diameter_factor=12, thinning=thinning), length)
    assert sound_volume(worm) == pytest.approx(math.pi * 4.8**2 * length + thread, rel=1e-5)


@pytest.mark.parametrize(
    "blank",
    [
        machined(stepped(-20, (6, -10), (9.6, 10), (15, 20)), rod(3, -20, 20)),
        machined(Revolved(((0, -14), (3, -14), (4.8, -10), (4.8, 10), (6, 13), (0, 13)))),
    ],
    ids=["steps", "cones"],
)
def test_a_thread_adds_the_same_to_any_shaft(blank):
    plain = worm_of(WormThread(module=1, starts=1, diameter_factor=12), 20)
    worm = replace(plain, blank=blank)
    added = sound_volume(plain) - math.pi * 4.8**2 * 20
    assert sound_volume(worm) - topology.volume(solid(blank)) == pytest.approx(added, rel=1e-3)
    assert mesh(worm).closed


def test_a_blank_without_the_cylinder_is_refused():
    with pytest.raises(WinchcadError, match="no plain cylinder"):
        solid(Threaded(machined(rod(9.6, 0, 20)), WormThread(module=1, starts=1, diameter_factor=12), 20))


def test_backlash_thins_the_teeth():
    for backlash in (0.1, 0.3):
        assert tooth_thickness(replace(SMALL, backlash=backlash)) == pytest.approx(
            math.pi / 2 - backlash, abs=0.02
        )


def test_both_read_back_from_step():
    placements = tuple(
        Placement(name, Part(name, shape, material("carburised_steel"), Colour.STEEL), shift())
        for name, shape in zip(("worm", "wheel"), shapes_of(SMALL), strict=True)
    )
    machine = Machine(name="pair", placements=placements)
    assert not compare(machine, read_step(assembly_step(machine))).findings


def test_a_printed_one_gets_the_allowance_in_its_bore():
    wheel = replace(
        wheel_of(SMALL), blank=machined(Extruded(Circle(SMALL.seat_diameter), -4, 4, (Circle(6),)))
    )
    worm = replace(worm_of(SMALL.worm, 20), blank=machined(tube(7.6, 3, -10, 10)))
    for shape, bore, length in ((wheel, 6, 8), (worm, 3, 20)):
        lost = sound_volume(shape) - sound_volume(printable(shape, (0, 0, 1), 0.2))
        assert lost == pytest.approx(math.pi / 4 * ((bore + 0.2) ** 2 - bore**2) * length, rel=1e-3)


@pytest.mark.parametrize(
    ("pair", "words"),
    [
        (replace(SMALL, face_width=13), "too wide"),
        (replace(SMALL, backlash=0.7), "teeth come to a point"),
        (replace(SMALL, teeth=12, shift=-1), "undercuts"),
        (
            replace(SMALL, worm=WormThread(module=1, starts=1, diameter_factor=10, thinning=0.8)),
            "thread comes to a point",
        ),
        (replace(SMALL, worm=WormThread(module=1, starts=1, diameter_factor=3)), "root is too thin"),
        (
            WormPair(
                worm=WormThread(module=1, starts=6, diameter_factor=6.3, tip_relief=0.3),
                teeth=20,
                shift=-1,
                face_width=5.5,
                backlash=0.2,
            ),
            "would not bear",
        ),
    ],
)
def test_a_pair_that_cannot_be_cut_says_why(pair, words):
    assert words in pair.fault()
    with pytest.raises(WinchcadError, match=words):
        solid(wheel_of(pair))


@pytest.mark.parametrize(
    "pair",
    [
        CASE_D,
        WormPair(
            worm=WormThread(module=1.5, starts=6, diameter_factor=10, hand=-1, thinning=0.3, tip_relief=0.2),
            teeth=25,
            shift=-0.3,
            face_width=10,
            backlash=0.3,
        ),
    ],
    ids=["five starts", "six starts, left hand, printed"],
)
def test_the_proof_holds_for_steep_worms(pair):
    proof = proved(pair)
    assert not proof.findings
    assert proof.figures["gap_deviation"] < 0.01


def _with_wheel(**changes):
    other = replace(SMALL, worm=replace(SMALL.worm, **changes))
    return {"shapes": (shapes_of(SMALL)[0], wheel_of(other))}


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (_with_wheel(hand=-1), "overlap"),
        # Cut by a stouter hob at the same centre distance.
        (
            {
                "shapes": (
                    shapes_of(SMALL)[0],
                    wheel_of(
                        replace(SMALL, worm=WormThread(module=1, starts=2, diameter_factor=11), shift=-0.5)
                    ),
                )
            },
            "gap",
        ),
        ({"error": shift(x=0.015)}, "gap"),
        ({"error": shift(y=0.05)}, "gap"),
        ({"error": shift(y=4)}, "not in mesh"),
    ],
    ids=["hand", "another hob", "phase", "centre distance", "apart"],
)
def test_the_proof_finds_a_planted_fault(fault, words):
    assert any(words in finding.fault for finding in proved(SMALL, **fault).findings)


def test_the_ratio_is_counted_and_not_copied():
    shapes, claimed = (
        shapes_of(SMALL),
        WormPair(
            worm=WormThread(module=1, starts=3, diameter_factor=10, hand=-1),
            teeth=40,
            shift=0,
            face_width=8,
            backlash=0.1,
        ),
    )
    assert worms.measured_ratio(*bodies(shapes, beside(SMALL), shift()), claimed) == 12
    assert worms.measured_ratio(*bodies(shapes, beside(SMALL), turn(math.pi, "y")), claimed) == -12
    assert worms.measured_ratio(*bodies(shapes, shift(z=6) @ beside(SMALL), shift()), claimed) == math.inf
