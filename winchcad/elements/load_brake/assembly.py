"""The load-pressure brake with its crank. z runs outwards, so here the input turns backwards."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.friction import COATED_THREAD
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, grouped, shift, spinning, turn
from winchcad.core.part import Callout, Colour, Sort
from winchcad.elements import bought as standard
from winchcad.elements.drive_end import shapes as drive_end
from winchcad.elements.drive_end.record import Crank, CrankEnd
from winchcad.elements.load_brake import shapes
from winchcad.elements.load_brake.proof import Opens
from winchcad.elements.load_brake.record import LINING, OPENING, PITCH
from winchcad.elements.placing import lining_disc, made, outwards, put, screws
from winchcad.elements.records import END_FLOAT
from winchcad.elements.slip_crank.assembly import slip_crank

NUT, HUB, WHEEL = "brake_nut", "brake_hub", "ratchet_wheel"


def handle(crank: Crank, face: float) -> Iterator[Placement]:
    """On an arm whose outer face is at that z."""
    seat = shift(y=crank.length, z=face + drive_end.COLLAR)
    yield Placement("handle", made("handle", drive_end.handle(crank), "nylon", Colour.MOTOR), seat)
    ring = standard.retaining_ring(crank.ring)
    yield Placement("handle_retaining_ring", ring, seat @ shift(z=crank.handle_length + END_FLOAT))


def _turning(end: CrankEnd) -> Iterator[Placement]:
    brake = end.brake
    thread = f"Tr{brake.ring.size + PITCH:g}×{brake.lead:g} P{PITCH}{' LH' if brake.sense < 0 else ''}"
    note = f"thread {thread}; grind the flange"
    hub = made(HUB, shapes.hub(end), "alloy_steel", Colour.RING, note, sort=Sort.HOLDER)
    yield put(hub).joined(Locked(Role.INPUT))
    disc = lining_disc("friction_disc", brake.disc_diameter, brake.seat_diameter)
    yield put(disc, brake.ratchet_start - LINING, name="friction_disc_1").joined(Fixed(HUB), Fixed(WHEEL))
    note = "harden the teeth; grind both faces"
    yield put(made(WHEEL, shapes.ratchet_wheel(brake), "alloy_steel", Colour.SUN, note))
    yield put(disc, brake.nut_start - LINING, name="friction_disc_2").joined(Fixed(WHEEL), Fixed(NUT))
    note = (
        f"thread {thread}; coat it with a bonded dry lubricant, for a friction of {COATED_THREAD}: grease "
        "would reach the discs; grind the flange"
    )
    if brake.run_off:
        note += "; drill its hole and the hub's together, with the nut at its stop"
    callout = Callout(diameter=brake.ring.size, thread=thread)
    yield put(made(NUT, shapes.nut(brake), "alloy_steel", Colour.CARRIER, note, callout)).joined(Fixed(HUB))
    yield put(standard.retaining_ring(brake.ring), brake.nut_end + brake.travel, name="nut_retaining_ring")


def _crank(end: CrankEnd) -> Iterator[Placement]:
    brake = end.brake
    if end.slip:
        yield from slip_crank(end, end.slip, NUT)
    else:
        crank = made("crank", shapes.crank(end), "high_strength_steel", Colour.SUN, "weld hub, arm and axle")
        yield put(crank).joined(Locked(NUT))
    yield from handle(end.driver, end.arm_face)
    head = outwards(shapes.SCREW_ANGLE, shapes.screw_height(brake), brake.socket_width / 2)
    (screw,) = grouped("", screws(brake.screw, "crank", NUT, ((0, 0),), 0), head)
    screw = replace(screw, part=replace(screw.part, note="finger-tight", tightened=False))
    opens = Opens(other=HUB, angle=brake.sense * OPENING, travel=brake.travel, depth=brake.screw.grip)
    yield screw.joined(opens) if brake.run_off else screw


def _holding(end: CrankEnd) -> Iterator[Placement]:
    brake, (x, y) = end.brake, end.brake.spring_foot
    shape, note = shapes.plate(end), "weld the pin and the post on"
    yield put(made("brake_plate", shape, "high_strength_steel", Colour.STEEL, note, sort=Sort.HOLDER))
    yield put(made("pawl", shapes.pawl(brake), "alloy_steel", Colour.DRUM, "harden its nose"))
    ring = standard.retaining_ring(brake.pin_ring)
    yield Placement("pawl_retaining_ring", ring, shift(*brake.pivot, brake.ratchet_end + END_FLOAT))
    place = shift(x, y, brake.ratchet_middle) @ turn(-math.pi / 2, "x")
    yield Placement("pawl_spring", standard.spring("pawl", brake.spring), place)


def load_brake(end: CrankEnd) -> Iterator[Placement]:
    motion = spinning(-1)
    yield from grouped("brake", (*_holding(end), *(replace(each, motion=motion) for each in _turning(end))))
    yield from (replace(each, motion=motion) for each in _crank(end))
