"""Words on a picture."""

from importlib.util import find_spec
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from winchcad.outputs.files.names import one_line

_SMALLEST = 14  # pixels


def letter(
    picture: Image.Image, words: str, at: tuple[int, int], size: int, colour: str, *, bold: bool = False
) -> None:
    """Write one line from its top left corner, smaller and then shorter until it fits the picture."""
    words = one_line(words[:300])
    room = picture.width - 2 * at[0]
    font = _font(size, bold)
    if (length := font.getlength(words)) > room:
        font = _font(max(_SMALLEST, int(size * room / length)), bold)
    while len(words) > 1 and font.getlength(words) > room:
        words = words[:-2] + "…"
    ImageDraw.Draw(picture).text(at, words, fill=colour, font=font)


def matplotlib_font(name: str) -> Path | None:
    """DejaVu has Cyrillic and Greek. It comes with Matplotlib, which is too slow to import for it."""
    package = find_spec("matplotlib")
    return Path(package.origin).parent / "mpl-data/fonts/ttf" / name if package and package.origin else None


def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    try:
        return ImageFont.truetype(matplotlib_font(name) or name, size)  # it also tries the system's fonts
    except OSError:
        return ImageFont.load_default(size)
