"""The sweep on local processes: its table, its faults, its resuming and its builds."""

import os
import signal

import pytest
from PIL import Image
from support import sized, tables
from sweeping import WORM, Bench, ended, wait_until

from winchcad.core.units import Units
from winchcad.errors import SetupError
from winchcad.outputs.processes import Processes
from winchcad.sweep.forecast import forecast
from winchcad.sweep.pool import attempt
from winchcad.sweep.task import Task, code_stamp
from winchcad.sweep.variants import Variant

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the faults are planted with signals")


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_every_combination_gets_its_row_without_the_kernel_or_dask(bench):
    bench.block("OCP", "cadquery", "dask", "distributed")
    lists = "--vary", "reducer.type=worm,strain_wave,precessional", "--vary", "reducer.ratio=100,5000"
    done = bench.run("wave-reducer", *lists)
    rows = bench.rows()
    assert done.returncode == 0
    assert [(row["variant"], row["reducer.type"], row["reducer.ratio"], row["status"]) for row in rows] == [
        ("1", "worm", "100", "pass"),
        ("2", "worm", "5000", "no design"),
        ("3", "strain_wave", "100", "pass"),
        ("4", "strain_wave", "5000", "no design"),
        ("5", "precessional", "100", "invalid"),
        ("6", "precessional", "5000", "invalid"),
    ]
    assert all(bool(row["reason"]) == (row["status"] != "pass") for row in rows)
    record = sized(tables("wave-reducer")).to_dict()
    tightest = max(record["checks"], key=lambda check: check["utilisation"])
    assert float(rows[2]["efficiency"]) == pytest.approx(record["efficiency"], abs=1e-4)
    assert (rows[2]["tightest_check"], rows[2]["mass_and_size"]) == (tightest["id"], "estimated")
    # At this ratio a worm is heavier, larger and less efficient.
    assert [row["variant"] for row in rows if row["best"]] == ["3"]
    assert f"~{rows[2]['mass_kg']}" in done.stdout and "~ Estimated" in done.stdout
    assert "at worst" in done.stdout
    assert rows[1]["reason"] in done.stdout and "Warning" not in done.stderr
    assert len(Image.open(bench.folder / "out/sweep.png").getcolors(10**6)) > 100

    missing = bench.run("wave-reducer", *lists, "--scheduler", "tcp://127.0.0.1:0")
    assert missing.returncode == 3 and "winchcad[cluster]" in missing.stderr
    assert bench.rows() == rows
    no_kernel = bench.run("wave-reducer", "--vary", "reducer.ratio=100", "--build")
    assert no_kernel.returncode == 3 and "libgl1" in no_kernel.stderr


def test_a_fault_costs_one_row_and_an_interrupted_sweep_resumes(bench):
    bench.block("matplotlib")  # which must cost only the plot, and saves time
    lists = "--vary", "reducer.ratio=10,12,15,20,25,30", "--jobs", "1"
    bench.plant("raise-12", "die-15", "die-once-20", "hold-25")
    first = bench.start(bench.worm, *lists)
    try:
        wait_until(lambda: "25" in dict(bench.sized()))
        second = bench.run(bench.worm, *lists)
        assert second.returncode == 3 and "Another sweep" in second.stderr
    finally:
        first.send_signal(signal.SIGINT)
    assert "Interrupted" in ended(first).stderr and first.returncode == 130
    assert not (bench.folder / "out/sweep.csv").exists()

    bench.mend("hold-25")
    before = len(bench.sized())
    assert bench.run(bench.worm, *lists).returncode == 0
    assert {ratio for ratio, _ in bench.sized()[before:]} == {"12", "15", "25", "30"}
    rows = bench.rows()
    assert [row["status"] for row in rows] == ["pass", "crashed", "crashed", "pass", "pass", "pass"]
    assert "ZeroDivisionError: planted" in rows[1]["reason"] and "SIGKILL" in rows[2]["reason"]

    before = len(bench.sized())
    bench.run(bench.worm, "--vary", "reducer.ratio=30,40,10")
    assert [ratio for ratio, _ in bench.sized()[before:]] == ["40"]
    assert [float(row["ratio"]) for row in bench.rows()] == pytest.approx([30, 40, 10], rel=0.02)

    bench.worm.write_text(WORM.replace("45 N m", "900 N m"))
    bench.run(bench.worm, "--vary", "reducer.ratio=30,10", "--jobs", "1")
    assert float(bench.rows()[0]["mass_kg"]) > 2 * float(rows[5]["mass_kg"])


