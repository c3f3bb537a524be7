"""A level wind and its motion. z runs along the drum, y is up and the rope leaves towards +x."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from winchcad.catalog.materials import material
from winchcad.core.finish import RELIEF_RADIUS, SLIDING_ROUGHNESS
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import MAIN_LANE, Matrix, Placement, aside, grouped, shift, spinning, turn
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Colour, Part, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.fairlead import shapes as fairleads
from winchcad.elements.level_wind.proof import Chained, Follows, Lays
from winchcad.elements.level_wind.record import LevelWind
from winchcad.elements.level_wind.shapes import chain as chains
from winchcad.elements.level_wind.shapes import parts as shapes
from winchcad.elements.placing import FLIP, at_side, in_lane, made, put, screws, several

_FORWARD = turn(math.pi / 2, "y")  # z to x
_UPRIGHT = turn(-math.pi / 2, "x")  # z to y
_PLAY = 0.1  # of the groove's width: a tongue's flank is curved, and stands off most at a crossing


@dataclass(frozen=True)
class _Timing:
    """Where everything is, for an angle of the input."""

    wind: LevelWind
    ratio: float  # the reducer's
    laid: float  # layers on the drum at rest, with the last one's share

    def pitches(self, angle: float) -> float:
        """Along the chain's loop, to the roller that is in the drum sprocket's first seat at rest."""
        loop = self.wind.loop
        turned = angle / self.ratio - cmath.phase(self.wind.centre) - loop.start
        return turned * loop.small.teeth / math.tau

    @property
    def screw_at_rest(self) -> float:
        """Its angle, to the nearest tooth, that puts the carriage where the wound rope ends."""
        loop, tooth = self.wind.loop, math.tau / self.wind.loop.large.teeth
        seat = cmath.phase(self.wind.centre) + loop.start + (self.pitches(0) - loop.span) * tooth
        wanted = -math.pi * self.wind.traverse.groove.turns * self.laid
        return seat + tooth * round((wanted - seat) / tooth)

    def along_groove(self, angle: float) -> float:
        """The follower is on +x, so it goes along the groove as the screw turns back, to wind in."""
        return -self.screw_at_rest - angle / self.ratio / self.wind.traverse.ratio

    def carriage(self, angle: float) -> Matrix:
        centre, groove = self.wind.centre, self.wind.traverse.groove
        return shift(centre.real, centre.imag, float(groove.position(self.along_groove(angle))))

    def follower(self, angle: float) -> Matrix:
        swivel = float(self.wind.traverse.groove.swivel(self.along_groove(angle)))
        return self.carriage(angle) @ _FORWARD @ turn(math.pi / 2 + swivel)

    def link(self, index: int) -> Callable[[float], Matrix]:
        loop, traverse = self.wind.loop, self.wind.traverse
        plane = shift(z=traverse.plane + loop.small.thickness / 2) @ turn(cmath.phase(self.wind.centre))

        def pose(angle: float) -> Matrix:
            first, second = (loop.roller(self.pitches(angle) + index + end) for end in (0, 1))
            middle = (first + second) / 2
            return plane @ shift(middle.real, middle.imag) @ turn(cmath.phase(second - first))

        return pose


def _carried(placements: Iterable[Placement], pose: Callable[[float], Matrix]) -> Iterator[Placement]:
    rest = pose(0)
    back = np.linalg.inv(rest)

    def motion(angle: float) -> Matrix:
        return pose(angle) @ back

    return (replace(each, place=rest @ each.place, motion=motion) for each in placements)


def chain_supply(wind: LevelWind) -> Supply:
    chain, links = wind.loop.small.chain, wind.loop.links
    return Supply(
        name="roller_chain",
        quantity=1,
        designation=f"Roller chain ISO 606 {chain.name}-1, {links} links with the connecting one",
        mass=chain.mass * links * chain.pitch / 1000,
        generic=chain.generic,
        note="oil it; the centres are fixed, so renew it when it has worn slack",
    )


def _chain(timing: _Timing) -> Iterator[Placement]:
    chain, steel = timing.wind.loop.small.chain, material("alloy_steel")
    designation = chain_supply(timing.wind).designation
    link = partial(Part, material=steel, designation=designation, mass=0, listed=False)
    inner = link("inner_link", chains.inner_link(chain), colour=Colour.DARK_STEEL)
    outer = link("outer_link", chains.outer_link(chain), colour=Colour.STEEL, kept_with=inner.name)
    for index in range(timing.wind.loop.links):
        part = outer if index % 2 else inner
        yield from _carried([put(part, name=f"{part.name}_{index // 2 + 1}")], timing.link(index))


def _drum_sprocket(timing: _Timing) -> Iterator[Placement]:
    traverse, motion = timing.wind.traverse, spinning(1 / timing.ratio)
    driver, wheel = traverse.driver, traverse.driver.wheel
    note = f"{wheel.teeth} teeth for chain {wheel.chain.name}; chamfer their sides"
    part = made("drum_sprocket", shapes.drum_sprocket(driver), "carbon_steel", Colour.SUN, note)
    yield put(part, traverse.plane, motion)
    face = traverse.plane + wheel.thickness
    heads = screws(driver.bolts.screw, "sprocket", Role.OUTPUT, driver.bolts.points, face)
    yield from (replace(each, motion=motion) for each in heads)


def _screw(timing: _Timing, drum: Drum) -> Iterator[Placement]:
    """About its own axis."""
    traverse = timing.wind.traverse
    wheel, motion = traverse.driven, spinning(1 / timing.ratio / traverse.ratio)
    shape = shapes.diamond_screw(traverse, drum.gear_support, drum.motor_support)
    note = (
        f"lead {traverse.groove.lead:.3f} mm; break the lands' points, then nitride; "
        f"lands and flanks Ra {SLIDING_ROUGHNESS:g}; R{RELIEF_RADIUS:g} or more in the groove's corners, "
        "and in an undercut at each shoulder"
    )
    yield put(Part("diamond_screw", shape, traverse.screw_steel, Colour.STEEL, note=note), 0, motion)
    note = f"{wheel.teeth} teeth for chain {wheel.chain.name}; chamfer their sides; hub welded in"
    shape = shapes.screw_sprocket(traverse, drum.gear_support)
    part = made("screw_sprocket", shape, "carbon_steel", Colour.SUN, note)
    chained = Chained("drum_sprocket", ("inner_link", "outer_link"), wheel.chain.pitch)
    yield put(part, traverse.plane, motion).joined(chained)
    key = standard.key("sprocket", traverse.key)
    seat = shift(0, shapes.key_floor(traverse), traverse.key_middle)
    yield Placement(key.name, key, seat, motion, (Locked("diamond_screw"), Locked("screw_sprocket")))


def _carriage(wind: LevelWind, winding: Winding) -> Iterator[Placement]:
    """From the screw's axis, at the rope."""
    item = wind.traverse.carriage
    rollers, follower, pressed = item.rollers, item.follower, (Fixed("carriage"),)
    middle = (item.low + item.high) / 2 - item.screw_height
    mouth = Mark(feature=Feature.ROPE_EXIT, x=item.ahead + rollers.diameter / 2, y=middle, outwards=(1, 0, 0))
    yield put(Part("carriage", shapes.carriage(item), item.material, Colour.CARRIER)).marked(mouth)
    ends = (end @ shift(z=-item.half_width) for end in (shift(), FLIP))
    yield from several(standard.bushing("sleeve", item.sleeve), ends, joints=pressed)
    eye = shift(0, item.guide_height - item.screw_height, -item.guide.width / 2)
    yield Placement("guide_bushing", standard.bushing("guide", item.guide), eye, joints=pressed)
    ring = standard.retaining_ring(follower.ring)
    yield Placement("follower_retaining_ring", ring, _FORWARD @ shift(z=shapes.ring_seat(follower)))
    axes = [shift(item.ahead, middle, side * rollers.spacing / 2) @ _UPRIGHT for side in (-1, 1)]
    lays = Lays(
        other=Role.OUTPUT,
        rope_diameter=winding.rope.diameter,
        turns=winding.turns,
        radii=(winding.radius(1), winding.radius(winding.layers)),
    )
    shape = fairleads.roller(rollers.diameter, rollers.bushing, item.window, shapes.CHAMFER)
    roller = Part("carriage_roller", shape, rollers.material, Colour.STEEL)
    yield from several(roller, axes, name="roller", joints=(lays,))
    half = fairleads.roller_half_length(rollers.bushing, item.window)
    grip = item.window / 2 + rollers.shelf_thickness  # from an axle's middle to a retaining ring
    shape = fairleads.axle(rollers.ring, grip)
    pin = Part("roller_axle", shape, rollers.material, Colour.DARK_STEEL, sort=Sort.ROD)
    yield from several(pin, axes, name="axle")
    faces = [axis @ end for axis in axes for end in (shift(), FLIP)]
    seats = (face @ shift(z=-half) for face in faces)
    yield from several(standard.bushing("roller", rollers.bushing), seats, joints=(Fixed(roller.name),))
    yield from several(standard.retaining_ring(rollers.ring), (face @ shift(z=grip) for face in faces))


