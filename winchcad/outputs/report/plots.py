"""The plots over a drum's layers, along its length, and along each shaft."""

import math
from collections.abc import Iterator, Mapping

from winchcad.core.beam import Beam, PointLoad
from winchcad.core.check import figure
from winchcad.core.quantities import quantity
from winchcad.core.record import Entries
from winchcad.core.units import Units
from winchcad.outputs.report.chart import Chart, Figure

_MOST_LABELS = 7  # of bars, side by side
_LINE_STYLES = 8


def _by_layer(title: str, values: list[float], unit: str, units: Units) -> Figure:
    heights, name = [units.convert(value, unit)[0] for value in values], units.convert(0, unit)[1]
    count = len(heights)
    marks = range(1, count + 1, math.ceil(count / 10))
    chart = Chart((0.4, count + 0.6), max(heights), ("Layer", name), marks)
    for layer, height in enumerate(heights, 1):
        chart.bar(layer, height, figure(height) * (count <= _MOST_LABELS))
    return Figure(title, chart.drawing())


def layer_plots(record: Entries, units: Units) -> Iterator[Figure]:
    if layers := record.get("layers"):
        title, key = (
            ("Working load", "working_load_n") if "working_load_n" in layers[0] else ("Pull", "pull_n")
        )
        size, unit = (1000, "kN") if layers[0][key] >= 1000 else (1, "N")
        yield _by_layer(title, [layer[key] / size for layer in layers], unit, units)
        yield _by_layer("Speed", [layer["speed_m_min"] for layer in layers], "m/min", units)


def force_plots(titles: Mapping[str, str], record: Entries, units: Units) -> Iterator[Figure]:
    """Against the rope's position, with a line for each layer."""
    forces = record.get("forces", [])
    (per_millimetre, length), (per_newton, force) = units.convert(1, "mm"), units.convert(1, "N")
    for key, title in titles.items():
        curves: dict[int, list[tuple[float, float]]] = {}
        for each in forces:
            point = each["position_mm"] * per_millimetre, each[key] * per_newton
            curves.setdefault(each["layer"], []).append(point)
        reach = 1.08 * max(abs(each["position_mm"]) for each in forces) * per_millimetre or 1
        names = f"Rope's position from the drum's middle, {length}", force
        chart = Chart((-reach, reach), max(each[key] for each in forces) * per_newton, names)
        styles = {layer: f"series-{(layer - 1) % _LINE_STYLES}" for layer in curves}
        for layer, points in curves.items():
            chart.line(sorted(points), styles[layer])
        yield Figure(
            title, chart.drawing(), tuple((style, f"layer {layer}") for layer, style in styles.items())
        )


def _both(values: tuple[complex, complex], unit: str, units: Units) -> str:
    rated, peak = (units.convert(abs(value), unit) for value in values)
    return f"{figure(rated[0])} / {figure(peak[0])}\N{NO-BREAK SPACE}{peak[1]}"


def _load(load: PointLoad, units: Units) -> str:
    sizes = (
        _both(values, unit, units)
        for values, unit in ((load.force, "N"), (load.couple, "N·m"))
        if any(values)
    )
    return f"{load.name} {' and '.join(sizes)} at {quantity(load.position, 'mm', units)}"


def moment_plot(beam: Beam, units: Units) -> Figure:
    (per_millimetre, length), (per_moment, moment) = units.convert(1, "mm"), units.convert(1, "N·m")
    curves = [beam.diagram(peak=peak) for peak in (False, True)]
    places = [place for place, _ in curves[0]] + [section.position for section in beam.sections]
    most = max(
        *(value for curve in curves for _, value in curve), *(max(each.moment) for each in beam.sections)
    )
    spare = 0.04 * (max(places) - min(places))
    across = (min(places) - spare) * per_millimetre, (max(places) + spare) * per_millimetre
    chart = Chart(across, most * per_moment, (f"Along the shaft, {length}", moment))
    loads = sorted(
        (load for load in beam.loads if any(load.force + load.couple)), key=lambda load: load.position
    )
    for load in loads:
        chart.load(load.position * per_millimetre)
    for position in beam.supports:
        chart.support(position * per_millimetre)
    for peak, style in ((True, "series-1"), (False, "series-0")):
        chart.line(((place * per_millimetre, value * per_moment) for place, value in curves[peak]), style)
        for section in beam.sections:
            chart.dot((section.position * per_millimetre, section.moment[peak] * per_moment), style)
    sections = (
        f"{each.check} {_both(each.moment, 'N·m', units)} at {quantity(each.position, 'mm', units)}"
        for each in beam.sections
    )
    remarks = (
        f"{units.prose(beam.case)}.",
        f"Loads: {'; '.join(_load(load, units) for load in loads) or 'none across it'}.",
        f"Torque: {_both(beam.torque, 'N·m', units)}.",
        f"Checked: {'; '.join(sections)}.",
    )
    return Figure(beam.part, chart.drawing(), (("series-0", "rated"), ("series-1", "peak")), remarks)
