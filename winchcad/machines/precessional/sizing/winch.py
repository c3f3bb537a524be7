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
from winchcad.elements.drum.sizing.winding import at_peak, dead_length
from winchcad.elements.load_brake.sizing import size_crank_end
from winchcad.elements.motor.record import Drive
from winchcad.elements.motor.sizing import open_drives
from winchcad.elements.motor.sizing.choice import drive_with, drum_speed
from winchcad.elements.overload.record import SLIP
from winchcad.elements.overload.sizing.peaks import Demand, setting_for
from winchcad.formulas import shafts
from winchcad.machines.precessional.record import Channel, Crankshaft, Forces, PrecessionalWinch, ToothedDrum
from winchcad.machines.precessional.sizing import statics
from winchcad.machines.precessional.sizing.cheeks import Peaks, size_cheeks
from winchcad.machines.precessional.sizing.crankshaft import (
    Reactions,
    drum_arm,
    main_arm,
    rate_crankshaft,
    size_crankshaft,
    size_end,
)
from winchcad.machines.precessional.sizing.drum import plain_drum, rate_drum
from winchcad.machines.precessional.sizing.mesh import (
    DRUM_STEEL,
    SLIDING,
    Option,
    best_crowns,
    mesh_checks,
    roller_drag,
)
from winchcad.spec.models import Spec

_NEEDLES = 0.003  # their friction; generic
_ROUGHNESS = 1.02  # the crank's true torque, over the first estimate of it
_POSITIONS = (-1, -0.5, 0, 0.5, 1)  # of the rope, between the flanges

