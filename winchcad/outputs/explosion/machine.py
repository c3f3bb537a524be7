"""The exploded machine: each shaft's parts spread along it, and side shafts moved out of the way."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from winchcad.core.joints import Role
from winchcad.core.machine import MAIN_LANE, Machine, Placement, grouped, shift
from winchcad.outputs.explosion.pieces import Floats, Piece, axes_along, pieces_of, way_out
from winchcad.outputs.explosion.stack import spread

# Of the machine's diagonal: all gaps together, so that a line of many parts stays short, and bounds for one.
_GAPS, _LEAST_GAP, _MOST_GAP = 1.8, 0.025, 0.07
_PARALLEL = math.cos(math.radians(15))  # a wobbling drum still comes off along the axis


def exploded(machine: Machine) -> Machine:
    """The same machine with its parts apart. They still move as they did."""
    pieces = pieces_of(machine)
    diagonal = float(np.linalg.norm(np.ptp(np.vstack([piece.outline for piece in pieces]), axis=0)))
    gap = diagonal * min(max(_GAPS / len(machine.quantities()), _LEAST_GAP), _MOST_GAP)
    lanes: dict[str, list[Piece]] = {}
    for piece in pieces:
        lanes.setdefault(_lane(piece.placement) if machine.ratio else MAIN_LANE, []).append(piece)
    main = lanes.pop(MAIN_LANE)
    axis = np.array([1.0, 0, 0]) if machine.ratio else _longest(main).axis
    _take_apart(main, np.zeros(3), axis, gap)
    placed = list(main)
    for lane in lanes.values():
        leader = _longest(lane)
        _take_apart(lane, leader.origin, leader.axis, gap / 2)
        _move_aside(lane, _seat(leader, main, axis), placed, gap)
        placed += lane
    return replace(machine, placements=tuple(map(_moved, pieces)))


def _lane(placement: Placement) -> str:
    """Names the line along which a part is spread."""
    return placement.lane or (MAIN_LANE if placement.axis is None or placement.carried else "side shaft")


def _longest(pieces: Sequence[Piece]) -> Piece:
    return max(pieces, key=lambda piece: np.ptp(piece.outline @ piece.axis))


def _take_apart(pieces: Sequence[Piece], origin: Floats, direction: Floats, gap: float) -> None:
    stacked = [piece for piece in pieces if _comes_off_along(piece, direction)]
    spread(stacked, origin, direction, gap)
    # Each of the rest goes along with its seat, and comes out along its own axis.
    across = [piece for piece in pieces if piece not in stacked]
    ways, seats = {}, {}
    for piece in across:
        seats[piece] = _seat(piece, stacked, direction)
        piece.slid = seats[piece].slid
        ways[piece] = _outwards(piece, seats[piece])
    patterns: dict[tuple[object, ...], list[Piece]] = {}
    for piece in across:
        depth = round(float((piece.centre - origin) @ ways[piece]), 0)
        patterns.setdefault((seats[piece], piece.placement.part, depth), []).append(piece)
    placed = list(stacked)
    for pattern in sorted(patterns.values(), key=lambda each: _rank(each[0], ways[each[0]])):
        distance = max(way_out([piece], placed, ways[piece], gap / 2) for piece in pattern)
        for piece in pattern:
            piece.drawn = distance * ways[piece]
        placed += pattern


def _comes_off_along(piece: Piece, direction: Floats) -> bool:
    if piece.placement.role is Role.ROLLER:
        return True  # a crown's lie in an open channel
    return abs(float(piece.axis @ direction)) > _PARALLEL and not piece.placement.fitting


def _rank(piece: Piece, way: Floats) -> tuple[bool, float]:
    """The deepest goes least far, and a screw further than what it holds."""
    return piece.is_screw, float(piece.centre @ way)


def _seat(piece: Piece, stacked: Sequence[Piece], direction: Floats) -> Piece:
    """The bulkiest at its place along the shaft, if possible of those that move as it does."""
    axes, height, gait = axes_along(direction), piece.centre @ direction, piece.placement.gait()

    def fitness(other: Piece) -> tuple[float, bool, float]:
        low, high = other.box(axes)[:, 0] - (other.slid + other.drawn) @ direction
        bulk = np.ptp(other.box(axes), axis=0).prod()
        return min(height - low, high - height, 0), other.placement.gait() == gait, bulk

    return max(stacked, key=fitness)


def _outwards(piece: Piece, seat: Piece) -> Floats:
    inwards = (piece.centre - seat.centre) @ piece.axis < -1e-3
    return -piece.axis if inwards and not piece.is_screw else piece.axis


def _move_aside(lane: Sequence[Piece], seat: Piece, placed: Sequence[Piece], gap: float) -> None:
    """Along with the part of the main line that it was beside, and away from that line."""
    away = np.mean([piece.centre for piece in lane], axis=0) * (0, 1, 1)
    leader = _longest(lane)
    if leader.placement.axis is not None:
        away -= (away @ leader.axis) * leader.axis
    direction = np.sign(away) * np.eye(3)[np.abs(away).argmax()]
    for piece in lane:
        piece.slid = piece.slid + seat.slid
    distance = way_out(lane, placed, direction, 2 * gap)
    for piece in lane:
        piece.slid = piece.slid + distance * direction


def _moved(piece: Piece) -> Placement:
    drawn = replace(piece.placement, place=shift(*piece.drawn) @ piece.placement.place)
    return next(grouped("", [drawn], shift(*piece.slid)))
