"""The worm and the wheel's shaft, under the mesh's peak forces."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.stress.problem import Case, Load, Patch, Problem
from winchcad.core.stress.seats import MARGIN, across, band, flanks, flat, seat, spline_load
from winchcad.core.stress.study import PEAK, Study, Subject
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.records import SplineJoint
from winchcad.elements.shafts.studies import (
    HELD,
    Journal,
    driven_end,
    end_notes,
    keyed_end,
    load_named,
    on_bearings,
    peak_force,
    peak_torque,
)
from winchcad.reducers.worm.record import NUT_PITCH, STAND_OFF, KeyedEnd, WormGearbox, WormReducer
from winchcad.reducers.worm.shapes.shafts import nut_end, wheel_shaft_spline

_WORM_CHECKS = (
    "worm.shaft.static",
    "worm.journal.static",
    "worm.journal.notch",
    "worm.fixed.notch",
    "worm.step.notch",
    "worm.neck",
    "worm.end.static",
    "worm.end.notch",
    "input_shaft.keyseat",
    "input_shaft.end.static",
)
_WHEEL_SHAFT_CHECKS = (
    "wheel.shaft.static",
    "wheel.journal.static",
    "wheel.journal.notch",
    "wheel.step.notch",
    "output_shaft.end.static",
    "output_shaft.keyseat",
    "output_spline.hub.static",
    "output_spline.hub.notch",
)


def _keyed_end(end: KeyedEnd, face: float, torque: float, push: float) -> list[Load]:
    """It stands off the face at z = −`face`, and is pushed towards +y."""
    far = -face - STAND_OFF - end.length
    return keyed_end(end.key, end.diameter, (far, far + end.length), torque, 1j * push)


def worm(subject: Subject, gearbox: WormGearbox, drive: DriveEnd | None) -> Study:
    """`drive` is what a winch has on its end."""
    shaft, thread, fixed = gearbox.input, gearbox.mesh.pair.worm, gearbox.input.fixed
    (beam,), radius = shaft.beams, thread.diameter / 2
    mesh = load_named(beam, "mesh")
    push, thrust = mesh.force[1], 1000 * abs(mesh.couple[1]) / radius
    journals = (
        Journal(diameter=shaft.floating.bore, span=(-shaft.bearing_end, -shaft.bearing_start)),
        Journal(diameter=fixed.bearing.bore, span=(fixed.start, fixed.end - 1), centre=beam.supports[1]),
    )
    # Where the load drives the worm at the wheel's peak, friction takes from the worm's torque.
    turning = min(abs(push.real), peak_torque(beam) / radius)
    # The wheel stands at +y, and bears on the flanks of about two turns.
    pitch, depth = math.pi * thread.module, (-0.8 * thread.module, 2 * thread.module)
    contact = Patch(((0, radius, 0),), (0, 1.1 * pitch), span=depth, axis=(0, 1, 0))

    def case(name: str, way: int, held: Patch) -> Case:
        force = way * thread.hand * turning, -abs(push.imag), way * thrust
        loads, torque = [Load(patch=replace(contact, pushed=(0, 0, way)), force=force)], force[0] * radius
        if isinstance(shaft.end, KeyedEnd):
            loads += _keyed_end(shaft.end, shaft.carrier_end, torque, peak_force(beam, "drive"))
        else:
            assert drive
            loads += driven_end(drive, -shaft.face, torque, way=1j)
        return on_bearings(name, loads, journals, thrust=held)

    nut = seat(fixed.bearing.bore - NUT_PITCH, (fixed.end, nut_end(fixed)))
    shoulder = flat(((0, 0, fixed.start),), (fixed.bearing.bore / 2, math.inf))
    cases = (
        case("Peak load, the thrust on the nut", -1, nut),
        case("Peak load, the thrust on the shoulder", 1, shoulder),
    )
    return Study(
        part=subject.parts["worm"],
        problem=Problem(cases=cases, margin=MARGIN * shaft.floating.bore),
        hand=subject.hand(*_WORM_CHECKS),
        notes=(HELD, "The wheel's three forces are spread over the flanks of two turns.", *end_notes(drive)),
    )


def wheel_shaft(subject: Subject, gearbox: WormGearbox, reducer: WormReducer | None) -> Study:
    """`reducer` is a winch's, whose shaft is splined to the drum."""
    shaft, end = gearbox.output, gearbox.output.end
    (beam,), half = shaft.beams, shaft.wheel.half_length
    mesh, torque, hub = load_named(beam, "mesh"), peak_torque(beam), (1 - half, half - 1)
    force, moment = across(mesh.force[1]), across(-1000j * mesh.couple[1])
    loads = [Load(patch=band(hub, faces="outer"), force=force, moment=moment), spline_load(hub, torque)]
    twist = None
    if isinstance(end, SplineJoint):
        assert reducer
        start = wheel_shaft_spline(reducer)[0]
        twist = flanks((start, start + end.length), -torque)
    else:
        loads += _keyed_end(end, gearbox.case.back, -torque, peak_force(beam, "overhung load"))
    bore, (near, far) = shaft.bearing.bore, beam.supports
    journals = (
        Journal(diameter=bore, span=(-shaft.bearing_end, -shaft.bearing_start), centre=near),
        Journal(diameter=bore, span=(shaft.bearing_start, shaft.bearing_end - 1), centre=far),
    )
    forces = "The wheel's hub brings the mesh's radial forces, and their couple. Its thrust is left out."
    case = on_bearings(PEAK, loads, journals, twist)
    return Study(
        part=subject.parts[beam.part],
        problem=Problem(cases=(case,), margin=MARGIN * bore),
        hand=subject.hand(*_WHEEL_SHAFT_CHECKS),
        notes=(HELD, forces),
    )


def studies(subject: Subject, reducer: WormReducer, end: DriveEnd | Spindle) -> Iterator[Study]:
    assert not isinstance(end, Spindle)  # alone, it is a machine of its own
    yield worm(subject, reducer.gearbox, end)
    yield wheel_shaft(subject, reducer.gearbox, reducer)
