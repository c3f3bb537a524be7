"""Every gear mesh is engaged, with the backlash that its design gives it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from winchcad.core.proof import sections
from winchcad.core.proof.bodies import Body
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import Equation, on_axis, orbit, spin
from winchcad.core.proof.links import Link

# Each of the four flanks that meet is a mesh, up to 0.015 mm off the true one.
_UNCERTAINTY = 0.06


@dataclass(frozen=True)
class Meshes(Claimed):
    """A planet's teeth with a sun's or a ring's."""

    words = "in mesh with", "in mesh with"

    backlash: float  # of the pair, along the reference circle
    reference_diameter: float  # the planet's

    def claim(self) -> type[Claim]:
        return MeshClaim


@dataclass(frozen=True)
class Measured:
    backlash: float  # mm on the planet's reference circle; infinite if the teeth do not meet
    teeth_ratio: float  # the mate's over the planet's; negative for a ring


def measure(link: Link, bodies: Sequence[Body]) -> Measured:
    joint, planet, mate = link.joint, bodies[link.owner], bodies[link.other]
    assert isinstance(joint, Meshes)
    x = next(sections.shared_stations(planet, mate), None)
    if x is None:
        return Measured(math.inf, 0)
    own, other, centre = sections.section(planet, x), sections.section(mate, x), sections.centre_of(planet)
    radius, tip = joint.reference_diameter / 2, sections.reach(own, centre)
    teeth = sections.count_teeth(own, centre, radius)
    if not teeth:
        return Measured(math.inf, 0)
    module = 2 * radius / teeth
    internal = sections.reach(other, 0) > abs(centre) + tip
    # One module in from the planet's tips lies in the middle of the mate's teeth.
    mate_teeth = sections.count_teeth(other, 0, abs(centre) + (tip - module) * (1 if internal else -1))
    angle = sections.play(own, other, centre, (joint.backlash + 0.5 * module) / radius)
    return Measured(angle * radius, mate_teeth / teeth * (-1 if internal else 1))


def fault(link: Link, bodies: Sequence[Body], measured: Measured, when: str) -> Finding | None:
    joint, paths = link.joint, link.paths(bodies)
    assert isinstance(joint, Meshes)
    if math.isinf(measured.backlash):
        return Finding(paths, f"are not in mesh {when}")
    if abs(measured.backlash - joint.backlash) > _UNCERTAINTY:
        found = f"have {measured.backlash:.3f} mm of backlash {when}"
        return Finding(paths, f"{found}, and not {joint.backlash:.3f}")
    return None


class MeshClaim(Claim):
    name = "mesh"

    @cached_property
    def _measured(self) -> dict[Link, dict[str, Measured]]:
        return {
            link: {when: measure(link, bodies) for when, bodies in self.poses.items()} for link in self.links
        }

    def equations(self, locks: Sequence[Link]) -> Iterator[Equation]:
        for link, by_pose in self._measured.items():
            if math.isfinite(by_pose["at rest"].backlash):
                ratio = by_pose["at rest"].teeth_ratio
                # Seen from the carrier, planet and mate roll on each other.
                yield {spin(link.owner): 1, orbit(link.owner): -1 - ratio, spin(link.other): ratio}
                yield on_axis(link.other)

    def proof(self) -> Proof:
        findings, figures = [], {}
        for link, by_pose in self._measured.items():
            faults = (fault(link, self.bodies, measured, when) for when, measured in by_pose.items())
            findings += [each for each in faults if each][:1]
            pair = " with ".join(link.paths(self.bodies))
            figures[pair] = max(measured.backlash for measured in by_pose.values())
        engaged = [value for value in figures.values() if math.isfinite(value)]
        measured = (
            f"{len(engaged)} meshes engaged, "
            f"with {min(engaged, default=0):.2f} to {max(engaged, default=0):.2f} mm of backlash"
        )
        return Proof(name=self.name, measured=measured, findings=tuple(findings), figures=figures)
