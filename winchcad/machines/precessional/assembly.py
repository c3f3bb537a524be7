"""The precessional hand winch. z runs along the crankshaft, y is up and the rope leaves towards +x."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from winchcad.catalog.materials import material
from winchcad.core.finish import RELIEF_RADIUS, ROLLING_ROUGHNESS
from winchcad.core.forms import machined, tube
from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import TO_WORLD, Machine, Matrix, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Callout, Colour, Part, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.assembly import drive_end
from winchcad.elements.drum.shapes import rope_parts
from winchcad.elements.marks import drum_exit
from winchcad.elements.placing import FLIP, at_side, made, put, screws, several
from winchcad.elements.records import END_FLOAT
from winchcad.machines.precessional.profile import Crowns, attitude
from winchcad.machines.precessional.proof import Wobbles
from winchcad.machines.precessional.record import WASHER, Channel, PrecessionalWinch
from winchcad.machines.precessional.shapes import parts as shapes
from winchcad.machines.precessional.sizing.drum import toothed_steel

GREASE = Supply(
    name="grease",
    quantity=1,
    designation="Lithium EP grease, for teeth, pins and needles",
    mass=0.02,
    generic=True,
    lubricant=True,
)
_FERRULE = "rope_ferrule"


def wobbling(crowns: Crowns, placements: Iterable[Placement]) -> Iterator[Placement]:
    """What is fixed to the drum, given in its frame."""
    tilt = turn(crowns.nutation, "x")

    def motion(angle: float) -> Matrix:
        pose = np.eye(4)
        pose[:3, :3] = attitude(crowns, angle)
        return pose @ tilt.T

    return (
        replace(each, place=tilt @ each.place, motion=motion, axis=tilt, carried=True) for each in placements
    )


def roller_places(crowns: Crowns) -> list[Matrix]:
    """Of the crown at +z. The z axis of each runs from the apex."""
    return [
        turn(math.tau * index / crowns.rollers) @ turn(math.pi / 2 - crowns.latitude, "y")
        for index in range(crowns.rollers)
    ]


def _drum(winch: PrecessionalWinch) -> Iterator[Placement]:
    drum, crowns, on_drum = winch.drum, winch.channel.crowns, Fixed(Role.OUTPUT)
    note = "mill the teeth from the solid; harden and grind them and the bore, which the needles run in"
    note += f"; the teeth's flanks Ra {ROLLING_ROUGHNESS:g}"
    steel = toothed_steel(drum.wall, drum.flange_thickness)
    part = Part("drum", shapes.toothed_drum(winch), steel, Colour.DRUM, note=note)
    yield put(part).serving(Role.OUTPUT).joined(Wobbles(Role.INPUT, crowns.backlash / 2))
    wound, end = rope_parts(winch.winding, shapes.anchored_rope(drum))
    yield put(wound).joined(on_drum)
    anchored = shift(y=drum.anchor_radius, z=drum.length / 2)
    yield Placement(end.name, end, anchored, fitting=True).joined(Fixed(_FERRULE))
    designation = f"Pressed stop sleeve for {drum.rope_diameter:g} mm rope"
    shape, note = shapes.ferrule(drum), "press it on behind the flange"
    stop = Part(_FERRULE, shape, material("copper"), Colour.COPPER, designation, generic=True, note=note)
    yield Placement(stop.name, stop, shift(y=drum.anchor_radius, z=drum.face), fitting=True).joined(on_drum)


def _journal(winch: PrecessionalWinch) -> Iterator[Placement]:
    """What sits on the inclined journal, along its own z."""
    shaft, face, motion = winch.shaft, winch.drum.face, spinning(1)
    washer = standard.washer("drum_washer", shaft.washer_diameter, shaft.cage.bore + 0.2, WASHER)
    parts = (
        (standard.needle_cage(shaft.cage), face - shaft.cage.width),
        (washer, face + END_FLOAT),
        (standard.retaining_ring(shaft.ring), winch.drum.ring_start),
    )
    tilt = turn(winch.channel.crowns.nutation, "x")
    for part, z in parts:
        yield from several(part, (tilt @ side @ shift(z=z) for side in (shift(), FLIP)), motion)


def crown(channel: Channel, roller: Part, pin: Part, plate: str) -> Iterator[Placement]:
    places = roller_places(channel.crowns)
    yield from (replace(each, idles=True, role=Role.ROLLER) for each in several(roller, places))
    start = shift(z=channel.crowns.inner_distance - channel.wall)
    yield from several(pin, (place @ start for place in places), joints=(Fixed(plate),))


def _side(winch: PrecessionalWinch, *, drive_side: bool) -> Iterator[Placement]:
    """At +z."""
    channel, cheeks, shaft = winch.channel, winch.cheeks, winch.shaft
    name = "crank_side_plate" if drive_side else "far_side_plate"
    shape, note = shapes.side_plate(winch, drive_side=drive_side), "ream the pins' holes towards one point"
    plate = put(made(name, shape, "aluminium", Colour.HOUSING, note, sort=Sort.HOLDER))
    yield plate if drive_side else plate.serving(Role.BASE)
    length = channel.crowns.width + 2 * channel.wall
    pin = Part(
        "roller_dowel",
        machined(tube(channel.pin_diameter, 0, 0, length, 0.3)),
        material("bearing_steel"),
        Colour.DARK_STEEL,
        f"Hardened dowel pin ISO 8734 {channel.pin_diameter:g} m6, {length:g} long",
        generic=True,
        note="press it in, and stake the hole",
        sort=Sort.DOWEL,
    )
    note = f"grind its cone and its bore to Ra {ROLLING_ROUGHNESS:g}"
    roller = made("roller", shapes.roller(channel), "bearing_steel", Colour.SUN, note)
    yield from grouped("crown", crown(channel, roller, pin, name))
    shape = shapes.race(shaft)
    race = made("bearing_race", shape, "bearing_steel", Colour.STEEL, "press fit", sort=Sort.PRESSED)
    yield put(race, shaft.main_start).joined(Fixed(name))
    yield put(standard.needle_cage(shaft.main_cage), shaft.main_start + END_FLOAT)
    washer = standard.washer("crankshaft_washer", shaft.race_diameter, shaft.main_cage.bore + 0.2, WASHER)
    yield put(washer, shaft.main_start - WASHER)
    sign = -1 if drive_side else 1
    for job, screw, points in (
        ("spacer", cheeks.screw, cheeks.spacer_points),
        ("mounting_eye", cheeks.eye.screw, cheeks.eye.points),
    ):
        yield from screws(screw, job, job, ((sign * x, y) for x, y in points), cheeks.rim_end)


def machine(name: str, winch: PrecessionalWinch) -> Machine:
    cheeks, crowns = winch.cheeks, winch.channel.crowns
    note = f"harden and grind the journals, which the needles run on; {winch.shaft.end.joint.spline}"
    note += f"; undercut each journal's shoulder with R{RELIEF_RADIUS:g} or more"
    shaft = Part(
        "crankshaft", shapes.crankshaft(winch), winch.shaft.material, Colour.STEEL, note=note, sort=Sort.SHAFT
    )
    spacer = made("spacer", shapes.spacer(cheeks), "aluminium", Colour.ALUMINIUM)
    spacers = several(spacer, (shift(x, y) for x, y in cheeks.spacer_points))
    note, hole = "round the hole's edges", Callout(diameter=cheeks.eye.hole_diameter, mounting=True)
    eye = made("mounting_eye", shapes.mounting_eye(cheeks), "aluminium", Colour.ALUMINIUM, note, hole)
    # The drum wobbles, so the eye, which stands still, holds the mark of the rope too.
    marks = shapes.eye_mark(cheeks), drum_exit(winch.winding, winch.drum.flange_diameter)
    placements = (
        *grouped("drum_unit", wobbling(crowns, _drum(winch))),
        *grouped("crankshaft_unit", (put(shaft, 0, spinning(1)).serving(Role.INPUT), *_journal(winch))),
        *at_side("frame/far_side", _side(winch, drive_side=False)),
        *at_side("frame/crank_side", _side(winch, drive_side=True), FLIP),
        *grouped("frame", (put(eye).marked(*marks), *spacers)),
        *grouped("drive", drive_end(winch.end, "crank_side_plate"), shift(z=-cheeks.drive_face) @ FLIP),
    )
    return Machine(
        name=name, placements=tuple(grouped("", placements, TO_WORLD)), supplies=(GREASE,), ratio=crowns.ratio
    )
