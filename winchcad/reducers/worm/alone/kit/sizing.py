"""A worm reducer alone as a kit, on a flange in place of its feet."""

import math
from dataclasses import replace

from winchcad.core.process import Process
from winchcad.elements.kit.flanged.record import KitReducer
from winchcad.elements.kit.hardware.sizing import bearing_near, nose_for
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import output_spline
from winchcad.elements.records import circle_points
from winchcad.reducers.worm.alone import KIND
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.kit.sizing import printed_worm


class KitWormReducer(KitReducer):
    kind = KIND

    gearbox: KitWorm

    @property
    def mounting_points(self) -> tuple[tuple[float, float], ...]:
        """The worm lies over the top one, so its holes are at the sides and below."""
        return circle_points(self.mounting_circle / 2, 6, math.pi)[:4]


def printed(
    model: LoneWormReducer, process: Process, pins: Pins, *, stepper: bool
) -> tuple[KitReducer, list[str]]:
    shaft, scale = model.gearbox.output, process.scale
    output = nose_for(bearing_near(scale * shaft.bearing.bore, 10), scale * 2 * shaft.bearing_end, process)
    box, changes = printed_worm(model.gearbox.mesh.pair, output_spline(output, process), process, pins)
    drive = box.drive_for(0, process, stepper=stepper, ratchet=False)
    reducer = KitWormReducer.holding(box, drive, output, shaft.end.length, process)
    # The drive passes beside the flange.
    return replace(reducer, gearbox=box.clearing(reducer.flange_diameter / 2)), [
        *changes,
        "It has a flange in place of feet, which holds both bearings of the output shaft. That ends in a "
        "hexagon. "
        f"The input has {'a stepper motor' if stepper else 'a crank, and no brake'}.",
    ]
