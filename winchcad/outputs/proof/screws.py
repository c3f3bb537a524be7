"""Every screw has its hole, its head is seated, and enough of its thread is engaged."""

from collections.abc import Sequence
from dataclasses import dataclass

from manifold3d import Manifold

from winchcad.catalog.fasteners import limiting_pressure
from winchcad.core.joints import Screwed
from winchcad.core.machine import Machine
from winchcad.core.proof.bodies import Body, true_overlap
from winchcad.core.proof.findings import Finding
from winchcad.core.proof.links import Link

# In diameters. They are stated here again so that the proof does not lean on the sizing.
_LEAST_ENGAGEMENT = {"aluminium": 1.5}
_IN_STEEL = 1.0
_SIDES = 48
_TIP_CLEARANCE = 0.2


@dataclass(frozen=True)
class Seat:
    engagement: float  # in diameters
    clamped: tuple[int, ...]  # the parts that the head bears on
    findings: tuple[Finding, ...]


def _tube(outer: float, bore: float, start: float, end: float) -> Manifold:
    body = Manifold.cylinder(end - start, outer / 2, outer / 2, _SIDES)
    hole = Manifold.cylinder(end - start, bore / 2, bore / 2, _SIDES) if bore else Manifold()
    return (body - hole).translate((0, 0, start))


def _inside(probe: Manifold, screw: Body, other: Body) -> Manifold:
    """The part of a probe, given in the screw's frame, that lies in the other body."""
    return probe.transform(other.seen(screw)[:3]) ^ other.mesh.manifold


def _under(screw: Body, own: int, size: float, depth: float, bodies: Sequence[Body]) -> tuple[int, ...]:
    """The parts that lie that far under the head's rim, outside any clearance hole."""
    ring = _tube(1.45 * size, 1.25 * size, -depth - 0.1, -depth)
    centre = screw.place[:3, 3] - depth * screw.place[:3, 2]
    return tuple(
        index
        for index, body in enumerate(bodies)
        if index != own
        and (body.box[0] - 0.2 <= centre).all()
        and (centre <= body.box[1] + 0.2).all()
        and _inside(ring, screw, body).volume() > 0.5 * ring.volume()
    )


def seat_of(link: Link, machine: Machine, bodies: Sequence[Body]) -> Seat:
    joint, screw, tapped = link.joint, bodies[link.owner], bodies[link.other]
    assert isinstance(joint, Screwed)
    paths, size = (screw.path, tapped.path), joint.size
    # The thread's crests lie between the tap drill and the nominal size.
    crests = _tube(size, (size + joint.tap_drill) / 2, -joint.length, 0)
    engagement = _inside(crests, screw, tapped).volume() / crests.volume() * joint.length / size
    least = _LEAST_ENGAGEMENT.get(machine.placements[link.other].part.material.key, _IN_STEEL)
    faults = []
    if engagement < least - 0.01:
        faults.append(
            Finding(paths, f"the thread is engaged over {engagement:.2f} diameters, and needs {least:g}")
        )
    core = _tube(0.8 * joint.tap_drill, 0, -joint.length - _TIP_CLEARANCE, 0)
    if true_overlap(core.transform(tapped.seen(screw)[:3]), tapped.mesh.manifold):
        faults.append(Finding(paths, "there is no hole for the screw, or it reaches the bottom"))
    washer = _under(screw, link.owner, size, 0, bodies) if joint.washer_thickness else ()
    clamped = _under(screw, link.owner, size, joint.washer_thickness, bodies)
    if not clamped or (joint.washer_thickness and not washer):
        faults.append(Finding(paths[:1], "its head bears on nothing"))
    for index in clamped:
        material = machine.placements[index].part.material
        if limiting_pressure(material) < joint.rated_pressure:
            softer = f"its head bears on {material.name}, which is softer than it was rated for"
            faults.append(Finding((screw.path, bodies[index].path), softer))
    return Seat(engagement, washer + clamped, tuple(faults))
