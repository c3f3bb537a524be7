"""From a sized metal machine to its kit, which must fit the bed."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from winchcad.catalog.materials import Material, material
from winchcad.core.check import Checks, Remedy, figure
from winchcad.core.design import Design
from winchcad.core.process import BED_MARGIN, Process, written
from winchcad.core.record import Entries, MachineRecord
from winchcad.core.units import Units
from winchcad.elements.kit.departures import broken, warnings
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.record import Kit, KitMachine, Rating, load_text
from winchcad.elements.lone_part import NO_LOAD
from winchcad.errors import NoDesignError
from winchcad.spec.printing import Print

_SMALLEST_SCALE, _LARGEST_SCALE = 5, 400  # hundredths
# What a refusal may recommend, from the coarsest: a nozzle that is sold, and the clearance that goes with it.
_PRINTERS = ((0.6, 0.3), (0.4, 0.2), (0.3, 0.15), (0.25, 0.125), (0.2, 0.1), (0.15, 0.075), (0.15, 0.05))


@dataclass(frozen=True, kw_only=True)
class _Refusal:
    why: str
    too_large: bool = False  # for the bed; otherwise something is too fine for the printer


def _kit(model: MachineRecord, process: Process, pins: Pins, *, stepper: bool) -> Kit:
    subject, changes = model.kind.kit_sizing.printed(model, process, pins, stepper=stepper)
    return Kit(process=process, subject=subject, changes=tuple(changes))


def _keeping(
    model: MachineRecord, process: Process, pins: Pins, ratio: float, *, stepper: bool
) -> Kit | _Refusal:
    """The kit that keeps those pins, or why there is none. `ratio` is the metal machine's."""
    try:
        kit = _kit(model, process, pins, stepper=stepper)
        if any(broken(kit, pins, ratio)) and "reducer.ratio" in pins:
            # The fewer teeth that suit the bed may have cost the ratio.
            kit = _kit(model, process, replace(pins, counts=True), stepper=stepper)
    except NoDesignError as error:
        return _Refusal(why=str(error))
    if fault := next(broken(kit, pins, ratio), None):
        return _Refusal(why=fault)
    return replace(kit, changes=(*kit.changes, *warnings(kit, pins, ratio)))


def _attempt(metal: Design, process: Process, ratio: float, *, stepper: bool) -> Kit | _Refusal:
    model, pins = metal.record, Pins(spec=metal.spec)
    ways = [pins]
    if process.scale != 1 and not metal.spec.part:
        ways.append(replace(pins, lengths=False))
        if "reducer.ratio" in pins:
            ways.append(replace(pins, lengths=False, ratio=False))
    for way in ways:
        kit = _keeping(model, process, way, ratio, stepper=stepper)
        outcome = kit if isinstance(kit, _Refusal) else _on_bed(kit)
        # A model that is only too large keeps its pinned lengths, and is told the scale that fits.
        if isinstance(outcome, Kit) or (outcome.too_large and "reducer.ratio" not in pins):
            break
    return outcome


def _on_bed(kit: Kit) -> Kit | _Refusal:
    process = kit.process
    over = {name: size for name, size in kit.subject.sizes.items() if not process.holds(size)}
    if not over:
        return kit
    name = max(over, key=lambda name: max(over[name]))
    return _Refusal(
        why=f"At scale {process.scale:g} the {name} is {written(over[name])}, and does not fit a bed of "
        f"{written(process.bed)} with {BED_MARGIN} mm free along its edges.",
        too_large=True,
    )


def _remedies(
    refusal: _Refusal, process: Process, attempt: Callable[[Process], Kit | _Refusal], *, part: bool
) -> Iterator[str]:
    """Changes that are proven to work. No scale is skipped: stock sizes make the fit uneven in it."""

    def scales(hundredths: range) -> Iterator[tuple[float, Kit | _Refusal]]:
        return ((each / 100, attempt(replace(process, scale=each / 100))) for each in hundredths)

    def smaller() -> float | None:
        tried = scales(range(int(100 * process.scale - 1e-6), _SMALLEST_SCALE - 1, -1))
        return next((scale for scale, outcome in tried if isinstance(outcome, Kit)), None)

    if refusal.too_large and (scale := smaller()):
        yield f"The largest scale that fits is {scale:g}."
        return
    finer = (
        replace(process, nozzle=min(nozzle, process.nozzle), clearance=min(clearance, process.clearance))
        for nozzle, clearance in _PRINTERS
        if nozzle < process.nozzle or clearance < process.clearance
    )
    printer = next((each for each in finer if isinstance(attempt(each), Kit)), None)
    if refusal.too_large:
        yield "No smaller scale fits either: take a finer nozzle, less clearance or a larger bed."
    if printer:
        yield f"A nozzle of {printer.nozzle:g} mm with a clearance of {printer.clearance:g} mm prints it."
    # Another scale would only make a model of a full-size machine.
    if refusal.too_large or (process.scale == 1 and not part):
        return
    for scale, outcome in scales(range(int(100 * process.scale + 1e-6) + 1, _LARGEST_SCALE + 1)):
        if isinstance(outcome, Kit):
            yield f"The least scale that prints is {scale:g}."
            return
        if outcome.too_large:
            break
    if scale := smaller():  # a screw that is too short, for one
        yield f"The largest scale that fits is {scale:g}."
    elif not printer:
        yield "No other scale and no finer nozzle helps on this bed: pin less, or pin other values."


