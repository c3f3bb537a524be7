"""The report's plots, read back from their SVG as by eye, and its units, against closed forms and tables."""

import math
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.constants import foot, gallon, hp, inch, lb, lbf, oz, psi
from support import check, example

from winchcad.api import machine_of
from winchcad.cli.summary import summary
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.units import Units
from winchcad.outputs.report import plots
from winchcad.outputs.report.checks import margin
from winchcad.outputs.report.order import assembly_order
from winchcad.outputs.report.plots import mesh_figure, stations


def points(path):
    return np.array([pair.split(",") for pair in path.get("d")[1:].split()], dtype=float)


def styled(tree, style):
    return [each for each in tree.iter() if style in each.get("class", "").split()]


def axes(figure):
    """Its tree, and what turns a place on it into values, from the ticks and their labels."""
    tree = ElementTree.fromstring(figure.drawing)
    across, up = [], []
    for line, label in pairwise(tree):
        if line.tag == "path" and label.tag == "text":
            (x, y), value = points(line)[0], float(label.text.replace("−", "-"))
            up.append((y, value)) if label.get("text-anchor") == "end" else across.append((x, value))
    return tree, *(np.poly1d(np.polyfit(*np.transpose(ticks), 1)) for ticks in (across, up))


@pytest.mark.parametrize(("units", "force", "length"), [(Units.SI, 1000, 1), (Units.US, lbf, foot)])
def test_pull_falls_and_speed_rises_with_each_layers_diameter(units, force, length):
    # Its spec: 16.66 kN on the top layer, a barrel of 110 mm, a rope of 5.6 mm, and a motor of 1500 rpm.
    record = example("undersized").to_dict()
    diameters = 110 + 5.6 * np.array([1, 3, 5])
    ratio = (1 + 72 / 18) * 68 / 22
    expected = 16660 * diameters[-1] / diameters / force, math.pi * diameters / 1000 * 1500 / ratio / length
    for figure, values in zip(plots.layer_plots(record, units), expected, strict=True):
        tree, _, up = axes(figure)
        assert up([float(bar.get("y")) for bar in styled(tree, "bar")]) == pytest.approx(values, rel=3e-3)


@pytest.mark.parametrize(("units", "length", "moment"), [(Units.SI, 1, 1), (Units.US, 25.4, lbf * foot)])
def test_a_moment_diagram_is_the_textbooks_triangle(units, length, moment):
    load, section = PointLoad(name="gear", position=50, force=(2000, 6000)), Section("shaft", 50, (75, 225))
    tree, across, up = axes(
        plots.moment_plot(
            Beam(part="shaft", case="", supports=(0, 200), loads=(load,), torque=(0, 0), sections=(section,)),
            units,
        )
    )
    for line, force in zip(styled(tree, "line"), (6000, 2000), strict=True):
        places, heights = points(line).T
        places = across(places) * length
        triangle = force * np.minimum(places * 150, (200 - places) * 50) / 200 / 1000  # F·a·b/l at the load
        assert up(heights) * moment == pytest.approx(triangle, abs=0.6)
        assert (places[0], places[-1]) == pytest.approx((0, 200), abs=0.2)


def test_the_handles_curves_end_at_the_force_that_is_checked():
    design = example("rescue-500kg")
    record = design.to_dict()
    (handle,) = plots.force_plots({"handle_n": "Force on the handle"}, record, Units.SI)
    tree, across, up = axes(handle)
    curves = np.array([points(line) for line in styled(tree, "line")])
    assert len(curves) == len(record["layers"])
    assert up(curves[..., 1]).max() == pytest.approx(check(design, "drive.handle_force").value, rel=3e-3)
    reach = (record["drum"]["length_mm"] - record["rope"]["diameter_mm"]) / 2
    assert across(curves[0, [0, -1], 0]) == pytest.approx([-reach, reach], abs=0.1)


