"""The strain-wave reducer's working parts: the least module at which all of them pass."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from winchcad.catalog.fasteners import retaining_ring
from winchcad.core.check import Checks, Remedy
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.gearbox.request import Layout, Request, Window
from winchcad.errors import NoDesignError
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth, steel_teeth
from winchcad.reducers.strain_wave.profile.wave import Generator
from winchcad.reducers.strain_wave.record import (
    GREATEST_RATIO,
    LEAST_SOUND_RATIO,
    GeneratorShaft,
    WaveGenerator,
)
from winchcad.reducers.strain_wave.sizing import gears, generators
from winchcad.reducers.strain_wave.sizing.housing import BEARING_FLOOR, Works, dish_check, enclose
from winchcad.spec import models
from winchcad.spec.reducer import RATIO_TOLERANCE

# ISO 54's two series, and under 1 mm those of DIN 780.
MODULES = (
    *(0.2, 0.22, 0.25, 0.28, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95),
    *(1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6),
)
LEAST_RATIO = 30  # that is sized at all, with a warning; generic
_BANDS = (LEAST_SOUND_RATIO, 85, 100, 125, 160, 200, 250, GREATEST_RATIO)
# Diameters of the shaft under the generator.
_SEATS = (10, 12, 14, 15, 17, 18, 20, 22, 24, 25, 28, 30, 32, 35, 38, *range(40, 70, 5), *range(70, 130, 10))
_MOST_SEAT, _WEB = 0.45, 0.03  # that diameter and a dish's thickness, over the flexspline's bore; generic
_THINNEST_WEB = 5  # mm; generic
_PILOT_WALL = 0.06  # of the output's hub around its bearing, over that bearing's diameter; generic
# With few teeth the wave alone nearly uses up the steel's fatigue limit, and a thinner rim bends more easily.
_THINNED_UNDER, _RIMS = 200, (1, 0.9, 0.8, 0.7)
_MODULES_TRIED = 12  # enough to treble the size, as a motor with a high peak may need
_PENALTY = 100  # weighs a train's overload against its bulk
_DENSITY = 4e-6  # kg of reducer for each mm³ of the flexspline's diameter cubed
_BEST_RATIO = 120  # below it the flexspline grows, and above it the generator's bearing


def _bulk(ratio: float, rules: Rules) -> float:
    """kg for each N·m. Over the square of the efficiency, as a faster generator needs a larger bearing."""
    torque, count = 1000, 2 * round(ratio)
    modules = (strain_wave.least_diameter(torque) / count * 1.02**step for step in range(50))
    for module in modules:
        if any(gears.fatigue_check(teeth, torque, rules).ok for teeth in _rims("cam", module, count)):
            break
    return _DENSITY * (module * count) ** 3 / torque / strain_wave.efficiency(ratio) ** 2


def _rims(generator: Generator, module: float, count: int) -> list[WaveTeeth]:
    shares = _RIMS if count < _THINNED_UNDER else _RIMS[:1]
    return [steel_teeth(generator, module, count, share) for share in shares]


def layouts(table: models.Reducer, rules: Rules, _output: Load, _clutch: bool) -> list[Layout]:
    """The efficiency falls with the ratio, so each band of ratios has that of its highest."""
    windows = [Window(*band) for band in pairwise(_BANDS)]
    if table.ratio:
        ratio = abs(table.ratio)
        if not LEAST_RATIO <= ratio <= GREATEST_RATIO:
            raise NoDesignError(
                f"reducer.ratio is {ratio:g}, "
                f"but a strain-wave reducer gives {LEAST_SOUND_RATIO} to {GREATEST_RATIO}, "
                f"or with a warning from {LEAST_RATIO}. Change the ratio, or take a planetary reducer."
            )
        nearest = round(ratio)
        assert abs(nearest / ratio - 1) <= RATIO_TOLERANCE
        windows = [Window(nearest, nearest)]
    return [
        Layout(
            stages=1,
            reach=window,
            efficiency=strain_wave.efficiency(window.high),
            bulk=_bulk(window.middle, rules),
        )
        for window in windows
    ]


@dataclass(frozen=True)
class _Drive:
    generator: WaveGenerator
    shaft: GeneratorShaft

    @property
    def checks(self) -> Checks:
        return self.generator.checks + self.shaft.checks


class WaveTrain(Works):
    @property
    def ranking(self) -> float:
        return float(self.flexspline.cup.teeth.bore**3 * (1 + _PENALTY * overload(self.checks)))

    @property
    def input_force(self) -> float:
        return generators.shaft_loads(self.generator, self.request.torque)[0]

    def enclosed(self, opening: float, clear: float, nose: float = 0) -> Reducer:
        works = self
        if self.circular_spline.bolts and not (dish := dish_check(self)).ok:
            # The web's stress falls in proportion as it thickens, and the ring's screws grow with it.
            web = round_up(self.web_thickness * dish.utilisation)
            works = _train(self.flexspline.cup.teeth, self.request, self.ratio, self.rules, least_web=web)
        return enclose(works, opening, clear, nose)


def _drives(teeth: WaveTeeth, request: Request, ratio: float, rules: Rules) -> Iterator[_Drive]:
    socket, output = request.shaft.joint.spline if request.shaft else None, request.output(ratio)
    fast = output.before(ratio, request.layout.efficiency)
    for seat in _SEATS:
        if seat >= _MOST_SEAT * teeth.bore or not retaining_ring(seat, internal=False):
            continue
        if generator := generators.generator_on(teeth, seat, output, fast, request.idle_speed, rules):
            for shaft in generators.shafts_for(generator, socket, output, fast, request.idle_speed, rules):
                yield _Drive(generator, shaft)


def _train(
    teeth: WaveTeeth, request: Request, ratio: float, rules: Rules, least_web: float = _THINNEST_WEB
) -> WaveTrain:
    output, drive = request.output(ratio), first_passing(_drives(teeth, request, ratio, rules), "")
    generator, shaft = drive.generator, drive.shaft
    pilot = shaft.bearing.outer + 2 * round_up(max(2.5, _PILOT_WALL * shaft.bearing.outer), 0.5)
    ring_end = generator.hub_length / 2 + shaft.ring.groove_width + shaft.ring.land
    inside = max(generator.length / 2, ring_end + 6)
    flexspline = gears.flexspline_for(teeth, pilot, inside, output.peak, rules)
    thickness = gears.ring_thickness(teeth, generator, output.peak, rules)
    web, half = round_up(max(least_web, _WEB * teeth.bore)), gears.face_width(teeth) / 2
    # The dish behind a turning circular spline is deep enough for its bearing and the generator.
    floor = max(shaft.bearing.width + BEARING_FLOOR, web + 2)
    dish = round_up(floor + max(inside, half + gears.lip(teeth)) - half)
    ring = gears.circular_spline_for(teeth, thickness, dish if ratio > 0 else None, output.peak, rules)
    checks = (
        *Remedy.OTHER_DRIVE.mends(*gears.flexspline_checks(flexspline, output, rules)),
        gears.ratcheting_check(teeth, thickness, generator, output.peak, rules),
        *(ring.bolts.checks if ring.bolts else ()),
        *Remedy.OTHER_DRIVE.mends(*drive.checks),
    )
    return WaveTrain(
        request=request,
        ratio=ratio,
        rules=rules,
        flexspline=flexspline,
        circular_spline=ring,
        generator=generator,
        shaft=shaft,
        web_thickness=web,
        passage_diameter=request.shaft.joint.spline.major + 2 if request.shaft else 0,
        checks=checks,
    )


def _teeth(
    table: models.Reducer, generator: Generator, count: int, torque: float, rules: Rules
) -> Iterator[WaveTeeth]:
    """Those that last, by rising module. If none does, the best of the pinned or the largest module."""
    least = strain_wave.least_diameter(torque) / count
    modules = [table.module] if table.module else [each for each in MODULES if each >= least] or [MODULES[-1]]
    for module in modules:
        rims = {teeth: gears.fatigue_check(teeth, torque, rules) for teeth in _rims(generator, module, count)}
        if lasting := [teeth for teeth, check in rims.items() if check.ok]:
            yield lasting[0]
        # Far beyond the usual size, the wave's own stress is all that is left, and no module mends it.
        elif module == modules[-1] or module > 2 * modules[0]:
            yield max(rims, key=lambda teeth: rims[teeth].value)


def find_train(table: models.Reducer, request: Request, rules: Rules) -> WaveTrain:
    window, held = request.window, table.output == "circular_spline"
    size = max(min(_BEST_RATIO, math.floor(window.high + 1e-9)), math.ceil(window.low - 1e-9))
    count = 2 * size - 2 if held else 2 * size
    ratio = strain_wave.ratio(count, flexspline_held=held)
    request = replace(request, layout=replace(request.layout, efficiency=strain_wave.efficiency(ratio)))

    def candidates(generator: Generator) -> Iterator[WaveTrain]:
        for teeth in _teeth(table, generator, count, request.torque, rules):
            try:
                yield _train(teeth, request, ratio, rules)
            except NoDesignError:
                continue  # too small for its shaft and bearings

    kinds: list[Generator] = [table.generator] if table.generator else ["cam", "disc"]
    trains = (train for kind in kinds for train in islice(candidates(kind), _MODULES_TRIED))
    return first_passing(
        trains,
        "No wave generator and shaft have room in this flexspline. Take a larger reducer.module, "
        "or leave it out.",
    )
