"""The Python interface. The CAD kernel is imported only by what needs it."""

from winchcad.interface.cad import cq
from winchcad.interface.design import Design, published, require_degrees, require_design
from winchcad.interface.kernel import machine_of, require_kernel
from winchcad.kinds import kinds_of
from winchcad.spec.models import Spec
from winchcad.spec.reader import load, parse

__all__ = ["build", "build_part", "load", "machine_of", "require_kernel", "size"]


def size(spec: Spec) -> Design:
    """Choose all that the spec leaves open, and check the result.

    A design that fails a check is returned with `ok` false. If none can be drawn, `NoDesignError` says why.
    """
    if not isinstance(spec, Spec):
        raise TypeError(f"size() takes a Spec, such as load(path) returns, not {type(spec).__name__}")
    machine, reducer = kinds_of(spec)
    metal = machine.sizing.size(spec, reducer)
    if not spec.print:
        return published(metal)
    from winchcad.elements.kit.sizing import size_kit

    return published(size_kit(metal, spec.print))


def build(design: Design, *, turn: float = 0) -> "cq.Assembly":
    """The named, coloured assembly, with its input shaft turned by `turn` degrees.

    Each part has a `material`, and `metadata` with its `part`, `material`, `designation` and `mass_kg`.
    """
    require_design(design, "build")
    turn = require_degrees(turn, "turn")
    machine = machine_of(design)
    require_kernel("cadquery")
    from winchcad.outputs.cadquery_assembly import assembly

    return assembly(machine, turn)


def build_part(type: str, /, **keys: object) -> "cq.Shape":
    """One part from a `[part]` table's keys: `build_part("spur_gear", module=2, teeth=18, face_width=12)`.

    It is a solid, but for a roller fairlead or a wave generator, which is a compound.
    `winchcad.parts` has the same builders with typed keywords.
    """
    return part_shape(parse({"part": {**keys, "type": type}}, "build_part"))


def part_shape(spec: Spec) -> "cq.Shape":
    compound = build(size(spec)).toCompound()
    solids = compound.Solids()
    return solids[0] if len(solids) == 1 else compound
