"""Views, tables and a title block on the smallest sheet that shows them well."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version

from winchcad.core.numerals import number
from winchcad.errors import WinchcadError
from winchcad.outputs.drawings.lettering import shortened
from winchcad.outputs.drawings.paper import Arc, Box, Line, Mark, Pen, Sheet, Text, extreme_points, moved
from winchcad.outputs.drawings.projection import Picture
from winchcad.outputs.drawings.tables import Table, tabulated

_SIZES = {"A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j, "A0": 1189 + 841j}
_SCALES = (10, 5, 2, 1, 1 / 2, 1 / 2.5, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)
_BLOCK_HEIGHT = 44
_GAP = 10


@dataclass(frozen=True, kw_only=True)
class Title:
    file: str
    machine: str
    name: str
    material: str
    quantity: str
    mass: float
    item: str  # its number on the parts list
    sheet: str
    failure: str


@dataclass(frozen=True)
class Panel:
    """A view with its dimensions, on paper, about the machine's own origin."""

    picture: Picture
    notes: tuple[Mark, ...]
    box: Box
    scale: float


def ratio(scale: float) -> str:
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"


def panel(picture: Picture, notes: Sequence[Mark], caption: str, scale: float) -> Panel:
    view = picture.box.scaled(scale)
    top = Box.around((view.low, view.high, *extreme_points(notes))).high.imag
    every = (*notes, Text(complex(view.middle.real, top + 4), caption, 0.5))
    return Panel(picture, every, Box.around((view.low, view.high, *extreme_points(every))), scale)


def _packed(groups: Sequence[Sequence[Panel]], room: complex) -> list[tuple[Panel, complex]] | None:
    """In rows, each panel with its shift from the room's low corner. A group's panels stay side by side."""
    rows: list[list[Panel]] = []
    for group in groups:
        if rows and sum(each.box.size.real + _GAP for each in (*rows[-1], *group)) <= room.real:
            rows[-1] += group
        else:
            rows.append(list(group))
    spans = [
        (min(each.box.low.imag for each in row), max(each.box.high.imag for each in row)) for row in rows
    ]
    spare = (room.imag - sum(high - low for low, high in spans)) / (len(rows) + 1)
    placed, top = [], room.imag
    for row, (low, high) in zip(rows, spans, strict=True):
        gap = (room.real - sum(each.box.size.real for each in row)) / (len(row) + 1)
        if min(gap, spare) < _GAP / 2.5:
            return None
        x, top = gap, top - spare
        for each in row:
            placed.append((each, complex(x - each.box.low.real, top - high)))
            x += each.box.size.real + gap
        top -= high - low
    return placed


def _first_angle(at: complex) -> Iterator[Mark]:
    yield Line(
        tuple(at + corner for corner in (-9 + 1.3j, -2 + 2.6j, -2 - 2.6j, -9 - 1.3j, -9 + 1.3j)), Pen.FINE
    )
    yield from (Arc(at + 4, radius, Pen.FINE) for radius in (1.3, 2.6))
    yield Line((at - 10.5, at + 8))


def _title_block(title: Title, width: float, size: str, scale: float) -> Iterator[Mark]:
    mass = f"{title.mass:.3g} kg" if title.mass < 100 else f"{title.mass:.0f} kg"
    signatures = ("Checked by, date", "", 0.28), ("Approved by, date", "", 0.28)
    rows = (  # each cell's label, words and share of the width
        (("Title", title.name, 0.72), ("Item", title.item, 0.12), ("Quantity", title.quantity, 0.16)),
        (("Material", title.material, 0.8), ("Mass", mass, 0.2)),
        (
            ("Machine", title.machine, 0.52),
            ("Scale", ratio(scale), 0.14),
            ("Size", size, 0.12),
            ("", "", 0.22),
        ),
        (("Drawn by", f"winchcad {version('winchcad')}", 0.26), *signatures, ("Sheet", title.sheet, 0.18)),
    )
    height = _BLOCK_HEIGHT / len(rows)
    for count, row in enumerate(rows, 1):
        x, y = 0.0, _BLOCK_HEIGHT - count * height
        for label, words, share in row:
            letters = 3.5 if label == "Title" else 2.5
            yield Line(Box(complex(x, y), complex(x + share * width, y + height)).corners, Pen.FINE)
            if label:
                yield Text(complex(x + 1, y + height - 2.8), label, height=1.8)
            if words:
                yield Text(
                    complex(x + 1.5, y + 2), shortened(words, share * width - 3, letters), height=letters
                )
            x += share * width
    yield from _first_angle(complex(0.9 * width, 1.5 * height))


def sheet(
    title: Title,
    views: Callable[[float], Sequence[Sequence[Panel]]],
    tables: Sequence[Table],
    least_scale: float,
    column: float = 125,
    sizes: Sequence[str] = ("A3", "A2", "A1"),
) -> Sheet:
    """`views` lays them out at a scale. A larger sheet is taken to reach `least_scale`, or for the tables."""
    listed, listed_height = tabulated(tables, column)
    panels = {scale: views(scale) for scale in _SCALES}
    found = None
    for size in dict.fromkeys((*sizes, "A0")):
        frame = Box(20 + 10j, _SIZES[size] - 10 - 10j)
        if found and (found[1] >= least_scale or size not in sizes):
            break
        if listed_height + _BLOCK_HEIGHT + 2 > frame.size.imag:
            continue
        room = frame.size - complex(column, 10 if title.failure else 0)
        fitting = ((scale, _packed(panels[scale], room)) for scale in _SCALES)
        scale, placed = next(((scale, placed) for scale, placed in fitting if placed), (0, None))
        if placed and not (found and found[1] >= scale):
            found = size, scale, placed, frame
    if not found:
        raise WinchcadError(f"The drawing of {title.file} fits no sheet.")
    size, scale, placed, frame = found
    left = frame.high.real - column
    marks: list[Mark] = [Line(frame.corners, Pen.FRAME)]
    for each, shift in placed:
        marks += (moved(mark, frame.low + shift, each.scale) for mark in each.picture.marks)
        marks += (moved(mark, frame.low + shift) for mark in each.notes)
    marks += (moved(mark, complex(left, frame.high.imag)) for mark in listed)
    marks += (moved(mark, complex(left, frame.low.imag)) for mark in _title_block(title, column, size, scale))
    if title.failure:
        words = shortened(title.failure, left - frame.low.real - 8, 5)
        marks.append(Text(complex(frame.low.real + 4, frame.high.imag - 8), words, height=5, warning=True))
    return Sheet(title.file, _SIZES[size], scale, tuple(marks))
