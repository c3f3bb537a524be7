"""A wave generator and its motion. Its middle is at z = 0, and it turns with the input."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from winchcad.catalog.materials import material
from winchcad.core.finish import FIT_ROUGHNESS, ROLLING_ROUGHNESS
from winchcad.core.joints import Cammed, Fixed
from winchcad.core.machine import Matrix, Motion, Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.placing import FLIP, made, put, screws, several
from winchcad.reducers.strain_wave.record import DISC_SHOULDER, Cam, Discs, WaveGenerator
from winchcad.reducers.strain_wave.shapes import generator as shapes

_INPUT = spinning(1)


def hub_name(generator: WaveGenerator) -> str:
    return "cam" if isinstance(generator, Cam) else "eccentric_shaft"


def rim_name(generator: WaveGenerator) -> str:
    """Of what bears on the flexspline."""
    return "flexible_bearing" if isinstance(generator, Cam) else "generator_disc"


def turning(fixings: Iterable[Placement], frame: Matrix, motion: Motion) -> Iterator[Placement]:
    """Screws that stand in that frame, and turn about the gearbox's own axis."""
    return (replace(each, motion=motion) for each in grouped("", fixings, frame))


def _cam(item: Cam) -> Iterator[Placement]:
    bearing, half, hub = item.bearing, item.bearing.width / 2, hub_name(item)
    note = f"grind the oval to Ra {FIT_ROUGHNESS:g}"
    yield put(made(hub, shapes.cam(item), "alloy_steel", Colour.SUN, note), 0, _INPUT)
    rating = f"C ≥ {bearing.dynamic / 1000:.3g} kN"
    part = Part(
        rim_name(item),
        shapes.flexible_bearing(item),
        material("bearing_steel"),
        Colour.BEARING,
        designation=f"Flexible ball bearing {bearing.designation}, made to order, {rating}",
        mass=bearing.mass,
        generic=True,
        sort=Sort.BEARING,
    )
    yield put(part, 0, _INPUT).joined(Cammed(hub), Fixed(hub))
    washer = made("cam_washer", shapes.cam_washer(item), "carbon_steel", Colour.STEEL)
    yield from several(washer, (side @ shift(z=half) for side in (shift(), FLIP)), _INPUT)
    for job, side in (("far_washer", shift()), ("near_washer", FLIP)):
        fixings = screws(item.screws.screw, job, hub, item.screws.points, half + item.washer_thickness)
        yield from turning(fixings, side, _INPUT)


def _rolling(centre: float, spin: float) -> Motion:
    """A wheel at x = `centre` goes round with the input, and spins `spin` times as fast on top of that."""
    return lambda angle: turn(angle) @ shift(centre) @ turn(spin * angle) @ shift(-centre)


def _discs(item: Discs, flexspline_rate: float) -> Iterator[Placement]:
    offset, groove = item.teeth.wave.eccentricity, DISC_SHOULDER + item.bearing.width
    part = made(hub_name(item), shapes.eccentric_shaft(item), "alloy_steel", Colour.SUN, sort=Sort.SHAFT)
    yield put(part, 0, _INPUT)
    note = f"grind the rim to Ra {ROLLING_ROUGHNESS:g}"
    disc = made(rim_name(item), shapes.disc(item), "nitrided_steel", Colour.PLANET, note, sort=Sort.PLANET)
    bore_ring, shaft_ring = standard.retaining_ring(item.bore_ring), standard.retaining_ring(item.shaft_ring)
    bearing = standard.ball_bearing(item.bearing, sealed=False)
    spin = (flexspline_rate - 1) * item.teeth.bore / shapes.disc_diameter(item)
    for number, (side, sign) in enumerate(((shift(), 1), (FLIP, -1)), 1):
        axis, motion = side @ shift(offset), _rolling(sign * offset, spin)
        yield Placement(f"disc_{number}", disc, axis, motion, (Cammed(bearing.name),))
        seat, rings = axis @ shift(z=DISC_SHOULDER), axis @ shift(z=groove)
        yield Placement(f"disc_bearing_{number}", bearing, seat, motion, (Cammed(hub_name(item)),))
        yield Placement(f"disc_retaining_ring_{number}", bore_ring, rings, motion)
        yield Placement(f"eccentric_retaining_ring_{number}", shaft_ring, rings, _INPUT)


def wave_generator(item: WaveGenerator, flexspline_rate: float) -> Iterator[Placement]:
    """`flexspline_rate` is the flexspline's speed over the input's, which the discs roll with."""
    return _cam(item) if isinstance(item, Cam) else _discs(item, flexspline_rate)
