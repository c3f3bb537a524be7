"""Measures an exploded machine. Tests of a whole winch use it where they have that winch's meshes already."""

import numpy as np

from winchcad.core.solids.mesh import mesh

_GAP = 0.5  # mm
_LEFT_TOGETHER = [{"drum", "rope"}, {"motor", "motor_shaft"}, {"inner_link", "outer_link"}]


def bodies(machine, degrees=0):
    return {each: mesh(each.part.shape).manifold.transform(at[:3]) for each, at in machine.pose(degrees)}


def touching(machine, degrees):
    """The paths of each pair of parts that should stand apart and do not."""
    solids = list(bodies(machine, degrees).items())
    lows, highs = np.array([body.bounding_box() for _, body in solids]).reshape(-1, 2, 3).swapaxes(0, 1)
    near = (lows[:, None] < highs + _GAP).all(axis=2)
    pairs = ((solids[first], solids[second]) for first, second in np.argwhere(np.triu(near & near.T, 1)))
    return [
        (one.path, other.path)
        for (one, body), (other, other_body) in pairs
        if not any({one.part.name, other.part.name} <= names for names in _LEFT_TOGETHER)
        and body.min_gap(other_body, _GAP) < _GAP
    ]
