"""Drawn teeth against closed forms, rolled cutters and meshes simulated in the plane."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from manifold3d import CrossSection, JoinType, OpType

from winchcad.core.curves.involute import Toothing, fillet, outline, socket_diameters, tooth_side
from winchcad.core.solids import teeth as wires
from winchcad.formulas import gear_root
from winchcad.formulas import internal_mesh as ring
from winchcad.formulas import involute as gear

ANGLE = math.radians(20)


def tooth_wire(toothing, phase=0):
    return cq.Wire(wires.tooth_wire(toothing, phase))


def socket_wire(toothing, phase=0):
    return cq.Wire(wires.socket_wire(toothing, phase))


def ring_gear(module, teeth, shift=0.0, backlash=0.0, **named):
    return Toothing(module=module, teeth=teeth, shift=shift, backlash=backlash, **named, internal=True)


def prism(wire):
    return cq.Solid.extrudeLinear(cq.Face.makeFromWires(wire), (0, 0, 1))


def sampled(edges):
    """Points on the edges, as complex numbers."""
    points = [edge.positions(np.linspace(*edge.bounds(), 41), mode="parameter") for edge in edges]
    return np.array([complex(point.x, point.y) for row in points for point in row])


def polygon(points):
    return CrossSection([np.stack([points.real, points.imag], axis=1)])


def section(toothing):
    return CrossSection([outline(tooth_side(toothing), toothing.teeth, points=50)])


def half_angle(toothing, radius):
    """From the centre of a gear's tooth, or of a ring's space, to its involute."""
    module, teeth = toothing.module, toothing.teeth
    width = module * (math.pi / 2 + 2 * toothing.shift * math.tan(ANGLE))
    width += toothing.backlash if toothing.internal else -toothing.backlash
    pressure = np.arccos(np.minimum(module * teeth / 2 * math.cos(ANGLE) / radius, 1))
    return width / (module * teeth) + math.tan(ANGLE) - ANGLE - np.tan(pressure) + pressure


@pytest.mark.parametrize(
    "toothing",
    [Toothing(module=2, teeth=teeth) for teeth in (8, 15, 17, 40, 41, 42, 150, 400)]
    + [ring_gear(2, teeth) for teeth in (17, 40, 41, 42, 150)]
    + [
        Toothing(module=0.3, teeth=17, shift=0.0057),
        Toothing(module=1, teeth=30, shift=0.87),
        ring_gear(3, 24, 0.5, tip_diameter=69),
    ],
)
def test_one_valid_counter_clockwise_prism(toothing):
    wire = tooth_wire(toothing, phase=0.3)
    solid = prism(wire)
    radii = [math.hypot(vertex.X, vertex.Y) for vertex in wire.Vertices()]
    assert wire.IsClosed() and solid.isValid()
    assert len(radii) == len(wire.Edges()) == 6 * toothing.teeth
    assert all(edge.startPoint().cross(edge.endPoint()).z > 0 for edge in wire.Edges()[2:6:3])
    assert [2 * min(radii), 2 * max(radii)] == pytest.approx(sorted([toothing.tip, toothing.root_diameter]))
    assert solid.Volume() == pytest.approx(section(toothing).area(), rel=1e-4)


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("module", [0.5, 3, 20])
@pytest.mark.parametrize(("teeth", "shift"), [(17, 0), (24, -0.5), (40, 0.6), (72, -1), (400, 1.5)])
def test_the_wire_is_within_two_microns(module, teeth, shift, internal):
    toothing = Toothing(module=module, teeth=teeth, shift=shift, backlash=0.1, internal=internal)
    edges = tooth_wire(toothing, phase=1).Edges()
    flank, root = (
        sampled(edges[index : index + 1]) / np.exp(1j) for index in ((4, 3) if internal else (3, 4))
    )
    off_involute = (np.angle(flank) - half_angle(toothing, abs(flank))) * toothing.base_diameter / 2
    truth = fillet(toothing)(np.linspace(0, 1, 30_000)) @ (1, 1j)
    assert abs(off_involute).max() < 0.002
    assert abs(root[:, None] - truth).min(axis=1).max() < 0.002


@pytest.mark.parametrize("internal", [False, True])
def test_every_toothing_is_drawn_or_refused(internal):
    for teeth in (5, 8, 10, 13, 17, 20, 26, 35, 50, 90, 400):
        for shift in np.linspace(-1, 1.5, 11):
            toothing = Toothing(module=1, teeth=teeth, shift=shift, backlash=0.05, internal=internal)
            if toothing.fault():
                assert teeth < (36 if internal else 27) or shift > 1
                continue
            points = outline(tooth_side(toothing), teeth, points=8)
            (untangled,) = CrossSection([points]).to_polygons()
            assert len(untangled) == pytest.approx(len(points), rel=0.2)
            assert teeth > 50 or cq.Face.makeFromWires(tooth_wire(toothing)).isValid()


@pytest.mark.parametrize(
    ("toothing", "reason"),
    [
        (Toothing(module=1, teeth=10, shift=0.9), "come to a point"),
        (Toothing(module=1, teeth=20, shift=0, backlash=0.8), "come to a point"),
        (Toothing(module=1, teeth=5, shift=-0.8), "cuts through"),
        (Toothing(module=1, teeth=8, shift=-1), "cuts through"),
        (Toothing(module=1, teeth=20, tip_diameter=18), "leaves no flank"),
        (Toothing(module=1, teeth=3), "at least 5 teeth"),
        (Toothing(module=0, teeth=20), "module"),
        (Toothing(module=1, teeth=20, shift=math.nan), "finite"),
        (Toothing(module=1, teeth=20, backlash=-0.1), "backlash"),
        (ring_gear(1, 30, tip_diameter=28), "base circle"),
        (ring_gear(1, 30, tip_diameter=33), "leaves no flank"),
        (ring_gear(1, 24, 1.2), "no cutter"),
        (ring_gear(1, 60, backlash=1), "come to a point"),
    ],
)
def test_faults_say_why(toothing, reason):
    assert reason in str(toothing.fault())
    with pytest.raises(ValueError, match=reason):
        tooth_wire(toothing)


@pytest.mark.parametrize("teeth", [18, 72])
def test_backlash_is_a_length_along_the_reference_circle(teeth):
    circle = cq.Edge.makeCircle(teeth / 2)
    faces = (
        cq.Face.makeFromWires(tooth_wire(Toothing(module=1, teeth=teeth, backlash=play))) for play in (0, 0.2)
    )
    thickness = [sum(arc.Length() for arc in circle.intersect(face).Edges()) / teeth for face in faces]
    assert thickness == pytest.approx([math.pi / 2, math.pi / 2 - 0.2], abs=0.002)


def test_backlash_takes_material_from_a_ring():
    tight, loose = (prism(tooth_wire(ring_gear(2, 50, backlash=play))).Volume() for play in (0, 0.5))
    assert loose - tight == pytest.approx(50 * 0.5 * 2.25 * 2, rel=0.02)


def rounded(points, radius):
    return polygon(points).offset(-radius, JoinType.Miter).offset(radius, JoinType.Round, 2, 120)


def assert_cut_by(toothing, cuts, blank, centre):
    """The cutter's positions, taken from the blank, leave the drawn space about `centre` within m/1000."""
    wedge = polygon(
        np.append(0, toothing.teeth * np.exp(1j * (centre + np.array([-1, 1]) * math.pi / toothing.teeth)))
    )
    swept = CrossSection.batch_boolean(cuts, OpType.Add)
    rolled, drawn = (blank + swept if toothing.internal else blank - swept) ^ wedge, section(toothing) ^ wedge
    assert ((rolled - drawn) + (drawn - rolled)).offset(-0.0005, JoinType.Miter).is_empty()


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0), (12, -0.5), (17, 0), (25, 0.4), (40, 1.2)])
def test_a_rolled_rack_cuts_the_same_gear(teeth, shift):
    toothing, depths = Toothing(module=1, teeth=teeth, shift=shift, backlash=0.1), np.array([1.25, -2])
    side = teeth / 2 + shift - depths + 1j * (math.pi / 4 + 0.05 - depths * math.tan(ANGLE))
    rack = rounded(np.append(side[::-1], side.conj()), 0.38)
    cuts = [
        rack.translate((0, travel)).rotate(math.degrees((math.pi / 2 - travel) / (teeth / 2)))
        for travel in np.linspace(-7, 7, 500)
    ]
    assert_cut_by(toothing, cuts, CrossSection.circle(toothing.tip / 2, 2000), math.pi / teeth)


