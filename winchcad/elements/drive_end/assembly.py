"""All that sits on the input shaft's end. z runs outwards, so here the input turns backwards."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.forms import machined, tube
from winchcad.core.friction import DRY_LINING
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, grouped, shift, turn
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Colour, Sort
from winchcad.elements import bought as standard
from winchcad.elements.band_brake import shapes as band_brake
from winchcad.elements.band_brake.record import MOST_HOLD, ROD_PITCH, STRIP, BandBrake
from winchcad.elements.disc_brake import shapes as disc_brake
from winchcad.elements.disc_brake.record import BRAKE_WORN_GAP, DiscBrake
from winchcad.elements.drive_end import shapes as shapes
from winchcad.elements.drive_end.record import Crank, CrankEnd, DriveEnd, MotorEnd, OpenEnd
from winchcad.elements.drive_line.assembly import WITH_INPUT, driving
from winchcad.elements.load_brake.assembly import handle, load_brake
from winchcad.elements.motor.assembly import motor_side
from winchcad.elements.placing import fine_thread, made, put, screws, several
from winchcad.elements.records import END_FLOAT


def _disc_brake(end: MotorEnd, brake: DiscBrake) -> Iterator[Placement]:
    motor = end.motor
    shape, grind = disc_brake.brake_plate(brake, end.mount, end.opening), "grind the friction face"
    yield put(made("brake_plate", shape, "structural_steel", Colour.STEEL, grind, sort=Sort.HOLDER))
    disc = made(
        "brake_disc",
        disc_brake.brake_disc(brake, end.shaft),
        "alloy_steel",
        Colour.COPPER,
        f"bond a dry lining to each face, with a friction of {DRY_LINING} on steel; renew it when the air "
        f"gap is {BRAKE_WORN_GAP:g} mm",
    )
    yield put(disc, brake.disc_start, WITH_INPUT).joined(Locked(Role.INPUT))
    armature = made("brake_armature", disc_brake.armature(brake), "magnet_steel", Colour.STEEL, grind)
    yield put(armature, brake.armature_start)
    yield put(made("brake_body", disc_brake.brake_body(brake), "magnet_steel", Colour.RING), brake.body_start)
    supply = f"{motor.voltage:g} V DC" if 0 < motor.voltage <= 60 else "24 V DC"
    coil = machined(tube(brake.coil_outer, brake.coil_inner, 0, disc_brake.coil_depth(brake) - 0.5))
    designation = f"Potted coil, {supply}, wound to pull {brake.coil_pull:.0f} N across {BRAKE_WORN_GAP:g} mm"
    part = standard.generic_part("brake_coil", coil, "copper", Colour.COPPER, designation)
    yield put(part, brake.body_start + 0.5).joined(Fixed("brake_body"))
    pockets = (shift(x, y, brake.body_start) for x, y in brake.spring_points)
    yield from several(standard.spring("brake", brake.spring), pockets)
    length = brake.body_start - brake.plate_thickness
    sleeve = machined(tube(brake.spacer_diameter, brake.screws.screw.thread.clearance, 0, length))
    yield from several(
        made("brake_spacer", sleeve, "carbon_steel", Colour.STEEL, "sets the air gap"),
        (shift(x, y, brake.plate_thickness) for x, y in brake.screws.points),
        joints=(Fixed("brake_plate"),),  # the screws clamp them
    )
    yield from screws(brake.screws.screw, "brake", "brake_plate", brake.screws.points, brake.body_end)


def _band_brake(end: DriveEnd, brake: BandBrake) -> Iterator[Placement]:
    """As it hauls in, so the drum stands."""
    welds = "weld the pin and the post on, with full penetration"
    shape = band_brake.plate(end, brake)
    plate = made("brake_plate", shape, "structural_steel", Colour.STEEL, welds, sort=Sort.HOLDER)
    yield put(plate)
    sleeve = made("freewheel_sleeve", band_brake.sleeve(end, brake), "alloy_steel", Colour.SUN)
    yield put(sleeve, 0, WITH_INPUT).joined(Locked(Role.INPUT))
    wheel, way = brake.freewheel, "anticlockwise" if brake.sense > 0 else "clockwise"
    size = f"{wheel.bore:g}×{wheel.outer:g}×{wheel.width:g}"
    freewheel = replace(
        standard.ball_bearing(wheel),
        name="freewheel_bearing",
        designation=f"Sprag freewheel with ball bearing, {size} mm, for {MOST_HOLD * brake.torque:.0f} N·m",
        generic=True,
        note=f"press and bond it in and on; it must lock when the shaft turns {way}, seen from the drive",
    )
    yield put(freewheel, brake.freewheel_start)
    yield put(standard.retaining_ring(brake.ring), brake.hub_end - END_FLOAT, name="freewheel_retaining_ring")
    yield put(
        made("brake_drum", band_brake.drum(brake), "carbon_steel", Colour.RING, "fine-turn the friction face")
    )
    note = f"a {STRIP * brake.band_thickness:.2g} mm strip with a woven lining bonded on; weld eye and rod on"
    yield put(
        made("brake_band", band_brake.band(brake), "structural_steel", Colour.COPPER, note, sort=Sort.BAND)
    )
    start, direction = brake.on_free_end(0), band_brake.rod_direction(brake)
    along = shift(start.real, start.imag, brake.middle) @ turn(direction) @ turn(math.pi / 2, "y")
    spring = standard.spring("brake", brake.spring)
    yield Placement(spring.name, spring, along @ shift(z=brake.spring_start))
    thread = fine_thread(brake.rod_diameter, ROD_PITCH)
    note = f"thread {thread.thread}; turn it until the band slips at {brake.setting:g} N·m, and secure it"
    shape = band_brake.adjusting_nut(brake)
    nut = made("brake_adjusting_nut", shape, "carbon_steel", Colour.DARK_STEEL, note, thread)
    yield Placement(nut.name, nut, along @ shift(z=brake.nut_start), joints=(Fixed("brake_band"),))


def _open_end(end: OpenEnd) -> Iterator[Placement]:
    driver = end.driver
    yield put(standard.retaining_ring(end.ring), end.shaft_end, name="hub_retaining_ring")
    if not isinstance(driver, Crank):
        bolts = driver.screws
        note = (
            f"for a {driver.outer_diameter:g} mm flange with a {driver.spigot_diameter:g} mm spigot and "
            f"{bolts.count} × M{bolts.screw.thread.size:g} 10.9 on {bolts.diameter:g} mm (generic)"
        )
        flange = made("drive_flange", shapes.propeller_flange(end, driver), "alloy_steel", Colour.SUN, note)
        hub, *pinned = driving(end, flange, end.hub_diameter)
        yield hub.marked(Mark(feature=Feature.INPUT_SHAFT_END, z=shapes.flange_face(end)))
        yield from pinned
        return
    crank = made("crank", shapes.crank(end, driver), "carbon_steel", Colour.SUN, "weld hub, arm and axle")
    yield from driving(end, crank, end.hub_diameter)
    yield from handle(driver, end.shaft_end)


def drive_end(end: DriveEnd, face: str) -> Iterator[Placement]:
    """`face` names the part that it is bolted to."""
    brake, base = end.brake, end.base
    if isinstance(end, CrankEnd):
        yield from load_brake(end)
    elif isinstance(brake, BandBrake):
        yield from grouped("brake", _band_brake(end, brake))
    else:
        assert isinstance(end, MotorEnd) and isinstance(brake, DiscBrake)
        yield from grouped("brake", _disc_brake(end, brake))
    yield put(standard.retaining_ring(end.shaft.ring), brake.hub_end, WITH_INPUT, "coupling_retaining_ring")
    yield from screws(
        base.screw, "adapter" if isinstance(end, MotorEnd) else "plate", face, base.points, base.screw.grip
    )
    if isinstance(end, MotorEnd):
        yield from motor_side(end)
    elif isinstance(end, OpenEnd):
        yield from (replace(each, motion=WITH_INPUT) for each in _open_end(end))
