"""`winchcad.parts`: its signatures against the spec, its solids, and two gears in mesh."""

import inspect
import math
import types
import typing
from collections.abc import Sequence

import cadquery as cq
import numpy as np
import pytest
from support import ROOT, tables

import winchcad
from winchcad import parts
from winchcad.spec.parts import PART_TABLES, ShaftSectionSpec

# Left out, these give way where they have no room. So writing the default is not the same as leaving it out.
YIELDING = {("support", "foot_spacing"), ("support", "foot_bolt")}


def plain(annotation):
    """The set of types that a key takes, without its limits."""
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Annotated:
        return plain(arguments[0])
    if origin in (typing.Union, types.UnionType):
        return set().union(*map(plain, arguments))
    return {Sequence[parts.ShaftSection] if annotation == tuple[ShaftSectionSpec, ...] else annotation}


@pytest.mark.parametrize("kind", PART_TABLES)
def test_a_builder_has_the_keys_types_and_defaults_of_its_table(kind):
    builder = getattr(parts, kind)
    parameters, hints = inspect.signature(builder).parameters, typing.get_type_hints(builder)
    fields = {name: field for name, field in PART_TABLES[kind].model_fields.items() if name != "type"}
    assert kind in parts.__all__ and set(parameters) == set(fields)
    for name, field in fields.items():
        parameter, yielding = parameters[name], (kind, name) in YIELDING
        assert parameter.kind is parameter.KEYWORD_ONLY
        assert plain(hints[name]) == plain(field.annotation) | ({type(None)} if yielding else set()), name
        default = parameter.empty if field.is_required() else None if yielding else field.default
        assert parameter.default == default, name
        assert f"{name}: " in builder.__doc__
    assert issubclass(hints["return"], cq.Shape)


def test_a_shaft_section_has_the_keys_of_its_table():
    fields = ShaftSectionSpec.model_fields
    assert typing.get_type_hints(parts.ShaftSection) == {
        name: each.annotation for name, each in fields.items()
    }
    assert parts.ShaftSection.__required_keys__ == {name for name in fields if fields[name].is_required()}


@pytest.mark.parametrize("path", sorted((ROOT / "parts").glob("*.toml")), ids=lambda path: path.stem)
def test_a_builder_gives_what_its_example_does(path):
    keys = tables(path.stem)["part"]
    kind = keys.pop("type")
    builder = getattr(parts, kind)
    shape, untyped = builder(**keys), winchcad.build_part(kind, **keys)
    assert isinstance(shape, typing.get_type_hints(builder)["return"])
    assert [each.toTuple() for each in shape.Vertices()] == [each.toTuple() for each in untyped.Vertices()]


def test_a_support_whose_foot_is_left_out_makes_room_for_it():
    keys = {"centre_height": 60, "bore": 40, "thickness": 12}
    assert parts.support(**keys).isValid()
    with pytest.raises(winchcad.SpecError, match="thickness"):
        parts.support(**keys, foot_bolt=10)


@pytest.mark.parametrize(
    ("changes", "words"), [({"teeth": 3}, "spur_gear: part.teeth = 3"), ({"bore": 40}, "to leave a rim")]
)
def test_a_builder_refuses_what_the_spec_does(changes, words):
    with pytest.raises(winchcad.SpecError, match=words):
        parts.spur_gear(**{"module": 2, "teeth": 18, "face_width": 5} | changes)


def gears(teeth, shifts=(0, 0), internal=False, **_):
    keys = {"module": 2, "face_width": 1, "backlash": 0.02}
    second = parts.ring_gear if internal else parts.spur_gear
    return (
        parts.spur_gear(teeth=teeth[0], shift=shifts[0], **keys),
        second(teeth=teeth[1], shift=shifts[1], **keys),
    )


def overlap(solids, first, second):
    return solids[0].moved(first).intersect(solids[1].moved(second)).Volume()


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": (18, 30)},
        {"teeth": (12, 25), "shifts": (0.6, 0.2), "direction": 37, "turn": 11},
        {"teeth": (25, 31), "shifts": (0.1, -0.4), "turn": -200},
        {"teeth": (24, 60), "shifts": (0, 0.5), "internal": True},
        {"teeth": (19, 47), "shifts": (0.3, 0.7), "internal": True, "direction": 110, "turn": 23},
    ],
    ids=str,
)
def test_gears_in_mesh_are_clear_and_collide_after_a_small_turn_either_way(keys):
    mesh, solids = parts.in_mesh(module=2, **keys), gears(**keys)
    assert not mesh.faults
    assert overlap(solids, mesh.first, mesh.second) < 1e-6
    # Each flank has 0.02 mm of play on the reference circle, and this takes 0.06 mm.
    nudge = math.degrees(0.06 / keys["teeth"][0])
    for degrees in (nudge, -nudge):
        assert overlap(solids, mesh.first * cq.Location(rz=degrees), mesh.second) > 1e-3


def test_a_mesh_takes_a_module_as_the_builders_do_and_angles_from_numpy():
    mesh = parts.in_mesh(module="16 DP", teeth=(24, 40), turn=np.int64(30), direction=np.int64(90))
    assert mesh.first.toTuple()[1] == pytest.approx((0, 0, 30))
    assert mesh.second.toTuple()[0] == pytest.approx((0, 50.8, 0))


def test_the_centre_distance_and_the_ratio_are_the_published_ones():
    """The two examples of shifted pairs in the formulas' own doctests."""
    outside = parts.in_mesh(module=3, teeth=(12, 24), shifts=(0.6, 0.36))
    inside = parts.in_mesh(module=3, teeth=(16, 24), shifts=(0, 0.5), internal=True)
    assert (outside.centre_distance, outside.ratio) == pytest.approx((56.5, -2), abs=1e-3)
    assert (inside.centre_distance, inside.ratio) == pytest.approx((13.168, 1.5), abs=1e-3)


@pytest.mark.parametrize(
    "keys", [{"teeth": (20, 20), "shifts": (1, 1), "turn": 0}, {"teeth": (30, 33), "internal": True}], ids=str
)
def test_teeth_that_interfere_are_reported(keys):
    mesh = parts.in_mesh(module=2, **keys)
    assert mesh.faults and overlap(gears(**keys), mesh.first, mesh.second) > 1e-3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"teeth": (30, 20), "internal": True}, "ring"),
        ({"teeth": (3, 20)}, "teeth = 3"),
        ({"teeth": 20}, "two numbers"),
        ({"module": 0}, "^in_mesh: module = 0: .*$"),
        ({"direction": "up"}, "direction"),
        ({"turn": math.nan}, "degrees"),
        ({"teeth": (30, 32), "shifts": (0.8, 0), "internal": True}, "shifts"),
    ],
)
def test_a_pair_that_cannot_mesh_is_refused(changes, words):
    with pytest.raises(winchcad.SpecError, match=words):
        parts.in_mesh(**{"module": 2, "teeth": (20, 40)} | changes)