@pytest.mark.parametrize(("teeth", "shift"), [(24, 0), (30, -0.5), (36, 0), (50, 0.8), (72, 0.3)])
def test_a_rolled_pinion_cutter_cuts_the_same_ring(teeth, shift):
    toothing, tool = ring_gear(1, teeth, shift, 0.1), ring.cutter(teeth, shift)
    pinion = Toothing(module=1, teeth=tool.teeth, shift=min(shift, tool.teeth / 100), backlash=-0.1)
    radii = np.append(2, np.linspace(pinion.base_diameter / 2, teeth / 2 + 1.25 + shift - tool.distance, 60))
    side = radii * np.exp(1j * half_angle(pinion, radii))
    tip = radii[-1] * np.exp(1j * np.angle(side[-1]) * np.linspace(-1, 1, 21)[1:-1])
    tooth = rounded(np.concatenate([side.conj(), tip, side[::-1]]), tool.round_radius)
    cuts = [
        tooth.rotate(turn).translate((tool.distance, 0)).rotate(-turn * tool.teeth / teeth)
        for turn in np.linspace(-1, 1, 300) * min(90, 1000 / tool.teeth)
    ]
    assert_cut_by(toothing, cuts, CrossSection.circle(toothing.tip / 2, 2000), 0)


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0), (12, -0.5), (17, -0.1), (25, 0.4)])
def test_the_form_diameter_of_the_formulas_is_the_drawn_one(teeth, shift):
    assert gear.form_diameter(1, teeth, shift) == pytest.approx(
        Toothing(module=1, teeth=teeth, shift=shift).form_diameter
    )


