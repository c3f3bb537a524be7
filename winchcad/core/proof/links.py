"""Finds the two instances that each of the assembly's joints is between."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from winchcad.core.joints import Joint, Screwed
from winchcad.core.machine import Machine, Matrix
from winchcad.core.proof.bodies import Body
from winchcad.core.proof.findings import Finding


@dataclass(frozen=True, kw_only=True)
class Link:
    joint: Joint
    owner: int  # both count in the machine's placements
    other: int
    axis: Matrix | None = field(default=None, compare=False)  # the owner's, if that is not the machine's

    def paths(self, bodies: Sequence[Body]) -> tuple[str, str]:
        return bodies[self.owner].path, bodies[self.other].path


def _distance(joint: Joint, owner: Body, other: Body) -> float:
    """From the owner's middle, or from a screw's shank: a long one passes many parts on its way."""
    centre = other.box.mean(axis=0)
    if not isinstance(joint, Screwed):
        return float(np.linalg.norm(owner.box.mean(axis=0) - centre))
    x, y, z = owner.place[:3, :3].T @ (centre - owner.place[:3, 3])
    return float(np.linalg.norm((x, y, z - np.clip(z, -joint.length, 0))))


def links_of(machine: Machine, bodies: Sequence[Body]) -> tuple[list[Link], list[Finding]]:
    """The findings name joints whose other part is missing."""
    links, missing = [], []
    for owner, placement in enumerate(machine.placements):
        for joint in placement.joints:
            meant = [
                index
                for index, each in enumerate(machine.placements)
                if joint.other in (each.part.name, each.role)
            ]
            if meant:
                other = min(meant, key=lambda index: _distance(joint, bodies[owner], bodies[index]))
                links.append(Link(joint=joint, owner=owner, other=other, axis=placement.axis))
            else:
                fault = f"is to be joined to {joint.other}, which is missing"
                missing.append(Finding((placement.path,), fault))
    return links, missing
