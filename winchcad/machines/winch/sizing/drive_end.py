"""The brake and what drives the input shaft, on whichever face that shaft comes out of."""

import math
from dataclasses import dataclass, replace

from winchcad.catalog.materials import material
from winchcad.catalog.motors import Motor
from winchcad.core.check import Remedy
from winchcad.core.choose import ladder, overload, round_up
from winchcad.core.loads import Load
from winchcad.elements.band_brake.record import MOST_HOLD, BandBrake
from winchcad.elements.band_brake.sizing import Holding, size_band_brake
from winchcad.elements.bolts import plate_joint
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.disc_brake.sizing import size_brake
from winchcad.elements.drive_end.record import (
    CLIP_DEPTH,
    Crank,
    DriveEnd,
    MotorEnd,
    OpenEnd,
    Overhang,
    PropellerFlange,
    ShearPin,
)
from winchcad.elements.drive_end.sizing import PROPELLER_FORCE, size_crank, size_flange
from winchcad.elements.drive_line.sizing import with_slip_clutch, with_tyre
from winchcad.elements.load_brake.sizing import size_crank_end
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.motor.sizing.mount import hub_seat, size_coupling, size_motor_mount
from winchcad.elements.overload.sizing.devices import journal_ring, size_shear_pin
from winchcad.elements.overload.sizing.peaks import Demand
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.strength import shaft_checks
from winchcad.errors import NoDesignError
from winchcad.machines.winch.sizing.job import Job

_UNDER_BELL = 10  # from a band's plate to its drum, so that the hole over its nut clears the bell's foot
_KNUCKLES = 15  # mm between a crank's arm and whatever it passes; generic
_HUB = 1.25  # the least diameter of a crank's or a flange's hub, over its spline's; generic


@dataclass(frozen=True, kw_only=True)
class Input:
    """The shaft, the face around it, and what they carry."""

    shaft: SplinedEnd
    opening: float  # the face's bore
    clear: float  # diameter that screws must stay out of
    load: Load
    top_speed: float
    ratio: float
    demand: Demand
    overshadow: float = 0  # how far the frame stands out beyond the face, within a crank's sweep

    @property
    def sense(self) -> int:
        """How the load turns it: the rope leaves under the drum, and this end is seen from behind."""
        return -1 if self.ratio > 0 else 1


def _band(job: Job, at: Input, stand_off: float) -> BandBrake:
    torque, load = job.peaks.brake_torque(at.ratio), job.winding.torque / abs(at.ratio)
    asked = Holding(
        torque=torque, load_torque=load, sense=at.sense, speed=at.load.speed, seconds=job.paying_out
    )
    return size_band_brake(asked, at.shaft, stand_off, job.rules)


def _slip_torque(job: Job, at: Input) -> float:
    return job.peaks.setting(at.demand, at.ratio) if job.peaks.overload == "friction_clutch" else 0


def _overhang(
    brake: DiscBrake | BandBrake, pin: ShearPin | None, force: float = 0, peak: float = 0, arm: float = 0
) -> Overhang:
    """A band's pull and the driver's may point the same way."""
    band, middle = (brake.force, brake.middle) if isinstance(brake, BandBrake) else (0, 0)
    return Overhang(
        force=band + force,
        moment=(band * middle + force * arm) / 1000,
        peak_force=MOST_HOLD * band + peak,
        peak_moment=(MOST_HOLD * band * middle + peak * arm) / 1000,
        shear_torque=pin.torque if pin else 0,
    )


def _motor_end(job: Job, motor: Motor, at: Input, pin: ShearPin | None, breakaway: float) -> MotorEnd:
    rules, shaft, load = job.rules, at.shaft, at.load
    band = job.peaks.brake == "band"
    # A disc stops the motor's rotor through its key. A band's freewheel lets that run on.
    driven = min(load.peak, max(motor.peak_torque, load.torque)) if band else load.peak
    coupling = size_coupling(motor, shaft, replace(load, peak=driven), pin, rules)
    torque, held = job.peaks.brake_torque(at.ratio), job.winding.torque / abs(at.ratio)
    brake = _band(job, at, _UNDER_BELL) if band else size_brake(torque, held, shaft, coupling.diameter, rules)
    coupling = replace(coupling, start=round_up(brake.end + 2))
    if slip := _slip_torque(job, at):
        coupling = with_slip_clutch(coupling, slip, breakaway, load, rules)
    if job.spec.drive.coupling == "tyre":
        coupling = with_tyre(coupling, max(motor.frame.shaft, shaft.joint.spline.major), load, at.top_speed)
    mount = size_motor_mount(
        motor, shaft, coupling, brake, pin, clear=at.clear, torque=load.peak, rules=rules
    )
    radius = max(motor.frame.body, motor.frame.flange, mount.motor_screws.flange_diameter) / 2
    checks = Remedy.OTHER_DRIVE.mends(
        *coupling.checks, *(pin.checks if pin else ()), *brake.checks, *mount.checks
    )
    return MotorEnd(
        shaft=shaft,
        opening=at.opening,
        brake=brake,
        base=mount.base,
        hub_start=mount.coupling_start,
        shaft_end=mount.shaft_end,
        pin=pin,
        overhang=_overhang(brake, pin),
        radius=radius,
        checks=checks,
        motor=motor,
        coupling=coupling,
        mount=mount,
    )


