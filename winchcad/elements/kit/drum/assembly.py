"""A printed drum put together, and the cord on it."""

from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.joints import Role
from winchcad.core.machine import Motion, Placement, shift
from winchcad.core.part import Colour, Part, Shape
from winchcad.elements.bought import generic_part
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.shapes import wound_rope
from winchcad.elements.kit.assembly import plastic
from winchcad.elements.kit.drum import shapes as drums
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.hardware.assembly import heads_at, screwed
from winchcad.elements.placing import FLIP, put


def split_drum(item: KitDrum, flanges: tuple[Shape, Shape], motion: Motion) -> Iterator[Placement]:
    """The second flange is the driven one."""
    half, screw = item.winding.length / 2, item.screw
    yield put(plastic("drum", drums.barrel(item), Colour.DRUM), 0, motion)
    for name, shape, side in zip(("anchor_flange", "driven_flange"), flanges, (FLIP, shift()), strict=True):
        face = side @ shift(z=half)
        flange = Placement(name, plastic(name, shape, Colour.DRUM), face, motion)
        yield flange if side is FLIP else flange.serving(Role.OUTPUT)
        heads = [face @ head for head in heads_at(drums.screw_points(item), screw.grip)]
        yield from screwed(screw, name, "drum", heads, motion)


def wound_cord(winding: Winding) -> Part:
    designation = f"{winding.rope.name}, {winding.rope_length:g} m"
    note = "knot it outside the flange's hole, and wind it to leave under the drum"
    part = generic_part("rope", wound_rope(winding), "polyester", Colour.FIBRE_ROPE, designation)
    return replace(part, mass=winding.rope_mass, note=note, kept_with="drum")
