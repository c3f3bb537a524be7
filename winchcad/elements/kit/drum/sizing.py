"""A printed drum: a barrel and two flanges, screwed together so that each prints flat."""

import math
from dataclasses import replace
from itertools import count
from typing import Protocol

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import Key
from winchcad.catalog.maker import CORD_DIAMETERS, cord
from winchcad.catalog.ropes import Rope
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.drum.record import Winding
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.hardware.sizing import screw_through
from winchcad.elements.kit.pins import Pins
from winchcad.formulas.drum import least_flange

_LEAST_GROOVED_CORD = 6  # nozzles: under that, the ridges are finer than a line
_OVER_THE_HEAD = 0.4  # of a screw, in its counterbore


class MetalDrum(Protocol):
    @property
    def barrel(self) -> float: ...
    @property
    def length(self) -> float: ...
    @property
    def flange(self) -> float: ...
    @property
    def flange_thickness(self) -> float: ...
    @property
    def rope_diameter(self) -> float: ...
    @property
    def grooved(self) -> bool: ...


def _cord(diameter: float, *, pinned: bool) -> tuple[Rope, list[str]]:
    """A pinned diameter is what the drum is drawn for, and the cord is the thickest in stock that fits it."""
    if not pinned or diameter < CORD_DIAMETERS[0]:
        return cord(diameter), []
    stock = cord(max(size for size in CORD_DIAMETERS if size <= diameter))
    note = f"The drum is drawn for a cord of {diameter:.4g} mm, and rated with one of {stock.diameter:g} mm."
    return replace(stock, diameter=diameter), [note] * (stock.diameter < diameter)


def printed_drum(
    model: MetalDrum,
    layers: int,
    rope_length: float | None,
    hub: tuple[float, float, float],
    core: Bearing | Key,
    process: Process,
    pins: Pins,
) -> tuple[KitDrum, list[str]]:
    """`hub` holds the diameters of bore, journal and collar. `rope_length` is the metal drum's."""
    scale, wall, allowance = process.scale, process.wall, process.allowance
    bore, journal, collar = hub
    table, grooved = "part" if pins.spec.part else "drum", model.grooved
    rope, changes = _cord(
        round(scale * model.rope_diameter, 6), pinned="rope.diameter" in pins or "part.rope_diameter" in pins
    )
    if grooved and rope.diameter < _LEAST_GROOVED_CORD * process.nozzle:
        changes.append(
            "Warning: the groove is kept, though its ridges are finer than this nozzle prints. They need one "
            f"of {rope.diameter / _LEAST_GROOVED_CORD:.2g} mm."
        )
    if f"{table}.wall" in pins:
        changes.append(f"The barrel is solid, so {table}.wall is taken as the least.")

    def scaled(key: str, length: float) -> float:
        return round(scale * length, 6 if f"{table}.{key}" in pins else 1)

    size = scale * model.barrel / 20
    screw = screw_through(max(2.75 * wall, scale * model.flange_thickness - size), size, process)
    thickness = round_up(screw.grip + screw.head_height + _OVER_THE_HEAD, process.layer)
    if "part.flange_thickness" in pins:
        grip = scale * model.flange_thickness - screw.head_height - _OVER_THE_HEAD
        screw = screw_through(round(max(grip, wall), 6), size, process)
        thickness = round(screw.grip + screw.head_height + _OVER_THE_HEAD, 6)
    inside = (
        core.outer if isinstance(core, Bearing) else 2 * math.hypot(bore / 2 + core.hub_depth, core.width / 2)
    )
    hole = screw.insert.hole + allowance
    least_circle = max(collar + screw.counterbore + allowance + 1, inside + allowance + 2 * wall + hole)
    barrel = max(scaled("barrel_diameter", model.barrel), round_up(least_circle + hole + 2 * wall))
    length = max(scaled("length", model.length), 2 * screw.hole_depth + hole + 2 * wall, 4 * rope.diameter)
    for name, own, metal in (("diameter", barrel, model.barrel), ("length", length, model.length)):
        if own > scale * metal + 0.1:
            changes.append(
                f"The barrel's {name} is {own:g} mm, not {scale * metal:.3g}: it holds the flanges' screws."
            )
    winding = Winding(
        rope=rope,
        rope_length=0,
        barrel=barrel,
        length=length,
        grooved=grooved,
        layers=layers,
        pull=0,
        rated_layer=layers,
        lifting=False,
    )
    held = round(scale * rope_length, 6) if rope_length else math.floor(10 * winding.capacity(layers)) / 10
    # A cord that is thicker than the scale makes it may need more layers.
    used = next(number for number in count(1) if winding.capacity(number) >= held)
    least = max(
        least_flange(barrel, rope.diameter, max(layers, used)) + rope.diameter * grooved,
        barrel + 4 * rope.diameter + 2 * wall,
    )
    flange = round_up(max(scale * model.flange, least))
    if f"{table}.flange_diameter" in pins:
        flange = round(max(scale * model.flange, least), 6)

    drum = KitDrum(
        winding=Winding(
            rope=rope,
            rope_length=held if rope_length else max(held, 0.1),
            barrel=barrel,
            length=length,
            grooved=grooved,
            layers=used,
            pull=0,
            rated_layer=used,
            lifting=False,
        ),
        flange=flange,
        flange_thickness=thickness,
        screw=screw,
        screw_circle=round(barrel - hole - 2 * wall, 6),
        screws=4 if barrel < 40 else 6,
        journal=journal,
        collar=collar,
        collar_lengths=(round_up(2.5 * rope.diameter + 1), 2),
        bore=bore,
        core=core,
    )
    return drum, changes
