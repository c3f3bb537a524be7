"""What each rating takes for granted of the teeth. The ratings and the sheets' tables read these records.

The hardnesses of sun, planet and ring lie within ISO 6336-5's for quality MQ, from a public transcription.
All else is generic.
"""

from dataclasses import dataclass, replace

_DEPTH_OVER_MEAN = 6  # Rz/Ra, as ISO 6336-2 has it


@dataclass(frozen=True, kw_only=True)
class Case:
    """A hardened layer."""

    share: float  # of the module
    least: float  # mm
    most: float = float("inf")
    tolerance: float = 0.2  # mm, at least
    core: str

    def depths(self, module: float) -> tuple[float, float]:
        """The least and the most, in mm.

        >>> CARBURISED.depths(1), CARBURISED.depths(8)
        ((0.2, 0.4), (1.2, 1.6))
        """
        least = min(max(round(self.share * module, 2), self.least), self.most)
        return least, round(least + max(self.tolerance, least / 3), 2)


@dataclass(frozen=True, kw_only=True)
class ToothFinish:
    making: str
    flank_roughness: float  # Ra in µm
    root_roughness: float
    hardness: str = ""  # empty where the material's name says all
    case: Case | None = None
    accuracy: int = 0  # the class; nought where no standard has one for such teeth
    standard: str = "ISO 1328-1"
    quality: str = ""  # of the steel, after ISO 6336-5

    @property
    def flank_depth(self) -> float:
        """Rz."""
        return _DEPTH_OVER_MEAN * self.flank_roughness

    @property
    def root_depth(self) -> float:
        return _DEPTH_OVER_MEAN * self.root_roughness


CARBURISED = Case(share=0.15, least=0.2, core="25 HRC or more; Jominy 28 HRC or more at 12 mm")
_NITRIDED = Case(share=0.15, least=0.15, most=0.3, core="quenched and tempered first")

GROUND = ToothFinish(
    making="Hob, carburise, harden, then grind the flanks; leave no notch in the roots",
    flank_roughness=0.8,
    root_roughness=3.2,
    hardness="58–62 HRC",
    case=CARBURISED,
    accuracy=7,
    quality="MQ",
)
# No wheel reaches into a small ring, and nitriding distorts it so little that it is left as it was cut.
SHAPED = ToothFinish(
    making="Shape or skive, then nitride; not ground",
    flank_roughness=1.6,
    root_roughness=3.2,
    hardness="550–650 HV",
    case=_NITRIDED,
    accuracy=8,
    quality="MQ",
)
# The bronze's allowable stresses and the table of friction are those for such a worm.
WORM = ToothFinish(
    making="Carburise, harden, then grind and polish the flanks",
    flank_roughness=0.4,
    root_roughness=3.2,
    hardness="58–62 HRC",
    case=CARBURISED,
    accuracy=7,
    standard="DIN 3974",
)
WORM_WHEEL = ToothFinish(
    making="Hob; set it to bear on half of each flank or more, and run it in under part load",
    flank_roughness=1.6,
    root_roughness=3.2,
    accuracy=8,
    standard="DIN 3974",
)
# The rollers' pressure is held against ISO 6336's limit for flanks as smooth as its test gears'.
FACE_TEETH = ToothFinish(
    making="Mill, carburise, harden, then grind",
    flank_roughness=0.4,
    root_roughness=0.4,
    hardness="58–62 HRC",
    case=replace(CARBURISED, least=0.6, tolerance=0.4),
    quality="MQ",
)
# Its fatigue limit is that of this hardness, with the factor for a fine finish.
FLEXSPLINE = ToothFinish(
    making="Quench and temper, hob, shot-peen, then polish",
    flank_roughness=0.8,
    root_roughness=0.8,
    hardness="280–320 HB",
    accuracy=7,
)
CIRCULAR_SPLINE = ToothFinish(
    making="Quench and temper, then shape", flank_roughness=1.6, root_roughness=3.2, accuracy=7
)
