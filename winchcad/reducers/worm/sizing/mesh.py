"""The worm and its wheel: which pairs there are, and how each carries its load."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product

from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import overload, pinned_or, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.shafts.strength import LESS_PEAK, allowed, yield_inputs
from winchcad.errors import NoDesignError
from winchcad.reducers.worm import formulas
from winchcad.reducers.worm.profile.pair import WormPair, WormThread, usual_face_width
from winchcad.reducers.worm.record import Locking, Mesh
from winchcad.spec import models

# GOST 19672's two series.
MODULES = (1, 1.25, 1.5, 1.6, 2, 2.5, 3, 3.15, 3.5, 4, 5, 6, 6.3, 7, 8, 10, 12, 12.5, 16, 20, 25)
FACTORS = (8, 9, 10, 11.2, 12.5, 14, 16, 18, 20, 25)
_FASTEST = {"tin": 25, "aluminium": 8}  # m/s of sliding; generic
_PEAK_CONTACT = {"tin": 4, "aluminium": 2}  # times the yield strength; generic
_LEAST_AT_REST = 0.08  # friction, with oil still between the flanks; generic
_SPEED_FACTOR = 0.02  # what each m/s of sliding adds to the load factor; generic
_PEAK_SAFETY = 1.25  # against yield, which the handbooks' limits for the peak include
_STRONGEST = 380  # MPa of contact stress, more than any bronze is allowed
_THICK_WORM = 0.3  # a pair ranks by its centres times q to this power, as a thick worm loses more; generic
_LARGER = "Take a larger reducer.module, if it is pinned. Else lower the load or the life."

CONTACT = Criterion(
    "Contact stress on the wheel's flanks",
    "MPa",
    "GOST practice, against the bronze's allowable by speed and life",
    "σ_H = Z·q/z·√(T·K·(z/q + 1)³/a³)",
    "Take a larger reducer.module or tin bronze, where either is pinned. Else lower the load or the life.",
    procedure="The limit is the bronze's allowable stress at this sliding speed and count of cycles.",
)
ROOT = Criterion(
    "Bending of the wheel's teeth",
    "MPa",
    "GOST practice, by life",
    "σ_F = 1.2·T·K·Y_F/(z·b·m²)",
    _LARGER,
    procedure="The form factor is from a table; the limit is what the bronze allows for these cycles.",
)
PEAK_CONTACT = Criterion(
    "Contact stress at peak load",
    "MPa",
    f"Against {_PEAK_CONTACT['tin']} × the yield of tin bronze, "
    f"or {_PEAK_CONTACT['aluminium']} × without tin",
    f"σ = σ_H·√(K_p) ≤ k·R_e·√(min({_PEAK_SAFETY}/S_min, 1))",
    LESS_PEAK,
)
PEAK_ROOT = Criterion(
    "Teeth's bending at peak load",
    "MPa",
    f"Against yield, with a safety of at least {_PEAK_SAFETY}",
    f"σ = σ_F·K_p ≤ min({1 / _PEAK_SAFETY}·R_e, R_e/S_min)",
    LESS_PEAK,
)
SLIDING = Criterion(
    "Sliding speed",
    "m/s",
    "The bronze's limit",
    "v = π·d·n/cos(γ)",
    'Take bronze = "tin", or a slower input.',
)


def _usual_backlash(module: float) -> float:
    """Room for the oil, and for the bronze as it warms; generic."""
    return round(0.06 + 0.02 * module, 2)


def _pair(table: models.Reducer, starts: int, teeth: int, module: float, factor: float) -> WormPair:
    """A shift that is left open rounds the centre distance up."""
    hand = 1 if table.hand == "right" else -1
    worm = WormThread(module=module, starts=starts, diameter_factor=factor, hand=hand)
    shift, plain = table.shift, module * (teeth + factor) / 2
    if shift is None:
        shift = round((round_up(plain, 5 if module >= 8 else 1 if module >= 2 else 0.5) - plain) / module, 9)
    width = round(usual_face_width(worm), 1 if module < 4 else 0)
    backlash = _usual_backlash(module) if table.backlash is None else table.backlash
    return WormPair(worm=worm, teeth=teeth, shift=shift, face_width=width, backlash=backlash)


def _checks(pair: WormPair, bronze: formulas.Bronze, sliding: float, output: Load, rules: Rules) -> Checks:
    worm, metal = pair.worm, material(f"{bronze}_bronze")
    factor = rules.application_factor * (1 + _SPEED_FACTOR * sliding)
    # The formula knows a shift only by the centre distance. Where that thins the worm, its true diameter
    # counts.
    factors = worm.diameter_factor, pair.working_diameter / worm.module
    contact, governing = max(
        (formulas.contact_stress(output.torque, factor, pair.teeth, each, pair.centre_distance), each)
        for each in factors
    )
    form = formulas.form_factor(pair.teeth, worm.lead_angle)
    root = formulas.root_stress(output.torque, factor, form, pair.teeth, pair.face_width, worm.module)
    # The peak already is the most that can come, so it takes no load factor.
    peak = max(output.peak / output.torque / factor, 1)
    cycles, peak_share = output.revolutions, math.sqrt(min(_PEAK_SAFETY / rules.static_safety, 1))
    inputs = {"torque": output.torque, "load_factor": factor, "cycles": cycles, "teeth": pair.teeth}
    peak_inputs = {"peak_factor": peak, **yield_inputs(metal, rules)}
    return (
        CONTACT.at_most(
            "worm.contact",
            contact,
            formulas.allowed_contact(bronze, metal.tensile_strength, sliding, cycles),
            sliding_speed=sliding,
            **inputs,
            contact_constant=formulas.CONTACT_CONSTANT,
            diameter_factor=governing,
            centre_distance=pair.centre_distance,
        ),
        ROOT.at_most(
            "worm.root",
            root,
            formulas.allowed_root(bronze, cycles),
            form_factor=form,
            **inputs,
            width=pair.face_width,
            module=worm.module,
        ),
        PEAK_CONTACT.at_most(
            "worm.peak_contact",
            contact * math.sqrt(peak),
            _PEAK_CONTACT[bronze] * metal.yield_strength * peak_share,
            torque=output.peak,
            contact_stress=contact,
            yield_multiple=_PEAK_CONTACT[bronze],
            **peak_inputs,
        ),
        PEAK_ROOT.at_most(
            "worm.peak_root",
            root * peak,
            min(1 / _PEAK_SAFETY * metal.yield_strength, allowed(metal, rules)),
            torque=output.peak,
            root_stress=root,
            **peak_inputs,
        ),
        SLIDING.at_most(
            "worm.sliding",
            sliding,
            _FASTEST[bronze],
            diameter=pair.working_diameter,
            speed=output.speed * abs(pair.ratio),
            lead_angle=math.degrees(pair.working_lead_angle),
        ),
    )


def _locking(lead_angle: float, least_running: float, at_rest: float) -> Locking:
    """From the frictions. That at rest scatters, from `_LEAST_AT_REST` up to the tabled one."""
    if not formulas.back_efficiency(lead_angle, least_running):
        return Locking("self-locking", "By calculation the worm locks, even when it is running")
    if math.tan(lead_angle) <= _LEAST_AT_REST:
        explanation = "The worm holds at rest, but once shaken loose the load drives it"
        return Locking("locks at rest only", explanation)
    if math.tan(lead_angle) <= at_rest:
        explanation = "The worm may or may not hold at rest, and once it moves the load drives it"
        return Locking("may lock at rest", explanation)
    return Locking("not self-locking", "The worm does not self-lock: the load drives it")


def rate(pair: WormPair, bronze: formulas.Bronze, output: Load, rules: Rules) -> Mesh:
    angle = pair.working_lead_angle
    sliding = formulas.sliding_speed(pair.working_diameter, output.speed * abs(pair.ratio), angle)
    friction, at_rest = formulas.friction(sliding, bronze), formulas.friction(0, bronze)
    least = formulas.LEAST_FRICTION * friction
    return Mesh(
        pair=pair,
        bronze=material(f"{bronze}_bronze"),
        sliding_speed=sliding,
        efficiency=formulas.efficiency(angle, friction),
        best_efficiency=formulas.efficiency(angle, least),
        starting_efficiency=formulas.efficiency(angle, at_rest),
        back_efficiency=formulas.back_efficiency(angle, least),
        locking=_locking(angle, least, at_rest),
        checks=_checks(pair, bronze, sliding, output, rules),
    )


@lru_cache(maxsize=64)
def _pairs(table: models.Reducer, starts: int, teeth: int) -> list[WormPair]:
    """The smallest first."""
    sizes = product(pinned_or(table.module, MODULES), pinned_or(table.diameter_factor, FACTORS))
    found = (_pair(table, starts, teeth, module, factor) for module, factor in sizes)
    return sorted(found, key=lambda pair: pair.centre_distance * pair.worm.diameter_factor**_THICK_WORM)


_fault = lru_cache(maxsize=1024)(WormPair.fault)


def rated_meshes(table: models.Reducer, starts: int, teeth: int, load: Load, rules: Rules) -> Iterator[Mesh]:
    """Those that can be cut and carry the load, the smallest first; or else the few that come closest."""
    pairs, found = _pairs(table, starts, teeth), False
    # A pair with closer centres would fail in any bronze, and need not be rated.
    least = {
        factor: formulas.least_centre_distance(load.torque, 1, teeth, factor, _STRONGEST)
        for factor in {pair.worm.diameter_factor for pair in pairs}
    }
    for pair in pairs:
        if pair.centre_distance >= least[pair.worm.diameter_factor]:
            mesh = rate(pair, table.bronze, load, rules)
            if not overload(mesh.checks) and not _fault(pair):
                found = True
                yield mesh
    if found:
        return
    rated = (rate(pair, table.bronze, load, rules) for pair in pairs)
    failing = sorted(rated, key=lambda mesh: overload(mesh.checks))
    for mesh in islice((mesh for mesh in failing if not _fault(mesh.pair)), 10):
        found = True
        yield mesh
    if not found:
        raise NoDesignError(
            f"No worm of {starts} starts drives {teeth} teeth with these keys. {_fault(pairs[0])} "
            "Change reducer.shift, backlash, diameter_factor or teeth."
        )
