"""A planetary gearbox. z runs outwards from its mounting face, so the last stage comes first."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing, Bushing
from winchcad.catalog.fasteners import Spline, Thread
from winchcad.catalog.materials import ALUMINIUM_DENSITY, OIL_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.curves.involute import Toothing
from winchcad.core.mass import Lump, around, rod, tube
from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.records import END_FLOAT
from winchcad.formulas import involute
from winchcad.reducers.planetary import KIND
from winchcad.reducers.planetary.formulas import stage as planetary

WASHER, PLANET_WASHER = 1.5, 1.0  # mm: the thickness of every bronze thrust washer, and of a planet's
_WASHER_REACH = 1.1  # over a planet's bore: how far its washers must back it; generic
LEAST_SPACER = 1.2  # mm; a planet with less to spare needs no spacers between its cages; generic
_STUB_ADDENDUM, _STUB_BACKLASH = 0.6, 0.05  # modules, of the teeth on a ring's hub; generic
_SLIGHT_UNDERCUT = 0.1  # modules of shift; so little takes next to nothing from a flank
_POSTS, _HUB_FILL = 0.12, 0.6  # the metal's share of a carrier's gap, and of a ring's hub; generic
_PLUG_HEIGHT = 5  # beyond the housing's far face; generic


def ring_hub_teeth(ring: Toothing) -> Toothing:
    """Stub teeth that fit a ring's own, clear of its fillets: a gear coupling."""
    tip = min(ring.module * (ring.teeth + 2 * ring.shift + 2 * _STUB_ADDENDUM), ring.form_diameter)
    backlash = _STUB_BACKLASH * ring.module
    return Toothing(
        module=ring.module, teeth=ring.teeth, shift=ring.shift, backlash=backlash, tip_diameter=tip
    )


@dataclass(frozen=True, kw_only=True)
class Gears:
    sun: Toothing
    planet: Toothing
    ring: Toothing
    planets: int
    centre_distance: float
    face_width: float
    carrier_held: bool

    @property
    def counts(self) -> str:
        return f"{self.sun.teeth}/{self.planet.teeth}/{self.ring.teeth}"

    @property
    def ratio(self) -> float:
        return planetary.ratio(self.sun.teeth, self.ring.teeth, carrier_held=self.carrier_held)


@dataclass(frozen=True, kw_only=True)
class PlanetBearing:
    """Needle cages, with spacers between them where the planet is longer; or a bushing in a tiny planet."""

    bearing: Bearing | Bushing
    count: int
    planet_length: float
    checks: Checks

    @property
    def washer_reach(self) -> float:
        return _WASHER_REACH * self.bearing.outer

    @property
    def spacer_length(self) -> float:
        spare = self.planet_length - self.count * self.bearing.width - 2 * END_FLOAT
        return spare / (self.count - 1) if self.count > 1 and spare > LEAST_SPACER else 0


@dataclass(frozen=True, kw_only=True)
class Carrier:
    """One piece. From z = 0: the driving cheek, the gap with the planets and the posts, the free cheek."""

    planets: int
    centre_distance: float
    diameter: float
    pin_diameter: float
    driving_thickness: float
    gap: float
    free_thickness: float
    window_width: float  # the opening that a planet slides in through
    free_bore: float
    dowel_diameter: float  # through the free cheek and each pin
    checks: Checks = ()
    steel: Material = material("alloy_steel")  # noqa: RUF009

    @property
    def length(self) -> float:
        return self.driving_thickness + self.gap + self.free_thickness


@dataclass(frozen=True, kw_only=True)
class Steels:
    """Each with the strengths of its own section."""

    sun: Material
    planet: Material
    ring: Material
    pin: Material


@dataclass(frozen=True, kw_only=True)
class Stage:
    gears: Gears
    bearing: PlanetBearing
    carrier: Carrier
    sun_bore: float
    start: float  # z of the carrier's near face
    sun_start: float
    sun_end: float
    ring_start: float
    ring_end: float
    ring_diameter: float  # without lugs
    steels: Steels

    @property
    def end(self) -> float:
        return self.start + self.carrier.length

    @property
    def gap_start(self) -> float:
        """A held carrier stands the other way round, with its driving cheek outwards."""
        carrier, held = self.carrier, self.gears.carrier_held
        return self.start + (carrier.free_thickness if held else carrier.driving_thickness)

    @property
    def planet_start(self) -> float:
        return self.gap_start + (self.carrier.gap - self.bearing.planet_length) / 2

    def mass(self, housing_bore: float) -> float:
        gears, carrier, outer = self.gears, self.carrier, max(self.ring_diameter, housing_bore)
        return STEEL_DENSITY * (
            tube(gears.sun.reference_diameter, self.sun_bore, self.sun_end - self.sun_start)
            + gears.planets * rod(gears.planet.reference_diameter, self.bearing.planet_length)
            + tube(carrier.diameter, carrier.free_bore, carrier.driving_thickness + carrier.free_thickness)
            + _POSTS * rod(carrier.diameter, carrier.gap)
            + tube(outer, gears.ring.reference_diameter, self.ring_end - self.ring_start)
        )


