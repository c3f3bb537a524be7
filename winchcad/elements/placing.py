"""Short ways to name a made part and to place parts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import limiting_pressure
from winchcad.catalog.materials import OIL_DENSITY, STEEL_DENSITY, material
from winchcad.core.forms import Circle, Extruded, machined
from winchcad.core.friction import DRY_LINING
from winchcad.core.joints import Joint, Role, Screwed
from winchcad.core.machine import Matrix, Motion, Placement, grouped, shift, still, turn
from winchcad.core.part import Callout, Colour, Part, Shape, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.load_brake.record import LINING
from winchcad.elements.records import KeyJoint, Screw

FLIP = turn(math.pi, "y")  # end for end, and up stays up


def made(
    name: str,
    shape: Shape,
    material_key: str,
    colour: Colour,
    note: str = "",
    *callouts: Callout,
    sort: Sort | None = None,
) -> Part:
    return Part(name, shape, material(material_key), colour, note=note, callouts=callouts, sort=sort)


def lining_disc(name: str, outer: float, seat: float) -> Part:
    """It runs loose on a seat of that diameter."""
    bore = seat + 0.2
    shape = machined(Extruded(Circle(outer), 0, LINING, (Circle(bore),)))
    designation = f"Dry friction disc {outer:g}×{bore:g}×{LINING} mm, friction {DRY_LINING} on steel"
    return standard.generic_part(name, shape, "lining", Colour.COPPER, designation)


def fine_thread(size: float, pitch: float) -> Callout:
    return Callout(diameter=size - pitch, thread=f"M{size:g}×{pitch:g}")


def oil(litres: float, viscosity: int) -> Supply:
    return Supply(
        name="gear_oil",
        quantity=1,
        designation=f"Gear oil CLP {viscosity}, {litres:g} L",
        mass=OIL_DENSITY * litres,
        generic=True,
        lubricant=True,
    )


def loose_key(job: str, joint: KeyJoint) -> Supply:
    """Listed and not drawn: nothing holds a key in an open seat."""
    mass = STEEL_DENSITY * joint.key.width * joint.key.height * (joint.length - 0.2 * joint.key.width)
    return Supply(name=f"{job}_key", quantity=1, designation=standard.key(job, joint).designation, mass=mass)


def put(part: Part, z: float = 0, motion: Motion = still, name: str = "") -> Placement:
    """On the axis."""
    return Placement(name or part.name, part, shift(z=z), motion)


def several(
    part: Part,
    places: Iterable[Matrix],
    motion: Motion = still,
    name: str = "",
    joints: tuple[Joint, ...] = (),
    job: str = "",
) -> Iterator[Placement]:
    for number, place in enumerate(places, 1):
        yield Placement(f"{name or part.name}_{number}", part, place, motion, joints, job=job)


def at_side(group: str, placements: Iterable[Placement], frame: Matrix | None = None) -> Iterator[Placement]:
    """Like `grouped`, for one of a unit's two end plates with all that it holds."""
    return grouped(group, (replace(each, side=group) for each in placements), frame)


def in_lane(lane: str, placements: Iterable[Placement]) -> Iterator[Placement]:
    """Those that have no lane yet are spread along this one in an exploded view."""
    return (replace(each, lane=each.lane or lane) for each in placements)


def screws(
    screw: Screw,
    job: str,
    into: str | Role | tuple[str, ...],
    points: Iterable[tuple[float, float]],
    z: float,
) -> Iterator[Placement]:
    """With their washers, or else their heads, standing on z. `into` may name a part for each point."""
    # A flat of each hexagon faces the axis, where the housing's wall is.
    places = [shift(x, y, z) @ turn(math.atan2(y, x) + math.pi / 2) for x, y in points]
    if screw.washer:
        yield from several(standard.screw_washer(screw), places, name=f"{job}_washer_m{screw.thread.size:g}")
    bears = limiting_pressure(screw.under) if screw.under else 0
    joint = Screwed(
        other="",
        size=screw.thread.size,
        tap_drill=screw.thread.tap_drill,
        length=screw.length,
        washer_thickness=screw.lift,
        rated_pressure=bears,
    )
    heads = several(
        standard.screw(screw),
        (place @ shift(z=screw.lift) for place in places),
        name=f"{job}_screw_{standard.screw_size(screw)}",
    )
    tapped = into if isinstance(into, tuple) else [into] * len(places)
    yield from (head.joined(replace(joint, other=part)) for head, part in zip(heads, tapped, strict=True))


def outwards(angle: float, z: float, radius: float = 0) -> Matrix:
    """A frame at that height whose z axis points away from the main one, as `forms.radial` has it."""
    return shift(z=z) @ turn(angle) @ turn(math.pi / 2, "y") @ shift(z=radius)
