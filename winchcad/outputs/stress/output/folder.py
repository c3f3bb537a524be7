"""Puts the files of an analysis into their folder."""

import hashlib
import json
from pathlib import Path

from winchcad.core.design import Design
from winchcad.outputs.files.staging import Output, publish
from winchcad.outputs.stress.outcome import Analysis
from winchcad.outputs.stress.output.page import stress_html
from winchcad.outputs.stress.output.record import stress_record

_MANIFEST = ".winchcad-stress.json"


def write(design: Design, analysis: Analysis, folder: Path) -> list[str]:
    """Returns warnings. The pictures of other parts of the same design stay."""
    files = {
        "stress.json": json.dumps(stress_record(design, analysis), indent=2, ensure_ascii=False).encode(),
        "stress.html": stress_html(design, analysis),
    }
    for result in (each for part in analysis.parts for each in part.results):
        files |= {result.stem + ending: content for ending, content in result.outcome.files.items()}
    stamp = hashlib.sha256(json.dumps(design.to_dict()).encode()).hexdigest()[:16]
    return publish(
        folder, {name: Output(content, stamp) for name, content in files.items()}, (stamp,), _MANIFEST
    )
