"""A worm gearbox on its own feet. z = 0 is the wheel's mid-plane."""

from collections.abc import Iterator
from itertools import product

from winchcad.core.joints import Role
from winchcad.core.machine import TO_WORLD, Machine, grouped
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Callout
from winchcad.elements.placing import loose_key
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.assembly import gear_oil, gearbox_parts, output_shaft
from winchcad.reducers.worm.record import STAND_OFF
from winchcad.reducers.worm.shapes import case as worm_case
from winchcad.reducers.worm.shapes import shafts as shapes


def _marks(lone: LoneWormReducer) -> Iterator[Mark]:
    """The holes in the feet and both shafts' ends, in the housing's frame."""
    gearbox, case, feet, (into, out) = lone.gearbox, lone.gearbox.case, lone.feet, lone.ends
    length, width = feet.spacing_along, feet.spacing_across
    for along, across in product((-length, length), (-width, width)):
        z = (case.face - case.back + across) / 2
        yield Mark(feature=Feature.MOUNTING_HOLE, x=along / 2, y=-feet.height, z=z, outwards=(0, -1, 0))
    x, y = -gearbox.input.carrier_end - STAND_OFF - into.length, gearbox.mesh.pair.centre_distance
    yield Mark(feature=Feature.INPUT_SHAFT_END, x=x, y=y, outwards=(-1, 0, 0))
    z = -case.back - STAND_OFF - out.length
    yield Mark(feature=Feature.OUTPUT_SHAFT_END, z=z, outwards=(0, 0, -1))


def machine(name: str, lone: LoneWormReducer) -> Machine:
    gearbox, (into, out) = lone.gearbox, lone.ends
    shaft = output_shaft("output_shaft", gearbox, shapes.wheel_shaft(gearbox))
    feet = Callout(diameter=lone.feet.bolt.thread.clearance, mounting=True, along=(0, 1, 0))
    members = gearbox_parts(gearbox, worm_case.footed_housing(gearbox, lone.feet), shaft, None, feet)
    members = (each.serving(Role.OUTPUT) if each.part is shaft else each for each in members)
    members = (each.marked(*_marks(lone)) if each.role is Role.BASE else each for each in members)
    listed = gear_oil(gearbox), loose_key("input", into.key), loose_key("output", out.key)
    placements = tuple(grouped("gearbox", members, TO_WORLD))
    return Machine(name=name, placements=placements, supplies=listed, ratio=gearbox.mesh.pair.ratio)
