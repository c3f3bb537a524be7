"""The barrel under its rope: the layers' squeeze, and buckling."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support import check

from winchcad import Spec, size
from winchcad.catalog.materials import material
from winchcad.catalog.ropes import rope
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing.barrel import hoop_wall
from winchcad.elements.drum.sizing.spool import barrel_checks
from winchcad.formulas.shell_buckling import allowed_hoop_stress, elastic_hoop_strength
from winchcad.outputs.report.working import working

MODULUS = 206_000
WIDE = {
    "duty": {"pull": "40 kN", "speed": "8 m/min"},
    "rope": {"length": "250 m"},
    "drive": {"type": "hydraulic", "pressure": "17 MPa"},
    "drum": {"barrel_diameter": 500, "length": 1480},
    "fairlead": {"type": "none"},
}


def winding(barrel, diameter, layers, *, lifting, kind="steel"):
    """A hoist on a weightless rope winds at constant pull, and a recovery winch at constant torque."""
    return Winding(
        rope=replace(rope(kind, diameter), mass=0),
        rope_length=100,
        barrel_diameter=barrel,
        length=200,
        grooved=False,
        layers=layers,
        pull=10_000,
        rated_layer=1,
        lifting=lifting,
    )


@pytest.mark.parametrize(
    ("barrel", "wall", "diameter", "lifting", "factors"),
    [
        (90, 13, 8, True, (1.74, 2.20, 2.50, 2.68, 2.95)),
        (90, 13, 8, False, (1.64, 1.99, 2.18, 2.29, 2.43)),
        (1000, 70, 65, True, (1.76, 2.29, 2.65, 2.91, 3.32)),
        (1000, 70, 65, False, (1.68, 2.10, 2.37, 2.54, 2.78)),
        (400, 20, 8, True, (1.91, 2.73, 3.46, 4.11, 5.64)),
        (400, 20, 8, False, (1.88, 2.64, 3.29, 3.85, 5.10)),
    ],
)
def test_the_layer_factor_of_worked_drums(barrel, wall, diameter, lifting, factors):
    found = [
        winding(barrel, diameter, layers, lifting=lifting).layer_factor(wall, MODULUS)
        for layers in (1, 2, 3, 4, 5, 8)
    ]
    assert found == pytest.approx([1, *factors], rel=0.005)


def test_fibre_rope_against_the_springs_solved_as_a_matrix():
    item, wall = winding(120, 10, 5, lifting=False, kind="hmpe"), 12
    ground, total = MODULUS * wall / 54, 0
    for laid in range(5):
        matrix = np.diag([ground] + [40_000 * 55 / (item.radius(i) * 10) for i in range(1, laid + 1)])
        for i in range(1, laid + 1):
            spring = 1500 * item.radius(i) / 10 * (2 if i == 1 else 1)
            matrix[i - 1 : i + 1, i - 1 : i + 1] += spring * np.array([[1, -1], [-1, 1]])
        total += ground * np.linalg.inv(matrix)[0, laid] * item.radius(1) / item.radius(laid + 1)
    assert item.layer_factor(wall, MODULUS) == pytest.approx(total)


def test_the_hoop_wall_bears_the_load_that_it_draws():
    item, steel = winding(400, 8, 8, lifting=True), material("structural_steel")
    wall = hoop_wall(item, steel, Rules(life=100))
    hoop = item.layer_factor(wall, MODULUS) * 1.25 * 10_000 / (8 * wall)
    assert hoop == pytest.approx(0.85 * steel.in_wall(wall + 3).yield_strength, rel=0.04)


# That drum's peak is more than its rope holds, and its solid was measured with the layer wound on at 69.8 kN.
WOUND_AT_70_KN = replace(rope("steel", 10), breaking_force=69_776 / 1.2)


@pytest.mark.parametrize(
    ("item", "wall", "span", "peak", "measured"),
    [
        (
            Winding(
                rope=rope("steel", 14),
                rope_length=42,
                barrel_diameter=238,
                length=391,
                grooved=False,
                layers=2,
                pull=27_000,
                rated_layer=2,
                lifting=True,
            ),
            41.5,
            530,
            16_014,
            297,
        ),
        (
            Winding(
                rope=rope("steel", 20),
                rope_length=24,
                barrel_diameter=520,
                length=315,
                grooved=False,
                layers=1,
                pull=75_000,
                rated_layer=1,
                lifting=True,
            ),
            51,
            529.5,
            67_438,
            319,
        ),
        (
            Winding(
                rope=WOUND_AT_70_KN,
                rope_length=45,
                barrel_diameter=126,
                length=341,
                grooved=False,
                layers=3,
                pull=33_000,
                rated_layer=1,
                lifting=False,
            ),
            17,
            482,
            5948,
            569,
        ),
    ],
    ids=["thick", "short", "full"],
)
def test_the_bore_against_finite_elements_of_the_solid(item, wall, span, peak, measured):
    rules = Rules(life=100, application_factor=1.25 if item.lifting else 1.1)
    checks = barrel_checks(
        item,
        wall,
        span,
        Load(torque=1.06 * item.torque, peak=peak, speed=10, hours=100),
        material("structural_steel"),
        rules,
    )
    [bore] = (each for each in checks if each.id == "drum.bore")
    assert 1.05 * measured <= bore.value <= 1.2 * measured
    assert working(bore).lines[-1].result.value == pytest.approx(bore.value)


def von_mises_buckling(radius, wall, length):
    """The hoop stress, as Timoshenko and Gere give it for pressure on the side alone."""

    def in_lobes(n):
        shape = 1 + (n * length / (math.pi * radius)) ** 2
        bending = (wall / radius) ** 2 / (12 * 0.91) * (n**2 - 1 + (2 * n**2 - 1.3) / shape)
        return MODULUS * (1 / ((n**2 - 1) * shape**2) + bending)

    return min(map(in_lobes, range(2, 40)))


@pytest.mark.parametrize(
    ("radius", "wall", "length"),
    [(247, 6, 1480), (245, 10, 700), (500, 5, 1000), (100, 3, 300), (100, 2, 9000)],
)
def test_buckling_against_von_mises(radius, wall, length):
    exact = von_mises_buckling(radius, wall, length)
    assert 0.8 * exact < elastic_hoop_strength(radius, wall, length, MODULUS, 1) < 1.05 * exact
    assert 0.5 * exact < elastic_hoop_strength(radius, wall, length, MODULUS) < 0.92 * exact


def test_a_stocky_tube_yields_and_a_slender_one_buckles():
    assert allowed_hoop_stress(1e6, 355) == pytest.approx(355 / 1.15)
    assert allowed_hoop_stress(10, 355) == pytest.approx(10 / 1.45, rel=1e-3)


def test_a_thin_wide_barrel_is_sized_against_buckling():
    design = size(Spec(**WIDE))
    buckling = check(design, "drum.buckling")
    assert buckling.ok and buckling.utilisation > check(design, "drum.hoop").utilisation
    assert working(buckling).limit.result.value == pytest.approx(buckling.limit)


def test_a_pinned_wall_that_does_not_yield_may_still_buckle():
    design = size(Spec(**{**WIDE, "drum": {**WIDE["drum"], "wall": 13}}))
    assert check(design, "drum.hoop").ok and not check(design, "drum.buckling").ok