def _side(wind: LevelWind, support: str, inner_face: float, outwards: int) -> Iterator[Placement]:
    item, bar, carriage, x = wind.bracket, wind.guide_bar, wind.traverse.carriage, wind.centre.real
    middle, facing = inner_face + outwards * item.thickness / 2, shift() if outwards > 0 else FLIP
    plate = Part("level_wind_bracket", shapes.bracket(wind), item.material, Colour.FRAME)
    yield put(plate, middle - item.thickness / 2, name="bracket")
    bushing = standard.bushing("journal", wind.traverse.bearing)
    seat = shift(x, carriage.screw_height, inner_face) @ facing
    yield Placement(bushing.name, bushing, seat, joints=(Fixed(plate.name),))
    end = shift(x, carriage.guide_height, inner_face + outwards * item.thickness) @ facing
    washer = made("guide_bar_washer", shapes.guide_washer(bar), "carbon_steel", Colour.STEEL)
    yield Placement(washer.name, washer, end)
    yield from grouped("", screws(bar.screw, "guide_bar", "guide_bar", [(0, 0)], bar.washer_thickness), end)
    points = [(0.0, height) for height in item.heights]
    fixings = screws(item.screw, "bracket", support, points, item.screw.grip)
    yield from grouped("", fixings, shift(item.back, 0, middle) @ _FORWARD)


