"""Spreads the parts on a shaft along it, in an order in which they come apart."""

from collections.abc import Sequence

import numpy as np

from winchcad.core.machine import still
from winchcad.core.solids.mesh import mesh
from winchcad.outputs.explosion.pieces import Floats, Piece, axes_along, in_line

_RADII = 160  # at which parts are compared, from the axis to the rim
_TOUCH = 0.05  # mm


class _Layer:
    """Parts that stay side by side: a ring of screws, a stage's planets, or just one."""

    def __init__(self, pieces: list[Piece], origin: Floats, axes: Floats, radii: Floats) -> None:
        self.pieces = pieces
        self.boxes = np.array([piece.box(axes) for piece in pieces]) - axes @ origin
        self.start, self.end = self.boxes[:, 0, 0].min(), self.boxes[:, 1, 0].max()
        first = pieces[0]
        if first.placement.motion is not still and not first.placement.trails:  # it needs room to turn
            reach = _reach(pieces, origin, axes)
            self.boxes = np.array([[(self.start, -reach, -reach), (self.end, reach, reach)]])
        self.lows, self.highs = _profile(first, origin, axes, radii)
        self.head = round(float(first.axis @ axes[0])) if first.is_screw else 0  # the way that it comes out
        self.height = {-1: self.start, 0: (self.start + self.end) / 2, 1: self.end}[self.head]


def spread(pieces: Sequence[Piece], origin: Floats, direction: Floats, gap: float) -> None:
    """Slide each piece until it stands free. The longest stays where it is."""
    axes = axes_along(direction)
    reach = _reach(pieces, origin, axes)
    radii = reach * ((np.arange(_RADII) + 0.5) / _RADII) ** 2  # closer near the axis, where parts are thinner
    layers = [_Layer(members, origin, axes, radii) for members in _side_by_side(pieces, direction)]
    slides: dict[_Layer, float] = {}
    for layer in _in_order(layers):
        before = (other for other in slides if in_line(layer.boxes, other.boxes).any())
        clear = [other.end + slides[other] + gap - layer.start for other in before]
        slides[layer] = max(clear, default=0.0)
    # One with nothing before it, such as a screw at the near end, closes up to what follows it.
    order = list(slides)
    for index, layer in reversed(list(enumerate(order))):
        after = [other for other in order[index + 1 :] if in_line(layer.boxes, other.boxes).any()]
        if after and layer.head < 0:
            slides[layer] = min(other.start + slides[other] for other in after) - gap - layer.end
    kept = slides[max(layers, key=lambda layer: layer.end - layer.start)]
    for layer, slide in slides.items():
        for piece in layer.pieces:
            piece.slid = piece.slid + (slide - kept) * direction


def _reach(pieces: Sequence[Piece], origin: Floats, axes: Floats) -> float:
    return float(max(np.linalg.norm((each.outline - origin) @ axes[1:].T, axis=1).max() for each in pieces))


def _side_by_side(pieces: Sequence[Piece], direction: Floats) -> list[list[Piece]]:
    hosts = {piece.placement.part.kept_with for piece in pieces}
    layers: dict[tuple[object, ...], list[Piece]] = {}
    for piece in sorted(pieces, key=lambda piece: bool(piece.placement.part.kept_with)):
        part, group = piece.placement.part, piece.placement.path.rpartition("/")[0]
        name = part.kept_with or part.name
        height = round(float(piece.origin @ direction), 2), round(float(piece.axis @ direction))
        layers.setdefault((group, name, None if name in hosts else height), []).append(piece)
    return list(layers.values())


def _profile(piece: Piece, origin: Floats, axes: Floats, radii: Floats) -> tuple[Floats, Floats]:
    """Where its material starts and ends along the axis, at each radius. Not a number where it has none."""
    place, surface = piece.placement.place, mesh(piece.placement.part.shape)
    points = surface.points @ (axes @ place[:3, :3]).T + axes @ (place[:3, 3] - origin)
    heights, corners = (
        each[surface.triangles.T] for each in (points[:, 0], points[:, 1] + 1j * points[:, 2])
    )
    sides = np.roll(corners, 1, axis=0) - corners
    nearest = corners + sides * np.clip(-(corners * sides.conj()).real / (np.abs(sides) ** 2 + 1e-12), 0, 1)
    first, last = np.searchsorted(radii, (np.abs(nearest).min(axis=0), np.abs(corners).max(axis=0)))
    lows, highs = np.full((2, len(radii)), np.nan)
    bottoms, tops = heights.min(axis=0), heights.max(axis=0)
    while (crossing := first < last).any():
        first, last, bottoms, tops = (each[crossing] for each in (first, last, bottoms, tops))
        np.fmin.at(lows, first, bottoms)
        np.fmax.at(highs, first, tops)
        first = first + 1
    return lows, highs


def _precedes(first: _Layer, second: _Layer) -> bool:
    """Whether the first cannot pass the second, going along the axis."""
    shared = bool((np.isfinite(first.lows) & np.isfinite(second.lows)).any())
    if shared and first.start < second.end and second.start < first.end and first.head != second.head:
        return first.head < second.head  # a screw comes out of all that it goes through
    ahead, behind = first.highs <= second.lows + _TOUCH, second.highs <= first.lows + _TOUCH
    return bool(ahead.any() and not behind.any())


def _in_order(layers: list[_Layer]) -> list[_Layer]:
    """By their middles, or screws by their heads, except that none comes before one which it cannot pass."""
    waiting = sorted(layers, key=lambda layer: layer.height)
    blockers = {
        layer: {other for other in layers if other is not layer and _precedes(other, layer)}
        for layer in layers
    }
    order = []
    while waiting:
        # Rings in grooves can block each other all round, and then the least blocked goes first.
        layer = min(waiting, key=lambda each: len(blockers[each].intersection(waiting)))
        waiting.remove(layer)
        order.append(layer)
    return order
