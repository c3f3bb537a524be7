"""Helper processes change how soon a result comes, and never what it is."""

import math
import os
import subprocess
import sys
from dataclasses import replace

import psutil
import pytest
from support import example, sized, tables
from toy_machine import DRUM, lone, record

from winchcad.api import machine_of
from winchcad.core.forms import Circle, Extruded, machined
from winchcad.core.solids import topology
from winchcad.core.solids.machining import form_solid
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.registry import solid
from winchcad.errors import WinchcadError
from winchcad.outputs.files.preparing import prepare_meshes
from winchcad.outputs.files.soundness import checked_volume
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.proof import jobs


def test_parts_from_a_helper_are_the_parts_made_here():
    machine = machine_of(sized(tables("fairlead"), part__opening=101.5, part__rope_diameter=6.5))
    with Workers(1) as workers:
        workers.later(abs, 0)()  # while it is still loading, all would be done here
        prepare_meshes(machine.quantities(), workers, lambda _step: None)
    for part in machine.quantities():
        assert part.shape in solid and part.shape in mesh
        here = topology.volume(form_solid(part.shape))
        assert topology.volume(solid(part.shape)) == checked_volume(part) == pytest.approx(here)
        assert mesh(part.shape).manifold.volume() == pytest.approx(here, rel=0.02)


def test_a_faulty_solid_stops_a_build_whose_check_runs_meanwhile(tmp_path):
    crossed = machined(Extruded(Circle(10), 0, 5, (Circle(6, 4),)))
    with pytest.raises(WinchcadError, match="drum cannot be drawn: its solid is not valid"):
        jobs.build(lone(replace(DRUM, shape=crossed)), record(), tmp_path, ("step",), 0, "", Workers())
    assert not list(tmp_path.glob("*.step"))


def test_when_a_helper_dies_its_work_is_done_here_and_none_is_left_running():
    before, done = set(psutil.Process().children()), []
    with Workers(1) as workers:
        (helper,) = set(psutil.Process().children()) - before
        shared = list(workers.share(os._exit, done.append, [1, 2, 3, 4, 5]))
        assert workers.later(math.sqrt, 9)() == 3
    assert sorted(done) == sorted(item for item, _ in shared) == [1, 2, 3, 4, 5]
    assert not helper.is_running()


def test_what_cannot_be_sent_or_fails_there_is_done_here_and_later_answers_stay_in_step():
    with Workers(1) as workers:
        unsent, failing = workers.later(lambda number: -number, 1), workers.later(math.sqrt, -1)
        assert workers.later(math.sqrt, 9)() == 3 and unsent() == -1
        with pytest.raises(ValueError):
            failing()


def test_a_script_without_a_main_guard_runs_once_and_hears_no_noise(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from winchcad.outputs.files.workers import Workers\n"
        "print('started')\n"
        "with Workers(1) as workers:\n"
        "    workers.later(print, 'noise')()\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("started\n", "")


def test_after_an_edit_only_the_parts_that_changed_are_built_again():
    """This is what keeps `view --watch` quick."""
    before = machine_of(example("recovery-2t")).quantities()
    after = machine_of(sized(tables("recovery-2t"), rope__length="19.5 m")).quantities()
    assert [part.name for part in after if part.shape not in {each.shape for each in before}] == ["rope"]
    shape = next(part.shape for part in after if part.name == "tie_bar")
    assert solid(shape) is solid(next(part.shape for part in before if part.name == "tie_bar"))
