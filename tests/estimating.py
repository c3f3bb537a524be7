"""Holds the sweep's estimate against the solids. Tests use it where they have a machine's meshes already."""

import pytest

from winchcad.api import machine_of
from winchcad.outputs.files.soundness import total_mass
from winchcad.sweep.building import overall_size


def assert_estimated(design):
    machine, rough = machine_of(design), design.record.estimate
    assert rough.mass == pytest.approx(total_mass(machine), rel=0.1)
    assert rough.size == pytest.approx(overall_size(machine), rel=0.05)
