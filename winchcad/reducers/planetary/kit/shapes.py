"""The parts of a printed planetary gearbox. Those of its stack are drawn where they stand, at its own z."""

from winchcad.core.forms import (
    Circle,
    Extruded,
    Machined,
    Outline,
    Pierced,
    Revolved,
    Toothed,
    at_each,
    machined,
    rod,
    stepped,
)
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub, Nose
from winchcad.elements.kit.hardware.shapes import flatted, set_screw_hole
from winchcad.elements.kit.stack.shapes import eared, shaft_in_nose
from winchcad.elements.records import circle_points
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.kit.record import RECESS, KitCarrier, KitPlanetary, KitStage


def cheek(item: KitCarrier, blank: Extruded, socket: Outline) -> Shape:
    pins, top = circle_points(item.centre_distance, item.planets), item.cheek_thickness
    holes = (Circle(item.screw.insert.hole_diameter, x, y) for x, y in pins)
    drilled = Extruded(blank.outline, 0, top, (*blank.holes, *holes))
    recesses = (rod(item.pin_diameter, top - RECESS, top + 1, x, y) for x, y in pins)
    return machined(Pierced(machined(drilled, *recesses), socket, 0, top))


def pin(item: KitCarrier) -> Shape:
    bore = Circle(item.screw.thread.clearance)
    return machined(Extruded(Circle(item.pin_diameter), 0, RECESS + item.gap, (bore,)))


def lid(item: KitCarrier) -> Shape:
    """From its face towards the planets."""
    bore, screw, top = item.lid_bore / 2, item.screw, item.lid_thickness + item.boss_height
    corners = (
        (bore, 0),
        (item.diameter / 2, 0),
        (item.diameter / 2, item.lid_thickness),
        (item.boss_diameter / 2, item.lid_thickness),
        (item.boss_diameter / 2, top),
        (bore, top),
    )
    under_head = screw.grip - RECESS - item.gap
    hole = stepped(-1, (screw.thread.clearance, under_head), (screw.counterbore, item.lid_thickness + 1))
    return machined(Revolved(corners), *at_each(hole, circle_points(item.centre_distance, item.planets)))


def _sun_start(stage: KitStage, process: Process) -> float:
    """Under a held carrier it reaches through the lid, to bear on the ring's floor."""
    return stage.start if stage.gears.carrier_held else stage.gap_start + process.end_float


def coupled_sun(stage: KitStage, before: KitStage, process: Process) -> Shape:
    """Its teeth run on into the carrier that drives it, and end in a smooth nose for the next sun."""
    sun, bore = stage.gears.sun, (Circle(stage.sun_bore),) if stage.sun_bore else ()
    teeth_end = before.gap_start - 3 * process.end_float
    teeth = Extruded(Toothed(sun), _sun_start(stage, process), teeth_end, bore)
    return Machined((teeth, Extruded(Circle(sun.root_diameter - 0.2), teeth_end, before.gap_start, bore)))


def first_sun(gearbox: KitPlanetary, hub: Hub, process: Process) -> Shape:
    stage, bore, end = gearbox.stages[0], (flatted(hub.shaft),), gearbox.hub_start
    teeth = Extruded(Toothed(stage.gears.sun), _sun_start(stage, process), end, bore)
    body = Extruded(Circle(hub.diameter), end, end + HUB_LENGTH, bore)
    return Machined((teeth, machined(body, set_screw_hole(hub, end + HUB_LENGTH / 2))))


def input_shaft(gearbox: KitPlanetary, nose: Nose, end_length: float, process: Process) -> Shape:
    """With the first sun on it."""
    stage = gearbox.stages[0]
    teeth = Extruded(Toothed(stage.gears.sun), _sun_start(stage, process), gearbox.hub_start)
    neck = min(nose.shoulder_diameter, stage.gears.sun.root_diameter - 0.2)
    return Machined((teeth, *shaft_in_nose(gearbox, neck, end_length)))


def ring_teeth(stage: KitStage) -> Toothed:
    return Toothed(stage.gears.ring, planetary.ring_phase(stage.gears.planet.teeth, stage.gears.ring.teeth))


def fixed_ring(gearbox: KitPlanetary, stage: KitStage) -> Shape:
    return machined(eared(gearbox, stage.ring_start, stage.ring_end, ring_teeth(stage)))
