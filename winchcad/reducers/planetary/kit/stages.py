"""One printed planetary stage: the finest module, from the scaled one upwards, that leaves room for it."""

from dataclasses import dataclass

from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.sizing import least_pin, screw_within
from winchcad.errors import NoDesignError
from winchcad.reducers.planetary.kit.record import RECESS, KitCarrier
from winchcad.reducers.planetary.kit.teeth import printable_gears
from winchcad.reducers.planetary.record import Gears
from winchcad.spec.models import Stage

_LEAST_WIDTH = 5
_STOUT = 14  # a pin as thick and as long as this takes an M4 screw
_STEP, _STEPS = 1.06, 30


@dataclass(frozen=True)
class Room:
    """Diameters that a stage must make room for."""

    socket: float  # in the carrier's cheek
    sun_root: float
    opening: float = 0  # in the carrier's lid


def carrier_with(
    planets: int, distance: float, pin: float, gap: float, cheek: float, opening: float, process: Process
) -> KitCarrier:
    wall, allowance = process.wall, process.allowance
    screw = screw_within(1.5 * wall + gap + RECESS, 4 if min(pin, gap) >= _STOUT else 3, process)
    return KitCarrier(
        planets=planets,
        distance=distance,
        diameter=round(2 * distance + max(pin, screw.counterbore) + allowance + 2 * wall, 2),
        pin=pin,
        screw=screw,
        cheek=round_up(max(cheek, RECESS + screw.insert.length + 0.5), process.layer),
        gap=gap,
        lid=round(screw.grip - gap - RECESS + screw.head_height + 0.4, 6),
        # The ring of the next stage overhangs the lid, and must clear it while both float.
        boss=round(3 * process.end_float, 6),
        opening=opening,
        boss_diameter=opening + allowance + 2 * wall,
    )


def lid_has_room(carrier: KitCarrier, process: Process) -> bool:
    return carrier.boss_diameter + carrier.screw.counterbore + process.allowance + 0.4 <= 2 * carrier.distance


def _carrier(gears: Gears, cheek: float, room: Room, process: Process) -> KitCarrier | None:
    wall, allowance, planet = process.wall, process.allowance, gears.planet
    opening = round_up(max(gears.sun.tip + 2 * process.tip_gap, room.opening), 0.1)
    socket = opening if gears.carrier_held else room.socket
    rim = max(wall, 1.5 * planet.module) + process.gap + allowance
    most = min(planet.root_diameter - 2 * rim, 2 * (gears.distance - wall - allowance) - socket)
    pin = min(max(round(0.35 * planet.root_diameter), least_pin(process)), int(2 * most) / 2)
    carrier = carrier_with(
        gears.planets,
        gears.distance,
        pin,
        round(gears.width + 2 * process.end_float, 6),
        cheek,
        opening,
        process,
    )
    fits = (
        pin >= least_pin(process, carrier.screw.thread.size)
        and lid_has_room(carrier, process)
        and carrier.diameter + 2 * process.tip_gap <= gears.ring.tip
        and gears.sun.root_diameter >= room.sun_root
        # A ring's cup takes the spline in its floor, inside the thrust boss's reach.
        and room.socket + 2 * wall <= gears.ring.tip
    )
    return carrier if fits else None


def printed_stage(
    model: Gears, cheek: float, room: Room, process: Process, pinned: Stage
) -> tuple[Gears, KitCarrier, str]:
    """The text says why the module is coarser than the scale makes it; it is empty if it is not."""
    scaled = round(process.scale * model.sun.module, 4)
    module = scaled if pinned.module else max(scaled, process.least_module)
    why = "the finest that this nozzle and clearance print" * (module > scaled)
    width = round_up(max(process.scale * model.width, _LEAST_WIDTH), process.layer)
    if pinned.face_width:
        width = round(process.scale * pinned.face_width, 6)
    for _ in range(_STEPS):
        gears = printable_gears(model, module, width, process, pinned)
        carrier = gears and _carrier(gears, process.scale * cheek, room, process)
        if gears and carrier:
            return gears, carrier, why
        why = "to make room for its pins, screws and shafts" if gears else "to keep the teeth in contact"
        module = round_up(_STEP * module, 0.025)
    raise NoDesignError(
        f"The teeth {model.counts} cannot run with a printer's clearance. Pin other counts or shifts."
    )
