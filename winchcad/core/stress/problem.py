"""A solid with its loads and holds, as plain records in the part's own axes. N, mm and N·mm."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Literal

Vector = tuple[float, float, float]
Range = tuple[float, float]
# The whole solid; a slice across z in plane stress; or the half section (radius, z) of a turned part.
Idealisation = Literal["solid", "slice", "turned"]
Faces = Literal["all", "outer", "bore", "ends", "interior"]

NONE: Vector = (0, 0, 0)
ALONG_X, ALONG_Y, ALONG_Z, ABOUT_X, ABOUT_Y, ABOUT_Z = range(6)
EVERY_WAY = tuple(range(6))
IN_PLANE = ALONG_X, ALONG_Y, ABOUT_Z
ANY: Range = (-math.inf, math.inf)
POISSON = 0.3  # of every metal here; generic


@dataclass(frozen=True)
class Patch:
    """The surface inside a tube, or inside several parallel ones. `span` counts from each one's origin."""

    origins: tuple[Vector, ...]
    radii: Range
    _: KW_ONLY
    span: Range = ANY
    faces: Faces = "all"  # the interior of a slice stands for the rest of the part, beside it
    axis: Vector = (0, 0, 1)
    pushed: Vector | None = None  # only faces that a push this way presses on, and without friction
    turned: float = 0  # likewise for a torque of this sign about z

    @property
    def centre(self) -> Vector:
        """Where its force acts."""
        x, y, z = (sum(each) / len(self.origins) for each in zip(*self.origins, strict=True))
        return x, y, z


@dataclass(frozen=True, kw_only=True)
class Load:
    patch: Patch
    _: KW_ONLY
    force: Vector = NONE
    moment: Vector = NONE


@dataclass(frozen=True, kw_only=True)
class Pressure:
    patch: Patch
    value: float
    fading: bool = False  # evenly, to nothing at the patch's outer radius
    radial: bool = False  # only towards the axis; on a groove's flanks it would also twist


@dataclass(frozen=True)
class Hold:
    """The patch stays put on average. It is free to deform, so the hold makes no peak of its own."""

    name: str
    patch: Patch
    ways: tuple[int, ...]


@dataclass(frozen=True)
class Bed:
    """Forces a bore into a wave: it moves out by Σ size·cos(n·θ), for n = 0, 2, 4 and so on."""

    patch: Patch
    sizes: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Case:
    name: str
    loads: tuple[Load | Pressure, ...]
    holds: tuple[Hold, ...]
    bed: Bed | None = None
    twist: float = 0  # torque that passes through a slice, along z


@dataclass(frozen=True, kw_only=True)
class Problem:
    brep: bytes = b""  # this and the modulus come from the study's part, just before it is solved
    idealisation: Idealisation = "solid"
    elastic_modulus: float = math.nan
    cases: tuple[Case, ...]
    margin: float  # the stress within this distance of a sharp inside corner is no result
    left_out: tuple[Patch, ...] = ()  # nor is that in these tubes
    thickness: float = 1  # of a slice
    size: float | None = None  # of the first mesh's elements; by default it follows from the area
    cyclic: bool = True  # places at one radius and z are alike, so one of them is refined for all
    tolerance: float = 0.05  # of the stress, from one mesh to the next
    stronger: tuple[Patch, float] | None = None  # a tube in which the material is so many times as strong
