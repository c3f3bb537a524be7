"""A printed planetary gearbox and its motion. z runs outwards from the mounting face."""

import math
from collections.abc import Iterator

from winchcad.core.forms import Circle, Extruded, Toothed
from winchcad.core.joints import Joint, Locked, Role
from winchcad.core.machine import Motion, Placement, grouped, shift, spinning, still, turn
from winchcad.core.part import Colour, Shape, Sort
from winchcad.core.process import Process
from winchcad.elements.gears.shapes import spur_gear
from winchcad.elements.kit.assembly import DOWN, plastic
from winchcad.elements.kit.hardware.assembly import heads_at, screwed, set_screw
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub
from winchcad.elements.kit.stack.assembly import closed, freed_ring, on_screws, turning_ring
from winchcad.elements.kit.stack.shapes import eared, spline_socket
from winchcad.elements.placing import put, several
from winchcad.elements.records import circle_points
from winchcad.reducers.planetary.assembly.planets import planets
from winchcad.reducers.planetary.kit import shapes
from winchcad.reducers.planetary.kit.record import RECESS, KitCarrier, KitPlanetary
from winchcad.reducers.planetary.kit.shapes import input_shaft as input_shaft


def carrier(
    item: KitCarrier, prefix: str, cheek: Shape, motion: Motion, *joints: Joint
) -> Iterator[Placement]:
    """From the back of its cheek."""
    name, points = f"{prefix}carrier", circle_points(item.centre_distance, item.planets)
    yield put(plastic(name, cheek, Colour.CARRIER, sort=Sort.HOLDER), 0, motion, "carrier").joined(*joints)
    pin = plastic(f"{prefix}planet_pin", shapes.pin(item), Colour.ALUMINIUM, sort=Sort.ROD)
    foot = item.cheek_thickness - RECESS
    yield from several(pin, heads_at(points, foot), motion, "planet_pin", (Locked(name),))
    lid = plastic(f"{name}_lid", shapes.lid(item), Colour.CARRIER)
    yield put(lid, item.cheek_thickness + item.gap, motion, "carrier_lid")
    yield from screwed(item.screw, "pin", name, heads_at(points, foot + item.screw.grip), motion)


def _carrier(gearbox: KitPlanetary, index: int, motion: Motion, process: Process) -> Iterator[Placement]:
    stage, prefix = gearbox.stages[index], f"stage_{index + 1}_"
    item, disc = stage.carrier, Extruded(Circle(stage.carrier.diameter), 0, 1)
    if stage.gears.carrier_held:
        cheek = shapes.cheek(item, eared(gearbox, 0, 1), Circle(item.lid_bore))
        members = carrier(item, prefix, cheek, still, on_screws(gearbox))
        return grouped("", members, shift(z=stage.end) @ turn(math.pi, "x"))
    if index + 1 < len(gearbox.stages):
        cheek = shapes.cheek(item, disc, Toothed(gearbox.stages[index + 1].gears.sun, socket=True))
        members = carrier(item, prefix, cheek, motion)
    else:
        cheek = shapes.cheek(item, disc, spline_socket(gearbox.spline, process))
        members = carrier(item, prefix, cheek, motion, Locked(Role.OUTPUT))
    return grouped("", members, shift(z=stage.start))


def _sun(
    gearbox: KitPlanetary, index: int, name: str, motion: Motion, process: Process
) -> Iterator[Placement]:
    if index:
        shape = shapes.coupled_sun(gearbox.stages[index], gearbox.stages[index - 1], process)
        yield put(plastic(name, shape, Colour.SUN), 0, motion, "sun").joined(Locked(f"stage_{index}_carrier"))
    elif isinstance(hub := gearbox.input, Hub):
        part = plastic(name, shapes.first_sun(gearbox, hub, process), Colour.SUN, DOWN)
        yield put(part, 0, motion, "sun").joined(Locked(Role.INPUT))
        place = shift(z=gearbox.hub_start + HUB_LENGTH / 2)
        yield from set_screw(hub, "sun", name, Role.INPUT, place, motion)


def _ring(gearbox: KitPlanetary, index: int, motion: Motion, process: Process) -> Iterator[Placement]:
    stage, label = gearbox.stages[index], f"stage_{index + 1}"
    name, teeth = f"{label}_ring_gear", shapes.ring_teeth(stage)
    names = name, "ring_gear", f"{label}_shell"
    if gearbox.freed == index:
        yield from freed_ring(gearbox, names, teeth, (stage.ring_start, stage.ring_end), process)
    elif stage.gears.carrier_held:
        yield from turning_ring(gearbox, names, teeth, stage.gap_end, motion, process)
    else:
        part = plastic(name, shapes.fixed_ring(gearbox, stage), Colour.RING)
        yield put(part, name="ring_gear").joined(on_screws(gearbox))


def gearbox(item: KitPlanetary, process: Process, cover_holes: tuple[Circle, ...]) -> Iterator[Placement]:
    rate = 1.0
    for index, stage in enumerate(item.stages):
        label, gears, output = f"stage_{index + 1}", stage.gears, rate / stage.gears.ratio
        bore = Circle(stage.carrier.pin_diameter + 2 * process.gap)
        shape = spur_gear(gears.planet, gears.face_width, bore)
        planet = plastic(f"{label}_planet", shape, Colour.PLANET, sort=Sort.PLANET)
        sun = f"{label}_sun" if index or isinstance(item.input, Hub) else Role.INPUT
        z, carried = stage.gap_start + process.end_float, 0 if gears.carrier_held else output
        members = (
            *_sun(item, index, f"{label}_sun", spinning(rate), process),
            *planets(gears, planet, z, (sun, f"{label}_ring_gear", f"{label}_planet_pin"), rate, carried),
            *_carrier(item, index, spinning(output), process),
            *_ring(item, index, spinning(output), process),
        )
        yield from grouped(label, members)
        rate = output
    yield from closed(item, cover_holes, item.stages[0].carrier.lid_bore)
