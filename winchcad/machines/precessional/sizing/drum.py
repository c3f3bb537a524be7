"""The toothed drum's barrel, flanges and rope anchor."""

import math
from dataclasses import replace

from winchcad.catalog.materials import Material
from winchcad.core.check import Criterion
from winchcad.core.choose import ladder, overload, pinned_or, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing.fillets import Fillets, rate_fillets, stouter
from winchcad.elements.drum.sizing.rope_cases import rope_cases, rope_peak
from winchcad.elements.drum.sizing.spool import (
    LEFT_PULL,
    barrel_beam,
    barrel_checks,
    bending_check,
    least_thickness,
    left_inputs,
    left_pull,
    rope_friction,
)
from winchcad.elements.shafts.strength import allowed, yielding
from winchcad.formulas import drum as formulas
from winchcad.formulas.drum_end import DrumEnd, Step
from winchcad.machines.precessional.record import ROOT_FILLET, ToothedDrum
from winchcad.machines.precessional.sizing.mesh import DRUM_STEEL

_STEPS = 6  # in which wall, flange and steel must settle
_LEAST_THICKNESS = 3.0  # mm, of wall and flange; generic
_FLANGE = 0.6  # its least thickness, in rope diameters; generic
_FERRULE = 0.5  # of the rope's breaking force, that a pressed stop holds; generic
POINT_LOAD = 3.1  # σ·t²/F at the root of a long cantilevered plate, under a force at its edge; generic
POINT_BENDING = f"σ = {POINT_LOAD}·F/t²"

ANCHOR = Criterion(
    "Pull that the rope's ferrule holds",
    "N",
    "Half the breaking force, against what the dead turns leave of the pull",
    f"F_h = {_FERRULE}·F_B ≥ {LEFT_PULL}",
    "Keep more dead turns on the drum.",
)


def toothed_steel(wall: float, thickness: float) -> Material:
    """The drum is hardened when it is turned, and is thickest where barrel and flange meet."""
    return DRUM_STEEL.in_stock(thickness=wall + thickness)


def _fillets(drum: ToothedDrum, winding: Winding, load: Load, rules: Rules) -> Fillets:
    """Its bearings sit in the bore, under the flanges. The teeth's rims are left out."""
    radius, thickness = drum.barrel_diameter / 2, drum.flange_thickness
    steel = toothed_steel(drum.wall, thickness)
    end = DrumEnd(
        barrel=radius,
        land=radius,
        half_length=drum.length / 2,
        pitch=winding.pitch,
        depth=winding.depth,
        fillet=ROOT_FILLET * drum.rope_diameter,
        face=((radius, 0),),
        back=((drum.flange_diameter / 2, thickness),),
        outside=(),
        inside=(Step(radius - drum.wall, thickness),),
        bearing=(-thickness, thickness),
    )
    return rate_fillets([(end, 1)], rope_cases(winding, drum.wall, load, steel, rules), steel)


def plain_drum(
    winding: Winding, wall: float | None, load: Load, spreading: float, rules: Rules
) -> ToothedDrum:
    """For a roller that pushes on a flange with that peak force along the axis."""
    barrel, diameter = winding.barrel_diameter, winding.rope.diameter
    flange, thickest = formulas.least_flange(barrel, diameter, winding.layers), barrel / 2 - 8
    thinnest, least = _LEAST_THICKNESS, max(_FLANGE * diameter, _LEAST_THICKNESS)
    for _ in range(_STEPS):
        for each in pinned_or(wall, ladder(thinnest, thickest, 0.5)):
            steel = toothed_steel(each, least)
            if not overload(barrel_checks(winding, each, winding.length, load, steel, rules)):
                break
        pushed = math.sqrt(POINT_LOAD * spreading / allowed(steel, rules))
        least = round_up(max(least, pushed, least_thickness(winding, each, load, steel, rules)), 0.5)
        drum = ToothedDrum(
            barrel_diameter=barrel,
            length=winding.length,
            wall=each,
            flange_diameter=flange,
            flange_thickness=least,
            rope_diameter=diameter,
        )
        if toothed_steel(each, least) != steel:
            continue
        fillets = _fillets(drum, winding, load, rules)
        if not overload(fillets.checks):
            break
        bent = bending_check(winding, least, each, load, steel, rules).value
        wall_grows = wall is None and each < thickest
        thinnest, least = stouter(fillets.flange, each, least, bent, wall_grows=wall_grows)
        thinnest = min(max(thinnest, each * fillets.bore.excess), thickest)
    return drum


def rate_drum(drum: ToothedDrum, winding: Winding, load: Load, spreading: float, rules: Rules) -> ToothedDrum:
    thickness, steel = drum.flange_thickness, toothed_steel(drum.wall, drum.flange_thickness)
    peak = rope_peak(winding, load)
    checks = (
        *barrel_checks(winding, drum.wall, winding.length, load, steel, rules),
        bending_check(winding, thickness, drum.wall, load, steel, rules),
        *_fillets(drum, winding, load, rules).checks,
        yielding(
            "drum.teeth",
            "Flange's bending under one roller",
            POINT_BENDING,
            POINT_LOAD * spreading / thickness**2,
            steel,
            rules,
            force=spreading,
            thickness=thickness,
        ),
        ANCHOR.at_least(
            "drum.anchor",
            _FERRULE * winding.rope.breaking_force,
            left_pull(winding, peak, rules),
            friction=rope_friction(winding),
            dead_turns=rules.dead_turns,
            breaking_force=winding.rope.breaking_force,
            **left_inputs(winding, peak),
        ),
    )
    beam = barrel_beam(winding, (-winding.length / 2, winding.length / 2), load, rules)
    return replace(drum, checks=checks, beams=(beam,))
