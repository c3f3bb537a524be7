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
from winchcad.elements.kit.hardware.record import KitScrew
from winchcad.elements.kit.hardware.sizing import screw_through
from winchcad.elements.kit.pins import Pins
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.formulas.drum import least_flange

_LEAST_GROOVED_CORD = 6  # nozzles: under that, the ridges are finer than a line
_OVER_THE_HEAD = 0.4  # of a screw, in its counterbore
_BARREL_OVER_SCREW = 20  # generic
_SIX_SCREWS_FROM = 40  # that barrel diameter, in each flange; a smaller one has four
_UNDER_THE_HEAD = 2.75  # least walls of flange; generic
_KNOT = 2.5  # room for it beside the flange, over the cord's diameter; generic


class MetalDrum(Protocol):
    @property
    def barrel_diameter(self) -> float: ...
    @property
    def length(self) -> float: ...
    @property
    def flange_diameter(self) -> float: ...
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
    return replace(stock, diameter=diameter), [note] if stock.diameter < diameter else []


def _flange_screw(model: MetalDrum, process: Process, *, pinned: bool) -> tuple[KitScrew, float]:
    """With the thickness of the flange that it is sunk in, which may be `pinned`."""
    size = process.scale * model.barrel_diameter / _BARREL_OVER_SCREW
    scaled = process.scale * model.flange_thickness
    screw = screw_through(max(_UNDER_THE_HEAD * process.wall, scaled - size), size, process)
    if not pinned:
        return screw, round_up(screw.grip + screw.head_height + _OVER_THE_HEAD, process.layer)
    grip = scaled - screw.head_height - _OVER_THE_HEAD
    screw = screw_through(round(max(grip, process.wall), 6), size, process)
    return screw, round(screw.grip + screw.head_height + _OVER_THE_HEAD, 6)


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
    cord_pinned = "rope.diameter" in pins or "part.rope_diameter" in pins
    rope, changes = _cord(process.scaled(model.rope_diameter), pinned=cord_pinned)
    if grooved and rope.diameter < _LEAST_GROOVED_CORD * process.nozzle:
        changes.append(
            "Warning: the groove is kept, though its ridges are finer than this nozzle prints. They need one "
            f"of {rope.diameter / _LEAST_GROOVED_CORD:.2g} mm."
        )
    if f"{table}.wall" in pins:
        changes.append(f"The barrel is solid, so {table}.wall is taken as the least.")

    def scaled(key: str, length: float) -> float:
        return round(scale * length, 6 if f"{table}.{key}" in pins else 1)

    screw, thickness = _flange_screw(model, process, pinned="part.flange_thickness" in pins)
    inside = core.outer if isinstance(core, Bearing) else keyway_reach(bore, core)
    hole = screw.hole_diameter + allowance
    least_circle = max(collar + screw.counterbore + allowance + 1, inside + allowance + 2 * wall + hole)
    barrel = max(scaled("barrel_diameter", model.barrel_diameter), round_up(least_circle + hole + 2 * wall))
    length = max(scaled("length", model.length), 2 * screw.hole_depth + hole + 2 * wall, 4 * rope.diameter)
    for name, own, metal in (("diameter", barrel, model.barrel_diameter), ("length", length, model.length)):
        if own > scale * metal + 0.1:
            changes.append(
                f"The barrel's {name} is {own:g} mm, not {scale * metal:.3g}: it holds the flanges' screws."
            )
    winding = Winding(
        rope=rope,
        rope_length=0,
        barrel_diameter=barrel,
        length=length,
        grooved=grooved,
        layers=layers,
        pull=0,
        rated_layer=layers,
        lifting=False,
    )
    held = process.scaled(rope_length) if rope_length else math.floor(10 * winding.capacity(layers)) / 10
    # A cord that is thicker than the scale makes it may need more layers.
    used = next(number for number in count(1) if winding.capacity(number) >= held)
    held = held if rope_length else max(held, 0.1)
    flange = max(
        scale * model.flange_diameter,
        least_flange(barrel, rope.diameter, max(layers, used)) + (rope.diameter if grooved else 0),
        barrel + 4 * rope.diameter + 2 * wall,
    )
    return KitDrum(
        winding=replace(winding, rope_length=held, layers=used, rated_layer=used),
        flange_diameter=round(flange, 6) if f"{table}.flange_diameter" in pins else round_up(flange),
        flange_thickness=thickness,
        screw=screw,
        screw_circle=round(barrel - hole - 2 * wall, 6),
        screw_count=4 if barrel < _SIX_SCREWS_FROM else 6,
        journal_diameter=journal,
        collar_diameter=collar,
        collar_lengths=(round_up(_KNOT * rope.diameter + 1), 2),
        bore=bore,
        core=core,
    ), changes
