"""The `Design` that a script gets: the sizing's result, with typed figures, locations and a short text."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeVar

from winchcad import figures
from winchcad.core import design as inner
from winchcad.errors import SpecError
from winchcad.interface.cad import cq
from winchcad.interface.kernel import machine_of

if TYPE_CHECKING:
    from winchcad.interface.locations import Axis

Group = TypeVar("Group", bound=figures._Figures)
MOST_DEGREES = 1e9  # of a turn; far beyond it, rounding puts the teeth out of mesh


@dataclass(frozen=True, repr=False)
class Design(inner.Design):
    """A sized and checked winch, reducer or part, as `size` returns it.

    It has `name`, `ok`, `notes`, `spec`, `checks` and `to_dict()`, the figures below and `locations`.
    A figure that this design lacks, such as a lone reducer's `drum`, raises `AttributeError`.
    """

    @property
    def duty(self) -> figures.Duty:
        """The load and the speed that a winch or a reducer is rated for."""
        return self._group(figures.Duty, "duty")

    @property
    def rope(self) -> figures.Rope:
        """A winch's rope."""
        return self._group(figures.Rope, "rope")

    @property
    def drum(self) -> figures.Drum:
        """A winch's drum."""
        return self._group(figures.Drum, "drum")

    @property
    def layers(self) -> tuple[figures.Layer, ...]:
        """A winch's data-sheet table: one row for each layer of rope, from the barrel outwards."""
        rows = enumerate(self._entry("layers"))
        return tuple(figures.Layer(f"{self.name}: layers[{index}]", row) for index, row in rows)

    @property
    def motor(self) -> figures.Motor:
        """What drives a winch or a reducer: a motor, a shaft or the hand on a crank."""
        return self._group(figures.Motor, "motor")

    @property
    def reducer(self) -> figures.Reducer:
        """The gears of a winch or a reducer."""
        return self._group(figures.Reducer, "reducer")

    @property
    def brake(self) -> figures.Brake:
        """A metal winch's brake."""
        return self._group(figures.Brake, "brake")

    @property
    def mounting(self) -> figures.Mounting:
        """What holds a winch or a reducer to the user's structure. `locations` says where."""
        return self._group(figures.Mounting, "mounting")

    @property
    def efficiency(self) -> float:
        """From the input shaft to the rope, or to a reducer's output shaft; between 0 and 1."""
        return float(self._entry("efficiency"))

    @property
    def locations(self) -> "dict[str, cq.Location]":
        """Where the machine meets the user's hardware, by name, in the frame of `build(design)`.

        The names are `mounting_hole_1` and so on, `input_shaft_end`, `output_shaft_end` and `rope_exit`, as
        far as the machine has them. Each z axis runs along the hole, the shaft or the rope, away from the
        machine. This loads CadQuery, but builds no solid.
        """
        return {name: axis.location() for name, axis in self._axes.items()}

    @cached_property
    def _axes(self) -> "Mapping[str, Axis]":
        machine = machine_of(self)
        from winchcad.interface.locations import axes_of

        return axes_of(machine)

    @cached_property
    def _entries(self) -> Mapping[str, Any]:
        return self.to_dict()

    def _entry(self, key: str) -> Any:
        if key not in self._entries:
            kind = f"print kit of a {self.spec.kind}" if self.spec.print else self.spec.kind
            raise AttributeError(f"The design {self.name!r} is a {kind}, which has no figure {key!r}.")
        return self._entries[key]

    def _group(self, group: type[Group], key: str) -> Group:
        return group(f"{self.name}: {key}", self._entry(key))

    def __hash__(self) -> int:
        # The spec decides the rest, of which a kit's record cannot be hashed.
        return hash(self.spec)

    def __str__(self) -> str:
        from winchcad.interface.display import lines

        return "\n  ".join(lines(self))

    def __repr__(self) -> str:
        return f"<Design {self}>"

    def _repr_html_(self) -> str:
        """A notebook shows this in place of the text."""
        from winchcad.interface.display import html

        return html(self)


def published(sized: inner.Design) -> Design:
    """The sizing lies below the solids, so its own record cannot offer `locations`."""
    return Design(**{field.name: getattr(sized, field.name) for field in fields(sized)})


def require_design(design: object, function: str) -> None:
    if not isinstance(design, inner.Design):
        found = type(design).__name__
        raise TypeError(f"{function}() takes a Design, such as size(spec) returns, not {found}")


def require_degrees(angle: float, keyword: str) -> float:
    """As a plain float, because CadQuery refuses NumPy's whole numbers."""
    if isinstance(angle, Real) and abs(angle) <= MOST_DEGREES:
        return float(angle)
    raise SpecError(f"{keyword} = {angle!r}: expected a number of degrees, within a thousand million")
