"""Nothing can slide out: along each axis, a chain of parts stops every part against the base, both ways."""

from collections.abc import Iterable, Sequence

import numpy as np

from winchcad.core.machine import shift
from winchcad.core.proof.bodies import Body, Overlaps, neighbours
from winchcad.core.proof.findings import Finding

SLIDE = 1.5  # mm: more than any end float or running clearance
_NAMED = 6


def loose_parts(
    bodies: Sequence[Body], bonds: Iterable[tuple[int, int]], base: int, overlaps: Overlaps
) -> list[Finding]:
    """`bonds` are the pairs that friction or a thread holds together; `base` is a part that stands still."""
    bound = np.eye(len(bodies), dtype=bool)
    for first, second in bonds:
        for one, two in ((first, second), (second, first)):
            bound |= np.outer(bound[:, one], bound[two])
    # Small pairs first: what they settle need not be asked of the large ones.
    pairs = sorted(
        neighbours(bodies, SLIDE), key=lambda pair: sum(len(bodies[index].mesh.triangles) for index in pair)
    )
    findings = []
    for name, direction in zip("XYZ", np.eye(3), strict=True):
        moved = [body.moved(shift(*SLIDE * direction)) for body in bodies]
        pushes = bound.copy()  # [i, j]: i cannot go that way unless j does
        for pair in pairs:
            for one, two in (pair, pair[::-1]):
                if not pushes[one, two] and overlaps(moved[one], bodies[two]):
                    pushes |= np.outer(pushes[:, one], pushes[two])
        together = pushes & pushes.T
        groups = {tuple(np.flatnonzero(row).tolist()) for row in together[~together[base]]}
        for group in sorted(groups):
            ways = [
                sign + name
                for sign, stopped in (("+", pushes[group[0], base]), ("−", pushes[base, group[0]]))
                if not stopped
            ]
            more = f"with {len(group) - _NAMED} more, " if len(group) > _NAMED else ""
            findings.append(
                Finding(
                    tuple(bodies[index].path for index in group[:_NAMED]),
                    f"{more}can slide along {' and '.join(ways)}",
                )
            )
    return findings
