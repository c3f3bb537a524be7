"""A worm and its wheel never overlap, and both flanks bear with their backlash across the face.

A flank's gap is how far the worm would have to slide along its axis to touch, in one section across the
wheel's axis. In that direction conjugate flanks are half of backlash and thinning apart in every section.
A section need not bear at every instant, so its gap is the least through one pitch of motion.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from winchcad.core.curves.involute import Array
from winchcad.core.machine import Matrix, Motion
from winchcad.core.part import Shape
from winchcad.core.proof import sections
from winchcad.core.proof.bodies import Body, true_overlap
from winchcad.core.proof.claims import Claim, Claimed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.kinematics import Equation, on_axis, spin
from winchcad.core.proof.links import Link
from winchcad.core.proof.scans import Crossings, crossings, fine_triangles
from winchcad.reducers.worm.profile.pair import WormPair

STEPS = 24
_STEPS_PER_CLASH_TEST = 6
# In modules.
TOLERANCE = 0.01
_FINENESS = 0.002  # of the triangles that are measured
_SPACING = 0.02  # of the lines along which they are

# Shares of half the face. The outer sections may stand off further, but no closer.
_BEARING = np.linspace(-2 / 3, 2 / 3, 9)
_SECTIONS = np.r_[_BEARING, -0.97, -0.82, 0.82, 0.97]


@dataclass(frozen=True)
class Worms(Claimed):
    """A worm's thread with its wheel's teeth."""

    words = "in mesh with", "in mesh with"

    pair: WormPair

    def claim(self) -> type[Claim]:
        return WormClaim


def _frame(worm: Body, wheel: Body) -> Matrix | None:
    """The wheel's own, turned until the worm lies along x on the side of +y. None unless they are square."""
    relative = wheel.seen(worm)
    along, origin = relative[:3, 2], relative[:3, 3]
    if abs(along[2]) > 1e-6:
        return None
    frame = np.eye(4)
    frame[:3, 0], frame[:3, 1] = along, np.cross((0, 0, 1), along)
    frame[:3, :2] *= math.copysign(1, origin @ frame[:3, 1])
    return wheel.place @ frame


def _moved(points: NDArray[np.floating], place: Matrix) -> Array:
    return np.asarray(points @ place[:3, :3].T + place[:3, 3])


def _outline(body: Body, z: float) -> NDArray[np.complex128]:
    """The outermost one in that section across its own axis, closed; empty if there is none."""
    outlines = [each @ (1, 1j) for each in body.mesh.manifold.slice(z).to_polygons()]
    outline = max(outlines, key=lambda each: abs(each).max(), default=np.zeros(0, complex))
    return np.asarray(np.r_[outline, outline[:1]])


def _lobes(body: Body, z: float, outline: NDArray[np.complex128]) -> int:
    radius = float(abs(outline).max() + abs(outline).min()) / 2
    return sections.count_teeth(body.mesh.manifold.slice(z), 0, radius)


def measured_ratio(worm: Body, wheel: Body, pair: WormPair) -> float:
    """Turns of the worm about its own z for each of the wheel about its own; infinite if not engaged."""
    frame, module = _frame(worm, wheel), pair.worm.module
    if frame is None:
        return math.inf
    place = np.linalg.inv(frame) @ worm.place
    sense, (x, distance, z) = place[0, 2], place[:3, 3]
    # Where the axes pass closest, and an eighth of a pitch further along the worm.
    near, further = -sense * x, -sense * x + math.pi * module / 8
    rim, thread, next_thread = _outline(wheel, z), _outline(worm, near), _outline(worm, further)
    if not (len(rim) and len(thread) and len(next_thread)):
        return math.inf
    toothed = min(np.ptp(abs(each)) for each in (rim, thread)) > module / 2
    if not toothed or abs(rim).max() + abs(thread).max() < distance + module / 4:
        return math.inf
    teeth, starts = _lobes(wheel, z, rim), _lobes(worm, near, thread)

    def phase(outline: NDArray[np.complex128]) -> complex:
        middles, arcs = (outline[1:] + outline[:-1]) / 2, np.angle(outline[1:] / outline[:-1])
        return complex((abs(middles) * abs(arcs) * np.exp(1j * starts * np.angle(middles))).sum())

    hand = math.copysign(1, (phase(next_thread) * phase(thread).conjugate()).imag)
    return math.copysign(teeth / starts, sense * hand)


