"""A reducer alone as a kit, with a shaft of its own in the gearbox's cover."""

from collections.abc import Iterator

from winchcad.catalog.materials import Material
from winchcad.core.check import Check
from winchcad.core.process import Process
from winchcad.elements.kit.drive.record import Crank, KitDrive
from winchcad.elements.kit.drive.sizing import crank_for, stepper_for
from winchcad.elements.kit.flanged.record import KitReducer
from winchcad.elements.kit.hardware.sizing import bearing_near, nose_for
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import output_spline
from winchcad.elements.kit.strength import bent_shaft_check
from winchcad.machines.lone_reducer import KIND
from winchcad.machines.lone_reducer.record import LoneReducer

_LEAST_SHAFT = 10  # diameter of a printed one in its bearings; generic


class KitLoneReducer(KitReducer):
    kind = KIND

    def driven_checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        drive, driving = self.drive, self.gearbox.driving(torque)
        # The hand pushes at the middle of the handle.
        lever = (drive.shaft_end + drive.post.length / 2) / drive.radius if isinstance(drive, Crank) else 0
        loads, across = {"moment": driving * lever, "torque": driving}, 2 * drive.hub.shaft.flat_distance
        yield bent_shaft_check("input.shaft", "the input shaft", plastic, **loads, diameter=across, bore=0)
        yield from super().driven_checks(torque, plastic)


def printed(
    model: LoneReducer, process: Process, pins: Pins, *, stepper: bool
) -> tuple[KitReducer, list[str]]:
    scale, printed_gearbox = process.scale, model.reducer.kind.kit_sizing.gearbox
    out, into = model.output_spindle, model.input_spindle
    bearing = bearing_near(scale * out.bearings.bearing.bore, _LEAST_SHAFT)
    output = nose_for(bearing, scale * out.bearings_end, process)
    # The shaft prints standing on its pinion.
    bore = min(scale * into.bearings.bearing.bore, scale * model.reducer.pinion_root - 2.5)
    nose = nose_for(bearing_near(bore, _LEAST_SHAFT), scale * into.bearings_end, process)
    spline = output_spline(output, process)
    least = max(nose.diameter, output.diameter) + 4
    gearbox, changes = printed_gearbox(model.reducer, spline, nose, process, least, pins)
    drive: KitDrive
    if stepper:
        drive = stepper_for(nose.end, nose.shoulder_diameter, nose.diameter, 0, process)
        least = max(least, drive.screw_circle + drive.pillar_diameter)
        gearbox, changes = printed_gearbox(model.reducer, spline, nose, process, least, pins)
        stand_off = gearbox.cover_start + gearbox.nose_length - gearbox.end
        drive = stepper_for(nose.end, nose.shoulder_diameter, nose.diameter, stand_off, process)
    else:
        drive = crank_for(nose.end, nose.shoulder_diameter, gearbox.outer_diameter / 2, None, process)
    reducer = KitLoneReducer.holding(gearbox, drive, output, out.end_length, process)
    driver = "a stepper motor" if stepper else "a crank, and no brake"
    return reducer, [*changes, f"The shafts end in hexagons, in place of keys. The input has {driver}."]
