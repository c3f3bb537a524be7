"""One precessional winch for a given winding, count of teeth and roller circle."""

import math
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache

import numpy as np

from winchcad.catalog.motors import Motor
from winchcad.core.check import Criterion
from winchcad.core.choose import round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import CrankEnd, Overhang
from winchcad.elements.drive_end.sizing import HANDLE_LENGTH
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing.rope_cases import rope_peak
from winchcad.elements.drum.sizing.winding import at_peak, dead_length, least_sheave_distance
from winchcad.elements.load_brake.sizing import size_crank_end
from winchcad.elements.motor.record import Drive
from winchcad.elements.motor.sizing import open_drives
from winchcad.elements.motor.sizing.choice import drive_with, drum_speed
from winchcad.elements.overload.record import SLIP
from winchcad.elements.overload.sizing.peaks import Demand, setting_for
from winchcad.formulas import shafts
from winchcad.machines.precessional.record import Channel, Crankshaft, Forces, PrecessionalWinch, ToothedDrum
from winchcad.machines.precessional.sizing import cheeks, crankshaft, mesh, statics
from winchcad.machines.precessional.sizing.drum import plain_drum, rate_drum
from winchcad.spec.models import Spec

_NEEDLES = 0.003  # their friction; generic
_WASHER_RADIUS = 0.6  # at which a washer rubs, over the bore of the drum's cages; generic
_TOOTHED_FLANGE = 1.5  # its mass over a plain one's; generic
_POSITIONS = (-1, -0.5, 0, 0.5, 1)  # of the rope, between the flanges

# First guesses, which only steer the sizing: the checks rate what comes of them.
_ROUGHNESS = 1.02  # a true force or torque, over the estimate of it
_SPREADING = 0.8  # a roller's push along the axis, over its force round it
_DRUM_ARM, _MAIN_ARM = 0.7, 1.4  # where the bearings are, over the z of the drum's face
_DRUM_BORE, _MAIN_BORE = 0.6, 0.4  # their bores, over the barrel

HANDLE = Criterion(
    "Force on the handle",
    "N",
    "The twelve equations with friction, at the worst angle of the crank and place of the rope",
    "F",
    "Take a longer drive.crank_length or a shorter drum, or lower duty.speed or the pull.",
    procedure="The equilibrium of drum and crankshaft is solved at each crank angle and rope position.",
    senses=(("mean", "mean_force"),),
    rates_drive=True,
)


@dataclass(frozen=True, kw_only=True)
class Trial:
    spec: Spec
    rules: Rules
    winding: Winding
    teeth: int
    circle: float
    slips: bool = False  # its crank has a slip clutch

    def load(self, peak: float) -> Load:
        """The drum's, with a peak of so many times its rated torque."""
        torque, speed = self.winding.torque, drum_speed(self.spec, self.winding)
        return Load(torque=torque, peak=peak * torque, speed=speed, hours=self.rules.life)


@dataclass(frozen=True, kw_only=True)
class _Loads:
    forces: tuple[Forces, ...]
    spreading: float  # N at rated pull, as `cheeks.Peaks` has them at the peak
    racking: float
    axial: float  # on the drum's washers
    efficiency: float

    @cached_property
    def worst(self) -> Forces:
        """Each force at its greatest, wherever the rope then is."""
        names = (field.name for field in fields(Forces))
        return Forces(**{name: max(getattr(each, name) for each in self.forces) for name in names})

    def growth(self, trial: Trial, peak: float) -> float:
        """How many times the bearings' loads grow at the peak. On the first layer it pulls harder."""
        first = rope_peak(trial.winding, trial.load(peak)) / trial.winding.tension(1)
        shares = (
            max(each.drum_bearing / self.worst.drum_bearing, each.main_bearing / self.worst.main_bearing)
            for each in self.forces
            if each.layer == 1
        )
        return float(max(peak, first * max(shares)))


def _inertia(winding: Winding, drum: ToothedDrum, speed: float) -> statics.Inertia:
    density = mesh.DRUM_STEEL.density
    flanges = 2 * density * shafts.area(drum.flange_diameter) * _TOOTHED_FLANGE * drum.flange_thickness
    barrel = density * shafts.area(drum.barrel_diameter) * drum.length + winding.rope_mass
    axial = flanges * drum.flange_diameter**2 / 8 + barrel * winding.radius(1) ** 2
    across = axial / 2 + flanges * drum.face**2 + barrel * drum.length**2 / 12
    return statics.Inertia(axial=axial, across=across, speed=speed)


