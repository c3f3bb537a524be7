"""Completes a lone part's dimensions and refuses those that cannot be made. The rules are generic."""

import math
from dataclasses import replace

from winchcad.catalog.fasteners import LEAST_KEYED, MOST_KEYED, threads
from winchcad.core.choose import downwards, first_made, round_down, round_up
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.lone_part import NO_LOAD
from winchcad.errors import SpecError
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.parts.record import LoneWavePart
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth, steel_teeth
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline, WaveGenerator
from winchcad.reducers.strain_wave.sizing import gears, generators
from winchcad.spec.models import Spec
from winchcad.spec.parts import CircularSplineSpec, FlexsplineSpec, PartSpec, WaveGeneratorSpec

# Screws and bearings are chosen for the torque that such a gear usually carries, at a motor's usual speed.
_RULES = Rules(life=2000)
_SPEED, _PEAK = 1500, 2  # rpm, and the peak torque over the rated one
_LEAST_BORE, _MOST_BORE = 40, 3600  # the flexspline's: beyond these its screws have no room, or no size
_BOSS_BORE, _GENERATOR_BORE, _RING_SCREW = 0.25, 0.12, 0.03  # usual sizes, over the flexspline's bore


def _teeth(table: FlexsplineSpec | CircularSplineSpec | WaveGeneratorSpec) -> tuple[WaveTeeth, float]:
    """The pair of teeth that this part belongs to, and the torque that such a gear usually carries."""
    count = table.teeth - 2 if isinstance(table, CircularSplineSpec) else table.teeth
    teeth = steel_teeth("cam" if isinstance(table, FlexsplineSpec) else table.generator, table.module, count)
    if teeth.bore < _LEAST_BORE:
        least = round_up(table.module * _LEAST_BORE / teeth.bore, 0.01)
        raise SpecError(
            f"part.module = {table.module:g}: expected at least {least:g} mm with these teeth, "
            "to leave room for screws"
        )
    if teeth.bore > _MOST_BORE:
        most = round_down(table.module * _MOST_BORE / teeth.bore, 0.01)
        raise SpecError(
            f"part.module = {table.module:g}: expected at most {most:g} mm with these teeth, "
            "for screws of a standard size"
        )
    return teeth, (teeth.diameter / strain_wave.least_diameter(1)) ** 3


def _flexspline(table: FlexsplineSpec) -> Flexspline:
    teeth, torque = _teeth(table)
    bore = table.bore or round_up(_BOSS_BORE * teeth.bore)
    item = gears.flexspline_for(teeth, bore, 0, _PEAK * torque, _RULES)
    if (excess := item.cup.boss_diameter - gears.MOST_BOSS * teeth.bore) > 0:
        raise SpecError(
            f"part.bore = {bore:g}: expected at most {math.floor(bore - excess)} mm, "
            "to leave a diaphragm that can flex"
        )
    return item


def _generator(table: WaveGeneratorSpec) -> WaveGenerator:
    teeth, torque = _teeth(table)
    usual = min(round(_GENERATOR_BORE * teeth.bore), MOST_KEYED)
    bores = [table.bore] if table.bore else downwards(usual, LEAST_KEYED)
    return first_made(lambda bore: _generator_on(table, teeth, bore, torque), bores)


def _generator_on(table: WaveGeneratorSpec, teeth: WaveTeeth, bore: float, torque: float) -> WaveGenerator:
    output = Load(torque=torque, peak=_PEAK * torque, speed=2 * _SPEED / teeth.teeth, hours=_RULES.life)
    fast = output.before(teeth.teeth / 2, strain_wave.efficiency(teeth.teeth / 2))
    if generator := generators.generator_on(teeth, bore, output, fast, _SPEED, _RULES):
        return generator
    if not table.bore:
        raise SpecError(
            f"part.module = {table.module:g}: expected a larger one: a flexspline of {teeth.bore:.0f} mm has "
            f"no room for the key and the bearings of a {table.generator} generator"
        )
    raise SpecError(
        f"part.bore = {bore:g}: expected a bore of {LEAST_KEYED} mm or more whose key, "
        "with the generator's screws or bearings, "
        f"has room in a flexspline of {teeth.bore:.0f} mm; or a larger module"
    )


def _circular_spline(table: CircularSplineSpec) -> CircularSpline:
    (teeth, torque), outer = _teeth(table), table.outer_diameter
    rim = (outer - teeth.ring_root_diameter) / 2 if outer else gears.LEAST_RING_RIM * teeth.diameter
    grip = (threads(_RING_SCREW * teeth.bore) or threads()[-1:])[0].size  # a flange as thick as its screws
    ring = gears.circular_spline_for(teeth, max(rim, 0), grip, _PEAK * torque, _RULES)
    assert ring.bolts
    if outer and outer < ring.bolts.flange_diameter:
        raise SpecError(
            f"part.outer_diameter = {outer:g}: expected at least {ring.bolts.flange_diameter:g} mm, "
            "to hold its screws"
        )
    return replace(ring, outer_diameter=outer or ring.outer_diameter)


def _part(table: PartSpec | None) -> Flexspline | CircularSpline | WaveGenerator:
    if isinstance(table, FlexsplineSpec):
        return _flexspline(table)
    if isinstance(table, CircularSplineSpec):
        return _circular_spline(table)
    assert isinstance(table, WaveGeneratorSpec)
    return _generator(table)


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    return Design(spec, (), (NO_LOAD,), LoneWavePart(part=_part(spec.part)))
