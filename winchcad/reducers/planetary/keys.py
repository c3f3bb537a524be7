"""What a spec may say of a planetary reducer."""

import math

from winchcad.reducers.planetary.formulas.stage import ratio
from winchcad.spec.reducer import Keys, Reducer


def _counted_ratio(table: Reducer) -> float:
    held = len(table.stages) if table.output == "ring" else 0
    ratios = [
        ratio(stage.sun, stage.ring, carrier_held=number == held) if stage.sun and stage.ring else 0
        for number, stage in enumerate(table.stages, 1)
    ]
    return math.prod(ratios) if ratios else 0


KEYS = Keys(
    other_names=("planetary gear",),
    takes=(
        *("reducer.output", "reducer.stages"),
        *("rules.root_safety", "rules.stage_efficiency", "rules.pitting_safety"),
    ),
    reasons={"reducer.module": "a planetary reducer has one for each of its stages"},
    outputs=("carrier", "ring"),
    counted_ratio=_counted_ratio,
)
