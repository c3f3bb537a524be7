"""Sets the sweep's estimate of mass and size against the solids.

    python scripts/estimate_error.py [SEED ...]

Without seeds it takes the example machines, and with them those random duties.
"""

import sys
from pathlib import Path

from duties import random_duty

import winchcad
from winchcad.api import machine_of
from winchcad.outputs.files.soundness import total_mass
from winchcad.spec.reader import parse
from winchcad.sweep.building import overall_size


def main() -> None:
    examples = sorted((Path(__file__).resolve().parents[1] / "assemblies").glob("*.toml"))
    seeds = sys.argv[1:]
    specs = (parse(random_duty(int(seed))) for seed in seeds) if seeds else map(winchcad.load, examples)
    print(f"{'':18} {'kg':>8}  Error in %: mass, length, width, height")
    errors = []
    for spec in specs:
        design = winchcad.size(spec)
        machine, rough = machine_of(design), design.record.estimate
        true = total_mass(machine), *overall_size(machine)
        shown = float(f"{rough.mass:.3g}"), *map(round, rough.size)  # as the sweep rounds them
        errors.append([100 * (one / other - 1) for one, other in zip(shown, true, strict=True)])
        print(
            f"{spec.name:18} {true[0]:8.1f}  {'  '.join(f'{each:+5.1f}' for each in errors[-1])}", flush=True
        )
    print(
        f"{'Worst':27}  {'  '.join(f'{max(column, key=abs):+5.1f}' for column in zip(*errors, strict=True))}"
    )


if __name__ == "__main__":
    main()
