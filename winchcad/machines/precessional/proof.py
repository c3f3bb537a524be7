"""A wobbling drum clears every roller through a whole crank turn, and stays engaged at both flanges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from winchcad.core.joints import Role
from winchcad.core.machine import Machine, turn
from winchcad.core.proof.bodies import Body, true_overlap
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import Equation, orbit, spin
from winchcad.core.proof.links import Link

STEPS = 23  # shares no factor with a usual count of rollers, so that each step meets the teeth anew
_UNCERTAINTY = 0.04  # mm: a flank and a roller are each meshed to 0.02


@dataclass(frozen=True)
class Wobbles(Claimed):
    """A drum on the other's inclined journal, whose face teeth roll on two fixed crowns."""

    words = "wobbles on", "carries"

    gap: float  # between a flank and any roller

    def claim(self) -> type[Claim]:
        return CrownClaim


def _crowns(machine: Machine, bodies: Sequence[Body], drum: Body) -> list[list[Body]]:
    """The rollers at the drum's +z and −z."""
    rollers = [
        body for each, body in zip(machine.placements, bodies, strict=True) if each.role is Role.ROLLER
    ]
    heights = [(body.box.mean(axis=0) - drum.place[:3, 3]) @ drum.place[:3, 2] for body in rollers]
    return [[body for body, z in zip(rollers, heights, strict=True) if side * z > 0] for side in (1, -1)]


def _flanges(machine: Machine, bodies: Sequence[Body], link: Link) -> list[Body]:
    """What has the teeth at +z and at −z: the drum itself, or a kit's two flanges."""
    drum = bodies[link.owner]
    own = [
        body for each, body in zip(machine.placements, bodies, strict=True) if each.carried and each.part.made
    ]

    def height(body: Body, side: int) -> float:
        return float((side * (body.mesh.points @ drum.seen(body)[2, :3] + drum.seen(body)[2, 3])).max())

    return [max(own, key=lambda body: height(body, side)) for side in (1, -1)]


def counted_ratio(machine: Machine, bodies: Sequence[Body], link: Link) -> float:
    """Rollers over teeth. NaN unless both ends agree."""
    drum, found = bodies[link.owner], set()
    for side, flange, rollers in zip(
        (1, -1), _flanges(machine, bodies, link), _crowns(machine, bodies, drum), strict=True
    ):
        solid = flange.solid_in(drum.place)
        # Just under the highest points, each crest is an island.
        teeth = len(solid.slice(solid.bounding_box()[5 if side > 0 else 2] - side * 0.3).decompose())
        found.add(len(rollers) / teeth)
    return found.pop() if len(found) == 1 else math.nan


def proof(machine: Machine, bodies: Sequence[Body], link: Link) -> Proof:
    joint, drum, motion = link.joint, bodies[link.owner], machine.placements[link.owner].motion
    assert isinstance(joint, Wobbles)
    findings: dict[str, Finding] = {}
    least, most, reach = math.inf, 0.0, 2 * joint.gap + 0.3
    for flange, rollers in zip(_flanges(machine, bodies, link), _crowns(machine, bodies, drum), strict=True):
        teeth = flange.mesh.manifold
        radius = max((float(np.linalg.norm(roller.box.mean(axis=0)[1:])) for roller in rollers), default=1)
        for angle in np.linspace(0, math.tau, STEPS, endpoint=False).tolist():
            posed, when = flange.moved(motion(angle)), f"at --turn {math.degrees(angle):.0f}"
            solids = [roller.solid_in(posed.place) for roller in rollers]
            for roller, solid in zip(rollers, solids, strict=True):
                gap = teeth.min_gap(solid, reach)
                least, most = min(least, gap), max(most, gap)
                if gap < 1e-6 and true_overlap(teeth, solid):
                    findings.setdefault(roller.path, Finding((flange.path, roller.path), f"overlap {when}"))
                elif gap > joint.gap * 1.15 + _UNCERTAINTY:
                    fault = f"are {gap:.2f} mm apart {when}, and not {joint.gap:.2f}"
                    findings.setdefault(roller.path, Finding((flange.path, roller.path), fault))
            for way in (1, -1):
                twist = turn(way * 6 * (joint.gap + _UNCERTAINTY) / radius)[:3]
                if not any(teeth.min_gap(solid.transform(twist), 0.01) < 1e-6 for solid in solids):
                    findings.setdefault(
                        flange.path, Finding((flange.path,), f"can turn past its rollers {when}")
                    )
    measured = (
        f"through a crank turn in {STEPS} steps, every roller is {least:.3f} to {most:.3f} mm from its "
        "flange, and both flanges bear both ways"
    )
    return Proof(
        name="crowns",
        measured=measured,
        findings=tuple(findings.values()),
        figures={"least_gap": least, "most_gap": most},
    )


class CrownClaim(Claim):
    name = "crowns"

    def equations(self, locks: Sequence[Link]) -> Iterator[Equation]:
        for link in self.links:
            if math.isfinite(ratio := counted_ratio(self.machine, self.bodies, link)):
                # Seen from the crank, the drum passes as many teeth as the fixed crowns pass rollers.
                yield {orbit(link.owner): 1, spin(link.other): -1}
                yield {spin(link.owner): 1, orbit(link.owner): ratio - 1}

    def proof(self) -> Proof:
        (link,) = self.links
        return proof(self.machine, self.bodies, link)