def _fitting(metal: Design, process: Process, *, stepper: bool) -> Kit:
    ratio = metal.to_dict().get("reducer", {}).get("ratio", 0)
    attempt = partial(_attempt, metal, ratio=ratio, stepper=stepper)
    outcome = attempt(process)
    if isinstance(outcome, Kit):
        return outcome
    remedies = _remedies(outcome, process, attempt, part=bool(metal.spec.part))
    raise NoDesignError(" ".join((outcome.why, *remedies)))


def _rounded_down(value: float) -> float:
    """To two digits, which is more than the method knows."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return round(step * math.floor(value / step), 9)


def _rated(subject: KitMachine, load: float | None, plastic: Material) -> tuple[KitMachine, Rating]:
    """`load` is a winch's pull on its top layer, or a reducer's torque. None asks for the most."""
    unit, arm = subject.checks_at(1, plastic), subject.arm
    weakest = max(unit, key=lambda check: check.utilisation)
    teeth = max(check.utilisation for check in unit if check.remedy is Remedy.LARGER_TEETH)
    most = _rounded_down(1 / weakest.utilisation / arm)
    load = load or most
    if drum := subject.drum:
        subject = replace(subject, drum=replace(drum, winding=replace(drum.winding, pull=load)))
    return subject, Rating(
        torque=load * arm, most_torque=most * arm, weakest=weakest.id, gears_torque=_rounded_down(1 / teeth)
    )


def _asked(metal: Design, subject: KitMachine, rating: Rating) -> Entries:
    duty = metal.to_dict()["duty"]
    if subject.drum:
        load = duty["pull_n"]
        asked = {"pull_n": load, "speed_m_min": duty["speed_m_min"]}
    else:
        assert metal.spec.duty
        load = duty["torque_nm"]
        asked = {"torque_nm": load, "input_speed_rpm": metal.spec.duty.input_speed}
    return {**asked, "carried": rating.most_torque / subject.arm >= load * (1 - 1e-9)}


def _duty_note(asked: Entries) -> str:
    load = load_text(asked, Units.SI)
    if asked["carried"]:
        return f"The kit carries the {load} asked for, in short use. The duty's speed and life are not rated."
    return f"Warning: the kit does not carry the {load} asked for. That is the metal machine's duty."


def _load_notes(subject: KitMachine, rating: Rating, checks: Checks, plastic: str) -> Iterator[str]:
    weakest = next(check.criterion.title for check in checks if check.id == rating.weakest)
    ratio, radius = abs(subject.gearbox.ratio), subject.arm
    torque = f"{figure(rating.most_torque)} N·m"
    load = f"{torque} at the output"
    if subject.drum:
        load = f"{figure(rating.most_torque / radius)} N on a full drum, which is {torque}"
        yield (
            f"The ratio is {ratio:.4g}: "
            f"a metre of cord takes about {ratio / (math.tau * radius):.0f} turns of the input."
        )
    yield (
        f"Printed solid in {plastic}, it is rated for {load} (generic). The limit: "
        f"{weakest[0].lower()}{weakest[1:]}. "
        f"The teeth alone would carry {figure(rating.gears_torque)} N·m."
    )
    yield subject.drive.effort(subject.gearbox.driving(rating.most_torque))
    yield (
        "The kit is a model. Plastic creeps and fails without warning: hang nothing on it that must not fall."
    )


def size_kit(metal: Design, table: Print) -> Design:
    width, depth, height = map(float, table.bed.split("x"))
    process = Process(
        scale=table.scale,
        nozzle=table.nozzle,
        clearance=table.clearance,
        bed=(width, depth, height),
        material=material(table.material),
    )
    kit = _fitting(metal, process, stepper=table.drive == "nema17")
    checks: Checks = ()
    notes = [NO_LOAD]
    if isinstance(kit.subject, KitMachine):
        subject, rating = _rated(kit.subject, table.pull or table.torque, process.material)
        asked = _asked(metal, subject, rating)
        kit = replace(kit, subject=subject, rating=rating, asked=asked)
        checks = subject.checks_at(rating.torque, process.material)
        notes = [_duty_note(asked), *_load_notes(subject, rating, checks, process.material.name)]
        if failed := [check.id for check in metal.checks if not check.ok]:
            warning = f"Warning: the metal machine that this is a model of fails {len(failed)} of its checks"
            notes.insert(0, f"{warning}, such as {failed[0]}.")
    checks += kit.subject.unloaded_checks(process.material)
    return Design(metal.spec, checks, (*kit.changes, *notes), kit)
