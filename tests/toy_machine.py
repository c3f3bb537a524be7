"""A small machine with shapes of its own, so that export and viewer tests need no real part."""

from dataclasses import dataclass
from math import cos, pi, sin
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from winchcad.catalog.materials import material
from winchcad.core.forms import Machined, Worked
from winchcad.core.machine import Machine, Matrix, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Part, Supply
from winchcad.core.solids.registry import builder

STEEL = material("carbon_steel")


class Featureless(Worked):
    def features(self):
        return Machined(())


@dataclass(frozen=True)
class Tube(Featureless):
    diameter: float
    bore: float
    length: float

    @property
    def volume(self) -> float:
        return pi / 4 * (self.diameter**2 - self.bore**2) * self.length


@dataclass(frozen=True)
class Block(Featureless):
    """A cube about the origin, which its builder moves there by a location."""

    side: float


@builder
def tube(shape: Tube):
    outer = cq.Wire.makeCircle(shape.diameter / 2, (0, 0, 0), (0, 0, 1))
    holes = [cq.Wire.makeCircle(shape.bore / 2, (0, 0, 0), (0, 0, 1))] if shape.bore else []
    return cq.Solid.extrudeLinear(outer, holes, (0, 0, shape.length)).wrapped


@builder
def block(shape: Block):
    return cq.Solid.makeBox(*[shape.side] * 3).moved(cq.Location((-shape.side / 2,) * 3)).wrapped


SUN = Part("sun", Tube(20, 0, 10), STEEL, Colour.SUN)
PLANET = Part("planet", Tube(18, 6, 10), STEEL, Colour.PLANET, note="lap the bore")
SPACER = Part("spacer", PLANET.shape, material("bronze"), Colour.BRONZE)  # another part of the same shape
DRUM = Part("drum", Tube(70, 30, 40), STEEL, Colour.DRUM)
MOTOR = Part("motor", Block(30), STEEL, Colour.MOTOR, "Motor 1.5 kW", mass=4.0, generic=True)
MOTOR_SHAFT = Part(
    "motor_shaft", Tube(8, 0, 45), STEEL, Colour.STEEL, "of the motor", listed=False, kept_with="motor"
)
OIL = Supply(name="oil", quantity=2, designation="ISO VG 220, 0.1 l", mass=0.09, lubricant=True)


def stage() -> list[Placement]:
    angles = [2 * pi * number / 3 for number in range(3)]
    planets = [
        Placement(f"planet_{number}", PLANET, shift(20 * cos(angle), 20 * sin(angle)), spinning(0.25))
        for number, angle in enumerate(angles, 1)
    ]
    return [Placement("sun", SUN, shift(), spinning(1)), *planets]


def toy(name: str = "toy", drum: Part = DRUM) -> Machine:
    """Two equal stages, a drum in a group of its own name, and a bought motor, along X."""
    placements = [
        *grouped("gearbox/stage_1", stage(), shift(z=45)),
        *grouped("gearbox/stage_2", stage(), shift(z=57)),
        Placement("gearbox/spacer", SPACER, shift(z=69)),
        Placement("drum/drum", drum, shift(), spinning(0.0625)),
        Placement("motor", MOTOR, shift(z=-20)),
        Placement("motor_shaft", MOTOR_SHAFT, shift(z=-5)),
    ]
    return Machine(name=name, placements=tuple(grouped("", placements, turn(pi / 2, "y"))), supplies=(OIL,))


def lone(part: Part) -> Machine:
    return Machine(name=part.name, placements=(Placement(part.name, part, shift()),))


def record(name: str = "toy", ok: bool = True) -> dict[str, Any]:
    checks = [{"id": "rope.strength", "ok": ok}, {"id": "drum.barrel", "ok": True}]
    return {"name": name, "ok": ok, "checks": checks}


@dataclass(frozen=True)
class Imported:
    part: str
    colour: tuple[float, ...] | None
    place: Matrix
    shape: cq.Shape


def read_step(path: Path) -> dict[str, Imported]:
    """Every part instance in a STEP file by its path, which starts with the root's name."""
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader = STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    assert roots.Length() == 1
    found: dict[str, Imported] = {}

    def walk(label: TDF_Label, trail: str, place: Matrix) -> None:
        target = TDF_Label()
        if not XCAFDoc_ShapeTool.GetReferredShape_s(label, target):
            target = label
        move = XCAFDoc_ShapeTool.GetLocation_s(label).Transformation()
        rows = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
        place = place @ np.array([*rows, [0, 0, 0, 1]])
        children = TDF_LabelSequence()
        if XCAFDoc_ShapeTool.GetComponents_s(target, children):
            for child in children:
                walk(child, f"{trail}/{_instance_name(child)}", place)
        else:
            shape = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(target))
            found[trail] = Imported(_name(target), _colour(target), place, shape)

    walk(roots.First(), _name(roots.First()), np.eye(4))
    return found


def _instance_name(label: TDF_Label) -> str:
    """CadQuery names a sub-assembly but only numbers its instance, so there the former stands in."""
    target = TDF_Label()
    XCAFDoc_ShapeTool.GetReferredShape_s(label, target)
    numbered = _name(label).isdigit() and XCAFDoc_ShapeTool.IsAssembly_s(target)
    return _name(target if numbered else label)


def _name(label: TDF_Label) -> str:
    name = TDataStd_Name()
    assert label.IsAttribute(TDataStd_Name.GetID_s())
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def _colour(label: TDF_Label) -> tuple[float, ...] | None:
    colour = Quantity_Color()
    if not XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour):
        return None
    return colour.Values(Quantity_TOC_sRGB)