HANDLE = Criterion(
    "Force on the handle",
    "N",
    "The twelve equations with friction, at the worst angle of the crank and place of the rope",
    "F",
    "Take a longer drive.crank_length or a shorter drum, or lower duty.speed or the pull.",
    procedure="The equilibrium of drum and crankshaft is solved at each crank angle and rope position.",
    senses=(("mean", "mean_force"),),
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
        torque = self.winding.torque
        return Load(
            torque=torque,
            peak=peak * torque,
            speed=drum_speed(self.spec, self.winding),
            hours=self.rules.life,
        )


@dataclass(frozen=True, kw_only=True)
class _Loads:
    forces: tuple[Forces, ...]
    spreading: float
    axial: float
    racking: float
    efficiency: float

    @cached_property
    def worst(self) -> Forces:
        """Each force at its greatest, wherever the rope then is."""
        names = (field.name for field in fields(Forces))
        return Forces(**{name: max(getattr(each, name) for each in self.forces) for name in names})

    def growth(self, trial: Trial, peak: float) -> float:
        """Of the bearings' loads at the peak. On the first layer the same torque pulls harder."""
        first = rope_peak(trial.winding, trial.load(peak)) / trial.winding.tension(1)
        shares = (
            max(each.drum_bearing / self.worst.drum_bearing, each.main_bearing / self.worst.main_bearing)
            for each in self.forces
            if each.layer == 1
        )
        return float(max(peak, first * max(shares)))


def _inertia(winding: Winding, drum: ToothedDrum, speed: float) -> statics.Inertia:
    flanges = 2 * DRUM_STEEL.density * shafts.area(drum.flange) * 1.5 * drum.flange_thickness
    barrel = DRUM_STEEL.density * shafts.area(drum.barrel) * drum.length + winding.rope_mass
    axial = flanges * drum.flange**2 / 8 + barrel * winding.radius(1) ** 2
    return statics.Inertia(axial, axial / 2 + flanges * drum.face**2 + barrel * drum.length**2 / 12, speed)


def _solve(
    trial: Trial,
    channel: Channel,
    drum: ToothedDrum,
    arms: statics.Arms,
    bores: tuple[float, float],
    *,
    whole: bool,
) -> _Loads:
    """Over all layers and positions, or only at the flanges of the first and the top layer."""
    winding, crowns = trial.winding, channel.crowns
    losses = statics.Losses(
        roller=roller_drag(channel),
        drum_bearing=_NEEDLES * bores[0] / 2,
        main_bearing=_NEEDLES * bores[1] / 2,
        washer=SLIDING * 0.6 * bores[0],
    )
    inertia = _inertia(winding, drum, crowns.ratio * drum_speed(trial.spec, winding))
    fleet, half = (
        math.tan(math.radians(trial.rules.fleet_angle)),
        (winding.length - winding.rope.diameter) / 2,
    )
    forces, spreading, axial, racking, efficiency = [], 0.0, 0.0, 0.0, 1.0
    for layer in range(1, winding.layers + 1) if whole else {1, winding.layers if winding.lifting else 1}:
        for share in _POSITIONS if whole else (-1, 1):
            pull, radius = trial.winding.tension(layer), winding.radius(layer)
            # The rope runs to a sheave on the drum's centre line.
            found = statics.solve(crowns, arms, pull, radius, share * half, -share * fleet, losses, inertia)
            sizes = (
                float(np.linalg.norm(each, axis=-1).max())
                for each in (found.drum_bearings, found.main_bearings)
            )
            mean = float(found.handle_force.mean())
            forces.append(
                Forces(
                    layer=layer,
                    position=share * half,
                    mesh=float(found.normal.max()),
                    drum_bearing=next(sizes),
                    main_bearing=next(sizes),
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
    length = drive.crank_length or min(
        max(round_up(1010 * torque / open_drives.handle_force(drive), 5), open_drives.SHORTEST_CRANK),
        open_drives.LONGEST_CRANK,
    )
    return open_drives.candidates(drive.model_copy(update={"crank_length": length}))[0]


@lru_cache(maxsize=64)
def crowned(trial: Trial, peak: float) -> tuple[ToothedDrum, Option] | None:
    """The flanges' thickness and the rollers' push on them depend on each other."""
    spreading, found = 1000 * peak * trial.winding.torque / trial.circle * 0.8, None
    for _ in range(3):
        drum = plain_drum(trial.winding, trial.spec.drum.wall, trial.load(peak), spreading, trial.rules)
        if found and drum.flange_thickness <= found[0].flange_thickness:
            break
        option = best_crowns(
            trial.spec.reducer, drum, trial.teeth, trial.circle, trial.load(peak), trial.rules
        )
        if option is None:
            return None
        found = drum, option
        arms, pull = (
            statics.Arms(drum_bearing=drum.face, main_bearing=2 * drum.face, crank=100, handle=0),
            trial.winding.torque,
        )
        losses = statics.Losses(roller=roller_drag(option.channel))
        push = statics.solve(option.channel.crowns, arms, pull, 1000, 0, losses=losses).mesh
        spreading = 1.02 * peak * float(abs(push[:, 2]).max())
    return found


def _shaft(
    trial: Trial, option: Option, drum: ToothedDrum, fast: Load, peak: float, end: CrankEnd | None
) -> Crankshaft | None:
    rules, winding, pull = trial.rules, trial.winding, trial.winding.greatest_pull
    overhang = (
        end.overhang if end else Overhang(force=0, moment=fast.torque, peak_force=0, peak_moment=fast.peak)
    )

    def reactions_of(inner: float, outer: float) -> Reactions:
        """The couple and the rope's pull come into line once in each turn."""
        couple = 1.06 * option.tilt + pull * (winding.length - winding.rope.diameter) / 2
        return Reactions(
            pull / 2 + couple / (2 * inner),
            pull / 2 + (couple + 1000 * overhang.moment) / (2 * outer) + overhang.force / 2,
            0.1 * pull,
        )

    def rate(shaft: Crankshaft, reactions: Reactions) -> Crankshaft:
        return rate_crankshaft(shaft, drum, reactions, fast, peak, overhang, option.channel.top + 5, rules)

    return size_crankshaft(
        drum, option.channel.crowns.nutation, size_end(fast, overhang, rules), reactions_of, rate, peak, rules
    )


def winch_for(trial: Trial, peak: float) -> tuple[PrecessionalWinch, float] | None:
    """Sized for a load that many times the rated one, and rated for the true peak, which it also gives."""
    spec, rules, winding = trial.spec, trial.rules, trial.winding
    if not (found := crowned(trial, peak)):
        return None
    (drum, option), channel = found, found[1].channel
    rough = _solve(
        trial,
        channel,
        drum,
        statics.Arms(drum_bearing=0.7 * drum.face, main_bearing=1.4 * drum.face, crank=1000, handle=0),
        (0.6 * drum.barrel, 0.4 * drum.barrel),
        whole=False,
    )
    hand, speed, end = _hand(trial, rough.worst.handle), trial.teeth * drum_speed(spec, winding), None
    slip, most = 0.0, hand.peak_torque
    if trial.slips:
        needed = _ROUGHNESS * rough.worst.handle
        slip = spec.drive.slip_torque or setting_for(SLIP, needed, needed)
        most = min(most, SLIP.most * slip)
    fast = Load(torque=rough.worst.handle, peak=max(most, rough.worst.handle), speed=speed, hours=rules.life)

    def crank_end(shaft: Crankshaft, breakaway: float = 0) -> CrankEnd:
        return size_crank_end(
            shaft.end,
            shaft.main.bore + 7,
            shaft.race,
            fast,
            hand,
            -1,
            0,
            rules,
            run_off=spec.drum.free_spool is not False,
            slip_torque=slip,
            breakaway=breakaway,
        )

    for _ in range(2):
        if not (shaft := _shaft(trial, option, drum, fast, rough.growth(trial, peak), end)):
            return None
        end = crank_end(shaft)
    assert shaft and end
    face = size_cheeks(
        winding, channel, drum, shaft, Peaks(pull=1, mesh=1, spreading=1, main=1, racking=1), rules
    ).drive_face
    arms = statics.Arms(
        drum_bearing=drum_arm(drum, shaft.cage),
        main_bearing=main_arm(shaft),
        crank=hand.crank,
        handle=face + end.arm_face + HANDLE_LENGTH / 2,
    )
    loads = _solve(trial, channel, drum, arms, (shaft.cage.bore, shaft.main.bore), whole=True)
    drive = drive_with(spec, hand, winding, trial.teeth, Demand(efficiency=loads.efficiency))
    handle = HANDLE.at_most(
        "drive.handle_force",
        loads.worst.handle,
        open_drives.handle_force(spec.drive),
        crank=hand.crank,
        mean=loads.worst.mean_handle,
    )
    if slip:
        end = crank_end(shaft, breakaway=hand.crank * loads.worst.handle / 1000)
    peak = max(1000 * most / (hand.crank * loads.worst.mean_handle), 1)
    load, reactions = (
        trial.load(peak),
        Reactions(loads.worst.drum_bearing, loads.worst.main_bearing, loads.axial),
    )
    peak_pull, growth = 1000 * load.peak / winding.radius(1), loads.growth(trial, peak)
    peaks = Peaks(
        pull=peak_pull,
        mesh=peak * loads.worst.mesh,
        spreading=peak * loads.spreading,
        main=growth * reactions.main,
        racking=growth * loads.racking,
    )
    winch = PrecessionalWinch(
        winding=at_peak(winding, peak_pull),
        drive=Drive(motor=drive.motor, current=None, flow=None, checks=(*drive.checks, handle)),
        channel=channel,
        drum=rate_drum(drum, winding, load, peaks.spreading, rules),
        shaft=rate_crankshaft(shaft, drum, reactions, fast, growth, end.overhang, face, rules),
        cheeks=size_cheeks(winding, channel, drum, shaft, peaks, rules),
        end=end,
        forces=loads.forces,
        efficiency=loads.efficiency,
        peak_pull=peak_pull,
        dead_length=dead_length(winding, rules),
        least_sheave_distance=winding.length / 2000 / math.tan(math.radians(rules.fleet_angle)),
        own_checks=mesh_checks(channel, load, loads.worst.mesh, rules),
    )
    return winch, peak
