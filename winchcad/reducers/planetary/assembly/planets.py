"""A stage's planets, each turned so that it meshes, and rolling as sun and carrier make it."""

from collections.abc import Iterator

from winchcad.core.joints import Rides, Role
from winchcad.core.machine import Matrix, Motion, Placement, shift, turn
from winchcad.core.part import Part
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.proof import Meshes
from winchcad.reducers.planetary.record import Gears


def _orbit(carrier_rate: float, spin_rate: float, centre: Matrix) -> Motion:
    back = shift(-centre[0, 3], -centre[1, 3])
    about = shift(centre[0, 3], centre[1, 3])
    return lambda angle: turn(carrier_rate * angle) @ about @ turn(spin_rate * angle) @ back


def planets(
    gears: Gears,
    planet: Part,
    z: float,
    neighbours: tuple[str | Role, str, str],
    sun_rate: float,
    carrier_rate: float,
) -> Iterator[Placement]:
    """`neighbours` name the sun, the ring and what a planet turns on."""
    sun, ring, bearing = neighbours
    spin = planetary.planet_rate(carrier_rate, sun_rate, gears.sun.teeth, gears.planet.teeth)
    meshes = (
        Meshes(name, mate.backlash + gears.planet.backlash, gears.planet.reference_diameter)
        for name, mate in ((sun, gears.sun), (ring, gears.ring))
    )
    joints = (Rides(bearing), *meshes)
    for number, position in enumerate(planetary.planet_positions(gears.planets), 1):
        centre = turn(position) @ shift(gears.centre_distance)
        phase = planetary.planet_angle(position, 0, gears.sun.teeth, gears.planet.teeth)
        place = centre @ shift(z=z) @ turn(phase - position)
        yield Placement(f"planet_{number}", planet, place, _orbit(carrier_rate, spin, centre), joints)
