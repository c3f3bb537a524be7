"""A strain-wave reducer. z runs outwards from its mounting face."""

from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import RetainingRing, Spline, Thread
from winchcad.catalog.materials import ALUMINIUM_DENSITY, OIL_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.mass import Lump, around, rod, tube
from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.records import END_FLOAT, BoltCircle, KeyJoint
from winchcad.reducers.strain_wave import KIND
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth

LEAST_SOUND_RATIO, GREATEST_RATIO = 70, 320  # the range in which the GOST method is proven
DISC_SHOULDER = 3  # from the generator's middle to each disc's bearing
SHAFT_COLLAR = 5  # length of the collar that the generator stands against
WIDTH = 0.2  # of the teeth, over the flexspline's bore; generic
_CAM_FILL, _DISCS_FILL, _RIM_FILL = 0.85, 0.4, 0.3  # the metal's share of each one's envelope; generic


@dataclass(frozen=True, kw_only=True)
class Cup:
    """A flexspline. From z = 0: the boss and the diaphragm, the wall, a lip, the teeth, and a lip."""

    teeth: WaveTeeth
    face_width: float
    lip_length: float
    length: float
    wall: float
    diaphragm_thickness: float
    boss_diameter: float
    boss_thickness: float
    bore: float

    @property
    def teeth_middle(self) -> float:
        """z of the middle of the teeth."""
        return self.length - self.lip_length - self.face_width / 2


@dataclass(frozen=True)
class Flexspline:
    cup: Cup
    bolts: BoltCircle  # through the boss, from inside

    @property
    def material(self) -> Material:
        """It is quenched as a rough-turned cup, whose boss is its thickest piece."""
        return material("flexspline_steel").in_stock(thickness=self.cup.boss_thickness)


def ring_steel(teeth: WaveTeeth) -> Material:
    """Of the circular spline and the dish. Neither is thicker than the teeth are wide."""
    return material("alloy_steel").in_stock(thickness=WIDTH * teeth.bore)


def generator_shaft_steel(seat: float) -> Material:
    return material("alloy_steel").in_stock(seat)


@dataclass(frozen=True, kw_only=True)
class CircularSpline:
    teeth: WaveTeeth
    width: float
    outer_diameter: float
    bolts: BoltCircle | None  # tapped, where it is not held by its rim


@dataclass(frozen=True, kw_only=True)
class Cam:
    """An oval in a flexible ball bearing, between two washers. Its middle is at z = 0."""

    teeth: WaveTeeth
    bearing: Bearing
    bore: float
    key: KeyJoint
    washer_thickness: float
    screws: BoltCircle
    checks: Checks = ()

    @property
    def hub_length(self) -> float:
        return self.bearing.width

    @property
    def length(self) -> float:
        return self.hub_length + 2 * (self.washer_thickness + self.screws.screw.head_height)


@dataclass(frozen=True, kw_only=True)
class Discs:
    """Two discs side by side, each on a ball bearing on its own eccentric. Their middle is at z = 0."""

    teeth: WaveTeeth
    bearing: Bearing
    bore: float
    key: KeyJoint
    rim_width: float  # of each disc
    shaft_ring: RetainingRing
    bore_ring: RetainingRing
    checks: Checks = ()

    @property
    def hub_length(self) -> float:
        lands = (ring.groove_width + ring.edge for ring in (self.shaft_ring, self.bore_ring))
        return 2 * (DISC_SHOULDER + self.bearing.width + max(lands))

    @property
    def length(self) -> float:
        return self.hub_length


WaveGenerator = Cam | Discs


@dataclass(frozen=True, kw_only=True)
class GeneratorShaft:
    """On a bearing in the output's hub, and on one like it in the cover or on a lone reducer's spindle."""

    bearing: Bearing
    ring: RetainingRing  # holds the generator against the collar
    socket: Spline | None  # for a winch's drive shaft, in the near end
    checks: Checks
    beams: Beams = ()


