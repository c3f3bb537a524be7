"""The precessional hand winch. z runs from the drum's centre, and the crank is at −z.

The rope leaves towards +x from under the drum, and the eye is in line with it.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY, Material, material, weakest
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.figures import Figures
from winchcad.core.mass import Estimate, Lump, around, rod, tube
from winchcad.core.record import Entries, Row, efficiency_row, rows_under
from winchcad.core.units import Units
from winchcad.elements.drive_end.record import CrankEnd
from winchcad.elements.hoisting.record import Hoisting
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import END_FLOAT, Screw
from winchcad.machines.precessional import KIND
from winchcad.machines.precessional.figures import crown_figures, crown_lines, crown_summary
from winchcad.machines.precessional.profile import Crowns
from winchcad.spec.models import Spec

GAP = 0.6  # between the drum and what it passes; generic
WASHER = 1.5  # a thrust washer's thickness; generic
WASHER_OVERLAP = 5  # by which the diameter of the drum's washer exceeds its cage's; generic
FERRULE_DIAMETER, FERRULE_LENGTH = 2, 1.6  # in rope diameters; generic
ROOT_FILLET = 0.25  # between barrel and flange, in rope diameters; generic
_ANCHOR_HEIGHT = 0.85  # of the rope's hole over the barrel, in rope diameters: just above that fillet
_CHANNEL_BACK = 0.7  # its thickness behind the groove, over its walls'; generic
_RACE_WALL, _LEAST_RACE_WALL = 0.08, 2  # of a main bearing's race: a share of its bore, and mm; generic
_HUB_WALL, _LEAST_HUB_WALL = 0.12, 3  # of the side plate round that race, likewise; generic
_HOLLOW = 1.25  # the drum's mean bore at most, over its cages' outside diameter; generic
_RIM_AND_CHANNEL = 1.5  # a side plate's mean thickness there, over its rim's; generic
LAND = 2.5  # mm that a side plate adds to a screw head's diameter, and to the shaft's end; generic


@dataclass(frozen=True, kw_only=True)
class Channel:
    """The groove in a side plate that a crown's rollers lie across, on pins through both its walls.

    Its section is given along a roller's axis from the apex, and across it away from the drum.
    """

    crowns: Crowns
    pin_diameter: float
    wall: float
    cover: float  # of a pin's hole, towards the drum
    gap: float = GAP
    end_float: float = 0.2  # of a roller

    def point(self, along: float, across: float) -> tuple[float, float]:
        """Radius and z."""
        place = complex(along, across) * cmath.rect(1, self.crowns.latitude)
        return place.real, place.imag

    def floor(self, along: float) -> float:
        """How far across the groove's floor lies. It clears the rollers, and the crests between them."""
        crowns = self.crowns
        return along * math.tan(max(crowns.cone_angle, 2 * crowns.nutation - crowns.cone_angle)) + self.gap

    @property
    def lip(self) -> float:
        """How far across the walls reach, towards the drum."""
        return -self.pin_diameter / 2 - self.cover

    @property
    def lowest(self) -> tuple[float, float]:
        """The inner wall's edge, which comes nearest to the flange."""
        return self.point(self.crowns.inner_distance - self.wall, self.lip)

    @property
    def section(self) -> tuple[tuple[float, float], ...]:
        inner, outer, wall, lip = self.crowns.inner_distance, self.crowns.outer_distance, self.wall, self.lip
        back = _CHANNEL_BACK * wall
        corners = (
            (inner - wall, lip),
            (inner, lip),
            (inner, self.floor(inner)),
            (outer, self.floor(outer)),
            (outer, lip),
            (outer + wall, lip),
            (outer + wall, self.floor(outer) + back),
            (inner - wall, self.floor(inner) + back),
        )
        return tuple(self.point(*corner) for corner in corners)

    @property
    def top(self) -> float:
        return max(z for _, z in self.section)

    @property
    def roller_ends(self) -> tuple[float, float]:
        """Where a roller starts and ends. Its large end leaves room for the outer wall to curve in."""
        crowns = self.crowns
        curving = crowns.outer_distance * math.tan(crowns.cone_angle) ** 2 / 1.8
        return crowns.inner_distance + self.end_float, crowns.outer_distance - self.end_float - curving

    @property
    def band_radii(self) -> tuple[float, float]:
        """Radii of the two spheres between which the drum has its teeth."""
        crowns = self.crowns
        slope = math.tan(max(2 * crowns.nutation - crowns.cone_angle, 0))
        beside = max(-self.lip, crowns.inner_distance * slope)
        return math.hypot(crowns.inner_distance, beside) + self.gap, crowns.outer_distance - self.gap

    @property
    def foot_latitude(self) -> float:
        """The latitude on the drum that the inner wall's edge comes down to, less the gap."""
        crowns = self.crowns
        edge = crowns.latitude + (self.lip - self.gap) / crowns.inner_distance - crowns.nutation
        return min(edge, crowns.skirt_latitude)

    @property
    def contact_length(self) -> float:
        """Length of a roller's line on a tooth."""
        return min(self.band_radii[1], self.roller_ends[1]) - self.band_radii[0]


