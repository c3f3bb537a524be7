"""The sweep on a real Dask scheduler and two workers, which this test starts on 127.0.0.1."""

import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress

import pytest
from sweeping import Bench, ended, wait_until

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the workers are killed with signals")
# A health page is served even without a dashboard, by default on every interface.
_LOCAL = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


@contextmanager
def dask(bench, name, *arguments):
    """In a folder of its own, where a path meant for the caller's would show."""
    home = bench.folder / name
    home.mkdir()
    process = subprocess.Popen(
        [sys.executable, "-m", "dask", *arguments, *_LOCAL],
        cwd=home,
        env={**bench.environment, "TMPDIR": str(home)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def address_in(file):
    with suppress(OSError, ValueError):
        return json.loads(file.read_text())["address"]


def test_a_cluster_gives_the_same_rows_though_a_worker_is_killed(tmp_path):
    bench, lists = Bench(tmp_path), ("--vary", "reducer.ratio=10,12,15,20,25,30,40,0.5")
    bench.block("matplotlib")  # to save time
    bench.plant("die-30")
    with ExitStack() as stack:
        file = tmp_path / "scheduler.json"
        stack.enter_context(
            dask(bench, "scheduler", "scheduler", "--port", "0", "--scheduler-file", str(file))
        )
        assert bench.run(bench.worm, *lists, output="local").returncode == 0
        address = wait_until(lambda: address_in(file))
        workers = [
            stack.enter_context(dask(bench, name, "worker", address, "--nthreads", "1", "--no-nanny"))
            for name in ("first", "second")
        ]
        bench.plant("hold-20")
        before = len(bench.sized())
        sweep = bench.start(bench.worm, *lists, "--scheduler", address)
        stack.callback(sweep.kill)
        holder = wait_until(lambda: dict(bench.sized()[before:]).get("20"))
        next(worker for worker in workers if worker.pid == int(holder)).kill()
        bench.mend("hold-20")
        assert ended(sweep).returncode == 0
        assert {pid for ratio, pid in bench.sized()[before:] if ratio == "20"} == {
            str(worker.pid) for worker in workers
        }
        assert (tmp_path / "out/sweep.csv").read_bytes() == (tmp_path / "local/sweep.csv").read_bytes()
        assert [row["status"] for row in bench.rows()] == [*["pass"] * 5, "crashed", "pass", "invalid"]

        # The variant that kills its process has not taken the last worker with it.
        bench.run("sun-gear", "--vary", "part.teeth=21", "--build", "--scheduler", address, output="family")
        assert (tmp_path / "family/variants/21/sun-gear-21.step").read_bytes().startswith(b"ISO-10303-21")
        assert [path.relative_to(tmp_path).parts[0] for path in tmp_path.rglob("design.json")] == ["family"]
