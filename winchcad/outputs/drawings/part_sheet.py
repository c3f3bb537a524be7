"""The sheet of one made part."""

from collections.abc import Iterator, Sequence

from winchcad.core import requirements
from winchcad.core.finish import GENERAL_ROUGHNESS, LEAST_CORNER, SPLINE_END_RADIUS
from winchcad.core.forms import Lobed
from winchcad.core.machine import Matrix
from winchcad.core.numerals import number
from winchcad.core.part import Part, Shape
from winchcad.core.solids.features import contours
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.surfaces import Cylinder, cylinders
from winchcad.outputs.drawings import datum, holes
from winchcad.outputs.drawings.layout import Panel, Title, sheet
from winchcad.outputs.drawings.outlines import outlines
from winchcad.outputs.drawings.paper import Sheet
from winchcad.outputs.drawings.part_views import FROM_ABOVE, FROM_SIDE, AxialView, EndView, PlanView
from winchcad.outputs.drawings.projection import Body, Picture, project
from winchcad.outputs.drawings.tables import Table, starred, tooth_tables
from winchcad.outputs.drawings.turning import turning
from winchcad.outputs.files.bom import CLAMPED_FACES
from winchcad.outputs.fits import Seats

_PIXELS = 700
_OWN_VIEW = 3  # diameters, from which a second axis gets a section of its own
_SEATS = "Fits on one axis run out by 0.02 at most. Fitted holes lie within Ø0.03, shoulders ±0.05 *"
_CASES = {
    "carburised": ", 0.6 to 1 mm deep, or on teeth as their table says; keep threads soft; "
    "then grind flanks, seats and raceways",
    "nitrided": ", as deep as the teeth's table says; finish it before it is nitrided",
}


def _fits(seats: Seats) -> Table:
    fits = dict.fromkeys(seat.fit for seat in seats.values() if seat.fit)
    rows = (
        (
            f"Ø{number(fit.diameter)} {fit.grade}",
            fit.tolerance,
            fit.finish,
            ": ".join(filter(None, (fit.purpose, fit.mate))),
        )
        for fit in sorted(fits, key=lambda fit: fit.diameter)
    )
    return Table("Fits to ISO 286, in µm, and their finish *", (0.17, 0.16, 0.25, 0.42), tuple(rows))


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def _corners(part: Part) -> str:
    """What the notch checks count on."""
    splined = any(
        isinstance(each.outline, Lobed) and not each.hollow and not each.outline.flat
        for each in contours(part.shape)
    )
    run_out = f"Teeth of a spline run out with R{SPLINE_END_RADIUS:g} or more, undercut where a hub abuts. "
    radii = f"Inside radii are least ones, and R{LEAST_CORNER:g} where none is drawn"
    return f"{radii}. {run_out if splined else ''}Break sharp edges *"


def _notes(part: Part, fitted: bool, clamped: bool) -> Table:
    material = part.material
    treatment = _capital(requirements.condition(material)) + _CASES.get(material.treatment, "")
    if treatment and material.flat_section < material.section:
        treatment += ". Rough out thicker stock before its heat treatment"
    rows = (
        ("Material", starred(f"{material.name}: {requirements.demands(material)}", material.generic)),
        ("Condition", treatment and f"{treatment} *"),
        ("Making", _capital(part.note)),
        ("Seats", _SEATS if fitted else ""),
        ("Screwed faces", f"{_capital(CLAMPED_FACES)} *" if clamped else ""),
        ("Tolerances", "Sizes in mm. ISO 2768-mK unless stated. Threads 6H/6g *"),
        ("Finish", f"Ra {GENERAL_ROUGHNESS:g}, except where a table or a note asks for finer *"),
        ("Corners", _corners(part)),
        ("Datum", "Z runs along the axis from the left end. Points are (X, Y, Z); angles run from +X to +Y"),
        ("*", "Generic: confirm it with the workshop"),
    )
    return Table("Notes", (0.22, 0.78), tuple(row for row in rows if row[1]))


def _picture(shape: Shape, view: Matrix, *, cut: bool = False, dashed: Sequence[int] = ()) -> Picture:
    return project([Body(mesh(shape), view, cut, dashed)], _PIXELS)


