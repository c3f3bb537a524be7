"""A printed flexspline, a circular spline, or the arm and rollers that stand in for a wave generator."""

import math
from dataclasses import replace

from winchcad.core.forms import Circle, Extruded, machined
from winchcad.core.machine import Machine, shift, still, turn
from winchcad.core.part import Colour
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import INSERTS, plastic
from winchcad.elements.kit.hardware.assembly import set_screw
from winchcad.elements.kit.hardware.record import HUB_LENGTH
from winchcad.elements.placing import put
from winchcad.elements.records import circle_points
from winchcad.reducers.strain_wave.kit.assembly import ARM, roller_stacks
from winchcad.reducers.strain_wave.kit.record import ROLLERS_STEP
from winchcad.reducers.strain_wave.kit.shapes import arm_on_rod, drilled_cup
from winchcad.reducers.strain_wave.parts.kit.sizing import KitWavePart
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline
from winchcad.reducers.strain_wave.shapes.outlines import WaveRing


def machine(name: str, lone: KitWavePart, _process: Process) -> Machine:
    cup, hole, top = lone.cup, lone.hole_diameter, lone.rollers.arm_thickness
    if isinstance(lone.metal, Flexspline):
        shape = drilled_cup(cup, hole, circle_points((cup.boss_diameter + cup.bore) / 4, 4))
        return Machine(name=name, placements=(put(plastic("flexspline", shape, Colour.CARRIER)),))
    if isinstance(lone.metal, CircularSpline):
        points = circle_points((lone.ring_diameter + cup.teeth.ring_root_diameter) / 4, 4)
        holes = (Circle(hole, x, y) for x, y in points)
        ring = Extruded(Circle(lone.ring_diameter), 0, cup.face_width + 2, (WaveRing(cup.teeth), *holes))
        return Machine(name=name, placements=(put(plastic("circular_spline", machined(ring), Colour.RING)),))
    arm = put(plastic(ARM, arm_on_rod(lone.rollers, lone.hub, 0, top), Colour.SUN))
    place = shift(z=top - HUB_LENGTH / 2) @ turn(math.pi / 2)
    insert, screw = set_screw(lone.hub, "arm", ARM, ARM, place, still)
    screw = replace(screw, joints=screw.joints[:1])  # there is no rod for it to press on
    members = arm, insert, screw, *roller_stacks(lone.rollers, ARM, shift(z=top), still)
    return Machine(name=name, placements=members, steps=(INSERTS, ROLLERS_STEP))
