"""The hub that drives the input shaft, by its spline or by a shear pin."""

from collections.abc import Iterator

from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements.drive_end import shapes as shapes
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.placing import made, outwards, put


def driving(end: DriveEnd, hub: Part, diameter: float) -> Iterator[Placement]:
    """The hub is drawn from z = 0 where it starts, with that outside diameter."""
    placed = put(hub, end.hub_start)
    if not (pin := end.pin):
        yield placed.joined(Locked(Role.INPUT))
        return
    yield placed
    note = (
        f"turn to {pin.diameter:g} mm; it shears at about {pin.torque:g} N·m: test one from each bar, and "
        "carry spares"
    )
    part = made(
        "shear_pin", shapes.shear_pin(pin, diameter), "carbon_steel", Colour.DRUM, note, sort=Sort.ROD
    )
    yield Placement(
        part.name, part, outwards(0, end.pin_position), joints=(Locked(Role.INPUT), Locked(hub.name))
    )
    shape, note = shapes.clip(pin, diameter), "springs into its groove"
    clip = made("shear_pin_clip", shape, "spring_steel", Colour.DARK_STEEL, note, sort=Sort.BAND)
    yield put(clip, end.pin_position).joined(Fixed(hub.name))
