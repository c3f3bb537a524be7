"""The toothed drum and the crankshaft."""

import math
from collections.abc import Iterator

from winchcad.core.stress.problem import Load, Patch, Problem
from winchcad.core.stress.seats import AXIS, MARGIN, PLAY, across, flat, seat
from winchcad.core.stress.study import PEAK, Study, Subject
from winchcad.elements.drum.studies import DRUM_CHECKS, ROPE_NOTES, rope_loads
from winchcad.elements.shafts.studies import HELD, Journal, driven_end, on_bearings, peak_force, peak_torque
from winchcad.machines.precessional.record import PrecessionalWinch


def _drum(subject: Subject, winch: PrecessionalWinch) -> Study:
    face, cage, crowns = winch.drum.face, winch.shaft.cage, winch.channel.crowns
    journals = (
        Journal(diameter=cage.outer, span=(-face, cage.width - face), faces="bore"),
        Journal(diameter=cage.outer, span=(face - cage.width, face), faces="bore"),
    )
    teeth = Patch(AXIS, (0.4 * crowns.circle_diameter, math.inf), span=(face + 0.1, math.inf))
    cases = [on_bearings(name, loads, journals, teeth) for name, loads in rope_loads(subject, winch.winding)]
    middle = sum(winch.channel.band_radii) / 2
    radius, z = middle * math.cos(crowns.latitude), middle * math.sin(crowns.latitude)
    reach = math.pi * radius / crowns.teeth
    # On the side away from the rope's hole, so that the two do not meet.
    roller = Patch(((0, -radius, z),), (0, reach), span=(face + 0.1 - z, math.inf), pushed=(0, 0, -1))
    push = Load(patch=roller, force=(0, 0, -subject.inputs("drum.teeth")["force"]))
    washer = flat(((0, 0, -face),), (cage.outer / 2, winch.shaft.washer_diameter / 2))
    cases.append(on_bearings("Peak load, one roller's push on a flange", [push], journals, teeth, washer))
    return Study(
        part=subject.parts["drum"],
        problem=Problem(cases=tuple(cases), margin=MARGIN * cage.outer),
        hand=subject.hand(*DRUM_CHECKS, "drum.teeth"),
        notes=(
            *ROPE_NOTES,
            "The needles press on half of each bore, and one flange's teeth share the torque.",
            "The rollers' contact with the teeth is rated by its own check.",
        ),
    )


def _crankshaft(subject: Subject, winch: PrecessionalWinch) -> Study:
    shaft, cage = winch.shaft, winch.shaft.cage
    (beam,) = shaft.beams
    push = 1j * peak_force(beam, "drum")
    spans = [(side * (winch.drum.face - cage.width), side * winch.drum.face) for side in (-1, 1)]
    # The journal is inclined, so its seats stand off the axis.
    play = 2.2 * winch.drum.face * winch.channel.crowns.nutation / cage.bore + PLAY
    loads = [Load(patch=seat(cage.bore, span, push, play=play), force=across(push)) for span in spans]
    loads += driven_end(winch.end, -winch.cheeks.drive_face, peak_torque(beam), way=-1j)
    journals = [
        Journal(diameter=shaft.main_cage.bore, span=(-shaft.main_end, -shaft.main_start)),
        Journal(diameter=shaft.main_cage.bore, span=(shaft.main_start, shaft.main_end)),
    ]
    case = on_bearings(PEAK, loads, journals, twist=seat(cage.bore, spans[1], play=play))
    places = "main", "journal", "groove", "end"
    note = "The drum's two bearings push as hard as the worse ever does, and the crank adds to their moment."
    return Study(
        part=subject.parts["crankshaft"],
        problem=Problem(cases=(case,), margin=MARGIN * shaft.main_cage.bore),
        hand=subject.hand(*(f"crankshaft.{place}.{way}" for way in ("static", "notch") for place in places)),
        notes=(HELD, note),
    )


def studies(subject: Subject, winch: PrecessionalWinch) -> Iterator[Study]:
    yield _drum(subject, winch)
    yield _crankshaft(subject, winch)
