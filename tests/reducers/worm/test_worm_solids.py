"""Worm machines as solids. They are small, to keep the proofs short."""

from dataclasses import replace
from functools import cache

import pytest
from estimating import assert_estimated
from support import sized, tables

from winchcad.api import machine_of
from winchcad.core.machine import shift, spinning
from winchcad.outputs.kit.lying import lying
from winchcad.outputs.proof.examination import Examination

WINCH = {
    "duty": {"pull": "2 kN", "speed": "1.2 m/min"},
    "rope": {"length": "5 m"},
    "drive": {"type": "hand", "overload": "shear_pin"},
    "reducer": {"type": "worm", "hand": "left", "starts": 3, "teeth": 28},
    "fairlead": {"type": "none"},
}
SPECS = {
    "winch": WINCH,
    "kit": {
        **tables("worm-reducer"),
        "reducer": {"type": "worm", "starts": 1, "teeth": 28},
        "print": {"scale": 0.5},
    },
}


@cache
def machine(name):
    design = sized(SPECS[name])
    assert design.ok
    return machine_of(design)


def altered(name, **changes):
    sound = machine("winch")
    placements = tuple(
        replace(each, **changes) if each.part.name == name else each for each in sound.placements
    )
    return Examination(replace(sound, placements=placements))


@pytest.mark.parametrize(("name", "ratio", "own"), [("winch", -28 / 3, "clutch"), ("kit", 28, "gaps")])
def test_a_machine_passes_every_proof(name, ratio, own):
    examination = Examination(machine(name))
    proofs = {claim: prove() for claim, prove in examination.claims().items()}
    assert {"worm", "drive", "held", own} <= set(proofs)
    assert [str(finding) for proof in proofs.values() for finding in proof.findings] == []
    assert proofs["drive"].figures["ratio"] == pytest.approx(ratio)
    assert proofs["worm"].figures["gap_deviation"] <= 0.01


def test_the_sweeps_estimate_is_near_the_solids():
    assert_estimated(sized(WINCH))


def test_a_collar_that_slides_too_little_leaves_the_drum_locked():
    assert "do not free the drum" in str(altered("dog_collar", release=shift(z=2)).clutch().findings)


def test_without_its_pin_the_crank_drives_nothing():
    pin = next(each for each in machine("winch").placements if each.part.name == "shear_pin")
    findings = altered("shear_pin", place=shift(z=500) @ pin.place).drive().findings
    assert any("not form-locked" in finding.fault for finding in findings)


def test_a_wheel_that_is_posed_at_another_rate_is_found():
    assert altered("worm_wheel", motion=spinning(0)).claims()["worm"]().findings


def test_only_the_kits_worm_overhangs():
    kit = machine("kit")
    assert {part.name for part in kit.quantities() if part.made and lying(part, kit.process).overhang} <= {
        "worm",
        "worm_wheel",
    }
