"""Gathers what the report shows, and fills in its template."""

import base64
import io
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from winchcad.core import requirements
from winchcad.core.check import Check
from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.part import GENERIC
from winchcad.core.quantities import quantity
from winchcad.core.record import Entries
from winchcad.core.units import Units
from winchcad.outputs import sheet
from winchcad.outputs.files.bom import bom_rows
from winchcad.outputs.fits import fits
from winchcad.outputs.report import checks, choices, plots
from winchcad.outputs.report.order import assembly_order
from winchcad.outputs.report.unchecked import unchecked

_TIGHTEST = 5


def page_template(package: str, **filters: Callable[..., object]) -> Template:
    """The page.html among that package's templates."""
    environment = Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(filters)
    return environment.get_template("page.html")


def _css(words: str) -> str:
    """A style sheet knows no entities, so there every letter goes by its number."""
    return "".join(f"\\{ord(letter):06x}" for letter in words)


@cache
def _template() -> Template:
    return page_template(__package__, css=_css, quantity=quantity, ruling_section=requirements.section)


def _picture(preview: bytes, *, failing: bool) -> str:
    from winchcad.outputs.picture.preview import views_alone

    stream = io.BytesIO()
    views_alone(preview, failing=failing).save(stream, "JPEG", quality=90)
    return base64.b64encode(stream.getvalue()).decode()


def report_html(
    design: Design,
    machine: Machine,
    record: Entries,
    units: Units = Units.SI,
    preview: bytes | None = None,
    clash: Check | None = None,
) -> bytes:
    """`record` is design.json's, with the mass. `clash` is the outcome of that search, if one was made."""
    if clash and not clash.ok:
        design = replace(design, checks=(*design.checks, clash))
    cards = [checks.card(check, units) for check in design.checks]
    ranked = sorted(cards, key=lambda card: -card.check.utilisation)
    failed = [card for card in ranked if not card.check.ok]
    rows, seats = bom_rows(machine), fits(machine)
    assembled = len(machine.placements) > 1 and not machine.process
    figures = design.record.figures(design.spec, units)
    page = _template().render(
        design=design,
        record=record,
        units=units,
        font=base64.b64encode(files(__package__).joinpath("templates/formulas.woff").read_bytes()).decode(),
        release=version("winchcad"),
        disclaimer=sheet.DISCLAIMER,
        generic=GENERIC,
        subtitle=sheet.subtitle(design, units),
        picture=preview and _picture(preview, failing=not record["ok"]),
        clash=clash,
        data_sheet=[*design.record.rows(record, units), *sheet.gear_rows(record, units)],
        tightest=ranked[:_TIGHTEST],
        failed=failed,
        remedies=checks.remedies(failed),
        subjects=checks.subjects(cards),
        pinned=choices.pinned(record, units),
        chosen=choices.chosen(design, figures, record, units),
        factors=choices.factors(design.spec, figures, units),
        layers=list(sheet.layer_rows(record, units)) if "layers" in record else [],
        layer_plots=list(plots.layer_plots(record, units)),
        power=plots.power_flow(figures, record, units) if "reducer" in record else None,
        force_plots=list(plots.force_plots(figures.forces, record, units)),
        moment_plots=[plots.moment_plot(beam, units) for beam in design.record.beams],
        moment_remark=figures.moment_remark,
        meshes=[plots.mesh_figure(mesh, units) for mesh in figures.meshes],
        bom=rows,
        items={row.name: row.number for row in rows},
        materials={part.material for part in machine.quantities() if part.made},
        fits=seats,
        lubricants=[supply for supply in machine.supplies if supply.lubricant],
        order=assembly_order(machine, seats) if assembled else [],
        kit_steps=machine.steps,
        unchecked=list(unchecked(design, figures, record, searched=clash is not None)),
    )
    return page.encode("utf-8", "replace")
