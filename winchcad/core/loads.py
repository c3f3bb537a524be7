"""The duty that passes from one part of a drive train to the next."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Load:
    """What a shaft carries."""

    torque: float  # N·m, rated
    peak: float  # N·m, the most that the drive or the brake can put on it
    speed: float  # rpm at rated torque
    hours: float

    @property
    def revolutions(self) -> float:
        return 60 * self.speed * self.hours

    def before(self, ratio: float, efficiency: float) -> "Load":
        """The load on the input of a reduction whose output carries this one."""
        gain = abs(ratio) * efficiency
        return Load(
            torque=self.torque / gain, peak=self.peak / gain, speed=self.speed * abs(ratio), hours=self.hours
        )
