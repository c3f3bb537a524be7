"""The dog clutch, drawn in. z runs outwards from the drum's support."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from winchcad.catalog.materials import material
from winchcad.core.finish import RELIEF_RADIUS
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, shift, spinning, turn
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.placing import made, put
from winchcad.reducers.worm.dog_clutch import shapes
from winchcad.reducers.worm.dog_clutch.record import DogClutch
from winchcad.reducers.worm.record import WormReducer


def _swinging(clutch: DogClutch, pad: float) -> Iterator[Placement]:
    """About their shaft, hanging straight down."""
    yield put(made("clutch_fork", shapes.fork(clutch), "carbon_steel", Colour.PLANET, "harden the two pins"))
    shape = shapes.fork_shaft(clutch, pad)
    shaft = made("clutch_fork_shaft", shape, "carbon_steel", Colour.STEEL, sort=Sort.SHAFT)
    yield put(shaft)
    lever = made("clutch_lever", shapes.lever(clutch, pad), "structural_steel", Colour.DRUM)
    yield replace(put(lever), fitting=True)
    dowel = standard.dowel(clutch.dowel_diameter, clutch.boss_diameter)
    for job, x, outside in (("fork", 0, False), ("lever", shapes.lever_middle(clutch, pad), True)):
        joints = Fixed(f"clutch_{job}"), Fixed(shaft.name)
        place = shift(x, 0, -clutch.boss_diameter / 2)
        yield Placement(f"{job}_{dowel.name}", dowel, place, joints=joints, fitting=outside)
    designation = f"Sprung index plunger with a knob, pin {clutch.index_diameter:g} mm"
    shape, steel = shapes.index_knob(clutch), material("carbon_steel")
    knob = Part("index_knob", shape, steel, Colour.MOTOR, designation, generic=True)
    place = shift(pad + shapes.LEVER_GAP, -clutch.arm_length) @ turn(math.pi / 2, "y")
    yield Placement(knob.name, knob, place, joints=(Fixed(lever.name),))


def dog_clutch(reducer: WormReducer, clutch: DogClutch) -> Iterator[Placement]:
    slow = spinning(1 / reducer.ratio)
    note = "harden the dogs, and undercut their flanks by 2° so that load draws them in"
    shape = shapes.hub(clutch, reducer.socket, reducer.drive_face)
    hub = Part("dog_hub", shape, clutch.material, Colour.CARRIER, note=note, sort=Sort.HOLDER)
    yield put(hub, 0, slow).joined(Locked(Role.OUTPUT))
    note += f"; round the groove's corners to R{RELIEF_RADIUS:g} or more"
    collar = Part("dog_collar", shapes.collar(clutch, reducer.socket), clutch.material, Colour.SUN, note=note)
    sliding = replace(put(collar, 0, slow), release=shift(z=clutch.travel))
    yield sliding.joined(Locked(hub.name), Locked("wheel_shaft"))
    engaged, free = (
        shift(0, clutch.arm_length, clutch.pivot) @ turn(way * clutch.swing_angle, "x") for way in (1, -1)
    )
    for each in _swinging(clutch, reducer.pad_distance):
        place = engaged @ each.place
        yield replace(each, place=place, release=np.linalg.inv(place) @ free @ each.place)