@dataclass(frozen=True, kw_only=True)
class ToothedDrum:
    barrel_diameter: float
    length: float
    wall: float  # between its bearings' seats
    flange_diameter: float
    flange_thickness: float
    rope_diameter: float
    checks: Checks = ()
    beams: Beams = ()

    @property
    def grooved(self) -> bool:
        return False

    @property
    def face(self) -> float:
        """z of a flange's outer face."""
        return self.length / 2 + self.flange_thickness

    @property
    def ring_start(self) -> float:
        """Where the groove of the ring that locates the drum starts, along its journal."""
        return self.face + END_FLOAT + WASHER

    @property
    def anchor_radius(self) -> float:
        """Radius of the hole through the +z flange, behind which a ferrule is pressed on the rope."""
        return self.barrel_diameter / 2 + _ANCHOR_HEIGHT * self.rope_diameter

    def ferrule_sweep(self, nutation: float) -> tuple[float, float, float]:
        """The radii between which the ferrule passes as the drum wobbles, and the z that it reaches."""
        half, top = FERRULE_DIAMETER * self.rope_diameter / 2, self.face + FERRULE_LENGTH * self.rope_diameter
        aside = top * nutation + GAP
        reach = top + (self.anchor_radius + half) * nutation + GAP
        return self.anchor_radius - half - aside, self.anchor_radius + half + aside, reach


@dataclass(frozen=True, kw_only=True)
class Crankshaft:
    """The drum runs on two needle cages, between washers and rings on the inclined journal."""

    cage: Bearing
    ring: RetainingRing
    main_cage: Bearing  # a cage too, in a race that is pressed into the side plate
    shoulder_position: float  # z at which the inclined journal ends
    bore: float  # from the end without the crank
    end: SplinedEnd
    checks: Checks = ()
    beams: Beams = ()

    @property
    def collar_diameter(self) -> float:
        """Diameter between the drum's cages."""
        return (self.cage.bore + self.cage.outer) / 2

    @property
    def material(self) -> Material:
        """It is a tube, but for its splined end."""
        steel = material("carburised_steel")
        tube = steel.in_stock(self.collar_diameter, (self.collar_diameter - self.bore) / 2)
        return weakest(tube, steel.in_stock(self.end.joint.spline.major))

    @property
    def washer_diameter(self) -> float:
        return self.cage.outer + WASHER_OVERLAP

    @property
    def race_diameter(self) -> float:
        return self.main_cage.outer + 2 * math.ceil(max(_LEAST_RACE_WALL, _RACE_WALL * self.main_cage.outer))

    @property
    def hub_diameter(self) -> float:
        return self.race_diameter + 2 * math.ceil(max(_LEAST_HUB_WALL, _HUB_WALL * self.race_diameter))

    @property
    def main_start(self) -> float:
        return self.shoulder_position + END_FLOAT + WASHER

    @property
    def main_end(self) -> float:
        return self.main_start + self.main_cage.width + 2 * END_FLOAT

    @property
    def main_middle(self) -> float:
        return (self.main_start + self.main_end) / 2