@dataclass(frozen=True, kw_only=True)
class PlanetaryReducer(Reducer):
    kind = KIND

    stages: tuple[Stage, ...]  # the input's first
    lugs: Spline  # in the housing's bore
    outer_diameter: float
    lugs_end: float  # z of the shoulder that the first ring lies against
    inner_end: float  # z of the end wall
    sleeve_bore: float
    passage_bore: float  # lets the drive shaft through; 0 in a lone reducer
    input_spline: Spline | None  # None where the first sun is cut on the input shaft
    hub_thickness: float  # of the toothed hub that a turning ring drives
    hub_steel: Material  # of that hub, or of the last carrier
    housing_metal: Material
    clutch: Clutch | None
    freed: int | None  # index of the stage whose ring the clutch locks
    plug: Thread
    oil_volume: float  # litres
    viscosity: int  # the ISO VG that the flanks are rated with

    @property
    def pinion_root(self) -> float:
        return self.stages[0].gears.sun.root_diameter

    def notes(self) -> tuple[str, ...]:
        return tuple(
            f"Stage {number}'s {name} is undercut: with {teeth.teeth} teeth and a shift of {teeth.shift:g}, "
            f"its involute begins at Ø{teeth.form_diameter:.2f} mm. No tip touches the undercut, and the "
            "contact ratio and the root's strength are rated as it leaves them. "
            f"A shift of {math.ceil(100 * involute.least_shift(teeth.teeth)) / 100:g} would avoid it."
            for number, stage in enumerate(self.stages, 1)
            for name, teeth in (("sun", stage.gears.sun), ("planet", stage.gears.planet))
            if teeth.shift < involute.least_shift(teeth.teeth) - _SLIGHT_UNDERCUT
        )

    def summary(self) -> dict[str, object]:
        return stages_summary([stage.gears for stage in self.stages], self.ratio, self.efficiency)

    def describe(self) -> list[str]:
        return stage_lines([stage.gears for stage in self.stages], self.ratio, self.outer_diameter)

    @property
    def beams(self) -> Beams:
        """It has no shaft that bends: the suns carry torque alone."""
        return ()

    @property
    def lump(self) -> Lump:
        bore, across = self.lugs.minor, around(self.mounting.bolts.flange_diameter)
        hub = tube(self.socket.spline.major, self.passage_bore, self.socket.length)
        hub += _HUB_FILL * rod(self.stages[-1].gears.ring.reference_diameter, self.hub_thickness)
        outer = self.outer_diameter
        cup = tube(outer, bore, self.inner_end) + rod(outer, self.end - self.inner_end)
        mass = sum(stage.mass(bore) for stage in self.stages) + STEEL_DENSITY * hub
        mass += ALUMINIUM_DENSITY * cup + self.mounting.flange_mass(outer) + OIL_DENSITY * self.oil_volume
        lump = Lump(mass, across, across, (0, self.end + _PLUG_HEIGHT))
        return self.clutch.added_to(lump, bore) if self.clutch else lump


def stages_summary(stages: Sequence[Gears], ratio: float, efficiency: float) -> dict[str, object]:
    entries = [
        {
            "sun": gears.sun.teeth,
            "planet": gears.planet.teeth,
            "ring": gears.ring.teeth,
            "planets": gears.planets,
            "module_mm": gears.sun.module,
            "face_width_mm": gears.face_width,
            "sun_shift": gears.sun.shift,
            "planet_shift": gears.planet.shift,
            "ring_shift": gears.ring.shift,
            "backlash_mm": gears.sun.backlash,
            "centre_distance_mm": gears.centre_distance,
            "ratio": gears.ratio,
        }
        for gears in stages
    ]
    return {
        "type": "planetary",
        "ratio": ratio,
        "efficiency": efficiency,
        "output": "ring" if stages[-1].carrier_held else "carrier",
        "stages": entries,
    }


def stage_lines(stages: Sequence[Gears], ratio: float, outer: float) -> list[str]:
    lines = [f"planetary, ratio {ratio:.2f}, {outer:g} mm across"]
    for number, gears in enumerate(stages, 1):
        held = ", carrier held" if gears.carrier_held else ""
        lines.append(
            f"stage {number}: {gears.counts}, {gears.planets} planets, "
            f"module {gears.sun.module:g}, {gears.face_width:g} mm wide{held}"
        )
    return lines
