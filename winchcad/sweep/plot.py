"""sweep.png: efficiency and size against mass, with the best trade-offs marked."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from winchcad.core.mass import MEASURED_ERROR
from winchcad.core.units import Units
from winchcad.sweep.axes import Axis
from winchcad.sweep.task import Plan, Row, Status
from winchcad.sweep.variants import Variant, count

_COLOURS = [colormaps["tab10"](index) for index in range(10)]
_KEY_LINES, _LONGEST_TEXT = 20, 44
_MOST_NUMBERED = 40  # with more points, only the best get their numbers
_WIDE_RANGE = 12  # from which a scale is logarithmic
_CUBIC_FOOT = 28.316846592  # litres


@dataclass(frozen=True, slots=True)
class _Point:
    number: int
    colour: int
    passes: bool
    best: bool
    mass: float
    volume: float
    efficiency: float | None


def write_plot(file: Path, plan: Plan, rows: Iterable[tuple[Variant, Row]], best: Collection[int]) -> None:
    coloured, metric = _coloured(plan.axes), plan.units is Units.SI
    points: list[_Point] = []
    names: list[str] = []
    estimated = False
    for variant, row in rows:
        if row.mass is None or row.volume is None or row.status not in (Status.PASS, Status.FAIL):
            continue
        estimated |= not row.files
        points.append(
            _Point(
                variant.number,
                coloured.values.index(variant.values[plan.axes.index(coloured)]) if coloured else 0,
                row.status is Status.PASS,
                variant.number in best,
                plan.units.convert(row.mass, "kg")[0],
                row.volume / (1 if metric else _CUBIC_FOOT),
                row.efficiency and 100 * row.efficiency,
            )
        )
        if variant.number in best and len(names) < _KEY_LINES:
            varied = (each.value for each in variant.settings if each.compared)
            names.append(_plain(f"{variant.number}: {', '.join(varied)}"))

    figure = Figure(figsize=(12, 5), dpi=110, layout="constrained")
    basis, left_off = "estimated" if estimated else "measured", count(plan.axes) - len(points)
    heading = _plain(plan.base["name"])
    if points:
        heading += f": mass and size {basis} {'without' if estimated else 'on the'} solids"
    if points and left_off:
        heading += f"; {left_off} of {count(plan.axes)} variants have none, and are not shown"
    figure.suptitle(heading)
    if not points:
        note = (
            "No variant has a mass to plot. sweep.csv says why.\nA lone part or a kit needs --build for one."
        )
        figure.text(0.5, 0.5, note, ha="center", va="center")
        figure.savefig(file, format="png")
        return
    if estimated:
        figure.supxlabel(f"{MEASURED_ERROR} --build measures the solids.", fontsize=9, color="dimgrey")
    panels = {"volume": f"Box around it, {'L' if metric else 'ft³'} ({basis})"}
    if any(point.efficiency for point in points):
        panels = {"efficiency": "Efficiency, %", **panels}
    for panel, (quantity, title) in zip(
        figure.subplots(1, len(panels), squeeze=False)[0], panels.items(), strict=True
    ):
        panel.set(xlabel=f"Mass, {'kg' if metric else 'lb'} ({basis})", ylabel=title)
        _scatter(panel, points, quantity)
    figure.legend(handles=_key(coloured, points, names, len(best)), loc="outside right center", frameon=False)
    figure.draw_without_rendering()  # which settles where the points are, for their numbers to avoid
    for panel, quantity in zip(figure.axes, panels, strict=True):
        _number(panel, points, quantity)
    figure.savefig(file, format="png")


def _plain(text: str) -> str:
    """Matplotlib would read what is between two dollars as a formula."""
    return (text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…").replace("$", r"\$")


def _coloured(axes: Sequence[Axis]) -> Axis | None:
    """The first that has a colour for each value, and a choice of design before one of duty."""
    fitting = (axis for axis in axes if 1 < len(axis.values) <= len(_COLOURS))
    return min(fitting, key=lambda axis: axis.is_duty, default=None)


def _scatter(panel: Axes, points: Sequence[_Point], quantity: str) -> None:
    for passes, best in ((False, False), (True, False), (True, True)):
        shown = [point for point in points if (point.passes, point.best) == (passes, best)]
        if shown:
            panel.scatter(
                [point.mass for point in shown],
                [getattr(point, quantity) for point in shown],
                s=190 if best and len(points) <= 200 else 90 if best else 30,
                c=[_COLOURS[point.colour] for point in shown],
                marker="*" if best else "o" if passes else "x",
                linewidths=0.5 if passes else 1.2,
                edgecolors="black" if best else None,
                alpha=1 if best else 0.7,
            )
    for axis, scale, name in (
        (panel.xaxis, panel.set_xscale, "mass"),
        (panel.yaxis, panel.set_yscale, quantity),
    ):
        values = [getattr(point, name) for point in points]
        if max(values) > _WIDE_RANGE * min(values):
            scale("log")
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(NullFormatter())
    panel.margins(0.08)
    panel.grid(alpha=0.3)
    panel.set_axisbelow(True)


def _number(panel: Axes, points: Sequence[_Point], quantity: str) -> None:
    """The best first. A number that finds no free corner is left off."""
    few = len(points) <= _MOST_NUMBERED
    wanted = sorted((point for point in points if few or point.best), key=lambda point: not point.best)
    places = [(point.mass, getattr(point, quantity)) for point in wanted]
    marks = panel.transData.transform(places).tolist() if wanted else []
    # Each one's middle and half its width, in pixels
    taken: list[tuple[float, float, float]] = [(x, y, 2) for x, y in marks]
    for point, place, (x, y) in list(zip(wanted, places, marks, strict=True))[:_MOST_NUMBERED]:
        half = 4.2 * len(str(point.number))
        for across, up in ((1, 1), (-1, 1), (1, -1), (-1, -1)):
            right, above = across * (half + 6), up * 12
            if all(abs(x + right - u) > half + width + 3 or abs(y + above - v) > 11 for u, v, width in taken):
                taken.append((x + right, y + above, half))
                panel.annotate(
                    str(point.number),
                    place,
                    (right, above),
                    textcoords="offset pixels",
                    ha="center",
                    va="center",
                    fontsize=8,
                    color="black" if point.best else "grey",
                )
                break


def _key(coloured: Axis | None, points: Sequence[_Point], names: list[str], best: int) -> list[Line2D]:
    def entry(label: str, marker: str = "", colour: object = "grey", size: int = 7) -> Line2D:
        line = Line2D([], [], linestyle="", marker=marker, markersize=size, label=label)
        line.set(color=colour)
        return line

    entries = []
    if coloured:
        used = sorted({point.colour for point in points})
        swatches = (entry(_plain(coloured.values[each]), "s", _COLOURS[each]) for each in used)
        entries = [entry(coloured.key), *swatches, entry("")]
    entries += [
        entry("passes", "o"),
        entry("fails a check", "x"),
        entry("best trade-off for its duty", "*", size=13),
    ]
    named = names[: _KEY_LINES - 1 - len(entries)]
    more = [f"and {best - len(named)} more in sweep.csv"] if best > len(named) else []
    return [*entries, *map(entry, (*named, *more))]
