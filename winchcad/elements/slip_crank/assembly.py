"""A crank that slips on its cap. z runs outwards."""

from collections.abc import Iterator

from winchcad.catalog.materials import material
from winchcad.core.joints import Fixed, Locked
from winchcad.core.machine import Placement
from winchcad.core.part import Colour, Part
from winchcad.elements.drive_end.record import CrankEnd
from winchcad.elements.load_brake.record import LINING
from winchcad.elements.placing import fine_thread, lining_disc, made, put
from winchcad.elements.slip_crank import shapes
from winchcad.elements.slip_crank.record import STUD_PITCH, SlipCrank

_CAP, _RING = "crank_cap", "crank_pressure_ring"


def slip_crank(end: CrankEnd, slip: SlipCrank, brake_nut: str) -> Iterator[Placement]:
    ground = "grind the friction face"
    cap = made(_CAP, shapes.cap(end.brake, slip), "alloy_steel", Colour.RING, ground)
    yield put(cap).joined(Locked(brake_nut))
    disc = lining_disc("crank_friction_disc", slip.disc_diameter, slip.seat_diameter)
    yield put(disc, slip.arm_start - LINING, name=f"{disc.name}_1").joined(Fixed(_CAP), Fixed("crank"))
    note = "weld the axle on; grind both faces of the eye"
    yield put(made("crank", shapes.arm(end.driver, slip), "high_strength_steel", Colour.SUN, note))
    yield put(disc, slip.arm_end, name=f"{disc.name}_2").joined(Fixed("crank"), Fixed(_RING))
    ring = made(_RING, shapes.pressure_ring(slip), "alloy_steel", Colour.STEEL, ground)
    yield put(ring).joined(Locked(_CAP))
    spring, shape, steel = slip.spring, shapes.disc_spring(slip), material("spring_steel")
    designation = f"Disc spring EN 16983 A {spring.outer:g}×{spring.bore:g}×{spring.thickness:g}"
    part = Part("crank_disc_spring", shape, steel, Colour.DARK_STEEL, designation, generic=True)
    yield put(part, slip.spring_start).joined(Fixed(_RING))
    thread = fine_thread(slip.thread_size, STUD_PITCH)
    note = f"thread {thread.thread}; turn it until the crank slips at {slip.torque:g} N·m, and secure it"
    nut = made("crank_adjusting_nut", shapes.nut(slip), "carbon_steel", Colour.DARK_STEEL, note, thread)
    yield put(nut).joined(Fixed(_CAP))
