"""The free-spool clutch: a plunger that locks the reducer's held member to the housing."""

import math
from collections.abc import Iterator

from winchcad.catalog.fasteners import DOWEL_DIAMETERS, Spline
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.free_spool.record import CAP_PITCH, Clutch
from winchcad.elements.shafts.strength import PIN_STRESS, yielding
from winchcad.elements.springs import spring_for
from winchcad.formulas import shafts

_HOLES = 6
_HOUSING_OVER_RING = 1.9
_SPRING_FORCE = 2.5  # N for each mm of the pin: enough to drop it in, and light for a hand


def _billet(ring: float) -> Material:
    """Of a housing that is not sized yet, if it is turned from the solid round a ring of that diameter."""
    return material("aluminium").in_section(_HOUSING_OVER_RING * ring)


def size_clutch(
    torque: float, diameter: float, steel: Material, rules: Rules, housing: Material | None = None
) -> Clutch:
    """`torque` is the peak on that ring, whose outside is no less than `diameter`."""
    housing = housing or _billet(diameter)

    def candidates() -> Iterator[Clutch]:
        for pin in (6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63):
            depth, guide = round_up(0.4 * pin, 0.5), round_up(1.6 * pin)
            force = 1000 * torque / (diameter / 2 - depth / 2)
            bending = shafts.bending_stress(force * (depth / 2 + guide / 6) / 1000, pin)
            stress = shafts.von_mises(bending, force / shafts.area(pin))
            # A stiff pin in a hole: the pressure is linear, and greatest at the mouth.
            mouth = force / (pin * guide) * (4 + 3 * depth / guide)
            stem = round_up(0.55 * pin + 1)
            spring, spring_check = spring_for("clutch.spring", _SPRING_FORCE * pin, depth + 0.6, stem + 1)
            collar = round_up(max(pin + 3, spring.outer + 1))
            cap = round_up(collar + 0.5 + CAP_PITCH, 2)
            plunger = material("carburised_steel").in_stock(pin)
            checks = (
                yielding(
                    "clutch.pin",
                    "Plunger's bending with shear",
                    PIN_STRESS,
                    stress,
                    plunger,
                    rules,
                    force=force,
                    diameter=pin,
                    arm=depth / 2 + guide / 6,
                ),
                yielding(
                    "clutch.ring",
                    "Pressure in the ring's hole",
                    "p = F/(d·h)",
                    force / (pin * depth),
                    steel,
                    rules,
                    force=force,
                    depth=depth,
                    diameter=pin,
                ),
                yielding(
                    "clutch.housing",
                    "Pressure at the mouth of the plunger's bore",
                    "p = F/(d·l)·(4 + 6·a/l)",
                    mouth,
                    housing,
                    rules,
                    force=force,
                    length=guide,
                    diameter=pin,
                    arm=depth / 2,
                ),
                spring_check,
            )
            dowel = next(size for size in DOWEL_DIAMETERS if size >= 0.4 * stem)
            yield Clutch(
                holes=_HOLES,
                force=force,
                pin=pin,
                depth=depth,
                guide=guide,
                spring=spring,
                stem=stem,
                collar=collar,
                collar_thickness=round_up(0.25 * pin + 0.5),
                cap=cap,
                cap_length=round_up(0.4 * cap),
                dowel=dowel,
                material=plunger,
                checks=checks,
            )

    return first_passing(candidates(), "")


def boss_check(
    clutch: Clutch, lugs: Spline, wall: float, rules: Rules, housing: Material | None = None
) -> Check:
    """The pin tilts its boss, and the housing's wall takes that moment on the boss's two sides.

    A shell spreads a local load over about 1.5·√(R·t) each way.
    """
    moment = clutch.force * (clutch.depth + lugs.major - lugs.minor + wall) / 2
    width = clutch.boss + 3 * math.sqrt(lugs.major / 2 * wall)
    stress = 3 * moment / (width * wall**2) + clutch.force / (2 * width * wall)
    title, formula = "Housing's wall beside the clutch's boss", "σ = 3·M/(b·t²) + F/(2·b·t)"
    return yielding(
        "clutch.wall",
        title,
        formula,
        stress,
        housing or _billet(lugs.major),
        rules,
        force=clutch.force,
        wall=wall,
        width=width,
        moment=moment / 1000,
    )
