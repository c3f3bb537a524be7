"""The tables that a workshop cuts teeth, threads and grooves by."""

from collections.abc import Iterator

from winchcad.assemblies.machine import Matrix
from winchcad.design.part import Shape
from winchcad.drawings.tables import Table
from winchcad.parts.features import contours
from winchcad.parts.forms import worked


def tooth_tables(shape: Shape, frame: Matrix) -> Iterator[Table]:
    """`frame` is the sheet's datum frame."""
    tables = list(worked(shape).tooth_tables(frame))
    for outline in dict.fromkeys(contour.outline for contour in contours(shape)):
        tables += outline.tooth_tables()
    return (Table(each.title, (0.45, 0.55), each.rows) for each in tables)
