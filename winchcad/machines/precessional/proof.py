"""A wobbling drum clears every roller through a whole crank turn, and stays engaged at both flanges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from winchcad.core.joints import Role
from winchcad.core.machine import turn
from winchcad.core.proof.bodies import Body, true_overlap
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import Equation, orbit, spin
from winchcad.core.proof.links import Link

_STEPS = 23  # shares no factor with a usual count of rollers, so that each step meets the teeth anew
_UNCERTAINTY = 0.04  # mm: a flank and a roller are each meshed to 0.02


@dataclass(frozen=True)
class Wobbles(Claimed):
    """A drum on the other's inclined journal, whose face teeth roll on two fixed crowns."""

    words = "wobbles on", "carries"

    gap: float  # between a flank and any roller

    def claim(self) -> type[Claim]:
        return CrownClaim


class CrownClaim(Claim):
    name = "crowns"

    def _meshes(self, drum: Body) -> Iterator[tuple[int, Body, list[Body]]]:
        """At the drum's +z and −z: that sign, the teeth (the drum's own, or a kit's flange), the rollers."""
        placed = list(zip(self.machine.placements, self.bodies, strict=True))
        own = [body for each, body in placed if each.carried and each.part.made]
        heights = [body.mesh.points @ drum.seen(body)[2, :3] + drum.seen(body)[2, 3] for body in own]
        rollers = [body for each, body in placed if each.role is Role.ROLLER]
        centre, axis = drum.place[:3, 3], drum.place[:3, 2]
        for side in (1, -1):
            flange = own[np.argmax([(side * each).max() for each in heights])]
            crown = [body for body in rollers if side * (body.box.mean(axis=0) - centre) @ axis > 0]
            yield side, flange, crown

    def _counted_ratio(self, drum: Body) -> float:
        """Rollers over teeth. NaN unless both ends agree."""
        found = set()
        for side, flange, rollers in self._meshes(drum):
            solid = flange.solid_in(drum.place)
            # Just under the highest points, each crest is an island.
            teeth = len(solid.slice(solid.bounding_box()[5 if side > 0 else 2] - side * 0.3).decompose())
            found.add(len(rollers) / teeth)
        return found.pop() if len(found) == 1 else math.nan

    def equations(self, locks: Sequence[Link]) -> Iterator[Equation]:
        for link in self.links:
            if math.isfinite(ratio := self._counted_ratio(self.bodies[link.owner])):
                # Seen from the crank, the drum passes as many teeth as the fixed crowns pass rollers.
                yield {orbit(link.owner): 1, spin(link.other): -1}
                yield {spin(link.owner): 1, orbit(link.owner): ratio - 1}

    def proof(self) -> Proof:
        (link,) = self.links
        joint, motion = link.joint, self.machine.placements[link.owner].motion
        assert isinstance(joint, Wobbles)
        findings: dict[str, Finding] = {}
        least, most, reach = math.inf, 0.0, 2 * joint.gap + 0.3
        for _, flange, rollers in self._meshes(self.bodies[link.owner]):
            teeth = flange.mesh.manifold
            radius = max((float(np.linalg.norm(each.box.mean(axis=0)[1:])) for each in rollers), default=1)
            for angle in np.linspace(0, math.tau, _STEPS, endpoint=False).tolist():
                posed, when = flange.moved(motion(angle)), f"at --turn {math.degrees(angle):.0f}"
                solids = [roller.solid_in(posed.place) for roller in rollers]
                for roller, solid in zip(rollers, solids, strict=True):
                    gap, paths = teeth.min_gap(solid, reach), (flange.path, roller.path)
                    least, most = min(least, gap), max(most, gap)
                    if gap < 1e-6 and true_overlap(teeth, solid):
                        findings.setdefault(roller.path, Finding(paths, f"overlap {when}"))
                    elif gap > joint.gap * 1.15 + _UNCERTAINTY:
                        fault = f"are {gap:.2f} mm apart {when}, and not {joint.gap:.2f}"
                        findings.setdefault(roller.path, Finding(paths, fault))
                for way in (1, -1):
                    twist = turn(way * 6 * (joint.gap + _UNCERTAINTY) / radius)[:3]
                    if not any(teeth.min_gap(solid.transform(twist), 0.01) < 1e-6 for solid in solids):
                        fault = f"can turn past its rollers {when}"
                        findings.setdefault(flange.path, Finding((flange.path,), fault))
        measured = (
            f"through a crank turn in {_STEPS} steps, every roller is {least:.3f} to {most:.3f} mm from its "
            "flange, and both flanges bear both ways"
        )
        figures = {"least_gap": least, "most_gap": most}
        return Proof(name=self.name, measured=measured, findings=tuple(findings.values()), figures=figures)