@pytest.mark.parametrize(
    "toothing",
    [
        Toothing(module=1, teeth=12, shift=0, backlash=0.2),
        Toothing(module=1, teeth=40, shift=1, backlash=0.1),
        ring_gear(1, 45, 0.5),
        ring_gear(1, 90, -0.3, 0.2),
    ],
)
def test_the_rated_root_section_is_the_drawn_one(toothing):
    """Measured on the outline with the load at the tip. A ring's substitute rack is a little weaker."""
    rate = gear_root.internal_root_form if toothing.internal else gear_root.external_root_form
    form = rate(1, toothing.teeth, toothing.shift, toothing.tip, 1, toothing.backlash)
    curves = [curve(np.linspace(0, 1, 20_001)) @ (1, 1j) for curve in tooth_side(toothing)]
    if toothing.internal:  # the tooth beside the space, pointing along +x
        root, flank = (-curve * np.exp(-1j * math.pi / toothing.teeth) for curve in curves)
    else:
        flank, root = (curve[::-1] for curve in curves)
    steps = np.diff(root)
    at = abs(np.angle(steps) + math.radians(60 if toothing.internal else 30)).argmin()
    radius = abs(steps[at] / np.angle(steps[at + 1] / steps[at]))
    load_angle = -np.angle(flank[-1] - flank[-2])
    arm = flank[-1].real - flank[-1].imag * math.tan(load_angle) - root[at].real
    form_factor = 6 * arm * math.cos(load_angle) / ((2 * root[at].imag) ** 2 * math.cos(ANGLE))
    assert form.fillet_radius == pytest.approx(radius, rel=0.002)
    assert 0.999 < form.form_factor / form_factor < (1.1 if toothing.internal else 1.001)


def mesh_angle(pinion, mate):
    sign = -1 if mate.internal else 1
    return gear.working_pressure_angle(mate.teeth + sign * pinion.teeth, mate.shift + sign * pinion.shift)


def overlaps(pinion, mate, error=0.0, withdrawals=(0,), steps=24):
    """Common area at steps through a pitch, with the pinion turned `error` mm further along its circle."""
    sign = -1 if mate.internal else 1
    distance = gear.centre_distance(1, mate.teeth + sign * pinion.teeth, mesh_angle(pinion, mate))
    first, second, areas = section(pinion), section(mate), []
    for share in np.arange(steps) / steps:
        turn = share * 360 / pinion.teeth + math.degrees(2 * error / pinion.teeth)
        for back in withdrawals:
            if mate.internal:
                placed = first.rotate(turn).translate((distance - back, 0))
                areas.append((placed - second.rotate(share * 360 / mate.teeth)).area())
            else:
                placed = second.rotate(180 + (180 - share * 360) / mate.teeth).translate((distance, 0))
                areas.append((first.rotate(turn) ^ placed).area())
    return np.array(areas)


