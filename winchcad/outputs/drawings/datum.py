"""How a part lies on its sheet: Z along its main axis from the left end, and X = 0 where it is cut."""

import math
from collections.abc import Iterator

import numpy as np

from winchcad.core.forms import Lobed
from winchcad.core.machine import Matrix, shift, turn
from winchcad.core.part import Shape
from winchcad.core.solids.features import contours
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.surfaces import SAME, Cylinder, Vector, cylinders, flats


def on_axis(cylinder: Cylinder) -> bool:
    return bool(abs(cylinder.foot).max() < SAME and cylinder.direction[2] > 1 - 1e-9)


def along(foot: Vector, direction: Vector) -> Matrix:
    """Into a frame whose z is that axis, and whose y is as near the old y, or else the old z, as can be."""
    up = np.eye(3)[2 if abs(direction[2]) < 1e-6 and abs(direction[1]) > 1e-6 else 1]
    up = up - (up @ direction) * direction
    up /= np.linalg.norm(up)
    frame = np.eye(4)
    frame[:3, :3] = np.cross(up, direction), up, direction
    return frame @ shift(*-foot)


def placed(points: Vector, frame: Matrix) -> Vector:
    return points @ frame[:3, :3].T + frame[:3, 3]


def from_left_end(shape: Shape, frame: Matrix) -> Matrix:
    """The datum is the first flat face, where that is within a millimetre of the very end."""
    end = float(mesh(shape).placed(frame)[:, 2].min())
    levels = (each.moved(frame) for each in flats(shape))
    first = min((each.point[2] for each in levels if each.normal[2] < -1 + 1e-9), default=math.inf)
    return shift(z=-(first if first < end + 1 else end)) @ frame


def is_round(shape: Shape, frame: Matrix) -> bool:
    """Whether it is turned from a bar or a disc about that frame's z."""
    points = mesh(shape).placed(frame)
    radii = np.hypot(points[:, 0], points[:, 1])
    outer = np.sort(np.arctan2(points[:, 1], points[:, 0])[radii > radii.max() - 0.05])
    return bool(np.diff(np.r_[outer, outer[0] + math.tau]).max() < 1.3)


def is_shaft(shape: Shape, frame: Matrix) -> bool:
    """Such a part is shown from outside, by custom."""
    size = np.ptp(mesh(shape).placed(frame), axis=0)
    moved = [each.moved(frame) for each in cylinders(shape)]
    bored = any(each.bore and on_axis(each) for each in moved)
    return is_round(shape, frame) and bool(size[2] > 1.5 * size[0]) and not bored


def _main_axis(shape: Shape) -> Matrix:
    turned = [each for each in cylinders(shape) if each.round]
    points = mesh(shape).points[:, :2]
    low, high = points.min(axis=0), points.max(axis=0)
    axial = [each for each in turned if each.direction[2] > 1 - 1e-9]
    # Some parts are drawn where they stand in the machine, far from its axis.
    around = bool((low < -1).all() and (high > 1).all())
    if any(map(on_axis, axial)) or (axial and around):
        return np.eye(4)
    square = axial or [each for each in turned if each.direction.max() > 1 - 1e-9]
    if not square:
        return np.eye(4) if around else shift(*-(low + high) / 2)
    main = max(square, key=lambda each: each.diameter * (each.end - each.start))
    return along(main.foot, main.direction)


def _bearings(shape: Shape, frame: Matrix) -> Iterator[tuple[float, float]]:
    """The angles about z at which a section would show something, each with how much that matters."""
    for each in (cylinder.moved(frame) for cylinder in cylinders(shape) if cylinder.round):
        middle, direction = each.at((each.start + each.end) / 2), each.direction
        radial = abs(np.cross(middle, direction)[2]) < SAME
        if radial and not on_axis(each):
            spoke = middle if math.hypot(*middle[:2]) > SAME else direction
            yield math.atan2(spoke[1], spoke[0]), 1 + 10 * (not each.bore)
    for contour in contours(shape):
        own = frame @ contour.frame
        if contour.keyseat:
            yield math.atan2(own[1, 2], own[0, 2]), 5
        elif contour.keyway and isinstance(contour.outline, Lobed):
            lobe = own[:3, :2] @ (math.cos(contour.outline.phase), math.sin(contour.outline.phase))
            yield math.atan2(lobe[1], lobe[0]), 5


def datum_frame(shape: Shape) -> Matrix:
    frame = _main_axis(shape)
    # The end view looks at +z, so the side with the pockets and counterbores goes there.
    surface = mesh(shape)
    corners = surface.points[surface.triangles]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    sizes = np.sqrt(np.bincount(surface.faces, areas))
    facing = [(each.moved(frame).normal[2], sizes[each.face]) for each in flats(shape)]
    back, front = (sum(size for normal, size in facing if side * normal > 0.999) for side in (-1, 1))
    if back > 1.05 * front:
        frame = turn(math.pi, "y") @ frame
    if is_round(shape, frame) and (bearings := list(_bearings(shape, frame))):

        def shown(angle: float) -> float:
            return sum(weight for other, weight in bearings if abs(math.sin(other - angle)) < 1e-4)

        best = max(sorted((angle for angle, _ in bearings), key=lambda angle: -math.sin(angle)), key=shown)
        keyed = any(contour.keyseat for contour in contours(shape))
        # A shaft that is not cut turns its keyseat to the viewer.
        frame = turn((math.pi if keyed and is_shaft(shape, frame) else math.pi / 2) - best) @ frame
    return from_left_end(shape, frame)
