"""What turns a kit's input shaft. z runs outwards from the face that the hub's boss bears on."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from winchcad.catalog.maker import Stepper
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion, figure
from winchcad.core.process import Process, Size
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Hub, KitScrew
from winchcad.elements.kit.stack.record import Gearing, KitGearbox
from winchcad.elements.kit.strength import ALONG_LAYERS, LESS, Stress, flats_check

MOTOR_HUB_LENGTH = 16  # all of the motor's shaft that its mount's screws leave
_RUNNING = 0.5  # the share of a stepper motor's holding torque that it runs with; generic

_MOTOR_TORQUE = Criterion(
    "Torque asked of the stepper motor", "N·m", "Half its holding torque", "T = T_L/(abs(i)·η)", LESS
)
_TOOTH_PRESSURE = Stress(
    title="Pressure on half a ratchet tooth", formula="p = F/(b·h/2)", share=ALONG_LAYERS
)


@dataclass(frozen=True, kw_only=True)
class Post:
    """A printed sleeve with a collar at its outer end, screwed down for something to turn on."""

    screw: KitScrew
    diameter: float
    collar_diameter: float
    length: float  # under the collar


@dataclass(frozen=True, kw_only=True)
class Ratchet:
    """It stands in for the brake. The pawl falls in by its own weight."""

    tip_diameter: float
    root_diameter: float
    width: float
    sense: int  # 1 if the load turns the crank anticlockwise, seen from outside
    post: Post
    pivot_offset: float  # of the pawl's pivot from the axis, both upwards and sideways

    @property
    def pivot(self) -> tuple[float, float]:
        """Above the tooth that it stops, so that the load presses the pawl in."""
        return -self.sense * self.pivot_offset, self.pivot_offset


@dataclass(frozen=True, kw_only=True)
class Crank:
    hub: Hub
    boss_diameter: float
    radius: float
    handle_diameter: float
    post: Post
    ratchet: Ratchet | None
    speed: float = 60  # rpm

    @property
    def arm_start(self) -> float:
        """Beyond the head of the pawl's screw."""
        if not self.ratchet:
            return BOSS
        return self.ratchet.post.screw.grip + self.ratchet.post.screw.head_height + 1

    @property
    def shaft_end(self) -> float:
        return self.arm_start + HUB_LENGTH

    @property
    def sizes(self) -> dict[str, Size]:
        hub, handle = self.hub.diameter, self.handle_diameter
        return {"crank": (self.radius + (hub + handle) / 2, max(hub, handle), self.shaft_end)}

    def checks(self, torque: float, gearbox: Gearing, plastic: Material) -> Iterator[Check]:
        """`torque` is the output's."""
        if not (ratchet := self.ratchet):
            return
        # Friction is not counted on to hold the load.
        force = 4000 * torque / abs(gearbox.ratio) / (ratchet.tip_diameter + ratchet.root_diameter)
        width, height = ratchet.width - BOSS, (ratchet.tip_diameter - ratchet.root_diameter) / 2
        pressure = force / (height / 2 * width)
        yield _TOOTH_PRESSURE.check(
            "drive.ratchet", pressure, plastic, force=force, width=width, height=height
        )

    def effort(self, driving: float) -> str:
        """What it takes to turn the input with that torque."""
        return (
            f"That takes {figure(1000 * driving / self.radius)} N on the crank. "
            "Nothing stops a hand from overloading it."
        )

    def steps(self) -> Iterator[str]:
        if self.ratchet:
            yield (
                "Fit the pawl on its post, pointing at the top of the shaft. It falls in by its own weight, "
                "so its post must stay above the shaft."
            )
        yield "Fix the crank on the shaft's flat, with a little end float. Fit the handle on its post."


@dataclass(frozen=True, kw_only=True)
class StepperDrive:
    """A plate on four pillars, and a coupling between them."""

    motor: Stepper
    hub: Hub
    motor_hub: Hub
    boss_diameter: float
    base: float  # z of the face that the pillars stand on
    plate_thickness: float
    face: float  # z of the motor's face
    pillar_diameter: float
    screw: KitScrew
    screw_circle: float
    speed: float = 120  # rpm

    @property
    def shaft_end(self) -> float:
        return BOSS + HUB_LENGTH

    @property
    def sizes(self) -> dict[str, Size]:
        across = self.screw_circle + self.pillar_diameter
        return {"motor mount": (across, across, self.face - self.base)}

    def checks(self, torque: float, gearbox: Gearing, plastic: Material) -> Iterator[Check]:
        driving = gearbox.driving(torque)
        inputs = {"load_torque": torque, "ratio": gearbox.ratio, "efficiency": gearbox.efficiency}
        yield _MOTOR_TORQUE.at_most("drive.torque", driving, _RUNNING * self.motor.torque, **inputs)
        yield flats_check("drive.motor_hub", driving, self.motor_hub.shaft, MOTOR_HUB_LENGTH, plastic)

    def effort(self, driving: float) -> str:
        current = 100 / _RUNNING * driving / self.motor.torque
        return (
            f"That takes {figure(driving)} N·m at the motor. "
            f"Set its driver to about {current:.0f} % of the rated current."
        )

    def steps(self) -> Iterator[str]:
        yield (
            "Fix the coupling on the shaft's flat. Screw the motor to its mount, and the mount down. "
            "Then tighten the coupling on the motor's flat."
        )


KitDrive = Crank | StepperDrive


class CrossedGearbox(KitGearbox):
    """Its input lies across the output's axis, so it carries the drive itself."""

    @abstractmethod
    def clearing(self, radius: float) -> Self:
        """Lengthened until its drive keeps that far from the output's axis."""

    @abstractmethod
    def drive_for(self, height: float, process: Process, *, stepper: bool, ratchet: bool) -> KitDrive:
        """`height` is that of the output's axis over whatever a crank must clear."""
