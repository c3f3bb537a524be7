"""The precessional winch for the printer."""

import math
from dataclasses import replace

from winchcad.catalog.bearings import maker_bearings
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.drive.record import KitDrive, StepperDrive
from winchcad.elements.kit.drive.sizing import crank_for, ratchet_for, stepper_for
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.drum.sizing import printed_drum
from winchcad.elements.kit.hardware.record import ROD
from winchcad.elements.kit.hardware.sizing import bearing_near, hub_on, screw_through, shoulder_for
from winchcad.elements.kit.pins import Pins
from winchcad.errors import NoDesignError
from winchcad.machines.precessional.kit.record import INSERT_DEPTH, KitCrowns, KitHandWinch
from winchcad.machines.precessional.profile import Crowns
from winchcad.machines.precessional.record import GAP, Channel, Cheeks, Eye, PrecessionalWinch, ToothedDrum
from winchcad.machines.precessional.sizing.cheeks import eye_front, spacer_points, swept_radius
from winchcad.machines.precessional.sizing.mesh import seated

PIN = 3  # steel rod
_KNOT = 1.4  # times the size of a ferrule
_CURVED = 0.02  # mm more gap, for the STL's facets on a flank that twists
_WALL_LEFT = 0.7  # of the channel's inner wall, beside the room for the knot: it joins the plate; generic
_MOST_NUTATION = 1.2  # over the metal winch's; generic
_THINNER = (1, 0.9, 0.8, 0.7, 0.6, 0.5)  # shares of the rollers' cone angle that are tried
_GROWTH = 1.03  # from one roller circle to the next
_STOUT_WALL, _BACK = 2.5, 1.5  # in the printer's walls: the channel's, and behind its groove; generic
_LARGE_CIRCLE = 90  # mm of roller circle, from which the frame's screws are M4; generic


def _has_walls(channel: Channel, drum: ToothedDrum, process: Process) -> bool:
    """Whether the knot leaves enough of the inner wall, and the pin enough of a roller's small end."""
    crowns, (_, radius, z) = channel.crowns, drum.ferrule_sweep(channel.crowns.nutation)
    knot = radius * math.cos(crowns.latitude) + z * math.sin(crowns.latitude)
    least = PIN / 2 + process.clearance + process.allowance + process.wall
    return (
        knot <= crowns.inner_distance - _WALL_LEFT * channel.wall
        and crowns.inner_distance * math.tan(crowns.cone_angle) >= least
    )


def _channel(model: Crowns, drum: ToothedDrum, process: Process, pins: Pins) -> Channel:
    """On the smallest circle, from the one at the scale, that leaves the rollers a wall."""
    width, gap = round(max(process.scale * model.width, 4 * process.wall), 1), process.gap + _CURVED
    held = "reducer.cone_angle" in pins

    def channel_at(latitude: float, distance: float) -> Channel:
        # Both keep their share of what the latitude allows.
        nutation = model.nutation * math.tan(model.latitude) / math.tan(latitude)
        nutation = min(nutation, _MOST_NUTATION * model.nutation)
        cone = model.cone_angle * (1 if held else math.cos(latitude) / math.cos(model.latitude))
        backlash = 2 * gap * distance / (distance - width / 2)
        crowns = replace(
            model,
            nutation=model.nutation if "reducer.nutation" in pins else nutation,
            latitude=latitude,
            cone_angle=cone,
            distance=distance,
            width=width,
            backlash=max(backlash, process.scale * (pins.value("reducer.backlash") or 0)),
        )
        # On a larger circle, rollers of that angle may undercut.
        thinner = (replace(crowns, cone_angle=share * cone) for share in ((1,) if held else _THINNER))
        return Channel(
            crowns=next((each for each in thinner if not each.fault()), crowns),
            pin_diameter=PIN,
            wall=round_up(_STOUT_WALL * process.wall),
            cover=process.wall + process.allowance,
            gap=max(GAP, 1.5 * gap),
            end_float=gap + 0.05 + process.allowance / 2,  # the groove is drawn that much further out
        )

    least = max(process.scale * model.circle_diameter, 2 * drum.anchor_radius)
    for step in range(50):
        circle = round(least * _GROWTH**step, 6 if "reducer.roller_circle" in pins else 1)
        if (channel := seated(drum, circle, channel_at)) and _has_walls(channel, drum, process):
            return channel
    raise NoDesignError(
        "No roller circle leaves these rollers a wall. Take a finer nozzle or less clearance."
    )


def _insert_reach(drive: KitDrive) -> float:
    if isinstance(drive, StepperDrive):
        return (drive.screw_circle + drive.screw.insert.hole_diameter) / 2
    assert drive.ratchet
    return math.hypot(*drive.ratchet.pivot) + drive.ratchet.post.screw.insert.hole_diameter / 2


