"""Shafts at peak load, under the same forces as the beams that sized them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from winchcad.core.beam import Beam, PointLoad
from winchcad.core.stress.problem import (
    ABOUT_Z,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    ANY,
    Case,
    Hold,
    Load,
    Patch,
    Pressure,
    Range,
)
from winchcad.core.stress.seats import MARGIN, across, flanks, key_loads, seat, spline_load
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.records import SplineJoint
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.lone_reducer.shapes import spindle_offset
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch
from winchcad.reducers.planetary.record import PlanetaryReducer
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.worm.record import NUT_PITCH, KeyedEnd, WormGearbox, WormReducer
from winchcad.reducers.worm.shapes.shafts import nut_end, wheel_shaft_spline

PEAK = "Peak load"
_HELD = "Each bearing presses on half of its seat and takes no moment. The torque goes in and out by flanks."


@dataclass(frozen=True)
class Journal:
    diameter: float
    span: Range  # of the bearing
    centre: float | None = None  # of its pressure, where that is not its middle
    faces: str = "outer"

    @property
    def z(self) -> float:
        return sum(self.span) / 2 if self.centre is None else self.centre


def on_bearings(
    name: str,
    loads: Sequence[Load | Pressure],
    journals: Sequence[Journal],
    twist: Patch | None = None,
    thrust: Patch | None = None,
) -> Case:
    """`twist` takes whatever torque the loads leave, and `thrust` their force along the axis."""
    first, last = journals[0].z, journals[-1].z
    forces = [load for load in loads if isinstance(load, Load)]
    total = sum(complex(*load.force[:2]) for load in forces)
    tilt = sum(
        complex(*load.force[:2]) * (load.patch.centre[2] - first)
        - complex(*load.patch.centre[:2]) * load.force[2]
        - 1j * complex(*load.moment[:2])
        for load in forces
    )
    # Only which side each one presses on: the solver finds how hard.
    far = -tilt / (last - first)
    pushes = -total - far, *[0j] * (len(journals) - 2), far
    holds, patches = [], []
    for number, (journal, push) in enumerate(zip(journals, pushes, strict=True), 1):
        patch = seat(journal.diameter, journal.span, push, "bore" if journal.faces == "bore" else "outer")
        shifted = journal.span[0] - journal.z, journal.span[1] - journal.z
        patches.append(replace(patch, origins=((0, 0, journal.z),), span=shifted))
        holds.append(Hold(f"bearing {number}", patches[-1], (ALONG_X, ALONG_Y)))
    ring = replace(patches[0], pushed=None)
    holds += [Hold("thrust", thrust or ring, (ALONG_Z,)), Hold("torque", twist or ring, (ABOUT_Z,))]
    return Case(name, tuple(loads), tuple(holds))


def _peak(beam: Beam, name: str) -> PointLoad:
    return next((load for load in beam.loads if load.name == name), PointLoad(name, 0, (0, 0)))


def _outside(span: Range) -> Patch:
    half = abs(span[1] - span[0]) / 2
    return Patch(((0, 0, sum(span) / 2),), ANY, (-half, half), "outer")


def _driven_end(end: DriveEnd, face: float, torque: float, way: complex, weight: float = 0) -> list[Load]:
    """For a shaft that leaves a face at that z towards −z. What hangs on it points along `way`."""
    span = face - end.shaft_end, face - end.hub_start
    if end.pin:
        twist = Load(_outside((span[0], face - end.pin_position - end.pin.diameter)), moment=(0, 0, torque))
    else:
        twist = spline_load(span, torque)
    hub, hung = _outside(span), end.overhang
    couple = 1000 * hung.peak_moment - hung.peak_force * (face - hub.centre[2])
    return [twist, Load(hub, across(way * (hung.peak_force + weight)), across(-1j * way * couple))]


def _end_notes(end: DriveEnd) -> tuple[str, ...]:
    return (
        "The whole torque passes the shear pin's hole. The pin's own pressure is left out: it dents the "
        "hole's edge when it shears.",
    ) * bool(end.pin)


def drive_shaft(subject: Subject, winch: Winch) -> Study:
    shaft, drum, reducer = winch.shaft, winch.drum, winch.reducer
    assert shaft
    (beam,), bearing = shaft.beams, shaft.bearings.bearing
    torque, hub = (
        1000 * beam.torque[1],
        (drum.gear_face + reducer.input_start, drum.gear_face + reducer.input_end),
    )
    loads = [
        *_driven_end(winch.end, drum.motor_face, torque, 1j, abs(_peak(beam, "coupling").force[1])),
        Load(_outside(hub), across(1j * abs(_peak(beam, "gears").force[1]))),
    ]
    journals = [Journal(bearing.bore, (start, start + bearing.width)) for start in drum.shaft_bearing_starts]
    return subject.study(
        "drive_shaft",
        (on_bearings(PEAK, loads, journals, flanks(hub, -torque)),),
        MARGIN * shaft.joint.spline.major,
        (
            "drive_shaft.static",
            "drive_shaft.end.static",
            "drive_shaft.end.notch",
            "drive_shaft.step.notch",
            "drive_shaft.shoulder.notch",
        ),
        _HELD,
        "Both ends are pushed aside, as when the motor and the gears stand off centre.",
        *_end_notes(winch.end),
    )


def crankshaft(subject: Subject, winch: PrecessionalWinch) -> Study:
    shaft, face, cage = winch.shaft, winch.cheeks.drive_face, winch.shaft.cage
    (beam,) = shaft.beams
    torque, push = 1000 * beam.torque[1], 1j * abs(_peak(beam, "drum").force[1])
    spans = [(side * (winch.drum.face - cage.width), side * winch.drum.face) for side in (-1, 1)]
    # The journal is inclined, so its seats stand off the axis.
    play = 2.2 * winch.drum.face * winch.channel.crowns.nutation / cage.bore + 0.02
    pushes = [Load(seat(cage.bore, span, push, play=play), across(push)) for span in spans]
    journals = [
        Journal(shaft.main.bore, (-shaft.main_end, -shaft.main_start)),
        Journal(shaft.main.bore, (shaft.main_start, shaft.main_end)),
    ]
    loads = [*pushes, *_driven_end(winch.end, -face, torque, -1j)]
    return subject.study(
        "crankshaft",
        (on_bearings(PEAK, loads, journals, seat(cage.bore, spans[1], play=play)),),
        MARGIN * shaft.main.bore,
        (
            "crankshaft.main.static",
            "crankshaft.journal.static",
            "crankshaft.groove.static",
            "crankshaft.end.static",
            "crankshaft.main.notch",
            "crankshaft.journal.notch",
            "crankshaft.groove.notch",
            "crankshaft.end.notch",
        ),
        _HELD,
        "The drum's two bearings push as hard as the worse ever does, and the crank adds to their moment.",
    )


def _keyed_end(end: KeyedEnd, far: float, torque: float, push: complex) -> list[Load]:
    """It runs from `far` towards +z."""
    hub = seat(end.diameter, (far, far + end.length), push)
    return [*key_loads(end.key, end.diameter, far + end.length / 2, torque), Load(hub, across(push))]


def worm(subject: Subject, gearbox: WormGearbox, drive: DriveEnd | None) -> Study:
    shaft, thread, fixed = gearbox.input, gearbox.mesh.pair.worm, gearbox.input.fixed
    (beam,), radius = shaft.beams, thread.diameter / 2
    mesh = _peak(beam, "mesh")
    push, thrust = mesh.force[1], 1000 * abs(mesh.couple[1]) / radius
    journals = (
        Journal(shaft.floating.bore, (-shaft.start - shaft.floating.width, -shaft.start)),
        Journal(fixed.bearing.bore, (fixed.start, fixed.end - 1), beam.supports[1]),
    )
    nut = seat(fixed.bearing.bore - NUT_PITCH, (fixed.end, nut_end(fixed)))
    shoulder = Patch(((0, 0, fixed.start),), (fixed.bearing.bore / 2, math.inf), (-0.01, 0.01), "ends")
    pitch = math.pi * thread.module
    # Where the load drives the worm at the wheel's peak, friction takes from the worm's torque.
    turning = min(abs(push.real), 1000 * beam.torque[1] / radius)

    def case(name: str, way: int, held: Patch) -> Case:
        # The wheel stands at +y, and bears on the flanks of about two turns.
        contact = Patch(
            ((0, radius, 0),), (0, 1.1 * pitch), (-0.8 * thread.module, 2 * thread.module), axis=(0, 1, 0)
        )
        force = way * thread.hand * turning, -abs(push.imag), way * thrust
        torque = force[0] * radius
        if isinstance(shaft.end, KeyedEnd):
            far = -shaft.carrier_end - 2 - shaft.end.length
            end = _keyed_end(shaft.end, far, torque, 1j * abs(_peak(beam, "drive").force[1]))
        else:
            assert drive
            end = _driven_end(drive, -shaft.face, torque, 1j)
        return on_bearings(
            name, [Load(replace(contact, pushed=(0, 0, way)), force), *end], journals, thrust=held
        )

    return subject.study(
        "worm",
        (
            case("Peak load, the thrust on the nut", -1, nut),
            case("Peak load, the thrust on the shoulder", 1, shoulder),
        ),
        MARGIN * shaft.floating.bore,
        (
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
        ),
        _HELD,
        "The wheel's three forces are spread over the flanks of two turns.",
        *(_end_notes(drive) if drive else ()),
    )


def wheel_shaft(subject: Subject, gearbox: WormGearbox, reducer: WormReducer | None) -> Study:
    shaft, end = gearbox.output, gearbox.output.end
    (beam,), half = shaft.beams, shaft.wheel.half_length
    mesh, torque, hub = _peak(beam, "mesh"), 1000 * beam.torque[1], (1 - half, half - 1)
    loads = [
        Load(_outside(hub), across(mesh.force[1]), across(-1000j * mesh.couple[1])),
        spline_load(hub, torque),
    ]
    twist = None
    if isinstance(end, SplineJoint):
        assert reducer
        start = wheel_shaft_spline(reducer)[0]
        twist = flanks((start, start + end.length), -torque)
    else:
        hung = 1j * abs(_peak(beam, "overhung load").force[1])
        loads += _keyed_end(end, -gearbox.case.back - 2 - end.length, -torque, hung)
    journals = (
        Journal(shaft.bearing.bore, (-shaft.outside, -shaft.inside), beam.supports[0]),
        Journal(shaft.bearing.bore, (shaft.inside, shaft.outside - 1), beam.supports[1]),
    )
    return subject.study(
        beam.part,
        (on_bearings(PEAK, loads, journals, twist),),
        MARGIN * shaft.bearing.bore,
        (
            "wheel.shaft.static",
            "wheel.journal.static",
            "wheel.journal.notch",
            "wheel.step.notch",
            "output_shaft.end.static",
            "output_shaft.keyseat",
            "output_spline.hub.static",
            "output_spline.hub.notch",
        ),
        _HELD,
        "The wheel's hub brings the mesh's radial forces, and their couple. Its thrust is left out.",
    )


def _generator_loads(reducer: WaveReducer, offset: float, torque: float) -> list[Load]:
    """`offset` is the z of the shaft's own origin in the reducer."""
    generator, middle = reducer.generator, reducer.middle - offset
    (beam,), half = reducer.shaft.beams, generator.hub_length / 2
    force = sum(load.force[1] for load in beam.loads)
    couple = sum(load.force[1] * load.position for load in beam.loads)
    hub = Load(seat(generator.bore, (middle - half, middle + half)), across(1j * force), across(-couple))
    return [hub, *key_loads(generator.key, generator.bore, middle, torque)]


