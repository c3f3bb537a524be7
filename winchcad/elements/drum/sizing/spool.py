"""Barrel, flanges and rope anchor."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import Thread, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, ladder, overload, pinned_or, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import clamping_force, head_checks, screw_for, thread_check
from winchcad.elements.drum.record import FOOT_FILLET, RELIEF, Anchor, Spool, Winding, tube_wall
from winchcad.elements.drum.sizing.barrel import HOOP_SHARE, NEAR_FLANGES, hoop_wall, tube_material
from winchcad.elements.drum.sizing.rope_cases import RopeCase, rope_cases, rope_peak
from winchcad.elements.drum.sizing.winding import flange_check
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.strength import TUBE, shaft_checks
from winchcad.errors import NoDesignError
from winchcad.formulas import drum as formulas
from winchcad.formulas import shafts, shell_buckling
from winchcad.spec import models

# All generic.
_ANCHOR_FACTOR = 2.5  # on the greatest pull, before the dead turns take their share
_WIRE_FRICTION, _FIBRE_FRICTION = 0.1, 0.05  # of a rope on the barrel, and under its clamp
_ANCHOR_SCREW, _CLAMP = 0.5, 0.6  # the least screw in ropes, and the clamp over the rope in screws
_RIDGES = 0.132  # the ridges between grooves, spread evenly, in rope diameters
_LEAST_WALL, _LEAST_FLANGE = 3, 4  # mm of thickness
_THINNEST = 0.03  # the least wall and the least flange, over the barrel's diameter
_FLANGE_ROPES = 0.6  # a flange's least thickness, in rope diameters
_FLANGE_STRESS = 0.5  # of yield, which leaves room for the fillet and for the rope's hole
_SMOOTH_HOLE, _GROOVED_HOLE = 2.3, 2.8  # ropes of flange height for the rope's hole, over fillet or relief
_FOOT = 0.025  # radius of the fillet at the foot of a collar, over its diameter
_PLUG, _DEEPEST_PLUG = 0.4, 0.3  # a hub's reach into the barrel: the least in walls, the most in drum lengths
_WALL = "Take a thicker wall, a stronger steel or fewer layers."

LEFT_PULL = f"max({_ANCHOR_FACTOR}·F_max, F_peak)·exp(−2·π·μ·z_d)"

HOOP = Criterion(
    "Barrel's hoop stress",
    "MPa",
    f"C from the stiffness of barrel and layers, after Dietz; against {HOOP_SHARE} of yield",
    f"σ_h = C·F/(p·t) ≤ {HOOP_SHARE}·R_e",
    _WALL,
)
PEAK_HOOP = Criterion(
    "Hoop stress under one layer at peak pull",
    "MPa",
    "At most the rope's breaking force, against yield",
    "σ = F/(p·t) ≤ R_e",
    _WALL,
)
COMBINED = Criterion(
    "Barrel's hoop, bending and torsion together",
    "MPa",
    "Von Mises at rated load, against yield",
    f"σ_h = C·F/(p·t); {TUBE}; σ_b = F·L/(4·W); τ = T/(2·W); σ = √(σ_h² + σ_h·σ_b + σ_b² + 3·τ²) ≤ R_e",
    _WALL,
)
BORE = Criterion(
    "Stress in the barrel's bore",
    "MPa",
    "Lamé's thick tube, stretched by the flanges; full at rated pull, or with one layer at peak pull. "
    "Its wall bends near the hubs, by a factor from finite elements, and more in a short barrel",
    "α = min(max(0.6425·l/√((d − t)·t/2), 2.1), π); k_h = 1 − 2·exp(−α)·(sin(α) + cos(α)); "
    "k_a = 3.632·exp(−α)·(sin(α) − cos(α)); k = max(K_t, √(k_h² + k_h·k_a + k_a²)); "
    f"σ_h = C·F/(p·(t + h_r))·d/(d − t); {TUBE}; σ_a = F_a/(π·(d − t)·t) + M/W·d_i/d; τ = T/(2·W)·d_i/d; "
    "σ = k·√(σ_h² + σ_h·σ_a + σ_a² + 3·τ²) ≤ R_e",
    _WALL,
    remedy=Remedy.LARGER_BARREL,
)
BUCKLING = Criterion(
    "Barrel's hoop stress against buckling",
    "MPa",
    "A tube between its flanges, after DNV-RP-C202; full at rated pull, or with one layer at peak pull",
    "r = (d − t)/2; Z = √(0.91)·l²/(r·t); σ_E = E·max(√(16 + 0.624²·Z)·π²/10.92·(t/l)², (t/r)²/4); "
    "λ = √(R_e/σ_E); γ = min(max(0.85 + 0.6·λ, 1.15), 1.45); σ_h = C·F/(p·t) ≤ R_e/(γ·√(1 + λ⁴))",
    "Take a thicker wall, or a shorter drum.",
)
BENDING = Criterion(
    "Flange's bending under the layers",
    "MPa",
    f"Side pressure after DNV-ST-0378, against {HOOP_SHARE} of yield",
    f"p_s = 2·C·F/(3·D·p); σ = p_s·h²·(1 + h/D)/t² ≤ {HOOP_SHARE}·R_e",
    "Take a stronger steel or fewer layers.",
)
ANCHOR = Criterion(
    "Pull that the rope's clamp holds",
    "N",
    "Friction on two faces, against what the dead turns leave of the pull",
    f"F_h = 2·μ·z·F_p ≥ {LEFT_PULL}",
    "Keep more dead turns on the drum.",
)


def rope_friction(winding: Winding) -> float:
    return _FIBRE_FRICTION if winding.rope.fibre else _WIRE_FRICTION


def left_pull(winding: Winding, peak: float, rules: Rules) -> float:
    """What the dead turns leave for the anchor to hold, N."""
    pull = max(_ANCHOR_FACTOR * winding.greatest_pull, peak)
    return formulas.anchor_pull(pull, rope_friction(winding), rules.dead_turns)


def left_inputs(winding: Winding, peak: float) -> dict[str, float]:
    return {"greatest_pull": winding.greatest_pull, "peak_pull": peak}


def anchor_with(
    thread: Thread, count: int, rope_diameter: float, collar: float, flange_thickness: float, steel: Material
) -> Anchor:
    grip = round_up(rope_diameter + _CLAMP * thread.size)
    screw = screw_for(thread, grip, steel, under=material("carbon_steel"))
    # The stock length is taken up by a thicker clamp, so that the tapped pad stays thin.
    screw = replace(screw, grip=screw.reach - thread.size)
    pad = max(flange_thickness + 1, round_up(screw.hole_depth + 1))
    anchor = Anchor(screw=screw, count=count, rope_diameter=rope_diameter, radius=0, pad_thickness=pad)
    return replace(anchor, radius=round_up(collar / 2 + 2 + anchor.width / 2))


def _anchors(
    winding: Winding, peak: float, collar: float, thickness: float, steel: Material, rules: Rules
) -> Iterator[Anchor]:
    friction, left = rope_friction(winding), left_pull(winding, peak, rules)
    for thread in threads(max(4, _ANCHOR_SCREW * winding.rope.diameter))[:6]:
        for count in (2, 3, 4):
            anchor = anchor_with(thread, count, winding.rope.diameter, collar, thickness, steel)
            screw, preload = anchor.screw, clamping_force(anchor.screw)
            holds = ANCHOR.at_least(
                "drum.anchor",
                2 * friction * count * preload,
                left,
                friction=friction,
                screws=count,
                size=thread.size,
                dead_turns=rules.dead_turns,
                preload=preload,
                **left_inputs(winding, peak),
            )
            seats = thread_check("drum.anchor", screw, 0, steel), *head_checks("drum.anchor", screw, 0)
            yield replace(anchor, checks=(holds, *seats))


def barrel_beam(winding: Winding, supports: tuple[float, float], load: Load, rules: Rules) -> Beam:
    span, middle = supports[1] - supports[0], sum(supports) / 2
    pulls = rules.application_factor * winding.greatest_pull, 1000 * load.peak / winding.radius(1)
    rope = PointLoad(name="rope", position=middle, force=pulls)
    sections = (Section("drum.barrel", middle, _barrel_moments(winding, span, load, rules)),)
    case = "The rope at mid-span, with the application factor at rated load"
    torque = load.torque, load.peak
    return Beam(part="drum", case=case, supports=supports, loads=(rope,), torque=torque, sections=sections)


def _barrel_moments(winding: Winding, span: float, load: Load, rules: Rules) -> tuple[float, float]:
    rated = rules.application_factor * winding.greatest_pull
    return rated * span / 4000, load.peak / winding.radius(1) * span / 4


def _bore_check(winding: Winding, wall: float, case: RopeCase, span: float, steel: Material) -> Check:
    barrel, bore = winding.barrel_diameter, winding.barrel_diameter - 2 * wall
    moment = case.pull * span / 4000
    ridges = _RIDGES * winding.rope.diameter if winding.grooved else 0.0
    thrust = formulas.flange_thrust(case.side_pressure, barrel, winding.depth)
    hoop = case.wound / (winding.pitch * (wall + ridges)) * barrel / (barrel - wall)
    along = thrust / shafts.area(barrel, bore) + shafts.bending_stress(moment, barrel, bore) * bore / barrel
    torsion = shafts.torsion_stress(case.torque, barrel, bore) * bore / barrel
    bending = max(NEAR_FLANGES, formulas.middle_of_short_barrel((barrel - wall) / 2, wall, winding.length))
    return BORE.at_most(
        "drum.bore",
        bending * math.sqrt(hoop**2 + hoop * along + along**2 + 3 * torsion**2),
        steel.yield_strength,
        layer_factor=case.layer_factor,
        pull=case.tension,
        pitch=winding.pitch,
        wall=wall,
        groove_ridges=ridges,
        length=winding.length,
        diameter=barrel,
        bore=bore,
        thrust=thrust,
        moment=moment,
        torque=case.torque,
        concentration=NEAR_FLANGES,
        yield_strength=steel.yield_strength,
    )


def _buckling_check(winding: Winding, wall: float, case: RopeCase, steel: Material) -> Check:
    elastic = shell_buckling.elastic_hoop_strength(
        (winding.barrel_diameter - wall) / 2, wall, winding.length, steel.elastic_modulus
    )
    return BUCKLING.at_most(
        "drum.buckling",
        case.wound / (winding.pitch * wall),
        shell_buckling.allowed_hoop_stress(elastic, steel.yield_strength),
        layer_factor=case.layer_factor,
        pull=case.tension,
        pitch=winding.pitch,
        wall=wall,
        diameter=winding.barrel_diameter,
        length=winding.length,
        elastic_modulus=steel.elastic_modulus,
        yield_strength=steel.yield_strength,
    )


def barrel_checks(
    winding: Winding, wall: float, span: float, load: Load, steel: Material, rules: Rules
) -> Checks:
    cases = rope_cases(winding, wall, load, steel, rules)
    full, peak = cases
    barrel, bore = winding.barrel_diameter, winding.barrel_diameter - 2 * wall
    hoop = full.wound / (winding.pitch * wall)
    moments = _barrel_moments(winding, span, load, rules)
    bending = shafts.bending_stress(moments[0], barrel, bore)
    torsion = shafts.torsion_stress(load.torque, barrel, bore)
    combined = math.sqrt(hoop**2 + hoop * bending + bending**2 + 3 * torsion**2)
    inputs = {
        "pull": full.tension,
        "layers": winding.layers,
        "pitch": winding.pitch,
        "wall": wall,
        "layer_factor": full.layer_factor,
        "yield_strength": steel.yield_strength,
    }
    return (
        HOOP.at_most("drum.hoop", hoop, HOOP_SHARE * steel.yield_strength, **inputs),
        PEAK_HOOP.at_most(
            "drum.peak_hoop",
            peak.tension / (winding.pitch * wall),
            steel.yield_strength,
            pull=peak.tension,
            wall=wall,
            pitch=winding.pitch,
            yield_strength=steel.yield_strength,
        ),
        COMBINED.at_most(
            "drum.combined",
            combined,
            steel.yield_strength,
            span=span,
            **inputs,
            diameter=barrel,
            bore=bore,
            torque=load.torque,
        ),
        max((_bore_check(winding, wall, case, span, steel) for case in cases), key=lambda check: check.value),
        _buckling_check(winding, wall, max(cases, key=lambda case: case.wound), steel),
        *shaft_checks("drum.barrel", barrel, load, steel, rules, fatigue.plain(), bore=bore, moments=moments),
    )


def bending_check(
    winding: Winding, thickness: float, wall: float, load: Load, steel: Material, rules: Rules
) -> Check:
    full, _ = rope_cases(winding, wall, load, steel, rules)
    return BENDING.at_most(
        "drum.flange_bending",
        formulas.flange_stress(full.side_pressure, winding.barrel_diameter, winding.depth, thickness),
        HOOP_SHARE * steel.yield_strength,
        pressure=full.side_pressure,
        depth=winding.depth,
        thickness=thickness,
        layer_factor=full.layer_factor,
        pull=full.tension,
        barrel=winding.barrel_diameter,
        pitch=winding.pitch,
        yield_strength=steel.yield_strength,
    )


def least_thickness(winding: Winding, wall: float, load: Load, steel: Material, rules: Rules) -> float:
    """The flange's thickness that its bending needs. Its fillet may ask for more."""
    stress_at_1_mm = bending_check(winding, 1, wall, load, steel, rules).value
    return math.sqrt(stress_at_1_mm / (_FLANGE_STRESS * steel.yield_strength))


