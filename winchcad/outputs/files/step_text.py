"""A user's words in a STEP file. Open CASCADE garbles all but ASCII, so they are put in afterwards."""

import re
from datetime import UTC, datetime
from itertools import groupby

ROOT_STAND_IN = "WINCHCAD_ROOT"

_ROOT = re.compile(rf"PRODUCT\(\s*'{ROOT_STAND_IN}',\s*'{ROOT_STAND_IN}',\s*''".encode())
# Open CASCADE's reader takes even a doubled apostrophe for the string's end when one of these follows.
_SEEMING_END = re.compile(r"''(?= *[,)])")
_LONGEST = 256  # characters of a string in the header


def titled(text: bytes, name: str, description: str) -> bytes:
    """The file with its header and its root product named and described."""
    title, about = literal(name[:_LONGEST]), literal(description[:_LONGEST])
    now = datetime.now(UTC).isoformat(timespec="seconds")
    header = (
        "ISO-10303-21;\nHEADER;\n"
        f"FILE_DESCRIPTION(({about}),'2;1');\n"
        f"FILE_NAME({title},'{now}',(''),(''),'Open CASCADE','winchcad','');\n"
    )
    product = f"PRODUCT({title},{title},{about}".encode()
    return header.encode() + _ROOT.sub(lambda _: product, text[text.index(b"FILE_SCHEMA") :], count=1)


def literal(words: str) -> str:
    r"""A string as ISO 10303-21 writes it, in printable ASCII.

    >>> print(literal("Bob's ёж"))
    'Bob''s \X2\04510436\X0\'
    """
    pieces = []
    for width, letters in groupby(words, _width):
        run = "".join(letters)
        if width == 1:
            doubled = run.replace("\\", "\\\\").replace("'", "''")
            pieces.append(_SEEMING_END.sub(r"\\X\\27", doubled))
        else:
            digits = "".join(f"{ord(letter):0{2 * width}X}" for letter in run)
            pieces.append(f"\\X{width}\\{digits}\\X0\\")
    return f"'{''.join(pieces)}'"


def _width(letter: str) -> int:
    """In bytes."""
    return 1 if " " <= letter <= "~" else 2 if ord(letter) <= 0xFFFF else 4
