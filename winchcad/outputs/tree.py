"""A machine's flat placements as a tree."""

from dataclasses import dataclass, field

import numpy as np
from OCP.gp import gp_Trsf
from OCP.TopLoc import TopLoc_Location

from winchcad.core.machine import Machine, Matrix
from winchcad.core.part import Part
from winchcad.errors import WinchcadError


@dataclass(frozen=True, eq=False)
class Leaf:
    part: Part
    place: Matrix  # in the machine's own frame: groups are never moved


@dataclass
class Group:
    children: dict[str, "Group | Leaf"] = field(default_factory=dict)


def nested(machine: Machine, degrees: float = 0) -> Group:
    """The placements at that input angle, grouped by their paths and in their order."""
    root = Group()
    for placement, place in machine.pose(degrees):
        *branches, name = placement.path.split("/")
        group = root
        for branch in branches:
            child = group.children.setdefault(branch, Group())
            if isinstance(child, Leaf):
                raise WinchcadError(f"{branch} in {placement.path} names both a part and a group.")
            group = child
        if name in group.children:
            raise WinchcadError(f"Two things in the assembly are named {placement.path}.")
        group.children[name] = Leaf(placement.part, place)
    return root


def location(place: Matrix) -> TopLoc_Location:
    """Always a new object, because instances that share one lose their names in STEP."""
    transformation = gp_Trsf()
    transformation.SetValues(*place[:3].ravel().tolist())
    return TopLoc_Location(transformation)


def matrix(where: TopLoc_Location) -> Matrix:
    move = where.Transformation()
    rows = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0, 0, 0, 1]])
