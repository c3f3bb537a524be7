"""What a kind gives to the report, beyond its entries in design.json. Points are complex, in mm."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
ROUND = np.exp(1j * np.linspace(0, math.tau, 721))  # the unit circle
PICTURE_WIDTH, PICTURE_HEIGHT = 680, 130  # of a mesh's windows side by side, in pixels


def closed(points: Points) -> Points:
    return np.append(points, points.flat[0])


@dataclass(frozen=True, kw_only=True)
class Window:
    """A view on outlines, of which later ones cover earlier ones.

    Each has a style: "first" or "second" for the two gears, "void", "pitch" or "contact".
    """

    name: str
    outlines: Sequence[tuple[str, Points]]
    centre: complex
    height: float
    up: complex = 1j


@dataclass(frozen=True, kw_only=True)
class MeshPicture:
    """A tooth mesh, enlarged, from the curves that the solids are made of."""

    title: str
    windows: Sequence[Window]
    legend: Mapping[str, str]  # by style
    remark: str


@dataclass(frozen=True)
class Choice:
    """A key of the spec, with its value as the report writes it."""

    key: str
    value: str
    generic: bool = False


@dataclass(frozen=True, kw_only=True)
class Figures:
    """A reducer fills in its own, and the machine around it adds to them."""

    meshes: Sequence[MeshPicture] = ()

    choices: Sequence[Choice] = ()  # the sizing's, where design.json does not show them
    # Its own keys that a spec may pin, each with its place in design.json and its unit.
    pins: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    stage_keys: Sequence[str] = ()  # those that a spec may pin for each of `reducer.stages`
    derived: Sequence[str] = ()  # common keys that here follow from other choices, and cannot be pinned
    rules: Sequence[str] = ()  # of the rules that bear on some kinds only, those that bear on this one

    input_losses: Sequence[tuple[str, float]] = ()  # what the power passes before the gears, and how well
    output_loss: str = ""  # what loses the rest of it behind them
    power_remark: str = ""
    moment_remark: str = ""  # on its shafts that have no diagram
    forces: Mapping[str, str] = field(default_factory=dict)  # a plot's title, by its key in `forces`

    warming: Sequence[str] = ("gears",)  # what gets hot; the report names those that no check rates
    unchecked: Sequence[str] = ()  # what else its checks leave out, a sentence each
