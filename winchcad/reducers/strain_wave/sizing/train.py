"""The strain-wave reducer's working parts: the least module at which all of them pass."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from winchcad.catalog.fasteners import retaining_ring
from winchcad.core.check import Checks, Remedy
from winchcad.core.choose import first_passing, in_own_section, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.gearbox.request import Layout, Request, Window
from winchcad.elements.records import SplineJoint
from winchcad.elements.shafts.joints import output_spline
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
from winchcad.reducers.strain_wave.sizing.housing import Works, drive_face, enclose
from winchcad.spec import models
from winchcad.spec.reducer import RATIO_TOLERANCE

# ISO 54's two series, and under 1 mm those of DIN 780.
MODULES = (
    *(0.2, 0.22, 0.25, 0.28, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95),
    *(1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6),
)
LEAST_RATIO = 30
_BANDS = (LEAST_SOUND_RATIO, 85, 100, 125, 160, 200, 250, GREATEST_RATIO)
_SEATS = (
    10,
    12,
    14,
    15,
    17,
    18,
    20,
    22,
    24,
    25,
    28,
    30,
    32,
    35,
    38,
    40,
    45,
    50,
    55,
    60,
    65,
    70,
    80,
    90,
    100,
    110,
    120,
)
# With few teeth the wave alone nearly uses up the steel's fatigue limit, and a thinner rim bends more easily.
_THINNED_UNDER, _RIMS = 200, (1, 0.9, 0.8, 0.7)
_MODULES_TRIED = 12  # enough to treble the size, as a motor with a high peak may need
_PENALTY = 100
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
    return [
        steel_teeth(generator, module, count, rim) for rim in (_RIMS if count < _THINNED_UNDER else _RIMS[:1])
    ]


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


@dataclass(frozen=True, kw_only=True)
class WaveTrain:
    request: Request
    ratio: float
    works: Works
    rules: Rules

    @property
    def checks(self) -> Checks:
        return self.works.checks

    @property
    def ranking(self) -> float:
        return float(self.works.flexspline.cup.teeth.bore**3 * (1 + _PENALTY * overload(self.checks)))

    @cached_property
    def socket(self) -> SplineJoint:
        load, works = self.request.output(self.ratio), self.works
        return in_own_section(
            works.hub_steel(None),
            lambda steel: output_spline(
                "output_spline", load, works.passage, self.request.socket, self.rules, steel
            ),
            lambda joint: works.hub_steel(joint.spline),
        )

    @property
    def drive_face(self) -> float:
        return drive_face(self.works)

    @property
    def input_force(self) -> float:
        return generators.shaft_loads(self.works.generator, self.request.torque)[0]

    def enclosed(self, opening: float, clear: float, nose: float = 0) -> Reducer:
        return enclose(self.works, self.request, self.ratio, self.socket, opening, clear, nose, self.rules)


def _drives(teeth: WaveTeeth, request: Request, output: Load, fast: Load, rules: Rules) -> Iterator[_Drive]:
    socket = request.shaft.joint.spline if request.shaft else None
    for seat in (
        seat for seat in _SEATS if seat < 0.45 * teeth.bore and retaining_ring(seat, internal=False)
    ):
        found = (
            [generators.cam_on(teeth, seat, fast, rules)]
            if teeth.generator == "cam"
            else generators.discs_on(teeth, seat, fast, rules)
        )
        if rated := [
            generators.rated(each, output, fast, request.idle_speed, rules) for each in found if each
        ]:
            generator = first_passing(rated, "")
            yield from (
                _Drive(generator, shaft)
                for shaft in generators.shafts_for(generator, socket, output, fast, request.idle_speed, rules)
            )


def _works(teeth: WaveTeeth, request: Request, ratio: float, rules: Rules) -> Works:
    output = request.output(ratio)
    drive = first_passing(
        _drives(teeth, request, output, output.before(ratio, request.layout.efficiency), rules), ""
    )
    generator, shaft = drive.generator, drive.shaft
    pilot = shaft.bearing.outer + 2 * round_up(max(2.5, 0.06 * shaft.bearing.outer), 0.5)
    inside = max(
        generator.length / 2, generator.hub_length / 2 + shaft.ring.groove_width + shaft.ring.land + 6
    )
    flexspline = gears.flexspline_for(teeth, pilot, inside, output.peak, rules)
    thickness = gears.ring_thickness(teeth, generator, output.peak, rules)
    passage = request.shaft.joint.spline.major + 2 if request.shaft else 0
    web = round_up(max(5, 0.03 * teeth.bore))
    # The dish behind a turning circular spline is deep enough for its bearing and the generator.
    dish = round_up(
        max(shaft.bearing.width + 5, web + 2)
        + max(inside, gears.face_width(teeth) / 2 + gears.lip(teeth))
        - gears.face_width(teeth) / 2
    )
    ring = gears.circular_spline_for(teeth, thickness, dish if ratio > 0 else None, output.peak, rules)
    checks = (
        *Remedy.OTHER_DRIVE.mends(*gears.flexspline_checks(flexspline, output, rules)),
        gears.ratcheting_check(teeth, thickness, generator, output.peak, rules),
        *(ring.bolts.checks if ring.bolts else ()),
        *Remedy.OTHER_DRIVE.mends(*drive.checks),
    )
    return Works(
        flexspline=flexspline,
        circular_spline=ring,
        generator=generator,
        shaft=shaft,
        web=web,
        passage=passage,
        checks=checks,
    )


def _teeth(
    table: models.Reducer, generator: Generator, count: int, torque: float, rules: Rules
) -> Iterator[WaveTeeth]:
    """From the least module at which the flexspline lasts; or the pinned one, or the largest, even if it
    does not.
    """
    least = strain_wave.least_diameter(torque) / count
    modules = (
        [table.module] if table.module else [module for module in MODULES if module >= least] or [MODULES[-1]]
    )
    for module in modules:
        kinds = _rims(generator, module, count)
        lasting = [teeth for teeth in kinds if gears.fatigue_check(teeth, torque, rules).ok]
        # Far beyond the usual size, the wave's own stress is all that is left, and no module mends it.
        if lasting or module == modules[-1] or module > 2 * modules[0]:
            yield (
                lasting[0]
                if lasting
                else max(kinds, key=lambda teeth: gears.fatigue_check(teeth, torque, rules).value)
            )


def find_train(table: models.Reducer, request: Request, rules: Rules) -> WaveTrain:
    window, held = request.window, table.output == "circular_spline"
    size = max(min(_BEST_RATIO, math.floor(window.high + 1e-9)), math.ceil(window.low - 1e-9))
    count = 2 * (size - held)
    ratio = strain_wave.ratio(count, flexspline_held=held)
    request = replace(request, layout=replace(request.layout, efficiency=strain_wave.efficiency(ratio)))

    def candidates(generator: Generator) -> Iterator[WaveTrain]:
        for teeth in _teeth(table, generator, count, request.torque, rules):
            try:
                yield WaveTrain(
                    request=request, ratio=ratio, works=_works(teeth, request, ratio, rules), rules=rules
                )
            except NoDesignError:
                continue  # too small for its shaft and bearings

    kinds: list[Generator] = [table.generator] if table.generator else ["cam", "disc"]
    trains = (train for kind in kinds for train in islice(candidates(kind), _MODULES_TRIED))
    return first_passing(
        trains,
        "No wave generator and shaft have room in this flexspline. Take a larger reducer.module, "
        "or leave it out.",
    )