@pytest.mark.parametrize(
    ("pinion", "mate"),
    [
        (Toothing(module=1, teeth=18), Toothing(module=1, teeth=27)),
        (
            Toothing(module=1, teeth=12, shift=0.6, tip_diameter=14.947),
            Toothing(module=1, teeth=24, shift=0.36, tip_diameter=26.467),
        ),
        (Toothing(module=1, teeth=27), ring_gear(1, 72, tip_diameter=70.2)),
        (Toothing(module=1, teeth=20, shift=0.3), ring_gear(1, 55, 0.7)),
    ],
)
def test_a_pair_meshes_with_just_its_backlash(pinion, mate):
    pinion, mate = replace(pinion, backlash=0.02), replace(mate, backlash=0.02)
    for error in (-0.018, 0, 0.018):
        assert overlaps(pinion, mate, error, steps=8).max() < 1e-9
    for error in (-0.023, 0.023):
        assert overlaps(pinion, mate, error, steps=8).min() > 1e-6


def margins(planet, mate):
    angle, tips = mesh_angle(planet, mate), (planet.tip, mate.tip)
    return {
        "involute": ring.involute_margin(1, planet.teeth, planet.shift, mate.teeth, mate.tip, angle),
        "fillet": ring.fillet_margin(1, planet.teeth, planet.tip, mate.teeth, mate.shift, angle),
        "tip": ring.tip_margin(1, planet.teeth, mate.teeth, *tips, angle),
        "trimming": ring.trimming_margin(1, planet.teeth, mate.teeth, *tips, angle),
    }


@pytest.mark.parametrize(
    ("name", "planet", "mate", "clear_tips", "clashing_tips"),
    [
        ("involute", Toothing(module=1, teeth=12), ring_gear(1, 36), (14, 35.05), (14, 34)),
        ("involute", Toothing(module=1, teeth=25), ring_gear(1, 70), (27, 68.24), (27, 68)),
        (
            "fillet",
            Toothing(module=1, teeth=30, shift=0.3),
            ring_gear(1, 80, 0.3),
            (32.9, 78.8),
            (33.02, 78.8),
        ),
        ("tip", Toothing(module=1, teeth=50, shift=0.3), ring_gear(1, 57, 0.3), (52.6, 55.9), (52.6, 55.7)),
        (
            "trimming",
            Toothing(module=1, teeth=48, shift=0.3),
            ring_gear(1, 60, 0.3),
            (50.6, 59.4),
            (50.6, 59.2),
        ),
    ],
)
def test_interference_margins_agree_with_the_simulation(name, planet, mate, clear_tips, clashing_tips):
    motion = {"withdrawals": np.linspace(0, 5, 21), "steps": 6} if name == "trimming" else {"steps": 60}
    for tips, clear in ((clear_tips, True), (clashing_tips, False)):
        pair = [
            replace(one, backlash=5e-4, tip_diameter=tip)
            for one, tip in zip((planet, mate), tips, strict=True)
        ]
        assert (margins(*pair)[name] >= 0) == clear
        assert (overlaps(*pair, **motion).max() < 1e-9) == clear


@pytest.mark.parametrize(
    "toothing",
    [
        Toothing(module=1, teeth=8),
        Toothing(module=1, teeth=18, shift=0, backlash=0.1),
        Toothing(module=1, teeth=12, shift=0.7, backlash=0.05),
        Toothing(module=1, teeth=60, shift=-0.5),
    ],
)
def test_a_gear_slides_into_its_socket_and_drives_it(toothing):
    wire, (inner, outer) = socket_wire(toothing, phase=0.2), socket_diameters(toothing)
    points = sampled(wire.Edges())
    socket, shaft = polygon(points), section(toothing).rotate(math.degrees(0.2))
    free = math.degrees((0.02 + toothing.backlash) / toothing.teeth)
    assert prism(wire).isValid()
    assert [2 * abs(points).min(), 2 * abs(points).max()] == pytest.approx([inner, outer])
    assert inner > toothing.form_diameter and outer == pytest.approx(toothing.tip + 0.4)
    for sense in (-1, 1):
        assert (shaft.rotate(0.8 * sense * free) - socket).area() < 1e-9
        assert len((shaft.rotate(1.2 * sense * free) - socket).decompose()) == toothing.teeth
