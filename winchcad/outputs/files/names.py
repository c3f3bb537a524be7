"""A user's name for a machine as the name of a file or folder."""

import re

_FORBIDDEN = '<>:"/\\|?*'
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)
_LONGEST = 200  # bytes; file systems allow 255 with the suffix


def file_stem(name: str) -> str:
    """The name in any alphabet, made safe on every system: never a path, hidden or a device."""
    stem = "".join(letter if letter.isprintable() and letter not in _FORBIDDEN else "_" for letter in name)
    stem = stem.encode()[:_LONGEST].decode(errors="ignore").strip(". ") or "winch"
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem
