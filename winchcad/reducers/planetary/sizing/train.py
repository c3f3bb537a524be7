"""The planetary reducer's working parts: from a request to rated gears, bearings and carriers."""

import math
from dataclasses import dataclass
from functools import cached_property

from winchcad.catalog.materials import Material, weakest
from winchcad.core.choose import in_own_section, overload
from winchcad.core.curves.involute import Toothing
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.free_spool.sizing import size_clutch
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.gearbox.request import Layout, Request, Window
from winchcad.elements.records import END_FLOAT, SplineJoint
from winchcad.elements.shafts.joints import output_spline
from winchcad.elements.shafts.strength import shaft_checks
from winchcad.errors import NoDesignError
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import WASHER
from winchcad.reducers.planetary.sizing import estimate
from winchcad.reducers.planetary.sizing.carrier import size_carrier
from winchcad.reducers.planetary.sizing.carrier_rating import CarrierDuty
from winchcad.reducers.planetary.sizing.estimate import PENALTY, Slot
from winchcad.reducers.planetary.sizing.housing import drive_face, enclose
from winchcad.reducers.planetary.sizing.hubs import OutputHub, ring_hub
from winchcad.reducers.planetary.sizing.planet_bearing import size_planet_bearing
from winchcad.reducers.planetary.sizing.rating import gear_checks, rate, sun_duty
from winchcad.reducers.planetary.sizing.search import Choice, pin_load, plans, realise
from winchcad.reducers.planetary.sizing.steels import carrier_steel, gear_steel, ring_steel
from winchcad.reducers.planetary.sizing.tooth_sets import tooth_sets
from winchcad.reducers.planetary.sizing.works import Works
from winchcad.spec import models
from winchcad.spec.reducer import RATIO_TOLERANCE

_BEST_STAGE = 0.97  # a cautious rules.stage_efficiency must not lower the peak; generic
_MOST_TRAINS = 5  # that are rated in full before the lightest is taken
# Beyond these, another stage is always lighter; below them, one fewer.
_USEFUL = {1: Window(0, 12), 2: Window(7, 75), 3: Window(45, 480), 4: Window(280, 8000)}


def layouts(table: models.Reducer, rules: Rules, _output: Load, clutch: bool) -> list[Layout]:
    held = table.output == "ring"
    if held and clutch and len(table.stages) == 1:
        raise NoDesignError(
            'One stage with output = "ring" has no fixed ring for the clutch to free. Add a stage, '
            "or set drum.free_spool = false."
        )
    found, reaches = [], []
    fewest = 2 if held and clutch else 1
    for count in [len(table.stages)] if table.stages else range(fewest, max(_USEFUL) + 1):
        ratios = [slot.ratios for slot in _slots(table, count, 0, 0)]
        low = math.prod(float(each.min()) for each in ratios)
        high = math.prod(float(each.max()) for each in ratios)
        if not table.stages:
            low, high = max(low, _USEFUL[count].low), min(high, _USEFUL[count].high)
        reaches += [low, high]
        if table.ratio:
            low = max(low, abs(table.ratio) * (1 - RATIO_TOLERANCE))
            high = min(high, abs(table.ratio) * (1 + RATIO_TOLERANCE))
        if low <= high:
            stage, reach = rules.stage_efficiency, Window(low, high)
            best = max(stage, _BEST_STAGE) ** count
            found.append(Layout(stages=count, reach=reach, efficiency=stage**count, run_in=best))
    if not found:
        span = " to ".join(dict.fromkeys(f"{ratio:.4g}" for ratio in (min(reaches), max(reaches))))
        which, what = ("these", "the ratio or the stages") if table.stages else ("one to four", "the ratio")
        raise NoDesignError(
            f"reducer.ratio is {abs(table.ratio or 0):g}, but {which} stages give {span}. Change {what}."
        )
    return found


def _slots(
    table: models.Reducer, count: int, first_bore: float, passage: float, clutch: bool = False
) -> list[Slot]:
    """From the output to the input. A clutch frees the last ring but one, which has less torque to hold."""
    pins = table.stages or (models.Stage(),) * count
    return [
        Slot(
            number=number,
            pins=each,
            sets=tooth_sets(each, number),
            carrier_held=number == count and table.output == "ring",
            sun_bore=first_bore if number == 1 else passage,
            freed=clutch and number == max(count - 1, 1),
        )
        for number, each in reversed(list(enumerate(pins, 1)))
    ]


def _passage(request: Request) -> float:
    """The bore through which the drive shaft reaches the first sun."""
    return request.shaft.joint.spline.major + 1.5 if request.shaft else 0