def _solve(
    trial: Trial,
    channel: Channel,
    drum: ToothedDrum,
    arms: statics.Arms,
    bores: tuple[float, float],
    *,
    whole: bool,
) -> _Loads:
    """Over the `whole` drum, or at the flanges of the first and top layer. `bores` are the bearings'."""
    winding, crowns = trial.winding, channel.crowns
    losses = statics.Losses(
        roller=mesh.roller_drag(channel),
        drum_bearing=_NEEDLES * bores[0] / 2,
        main_bearing=_NEEDLES * bores[1] / 2,
        washer=mesh.SLIDING * _WASHER_RADIUS * bores[0],
    )
    inertia = _inertia(winding, drum, crowns.ratio * drum_speed(trial.spec, winding))
    fleet = math.tan(math.radians(trial.rules.fleet_angle))
    half = (winding.length - winding.rope.diameter) / 2
    forces, spreading, axial, racking, efficiency = [], 0.0, 0.0, 0.0, 1.0
    for layer in range(1, winding.layers + 1) if whole else {1, winding.layers if winding.lifting else 1}:
        for share in _POSITIONS if whole else (-1, 1):
            pull, radius = winding.tension(layer), winding.radius(layer)
            # The rope runs to a sheave on the drum's centre line.
            place, side = share * half, -share * fleet
            found = statics.solve(crowns, arms, pull, radius, place, side, losses=losses, inertia=inertia)
            mean = float(found.handle_force.mean())
            forces.append(
                Forces(
                    layer=layer,
                    position=place,
                    mesh=float(found.normal.max()),
                    drum_bearing=float(np.linalg.norm(found.drum_bearings, axis=-1).max()),
                    main_bearing=float(np.linalg.norm(found.main_bearings, axis=-1).max()),
                    handle=float(found.handle_force.max()),
                    mean_handle=mean,
                )
            )
            spreading = max(spreading, float(abs(found.mesh[:, 2]).max()))
            axial = max(axial, float(abs(np.sum(found.drum_bearings[0] * found.axis, axis=1)).max()))
            racking = max(racking, float(abs((found.mesh + found.main_bearings[0])[:, 1]).max()))
            efficiency = min(efficiency, pull * radius / crowns.ratio / (mean * arms.crank))
    return _Loads(
        forces=tuple(forces), spreading=spreading, axial=axial, racking=racking, efficiency=efficiency
    )


def _hand(trial: Trial, torque: float) -> Motor:
    """The shortest crank on which the worst torque takes no more than the handle's force."""
    drive = trial.spec.drive
    needed = round_up(1010 * torque / open_drives.handle_force(drive), 5)  # mm, with 1 % to spare
    length = drive.crank_length or min(max(needed, open_drives.SHORTEST_CRANK), open_drives.LONGEST_CRANK)
    return open_drives.candidates(drive.model_copy(update={"crank_length": length}))[0]


@lru_cache(maxsize=64)
def crowned(trial: Trial, peak: float) -> tuple[ToothedDrum, mesh.Option] | None:
    """The flanges' thickness and the rollers' push on them depend on each other."""
    winding, load = trial.winding, trial.load(peak)
    spreading, found = 1000 * peak * winding.torque / trial.circle * _SPREADING, None
    for _ in range(3):
        drum = plain_drum(winding, trial.spec.drum.wall, load, spreading, trial.rules)
        if found and drum.flange_thickness <= found[0].flange_thickness:
            break
        option = mesh.best_crowns(trial.spec.reducer, drum, trial.teeth, trial.circle, load, trial.rules)
        if option is None:
            return None
        found = drum, option
        # The rollers' push depends on the torque alone: any arms will do, and the rope pulls at a metre.
        arms = statics.Arms(drum_bearing=drum.face, main_bearing=2 * drum.face, crank=100, handle=0)
        losses = statics.Losses(roller=mesh.roller_drag(option.channel))
        push = statics.solve(option.channel.crowns, arms, winding.torque, 1000, 0, losses=losses).mesh
        spreading = _ROUGHNESS * peak * float(abs(push[:, 2]).max())
    return found


