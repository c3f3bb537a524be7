"""Runs the examples of docs/python.md as the one script that they are."""

import re

import cadquery as cq
import pytest
from support import ROOT


def test_the_page_builds_a_winch_onto_a_plate_that_fits(tmp_path, monkeypatch):
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    design, plate, holes = names["design"], names["plate"], names["holes"]
    assert design.ok and names["written"].ok and (tmp_path / "rig.step").stat().st_size > 100_000
    assert plate.isValid() and len(plate.faces("%CYLINDER").Faces()) == len(holes) == 4

    supports = [
        node.obj.moved(node.loc) for node in names["pieces"] if node.metadata["part"].endswith("_support")
    ]
    assert len(supports) == 2
    for support in supports:
        assert support.BoundingBox().zmin == pytest.approx(plate.BoundingBox().zmax, abs=1e-3)
    # A bolt's core passes the plate and enters the foot.
    core = cq.Solid.makeCylinder(0.4 * design.mounting.bolt_diameter, 30, (0, 0, -10))
    for hole in holes:
        assert all(body.intersect(core.moved(hole)).Volume() < 1e-6 for body in (plate, *supports))
