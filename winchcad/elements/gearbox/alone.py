"""What every reducer without a drum shares, whatever its housing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from winchcad.core.check import figure
from winchcad.core.loads import Load
from winchcad.core.record import Entries, MachineRecord, Row
from winchcad.core.units import Units
from winchcad.spec.models import Duty, Spec

# What a pulley or a pinion may put on a shaft's end, in N for each √(N·m); generic.
OUTPUT_OVERHUNG, INPUT_OVERHUNG = 125, 50


@dataclass(frozen=True, kw_only=True)
class ReducerAlone(MachineRecord):
    output: Load
    input: Load
    radial_load: float

    def duty_entries(self) -> dict[str, Any]:
        return {
            "duty": {
                "torque_nm": self.output.torque,
                "peak_torque_nm": self.output.peak,
                "speed_rpm": self.output.speed,
                "radial_load_n": self.radial_load,
            },
            "motor": {"torque_nm": self.input.torque, "speed_rpm": self.input.speed},
        }

    def headline(self, _spec: Spec, entries: Entries, units: Units) -> str:
        return reducer_headline(entries, units)

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        """Its two shafts. A reducer goes on with its gears."""
        duty, motor, shafts = entries["duty"], entries["motor"], entries["shafts"]
        yield (
            "Output",
            f"{units.show(duty['torque_nm'], 'N·m')} "
            f"(peak {figure(units.convert(duty['peak_torque_nm'], 'N·m')[0])}) at "
            f"{figure(duty['speed_rpm'])} rpm, shaft {units.size('mm', shafts['output_mm'])}",
        )
        yield (
            "Input",
            f"{units.show(motor['torque_nm'], 'N·m')} at {figure(motor['speed_rpm'])} rpm, "
            f"shaft {units.size('mm', shafts['input_mm'])}",
        )


def reducer_headline(entries: Entries, units: Units) -> str:
    return f"ratio {entries['reducer']['ratio']:.4g}, {units.show(entries['duty']['torque_nm'], 'N·m')}"


def radial_load_notes(duty: Duty, radial_load: float) -> tuple[str, ...]:
    if duty.radial_load:
        return ()
    return (
        f"The output shaft is rated for {radial_load:.0f} N at the middle of its end "
        "(generic). State yours as duty.radial_load.",
    )
