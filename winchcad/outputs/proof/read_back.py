"""The exported STEP holds the same parts, in the same places, with the same volumes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from winchcad.core.machine import Machine, Matrix
from winchcad.core.proof.findings import Finding, Proof
from winchcad.core.solids import topology
from winchcad.outputs.files.soundness import checked_volume
from winchcad.outputs.files.step import quiet
from winchcad.outputs.tree import matrix

_TOLERANCE = 0.002  # the kernel's own integration of a helical face is no better


def _name(label: TDF_Label) -> str:
    name = TDataStd_Name()
    named = label.IsAttribute(TDataStd_Name.GetID_s()) and label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return str(name.Get().ToExtString()) if named else ""


def _leaves(group: TDF_Label, trail: str, place: Matrix) -> Iterator[tuple[str, Matrix, str, TopoDS_Shape]]:
    children = TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetComponents_s(group, children)
    for child in children:
        target, path = TDF_Label(), trail + _name(child)
        XCAFDoc_ShapeTool.GetReferredShape_s(child, target)
        here = place @ matrix(XCAFDoc_ShapeTool.GetLocation_s(child))
        if XCAFDoc_ShapeTool.IsAssembly_s(target):
            yield from _leaves(target, f"{path}/", here)
        else:
            yield path, here, _name(target), XCAFDoc_ShapeTool.GetShape_s(target)


def read_step(step: bytes) -> dict[str, tuple[Matrix, float]]:
    """Each instance's place and volume, by its path. Empty if the file cannot be read."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XCAF")), STEPCAFControl_Reader()
    with tempfile.TemporaryDirectory(prefix="winchcad-") as folder, quiet():
        path = Path(folder, "assembly.step")
        path.write_bytes(step)
        if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.Transfer(document):
            return {}
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    found, volumes = {}, {}
    for trail, place, name, shape in _leaves(roots.First(), "", np.eye(4)):
        if name not in volumes:
            volumes[name] = topology.volume(shape)
        found[trail] = place, volumes[name]
    return found


def compare(machine: Machine, read: dict[str, tuple[Matrix, float]]) -> Proof:
    findings, worst = [], 0.0
    for placement, place in machine.pose(0):
        if placement.path not in read:
            findings.append(Finding((placement.path,), "is missing from the STEP file"))
            continue
        read_place, volume = read[placement.path]
        built = checked_volume(placement.part)
        worst = max(worst, abs(volume / built - 1))
        if abs(volume / built - 1) > _TOLERANCE:
            findings.append(
                Finding((placement.path,), f"has {built:.6g} mm³, but reads back with {volume:.6g}")
            )
        if not np.allclose(read_place, place, atol=1e-5):
            findings.append(Finding((placement.path,), "reads back in another place"))
    extra = sorted(read.keys() - {placement.path for placement in machine.placements})
    findings += [Finding((path,), "is in the STEP file, but not in the machine") for path in extra]
    return Proof(
        name="step",
        measured=f"{len(read)} parts read back, with volumes within {100 * worst:.2g} %",
        findings=tuple(findings),
        figures={"volume_error": worst},
    )
