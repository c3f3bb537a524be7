"""The page that goes with a kit: what to print, what to buy, and in which order it goes together."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from winchcad.core.machine import Machine
from winchcad.core.part import Part, Sort
from winchcad.core.process import OVERHANG
from winchcad.core.units import Units
from winchcad.elements.kit.coupon import CLEARANCES
from winchcad.elements.kit.record import against_duty
from winchcad.outputs.kit.lying import INFILL, WALL_LINES


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _printed(section: Mapping[str, Any]) -> Iterator[str]:
    needed, weaker = (
        (", which the stated load needs,", ", and carries much less") if "load" in section else ("", "")
    )
    nozzle, layer = section["nozzle_mm"], section["layer_mm"]
    yield from ("## Print", "")
    yield f"- {section['material']}, with a {nozzle:g} mm nozzle and {layer:g} mm layers."
    yield f"- At 100 % infill{needed} it takes {section['filament_g']:.0f} g."
    yield (
        f"- With {WALL_LINES} walls and {100 * INFILL:.0f} % infill it takes about "
        f"{section['filament_with_infill_g']:.0f} g{weaker}. The plates hold no slicer settings."
    )
    yield "- Turn the slicer's own hole and elephant's-foot compensations off: the parts have theirs."
    if any(part["overhang_mm2"] for part in section["parts"]):
        yield (
            "- A groove or a narrow ledge prints without support if it is well cooled. "
            "Support any wider overhang."
        )
    yield from ("", f"| Part | Quantity | Plate | Size, mm | Overhang past {OVERHANG}°, mm² |")
    yield "|---|---|---|---|---|"
    for part in section["parts"]:
        plates = ", ".join(map(str, part["plates"]))
        size = " × ".join(f"{side:.0f}" for side in part["size_mm"])
        yield _row(part["name"], part["quantity"], plates, size, part["overhang_mm2"] or "none")


def _places(machine: Machine, part: Part) -> str:
    """Where a screw, an insert or a bearing goes: the last two of its groups and its job."""
    places = (
        [*each.path.split("/")[:-1], *filter(None, [each.job])]
        for each in machine.placements
        if each.part == part and (each.job or part.sort is Sort.BEARING)
    )
    jobs = Counter(" ".join(place[-2:]).replace("_", " ") for place in places)
    return ", ".join(f"{job} ({count})" if len(jobs) > 1 else job for job, count in jobs.items())


def _bought(machine: Machine) -> Iterator[str]:
    rows = [
        (count, part.designation, _places(machine, part), part.note)
        for part, count in machine.quantities().items()
        if part.listed and not part.made
    ]
    rows += [(supply.quantity, supply.designation, "", supply.note) for supply in machine.supplies]
    if rows:
        yield from ("", "## Buy", "", "The sizes are generic: confirm them with the supplier.", "")
        yield from ("| Quantity | Item | For | Note |", "|---|---|---|---|")
        yield from (_row(*row) for row in sorted(rows, key=lambda row: row[1]))


def sheet(machine: Machine, record: Mapping[str, Any], failure: str) -> str:
    section = record["print"]
    lines = [
        f"# {record['name']}: print kit at scale {section['scale']:g}",
        "",
        *([f"**{failure}**", ""] if failure else []),
        *([f"**It is checked{against_duty(record, Units.SI)}.**", ""] if "asked" in section else []),
        *(f"- {note}" for note in record["notes"]),
        "- No winchcad kit has been physically printed yet. Its fits are proved on the solids only.",
        "",
        "## Find your clearance first",
        "",
        f"This kit has {section['clearance_mm']:g} mm. Print the two parts in `coupon/`. "
        "From the small dot, on past the large one, "
        f"the disc's holes have {', '.join(f'{clearance:g}' for clearance in CLEARANCES)} mm. "
        "Find the first in which the pin "
        "spins freely, and give that figure to `winchcad print --clearance`. "
        "A looser printer may get larger gears.",
        "",
        *_printed(section),
        *_bought(machine),
        *(["", "## Assemble", ""] if machine.steps else []),
        *(f"{number}. {step}" for number, step in enumerate(machine.steps, 1)),
    ]
    return "\n".join(lines) + "\n"
