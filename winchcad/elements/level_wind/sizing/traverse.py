"""Chooses a level wind's moving parts: the screw, its sprocket, the follower and the carriage."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import key_for, key_length, retaining_ring
from winchcad.catalog.materials import material
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import UPRIGHT_SHARE, Rules
from winchcad.elements.drum.record import Drum
from winchcad.elements.fairlead.sizing import axle_within, roller_bushing
from winchcad.elements.level_wind.profile.chain import Sprocket
from winchcad.elements.level_wind.profile.diamond_screw import Groove, tongue_for
from winchcad.elements.level_wind.record import CLEARANCE, Carriage, DrumSprocket, Follower, Rollers, Traverse
from winchcad.elements.level_wind.sizing import loads
from winchcad.elements.level_wind.sizing.chain_drive import drum_sprocket
from winchcad.elements.level_wind.sizing.loads import MOST_DRAG, Service
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.joints import key_joint, keyway_reach
from winchcad.errors import NoDesignError

# Proportions; all generic.
_MOST_ANGLE = 20  # degrees by which the rope may leave to the side
_RATIOS = (2, 5)  # of the chain
_LEAD_ANGLES = (14, 12, 10)  # degrees, at mid depth
_WIDTH, _DEPTH = 0.22, 0.2  # of the groove, in leads
_LEAST_WIDTH = 2  # mm, of the groove
_SHARPEST = 1.5  # radians of a turn-around's half; a shorter one leaves the tongue's ends too thin
_SLEEVES = (0.35, 0.5, 0.65, 0.85)  # each bushing's length, in diameters
_SLEEVE_PLAY, GUIDE_PLAY = 0.1, 0.5  # the guide bar's is the greater, so that the sleeve takes the tilt
_BUSHING_WALL, _GUIDE_WIDTH, _JOURNAL_WIDTH = 0.05, 0.5, 0.9  # over a bushing's bore
_LEAST_ROLLER, _MOST_ROLLER, _GAP = 2.2, 8, 1.15  # the rollers' diameter and the gap between them, in ropes
_AXLE, _SHELF = 0.55, 0.3  # the axle over its roller, and a shelf's thickness beyond 2 mm over the axle
_CARRIAGE_WALL = 0.06  # beyond 2 mm, over the screw's diameter
_SLOT_PLAY = 0.6  # ropes by which the carriage's slot is wider than the rollers' gap
_SHANK_LENGTH = 0.55  # of the follower, beyond its hollow end, over its diameter
_JOURNAL, _HUB = 0.8, 1.6  # the screw's journal over its core, and the sprocket's hub over that journal
_ANY_CARRIAGE = material("carbon_steel").in_section(250)  # the rollers are chosen before it


def _bronze(bore: float) -> float:
    """A bushing's wall."""
    return max(1.5, round_up(_BUSHING_WALL * bore, 0.5))


def guide_bushing(bar: float, half_width: float) -> Bushing:
    width = min(round_up(_GUIDE_WIDTH * bar), 2 * half_width - 2)
    return Bushing(bore=bar + GUIDE_PLAY, outer=bar + 2 * _bronze(bar) + 1, width=width)


def window(service: Service, reach: float, flange: float) -> tuple[float, float]:
    """y of the shelves' faces, which must clear the rope of every layer as far as `reach` from the drum."""
    winding, slant = service.winding, math.radians(UPRIGHT_SHARE * service.rules.fairlead_angle)
    margin, rope = reach * math.tan(slant) + flange + 1, winding.rope.diameter / 2
    low, high = winding.radius(winding.layers) + rope, winding.radius(1) - rope
    return math.floor(-low / math.cos(slant) - margin), math.ceil(margin - high)


def with_window(carriage: Carriage, service: Service, distance: float) -> Carriage:
    """The carriage with its shelves set for a screw at that distance from the drum's axis."""
    low, high = window(service, distance + carriage.front, carriage.rollers.bushing.flange_thickness)
    return replace(carriage, low=low, high=high)


def _rollers(service: Service, reach: float) -> Iterator[Rollers]:
    rope = service.winding.rope.diameter
    for diameter in ladder(max(_LEAST_ROLLER * rope, 14), _MOST_ROLLER * rope + 20, 2):
        axle = axle_within(_AXLE * diameter)
        ring, wall = retaining_ring(axle, internal=False), _bronze(axle)
        assert ring
        low, high = window(service, reach, wall)
        bushing = roller_bushing(axle, wall, diameter, math.floor((high - low) / 2 - wall - 1))
        gap, shelf = round_up(_GAP * rope + 0.5, 0.5), round_up(2 + _SHELF * axle)
        rollers = Rollers(diameter=diameter, gap=gap, bushing=bushing, ring=ring, shelf_thickness=shelf)
        yield replace(rollers, checks=loads.roller_checks(rollers, high - low, _ANY_CARRIAGE, service))


def _grooves(service: Service, ratio: float) -> Iterator[Groove]:
    """There are none unless a whole number of turns leaves the turn-arounds a workable length."""
    winding = service.winding
    lead, stroke = ratio * winding.length / winding.turns, winding.length - winding.rope.diameter
    turns = math.ceil(2 * stroke / lead + _SHARPEST / math.pi)
    width, depth = round(_WIDTH * lead, 1), round(_DEPTH * lead, 1)
    for angle in _LEAD_ANGLES:
        diameter = round(lead / math.pi / math.tan(math.radians(angle)) + depth)
        root = round(diameter - 2 * depth, 1)
        groove = Groove(
            diameter=diameter, root_diameter=root, width=width, lead=lead, turns=turns, stroke=stroke
        )
        # A turn-around ends before the point of the first land.
        if turns >= 3 and width >= _LEAST_WIDTH and groove.turnaround <= math.pi - groove.gap - 0.02:
            yield groove


