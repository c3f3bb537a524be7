"""Runs `winchcad sweep` as a user does, with faults planted in its workers' processes."""

import csv
import os
import signal
import subprocess
import sys
import time
from functools import partial

from support import ROOT, example_path

# Python runs this at the start of every process. The ratio tells it what to do to a variant.
_FAULTS = """
import os, signal, sys, time
from pathlib import Path

if "winchcad.outputs.processes" in sys.orig_argv:
    from winchcad import api

    def size(spec, true_size=api.size, folder=Path(__file__).parent):
        ratio = f"{spec.reducer.ratio or 0:g}"
        with (folder / "sized").open("a") as log:
            print(ratio, os.getppid(), file=log)
        while (folder / f"hold-{ratio}").exists():
            time.sleep(0.02)
        if (folder / f"raise-{ratio}").exists():
            raise ZeroDivisionError("planted")
        if (once := folder / f"die-once-{ratio}").exists() or (folder / f"die-{ratio}").exists():
            once.unlink(missing_ok=True)
            os.kill(os.getpid(), signal.SIGKILL)
        print("noise from the kernel", flush=True)
        return true_size(spec)

    api.size = size
"""


# Quick to size, and its ratio is free.
WORM = """
duty = {torque = "45 N m", input_speed = "1000 rpm", life = "100 h"}
reducer = {type = "worm"}
"""


class Bench:
    def __init__(self, folder):
        self.folder, self.faults = folder, folder / "faults"
        self.faults.mkdir()
        self.worm = folder / "worm.toml"
        self.worm.write_text(WORM)
        (self.faults / "sitecustomize.py").write_text(_FAULTS)
        (self.faults / "sized").touch()
        self.environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(self.faults), str(ROOT)])}

    def plant(self, *faults):
        for fault in faults:
            (self.faults / fault).touch()

    def mend(self, *faults):
        for fault in faults:
            (self.faults / fault).unlink()

    def block(self, *modules):
        for module in modules:
            (self.faults / f"{module}.py").write_text('raise ImportError("libGL.so.1: cannot open it")')

    def sized(self):
        """The ratio of each variant that has been started, and the process that it was started for."""
        return [tuple(line.split()) for line in (self.faults / "sized").read_text().splitlines()]

    def start(self, spec, *arguments, output="out"):
        spec = example_path(spec) if isinstance(spec, str) else spec
        return subprocess.Popen(
            [sys.executable, "-m", "winchcad", "sweep", str(spec), "-o", output, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            # A shell that runs the tests in the background hands down that it ignores Ctrl+C.
            preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL) if os.name == "posix" else None,
        )

    def run(self, spec, *arguments, output="out"):
        return ended(self.start(spec, *arguments, output=output))

    def rows(self, output="out"):
        with (self.folder / output / "sweep.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))


def ended(process):
    try:
        stdout, stderr = process.communicate(timeout=240)
    finally:
        process.kill()
    assert "Traceback" not in stderr, stderr
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found
