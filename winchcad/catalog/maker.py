"""What a maker can buy for a print kit. Every figure is typical of what is sold, and so generic."""

from dataclasses import dataclass

from winchcad.catalog.ropes import Rope

# Heat-set inserts by thread: the hole that they are melted into, and their length.
INSERTS = {3: (4.0, 5.7), 4: (5.6, 8.1), 5: (6.4, 9.5)}
_SHORT = (6, 8, 10, 12, 16, 20, 25, 30, 35, 40)
SCREW_LENGTHS = {
    3: _SHORT,
    4: (*_SHORT, 45, 50, 55, 60, 70, 80),
    5: (*_SHORT[1:], 45, 50, 55, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150),
}
SET_SCREW_LENGTHS = (4, 5, 6, 8, 10, 12, 16, 20, 25, 30)
CORD_DIAMETERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16)
_CORD_STRENGTH, _CORD_MASS = 150, 0.0007  # N, and kg/m, for each mm² of the diameter squared


@dataclass(frozen=True, kw_only=True)
class Stepper:
    name: str
    side: float
    length: float
    hole_spacing: float  # of its four M3 holes
    hole_depth: float
    pilot_diameter: float
    pilot_height: float
    shaft_length: float  # from the face; the shaft is 5 mm, with a flat
    torque: float  # N·m, holding
    mass: float


NEMA_17 = Stepper(
    name="NEMA 17 stepper motor, 40 mm long",
    side=42.3,
    length=40,
    hole_spacing=31,
    hole_depth=4.5,
    pilot_diameter=22,
    pilot_height=2,
    shaft_length=24,
    torque=0.4,
    mass=0.28,
)


def cord(diameter: float) -> Rope:
    """The stock size that is nearest."""
    size = min(CORD_DIAMETERS, key=lambda size: abs(size - diameter))
    return Rope(
        name=f"Braided polyester cord {size:g} mm",
        diameter=size,
        breaking_force=_CORD_STRENGTH * size**2,
        mass=_CORD_MASS * size**2,
        fibre=True,
        source="typical of what is sold",
        generic=True,
    )
