"""The power on its way from the input to the output, at rated torque."""

import math
from dataclasses import dataclass

from winchcad.core.figures import Figures
from winchcad.core.record import Entries
from winchcad.core.units import Units
from winchcad.formulas.drive import power
from winchcad.outputs.report.chart import WIDTH, Figure, box, svg, text

_ROW, _BAR_START, _BAR_LENGTH = 24, 190, 180
_COLUMNS = {"Efficiency": 440, "Power": 515, "Torque": 605, "Speed": 678}  # their right edges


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
            f"{100 * station.efficiency:.1f} % *" * bool(row),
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
