"""A kit, and what its subject, the printed machine or part, must tell without the CAD kernel."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from winchcad.catalog.materials import Material
from winchcad.core.beam import Beams
from winchcad.core.check import Check, Checks
from winchcad.core.figures import Figures
from winchcad.core.kind import MachineKind
from winchcad.core.process import Process, Size
from winchcad.core.record import Entries, MachineRecord, Row, rows_under
from winchcad.core.units import Units
from winchcad.elements.drum.record import layer_table
from winchcad.elements.gearbox.alone import reducer_headline
from winchcad.elements.hoisting.record import drum_row, winch_headline
from winchcad.elements.kit import KIND
from winchcad.elements.kit.drive.record import Crank, KitDrive
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.stack.record import Gearing
from winchcad.elements.kit.strength import flats_check
from winchcad.formulas.drive import line_speed
from winchcad.spec.models import Spec


class KitSubject(ABC):
    """What a kit is of: a whole machine, or a part alone."""

    kind: ClassVar[MachineKind]  # whose `kit` folder builds it

    @property
    @abstractmethod
    def sizes(self) -> dict[str, Size]:
        """Of the parts that decide whether it fits the bed, as they lie on it. Known without drawing them."""

    @abstractmethod
    def measures(self) -> Iterator[Measure]:
        """What it has for each key of the spec that a kit must keep."""

    def left_out(self, _process: Process, /) -> Mapping[str, str]:
        """The keys of features that it could not be given, each with the reason."""
        return {}

    def unloaded_checks(self, _plastic: Material, /) -> Checks:
        """Those that do not depend on a load."""
        return ()

    def entries(self, _spec: Spec, /) -> dict[str, Any]:
        """What a part alone adds to design.json."""
        return {}


@dataclass(frozen=True, kw_only=True)
class KitMachine(KitSubject):
    """Every check of its load is a nominal stress that grows in step with the output's torque."""

    gearbox: Gearing
    drive: KitDrive
    drum: KitDrum | None = None

    @property
    def arm(self) -> float:
        """Output torque per unit of load. That is a winch's pull on its top layer, or else the torque."""
        return self.drum.winding.radius(self.drum.winding.layers) / 1000 if self.drum else 1

    @property
    @abstractmethod
    def mounting(self) -> dict[str, object]:
        """Its entry in design.json."""

    @abstractmethod
    def driven_checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        """Of all but the drive, at that output torque."""

    def checks_at(self, torque: float, plastic: Material) -> Checks:
        gearbox, drive = self.gearbox, self.drive
        return (
            *self.driven_checks(torque, plastic),
            flats_check("drive.hub", gearbox.driving(torque), drive.hub.shaft, drive.shaft_end, plastic),
            *drive.checks(torque, gearbox, plastic),
        )

    def unloaded_checks(self, plastic: Material, /) -> Checks:
        return self.gearbox.unloaded_checks(plastic)

    def measures(self) -> Iterator[Measure]:
        yield from self.gearbox.measures()
        if self.drum:
            yield from self.drum.measures("drum")
            yield "rope.diameter", self.drum.winding.rope.diameter, "mm"
            yield "rope.length", self.drum.winding.rope_length, "m"


@dataclass(frozen=True, kw_only=True)
class Rating:
    """In N·m at the output."""

    torque: float  # that the checks are made at
    most_torque: float  # that the weakest part carries
    weakest: str  # its check's id
    gears_torque: float  # that the teeth alone would carry


