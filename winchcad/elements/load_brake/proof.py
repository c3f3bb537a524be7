"""The screw that holds a load-pressure brake open goes home only when the nut has been turned back."""

from dataclasses import dataclass

import numpy as np

from winchcad.core.machine import shift, turn
from winchcad.core.proof.bodies import Body
from winchcad.core.proof.claims import Claim, Claimed, Stage
from winchcad.core.proof.findings import Finding, Proof

_SHARES = (0, 0.25, 0.5, 0.75)  # of the nut's way to its stop


@dataclass(frozen=True, kw_only=True)
class Opens(Claimed):
    """A screw that, once the crank is off and the brake's nut is turned back, goes on into the other part."""

    words = None

    angle: float  # that the nut turns back by, about its own z
    travel: float  # that it moves out meanwhile
    depth: float  # that the screw then goes further in

    def claim(self) -> type[Claim]:
        return RunOffClaim


class RunOffClaim(Claim):
    name = "run_off"
    stage = Stage.CONTROLS

    def proof(self) -> Proof:
        (link,) = self.links
        joint, screw, hub = link.joint, self.bodies[link.owner], self.bodies[link.other]
        assert isinstance(joint, Opens)

        def blocked(share: float, aside: float = 0) -> bool:
            opening = turn(share * joint.angle + aside) @ shift(z=share * joint.travel)
            home = hub.place @ opening @ np.linalg.inv(hub.place) @ screw.place @ shift(z=-joint.depth)
            return bool(self.overlaps(Body(screw.path, screw.mesh, home, False), hub))

        paths, findings = (screw.path, hub.path), []
        if not all(map(blocked, _SHARES)):
            findings.append(Finding(paths, "can be locked together before the brake is open"))
        if blocked(1):
            findings.append(Finding(paths, "are not in line with the nut at its stop"))
        elif not blocked(1, -joint.angle / 4):
            findings.append(Finding(paths, "do not hold the nut open"))
        measured = (
            f"the crank's screw goes home only with the brake {joint.travel:.2f} mm open, "
            "which a load does not let it be"
        )
        return Proof(name=self.name, measured=measured, findings=tuple(findings))
