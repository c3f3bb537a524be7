"""STEP files, written through XCAF so that parts and their instances each keep a name."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import groupby

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from winchcad.core.machine import Machine, shift
from winchcad.core.part import Part
from winchcad.core.solids.registry import solid
from winchcad.core.solids.topology import copied
from winchcad.errors import WinchcadError
from winchcad.outputs.tree import Group, location, nested

_SETTINGS = {
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.surfacecurve.mode": "Off",  # readers rebuild p-curves, which would more than double the file
}
_ROOT_STAND_IN = "WINCHCAD_ROOT"

_ROOT = re.compile(rf"PRODUCT\(\s*'{_ROOT_STAND_IN}',\s*'{_ROOT_STAND_IN}',\s*''".encode())
# Open CASCADE's reader takes even a doubled apostrophe for the string's end when one of these follows.
_SEEMING_END = re.compile(r"''(?= *[,)])")
_LONGEST = 256  # characters of a string in the header


def assembly_step(machine: Machine, degrees: float = 0, description: str = "") -> bytes:
    """The whole machine: each part stored once under its own name, each instance named by its path."""
    document = _Document()
    document.add_group(_ROOT_STAND_IN, nested(machine, degrees))
    return document.text(machine.name, description)


def part_step(part: Part, description: str = "") -> bytes:
    """One part where its builder put it."""
    document = _Document()
    document.add_part(_ROOT_STAND_IN, part)
    return document.text(part.name, description)


class _Document:
    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._labels: dict[Part, TDF_Label] = {}
        self._solids: list[TopoDS_Shape] = []

    def add_group(self, name: str, group: Group) -> TDF_Label:
        label = _named(self._shapes.NewShape(), name)
        for child_name, child in group.children.items():
            if isinstance(child, Group):
                target, place = self.add_group(child_name, child), shift()
            else:
                target, place = self.add_part(child.part.name, child.part), child.place
            _named(self._shapes.AddComponent(label, target, location(place)), child_name)
        return label

    def add_part(self, name: str, part: Part) -> TDF_Label:
        if part not in self._labels:
            label = self._shapes.NewShape()
            self._shapes.SetShape(label, self._own_solid(part))
            colour = Quantity_Color(*part.colour.value, Quantity_TOC_sRGB)
            self._colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
            self._labels[part] = _named(label, name)
        return self._labels[part]

    def _own_solid(self, part: Part) -> TopoDS_Shape:
        shape = solid(part.shape)
        if any(shape.IsPartner(other) for other in self._solids):
            # Two parts with equal dimensions would merge into one, with one name and one colour.
            return copied(shape)
        self._solids.append(shape)
        return shape

    def text(self, name: str, description: str) -> bytes:
        self._shapes.UpdateAssemblies()
        stream = io.BytesIO()
        with quiet(), _settings():
            writer = STEPCAFControl_Writer()
            if not writer.Transfer(self._document) or writer.WriteStream(stream) != IFSelect_RetDone:
                raise WinchcadError(f"{name} cannot be written as STEP.")
        return titled(stream.getvalue(), name, description)


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


@contextmanager
def _settings() -> Iterator[None]:
    """The settings belong to the whole process, and a user's script may export with others."""
    STEPCAFControl_Controller.Init_s()
    before = {key: Interface_Static.CVal_s(key) for key in _SETTINGS}
    try:
        for key, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(key, value)
        yield
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)


@contextmanager
def quiet() -> Iterator[None]:
    """Open CASCADE prints statistics on stdout, below Python's reach."""
    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        for printer, _ in levels:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for printer, level in levels:
            printer.SetTraceLevel(level)


def titled(text: bytes, name: str, description: str) -> bytes:
    """Names and describes the header and the root product. Open CASCADE would garble all but ASCII."""
    title, about = literal(name[:_LONGEST]), literal(description[:_LONGEST])
    now = datetime.now(UTC).isoformat(timespec="seconds")
    header = (
        "ISO-10303-21;\nHEADER;\n"
        f"FILE_DESCRIPTION(({about}),'2;1');\n"
        f"FILE_NAME({title},'{now}',(''),(''),'Open CASCADE','winchcad','');\n"
    )
    product = f"PRODUCT({title},{title},{about}".encode()
    return header.encode() + _ROOT.sub(lambda _: product, text[text.index(b"FILE_SCHEMA") :], count=1)


def literal(words: str) -> str:
    r"""A string as ISO 10303-21 writes it, in printable ASCII.

    >>> print(literal("Bob's ёж"))
    'Bob''s \X2\04510436\X0\'
    """
    pieces = []
    for width, letters in groupby(words, _width):
        run = "".join(letters)
        if width == 1:
            doubled = run.replace("\\", "\\\\").replace("'", "''")
            pieces.append(_SEEMING_END.sub(r"\\X\\27", doubled))
        else:
            digits = "".join(f"{ord(letter):0{2 * width}X}" for letter in run)
            pieces.append(f"\\X{width}\\{digits}\\X0\\")
    return f"'{''.join(pieces)}'"


def _width(letter: str) -> int:
    """In bytes."""
    return 1 if " " <= letter <= "~" else 2 if ord(letter) <= 0xFFFF else 4
