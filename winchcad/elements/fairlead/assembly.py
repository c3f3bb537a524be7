"""A fairlead with its rollers. z runs from the mounting face along the rope, and x along the drum."""

import math
from collections.abc import Iterator

from winchcad.core.joints import Fixed
from winchcad.core.machine import Matrix, Placement, grouped, shift, turn
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.fairlead import shapes
from winchcad.elements.frame.record import Fairlead, Hawse, RollerFairlead, RollerFrame
from winchcad.elements.placing import FLIP, in_lane, made, put, several


def roller_pairs(item: RollerFrame) -> Iterator[tuple[str, float, list[Matrix]]]:
    """Each pair's name, the distance between its walls, and its two axes."""
    level, upright = shapes.roller_offsets(item)
    along = turn(math.pi / 2, "y")
    lying = [shift(0, side * level, item.level_depth) @ along for side in (1, -1)]
    standing = [shift(side * upright, 0, item.upright_depth) @ turn(math.pi / 2) @ along for side in (1, -1)]
    yield "level", item.inner_width, lying
    yield "upright", item.inner_height, standing


def _rollers(item: RollerFairlead, name: str, between: float, axes: list[Matrix]) -> Iterator[Placement]:
    half = shapes.roller_half_length(item.bushing, between)
    ends = [axis @ side for axis in axes for side in (shift(), FLIP)]
    roller = shapes.roller(item.roller_diameter, item.bushing, between, chamfer=1)
    yield from several(made(f"{name}_roller", roller, "alloy_steel", Colour.STEEL), axes, name="roller")
    axle = shapes.axle(item.ring, between / 2 + item.wall)
    part = made(f"{name}_axle", axle, "alloy_steel", Colour.DARK_STEEL, sort=Sort.ROD)
    yield from several(part, axes, name="axle")
    seats = (end @ shift(z=-half) for end in ends)
    yield from several(standard.bushing("roller", item.bushing), seats, joints=(Fixed(f"{name}_roller"),))
    # The lugs point away from the mounting face, clear of the ears.
    rings = (
        end @ shift(z=between / 2 + item.wall) @ turn(math.pi / 2 * (1 if index % 2 == 0 else -1))
        for index, end in enumerate(ends)
    )
    yield from several(standard.retaining_ring(item.ring), rings)


def fairlead(item: Fairlead) -> Iterator[Placement]:
    if isinstance(item, Hawse):
        note = "polish and hard-anodise the opening"
        yield put(made("hawse", shapes.hawse(item), "aluminium", Colour.ALUMINIUM, note))
        return
    yield put(Part("fairlead_frame", shapes.roller_frame(item), item.material, Colour.FRAME, note="welded"))
    for name, between, axes in roller_pairs(item):
        yield from in_lane(f"{name} rollers", grouped(name, _rollers(item, name, between, axes)))
