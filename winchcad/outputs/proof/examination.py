"""The proofs that need the machine's joints, in the order in which each builds on the one before."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from winchcad.core.joints import Bent, Fixed, Locked, Rides, Role, Screwed
from winchcad.core.machine import TO_WORLD, Machine, shift
from winchcad.core.proof import kinematics, sections
from winchcad.core.proof.bodies import Body, Overlaps, posed, reshaped
from winchcad.core.proof.claims import Claim, Claimed, Stage
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.links import Link, links_of
from winchcad.outputs.proof import clearances, holding, screws
from winchcad.outputs.proof.clearances import clashes

# Degrees at the output. They share no factor with a tooth's pitch, so each mesh is met in another phase.
_POSES = (0, 97.3, 211.9, 308.7)
_FREE_TURNS = (0.23, 2.9)  # radians of the drum, with the clutch out
_CONTACT = 0.1  # mm


def pose_angles(machine: Machine) -> list[int]:
    """In degrees at the input."""
    return [round(angle * abs(machine.ratio)) for angle in _POSES] if machine.ratio else [0]


class Examination:
    def __init__(self, machine: Machine) -> None:
        self.machine, self.overlaps = machine, Overlaps()
        self.bodies = posed(machine, 0)
        self.links, self._missing = links_of(machine, self.bodies)
        self._roles = {each.role: index for index, each in enumerate(machine.placements) if each.role}
        self._clearance = machine.process.clearance if machine.process else 0

    def _of(self, *kinds: type) -> list[Link]:
        return [link for link in self.links if isinstance(link.joint, kinds)]

    def _at(self, degrees: float) -> list[Body]:
        pairs = zip(self.machine.placements, self.bodies, strict=True)
        angle = math.radians(degrees)
        return [reshaped(body, each.shaped(angle)).moved(each.motion(angle)) for each, body in pairs]

    @cached_property
    def _poses(self) -> dict[str, list[Body]]:
        angles = pose_angles(self.machine)[1:]
        return {
            "at rest": self.bodies,
            **{f"at --turn {angle}": self._at(angle) for angle in angles},
        }

    def clash(self) -> Proof:
        found: dict[tuple[str, ...], Finding] = {}
        for when, bodies in self._poses.items():
            found = {finding.parts: finding for finding in clashes(bodies, self.overlaps, when)} | found
        poses = (
            f"{len(self._poses)} poses over one turn of the output" if len(self._poses) > 1 else "one pose"
        )
        return Proof(
            name="clash", measured=f"{len(self.bodies)} parts in {poses}", findings=tuple(found.values())
        )

    @cached_property
    def _claims(self) -> list[Claim]:
        """Those that the joints bring with them."""
        links: dict[type[Claim], list[Link]] = {}
        for link in self.links:
            if isinstance(link.joint, Claimed):
                links.setdefault(link.joint.claim(), []).append(link)
            elif not isinstance(link.joint, Fixed | Screwed | Locked | Rides | Bent):
                raise TypeError(f"the joint {type(link.joint).__name__} has no proof")
        return [
            claim(
                machine=self.machine, bodies=self.bodies, poses=self._poses, links=own, overlaps=self.overlaps
            )
            for claim, own in links.items()
        ]

    @cached_property
    def _seats(self) -> dict[Link, screws.Seat]:
        return {link: screws.seat_of(link, self.machine, self.bodies) for link in self._of(Screwed)}

    def screw(self) -> Proof:
        least = min((seat.engagement for seat in self._seats.values()), default=0)
        findings = tuple(finding for seat in self._seats.values() for finding in seat.findings)
        return Proof(
            name="screw",
            measured=f"{len(self._seats)} screws, engaged over {least:.2f} diameters or more",
            findings=findings,
        )

    def _touch(self, link: Link) -> bool:
        owner, other = self.bodies[link.owner], self.bodies[link.other]
        return any(
            self.overlaps(owner.moved(shift(*step)), other)
            for step in _CONTACT * np.r_[np.eye(3), -np.eye(3)]
        )

    @cached_property
    def _fits(self) -> dict[Link, bool]:
        return {link: self._touch(link) for link in self._of(Fixed)}

    @cached_property
    def _bonds(self) -> list[tuple[int, int]]:
        """Only what was measured to hold."""
        bonds = [(link.owner, link.other) for link, touches in self._fits.items() if touches]
        for link, seat in self._seats.items():
            bonds += [(link.owner, index) for index in (link.other, *seat.clamped) if not seat.findings]
        return bonds

    def held(self) -> Proof:
        findings = self._missing + [
            Finding(link.paths(self.bodies), "are to be fixed together, but do not touch")
            for link, touches in self._fits.items()
            if not touches
        ]
        findings += holding.loose_parts(
            self.bodies, self._bonds, self._roles.get(Role.BASE, 0), self.overlaps
        )
        return Proof(
            name="held",
            measured=f"each part pushed {holding.SLIDE:g} mm both ways along X, Y and Z",
            findings=tuple(findings),
        )

    def _motions(self, locks: list[Link], given: dict[Role, float]) -> kinematics.Motions:
        speeds = {self._roles[role]: speed for role, speed in {Role.BASE: 0, **given}.items()}
        gearing = (equation for claim in self._claims for equation in claim.equations(locks))
        return kinematics.solve(len(self.bodies), self._bonds, locks, gearing, speeds)

    @cached_property
    def _locks(self) -> list[Link]:
        return [
            link
            for link in self._of(Locked, Rides, Bent)
            if kinematics.is_locked(link, self.bodies, self._clearance)
        ]

    def drive(self) -> Proof:
        assert self.machine.ratio
        findings = [
            Finding(link.paths(self.bodies), "are not form-locked")
            for link in self._of(Locked, Rides, Bent)
            if link not in self._locks
        ]
        motions, output = self._motions(self._locks, {Role.INPUT: 1}), self._roles[Role.OUTPUT]
        ends = self.bodies[self._roles[Role.INPUT]].path, self.bodies[output].path
        if not motions.possible or not abs(motions.spin[output]) > 1e-9:
            fault = "nothing joins them" if motions.possible else "the gears between them are jammed"
            return Proof(name="drive", measured="no ratio", findings=(*findings, Finding(ends, fault)))
        ratio = float(1 / motions.spin[output])
        if any(claim.crosses_axes for claim in self._claims):
            # Across two axes, the sign is that of the output's own, which is the layout's z.
            ratio *= TO_WORLD[0, 2]
        if not math.isclose(ratio, self.machine.ratio, rel_tol=1e-6):
            findings.append(
                Finding(
                    ends,
                    f"the teeth give a ratio of {ratio:.6g}, and the design states {self.machine.ratio:.6g}",
                )
            )
        # The input's own sense about X is the assembly's choice.
        driven = self.machine.placements[self._roles[Role.INPUT]]
        move = sections.onto_axis(driven.axis)
        step = move @ driven.motion(1) @ np.linalg.inv(move)
        angle = math.atan2(step[2, 1], step[1, 1])
        for index, (placement, body) in enumerate(zip(self.machine.placements, self.bodies, strict=True)):
            if np.isfinite(motions.spin[index]) and not np.allclose(
                motions.of(index, body, angle, placement.axis, carried=placement.carried),
                placement.motion(1),
                atol=1e-6,
            ):
                findings.append(Finding((body.path,), "is not posed as its joints move it"))
        measured = f"ratio {ratio:.6g} from the teeth counted, through {len(self._locks)} form-locked joints"
        return Proof(name="drive", measured=measured, findings=tuple(findings), figures={"ratio": ratio})

    def _freed(self, bodies: list[Body], motions: kinematics.Motions, angle: float) -> Iterator[Body]:
        """A part with no joints, such as a washer, goes with one that it goes with under power."""
        placements = self.machine.placements
        steps = [each.motion(1).round(9).tobytes() for each in placements]
        leaders = {steps[index]: index for index in np.flatnonzero(np.isfinite(motions.spin)).tolist()}
        leaders[steps[self._roles[Role.BASE]]] = self._roles[Role.BASE]
        # The angle of the input that would have turned the drum as far.
        assert self.machine.ratio
        driven = placements[self._roles[Role.OUTPUT]].motion(self.machine.ratio)
        turned = angle * self.machine.ratio / math.atan2(driven[2, 1], driven[1, 1])
        for index, (placement, body) in enumerate(zip(placements, bodies, strict=True)):
            leader = index if np.isfinite(motions.orbit[index]) else leaders.get(steps[index], index)
            if placement.trails:
                yield body.moved(placement.motion(turned))
            elif not placement.part.shape.gives_way:
                motion = motions.of(leader, bodies[leader], angle, placements[leader].axis)
                if placement.flexing:
                    # What bends it stands, so the wave goes back over the part as far as that turns.
                    own = np.linalg.inv(body.place) @ motion @ body.place
                    body = reshaped(body, placement.bent(-math.atan2(own[1, 0], own[0, 0])))
                yield body.moved(motion)

    def clutch(self) -> Proof:
        pairs = list(zip(self.machine.placements, self.bodies, strict=True))
        bodies = [
            body
            if each.release is None
            else Body(body.path, body.mesh, body.place @ each.release, body.round)
            for each, body in pairs
        ]
        thrown = tuple(each.path for each, _ in pairs if each.release is not None)
        locks = [
            link
            for link in self._locks
            if not set(link.paths(self.bodies)) & set(thrown)
            or kinematics.is_locked(link, bodies, self._clearance)
        ]
        motions = self._motions(locks, {Role.INPUT: 0, Role.OUTPUT: 1})
        if not motions.possible:
            return Proof(
                name="clutch",
                measured="the drum is still locked",
                findings=(Finding(thrown, "thrown out, they do not free the drum from the braked motor"),),
            )
        found: dict[tuple[str, ...], Finding] = {}
        for angle in _FREE_TURNS:
            found |= {
                each.parts: each
                for each in clashes(
                    list(self._freed(bodies, motions, angle)), self.overlaps, "with the clutch out"
                )
            }
        return Proof(
            name="clutch",
            measured="thrown out, it lets the drum turn while the motor stands",
            findings=tuple(found.values()),
        )

    def gaps(self) -> Proof:
        return clearances.least_gaps(self.machine, self._poses, self._clearance)

    def claims(self) -> dict[str, Callable[[], Proof]]:
        """The proofs that apply to this machine, by name."""
        claims: dict[str, Callable[[], Proof]] = {"clash": self.clash}
        if self._of(Screwed):
            claims["screw"] = self.screw
        if len(self.bodies) > 1:
            claims["held"] = self.held
        for stage in Stage:
            if stage is Stage.DRIVE and self.machine.ratio:
                claims["drive"] = self.drive
            claims |= {claim.name: claim.proof for claim in self._claims if claim.stage is stage}
        if self._clearance and clearances.moving_pairs(self.machine, self.bodies):
            claims["gaps"] = self.gaps
        if any(each.release is not None for each in self.machine.placements):
            claims["clutch"] = self.clutch
        return claims
