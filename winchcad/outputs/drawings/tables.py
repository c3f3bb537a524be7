"""Tables, with their text wrapped to their columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from winchcad.core.forms import worked
from winchcad.core.machine import Matrix
from winchcad.core.part import Shape
from winchcad.core.solids.features import contours
from winchcad.outputs.drawings.lettering import wrapped
from winchcad.outputs.drawings.paper import Line, Mark, Text

_LETTERS = 2.2
_LINE = 3.5
_PADDING = 1.2


@dataclass(frozen=True)
class Table:
    title: str
    shares: tuple[float, ...]  # of its width, for each column
    rows: tuple[tuple[str, ...], ...]


def starred(words: str, generic: bool) -> str:
    return f"{words} *" if generic else words


def tabulated(tables: Sequence[Table], width: float) -> tuple[list[Mark], float]:
    """One under another, from a top left corner at the origin. Also their height."""
    marks: list[Mark] = []
    y = 0.0
    for table in (table for table in tables if table.rows):
        marks.append(Text(complex(_PADDING, y - 5.4), table.title, height=3))
        top = y = y - 7.2
        edges = [width * sum(table.shares[:column]) for column in range(len(table.shares) + 1)]
        marks.append(Line((complex(0, y), complex(width, y))))
        for row in table.rows:
            cells = [
                wrapped(words.replace(" *", "\N{NO-BREAK SPACE}*"), right - left - 2 * _PADDING, _LETTERS)
                for words, left, right in zip(row, edges, edges[1:], strict=False)
            ]
            for left, lines in zip(edges, cells, strict=False):
                marks += (
                    Text(complex(left + _PADDING, y - _LINE * count + 0.2), line, height=_LETTERS)
                    for count, line in enumerate(lines, 1)
                    if line
                )
            y -= _LINE * max(map(len, cells)) + 1
            marks.append(Line((complex(0, y), complex(width, y))))
        marks += (Line((complex(x, top), complex(x, y))) for x in edges[:-1])
    return marks, -y


def tooth_tables(shape: Shape, frame: Matrix) -> Iterator[Table]:
    """`frame` is the sheet's datum frame."""
    tables = list(worked(shape).tooth_tables(frame))
    for outline in dict.fromkeys(contour.outline for contour in contours(shape)):
        tables += outline.tooth_tables()
    return (Table(each.title, (0.45, 0.55), each.rows) for each in tables)
