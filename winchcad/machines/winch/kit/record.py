"""The things that a kit can be of, fully dimensioned."""

import math
from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import Key
from winchcad.core.process import Process, Size
from winchcad.elements.drum.record import Winding
from winchcad.elements.frame.record import Hawse, RollerFrame, Support
from winchcad.elements.kit.drive.record import KitDrive
from winchcad.elements.kit.hardware.record import Hub, Insert, KitScrew, Nose
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.records import circle_points
from winchcad.machines.lone_part.record import LoneGear, LoneShaft
from winchcad.machines.precessional.kit.record import KitCrowns
from winchcad.reducers.planetary.kit.record import KitCarrier
from winchcad.reducers.strain_wave.kit.record import KitWave, KitWavePart
from winchcad.reducers.strain_wave.record import Cup
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


@dataclass(frozen=True)
class KitDrum:
    """A barrel between two flanges, each with its journal. z runs from the centre towards the gearbox."""

    winding: Winding
    flange: float
    flange_thickness: float
    screw: KitScrew
    screw_circle: float
    screws: int  # in each flange
    journal: float
    collar: float
    collar_lengths: tuple[float, float]  # beside the cord's knot, and on the other side
    bore: float
    core: Bearing | Key  # the drive shaft's bearing, half in the barrel and half in each flange; or a keyway

    @property
    def shoulders(self) -> tuple[float, float]:
        """Their distances from the centre."""
        face = self.winding.length / 2 + self.flange_thickness
        return face + self.collar_lengths[0], face + self.collar_lengths[1]

    @property
    def sizes(self) -> dict[str, Size]:
        land = self.winding.land
        return {
            "drum's barrel": (land, land, self.winding.length),
            "drum's flange": (self.flange, self.flange, self.flange_thickness),
        }


@dataclass(frozen=True, kw_only=True)
class KitRollers(RollerFrame):
    """Each roller turns on the tips of two screws."""

    stub: KitScrew


KitFairlead = Hawse | KitRollers


@dataclass(frozen=True)
class KitSupport:
    plate: Support
    foot_insert: Insert
    bore: float


@dataclass(frozen=True)
class KitWinch:
    drum: KitDrum
    bearing: Bearing
    gearbox: KitGearbox
    drive: KitDrive
    support: KitSupport
    faces: tuple[float, float]  # from the drum's centre to each support, the drive's first
    fairlead: KitFairlead | None
    fairlead_height: float


@dataclass(frozen=True)
class KitHandWinch:
    drum: KitDrum
    gearbox: KitCrowns
    drive: KitDrive


@dataclass(frozen=True)
class KitReducer:
    gearbox: KitGearbox
    drive: KitDrive
    output: Nose
    collar: Hub
    end_length: float  # of the output shaft, beyond its collar
    flange: float
    flange_thickness: float
    mounting_circle: float  # of four plain holes, for screws like the gearbox's

    @property
    def mounting_points(self) -> tuple[tuple[float, float], ...]:
        """A worm lies over the top one, so its holes are at the sides and below."""
        if isinstance(self.gearbox, KitWorm):
            return circle_points(self.mounting_circle / 2, 6, math.pi)[:4]
        return circle_points(self.mounting_circle / 2, 4)


@dataclass(frozen=True)
class KitLoneCarrier:
    carrier: KitCarrier
    bore: float
    key: Key


@dataclass(frozen=True)
class KitLoneDrum:
    drum: KitDrum
    journal_length: float


KitMachine = KitWinch | KitHandWinch | KitReducer
KitPart = (
    LoneGear
    | LoneWorm
    | LoneWheel
    | LoneShaft
    | KitLoneCarrier
    | KitLoneDrum
    | KitSupport
    | KitFairlead
    | KitWavePart
)


@dataclass(frozen=True)
class Rating:
    """In N·m at the output."""

    torque: float  # that the checks are made at
    most: float  # that the weakest part carries
    weakest: str  # its check's id
    gears: float  # that the teeth alone would carry


