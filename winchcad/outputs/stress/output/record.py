"""stress.json."""

from typing import Any

from winchcad.core.design import Design, rounded
from winchcad.core.stress.study import hand_stress
from winchcad.outputs.stress.outcome import Analysis, PartResult, Result

FORMAT = 1


def left_out(result: Result) -> str:
    count, margin = result.outcome.corners, result.study.problem.margin
    if not count:
        return "It has no sharp inside corner."
    corners = f"{count} sharp inside {'corners' if count > 1 else 'corner'}"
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
