"""Text that the user chooses freely: the spec's name, which becomes a file name, and labels."""

import re
import unicodedata

LONGEST_NAME = 80
# File systems allow 255 bytes, and the exporters add suffixes.
_MOST_BYTES = 200
# What any of Windows, macOS and Linux refuses, so that a spec works on all of them.
_FORBIDDEN = re.compile(r'[/\\:*?"<>|]')
# Invisible, but part of the spelling of Persian, Indic scripts and emoji.
_JOINERS = re.compile("[\u200c\u200d]")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


def read_label(text: str) -> str:
    """One line of visible text."""
    label = unicodedata.normalize("NFC", text).strip()
    if "\ufffd" in label:
        raise ValueError("some letters were lost to an encoding: expected them typed again, in UTF-8")
    visible = _JOINERS.sub("", label)
    if not visible or not visible.isprintable():
        raise ValueError("expected one line of visible text")
    return label


def read_name(text: str) -> str:
    """A name that is one plain file name, so that it cannot lead out of the output folder."""
    name = read_label(text)
    if _FORBIDDEN.search(name) or name.startswith(".") or name.endswith("."):
        raise ValueError('expected a plain file name: none of / \\ : * ? " < > |, and no dot at either end')
    if _DEVICE.fullmatch(name):
        raise ValueError("Windows reserves this name for a device: expected another")
    if len(name) > LONGEST_NAME or len(name.encode()) > _MOST_BYTES:
        raise ValueError(f"expected at most {LONGEST_NAME} characters and {_MOST_BYTES} bytes")
    return name


def name_from_stem(stem: str) -> str:
    """The valid name nearest to a file's stem: the user wrote no name, so none can be refused."""
    composed = unicodedata.normalize("NFC", stem)
    visible = "".join(character if character.isprintable() else "_" for character in composed)
    short = _FORBIDDEN.sub("_", visible)[:LONGEST_NAME].encode()[:_MOST_BYTES].decode(errors="ignore")
    try:
        return read_name(short.strip(". "))
    except ValueError:
        return "winch"
