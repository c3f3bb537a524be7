"""Each kind of gearbox as a lump. z runs outwards from its mounting face."""

from dataclasses import replace

from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.gearbox.record import Reducer
from winchcad.reducers.planetary.record import PlanetaryReducer, Stage
from winchcad.reducers.strain_wave.record import Cam, WaveReducer
from winchcad.reducers.worm.record import WormGearbox, WormReducer
from winchcad.sweep.estimate.lumps import ALUMINIUM, OIL, STEEL, Lump, around, rod, tube


def gearbox(reducer: Reducer) -> Lump | None:
    """None for a kind that has no estimate."""
    match reducer:
        case PlanetaryReducer():
            return _planetary(reducer)
        case WaveReducer():
            return _strain_wave(reducer)
        case WormReducer():
            return _worm_on_neck(reducer)
    return None


def _round(mass: float, diameter: float, end: float, clutch: Clutch | None, bore: float) -> Lump:
    low, high = around(diameter)
    if clutch:
        plunger = clutch.guide + clutch.collar_thickness + clutch.spring.length + clutch.cap_length
        high = max(high, bore / 2 + plunger + 0.15 * clutch.cap + clutch.dowel + clutch.lift + 7)
        mass += STEEL * rod(clutch.cap, plunger)
    return Lump(mass, around(diameter), (low, high), (0, end))


def _flange(reducer: Reducer, outer: float) -> float:
    bolts = reducer.mounting.bolts
    screws = bolts.count * rod(bolts.screw.thread.size, bolts.screw.length + bolts.screw.thread.size)
    return ALUMINIUM * tube(bolts.flange_diameter, outer, bolts.screw.grip) + STEEL * screws


def _stage(stage: Stage, bore: float) -> float:
    gears, carrier = stage.gears, stage.carrier
    sun = tube(gears.sun.reference_diameter, stage.sun_bore, stage.sun_end - stage.sun_start)
    planets = gears.planets * rod(gears.planet.reference_diameter, stage.bearing.length)
    cheeks = tube(carrier.diameter, carrier.free_bore, carrier.driving_cheek + carrier.free_cheek)
    posts = 0.12 * rod(carrier.diameter, carrier.gap)
    ring = tube(
        max(stage.ring_diameter, bore), gears.ring.reference_diameter, stage.ring_end - stage.ring_start
    )
    return sun + planets + cheeks + posts + ring


def _planetary(reducer: PlanetaryReducer) -> Lump:
    bore, spline = reducer.lugs.minor, reducer.socket.spline
    steel = sum(_stage(stage, bore) for stage in reducer.stages)
    steel += tube(spline.major, reducer.passage, reducer.socket.length)
    steel += 0.6 * rod(reducer.stages[-1].gears.ring.reference_diameter, reducer.hub_thickness)
    cup = tube(reducer.outer, bore, reducer.inner_end) + rod(reducer.outer, reducer.end - reducer.inner_end)
    mass = STEEL * steel + ALUMINIUM * cup + _flange(reducer, reducer.outer) + OIL * reducer.oil
    return _round(mass, reducer.mounting.bolts.flange_diameter, reducer.end + 5, reducer.clutch, bore)


