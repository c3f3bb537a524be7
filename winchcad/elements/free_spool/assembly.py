"""The free-spool clutch: a sprung plunger in a housing's top, and the lever that lifts it."""

import math
from collections.abc import Iterator

from winchcad.catalog.materials import material
from winchcad.core.joints import Fixed, Locked
from winchcad.core.machine import Placement, shift, turn
from winchcad.core.part import Colour, Part
from winchcad.elements import bought as standard
from winchcad.elements.free_spool import shapes
from winchcad.elements.free_spool.record import CAP_PITCH, Clutch
from winchcad.elements.placing import fine_thread, made, outwards


def free_spool(clutch: Clutch, bore: float, z: float, ring: str, housing: str) -> Iterator[Placement]:
    seat, _, top = shapes.clutch_heights(bore, clutch)
    width = shapes.lever_width(clutch)
    axis = outwards(shapes.UP, z)
    # The lever lies across the gearbox, so that thrown over it misses the support, however tall that is.
    pivot = shift(y=top + clutch.cap_head_height + shapes.pivot_height(clutch), z=z)
    plunger = Part("clutch_plunger", shapes.plunger(bore, clutch), clutch.material, Colour.STEEL)
    locks = Locked(ring), Locked(housing)
    yield Placement("plunger", plunger, axis, joints=locks, release=shift(z=clutch.lift))
    spring = standard.spring("clutch", clutch.spring)
    yield Placement("spring", spring, axis @ shift(z=seat + clutch.collar_thickness))
    thread = fine_thread(clutch.cap_diameter, CAP_PITCH)
    note = f"thread {thread.thread}"
    cap = made("clutch_screw_plug", shapes.cap(clutch), "carbon_steel", Colour.STEEL, note, thread)
    yield Placement("screw_plug", cap, axis @ shift(z=top), joints=(Fixed(housing),))
    shape, designation = shapes.stem_seal(clutch), f"O-ring {clutch.stem_diameter:g}×{shapes.SEAL:g} NBR"
    seal = Part("plunger_seal", shape, material("rubber"), Colour.RUBBER, designation, generic=True)
    yield Placement("seal", seal, axis @ shift(z=top), joints=(Fixed(cap.name),))
    note = "throw over only with the rope slack"
    lever = made("clutch_lever", shapes.lever(clutch), "carbon_steel", Colour.DRUM, note)
    lifted = shift(y=clutch.lift)
    yield Placement("lever", lever, pivot, release=lifted @ turn(math.pi), fitting=True)
    dowel = standard.dowel(clutch.dowel_diameter, width)
    place, pinned = pivot @ shift(z=-width / 2), (Fixed(plunger.name),)
    yield Placement("lever_dowel", dowel, place, joints=pinned, release=lifted, fitting=True)
