"""A search steers by the remedy that a check declares. These tests hold which checks declare which."""

import pytest
from support import example

from winchcad.core.check import Criterion, Remedy

WINCHES = "recovery-2t", "hand-worm-8kn", "truck-worm-70kn", "truck-wave-50kn"
BY_PREFIX = {
    Remedy.LARGER_BARREL: ("drum.flange_root", "drum.bore"),
    Remedy.SHORTER_DRUM: ("drive_shaft.critical_speed", "drive_shaft.bearing.speed"),
    Remedy.OTHER_DRUM_BEARINGS: ("drum.bearing", "drum.journal"),
    Remedy.OTHER_DRIVE: ("motor", "brake", "stage", "generator", "flexspline", "coupling"),
    Remedy.LARGER_FIXED_BEARING: ("worm.fixed", "worm.neck", "worm.nut", "worm.sleeve"),
    Remedy.LARGER_FLOATING_BEARING: ("worm.floating", "worm.journal"),
}
BY_THICKNESS = (
    "frame.support",
    "frame.support.notch",
    "frame.bearing_seat.notch",
    "level_wind.bracket",
    "level_wind.guide_seat",
)


def expected(id):
    if id in BY_THICKNESS:
        return Remedy.THICKER_SUPPORTS
    return next((remedy for remedy, prefixes in BY_PREFIX.items() if id.startswith(prefixes)), None)


@pytest.mark.parametrize("name", WINCHES)
def test_each_check_of_a_winch_declares_its_remedy(name):
    checks = example(name).checks
    assert {check.id: check.remedy for check in checks} == {check.id: expected(check.id) for check in checks}


def test_a_remedy_is_needed_only_by_a_failing_check_that_declares_it():
    criterion = Criterion("Stress", "MPa", "", "σ", "", remedy=Remedy.LARGER_BARREL)
    passing, failing = criterion.at_most("any", 1, 2), criterion.at_most("any", 3, 2)
    assert Remedy.LARGER_BARREL.is_needed((passing, failing))
    assert not Remedy.LARGER_BARREL.is_needed((passing, failing.mended_by(Remedy.SHORTER_DRUM)))
