"""Shows whether two commits make the same machines.

    python scripts/compare_commits.py main              # main against the working tree
    python scripts/compare_commits.py v1 v2 worm sun    # only cases with one of these words in their name
    python scripts/compare_commits.py main . --sizing   # design.json alone, which takes seconds

Every example and a kit of each kind is built by both. Their design.json, parts list and report (which
holds the fits) are compared as text, and each part of the assembly by its volume and its place. Only the
public interface is used, so any two commits can be compared.
"""

import argparse
import difflib
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORKING_TREE = "."
# Any other lone part is printed at full size.
KIT_SCALES = {
    "recovery-2t": 0.5,
    "truck-wave-50kn": 0.2,
    "hand-worm-8kn": 0.5,
    "rescue-500kg": 1,
    "planetary-reducer": 1,
    "wave-reducer": 1,
    "worm-reducer": 1,
    "circular-spline": 1.2,
    "flexspline": 1.2,
    "wave-generator": 1.2,
    "fairlead": 0.75,
}
SHOWN_LINES = 12  # of each difference


def cases(words: list[str], extra: list[Path]) -> dict[str, tuple[str, float | None]]:
    """By name, each case's spec and, for a kit, its scale."""
    examples = sorted([*ROOT.glob("assemblies/*.toml"), *ROOT.glob("parts/*.toml")])
    found: dict[str, tuple[str, float | None]] = {}
    for path in examples:
        found[path.stem] = str(path), None
        if scale := KIT_SCALES.get(path.stem, 1 if path.parent.name == "parts" else None):
            found[f"{path.stem}-kit"] = str(path), scale
    found |= {f"{path.parent.name}-{path.stem}": (str(path.resolve()), None) for path in extra}
    return {name: case for name, case in found.items() if not words or any(word in name for word in words)}


def record(path: str, scale: float | None, folder: Path, *, solids: bool) -> None:
    """Write what the `winchcad` on the path makes of one case. A refusal is a result too."""
    import winchcad
    from winchcad.spec.reader import dump, parse

    folder.mkdir(parents=True, exist_ok=True)
    try:
        tables = dump(winchcad.load(path))
        design = winchcad.size(parse(tables | {"print": {"scale": scale}} if scale else tables))
    except winchcad.WinchcadError as refusal:
        (folder / "design.json").write_text(str(refusal).replace(path, "SPEC"), "utf-8")
        return
    stored = folder / "design.json"
    stored.write_text(json.dumps(design.to_dict(), indent=2), "utf-8")
    if not solids:
        return
    volumes: dict[int, float] = {}
    with (folder / "volumes.txt").open("w", encoding="utf-8") as listing:
        for shape, name, location, _ in winchcad.build(design, turn=30):
            if hash(shape) not in volumes:
                volumes[hash(shape)] = shape.Volume()
            rows = location.wrapped.Transformation().Value
            place = [round(rows(row, column), 4) + 0.0 for row in (1, 2, 3) for column in (1, 2, 3, 4)]
            print(name, f"{volumes[hash(shape)]:.7g}", place, file=listing)
    command = ["build", str(stored), "-o", str(folder / "build"), "--only", "bom,report"]
    run = subprocess.run([sys.executable, "-P", "-m", "winchcad", *command], capture_output=True, text=True)
    (folder / "exit.txt").write_text(f"status {run.returncode}")


def results(commit: str, chosen: dict[str, tuple[str, float | None]], store: Path, *, solids: bool) -> Path:
    """The folder with a commit's results. Those that `store` already has are not made again."""
    if commit == WORKING_TREE:
        source, folder = ROOT, Path(tempfile.mkdtemp(prefix="tree-", dir=store))
    else:
        name = subprocess.check_output(["git", "rev-parse", "--short", commit], cwd=ROOT, text=True).strip()
        source, folder = store / f"{name}-source", store / f"{name}-{'solids' if solids else 'sizing'}"
        if not source.exists():
            source.mkdir()
            archive = subprocess.check_output(["git", "archive", name, "winchcad"], cwd=ROOT)
            subprocess.run(["tar", "-x", "-C", str(source)], input=archive, check=True)
    last = "exit.txt" if solids else "design.json"
    wanted = {name: case for name, case in chosen.items() if not (folder / name / last).exists()}
    job = json.dumps({"cases": wanted, "folder": str(folder), "solids": solids})
    environment = os.environ | {"PYTHONPATH": str(source)}
    subprocess.run([sys.executable, __file__, "--record"], input=job, text=True, env=environment, check=True)
    return folder


def lines(path: Path) -> list[str]:
    if not path.exists():
        return []
    # The pictures are drawn from the solids, which are compared themselves.
    return re.sub(r"base64,[\w+/=]+", "", path.read_text("utf-8")).splitlines()


def differences(before: Path, after: Path) -> list[str]:
    found = []
    files = {path.relative_to(each) for each in (before, after) for path in each.rglob("[!.]*.*")}
    for file in sorted(files):
        changed = list(difflib.unified_diff(lines(before / file), lines(after / file), n=0, lineterm=""))[2:]
        if changed:
            found += [f"  {file}", *(f"    {line[:200]}" for line in changed[:SHOWN_LINES])]
    return found


def main() -> int:
    if sys.argv[1:] == ["--record"]:
        job = json.load(sys.stdin)
        for name, (path, scale) in job["cases"].items():
            record(path, scale, Path(job["folder"], name), solids=job["solids"])
        return 0
    flags = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    flags.add_argument("before")
    flags.add_argument("after", nargs="?", default=WORKING_TREE)
    flags.add_argument("words", nargs="*")
    flags.add_argument("--sizing", action="store_true", help="compare design.json alone")
    flags.add_argument("--specs", type=Path, nargs="*", default=[], help="further specs to compare")
    flags.add_argument("--keep", type=Path, help="a folder in which commits' results are kept for next time")
    arguments = flags.parse_args()
    chosen = cases(arguments.words, arguments.specs)
    with tempfile.TemporaryDirectory() as scratch:
        store = arguments.keep or Path(scratch)
        store.mkdir(parents=True, exist_ok=True)
        before, after = (
            results(commit, chosen, store, solids=not arguments.sizing)
            for commit in (arguments.before, arguments.after)
        )
        differing = {name: found for name in chosen if (found := differences(before / name, after / name))}
    for name, found in differing.items():
        print(name, *found, sep="\n")
    print(f"{len(chosen) - len(differing)} of {len(chosen)} cases are the same")
    return 1 if differing or not chosen else 0


if __name__ == "__main__":
    sys.exit(main())
