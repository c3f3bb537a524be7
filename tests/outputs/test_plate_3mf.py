"""A plate, as the 3MF consortium's own reader and a slicer see it."""

import os
import re
import shutil
import subprocess

import pytest
from support import sized, tables

from winchcad.api import machine_of
from winchcad.outputs.kit.lying import lying
from winchcad.outputs.kit.plates import laid_out, plate_3mf


@pytest.fixture(scope="module")
def plate(tmp_path_factory):
    """Three gears, each 19 mm wide and 35 mm over its tips."""
    gear = machine_of(sized(tables("sun-gear"), print={}))
    (laid,) = laid_out([lying(gear.placements[0].part, gear.process)] * 3, gear.process)
    file = tmp_path_factory.mktemp("plate") / "plate.3mf"
    file.write_bytes(plate_3mf(laid))
    return file


def test_the_strict_reader_takes_it_without_a_warning(plate):
    lib3mf = pytest.importorskip("lib3mf")
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(plate))
    assert reader.GetWarningCount() == 0 and model.GetUnit() == lib3mf.ModelUnit.MilliMeter
    items, names, corners = model.GetBuildItems(), [], set()
    while items.MoveNext():
        item = items.GetCurrent()
        body, box = model.GetMeshObjectByID(item.GetObjectResourceID()), item.GetOutbox()
        assert body.IsManifoldAndOriented()
        low, high = list(box.MinCoordinate), list(box.MaxCoordinate)
        assert [b - a for a, b in zip(low, high, strict=True)] == pytest.approx([35, 35, 19], abs=0.6)
        assert min(low[:2]) >= 2.99 and low[2] == 0
        names.append(body.GetName())
        corners.add(tuple(low))
    assert names == ["spur_gear", "spur_gear_2", "spur_gear_3"] and len(corners) == 3


@pytest.mark.skipif(
    not shutil.which("prusa-slicer") and not os.environ.get("WINCHCAD_REQUIRE_SLICER"),
    reason="needs prusa-slicer",
)
def test_a_slicer_reads_it(plate):
    command = ["prusa-slicer", "--datadir", plate.parent / "settings", "--info", plate]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert report.count("manifold = yes") == 3
    assert list(map(float, re.findall(r"size_z = (.*)", report))) == pytest.approx([19] * 3, abs=0.001)
