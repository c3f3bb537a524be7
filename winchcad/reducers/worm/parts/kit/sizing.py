"""A worm or a wheel for the printer. Its module grows until its teeth have tips that the nozzle can lay."""

from dataclasses import replace

from winchcad.core.process import Process, Size
from winchcad.elements.kit.lone_part import KitPart, keyed_bore, require_rim, too_small
from winchcad.elements.kit.pins import Pins
from winchcad.reducers.worm.kit.sizing import modules, printed_pair, printed_thread
from winchcad.reducers.worm.parts.record import LoneWheel, LoneWorm


class KitLoneWorm(LoneWorm, KitPart):
    @property
    def sizes(self) -> dict[str, Size]:
        tip = self.thread.tip_diameter
        return {"worm": (tip, tip, self.length + 2 * self.journal_length)}

    @property
    def lengths(self) -> dict[str, float]:
        journals = {"journal_diameter": self.journal_diameter, "journal_length": self.journal_length}
        return {"module": self.thread.module, "length": self.length, "bore": self.bore, **journals}


class KitLoneWheel(LoneWheel, KitPart):
    @property
    def sizes(self) -> dict[str, Size]:
        return {"wheel": (self.pair.outside_diameter, self.pair.outside_diameter, self.pair.face_width)}

    @property
    def lengths(self) -> dict[str, float]:
        return {"module": self.pair.worm.module, "face_width": self.pair.face_width, "bore": self.bore}


def _worm(model: LoneWorm, process: Process) -> KitLoneWorm:
    for module in modules(model.thread, process, pinned=True):
        thread, growth = printed_thread(model.thread, module, process), module / model.thread.module
        thread = replace(thread, thinning=max(thread.thinning, process.scale * model.thread.thinning))
        if thread.width_at(thread.tip_diameter) >= process.nozzle and not thread.fault():
            journal, bore = round(growth * model.journal_diameter, 6), process.scaled(model.bore)
            if journal - bore < 2 * process.wall:
                raise too_small(f"the journals are thinner than two walls of {process.wall:g} mm", process)
            return KitLoneWorm(
                thread=thread,
                length=round(growth * model.length, 6),
                journal_diameter=journal,
                journal_length=process.scaled(model.journal_length),
                bore=bore,
            )
    raise too_small("the thread comes to a point", process)


def _wheel(model: LoneWheel, process: Process, changes: list[str]) -> KitLoneWheel:
    bore, key = keyed_bore(model.bore, process, changes) if model.key else (process.scaled(model.bore), None)
    factor = model.pair.worm.diameter_factor
    for module in modules(model.pair.worm, process, pinned=True):
        if pair := printed_pair(model.pair, module, factor, process, model.pair.backlash, exact=True):
            require_rim(bore, key, pair.seat_diameter, process)
            return KitLoneWheel(pair=pair, bore=bore, key=key)
    raise too_small("the teeth come to a point", process)


def printed(
    model: LoneWorm | LoneWheel, process: Process, _pins: Pins, **_drive: bool
) -> tuple[KitPart, list[str]]:
    changes: list[str] = []
    return _worm(model, process) if isinstance(model, LoneWorm) else _wheel(model, process, changes), changes
