"""A kit's crank, ratchet, coupling and motor mount. z runs outwards from the hub's boss."""

import math

from winchcad.core.forms import Circle, Extruded, Form, Hull, Machined, Polygon, machined, rod, stepped
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.drive.record import MOTOR_HUB_LENGTH, Crank, Post, Ratchet, StepperDrive
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Hub
from winchcad.elements.kit.hardware.shapes import flatted, set_screw_hole, stepper_holes
from winchcad.elements.records import circle_points

_RATCHET_TEETH = 10  # generic


def _ratchet_wheel(item: Ratchet) -> Polygon:
    """The steep side of each tooth leads when the load turns it."""
    angles = (math.pi / 2 + math.tau * index / _RATCHET_TEETH for index in range(_RATCHET_TEETH))
    return Polygon(
        tuple(
            (item.sense * diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle))
            for angle in angles
            for diameter in (item.tip_diameter, item.root_diameter)
        )
    )


def crank(item: Crank) -> Shape:
    """Its arm points to −x, away from the set screw."""
    start, end = item.arm_start, item.shaft_end
    outline = Hull((Circle(item.hub.diameter), Circle(item.handle_diameter, -item.radius)))
    stock: list[Form] = [
        Extruded(outline, start, end, (Circle(item.post.screw.hole_diameter, -item.radius),)),
        rod(item.boss_diameter, 0, BOSS),
    ]
    if item.ratchet:
        stock.append(Extruded(_ratchet_wheel(item.ratchet), BOSS, start))
    return Machined(
        tuple(stock),
        (Extruded(flatted(item.hub.shaft), -1, end + 1), set_screw_hole(item.hub, (start + end) / 2)),
    )


def post(item: Post) -> Shape:
    body = stepped(0, (item.diameter, item.length), (item.collar_diameter, item.screw.grip))
    return machined(body, rod(item.screw.thread.clearance, -1, item.screw.grip + 1))


def _running_on(item: Post, outline: Hull | Circle, process: Process) -> Shape:
    """Placed like its post."""
    bore = Circle(item.diameter + 2 * process.gap)
    return machined(Extruded(outline, process.end_float, item.length - process.end_float, (bore,)))


def handle(item: Crank, process: Process) -> Shape:
    return _running_on(item.post, Circle(item.handle_diameter), process)


def pawl(item: Ratchet, process: Process) -> Shape:
    """About its pivot, as it lies in the tooth at the top of the wheel."""
    x, y = item.pivot
    corner, reach = max(1, 2 * process.nozzle), -x - item.sense * process.gap
    heights = item.root_diameter / 2 + process.gap + corner / 2, item.tip_diameter / 2 + 2
    tips = (Circle(corner, reach - item.sense * corner / 2, height - y) for height in heights)
    return _running_on(item.post, Hull((Circle(item.post.collar_diameter), *tips)), process)


def collar(hub: Hub, boss: float) -> Shape:
    end = BOSS + HUB_LENGTH
    body = stepped(0, (boss, BOSS), (hub.diameter, end))
    return machined(
        body, Extruded(flatted(hub.shaft), -1, end + 1), set_screw_hole(hub, end - HUB_LENGTH / 2)
    )


def motor_hub_start(item: StepperDrive) -> float:
    return item.face - item.motor.shaft_length


def coupling(item: StepperDrive) -> Shape:
    start = motor_hub_start(item)
    end = start + MOTOR_HUB_LENGTH
    return machined(
        stepped(0, (item.boss_diameter, BOSS), (item.hub.diameter, end)),
        Extruded(flatted(item.hub.shaft), -1, start),
        Extruded(flatted(item.motor_hub.shaft), start, end + 1),
        set_screw_hole(item.hub, BOSS + HUB_LENGTH / 2),
        set_screw_hole(item.motor_hub, start + HUB_LENGTH / 2),
    )


def pillar_points(item: StepperDrive) -> tuple[tuple[float, float], ...]:
    return circle_points(item.screw_circle / 2, 4)


def motor_mount(item: StepperDrive, screw_hole: float) -> Shape:
    pillars, motor, back = pillar_points(item), stepper_holes(item.motor), item.face - item.plate_thickness
    outline = Hull(
        (*(Circle(item.pillar_diameter + 1, x, y) for x, y in pillars), *(Circle(10, x, y) for x, y in motor))
    )
    holes = Circle(item.motor.pilot_diameter + 0.2), *(Circle(screw_hole, x, y) for x, y in motor)
    return Machined(
        (
            Extruded(outline, back, item.face, holes),
            *(rod(item.pillar_diameter, item.base, back, x, y) for x, y in pillars),
        ),
        tuple(rod(item.screw.thread.clearance, item.base - 1, item.face + 1, x, y) for x, y in pillars),
    )
