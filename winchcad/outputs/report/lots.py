"""A machine's parts as the lots that go on together, each with its place in its shaft's stack."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from winchcad.core.curves.involute import Array
from winchcad.core.joints import Role
from winchcad.core.machine import Machine, Matrix, Placement
from winchcad.core.part import Part, Sort
from winchcad.core.solids.mesh import mesh

_TOUCHING = 2  # mm between two parts' boxes
_CORES = (Sort.SHAFT, Sort.HOLDER)  # other parts are put on these, or in them


@dataclass(eq=False)
class Lot:
    """Instances of one part, in one group and at one place along their shaft."""

    placements: list[Placement]
    unit: str  # the tree's top group
    boxes: Array  # instance, least or most, axis
    near: float  # from its shaft's origin, along that shaft
    place: float  # in its stack
    aside: bool  # it goes on after all of its unit that lies along the machine's axis
    closes: bool = False  # it screws its unit to another
    after: set["Lot"] = field(default_factory=set)
    ties: list[tuple[str, "Lot"]] = field(default_factory=list)  # its joints, in words
    clamps: set["Lot"] = field(default_factory=set)  # what its screws go through
    locked_to: set["Lot"] = field(default_factory=set)

    @property
    def part(self) -> Part:
        return self.placements[0].part

    @property
    def group(self) -> str:
        return self.placements[0].path.rpartition("/")[0]

    @property
    def side(self) -> str:
        """Of a unit that has a plate at each end; empty for what lies between them."""
        return self.placements[0].side

    def named(self, name: str | Role) -> bool:
        return name in (self.part.name, self.placements[0].role)

    def gaps(self, other: "Lot") -> Array:
        """From each instance's box to the nearest of the other's."""
        own, others = self.boxes[:, None], other.boxes[None]
        apart = np.maximum(own[:, :, 0] - others[:, :, 1], others[:, :, 0] - own[:, :, 1])
        return np.asarray(apart.max(axis=2).min(axis=1))

    def touches(self, other: "Lot") -> bool:
        return bool(self.gaps(other).min() < _TOUCHING)


def points(placement: Placement, frame: Matrix | None = None) -> Array:
    """Its mesh's x, y and z, as three rows."""
    pose = placement.pose(0) if frame is None else np.linalg.inv(frame) @ placement.pose(0)
    return np.asarray(pose[:3, :3] @ mesh(placement.part.shape).points.T + pose[:3, 3:])


def _box(placement: Placement, frame: Matrix | None = None) -> Array:
    cloud = points(placement, frame)
    return np.array([cloud.min(axis=1), cloud.max(axis=1)])


def _radius(box: Array) -> float:
    """Its least distance from the machine's axis."""
    return float(np.hypot(*np.maximum(np.maximum(box[0, 1:], -box[1, 1:]), 0)))


def _crossed(placement: Placement) -> bool:
    """Whether its shaft crosses the machine's axis, as a worm does."""
    return placement.axis is not None and abs(placement.axis[0, 2]) < 0.5


def _single(placement: Placement) -> Lot:
    box, crossed = _box(placement), _crossed(placement)
    low, high = _box(placement, placement.axis)[:, 2] if crossed else box[:, 0]
    near, far = float(max(low, -high, 0)), float(max(high, -low))
    core = placement.role in (Role.INPUT, Role.OUTPUT) or placement.part.sort in _CORES
    unit = placement.path.partition("/")[0] if "/" in placement.path else ""
    return Lot([placement], unit, box[None], near, near if core else far, crossed)


def _merged(singles: Iterable[Lot]) -> Iterator[Lot]:
    equals: dict[tuple[str, str], list[list[Lot]]] = {}
    for lot in singles:
        kinds = equals.setdefault((lot.group, lot.part.name), [])
        # Screws on a circle, or rollers in a crown, go in together wherever they are.
        stacked = not (lot.aside or _radius(lot.boxes[0])) or lot.part.sort is Sort.THRUST_WASHER
        same = next((kind for kind in kinds if not stacked or abs(kind[0].place - lot.place) < 0.1), None)
        if same:
            same.append(lot)
        else:
            kinds.append([lot])
    for kind in (kind for kinds in equals.values() for kind in kinds):
        near, place = round(min(lot.near for lot in kind), 2), round(min(lot.place for lot in kind), 2)
        boxes = np.concatenate([lot.boxes for lot in kind])
        yield Lot([lot.placements[0] for lot in kind], kind[0].unit, boxes, near, place, kind[0].aside)


def lots_of(machine: Machine) -> list[Lot]:
    singles = [_single(placement) for placement in machine.placements if placement.part.listed]
    for group in dict.fromkeys(lot.group for lot in singles):
        within = [lot for lot in singles if f"{lot.group}/".startswith(f"{group}/")]
        # A group that lies all to one side of the axis, such as a fairlead, stacks away from it.
        if not within[0].side and all(_radius(lot.boxes[0]) and not lot.aside for lot in within):
            for lot in within:
                lot.place, lot.aside = _radius(lot.boxes[0]), True
    return list(_merged(singles))
