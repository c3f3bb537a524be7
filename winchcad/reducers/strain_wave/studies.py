"""The generator's shaft, the flexspline that it bends, and the ring that the flexspline drives against."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from winchcad.core.stress.problem import EVERY_WAY, IN_PLANE, Bed, Case, Hold, Load, Patch, Problem
from winchcad.core.stress.seats import AXIS, MARGIN, across, flanks, flat, seat
from winchcad.core.stress.study import PEAK, SLICE, Study, Subject
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.shafts.studies import HELD, Journal, key_loads, on_bearings, peak_torque, spindle_study
from winchcad.formulas import involute
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.record import WaveReducer

_CASE = "The wave's deflection, and peak torque"
_ARC = math.pi / 8  # to each side of a crest, over which the teeth's forces fall to nothing; generic
_ORDERS = 12  # terms of the wave's Fourier series
_CONTACT = 0.4  # radius of the loaded patch on a tooth, in modules
_SHAFT_CHECKS = (
    "generator.shaft.static",
    "generator.keyseat",
    "generator.journal.static",
    "generator.journal.notch",
)
_CRESTS = "The generator brings the uneven share of the two crests' forces, and the couple of two discs."
_TEETH = "The teeth within 22.5° of each crest carry the torque, in shares that follow a cosine."
_GENERATOR = (
    "The generator holds the bore to the wave's shape. Its play and its give under load are left out."
)


def _wave(teeth: WaveTeeth) -> tuple[float, ...]:
    """The radial displacement's terms in cos(n·θ), for even n."""
    angles = np.linspace(0, math.pi, 8 * _ORDERS, endpoint=False)
    outward = (teeth.wave.frames(angles)[0] * np.exp(-1j * angles)).real - teeth.wave.radius
    return 0, *(2 * np.fft.rfft(outward).real[1:_ORDERS] / len(angles)).tolist()


def _tooth_loads(
    flank: complex, count: int, module: float, torque: float, *, inward: bool
) -> tuple[Load, ...]:
    """`flank` is the contact on the tooth, or the space, at +x. The loads turn the part clockwise."""
    angles = [math.tau * index / count for index in range(count)]
    offsets = {angle: (angle + math.pi / 2) % math.pi - math.pi / 2 for angle in angles}
    shares = {
        angle: math.cos(math.pi / 2 * offset / _ARC)
        for angle, offset in offsets.items()
        if abs(offset) < _ARC
    }
    force = torque / abs(flank) / sum(shares.values())
    push = force * complex(-involute.TANGENT if inward else involute.TANGENT, -1) * flank / abs(flank)
    turns = [(cmath.rect(1, angle), share) for angle, share in shares.items()]
    return tuple(
        Load(patch=Patch((across(flank * turn),), (0, _CONTACT * module)), force=across(share * push * turn))
        for turn, share in turns
    )


def _flexspline(subject: Subject, reducer: WaveReducer, torque: float) -> Iterator[Study]:
    cup, teeth = reducer.flexspline.cup, reducer.flexspline.cup.teeth
    module, wave = teeth.module, _wave(teeth)
    loads = _tooth_loads(complex(teeth.flank(3)[1]), teeth.teeth, module, torque, inward=True)
    body = Patch(AXIS, (0, teeth.root_diameter / 2), faces="interior")
    bore = Patch(AXIS, (0, teeth.bore / 2 + 0.1 * module), faces="bore")
    case = Case(name=_CASE, loads=loads, holds=(Hold("the cup", body, IN_PLANE),), bed=Bed(bore, wave))
    note = "The cup takes the torque evenly from the rim. Its shear is in the other model."
    yield Study(
        part=subject.parts["flexspline"],
        title=SLICE,
        problem=Problem(
            idealisation="slice",
            cases=(case,),
            margin=0.25 * module,
            thickness=cup.face_width,
            size=1.5 * module,
        ),
        hand=subject.hand("flexspline.static"),
        notes=(_TEETH, _GENERATOR, note),
        cut=cup.teeth_middle,
    )

    boss = flat(AXIS, (0, cup.boss_diameter / 2 - 0.1))
    span = cup.teeth_middle - cup.face_width / 2, cup.teeth_middle + cup.face_width / 2
    bed = Bed(seat(teeth.bore, span, faces="bore", play=0.002), wave)
    case = Case(name=_CASE, loads=loads, holds=(Hold("boss", boss, EVERY_WAY),), bed=bed)
    # Round the clamp's edge, in the section's own plane.
    edge = Patch(((cup.boss_diameter / 2, 0, 0),), (0, 0.5 * cup.diaphragm_thickness))
    note = "Its boss is clamped, without the screws' holes. The teeth are in the other model."
    pitch = math.tau / teeth.teeth
    yield Study(
        part=subject.parts["flexspline"],
        title="The cup's half section, as a Fourier series round it",
        problem=Problem(
            idealisation="turned", cases=(case,), margin=cup.wall, left_out=(edge,), size=2 * cup.wall
        ),
        hand=subject.hand("flexspline.static", "flexspline.diaphragm"),
        notes=(_TEETH, _GENERATOR, note),
        # Through the middle of a tooth's space, half-way between two screws.
        cut=pitch * (math.floor(math.pi / reducer.flexspline.bolts.count / pitch) + 0.5),
    )


