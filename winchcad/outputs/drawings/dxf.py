"""A sheet as DXF. The machine is full size in model space, and the frame and letters are scaled to suit."""

import io
import math
import re

from ezdxf.document import Drawing
from ezdxf.entities.dimension import Dimension as DimensionEntity
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf import const
from ezdxf.math import Vec3

from winchcad.outputs.drawings import lettering
from winchcad.outputs.drawings.paper import Arc, Dimension, Fill, Hatch, Line, Mark, Pen, Sheet, Text, moved

_STYLE = "WINCHCAD"
_RED = 1
_ANSI31_SPACING = 3.175
_CONTROLS = re.compile(r"[\x00-\x1f]")
# Inside "%%c", "%<field>%", "\U+0041", "\M+18140" and their like. Readers do not agree on any escape for
# these, so the words are cut there into entities that stand side by side.
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=\S)")


def _vector(point: complex) -> Vec3:
    return Vec3(round(point.real, 5), round(point.imag, 5))


def _document(sheet: Sheet) -> Drawing:
    document, size = new("R2010", units=4), 1 / sheet.scale
    document.header["$LTSCALE"] = size
    document.header["$LWDISPLAY"] = 1
    document.styles.add(_STYLE, font=f"{lettering.FONT}.ttf", dxfattribs={"width": lettering.NARROWING})
    for pen in Pen:
        width, dashes = pen.value
        if dashes:
            pattern = [float(length * (-1) ** index) for index, length in enumerate(dashes)]
            document.linetypes.add(pen.name, [sum(dashes), *pattern])
        document.layers.add(
            pen.name, lineweight=round(100 * width), linetype=pen.name if dashes else "Continuous"
        )
    for layer in ("TEXT", "HATCH", "DIMENSIONS"):
        document.layers.add(layer, lineweight=13)
    style = {"dimtxsty": _STYLE, "dimscale": size, "dimtxt": lettering.SIZE, "dimasz": 2.6, "dimlfac": 1}
    figures = {"dimdec": 2, "dimzin": 8, "dimdsep": ord(".")}
    places = {"dimtad": 1, "dimtfill": 1, "dimtih": 0, "dimtoh": 0}
    document.dimstyles.new(_STYLE, dxfattribs=style | figures | places)
    document.set_modelspace_vport(size * sheet.size.imag, _vector(size * sheet.size / 2))
    return document


def _text(layout: BaseLayout, text: Text, size: float) -> None:
    attributes = {"layer": "TEXT", "style": _STYLE, "rotation": 90 * text.upright}
    if text.warning:
        attributes["color"] = _RED
    along = 1j if text.upright else 1
    start = text.at - text.align * size * text.width * along
    if text.masked:
        corners = (text.at + size * (corner - text.at) for corner in text.box.corners[:-1])
        layout.add_wipeout([_vector(corner) for corner in corners], {"layer": "TEXT"})
    for piece in _INSIDE_A_CODE.split(_CONTROLS.sub(" ", text.words)):
        # A caret begins a control character, and "^ " stands for the caret itself.
        entity = layout.add_text(piece.replace("^", "^ "), height=size * text.height, dxfattribs=attributes)
        entity.dxf.insert, entity.dxf.width = _vector(start), lettering.NARROWING
        start += size * lettering.width(piece, text.height) * along


def _dimension(layout: BaseLayout, dimension: Dimension, size: float) -> None:
    """A true DIMENSION, whose block holds the same marks as the PDF does."""
    assert layout.doc
    block = layout.doc.blocks.new_anonymous_block("D")
    for mark in dimension.marks:
        _add(block, mark, size)
    text = next(mark for mark in dimension.marks if isinstance(mark, Text))
    middle = complex((0.5 - text.align) * text.width, text.height / 2) * (1j if text.upright else 1)
    span = dimension.second - dimension.first
    attributes = {
        "layer": "DIMENSIONS",
        "dimstyle": _STYLE,
        "geometry": block.name,
        "text": dimension.template.replace("Ø", "%%c"),
        "text_midpoint": _vector(text.at + size * middle),
        "actual_measurement": round(abs(span.imag if dimension.upright else span.real), 5),
    }
    flags = const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE
    if dimension.kind == "linear":
        points = dimension.line, dimension.first, dimension.second
        attributes |= {"dimtype": flags | const.DIM_LINEAR, "angle": 90 * dimension.upright}
    else:
        points = dimension.first, dimension.second, dimension.line
        across = 0 if dimension.upright else const.DIM_ORDINATE_TYPE
        attributes["dimtype"] = flags | const.DIM_ORDINATE | across
    attributes |= zip(("defpoint", "defpoint2", "defpoint3"), map(_vector, points), strict=True)
    assert isinstance(layout.new_entity("DIMENSION", attributes), DimensionEntity)


def _add(layout: BaseLayout, mark: Mark, size: float) -> None:
    match mark:
        case Line((start, end), pen):
            layout.add_line(_vector(start), _vector(end), {"layer": pen.name})
        case Line(points, pen):
            layout.add_lwpolyline(
                [_vector(point).vec2 for point in points], "xy", dxfattribs={"layer": pen.name}
            )
        case Arc(at, radius, pen, _, sweep) if sweep == math.tau:
            layout.add_circle(_vector(at), radius, {"layer": pen.name})
        case Arc(at, radius, pen, start, sweep):
            angles = math.degrees(start), math.degrees(start + sweep)
            layout.add_arc(_vector(at), radius, *angles, dxfattribs={"layer": pen.name})
        case Fill(points) if len(points) == 3:
            layout.add_solid(map(_vector, points), {"layer": Pen.THIN.name})
        case Fill(points):
            layout.add_hatch(const.BYLAYER, {"layer": Pen.THIN.name}).paths.add_polyline_path(
                map(_vector, points)
            )
        case Hatch(loops, degrees, spacing):
            hatch = layout.add_hatch(dxfattribs={"layer": "HATCH"})
            hatch.set_pattern_fill(
                "ANSI31", const.BYLAYER, degrees - 45, size * spacing / _ANSI31_SPACING, style=0
            )
            for loop in loops:
                hatch.paths.add_polyline_path(map(_vector, loop))
        case Text():
            _text(layout, mark, size)
        case Dimension():
            _dimension(layout, mark, size)


def dxf(sheet: Sheet) -> bytes:
    document = _document(sheet)
    # A mask hides only what comes before it.
    for mark in sorted(sheet.marks, key=lambda mark: isinstance(mark, Dimension | Text)):
        _add(document.modelspace(), moved(mark, 0, 1 / sheet.scale), 1 / sheet.scale)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8", "replace")
