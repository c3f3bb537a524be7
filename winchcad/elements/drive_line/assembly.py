"""What joins a drive to the input shaft. z runs outwards, so the input turns backwards."""

from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.forms import machined
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, grouped, shift, spinning
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.record import DriveEnd, MotorEnd
from winchcad.elements.drive_end.shapes import pin_clip, shear_pin
from winchcad.elements.drive_line import shapes as shapes
from winchcad.elements.drive_line.record import SPRING_POCKET, Coupling, SlipClutch, Tyre
from winchcad.elements.motor.shapes import coupling_sleeve
from winchcad.elements.placing import FLIP, fine_thread, made, outwards, put, screws, several

WITH_INPUT = spinning(-1)
_HUB, _BASKET = "slip_clutch_hub", "slip_clutch_basket"


def keyed_part(coupling: Coupling) -> str:
    """The name of what sits on the motor's key."""
    return "motor_flange" if coupling.tyre else _BASKET if coupling.slip else "coupling"


def driving(end: DriveEnd, hub: Part, diameter: float) -> Iterator[Placement]:
    """The hub is drawn from z = 0 where it starts, with that outside diameter."""
    placed = put(hub, end.hub_start)
    if not (pin := end.pin):
        yield placed.joined(Locked(Role.INPUT))
        return
    yield placed
    note = (
        f"turn to {pin.diameter:g} mm; it shears at about {pin.torque:g} N·m: test one from each bar, and "
        "carry spares"
    )
    part = made("shear_pin", shear_pin(pin, diameter), "carbon_steel", Colour.DRUM, note, sort=Sort.ROD)
    joints = Locked(Role.INPUT), Locked(hub.name)
    yield Placement(part.name, part, outwards(0, end.pin_position), joints=joints)
    shape, note = pin_clip(pin, diameter), "springs into its groove"
    clip = made("shear_pin_clip", shape, "spring_steel", Colour.DARK_STEEL, note, sort=Sort.BAND)
    yield put(clip, end.pin_position).joined(Fixed(hub.name))


def _slip_clutch(end: MotorEnd, slip: SlipClutch) -> Iterator[Placement]:
    coupling, mount, start, on_hub = end.coupling, end.mount, end.coupling.start, Locked(_HUB)
    hub = shapes.clutch_hub(coupling, slip, mount, end.shaft.joint.spline)
    yield put(made(_HUB, hub, "alloy_steel", Colour.SUN, sort=Sort.HOLDER)).joined(Locked(Role.INPUT))
    thread = fine_thread(slip.spline.minor, shapes.THREAD_PITCH)
    note = f"thread {thread.thread}; turn it until the clutch slips at {slip.torque:g} N·m, and secure it"
    nut = made("adjusting_nut", shapes.adjusting_nut(slip), "carbon_steel", Colour.DARK_STEEL, note, thread)
    yield put(nut, start).joined(Fixed(_HUB))
    yield from several(
        standard.spring("slip_clutch", slip.spring),
        (shift(x, y, start + slip.springs_start) for x, y in shapes.spring_points(slip)),
    )
    shape, note = shapes.pressure_plate(slip), "grind the flat face"
    pressing = made("pressure_plate", shape, "carbon_steel", Colour.STEEL, note, sort=Sort.HOLDER)
    faces = (
        shift(z=start + slip.springs_start + SPRING_POCKET) @ FLIP,
        shift(z=start + slip.pack_start - slip.flange_thickness - SPRING_POCKET),
    )
    yield from several(pressing, faces, joints=(on_hub,))
    places = [start + slip.pack_start + index * slip.disc_pitch for index in range(slip.disc_count)]
    note = f"bond a dry lining, {slip.lining_diameter:g}/{slip.lining_bore:g} mm, to each face"
    disc = made("friction_disc", shapes.friction_disc(slip), "carbon_steel", Colour.COPPER, note)
    for number, z in enumerate(places, 1):
        # Each is pressed against the plate behind it.
        behind = _HUB if number == slip.disc_count else "clutch_plate"
        yield put(disc, z, name=f"friction_disc_{number}").joined(Locked(_BASKET), Fixed(behind))
    shape = machined(shapes.steel_plate(slip, slip.plate_thickness))
    between = made("clutch_plate", shape, "carbon_steel", Colour.STEEL, "grind both faces", sort=Sort.HOLDER)
    yield from several(between, (shift(z=z - slip.plate_thickness) for z in places[1:]), joints=(on_hub,))
    basket = shapes.basket(coupling, slip, mount, end.motor.frame.shaft)
    yield put(made(_BASKET, basket, "carbon_steel", Colour.CARRIER))
    if coupling.bushing:
        yield put(standard.bushing("basket", coupling.bushing), coupling.wall_start).joined(Fixed(_BASKET))


def _tyre(end: MotorEnd, tyre: Tyre) -> Iterator[Placement]:
    coupling, mount = end.coupling, end.mount
    if not coupling.slip:
        flange = shapes.splined_flange(coupling, tyre, mount, end.shaft.joint.spline)
        yield put(made("shaft_flange", flange, "alloy_steel", Colour.SUN)).joined(Locked(Role.INPUT))
    flange = shapes.keyed_flange(coupling, tyre, mount, end.motor.frame.shaft)
    yield put(made("motor_flange", flange, "alloy_steel", Colour.SUN))
    size = f"{tyre.outer_diameter:g}×{tyre.width:g} mm"
    designation = f"Split coupling tyre, {tyre.torque:g} N·m, {size}, beads {tyre.bead_diameter:g} mm"
    shape = shapes.rubber_tyre(tyre)
    rubber = standard.generic_part(
        "coupling_tyre", shape, "tyre_rubber", Colour.RUBBER, designation, Sort.TYRE
    )
    yield put(rubber, coupling.wall_end).joined(
        Fixed(_BASKET if coupling.slip else "shaft_flange"), Fixed("motor_flange")
    )
    ring = made("tyre_clamp_ring", shapes.clamp_ring(tyre), "carbon_steel", Colour.STEEL)
    faces = shift(z=coupling.wall_end), shift(z=coupling.motor_hub_start) @ FLIP
    note = "tighten until the bead is squeezed by a tenth"
    yield from several(ring, faces)
    for job, face in zip(("near", "far"), faces, strict=True):
        fixings = screws(tyre.screws.screw, job, ring.name, tyre.screws.points, tyre.flange_thickness)
        for each in grouped("", fixings, face @ FLIP):
            yield replace(each, part=replace(each.part, name=f"tyre_{each.part.name}", note=note))


def drive_line(end: MotorEnd) -> Iterator[Placement]:
    coupling = end.coupling
    members: list[Placement] = []
    if coupling.plain:
        sleeve = coupling_sleeve(end)
        members += driving(end, made("coupling", sleeve, "alloy_steel", Colour.SUN), coupling.diameter)
    if coupling.slip:
        members += grouped("slip_clutch", _slip_clutch(end, coupling.slip))
    if coupling.tyre:
        members += grouped("tyre_coupling", _tyre(end, coupling.tyre))
    return (replace(each, motion=WITH_INPUT) for each in members)