def _least_gaps(worm: Crossings, wheel: Crossings, lines: int) -> Array:
    """By flank and section: from where a line leaves one solid to where it enters the other, or back."""
    line, x, leaves = (np.r_[own, others] for own, others in zip(worm, wheel, strict=True))
    order = np.lexsort((x, line))
    line, x, leaves, on_wheel = line[order], x[order], leaves[order], order >= len(worm.x)
    facing = (np.diff(line) == 0) & np.diff(leaves) & np.diff(on_wheel)
    flanks, gaps = (on_wheel == leaves)[:-1].astype(int), np.where(leaves[:-1], 1, -1) * np.diff(x)
    least = np.full((2, len(_SECTIONS)), np.inf)
    np.minimum.at(least, (flanks[facing], line[:-1][facing] // lines), gaps[facing])
    return least


@dataclass(frozen=True)
class _Poses:
    """One body's places at each step, in the frame of the pair."""

    body: Body
    shape: Shape
    places: Sequence[Matrix]

    def near(self, low: Array, high: Array, fineness: float) -> Array:
        """Fine triangles of the faces that come into that box."""
        mesh, inside = self.body.mesh, np.zeros(len(self.body.mesh.triangles), bool)
        for place in self.places[::3]:
            points = _moved(mesh.points, place)
            beyond = np.packbits(np.c_[points < low, points > high], axis=1)[:, 0]
            inside |= np.bitwise_and.reduce(beyond[mesh.triangles], axis=1) == 0
        return fine_triangles(self.shape, np.unique(mesh.faces[inside]).tolist(), fineness)


def _gaps(pair: WormPair, worm: _Poses, wheel: _Poses) -> Array:
    """By step, flank and section."""
    module, half = pair.worm.module, pair.face_width / 2
    low, high = worm.places[0][1, 3] - pair.worm.tip_diameter / 2, pair.outside_diameter / 2
    reach = math.sqrt(max(high**2 - low**2, 0))
    box = np.array([-reach, low, -half]), np.array([reach, high, half])
    levels = np.arange(low + _SPACING * module / 2, high, _SPACING * module)
    # No section may run exactly along an edge between two faces.
    heights = half * _SECTIONS + 1e-5 * module
    threads, teeth = (each.near(*box, _FINENESS * module) for each in (worm, wheel))
    return np.array(
        [
            _least_gaps(
                crossings(threads, worm_place, heights, levels),
                crossings(teeth, wheel_place, heights, levels),
                len(levels),
            )
            for worm_place, wheel_place in zip(worm.places, wheel.places, strict=True)
        ]
    )


def proof(
    pair: WormPair,
    worm: Body,
    wheel: Body,
    worm_motion: Motion,
    wheel_motion: Motion,
    shapes: tuple[Shape, Shape],
) -> Proof:
    """The bodies are at rest, and the worm turns with the input. The worm's shape comes first."""
    paths, module, frame = (worm.path, wheel.path), pair.worm.module, _frame(worm, wheel)
    ratio = measured_ratio(worm, wheel, pair)
    if frame is None or math.isinf(ratio):
        apart = Finding(paths, "are not in mesh")
        return Proof(name="worm", measured="the worm and its wheel are not engaged", findings=(apart,))
    # The last step is a whole pitch on, where a wheel that turns at the wrong rate has strayed furthest.
    angles, back = np.linspace(0, math.tau / pair.worm.starts, STEPS + 1).tolist(), np.linalg.inv(frame)
    threads, teeth = (
        _Poses(body, shape, [back @ motion(angle) @ body.place for angle in angles])
        for body, shape, motion in zip((worm, wheel), shapes, (worm_motion, wheel_motion), strict=True)
    )

    findings = []
    for step in range(0, STEPS, _STEPS_PER_CLASH_TEST):
        relative = np.linalg.inv(teeth.places[step]) @ threads.places[step]
        if volume := true_overlap(wheel.mesh.manifold, worm.mesh.manifold.transform(relative[:3])):
            when = f"with the worm turned by {math.degrees(angles[step]):.3g}°"
            findings.append(Finding(paths, f"overlap by {volume:.3g} mm³ {when}"))
            break

    nominal, gaps = (pair.backlash + pair.worm.thinning) / 2, _gaps(pair, threads, teeth).min(axis=0)
    deviations = abs(gaps - nominal) / module
    outer = gaps[:, len(_BEARING) :]
    deviations[:, len(_BEARING) :] = np.maximum(nominal - outer, 0) / module
    flank, section = np.unravel_index(deviations.argmax(), deviations.shape)
    worst, gap = float(deviations[flank, section]), float(gaps[flank, section])
    if worst > TOLERANCE:
        where = f"{pair.face_width / 2 * _SECTIONS[section]:+.3g} mm from the wheel's mid-plane"
        fault = f"have a gap of {gap:.3f} mm on one flank {where}, and not {nominal:.3f}"
        findings.append(Finding(paths, fault if math.isfinite(gap) else f"do not meet {where}"))
    measured = (
        f"ratio {abs(ratio):.4g}; each flank's least gap is within {worst:.4f} modules of {nominal:.3g} mm, "
        f"in {len(_BEARING)} sections and {STEPS} steps through one pitch"
    )
    figures = {"gap_deviation": worst} if math.isfinite(worst) else {}
    return Proof(name="worm", measured=measured, findings=tuple(findings), figures=figures)


class WormClaim(Claim):
    name = "worm"
    crosses_axes = True

    def equations(self, locks: Sequence[Link]) -> Iterator[Equation]:
        for link in self.links:
            assert isinstance(link.joint, Worms)
            wheel = self.bodies[link.other]
            ratio = measured_ratio(self.bodies[link.owner], wheel, link.joint.pair)
            if math.isfinite(ratio):
                # A wheel's own axis may point either way along X.
                yield {spin(link.owner): 1, spin(link.other): -ratio * wheel.place[0, 2]}
                yield from map(on_axis, (link.owner, link.other))

    def proof(self) -> Proof:
        (link,) = self.links
        assert isinstance(link.joint, Worms)
        worm, wheel = self.machine.placements[link.owner], self.machine.placements[link.other]
        bodies = self.bodies[link.owner], self.bodies[link.other]
        return proof(link.joint.pair, *bodies, worm.motion, wheel.motion, (worm.part.shape, wheel.part.shape))