def level_wind(wind: LevelWind, drum: Drum, winding: Winding, ratio: float, far_side: str) -> list[Placement]:
    """`ratio` is the reducer's, and `far_side` names the support that has no gearbox."""
    timing = _Timing(wind, ratio, laid=winding.layers - 1 + winding.top_share)
    traverse, centre = wind.traverse, wind.centre
    screw_frame = shift(centre.real, centre.imag) @ turn(timing.screw_at_rest)
    groove, between = traverse.groove, drum.gear_support + drum.motor_support
    item, note = traverse.carriage.follower, f"the tongue's flanks Ra {SLIDING_ROUGHNESS:g}"
    follower = Part("follower", shapes.follower(item), item.material, Colour.PLANET, note=note)
    follows = Follows("diamond_screw", groove.turns, _PLAY * groove.width + 0.15)
    moving = (
        *in_lane(MAIN_LANE, grouped("chain_drive", _drum_sprocket(timing))),
        *in_lane(MAIN_LANE, grouped("chain_drive/chain", _chain(timing))),
        *aside("screw_unit", _screw(timing, drum), screw_frame),
        *grouped("carriage_unit", _carried(_carriage(wind, winding), timing.carriage)),
        *grouped("carriage_unit", _carried([put(follower).joined(follows)], timing.follower)),
    )
    shape = shapes.guide_bar(wind.guide_bar, between, wind.bracket.thickness)
    note = f"ground to Ra {SLIDING_ROUGHNESS:g}; its spigots are a tight fit"
    bar = Part("guide_bar", shape, wind.guide_bar.material, Colour.STEEL, note=note, sort=Sort.ROD)
    return [
        *(replace(each, trails=True) for each in moving),
        Placement(bar.name, bar, shift(centre.real, traverse.carriage.guide_height, -drum.motor_support)),
        *at_side("gearbox_side", _side(wind, "gearbox_support", drum.gear_support, 1)),
        *at_side(f"{far_side}_side", _side(wind, f"{far_side}_support", -drum.motor_support, -1)),
    ]
