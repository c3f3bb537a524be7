"""A machine's estimate is the sum of its units. `estimating.py` holds it against the solids."""

import pytest
from support import example

from winchcad.core.mass import Estimate, Lump, around


def test_the_size_is_the_box_round_all_units_with_the_axis_first():
    drum = Lump(3, around(100), around(80), (-50, 50))
    motor = Lump(1, (0, 70), around(20), (0, 40)).turned_back().moved(-50)
    assert Estimate({"drum": drum, "drive": motor}).size == (140, 120, 80)


@pytest.mark.parametrize(
    ("name", "own"),
    [("recovery-2t", {"gearbox", "drive_shaft", "fairlead"}), ("rescue-500kg", {"crankshaft"})],
)
def test_a_winch_weighs_what_its_named_units_do(name, own):
    winch = example(name).record
    masses = winch.estimate.masses
    assert set(masses) == {"drum", "rope", "frame", "drive", "small_parts"} | own
    assert min(masses.values()) > 0 and sum(masses.values()) == pytest.approx(winch.estimate.mass)
    assert masses["rope"] == winch.winding.rope.mass * winch.winding.rope_length
