"""Places a kit's screws, each with its insert."""

from collections.abc import Iterable, Iterator

from winchcad.core.joints import Fixed, Role, Screwed
from winchcad.core.machine import Matrix, Motion, Placement, shift, still
from winchcad.elements.bought import screw_size
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.record import Hub, KitScrew
from winchcad.elements.placing import outwards, several
from winchcad.elements.records import Screw


def heads_at(points: Iterable[tuple[float, float]], z: float) -> list[Matrix]:
    return [shift(x, y, z) for x, y in points]


def screwed(
    screw: Screw, job: str, into: str | Role, heads: list[Matrix], motion: Motion = still
) -> Iterator[Placement]:
    """Each head stands on the z = 0 of its frame. `into` holds the inserts, or else is tapped itself."""
    if isinstance(screw, KitScrew):
        insert = hardware.insert(screw.insert)
        seats = (head @ shift(z=-screw.grip) for head in heads)
        yield from several(insert, seats, motion, f"{job}_{insert.name}", (Fixed(into),), job)
        into = insert.name
    joint = Screwed(other=into, size=screw.thread.size, tap_drill=screw.thread.tap_drill, length=screw.length)
    name = f"{job}_screw_{screw_size(screw)}"
    yield from several(hardware.screw(screw), heads, motion, name, (joint,), job)


def set_screw(
    hub: Hub, job: str, into: str, shaft: str | Role, frame: Matrix, motion: Motion
) -> Iterator[Placement]:
    """Along the frame's x axis."""
    insert, screw = hardware.insert(hub.insert), hardware.set_screw(hub)
    mouth, point = frame @ outwards(0, 0, hub.insert_end), frame @ outwards(0, 0, hub.shaft.flat_distance)
    yield Placement(f"{job}_{insert.name}", insert, mouth, motion, (Fixed(into),), job=job)
    yield Placement(f"{job}_{screw.name}", screw, point, motion, (Fixed(insert.name), Fixed(shaft)), job=job)
