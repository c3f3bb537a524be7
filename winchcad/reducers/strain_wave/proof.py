"""A strain-wave gear's teeth clear each other all the way round, and a fifth of them are in contact."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import CrossSection

from winchcad.core.joints import Bent
from winchcad.core.proof import sections
from winchcad.core.proof.bodies import SLIVER, Body
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import Equation, on_axis, orbit, spin
from winchcad.core.proof.links import Link
from winchcad.reducers.strain_wave.profile.teeth import CONTACT, WaveTeeth
from winchcad.reducers.strain_wave.profile.wave import Points

STEPS = 12  # while the wave passes one tooth; after that, each tooth stands as its neighbour did


@dataclass(frozen=True, kw_only=True)
class Waves(Claimed):
    """A flexspline's teeth with its circular spline's."""

    words = "in mesh with", "in mesh with"

    teeth: WaveTeeth
    middle: float  # z of those teeth, in the flexspline's own frame
    share: tuple[float, float] = (0.15, 0.25)  # of them that must be within reach
    play: float = 0  # mm that a printer's clearance adds to that reach

    @property
    def reach(self) -> float:
        return CONTACT * self.teeth.module + self.play

    def claim(self) -> type[Claim]:
        return WaveClaim


@dataclass(frozen=True, kw_only=True)
class Engagement:
    overlap: float  # mm²
    share: float  # of the flexspline's teeth, those within reach of the ring
    teeth: int
    ring_teeth: int


def _tooth_angles(flexspline: CrossSection, height: float) -> list[float]:
    """No one circle passes through all the bent teeth, so they are cut off along their own hull."""
    tips = flexspline - flexspline.hull().offset(-height / 2)
    return [float(np.angle((piece @ (1, 1j)).mean())) for piece in tips.to_polygons()]


def engagement(
    flexspline: CrossSection, ring: CrossSection, teeth: WaveTeeth, reach: float, slack: float
) -> Engagement:
    """Both are sections about the origin. Overlaps thinner than twice the `slack` are their facets'."""
    angles = np.array(_tooth_angles(flexspline, teeth.height * teeth.module))
    near = (flexspline ^ ring.offset(reach)).to_polygons()
    touched = {int(np.argmax(np.cos(angles - np.angle((piece @ (1, 1j)).mean())))) for piece in near}
    return Engagement(
        overlap=(flexspline ^ ring).offset(-slack).area(),
        share=len(touched) / len(angles),
        teeth=len(angles),
        ring_teeth=sections.count_teeth(ring, 0, (teeth.ring_tip_diameter + teeth.ring_root_diameter) / 4),
    )


def measure(link: Link, bodies: Sequence[Body]) -> Engagement:
    """On the solids, through the middle of the flexspline's teeth."""
    joint, flexspline, ring = link.joint, bodies[link.owner], bodies[link.other]
    assert isinstance(joint, Waves)
    x = float(flexspline.place[0] @ (0, 0, joint.middle, 1))
    own, other = sections.section(flexspline, x), sections.section(ring, x)
    return engagement(own, other, joint.teeth, joint.reach, SLIVER / 2)


def _section(points: Points) -> CrossSection:
    return CrossSection([np.c_[points.real.ravel(), points.imag.ravel()]])


def cycle(teeth: WaveTeeth, reach: float, steps: int = STEPS) -> Iterator[Engagement]:
    """On the outlines that the solids are made from, with the flexspline held."""
    blank = CrossSection.circle(teeth.ring_root_diameter / 2 + 3 * teeth.module, 360)
    ring = blank - _section(teeth.circular_spline(7))
    for crest in np.arange(steps) / steps * math.tau / teeth.teeth:
        turned = ring.rotate(math.degrees(2 * crest / teeth.ring_teeth))
        yield engagement(_section(teeth.flexspline(float(crest), 7)), turned, teeth, reach, 0)


class WaveClaim(Claim):
    name = "wave"

    @cached_property
    def _engagements(self) -> dict[Link, dict[str, Engagement]]:
        return {
            link: {when: measure(link, bodies) for when, bodies in self.poses.items()} for link in self.links
        }

    def equations(self, locks: Sequence[Link]) -> Iterator[Equation]:
        generators = {link.owner: link.other for link in locks if isinstance(link.joint, Bent)}
        for link, by_pose in self._engagements.items():
            if link.owner in generators and by_pose["at rest"].share:
                ratio = by_pose["at rest"].ring_teeth / by_pose["at rest"].teeth
                generator = generators[link.owner]
                # Seen from the generator, the flexspline passes as many teeth as the circular spline.
                yield {spin(link.owner): 1, orbit(generator): ratio - 1, spin(link.other): -ratio}
                yield from map(on_axis, (link.owner, link.other))

    def proof(self) -> Proof:
        ((link, by_pose),) = self._engagements.items()
        joint, paths = link.joint, link.paths(self.bodies)
        assert isinstance(joint, Waves)
        (least, most), findings = joint.share, []
        steps = {
            f"at step {number} of the wave's cycle": each
            for number, each in enumerate(cycle(joint.teeth, joint.reach), 1)
        }
        shares = [each.share for each in (*by_pose.values(), *steps.values())]
        for when, each in {**by_pose, **steps}.items():
            if each.overlap > 0:
                findings.append(Finding(paths, f"their teeth overlap by {each.overlap:.3g} mm² {when}"))
            elif not least <= each.share <= most:
                found = f"{each.share:.0%} of the teeth are in contact {when}"
                findings.append(Finding(paths, f"{found}, and not {least:.0%} to {most:.0%}"))
        first = by_pose["at rest"]
        measured = (
            f"{first.teeth} teeth in {first.ring_teeth}; "
            f"{100 * min(shares):.0f} to {100 * max(shares):.0f} % of them within "
            f"{joint.reach:.3g} mm of contact, "
            f"in {len(by_pose)} poses and {len(steps)} steps of the wave's cycle"
        )
        figures = {"least_share": min(shares), "greatest_share": max(shares)}
        return Proof(name=self.name, measured=measured, findings=tuple(findings[:3]), figures=figures)
