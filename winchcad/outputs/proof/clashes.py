"""No two parts overlap."""

from collections.abc import Sequence

from winchcad.core.proof.bodies import SLIVER, Body, Overlaps, neighbours
from winchcad.core.proof.findings import Finding


def clashes(bodies: Sequence[Body], overlaps: Overlaps | None = None, when: str = "") -> list[Finding]:
    overlaps = overlaps or Overlaps()
    pairs = ((bodies[first], bodies[second]) for first, second in neighbours(bodies, -SLIVER))
    return [
        Finding((first.path, second.path), f"overlap by {volume:.3g} mm³ {when}".rstrip())
        for first, second in pairs
        if (volume := overlaps(first, second))
    ]
