"""Cuts the report's font out of STIX Two Math, as the npm package @fontsource/stix-two-math 5.3.0 has it.

    npm pack @fontsource/stix-two-math@5.3.0 && tar xzf fontsource-stix-two-math-5.3.0.tgz
    python scripts/formula_font.py package/files/stix-two-math-latin-400-normal.woff

Without a font that has a MATH table, Chromium draws no root sign at all. So the report carries its own.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parents[1] / "winchcad/outputs/report/templates/formulas.woff"
RANGES = (
    (0x20, 0x7E),
    (0x391, 0x3C9),  # Greek
    (0x2070, 0x207B),  # raised digits
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D6E2, 0x1D71B),  # italic Greek
)
OTHERS = "\N{NO-BREAK SPACE}°²³¹µ·×ℎ−√∞⋅"

font = TTFont(sys.argv[1], recalcTimestamp=False)
cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
cutter.populate(text=OTHERS, unicodes=[code for first, last in RANGES for code in range(first, last + 1)])
cutter.subset(font)
font["name"].setName("Licensed under the SIL Open Font License, Version 1.1.", 13, 3, 1, 0x409)
font.flavor = "woff"
font.save(TARGET)
