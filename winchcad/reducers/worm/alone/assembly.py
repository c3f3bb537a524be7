"""A worm gearbox on its own feet. z = 0 is the wheel's mid-plane."""

from winchcad.core.joints import Role
from winchcad.core.machine import TO_WORLD, Machine, grouped
from winchcad.core.part import Callout
from winchcad.elements.placing import loose_key
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.assembly import gear_oil, gearbox_parts, output_shaft
from winchcad.reducers.worm.record import KeyedEnd
from winchcad.reducers.worm.shapes import case as worm_case
from winchcad.reducers.worm.shapes import shafts as shapes


def machine(name: str, lone: LoneWormReducer) -> Machine:
    gearbox, into, out = lone.gearbox, lone.gearbox.input.end, lone.gearbox.output.end
    assert isinstance(into, KeyedEnd) and isinstance(out, KeyedEnd)
    shaft = output_shaft("output_shaft", gearbox, shapes.wheel_shaft(gearbox))
    feet = Callout(lone.feet.bolt.thread.clearance, mounting=True, along=(0, 1, 0))
    members = gearbox_parts(gearbox, worm_case.footed_housing(gearbox, lone.feet), shaft, None, feet)
    members = (each.serving(Role.OUTPUT) if each.part is shaft else each for each in members)
    listed = gear_oil(gearbox), loose_key("input", into.key), loose_key("output", out.key)
    return Machine(name, tuple(grouped("gearbox", members, TO_WORLD)), listed, gearbox.mesh.pair.ratio)
