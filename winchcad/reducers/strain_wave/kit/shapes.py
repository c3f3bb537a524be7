"""The parts of a printed strain-wave gearbox."""

import math

from winchcad.core.forms import Circle, Extruded, Form, Hull, Machined, Placed, rod
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub, Nose
from winchcad.elements.kit.hardware.shapes import flatted, set_screw_hole
from winchcad.elements.kit.stack.shapes import shaft_in_nose, spline_socket
from winchcad.elements.records import circle_points
from winchcad.reducers.strain_wave.kit.record import KitWave, Rollers
from winchcad.reducers.strain_wave.record import Cup
from winchcad.reducers.strain_wave.shapes.flexspline import FlexedCup

_TUBE = 10  # diameter of what keeps the rod from sliding towards the crank


def boss_points(gearbox: KitWave) -> tuple[tuple[float, float], ...]:
    """Between the pillars of a motor's mount."""
    return circle_points(gearbox.boss_circle / 2, 4, math.pi / 4)


def drilled_cup(cup: Cup, hole: float, points: tuple[tuple[float, float], ...]) -> FlexedCup:
    return FlexedCup(cup, tuple(rod(hole, -1, cup.boss_thickness + 1, x, y) for x, y in points))


def flexspline(gearbox: KitWave, process: Process) -> FlexedCup:
    cup = gearbox.cup
    if gearbox.flexspline_held:
        return drilled_cup(cup, gearbox.boss_screw.thread.clearance, boss_points(gearbox))
    return FlexedCup(cup, (Extruded(spline_socket(gearbox.spline, process), -1, cup.boss_thickness + 1),))


def _arm(rollers: Rollers, middle: float, start: float, end: float) -> Extruded:
    hole = rollers.screw.insert.hole_diameter
    outline = Hull((Circle(middle), *(Circle(2 * hole, x, y) for x, y in rollers.points)))
    return Extruded(outline, start, end, tuple(Circle(hole, x, y) for x, y in rollers.points))


def arm_on_rod(rollers: Rollers, hub: Hub, start: float, end: float, *tube: Form) -> Shape:
    """The rod's flat faces +y. The rod ends flush with the face at `end`."""
    cuts = Extruded(flatted(hub.shaft), -1, end + 1), set_screw_hole(hub, end - HUB_LENGTH / 2)
    arm = _arm(rollers, hub.diameter, start, end)
    return Machined((arm, *tube), tuple(Placed(cut, spin=math.pi / 2) for cut in cuts))


def generator_arm(gearbox: KitWave, hub: Hub, process: Process) -> Shape:
    start, end = sorted(gearbox.arm_faces)
    tube = rod(_TUBE, gearbox.spline_end + process.end_float, start)
    return arm_on_rod(gearbox.rollers, hub, start, end, tube)


def input_shaft(gearbox: KitWave, nose: Nose, end_length: float, _process: Process) -> Shape:
    """With the generator's arm on it."""
    arm = _arm(gearbox.rollers, nose.shoulder_diameter + 4, *sorted(gearbox.arm_faces))
    return Machined((arm, *shaft_in_nose(gearbox, nose.shoulder_diameter, end_length)))