@dataclass(frozen=True)
class PlanetaryTrain:
    request: Request
    choices: tuple[Choice, ...]  # the output's first
    rules: Rules

    @property
    def ratio(self) -> float:
        ratio = math.prod(choice.ratio for choice in self.choices)
        return -ratio if self.choices[0].slot.carrier_held else ratio

    @property
    def socket(self) -> SplineJoint:
        return self._output[0].joint

    @cached_property
    def _output(self) -> tuple[OutputHub, Works]:
        """The last stage and the hub that it drives by, which is of one steel with its carrier or disc."""
        load, passage, last = self.request.output(self.ratio), _passage(self.request), self.choices[0]

        def in_steel(steel: Material) -> tuple[OutputHub, Works]:
            joint = output_spline("output_spline", load, passage, self.request.socket, self.rules, steel)
            hub = OutputHub(joint=joint, bore=passage, steel=steel)
            return hub, self._stage(last, load, None if last.slot.carrier_held else hub)

        def needs(found: tuple[OutputHub, Works]) -> Material:
            hub, works = found
            own = carrier_steel(bar=hub.joint.spline.major)
            if works.gears.carrier_held:
                disc = ring_hub(works.gears.ring, hub, load, self.rules).thickness
                return weakest(own, carrier_steel(plate=disc))
            return weakest(own, works.carrier.steel)

        return in_own_section(carrier_steel(), in_steel, needs)

    @property
    def drive_face(self) -> float:
        return drive_face(self.works[0])

    @property
    def input_force(self) -> float:
        first = self.works[-1]
        mean = 2000 * first.sun_load.torque / (first.gears.sun.reference_diameter * first.gears.planets)
        return (planetary.load_share(first.gears.planets) - 1) * mean

    @cached_property
    def ranking(self) -> float:
        housing = estimate.housing_ranking(max(works.gears.ring.root_diameter for works in self.works))
        overloads = sum(overload(works.checks) for works in self.works)
        return sum(choice.ranking for choice in self.choices) + housing + PENALTY * overloads

    @cached_property
    def works(self) -> tuple[Works, ...]:
        """Each stage under the loads of the ratio that was found."""
        found = [self._output[1]]
        for choice in self.choices[1:]:
            found.append(self._stage(choice, found[-1].sun_load, found[-1].gears.sun))
        return tuple(found)

    def _stage(self, choice: Choice, load: Load, drives: OutputHub | Toothing | None) -> Works:
        """`load` is on its output, which `drives` a hub or the next sun, or is its ring if that is None."""
        request, rules = self.request, self.rules
        id, row, held = f"stage_{choice.slot.number}", choice.row, choice.slot.carrier_held
        gears = row.gears(choice.module, choice.backlash, choice.width, carrier_held=held, steel=True)
        duty = sun_duty(row, load, rules.stage_efficiency, carrier_held=held)
        sun_load = load.before(choice.ratio, rules.stage_efficiency)
        pins = pin_load(row, choice.module, duty, request.idle_speed / request.input_speed, rules)
        bearing = size_planet_bearing(id, choice.largest_planet_bore, gears.face_width, pins, rules)
        clutch: Clutch | None = None
        if choice.slot.freed:
            ring_torque = planetary.member_torques(sun_load.peak, gears.sun.teeth, gears.ring.teeth)[0]
            clutch = size_clutch(ring_torque, gears.ring.root_diameter, ring_steel(gears.face_width), rules)
        first = request.shaft if choice.slot.number == 1 else None
        carrier_duty = CarrierDuty(
            id=id,
            pin_force=pins.peak,
            load=load,
            drives=drives,
            planet_length=bearing.planet_length,
            least_length=clutch.least_ring_length if clutch else 0,
            # The first sun must end inside its own carrier, and still be long enough for its spline.
            least_reach=first.joint.length + WASHER + END_FLOAT if first else 0,
        )
        bore = choice.slot.sun_bore
        ratings = rate(row, choice.module, gears.face_width, choice.backlash, bore, duty, rules)
        steel = gear_steel(gears.sun.tip)
        checks = (
            *gear_checks(id, row, choice.module, ratings),
            *shaft_checks(f"{id}.sun.body", gears.sun.root_diameter, sun_load, steel, rules, bore=bore),
            *bearing.checks,
        )
        return Works(
            id=id,
            gears=gears,
            bearing=bearing,
            carrier=size_carrier(gears, bearing, carrier_duty, rules),
            carrier_duty=carrier_duty,
            sun_bore=bore,
            sun_load=sun_load,
            clutch=clutch,
            own_checks=checks,
            ratings=ratings,
        )

    def enclosed(self, opening: float, clear: float, nose: float = 0) -> Reducer:
        return enclose(self.works, self.request, self._output[0], opening, clear, nose, self.rules)


def find_train(table: models.Reducer, request: Request, rules: Rules) -> PlanetaryTrain:
    spline = request.shaft.joint.spline.major if request.shaft else 0
    slots = _slots(table, request.layout.stages, spline, _passage(request), request.clutch)
    idle = request.idle_speed / request.input_speed
    trains: list[PlanetaryTrain] = []
    for plan in plans(slots, request.window, request.bound, rules):
        choices = realise(slots, plan, request.window, request.bound, idle, rules)
        if choices:
            trains.append(PlanetaryTrain(request, tuple(choices), rules))
        # The estimates are good to about a tenth, so the runner-up is worth a look.
        sound = [train for train in trains if not any(overload(works.checks) for works in train.works)]
        if len(sound) == 2 or len(trains) == _MOST_TRAINS:
            break
    if not trains:
        suns = f"suns that fit over the {spline:g} mm drive shaft, " if spline else ""
        raise NoDesignError(
            f"No {request.layout.stages}-stage gearbox with a ratio of {request.window.low:.4g} to "
            f"{request.window.high:.4g} has {suns}room for its planets' pins, and a pitch-line speed that "
            "ISO 6336 covers. Pin fewer keys of [reducer], or take larger modules or a slower input."
        )
    return min(trains, key=lambda train: train.ranking)
