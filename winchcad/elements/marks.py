"""The marks that several kinds of machine share, whether they are of metal or printed."""

from collections.abc import Iterable, Iterator

from winchcad.core.marks import Feature, Mark
from winchcad.elements.drum.record import Winding
from winchcad.elements.frame.record import Hawse, RollerFrame, Support


def foot_marks(support: Support) -> Iterator[Mark]:
    """The two holes in a support's sole."""
    for side in (-1, 1):
        yield Mark(
            feature=Feature.MOUNTING_HOLE,
            x=side * support.foot_spacing / 2,
            y=-support.centre_height,
            z=support.thickness / 2,
            outwards=(0, -1, 0),
        )


def flange_marks(points: Iterable[tuple[float, float]], face: float) -> Iterator[Mark]:
    """The holes in a mounting face that lies at that z and looks towards +z."""
    return (Mark(feature=Feature.MOUNTING_HOLE, x=x, y=y, z=face) for x, y in points)


def fairlead_exit(fairlead: Hawse | RollerFrame) -> Mark:
    """The middle of the opening, level with the front of the plate or of the upright rollers."""
    if isinstance(fairlead, Hawse):
        return Mark(feature=Feature.ROPE_EXIT, z=fairlead.thickness)
    return Mark(feature=Feature.ROPE_EXIT, z=fairlead.upright_depth + fairlead.roller_diameter / 2)


def drum_exit(winding: Winding, flange_diameter: float) -> Mark:
    """With no guide: where rope from the middle of the top layer passes the front of the flanges."""
    return Mark(
        feature=Feature.ROPE_EXIT,
        x=flange_diameter / 2,
        y=-winding.radius(winding.layers),
        outwards=(1, 0, 0),
    )
