"""A printed precessional gear. z runs from the drum's centre, and the drive is at −z."""

from dataclasses import dataclass

from winchcad.catalog.bearings import Bearing
from winchcad.elements.kit.hardware.record import Hub
from winchcad.machines.precessional.record import Channel, Cheeks, crown_lines, crown_summary

EFFICIENCY = 0.6  # generic
INSERT_DEPTH = 10.5  # of the holes for the drive's screws


@dataclass(frozen=True)
class KitCrowns:
    """A steel rod runs in two flat-backed side plates. A sleeve on it is the inclined journal."""

    channel: Channel
    cheeks: Cheeks  # its `drive_face` is the back of both
    bearing: Bearing  # the rod's
    knot: float  # the radius that the cord's knot sweeps
    sleeve: float  # half its length
    collar: Hub

    @property
    def ratio(self) -> float:
        return self.channel.crowns.ratio

    @property
    def efficiency(self) -> float:
        return EFFICIENCY

    def summary(self) -> dict[str, object]:
        return {**crown_summary(self.channel.crowns), "efficiency": self.efficiency}

    def describe(self) -> list[str]:
        return crown_lines(self.channel.crowns)
