"""All the sheets as one PDF, in vectors, with text that can be searched."""

import cmath
import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from winchcad.outputs.drawings import lettering
from winchcad.outputs.drawings.paper import Arc, Box, Fill, Hatch, Line, Pen, Sheet, Text, flattened

_EVEN_ODD = 0


def _path(canvas: Canvas, lines: Iterable[Sequence[complex]]) -> PDFPathObject:
    path = canvas.beginPath()
    for first, *others in lines:
        path.moveTo(round(first.real, 2), round(first.imag, 2))
        for point in others:
            path.lineTo(round(point.real, 2), round(point.imag, 2))
    return path


def _take(canvas: Canvas, pen: Pen) -> None:
    width, dashes = pen.value
    canvas.setLineWidth(width)
    canvas.setDash(list(dashes))


def _hatch(canvas: Canvas, hatch: Hatch) -> None:
    box = Box.around(point for loop in hatch.loops for point in loop)
    way = cmath.rect(1, math.radians(hatch.degrees))
    reach = abs(box.size) / 2
    count = int(reach / hatch.spacing)
    middles = (box.middle + 1j * way * hatch.spacing * step for step in range(-count, count + 1))
    canvas.saveState()
    canvas.clipPath(_path(canvas, hatch.loops), stroke=0, fill=0, fillMode=_EVEN_ODD)
    canvas.drawPath(_path(canvas, ((middle - reach * way, middle + reach * way) for middle in middles)))
    canvas.restoreState()


def _text(canvas: Canvas, text: Text) -> None:
    canvas.saveState()
    if text.masked:
        canvas.setFillGray(1)
        canvas.drawPath(_path(canvas, [text.box.corners]), stroke=0, fill=1)
    canvas.setFillColorRGB(0.8 * text.warning, 0, 0)
    canvas.translate(text.start.real, text.start.imag)
    canvas.rotate(90 * text.upright)
    canvas.scale(lettering.NARROWING, 1)
    canvas.setFont(lettering.font(), text.height / lettering.CAPITALS)
    canvas.drawString(0, 0, text.words)
    canvas.restoreState()


def _page(canvas: Canvas, sheet: Sheet) -> None:
    canvas.setPageSize((sheet.size.real * mm, sheet.size.imag * mm))
    canvas.scale(mm, mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    marks = list(flattened(sheet.marks))
    _take(canvas, Pen.THIN)
    for mark in marks:
        if isinstance(mark, Hatch):
            _hatch(canvas, mark)
    for pen in Pen:
        _take(canvas, pen)
        inked = [mark for mark in marks if isinstance(mark, Line | Arc) and mark.pen is pen]
        path = _path(canvas, (mark.points for mark in inked if isinstance(mark, Line)))
        for arc in (mark for mark in inked if isinstance(mark, Arc)):
            low, high = (arc.at + side * arc.radius * (1 + 1j) for side in (-1, 1))
            angles: Any = math.degrees(arc.start), math.degrees(arc.sweep)  # the stubs want whole degrees
            path.arc(low.real, low.imag, high.real, high.imag, *angles)
        if inked:
            canvas.drawPath(path)
    # Words come last, so that their masks cover the lines.
    for mark in sorted(marks, key=lambda mark: isinstance(mark, Text)):
        if isinstance(mark, Fill):
            canvas.drawPath(_path(canvas, [mark.points]), stroke=0, fill=1)
        elif isinstance(mark, Text):
            _text(canvas, mark)


def pdf(title: str, sheets: Sequence[Sheet]) -> bytes:
    stream = io.BytesIO()
    canvas = Canvas(stream, invariant=True, pageCompression=True)
    canvas.setFont(lettering.font(), 10)
    canvas.setTitle(title)
    canvas.setAuthor("winchcad")
    for sheet in sheets:
        canvas.bookmarkPage(sheet.name)
        canvas.addOutlineEntry(sheet.name, sheet.name)
        _page(canvas, sheet)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
