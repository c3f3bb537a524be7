"""Lays a kit's parts out on as few beds as it can, and writes each as 3MF."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from winchcad.core.machine import Matrix, shift, turn
from winchcad.core.process import BED_MARGIN, Process
from winchcad.outputs.kit.lying import Lying
from winchcad.outputs.kit.three_mf import three_mf

SPACING = 4


@dataclass(frozen=True)
class Space:
    left: float
    front: float
    width: float
    depth: float


@dataclass
class Plate:
    spaces: list[Space]
    items: list[tuple[Lying, Matrix]] = field(default_factory=list)

    def take(self, item: Lying) -> bool:
        """Into the smallest free rectangle that holds it, which is then cut in two."""
        sides = item.size[0] + SPACING, item.size[1] + SPACING
        fits = [
            (space, quarters, width, depth)
            for space in self.spaces
            for quarters, (width, depth) in enumerate((sides, sides[::-1]))
            if width <= space.width + 1e-6 and depth <= space.depth + 1e-6
        ]
        if not fits:
            return False
        space, quarters, width, depth = min(fits, key=lambda fit: fit[0].width * fit[0].depth)
        centre = shift(space.left + (width - SPACING) / 2, space.front + (depth - SPACING) / 2)
        self.items.append((item, centre @ turn(quarters * math.pi / 2).round()))
        beside, behind = space.width - width, space.depth - depth
        self.spaces.remove(space)
        self.spaces += [
            Space(space.left + width, space.front, beside, space.depth if beside > behind else depth),
            Space(space.left, space.front + depth, width if beside > behind else space.width, behind),
        ]
        return True


def laid_out(items: Iterable[Lying], process: Process) -> list[Plate]:
    """`items` hold each part as often as it is needed."""
    plates: list[Plate] = []
    width, depth = (side - 2 * BED_MARGIN + SPACING for side in process.bed[:2])
    for item in sorted(items, key=lambda item: -item.size[0] * item.size[1]):
        if not any(plate.take(item) for plate in plates):
            plates.append(Plate([Space(BED_MARGIN, BED_MARGIN, width, depth)]))
            taken = plates[-1].take(item)
            assert taken
    return plates


def plate_3mf(plate: Plate) -> bytes:
    """Each copy is an object of its own, which every slicer reads alike."""
    bodies, counts = [], dict[str, int]()
    for item, place in plate.items:
        counts[item.part.name] = number = counts.get(item.part.name, 0) + 1
        bodies.append((item.part.name + f"_{number}" * (number > 1), item.mesh, place))
    return three_mf(bodies)
