"""What a kit carries. Every check is a nominal stress that grows in step with the output's torque."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.elements.kit.drive.record import MOTOR_HUB_LENGTH, Crank
from winchcad.elements.kit.hardware.record import BOSS, ROD
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.strength import (
    ACROSS_LAYERS,
    ALONG_LAYERS,
    CORD_FACTOR,
    LESS,
    bearing_check,
    clamp_checks,
    flats_check,
    pull_out_check,
    stack_checks,
    stress_check,
    twist_check,
)
from winchcad.elements.shafts.strength import TUBE_STRESS
from winchcad.formulas import drum, shafts
from winchcad.machines.precessional.kit.sizing import crown_checks
from winchcad.machines.winch.kit.record import KitDrum, KitHandWinch, KitMachine, KitReducer, KitWinch, Rating
from winchcad.reducers.planetary.kit.rating import planetary_checks
from winchcad.reducers.planetary.kit.record import KitPlanetary
from winchcad.reducers.strain_wave.kit.rating import wave_checks
from winchcad.reducers.strain_wave.kit.record import KitWave
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.kit.sizing import worm_checks


def _spool(spool: KitDrum, torque: float, arm: float, plastic: Material) -> Iterator[Check]:
    """Its bearings stand `arm` beyond its flanges."""
    winding, screw = spool.winding, spool.screw
    pull, rope = 1000 * torque / winding.radius(1), winding.rope
    yield Criterion("Pull on the cord", "N", "A share of its breaking force", "F ≤ F_B/5", LESS).at_most(
        "rope.strength", pull, rope.breaking_force / CORD_FACTOR, breaking_force=rope.breaking_force
    )
    force = (2000 * torque / spool.screw_circle + pull) / spool.screws
    yield stress_check(
        "drum.screws",
        "Pressure of a screw in its flange",
        "p = F/(d·t)",
        force / (screw.thread.size * screw.grip),
        ALONG_LAYERS,
        plastic,
        force=force,
        size=screw.thread.size,
        thickness=screw.grip,
    )
    wall = (
        winding.barrel - max(spool.journal, spool.core.outer - 4 if isinstance(spool.core, Bearing) else 0)
    ) / 2
    # The record has no pull of its own, and the factor needs only the layers' shares of one.
    layer_factor = replace(winding, pull=1).layer_factor(wall, plastic.elastic_modulus)
    hoop = layer_factor * pull / (winding.pitch * wall)
    yield stress_check(
        "drum.barrel",
        "Hoop stress of the barrel",
        "σ = C·F/(p·t)",
        hoop,
        ALONG_LAYERS,
        plastic,
        layer_factor=layer_factor,
        force=pull,
        pitch=winding.pitch,
        wall=wall,
    )
    side, depth = drum.flange_pressure(hoop, wall, winding.barrel), winding.layers * rope.diameter
    stress = drum.flange_stress(side, winding.barrel, depth, spool.flange_thickness)
    yield stress_check(
        "drum.flange",
        "Bending of a flange",
        "σ = p_s·h²·(1 + h/D)/t²",
        stress,
        ALONG_LAYERS,
        plastic,
        pressure=side,
        depth=depth,
        barrel=winding.barrel,
        thickness=spool.flange_thickness,
    )
    # The cord pushes the flange off, and the journal's load prises it off about the barrel's rim.
    thrust = side / 2 * math.pi * (winding.barrel + depth) * depth / spool.screws
    prising = 2 * pull * (arm + spool.flange_thickness) / (spool.screws * winding.barrel / 2)
    yield from clamp_checks("drum", "the drum's flanges", thrust + prising, screw, screw.grip, plastic)


def _winch(winch: KitWinch, torque: float, plastic: Material) -> Iterator[Check]:
    spool, plate, spline = winch.drum, winch.support.plate, winch.gearbox.spline
    pull = 1000 * torque / spool.winding.radius(1)
    yield bearing_check("drum.bearing", "a drum bearing", pull, winch.bearing.static)
    yield twist_check("drum.spline", "the drum's spline", torque, spline.minor, spool.bore, plastic)
    arm = max(spool.collar_lengths) + winch.bearing.width / 2
    stress = shafts.von_mises(
        shafts.bending_stress(pull * arm / 1000, spool.journal, spool.bore),
        shafts.torsion_stress(torque, spool.journal, spool.bore),
    )
    yield stress_check(
        "drum.journal",
        "Bending and torsion of a journal, across its layers",
        TUBE_STRESS,
        stress,
        ACROSS_LAYERS,
        plastic,
        moment=pull * arm / 1000,
        torque=torque,
        diameter=spool.journal,
        bore=spool.bore,
    )
    yield from _spool(spool, torque, arm, plastic)
    tipping = pull * plate.centre_height / plate.foot_spacing
    yield pull_out_check("frame.feet", "a foot", tipping, winch.support.foot_insert, plastic)


def _gear_checks(gearbox: KitGearbox, torque: float, plastic: Material) -> Iterator[Check]:
    if isinstance(gearbox, KitWorm):
        return worm_checks(gearbox, torque, plastic)
    if isinstance(gearbox, KitWave):
        return wave_checks(gearbox, torque, plastic)
    assert isinstance(gearbox, KitPlanetary)
    return planetary_checks(gearbox, torque, plastic)


def _gearing(subject: KitMachine, torque: float, plastic: Material) -> Checks:
    if isinstance(subject, KitHandWinch):
        return tuple(crown_checks(subject, torque, plastic))
    return *stack_checks(subject.gearbox, torque, plastic), *_gear_checks(subject.gearbox, torque, plastic)


def checks_at(subject: KitMachine, torque: float, plastic: Material) -> Checks:
    gearbox, drive = subject.gearbox, subject.drive
    driving = torque / abs(gearbox.ratio) / gearbox.efficiency
    checks = [
        *_gearing(subject, torque, plastic),
        flats_check("drive.hub", driving, drive.hub.shaft, drive.shaft_end, plastic),
    ]
    if isinstance(drive, Crank) and (ratchet := drive.ratchet):
        # Friction is not counted on to hold the load.
        force = 4000 * torque / abs(gearbox.ratio) / (ratchet.tip + ratchet.root)
        pressure = force / ((ratchet.tip - ratchet.root) / 4 * (ratchet.width - BOSS))
        checks.append(
            stress_check(
                "drive.ratchet",
                "Pressure on half a ratchet tooth",
                "p = F/(b·h/2)",
                pressure,
                ALONG_LAYERS,
                plastic,
                force=force,
                width=ratchet.width - BOSS,
                height=(ratchet.tip - ratchet.root) / 2,
            )
        )
    if not isinstance(drive, Crank):
        motor = Criterion(
            "Torque asked of the stepper motor", "N·m", "Half its holding torque", "T = T_L/(abs(i)·η)", LESS
        )
        checks.append(
            motor.at_most(
                "drive.torque",
                driving,
                drive.motor.torque / 2,
                load_torque=torque,
                ratio=gearbox.ratio,
                efficiency=gearbox.efficiency,
            )
        )
        checks.append(
            flats_check("drive.motor_hub", driving, drive.motor_hub.shaft, MOTOR_HUB_LENGTH, plastic)
        )
    if isinstance(subject, KitHandWinch):
        return (*_spool(subject.drum, torque, 0, plastic), *checks)
    if isinstance(subject, KitWinch):
        return (*_winch(subject, torque, plastic), *checks)
    output = twist_check("output.shaft", "the output shaft", torque, 2 * subject.output.end.flat, 0, plastic)
    if drive.hub.shaft == ROD:
        return output, *checks
    # The hand pushes at the middle of the handle.
    lever = (drive.shaft_end + drive.post.length / 2) / drive.radius if isinstance(drive, Crank) else 0
    across = 2 * drive.hub.shaft.flat
    stress = shafts.von_mises(
        shafts.bending_stress(driving * lever, across), shafts.torsion_stress(driving, across)
    )
    title = "Bending and torsion of the input shaft, across its layers"
    return (
        stress_check(
            "input.shaft",
            title,
            TUBE_STRESS,
            stress,
            ACROSS_LAYERS,
            plastic,
            moment=driving * lever,
            torque=driving,
            diameter=across,
            bore=0,
        ),
        output,
        *checks,
    )


def _rounded_down(value: float) -> float:
    """To two digits, which is more than the method knows."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return round(step * math.floor(value / step), 9)


def rated(subject: KitMachine, load: float | None, plastic: Material) -> tuple[KitMachine, Rating]:
    """`load` is a winch's pull on its top layer, or a reducer's torque. None asks for the most."""
    unit = checks_at(subject, 1, plastic)
    weakest = max(unit, key=lambda check: check.utilisation)
    teeth = max(check.utilisation for check in unit if check.remedy is Remedy.LARGER_TEETH)
    arm = (
        subject.drum.winding.radius(subject.drum.winding.layers) / 1000
        if not isinstance(subject, KitReducer)
        else 1
    )
    most = _rounded_down(1 / weakest.utilisation / arm)
    load = load or most
    if not isinstance(subject, KitReducer):
        subject = replace(
            subject, drum=replace(subject.drum, winding=replace(subject.drum.winding, pull=load))
        )
    return subject, Rating(load * arm, most * arm, weakest.id, _rounded_down(1 / teeth))