def _circular_spline(subject: Subject, reducer: WaveReducer, torque: float) -> Study:
    cup, teeth = reducer.flexspline.cup, reducer.flexspline.cup.teeth
    flank = complex(teeth.circular_spline()[0, 1])
    loads = _tooth_loads(flank, teeth.ring_teeth, teeth.module, torque, inward=False)
    body = Patch(AXIS, (teeth.ring_root_diameter / 2, math.inf), faces="interior")
    return Study(
        part=subject.parts["circular_spline"],
        title=SLICE,
        problem=Problem(
            idealisation="slice",
            cases=(Case(name="Peak torque", loads=loads, holds=(Hold("rim", body, IN_PLANE),)),),
            margin=0.25 * teeth.module,
            left_out=(Patch(AXIS, (0, teeth.ring_root_diameter / 2 + teeth.module)),),
            thickness=cup.face_width,
            size=4 * teeth.module,
        ),
        hand=(),
        notes=(
            _TEETH,
            "Its rim takes the torque evenly, and is free to bend: what backs it is left out.",
            "So are its teeth, whose roots are sharp.",
        ),
        cut=reducer.circular_spline.width,
    )


def _under_generator(reducer: WaveReducer, offset: float, torque: float) -> tuple[list[Load], Journal]:
    """The generator's loads on its shaft, and the bearing beside it. The shaft's origin is at `offset`."""
    generator, middle = reducer.generator, reducer.teeth_middle - offset
    (beam,), half = reducer.shaft.beams, generator.hub_length / 2
    force = sum(load.force[1] for load in beam.loads)
    couple = sum(load.force[1] * load.position for load in beam.loads)
    hub = seat(generator.bore, (middle - half, middle + half))
    push = Load(patch=hub, force=across(1j * force), moment=across(-couple))
    bearing, end = reducer.shaft.bearing, reducer.hub_end - offset
    journal = Journal(diameter=bearing.bore, span=(end - bearing.width, end))
    return [push, *key_loads(generator.key, generator.bore, middle, -torque)], journal


def _generator_shaft(subject: Subject, reducer: WaveReducer) -> Study:
    bearing, socket, torque = reducer.shaft.bearing, reducer.shaft.socket, peak_torque(reducer.shaft.beams[0])
    assert socket
    loads, inner = _under_generator(reducer, 0, torque)
    outer = Journal(diameter=bearing.bore, span=(reducer.body_end, reducer.body_end + bearing.width))
    driven = flanks((reducer.input_start, reducer.input_end), torque, (0, socket.major / 2))
    case = on_bearings(PEAK, loads, (inner, outer), driven)
    return Study(
        part=subject.parts["generator_shaft"],
        problem=Problem(cases=(case,), margin=MARGIN * bearing.bore),
        hand=subject.hand(*_SHAFT_CHECKS),
        notes=(HELD, _CRESTS),
    )


def studies(subject: Subject, reducer: WaveReducer, end: DriveEnd | Spindle) -> Iterator[Study]:
    if isinstance(end, Spindle):
        start = reducer.kind.coaxial.input_shaft(reducer, end)[1]
        loads, inner = _under_generator(reducer, start, peak_torque(end.beams[0]))
        yield spindle_study(
            subject, "input_shaft", end, loads=loads, journals=(inner,), hand=_SHAFT_CHECKS, notes=(_CRESTS,)
        )
    else:
        yield _generator_shaft(subject, reducer)
    torque = 1000 * subject.inputs("flexspline.static")["torque"]
    yield from _flexspline(subject, reducer, torque)
    yield _circular_spline(subject, reducer, torque)
