"""The typed figures of a `Design`: `design.drum` is a `Drum`, `design.reducer` a `Reducer`, and so on.

They are read from the entries of design.json, so they have its values and units for every kind of machine.
A figure that a design lacks raises `AttributeError`. Only a `Design` makes these records.
"""

from collections.abc import Mapping
from contextlib import suppress

__all__ = ["Brake", "Drum", "Duty", "Layer", "Motor", "Mounting", "Reducer", "Rope"]


class _Figures:
    """Read-only, and equal to another that has the same figures."""

    __slots__ = ("_entries", "_owner")

    def __init__(self, owner: str, entries: Mapping[str, object]) -> None:
        self._owner, self._entries = owner, entries

    def _entry(self, name: str, key: str) -> object:
        if key not in self._entries:
            raise AttributeError(f"{self._owner} has no figure {name!r} in this kind of design.")
        return self._entries[key]

    def _number(self, name: str, key: str) -> float:
        value = self._entry(name, key)
        assert isinstance(value, int | float)
        return float(value)

    def _text(self, name: str) -> str:
        return str(self._entry(name, name))

    def _present(self) -> tuple[tuple[str, object], ...]:
        present = []
        for name, member in vars(type(self)).items():
            if isinstance(member, property):
                with suppress(AttributeError):
                    present.append((name, getattr(self, name)))
        return tuple(present)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and other._present() == self._present()

    def __hash__(self) -> int:
        return hash(self._present())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self._present())})"


class Duty(_Figures):
    """What the machine is rated for. A winch has the pulls and line speeds, and a lone reducer the rest."""

    __slots__ = ()

    @property
    def pull(self) -> float:
        """Rated pull of the rope at the drum, N."""
        return self._number("pull", "pull_n")

    @property
    def speed(self) -> float:
        """Of the rope at the drum, as the duty states it, m/min. Each `Layer` has the speed reached."""
        return self._number("speed", "speed_m_min")

    @property
    def rated_layer(self) -> str:
        """The layer on which `pull` and `speed` hold: "first" or "top"."""
        return self._text("rated_layer")

    @property
    def peak_pull(self) -> float:
        """On the first layer at the drive's peak, N. A kit has none."""
        return self._number("peak_pull", "peak_pull_n")

    @property
    def load_pull(self) -> float:
        """At the hook, behind any snatch blocks, N. A kit has none."""
        return self._number("load_pull", "load_pull_n")

    @property
    def load_speed(self) -> float:
        """Of the hook, behind any snatch blocks, m/min. A kit has none."""
        return self._number("load_speed", "load_speed_m_min")

    @property
    def torque(self) -> float:
        """Rated torque of a lone reducer's output, N·m."""
        return self._number("torque", "torque_nm")

    @property
    def peak_torque(self) -> float:
        """Of that output, N·m. A kit has none."""
        return self._number("peak_torque", "peak_torque_nm")

    @property
    def output_speed(self) -> float:
        """Of that output, rpm."""
        return self._number("output_speed", "speed_rpm")


class Rope(_Figures):
    """The rope on a winch's drum."""

    __slots__ = ()

    @property
    def name(self) -> str:
        """Its size and construction, in words."""
        return self._text("name")

    @property
    def diameter(self) -> float:
        """Nominal diameter, mm."""
        return self._number("diameter", "diameter_mm")

    @property
    def length(self) -> float:
        """The whole length, m."""
        return self._number("length", "length_m")

    @property
    def breaking_force(self) -> float:
        """Least breaking force, N."""
        return self._number("breaking_force", "breaking_force_n")


class Drum(_Figures):
    """A winch's drum."""

    __slots__ = ()

    @property
    def barrel_diameter(self) -> float:
        """Under the rope, mm. A grooved barrel is measured at the groove's bottom."""
        return self._number("barrel_diameter", "barrel_diameter_mm")

    @property
    def length(self) -> float:
        """Between the flanges, mm."""
        return self._number("length", "length_mm")

    @property
    def flange_diameter(self) -> float:
        """Outside diameter of the flanges, mm."""
        return self._number("flange_diameter", "flange_diameter_mm")

    @property
    def torque(self) -> float:
        """At rated load, N·m."""
        return self._number("torque", "torque_nm")


class Layer(_Figures):
    """One layer of rope, at the drum's rated torque."""

    __slots__ = ()

    @property
    def pull(self) -> float:
        """Of the rope on this layer, N."""
        return self._number("pull", "pull_n")

    @property
    def speed(self) -> float:
        """Of the rope on this layer, m/min."""
        return self._number("speed", "speed_m_min")

    @property
    def rope_length(self) -> float:
        """What the drum holds when this layer is full, m."""
        return self._number("rope_length", "rope_m")

    @property
    def working_load(self) -> float:
        """The most that a hoist may lift, on any layer, N. Other winches have none."""
        return self._number("working_load", "working_load_n")


class Motor(_Figures):
    """A motor, a driving shaft or the hand on a crank."""

    __slots__ = ()

    @property
    def name(self) -> str:
        """What it is, in words. A metal reducer alone has none."""
        return self._text("name")

    @property
    def torque(self) -> float:
        """Rated torque, N·m. For a lone reducer or a kit, what its input needs at rated load."""
        return self._number("torque", "torque_nm")

    @property
    def speed(self) -> float:
        """Rated speed, rpm."""
        return self._number("speed", "speed_rpm")

    @property
    def power(self) -> float:
        """Rated power at its shaft, W. Only a metal winch has it."""
        return self._number("power", "power_w")


class Reducer(_Figures):
    """The gears between the input and the drum, or the output shaft."""

    __slots__ = ()

    @property
    def type(self) -> str:
        """As `reducer.type` in a spec, such as "planetary"."""
        return self._text("type")

    @property
    def ratio(self) -> float:
        """Turns of the input for each of the output; negative if they turn opposite ways."""
        return self._number("ratio", "ratio")


class Brake(_Figures):
    """A metal winch's brake."""

    __slots__ = ()

    @property
    def type(self) -> str:
        """As in design.json, such as "disc", "band" or "load_pressure"."""
        return self._text("type")

    @property
    def torque(self) -> float:
        """That it holds on its own shaft, N·m."""
        return self._number("torque", "torque_nm")


class Mounting(_Figures):
    """The user's bolts, or the eye by which a hand winch hangs."""

    __slots__ = ()

    @property
    def bolt(self) -> str:
        """The thread and any property class, such as "M10 10.9"."""
        return self._text("bolt")

    @property
    def bolt_diameter(self) -> float:
        """Nominal diameter of that thread, mm."""
        return float(str(self._entry("bolt_diameter", "bolt")).split()[0].removeprefix("M"))

    @property
    def bolt_tension(self) -> float:
        """The most on any bolt at peak load, without its preload, N. Only a metal winch has it."""
        return self._number("bolt_tension", "bolt_tension_n")

    @property
    def bolt_shear(self) -> float:
        """The most across any bolt at peak load, N. Only a metal winch has it."""
        return self._number("bolt_shear", "bolt_shear_n")

    @property
    def eye_diameter(self) -> float:
        """Of the eye's hole, mm. A winch with an eye has no bolts."""
        return self._number("eye_diameter", "eye_mm")
