"""Ctrl+C while the command or its helpers start, and what becomes of a worker without its parent."""

import os
import pickle
import signal
import subprocess
import sys
import sysconfig
import time
from functools import partial
from pathlib import Path

import psutil
import pytest
from support import ROOT, example_path, tables
from sweeping import Bench, ended, wait_until

from winchcad.core.units import Units
from winchcad.sweep.evaluation import evaluate
from winchcad.sweep.task import Task, code_stamp
from winchcad.sweep.variants import Variant

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals")

# Python runs this at the start of every process. It presses Ctrl+C as a module is about to load, and wraps
# the exception as a compiled library would.
_AT_IMPORT = """
import os, signal, sys

class Finder:
    def find_spec(name, *_):
        if name == os.environ["INTERRUPT_AT"]:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt as error:
                raise ImportError(name) from error

sys.meta_path.insert(0, Finder)
"""
# A terminal sends Ctrl+C to every process in the command's group.
_IN_A_HELPER = """
import os, signal, sys

if "winchcad.outputs.processes" in sys.orig_argv and os.getpgrp() == os.getpgid(os.getppid()):
    signal.raise_signal(signal.SIGINT)
"""
_WITH_HELPERS = """
import os
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.stress.job import outcomes

with Workers(1) as workers:
    done_here = workers.later(eval, "__import__('os').getpid()")() == os.getpid()
    print(workers.later(os.path.realpath, "/")(), done_here)
print(list(outcomes([-1], 1, abs)))
"""


def interrupted(folder, planted, command, **environment):
    (folder / "sitecustomize.py").write_text(planted)
    return subprocess.run(
        command,
        env={**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)]), **environment},
        capture_output=True,
        text=True,
        check=False,
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize("module", ["typer", "pydantic", "numpy"])
@pytest.mark.parametrize(
    "command", [[sys.executable, "-m", "winchcad"], [Path(sysconfig.get_path("scripts"), "winchcad")]]
)
def test_ctrl_c_during_start_up_ends_the_command_in_silence(tmp_path, command, module):
    done = interrupted(tmp_path, _AT_IMPORT, [*command, "size", example_path("shaft")], INTERRUPT_AT=module)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


@pytest.mark.parametrize("module", ["OCP", "winchcad.outputs.machine"])
def test_ctrl_c_while_the_kernel_loads_is_not_taken_for_a_broken_installation(tmp_path, module):
    command = [sys.executable, "-m", "winchcad", "build", example_path("shaft"), "-o", tmp_path / "out"]
    done = interrupted(tmp_path, _AT_IMPORT, command, INTERRUPT_AT=module)
    assert (done.returncode, done.stderr) == (130, "Loading the CAD kernel\n")


def test_nothing_loads_before_the_command_can_answer_and_the_names_load_when_asked_for():
    program = """
import os, sys
before = set(sys.modules)
import winchcad.cli
assert set(sys.modules) - before == {"winchcad", "winchcad.cli"}
assert winchcad.errors.SpecError is winchcad.SpecError and winchcad.spec.reader.load is winchcad.load
assert set(winchcad.__all__) <= set(dir(winchcad)) and not hasattr(winchcad, "nothing")
from winchcad import *
assert size(Spec(part={"type": "worm", "module": 2})).ok
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.long
def test_a_helper_that_is_still_starting_does_not_hear_ctrl_c(tmp_path):
    done = interrupted(tmp_path, _IN_A_HELPER, [sys.executable, "-c", _WITH_HELPERS])
    assert (done.stdout.splitlines(), done.stderr) == (["/ False", "[(0, 1)]"], "")


@pytest.mark.skipif(sys.platform != "linux", reason="asks a pipe's writing end what is unread")
def test_a_worker_at_work_has_no_read_pending_on_stdin(tmp_path):
    """On Windows one would hang the import of SciPy."""
    import fcntl
    import termios

    bench = Bench(tmp_path)
    bench.plant("hold-100")
    task = pickle.dumps(
        (evaluate, Task(tables("wave-reducer"), Variant(1, "x", ()), False, Units.SI, code_stamp()))
    )
    command = [sys.executable, "-m", "winchcad.outputs.processes", str(os.getpid())]
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=bench.environment, bufsize=0) as worker:
        try:
            worker.stdin.write(task)
            wait_until(bench.sized)
            worker.stdin.write(task)
            time.sleep(0.5)
            unread = fcntl.ioctl(worker.stdin, termios.FIONREAD, bytes(4))
            assert int.from_bytes(unread, sys.byteorder) == len(task)
        finally:
            worker.kill()


def test_a_worker_at_work_ends_with_its_parent(tmp_path):
    bench = Bench(tmp_path)
    bench.plant("hold-10")
    sweep = bench.start(bench.worm, "--vary", "reducer.ratio=10")
    try:
        wait_until(bench.sized)
        (worker,) = psutil.Process(sweep.pid).children()
    finally:
        sweep.kill()
    ended(sweep)

    def gone():
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    try:
        wait_until(gone)
    finally:
        bench.mend("hold-10")