@pytest.mark.parametrize("name", ["recovery-2t", "truck-wave-50kn", "truck-worm-70kn", "rescue-500kg"])
def test_the_power_flow_ends_at_pull_times_speed_and_loses_the_efficiency(name):
    design = example(name)
    record = design.to_dict()
    train, top = stations(design.record.figures(design.spec, Units.SI), record), record["layers"][-1]
    assert train[-1].power == pytest.approx(top["pull_n"] * top["speed_m_min"] / 60, rel=1e-3)
    assert train[-1].power / train[0].power == pytest.approx(record["efficiency"], rel=1e-4)
    assert all(0 < station.efficiency < 1 for station in train[1:])


def test_a_path_of_contact_is_as_long_as_the_contact_ratio_says():
    design = example("planetary-reducer")
    (mesh,) = design.record.figures(design.spec, Units.SI).meshes
    figure = mesh_figure(mesh, Units.SI)
    tree = ElementTree.fromstring(figure.drawing)
    label = next(each.text for each in tree.iter("text") if each.text.endswith(" mm"))
    bar = next(points(each) for each in styled(tree, "axis") if each.tag == "path")
    base_pitch = math.pi * 1.75 * math.cos(math.radians(20)) * np.ptp(bar[:, 0]) / float(label.split()[0])
    lengths = [math.dist(*points(each)) / base_pitch for each in styled(tree, "contact")]
    assert lengths == pytest.approx(
        list(dict(check(design, "stage_1.contact_ratio").inputs).values()), abs=0.02
    )


def test_a_couplings_tyre_goes_on_before_the_screws_that_pinch_it():
    machine = machine_of(example("truck-wave-50kn"))
    names = ("tyre", "motor_flange", "slip_clutch_basket")
    coupling = tuple(each for each in machine.placements if any(name in each.part.name for name in names))
    order = [step.part.name for step in assembly_order(replace(machine, placements=coupling), [])]
    assert "screw" in order[-1] and not any("screw" in name for name in order[: order.index("coupling_tyre")])


def test_a_shortfall_however_small_does_not_read_as_nought():
    criterion = check(example("undersized"), "drum.hoop").criterion
    margins = [margin(criterion.at_most("x", value, 100)).split()[0] for value in (0, 80, 100, 100.001, 200)]
    assert margins == [">1000", "+25.0", "+0.0", "−0.001", "−50.0"]


@pytest.mark.parametrize(
    ("size", "metric", "customary"),
    [(lbf, "N", "lbf"), (lbf / 1000, "kN", "lbf"), (lbf * foot, "N·m", "lbf·ft"), (1e3 * inch, "mm", "in"),
     (1e6 * inch**2, "mm²", "in²"), (1e9 * inch**3, "mm³", "in³"), (1e12 * inch**4, "mm⁴", "in⁴"),
     (foot, "m", "ft"), (foot / 60, "m/s", "ft/min"), (psi / 1e6, "MPa", "psi"),
     (lbf / inch / 1000, "N/mm", "lbf/in"), (lb, "kg", "lb"), (1000 * oz, "g", "oz"),
     (250 * gallon, "L", "qt"), (1000 * gallon, "L/min", "gal/min"), (hp / 1000, "kW", "hp")],
)  # fmt: skip
def test_each_us_unit_has_the_size_that_scipy_gives(size, metric, customary):
    assert Units.US.convert(size, metric) == (pytest.approx(1, rel=1e-6), customary)
    assert Units.SI.convert(size, metric) == (size, metric)


def test_a_sentence_keeps_its_metric_figures_and_its_names():
    assert Units.US.prose("Ø25.4 mm, 254 × 127 mm, M8×25 mm, 3 min") == (
        "Ø25.4 mm [1 in], 254 × 127 mm [10 × 5 in], M8×25 mm, 3 min"
    )


def test_the_terminal_shows_us_units():
    text = summary(example("undersized"), Units.US)
    # Its spec: 16.66 kN at 0.045 m/s, 20 m of rope that breaks at 16.8 kN, and a barrel of 110 × 120 mm.
    for words in ("3745 lbf at 8.86 ft/min", "65.62 ft", "breaks at 3777 lbf", "4.331 × 4.724 in"):
        assert words in text
