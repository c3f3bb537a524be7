"""What the ratings assume of a part's making. The checks and the sheets both read these. All are generic."""

import math

from winchcad.catalog.bearings import Bearing

# Ra in µm.
GENERAL_ROUGHNESS = 3.2  # fatigue's factor for size and finish covers it
FIT_ROUGHNESS = 0.8
RACEWAY_ROUGHNESS = 0.2  # a needle cage has its rating only on such a track
SEAL_ROUGHNESS = 0.4
SLIDING_ROUGHNESS = 0.8  # of what runs in a bushing
FLEXING_ROUGHNESS = 0.8  # of a flexspline, whose fatigue has a factor of its own for the finish
ROLLING_ROUGHNESS = 0.4  # of rollers, the teeth that they roll on, and a worm's flanks
RACEWAY_HARDNESS = 58  # HRC
# mm, in corners that the solid has sharp.
LEAST_CORNER = 0.1
SPLINE_END_RADIUS = 0.8
# mm, at a shaft's step where nothing abuts, and where a hub may.
FREE_FILLET, SMALL_FILLET = 0.8, 0.15
RELIEF_RADIUS = 0.6  # of the undercut at the foot of a ground raceway


def abutment(bearing: Bearing, body: float) -> float:
    """The shoulder between a bearing and a shaft's body, which must not rub on the outer ring."""
    return min(body, bearing.bore + math.ceil(0.25 * (bearing.outer - bearing.bore)))


def step_fillet(diameter: float, beside: float, room: float = 0) -> float:
    """At a shaft's step up to `beside`, with `room` for one so large. Nought where the step is left sharp.

    >>> step_fillet(60, 72, 0.8), step_fillet(60, 72), step_fillet(60, 62, 0.8)
    (0.8, 0.15, 0)
    """
    step = (beside - diameter) / 2
    # A solid's corner takes no more than 0.45 of the face beside it.
    most = math.floor(min(10 * step - 4, 4.5 * step)) / 10
    return 0 if step < 0.02 * diameter + 0.5 else max(min(room, most), SMALL_FILLET)
