"""A flexspline, a circular spline or a wave generator alone.

Those of one module and tooth count fit together.
"""

import math

from winchcad.catalog.fasteners import LEAST_KEYED, MOST_KEYED, threads
from winchcad.core.choose import first_passing, round_up
from winchcad.core.defaults import downwards, first_made, round_down
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.errors import SpecError
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth, steel_teeth
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline, WaveGenerator
from winchcad.reducers.strain_wave.sizing import gears, generators
from winchcad.spec import parts

# Screws and bearings are chosen for the torque that such a gear usually carries, at a motor's usual speed.
_RULES = Rules(life=2000)
_SPEED, _PEAK = 1500, 2
_LEAST_BORE, _MOST_BORE = 40, 3600  # the flexspline's: beyond these its screws have no room, or no size


def _teeth(
    table: parts.FlexsplineSpec | parts.CircularSplineSpec | parts.WaveGeneratorSpec,
) -> tuple[WaveTeeth, float]:
    """With their usual torque."""
    count = table.teeth - 2 * isinstance(table, parts.CircularSplineSpec)
    teeth = steel_teeth(
        "cam" if isinstance(table, parts.FlexsplineSpec) else table.generator, table.module, count
    )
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


def _flexspline(table: parts.FlexsplineSpec) -> Flexspline:
    teeth, torque = _teeth(table)
    bore = table.bore or round_up(0.25 * teeth.bore)
    item = gears.flexspline_for(teeth, bore, 0, _PEAK * torque, _RULES)
    if (excess := item.cup.boss - 0.75 * teeth.bore) > 0:
        raise SpecError(
            f"part.bore = {bore:g}: expected at most {math.floor(bore - excess)} mm, "
            "to leave a diaphragm that can flex"
        )
    return item


def _generator(table: parts.WaveGeneratorSpec) -> WaveGenerator:
    teeth, torque = _teeth(table)
    usual = min(round(0.12 * teeth.bore), MOST_KEYED)
    bores = [table.bore] if table.bore else downwards(usual, LEAST_KEYED)
    return first_made(lambda bore: _generator_on(table, teeth, bore, torque), bores)


def _generator_on(
    table: parts.WaveGeneratorSpec, teeth: WaveTeeth, bore: float, torque: float
) -> WaveGenerator:
    output = Load(torque, _PEAK * torque, 2 * _SPEED / teeth.teeth, _RULES.life)
    fast = output.before(teeth.teeth / 2, strain_wave.efficiency(teeth.teeth / 2))
    found = (
        [generators.cam_on(teeth, bore, fast, _RULES)]
        if table.generator == "cam"
        else generators.discs_on(teeth, bore, fast, _RULES)
    )
    if rated := [generators.rated(each, output, fast, _SPEED, _RULES) for each in found if each]:
        return first_passing(rated, "")
    if not table.bore:
        raise SpecError(
            f"part.module = {table.module:g}: expected a larger one: a flexspline of {teeth.bore:.0f} mm has "
            f"no room for the key and the bearings of a {table.generator} generator"
        )
    raise SpecError(
        f"part.bore = {bore:g}: expected a bore of 6 mm or more whose key, "
        "with the generator's screws or bearings, "
        f"has room in a flexspline of {teeth.bore:.0f} mm; or a larger module"
    )


def size_wave_part(
    table: parts.FlexsplineSpec | parts.CircularSplineSpec | parts.WaveGeneratorSpec,
) -> Flexspline | CircularSpline | WaveGenerator:
    if isinstance(table, parts.FlexsplineSpec):
        return _flexspline(table)
    if isinstance(table, parts.WaveGeneratorSpec):
        return _generator(table)
    teeth, torque = _teeth(table)
    thickness = (
        (table.outer_diameter - teeth.ring_root) / 2 if table.outer_diameter else 0.085 * teeth.diameter
    )
    grip = (threads(0.03 * teeth.bore) or threads()[-1:])[0].size
    ring = gears.circular_spline_for(teeth, max(thickness, 0), grip, _PEAK * torque, _RULES)
    if table.outer_diameter is None:
        return ring
    assert ring.bolts
    if table.outer_diameter < ring.bolts.flange_diameter:
        raise SpecError(
            f"part.outer_diameter = {table.outer_diameter:g}: "
            f"expected at least {ring.bolts.flange_diameter:g} mm, to hold its screws"
        )
    return CircularSpline(teeth, ring.width, table.outer_diameter, ring.bolts)