def _cheeks(spool: KitDrum, drum: ToothedDrum, channel: Channel, drive: KitDrive, process: Process) -> Cheeks:
    crowns, wall, winding = channel.crowns, process.wall, spool.winding
    edge, _ = channel.point(crowns.outer_distance + channel.wall, channel.lip)
    start = round(channel.point(crowns.outer_distance, channel.lip)[1], 1)
    web_start = round_up(max(drum.ferrule_sweep(crowns.nutation)[2], start), process.layer)
    groove, _ = channel.point(crowns.inner_distance, channel.floor(crowns.inner_distance))
    # On small crowns, the drive's inserts lie over the groove.
    cover = INSERT_DEPTH + wall if _insert_reach(drive) + wall > groove else _BACK * wall
    _, floor = channel.point(crowns.outer_distance, channel.floor(crowns.outer_distance))
    back = round_up(max(floor + cover, web_start + 11), process.layer)
    screw = screw_through(back - start, 3 if crowns.circle_diameter < _LARGE_CIRCLE else 4, process)
    spacer = round_up(screw.insert.hole_diameter + process.allowance + 2.5 * wall)
    swept, y = swept_radius(channel, drum) + process.gap, -round(winding.radius(1))
    thickness = round_up(math.sqrt(2) * (screw.insert.hole_diameter + process.allowance) + 2 * wall)
    eye = Eye(
        y=y,
        front=eye_front(max(swept + 1, edge + wall), y, thickness),  # its screws pass outside the channel
        thickness=thickness,
        hole_diameter=10,
        land=4 * wall,
        screw=screw,
        inset=screw.insert.hole_diameter / 2 + 2 * wall,
    )
    radius = round_up(max(swept + spacer / 2 + 0.5, edge + screw.thread.clearance / 2 + wall))
    points, _ = spacer_points(winding, radius, spacer, eye)
    return Cheeks(
        web_start=web_start,
        web_thickness=back - web_start,
        rim_start=start,
        rim_thickness=back - start,
        rim_diameter=round_up(2 * edge + 2 * wall),
        drive_face=back,
        spacer_diameter=spacer,
        spacer_points=points,
        screw=screw,
        eye=eye,
    )


def printed(
    model: PrecessionalWinch, process: Process, pins: Pins, *, stepper: bool
) -> tuple[KitHandWinch, list[str]]:
    crowns, bearing, winding = model.channel.crowns, maker_bearings()[0], model.winding
    reach = max(process.scale * model.drum.length / 2, 12) + 8  # about half the sleeve's length
    sleeve_wall = process.wall + 1.2 * crowns.nutation * reach  # the rod runs askew through it
    core = bearing_near(0, ROD.diameter + process.allowance + 2 * sleeve_wall)
    bore = core.bore + 2 * process.gap + 1.5
    # The toothed flanges reach further than a plain one's rule asks.
    spool, changes = printed_drum(
        replace(model.drum, flange_diameter=0),
        winding.layers,
        winding.rope_length,
        (bore, bore, bore),
        core,
        process,
        pins,
    )
    drum = ToothedDrum(
        barrel_diameter=spool.winding.barrel_diameter,
        length=spool.winding.length,
        wall=0,
        flange_diameter=spool.flange_diameter,
        flange_thickness=spool.flange_thickness,
        rope_diameter=_KNOT * spool.winding.rope.diameter,
    )
    channel = _channel(crowns, drum, process, pins)
    circle, scaled = channel.crowns.circle_diameter, process.scale * crowns.circle_diameter
    if circle > 1.01 * scaled:
        changes.append(
            f"The roller circle is {circle:.0f} mm, not {scaled:.0f}: pins and the cord's knot need the room."
        )
    boss = shoulder_for(bearing) + 4
    drive: KitDrive
    if stepper:
        drive = stepper_for(ROD, boss, bearing.outer, process.end_float, process)
    else:
        ratchet = ratchet_for(-1, bearing.outer, process)
        drive = crank_for(ROD, boss, process.scale * model.drive.motor.crank_length, ratchet, process)
    gear = KitCrowns(
        channel=channel,
        cheeks=_cheeks(spool, drum, channel, drive, process),
        bearing=bearing,
        knot_radius=drum.ferrule_sweep(channel.crowns.nutation)[1],
        sleeve_half_length=round_up(drum.length / 2 + core.width / 2 + 2),
        collar=hub_on(ROD, process, boss + 2),
    )
    changes += [
        "The crankshaft is a steel rod in a printed sleeve, and the drum a barrel between two toothed "
        "flanges.",
        "A stepper motor stands in for the crank and the brake."
        if stepper
        else "A plain ratchet stands in for the load-pressure brake.",
    ]
    return KitHandWinch(drum=spool, gearbox=gear, drive=drive), changes
