"""The report's figures: a drum's layers and forces, the shafts' moments, the power and the tooth meshes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from winchcad.core.beam import Beam, PointLoad
from winchcad.core.check import figure
from winchcad.core.figures import PICTURE_HEIGHT, PICTURE_WIDTH, Figures, MeshPicture, Points, Window
from winchcad.core.quantities import number, quantity
from winchcad.core.record import Entries
from winchcad.core.units import Units
from winchcad.formulas.drive import power
from winchcad.outputs.report.chart import WIDTH, Chart, Figure, box, path, round_step, svg, text

_MOST_LABELS = 7  # of bars, side by side
_LINE_STYLES = 8
_ROW, _BAR_START, _BAR_LENGTH = 24, 190, 180
_COLUMNS = {"Efficiency": 440, "Power": 515, "Torque": 605, "Speed": 678}  # their right edges
_LETTERING, _BLEED = 22, 4


def _by_layer(title: str, values: list[float], unit: str, units: Units) -> Figure:
    heights, name = [units.convert(value, unit)[0] for value in values], units.convert(0, unit)[1]
    count = len(heights)
    marks = range(1, count + 1, math.ceil(count / 10))
    chart = Chart((0.4, count + 0.6), max(heights), ("Layer", name), marks)
    for layer, height in enumerate(heights, 1):
        chart.bar(layer, height, figure(height) if count <= _MOST_LABELS else "")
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


@dataclass(frozen=True)
class Station:
    """What leaves one link of the train."""

    name: str
    efficiency: float
    torque: float  # N·m
    speed: float  # rpm

    @property
    def power(self) -> float:
        return power(self.torque, self.speed)


def _links(figures: Figures, record: Entries) -> list[tuple[str, float, float]]:
    """Each with its ratio and its efficiency. A reducer that lists `stages` has a link for each."""
    reducer = record["reducer"]
    geared = reducer.get("efficiency", record["efficiency"])
    links = [(f"the {reducer['type'].replace('_', '-')} gear", abs(reducer["ratio"]), geared)]
    if stages := reducer.get("stages"):
        each = geared ** (1 / len(stages))
        links = [(f"stage {number}", abs(stage["ratio"]), each) for number, stage in enumerate(stages, 1)]
    rest = record["efficiency"] / geared / math.prod(efficiency for _, efficiency in figures.input_losses)
    before = [(f"the {name}", 1, efficiency) for name, efficiency in figures.input_losses]
    after = [(f"the {figures.output_loss}", 1, rest)] if figures.output_loss else []
    return [*before, *links, *after]


def stations(figures: Figures, record: Entries) -> list[Station]:
    """The input first. It gives what the load asks, which may be less than a motor's rating."""
    links = _links(figures, record)
    output = record["drum" if "drum" in record else "duty"]["torque_nm"]
    gain = math.prod(ratio * efficiency for _, ratio, efficiency in links)
    found = [Station("Input", 1, output / gain, record["motor"]["speed_rpm"])]
    for name, ratio, efficiency in links:
        torque, speed = found[-1].torque * ratio * efficiency, found[-1].speed / ratio
        found.append(Station(f"After {name}", efficiency, torque, speed))
    return found


def power_flow(figures: Figures, record: Entries, units: Units) -> Figure:
    train = stations(figures, record)
    whole = train[0].power
    size, unit = (1000, "kW") if whole >= 1000 or units is Units.US else (1, "W")
    elements = [text(x, 14, heading, "end") for heading, x in _COLUMNS.items()]
    for row, station in enumerate(train):
        y, kept = _ROW * (row + 1), _BAR_LENGTH * station.power / whole
        cells = (
            f"{100 * station.efficiency:.1f} % *" if row else "",
            units.show(station.power / size, unit),
            units.show(station.torque, "N·m"),
            units.show(station.speed, "rpm"),
        )
        elements += [
            text(0, y + 15, station.name, "start"),
            box(_BAR_START, y, kept, _ROW - 2, "bar"),
            box(_BAR_START + kept, y, kept * (1 / station.efficiency - 1), _ROW - 2, "loss"),
            *(text(x, y + 15, cell, "end") for x, cell in zip(_COLUMNS.values(), cells, strict=True) if cell),
        ]
    drawing = svg(elements, 2 * WIDTH, _ROW * (len(train) + 1))
    legend = ("bar", "passed on"), ("loss", "lost as heat")
    remarks = (figures.power_remark,) if figures.power_remark else ()
    return Figure("At rated output torque", drawing, legend, remarks)


def _clipped(points: Points, width: float) -> Iterator[tuple[float, float]]:
    """What lies outside is pressed on a frame just beyond the edge, where few of its points are needed."""
    x = np.clip(points.real, -_BLEED, width + _BLEED)
    y = np.clip(points.imag, -_BLEED, PICTURE_HEIGHT + _BLEED)
    moved = np.r_[True, (np.diff(x) != 0) | (np.diff(y) != 0)]
    x, y = x[moved], y[moved]
    needed = np.ones(len(x), dtype=bool)
    for each in (x, y):
        needed[1:-1] &= (each[:-2] != each[1:-1]) | (each[2:] != each[1:-1])
    return zip(x[needed].tolist(), y[needed].tolist(), strict=True)


def _panel(window: Window, left: float, width: float, units: Units) -> Iterator[str]:
    scale = PICTURE_HEIGHT / window.height
    yield f'<svg x="{left:g}" width="{width:g}" height="{PICTURE_HEIGHT}">'
    for style, points in window.outlines:
        upright = ((points - window.centre) * 1j / window.up * scale).conj()
        yield path(_clipped(upright + complex(width, PICTURE_HEIGHT) / 2, width), style)
    yield "</svg>" + box(left + 0.5, 0.5, width - 1, PICTURE_HEIGHT - 1, "axis")
    per_millimetre, unit = units.convert(1, "mm")
    length = round_step(25 / scale * per_millimetre)
    start, end, y = left + width - 1 - length / per_millimetre * scale, left + width - 1, PICTURE_HEIGHT + 12
    yield path([(start, y - 4), (start, y), (end, y), (end, y - 4)], "axis")
    yield text(start - 5, y + 3, f"{number(length)} {unit}", "end") + text(left, y + 3, window.name, "start")


def mesh_figure(mesh: MeshPicture, units: Units) -> Figure:
    pitch = (PICTURE_WIDTH + 8) / len(mesh.windows)
    panels = (_panel(window, index * pitch, pitch - 10, units) for index, window in enumerate(mesh.windows))
    drawing = svg(map("".join, panels), PICTURE_WIDTH, PICTURE_HEIGHT + _LETTERING)
    return Figure(mesh.title, drawing, tuple(mesh.legend.items()), (mesh.remark,))
