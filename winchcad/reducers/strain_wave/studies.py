"""The flexspline, bent by its generator and twisted by its teeth, and the ring that it drives against."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from winchcad.core.stress.problem import ABOUT_Z, ALONG_X, ALONG_Y, EVERY_WAY, Bed, Case, Hold, Load, Patch
from winchcad.core.stress.seats import AXIS, across, seat
from winchcad.core.stress.study import Study, Subject
from winchcad.formulas import involute
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.record import WaveReducer

_CASE = "The wave's deflection, and peak torque"
_ARC = math.pi / 8  # to each side of a crest, over which the teeth's forces fall to nothing; generic
_ORDERS = 12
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
    flank: complex, count: int, torque: float, radius: float, *, inward: bool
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
    return tuple(
        Load(
            Patch((across(flank * cmath.rect(1, angle)),), (0, radius)),
            across(share * push * cmath.rect(1, angle)),
        )
        for angle, share in shares.items()
    )


def gears(subject: Subject, reducer: WaveReducer) -> Iterator[Study]:
    cup, torque = reducer.flexspline.cup, 1000 * subject.inputs("flexspline.static")["torque"]
    teeth, module, wave = cup.teeth, cup.teeth.module, _wave(cup.teeth)
    loads = _tooth_loads(complex(teeth.flank(3)[1]), teeth.teeth, torque, 0.4 * module, inward=True)
    body = Patch(AXIS, (0, teeth.root / 2), faces="interior")
    in_plane = ALONG_X, ALONG_Y, ABOUT_Z
    bore = Patch(AXIS, (0, teeth.bore / 2 + 0.1 * module), faces="bore")
    rim = subject.study(
        "flexspline",
        (Case(_CASE, loads, (Hold("the cup", body, in_plane),), Bed(bore, wave)),),
        0.25 * module,
        ("flexspline.static",),
        _TEETH,
        _GENERATOR,
        "The cup takes the torque evenly from the rim. Its shear is in the other model.",
        title="A slice through its teeth, in plane stress",
        idealisation="slice",
        thickness=cup.width,
        size=1.5 * module,
    )
    yield replace(rim, cut=cup.middle)

    boss = Patch(AXIS, (0, cup.boss / 2 - 0.1), (-0.01, 0.01), "ends")
    ring = seat(
        teeth.bore, (cup.middle - cup.width / 2, cup.middle + cup.width / 2), faces="bore", play=0.002
    )
    turned = subject.study(
        "flexspline",
        (Case(_CASE, loads, (Hold("boss", boss, EVERY_WAY),), Bed(ring, wave)),),
        cup.wall,
        ("flexspline.static", "flexspline.diaphragm"),
        _TEETH,
        _GENERATOR,
        "Its boss is clamped, without the screws' holes. The teeth are in the other model.",
        title="The cup's half section, as a Fourier series round it",
        idealisation="turned",
        size=2 * cup.wall,
        # Round the clamp's edge, in the section's own plane.
        left_out=(Patch(((cup.boss / 2, 0, 0),), (0, 0.5 * cup.diaphragm)),),
    )
    # Through the middle of a tooth's space, half-way between two screws.
    pitch = math.tau / teeth.teeth
    yield replace(
        turned,
        cut=pitch * (math.floor(math.pi / reducer.flexspline.bolts.count / pitch) + 0.5),
    )

    flank = complex(teeth.circular_spline()[0, 1])
    loads = _tooth_loads(flank, teeth.ring_teeth, torque, 0.4 * module, inward=False)
    body = Patch(AXIS, (teeth.ring_root / 2, math.inf), faces="interior")
    outer = subject.study(
        "circular_spline",
        (Case("Peak torque", loads, (Hold("rim", body, in_plane),)),),
        0.25 * module,
        (),
        _TEETH,
        "Its rim takes the torque evenly, and is free to bend: what backs it is left out.",
        "So are its teeth, whose roots are sharp.",
        title="A slice through its teeth, in plane stress",
        idealisation="slice",
        thickness=cup.width,
        size=4 * module,
        left_out=(Patch(AXIS, (0, teeth.ring_root / 2 + module)),),
    )
    yield replace(outer, cut=reducer.circular_spline.width)
