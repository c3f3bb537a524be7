"""What turns a kit's input shaft. z runs outwards from the face that the hub's boss bears on."""

from dataclasses import dataclass

from winchcad.catalog.maker import Stepper
from winchcad.core.process import Size
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Hub, KitScrew

RATCHET_TEETH = 10
MOTOR_HUB_LENGTH = 16  # all of the motor's shaft that its mount's screws leave


@dataclass(frozen=True)
class Post:
    """A printed sleeve with a collar at its outer end, screwed down for something to turn on."""

    screw: KitScrew
    diameter: float
    collar: float
    length: float  # under the collar


@dataclass(frozen=True)
class Ratchet:
    """It stands in for the brake. The pawl falls in by its own weight."""

    tip: float
    root: float
    width: float
    sense: int  # 1 if the load turns the crank anticlockwise, seen from outside
    post: Post
    offset: float  # of the pawl's pivot from the axis, both upwards and sideways

    @property
    def pivot(self) -> tuple[float, float]:
        """Above the tooth that it stops, so that the load presses the pawl in."""
        return -self.sense * self.offset, self.offset


@dataclass(frozen=True)
class Crank:
    hub: Hub
    boss: float  # diameter
    radius: float
    handle: float
    post: Post
    ratchet: Ratchet | None
    speed: float = 60  # rpm

    @property
    def arm_start(self) -> float:
        """Beyond the head of the pawl's screw."""
        return (
            self.ratchet.post.screw.grip + self.ratchet.post.screw.head_height + 1 if self.ratchet else BOSS
        )

    @property
    def shaft_end(self) -> float:
        return self.arm_start + HUB_LENGTH

    @property
    def sizes(self) -> dict[str, Size]:
        hub = self.hub.diameter
        return {"crank": (self.radius + (hub + self.handle) / 2, max(hub, self.handle), self.shaft_end)}


@dataclass(frozen=True)
class StepperDrive:
    """A plate on four pillars, and a coupling between them."""

    motor: Stepper
    hub: Hub
    motor_hub: Hub
    boss: float
    base: float  # z of the face that the pillars stand on
    plate: float  # thickness
    face: float  # z of the motor's
    pillar: float
    screw: KitScrew
    screw_circle: float
    speed: float = 120

    @property
    def shaft_end(self) -> float:
        return BOSS + HUB_LENGTH

    @property
    def sizes(self) -> dict[str, Size]:
        across = self.screw_circle + self.pillar
        return {"motor mount": (across, across, self.face - self.base)}


KitDrive = Crank | StepperDrive
