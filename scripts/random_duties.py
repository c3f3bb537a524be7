"""Sizes, builds and verifies random duties. Each takes about a minute of one core.

python scripts/random_duties.py            # seeds 0 to 99
python scripts/random_duties.py 17 42      # only those
python scripts/random_duties.py --spec 17  # print that duty as JSON, which `winchcad` reads as a spec
python scripts/random_duties.py --kits     # as kits for random printers
"""

import argparse
import json
import os
import re
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context
from pathlib import Path

from duties import random_duty, random_kit

import winchcad
from winchcad.api import machine_of
from winchcad.outputs.files.workers import Workers
from winchcad.spec.reader import parse


def sized(tables: dict) -> winchcad.Design:
    """A kit that is refused is tried at the scale that the refusal names."""
    try:
        return winchcad.size(parse(tables))
    except winchcad.NoDesignError as refusal:
        if not (scale := re.search(r"largest scale that fits is (.*)\.", str(refusal))):
            raise
        return winchcad.size(parse({**tables, "print": {**tables["print"], "scale": scale[1]}}))


def trial(seed: int, kit: bool) -> tuple[bool, str]:
    from winchcad.outputs.files.build import write
    from winchcad.outputs.proof.jobs import verify

    start, tables = time.monotonic(), (random_kit if kit else random_duty)(seed)
    duty = " ".join(tables["duty"].get(key, "") for key in ("service", "pull", "torque")).strip()
    try:
        design = sized(tables)
        machine = machine_of(design)
        faults = [str(check) for check in design.checks if not check.ok]
        faults += [f"{proof.name}: {each}" for proof in verify(machine, Workers()) for each in proof.findings]
        # The assembly's STEP has been written and read back by now.
        with tempfile.TemporaryDirectory() as folder:
            mass = write(machine, design.to_dict(), Path(folder), ("stl", "bom")).mass
        duty += f", {len(machine.placements)} parts, {mass:.3g} kg"
    except Exception as error:
        faults = [f"{type(error).__name__}: {error}"]
    line = f"{'FAIL' if faults else 'ok':4} {seed:3}  {duty}, {time.monotonic() - start:.0f} s"
    return not faults, "\n       ".join([line, *faults[:12]])


def main() -> int:
    flags = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    flags.add_argument("seeds", type=int, nargs="*", default=range(100))
    flags.add_argument("--spec", type=int, metavar="SEED")
    flags.add_argument("--kits", action="store_true")
    flags.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = flags.parse_args()
    if arguments.spec is not None:
        print(
            json.dumps(
                {"format": 1, "spec": (random_kit if arguments.kits else random_duty)(arguments.spec)},
                indent=2,
            )
        )
        return 0
    passed = 0
    with ProcessPoolExecutor(arguments.jobs, get_context("spawn")) as pool:
        for future in as_completed([pool.submit(trial, seed, arguments.kits) for seed in arguments.seeds]):
            ok, text = future.result()
            passed += ok
            print(text, flush=True)
    print(f"{passed} of {len(arguments.seeds)} passed")
    return 0 if passed == len(arguments.seeds) else 1


if __name__ == "__main__":
    sys.exit(main())
