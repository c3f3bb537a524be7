"""A propeller shaft's flange or a hand crank, straight on the input shaft."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import RetainingRing, retaining_ring, threads
from winchcad.catalog.materials import Material, material
from winchcad.catalog.table import rows
from winchcad.core.check import Check, Remedy
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.drive_end.record import Crank, PropellerFlange
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.strength import PIN_BENDING, yielding
from winchcad.formulas import shafts

STEEL = material("carbon_steel")
HANDLE_LENGTH, _HANDLE_DIAMETER = 120, 30  # for a gloved hand; generic
_ARM_WIDTH = 30  # of a crank, where its hub and its axle allow; generic
_AXLES = (10, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40)
PROPELLER_FORCE = 25  # N for each √(N·m), from its weight and its joints' angle; generic


def size_flange(hub: float, ring: RetainingRing, load: Load, rules: Rules) -> PropellerFlange:
    def candidates() -> Iterator[PropellerFlange]:
        for row in rows("propeller_flanges"):
            outer, circle, spigot = (float(row[key]) for key in ("outer", "circle", "spigot"))
            thickness = float(row["thickness"])
            thread = threads(float(row["screw"]))[0]
            if circle - 2 * thread.tool_radius >= hub and spigot >= ring.size + 2 * ring.lug + 4:
                screw = screw_for(thread, 2 * thickness, STEEL, grade="10.9")
                screws = BoltCircle(screw=screw, diameter=circle, count=int(row["holes"]), phase=0)
                # Its screws have nuts, so only the joint's slip is rated.
                slip, *_ = circle_checks("coupling.flange", screws, load.peak, 0, STEEL, rules)
                checks = Remedy.OTHER_DRIVE.mends(slip)
                yield PropellerFlange(
                    outer_diameter=outer,
                    thickness=thickness,
                    spigot_diameter=spigot,
                    screws=screws,
                    checks=checks,
                )

    return first_passing(candidates(), "No propeller shaft's flange is large enough. Take a higher ratio.")


def _crank_checks(crank: Crank, force: float, steel: Material, rules: Rules) -> Iterator[Check]:
    """The hand pushes with that peak force at the middle of the handle."""
    length, width, thickness = crank.length, crank.width, crank.thickness
    stress = shafts.bending_stress(force * HANDLE_LENGTH / 2000, crank.axle_diameter)
    inputs = {"force": force, "arm": HANDLE_LENGTH / 2, "diameter": crank.axle_diameter}
    yield yielding("crank.axle", "Bending of the handle's axle", PIN_BENDING, stress, steel, rules, **inputs)
    arm = (HANDLE_LENGTH + thickness) / 2
    twist = force * arm * (3 + 1.8 * thickness / width) / (width * thickness**2)
    stress = shafts.von_mises(6 * force * length / (thickness * width**2), twist)
    formula = "σ_b = 6·F·L/(t·b²); τ = F·a·(3 + 1.8·t/b)/(b·t²); σ = √(σ_b² + 3·τ²)"
    inputs = {"force": force, "crank": length, "arm": arm, "width": width, "thickness": thickness}
    yield yielding("crank.arm", "Arm's bending with torsion", formula, stress, steel, rules, **inputs)


def size_crank(length: float, hub: float, peak: float, rules: Rules, steel: Material = STEEL) -> Crank:
    """`peak` is the most torque that the hand puts on it."""

    def candidates() -> Iterator[Crank]:
        for axle in _AXLES:
            ring = retaining_ring(axle, internal=False)
            assert ring
            width = round_up(max(min(hub - 2, _ARM_WIDTH), axle + 8))
            for thickness in ladder(5, width):
                crank = Crank(
                    length=length,
                    width=width,
                    thickness=thickness,
                    axle_diameter=axle,
                    handle_diameter=max(_HANDLE_DIAMETER, math.ceil(axle + 12)),
                    handle_length=HANDLE_LENGTH,
                    ring=ring,
                )
                yield replace(crank, checks=tuple(_crank_checks(crank, 1000 * peak / length, steel, rules)))

    return first_passing(candidates(), "")
