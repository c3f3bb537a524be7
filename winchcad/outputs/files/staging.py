"""Putting a build's files into their folder: all of them, or none, and never over a file of the user's.

A manifest, which is a hidden list of the files that a build wrote, lets a rebuild know its own.
"""

import json
import os
import re
import shutil
import tempfile
import time
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from itertools import count
from pathlib import Path

from winchcad.errors import SetupError

MANIFEST = ".winchcad-files.json"

# A visible name, at most one folder down: no root, no drive and no "..".
_PLAIN_PATH = re.compile(r"([a-z]+/)?[^./\\:\0][^/\\:\0]*")
_STAGING = ".winchcad-staging-"
_KEPT = "kept"  # a bom.csv that is in the way becomes bom.kept.csv, the next one bom.kept-2.csv
_ABANDONED_AFTER = 60  # seconds; staging takes well under one, so an older folder is a killed build's


@dataclass(frozen=True)
class Entry:
    stamp: str  # of what the file shows; it is current for as long as a build has the same stamp
    checksum: str


def checksum(content: bytes) -> str:
    return f"{len(content)}-{zlib.crc32(content):08x}"


def file_checksum(file: Path) -> str | None:
    """Read piece by piece, as it may be anyone's and of any size. None for a link or what cannot be read."""
    length = crc = 0
    try:
        if file.is_symlink() or not file.is_file():
            return None
        with file.open("rb") as stream:
            while piece := stream.read(2**20):
                length, crc = length + len(piece), zlib.crc32(piece, crc)
    except OSError:
        return None
    return f"{length}-{crc:08x}"


def _manifest_text(entries: Mapping[str, Entry]) -> bytes:
    return json.dumps({name: asdict(entry) for name, entry in entries.items()}, indent=1).encode()


def listed(folder: Path, manifest: str) -> dict[str, Entry]:
    """Anyone can edit the list, so its names are for looking up, and no paths to follow."""
    try:
        entries = json.loads((folder / manifest).read_bytes())
        return {name: Entry(str(entry["stamp"]), str(entry["checksum"])) for name, entry in entries.items()}
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        return {}


def read_manifest(folder: Path, manifest: str = MANIFEST) -> dict[str, Entry]:
    """The listed files that really lie in the folder."""
    return {name: entry for name, entry in listed(folder, manifest).items() if _lies_in(folder, name)}


def _lies_in(folder: Path, name: str) -> bool:
    if not _PLAIN_PATH.fullmatch(name):
        return False
    path = folder.resolve() / name
    try:
        return path.is_file() and path.resolve() == path  # no link on the way
    except (OSError, ValueError):
        return False


@dataclass(frozen=True)
class Output:
    content: bytes
    stamp: str  # see `Entry`


def nearest_existing(folder: Path) -> Path:
    return next(path for path in (folder, *folder.absolute().parents) if path.exists())


def require_writable(folder: Path) -> None:
    """Fail before the long work rather than after it. Creates nothing."""
    with _as_setup_error(folder):
        tempfile.TemporaryFile(dir=nearest_existing(folder)).close()


def publish(
    folder: Path, outputs: Mapping[str, Output], current: Collection[str], manifest: str = MANIFEST
) -> list[str]:
    """Write the outputs, and remove earlier ones whose stamp is not in `current`. Returns warnings.

    Each command has its own manifest, so that they can share a folder.
    """
    with _as_setup_error(folder):
        folder.mkdir(parents=True, exist_ok=True)
        _remove_abandoned(folder)
        earlier = {
            name: entry for name, entry in read_manifest(folder, manifest).items() if name not in outputs
        }
        kept = {name: entry for name, entry in earlier.items() if entry.stamp in current}
        stale = [name for name in earlier if name not in kept]
        edited = [name for name in stale if file_checksum(folder / name) != earlier[name].checksum]
        removed = [name for name in stale if name not in edited]
        written = {name: Entry(output.stamp, checksum(output.content)) for name, output in outputs.items()}
        aside = _to_set_aside(folder, {name: each.checksum for name, each in written.items()}, manifest)
        contents = {name: output.content for name, output in outputs.items()}
        contents[manifest] = _manifest_text(kept | written)
        _replace(folder, contents, removed, aside)
    return [
        *(_kept_as(folder / name, place) for name, place in aside.items() if os.path.lexists(place)),
        *(f"{folder / name} is from an earlier design. It was edited since, so it stays." for name in edited),
    ]


