"""Drum, supports and the rope's guide. z runs along the drum, y is up and the rope leaves towards +x."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import BOLT_YIELD
from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.check import figure
from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import Placement, grouped, shift, spinning, turn
from winchcad.core.part import Colour, Part, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drum import shapes as drums
from winchcad.elements.drum.record import PILOT_DEPTH, TURNING, Spool, tube_wall
from winchcad.elements.fairlead.assembly import fairlead
from winchcad.elements.fairlead.shapes import screw_points
from winchcad.elements.frame import shapes as supports
from winchcad.elements.frame.shapes import foot_holes
from winchcad.elements.level_wind.assembly import chain_supply, level_wind
from winchcad.elements.marks import drum_exit, fairlead_exit, foot_marks
from winchcad.elements.placing import FLIP, at_side, in_lane, made, put, screws, several
from winchcad.formulas.joints import tightening_torque
from winchcad.machines.winch.record import Winch


def _weldment(spool: Spool) -> str:
    """The part's own material is the hubs'."""
    tube, hubs = spool.tube_material, spool.material
    assert tube
    stock = (
        f"plate or a forged disc {spool.plate_thickness:g} mm thick"
        if spool.plate_thickness
        else f"bar Ø{spool.flange_diameter + 2 * TURNING:g}"
    )
    wall = tube_wall(spool.barrel_diameter, spool.land_diameter, spool.wall)
    return (
        f"two hubs from {stock}, yield ≥ {hubs.yield_strength:g} MPa; "
        f"between them a tube ({tube.name}), wall {figure(wall)} mm, "
        f"yield ≥ {tube.yield_strength:g} MPa and tensile ≥ {tube.tensile_strength:g} MPa; "
        f"full-penetration welds as strong as the tube, {figure(spool.plug_length)} mm inside the flanges; "
        "then turned"
    )


def _drum(winch: Winch) -> Iterator[Placement]:
    spool, winding, motion = winch.drum.spool, winch.winding, spinning(1 / winch.ratio)
    anchor, on_drum = spool.anchor, Fixed(Role.OUTPUT)
    drum = Part("drum", drums.drum(winch.drum), spool.material, Colour.DRUM, note=_weldment(spool))
    yield put(drum, 0, motion).serving(Role.OUTPUT)
    wound, end = drums.rope_parts(winding, drums.clamped_rope(anchor))
    rope = put(wound, 0, motion).joined(on_drum)
    guided = winch.frame.fairlead or winch.frame.level_wind
    yield rope if guided else rope.marked(drum_exit(winding, spool.flange_diameter))
    pad = -spool.length / 2 - anchor.pad_thickness
    seat = shift(y=anchor.radius, z=pad) @ FLIP
    clamp = made("rope_clamp", drums.clamp(anchor), "carbon_steel", Colour.STEEL)
    ends = several(end, (seat @ shift(y=side * anchor.rope_offset) for side in (-1, 1)), joints=(on_drum,))
    outside = screws(anchor.screw, "clamp", Role.OUTPUT, anchor.points, anchor.screw.grip - pad)
    fittings = Placement(clamp.name, clamp, seat), *ends, *grouped("", outside, FLIP)
    yield from (replace(each, motion=motion, fitting=True) for each in fittings)


def _support(winch: Winch, *, gear_side: bool) -> Iterator[Placement]:
    """From its inner face outwards. The motor's side is turned end for end, so its front is at −x."""
    frame, seat, name = winch.frame, winch.drum.seat, "gearbox" if gear_side else far_side(winch)
    support, mounting = frame.support, winch.reducer.mounting
    front: supports.Front | None = None
    towards = 1 if gear_side else -1
    if frame.fairlead:
        front = frame.fairlead.screw, frame.fairlead_height, towards
    elif frame.level_wind:
        front = frame.level_wind.bracket.screw, frame.level_wind.bracket.heights, towards
    bolts, pilot = (mounting.bolts, mounting) if gear_side else (winch.far_bolts, None)
    shape = supports.drum_support(support, seat, bolts, pilot, front)
    part = Part(f"{name}_support", shape, frame.material, Colour.FRAME, callouts=(foot_holes(support),))
    plate = put(part, name="support").marked(*foot_marks(support))
    yield plate.serving(Role.BASE) if gear_side else plate
    bearing, pressed = seat.bearing, Fixed(part.name)
    if isinstance(bearing, Bushing):
        yield put(standard.bushing("drum", bearing, seat.fillet)).joined(pressed)
    else:
        yield put(standard.ball_bearing(bearing))
    yield put(standard.seal(seat.seal), support.thickness - PILOT_DEPTH - seat.seal.width).joined(pressed)
    yield from screws(
        support.tie_screw, "tie_bar", "tie_bar", supports.tie_points(support), support.tie_screw.grip
    )


def far_side(winch: Winch) -> str:
    """Names the support that has no gearbox."""
    return "motor" if winch.far_bolts else "outer"


def _frame(winch: Winch) -> Iterator[Placement]:
    drum, support = winch.drum, winch.frame.support
    yield from at_side("gearbox_side", _support(winch, gear_side=True), shift(z=drum.gear_support))
    yield from at_side(
        f"{far_side(winch)}_side", _support(winch, gear_side=False), shift(z=-drum.motor_support) @ FLIP
    )
    shape = supports.tie_bar(support, drum.gear_support + drum.motor_support)
    bar = made("tie_bar", shape, "aluminium", Colour.ALUMINIUM, sort=Sort.ROD)
    yield from several(bar, (shift(x, y, -drum.motor_support) for x, y in supports.tie_points(support)))


def _mounting_bolts(winch: Winch) -> Supply:
    bolt = winch.frame.support.foot_bolt
    torque = tightening_torque(bolt.stress_area, BOLT_YIELD["10.9"], bolt.size)
    note = f"long enough to enter the foot by {2 * bolt.size:g} mm; tighten to {torque:.0f} N·m"
    # A shank of three diameters, and a head as heavy as two more.
    return Supply(
        name="mounting_bolt",
        quantity=4,
        designation=f"Hexagon screw ISO 4017 M{bolt.size:g} 10.9",
        mass=STEEL_DENSITY * bolt.stress_area * 5 * bolt.size,
        generic=True,
        note=note,
    )


def supplies(winch: Winch) -> tuple[Supply, ...]:
    wind = winch.frame.level_wind
    return (_mounting_bolts(winch), chain_supply(wind)) if wind else (_mounting_bolts(winch),)


def drum_in_frame(winch: Winch) -> list[Placement]:
    drum, frame = winch.drum, winch.frame
    placements = [*grouped("drum_unit", _drum(winch)), *grouped("frame", _frame(winch))]
    if guide := frame.fairlead:
        middle = (drum.gear_support - drum.motor_support) / 2
        front = shift(frame.support.half_width, frame.fairlead_height, middle) @ turn(math.pi / 2, "y")
        # Each screw goes into whichever support is behind it.
        sides = "gearbox_support", f"{far_side(winch)}_support"
        fixings = screws(guide.screw, "fairlead", sides, screw_points(guide.bolt_spacing), guide.screw.grip)
        body, *rollers = fairlead(guide)
        members = body.marked(fairlead_exit(guide)), *rollers, *fixings
        placements += in_lane("fairlead", grouped("fairlead", members, front))
    if wind := frame.level_wind:
        moved = level_wind(wind, drum, winch.winding, winch.ratio, far_side(winch))
        placements += in_lane("level_wind", grouped("level_wind", moved))
    return placements