def require_room(barrel: float, wall: float, bearing: float) -> None:
    if barrel < bearing + 2 * wall:
        raise NoDesignError(
            f"A barrel of {barrel:g} mm has no room for a wall of {wall:.3g} mm around the drive shaft's "
            f"{bearing:g} mm bearings. Take a larger drum.barrel_diameter, or a higher ratio."
        )


@dataclass(frozen=True, kw_only=True)
class Hubs:
    """What the drum's ends ask of its barrel and flanges."""

    least_bore: float
    steel: Material
    collar_diameter: float = 0  # this and the span are known once a bearing is chosen
    span: float = 0  # between the bearings
    wall: float = 0  # this and the rest are the least that the fillets need
    flange_thickness: float = 0
    plug_length: float = 0
    collar_length: float = 1


def _barrel_wall(
    table: models.Drum, winding: Winding, hubs: Hubs, load: Load, rules: Rules
) -> tuple[float, Material]:
    grade, thickest = tube_material(hubs.steel), (winding.barrel_diameter - hubs.least_bore) / 2
    thinnest = max(
        hoop_wall(winding, hubs.steel, rules), _THINNEST * winding.barrel_diameter, _LEAST_WALL, hubs.wall
    )
    for wall in pinned_or(table.wall, ladder(min(thinnest, thickest - 0.5), thickest, 0.5)):
        tube = grade.in_wall(tube_wall(winding.barrel_diameter, winding.land_diameter, wall))
        if not overload(barrel_checks(winding, wall, hubs.span, load, tube, rules)):
            break
    return wall, tube


