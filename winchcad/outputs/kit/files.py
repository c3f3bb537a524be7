"""A kit's meshes, plates and sheet, and what design.json says of them."""

from collections.abc import Collection, Mapping
from typing import Any

from winchcad.core.machine import Machine
from winchcad.core.process import Process
from winchcad.elements.kit.coupon import coupon
from winchcad.outputs.files.names import file_stem
from winchcad.outputs.files.stl import stl
from winchcad.outputs.kit.lying import lying
from winchcad.outputs.kit.plates import laid_out, plate_3mf
from winchcad.outputs.kit.sheet import sheet


def kit_files(
    machine: Machine, process: Process, record: Mapping[str, Any], kinds: Collection[str], failure: str
) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The files of these kinds, and the record's `print` section with what the meshes add to it."""
    counts = [(lying(part, process), count) for part, count in machine.quantities().items() if part.made]
    plates = laid_out((item for item, count in counts for _ in range(count)), process)
    parts = [
        {
            "name": item.part.name,
            "quantity": count,
            "size_mm": [round(side, 1) for side in item.size],
            "overhang_mm2": round(item.overhang, 1),
            "filament_g": round(item.solid_grams, 2),
            "plates": [number for number, plate in enumerate(plates, 1) if plate.holds(item)],
        }
        for item, count in counts
    ]
    section = {
        **record["print"],
        "filament_g": round(sum(item.solid_grams * count for item, count in counts), 1),
        "filament_with_infill_g": round(sum(item.infill_grams * count for item, count in counts), 1),
        "plates": len(plates),
        "parts": parts,
    }
    files: dict[str, bytes] = {}
    if "stl" in kinds:
        for item, _ in counts:
            files[f"stl/{file_stem(item.part.name)}.stl"] = stl(item.part.name, item.mesh)
        for number, plate in enumerate(plates, 1):
            files[f"plates/plate_{number}.3mf"] = plate_3mf(plate)
        for part in coupon(process):
            files[f"coupon/{part.name}.stl"] = stl(part.name, lying(part, process).mesh)
    if "bom" in kinds:
        files["kit.md"] = sheet(machine, {**record, "print": section}, failure).encode("utf-8", "replace")
    return files, section