def _hub_journal(reducer: WaveReducer, offset: float) -> Journal:
    bearing, end = reducer.shaft.bearing, reducer.hub_end - offset
    return Journal(bearing.bore, (end - bearing.width, end))


_GENERATOR = (
    "generator.shaft.static",
    "generator.keyseat",
    "generator.journal.static",
    "generator.journal.notch",
)
_CRESTS = "The generator brings the uneven share of the two crests' forces, and the couple of two discs."


def generator_shaft(subject: Subject, reducer: WaveReducer) -> Study:
    bearing, socket = reducer.shaft.bearing, reducer.shaft.socket
    assert socket
    torque = 1000 * reducer.shaft.beams[0].torque[1]
    journals = (
        _hub_journal(reducer, 0),
        Journal(bearing.bore, (reducer.body_end, reducer.body_end + bearing.width)),
    )
    driven = flanks((reducer.input_start, reducer.input_end), torque, (0, socket.major / 2))
    case = on_bearings(PEAK, _generator_loads(reducer, 0, -torque), journals, driven)
    return subject.study("generator_shaft", (case,), MARGIN * bearing.bore, _GENERATOR, _HELD, _CRESTS)


def _spindle(spindle: Spindle) -> tuple[float, list[Load], list[Journal]]:
    """The torque on its keyed end, all the loads there, and its bearings."""
    (beam,), bearing = spindle.beams, spindle.bearings.bearing
    torque, end = 1000 * beam.torque[1], KeyedEnd(spindle.end_diameter, spindle.end_length, spindle.key)
    journals = [Journal(bearing.bore, (z, z + bearing.width)) for z in (0, bearing.width + spindle.spacer)]
    return torque, _keyed_end(end, spindle.end_start, torque, -1j * abs(beam.loads[0].force[1])), journals


