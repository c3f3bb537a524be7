"""A printed drum, and what it carries."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import Key
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion
from winchcad.core.process import Size
from winchcad.elements.drum.record import Winding
from winchcad.elements.kit.hardware.record import KitScrew
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.strength import ALONG_LAYERS, CORD_FACTOR, LESS, Stress, clamp_checks
from winchcad.formulas import drum

SEAT_SHOULDER = 2  # by which the barrel's bore steps in behind a bearing; generic

_CORD = Criterion("Pull on the cord", "N", "A share of its breaking force", f"F ≤ F_B/{CORD_FACTOR}", LESS)
_SCREW_PRESSURE = Stress(title="Pressure of a screw in its flange", formula="p = F/(d·t)", share=ALONG_LAYERS)
_HOOP = Stress(title="Hoop stress of the barrel", formula="σ = C·F/(p·t)", share=ALONG_LAYERS)
_FLANGE_BENDING = Stress(title="Bending of a flange", formula="σ = p_s·h²·(1 + h/D)/t²", share=ALONG_LAYERS)


@dataclass(frozen=True, kw_only=True)
class KitDrum:
    """A barrel between two flanges, each with its journal. z runs from the centre towards the gearbox."""

    winding: Winding
    flange_diameter: float
    flange_thickness: float
    screw: KitScrew
    screw_circle: float
    screw_count: int  # in each flange
    journal_diameter: float
    collar_diameter: float
    collar_lengths: tuple[float, float]  # beside the cord's knot, and on the other side
    bore: float
    core: Bearing | Key  # the drive shaft's bearing, half in the barrel and half in each flange; or a keyway

    @property
    def shoulders(self) -> tuple[float, float]:
        """Distances from the centre to the two faces that the bearings stand against."""
        face = self.winding.length / 2 + self.flange_thickness
        return face + self.collar_lengths[0], face + self.collar_lengths[1]

    @property
    def sizes(self) -> dict[str, Size]:
        land = self.winding.land_diameter
        return {
            "drum's barrel": (land, land, self.winding.length),
            "drum's flange": (self.flange_diameter, self.flange_diameter, self.flange_thickness),
        }

    def measures(self, table: str) -> Iterator[Measure]:
        yield f"{table}.barrel_diameter", self.winding.barrel_diameter, "mm"
        yield f"{table}.length", self.winding.length, "mm"
        yield f"{table}.flange_diameter", self.flange_diameter, "mm"

    def checks(self, torque: float, arm: float, plastic: Material) -> Iterator[Check]:
        """Its bearings stand `arm` beyond its flanges."""
        winding, screw, size, grip = self.winding, self.screw, self.screw.thread.size, self.screw.grip
        pull, rope = 1000 * torque / winding.radius(1), winding.rope
        limit = rope.breaking_force / CORD_FACTOR
        yield _CORD.at_most("rope.strength", pull, limit, breaking_force=rope.breaking_force)
        force = (2000 * torque / self.screw_circle + pull) / self.screw_count
        yield _SCREW_PRESSURE.check(
            "drum.screws", force / (size * grip), plastic, force=force, size=size, thickness=grip
        )
        barrel, depth, thickness = winding.barrel_diameter, winding.depth, self.flange_thickness
        between_seats = self.core.outer - 2 * SEAT_SHOULDER if isinstance(self.core, Bearing) else 0
        wall = (barrel - max(self.journal_diameter, between_seats)) / 2
        # The record has no pull of its own, and the factor needs only the layers' shares of one.
        factor = replace(winding, pull=1).layer_factor(wall, plastic.elastic_modulus)
        hoop = factor * pull / (winding.pitch * wall)
        yield _HOOP.check(
            "drum.barrel", hoop, plastic, layer_factor=factor, force=pull, pitch=winding.pitch, wall=wall
        )
        side = drum.flange_pressure(hoop, wall, barrel)
        stress = drum.flange_stress(side, barrel, depth, thickness)
        yield _FLANGE_BENDING.check(
            "drum.flange", stress, plastic, pressure=side, depth=depth, barrel=barrel, thickness=thickness
        )
        # The cord pushes the flange off, and the journal's load prises it off about the barrel's rim.
        thrust = side / 2 * math.pi * (barrel + depth) * depth / self.screw_count
        prising = 2 * pull * (arm + thickness) / (self.screw_count * barrel / 2)
        yield from clamp_checks("drum", "the drum's flanges", thrust + prising, screw, grip, plastic)
