"""A printed strain-wave gearbox and its motion. z runs outwards from the mounting face."""

from collections.abc import Iterator

from winchcad.core.forms import Circle, machined
from winchcad.core.joints import Bent, Locked, Rides, Role
from winchcad.core.machine import Flexing, Matrix, Motion, Placement, shift, spinning, still, turn
from winchcad.core.part import Colour
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import DOWN, plastic
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import heads_at, screwed, set_screw
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub
from winchcad.elements.kit.stack.assembly import closed, freed_ring, on_screws, turning_ring
from winchcad.elements.kit.stack.shapes import eared
from winchcad.elements.placing import FLIP, put, several
from winchcad.reducers.strain_wave.kit import shapes
from winchcad.reducers.strain_wave.kit.record import WASHER, KitWave, Rollers
from winchcad.reducers.strain_wave.kit.shapes import input_shaft as input_shaft
from winchcad.reducers.strain_wave.proof import Waves
from winchcad.reducers.strain_wave.shapes.outlines import WaveRing

ARM = "generator_arm"
# With the printer's clearance on both flanks, a tooth or two at each roller is all that can be asked.
_SHARE = (0.03, 0.5)


def roller_stacks(item: Rollers, arm: str | Role, face: Matrix, motion: Motion) -> Iterator[Placement]:
    """They stand on the z = 0 of `face`."""
    heads = [face @ head for head in heads_at(item.points, item.screw.grip)]
    bearing = hardware.ball_bearing(item.bearing)
    yield from screwed(item.screw, "roller", arm, heads, motion)
    washers = (face @ seat for seat in heads_at(item.points, 0))
    yield from several(hardware.washer(item.screw.thread, WASHER), washers, motion)
    rows = (WASHER + row * item.bearing.width for row in range(item.count))
    seats = (face @ seat for z in rows for seat in heads_at(item.points, z))
    on_screw = Rides(hardware.screw(item.screw).name)
    first, *others = several(bearing, seats, motion, f"roller_{bearing.name}", (on_screw,), job="roller")
    yield from (first.serving(Role.ROLLER), *others)


def _circular_spline(item: KitWave, process: Process) -> Iterator[Placement]:
    teeth, names = item.cup.teeth, ("circular_spline", "circular_spline", "shell")
    # The spacer lies around the cup, and starts a little behind its teeth.
    start = item.teeth_middle + item.inward * (item.cup.face_width / 2 + 2)
    span = (start, item.cover_start) if item.flexspline_held else (0, start)
    spacer = machined(eared(item, *span, Circle(teeth.ring_root_diameter + 1)))
    yield put(plastic("spacer", spacer, Colour.HOUSING)).joined(on_screws(item))
    if item.flexspline_held:
        yield from turning_ring(item, names, WaveRing(teeth), start, spinning(1 / item.ratio), process)
    elif item.clutch:
        yield from freed_ring(item, names, WaveRing(teeth), (start, item.cover_start), process)
    else:
        shape = machined(eared(item, start, item.cover_start, WaveRing(teeth)))
        yield put(plastic(names[0], shape, Colour.RING)).joined(on_screws(item))


def gearbox(item: KitWave, process: Process, cover_holes: tuple[Circle, ...]) -> Iterator[Placement]:
    held, fast, hub = item.flexspline_held, spinning(1), item.input
    frame = shift(z=item.boss_face) @ (FLIP if held else shift())
    note = "print it slowly, with a random seam"
    part = plastic("flexspline", shapes.flexspline(item, process), Colour.CARRIER, note=note)
    teeth, middle = item.cup.teeth, item.cup.teeth_middle
    mesh = Waves(other="circular_spline", teeth=teeth, middle=middle, share=_SHARE, play=process.gap)
    motion, rate = (still, -1) if held else (spinning(1 / item.ratio), 1 - 1 / item.ratio)
    cup = Placement(part.name, part, frame, motion, (mesh, Bent(Role.ROLLER)), flexing=Flexing(rate))
    yield cup if held else cup.joined(Locked(Role.OUTPUT))
    if held:
        screw, points = item.boss_screw, shapes.boss_points(item)
        heads = [frame @ head for head in heads_at(points, screw.grip)]
        yield from screwed(screw, "flexspline", Role.HOUSING, heads)
        cover_holes += tuple(Circle(screw.insert.hole_diameter, x, y) for x, y in points)
    yield from _circular_spline(item, process)
    if isinstance(hub, Hub):
        arm = plastic(ARM, shapes.generator_arm(item, hub, process), Colour.SUN, DOWN)
        yield put(arm, 0, fast).joined(Locked(Role.INPUT))
        place = shift(z=item.hub_start + HUB_LENGTH / 2) @ turn(item.flat_angle)
        yield from set_screw(hub, "arm", ARM, Role.INPUT, place, fast)
    face = shift(z=item.arm_faces[0]) @ (FLIP if held else shift())
    yield from roller_stacks(item.rollers, ARM if isinstance(hub, Hub) else Role.INPUT, face, fast)
    yield from closed(item, cover_holes, 0)
