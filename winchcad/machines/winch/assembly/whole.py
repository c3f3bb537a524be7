"""The whole winch. It is laid out with z along the drum, y up and the rope leaving towards +x."""

import math
from collections.abc import Iterator

from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import TO_WORLD, Machine, Placement, aside, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.assembly import drive_end
from winchcad.elements.motor.record import DriveShaft
from winchcad.elements.placing import FLIP, made, put, several
from winchcad.elements.shafts import shapes as shafts
from winchcad.machines.winch.assembly.drum_in_frame import drum_in_frame
from winchcad.machines.winch.assembly.drum_in_frame import supplies as frame_supplies
from winchcad.machines.winch.record import Winch


def _drive_shaft(winch: Winch, shaft: DriveShaft) -> Iterator[Placement]:
    drum, reducer = winch.drum, winch.reducer
    ring, inner, fast, slow = shaft.ring, shaft.bearings, spinning(1), spinning(1 / reducer.ratio)
    hub_end, retained = drum.gear_face + reducer.input_end, reducer.takes_shaft_ring
    shape = shafts.drive_shaft(
        shaft, drum, winch.end, (drum.gear_face + reducer.input_start, hub_end), retained=retained
    )
    part = made("drive_shaft", shape, "alloy_steel", Colour.STEEL, str(shaft.joint.spline), sort=Sort.SHAFT)
    yield put(part, 0, fast).serving(Role.INPUT)
    if retained:
        yield put(standard.retaining_ring(ring), hub_end, fast, "sun_retaining_ring")
    near, far = drum.shaft_bearing_starts
    yield from several(standard.ball_bearing(inner.bearing), (shift(z=near), shift(z=far)))
    yield put(standard.retaining_ring(inner.ring), near - inner.ring.thickness, slow)
    yield put(standard.seal(inner.seal), drum.seal_end - inner.seal.width, slow).joined(Fixed(Role.OUTPUT))


def _limiter(winch: Winch) -> Iterator[Supply]:
    if limiter := winch.drive.limiter:
        least, most = limiter.span
        designation = f"Load limiter: {limiter.device}, acting between {least:.3g} and {most:.3g} N·m"
        note = f"set it to {limiter.setting}; the static checks count on it"
        yield Supply(
            name="load_limiter", quantity=1, designation=designation, mass=0, generic=True, note=note
        )


def machine(name: str, winch: Winch) -> Machine:
    drum, reducer = winch.drum, winch.reducer
    placements, face = drum_in_frame(winch), shift(z=drum.gear_face)
    if side := reducer.side_input:
        crossed = reducer.kind.crossed
        supplies = crossed.supplies(reducer)
        inwards = face @ shift(side.x, side.y, side.z) @ turn(math.pi / 2, "y")
        placements += aside("drive", grouped("", drive_end(winch.end, crossed.HOUSING), FLIP), inwards)
        placements += grouped("gearbox", crossed.crossed_gearbox(reducer, winch.end), face)
    else:
        assert winch.shaft
        ring, kind = winch.shaft.ring, reducer.kind.coaxial
        supplies = kind.supplies(reducer)
        placements += (
            *grouped("drive_shaft_unit", _drive_shaft(winch, winch.shaft)),
            *grouped("drive", drive_end(winch.end, "motor_support"), shift(z=drum.motor_face) @ FLIP),
            *grouped("gearbox", kind.gearbox(reducer, ring.size + 2 * ring.lug + 2, None), face),
        )
    return Machine(
        name=name,
        placements=tuple(grouped("", placements, TO_WORLD)),
        supplies=(*supplies, *frame_supplies(winch), *_limiter(winch)),
        ratio=winch.ratio,
    )
