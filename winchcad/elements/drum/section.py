"""The turned outline of a drum, from which it is both drawn and rated."""

from winchcad.elements.drum.record import FILLET_ROOM, FOOT_FILLET, RELIEF_HEIGHT, Drum, Spool, Winding
from winchcad.elements.level_wind.record import Traverse
from winchcad.formulas.drum_end import DrumEnd, Step


def flange_root(spool: Spool) -> list[tuple[float, float, float]]:
    """Radius, depth into the flange and fillet of each corner, from the barrel to the flange's inner face."""
    land, relief = spool.land_diameter / 2, spool.relief_depth
    if not relief:
        return [(land, 0, spool.fillet)]
    top = land + RELIEF_HEIGHT * relief
    return [(land, relief, relief), (top - relief, relief, relief), (top, 0, 0)]


def flange_taper(spool: Spool, hub: float, fillet: float) -> tuple[float, float]:
    """The radii between which its back slopes, round a hub of that radius with that fillet."""
    rim = spool.flange_diameter / 2
    root = min(max(flange_root(spool)[-1][0], hub + fillet / FILLET_ROOM), rim - 3)
    return root, min(max(spool.taper_diameter / 2, root + spool.flange_thickness), rim - 2)


def boss_fillet(spool: Spool, traverse: Traverse) -> float:
    """The radius at the foot of the boss that carries a level wind's sprocket, clear of the chain."""
    return max(min(spool.foot_fillet, traverse.plane - traverse.driven.overhang - spool.face), FOOT_FILLET)


def bore_stages(item: Drum) -> list[tuple[float, float]]:
    """Each diameter and its end, up to the socket. A drive shaft goes in from the −z end."""
    spool, inner, run_out = item.spool, item.shaft_bearings, item.end - item.socket.length - 2
    plug, tube = spool.length / 2 - spool.plug_length, spool.bore
    # The far hub is bored out before it is welded in, as far as the other one is for its socket.
    relief = min(item.socket.spline.major + 1, tube)
    undercut = item.socket.spline.major + 1, run_out + 2
    if inner is None:
        floor = item.start + max(4, 0.06 * relief)
        return [
            (0, floor),
            (relief, -plug),
            (tube, min(plug, run_out - 3)),
            (min(0.6 * relief, tube), run_out),
            undercut,
        ]
    (near, far), bore = item.shaft_bearing_starts, inner.bearing.outer
    return [
        (bore, near - inner.ring.groove_width),
        (inner.ring.groove_diameter, near),
        (bore, near + inner.bearing.width + 2),
        (max(relief, bore), -plug),
        (tube, min(plug, far - 1)),
        (bore, far + inner.bearing.width),
        (inner.seal.outer, item.seal_end),
        (inner.seal.bore + 2, run_out),
        undercut,
    ]


def _inside(item: Drum, side: int) -> tuple[Step, ...]:
    """One end's bores, from the centre outwards. The socket counts as bored out to its teeth's roots."""
    steps, start = [], item.start
    for diameter, end in (*bore_stages(item), (item.socket.spline.major + 1, item.end)):
        outwards = max(side * start, side * end)
        if end > start and outwards > 0 and diameter:
            steps.append(Step(diameter / 2, outwards - item.spool.length / 2))
        start = max(start, end)
    return tuple(steps[::side])


def drum_end(item: Drum, winding: Winding, side: int) -> DrumEnd:
    """One end of the drum, for the finite elements that rate its fillets. The driven end is on side +1."""
    spool, seat, half, driven = item.spool, item.seat, item.spool.length / 2, side > 0
    support = (item.gear_support if driven else item.motor_support) - half
    end = (item.end if driven else -item.start) - half
    thickness, collar, journal = spool.flange_thickness, seat.collar_diameter / 2, seat.bearing.bore / 2
    hub, hub_end, foot = collar, support - seat.stand_off, spool.foot_fillet
    beyond = [Step(journal, end, min(seat.fillet, FILLET_ROOM * (collar - journal)))]
    if driven and item.traverse:
        beyond.insert(0, Step(hub, hub_end))
        hub, hub_end = item.traverse.driver.boss_diameter / 2, item.traverse.plane - half
        foot = boss_fillet(spool, item.traverse)
    root, thin = flange_taper(spool, hub, foot)
    # A boss may be as wide as the flange.
    foot = max(min(foot, FILLET_ROOM * min(hub_end - thickness, root - hub)), 0)
    rim = spool.rim_thickness
    return DrumEnd(
        barrel=spool.barrel_diameter / 2,
        land=spool.land_diameter / 2,
        half_length=half,
        pitch=winding.pitch,
        depth=winding.depth,
        fillet=spool.fillet,
        face=tuple(corner[:2] for corner in flange_root(spool)),
        back=((root, thickness), (thin, rim), (spool.flange_diameter / 2, rim)),
        outside=(Step(hub, hub_end, foot), *beyond),
        inside=_inside(item, side),
        bearing=(support, support + seat.bearing.width),
        socket=(end - item.socket.length, end) if driven else None,
    )