@dataclass(frozen=True, kw_only=True)
class Asked:
    """The spec's duty, which the metal machine is sized for."""

    load: float  # a winch's pull in N, or a reducer's output torque in N·m
    speed: float  # the rope's in m/min, or the input's in rpm
    carried: bool  # whether the kit's weakest part bears that load


@dataclass(frozen=True)
class Kit:
    process: Process
    subject: KitMachine | KitPart
    changes: tuple[str, ...]  # from the metal machine at this scale
    rating: Rating | None = None
    asked: Asked | None = None


def largest_parts(subject: KitMachine | KitPart) -> dict[str, Size]:
    """Those that decide whether a kit fits the bed, as they lie on it. Known without drawing them."""
    match subject:
        case KitWinch(drum, _, gearbox, drive, support, faces, fairlead):
            bar = support.plate.tie_diameter
            return {
                **drum.sizes,
                **gearbox.sizes,
                **drive.sizes,
                **largest_parts(support),
                "tie bar": (sum(faces), bar, bar),
                **(largest_parts(fairlead) if fairlead else {}),
            }
        case KitHandWinch(drum, gear, drive):
            cheeks, eye = gear.cheeks, gear.cheeks.eye
            behind = eye.screw.thread.socket_head - eye.points[1][0]
            across = max(
                cheeks.rim_diameter, *(2 * math.hypot(*point) + cheeks.spacer for point in cheeks.spacers)
            )
            plate = across / 2 + max(behind, across / 2), across, cheeks.drive_face - cheeks.rim_start
            return {**drum.sizes, **drive.sizes, "side plate": plate}
        case KitReducer(gearbox, drive, output):
            shaft = gearbox.spline.major
            length = gearbox.spline_end + output.length + subject.end_length + 11
            return {
                **gearbox.sizes,
                **drive.sizes,
                "output flange": (subject.flange, subject.flange, output.length),
                "output shaft": (shaft, shaft, length),
            }
        case KitSupport(plate):
            tie = plate.tie_radius / math.sqrt(2) + plate.tie_diameter / 2 + 3
            top = max(min(plate.half_width, plate.centre_height), tie)
            return {"support": (2 * max(plate.half_width, tie), plate.centre_height + top, plate.thickness)}
        case Hawse():
            length = subject.bolt_spacing + 2 * subject.screw.thread.socket_head
            return {"hawse": (length, subject.height, subject.thickness)}
        case KitRollers():
            length = subject.bolt_spacing + 2 * subject.screw.thread.tool_radius
            return {
                "fairlead's frame": (length, subject.height, subject.upright_depth + subject.roller / 2),
                "fairlead's roller": (subject.roller, subject.roller, subject.inner_width),
            }
        case LoneGear(toothing, width, diameter):
            across = diameter if toothing.internal else toothing.tip
            return {"gear": (across, across, width)}
        case LoneWorm(thread, length, _, journal):
            return {"worm": (thread.tip, thread.tip, length + 2 * journal)}
        case LoneWheel(pair):
            return {"wheel": (pair.outside, pair.outside, pair.face_width)}
        case LoneShaft(sections):
            across = max(section[0] for section in sections)
            return {"shaft": (across, across, sum(section[1] for section in sections))}
        case KitLoneCarrier(carrier):
            return {"carrier": (carrier.diameter, carrier.diameter, max(carrier.cheek, carrier.gap))}
        case KitLoneDrum(drum):
            return drum.sizes
        case KitWavePart():
            return subject.sizes


def flexspline_of(subject: KitMachine | KitPart) -> Cup | None:
    if isinstance(subject, KitWavePart) and subject.kind == "flexspline":
        return subject.cup
    gearbox = subject.gearbox if isinstance(subject, KitWinch | KitReducer) else None
    return gearbox.cup if isinstance(gearbox, KitWave) else None
