"""Builds one variant as `winchcad build` does, and hands its files back in memory."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from winchcad import api
from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.solids.mesh import mesh
from winchcad.core.units import Units
from winchcad.interface.actions import write_files
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.workers import Workers
from winchcad.sweep.task import Result, Row, Status


def built(design: Design, row: Row, units: Units) -> Result:
    """`row` is the sizing's. The solids correct its mass and size."""
    machine = api.machine_of(design)
    with tempfile.TemporaryDirectory(prefix="winchcad-") as folder:
        # No helpers: the other cores have variants of their own.
        written, clashes = write_files(
            design, machine, Path(folder), KINDS, 0, units, Workers(), progress=lambda _step: None
        )
        files = {file.relative_to(folder).as_posix(): file.read_bytes() for file in written.files}
    if clashes and design.ok:
        row = replace(row, status=Status.FAIL, reason=f"assembly.clash: {clashes[0]}")
    return Result(replace(row, mass=written.mass, size=overall_size(machine), files=len(files)), files)


def overall_size(machine: Machine) -> tuple[float, float, float]:
    """Along X, Y and Z, at rest."""
    corners = []
    for placement, place in machine.pose(0):
        points = mesh(placement.part.shape).placed(place)
        corners += [points.min(axis=0), points.max(axis=0)]
    length, width, height = np.ptp(corners, axis=0).tolist()
    return length, width, height
