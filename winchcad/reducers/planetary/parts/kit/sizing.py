"""A carrier for the printer: a cheek and a lid, screwed together through its pins."""

from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import Key
from winchcad.core.process import Process, Size
from winchcad.elements.kit.hardware.sizing import least_pin
from winchcad.elements.kit.lone_part import KitPart, keyed_bore, too_small
from winchcad.elements.kit.pins import Pins
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.reducers.planetary.kit.record import RECESS, KitCarrier
from winchcad.reducers.planetary.kit.stages import carrier_with, lid_has_room
from winchcad.reducers.planetary.parts import KIND
from winchcad.reducers.planetary.parts.record import LoneCarrier


@dataclass(frozen=True, kw_only=True)
class KitLoneCarrier(KitPart):
    kind = KIND

    carrier: KitCarrier
    bore: float
    key: Key

    @property
    def sizes(self) -> dict[str, Size]:
        carrier = self.carrier
        return {"carrier": (carrier.diameter, carrier.diameter, max(carrier.cheek_thickness, carrier.gap))}

    @property
    def lengths(self) -> dict[str, float]:
        pins = {"centre_distance": self.carrier.centre_distance, "pin_diameter": self.carrier.pin_diameter}
        return {"cheek": self.carrier.cheek_thickness, "bore": self.bore, **pins}


def printed(model: LoneCarrier, process: Process, pins: Pins, **_drive: bool) -> tuple[KitPart, list[str]]:
    metal, scale, changes = model.carrier, process.scale, []
    pin, cheek = max(process.scaled(metal.pin_diameter), least_pin(process)), scale * metal.driving_thickness
    if pin > scale * metal.pin_diameter + 1e-6:
        changes.append(f"The pins are {pin:g} mm, not {scale * metal.pin_diameter:.3g}: each holds a screw.")
    gap = round(scale * metal.gap + 2 * process.end_float, 6)
    opening = round(scale * metal.free_bore + 2 * process.gap, 6)
    carrier = carrier_with(metal.planets, scale * metal.centre_distance, pin, gap, cheek, opening, process)
    if "part.cheek" in pins:
        least = RECESS + carrier.screw.insert.length + 0.5
        carrier = replace(carrier, cheek_thickness=round(max(cheek, least), 6))
    bore, key = keyed_bore(model.bore, process, changes)
    keyway = keyway_reach(bore, key) + pin + 2 * (process.wall + process.allowance)
    if not lid_has_room(carrier, process) or keyway > 2 * carrier.centre_distance:
        raise too_small("the pins' screws have no room", process)
    changes.append(
        "The carrier is a cheek and a lid, screwed together through its pins. "
        f"Its gap has {process.end_float:g} mm of end float on each side."
    )
    return KitLoneCarrier(carrier=carrier, bore=bore, key=key), changes
