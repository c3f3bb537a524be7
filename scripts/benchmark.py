"""Times the commands against `import cadquery`, and single parts against their size and against a peer.

    python scripts/benchmark.py [--peer PYTHON] [--parts | --sweep | --stress]

PYTHON is the interpreter of an environment with `py-gearworks`. Each planetary run uses a duty not built
before, and winchcad keeps no cache on disk.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil

import winchcad
from winchcad.api import machine_of

RUNS = 3
EXAMPLES = ("truck-wave-50kn", "truck-wave-70kn", "truck-worm-70kn", "rescue-500kg")  # timed with --only step
SPEC = """
[duty]
pull = "{pull} kN"
speed = "2.5 m/min"
[rope]
length = "22 m"
[drive]
voltage = "12 V"
"""
PEER = """
import statistics, time
from py_gearworks import SpurGear, SpurRingGear
for kind, teeth in ((SpurGear, 18), (SpurRingGear, 72)):
    times = []
    for run in range(8):
        start = time.perf_counter()
        kind(number_of_teeth=teeth, module=1.75 + run / 100, height=19).build_part()
        times.append(time.perf_counter() - start)
    print(statistics.median(times[1:]))
"""
_fresh = count()


def process(*command: str) -> tuple[float, float]:
    """Seconds on the clock, and the most memory in GB that it or any process of its own held."""
    start = time.perf_counter()
    child = subprocess.Popen([sys.executable, *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9


def commands() -> float:
    """Gives the time of `import cadquery`."""
    cases = {
        "size": ("size",),
        "build --only step": ("build", "--only", "step"),
        "build": ("build",),
        "draw": ("draw",),
    }
    results: dict[str, list[tuple[float, float]]] = {
        name: [] for name in ("import cadquery", *cases, *EXAMPLES)
    }
    # pip compiles what it installs, CadQuery included; a checkout may not have been.
    compileall.compile_dir(Path(winchcad.__file__).parent, quiet=1)
    process("-c", "import cadquery")  # so that the first run does not pay for a cold disk
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(RUNS):
            results["import cadquery"].append(process("-c", "import cadquery"))
            for name, (command, *flags) in cases.items():
                spec = Path(folder, f"run{next(_fresh)}.toml")
                spec.write_text(SPEC.format(pull=20 + next(_fresh) / 7))
                output = ("-o", str(spec.with_suffix(""))) if command != "size" else ()
                results[name].append(process("-m", "winchcad", command, str(spec), *flags, *output))
            for name in EXAMPLES:
                example = str(Path(__file__).resolve().parents[1] / "assemblies" / f"{name}.toml")
                results[name].append(
                    process(
                        "-m", "winchcad", "build", example, "--only", "step", "-o", str(Path(folder, name))
                    )
                )
        stages = len(winchcad.size(winchcad.load(spec)).to_dict()["reducer"]["stages"])
    unit = statistics.median(seconds for seconds, _ in results["import cadquery"])
    print(f"A winch with {stages} stages, median of {RUNS}:")
    for name, runs in results.items():
        seconds = statistics.median(seconds for seconds, _ in runs)
        print(
            f"  {name:20} {seconds:6.2f} s  {seconds / unit:5.2f} ×  "
            f"{max(memory for _, memory in runs):.2f} GB"
        )
    return unit


def cost(*arguments: str) -> tuple[float, float, float, float]:
    """Seconds on the clock and of CPU, and the most GB that the command and that all its processes held."""
    start, own, together = time.perf_counter(), 0, 0
    child = subprocess.Popen(
        [sys.executable, "-m", "winchcad", *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    command = psutil.Process(child.pid)
    while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
        with suppress(psutil.Error):  # one of them has just ended
            held = [each.memory_info().rss for each in (command, *command.children())]
            own, together = max(own, held[0]), max(together, sum(held))
        time.sleep(0.2 if time.perf_counter() - start > 3 else 0.01)
    if ended[1]:
        raise SystemExit(f"winchcad {arguments[0]} failed")
    return time.perf_counter() - start, ended[2].ru_utime + ended[2].ru_stime, own / 1e9, together / 1e9


def sweeps() -> None:
    """Both cover the same range of pulls, and no two variants share a duty, so none profits from a cache."""
    compileall.compile_dir(Path(winchcad.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "swept.toml")
        spec.write_text(SPEC.format(pull=20))
        for variants in (200, 2000):
            sizings = [cost("size", str(spec)) for _ in range(5)]
            clock, cpu = (statistics.median(run[index] for run in sizings) for index in (0, 1))
            pulls = ",".join(f"{15 + 10 * step / variants:.3f}" for step in range(variants))
            seconds, used, own, together = cost(
                "sweep", str(spec), "--vary", f"duty.pull={pulls} kN", "-o", str(Path(folder, str(variants)))
            )
            print(
                f"Sweep of {variants:4}: {seconds:5.1f} s, {seconds / clock:5.1f} × size ({clock:.2f} s); "
                f"CPU {used:5.1f} s, {used / cpu:5.1f} × size ({cpu:.2f} s); "
                f"{own:.3f} GB, with its workers {together:.3f} GB",
                flush=True,
            )


def stress() -> None:
    unit = statistics.median(process("-c", "import cadquery")[0] for _ in range(RUNS))
    example = Path(__file__).resolve().parents[1] / "assemblies" / "recovery-2t.toml"
    with tempfile.TemporaryDirectory() as folder:
        seconds, _, _, together = cost("stress", str(example), "-o", folder)
    print(
        f"Stress: {seconds:.0f} s, {seconds / unit:.0f} × import cadquery ({unit:.2f} s); {together:.2f} GB"
    )


def part_time(keys: Callable[[float], dict[str, object]]) -> float:
    """`keys` gets a small number that makes each part a new one."""
    times = []
    for _ in range(8):
        design = winchcad.size(winchcad.Spec(part=keys(next(_fresh) / 1000)))
        start = time.perf_counter()
        winchcad.build(design)
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def gear(kind: str, teeth: int) -> float:
    return part_time(lambda step: {"type": kind, "teeth": teeth, "module": 1.75 + step, "face_width": 19})


def worm_wheel() -> float:
    """The example's, with the validity check and the STEP that a build adds."""
    # Not at the top: a child's peak memory starts at its parent's.
    from winchcad.outputs.files.build import write

    keys = winchcad.load(Path(__file__).resolve().parents[1] / "parts" / "worm-wheel.toml").part.model_dump()
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(8):
            design = winchcad.size(
                winchcad.Spec(part={**keys, "module": keys["module"] + next(_fresh) / 1e4})
            )
            start = time.perf_counter()
            write(machine_of(design), design.to_dict(), Path(folder), ("step",))
            times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def drum(turns: int) -> float:
    keys = {"type": "drum", "surface": "grooved", "flange_diameter": 200, "rope_diameter": 6}
    return part_time(lambda step: {**keys, "barrel_diameter": 120 + step, "length": (turns + 1.2) * 6.9})


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    flags.add_argument("--peer", metavar="PYTHON")
    flags.add_argument("--parts", action="store_true", help="leave out the commands")
    flags.add_argument("--sweep", action="store_true", help="time the sweeps alone, which takes some minutes")
    flags.add_argument("--stress", action="store_true", help="time the stress of recovery-2t alone")
    arguments = flags.parse_args()
    if arguments.sweep or arguments.stress:
        (sweeps if arguments.sweep else stress)()
        return
    unit = process("-c", "import cadquery")[0] if arguments.parts else commands()
    wheel = worm_wheel()
    print(f"Worm wheel {wheel:.2f} s: {wheel / unit:.2f} × import cadquery")
    own = gear("spur_gear", 18), gear("ring_gear", 72)
    print(f"Spur gear of 18 teeth {1000 * own[0]:.1f} ms, ring of 72 {1000 * own[1]:.1f} ms")
    if arguments.peer:
        printed = subprocess.run(
            [arguments.peer, "-c", PEER], capture_output=True, text=True, check=True
        ).stdout
        for mine, theirs in zip(own, map(float, printed.split()[-2:]), strict=True):
            print(f"  py-gearworks {1000 * theirs:.0f} ms: {theirs / mine:.1f} × as long")
    print(f"400 teeth against 40: {gear('spur_gear', 400) / gear('spur_gear', 40):.1f} ×")
    print(f"100 turns of groove against 10: {drum(100) / drum(10):.1f} ×")


if __name__ == "__main__":
    main()
