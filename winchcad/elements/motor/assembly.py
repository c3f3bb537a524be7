"""Disc brake, coupling and motor. z runs outwards from their face, so here the input turns backwards."""

from collections.abc import Iterator

from winchcad.catalog.materials import material
from winchcad.core.forms import machined, stepped, tube
from winchcad.core.friction import DRY_LINING
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, shift, spinning
from winchcad.core.part import Callout, Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drive_line.assembly import drive_line, keyed_part
from winchcad.elements.motor import shapes as shapes
from winchcad.elements.motor.record import BRAKE_WORN_GAP, Brake
from winchcad.elements.placing import made, outwards, put, screws, several

_INPUT = spinning(-1)
_SHELL = {
    "three_phase": "IEC B5 motor",
    "orbital": "Orbital motor",
    "axial_piston": "Hydraulic motor",
    "own": "Your motor:",
}


def disc_brake(end: MotorEnd, brake: Brake) -> Iterator[Placement]:
    motor = end.motor
    yield put(
        made(
            "brake_plate",
            shapes.brake_plate(brake, end.mount, end.opening),
            "structural_steel",
            Colour.STEEL,
            "grind the friction face",
            sort=Sort.HOLDER,
        )
    )
    disc = made(
        "brake_disc",
        shapes.brake_disc(brake, end.shaft),
        "alloy_steel",
        Colour.COPPER,
        f"bond a dry lining to each face, with a friction of {DRY_LINING} on steel; renew it when the air "
        f"gap is {BRAKE_WORN_GAP:g} mm",
    )
    yield put(disc, brake.disc_start, _INPUT).joined(Locked(Role.INPUT))
    yield put(
        made(
            "brake_armature", shapes.armature(brake), "magnet_steel", Colour.STEEL, "grind the friction face"
        ),
        brake.armature_start,
    )
    yield put(made("brake_body", shapes.brake_body(brake), "magnet_steel", Colour.RING), brake.body_start)
    supply = f"{motor.voltage:g} V DC" if 0 < motor.voltage <= 60 else "24 V DC"
    coil = machined(tube(brake.coil_outer, brake.coil_inner, 0, shapes.coil_depth(brake) - 0.5))
    designation = f"Potted coil, {supply}, wound to pull {brake.coil_pull:.0f} N across {BRAKE_WORN_GAP:g} mm"
    yield put(
        Part("brake_coil", coil, material("copper"), Colour.COPPER, designation, generic=True),
        brake.body_start + 0.5,
    ).joined(Fixed("brake_body"))
    yield from several(
        standard.spring("brake", brake.spring),
        (shift(x, y, brake.body_start) for x, y in shapes.spring_points(brake)),
    )
    sleeve = machined(
        tube(brake.sleeve, brake.screws.screw.thread.clearance, 0, brake.body_start - brake.plate)
    )
    yield from several(
        made("brake_spacer", sleeve, "carbon_steel", Colour.STEEL, "sets the air gap"),
        (shift(x, y, brake.plate) for x, y in brake.screws.points),
        joints=(Fixed("brake_plate"),),  # the screws clamp them
    )
    yield from screws(brake.screws.screw, "brake", "brake_plate", brake.screws.points, brake.body_end)


def _motor(end: MotorEnd) -> Iterator[Placement]:
    motor, mount, key = end.motor, end.mount, end.coupling.key
    frame, steel = motor.frame, material("carbon_steel")
    designation = (
        f"{_SHELL.get(motor.family, 'DC motor')} {motor.name}, "
        f"{motor.torque:.3g} N·m at {motor.speed:.0f} rpm"
    )
    note = f"it {motor.demands}"
    note += "; check shaft length and spigot against the maker's drawing" * (not motor.generic)
    yield put(
        Part(
            "motor",
            shapes.motor(motor, mount.motor_screws),
            steel,
            Colour.MOTOR,
            designation,
            motor.mass,
            motor.generic,
            note=note,
            sort=Sort.MOTOR,
        ),
        mount.motor_face,
    )
    yield put(
        Part(
            "motor_shaft",
            shapes.motor_shaft(frame, key),
            steel,
            Colour.STEEL,
            designation,
            0,
            listed=False,
            sort=Sort.SHAFT,
            kept_with="motor",
        ),
        mount.motor_face,
        _INPUT,
    )
    place = shift(y=frame.shaft / 2 - key.key.shaft_depth, z=mount.motor_face - frame.shaft_length / 2)
    yield Placement(
        "motor_key",
        standard.key("motor", key),
        place,
        _INPUT,
        (Locked("motor_shaft"), Locked(keyed_part(end.coupling))),
    )
    yield from screws(
        mount.motor_screws.screw,
        "motor",
        "motor_adapter",
        mount.motor_screws.points,
        mount.motor_face + mount.motor_screws.screw.grip,
    )


def motor_side(end: MotorEnd) -> Iterator[Placement]:
    mount, brake, frame = end.mount, end.brake, end.motor.frame
    yield from _motor(end)
    yield put(made("motor_adapter", shapes.bell(mount, brake, frame), "aluminium", Colour.HOUSING))
    yield from drive_line(end)
    if not (cable := mount.cable):
        return
    assert isinstance(brake, Brake)
    gland = machined(
        stepped(
            (mount.bore - mount.outer) / 2 + 0.5,
            (cable.tap_drill, 0),
            (1.6 * cable.size, 3),
            (1.2 * cable.size, 8),
        )
    )
    part = Part(
        "cable_fitting",
        gland,
        material("bronze"),
        Colour.BRONZE,
        f"Cable gland M{cable.size:g}",
        generic=True,
        callouts=(Callout(cable.tap_drill, f"M{cable.size:g}"),),
    )
    yield Placement(
        part.name,
        part,
        outwards(*shapes.cable_place(brake), mount.outer / 2),
        joints=(Fixed("motor_adapter"),),
    )
