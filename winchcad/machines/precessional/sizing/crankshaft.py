"""The crankshaft and its four needle bearings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from winchcad.catalog.bearings import Bearing, needle_cages
from winchcad.catalog.fasteners import retaining_ring, splines
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Checks
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.finish import RELIEF_RADIUS
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.drum.record import Winding
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.end import end_checks
from winchcad.elements.shafts.joints import least_spline_length, spline_checks
from winchcad.elements.shafts.notches import corner_check, raceway_check
from winchcad.elements.shafts.strength import (
    BUSHING_PRESSURE,
    LIFE,
    PRESSURE,
    RING_PRESSURE,
    shaft_checks,
    static_bearing_check,
)
from winchcad.formulas import bearings, shafts
from winchcad.machines.precessional.record import GAP, WASHER, WASHER_OVERLAP, Crankshaft, ToothedDrum
from winchcad.machines.precessional.sizing.mesh import Option

STEEL, HUB_STEEL = material("carburised_steel"), material("alloy_steel")
_BODY = 1.8  # about so many times its spline is the diameter that rules its strength
_LIFE = replace(LIFE, formula="L = (C/(K_A·F))^p·10⁶/n")
_WASHER = replace(PRESSURE, formula=RING_PRESSURE)
_BORES = (0.7, 0.6, 0.45)  # of the main journal; the needles need a wall under them; generic
_SPLINE_LENGTHS = (8, 25)  # mm, least and most; generic
_TILT, _THRUST = 1.06, 0.1  # first guesses: what friction makes of the crowns' couple; thrust over the pull


@dataclass(frozen=True, kw_only=True)
class Reactions:
    """The worst at rated load, N."""

    drum: float
    main: float
    axial: float


def drum_arm(drum: ToothedDrum, cage: Bearing) -> float:
    """From the drum's centre to the middle of a cage in it."""
    return drum.face - cage.width / 2


def _needle_checks(id: str, cage: Bearing, force: float, load: Load, peak: float, rules: Rules) -> Checks:
    life = bearings.rating_life(cage.dynamic, rules.application_factor * force, load.speed, rollers=True)
    return (
        _LIFE.at_least(
            f"{id}.life",
            life,
            load.hours,
            rating=cage.dynamic,
            force=force,
            speed=load.speed,
            KA=rules.application_factor,
            exponent=10 / 3,
        ),
        static_bearing_check(id, cage, peak * force, rules),
    )


def _end_checks(end: SplinedEnd, load: Load, overhang: Overhang, steel: Material, rules: Rules) -> Checks:
    spline = end.joint.spline
    return (
        *spline_checks("crankshaft.spline", spline, end.joint.length, load, weakest(steel, HUB_STEEL), rules),
        *end_checks("crankshaft", spline, load, overhang, steel, rules),
    )


def _splined_end(load: Load, overhang: Overhang, rules: Rules) -> SplinedEnd:
    for spline in splines():
        if ring := retaining_ring(spline.major, internal=False):
            needed = least_spline_length(spline, load, HUB_STEEL, rules)
            length = round_up(min(max(needed, _SPLINE_LENGTHS[0]), _SPLINE_LENGTHS[1]))
            end = SplinedEnd(SplineJoint(spline, length, ()), ring)
            if not overload(_end_checks(end, load, overhang, STEEL.in_stock(_BODY * spline.major), rules)):
                break
    return end


def rate_crankshaft(
    shaft: Crankshaft,
    drum: ToothedDrum,
    reactions: Reactions,
    load: Load,
    peak: float,
    overhang: Overhang,
    rules: Rules,
    *,
    reach: float,
) -> Crankshaft:
    """`peak` is how many times the reactions grow. The overhang's moments are at `reach` from the centre."""
    beyond = max(reach - shaft.main_middle, 0) / 1000
    hung = overhang.moment + overhang.force * beyond, overhang.peak_moment + overhang.peak_force * beyond

    def section(id: str, z: float) -> Section:
        moment = reactions.main * (shaft.main_middle - z) / 1000
        return Section(id, z, (moment + hung[0], peak * moment + hung[1]))

    def rated(at: Section, diameter: float, notch: fatigue.Notch) -> Checks:
        return shaft_checks(at.check, diameter, load, steel, rules, notch, bore=shaft.bore, moments=at.moment)

    inner, outer, steel = drum_arm(drum, shaft.cage), shaft.main_middle, shaft.material
    main, journal = section("crankshaft.main", shaft.shoulder_position), section("crankshaft.journal", inner)
    groove = section("crankshaft.groove", drum.ring_start)
    thin, thick = shaft.main_cage.bore, shaft.cage.bore  # the main journals, and the inclined one
    at_main = rated(main, thin, fatigue.shoulder(thin, thick, RELIEF_RADIUS, steel))
    at_collar = rated(journal, thick, fatigue.shoulder(thick, shaft.collar_diameter, RELIEF_RADIUS, steel))
    at_ring = rated(groove, shaft.ring.groove_diameter, fatigue.ring_groove(shaft.ring, steel))
    washer = {"outer": shaft.washer_diameter, "bore": shaft.cage.outer + 1}
    thrust = reactions.axial / shafts.area(washer["outer"], washer["bore"])
    checks = (
        *_needle_checks("drum.bearing", shaft.cage, reactions.drum, load, peak, rules),
        *_needle_checks("crankshaft.bearing", shaft.main_cage, reactions.main, load, peak, rules),
        *at_main,
        raceway_check("crankshaft.main.notch", at_main[0], peak * reactions.main, shaft.main_cage.width),
        *at_collar,
        corner_check("crankshaft.journal.notch", "beside the journal's collar", at_collar[0]),
        *at_ring,
        corner_check("crankshaft.groove.notch", "beside the ring's groove", at_ring[0]),
        _WASHER.at_most("drum.washer", thrust, BUSHING_PRESSURE, force=reactions.axial, **washer),
        *_end_checks(shaft.end, load, overhang, steel, rules),
    )
    pushes, couples = (reactions.main, peak * reactions.main), (-overhang.moment, -overhang.peak_moment)
    crank = PointLoad(
        name="crank",
        position=max(reach, outer),
        force=(overhang.force, overhang.peak_force),
        couple=couples,
        free=True,
    )
    beam = Beam(
        part="crankshaft",
        case="An envelope: the greatest reaction of a main bearing, over all places of crank and rope, "
        "at both ends",
        supports=(-outer, outer),
        loads=(*(PointLoad(name="drum", position=z, force=pushes) for z in (-inner, inner)), crank),
        torque=(load.torque, load.peak),
        sections=(journal, groove, main),
    )
    return replace(shaft, checks=checks, beams=(beam,))