def vacate(folder: Path, names: Collection[str], manifest: str) -> list[str]:
    """Free these names for `publish_file`, long before their files are ready. Returns warnings."""
    with _as_setup_error(folder):
        _refuse_folders(folder, names)
        aside = _to_set_aside(folder, dict.fromkeys(names), manifest)
        _replace(folder, {}, [name for name in names if name not in aside], aside)
    return [_kept_as(folder / name, place) for name, place in aside.items()]


def publish_file(folder: Path, name: str, write: Callable[[Path], None], manifest: str) -> list[str]:
    """For one that may be too large to hold in memory. It appears only when it is whole. Returns warnings."""
    new = folder / f".{name}.part"
    try:
        write(new)
        warnings = vacate(folder, [name], manifest)
        entries = read_manifest(folder, manifest) | {name: Entry("", file_checksum(new) or "")}
        _replace(folder, {manifest: _manifest_text(entries)}, (), {})
        new.replace(folder / name)
    finally:
        new.unlink(missing_ok=True)
    return warnings


def _to_set_aside(folder: Path, coming: Mapping[str, str | None], manifest: str) -> dict[str, Path]:
    """A free place for each file in the way that is neither as winchcad left it nor what is `coming`.

    With no entry in the manifest nothing is known of a file, so it counts as the user's.
    """
    own, places = listed(folder, manifest), {}
    for name, new in coming.items():
        file = folder / name
        if not os.path.lexists(file):
            continue
        found = file_checksum(file)
        if found is None or found not in (new, own[name].checksum if name in own else None):
            marks = (f"{_KEPT}-{number}" if number > 1 else _KEPT for number in count(1))
            places[name] = next(
                place
                for place in (file.with_stem(f"{file.stem}.{mark}") for mark in marks)
                if not os.path.lexists(place) and place.relative_to(folder).as_posix() not in coming
            )
    return places


def _kept_as(file: Path, place: Path) -> str:
    return f"{file} was edited, or is not known to be winchcad's. It is kept as {place.name}."


def _refuse_folders(folder: Path, names: Collection[str]) -> None:
    for name in names:
        if (folder / name).is_dir():
            raise SetupError(f"Cannot write {folder / name}: a folder has that name.")


def _replace(
    folder: Path, contents: Mapping[str, bytes], stale: Collection[str], aside: Mapping[str, Path]
) -> None:
    """File by file, because the folder may hold other people's files, or be the working directory."""
    _refuse_folders(folder, contents)
    # Inside the folder, so that every move is a rename within one file system.
    staging = Path(tempfile.mkdtemp(prefix=_STAGING, dir=folder))
    # The stale ones first: where letter case does not count, one of them may be what is in the way.
    moves = [(folder / name, staging / f"stale_{number}") for number, name in enumerate(stale)]
    # The user's files never pass through the staging folder, which a killed build would leave to be deleted.
    moves += [(folder / name, place) for name, place in aside.items()]
    try:
        for number, (name, content) in enumerate(contents.items()):
            new = staging / f"new_{number}"
            new.write_bytes(content)
            (folder / name).parent.mkdir(exist_ok=True)
            moves += [(folder / name, staging / f"old_{number}"), (new, folder / name)]
        _move_all(moves)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        for subfolder in {(folder / name).parent for name in (*stale, *contents)} - {folder}:
            with suppress(OSError):  # it is not empty
                subfolder.rmdir()


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in moves:
            if os.path.lexists(source):
                begun.append((source, target))  # beforehand: Ctrl-C can come between any two lines
                source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                with suppress(OSError):
                    target.replace(source)
        raise


def _remove_abandoned(folder: Path) -> None:
    for staging in folder.glob(f"{_STAGING}*"):
        with suppress(OSError):
            if time.time() - staging.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(staging)


@contextmanager
def _as_setup_error(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SetupError(
            f"Cannot write into {folder}: {error.strerror or error}. "
            "Choose another folder with -o, or close the program that has a file in it open."
        ) from error
