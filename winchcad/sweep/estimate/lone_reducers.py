"""A reducer alone, with its shafts and its flange or feet, as lumps."""

from collections.abc import Iterator

from winchcad.elements.gearbox.record import Spindle
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.record import KeyedEnd
from winchcad.sweep.estimate.gearboxes import worm_gearbox
from winchcad.sweep.estimate.lumps import ALUMINIUM, STEEL, Lump, around, rod, tube


def _spindle(spindle: Spindle) -> tuple[float, float]:
    """Its mass with its nose's, and its length."""
    bearing, inside = spindle.bearings.bearing, spindle.collar_length + spindle.end_start
    shaft = rod(bearing.bore, inside) + rod(spindle.end_diameter, spindle.end_length)
    mass = STEEL * shaft + 2 * bearing.mass + ALUMINIUM * tube(spindle.nose, bearing.outer, inside)
    return mass, inside + spindle.end_length


def reducer_lumps(lone: LoneReducer, gearbox: Lump) -> Iterator[tuple[str, Lump]]:
    yield "gearbox", gearbox
    mass, length = _spindle(lone.input_spindle)
    # It starts inside the housing's end wall.
    yield "input", Lump(mass, gearbox.x, gearbox.y, (0, lone.reducer.end - 8 + length))
    mass, length = _spindle(lone.output_spindle)
    rim = max(lone.reducer.mounting.bolts.flange_diameter, lone.mounting.flange_diameter)
    mass += ALUMINIUM * tube(rim, lone.cavity, (lone.flange_thickness + lone.web) / 2)
    mass += STEEL * tube(lone.head, lone.reducer.socket.spline.minor, lone.head_length)
    length += max(lone.head_length - lone.reducer.drive_face, 0) + 1
    yield "output", Lump(mass, around(rim), around(rim), (-length, 0))


def worm_reducer_lump(lone: LoneWormReducer) -> Lump:
    box, feet, case = worm_gearbox(lone.gearbox), lone.feet, lone.gearbox.case
    into, out = lone.gearbox.input.end, lone.gearbox.output.end
    assert isinstance(into, KeyedEnd) and isinstance(out, KeyedEnd)
    foot = feet.along + 2.4 * feet.bolt.thread.size
    mass = ALUMINIUM * 2 * foot * feet.thickness * (case.back + case.face)
    mass += STEEL * (rod(into.diameter, into.length) + rod(out.diameter, out.length))
    return Lump(
        box.mass + mass,
        (min(-lone.gearbox.input.carrier_end - 2 - into.length, -foot / 2), max(box.x[1], foot / 2)),
        (-feet.height, box.y[1]),
        (box.z[0] - 2 - out.length, box.z[1]),
    )
