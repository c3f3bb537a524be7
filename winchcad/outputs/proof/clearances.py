"""No two parts overlap, and in a kit those that move against each other are the clearance apart."""

from collections.abc import Mapping, Sequence

import numpy as np

from winchcad.core.machine import Machine
from winchcad.core.proof.bodies import SLIVER, Body, Overlaps, neighbours
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.solids.mesh import Mesh

_REACH = 0.75  # mm: more than any clearance that a spec can ask for
_ROUNDING = 1e-4  # of a mesh's single-precision corners


def clashes(bodies: Sequence[Body], overlaps: Overlaps | None = None, when: str = "") -> list[Finding]:
    overlaps = overlaps or Overlaps()
    pairs = ((bodies[first], bodies[second]) for first, second in neighbours(bodies, -SLIVER))
    return [
        Finding((first.path, second.path), f"overlap by {volume:.3g} mm³ {when}".rstrip())
        for first, second in pairs
        if (volume := overlaps(first, second))
    ]


def moving_pairs(machine: Machine, bodies: Sequence[Body]) -> list[tuple[int, int]]:
    """Those that come near each other in this pose."""
    placements = machine.placements
    steps = [each.motion(1) for each in placements]
    return [
        (first, second)
        for first, second in neighbours(bodies, _REACH)
        if placements[first].part.made
        and placements[second].part.made
        and (
            placements[first].idles
            or placements[second].idles
            or not np.allclose(steps[first], steps[second], atol=1e-12, rtol=0)
        )
    ]


def least_gaps(machine: Machine, poses: Mapping[str, Sequence[Body]], clearance: float) -> Proof:
    reach = min(1.25 * clearance, _REACH)
    known: dict[tuple[Mesh, Mesh, bytes], float] = {}
    least: dict[tuple[str, str], tuple[float, str]] = {}
    for when, bodies in poses.items():
        for pair in moving_pairs(machine, bodies):
            large, small = sorted(
                (bodies[index] for index in pair), key=lambda body: -len(body.mesh.triangles)
            )
            relative = large.seen(small)[:3]
            key = large.mesh, small.mesh, (relative.round(4) + 0.0).tobytes()
            if key not in known:
                known[key] = large.mesh.manifold.min_gap(small.mesh.manifold.transform(relative), reach)
            paths = bodies[pair[0]].path, bodies[pair[1]].path
            least[paths] = min(least.get(paths, (reach, when)), (known[key], when))
    findings = tuple(
        Finding(paths, f"are {gap:.3f} mm apart {when}, and need {clearance:g}")
        for paths, (gap, when) in least.items()
        if gap < clearance - _ROUNDING
    )
    smallest = min(gap for gap, _ in least.values())
    apart = f"{smallest:.3f} mm apart or more" if smallest < reach else f"over {reach:g} mm apart"
    return Proof(
        name="gaps",
        measured=f"{len(least)} pairs of printed parts that move against each other are {apart}; "
        f"the clearance is {clearance:g}",
        findings=findings,
        figures={"least_gap": smallest},
    )
