"""The patches by which parts on the z axis bear on one another. A force across it is a complex number."""

import math
from dataclasses import replace

from winchcad.core.stress.problem import ANY, Faces, Load, Patch, Range, Vector

MARGIN = 0.05  # of the section's size, round each sharp inside corner; generic
PLAY = 0.02  # of a cylinder's radius: how far from it the mesh's points still count as lying on it
FLATNESS = 0.01  # mm; likewise for a flat face
AXIS: tuple[Vector, ...] = ((0, 0, 0),)


def across(force: complex, along: float = 0) -> Vector:
    return force.real, force.imag, along


def band(span: Range, radii: Range = ANY, faces: Faces = "all") -> Patch:
    """The faces between two heights. Its force acts on the axis, half-way between them."""
    half = abs(span[1] - span[0]) / 2
    return Patch(((0, 0, sum(span) / 2),), radii, span=(-half, half), faces=faces)


def flat(origins: tuple[Vector, ...], radii: Range, axis: Vector = (0, 0, 1)) -> Patch:
    """The flat face round each origin, square to the axis."""
    return Patch(origins, radii, span=(-FLATNESS, FLATNESS), faces="ends", axis=axis)


def seat(
    diameter: float, span: Range, push: complex = 0, faces: Faces = "outer", play: float = PLAY
) -> Patch:
    """A cylinder; with a `push`, the half that it presses on."""
    whole = band(span, ((1 - play) * diameter / 2, (1 + play) * diameter / 2), faces)
    return replace(whole, pushed=across(push)) if push else whole


def flanks(span: Range, torque: float, radii: Range = ANY) -> Patch:
    """Those of a spline, a gear or a cross hole that the torque presses on."""
    return replace(band(span, radii), turned=math.copysign(1, torque))


def spline_load(span: Range, torque: float, radii: Range = ANY) -> Load:
    return Load(patch=flanks(span, torque, radii), moment=(0, 0, torque))