def _carriages(groove: Groove, rollers: Rollers, service: Service) -> Iterator[Carriage]:
    tongue, diameter = tongue_for(groove), groove.diameter
    shank = math.ceil(2 * tongue.reach + 0.5)
    least = shank + math.ceil(2 + 0.03 * shank)
    rings = (retaining_ring(size, internal=True) for size in range(least, least + 12))
    if not (ring := next(filter(None, rings), None)):
        return
    # Swivelled, the hollow end's sides come nearer to the screw than its middle.
    steepest = float(groove.swivel(math.pi * groove.turns / 2))
    hollow = round_up(math.sqrt((diameter / 2 + 0.2) ** 2 + shank**2 / 4 * math.sin(steepest)), 0.1)
    if shank > 1.9 * hollow:
        return
    neck = round_up(hollow + _SHANK_LENGTH * shank)
    end = neck + round_up(1 + 0.05 * shank)
    follower = Follower(
        tongue=tongue, shoulder_radius=hollow, shank_diameter=shank, neck=neck, end=end, ring=ring
    )
    wall = round_up(2 + _CARRIAGE_WALL * diameter)
    slot = round_up(rollers.gap + _SLOT_PLAY * service.winding.rope.diameter)
    for share in _SLEEVES:
        # A bushing must always span a land.
        width = round_up(max(share * diameter, 0.5 * groove.lead))
        beside = ring.groove_diameter / 2 + wall
        half = round_up(max(shank / 2 + 1 + width, beside + 1, rollers.gap / 2 + rollers.diameter))
        sleeve = Bushing(bore=diameter + _SLEEVE_PLAY, outer=diameter + 2 * _bronze(diameter), width=width)
        yield Carriage(
            half_width=half,
            wall=wall,
            sleeve=sleeve,
            slot_width=slot,
            follower=follower,
            rollers=rollers,
            guide=guide_bushing(diameter, half),
        )


def _key(journal: float, load: Load, rules: Rules) -> KeyJoint:
    lengths = sorted({key_length(room) for room in ladder(0.6 * journal, 2 * journal + 10)})
    joints = (key_joint("", journal, length, load, rules) for length in lengths)
    return replace(first_passing(filter(None, joints), ""), checks=())


def _traverse(
    groove: Groove, carriage: Carriage, driver: DrumSprocket, driven: Sprocket, drum: Drum, service: Service
) -> Traverse:
    rules, spool = service.rules, drum.spool
    journal = math.floor(_JOURNAL * groove.root_diameter)
    wall = _bronze(journal)
    width = min(round_up(_JOURNAL_WIDTH * journal), drum.seat.support_thickness - 1)
    bearing = Bushing(
        bore=journal,
        outer=journal + 2 * wall,
        width=width,
        flange_thickness=wall,
        flange_diameter=max(groove.diameter, journal + 4 * wall),
    )
    # The chain must clear the carriage, the flange, and a rope that leaves to its side.
    slanted = max(driven.reach - carriage.ahead, 0) * math.tan(math.radians(rules.fairlead_angle))
    inside = max(groove.stroke / 2 + carriage.half_width, spool.face, spool.length / 2 + slanted)
    plane = round_up(max(inside + CLEARANCE + driven.overhang, spool.face + driver.bolts.screw.hole_depth))
    rated, peak = (loads.forces(groove, carriage, spool.length, service, peak=each) for each in (False, True))
    key = _key(journal, loads.screw_load(rated, peak, driven.teeth / driver.wheel.teeth, service), rules)
    hub = round_up(max(_HUB * journal, keyway_reach(journal, key_for(journal)) + 6, bearing.flange_diameter))
    traverse = Traverse(
        groove=groove,
        carriage=carriage,
        driver=driver,
        driven=driven,
        plane=plane,
        bearing=bearing,
        key=key,
        hub_diameter=hub,
        drum_speed=service.drum_speed,
    )
    return replace(traverse, checks=loads.traverse_checks(traverse, drum, service))


def size_traverse(drum: Drum, service: Service) -> Traverse:
    """The moving parts, for a drum that has no room for them yet. Smaller sprockets are tried first."""
    winding, spool, collar = service.winding, drum.spool, drum.seat.collar_diameter
    if service.rules.fairlead_angle > _MOST_ANGLE:
        raise NoDesignError(
            f"A level wind cannot guide a rope that leaves more than {_MOST_ANGLE}° to the side. "
            'Lower rules.fairlead_angle, or take fairlead.type = "roller".'
        )
    torques = MOST_DRAG * winding.torque, MOST_DRAG * service.peak * winding.radius(1) / 1000
    driver = replace(drum_sprocket(collar, torques, spool.material, service.rules), checks=())
    small = driver.wheel
    # The supports are not known yet. These are taken wide, since a longer reach only adds to the loads.
    front = max(spool.flange_diameter / 2, collar + 70)
    rollers = replace(first_passing(_rollers(service, 2 * front + 5 * winding.rope.diameter), ""), checks=())

    def candidates() -> Iterator[Traverse]:
        for teeth in range(_RATIOS[0] * small.teeth, _RATIOS[1] * small.teeth + 1):
            driven = Sprocket(small.chain, teeth)
            for groove in _grooves(service, teeth / small.teeth):
                distance = 1.15 * max(small.reach + driven.reach, front + 2.5 * groove.diameter + 30)
                for carriage in _carriages(groove, rollers, service):
                    placed = with_window(replace(carriage, drop=driven.reach), service, distance)
                    yield _traverse(groove, placed, driver, driven, drum, service)

    none = "No level wind suits this drum and rope. Take a longer drum.length, or another fairlead.type."
    return replace(first_passing(candidates(), none), checks=())
