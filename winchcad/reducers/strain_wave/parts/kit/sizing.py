"""One of a strain-wave gear's three parts for the printer. All three are sized, so that they fit together."""

from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.core.choose import round_up
from winchcad.core.process import Process, Size
from winchcad.elements.kit.hardware.record import HUB_LENGTH, ROD, Flats, Hub
from winchcad.elements.kit.hardware.sizing import hub_on, screw_through
from winchcad.elements.kit.lone_part import KitPart
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import ROD_PASSAGE
from winchcad.reducers.strain_wave.kit import sizing as gear
from winchcad.reducers.strain_wave.kit.record import Rollers, strain_check
from winchcad.reducers.strain_wave.parts import KIND
from winchcad.reducers.strain_wave.parts.record import LoneWavePart
from winchcad.reducers.strain_wave.record import WIDTH, CircularSpline, Cup, Flexspline, WaveGenerator

_CUP_LENGTH, _BOSS = 0.6, 0.5  # of the flexspline's bore; generic
_BORE_OVER_SCREW = 30  # generic


@dataclass(frozen=True, kw_only=True)
class KitWavePart(KitPart):
    kind = KIND

    metal: Flexspline | CircularSpline | WaveGenerator  # which of the three is printed
    cup: Cup
    rollers: Rollers
    hub: Hub  # on a rod
    ring_diameter: float  # the circular spline's outside
    hole_diameter: float  # of four holes in the circular spline, or in the flexspline's boss

    @property
    def sizes(self) -> dict[str, Size]:
        teeth = self.cup.teeth
        if isinstance(self.metal, Flexspline):
            return {"flexspline": (teeth.tip_diameter, teeth.tip_diameter, self.cup.length)}
        if isinstance(self.metal, CircularSpline):
            return {"circular spline": (self.ring_diameter, self.ring_diameter, self.cup.face_width)}
        return {"arm": (teeth.bore, self.hub.diameter, max(self.rollers.arm_thickness, HUB_LENGTH))}

    @property
    def lengths(self) -> dict[str, float]:
        bore = self.cup.bore if isinstance(self.metal, Flexspline) else self.hub.shaft.diameter
        return {"module": self.cup.teeth.module, "bore": bore, "outer_diameter": self.ring_diameter}

    def unloaded_checks(self, plastic: Material, /) -> Checks:
        return (strain_check(self.cup, plastic),) if isinstance(self.metal, Flexspline) else ()


def printed(lone: LoneWavePart, process: Process, pins: Pins, **_drive: bool) -> tuple[KitPart, list[str]]:
    model = lone.part
    metal = model.cup.teeth if isinstance(model, Flexspline) else model.teeth
    module = gear.module_for(metal, metal.teeth, gear.LEAST_BORE, process, pinned=True)
    teeth = gear.printed_teeth(module, metal.teeth, process)
    rollers = gear.rollers_for(teeth, WIDTH * teeth.bore, process)
    bore = max(process.scale * model.cup.bore, ROD_PASSAGE) if isinstance(model, Flexspline) else ROD_PASSAGE
    hole = screw_through(0, teeth.bore / _BORE_OVER_SCREW, process).thread.clearance
    boss = round_up(max(_BOSS * teeth.bore, bore + 5 * hole))
    cup = gear.cup_for(teeth, rollers, _CUP_LENGTH * teeth.bore, boss, bore, process)
    rim = max(gear.ring_rim(teeth, process), hole + 3 * process.wall)
    outer = round_up(teeth.ring_root_diameter + 2 * rim)
    # A pin that leaves no room is not taken up, and the kit is then refused with the size that does.
    if pinned := pins.value("part.outer_diameter"):
        least = round(teeth.ring_root_diameter + 2 * (hole + 2 * process.wall), 2)
        outer = max(process.scaled(pinned), least)
    shaft = ROD
    if isinstance(model, WaveGenerator) and (pinned := pins.value("part.bore")):
        most = 2 * (rollers.radius - process.wall) - rollers.screw.insert.hole_diameter - process.allowance
        diameter = min(max(process.scaled(pinned), ROD.diameter), most)
        shaft = Flats(diameter, diameter * ROD.flat_distance / ROD.diameter, 1)
    hub = hub_on(shaft, process)
    part = KitWavePart(
        metal=model, cup=cup, rollers=rollers, hub=hub, ring_diameter=outer, hole_diameter=hole
    )
    return part, list(gear.teeth_changes(metal, teeth, process))
