"""The hidden list of the files in a folder that a build wrote, so that a rebuild knows its own."""

import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

MANIFEST = ".winchcad-files.json"

# A visible name, at most one folder down: no root, no drive and no "..".
_PLAIN_PATH = re.compile(r"([a-z]+/)?[^./\\:\0][^/\\:\0]*")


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


def manifest_text(entries: Mapping[str, Entry]) -> bytes:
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
