"""The patches by which parts on the z axis bear on one another. A force across it is a complex number."""

import math

from winchcad.core.stress.problem import ANY, Faces, Load, Patch, Range, Vector
from winchcad.elements.records import KeyJoint

MARGIN = 0.05  # of the section's size, round each sharp inside corner; generic
AXIS: tuple[Vector, ...] = ((0, 0, 0),)


def across(force: complex, along: float = 0) -> Vector:
    return force.real, force.imag, along


def seat(
    diameter: float, span: Range, push: complex = 0, faces: Faces = "outer", play: float = 0.02
) -> Patch:
    """A cylinder; with a `push`, the half that it presses on. `play` is a share of its radius."""
    half, radius = abs(span[1] - span[0]) / 2, diameter / 2
    radii = (1 - play) * radius, (1 + play) * radius
    return Patch(((0, 0, sum(span) / 2),), radii, (-half, half), faces, pushed=across(push) if push else None)


def flanks(span: Range, torque: float, radii: Range = ANY) -> Patch:
    """Those of a spline, a gear or a cross hole that the torque presses on."""
    half = abs(span[1] - span[0]) / 2
    return Patch(((0, 0, sum(span) / 2),), radii, (-half, half), turned=math.copysign(1, torque))


def spline_load(span: Range, torque: float, radii: Range = ANY) -> Load:
    return Load(flanks(span, torque, radii), moment=(0, 0, torque))


def key_loads(joint: KeyJoint, diameter: float, middle: float, torque: float) -> tuple[Load, Load]:
    """The key presses on one flank of its seat, at +y, and the hub presses back on the shaft."""
    key, radius = joint.key, diameter / 2
    top, floor = math.sqrt(radius**2 - key.width**2 / 4), radius - key.shaft_depth
    arm, half = (top + floor) / 2, max(joint.length - key.width, 0.3 * key.width) / 2
    push = -torque / arm
    flank = Patch(
        ((math.copysign(key.width / 2, push), arm, middle),),
        (0, 0.55 * (top - floor)),
        (-half, half),
        pushed=(push, 0, 0),
    )
    hub = seat(diameter, (middle - joint.length / 2, middle + joint.length / 2), -push)
    return Load(flank, across(push)), Load(hub, across(-push))
