"""The command that finds the stress in the parts."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from winchcad import api
from winchcad.cli.steps import SpecFile, conclude, output_option, say, showing_progress, sized, warn
from winchcad.cli.summary import table
from winchcad.core.check import figure
from winchcad.errors import SetupError, SpecError
from winchcad.outputs.files.names import file_stem
from winchcad.outputs.files.staging import require_writable

if TYPE_CHECKING:
    from winchcad.outputs.stress.outcome import Analysis


def _print_table(analysis: "Analysis") -> None:
    from winchcad.core.stress.study import hand_stress

    rows = [("Part", "von Mises", "hand formula", "safety*", "displacement", "mesh change", "")]
    for part in analysis.parts:
        worst = part.worst
        hand = f"{figure(max(map(hand_stress, worst.study.hand)))} MPa" if worst.study.hand else "none"
        place = "beside a sharp corner" if worst.outcome.beside_corner else ""
        remark = f"FAILS: {part.fault}" if part.fault else place
        stresses = f"{figure(worst.outcome.stress)} MPa", hand
        figures = f"{worst.safety:.2f}", f"{part.displacement:.3f} mm", f"{100 * part.mesh_change:.1f} %"
        rows.append((part.name, *stresses, *figures, remark))
    print("\n".join(table(rows, right=(1, 2, 3, 4, 5))))
    print("* At peak load, notches included, against generic strengths. It must be 1 or more.")


def stress(
    spec: SpecFile,
    output: Annotated[Path | None, output_option("-stress")] = None,
    part: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="Only this part, named like its STEP file. Repeatable. The page lists no others.",
        ),
    ] = None,
) -> None:
    """Find the stress in shafts, gears, carriers, supports and drum by finite elements.

    It needs the extra "fea".
    """
    loaded = api.load(spec)
    if not (find_spec("ngsolve") and find_spec("netgen")):
        raise SetupError('Stress analysis needs NGSolve. Install it with: pip install "winchcad[fea]"')
    if loaded.part:
        raise SpecError(
            f"{spec}: a part alone has no loads. Analyse the winch or the reducer that it is for."
        )
    if loaded.print:
        raise SpecError(
            f"{spec}: a printed kit is not analysed. Remove [print] to analyse the metal machine."
        )
    design = sized(loaded, spec)
    target = output or Path("output", f"{file_stem(design.name)}-stress")
    require_writable(target)
    with showing_progress() as progress:
        progress("Loading the CAD kernel")
        machine = api.machine_of(design)
        from winchcad.core.stress.study import Subject
        from winchcad.outputs.stress.analysis import analyse
        from winchcad.outputs.stress.output.folder import write

        analysis = analyse(Subject(design, machine), part or (), progress)
        warnings = write(design, analysis, target)
    _print_table(analysis)
    warn(*warnings)
    for name, reason in analysis.failures:
        say(f"No result for {name}: {reason}.")
    if not design.ok:
        conclude(design)
    say(f"Wrote stress.json, stress.html, and each part's VTU and pictures to {target}.")
    raise typer.Exit(0 if design.ok and analysis.ok else 1)
