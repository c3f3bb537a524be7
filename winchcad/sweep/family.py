"""The built variants' folders. A manifest in each tells the sweep's files from the user's."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from winchcad.outputs.files.staging import Output, publish, read_manifest

VARIANTS = "variants"
_MANIFEST = ".winchcad-sweep-files.json"


def store(folder: Path, label: str, stamp: str, files: Mapping[str, bytes]) -> list[str]:
    """Returns warnings."""
    outputs = {name: Output(content, stamp) for name, content in files.items()}
    return publish(folder / VARIANTS / label, outputs, (), _MANIFEST)


def is_whole(folder: Path, label: str, stamp: str, files: int) -> bool:
    entries = read_manifest(folder / VARIANTS / label, _MANIFEST)
    return sum(entry.stamp == stamp for entry in entries.values()) == files


def remove_stale(folder: Path, current: Iterable[tuple[str, str]]) -> list[str]:
    """Remove what was built for other labels and stamps, unless it was edited. Returns warnings."""
    stale = {
        manifest.parent.name: manifest.parent
        for manifest in (folder / VARIANTS).glob(f"*/{_MANIFEST}")
        if not manifest.parent.is_symlink()
    }
    for label, stamp in current if stale else ():
        if label in stale and all(
            each.stamp == stamp for each in read_manifest(stale[label], _MANIFEST).values()
        ):
            del stale[label]
    warnings = []
    for variant in stale.values():
        warnings += publish(variant, {}, (), _MANIFEST)
        (variant / _MANIFEST).unlink()
        with suppress(OSError):  # it holds the user's own files, or the family has other members
            variant.rmdir()
            variant.parent.rmdir()
    return warnings
