"""No screw's head sinks into what it clamps."""

import pytest
from support import ROOT, example

from winchcad.api import machine_of
from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.joints import Screwed
from winchcad.elements.bolts import head_checks, screw_for
from winchcad.elements.records import Screw

ALUMINIUM, STEEL = material("aluminium"), material("structural_steel")
M12 = threads(12)[0]


def test_a_bare_hexagon_head_crushes_aluminium():
    # 510 MPa at 70 % of the screw's yield load, and a wrench may reach 90 %.
    (check,) = head_checks("flange", Screw(thread=M12, length=40, grip=15, under=ALUMINIUM), 0)
    assert check.value == pytest.approx(510 * 90 / 70, rel=0.002)
    assert check.limit == 360 and not check.ok


def test_it_gets_a_washer_there_and_none_on_steel():
    soft, hard = (screw_for(M12, 15, ALUMINIUM, under=under) for under in (ALUMINIUM, STEEL))
    assert (soft.washer.outer, soft.washer.thickness, hard.washer) == (20, 2, None)
    # The washer takes none of the thread's engagement.
    assert soft.engagement == soft.length - 2 - 15 >= 18


@pytest.mark.parametrize(
    ("head", "grade", "largest"), [("hexagon", "8.8", 64), ("socket", "8.8", 64), ("socket", "10.9", 16)]
)
def test_there_is_a_washer_for_every_screw_that_goes_on_aluminium(head, grade, largest):
    for thread in (each for each in threads(4) if each.size <= largest):
        screw = screw_for(thread, 10, ALUMINIUM, head, grade, under=ALUMINIUM)
        assert head_checks("", screw, 0)[0].ok, thread.size


@pytest.mark.parametrize("name", sorted(path.stem for path in ROOT.glob("assemblies/*.toml")))
def test_every_tightened_screw_is_rated_for_what_it_bears_on_and_has_its_washer(name):
    """`verify` then measures which part that really is."""
    design = example(name)
    placements = machine_of(design).placements
    joints = [
        joint
        for each in placements
        for joint in each.joints
        if isinstance(joint, Screwed) and each.part.note.startswith("tighten to")
    ]
    washers = sum(each.part.designation.startswith("Plain washer") for each in placements)
    assert all(joint.rated_pressure for joint in joints)
    assert washers == sum(bool(joint.washer_thickness) for joint in joints)
    assert any(check.id.endswith(".head_pressure") for check in design.checks)
