"""Each tooth mesh, enlarged, from the curves that the solids are made of. Points are complex, in mm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from winchcad.core.curves.involute import Array, Toothing, outline, tooth_side
from winchcad.core.design import Design
from winchcad.core.quantities import number, quantity
from winchcad.core.units import Units
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.kit.record import KitCrowns
from winchcad.machines.precessional.profile import Crowns
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.kit.record import Kit, KitMachine
from winchcad.machines.winch.record import Winch
from winchcad.outputs.report.chart import WIDTH, Figure, box, path, round_step, svg, text
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.kit.record import KitPlanetary
from winchcad.reducers.planetary.record import Gears, PlanetaryReducer
from winchcad.reducers.strain_wave.kit.record import KitWave
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.profile.wave import Points
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.kit.record import KitWorm
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import WormReducer

_HEIGHT, _LETTERING, _BLEED = 130, 22, 4
_ROUND = np.exp(1j * np.linspace(0, math.tau, 721))


@dataclass(frozen=True)
class Window:
    """A view on outlines, each with its class. Later ones cover earlier ones."""

    name: str
    outlines: Sequence[tuple[str, Points]]
    centre: complex
    height: float
    up: complex = 1j


def _clipped(points: Points, width: float) -> Iterator[tuple[float, float]]:
    """What lies outside is pressed on a frame just beyond the edge, where few of its points are needed."""
    x, y = np.clip(points.real, -_BLEED, width + _BLEED), np.clip(points.imag, -_BLEED, _HEIGHT + _BLEED)
    moved = np.r_[True, (np.diff(x) != 0) | (np.diff(y) != 0)]
    x, y = x[moved], y[moved]
    needed = np.ones(len(x), dtype=bool)
    for each in (x, y):
        needed[1:-1] &= (each[:-2] != each[1:-1]) | (each[2:] != each[1:-1])
    return zip(x[needed].tolist(), y[needed].tolist(), strict=True)


def _panel(window: Window, left: float, width: float, units: Units) -> Iterator[str]:
    scale = _HEIGHT / window.height
    yield f'<svg x="{left:g}" width="{width:g}" height="{_HEIGHT}">'
    for style, points in window.outlines:
        upright = ((points - window.centre) * 1j / window.up * scale).conj()
        yield path(_clipped(upright + complex(width, _HEIGHT) / 2, width), style)
    yield "</svg>" + box(left + 0.5, 0.5, width - 1, _HEIGHT - 1, "axis")
    per_millimetre, unit = units.convert(1, "mm")
    length = round_step(25 / scale * per_millimetre)
    start, end, y = left + width - 1 - length / per_millimetre * scale, left + width - 1, _HEIGHT + 12
    yield path([(start, y - 4), (start, y), (end, y), (end, y - 4)], "axis")
    yield text(start - 5, y + 3, f"{number(length)} {unit}", "end") + text(left, y + 3, window.name, "start")


def _figure(
    title: str, windows: Sequence[Window], legend: dict[str, str], remark: str, units: Units
) -> Figure:
    pitch = (2 * WIDTH + 8) / len(windows)
    panels = (_panel(window, index * pitch, pitch - 10, units) for index, window in enumerate(windows))
    drawing = svg(map("".join, panels), 2 * WIDTH, _HEIGHT + _LETTERING)
    return Figure(title, drawing, tuple(legend.items()), (remark,))


def _closed(points: Points) -> Points:
    return np.append(points, points.flat[0])


def _spur(toothing: Toothing, phase: float) -> Points:
    return _closed(outline(tooth_side(toothing), toothing.teeth, phase, 10) @ np.array([1, 1j]))


def _rolling(gears: Gears, mate: Toothing) -> tuple[float, list[tuple[str, Points]]]:
    """The pitch point of a planet with that gear, and their pitch circles and path of contact."""
    planet, sign = gears.planet, -1 if mate.internal else 1
    radius = gears.distance * mate.teeth / (mate.teeth + sign * planet.teeth)
    angle = math.acos(mate.base_diameter / 2 / radius)
    line = radius + np.linspace(-5, 5, 1001) * planet.module * 1j * np.exp(1j * angle)
    inside = (abs(line - gears.distance) <= planet.tip / 2) & (sign * abs(line) <= sign * mate.tip / 2)
    # On a ring the line enters the planet's tip circle again, past the point where it touches a base circle.
    stretches = np.split(np.flatnonzero(inside), np.flatnonzero(np.diff(np.flatnonzero(inside)) > 1) + 1)
    contact = line[max(stretches, key=len)]
    circles = radius * _ROUND, gears.distance + (radius - gears.distance) * _ROUND
    return radius, [
        *(("pitch", circle) for circle in circles),
        *[("contact", contact[:: max(len(contact) - 1, 1)])] * bool(len(contact)),
    ]


def _stage(index: int, gears: Gears, units: Units) -> Figure:
    sun, planet, ring = gears.sun, gears.planet, gears.ring
    planet_teeth = gears.distance + _spur(planet, planetary.planet_angle(0, 0, sun.teeth, planet.teeth))
    ring_teeth = _spur(ring, planetary.ring_phase(planet.teeth, ring.teeth))
    mates = {
        "Sun below, planet above": (sun, [("first", _spur(sun, 0))]),
        "Planet below, ring above": (
            ring,
            [("first", 2 * ring.root_diameter * _ROUND), ("void", ring_teeth)],
        ),
    }
    windows = []
    for name, (mate, outlines) in mates.items():
        point, lines = _rolling(gears, mate)
        windows.append(
            Window(name, [*outlines, ("second", planet_teeth), *lines], point, 4.6 * sun.module, 1)
        )
    shifts = " / ".join(number(round(each.shift, 3)) for each in (sun, planet, ring))
    remark = (
        f"Sun, planet and ring: {gears.counts} teeth, shifts {shifts}. Module {sun.module:g}, centres "
        f"{quantity(gears.distance, 'mm', units)}, "
        f"each gear thinned by {quantity(sun.backlash, 'mm', units)}."
    )
    return _figure(
        f"Stage {index}", windows, {"pitch": "pitch circles", "contact": "path of contact"}, remark, units
    )


def _wave(teeth: WaveTeeth, units: Units) -> Figure:
    bore = teeth.wave.surface(teeth.bore / 2, np.linspace(0, math.tau, 721))
    outlines = [
        ("first", teeth.ring_root * _ROUND),
        ("void", _closed(teeth.circular_spline(6))),
        ("second", _closed(teeth.flexspline(0, 6))),
        ("void", bore),
    ]
    height = teeth.ring_root - teeth.root + 2 * teeth.module
    windows = []
    for degrees, name in ((0, "At a crest"), (25, "25° on"), (50, "50° on")):
        up = complex(np.exp(1j * math.radians(degrees)))
        windows.append(Window(name, outlines, teeth.ring_tip / 2 * up, height, up))
    remark = (
        f"{teeth.teeth} and {teeth.ring_teeth} teeth of module {teeth.module:g}, with shifts of "
        f"{teeth.shift:.3f} and {teeth.ring_shift:.3f}. The {teeth.generator} generator lifts the crests by "
        f"{quantity(teeth.wave.deflection, 'mm', units)}. Drawn with no load."
    )
    return _figure(
        "Strain wave", windows, {"second": "flexspline", "first": "circular spline"}, remark, units
    )


def _worm(pair: WormPair, units: Units) -> Figure:
    worm, module = pair.worm, pair.worm.module
    radii = pair.root / 2 + (pair.throat - pair.root) / 2 * np.linspace(0.02, 1, 16) ** 2
    side = radii * np.exp(1j * pair.hob.flank(np.zeros_like(radii), radii / module))
    space = 1j * np.r_[side[::-1].conj(), side]
    wheel = np.outer(np.exp(1j * math.tau * np.arange(pair.teeth) / pair.teeth), space)
    flank = np.array(
        [complex(worm.width_at(each) / 2, pair.centre_distance - each / 2) for each in (worm.tip, worm.root)]
    )
    threads = np.add.outer(math.pi * module * np.arange(-9, 10), np.r_[-flank[::-1].conj(), flank]).ravel()
    rack = np.r_[threads, threads[[-1, 0]] + 9j * module]
    outlines = [
        ("second", _closed(wheel)),
        ("first", _closed(rack)),
        ("pitch", pair.diameter / 2 * _ROUND),
        ("pitch", 0.5j * pair.diameter + np.array([-30, 30]) * module),
    ]
    remark = (
        f"{worm.starts} start{'s' * (worm.starts > 1)} on {pair.teeth} teeth, module {module:g}, lead angle "
        f"{math.degrees(worm.lead_angle):.2f}°, centres {quantity(pair.centre_distance, 'mm', units)}, "
        f"the wheel's teeth thinned by {quantity(pair.backlash, 'mm', units)}."
    )
    window = Window("In the wheel's mid-plane", outlines, 0.5j * (pair.throat - 3 * module), 5 * module)
    return _figure(
        "Worm", [window], {"first": "worm", "second": "wheel", "pitch": "pitch lines"}, remark, units
    )


def _crowns(crowns: Crowns, units: Units) -> Figure:
    level = crowns.circle / 2

    def unrolled(vectors: Array) -> Points:
        """From the middle of the half turn that is shown."""
        longitude, latitude = np.arctan2(vectors[:, 1], vectors[:, 0]), np.arcsin(vectors[:, 2])
        return np.asarray(-level * longitude + 1j * crowns.distance * latitude)

    teeth = unrolled(crowns.flank(np.linspace(0, math.tau * crowns.teeth, 48 * crowns.teeth, endpoint=False)))
    teeth = teeth[np.argsort(teeth.real)]
    rollers = unrolled(crowns.path(math.tau * np.arange(crowns.rollers) / crowns.rollers).axis)
    outlines = [
        ("second", _closed(np.r_[teeth, teeth[[-1, 0]] - 1j * crowns.distance])),
        *(("first", centre + crowns.cone * crowns.distance * _ROUND[::15]) for centre in rollers),
    ]
    height = max(
        1.12 * math.pi * level * _HEIGHT / (2 * WIDTH),
        2.4 * crowns.distance * (crowns.nutation + crowns.cone),
    )
    window = Window(
        "One flange, unrolled at mid-contact", outlines, 1j * crowns.distance * crowns.latitude, height
    )
    remark = (
        f"{crowns.teeth} teeth on {crowns.rollers} rollers, from the deepest engagement on the left to "
        f"the shallowest on the right. Backlash {quantity(crowns.backlash, 'mm', units)}. The other flange "
        "is its point reflection."
    )
    return _figure("Precessional gear", [window], {"first": "rollers", "second": "drum"}, remark, units)


def mesh_figures(design: Design, units: Units) -> list[Figure]:
    """A part alone has none."""
    subject: object = design.record
    if isinstance(subject, Kit) and isinstance(subject.subject, KitMachine):
        subject = subject.subject.gearbox
    elif isinstance(subject, Winch | LoneReducer):
        subject = subject.reducer
    match subject:
        case PlanetaryReducer() | KitPlanetary():
            stages = [stage.gears for stage in subject.stages]
            return [_stage(index, gears, units) for index, gears in enumerate(stages, 1)]
        case WaveReducer():
            return [_wave(subject.flexspline.cup.teeth, units)]
        case KitWave():
            return [_wave(subject.cup.teeth, units)]
        case WormReducer() | LoneWormReducer():
            return [_worm(subject.gearbox.mesh.pair, units)]
        case KitWorm():
            return [_worm(subject.pair, units)]
        case PrecessionalWinch() | KitCrowns():
            return [_crowns(subject.channel.crowns, units)]
    return []