def _rough_loads(trial: Trial, channel: Channel, drum: ToothedDrum) -> _Loads:
    """Before there are bearings. The crank is a metre long, so its force in N is its torque in N·m."""
    inner, outer = _DRUM_ARM * drum.face, _MAIN_ARM * drum.face
    arms = statics.Arms(drum_bearing=inner, main_bearing=outer, crank=1000, handle=0)
    bores = _DRUM_BORE * drum.barrel_diameter, _MAIN_BORE * drum.barrel_diameter
    return _solve(trial, channel, drum, arms, bores, whole=False)


def _drive(trial: Trial, hand: Motor, loads: _Loads) -> Drive:
    drive = drive_with(trial.spec, hand, trial.winding, trial.teeth, Demand(efficiency=loads.efficiency))
    worst, limit = loads.worst, open_drives.handle_force(trial.spec.drive)
    check = HANDLE.at_most(
        "drive.handle_force", worst.handle, limit, crank=hand.crank_length, mean=worst.mean_handle
    )
    return Drive(motor=drive.motor, current=None, flow=None, checks=(*drive.checks, check))


def winch_for(trial: Trial, peak: float) -> tuple[PrecessionalWinch, float] | None:
    """Sized for a load that many times the rated one, and rated for the true peak, which it also gives."""
    spec, rules, winding = trial.spec, trial.rules, trial.winding
    if not (found := crowned(trial, peak)):
        return None
    (drum, option), channel = found, found[1].channel
    rough = _rough_loads(trial, channel, drum)
    torque = rough.worst.handle
    hand = _hand(trial, torque)
    slip, most = 0.0, hand.peak_torque
    if trial.slips:
        slip = spec.drive.slip_torque or setting_for(SLIP, _ROUGHNESS * torque, _ROUGHNESS * torque)
        most = min(most, SLIP.most * slip)
    speed = trial.teeth * drum_speed(spec, winding)
    fast = Load(torque=torque, peak=max(most, torque), speed=speed, hours=rules.life)

    def crank_end(shaft: Crankshaft, breakaway: float = 0) -> CrankEnd:
        return size_crank_end(
            shaft.end,
            fast,
            hand,
            rules,
            opening=shaft.main_cage.bore + 7,
            clear=shaft.race_diameter,
            sense=-1,
            run_off=spec.drum.free_spool is not False,
            slip_torque=slip,
            breakaway=breakaway,
        )

    # The brake and the crank are sized for the shaft's end, and then the shaft for how they bend it.
    overhang, growth = Overhang(moment=fast.torque, peak_moment=fast.peak), rough.growth(trial, peak)
    for _ in range(2):
        if not (shaft := crankshaft.size_crankshaft(winding, option, drum, fast, growth, overhang, rules)):
            return None
        end = crank_end(shaft)
        overhang = end.overhang
    assert shaft
    face = cheeks.drive_face(channel, shaft)
    arms = statics.Arms(
        drum_bearing=crankshaft.drum_arm(drum, shaft.cage),
        main_bearing=shaft.main_middle,
        crank=hand.crank_length,
        handle=face + end.arm_face + HANDLE_LENGTH / 2,
    )
    loads = _solve(trial, channel, drum, arms, (shaft.cage.bore, shaft.main_cage.bore), whole=True)
    worst = loads.worst
    if slip:
        end = crank_end(shaft, breakaway=hand.crank_length * worst.handle / 1000)
    peak = max(1000 * most / (hand.crank_length * worst.mean_handle), 1)
    load, growth = trial.load(peak), loads.growth(trial, peak)
    reactions = crankshaft.Reactions(drum=worst.drum_bearing, main=worst.main_bearing, axial=loads.axial)
    peaks = cheeks.Peaks(
        pull=1000 * load.peak / winding.radius(1),
        spreading=peak * loads.spreading,
        main=growth * reactions.main,
        racking=growth * loads.racking,
    )
    winch = PrecessionalWinch(
        winding=at_peak(winding, peaks.pull),
        drive=_drive(trial, hand, loads),
        channel=channel,
        drum=rate_drum(drum, winding, load, peaks.spreading, rules),
        shaft=crankshaft.rate_crankshaft(
            shaft, drum, reactions, fast, growth, end.overhang, rules, reach=face
        ),
        cheeks=cheeks.size_cheeks(winding, channel, drum, shaft, peaks, rules),
        end=end,
        forces=loads.forces,
        efficiency=loads.efficiency,
        peak_pull=peaks.pull,
        dead_length=dead_length(winding, rules),
        least_sheave_distance=least_sheave_distance(winding, rules),
        own_checks=mesh.mesh_checks(channel, load, worst.mesh, rules),
    )
    return winch, peak
