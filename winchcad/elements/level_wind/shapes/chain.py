"""Sprockets, and the two links of a roller chain. A link lies along x, with its middle on the origin."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Pln, gp_Vec
from OCP.TopoDS import TopoDS, TopoDS_Shape

from winchcad.catalog.chains import Chain
from winchcad.core.forms import Extruded, Form, Machined, Outline, Worked, rod, slot
from winchcad.core.numerals import number
from winchcad.core.solids.machining import boolean
from winchcad.core.solids.outlines import Path, outline_wire, path_wire
from winchcad.core.solids.registry import builder
from winchcad.core.tooth_tables import Frame, ToothTable, millimetres, tooth_table
from winchcad.elements.level_wind.profile.chain import Sprocket
from winchcad.formulas import gear_measurement as measurement

# In pitches. It takes up the difference between chord and arc where a link leaves a sprocket.
_PIN_PLAY = 0.012
_SIDE_PLAY = 0.1  # between an inner plate and an outer one


@dataclass(frozen=True)
class PlateWheel(Worked):
    """A sprocket from z = 0 to its thickness, with a hub that fills one of its holes."""

    effort = 3

    wheel: Sprocket
    holes: tuple[Outline, ...]
    hub: Form | None = None

    def features(self) -> Machined:
        bores = tuple(Extruded(hole, 0, self.wheel.thickness) for hole in self.holes)
        return Machined((self.hub,) if self.hub else (), bores)

    def raw(self) -> Machined:
        """The teeth are cut from plate, which counts as endless."""
        return Machined((rod(math.inf, 0, self.wheel.thickness), *self.features().stock))

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        wheel, roller = self.wheel, self.wheel.chain.roller
        over_pins = measurement.across(2 * wheel.radius, wheel.teeth) + roller
        yield tooth_table(
            "Sprocket, ISO 606",
            ("Chain, pitch", f"{wheel.chain.name}, {millimetres(wheel.chain.pitch)}"),
            ("Teeth z", str(wheel.teeth)),
            ("Pitch, tip diameter", f"{millimetres(2 * wheel.radius)}, {millimetres(2 * wheel.tip_radius)}"),
            ("Root diameter", millimetres(2 * wheel.radius - roller)),
            (f"Over pins Ø{number(roller)}", f"{over_pins:.3f}"),
        )


@builder
def plate_wheel_solid(shape: PlateWheel) -> TopoDS_Shape:
    wheel = shape.wheel
    bottom, seat, tip = wheel.gap()
    path: Path = []
    for index in range(wheel.teeth):
        turn = cmath.rect(1, math.tau * index / wheel.teeth)
        path += [
            (tip.conjugate() * turn, None),
            (seat.conjugate() * turn, bottom * turn),
            (seat * turn, None),
            (tip * turn, None),
        ]
    face = BRepBuilderAPI_MakeFace(gp_Pln(), path_wire(path), False)
    for hole in shape.holes:
        face.Add(TopoDS.Wire(outline_wire(hole).Reversed()))
    plate = BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, wheel.thickness)).Shape()
    return boolean(BRepAlgoAPI_Fuse(), plate, [shape.hub]) if shape.hub else plate


def inner_link(chain: Chain) -> Machined:
    """Two plates, with their bushes and rollers."""
    inside, outside = chain.inner_width / 2, chain.inner_width / 2 + chain.plate
    outline = slot(chain.pitch + chain.plate_height, chain.plate_height)
    ends = -chain.pitch / 2, chain.pitch / 2
    plates = (Extruded(outline, side * inside, side * outside) for side in (-1, 1))
    rollers = (rod(chain.roller, -inside, inside, x) for x in ends)
    bores = (rod(chain.pin + _PIN_PLAY * chain.pitch, -outside - 1, outside + 1, x) for x in ends)
    return Machined((*plates, *rollers), tuple(bores))


def outer_link(chain: Chain) -> Machined:
    """Two plates, with their pins."""
    inside, height = chain.inner_width / 2 + chain.plate + _SIDE_PLAY, 0.9 * chain.plate_height
    outline = slot(chain.pitch + height, height)
    plates = (Extruded(outline, side * inside, side * (inside + chain.plate)) for side in (-1, 1))
    pins = (rod(chain.pin, -chain.width / 2, chain.width / 2, side * chain.pitch / 2) for side in (-1, 1))
    return Machined((*plates, *pins))
