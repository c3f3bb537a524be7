"""A part: its dimensions, what it is made of, and whether it is made or bought."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import ClassVar

from winchcad.catalog.materials import Material

GENERIC = "generic: confirm with the supplier"
Direction = tuple[int, int, int]


@dataclass(frozen=True)
class Shape:
    """The dimensions of one solid. Each subclass registers its builder where it is defined."""

    effort: ClassVar[int] = 0  # about how many spur gears take as long to build; the slowest start first
    own_section: ClassVar[str] = ""  # the caption of a section through it, if the arrangement needs one
    gives_way: ClassVar[bool] = False  # a spring: it is pressed shorter in use, which its solid cannot show


class Colour(Enum):
    """sRGB, 0 to 1."""

    STEEL = (0.70, 0.72, 0.75)
    DARK_STEEL = (0.30, 0.31, 0.34)
    ALUMINIUM = (0.82, 0.83, 0.85)
    FRAME = (0.27, 0.30, 0.35)
    HOUSING = (0.13, 0.36, 0.62)
    MOTOR = (0.20, 0.21, 0.24)
    DRUM = (0.80, 0.20, 0.14)
    SUN = (0.95, 0.72, 0.18)
    PLANET = (0.35, 0.68, 0.42)
    RING = (0.56, 0.60, 0.68)
    CARRIER = (0.88, 0.48, 0.20)
    BEARING = (0.55, 0.78, 0.88)
    BRONZE = (0.72, 0.53, 0.26)
    COPPER = (0.75, 0.40, 0.24)
    RUBBER = (0.10, 0.10, 0.11)
    STEEL_ROPE = (0.62, 0.63, 0.64)
    FIBRE_ROPE = (0.45, 0.55, 0.70)


class Sort(Enum):
    """What a part is, where that decides its fits, its turn in the assembly or how a section shows it."""

    SHAFT = auto()
    ROD = auto()  # a pin, an axle, a bar or a worm
    HOLDER = auto()  # a hub, a carrier or a plate: other parts are put on it, or in it
    PLANET = auto()  # or a generator's disc: it turns on a bearing in its own bore, while the load stands
    BAND = auto()  # or a clip: it springs round its mate, and so has no fit
    PRESSED = auto()  # into its bore
    BUSHING = auto()  # pressed in too, and its own bore is a plain bearing
    THRUST_WASHER = auto()
    BEARING = auto()  # with rings of its own
    NEEDLE_CAGE = auto()
    SHAFT_SEAL = auto()
    RETAINING_RING = auto()
    SCREW = auto()
    FITTED_SCREW = auto()
    DOWEL = auto()
    SPRING_PIN = auto()
    KEY = auto()
    TYRE = auto()  # of a coupling
    MOTOR = auto()


@dataclass(frozen=True, kw_only=True)
class Callout:
    """What a drawing says of a part's cylinders of one diameter, where their mate cannot tell."""

    diameter: float  # as drawn, which for a thread is its tap drill's
    thread: str = ""  # it holds for whatever is screwed on or in, too
    grade: str = ""  # after ISO 286
    mounting: bool = False  # the user's own bolts go here
    along: Direction | None = None  # only the cylinders that run this way


@dataclass(frozen=True)
class Part:
    name: str  # ASCII snake case, unique in a machine; a made part's files are named after it
    shape: Shape
    material: Material
    colour: Colour
    designation: str = ""  # what to order; empty for a made part
    mass: float | None = None  # kg, from the catalogue where the solid is only an envelope
    generic: bool = False  # the designation's figures have no source
    listed: bool = True  # False for a piece of another bought part, such as a motor's shaft
    note: str = ""  # for the parts list: a tightening torque, a fit
    tightened: bool = False  # the note says how tight, and the order of assembly repeats it
    up: Direction = (0, 0, 1)  # of a printed part on the bed
    for_plastic: bool = False  # drawn for a kit, which keeps its note; a metal part's note is about metal
    callouts: tuple[Callout, ...] = ()
    sort: Sort | None = None
    kept_with: str = ""  # names the part that it stays on in an exploded view

    @property
    def made(self) -> bool:
        return not self.designation


@dataclass(frozen=True, kw_only=True)
class Supply:
    """Something on the parts list that is not drawn: oil, the bolts into the user's own frame."""

    name: str
    quantity: int
    designation: str
    mass: float  # kg each
    generic: bool = False
    note: str = ""
    lubricant: bool = False