def _extremes(shape: Shape, frame: Matrix) -> tuple[complex, ...]:
    """The mesh may miss the crest of an arc by its tolerance, so there the exact one is taken."""
    points = mesh(shape).placed(frame)[:, :2] @ (1, 1j)
    arcs = [each for each in (own.moved(frame) for own in cylinders(shape)) if each.direction[2] > 1 - 1e-9]
    found = []
    for way in (-1, 1, -1j, 1j):
        best = complex(points[(points / way).real.round(4).argmax()])
        crests = (complex(*each.foot[:2]) + way * each.diameter / 2 for each in arcs if not each.bore)
        found.append(next((at for at in crests if 0 <= ((at - best) / way).real < 0.03), best))
    return tuple(found)


def _second_axes(
    shape: Shape, frame: Matrix, seats: Seats, patterns: Sequence[holes.Pattern]
) -> Iterator[AxialView]:
    """A section along each axis beside the main one that has several large diameters."""
    every = [hole for pattern in patterns for hole in pattern.holes]
    shown: list[Cylinder] = []
    for pattern in patterns:
        first = pattern.holes[0].first
        sizes = {
            round(each.diameter, 2) for hole in every for each, _ in hole.steps if each.shares_axis(first)
        }
        if len(sizes) < _OWN_VIEW or max(sizes) < 20 or any(each.shares_axis(first) for each in shown):
            continue
        shown.append(first)
        own = datum.from_left_end(shape, datum.along(first.foot, first.direction) @ frame)
        others = [face for hole in every if not hole.first.shares_axis(first) for face in hole.faces]
        picture = _picture(shape, FROM_SIDE @ own, cut=True)
        caption = f"Section along {pattern.tag}, with {holes.direction(first.direction)} to the right"
        yield AxialView(picture, turning(shape, own, seats, others), caption)


def part_sheet(part: Part, seats: Seats, title: Title) -> Sheet:
    shape = part.shape
    frame = datum.datum_frame(shape)
    patterns = holes.patterns(shape, frame, seats)
    forms, teeth = outlines(shape, frame), list(tooth_tables(shape, frame))
    drilled = [face for each in patterns for hole in each.holes if hole.first.bore for face in hole.faces]
    sideways = [face for each in patterns for hole in each.holes if not hole.axial for face in hole.faces]
    cut, turned = not datum.is_shaft(shape, frame), datum.is_round(shape, frame)
    main = AxialView(
        _picture(shape, FROM_SIDE @ frame, cut=cut, dashed=() if cut else drilled),
        turning(shape, frame, seats, drilled),
        f"{'Section X = 0' if cut else 'View from −X'} (Z right, Y up)",
        patterns,
        forms,
        cut,
    )
    groups: list[list[AxialView | EndView | PlanView]] = [[main]]
    if patterns or forms or teeth or not turned:
        picture = _picture(shape, frame, dashed=drilled)
        groups[0].insert(0, EndView(picture, patterns, forms, () if turned else _extremes(shape, frame)))
    if not turned and (sideways or not all(each.axial for each in forms)):
        groups.append([PlanView(_picture(shape, FROM_ABOVE @ frame, dashed=sideways), patterns)])
    groups += ([view] for view in _second_axes(shape, frame, seats, patterns))

    def views(scale: float) -> list[list[Panel]]:
        return [[view.at(scale) for view in group] for group in groups]

    drillings = tuple(
        (each.tag, f"{len(each.holes)}× {each.holes[0].words}", each.position) for each in patterns
    )
    tables = (
        *teeth,
        Table("Holes and pins: size, and where each starts", (0.08, 0.42, 0.5), drillings),
        Table("Forms", (0.08, 0.92), tuple((each.tag, each.words) for each in forms)),
        _fits(seats),
        _notes(part, any(seat.fit for seat in seats.values()), any(len(each.holes) > 1 for each in patterns)),
    )
    size = main.picture.box.size
    detailed = len(main.turning.levels) + len(main.turning.diameters) > 12
    longest = max(size.real, size.imag)
    return sheet(title, views, tables, min(1, 280 / longest) if detailed else min(0.5, 150 / longest))