@dataclass(frozen=True, kw_only=True)
class WaveReducer(Reducer):
    kind = KIND

    flexspline: Flexspline
    circular_spline: CircularSpline
    generator: WaveGenerator
    shaft: GeneratorShaft
    hub_steel: Material  # the output's
    flexspline_held: bool
    teeth_middle: float  # z of the middle of the teeth
    hub_end: float  # z of the output hub's inner face, and of the bearing in it
    web_thickness: float  # of the dish that a circular spline or a held flexspline is screwed to
    passage_diameter: float  # lets a drive shaft through the output's hub
    held_start: float  # z of the rim that the housing holds
    held_end: float
    inner_diameter: float  # the housing's diameters: along its body, around that rim, and outside
    bore: float
    outer_diameter: float
    lugs: Spline | None  # on that rim, unless the clutch holds it
    clutch: Clutch | None
    body_end: float
    cover: BoltCircle
    plug: Thread
    oil_volume: float  # litres

    @property
    def boss_face(self) -> float:
        """z of the face by which the flexspline is bolted."""
        return self.teeth_middle + self.flexspline.cup.teeth_middle * (1 if self.flexspline_held else -1)

    @property
    def held_middle(self) -> float:
        return (self.held_start + self.held_end) / 2

    @property
    def collar_start(self) -> float:
        return self.teeth_middle + self.generator.hub_length / 2 + END_FLOAT

    @property
    def takes_shaft_ring(self) -> bool:
        return False

    def notes(self) -> tuple[str, ...]:
        if abs(self.ratio) >= LEAST_SOUND_RATIO:
            return ()
        return (
            f"Warning: a ratio of {abs(self.ratio):g} is under the {LEAST_SOUND_RATIO} from which the "
            "flexspline's method is proven. Test it for fatigue.",
        )

    def summary(self) -> dict[str, object]:
        summary = wave_summary(self.flexspline.cup, self.ratio, self.efficiency)
        return {**summary, "generator_bearing": self.generator.bearing.designation}

    def describe(self) -> list[str]:
        return wave_lines(self.flexspline.cup, self.ratio, self.outer_diameter)

    @property
    def beams(self) -> Beams:
        return self.shaft.beams

    @property
    def lump(self) -> Lump:
        cup, generator, cover = self.flexspline.cup, self.generator, self.cover
        bore, fill = cup.teeth.bore, _CAM_FILL if isinstance(generator, Cam) else _DISCS_FILL
        steel = (
            tube(bore + 2 * cup.wall, bore, cup.length)
            + tube(bore, cup.boss_diameter, cup.diaphragm_thickness)
            + tube(cup.boss_diameter, cup.bore, cup.boss_thickness)
            + tube(self.circular_spline.outer_diameter, bore + 2 * cup.wall, self.circular_spline.width)
            + fill * rod(bore, generator.hub_length)
            + rod(generator.bore, self.body_end - self.input_start)
            + tube(cup.boss_diameter, self.passage_diameter, self.web_thickness)
            + tube(self.socket.spline.major, self.passage_diameter, self.socket.length)
        )
        if self.flexspline_held:  # one dish holds it by a rim, and another carries the circular spline
            steel += 2 * rod(self.inner_diameter, self.web_thickness)
            steel += _RIM_FILL * rod(self.bore, self.held_end - self.held_start - self.web_thickness)
        case = (
            tube(self.outer_diameter, self.inner_diameter, self.held_start)
            + tube(self.outer_diameter, self.bore, self.body_end - self.held_start)
            + tube(cover.flange_diameter, self.outer_diameter, cover.screw.engagement)
            + rod(cover.flange_diameter, cover.screw.grip)
            + rod(cup.bore, self.end - self.body_end)
        )
        mass = STEEL_DENSITY * steel + ALUMINIUM_DENSITY * case + OIL_DENSITY * self.oil_volume
        across = around(max(self.mounting.bolts.flange_diameter, cover.flange_diameter))
        lump = Lump(mass + self.mounting.flange_mass(self.outer_diameter), across, across, (0, self.end))
        return self.clutch.added_to(lump, self.bore) if self.clutch else lump


def wave_summary(cup: Cup, ratio: float, efficiency: float) -> dict[str, object]:
    teeth = cup.teeth
    return {
        "type": "strain_wave",
        "ratio": ratio,
        "efficiency": efficiency,
        "output": "circular_spline" if ratio > 0 else "flexspline",
        "generator": teeth.generator,
        "flexspline_teeth": teeth.teeth,
        "circular_spline_teeth": teeth.ring_teeth,
        "module_mm": teeth.module,
        "face_width_mm": cup.face_width,
        "flexspline_shift": teeth.shift,
        "circular_spline_shift": teeth.ring_shift,
        "deflection_mm": teeth.wave.deflection,
        "flexspline_bore_mm": teeth.bore,
        "rim_mm": teeth.rim_thickness,
        "wall_mm": cup.wall,
        "cup_length_mm": cup.length,
    }


def wave_lines(cup: Cup, ratio: float, outer: float) -> list[str]:
    teeth = cup.teeth
    return [
        f"strain wave, ratio {ratio:g}, {outer:g} mm across, {teeth.generator} generator",
        f"{teeth.teeth}/{teeth.ring_teeth} teeth, module {teeth.module:g}, {cup.face_width:g} mm wide, "
        f"{'flexspline' if ratio > 0 else 'circular spline'} held",
        f"cup {teeth.bore:.1f} × {cup.length:g} mm, rim {teeth.rim_thickness:.2f} mm, wall {cup.wall:.2f} mm",
    ]