def spindles(subject: Subject, lone: LoneReducer) -> Iterator[Study]:
    reducer, overhung = lone.reducer, "The overhung load acts at the middle of the keyed end."
    torque, loads, journals = _spindle(lone.output_spindle)
    mouth = -spindle_offset(lone) - reducer.drive_face
    socket = flanks((mouth, mouth + reducer.socket.length), -torque, (0, reducer.socket.spline.major / 2))
    yield subject.study(
        "output_shaft",
        (on_bearings(PEAK, loads, journals, socket),),
        MARGIN * lone.output_spindle.end_diameter,
        (
            "output_shaft.end.static",
            "output_shaft.keyseat",
            "output_shaft.journal.static",
            "output_shaft.socket.static",
        ),
        _HELD,
        overhung,
    )
    torque, loads, journals = _spindle(lone.input_spindle)
    start, teeth, notes = (
        reducer.kind.coaxial.input_shaft(reducer, lone.input_spindle)[1],
        None,
        [_HELD, overhung],
    )
    if isinstance(reducer, WaveReducer):
        loads += _generator_loads(reducer, start, -torque)
        journals.insert(0, _hub_journal(reducer, start))
        notes.append(_CRESTS)
    elif isinstance(reducer, PlanetaryReducer):
        stage = reducer.stages[0]
        span = stage.planet_start - start, stage.planet_start + stage.bearing.length - start
        teeth = flanks(span, -torque, (stage.gears.sun.form_diameter / 2, math.inf))
        notes.append("All the sun's teeth share the torque here. Their roots are in the slice through them.")
    yield subject.study(
        "input_shaft",
        (on_bearings(PEAK, loads, journals, teeth),),
        MARGIN * lone.input_spindle.end_diameter,
        ("input_shaft.end.static", "input_shaft.keyseat", "input_shaft.journal.static", *_GENERATOR),
        *notes,
    )
