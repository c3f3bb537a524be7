"""The tables that a workshop cuts teeth, threads and grooves by."""

from collections.abc import Iterator

from winchcad.core.forms import worked
from winchcad.core.machine import Matrix
from winchcad.core.part import Shape
from winchcad.core.solids.features import contours
from winchcad.outputs.drawings.tables import Table


def tooth_tables(shape: Shape, frame: Matrix) -> Iterator[Table]:
    """`frame` is the sheet's datum frame."""
    tables = list(worked(shape).tooth_tables(frame))
    for outline in dict.fromkeys(contour.outline for contour in contours(shape)):
        tables += outline.tooth_tables()
    return (Table(each.title, (0.45, 0.55), each.rows) for each in tables)
