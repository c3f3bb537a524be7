"""stress.json, and stress.html with each result beside the hand formulas', put into their folder."""

import hashlib
import json
from importlib.resources import files
from pathlib import Path
from typing import Any

from markupsafe import Markup

from winchcad.core.check import figure
from winchcad.core.design import Design, rounded
from winchcad.core.quantities import counted
from winchcad.core.stress.study import hand_stress
from winchcad.outputs.files.staging import Output, publish
from winchcad.outputs.report.page import page_template
from winchcad.outputs.sheet import DISCLAIMER
from winchcad.outputs.stress.outcome import Analysis, PartResult, Result

FORMAT = 1
_MANIFEST = ".winchcad-stress.json"


def left_out(result: Result) -> str:
    count, margin = result.outcome.corners, result.study.problem.margin
    if not count:
        return "It has no sharp inside corner."
    corners = counted(count, "sharp inside corner")
    note = f"The stress within {margin:.2g} mm (generic) of its {corners} is left out, "
    note += "since it has no elastic limit."
    if result.outcome.beside_corner:
        note += " The highest stress lies at the rim of that zone, so the corner itself has more."
    return note


def _model(result: Result) -> dict[str, Any]:
    study, outcome = result.study, result.outcome
    return {
        "model": study.title,
        "case": outcome.case,
        "cases": [case.name for case in study.problem.cases],
        "von_mises_mpa": outcome.stress,
        "root_tension_mpa": outcome.tension if study.root_strength else None,
        "place_mm": outcome.place,
        "beside_corner": outcome.beside_corner,
        "displacement_mm": outcome.displacement,
        "strength_mpa": study.strength,
        "safety": result.safety,
        "mesh_change": outcome.mesh_change,
        "meshes": [
            {"unknowns": step.unknowns, "element_mm": step.size, "von_mises_mpa": step.stress}
            for step in outcome.steps
        ],
        "imbalance": outcome.imbalance,
        "reactions": [
            {"hold": name, "force_n": force, "moment_nm": moment} for name, force, moment in outcome.reactions
        ],
        "hand": [{"id": check.id, "stress_mpa": hand_stress(check)} for check in study.hand],
        "notes": [*study.notes, left_out(result)],
        "files": [result.stem + ending for ending in outcome.files],
    }


def _part(part: PartResult) -> dict[str, Any]:
    return {
        "part": part.name,
        "von_mises_mpa": part.worst.outcome.stress,
        "displacement_mm": part.displacement,
        "safety": part.worst.safety,
        "mesh_change": part.mesh_change,
        "ok": not part.fault,
        "fault": part.fault or None,
        "material": part.worst.study.part.material.name,
        "models": [_model(result) for result in part.results],
    }


def stress_record(design: Design, analysis: Analysis) -> dict[str, Any]:
    record = {
        "format": FORMAT,
        "name": design.name,
        "ok": analysis.ok and design.ok,
        "parts": [_part(part) for part in analysis.parts],
        "unsolved": [{"part": name, "reason": reason} for name, reason in analysis.failures],
        "not_analysed": analysis.not_analysed,
    }
    return dict(rounded(record))


def stress_html(design: Design, analysis: Analysis) -> bytes:
    template = page_template(__package__, figure=figure, hand_stress=hand_stress, left_out=left_out)
    style = files("winchcad.outputs.report").joinpath("templates/style.css").read_text("utf-8")
    page = template.render(design=design, analysis=analysis, style=Markup(style), disclaimer=DISCLAIMER)
    return page.encode("utf-8", "replace")


def write(design: Design, analysis: Analysis, folder: Path) -> list[str]:
    """Returns warnings. The pictures of other parts of the same design stay."""
    contents = {
        "stress.json": json.dumps(stress_record(design, analysis), indent=2, ensure_ascii=False).encode(),
        "stress.html": stress_html(design, analysis),
    }
    for result in (each for part in analysis.parts for each in part.results):
        contents |= {result.stem + ending: content for ending, content in result.outcome.files.items()}
    stamp = hashlib.sha256(json.dumps(design.to_dict()).encode()).hexdigest()[:16]
    return publish(
        folder, {name: Output(content, stamp) for name, content in contents.items()}, (stamp,), _MANIFEST
    )
