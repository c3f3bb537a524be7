"""Drums: squeezed by the wound rope, spread by its layers, bent by its pull and twisted by the drive."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from winchcad.core.stress.problem import ANY, Load, Patch, Pressure, Problem, Range
from winchcad.core.stress.seats import AXIS, FLATNESS, MARGIN, flanks
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.shafts.studies import Journal, on_bearings

DRUM_CHECKS = (
    "drum.combined",
    "drum.peak_hoop",
    "drum.bore",
    "drum.hub_bore",
    "drum.flange_bending",
    "drum.flange_root",
    "drum.barrel.static",
    "drum.journal.static",
    "drum.journal.notch",
    "drum.collar.static",
    "drum.collar.notch",
)
ROPE_NOTES = (
    "Full, it has the barrel's and the flanges' pressures of the hand formulas, at rated pull.",
    "At peak pull the first layer is wound on up to where the rope leaves: under that pull, or under the "
    "most that the rope may hold if that is less.",
)


def _barrel(winding: Winding, span: Range) -> Patch:
    """From just under the grooves to just over the lands."""
    radii = 0.49 * winding.barrel_diameter, winding.land_diameter / 2 + 0.1 * winding.rope.diameter
    return Patch(AXIS, radii, span=span, faces="outer")


def _pull(winding: Winding, z: float, pull: float, torque: float) -> Load:
    """The rope's last half turn presses the barrel towards +x, and winds off from underneath."""
    place = max(min(z, winding.length / 2 - winding.pitch), winding.pitch - winding.length / 2)
    patch = replace(_barrel(winding, (-winding.pitch, winding.pitch)), origins=((0, 0, place),))
    return Load(patch=patch, force=(pull, 0, 0), moment=(0, 0, torque))


def rope_loads(
    subject: Subject, winding: Winding, relief: float = 0
) -> Iterator[tuple[str, Sequence[Load | Pressure]]]:
    """Each case's name and loads. `relief` is the depth of the undercut in each flange."""
    full, flange = subject.inputs("drum.combined"), subject.inputs("drum.flange_bending")
    half, radius = winding.length / 2, winding.barrel_diameter / 2
    torque, wound = 1000 * subject.inputs("drum.barrel.static")["torque"], subject.inputs("drum.peak_hoop")
    faces, slack = ((0, 0, -half - relief / 2), (0, 0, half + relief / 2)), FLATNESS + relief / 2
    sides = Patch(faces, (radius, radius + flange["depth"]), span=(-slack, slack), faces="ends")

    def squeeze(span: Range, pull: float) -> Pressure:
        pressure = pull / (winding.pitch * radius)
        return Pressure(patch=_barrel(winding, span), value=pressure, radial=winding.grooved)

    layers = squeeze((-half, half), full["layer_factor"] * full["pull"])
    spread = Pressure(patch=sides, value=flange["pressure"], fading=True)
    yield "Full, at rated pull", (layers, spread, _pull(winding, 0, full["pull"], 1000 * full["torque"]))
    places = {
        # Clear of the fillet, which would be pushed along the axis with nothing to balance that.
        "at mid-span": ((winding.rope.diameter / 2 - half, 0), 0),
        "at the far flange": ((-half, half), -half),
        "at the driven flange": ((-half, half), half),
    }
    for name, (span, z) in places.items():
        pull = _pull(winding, z, torque / winding.radius(1), torque)
        yield f"Peak pull, the rope {name}", (squeeze(span, wound["pull"]), pull)


def drum_study(subject: Subject, drum: Drum, winding: Winding) -> Study:
    bearing, spool = drum.seat.bearing, drum.spool
    assert spool.tube_material
    journals = (
        Journal(diameter=bearing.bore, span=(-drum.motor_support - bearing.width, -drum.motor_support)),
        Journal(diameter=bearing.bore, span=(drum.gear_support, drum.gear_support + bearing.width)),
    )
    socket = flanks((drum.end - drum.socket.length, drum.end), -1, (0, drum.socket.spline.major / 2))
    ropes = rope_loads(subject, winding, spool.relief_depth)
    between = spool.length / 2 - spool.plug_length
    tube_yield, hub_yield = spool.tube_material.yield_strength, spool.material.yield_strength
    return Study(
        part=subject.parts["drum"],
        problem=Problem(
            cases=tuple(on_bearings(name, loads, journals, socket) for name, loads in ropes),
            margin=MARGIN * bearing.bore,
            stronger=(Patch(AXIS, ANY, span=(-between, between)), tube_yield / hub_yield),
        ),
        hand=subject.hand(*DRUM_CHECKS),
        notes=(
            *ROPE_NOTES,
            "Each bearing presses on half of its journal, and the socket's flanks take the torque.",
            "Its welds are taken as solid metal.",
            f"The tube yields at {tube_yield:g} MPa "
            f"and the hubs at {hub_yield:g}; the result is the place with the least safety.",
        ),
        tube=spool.tube_material,
    )