def _bulk(cage: Bearing) -> float:
    """Ranks cages by roughly the metal that they cost."""
    return cage.outer**2 * (cage.width + 25)


def size_crankshaft(
    winding: Winding,
    option: Option,
    drum: ToothedDrum,
    load: Load,
    peak: float,
    overhang: Overhang,
    rules: Rules,
) -> Crankshaft | None:
    """For a first guess at its reactions, which grow `peak` times at most. None if no cages fit."""
    end, nutation = _splined_end(load, overhang, rules), option.channel.crowns.nutation
    cages, least = sorted(needle_cages(), key=_bulk), peak * rules.bearing_static_safety
    reach = option.channel.top + 5  # about where the side plate's face will be
    inside, _, top = drum.ferrule_sweep(nutation)

    def reactions_of(cage: Bearing, main_arm: float) -> Reactions:
        """The crowns' couple and the rope's pull come into line once in each turn."""
        pull = winding.greatest_pull
        couple = _TILT * option.tilt + pull * (winding.length - winding.rope.diameter) / 2
        return Reactions(
            drum=pull / 2 + couple / (2 * drum_arm(drum, cage)),
            main=pull / 2 + (couple + 1000 * overhang.moment) / (2 * main_arm) + overhang.force / 2,
            axial=_THRUST * pull,
        )

    def with_cage(cage: Bearing) -> Iterator[Crankshaft]:
        ring = retaining_ring(cage.bore, internal=False)
        in_barrel = cage.outer + 2 * drum.wall <= drum.barrel_diameter and cage.width <= drum.face - 2
        under_ferrule = cage.outer + WASHER_OVERLAP <= 2 * drum.anchor_radius - 2 * drum.rope_diameter - 1
        if not (ring and in_barrel and under_ferrule):
            return
        if cage.static < least * reactions_of(cage, drum.face + 15).drum:
            return
        # The ring's lugs must clear the washer beyond the journal as they tilt.
        land = max(ring.edge + cage.bore * nutation / 2, (cage.bore / 2 + ring.lug) * nutation + GAP)
        shoulder = round_up(drum.ring_start + ring.groove_width + land, 0.5)
        for main in cages:
            if end.joint.spline.major + 1 <= main.bore < cage.bore:
                shaft = Crankshaft(
                    cage=cage, ring=ring, main_cage=main, shoulder_position=shoulder, bore=0, end=end
                )
                if shaft.hub_diameter / 2 > inside:
                    shaft = replace(shaft, shoulder_position=max(shoulder, round_up(top - WASHER, 0.5)))
                # A cage of the drum's slides on over the main journal.
                passes = main.bore <= cage.bore - 2 * shaft.shoulder_position * nutation
                if passes and main.static >= least * reactions_of(cage, shaft.main_middle).main:
                    yield shaft

    def bored(shaft: Crankshaft) -> Iterator[Crankshaft]:
        reactions = reactions_of(shaft.cage, shaft.main_middle)
        for share in _BORES:
            tube = replace(shaft, bore=math.floor(share * shaft.main_cage.bore))
            yield rate_crankshaft(tube, drum, reactions, load, peak, overhang, rules, reach=reach)

    fitting = (shaft for cage in cages for shaft in islice(with_cage(cage), 4))
    found = sorted(islice(fitting, 24), key=lambda shaft: _bulk(shaft.cage) + _bulk(shaft.main_cage))
    return first_passing((each for shaft in found for each in bored(shaft)), "") if found else None
