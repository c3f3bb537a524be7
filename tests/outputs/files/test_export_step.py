"""STEP files, read back as another program would read them."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from OCP.Interface import Interface_Static
from toy_machine import DRUM, MOTOR, PLANET, SUN, lone, read_step, toy

from winchcad.core.machine import Machine, Placement, shift
from winchcad.core.solids.registry import solid
from winchcad.errors import WinchcadError
from winchcad.outputs.cadquery_assembly import assembly
from winchcad.outputs.files.step import assembly_step, literal, part_step


@pytest.fixture
def reread(tmp_path):
    def read(content):
        (tmp_path / "file.step").write_bytes(content)
        return read_step(tmp_path / "file.step")

    return read


def test_names_colours_poses_and_volumes_survive_with_two_equal_stages(reread):
    machine = toy()
    found = reread(assembly_step(machine, 77))
    assert list(found) == [f"toy/{placement.path}" for placement in machine.placements]
    for placement, place in machine.pose(77):
        instance = found[f"toy/{placement.path}"]
        assert instance.part == placement.part.name
        assert instance.colour == pytest.approx(placement.part.colour.value, abs=1e-3)
        assert np.allclose(instance.place, place, atol=1e-8)
        assert instance.shape.isValid()
        assert instance.shape.Volume() == pytest.approx(
            cq.Solid(solid(placement.part.shape)).Volume(), rel=1e-9
        )


def test_each_part_is_stored_once_in_millimetres_without_p_curves():
    text = assembly_step(toy()).decode("ascii")
    assert text.count("MANIFOLD_SOLID_BREP") == len(toy().quantities())
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    assert "PCURVE" not in text


def test_instances_that_all_lie_at_the_origin_keep_their_names(reread):
    paths = ["one/sun", "two/sun", "first", "second"]
    machine = Machine(name="heap", placements=tuple(Placement(path, SUN, shift()) for path in paths))
    assert list(reread(assembly_step(machine))) == [f"heap/{path}" for path in paths]


def test_a_part_file_has_its_name_its_colour_and_its_hole(reread):
    [(name, found)] = reread(part_step(PLANET)).items()
    assert name == "planet"
    assert found.colour == pytest.approx(PLANET.colour.value, abs=1e-3)
    assert found.shape.Volume() == pytest.approx(PLANET.shape.volume)


def test_a_solid_that_its_builder_moved_stays_where_it_was_put(reread):
    [found] = reread(part_step(MOTOR)).values()
    assert found.part == "motor"
    assert found.shape.Center().toTuple() == pytest.approx((0, 0, 0), abs=1e-9)


@pytest.mark.parametrize("name", ["Лебёдка 2 т", "Bob's winch", r"a\b", "x');#1=A('", "Ø" * 80])
def test_any_name_is_plain_ascii_in_the_file_and_reads_back(reread, name):
    content = assembly_step(toy(name), description=name)
    assert content.isascii()
    assert f"{name}/motor" in reread(content)


def test_letters_beyond_ascii_are_escaped_as_the_standard_says():
    assert literal("ё\n🙂") == r"'\X2\0451000A\X0\\X4\0001F642\X0\'"


def test_writing_is_silent_and_leaves_the_settings_of_the_process_alone(capfd):
    assembly_step(toy())
    before = Interface_Static.CVal_s("write.surfacecurve.mode")
    assembly_step(toy())
    assert Interface_Static.CVal_s("write.surfacecurve.mode") == before != "Off"
    assert capfd.readouterr() == ("", "")


def test_the_cadquery_assembly_keeps_its_names_through_its_own_export(tmp_path):
    machine = toy()
    assembly(machine, 77).export(str(tmp_path / "own.step"))
    found = read_step(tmp_path / "own.step")
    assert list(found) == [f"toy/{placement.path}" for placement in machine.placements]
    assert (tmp_path / "own.step").read_text().count("MANIFOLD_SOLID_BREP") == len(machine.quantities())
    for placement, place in machine.pose(77):
        assert np.allclose(found[f"toy/{placement.path}"].place, place, atol=1e-8)


def test_the_cadquery_assembly_shares_coloured_copies():
    tree = assembly(toy())
    first, second = (tree.objects[f"gearbox/stage_{number}/planet_{number}"] for number in (1, 2))
    assert first.obj is second.obj
    assert not first.obj.wrapped.IsPartner(solid(PLANET.shape))
    assert first.color == cq.Color(*PLANET.colour.value)


def test_a_lone_part_may_be_named_like_its_machine():
    tree = assembly(lone(DRUM))
    assert (tree.name, [child.name for child in tree.children]) == ("drum", ["drum"])


@pytest.mark.parametrize("path", ["motor", "gearbox", "motor/shaft"])
def test_a_path_that_is_taken_is_refused(path):
    machine = toy()
    with pytest.raises(WinchcadError, match=path):
        assembly(replace(machine, placements=(*machine.placements, Placement(path, SUN, shift()))))