def test_the_status_tells_when_nothing_passes(bench):
    bench.block("matplotlib")
    (bench.folder / "out").mkdir()
    (bench.folder / "out/.winchcad-sweep.sqlite").write_text("damaged " * 100)
    assert bench.run("undersized", "--vary", "duty.speed=auto").returncode == 2
    assert bench.run("undersized", "--vary", "duty.life=100 h,=1+1", "--jobs", "1").returncode == 1
    failing, invalid = bench.rows()
    assert failing["status"] == "fail" and failing["reason"].startswith(failing["tightest_check"])
    assert float(failing["utilisation"]) > 1 and not failing["best"]
    assert (invalid["status"], invalid["duty.life"]) == ("invalid", "'=1+1")


def test_a_family_is_built_measured_and_kept_up_to_date(bench):
    bench.block("matplotlib")
    spec, family = bench.folder / "gear.toml", bench.folder / "out/variants"
    spec.write_text('[part]\ntype = "spur_gear"\nmodule = 2\nteeth = 20\nface_width = 10')
    assert bench.run(spec, "--vary", "part.teeth=20,30,40,2", "--build", "--jobs", "1").returncode == 0
    *built, invalid = bench.rows()
    for row, teeth in zip(built, (20, 30, 40), strict=True):
        assert (bench.folder / "out" / row["folder"] / f"gear-{teeth}.step").stat().st_size > 10_000
        assert row["mass_and_size"] == "measured" and float(row["height_mm"]) == 10
        assert float(row["length_mm"]) == pytest.approx(2 * (teeth + 2), abs=0.1)
        # A steel disc as large as the reference circle
        assert float(row["mass_kg"]) == pytest.approx(7.85e-6 * 3.1416 * teeth**2 * 10, rel=0.04)
    assert (invalid["status"], invalid["folder"]) == ("invalid", "")

    (family / "20/bom.csv").unlink()
    (family / "40/notes.txt").write_text("mine")
    done = bench.run(spec, "--vary", "part.teeth=30,20", "--build")
    assert "Building 1 variant, and keeping 1" in done.stderr and (family / "20/bom.csv").exists()
    assert [file.name for file in (family / "40").iterdir()] == ["notes.txt"]


def test_a_variant_that_hangs_is_stopped_and_another_winchcad_is_refused(bench, monkeypatch):
    monkeypatch.syspath_prepend(bench.faults)
    bench.plant("hold-100")
    processes, same = Processes(), (tables("wave-reducer"), Variant(1, "x", ()), False, Units.SI)
    assert "stopped after" in attempt(processes, Task(*same, code_stamp(), seconds=0.3)).row.reason
    with pytest.raises(SetupError, match="another winchcad"):
        attempt(processes, Task(*same, "another"))


def test_a_very_large_sweep_says_what_it_will_take_before_it_starts(bench):
    values = ",".join(map(str, range(10, 110)))
    lists = f"duty.pull={values} kN", f"rope.length={values} m", f"duty.life={values} h"
    sweep = bench.start("recovery-4t", *(word for each in lists for word in ("--vary", each)), "--jobs", "2")
    try:
        first = sweep.stderr.readline()
    finally:
        sweep.send_signal(signal.SIGINT)
    # A million sizings of half a second each, on two processes, and 700 bytes for each row.
    assert first.startswith("1000000 variants take roughly 2.9 days on 2 processes, and 700 MB of disk")
    ended(sweep)
    assert sweep.returncode == 130 and not bench.sized()


def test_the_forecast_knows_a_build_a_cluster_and_a_disk_that_is_too_small(tmp_path):
    assert forecast(12, "winch", tmp_path, build=False, processes=2) == ""
    said = forecast(10**9, "winch", tmp_path / "new", build=True, processes=None)
    assert "years on one core" in said and "TB of disk, where only" in said