@dataclass(frozen=True, kw_only=True)
class Eye:
    """A plate between the side plates, on two screws in each."""

    y: float
    front: float  # x of its edge beside the drum
    thickness: float
    hole_diameter: float
    land: float  # behind the hole
    screw: Screw
    inset: float  # of the first screw from that edge; the second is twice as far behind it
    ear_diameter: float = 0  # the least diameter of the side plate round each screw
    checks: Checks = ()

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        return (self.front - self.inset, self.y), (self.front - 3 * self.inset, self.y)

    @property
    def centre(self) -> float:
        return self.front - 2 * self.inset - self.hole_diameter / 2


@dataclass(frozen=True, kw_only=True)
class Cheeks:
    """Both side plates: a web from the bearing's hub to the channel, and a rim outside that."""

    web_start: float
    web_thickness: float
    rim_start: float  # z; the spacers and the eye lie between the two rims
    rim_thickness: float
    rim_diameter: float
    drive_face: float  # z of the boss that the brake is bolted to
    spacer_diameter: float
    spacer_points: tuple[tuple[float, float], ...]
    screw: Screw
    eye: Eye
    checks: Checks = ()

    @property
    def rim_end(self) -> float:
        return self.rim_start + self.rim_thickness

    def lump(self, channel: Channel, shaft: Crankshaft) -> Lump:
        """With their rollers, races, spacers and eye."""
        crowns, rim, eye, main = channel.crowns, self.rim_diameter, self.eye, shaft.main_cage
        plate = rod(rim, self.web_thickness)
        plate += tube(rim, crowns.circle_diameter - crowns.width, _RIM_AND_CHANNEL * self.rim_thickness)
        plate += tube(shaft.hub_diameter, shaft.race_diameter, main.width)
        section = 4 * eye.inset * eye.thickness + len(self.spacer_points) * rod(self.spacer_diameter, 1)
        steel = crowns.rollers * rod(channel.pin_diameter, 2 * crowns.width + 2 * channel.wall)
        steel += 2 * rod(eye.screw.thread.size, eye.screw.length)
        steel += tube(shaft.race_diameter, main.outer, main.width)
        ear = *eye.points[-1], max(eye.ear_diameter, eye.screw.thread.socket_head + LAND) / 2
        bosses = ((x, y, (self.screw.thread.socket_head + LAND) / 2) for x, y in self.spacer_points)
        circles = (0, 0, rim / 2), ear, *bosses  # that its outline runs round: x, y and radius
        back = min(eye.centre - eye.hole_diameter / 2 - eye.land, *(x - radius for x, _, radius in circles))
        return Lump(
            2 * (ALUMINIUM_DENSITY * (plate + section * self.rim_start) + STEEL_DENSITY * steel),
            (back, max(x + radius for x, _, radius in circles)),
            (min(y - radius for _, y, radius in circles), rim / 2),
            (-self.drive_face, max(shaft.main_end + LAND, channel.top)),
        )


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The worst at rated pull over a crank turn, N, with the rope at one place."""

    layer: int
    position: float  # along the drum
    mesh: float
    drum_bearing: float
    main_bearing: float
    handle: float
    mean_handle: float


@dataclass(frozen=True, kw_only=True)
class PrecessionalWinch(Hoisting):
    kind = KIND

    channel: Channel
    drum: ToothedDrum
    shaft: Crankshaft
    cheeks: Cheeks
    end: CrankEnd
    forces: tuple[Forces, ...]
    own_checks: Checks

    @property
    def ratio(self) -> float:
        return self.channel.crowns.ratio

    @property
    def handle_force(self) -> float:
        return max(each.handle for each in self.forces)

    @property
    def checks(self) -> Checks:
        pieces = self.winding, self.drive, self.drum, self.shaft, self.cheeks, self.end
        return (*self.own_checks, *(check for piece in pieces for check in piece.checks))

    @property
    def beams(self) -> Beams:
        return self.drum.beams + self.shaft.beams

    @property
    def estimate(self) -> Estimate:
        drum, shaft, cage, crowns = self.drum, self.shaft, self.shaft.cage.outer, self.channel.crowns
        # The teeth stand on a ring, which rises from the flange to their latitude.
        (near, far), latitude = self.channel.band_radii, (crowns.crest_latitude + crowns.valley_latitude) / 2
        inner, outer = 2 * near * math.cos(latitude), 2 * far * math.cos(latitude)
        teeth = tube(outer, inner, (near + far) / 2 * math.sin(latitude) - drum.face)
        flange = tube(max(drum.flange_diameter, outer), cage, drum.flange_thickness)
        hollow = min(drum.barrel_diameter - 2 * drum.wall, _HOLLOW * cage)
        barrel = tube(drum.barrel_diameter, hollow, drum.length)
        steel = tube(cage, shaft.bore, 2 * drum.face) + rod(shaft.main_cage.outer, 2 * shaft.main_cage.width)
        box = around(drum.flange_diameter), around(drum.flange_diameter), around(2 * shaft.main_end)
        units = {
            "drum": Lump(STEEL_DENSITY * (barrel + 2 * (flange + teeth)), *box),
            "rope": Lump(self.winding.rope_mass, *box),
            "crankshaft": Lump(STEEL_DENSITY * steel, *box),
            "frame": self.cheeks.lump(self.channel, shaft),
            "drive": self.end.lump.turned_back().moved(-self.cheeks.drive_face),
        }
        return Estimate(units)

    def entries(self, spec: Spec) -> dict[str, Any]:
        drum, crowns = self.drum, self.channel.crowns
        return {
            **self.duty_entries(spec),
            "drum": {
                "barrel_diameter_mm": drum.barrel_diameter,
                "length_mm": drum.length,
                "flange_diameter_mm": drum.flange_diameter,
                "wall_mm": drum.wall,
                "surface": spec.drum.surface,
                "torque_nm": self.winding.torque,
                "least_sheave_distance_m": self.least_sheave_distance,
            },
            "reducer": crown_summary(crowns),
            "forces": [
                {
                    "layer": each.layer,
                    "position_mm": each.position,
                    "mesh_n": each.mesh,
                    "drum_bearing_n": each.drum_bearing,
                    "main_bearing_n": each.main_bearing,
                    "handle_n": each.handle,
                    "mean_handle_n": each.mean_handle,
                }
                for each in self.forces
            ],
            "drive_line": self.overload_entries(),
            "brake": self.brake_entries(),
            "mounting": {"eye_mm": self.cheeks.eye.hole_diameter},
            "efficiency": self.efficiency,
        }

    def rows(self, entries: Entries, units: Units) -> Iterator[Row]:
        yield from super().rows(entries, units)
        yield "Eye", units.size("mm", entries["mounting"]["eye_mm"])
        yield from rows_under("Gear", crown_lines(self.channel.crowns), units)
        yield efficiency_row(entries)

    def figures(self, _spec: Spec, units: Units) -> Figures:
        gears = crown_figures(self.channel.crowns, units)
        return replace(
            gears,
            derived=(*gears.derived, "brake.torque"),
            power_remark="The efficiency is the lowest over all layers and places of the rope, "
            "as a mean over a turn.",
            forces={
                "mesh_n": "Force on a tooth",
                "drum_bearing_n": "Force on a bearing of the drum",
                "main_bearing_n": "Force on a main bearing",
                "handle_n": "Force on the handle",
            },
            warming=("gears", "brake"),
        )
