"""Shafts at peak load, under the same forces as the beams that sized them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from winchcad.core.beam import Beam, PointLoad
from winchcad.core.stress.problem import (
    ABOUT_Z,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    Case,
    Faces,
    Hold,
    Load,
    Patch,
    Pressure,
    Problem,
    Range,
)
from winchcad.core.stress.seats import MARGIN, across, band, flanks, seat, spline_load
from winchcad.core.stress.study import PEAK, Study, Subject
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.drum.record import Drum
from winchcad.elements.gearbox.record import Reducer, Spindle
from winchcad.elements.motor.record import DriveShaft
from winchcad.elements.records import KeyJoint

HELD = "Each bearing presses on half of its seat and takes no moment. The torque goes in and out by flanks."


@dataclass(frozen=True, kw_only=True)
class Journal:
    diameter: float
    span: Range  # of the bearing
    centre: float | None = None  # of its pressure, where that is not its middle
    faces: Faces = "outer"

    @property
    def z(self) -> float:
        return sum(self.span) / 2 if self.centre is None else self.centre

    def pressed(self, push: complex) -> Patch:
        """The half that the bearing pushes on, with its force at `z`."""
        patch, (low, high) = seat(self.diameter, self.span, push, self.faces), self.span
        return replace(patch, origins=((0, 0, self.z),), span=(low - self.z, high - self.z))


def on_bearings(
    name: str,
    loads: Sequence[Load | Pressure],
    journals: Sequence[Journal],
    twist: Patch | None = None,
    thrust: Patch | None = None,
) -> Case:
    """`twist` takes whatever torque the loads leave, and `thrust` their force along the axis.

    The first journal stands in for either, all round.
    """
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
    holds = [
        Hold(f"bearing {number}", journal.pressed(push), (ALONG_X, ALONG_Y))
        for number, (journal, push) in enumerate(zip(journals, pushes, strict=True), 1)
    ]
    ring = journals[0].pressed(0)
    holds += [Hold("thrust", thrust or ring, (ALONG_Z,)), Hold("torque", twist or ring, (ABOUT_Z,))]
    return Case(name=name, loads=tuple(loads), holds=tuple(holds))


def load_named(beam: Beam, name: str) -> PointLoad:
    """Nought if the beam has none of that name."""
    return next(
        (load for load in beam.loads if load.name == name), PointLoad(name=name, position=0, force=(0, 0))
    )


def peak_force(beam: Beam, name: str) -> float:
    return abs(load_named(beam, name).force[1])


def peak_torque(beam: Beam) -> float:
    """N·mm."""
    return 1000 * beam.torque[1]


def key_loads(joint: KeyJoint, diameter: float, middle: float, torque: float) -> tuple[Load, Load]:
    """The key presses on one flank of its seat, at +y, and the hub presses back on the shaft."""
    key, radius = joint.key, diameter / 2
    top, floor = math.sqrt(radius**2 - key.width**2 / 4), radius - key.shaft_depth
    arm, half = (top + floor) / 2, max(joint.length - key.width, 0.3 * key.width) / 2
    push = -torque / arm
    centre = math.copysign(key.width / 2, push), arm, middle
    flank = Patch((centre,), (0, 0.55 * (top - floor)), span=(-half, half), pushed=(push, 0, 0))
    hub = seat(diameter, (middle - joint.length / 2, middle + joint.length / 2), -push)
    return Load(patch=flank, force=across(push)), Load(patch=hub, force=across(-push))


def keyed_end(key: KeyJoint, diameter: float, span: Range, torque: float, push: complex) -> list[Load]:
    """A hub on that span brings the torque through its key, and pushes the shaft aside."""
    hub = seat(diameter, span, push)
    return [*key_loads(key, diameter, hub.centre[2], torque), Load(patch=hub, force=across(push))]


def driven_end(end: DriveEnd, face: float, torque: float, way: complex, weight: float = 0) -> list[Load]:
    """For a shaft that leaves a face at that z towards −z. What hangs on it points along `way`."""
    span = face - end.shaft_end, face - end.hub_start
    if end.pin:
        beyond_pin = span[0], face - end.pin_position - end.pin.diameter
        twist = Load(patch=band(beyond_pin, faces="outer"), moment=(0, 0, torque))
    else:
        twist = spline_load(span, torque)
    hub, hung = band(span, faces="outer"), end.overhang
    couple = 1000 * hung.peak_moment - hung.peak_force * (face - hub.centre[2])
    force = way * (hung.peak_force + weight)
    return [twist, Load(patch=hub, force=across(force), moment=across(-1j * way * couple))]


def end_notes(end: DriveEnd | None) -> tuple[str, ...]:
    if not (end and end.pin):
        return ()
    return (
        "The whole torque passes the shear pin's hole. The pin's own pressure is left out: it dents the "
        "hole's edge when it shears.",
    )


def drive_shaft(subject: Subject, shaft: DriveShaft, drum: Drum, reducer: Reducer, end: DriveEnd) -> Study:
    (beam,), bearing = shaft.beams, shaft.bearings.bearing
    torque = peak_torque(beam)
    hub = drum.gear_face + reducer.input_start, drum.gear_face + reducer.input_end
    loads = [
        *driven_end(end, drum.motor_face, torque, way=1j, weight=peak_force(beam, "coupling")),
        Load(patch=band(hub, faces="outer"), force=across(1j * peak_force(beam, "gears"))),
    ]
    journals = [
        Journal(diameter=bearing.bore, span=(start, start + bearing.width))
        for start in drum.shaft_bearing_starts
    ]
    case = on_bearings(PEAK, loads, journals, twist=flanks(hub, -torque))
    places = "static", "end.static", "end.notch", "step.notch", "shoulder.notch"
    aside = "Both ends are pushed aside, as when the motor and the gears stand off centre."
    return Study(
        part=subject.parts["drive_shaft"],
        problem=Problem(cases=(case,), margin=MARGIN * shaft.joint.spline.major),
        hand=subject.hand(*(f"drive_shaft.{place}" for place in places)),
        notes=(HELD, aside, *end_notes(end)),
    )


def spindle_study(
    subject: Subject,
    name: str,
    spindle: Spindle,
    *,
    twist: Patch | None = None,
    loads: Sequence[Load] = (),
    journals: Sequence[Journal] = (),
    hand: Sequence[str] = (),
    notes: Sequence[str] = (),
) -> Study:
    """A lone reducer's shaft, loaded at its keyed end. The keywords add what its inner end has."""
    (beam,), bearing = spindle.beams, spindle.bearings.bearing
    span, hung = (spindle.end_start, spindle.end_start + spindle.end_length), abs(beam.loads[0].force[1])
    keyed = keyed_end(spindle.key, spindle.end_diameter, span, peak_torque(beam), push=-1j * hung)
    own = [
        Journal(diameter=bearing.bore, span=(z, z + bearing.width))
        for z in (0, bearing.width + spindle.spacer_length)
    ]
    case = on_bearings(PEAK, [*keyed, *loads], [*journals, *own], twist)
    return Study(
        part=subject.parts[name],
        problem=Problem(cases=(case,), margin=MARGIN * spindle.end_diameter),
        hand=subject.hand(f"{name}.end.static", f"{name}.keyseat", f"{name}.journal.static", *hand),
        notes=(HELD, "The overhung load acts at the middle of the keyed end.", *notes),
    )
