"""The brake and what turns it, as a lump. z runs outwards from the face that it is bolted to."""

from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.drive_end.record import Crank, CrankEnd, DriveEnd, MotorEnd, OpenEnd
from winchcad.elements.motor.record import Brake
from winchcad.sweep.estimate.lumps import ALUMINIUM, STEEL, Lump, around, rod, tube


def drive_end(end: DriveEnd) -> Lump:
    mass, plate = _brake(end), around(end.base.flange_diameter)
    if isinstance(end, MotorEnd):
        return _with_motor(end, mass)
    assert isinstance(end, OpenEnd | CrankEnd)
    driver, top = end.driver, end.radius
    if isinstance(end, OpenEnd):
        mass += STEEL * rod(end.hub, end.shaft_end - end.hub_start)
    if isinstance(driver, Crank):
        arm = driver.length * driver.width * driver.thickness + rod(driver.axle, driver.handle_length)
        mass += STEEL * arm + 1.1e-6 * rod(driver.handle, driver.handle_length)
        if isinstance(end, CrankEnd) and (slip := end.slip):
            pack = 2 * slip.flange_thickness + slip.arm_thickness
            cap = tube(1.05 * end.brake.socket, slip.cap_bore, slip.flange_start - end.brake.crank_start)
            mass += STEEL * (
                rod(slip.disc_diameter, pack) + cap + rod(slip.seat, slip.nut_end - slip.ring_start)
            )
        face = end.arm_face if isinstance(end, CrankEnd) and end.slip else end.shaft_end
        top = driver.length + max(driver.width, driver.handle) / 2  # at rest it points up
        return Lump(mass, plate, (plate[0], top), (0, face + driver.handle_length + 4))
    return Lump(mass + STEEL * rod(driver.outer, driver.thickness), plate, (plate[0], top), (0, end.tip + 3))


def _brake(end: DriveEnd) -> float:
    brake = end.brake
    if isinstance(brake, Brake):
        steel = 0.8 * tube(brake.body, brake.bore, brake.body_end - brake.plate)
    elif isinstance(brake, BandBrake):
        rim = tube(brake.drum + brake.band, brake.drum - 2 * brake.wall, brake.drum_end - brake.start)
        steel = rim + rod(brake.drum, brake.wall) + rod(1.2 * brake.freewheel.outer, brake.freewheel.width)
    else:
        steel = rod(brake.disc, 2 * brake.flange + brake.ratchet) + rod(
            brake.hexagon, brake.neck + brake.grip
        )
    return STEEL * (steel + rod(end.base.flange_diameter, brake.plate))


def _with_motor(end: MotorEnd, brake: float) -> Lump:
    mount, coupling, frame = end.mount, end.coupling, end.motor.frame
    flange = max(frame.flange, mount.motor_screws.flange_diameter)
    bell = tube(mount.outer, mount.bore, mount.motor_face) + tube(
        flange, frame.spigot, mount.flange_thickness
    )
    sleeve = rod(coupling.diameter, mount.motor_face - mount.coupling_start)
    mass = brake + end.motor.mass + ALUMINIUM * bell + STEEL * sleeve + coupling.overhung_mass
    low, high = around(max(end.base.flange_diameter, frame.flange, frame.body))
    terminals = frame.body / 2 + (8 if end.motor.displacement else 0.15 * frame.body)
    return Lump(mass, (low, high), (low, max(high, terminals)), (0, mount.motor_face + frame.body_length))
