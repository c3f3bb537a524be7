"""Bought parts, each with its designation. Axes run along z from nought."""

import math
from dataclasses import dataclass, replace

from OCP.TopoDS import TopoDS_Shape

from winchcad.catalog.bearings import AngularBearing, Bearing, Bushing, Seal
from winchcad.catalog.fasteners import BOLT_YIELD, RetainingRing, Thread, keyseat_fillet
from winchcad.catalog.materials import material
from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Horseshoe,
    Machined,
    Placed,
    Polygon,
    Revolved,
    Worked,
    machined,
    radial,
    slot,
    stepped,
    tube,
)
from winchcad.core.part import Callout, Colour, Part, Shape, Sort
from winchcad.core.solids.helices import end_cap, screwed, section_arc, sewn
from winchcad.core.solids.outlines import path_wire
from winchcad.core.solids.registry import builder
from winchcad.elements.records import KeyJoint, Screw, Spring, circle_points
from winchcad.formulas.joints import tightening_torque


def word(number: float) -> str:
    """A size as part of a name. Its point becomes an underscore, so that the name stays snake case."""
    return f"{number:g}".replace(".", "_")


def generic_part(
    name: str, shape: Shape, material_key: str, colour: Colour, designation: str, sort: Sort | None = None
) -> Part:
    """A bought part whose figures have no source."""
    return Part(name, shape, material(material_key), colour, designation, generic=True, sort=sort)


def threaded(part: Part, thread: Thread) -> Part:
    """With a callout for that thread, which is drawn at its tap drill's diameter."""
    return replace(part, callouts=(Callout(diameter=thread.tap_drill, thread=f"M{thread.size:g}"),))


def hexagon(across_flats: float) -> Polygon:
    return Polygon(circle_points(across_flats / math.sqrt(3), 6))


def screw(item: Screw) -> Part:
    """The head stands on z = 0 and the thread, at tap-drill diameter, points to −z.

    A bought part is named for what it is and not for its job, so that one size is stored and listed once.
    """
    thread, height = item.thread, item.bare_height
    fitted = round(item.fitted + item.lift, 1) if item.fitted else 0
    shank = stepped(0, (thread.size + 1, -fitted), (thread.tap_drill, -item.length))
    if item.head == "hexagon":
        shape = Machined((Extruded(hexagon(thread.across_flats), 0, height), shank))
        standard = "Fitted screw DIN 609" if item.fitted else "Hexagon screw ISO 4017"
    elif item.head == "knurled":
        rim = (2 * thread.size, height, -0.4), (2 * thread.size, 0, -0.4)
        shape = machined(Revolved(((0, height), *rim, *shank.corners[1:])))
        standard = "Knurled thumb screw DIN 653"
    else:
        head: tuple[Corner, ...] = (
            (0, height),
            (thread.socket_head / 2, height, -0.08 * height),
            (thread.socket_head / 2, 0),
        )
        shape = machined(
            Revolved(head + shank.corners[1:]), Extruded(hexagon(thread.socket), 0.45 * height, height + 1)
        )
        standard = "Socket head screw ISO 4762"
    torque = tightening_torque(thread.stress_area, BOLT_YIELD[item.grade], thread.size)
    name = f"{'fitted' if item.fitted else item.head}_screw_{screw_size(item)}"
    designation = f"{standard} M{thread.size:g}×{item.length:g} {item.grade}"
    if item.fitted:
        name, designation = f"{name}_{word(fitted)}", f"{designation}, shank {fitted:g} long"
    note = f"tighten to {float(f'{torque:.2g}'):g} N·m"
    sort = Sort.FITTED_SCREW if item.fitted else Sort.SCREW
    part = generic_part(name, shape, "carbon_steel", Colour.DARK_STEEL, designation, sort)
    return replace(threaded(part, thread), note=note, tightened=True)


def screw_washer(item: Screw) -> Part:
    """It lies on z = 0."""
    washer = item.washer
    assert washer
    bore = max(washer.bore, item.thread.size + 1.1 if item.fitted else 0)
    name = f"washer_m{washer.size:g}x{washer.outer:g}"
    shape = machined(Extruded(Circle(washer.outer), 0, washer.thickness, (Circle(bore),)))
    designation = f"Plain washer {washer.standard} {washer.size:g}, 300 HV"
    part = generic_part(name, shape, "carbon_steel", Colour.STEEL, designation)
    if bore > washer.bore:
        return replace(part, name=f"fitted_{name}", note=f"open its bore to {bore:g} mm")
    return part


