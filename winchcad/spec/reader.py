"""Loads a spec from a file or from tables, and writes it back as tables."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from winchcad.errors import SpecError
from winchcad.spec.document import CODE_PAGES, decode, read_tables
from winchcad.spec.models import Spec
from winchcad.spec.names import name_from_stem
from winchcad.spec.problems import TableError, printable, shorten, show
from winchcad.spec.suggestions import nearest

# A design.json with all its checks is far smaller.
_MOST_MEGABYTES = 8
_NOT_UNICODE = "\ufffd"


def load(path: str | os.PathLike[str]) -> Spec:
    """The spec in a TOML file or a `design.json`. Any fault in the file raises `SpecError`."""
    file, source = Path(path), printable(os.fspath(path))
    content = _read(file, source)
    default = {"name": name_from_stem(file.stem)}
    text = decode(content)
    if _NOT_UNICODE not in text or _NOT_UNICODE.encode() in content or b"\0" in content:
        return parse(default | read_tables(text, source), source)
    return _load_code_page(content, default, source)


def parse(tables: Mapping[str, Any], source: str = "spec") -> Spec:
    """The spec that `tables` hold. `source` starts each line of a `SpecError`."""
    if not isinstance(tables, Mapping):
        raise SpecError(f"{source}: found {show(tables)}: expected a spec's tables")
    try:
        return Spec(**{str(key): value for key, value in tables.items()})
    except TableError as error:
        raise SpecError(error.message(source)) from None


def dump(spec: Spec) -> dict[str, Any]:
    """The keys that were written, with units and fit for JSON, so that `parse(dump(spec)) == spec`."""
    return spec.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _read(file: Path, source: str) -> bytes:
    expected = "expected a TOML spec or a design.json"
    most = _MOST_MEGABYTES * 2**20
    try:
        if file.is_dir():
            raise SpecError(f"{source}: found a folder: {expected}")
        with file.open("rb") as stream:
            content = stream.read(most + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise SpecError(f"{source}: no such file: {_neighbour(file) or expected}") from None
    except OSError as error:
        raise SpecError(f"{source}: cannot be read: {error.strerror}") from None
    except ValueError:
        raise SpecError(f"{source}: not a file's name: {expected}") from None
    if len(content) > most:
        raise SpecError(f"{source}: found more than {_MOST_MEGABYTES} MB: {expected}")
    return content


def _neighbour(file: Path) -> str | None:
    try:
        match = nearest(f"{file.stem}.toml", [other.name for other in file.parent.glob("*.toml")], 0.85)
    except OSError:
        return None
    return printable(f"did you mean {file.parent / match}?") if match and match != file.name else None


def _load_code_page(content: bytes, default: dict[str, str], source: str) -> Spec:
    """A file does not name its code page, so it is read only if the choice makes no difference.

    Comments make none, and a unit is spelt right in one code page at most. Only a name can differ.
    """
    specs, refusals = [], []
    for code_page in CODE_PAGES:
        text = "\n".join(_decode_line(line, code_page) for line in content.splitlines())
        try:
            specs.append(parse(default | read_tables(text, source), source))
        except SpecError as error:
            refusals.append(str(error))
    advice = "the file is not UTF-8, and its code page is unknown: expected it saved as UTF-8"
    if not specs:
        # The code page with the fewest complaints is the likely one.
        refusal = min(refusals, key=lambda message: message.count("\n"))
        raise SpecError(refusal if refusals[0] == refusals[-1] else f"{refusal}\n{source}: {advice}")
    if specs[0] != specs[-1]:
        key, readings = _difference(dump(specs[0]), dump(specs[-1]))
        raise SpecError(printable(f"{source}: {key} can be read as {readings}: {advice}"))
    return specs[0]


def _decode_line(line: bytes, code_page: str) -> str:
    # A line added by `echo >>` or another editor leaves the rest of the file in UTF-8.
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(code_page, errors="replace")


def _difference(first: dict[str, Any], second: dict[str, Any]) -> tuple[str, str]:
    key = next(key for key in first if first[key] != second[key])
    if isinstance(first[key], dict):
        inner, readings = _difference(first[key], second[key])
        return f"{key}.{inner}", readings
    return shorten(key), f"{show(first[key])} or {show(second[key])}"
