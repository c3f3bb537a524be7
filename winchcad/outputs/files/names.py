"""A user's words, made safe as the name of a file or folder, or as a cell that a spreadsheet will open."""

import re

_FORBIDDEN = '<>:"/\\|?*'
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)
_LONGEST = 200  # bytes; file systems allow 255 with the suffix
# Where the decimal mark is a comma, Excel starts a new cell after a semicolon too.
_FORMULA_START = re.compile(r'(^|;)(?=[ "]*[=+\-@＝＋－＠])')


def file_stem(name: str) -> str:
    """The name in any alphabet, made safe on every system: never a path, hidden or a device."""
    stem = "".join(letter if letter.isprintable() and letter not in _FORBIDDEN else "_" for letter in name)
    stem = stem.encode()[:_LONGEST].decode(errors="ignore").strip(". ") or "winch"
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem


def one_line(words: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in words)


def text_cell(words: str) -> str:
    """On one line, and never a formula."""
    return _FORMULA_START.sub(r"\1'", one_line(words).strip())
