"""Places two involute gears in mesh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from winchcad.core.curves.involute import Toothing
from winchcad.errors import SpecError
from winchcad.formulas import internal_mesh, involute
from winchcad.interface.cad import cq
from winchcad.interface.design import require_degrees
from winchcad.spec.parts import RingGearSpec, SpurGearSpec
from winchcad.spec.problems import TableError

_NOISE = 1e-6  # in modules: teeth that just touch do not interfere


@dataclass(frozen=True, kw_only=True)
class GearMesh:
    """Where two gears stand in mesh, as `in_mesh` returns it."""

    first: "cq.Location"
    """For the first gear, whose axis stays the Z axis."""
    second: "cq.Location"
    """For the second gear."""
    centre_distance: float
    """Between the two axes, mm."""
    ratio: float
    """Turns of the first gear for each of the second; negative if they turn opposite ways."""
    faults: tuple[str, ...]
    """Why the pair may not run, such as tips that strike the mate's roots. Empty for a sound pair."""


def in_mesh(
    *,
    module: float,
    teeth: tuple[int, int],
    shifts: tuple[float, float] = (0.0, 0.0),
    internal: bool = False,
    direction: float = 0.0,
    turn: float = 0.0,
) -> GearMesh:
    """The places of two gears from `spur_gear`, or of a `spur_gear` inside a `ring_gear`, in mesh.

    They stand at the working centre distance that their shifts give, with a tooth of one in the middle of a
    space of the other. Any backlash of the gears is then shared between both flanks.

    Args:
        module: Of both gears, mm.
        teeth: Of the first gear and of the second.
        shifts: Their profile shifts, in modules.
        internal: Whether the second gear is a ring round the first.
        direction: Where the second gear's axis lies from the first's, in degrees from X towards Y.
        turn: Degrees by which the first gear is turned about Z. The second follows it.
    """
    for name, pair in (("teeth", teeth), ("shifts", shifts)):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise SpecError(f"in_mesh: {name} = {pair!r}: expected two numbers, one for each gear")
    direction, turn = require_degrees(direction, "in_mesh: direction"), require_degrees(turn, "in_mesh: turn")
    first = _toothing(module, teeth[0], shifts[0], internal=False)
    second = _toothing(module, teeth[1], shifts[1], internal=internal)
    if internal and second.teeth <= first.teeth:
        raise SpecError(f"in_mesh: teeth = {teeth}: expected more on the ring, which is the second gear")
    # For an internal pair, each sum is the ring's less the pinion's.
    sign = -1 if internal else 1
    teeth_sum, shift_sum = second.teeth + sign * first.teeth, second.shift + sign * first.shift
    with np.errstate(invalid="ignore", divide="ignore"):
        working_angle = float(involute.working_pressure_angle(teeth_sum, shift_sum))
        if not working_angle > 0:
            raise SpecError(
                f"in_mesh: shifts = {shifts}: the teeth are loose at any centre distance: "
                "expected more shift on the second gear"
            )
        distance = float(involute.centre_distance(first.module, teeth_sum, working_angle))
        faults = tuple((_ring_faults if internal else _gear_faults)(first, second, working_angle, distance))

    # A gear is built with a tooth on +X, and a ring with a space there. The pair is timed at the pose that
    # has the first gear's tooth on the pitch point, and rolls on from there.
    ratio = -sign * second.teeth / first.teeth
    pitch_point = direction + 180 if internal else direction
    timed = pitch_point if internal else direction + 180 + 180 / second.teeth
    centre = distance * math.cos(math.radians(direction)), distance * math.sin(math.radians(direction)), 0
    return GearMesh(
        first=cq.Location((0, 0, 0), (0, 0, 1), turn),
        second=cq.Location(centre, (0, 0, 1), timed + (turn - pitch_point) / ratio),
        centre_distance=distance,
        ratio=ratio,
        faults=faults,
    )


def _toothing(module: float, teeth: int, shift: float, *, internal: bool) -> Toothing:
    """Refused as the gear's own builder would refuse it."""
    keys = {"module": module, "teeth": teeth, "shift": shift, "face_width": 1}  # any width will do
    try:
        table = RingGearSpec(type="ring_gear", **keys) if internal else SpurGearSpec(type="spur_gear", **keys)
    except TableError as error:
        raise SpecError(error.message("in_mesh")) from None
    toothing = Toothing(module=table.module, teeth=table.teeth, shift=table.shift, internal=internal)
    if fault := toothing.fault():
        raise SpecError(f"in_mesh: teeth = {teeth} with shift = {shift:g}: {fault}")
    return toothing


def _gear_faults(first: Toothing, second: Toothing, angle: float, distance: float) -> Iterator[str]:
    module = first.module
    for name, gear, mate in (("first", first, second), ("second", second, first)):
        mesh = module, gear.teeth, gear.shift, mate.teeth, mate.tip, angle
        margin = involute.fillet_margin(*mesh)
        if margin < 0 and gear.undercut:
            margin = involute.undercut_clearance(*mesh)
        if min(margin, distance - (gear.root_diameter + mate.tip) / 2) < -_NOISE * module:
            yield f"The other gear's tips strike the {name} one's roots: bring the shifts' sum nearer to 0."
    # A flank carries only as far down as its involute goes.
    action = involute.action_length(module, first.teeth + second.teeth, angle)
    reaches = (
        min(
            involute.roll_length(module, gear.teeth, gear.tip),
            action - involute.form_roll_length(module, mate.teeth, mate.shift),
        )
        for gear, mate in ((first, second), (second, first))
    )
    yield from _contact_faults((sum(reaches) - action) / (math.pi * module * involute.COSINE))


def _ring_faults(pinion: Toothing, ring: Toothing, angle: float, distance: float) -> Iterator[str]:
    module, least = pinion.module, -_NOISE * pinion.module
    if internal_mesh.involute_margin(module, pinion.teeth, pinion.shift, ring.teeth, ring.tip, angle) < least:
        yield "The ring's tips pass the pinion's involute, and may graze its roots: give the ring more shift."
    margin = internal_mesh.fillet_margin(module, pinion.teeth, pinion.tip, ring.teeth, ring.shift, angle)
    if min(margin, (ring.root_diameter - pinion.tip) / 2 - distance) < least:
        yield "The ring's roots are struck by the pinion's tips: give the pinion less shift."
    mesh = module, pinion.teeth, ring.teeth, pinion.tip, ring.tip, angle
    if not internal_mesh.tip_margin(*mesh) >= least:
        yield "The tips collide as they leave the mesh: give the ring more teeth or more shift."
    yield from _contact_faults(internal_mesh.contact_ratio(*mesh))


def _contact_faults(contact_ratio: float) -> Iterator[str]:
    if contact_ratio < 1:
        yield f"The contact ratio is {contact_ratio:.2f}, so one pair of teeth lets go before the next meets."
