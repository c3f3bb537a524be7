"""stress.html: each result beside the hand formulas', with its pictures."""

from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from winchcad.core.check import figure
from winchcad.core.design import Design
from winchcad.core.stress.study import hand_stress
from winchcad.outputs.sheet import DISCLAIMER
from winchcad.outputs.stress.outcome import Analysis
from winchcad.outputs.stress.output.record import left_out


def stress_html(design: Design, analysis: Analysis) -> bytes:
    environment = Environment(
        loader=PackageLoader("winchcad.outputs.stress.output"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(figure=figure, hand_stress=hand_stress, left_out=left_out)
    style = files("winchcad.outputs.report").joinpath("templates/style.css").read_text("utf-8")
    page = environment.get_template("page.html").render(
        design=design, analysis=analysis, style=Markup(style), disclaimer=DISCLAIMER
    )
    return page.encode("utf-8", "replace")
