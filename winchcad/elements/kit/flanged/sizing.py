"""The flange and the output shaft of a printed reducer."""

import math
from typing import TypeVar

from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.drive.record import KitDrive
from winchcad.elements.kit.flanged.record import KitReducer
from winchcad.elements.kit.hardware.record import Nose
from winchcad.elements.kit.hardware.sizing import hub_on
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.stack.sizing import spline_between, spline_height

Lone = TypeVar("Lone", bound=KitReducer)


def on_flange(
    record: type[Lone],
    gearbox: KitGearbox,
    drive: KitDrive,
    output: Nose,
    end_length: float,
    process: Process,
) -> Lone:
    screw = gearbox.screw
    circle = round_up(gearbox.outer + screw.thread.socket_head + 2)
    return record(
        gearbox=gearbox,
        drive=drive,
        output=output,
        collar=hub_on(output.end, process, output.shoulder + 2),
        end_length=round_up(max(process.scale * end_length / 2, 12)),
        flange=round_up(
            max(
                circle + screw.thread.socket_head + 2,
                *(2 * math.hypot(*point) + gearbox.ear for point in gearbox.points),
            )
        ),
        flange_thickness=round_up(screw.insert.length + 0.5),
        mounting_circle=circle,
    )


def output_spline(output: Nose, process: Process) -> Spline:
    minor = output.bearing.bore
    return spline_between(minor, minor + 2 * spline_height(minor, process))
