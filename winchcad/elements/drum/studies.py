"""Drums: squeezed by the wound rope, spread by its layers, bent by its pull and twisted by the drive."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from winchcad.core.stress.problem import ANY, Case, Load, Patch, Pressure, Range
from winchcad.core.stress.seats import AXIS, MARGIN, flanks
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drum.record import Winding
from winchcad.elements.shafts.studies import Journal, on_bearings
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch

_HAND = (
    "drum.combined",
    "drum.peak_hoop",
    "drum.bore",
    "drum.hub_bore",
    "drum.flange_bending",
    "drum.flange_root",
    "drum.barrel.static",
    "drum.journal.static",
    "drum.journal.notch",
    "drum.collar.static",
    "drum.collar.notch",
    "drum.teeth",
)
_NOTES = (
    "Full, it has the barrel's and the flanges' pressures of the hand formulas, at rated pull.",
    "At peak pull the first layer is wound on up to where the rope leaves: under that pull, or under the "
    "most that the rope may hold if that is less.",
)
Loads = Sequence[Load | Pressure]


def _barrel(winding: Winding, span: Range) -> Patch:
    return Patch(AXIS, (0.49 * winding.barrel, winding.land / 2 + 0.1 * winding.rope.diameter), span, "outer")


def _pull(winding: Winding, z: float, pull: float, torque: float) -> Load:
    """Its last half turn presses it towards +x, and it winds off from underneath."""
    barrel = _barrel(winding, (-winding.pitch, winding.pitch))
    place = max(min(z, winding.length / 2 - winding.pitch), winding.pitch - winding.length / 2)
    patch = Patch(((0, 0, place),), barrel.radii, barrel.span, "outer")
    return Load(patch, (pull, 0, 0), (0, 0, torque))


def _rope_cases(
    subject: Subject, winding: Winding, held: Callable[[str, Loads], Case], relief: float = 0
) -> Iterator[Case]:
    full, flange = subject.inputs("drum.combined"), subject.inputs("drum.flange_bending")
    half, radius = winding.length / 2, winding.barrel / 2
    torque, wound = 1000 * subject.inputs("drum.barrel.static")["torque"], subject.inputs("drum.peak_hoop")
    faces = ((0, 0, -half - relief / 2), (0, 0, half + relief / 2))
    sides = Patch(faces, (radius, radius + flange["depth"]), (-0.01 - relief / 2, 0.01 + relief / 2), "ends")
    squeeze = full["layer_factor"] * full["pull"] / (winding.pitch * radius)
    yield held(
        "Full, at rated pull",
        (
            Pressure(_barrel(winding, (-half, half)), squeeze, radial=winding.grooved),
            Pressure(sides, flange["pressure"], fading=True),
            _pull(winding, 0, full["pull"], 1000 * full["torque"]),
        ),
    )
    places = {
        # Clear of the fillet, which would be pushed along the axis with nothing to balance that.
        "at mid-span": ((winding.rope.diameter / 2 - half, 0), 0),
        "at the far flange": ((-half, half), -half),
        "at the driven flange": ((-half, half), half),
    }
    for name, (span, z) in places.items():
        layer = Pressure(
            _barrel(winding, span), wound["pull"] / (winding.pitch * radius), radial=winding.grooved
        )
        pull = _pull(winding, z, torque / winding.radius(1), torque)
        yield held(f"Peak pull, the rope {name}", (layer, pull))


def drum(subject: Subject, winch: Winch) -> Study:
    item, bearing = winch.drum, winch.drum.seat.bearing
    journals = (
        Journal(bearing.bore, (-item.motor_support - bearing.width, -item.motor_support)),
        Journal(bearing.bore, (item.gear_support, item.gear_support + bearing.width)),
    )
    socket = flanks((item.end - item.socket.length, item.end), -1, (0, item.socket.spline.major / 2))
    spool, between = item.spool, item.spool.length / 2 - item.spool.plug
    assert spool.tube
    study = subject.study(
        "drum",
        tuple(
            _rope_cases(
                subject,
                winch.winding,
                lambda name, loads: on_bearings(name, loads, journals, socket),
                spool.relief,
            )
        ),
        MARGIN * bearing.bore,
        _HAND,
        *_NOTES,
        "Each bearing presses on half of its journal, and the socket's flanks take the torque.",
        "Its welds are taken as solid metal.",
        f"The tube yields at {spool.tube.yield_strength:g} MPa "
        f"and the hubs at {spool.material.yield_strength:g}; the result is the place with the least safety.",
        stronger=(
            Patch(AXIS, ANY, (-between, between)),
            spool.tube.yield_strength / spool.material.yield_strength,
        ),
    )
    return replace(study, tube=spool.tube)


def toothed_drum(subject: Subject, winch: PrecessionalWinch) -> Study:
    item, cage, crowns = winch.drum, winch.shaft.cage, winch.channel.crowns
    journals = (
        Journal(cage.outer, (-item.face, cage.width - item.face), faces="bore"),
        Journal(cage.outer, (item.face - cage.width, item.face), faces="bore"),
    )
    teeth = Patch(AXIS, (0.4 * crowns.circle, math.inf), (item.face + 0.1, math.inf))
    radius, z = (sum(winch.channel.band) / 2 * turn(crowns.latitude) for turn in (math.cos, math.sin))
    force, reach = subject.inputs("drum.teeth")["force"], math.pi * radius / crowns.teeth
    # On the side away from the rope's hole, so that the two do not meet.
    roller = Patch(((0, -radius, z),), (0, reach), (item.face + 0.1 - z, math.inf), pushed=(0, 0, -1))
    washer = Patch(((0, 0, -item.face),), (cage.outer / 2, winch.shaft.washer / 2), (-0.01, 0.01), "ends")
    cases = (
        *_rope_cases(subject, winch.winding, lambda name, loads: on_bearings(name, loads, journals, teeth)),
        on_bearings(
            "Peak load, one roller's push on a flange",
            [Load(roller, (0, 0, -force))],
            journals,
            teeth,
            washer,
        ),
    )
    return subject.study(
        "drum",
        cases,
        MARGIN * cage.outer,
        _HAND,
        *_NOTES,
        "The needles press on half of each bore, and one flange's teeth share the torque.",
        "The rollers' contact with the teeth is rated by its own check.",
    )
