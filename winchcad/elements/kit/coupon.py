"""A ring of holes and a pin, for finding the least clearance at which a printer's parts turn freely."""

from winchcad.core.forms import Circle, Extruded, machined, stepped
from winchcad.core.part import Colour, Part
from winchcad.core.process import Process
from winchcad.elements.kit.printable import printable
from winchcad.elements.records import circle_points

CLEARANCES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6)
PIN = 7
CENTRES = circle_points(14.5, len(CLEARANCES))
_DIAMETER, _THICKNESS = 42, 4  # it fits the smallest bed


def coupon(process: Process) -> tuple[Part, Part]:
    """A small dot marks the tightest hole and a larger one the next.

    Each is drawn as a planet's bore would be.
    """
    play = process.gap - process.clearance
    holes = (
        Circle(PIN + 2 * (clearance + play), x, y)
        for clearance, (x, y) in zip(CLEARANCES, CENTRES, strict=True)
    )
    dots = (Circle(size, x / 2, y / 2) for size, (x, y) in zip((1.5, 3), CENTRES, strict=False))
    shapes = {
        "fit_disc": machined(Extruded(Circle(_DIAMETER), 0, _THICKNESS, (*holes, *dots))),
        "fit_pin": machined(stepped(0, (2 * PIN, 3), (PIN, 5 + _THICKNESS))),
    }
    disc, pin = (
        Part(name, printable(shape, (0, 0, 1), process.allowance), process.material, Colour.SUN)
        for name, shape in shapes.items()
    )
    return disc, pin
