"""What a part is counts, and not what it is called."""

from dataclasses import replace

import pytest
from support import example

from winchcad.core.forms import machined, tube
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Sort
from winchcad.elements.placing import made, put
from winchcad.outputs.fits import fits
from winchcad.outputs.machine import machine_of

RING = made("ring", machined(tube(30, 20, 0, 10)), "carbon_steel", Colour.STEEL)
PLUG = made("plug", machined(tube(20, 10, 0, 10)), "carbon_steel", Colour.STEEL)


@pytest.mark.parametrize(
    ("ring", "plug", "purposes"),
    [
        (replace(RING, name="band"), replace(PLUG, note="press fit"), {"centring"}),
        (RING, replace(PLUG, sort=Sort.PRESSED), {"press fit"}),
        (replace(RING, sort=Sort.BUSHING), PLUG, {"running fit"}),
        (replace(RING, sort=Sort.BAND), PLUG, set()),
    ],
)
def test_a_fit_follows_from_the_sorts_of_its_parts(ring, plug, purposes):
    assert {fit.purpose for fit in fits(Machine(name="pair", placements=(put(ring), put(plug))))} == purposes


@pytest.mark.parametrize("name", ["hand-worm-8kn", "rescue-500kg", "truck-wave-50kn"])
def test_the_order_of_assembly_is_told_of_every_tightening(name):
    parts = machine_of(example(name)).quantities()
    assert {part for part in parts if part.tightened} == {part for part in parts if "tighten" in part.note}
