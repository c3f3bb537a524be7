"""A level wind's chain is engaged, its follower is guided all the way round, and it lays the rope evenly."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from winchcad.core.joints import Joint
from winchcad.core.machine import Machine, Matrix, shift, turn
from winchcad.core.proof import sections
from winchcad.core.proof.bodies import SLIVER, Body, Overlaps, neighbours, true_overlap
from winchcad.core.proof.claims import Claim, Claimed, Stage
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.proof.links import Link, links_of

_STEPS = 10  # for each turn of the screw: a crossing interrupts a flank for longer than one
_CHAIN_PHASES = (0, 0.53, 1.31)  # in teeth
_CHAIN_PLAY = 0.05  # of a pitch, within which a tooth must bear on a roller
_TRAVEL = 1e-3  # share of a rope pitch
_REVERSAL = 0.1  # mm


class _OwnJoint(Claimed):
    def claim(self) -> type[Claim]:
        return LevelWindClaim


@dataclass(frozen=True)
class Chained(_OwnJoint):
    """A sprocket with the one that drives it, through all instances of two parts."""

    words = "chained to", "chained to"

    links: tuple[str, str]  # the names of the inner link and the outer one
    pitch: float


@dataclass(frozen=True)
class Follows(_OwnJoint):
    """A follower in the groove of a diamond screw. It swivels about its own z axis."""

    words = "runs in", "guides"
    goes_on_after = True

    turns: int  # of the screw, there and back
    play: float  # mm along the screw within which it must bear, either way


@dataclass(frozen=True, kw_only=True)
class Lays(_OwnJoint):
    """One of the two rollers that lay the rope on the drum."""

    words = None

    rope_diameter: float
    turns: float  # in a layer
    radii: tuple[float, float]  # of the rope's centre, on the first layer and on the last


def _spin(motion: Matrix) -> float:
    """The angle by which a motion turns about X."""
    return math.atan2(motion[2, 1], motion[1, 1])


def _box(low: Sequence[float], high: Sequence[float]) -> Manifold:
    size = np.subtract(high, low)
    return Manifold.cube((size[0], size[1], size[2])).translate((low[0], low[1], low[2]))


class _Measure:
    """Angles are the input's, in radians."""

    def __init__(self, machine: Machine, bodies: Sequence[Body], links: Sequence[Link]) -> None:
        self.placements, self.bodies = machine.placements, bodies
        (self.chained,), (self.follows,), self.lays = (
            [link for link in links if isinstance(link.joint, kind)] for kind in (Chained, Follows, Lays)
        )
        rope = self.lays[0].joint
        assert isinstance(rope, Lays)
        self.drum, self.rope = self.lays[0].other, rope
        self.figures: dict[str, float] = {}

    def at(self, index: int, angle: float) -> Body:
        body = self.bodies[index]
        return Body(body.path, body.mesh, self.placements[index].motion(angle) @ body.place, body.round)

    def rate(self, index: int) -> float:
        return _spin(self.placements[index].motion(0.01)) / 0.01

    def paths(self, *indices: int) -> tuple[str, ...]:
        return tuple(self.bodies[index].path for index in indices)

    def chain(self) -> Iterator[Finding]:
        joint, wheels = self.chained.joint, (self.chained.other, self.chained.owner)
        assert isinstance(joint, Chained)
        links = [index for index, each in enumerate(self.placements) if each.part.name in joint.links]
        plane = float(self.bodies[wheels[0]].box[:, 0].mean())
        centres = [sections.centre_of(self.bodies[index]) for index in wheels]
        radii, teeth = [], []
        for index, centre in zip(wheels, centres, strict=True):
            shape = sections.section(self.bodies[index], plane)
            radii.append(sections.reach(shape, centre))
            teeth.append(sections.count_teeth(shape, centre, radii[-1] - 0.2 * joint.pitch))
        self.figures |= {"drum_sprocket_teeth": teeth[0], "screw_sprocket_teeth": teeth[1]}
        self.figures["links"] = len(links)
        drum, screw = self.rate(self.drum), self.rate(self.follows.other)
        if not all(teeth) or not math.isclose(screw * teeth[1], drum * teeth[0], rel_tol=1e-6):
            yield Finding(self.paths(*wheels), f"have {teeth[0]} and {teeth[1]} teeth, and are not posed so")
            return
        faults: dict[Finding, None] = {}
        for phase in _CHAIN_PHASES:
            angle = phase * math.tau / teeth[0] / drum
            cuts = [sections.section(self.at(index, angle), plane) for index in links]
            chain = CrossSection.batch_boolean(cuts, OpType.Add)
            # Where the chain is closed, each roller has a pin in it: two pieces for each link.
            if len(chain.decompose()) != 2 * len(links) or not self._closed(cuts):
                faults[Finding(self.paths(*wheels), "are not joined by a closed chain")] = None
            for index, centre, radius in zip(wheels, centres, radii, strict=True):
                shape = sections.section(self.at(index, angle), plane)
                if sections.touching(shape, chain, SLIVER):
                    faults[Finding(self.paths(index), "its teeth cut into the chain")] = None
                elif not sections.stops(shape, chain, centre, (_CHAIN_PLAY * joint.pitch + 0.2) / radius):
                    faults[Finding(self.paths(index), "is not engaged with the chain")] = None
        yield from faults

    @staticmethod
    def _closed(cuts: Sequence[CrossSection]) -> bool:
        """Whether the links, each filled out, make one ring."""
        whole = CrossSection.batch_boolean([cut.hull() for cut in cuts], OpType.Add)
        return len(whole.decompose()) == 1 and len(whole.to_polygons()) == 2

    @cached_property
    def cycle(self) -> list[float]:
        """There and back, from where the follower is over the screw's own +x, as its crossings are."""
        joint, screw = self.follows.joint, self.follows.other
        assert isinstance(joint, Follows)
        step = math.tau / _STEPS / self.rate(screw)

        def bearing(angle: float) -> float:
            seen = self.at(screw, angle).seen(self.at(self.follows.owner, angle))
            return math.atan2(seen[1, 2], seen[0, 2])

        onwards = math.remainder(bearing(step) - bearing(0), math.tau) / step
        return [index * step - bearing(0) / onwards for index in range(_STEPS * joint.turns + 1)]

    def follower(self) -> Iterator[Finding]:
        joint, follower, screw = self.follows.joint, self.follows.owner, self.bodies[self.follows.other]
        assert isinstance(joint, Follows)
        poses = [self.at(self.follows.other, angle).seen(self.at(follower, angle)) for angle in self.cycle]
        paths = self.paths(follower, self.follows.other)
        if not np.allclose(poses[0], poses[-1], atol=1e-3):
            yield Finding(paths, f"are not back where they were after {joint.turns} turns")
        # Only what dips between the lands can touch, and only the length of screw that is near it.
        radius = float(np.hypot(*screw.mesh.points[:, :2].T).max())
        tongue = self.bodies[follower].mesh.manifold.trim_by_plane((0, 0, -1), -radius - 0.1)
        _, left, _, ahead, right, _ = tongue.bounding_box()
        size = (right - left) / 2 + 0.4 * ahead + joint.play
        lengths: dict[int, Manifold] = {}

        def hits(pose: Matrix) -> bool:
            index = round(pose[2, 3] / size)
            if index not in lengths:
                low = -radius - 1, -radius - 1, (index - 1.5) * size
                high = radius + 1, radius + 1, (index + 1.5) * size
                lengths[index] = screw.mesh.manifold ^ _box(low, high)
            return bool(true_overlap(lengths[index], tongue.transform(pose[:3])))

        swivels = [math.asin(pose[2, 0]) for pose in poses]
        steepest = max(map(abs, swivels))
        faults: dict[str, float] = {}
        for step, (pose, swivel) in enumerate(zip(poses[:-1], swivels, strict=False)):
            if hits(pose):
                faults.setdefault("overlap", step)
            elif not all(hits(shift(z=side * joint.play) @ pose) for side in (1, -1)):
                faults.setdefault(f"do not bear on each other both ways within {joint.play:.2g} mm", step)
            # To reach the other groove it would have to swivel through square.
            elif step % (_STEPS // 2) == 0 and abs(swivel) > 0.9 * steepest:
                square = min(pose @ turn(swivel), pose @ turn(-swivel), key=lambda each: abs(each[2, 0]))
                if not hits(square):
                    faults.setdefault("let the follower turn into the other groove at a crossing", step)
        self.figures["steps"] = len(poses) - 1
        for fault, first in faults.items():
            yield Finding(paths, f"{fault}, {first / _STEPS:g} turns into the cycle")

    @cached_property
    def flanges(self) -> tuple[float, float]:
        """X of the flanges' inner faces, under the drum at the top layer."""
        drum, depth = self.bodies[self.drum], self.rope.radii[1] + 0.4 * self.rope.rope_diameter
        probe = _box((drum.box[0, 0], -0.01, -depth - 0.01), (drum.box[1, 0], 0.01, -depth + 0.01))
        boxes = sorted(piece.bounding_box() for piece in (drum.solid_in(np.eye(4)) ^ probe).decompose())
        gaps = ((first[3], second[0]) for first, second in pairwise(boxes))
        return max(gaps, key=lambda gap: gap[1] - gap[0])

    @cached_property
    def travel(self) -> list[float]:
        """X midway between the rollers, at each step of the cycle."""
        middles = [
            (self.placements[link.owner], [*self.bodies[link.owner].box.mean(axis=0), 1])
            for link in self.lays
        ]
        return [
            float(np.mean([(each.motion(angle) @ middle)[0] for each, middle in middles]))
            for angle in self.cycle
        ]

    def laying(self) -> Iterator[Finding]:
        (left, right), rollers = self.flanges, self.paths(*(link.owner for link in self.lays))
        turned = abs((self.cycle[1] - self.cycle[0]) * self.rate(self.drum)) / math.tau
        rates, pitch = np.diff(self.travel) / turned, (right - left) / self.rope.turns
        ends = min(self.travel) - left, right - max(self.travel)
        self.figures |= {"travel": float(abs(rates).max()), "from_flange": max(ends)}
        # A turn-around takes less than a turn of the screw.
        even = abs(abs(rates) / pitch - 1) < _TRAVEL
        if (~even).sum() > 2 * _STEPS or abs(rates).max() > (1 + _TRAVEL) * pitch:
            yield Finding(rollers, f"move {np.median(abs(rates)):.4g} mm for each drum turn, not {pitch:.4g}")
        if (np.sign(rates) != np.roll(np.sign(rates), 1)).sum() != 2:
            yield Finding(rollers, "do not reverse exactly twice in a cycle")
        if any(abs(end - self.rope.rope_diameter / 2) > _REVERSAL for end in ends):
            yield Finding(rollers, f"reverse {ends[0]:.3g} and {ends[1]:.3g} mm from the flanges")

    def room(self) -> Iterator[Finding]:
        """At both reversals, for the carriage and for the rope of every layer."""
        follower, half, overlaps = self.follows.owner, self.rope.rope_diameter / 2, Overlaps()
        carried = self.placements[self.lays[0].owner].motion(1)
        carriage = {follower} | {
            index
            for index, each in enumerate(self.placements)
            if np.allclose(each.motion(1), carried, rtol=0, atol=1e-12)
        }
        # Of the rest, only what belongs to the level wind or stands still can come near.
        others = [
            index
            for index, each in enumerate(self.placements)
            if index not in carriage
            and (each.trails or np.allclose(each.motion(1), np.eye(4), rtol=0, atol=1e-12))
        ]
        front = min(body.box[0, 1] for body in self.bodies)
        for step in (int(np.argmin(self.travel)), int(np.argmax(self.travel))):
            bodies = [self.at(index, self.cycle[step]) for index in (*carriage, *others)]
            for first, second in neighbours(bodies, -SLIVER):
                if first < len(carriage) <= second and overlaps(bodies[first], bodies[second]):
                    paths = bodies[first].path, bodies[second].path
                    yield Finding(paths, "overlap where the carriage reverses")
            x, (inner, outer) = self.travel[step], self.rope.radii
            low, high = (x - half, front - 1, -outer - half), (x + half, 0, half - inner)
            for body in bodies:
                near = (body.box[0] < high).all() and (body.box[1] > low).all()
                if near and true_overlap(body.solid_in(np.eye(4)), _box(low, high)):
                    yield Finding((body.path,), "is in the rope's way")


def proof(machine: Machine, bodies: Sequence[Body]) -> Proof:
    """`bodies` are at rest."""
    links, _ = links_of(machine, bodies)
    kinds: dict[type[Joint], int] = {Chained: 1, Follows: 1, Lays: 2}
    if any(sum(isinstance(link.joint, kind) for link in links) != count for kind, count in kinds.items()):
        fault = "a level wind needs two sprockets, a screw, a follower and two rollers"
        return Proof(name="level_wind", measured="nothing measured", findings=(Finding((), fault),))
    measure = _Measure(machine, bodies, links)
    findings = dict.fromkeys((*measure.chain(), *measure.follower(), *measure.laying(), *measure.room()))
    figures = measure.figures
    measured = (
        f"chain on {figures['drum_sprocket_teeth']} and {figures['screw_sprocket_teeth']} teeth, "
        f"follower at {figures['steps']} steps there and back, "
        f"{figures['travel']:.2f} mm for each drum turn, "
        f"reversing {figures['from_flange']:.2f} mm from the flanges"
    )
    return Proof(name="level_wind", measured=measured, findings=tuple(findings), figures=figures)


class LevelWindClaim(Claim):
    name = "level_wind"
    stage = Stage.DRIVEN

    def proof(self) -> Proof:
        return proof(self.machine, self.bodies)