def screw_size(item: Screw) -> str:
    return f"m{item.thread.size:g}x{item.length:g}"


def tapped_hole(item: Screw, face: float, direction: int) -> Form:
    """For that screw, from a face at z into the part, which lies towards `direction`."""
    reamed = max(item.fitted - item.grip, 0)
    return stepped(
        face,
        (item.thread.size + 1, face + direction * reamed),
        (item.hole_diameter, face + direction * item.hole_depth),
    )


def oil_plug(thread: Thread, length: float) -> Part:
    """A collar with a hexagon socket on z = 0, over its thread."""
    height, designation = 0.4 * thread.size, f"Screw plug DIN 908 M{thread.size:g}"
    body = stepped(-length, (thread.tap_drill, 0), (1.5 * thread.size, height))
    shape = machined(body, Extruded(hexagon(0.5 * thread.size), -0.3 * length, height + 1))
    return threaded(generic_part("oil_plug", shape, "carbon_steel", Colour.BRONZE, designation), thread)


def dowel(diameter: float, length: float) -> Part:
    shape = machined(tube(diameter, 0, 0, length, 0.15 * diameter))
    name, designation = f"dowel_{word(diameter)}x{length:g}", f"Spring pin ISO 8752 {diameter:g}×{length:g}"
    return generic_part(name, shape, "spring_steel", Colour.DARK_STEEL, designation, Sort.SPRING_PIN)


def key(job: str, joint: KeyJoint) -> Part:
    """For a seat on the +y side of a shaft along z. Its underside is on y = 0, and its middle at z = 0."""
    size = joint.key
    designation = f"Parallel key DIN 6885 A {size.width:g}×{size.height:g}×{joint.length:g}"
    shape = machined(keyseat(joint, 0, 0, size.height))
    return Part(f"{job}_key", shape, material("carbon_steel"), Colour.STEEL, designation, sort=Sort.KEY)


def keyseat(joint: KeyJoint, z: float, floor: float, top: float) -> Placed:
    outline = slot(joint.length, joint.key.width)
    return radial(Extruded(outline, floor, top, rounding=keyseat_fillet(joint.key.width)), math.pi / 2, z)


def retaining_ring(ring: RetainingRing) -> Part:
    inward = -1 if ring.internal else 1
    outline = Horseshoe(
        ring.groove_diameter,
        ring.groove_diameter + 2 * inward * ring.beam,
        ring.groove_diameter + 2 * inward * ring.lug,
        0.12 * ring.size,
    )
    if ring.lug <= ring.beam + 0.2:
        outline = Horseshoe(outline.seat, outline.lug - 0.4 * inward, outline.lug, outline.gap)
    name = f"{'bore' if ring.internal else 'shaft'}_retaining_ring_{ring.size:g}"
    designation = f"Retaining ring DIN {472 if ring.internal else 471} {ring.size:g}×{ring.thickness:g}"
    shape, steel = machined(Extruded(outline, 0, ring.thickness)), material("spring_steel")
    return Part(name, shape, steel, Colour.DARK_STEEL, designation, sort=Sort.RETAINING_RING)


def ball_bearing(bearing: Bearing, *, sealed: bool = True) -> Part:
    """One solid, with its seals set back from the rings' faces."""
    inner, outer, width = bearing.bore / 2, bearing.outer / 2, bearing.width
    low, high, chamfer = inner + 0.3 * (outer - inner), outer - 0.25 * (outer - inner), -0.04 * width
    face: list[Corner] = [
        (inner, 0, chamfer),
        (low, 0),
        (low, 0.07 * width),
        (high, 0.07 * width),
        (high, 0),
        (outer, 0, chamfer),
    ]
    back: list[Corner] = [
        (corner[0], width - corner[1], corner[2] if len(corner) == 3 else 0) for corner in reversed(face)
    ]
    designation = f"Deep-groove ball bearing {bearing.designation}{'-2RS' if sealed else ''}"
    name = f"{'' if sealed else 'open_'}ball_bearing_{bearing.designation.replace('/', '_')}"
    shape, steel = machined(Revolved((*face, *back))), material("bearing_steel")
    return Part(name, shape, steel, Colour.BEARING, designation, mass=bearing.mass, sort=Sort.BEARING)


