"""The font, and the room that words take in it. Heights are those of capitals, in mm."""

from functools import cache

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from winchcad.errors import SetupError
from winchcad.outputs.files.names import one_line
from winchcad.outputs.picture.lettering import matplotlib_font

FONT = "DejaVuSans"
SIZE = 2.5
NARROWING = 0.86  # it is a wide face
CAPITALS = 0.729  # of its size in points
DESCENT = 0.33  # of a capital's height


@cache
def font() -> str:
    """Its name, once it is registered."""
    if not (path := matplotlib_font(f"{FONT}.ttf")):
        raise SetupError("The drawings take their font from Matplotlib: pip install matplotlib")
    pdfmetrics.registerFont(TTFont(FONT, str(path)))
    return FONT


def width(words: str, height: float = SIZE) -> float:
    return NARROWING * pdfmetrics.stringWidth(words, font(), height / CAPITALS)


def wrapped(words: str, room: float, height: float = SIZE) -> list[str]:
    lines = [""]
    for word in words.split(" "):
        if width(longer := f"{lines[-1]} {word}".lstrip(), height) <= room:
            lines[-1] = longer
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:  # a word may itself be wider than the room
            if width(lines[-1] + letter, height) > room:
                lines.append("")
            lines[-1] += letter
    return lines


def shortened(words: str, room: float, height: float = SIZE) -> str:
    """On one line. It may be the user's text, so it loses its control characters."""
    words = one_line(words)
    if width(words, height) <= room:
        return words
    while width(f"{words}…", height) > room:
        words = words[:-1]
    return f"{words}…"