def _bare_brake(job: Job, at: Input) -> tuple[BandBrake, BoltCircle]:
    """Its plate's screws stand under the drum if they have room there, and else around the whole brake."""

    def screws(brake: BandBrake, inside: float) -> BoltCircle:
        moment = MOST_HOLD * brake.force * brake.middle / 1000
        torque = MOST_HOLD * brake.torque
        return plate_joint(
            inside, brake.plate_thickness, at.clear, torque, moment, material("structural_steel"), job.rules
        )

    def under_drum(brake: BandBrake, base: BoltCircle) -> bool:
        return base.flange_diameter <= brake.drum_diameter + brake.band_thickness

    brake = _band(job, at, 2)
    base = screws(brake, at.opening)
    if under_drum(brake, base):
        brake = _band(job, at, round_up(base.screw.head_height + 2))
        base = screws(brake, at.opening)
    if not under_drum(brake, base) or base.screw.head_height + 1 > brake.stand_off:
        brake = _band(job, at, 2)
        base = screws(brake, brake.body_diameter)
    return replace(brake, plate_thickness=base.screw.grip), base


def _open_end(job: Job, motor: Motor, at: Input, pin: ShearPin | None) -> OpenEnd:
    rules, shaft, load, spline = job.rules, at.shaft, at.load, at.shaft.joint.spline
    brake, base = _bare_brake(job, at)
    ring = journal_ring(spline) if pin else shaft.ring
    bore = pin.journal_diameter if pin else spline.major
    for hub in ladder(pin.hub_diameter if pin else _HUB * bore + 4, 4 * bore):
        # The groove for a pin's clip, and the pin's holes, are its weakest section.
        core = hub - (2 * CLIP_DEPTH + pin.diameter / 2 if pin else 0)
        billet = hub if motor.crank_length else size_flange(hub, ring, load, rules).outer_diameter
        steel = material("carbon_steel" if motor.crank_length else "alloy_steel").in_stock(billet)
        notch = fatigue.cross_hole(pin.diameter, steel) if pin else fatigue.spline(spline, steel)
        hub_checks = shaft_checks("coupling", core, load, steel, rules, notch, bore=bore)
        if not overload(hub_checks):
            break
    start, end = hub_seat(shaft, brake, pin)
    across = max(brake.body_diameter, base.flange_diameter)
    driver: Crank | PropellerFlange
    if motor.crank_length:
        if motor.crank_length < hub / 2 + 25:
            raise NoDesignError(
                f"A crank of {motor.crank_length:g} mm has no room beside its hub. "
                "Take a longer drive.crank_length."
            )
        driver = size_crank(motor.crank_length, hub, motor.peak_torque, rules)
        back, beyond = max(brake.end, at.overshadow) + _KNUCKLES, driver.handle_length / 2
        force, peak = (1000 * torque / motor.crank_length for torque in (motor.torque, motor.peak_torque))
    else:
        driver = size_flange(hub, ring, load, rules)
        # Its screws go in from behind it.
        back, beyond = brake.end + driver.screws.screw.length + driver.screws.screw.head_height, 0
        force = peak = PROPELLER_FORCE * math.sqrt(load.torque)
        across = max(across, driver.outer_diameter)
    # A pin's clip lies behind the arm or the flange.
    end = round_up(max(end + driver.thickness if pin else end, back + driver.thickness))
    others = Remedy.OTHER_DRIVE.mends(*(pin.checks if pin else ()), *brake.checks, *base.checks)
    checks = (*Remedy.OTHER_DRIVE.mends(*hub_checks), *driver.checks, *others)
    return OpenEnd(
        shaft=shaft,
        opening=at.opening,
        brake=brake,
        base=base,
        hub_start=start,
        shaft_end=end,
        pin=pin,
        overhang=_overhang(brake, pin, force, peak, end + beyond),
        radius=across / 2,
        checks=checks,
        hub_diameter=hub,
        ring=ring,
        driver=driver,
    )


def size_drive_end(job: Job, motor: Motor, at: Input) -> DriveEnd:
    breakaway = at.demand.breakaway * job.winding.torque / abs(at.ratio)
    if job.peaks.brake == "load_pressure":
        return size_crank_end(
            at.shaft,
            at.load,
            motor,
            job.rules,
            opening=at.opening,
            clear=at.clear,
            sense=at.sense,
            overshadow=at.overshadow,
            slip_torque=_slip_torque(job, at),
            breakaway=breakaway,
        )
    pin = None
    if job.peaks.overload == "shear_pin":
        setting = job.peaks.setting(at.demand, at.ratio)
        pin = size_shear_pin(setting, at.shaft.joint.spline, at.load.torque, breakaway)
    return _motor_end(job, motor, at, pin, breakaway) if motor.bought else _open_end(job, motor, at, pin)
