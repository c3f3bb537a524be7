"""A printed planetary gearbox. It is sized from the output, as each carrier must hold the next sun."""

from collections.abc import Iterator

from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.curves.involute import socket_diameters
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, ROD, Nose
from winchcad.elements.kit.hardware.sizing import hub_on
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import ROD_PASSAGE, around_turning, shell_wall, stack_for
from winchcad.reducers.planetary.formulas.ring_rim import FULL_RIM
from winchcad.reducers.planetary.kit.record import KitCarrier, KitPlanetary, KitStage
from winchcad.reducers.planetary.kit.stages import Room, printed_stage, within_bed
from winchcad.reducers.planetary.record import Gears, PlanetaryReducer
from winchcad.spec.models import Stage

_TIED_TO_COUNTS = {"sun", "planet", "ring", "module", "sun_shift", "planet_shift"}  # keys of a stage


def _changes(number: int, model: Gears, gears: Gears, why: str, process: Process) -> Iterator[str]:
    scaled = process.scale * model.sun.module
    if gears.counts != model.counts:
        yield (
            f"Stage {number} has {gears.counts} teeth of module {gears.sun.module:g}, "
            f"not {model.counts} of {scaled:.4g}: "
            f"that ring would outgrow the bed. Its ratio is {gears.ratio:.4g}, not {model.ratio:.4g}."
        )
    elif why:
        yield f"Stage {number} has module {gears.sun.module:g}, not {scaled:.4g}: {why}."
    shifted = gears.sun.shift != model.sun.shift or gears.planet.shift != model.planet.shift
    if shifted and gears.counts == model.counts:
        yield f"Stage {number} has other profile shifts, so that its blunted teeth stay in contact."


def _stacked(members: list[tuple[Gears, KitCarrier]], bore: float, process: Process) -> tuple[KitStage, ...]:
    """`members` start at the output. Each carrier floats between its neighbours."""
    stages, play, face, ring_start = [], process.end_float, 0.0, 0.0
    for index, (gears, carrier) in enumerate(members, 1):
        # A turning ring has a floor as thick as the cheek.
        start = face + play + (carrier.cheek_thickness + play if gears.carrier_held else 0)
        face = round(start + carrier.length, 6)
        ring_end = face if gears.carrier_held else face + (play if index == len(members) else -play)
        stages.append(
            KitStage(
                gears=gears,
                carrier=carrier,
                start=round(start, 6),
                ring_start=ring_start,
                ring_end=round(ring_end, 6),
                sun_bore=bore,
            )
        )
        ring_start = stages[-1].ring_end
    return tuple(reversed(stages))


def _diameters(
    stages: tuple[KitStage, ...], free: int | None, least: float, process: Process
) -> tuple[float, float]:
    """The stack's outside, and its widest opening. A ring that turns or is `free` has a shell round it."""
    outsides, shelled = [least], False
    for index, stage in enumerate(stages):
        ring = stage.gears.ring
        outside = ring.root_diameter + 2 * max(2 * process.wall, FULL_RIM * ring.module)
        if stage.gears.carrier_held or index == free:
            outside, shelled = around_turning(outside, process, notched=index == free), True
        outsides.append(outside)
    if free is not None:
        # A free ring is kept in place by the faces of its neighbours.
        faces = max(stage.gears.ring.tip for stage in stages) + 2 * process.wall
        outsides.append(around_turning(faces, process, notched=False))
    outer, inside = round_up(max(outsides)), max(stage.gears.ring.root_diameter for stage in stages)
    return outer, max(outer - 2 * shell_wall(process), inside) if shelled else inside


def gearbox(
    model: PlanetaryReducer,
    spline: Spline,
    nose: Nose | None,
    process: Process,
    least_outer: float,
    pins: Pins,
) -> tuple[KitPlanetary, list[str]]:
    """With a `nose`, the first sun is cut on its own shaft. Without, a rod comes through the others to it."""
    wall, gap, allowance = process.wall, process.gap, process.allowance
    bore = 0 if nose else ROD_PASSAGE + process.clearance
    members: list[tuple[Gears, KitCarrier]] = []
    changes: list[str] = []
    socket = spline.major + process.clearance
    for number, metal in reversed(list(enumerate(model.stages, 1))):
        room = Room(socket, bore + allowance + 2 * wall)
        if number == 1 and nose:
            room = Room(socket, nose.bearing.bore + 2, nose.bearing.outer)
        elif number == 1:
            hub = hub_on(ROD, process).diameter
            room = Room(socket, ROD.diameter + allowance + 2 * wall, hub + 1 + 2 * gap)
        pinned: Stage = pins.value(f"reducer.stages[{number}]") or Stage()
        if not pins.lengths:
            pinned = pinned.model_copy(update={"module": None, "face_width": None})
        held = pins.counts or pinned.model_dump(exclude_none=True).keys() & _TIED_TO_COUNTS
        start = metal.gears if held else within_bed(metal.gears, process)
        gears, carrier, why = printed_stage(start, metal.carrier.driving_thickness, room, process, pinned)
        members.append((gears, carrier))
        changes[:0] = _changes(number, metal.gears, gears, why, process)
        socket = socket_diameters(gears.sun)[1]
    stages = _stacked(members, bore, process)
    first, last = stages[0], stages[-1]

    free = model.freed
    if free is not None and stages[free].gears.carrier_held:
        free = None
        changes.append("The kit has no free-spool clutch, as it has no fixed ring to release.")
    outer, inside = _diameters(stages, free, least_outer, process)
    teeth_end = round(first.gap_end + 2 * process.end_float, 6)
    stack = stack_for(
        (spline, round(process.end_float + last.carrier.cheek_thickness, 6)),
        (nose or hub_on(ROD, process, round(first.gears.sun.tip + 0.05, 2)), teeth_end),
        outer,
        inside,
        (first.ring_end, 0 if nose else max(teeth_end + HUB_LENGTH + 1 - first.ring_end, 1) + 2 * wall),
        process,
        clutch=free is not None,
    )
    return KitPlanetary(**vars(stack), stages=stages, freed=free), changes
