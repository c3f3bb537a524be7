"""Each roller touches the sun and the track, and their measured diameters give the speeds."""

from dataclasses import dataclass
from functools import cached_property

from toy_reducer.record import STEP
from winchcad.core.proof import sections
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import on_axis, orbit, spin


@dataclass(frozen=True)
class RollsOn(Claimed):
    words = "rolling against", "rolling against"

    def claim(self):
        return RollingClaim


def _nominal(radius):
    """A mesh is a little off the true circle."""
    return STEP / 2 * round(2 * radius / STEP)


class RollingClaim(Claim):
    name = "roll"

    @cached_property
    def _contacts(self):
        """For each link that touches, the mate's radius over the roller's; negative for the track."""
        found = {}
        for link in self.links:
            roller, mate = self.bodies[link.owner], self.bodies[link.other]
            x, centre = roller.box[:, 0].mean(), sections.centre_of(roller)
            own, other = (
                _nominal(sections.reach(sections.section(roller, x), centre)),
                sections.section(mate, x),
            )
            for radius in {_nominal(abs(outline @ (1, 1j)).max()) for outline in other.to_polygons()}:
                if _nominal(abs(abs(centre) - radius)) == own:
                    found[link] = radius / own if radius < abs(centre) else -radius / own
        return found

    def equations(self, _locks):
        for link, ratio in self._contacts.items():
            # Seen from the carrier, the two roll on each other without slip.
            yield {spin(link.owner): 1, orbit(link.owner): -1 - ratio, spin(link.other): ratio}
            yield on_axis(link.other)

    def proof(self):
        apart = (link for link in self.links if link not in self._contacts)
        findings = tuple(Finding(link.paths(self.bodies), "do not touch") for link in apart)
        return Proof(name=self.name, measured=f"{len(self._contacts)} rolling contacts", findings=findings)
