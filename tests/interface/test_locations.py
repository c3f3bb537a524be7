"""`design.locations` against the solids, for each way in which a machine is mounted, driven and guided."""

import cadquery as cq
import pytest
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from support import example, sized, tables

from winchcad.api import machine_of
from winchcad.catalog.fasteners import threads
from winchcad.core.solids.registry import solid
from winchcad.outputs.tree import location

ROPE, INPUT, OUTPUT = "rope_exit", "input_shaft_end", "output_shaft_end"
NO_GUIDE = {"fairlead__type": "none"}
# The example, what is changed in it, its number of holes, and its other locations.
CASES = {
    "roller fairlead": ("recovery-2t", {"fairlead__type": "roller"}, 4, {ROPE}),
    "hawse": ("recovery-2t", {"fairlead__type": "hawse"}, 4, {ROPE}),
    "no guide": ("hoist-1t", NO_GUIDE, 4, {ROPE}),
    "strain wave": ("truck-wave-50kn", {}, 4, {ROPE}),
    "level wind and propeller shaft": ("truck-worm-70kn", {}, 4, {ROPE, INPUT}),
    "precessional": ("rescue-500kg", {}, 1, {ROPE}),
    "planetary reducer": ("planetary-reducer", {}, 8, {INPUT, OUTPUT}),
    "wave reducer": ("wave-reducer", {}, 8, {INPUT, OUTPUT}),
    "worm reducer": ("worm-reducer", {}, 4, {INPUT, OUTPUT}),
    "winch kit": ("recovery-2t", {"print__scale": 0.5}, 4, {ROPE}),
    "winch kit with no guide": ("hoist-1t", {"print__scale": 0.4, **NO_GUIDE}, 4, {ROPE}),
    "precessional kit": ("rescue-500kg", {"print__scale": 1}, 1, {ROPE}),
    "reducer kit": ("planetary-reducer", {"print__scale": 1}, 4, {OUTPUT}),
    "worm reducer kit": ("worm-reducer", {"print__scale": 1}, 4, {OUTPUT}),
}


class Probe:
    def __init__(self, design):
        self.bodies = []
        for placement, pose in machine_of(design).pose(0):
            body = cq.Shape.cast(solid(placement.part.shape)).moved(cq.Location(location(pose)))
            self.bodies.append((body, rough_box(body)))

    def touches(self, place, diameter, start, end):
        """Whether a pin along the location's z axis overlaps any part."""
        pin = cq.Solid.makeCylinder(diameter / 2, end - start, (0, 0, start)).moved(place)
        box = rough_box(pin)
        near = (body for body, other in self.bodies if not box.IsOut(other))
        return any(body.intersect(pin).Volume() > 1e-4 for body in near)


def rough_box(shape):
    BRepBndLib.Add_s(shape.wrapped, box := Bnd_Box(), False)
    return box


def hole_sizes(design):
    """The least and the most that a hole may be drawn at: for a thread, its tap drill and its clearance."""
    if hasattr(design.mounting, "eye_diameter"):
        least = most = design.mounting.eye_diameter
    else:
        thread = threads(design.mounting.bolt_diameter)[0]
        least, most = thread.tap_drill, thread.clearance
    return least, most + (0.5 if design.spec.print else 0)


@pytest.mark.parametrize("case", CASES)
def test_each_location_lies_on_its_feature(case):
    name, changes, count, others = CASES[case]
    design = sized(tables(name), **changes)
    places, probe = design.locations, Probe(design)
    holes = [f"mounting_hole_{number}" for number in range(1, count + 1)]
    assert set(places) == {*holes, *others}
    origins = [tuple(round(value, 6) for value in places[hole].toTuple()[0]) for hole in holes]
    assert origins == sorted(set(origins))
    least, most = hole_sizes(design)
    for hole in holes:
        assert not probe.touches(places[hole], least - 0.05, -4, 5), hole
        assert probe.touches(places[hole], most + 0.5, -0.1, 0), f"{hole} is not sunk in a face"
        assert not probe.touches(places[hole], most + 0.5, 0.01, 1), f"{hole} is not at the mouth"
    for end in others - {ROPE}:
        # A propeller shaft's flange has a recess in the middle of its face.
        across = design.to_dict().get("drive_line", {}).get("flange_mm", 2)
        assert probe.touches(places[end], across, -0.1, 0), end
        assert not probe.touches(places[end], across + 10, 0.01, 10), end
    if ROPE in others:
        rope = design.rope.diameter
        assert cq.Plane(places[ROPE]).zDir.toTuple() == pytest.approx((0, -1, 0))
        assert not probe.touches(places[ROPE], rope, -2 * rope, 500)
        assert probe.touches(places[ROPE], 8 * rope, -design.drum.flange_diameter / 2, 0)


@pytest.mark.parametrize("name", ["planetary-reducer", "wave-reducer", "worm-reducer"])
def test_a_shaft_end_lies_on_the_axis_that_its_shaft_turns_about(name):
    design = example(name)
    machine = machine_of(design)
    for key, role in ((INPUT, "input"), (OUTPUT, "output")):
        shaft = next(each for each in machine.placements if each.role and each.role.value == role)
        plane = cq.Plane(design.locations[key])
        for point in (plane.origin, plane.origin + plane.zDir):
            assert shaft.motion(1.0) @ (*point.toTuple(), 1) == pytest.approx((*point.toTuple(), 1), abs=1e-6)


def test_the_feet_match_the_figures_and_a_part_alone_has_no_locations():
    design = example("recovery-2t")
    mounting = design.to_dict()["mounting"]
    first, last = (cq.Plane(design.locations[f"mounting_hole_{number}"]) for number in (1, 4))
    span = mounting["along_drum_mm"], mounting["across_drum_mm"], 0
    assert (last.origin - first.origin).toTuple() == pytest.approx(span)
    assert first.origin.z == pytest.approx(-mounting["centre_height_mm"])
    assert (*first.xDir.toTuple(), *first.zDir.toTuple()) == pytest.approx((1, 0, 0, 0, 0, -1))
    assert example("sun-gear").locations == {}