def _strain_wave(reducer: WaveReducer) -> Lump:
    cup, ring, generator = reducer.flexspline.cup, reducer.circular_spline, reducer.generator
    bore, cover = cup.teeth.bore, reducer.cover
    steel = (
        tube(bore + 2 * cup.wall, bore, cup.length)
        + tube(bore, cup.boss, cup.diaphragm)
        + tube(cup.boss, cup.bore, cup.boss_thickness)
        + tube(ring.outer, bore + 2 * cup.wall, ring.width)
        + (0.85 if isinstance(generator, Cam) else 0.4) * rod(bore, generator.hub_length)
        + rod(generator.bore, reducer.body_end - reducer.input_start)
        + tube(cup.boss, reducer.passage, reducer.web)
        + tube(reducer.socket.spline.major, reducer.passage, reducer.socket.length)
    )
    if reducer.flexspline_held:  # one dish holds it, and another carries the circular spline
        steel += 2 * rod(reducer.inner, reducer.web)
        steel += 0.3 * rod(reducer.bore, reducer.held_end - reducer.held_start - reducer.web)
    case = (
        tube(reducer.outer, reducer.inner, reducer.held_start)
        + tube(reducer.outer, reducer.bore, reducer.body_end - reducer.held_start)
        + tube(cover.flange_diameter, reducer.outer, cover.screw.engagement)
        + rod(cover.flange_diameter, cover.screw.grip)
        + rod(cup.bore, reducer.end - reducer.body_end)
    )
    mass = STEEL * steel + ALUMINIUM * case + _flange(reducer, reducer.outer) + OIL * reducer.oil
    across = max(reducer.mounting.bolts.flange_diameter, cover.flange_diameter)
    return _round(mass, across, reducer.end, reducer.clutch, reducer.bore)


def worm_gearbox(box: WormGearbox) -> Lump:
    """About the wheel's mid-plane."""
    pair, case, shaft, fixed, output = box.mesh.pair, box.case, box.input, box.input.fixed, box.output
    wheel, worm_length, centres = output.wheel, shaft.face + fixed.face, pair.centre_distance
    rim = tube(pair.diameter, wheel.rim_bore, pair.face_width) + tube(
        wheel.rim_bore, wheel.spigot, wheel.flange
    )
    steel = (
        tube(wheel.rim_bore, wheel.spigot, wheel.disc)
        + tube(wheel.spigot, wheel.boss, wheel.web)
        + rod(wheel.boss, 2 * wheel.half_length)
        + rod(output.bearing.bore, case.back + output.outside - 2 * wheel.half_length)
        + rod(pair.worm.diameter, pair.worm_length)
        + rod(shaft.body, worm_length - pair.worm_length)
        + tube(fixed.sleeve, fixed.bearing.outer, 2 * fixed.bearing.width)
        + 0.7 * rod(fixed.outer, 2 * fixed.flange)
    )
    housing = (
        tube(case.bore + 2 * case.wall, case.bore, case.back + case.face)
        + tube(case.outer, case.bore + 2 * case.wall, case.screws.screw.hole_depth)
        + 2 * rod(case.outer, case.plate)
        + tube(case.tunnel + 2 * case.wall, case.tunnel, worm_length)
        + tube(fixed.outer, case.tunnel, fixed.face / 2)
    )
    bearings = 2 * (output.bearing.mass + fixed.bearing.mass) + shaft.floating.mass
    mass = box.mesh.bronze.density * rim + STEEL * steel + ALUMINIUM * housing + bearings + OIL * case.oil
    far = fixed.face + 2 * fixed.flange + fixed.screws.screw.head_height
    filler = case.tunnel / 2 + max(case.wall + 2, case.plug.size) + 0.4 * case.plug.size
    return Lump(
        mass,
        (-max(shaft.face, case.outer / 2), max(far, case.outer / 2)),
        (-case.outer / 2, centres + max(filler, fixed.outer / 2)),
        (-case.back, case.face + case.plate + case.screws.screw.head_height),
    )


def _worm_on_neck(reducer: WormReducer) -> Lump:
    box, spline = worm_gearbox(reducer.gearbox), reducer.socket.spline
    length = reducer.middle - reducer.gearbox.case.back
    # The shaft runs on through the neck, and a dog clutch sits on it.
    shaft = rod(spline.major, reducer.socket.length + length * (2 if reducer.clutch else 1))
    mass = ALUMINIUM * tube(reducer.neck, reducer.mounting.spigot, length) + STEEL * shaft
    return replace(box, mass=box.mass + mass + _flange(reducer, reducer.neck)).moved(reducer.middle)