def size_spool(table: models.Drum, winding: Winding, hubs: Hubs, load: Load, rules: Rules) -> Spool:
    """It comes with the checks of its anchor and its rim. The others need the whole drum."""
    barrel, diameter, steel = winding.barrel_diameter, winding.rope.diameter, hubs.steel
    require_room(barrel, table.wall or _LEAST_WALL, hubs.least_bore)
    wall, tube = _barrel_wall(table, winding, hubs, load, rules)
    relief = RELIEF * diameter if winding.grooved else 0.0
    foot = max(round(_FOOT * hubs.collar_diameter, 1), FOOT_FILLET)
    bent = least_thickness(winding, wall, load, steel, rules)
    neck = max(bent, _FLANGE_ROPES * diameter, _THINNEST * barrel, _LEAST_FLANGE)
    thickness = round_up(max(neck + relief, hubs.flange_thickness), 0.5)
    least = formulas.least_flange(barrel, diameter, winding.layers)
    clear, rim = hubs.collar_diameter + 2 * (foot - FOOT_FILLET), (table.flange_diameter or least) / 2
    anchors = _anchors(winding, rope_peak(winding, load), clear, thickness, steel, rules)
    # The best anchor adds least to the flange's radius and to the drum's length.
    anchor = first_passing(sorted(anchors, key=lambda each: max(each.reach + 1 - rim, 0) + each.height), "")
    over_anchor = 2 * anchor.reach + 2
    flange = table.flange_diameter or round_up(max(least, over_anchor))
    hole = _GROOVED_HOLE if winding.grooved else _SMOOTH_HOLE
    if flange < max(over_anchor, barrel + 2 * diameter * max(winding.layers, hole)):
        raise NoDesignError(
            f"A flange of {flange:g} mm has no room for the {winding.layers} layers and the rope's anchor. "
            f"Make drum.flange_diameter {max(least, over_anchor):.0f} mm or more."
        )
    # The moment falls with the cube of the distance to the top layer, faster than a tapered section does.
    taper = min(barrel + (2 * winding.layers + 1) * diameter, flange)
    return Spool(
        barrel_diameter=barrel,
        length=winding.length,
        wall=wall,
        flange_diameter=flange,
        flange_thickness=thickness,
        taper_diameter=taper,
        rope_diameter=diameter,
        grooved=winding.grooved,
        material=steel,
        anchor=anchor,
        checks=anchor.checks if table.flange_diameter else (*anchor.checks, flange_check(winding, flange)),
        relief_depth=relief,
        plug_length=min(max(_PLUG * wall, 4, hubs.plug_length), _DEEPEST_PLUG * winding.length),
        foot_fillet=foot,
        tube_material=tube,
    )