@dataclass(frozen=True, kw_only=True)
class Kit(MachineRecord):
    kind = KIND

    process: Process
    subject: KitSubject
    changes: tuple[str, ...]  # from the metal machine at this scale
    rating: Rating | None = None
    asked: Entries | None = None  # the metal machine's load and speed, and whether the kit carries that load

    @property
    def beams(self) -> Beams:
        return ()

    @property
    def estimate(self) -> None:
        return None

    def entries(self, spec: Spec, /) -> dict[str, Any]:
        process, subject, rating = self.process, self.subject, self.rating
        section: dict[str, Any] = {
            "scale": process.scale,
            "nozzle_mm": process.nozzle,
            "clearance_mm": process.clearance,
            "bed_mm": process.bed,
            "material": process.material.name,
            "layer_mm": process.layer,
            "least_wall_mm": process.wall,
            "least_module_mm": process.least_module,
            "hole_allowance_mm": process.allowance,
            "chamfer_mm": process.chamfer,
            "end_float_mm": process.end_float,
            "changes": self.changes,
        }
        if not isinstance(subject, KitMachine):
            return {"print": section, **subject.entries(spec)}
        assert rating
        section["asked"] = self.asked
        section["load"] = {
            "most_torque_nm": rating.most_torque,
            "weakest": rating.weakest,
            "gears_torque_nm": rating.gears_torque,
            "generic": True,
        }
        return {**_machine(subject, rating.torque), "print": section}

    def headline(self, spec: Spec, entries: Entries, units: Units, /) -> str:
        start = f"print kit at scale {self.process.scale:g}"
        if spec.part:
            return f"{start}, {spec.part.type.replace('_', ' ')}"
        assert isinstance(self.subject, KitMachine)
        own = winch_headline(entries, units) if self.subject.drum else reducer_headline(entries, units)
        return f"{start}, {own} ({load_text(entries['print']['asked'], units)} asked for)"

    def rows(self, entries: Entries, units: Units, /) -> Iterator[Row]:
        section = entries["print"]
        nozzle, clearance = units.size("mm", section["nozzle_mm"]), units.size("mm", section["clearance_mm"])
        printer = f"nozzle {nozzle}, clearance {clearance}"
        yield "Print", f"{section['material']} at scale {section['scale']:g}, {printer}"
        if not isinstance(self.subject, KitMachine):
            return
        asked, motor, drum = section["asked"], entries["motor"], self.subject.drum
        own, wanted = load_text(entries["duty"], units), load_text(asked, units)
        if drum:
            yield "Asked for", f"{wanted} at {units.show(asked['speed_m_min'], 'm/min')}"
            yield "Pull", f"{own} on the top layer *"
        else:
            yield "Asked for", f"{wanted} at {asked['input_speed_rpm']:.0f} rpm in"
            yield "Output", f"{own} *"
        torque = units.show(motor["torque_nm"], "N·m")
        yield "Drive", f"{motor['name']}, {torque} at {motor['speed_rpm']:.0f} rpm *"
        if drum:
            rope = entries["rope"]
            yield "Cord", f"{rope['name']}, {units.size('m', rope['length_m'])} *"
            yield drum_row(entries["drum"], units)
        yield from rows_under("Reducer", self.subject.gearbox.describe(), units)

    def proviso(self, entries: Entries, units: Units, /) -> str:
        return against_duty(entries, units)

    def figures(self, _spec: Spec, units: Units, /) -> Figures:
        return self.subject.gearbox.figures(units) if isinstance(self.subject, KitMachine) else Figures()


def _machine(subject: KitMachine, torque: float) -> dict[str, Any]:
    """The same keys as a metal machine's."""
    gearbox, drive, drum = subject.gearbox, subject.drive, subject.drum
    speed = drive.speed / abs(gearbox.ratio)
    return {
        **(_hoisting(drum, speed) if drum else {"duty": {"torque_nm": torque, "speed_rpm": speed}}),
        "mounting": subject.mounting,
        "motor": {
            "name": "hand crank" if isinstance(drive, Crank) else drive.motor.name,
            "torque_nm": gearbox.driving(torque),
            "speed_rpm": drive.speed,
            "generic": True,
        },
        "reducer": gearbox.summary(),
        "efficiency": gearbox.efficiency,
    }


def _hoisting(drum: KitDrum, speed: float) -> dict[str, Any]:
    winding, rope = drum.winding, drum.winding.rope
    return {
        "duty": {
            "pull_n": winding.pull,
            "speed_m_min": line_speed(speed, winding.radius(winding.rated_layer)),
            "rated_layer": "top",
        },
        "rope": {
            "name": rope.name,
            "diameter_mm": rope.diameter,
            "length_m": winding.rope_length,
            "breaking_force_n": rope.breaking_force,
            "generic": rope.generic,
        },
        "drum": {
            "barrel_diameter_mm": winding.barrel_diameter,
            "length_mm": winding.length,
            "flange_diameter_mm": drum.flange_diameter,
            "surface": "grooved" if winding.grooved else "smooth",
            "torque_nm": winding.torque,
        },
        "layers": layer_table(winding, speed),
    }


def load_text(duty: Entries, units: Units) -> str:
    return units.force(duty["pull_n"]) if "pull_n" in duty else units.show(duty["torque_nm"], "N·m")


def against_duty(entries: Entries, units: Units) -> str:
    """To follow the verdict, which holds at the kit's own load and not at the spec's duty."""
    if not (asked := entries["print"].get("asked")):
        return ""
    own, duty = load_text(entries["duty"], units), load_text(asked, units)
    if asked["carried"]:
        return f" at {own}, and carries the {duty} asked for"
    return f" at {own}, {'but' if entries['ok'] else 'and'} does NOT carry the {duty} asked for"
