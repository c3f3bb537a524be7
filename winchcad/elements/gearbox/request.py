"""What a machine asks of a reducer, whatever its kind, and what it gets back."""

import math
from dataclasses import dataclass, field, replace
from typing import Protocol, runtime_checkable

from winchcad.catalog.materials import Material
from winchcad.core.loads import Load
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.gearbox.record import Reducer, SideInput
from winchcad.elements.motor.record import DriveShaft
from winchcad.elements.records import BoltCircle, SplineJoint

_RUN_IN_LOSSES = 0.7  # the share that is left when it is run in and warm; generic
_LEAST_BACKWARDS = 0.01  # as good as locked
_ROUNDING = 1.01  # a torque that is set has three digits


@dataclass(frozen=True)
class Window:
    """The ratios that will do, without sign."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return math.sqrt(self.low * self.high)


@dataclass(frozen=True, kw_only=True)
class Layout:
    """One way to build a kind of reducer, such as with three stages."""

    stages: int
    reach: Window
    efficiency: float
    bulk: float = 0  # kg for each N·m, where it differs enough between layouts to decide the motor
    starting: float = 1  # the torque that starts it under load, over that which keeps it running
    crossed: bool = False  # its input is at the side, and no shaft runs through the drum
    run_in: float = 0  # its best efficiency; left out, that with the usual share of its losses

    @property
    def best(self) -> float:
        return self.run_in or 1 / (1 + _RUN_IN_LOSSES * (1 / self.efficiency - 1))

    @property
    def backwards(self) -> float:
        """With the output driving, the same losses weigh more. A worm may lock, and is not rated so."""
        return self.efficiency if self.crossed else max(2 - 1 / self.efficiency, _LEAST_BACKWARDS)


class PeakSource(Protocol):
    """What else than a stated figure sets a reducer's peak torques. `drive` is the motor's own peak."""

    def at_input(self, layout: Layout, ratio: float, drive: float) -> float: ...
    def at_output(self, layout: Layout, ratio: float, drive: float) -> float: ...


@dataclass(frozen=True, kw_only=True)
class Request:
    layout: Layout
    window: Window
    torque: float  # rated, at the output
    peak: float = 0  # at the output, whatever the ratio
    input_peak: float = 0
    input_speed: float
    idle_speed: float  # of the input
    hours: float
    shaft: DriveShaft | None = None  # through the reducer; None if its input comes from the far end
    socket: Material  # of what it drives
    clutch: bool = False
    peaks: PeakSource | None = None
    overhang: Overhang = field(default_factory=Overhang)  # on an input at the side
    running: float = 0  # hours on end that it must bear
    # A drive that follows the duty gives the output this speed, but turns no slower than `slowest`.
    # `input_speed` is then the one for the window's highest ratio.
    output_speed: float = 0
    slowest: float = math.inf
    input_torque: float = math.inf  # the most that the drive may run with
    input_start: float = math.inf  # the least that it starts with

    def speed_at(self, ratio: float) -> float:
        """Of the input."""
        return min(max(self.output_speed * abs(ratio), self.slowest), self.input_speed)

    def output(self, ratio: float) -> Load:
        found = self.peaks.at_output(self.layout, ratio, self.input_peak) if self.peaks else 0
        peak = max(found, self.peak, self.torque)
        return Load(torque=self.torque, peak=peak, speed=self.speed_at(ratio) / abs(ratio), hours=self.hours)

    def input(self, ratio: float) -> Load:
        """What a locked worm holds from the rope's side does not twist its shaft's end."""
        load = self.output(ratio).before(ratio, self.layout.efficiency)
        if self.peaks is None:
            return load
        return replace(load, peak=max(self.peaks.at_input(self.layout, ratio, self.input_peak), load.torque))

    @property
    def bound(self) -> Load:
        """No ratio of the window loads the output more than this."""
        low, high = self.output(self.window.low), self.output(self.window.high)
        rounding = _ROUNDING if self.peaks else 1
        return replace(low, peak=rounding * max(low.peak, high.peak))


class Train(Protocol):
    """A reducer's working parts. The housing follows once the machine knows what it bolts to."""

    @property
    def request(self) -> Request: ...
    @property
    def ratio(self) -> float: ...
    @property
    def ranking(self) -> float:
        """Orders the trains of one kind, which have no housing to weigh yet: bulk and overload raise it."""

    @property
    def socket(self) -> SplineJoint: ...
    @property
    def drive_face(self) -> float: ...
    @property
    def input_force(self) -> float:
        """What the gears leave unbalanced on the input member at rated load, N."""

    def enclosed(self, opening: float, clear: float, nose: float = 0) -> Reducer:
        """Diameters: the bore in the mounting face, what screws must stay out of, and any input's nose."""


@runtime_checkable
class CrossedTrain(Train, Protocol):
    """One whose input is at the side. Its housing carries the drive, and so follows that too."""

    @property
    def side_input(self) -> SideInput:
        """With its z not yet settled."""

    def carrying(self, base: BoltCircle, radius: float, mass: float, overhang: Overhang) -> "CrossedTrain":
        """With a face for those screws, and room for a drive of that radius."""
