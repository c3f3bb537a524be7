"""The precessional winch as lumps. z runs from the drum's centre, and the crank is at −z."""

import math
from collections.abc import Iterator

from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.sweep.estimate.drive_ends import drive_end
from winchcad.sweep.estimate.lumps import ALUMINIUM, STEEL, Lump, around, rod, tube
from winchcad.sweep.estimate.winches import rope_mass


def precessional_lumps(winch: PrecessionalWinch) -> Iterator[tuple[str, Lump]]:
    drum, shaft, crowns = winch.drum, winch.shaft, winch.channel.crowns
    across, along = around(drum.flange), around(2 * shaft.main_end)
    # The teeth stand on a ring, which rises from the flange to their latitude.
    (near, far), latitude = winch.channel.band, (crowns.crest + crowns.valley) / 2
    inner, outer = 2 * near * math.cos(latitude), 2 * far * math.cos(latitude)
    teeth = tube(outer, inner, (near + far) / 2 * math.sin(latitude) - drum.face)
    flange = tube(max(drum.flange, outer), shaft.cage.outer, drum.flange_thickness)
    hollow = min(drum.barrel - 2 * drum.wall, 1.25 * shaft.cage.outer)
    steel = tube(drum.barrel, hollow, drum.length) + 2 * (flange + teeth)
    yield "drum_unit", Lump(STEEL * steel + rope_mass(winch.winding), across, across, along)
    steel = tube(shaft.cage.outer, shaft.bore, 2 * drum.face) + rod(shaft.main.outer, 2 * shaft.main.width)
    yield "crankshaft_unit", Lump(STEEL * steel, across, across, along)
    yield "frame", _frame(winch)
    yield "drive", drive_end(winch.end).turned_back().moved(-winch.cheeks.drive_face)


def _frame(winch: PrecessionalWinch) -> Lump:
    cheeks, channel, shaft, eye = winch.cheeks, winch.channel, winch.shaft, winch.cheeks.eye
    crowns, rim = channel.crowns, cheeks.rim_diameter
    plate = rod(rim, cheeks.web) + tube(rim, crowns.circle - crowns.width, 1.5 * cheeks.rim)
    plate += tube(shaft.hub, shaft.race, shaft.main.width)
    pins = crowns.rollers * rod(channel.pin, 2 * crowns.width + 2 * channel.wall)
    screws = 2 * rod(eye.screw.thread.size, eye.screw.length) + tube(
        shaft.race, shaft.main.outer, shaft.main.width
    )
    between = 4 * eye.inset * eye.thickness + len(cheeks.spacers) * rod(cheeks.spacer, 1)
    mass = 2 * (ALUMINIUM * (plate + between * cheeks.rim_start) + STEEL * (pins + screws))
    reach = [cheeks.screw.thread.socket_head / 2 + 1.25] * len(cheeks.spacers) + [rim / 2]
    circles = list(zip((*cheeks.spacers, (0.0, 0.0)), reach, strict=True))
    circles.append(((eye.points[-1][0], eye.y), max(eye.ear, eye.screw.thread.socket_head + 2.5) / 2))
    back = min(eye.centre - eye.hole / 2 - eye.land, *(x - radius for (x, _), radius in circles))
    return Lump(
        mass,
        (back, max(x + radius for (x, _), radius in circles)),
        (min(y - radius for (_, y), radius in circles), rim / 2),
        (-cheeks.drive_face, max(shaft.main_end + 2.5, channel.top)),
    )
