"""Coupling, bell and motor. z runs outwards from their face, so here the input turns backwards."""

from collections.abc import Iterator

from winchcad.catalog.materials import material
from winchcad.core.forms import machined, stepped
from winchcad.core.joints import Fixed, Locked
from winchcad.core.machine import Placement, shift
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.disc_brake.shapes import cable_place
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drive_line.assembly import WITH_INPUT, drive_line, keyed_part
from winchcad.elements.motor import shapes
from winchcad.elements.placing import made, outwards, put, screws

_SHELL = {
    "three_phase": "IEC B5 motor",
    "orbital": "Orbital motor",
    "axial_piston": "Hydraulic motor",
    "own": "Your motor:",
}


def _motor(end: MotorEnd) -> Iterator[Placement]:
    motor, mount, key = end.motor, end.mount, end.coupling.key
    frame, steel = motor.frame, material("carbon_steel")
    designation = (
        f"{_SHELL.get(motor.family, 'DC motor')} {motor.name}, "
        f"{motor.torque:.3g} N·m at {motor.speed:.0f} rpm"
    )
    note = f"it {motor.demands}"
    if not motor.generic:
        note += "; check shaft length and spigot against the maker's drawing"
    bolts = mount.motor_screws
    shape = shapes.motor(motor, bolts)
    shell = Part(
        "motor",
        shape,
        steel,
        Colour.MOTOR,
        designation,
        motor.mass,
        motor.generic,
        note=note,
        sort=Sort.MOTOR,
    )
    yield put(shell, mount.motor_face)
    shape = shapes.motor_shaft(frame, key)
    shaft = Part(
        "motor_shaft",
        shape,
        steel,
        Colour.STEEL,
        designation,
        0,
        listed=False,
        sort=Sort.SHAFT,
        kept_with="motor",
    )
    yield put(shaft, mount.motor_face, WITH_INPUT)
    place = shift(y=frame.shaft / 2 - key.key.shaft_depth, z=mount.motor_face - frame.shaft_length / 2)
    joints = Locked("motor_shaft"), Locked(keyed_part(end.coupling))
    yield Placement("motor_key", standard.key("motor", key), place, WITH_INPUT, joints)
    yield from screws(
        bolts.screw, "motor", "motor_adapter", bolts.points, mount.motor_face + bolts.screw.grip
    )


def motor_side(end: MotorEnd) -> Iterator[Placement]:
    mount, brake, frame = end.mount, end.brake, end.motor.frame
    yield from _motor(end)
    yield put(made("motor_adapter", shapes.bell(mount, brake, frame), "aluminium", Colour.HOUSING))
    yield from drive_line(end)
    if not (cable := mount.cable_thread):
        return
    assert isinstance(brake, DiscBrake)
    inside = (mount.bore - mount.outer_diameter) / 2 + 0.5
    gland = machined(stepped(inside, (cable.tap_drill, 0), (1.6 * cable.size, 3), (1.2 * cable.size, 8)))
    designation = f"Cable gland M{cable.size:g}"
    part = standard.generic_part("cable_fitting", gland, "bronze", Colour.BRONZE, designation)
    place = outwards(*cable_place(brake), mount.outer_diameter / 2)
    yield Placement(part.name, standard.threaded(part, cable), place, joints=(Fixed("motor_adapter"),))
