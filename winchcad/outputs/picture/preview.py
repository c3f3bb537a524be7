"""preview.png: an outside view beside a section, under a title."""

import io
from concurrent.futures import ThreadPoolExecutor

from PIL import Image, ImageOps

from winchcad.core.machine import Machine
from winchcad.core.solids.mesh import mesh
from winchcad.outputs.picture.lettering import letter
from winchcad.outputs.picture.render import drawn, framed
from winchcad.outputs.picture.scene import Cut, View

SIZE = (1800, 800)
THREE_QUARTER = (0.62, -1.0, 0.52)
FRONT = (0.0, -1.0, 0.0)

_FROM_HIGHER = (0.62, -1.0, 0.95)  # a lone part lies on its side, and shows most from above
_BORDER, _TITLE_HEIGHT, _BANNER_HEIGHT = 30, 104, 36


def preview_png(machine: Machine, degrees: float = 0, subtitle: str = "", failure: str = "") -> bytes:
    eye = THREE_QUARTER if len(machine.placements) > 1 else _FROM_HIGHER
    views = View(eye), View(FRONT, Cut(FRONT, -_section_y(machine, degrees)))
    outside, section = (framed(machine, view, degrees) for view in views)

    top = _top(failing=bool(failure))
    room, height = SIZE[0] - 3 * _BORDER, SIZE[1] - top - _BORDER
    # The width is shared so that both views come out at about the same scale.
    share = outside.extent[0] / (outside.extent[0] + section.extent[0])
    left = round(room * min(max(share, 0.4), 0.6))
    with ThreadPoolExecutor(2) as threads:  # NumPy lets go of the interpreter's lock
        pictures = list(threads.map(drawn, (outside, section), ((left, height), (room - left, height))))

    page = Image.new("RGB", SIZE, "white")
    page.paste(pictures[0], (_BORDER, top))
    page.paste(pictures[1], (2 * _BORDER + left, top))
    letter(page, machine.name, (_BORDER + 6, 20), 36, "#1c2026", bold=True)
    letter(page, subtitle, (_BORDER + 6, 68), 21, "#565d68")
    if failure:
        page.paste("#c4161c", (0, _TITLE_HEIGHT - 4, SIZE[0], top))
        letter(page, failure, (_BORDER + 6, _TITLE_HEIGHT + 2), 23, "white", bold=True)
    stream = io.BytesIO()
    page.save(stream, "PNG")
    return stream.getvalue()


def views_alone(png: bytes, *, failing: bool) -> Image.Image:
    """A preview without its lettering and its white margins."""
    views = Image.open(io.BytesIO(png)).crop((0, _top(failing=failing) + 1, *SIZE))
    return views.crop(ImageOps.invert(views).getbbox())


def _top(*, failing: bool) -> int:
    return _TITLE_HEIGHT + (_BANNER_HEIGHT if failing else 0)


def _section_y(machine: Machine, degrees: float) -> float:
    """Zero, which is through the axis, unless a lone part lies all to one side of it."""
    if len(machine.placements) > 1:
        return 0
    [(placement, place)] = machine.pose(degrees)
    y = mesh(placement.part.shape).points @ place[1, :3] + place[1, 3]
    return 0 if y.min() < -0.1 and y.max() > 0.1 else float(y.min() + y.max()) / 2
