"""The inspection sizes on the drawings, taken again on the solids with jaws, pins and balls."""

import cmath
import math
import re

import cadquery as cq
import numpy as np
import pytest
from support import example, sized, tables

from winchcad.api import machine_of
from winchcad.core.curves.involute import Toothing
from winchcad.core.forms import Circle, Extruded, Toothed, machined
from winchcad.core.solids.registry import solid
from winchcad.formulas.gear_measurement import span, span_count
from winchcad.outputs.drawings.tables import tooth_tables


def shape_of(name, **changes):
    design = sized(tables(name), **changes) if changes else example(name)
    return machine_of(design).placements[0].part.shape


def inspection(shape, label):
    """The number in the row's label, its size, and the count of teeth."""
    rows = dict(row for table in tooth_tables(shape, np.eye(4)) for row in table.rows)
    key = next(key for key in rows if key.startswith(label))
    return float(re.search(r"[\d.]+", key)[0]), float(rows[key].split()[0]), int(rows.get("Teeth z", 0))


def outline(shape, angle):
    """Points along the teeth's edges within that angle of +x, seen along the axis."""
    edges = cq.Shape.cast(solid(shape)).Edges()
    level = [edge for edge in edges if abs(edge.startPoint().z - edge.endPoint().z) < 1e-6]
    near = (
        edge
        for edge in level
        if not edge.IsClosed() and abs(math.atan2(edge.startPoint().y, edge.startPoint().x)) < angle
    )
    return np.array([complex(at.x, at.y) for edge in near for at in edge.positions(np.linspace(0, 1, 60))])


def test_a_published_span():
    # MachineCalcs' worked example: module 2, 20 teeth.
    assert span_count(2, 20, 0, 40) == 3
    assert span(2, 20, 0, 3) == pytest.approx(15.321, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "changes"),
    [("sun-gear", {}), ("sun-gear", {"part__teeth": 47, "part__backlash": 0.2}), ("flexspline", {})],
)
def test_jaws_read_the_span(name, changes):
    shape = shape_of(name, **changes)
    count, size, teeth = inspection(shape, "Span over")
    half = math.pi * count / teeth
    points = outline(shape, 2 * half + 0.1) * cmath.rect(1, math.pi / teeth - half)
    points = points[abs(points) > abs(points).min() + 0.3 * np.ptp(abs(points))]  # jaws stay off the fillets
    assert np.ptp(points[abs(np.angle(points)) < half].imag) == pytest.approx(size, abs=0.003)


@pytest.mark.parametrize(
    "shape",
    [
        lambda: shape_of("ring-gear"),
        lambda: shape_of("ring-gear", part__teeth=61, part__backlash=0.15),
        lambda: shape_of("circular-spline"),
        lambda: machined(
            Extruded(Circle(80), 0, 5, (Toothed(Toothing(module=2.25, teeth=21, shift=0.45), socket=True),))
        ),
    ],
)
def test_a_pin_at_the_stated_size_just_touches_both_flanks(shape):
    pin, size, teeth = inspection(shape(), "Between pins")
    radius = (size + pin) / 2 / math.cos(math.pi / 2 / teeth * (teeth % 2))
    points = outline(shape(), 2 * math.tau / teeth)
    for side in (points[points.imag > 0.2 * pin], points[points.imag < -0.2 * pin]):
        assert abs(side - radius).min() == pytest.approx(pin / 2, abs=0.003)


def test_a_ball_of_the_wires_size_just_fits_the_worms_thread():
    shape = shape_of("worm")
    wire, size, _ = inspection(shape, "Over three wires")
    shell = cq.Shape.cast(solid(shape)).Shells()[0]
    flanks = cq.Compound.makeCompound([face for face in shell.Faces() if abs(face.Center().z) < 3 * wire])
    pitch = math.pi * shape.thread.module
    gaps = [
        flanks.distance(cq.Vertex.makeVertex((size - wire) / 2, 0, z))
        for z in (0, pitch / 4, pitch / 2, -pitch / 4)
    ]
    assert max(gaps) == pytest.approx(wire / 2, abs=0.003)