def angular_bearing(bearing: AngularBearing) -> Part:
    kind = "Tapered roller" if bearing.rollers else "Angular-contact ball"
    return replace(
        ball_bearing(bearing),
        name=f"{'tapered' if bearing.rollers else 'angular'}_bearing_{bearing.designation.split()[0]}",
        designation=f"{kind} bearing {bearing.designation}",
        generic=not bearing.rollers,
        note="fit the pair face to face, and shim it to a just perceptible end float",
    )


def needle_cage(cage: Bearing) -> Part:
    name = f"needle_bearing_{cage.bore:g}x{cage.outer:g}x{cage.width:g}"
    designation = f"Needle cage {cage.designation}"
    shape, steel = machined(tube(cage.outer, cage.bore, 0, cage.width)), material("bearing_steel")
    return Part(name, shape, steel, Colour.BEARING, designation, mass=cage.mass, sort=Sort.NEEDLE_CAGE)


def seal(item: Seal) -> Part:
    """Its open side, which faces the oil, is at z = width."""
    inner, outer, width = item.bore / 2, item.outer / 2, item.width
    wall = 0.25 * (outer - inner)
    corners: tuple[Corner, ...] = (
        (inner + wall, 0),
        (outer, 0),
        (outer, width),
        (outer - wall, width),
        (outer - wall, 0.25 * width),
        (inner + 1.8 * wall, 0.25 * width),
        (inner + 1.2 * wall, 0.9 * width),
        (inner, 0.8 * width),
        (inner, 0.65 * width),
    )
    size = f"{item.bore:g}x{item.outer:g}x{width:g}"
    designation = f"Shaft seal DIN 3760 A {size.replace('x', '×')} NBR"
    shape = machined(Revolved(corners))
    return generic_part(f"shaft_seal_{size}", shape, "rubber", Colour.RUBBER, designation, Sort.SHAFT_SEAL)


def bushing(name: str, item: Bushing, chamfer: float = 0) -> Part:
    """A made part. Its flange lies below z = 0, and a `chamfer` there clears a shaft's fillet."""
    flange, thickness = item.flange_diameter / 2, item.flange_thickness
    outside = ((flange, -thickness), (flange, 0)) if thickness else ()
    corners = (
        (item.bore / 2, -thickness, -max(chamfer, 0.6 * min(thickness, 1))),
        *outside,
        (item.outer / 2, 0),
        (item.outer / 2, item.width),
        (item.bore / 2, item.width),
    )
    shape, note = machined(Revolved(corners)), "press fit; self-lubricating, where it does not run in oil"
    return Part(f"{name}_bushing", shape, material("bronze"), Colour.BRONZE, note=note, sort=Sort.BUSHING)


def washer(name: str, outer: float, bore: float, thickness: float) -> Part:
    shape = machined(Extruded(Circle(outer), 0, thickness, (Circle(bore),)))
    return Part(name, shape, material("bronze"), Colour.BRONZE, sort=Sort.THRUST_WASHER)


@dataclass(frozen=True)
class Coiled(Worked):
    gives_way = True

    spring: Spring

    def features(self) -> Machined:
        return Machined(())


@builder
def spring_solid(shape: Coiled) -> TopoDS_Shape:
    """From z = 0 to its length, with one dead half turn at each end drawn like the rest."""
    spring = shape.spring
    turns, size, radius = spring.turns + 1, spring.wire_diameter / 2, spring.coil_diameter / 2
    lead = (spring.length - spring.wire_diameter) / (turns * math.tau)
    halves = [
        section_arc(radius, size, size, first, first + math.pi) for first in (-math.pi / 2, math.pi / 2)
    ]
    faces = [screwed(half, math.tau * turn, math.tau, lead, 4) for half in halves for turn in range(turns)]
    centre = complex(radius, size)
    end = path_wire([(centre - 1j * size, centre + size), (centre + 1j * size, centre - size)], upright=True)
    return sewn([*faces, end_cap(end, 0, lead), end_cap(end, turns * math.tau, lead)])


def spring(job: str, item: Spring) -> Part:
    designation = (
        f"Compression spring, wire {item.wire_diameter:g}, coil {item.coil_diameter:g}, "
        f"{item.turns} active turns, free length {item.free_length:g}"
    )
    return generic_part(f"{job}_spring", Coiled(item), "spring_steel", Colour.STEEL, designation)
