"""The hand formulas for notches, against what `winchcad stress` measured on parts of these sizes."""

import pytest
from support import check

from winchcad import size
from winchcad.catalog.bearings import ball_bearings
from winchcad.catalog.fasteners import key_for
from winchcad.catalog.materials import material
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.notches import keyseat_check
from winchcad.elements.shafts.shapes import stepped_shaft
from winchcad.spec.reader import parse

STEEL = material("alloy_steel")


def assert_covers(found, measured, spare=1.25):
    assert 0.97 * measured <= found.value <= spare * measured
    assert found.ok == (found.value <= dict(found.inputs)["yield_strength"])


@pytest.mark.parametrize(
    ("diameter", "length", "torque", "measured"),
    [(23, 40, 220, 1624), (14, 25, 45.8, 1159), (33, 56, 600, 1309), (9, 16, 6.8, 602)],
)
def test_a_keyseat_under_its_key(diameter, length, torque, measured):
    joint = KeyJoint(key_for(diameter), length, ())
    assert_covers(keyseat_check("", diameter, joint, torque, STEEL), measured)


def test_a_shaft_has_the_fillet_that_its_bearing_clears():
    [bearing] = ball_bearings(60, "62")
    assert bearing.designation == "6212"
    side = stepped_shaft(0, ((60, 20), (72, 30), (50, 40)), bearings=(bearing,)).corners
    assert [size for _, _, size in side[1:-1] if size > 0] == [0.8, 0.15]
    assert bearing.fillet <= 1.5  # SKF's least corner for it


def test_deep_layers_that_crush_the_flanges_fillet_get_a_larger_barrel():
    duty = {"service": "recovery", "pull": "32.6 kN", "speed": "3.29 m/min", "life": "5.3 h"}
    spec = {
        "duty": duty,
        "rope": {"length": "75.7 m", "material": "hmpe"},
        "drive": {"overload": "friction_clutch", "motor": {"torque": "8.83 N m", "speed": "2900 rpm"}},
        "reducer": {"output": "ring"},
        "fairlead": {"type": "level_wind"},
    }
    assert size(parse({"name": "deep", **spec})).ok
    assert not check(
        size(parse({"name": "deep", **spec, "drum": {"barrel_diameter": "96 mm"}})), "drum.flange_root"
    ).ok
