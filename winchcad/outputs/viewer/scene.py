"""What the viewer is to show, and what the user must know about how that differs from the real machine."""

from dataclasses import dataclass, replace

from winchcad.core.machine import Machine
from winchcad.outputs.explosion.machine import exploded
from winchcad.outputs.viewer.tracks import Loop, loop_of


@dataclass(frozen=True)
class Scene:
    machine: Machine
    loop: Loop | None = None
    notes: tuple[str, ...] = ()

    def exploded(self) -> "Scene":
        if len(self.machine.placements) == 1:
            return self._noting("A single part does not come apart, so it is shown whole.")
        # Off its wave generator, a flexspline springs back.
        return replace(self, machine=exploded(self.machine.rigid()))

    def running(self, rpm: float | None) -> "Scene":
        """`rpm` is the real speed of the input."""
        if not (self.machine.ratio and rpm):
            return self._noting(
                "A lone part has no motion, so it stands still. Animate a winch or a reducer."
            )
        loop = loop_of(self.machine, rpm)
        pace = f"{loop.slowed:.3g} times slower than" if loop.slowed > 1.05 else "at"
        scene = replace(self, machine=self.machine.rigid(), loop=loop)._noting(
            f"Press the viewer's play button. It runs {pace} the real {rpm:.0f} rpm.\n"
            f"Turns in {loop.seconds:.0f} s: input {abs(loop.turns):.4g}, "
            f"output {abs(loop.turns / self.machine.ratio):.3g}. "
            + ("Then it runs back." if loop.returns else "Then it repeats.")
        )
        if any(each.flexing for each in self.machine.placements):
            return scene._noting(
                "The viewer cannot bend a moving part, so the flexspline stays round. Its speed is true, but "
                "it overlaps the wave generator and the circular spline's teeth."
            )
        return scene

    def _noting(self, note: str) -> "Scene":
        return replace(self, notes=(*self.notes, note))
